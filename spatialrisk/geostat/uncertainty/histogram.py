"""From concentrations to scores that a Gaussian field can stand for."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree
from scipy.special import boxcox, inv_boxcox, ndtri

from spatialrisk.geostat.arrays import Floats
from spatialrisk.geostat.surface import FEWEST_TO_KRIGE
from spatialrisk.geostat.transforms import Transform, fit_transform
from spatialrisk.geostat.uncertainty.variable import Variable

# 0 is the logarithm and 1 no transform. Hot spots on an even background need less than 0.
POWERS = np.arange(-10, 11) / 10
# The share of the weight that is spread evenly, so that no sample counts for nothing.
EVEN_SHARE = 0.1
# The lowest value is taken for non-detects when it occurs this often.
HEAP_COUNT = 3
# The least first guess at the deviation of the scores, where detections are all that shows it.
LEAST_DEVIATION = 0.3
# No simulated concentration in a mean is more than this many times the largest sample.
CEILING = 30.0


@dataclass(frozen=True)
class Power:
    """A Box-Cox transform of value / scale that is zero at limit.

    Scores below zero stand for floor, and top is the largest sample.
    With the geometric mean as scale, all powers have one Jacobian, so likelihoods compare.
    """

    power: float
    scale: float
    top: float
    limit: float
    floor: float

    def forward(self, values: Floats) -> Floats:
        """Return the scores of concentrations."""
        bend, slope = self._tangent()
        curved = boxcox(np.clip(values, self.limit, bend) / self.scale, self.power)
        return curved - self._shift() + np.maximum(values - bend, 0) / slope

    def inverse(self, scores: Floats) -> Floats:
        """Return the concentrations of scores."""
        bend, slope = self._tangent()
        highest = self.forward(np.array(bend))
        values = self.scale * inv_boxcox(np.minimum(scores, highest) + self._shift(), self.power)
        values += np.maximum(scores - highest, 0) * slope
        return np.where(values > self.limit, values, self.floor)

    def cutoff(self, threshold: float) -> float:
        """Return the score above which a concentration is strictly above the threshold."""
        return float(self.forward(np.array(threshold))) if threshold >= self.floor else -np.inf

    def _tangent(self) -> tuple[float, float]:
        """Return where the curve turns straight, and its slope there.

        A negative power would reach infinity at a finite score, so it ends at the top sample.
        """
        bend = self.top if self.power < 0 else CEILING * self.top
        return bend, self.scale * (bend / self.scale) ** (1 - self.power)

    def _shift(self) -> float:
        return float(boxcox(self.limit / self.scale, self.power)) if self.limit else 0.0


@dataclass(frozen=True, eq=False)
class Histogram:
    """The transforms that a variable may have, with a row of the samples' scores for each.

    A censored sample's score is known only to be below zero. centres and variances are first
    guesses at the mean and sill under each transform, from declustered samples.
    """

    transforms: Sequence[Power | Transform]
    scores: Floats
    censored: np.ndarray
    centres: Floats
    variances: Floats
    ceiling: float

    def cutoffs(self, thresholds: float | Floats) -> list[Floats]:
        """Return, for each transform, the scores above which concentrations exceed."""
        levels, index = np.unique(thresholds, return_inverse=True)
        return [
            np.array([level if np.isinf(level) else one.cutoff(level) for level in levels])[index]
            for one in self.transforms
        ]

    def concentrations(self, transform: int, scores: Floats) -> Floats:
        """Return the concentrations of simulated scores."""
        return np.minimum(self.transforms[transform].inverse(scores), self.ceiling)


def declustering_weights(points: Floats, nodes: Floats) -> Floats:
    """Return each sample's weight: mostly the share of the site that is nearest to it."""
    nearest = KDTree(points).query(nodes)[1]
    shares = np.bincount(nearest, minlength=len(points)) / len(nodes)
    return (1 - EVEN_SHARE) * shares + EVEN_SHARE / len(points)


def fit_histogram(variable: Variable, nodes: Floats) -> Histogram:
    """Return the family of powers, or the one transform that the user chose."""
    values = variable.values
    weights = declustering_weights(variable.points, nodes)
    name = variable.transform or ("none" if variable.variogram else None)
    censored = np.zeros(len(values), bool)
    transforms: Sequence[Power | Transform]
    if variable.variogram is not None or name == "normal-score":
        transforms = [fit_transform(name or "none", values)]
    else:
        lowest = values == values.min()
        if lowest.sum() >= HEAP_COUNT or values.min() == 0:
            censored = lowest
        transforms = _powers(variable, censored)
    scores = np.array([transform.forward(values) for transform in transforms])
    centres = scores @ weights
    variances = (scores - centres[:, None]) ** 2 @ weights
    if censored.any():
        # The normal distribution with this share below zero, and this mean of what is above.
        share = weights[censored].sum()
        edge = ndtri(share)
        excess = np.exp(-(edge**2) / 2) / np.sqrt(2 * np.pi) - edge * (1 - share)
        deviations = np.maximum(centres / excess, LEAST_DEVIATION)
        centres, variances = -edge * deviations, deviations**2
    if len(values) < FEWEST_TO_KRIGE:
        # A few samples can agree by chance: start from a coefficient of variation near 1.
        variances = np.maximum(variances, 1.0)
    if variable.variogram is not None:
        variances = np.array([variable.variogram.sill])
    return Histogram(transforms, scores, censored, centres, variances, CEILING * values.max())


def _powers(variable: Variable, censored: np.ndarray) -> list[Power]:
    detected = variable.values[~censored]
    limit = floor = 0.0
    if censored.any():
        # A non-detect enters at half its limit, and never exceeds a target above that.
        floor = variable.values.min()
        targets = np.ravel(variable.threshold)
        targets = targets[(targets >= floor) & (targets > 0)]
        limit = min(detected.min(), 2 * floor or np.inf, targets.min(initial=np.inf))
    powers = POWERS if len(detected) >= FEWEST_TO_KRIGE else np.zeros(1)
    if variable.transform is not None:
        powers = np.zeros(1) if variable.transform == "log" else np.ones(1)
    scale = float(np.exp(np.log(detected).mean()))
    return [Power(power, scale, detected.max(), limit, floor) for power in powers]
