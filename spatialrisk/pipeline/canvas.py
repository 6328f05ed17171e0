"""The cells that are mapped, whole or a tile at a time."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from spatialrisk.grid import Array, Grid, Mask, Window
from spatialrisk.results import Cells

TILE = 256


@dataclass(frozen=True, eq=False)
class Canvas:
    """A grid and a boundary. Cells `near` the boundary are kriged too, so that contours reach it.

    A tile has a last row and column that are its neighbours' first, so that their contours meet.
    `own` is its part of the whole grid, without those.
    """

    grid: Window
    boundary: BaseGeometry
    near: BaseGeometry
    own: tuple[slice, slice]

    @classmethod
    def over(cls, grid: Grid, boundary: BaseGeometry) -> "Canvas":
        """Lay a grid over a boundary."""
        near = boundary.buffer(1.5 * grid.cell, quad_segs=4)
        whole = slice(0, grid.rows), slice(0, grid.columns)
        return cls(Window(**vars(grid)), boundary, near, whole)

    def tiles(self) -> Iterator["Canvas"]:
        """Yield the tiles that hold any part of the site."""
        (rows, columns), size = self.grid.shape, TILE
        for row in range(0, rows, size):
            for column in range(0, columns, size):
                shape = {
                    "rows": min(size + 1, rows - row),
                    "columns": min(size + 1, columns - column),
                }
                window = replace(self.grid, first_row=row, first_column=column, **shape)
                corners = [
                    [x, y] for x in window.eastings[[0, -1]] for y in window.northings[[0, -1]]
                ]
                if shapely.multipoints(corners).convex_hull.intersects(self.near):
                    own = (
                        slice(row, min(row + size, rows)),
                        slice(column, min(column + size, columns)),
                    )
                    yield replace(self, grid=window, own=own)

    def frame(self) -> "Framed":
        """Work out which cells are in the site. This is the costly part, so it is kept apart."""
        # Threads must not share a prepared geometry.
        inside, kriged = (
            self.grid.within(shapely.from_wkb(a.wkb)) for a in (self.boundary, self.near)
        )
        rows, columns = (span.stop - span.start for span in self.own)
        counted = inside.copy()
        counted[rows:], counted[:, columns:] = False, False
        return Framed(self.grid, inside[:rows, :columns], kriged, counted[kriged])


@dataclass(frozen=True, eq=False)
class Framed:
    """A canvas's masks. Values come one for each `kriged` cell; `counted` are those in the site."""

    grid: Window
    inside: Mask
    kriged: Mask
    counted: Mask

    @property
    def centres(self) -> Array:
        """The points at which values are wanted."""
        return self.grid.centres(self.kriged)

    def field(self, values: Array) -> Array:
        """Lay values out on the grid, for contouring."""
        return self.grid.spread(values, self.kriged)

    def cells(self, values: Array | float) -> Cells:
        """Lay values out on the canvas's own cells, blank outside the boundary."""
        cells = np.full(self.inside.shape, np.nan, np.float32)
        with np.errstate(over="ignore"):
            cells[self.inside] = np.broadcast_to(values, self.counted.shape)[self.counted]
        cells[np.isinf(cells)] = np.nan
        return cells
