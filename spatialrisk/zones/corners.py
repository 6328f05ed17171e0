"""The corners of a zone, in the order in which a surveyor numbers them."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from spatialrisk.grid import Array
from spatialrisk.zones.shapes import parts


def corner_rings(zone: BaseGeometry) -> list[Array]:
    """Return each ring's corners, clockwise from the north-west; an outline before its holes."""
    rings = []
    for ring in shapely.get_rings(parts(zone)):
        corners = shapely.get_coordinates(ring.reverse() if ring.is_ccw else ring)[:-1]
        first = int(np.argmax(corners[:, 1] - corners[:, 0]))
        rings.append(np.roll(corners, -first, axis=0))
    return rings
