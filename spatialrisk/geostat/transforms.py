"""Transforms between concentrations and the space where kriging errors are taken as normal."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtri

from spatialrisk.geostat.arrays import Floats

TRANSFORMS = ("none", "log", "normal-score")
# Keeps back-transformed values finite, even in a 32-bit raster.
LARGEST_EXPONENT = 80.0
SMALLEST_POSITIVE = float(np.finfo(float).tiny)
QUADRATURE_NODES = 32
NEGLIGIBLE_WEIGHT = 1e-12
# How far the table of normal scores runs beyond the data: down to zero, and up without limit.
LOWER_TAIL = 4.0
UPPER_TAIL = 1e6


class Transform(ABC):
    """An increasing map from concentrations to scores."""

    name: ClassVar[str]

    @abstractmethod
    def forward(self, values: ArrayLike) -> Floats:
        """Return the scores of concentrations."""

    @abstractmethod
    def inverse(self, scores: ArrayLike) -> Floats:
        """Return the concentrations of scores, never negative."""

    @abstractmethod
    def moments(self, centre: Floats, spread: Floats) -> tuple[Floats, Floats]:
        """Return the mean and standard deviation of concentrations whose scores are normal."""

    def cutoff(self, threshold: float) -> float:
        """Return the score above which a concentration is strictly above the threshold."""
        return float(self.cutoffs(threshold))

    def cutoffs(self, thresholds: ArrayLike) -> Floats:
        """Return the cutoff of each threshold."""
        return self.forward(thresholds)


@dataclass(frozen=True)
class Identity(Transform):
    """No transform."""

    name = "none"

    def forward(self, values: ArrayLike) -> Floats:
        return np.asarray(values, dtype=float)

    def inverse(self, scores: ArrayLike) -> Floats:
        return np.maximum(np.asarray(scores, dtype=float), 0.0)

    def moments(self, centre: Floats, spread: Floats) -> tuple[Floats, Floats]:
        return self.inverse(centre), spread


@dataclass(frozen=True)
class Logarithm(Transform):
    """ln(value + offset)."""

    name = "log"
    offset: float = 0.0

    def forward(self, values: ArrayLike) -> Floats:
        return np.log(np.maximum(np.asarray(values, dtype=float) + self.offset, SMALLEST_POSITIVE))

    def inverse(self, scores: ArrayLike) -> Floats:
        return np.maximum(np.exp(np.minimum(scores, LARGEST_EXPONENT)) - self.offset, 0.0)

    def moments(self, centre: Floats, spread: Floats) -> tuple[Floats, Floats]:
        variance = spread**2
        deviation = np.exp(np.minimum(centre + variance, LARGEST_EXPONENT))
        return self.inverse(centre + variance / 2), deviation * np.sqrt(-np.expm1(-variance))


@dataclass(frozen=True, eq=False)
class NormalScore(Transform):
    """The normal quantile of each value's rank, linear in between.

    Tied values fill an interval of scores, from lowest to highest. They are kriged at its
    middle rank, the whole interval maps back to them, and only scores above it exceed them.
    """

    name = "normal-score"
    values: Floats
    lowest: Floats
    middle: Floats
    highest: Floats

    def _table(self) -> tuple[Floats, Floats]:
        return np.repeat(self.values, 2), np.column_stack([self.lowest, self.highest]).ravel()

    def _lookup(self, values: ArrayLike, at_knots: Floats) -> Floats:
        values = np.asarray(values, dtype=float)
        index = np.minimum(np.searchsorted(self.values, values), len(self.values) - 1)
        between = np.interp(values, *self._table(), left=self.lowest[0] - LOWER_TAIL)
        return np.where(self.values[index] == values, at_knots[index], between)

    def forward(self, values: ArrayLike) -> Floats:
        return self._lookup(values, self.middle)

    def cutoffs(self, thresholds: ArrayLike) -> Floats:
        return self._lookup(thresholds, self.highest)

    def inverse(self, scores: ArrayLike) -> Floats:
        values, knots = self._table()
        return np.interp(np.asarray(scores, dtype=float), knots, values)

    def moments(self, centre: Floats, spread: Floats) -> tuple[Floats, Floats]:
        nodes, weights = np.polynomial.hermite_e.hermegauss(QUADRATURE_NODES)
        median = self.inverse(centre)
        first, second = np.zeros_like(median), np.zeros_like(median)
        kept = weights > NEGLIGIBLE_WEIGHT
        for node, weight in zip(nodes[kept], weights[kept] / weights.sum(), strict=True):
            difference = self.inverse(centre + node * spread) - median
            first += weight * difference
            second += weight * difference**2
        return np.maximum(median + first, 0.0), np.sqrt(np.maximum(second - first**2, 0.0))


def fit_transform(name: str, values: Floats) -> Transform:
    """Return the named transform for these concentrations."""
    if name == "log":
        return Logarithm(_log_offset(values))
    return _normal_score(values) if name == "normal-score" else Identity()


def _log_offset(values: Floats) -> float:
    positive = values[values > 0]
    if len(positive) in (0, len(values)):
        return 0.0
    # A low quantile, since the minimum would let one trace result stretch the whole scale.
    return float(max(np.quantile(positive, 0.1) / 2, positive.max() * 1e-6))


def _normal_score(values: Floats) -> NormalScore:
    distinct, counts = np.unique(values, return_counts=True)
    through = np.cumsum(counts)
    ranks = np.array([through - counts + 0.5, through - counts / 2, through - 0.5])
    scores = ndtri(ranks / len(values))
    # The upper tail keeps the slope of the last unit of score below the largest value.
    top = distinct[-1]
    slope = (top - np.interp(scores[1, -1] - 1, scores[1], distinct)) or top or 1.0
    distinct = np.append(distinct, top + slope * UPPER_TAIL)
    scores = np.column_stack([scores, np.full(3, scores[2, -1] + UPPER_TAIL)])
    if distinct[0] > 0:
        distinct = np.append(0.0, distinct)
        scores = np.column_stack([np.full(3, scores[0, 0] - LOWER_TAIL), scores])
    return NormalScore(distinct, *scores)
