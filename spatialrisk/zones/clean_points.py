"""Delineation by joining the nearest clean sampling points (无污染点位连线法)."""

import numpy as np
import shapely
from scipy.spatial import Delaunay, KDTree
from shapely import MultiPolygon, Polygon
from shapely.affinity import scale
from shapely.geometry.base import BaseGeometry

from spatialrisk.grid import Array
from spatialrisk.zones.evidence import Evidence
from spatialrisk.zones.shapes import NOTHING, TOUCHING, areal, clip, subtract, unite
from spatialrisk.zones.thiessen import thiessen_cells


def clean_point_ground(evidence: Evidence, boundary: BaseGeometry) -> MultiPolygon:
    """Return the ground within the ring of clean neighbours around each exceeding sample.

    Where no clean sample lies beyond an exceeding one, the ground runs out to the boundary,
    between lines through the clean samples on either side.
    """
    if not evidence.exceeds.any():
        return NOTHING
    if evidence.exceeds.all():
        return areal(boundary)
    hull = shapely.multipoints(evidence.points).convex_hull
    exposed = evidence.exceeds
    ground: list[BaseGeometry] = []
    if isinstance(hull, Polygon) and hull.area > TOUCHING * hull.length:
        ground += _triangles(evidence)
        exposed = exposed & shapely.dwithin(
            hull.exterior, shapely.points(evidence.points), TOUCHING
        )
    if exposed.any():
        cells = thiessen_cells(evidence.points, boundary)[exposed]
        for cell, point in zip(cells, evidence.points[exposed], strict=True):
            # A Thiessen cell reaches half-way to each neighbour; doubled, it reaches them.
            ground.append(subtract(areal(scale(cell, 2, 2, origin=tuple(point))), hull))
    # Closing by a millimetre removes the hairlines that rounding leaves between the pieces.
    joined = unite(ground).buffer(1e-3, join_style="mitre").buffer(-1e-3, join_style="mitre")
    return clip(areal(joined).simplify(1e-4), boundary)


def _triangles(evidence: Evidence) -> list[BaseGeometry]:
    """Return each Delaunay triangle with an exceeding sample on its circumcircle.

    That is those with one at a corner; but on a square grid it is both halves of the square,
    whichever diagonal the triangulation happened to draw.
    """
    points = evidence.points - evidence.points.mean(axis=0)
    corners = Delaunay(points).simplices
    centres = _circumcentres(points[corners])
    chosen = evidence.exceeds[corners].any(axis=1)
    sound = np.isfinite(centres).all(axis=1)
    radius = np.hypot(*(centres - points[corners[:, 0]])[sound].T)
    nearest = KDTree(points[evidence.exceeds]).query(centres[sound])[0]
    chosen[sound] |= nearest <= radius + TOUCHING
    return list(map(areal, shapely.polygons(evidence.points[corners[chosen]])))


def _circumcentres(triangles: Array) -> Array:
    first, second = (triangles[:, side] - triangles[:, 0] for side in (1, 2))
    twice_area = 2 * (first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0])
    turned = (first**2).sum(axis=1)[:, None] * second - (second**2).sum(axis=1)[:, None] * first
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.asarray(triangles[:, 0] + turned[:, ::-1] * (1, -1) / twice_area[:, None])
