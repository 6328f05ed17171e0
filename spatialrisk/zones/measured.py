"""Ground around exceeding samples, because a measurement outranks an estimate."""

import numpy as np
import shapely
from shapely import MultiPolygon

from spatialrisk.grid import Array
from spatialrisk.zones.evidence import Evidence
from spatialrisk.zones.shapes import NOTHING, unite

_NEIGHBOURS = 8


def ground_around_samples(evidence: Evidence, surface: Array, cell: float) -> MultiPolygon:
    """Return an octagon around each exceeding sample, sized by what the surface smooths away.

    `surface` is the estimate beside each of them. The octagon reaches to where the concentration,
    falling log-linearly towards a neighbour, first meets the target or that estimate, whichever is
    higher: at least one cell, at most half-way to the nearest sample. An octagon thus never grows
    as the target rises, and is lost inside the zone where the surface honours its sample.
    """
    if not (chosen := evidence.exceeds).any():
        return NOTHING
    points, values = evidence.points[chosen], evidence.values[chosen, None]
    level = np.fmax(evidence.targets[chosen], surface)[:, None]
    count = min(_NEIGHBOURS + 1, len(evidence.points))
    distance, index = evidence.tree.query(points, k=list(range(1, count + 1)))
    neighbour = np.maximum(evidence.values[index], values * 1e-6)
    with np.errstate(divide="ignore", invalid="ignore"):
        share = np.log(values / level) / np.log(values / neighbour)
        reach = np.where(neighbour < np.minimum(level, values), share * distance, np.inf).min(
            axis=1
        )
    half_way = evidence.spacing[chosen] / 2
    radius = np.minimum(np.maximum(reach, cell), np.where(np.isfinite(half_way), half_way, cell))
    return unite(shapely.buffer(shapely.points(points), radius, quad_segs=2))
