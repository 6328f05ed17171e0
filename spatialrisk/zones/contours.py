"""The ground where a gridded field is positive, as smooth polygons.

Contours are traced in cell numbers, and moved onto the map only once their tiles are joined. A
seam is then a whole number, on which the two sides agree exactly.
"""

from collections.abc import Iterable

import contourpy
import numpy as np
import shapely
from shapely import MultiPolygon, Polygon
from shapely.geometry.base import BaseGeometry

from spatialrisk.grid import Array, Grid
from spatialrisk.zones.shapes import NOTHING, areal, unite

_DECIMALS = 7


def trace(field: Array, first_row: int = 0, first_column: int = 0) -> MultiPolygon:
    """Contour one tile of a field at zero, interpolating between cell centres. NaN is no ground."""
    if min(field.shape) < 2 or not (field > 0).any():
        return NOTHING
    generator = contourpy.contour_generator(z=np.ma.masked_invalid(field), fill_type="OuterOffset")
    polygons = []
    for points, offsets in zip(*generator.filled(0.0, np.inf), strict=True):
        numbers = np.round(np.asarray(points), _DECIMALS) + np.array([first_column, first_row])
        shell, *holes = np.split(numbers, np.asarray(offsets)[1:-1])
        polygons.append(areal(Polygon(shell, [hole for hole in holes if len(hole) > 3])))
    return unite(polygons)


def traced_ground(traces: Iterable[BaseGeometry], grid: Grid) -> MultiPolygon:
    """Join the traces of tiles that share their edge cells, and put them on the map."""
    # A straight edge has a point in every cell; and the tiles must leave no mark on the order.
    joined = shapely.normalize(unite(traces)).simplify(1e-4)
    corner, step = np.array([grid.west, grid.north]), np.array([grid.cell, -grid.cell])
    return areal(shapely.transform(joined, lambda numbers: corner + (numbers + 0.5) * step))
