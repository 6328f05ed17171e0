"""What a surface says about a set of points."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import ndtr, ndtri

from spatialrisk.errors import InputError
from spatialrisk.geostat.arrays import Floats
from spatialrisk.geostat.transforms import Transform


@dataclass(frozen=True, eq=False)
class Estimate:
    """A normal distribution of scores at each point. The methods answer in original units.

    centre and spread are the kriging estimate and standard deviation in transformed space.
    spread is None where the surface has no model of its error. A threshold is one number, or
    one for each point.
    """

    transform: Transform
    centre: Floats
    spread: Floats | None

    def median(self) -> Floats:
        """Return the back-transformed kriging estimate."""
        return self.transform.inverse(self.centre)

    def mean(self) -> Floats:
        """Return the mean of the back-transformed distribution."""
        if self.spread is None:
            return self.median()
        return self.transform.moments(self.centre, self.spread)[0]

    def standard_deviation(self) -> Floats:
        """Return the standard deviation of the back-transformed distribution; NaN if unkriged."""
        if self.spread is None:
            return np.full_like(self.centre, np.nan)
        return self.transform.moments(self.centre, self.spread)[1]

    def probability_above(self, threshold: ArrayLike) -> Floats:
        """Return the probability that the concentration is strictly above the threshold."""
        excess = self.centre - self.transform.cutoffs(self._thresholds(threshold))
        certain = (excess > 0).astype(float)
        if self.spread is None:
            return certain
        uncertain = self.spread > 0
        return np.where(uncertain, ndtr(excess / np.where(uncertain, self.spread, 1.0)), certain)

    def margin(self, threshold: ArrayLike, probability: float = 0.5) -> Floats:
        """Return a field that is positive where the chance of exceeding is above probability.

        It is in transformed units, and does not flatten out as a probability does, so its zero
        contour can be interpolated between cells.
        """
        if not 0 < probability < 1:
            raise InputError(
                f"Zones: probability cannot be {probability:g}. Give a number between 0 and 1."
            )
        excess = self.centre - self.transform.cutoffs(self._thresholds(threshold))
        return excess if self.spread is None else excess - ndtri(probability) * self.spread

    def _thresholds(self, threshold: ArrayLike) -> Floats:
        thresholds = np.asarray(threshold, dtype=float)
        if thresholds.shape not in ((), self.centre.shape):
            raise InputError(
                f"Kriging: there are {self.centre.size} points and thresholds of shape "
                f"{thresholds.shape}. Give one threshold, or one for each point."
            )
        return thresholds


@dataclass(frozen=True, eq=False)
class IndicatorEstimate(Estimate):
    """An ordinary estimate, with the kriged indicators' chance of exceeding one threshold.

    A point that is asked about any other threshold answers from the ordinary estimate.
    """

    threshold: float
    chance: Floats

    def probability_above(self, threshold: ArrayLike) -> Floats:
        return np.where(self._kriged(threshold), self.chance, super().probability_above(threshold))

    def margin(self, threshold: ArrayLike, probability: float = 0.5) -> Floats:
        ordinary = super().margin(threshold, probability)
        return np.where(self._kriged(threshold), self.chance - probability, ordinary)

    def _kriged(self, threshold: ArrayLike) -> NDArray[np.bool_]:
        # The tolerance admits a threshold that has been through a 32-bit raster.
        return np.isclose(self._thresholds(threshold), self.threshold, rtol=1e-6, atol=0)
