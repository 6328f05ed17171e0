"""The cells and depth layers on which a site is mapped. Lengths are in metres."""

import math
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from spatialrisk.language import Text, say

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
Bounds = tuple[float, float, float, float]


_DEFAULT_CELL_COUNT = 40_000


@dataclass(frozen=True)
class Grid:
    """Square cells in rows from north to south."""

    west: float
    north: float
    cell: float
    rows: int
    columns: int

    @classmethod
    def covering(cls, bounds: Bounds, cell: float) -> "Grid":
        """Return a grid over the bounds and one cell more, its edges on multiples of the cell.

        The extra cell lets a contour run right up to the boundary.

        >>> Grid.covering((1.0, 1.0, 9.0, 5.0), 2.0).bounds
        (-2.0, -2.0, 12.0, 8.0)
        """
        west, south = (math.floor(edge / cell) - 1 for edge in bounds[:2])
        east, north = (math.ceil(edge / cell) + 1 for edge in bounds[2:])
        return cls(west * cell, north * cell, cell, north - south, east - west)

    @property
    def shape(self) -> tuple[int, int]:
        """Rows and columns."""
        return self.rows, self.columns

    @property
    def bounds(self) -> Bounds:
        """West, south, east and north edges."""
        east = self.west + self.columns * self.cell
        return self.west, self.north - self.rows * self.cell, east, self.north

    @property
    def transform(self) -> tuple[float, ...]:
        """The affine mapping from column and row to easting and northing."""
        return self.cell, 0.0, self.west, 0.0, -self.cell, self.north

    @property
    def eastings(self) -> Array:
        """The easting of each column's centre."""
        return self.west + (np.arange(self.columns) + 0.5) * self.cell

    @property
    def northings(self) -> Array:
        """The northing of each row's centre."""
        return self.north - (np.arange(self.rows) + 0.5) * self.cell

    def within(self, area: BaseGeometry) -> Mask:
        """Return which cells have their centre in an area."""
        shapely.prepare(area)
        return shapely.intersects_xy(area, self.eastings[None, :], self.northings[:, None])

    def centres(self, cells: Mask) -> Array:
        """Return the easting and northing of the chosen cells, row by row."""
        row, column = np.nonzero(cells)
        return np.column_stack([self.eastings[column], self.northings[row]])

    def spread(self, values: Array, cells: Mask) -> Array:
        """Lay one value for each chosen cell out on the grid, with NaN elsewhere."""
        field = np.full(self.shape, np.nan)
        field[cells] = values
        return field

    def index(self, points: Array) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        """Return the row and column of the cell nearest to each point."""
        row = np.clip((self.north - points[:, 1]) // self.cell, 0, self.rows - 1)
        column = np.clip((points[:, 0] - self.west) // self.cell, 0, self.columns - 1)
        return row.astype(np.intp), column.astype(np.intp)


@dataclass(frozen=True)
class Window(Grid):
    """Part of a grid. It keeps the grid's corner, so that two windows agree to the last bit."""

    first_row: int = 0
    first_column: int = 0

    @property
    def eastings(self) -> Array:
        """The easting of each column's centre."""
        return self.west + (np.arange(self.columns) + self.first_column + 0.5) * self.cell

    @property
    def northings(self) -> Array:
        """The northing of each row's centre."""
        return self.north - (np.arange(self.rows) + self.first_row + 0.5) * self.cell


def default_cell(bounds: Bounds) -> float:
    """Return a round cell size that puts 40,000 to 250,000 cells on the bounds.

    >>> default_cell((0, 0, 500, 400))
    2.0
    """
    west, south, east, north = bounds
    return round_down(math.sqrt((east - west) * (north - south) / _DEFAULT_CELL_COUNT))


def round_down(length: float) -> float:
    """Return the greatest of 1, 2 or 5 times a power of ten that is not above a length."""
    power = math.floor(math.log10(length) + 1e-9)
    step = max(step for step in (1, 2, 5) if step * 10.0**power <= length * (1 + 1e-8))
    return float(f"{step}e{power}")


@dataclass(frozen=True)
class Layer:
    """A medium and a slice of depth below ground. Water has no top or bottom."""

    medium: str
    top: float | None
    bottom: float | None

    @staticmethod
    def from_cells(medium: str, top: float | None, bottom: float | None) -> "Layer":
        """Return the layer of a table's row, where NaN stands for no depth."""
        if top is None or math.isnan(top):
            return Layer(medium, None, None)
        return Layer(medium, top, bottom)

    @property
    def layer(self) -> "Layer":
        """The plain layer, for comparing records that carry one."""
        return Layer(self.medium, self.top, self.bottom)

    @property
    def thickness(self) -> float | None:
        """The depth from top to bottom."""
        return None if self.top is None or self.bottom is None else self.bottom - self.top

    @property
    def slug(self) -> str:
        """The layer in a file's name, such as "soil_0-0.5m"."""
        depths = "" if self.thickness is None else f"_{self.top:g}-{self.bottom:g}m"
        return self.medium + depths

    @property
    def label(self) -> Text:
        """The layer as a reader sees it, such as "soil 0-0.5 m"."""
        medium = medium_label(self.medium)
        if self.thickness is None:
            return medium
        return say("{medium} {top:g}-{bottom:g} m", medium=medium, top=self.top, bottom=self.bottom)


def medium_label(medium: str) -> Text:
    """Return a medium's name for readers."""
    return {
        "soil": say("soil"),
        "groundwater": say("groundwater"),
        "soil_gas": say("soil gas"),
        "flux": say("vapour flux"),
        "surface_water": say("surface water"),
    }[medium]
