"""The ground where a gridded field is positive, as smooth polygons."""

import contourpy
import numpy as np
import shapely
from shapely import MultiPolygon, Polygon

from spatialrisk.grid import Array, Grid
from spatialrisk.zones.shapes import NOTHING, areal, unite


def positive_ground(field: Array, grid: Grid) -> MultiPolygon:
    """Contour a field at zero, interpolating between cell centres. NaN is no ground."""
    if not (field > 0).any():
        return NOTHING
    generator = contourpy.contour_generator(
        grid.eastings, grid.northings, np.ma.masked_invalid(field), fill_type="OuterOffset"
    )
    polygons = []
    for points, offsets in zip(*generator.filled(0.0, np.inf), strict=True):
        shell, *holes = np.split(np.asarray(points), np.asarray(offsets)[1:-1])
        polygons.append(areal(Polygon(shell, [hole for hole in holes if len(hole) > 3])))
    # Contours along the grid's rim have a point in every cell of a straight edge.
    return areal(shapely.simplify(unite(polygons), grid.cell * 1e-4))
