"""The nodes at which a site is simulated."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from spatialrisk.errors import InputError
from spatialrisk.geostat.arrays import Floats


@dataclass(frozen=True, eq=False)
class Lattice:
    """Evenly spaced node centres [m], northings descending, and a (rows, columns) mask.

    "Nodes" are the inside ones, in row order.
    """

    eastings: Floats
    northings: Floats
    inside: NDArray[np.bool_]

    def __post_init__(self) -> None:
        object.__setattr__(self, "eastings", np.asarray(self.eastings, dtype=float))
        object.__setattr__(self, "northings", np.asarray(self.northings, dtype=float))
        object.__setattr__(self, "inside", np.asarray(self.inside, dtype=bool))
        shape = (len(self.northings), len(self.eastings))
        if self.inside.shape != shape or not self.inside.any():
            raise InputError(
                f"Lattice: the mask has shape {self.inside.shape} and {self.inside.sum()} nodes "
                f"inside. Give a mask of shape {shape} with at least one."
            )
        for steps in (np.diff(self.eastings), -np.diff(self.northings)):
            if not ((steps > 0).all() and np.allclose(steps, steps[:1], rtol=1e-4)):
                raise InputError(
                    "Lattice: the nodes are unevenly spaced or out of order. "
                    "Give eastings that rise and northings that fall in equal steps."
                )

    @property
    def nodes(self) -> Floats:
        """The easting and northing of each node."""
        rows, columns = np.nonzero(self.inside)
        return np.column_stack([self.eastings[columns], self.northings[rows]])

    @property
    def steps(self) -> Floats:
        """The change in easting from column to column, and in northing from row to row."""
        axes = (self.eastings, self.northings)
        known = [float(np.ptp(axis)) / (len(axis) - 1) for axis in axes if len(axis) > 1] or [1.0]
        return np.round([known[0], -known[-1]], 6)

    def local(self, points: Floats) -> Floats:
        """Return points from the north-west corner, without the trace a translation leaves."""
        return np.round(points - (self.eastings[0], self.northings[0]), 6)
