"""Inverse distance weighting: the baseline that needs no variogram."""

import numpy as np
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist

from spatialrisk.geostat.arrays import Floats
from spatialrisk.geostat.estimate import Estimate
from spatialrisk.geostat.forms import BLOCK
from spatialrisk.geostat.kriging import ON_SAMPLE
from spatialrisk.geostat.transforms import Identity


class InverseDistance:
    """The mean of the untransformed values, weighted by one over the squared distance."""

    def __init__(self, points: Floats, values: Floats, neighbours: int | None) -> None:
        self.points, self.values, self.neighbours = points, values, neighbours
        self.tree = KDTree(points)

    def estimate(self, points: Floats) -> Estimate:
        """Return the estimate at the points. It has no model of its error."""
        centre = np.empty(len(points))
        size = max(BLOCK // (self.neighbours or len(self.points)), 1)
        for start in range(0, len(points), size):
            block = slice(start, start + size)
            if self.neighbours is None:
                centre[block] = _weighted(cdist(points[block], self.points), self.values[None])
            else:
                distance, nearest = self.tree.query(points[block], self.neighbours)
                centre[block] = _weighted(distance, self.values[nearest])
        return Estimate(Identity(), centre, None)

    def left_out(self) -> Estimate:
        """Return the estimate at each of two or more samples, from the others."""
        count = self.neighbours or len(self.points) - 1
        distance, nearest = self.tree.query(self.points, count + 1)
        return Estimate(Identity(), _weighted(distance[:, 1:], self.values[nearest[:, 1:]]), None)


def _weighted(distance: Floats, values: Floats) -> Floats:
    weights = 1 / np.maximum(distance, ON_SAMPLE) ** 2
    on_sample = distance.min(axis=1) < ON_SAMPLE
    weights[on_sample] = distance[on_sample] < ON_SAMPLE
    weights /= weights.sum(axis=1, keepdims=True)
    # Rounding must not lift a mean of values at a target above that target.
    return np.clip((weights * values).sum(axis=1), values.min(axis=1), values.max(axis=1))
