"""Values of a map, or of scattered points, over polygons."""

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from spatialrisk.grid import Array, Grid
from spatialrisk.zones.shapes import parts


def integral(cells: NDArray[np.floating], grid: Grid, area: BaseGeometry) -> float:
    """Return the sum of value times area: each part's true area, at the mean of its cells."""
    total = 0.0
    for part in parts(area):
        west, south, east, north = part.bounds
        (first, last), (left, right) = grid.index(np.array([[west, north], [east, south]]))
        window = cells[first : last + 1, left : right + 1]
        shapely.prepare(part)
        inside = shapely.intersects_xy(
            part, grid.eastings[None, left : right + 1], grid.northings[first : last + 1, None]
        )
        values = window[inside] if inside.any() else window  # a part may miss every centre
        if len(values := values[~np.isnan(values)]):
            total += part.area * float(values.mean(dtype=float))
    return total


def ground_levels(known: Array, levels: Array, points: Array) -> Array:
    """Return the level at each point: linear between the known ones, and the nearest beyond."""
    from scipy.interpolate import griddata
    from scipy.spatial import QhullError

    origin = known.mean(axis=0)
    nearest = griddata(known - origin, levels, points - origin, method="nearest")
    try:
        linear = griddata(known - origin, levels, points - origin, method="linear")
    except QhullError:  # fewer than three points, or all in a line
        return np.asarray(nearest)
    return np.asarray(np.where(np.isnan(linear), nearest, linear))
