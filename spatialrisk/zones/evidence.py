"""What the samples of one layer say about one substance."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.spatial import KDTree

from spatialrisk.grid import Array, Mask


@dataclass(frozen=True)
class Evidence:
    """One value at each distinct point, and the target that each is held to."""

    points: Array
    values: Array
    targets: Array

    @property
    def exceeds(self) -> Mask:
        """Which samples are above their target."""
        return self.values > self.targets

    @property
    def hits(self) -> Array:
        """The points of the exceeding samples."""
        return self.points[self.exceeds]

    @cached_property
    def tree(self) -> KDTree:
        """The points, indexed for finding neighbours."""
        return KDTree(self.points)

    @property
    def spacing(self) -> Array:
        """The distance from each sample to its nearest neighbour; infinite for a lone one."""
        return np.asarray(self.tree.query(self.points, k=2)[0][:, 1])
