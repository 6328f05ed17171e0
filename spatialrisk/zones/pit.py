"""The hole that must be dug to reach the zones."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from shapely import MultiPolygon
from shapely.geometry.base import BaseGeometry

from spatialrisk.zones.shapes import clip, unite
from spatialrisk.zones.solids import Prism, slabs, volume_of

# Between two ledges a pit's area is close to quadratic in depth, which three points get exactly.
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(3)


@dataclass(frozen=True)
class Sides:
    """`slope` is run over rise; a bench of `bench_width` is left at each `bench_height` of rise."""

    slope: float = 0.0
    margin: float = 0.0
    bench_height: float | None = None
    bench_width: float = 0.0

    def set_back(self, rise: float) -> float:
        """Return how far the side stands from a zone, at a height above that zone's floor."""
        benches = math.ceil(rise / self.bench_height - 1e-9) - 1 if self.bench_height else 0
        return self.margin + self.slope * rise + self.bench_width * max(benches, 0)


@dataclass(frozen=True)
class Pit:
    """Volumes in place. `retained_m` is the length of crest that needs a retaining wall."""

    contaminated_m3: float
    overburden_m3: float
    sides_m3: float
    out_of_reach_m3: float
    crest: MultiPolygon
    retained_m: float

    @property
    def total_m3(self) -> float:
        """All the soil that is dug."""
        return self.contaminated_m3 + self.overburden_m3 + self.sides_m3


def dig(zones: Sequence[Prism], sides: Sides, allowed: BaseGeometry) -> Pit:
    """Return the smallest pit with these sides. Where it meets the edge of `allowed`, it is cut."""
    reachable = [Prism(zone.top, zone.bottom, clip(zone.plan, allowed)) for zone in zones]
    floors = slabs(reachable)
    shaft = volume_of([Prism(0, floor.bottom, floor.plan) for floor in floors])

    def section(depth: float) -> MultiPolygon:
        below = (floor for floor in floors if floor.bottom > depth)
        return unite(f.plan.buffer(sides.set_back(f.bottom - depth), quad_segs=16) for f in below)

    ledges = {0.0, *(floor.bottom for floor in floors)}
    if step := sides.bench_height:
        ledges |= {float(z) for floor in floors for z in np.arange(floor.bottom, 0, -step)}
    total = sum(
        weight
        * (bottom - top)
        / 2
        * clip(section((top + bottom + node * (bottom - top)) / 2), allowed).area
        for top, bottom in pairwise(sorted(ledges))
        for node, weight in zip(_NODES, _WEIGHTS, strict=True)
    )
    contaminated, open_cut = volume_of(reachable), section(0.0)
    return Pit(
        contaminated_m3=contaminated,
        overburden_m3=_beyond_rounding(shaft - contaminated),
        sides_m3=_beyond_rounding(total - shaft),
        out_of_reach_m3=_beyond_rounding(volume_of(zones) - contaminated),
        crest=clip(open_cut, allowed),
        retained_m=float(allowed.boundary.intersection(open_cut.buffer(1e-4, quad_segs=1)).length)
        if not allowed.is_empty
        else 0.0,
    )


def _beyond_rounding(difference: float) -> float:
    return float(difference) if difference > 1e-3 else 0.0
