"""Turn contours into polygons that a surveyor can stake out."""

import math
from collections.abc import Sequence

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon
from shapely.geometry.base import BaseGeometry

from spatialrisk.grid import Array
from spatialrisk.zones.shapes import areal, clip, covers, parts, subtract, unite

_SLIVER_CELLS = 4
_TOLERANCE_SHARE = 0.02
_CLEARANCE = 0.1  # m between a recovered sample and the edge


def stake_out(
    ground: BaseGeometry,
    samples: Array,
    boundary: BaseGeometry,
    cell: float,
    tolerance: float | None = None,
) -> MultiPolygon:
    """Return the ground with few corners, the same area, and every one of `samples` still in it.

    Gaps narrower than a cell are closed. Holes, and islands with no sample, go if they are under
    four cells. An edge moves by about `tolerance` at most: by default 2% of the zone's width.
    """
    if tolerance == 0 or ground.is_empty:
        return areal(ground)
    sliver = _SLIVER_CELLS * cell**2
    closed = unite(
        [
            ground,
            clip(ground.buffer(cell / 2, quad_segs=4).buffer(-cell / 1.96, quad_segs=4), boundary),
        ]
    )
    zones = []
    for part in parts(closed):
        inside = samples[covers(part, samples)]
        if len(inside) or part.area >= sliver:
            holes = [hole for hole in part.interiors if Polygon(hole).area >= sliver]
            whole = clip(Polygon(part.exterior, holes), boundary)
            reach = tolerance or _TOLERANCE_SHARE * math.sqrt(part.area)
            zones.append(_simplified(whole, inside, boundary, reach))
    return unite(zones)


def _simplified(
    zone: MultiPolygon, samples: Array, boundary: BaseGeometry, tolerance: float
) -> MultiPolygon:
    # Carried past the boundary first, an edge along it is not cut back to leave a sliver.
    along = shapely.line_merge(
        zone.boundary.intersection(boundary.boundary.buffer(1e-4, quad_segs=1))
    )
    beyond = subtract(
        along.simplify(1e-3).buffer(3 * tolerance, quad_segs=2, cap_style="flat"), boundary
    )
    rough = areal(
        shapely.normalize(unite([zone, beyond]).buffer(1e-6, quad_segs=1)).simplify(tolerance)
    )

    def finished(offset: float) -> MultiPolygon:
        moved = clip(areal(rough.buffer(offset, join_style="mitre", mitre_limit=3)), boundary)
        kept = [p for p in parts(moved) if p.area > tolerance**2 or covers(p, samples).any()]
        return clip(_with_samples(MultiPolygon(kept), samples), boundary)

    # Chords cut inside a curve. Moving every edge out by one distance gives the area back.
    offset, best = 0.0, finished(0.0)
    for _ in range(8):
        shortfall = zone.area - best.area
        free = best.boundary.difference(boundary.boundary.buffer(1e-4, quad_segs=1)).length
        if abs(shortfall) < 1e-7 * zone.area or not free:
            break
        offset = float(np.clip(offset + shortfall / free, -tolerance, tolerance))
        best = finished(offset)
    sound = abs(best.area - zone.area) < 0.01 * zone.area and covers(best, samples).all()
    fewer = shapely.get_num_coordinates(best) < shapely.get_num_coordinates(zone.simplify(1e-4))
    return best if sound and fewer else areal(zone.simplify(1e-7))


def _with_samples(zone: MultiPolygon, samples: Array) -> MultiPolygon:
    """Pull the nearest edge out to each sample that simplifying has left outside."""
    for sample in samples[~covers(zone, samples)] if not zone.is_empty else ():
        point = shapely.Point(sample)
        if zone.covers(point):
            continue
        rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(parts(zone))]
        edges = np.concatenate([np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings])
        edge = edges[shapely.distance(shapely.linestrings(edges), point).argmin()]
        outward = sample - edge.mean(axis=0)
        normal = (edge[1] - edge[0])[::-1] * (1, -1)
        normal *= np.sign(normal @ outward) * _CLEARANCE / np.hypot(*normal)
        zone = unite([zone, shapely.multipoints([*edge, sample, sample + normal]).convex_hull])
    return zone


def share_out(zones: BaseGeometry, grounds: Sequence[BaseGeometry]) -> list[MultiPolygon]:
    """Fit each substance's ground to the zones, so that together they fill them exactly."""
    shares = [[clip(ground, zones)] for ground in grounds]
    for spare in parts(subtract(zones, unite(grounds))):
        near = spare.buffer(1e-3, quad_segs=1)
        touching = [
            shapely.clip_by_rect(g, *near.bounds).buffer(0).intersection(near).area for g in grounds
        ]
        shares[int(np.argmax(touching))].append(areal(spare))
    return list(map(unite, shares))
