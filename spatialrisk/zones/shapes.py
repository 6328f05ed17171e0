"""Polygon operations that always give valid, purely areal results."""

from collections.abc import Iterable

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon
from shapely.geometry.base import BaseGeometry

from spatialrisk.grid import Array, Mask

NOTHING = MultiPolygon()

# Far below what a survey can place, and far above the rounding of coordinates in the millions.
TOUCHING = 1e-6
SURVEY = 0.001  # m: the closest that a survey places a point
CRUMB = 0.01  # m²: ground too small to name


def parts(shape: BaseGeometry) -> list[Polygon]:
    """Return the polygons in a geometry, leaving out the lines and points that overlays shed."""
    if isinstance(shape, Polygon):
        return [shape] if shape.area > TOUCHING else []
    return [part for member in getattr(shape, "geoms", ()) for part in parts(member)]


def areal(shape: BaseGeometry) -> MultiPolygon:
    """Return the area that a geometry covers, repaired where it is invalid."""
    if not shape.is_valid:
        shape = shapely.make_valid(shape, method="structure")
    return MultiPolygon(parts(shape))


def unite(shapes: Iterable[BaseGeometry]) -> MultiPolygon:
    """Return the ground that any of the shapes covers."""
    return areal(shapely.union_all(list(shapes)))


def clip(shape: BaseGeometry, area: BaseGeometry) -> MultiPolygon:
    """Return the part of a shape inside an area."""
    return areal(shape.intersection(area))


def subtract(shape: BaseGeometry, area: BaseGeometry) -> MultiPolygon:
    """Return the part of a shape outside an area."""
    return areal(shape.difference(area))


def covers(shape: BaseGeometry, points: Array) -> Mask:
    """Return which points lie in a shape or on its edge."""
    if shape.is_empty or not len(points):
        return np.zeros(len(points), dtype=bool)
    shapely.prepare(shape)
    return shapely.dwithin(shape, shapely.points(points), TOUCHING)
