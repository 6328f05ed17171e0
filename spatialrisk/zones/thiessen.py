"""Delineation by Thiessen polygons: ground takes the verdict of its nearest sample."""

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import MultiPolygon
from shapely.geometry.base import BaseGeometry

from spatialrisk.grid import Array
from spatialrisk.zones.evidence import Evidence
from spatialrisk.zones.shapes import NOTHING, TOUCHING, areal, clip, unite


def thiessen_ground(evidence: Evidence, boundary: BaseGeometry) -> MultiPolygon:
    """Return the ground that is nearer to an exceeding sample than to a clean one."""
    if not evidence.exceeds.any():
        return NOTHING
    if evidence.exceeds.all():
        return areal(boundary)
    ground = unite(map(areal, thiessen_cells(evidence.points, boundary)[evidence.exceeds]))
    return clip(ground.simplify(TOUCHING), boundary)


def thiessen_cells(points: Array, boundary: BaseGeometry) -> NDArray[np.object_]:
    """Return the cell of each of two or more points, large enough to cover the boundary."""
    # Coordinates in the millions cost the cells' corners their precision.
    origin = points.min(axis=0)
    diagram = shapely.voronoi_polygons(
        shapely.multipoints(points - origin),
        extend_to=shapely.transform(boundary, lambda corners: corners - origin),
        ordered=True,
    )
    return np.asarray(
        shapely.transform(shapely.get_parts(diagram), lambda corners: corners + origin)
    )
