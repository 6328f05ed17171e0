"""Ground too far from any sample for its estimate to be relied on."""

import math

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely import MultiPolygon
from shapely.geometry.base import BaseGeometry

from spatialrisk.grid import Array
from spatialrisk.zones.shapes import areal, subtract, unite

_SPACINGS = 1.5


def unsupported_ground(points: Array, boundary: BaseGeometry) -> MultiPolygon:
    """Return the ground more than one and a half sample spacings from every point.

    The spacing is that of an even grid over the points' hull, or the median distance between
    neighbours where that is greater, as it is along a line. A lone point supports no ground.
    """
    if len(points) < 2:
        return areal(boundary)
    even = math.sqrt(shapely.multipoints(points).convex_hull.area / len(points))
    between = float(np.median(KDTree(points).query(points, k=2)[0][:, 1]))
    near = shapely.buffer(shapely.points(points), _SPACINGS * max(even, between), quad_segs=6)
    return subtract(boundary, unite(near))
