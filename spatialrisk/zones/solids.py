"""Ground in three dimensions, as upright prisms that may overlap."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from spatialrisk.grid import Array, Mask
from spatialrisk.zones.shapes import SURVEY, subtract, unite


@dataclass(frozen=True)
class Prism:
    """A plan between two depths."""

    top: float
    bottom: float
    plan: BaseGeometry

    @property
    def volume(self) -> float:
        """Area times thickness."""
        return float(self.plan.area * (self.bottom - self.top))


def slabs(prisms: Sequence[Prism], edges: Iterable[float] = ()) -> list[Prism]:
    """Return the same ground as prisms that do not overlap, cut also at any further `edges`."""
    depths = sorted({*edges, *(p.top for p in prisms), *(p.bottom for p in prisms)})
    return [
        Prism(top, bottom, unite(p.plan for p in prisms if p.top <= top and bottom <= p.bottom))
        for top, bottom in pairwise(depths)
    ]


def volume_of(prisms: Sequence[Prism]) -> float:
    """Return the volume, with overlaps counted once."""
    return sum((slab.volume for slab in slabs(prisms)), 0.0)


def between(prisms: Iterable[Prism], top: float, bottom: float) -> list[Prism]:
    """Return the parts of the prisms between two depths."""
    cut = (Prism(max(p.top, top), min(p.bottom, bottom), p.plan) for p in prisms)
    return [prism for prism in cut if prism.top < prism.bottom]


def outside(prisms: Sequence[Prism], others: Sequence[Prism]) -> list[Prism]:
    """Return the ground of `prisms` that is in none of `others`, ignoring hairlines."""
    edges = [depth for p in [*prisms, *others] for depth in (p.top, p.bottom)]
    left = (
        Prism(one.top, one.bottom, subtract(one.plan, other.plan.buffer(1e-5, quad_segs=1)))
        for one, other in zip(slabs(prisms, edges), slabs(others, edges), strict=True)
    )
    return [prism for prism in left if not prism.plan.is_empty]


def holds(prisms: Sequence[Prism], points: Array, tops: Array, bottoms: Array) -> Mask:
    """Return which samples lie in the prisms for their whole length. `points` are geometries."""
    covered, touched = np.zeros(len(points)), np.zeros(len(points), dtype=bool)
    for slab in slabs(prisms):
        shapely.prepare(slab.plan)
        inside = shapely.dwithin(slab.plan, points, SURVEY)
        covered += inside * np.maximum(
            np.minimum(bottoms, slab.bottom) - np.maximum(tops, slab.top), 0
        )
        touched |= inside & (tops <= slab.bottom) & ((bottoms > slab.top) | (slab.top == 0))
    return np.asarray(touched & (covered >= bottoms - tops - 1e-9))
