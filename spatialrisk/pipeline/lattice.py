"""The coarser grid on which a site is simulated, and boreholes are weighed."""

import math
from dataclasses import dataclass, replace

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

from spatialrisk.geostat.uncertainty import Lattice
from spatialrisk.grid import Array, Grid, Mask
from spatialrisk.results import Cells

_MOST_NODES = 12_000
_MOST_IN_RECTANGLE = 60_000


@dataclass(frozen=True, eq=False)
class Nodes:
    """Nodes on every so many cells of the grid, each standing for an equal share of the site."""

    lattice: Lattice
    grid: Grid
    area: float

    @classmethod
    def over(cls, grid: Grid, boundary: BaseGeometry) -> "Nodes":
        """Thin a grid to a number of nodes that can be simulated quickly."""
        crowding = max(
            boundary.area / grid.cell**2 / _MOST_NODES,
            grid.rows * grid.columns / _MOST_IN_RECTANGLE,
        )
        shapely.prepare(boundary)
        for step in range(math.ceil(math.sqrt(crowding)), 0, -1):
            eastings, northings = (
                grid.eastings[step // 2 :: step],
                grid.northings[step // 2 :: step],
            )
            inside = shapely.intersects_xy(boundary, eastings[None, :], northings[:, None])
            if inside.any():
                break
        return cls(Lattice(eastings, northings, inside), grid, boundary.area / inside.sum())

    def only(self, inside: Mask) -> "Nodes":
        """Return some of the nodes."""
        return replace(self, lattice=replace(self.lattice, inside=inside))

    def take(self, cells: Cells) -> Array:
        """Return a map's value at each node."""
        return np.asarray(cells[self.grid.index(self.lattice.nodes)], dtype=float)

    def nearest(self, points: Array) -> np.ndarray:
        """Return the number of the node nearest to each point."""
        return np.asarray(KDTree(self.lattice.nodes).query(points)[1])

    def weights(self, area: BaseGeometry) -> Array:
        """Return each node's weight in the mean over an area."""
        inside = shapely.intersects_xy(area, *self.lattice.nodes.T)
        if not inside.any():
            inside[self.nearest(shapely.get_coordinates(area.representative_point()))] = True
        return np.asarray(inside / inside.sum())
