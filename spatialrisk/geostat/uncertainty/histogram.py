"""From concentrations to scores that a Gaussian field can stand for."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree
from scipy.special import ndtri

from spatialrisk.geostat.arrays import Floats
from spatialrisk.geostat.surface import FEWEST_TO_KRIGE
from spatialrisk.geostat.transforms import NormalScore, Transform, fit_transform
from spatialrisk.geostat.uncertainty.variable import Variable

# The share of the weight that is spread evenly, so that no sample counts for nothing.
EVEN_SHARE = 0.1
# So many equal values are a heap, such as non-detects, whose order is unknown.
HEAP_COUNT = 3
HEAP_SHARE = 0.05
# Beyond the largest value, the logarithm rises at most this much for each unit of score.
STEEPEST_TAIL = 2.0
TAIL_SCORES = np.linspace(0.25, 6, 24)
# No simulated concentration in a mean is more than this many times the largest sample.
CEILING = 30.0


@dataclass(frozen=True, eq=False)
class Histogram:
    """The samples' scores. Those in a heap are known only to lie between lower and upper.

    centre and variance are the first guess at the mean and sill of the scores.
    """

    transform: Transform
    scores: Floats
    lower: Floats
    upper: Floats
    centre: float
    variance: float
    ceiling: float

    def cutoffs(self, thresholds: float | Floats) -> Floats:
        """Return the scores above which concentrations exceed these thresholds."""
        levels, index = np.unique(thresholds, return_inverse=True)
        scores = [level if np.isinf(level) else self.transform.cutoff(level) for level in levels]
        return np.array(scores)[index]

    def concentrations(self, scores: Floats) -> Floats:
        """Return the concentrations of simulated scores."""
        return np.minimum(self.transform.inverse(scores), self.ceiling)


def declustering_weights(points: Floats, nodes: Floats) -> Floats:
    """Return each sample's weight: mostly the share of the site that is nearest to it."""
    nearest = KDTree(points).query(nodes)[1]
    shares = np.bincount(nearest, minlength=len(points)) / len(nodes)
    return (1 - EVEN_SHARE) * shares + EVEN_SHARE / len(points)


def fit_histogram(variable: Variable, nodes: Floats) -> Histogram:
    """Return declustered normal scores, unless the user chose or the samples are too few."""
    values = variable.values
    weights = declustering_weights(variable.points, nodes)
    ceiling = CEILING * values.max()
    name = variable.transform or ("none" if variable.variogram else None)
    if name is None and len(values) >= FEWEST_TO_KRIGE:
        table = _normal_scores(values, weights)
        row = np.searchsorted(table.values, values)
        lower = np.where(table.lowest[row] < table.highest[row], table.lowest[row], np.nan)
        lower[(values == values.min()) & ~np.isnan(lower)] = -np.inf
        scores = table.middle[row]
        lower = np.where(np.isnan(lower), scores, lower)
        return Histogram(table, scores, lower, table.highest[row], 0.0, 1.0, ceiling)
    transform = fit_transform(name or "log", values)
    scores = transform.forward(values)
    centre = float(weights @ scores)
    variance = float(weights @ (scores - centre) ** 2)
    if len(values) < FEWEST_TO_KRIGE:
        # A few samples can agree by chance: start from a coefficient of variation near 1.
        variance = max(variance, centre**2 if name == "none" else 1.0)
    return Histogram(transform, scores, scores, scores, centre, variance or 1.0, ceiling)


def _normal_scores(values: Floats, weights: Floats) -> NormalScore:
    distinct, group, counts = np.unique(values, return_inverse=True, return_counts=True)
    shares = np.bincount(group, weights)
    through, half = np.cumsum(shares), shares / counts / 2
    heap = counts >= max(HEAP_COUNT, HEAP_SHARE * len(values))
    middle = ndtri(through - shares / 2)
    lowest = np.where(heap, ndtri(through - shares + half), middle)
    highest = np.where(heap, ndtri(through - half), middle)
    slope = _tail_slope(distinct, highest)
    knots = np.column_stack([lowest, middle, highest])
    knots = np.vstack([knots, np.repeat(highest[-1] + TAIL_SCORES[:, None], 3, axis=1)])
    table = np.append(distinct, distinct[-1] * np.exp(slope * TAIL_SCORES))
    if table[0] > 0:
        table, knots = np.append(0.0, table), np.vstack([np.full(3, lowest[0] - 6), knots])
    return NormalScore(table, *knots.T)


def _tail_slope(distinct: Floats, scores: Floats) -> float:
    """Return the slope of a log-normal tail, through the last one and a half units of score."""
    distinct, scores = distinct[distinct > 0], scores[distinct > 0]
    if len(distinct) < 2:
        return 1.0
    count = max(int((scores > scores[-1] - 1.5).sum()), 4)
    slope = np.polyfit(scores[-count:], np.log(distinct[-count:] / distinct[-1]), 1)[0]
    return float(np.clip(slope, 1e-3, STEEPEST_TAIL))
