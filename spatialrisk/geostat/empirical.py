"""The empirical variogram, which reports draw beside the fitted model."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.spatial.distance import pdist

from spatialrisk.geostat.arrays import Floats

MOST_BINS = 15
FEWEST_BINS = 4
MOST_SAMPLES = 2000


@dataclass(frozen=True, eq=False)
class EmpiricalVariogram:
    """Mean distance [m], semivariance (transformed units) and number of pairs in each bin."""

    distance: Floats
    semivariance: Floats
    pairs: NDArray[np.intp]


def empirical_variogram(points: Floats, scores: Floats) -> EmpiricalVariogram | None:
    """Return Matheron's estimator over all directions, out to half the greatest distance."""
    step = -(-len(points) // MOST_SAMPLES)
    distance = pdist(points[::step])
    halved = pdist(scores[::step, None], "sqeuclidean") / 2
    reach = distance.max(initial=0.0) / 2
    near = distance < reach
    if not near.any():
        return None
    count = np.clip(round(1.5 * np.sqrt(len(points))), FEWEST_BINS, MOST_BINS)
    bins = (distance[near] / reach * count).astype(int)
    pairs = np.bincount(bins)
    filled = pairs > 0
    return EmpiricalVariogram(
        np.bincount(bins, distance[near])[filled] / pairs[filled],
        np.bincount(bins, halved[near])[filled] / pairs[filled],
        pairs[filled],
    )
