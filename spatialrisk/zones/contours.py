"""The ground where a gridded field is positive, as smooth polygons."""

from collections.abc import Iterable

import contourpy
import numpy as np
import shapely
from shapely import MultiPolygon, Polygon
from shapely.geometry.base import BaseGeometry

from spatialrisk.grid import Array, Grid
from spatialrisk.zones.shapes import NOTHING, areal, unite


def positive_ground(field: Array, grid: Grid) -> MultiPolygon:
    """Contour a field at zero, interpolating between cell centres. NaN is no ground."""
    if min(field.shape) < 2 or not (field > 0).any():
        return NOTHING
    generator = contourpy.contour_generator(
        grid.eastings, grid.northings, np.ma.masked_invalid(field), fill_type="OuterOffset"
    )
    polygons = []
    for points, offsets in zip(*generator.filled(0.0, np.inf), strict=True):
        shell, *holes = np.split(np.asarray(points), np.asarray(offsets)[1:-1])
        polygons.append(areal(Polygon(shell, [hole for hole in holes if len(hole) > 3])))
    return unite(polygons)


def join_tiles(grounds: Iterable[BaseGeometry], cell: float) -> MultiPolygon:
    """Return the contoured ground of tiles that share their edges, as one."""
    # A straight edge has a point in every cell; and the tiles must leave no trace in the order.
    return areal(shapely.normalize(unite(grounds)).simplify(cell * 1e-4))
