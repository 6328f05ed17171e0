"""Variogram models. Each correlation is a function of the lag h, distance over practical range."""

import math
from dataclasses import asdict, dataclass
from functools import cache

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize, special

from spatialrisk.errors import InputError, did_you_mean
from spatialrisk.geostat.arrays import Floats

MODELS = ("spherical", "exponential", "gaussian", "matern")
# These overshoot least beside a sharp peak.
ROUGH_MODELS = ("exponential", "spherical")
# At the practical range the correlation has fallen to exp(-3), about 5%.
DECAY = 3.0
# Smaller covariances change no sum, but their products underflow, which is many times as slow.
LEAST_EXPONENT = -60.0


def require_choice(setting: str, given: str, choices: tuple[str, ...]) -> None:
    """Refuse a kriging setting that is not one of its choices."""
    if given not in choices:
        raise InputError(
            f'Kriging settings: there is no {setting} "{given}".{did_you_mean(given, choices)}'
            f" Use one of: {', '.join(choices)}."
        )


@dataclass(frozen=True)
class Variogram:
    """A variogram in the units of the transformed values (natural logs, for a log transform).

    range is the practical range along the major axis [m]; azimuth is that axis's direction,
    in degrees clockwise from north; ratio is minor range over major; smoothness is Matérn's ν.

    >>> float(Variogram("spherical", 0.1, 0.8, 100).semivariance(50).round(2))
    0.65
    """

    model: str
    nugget: float
    partial_sill: float
    range: float
    azimuth: float = 0.0
    ratio: float = 1.0
    smoothness: float = 1.5

    def __post_init__(self) -> None:
        require_choice("variogram model", self.model, MODELS)
        for name, valid, remedy in (
            ("nugget", self.nugget >= 0, "zero or more"),
            ("partial_sill", self.partial_sill >= 0, "zero or more"),
            ("sill", self.sill > 0, "a nugget or a partial_sill above zero"),
            ("range", self.range > 0, "a distance above zero, in metres"),
            ("azimuth", True, "degrees clockwise from north"),
            ("ratio", 0 < self.ratio <= 1, "minor range over major, above 0 and at most 1"),
            ("smoothness", 0.1 <= self.smoothness <= 10, "a number from 0.1 to 10"),
        ):
            value = float(getattr(self, name))
            if not (valid and math.isfinite(value)):
                raise InputError(f"Variogram: {name} cannot be {value:g}. Give {remedy}.")
            if name != "sill":
                object.__setattr__(self, name, value)

    @property
    def sill(self) -> float:
        """The variance of the field: nugget plus partial sill."""
        return self.nugget + self.partial_sill

    def semivariance(self, distance: ArrayLike) -> Floats:
        """Return the semivariance at distances along the major axis [m]. It is 0 at 0."""
        distance = np.asarray(distance, dtype=float)
        structured = self.partial_sill * self.correlation(distance / self.range)
        return np.where(distance > 0, self.sill - structured, 0.0)

    def to_lag_space(self, points: Floats) -> Floats:
        """Rotate and scale points so that the range is 1 in every direction."""
        angle = math.radians(self.azimuth)
        sine, cosine = math.sin(angle), math.cos(angle)
        axes = np.array([[sine, cosine / self.ratio], [cosine, -sine / self.ratio]])
        return points @ (axes / self.range)

    def correlation(self, lag: Floats) -> Floats:
        """Return the correlation of the structured part, without the nugget.

        Spherical: 1 - 1.5 h + 0.5 h³ up to h = 1. Exponential: exp(-3 h). Gaussian: exp(-3 h²).
        Matérn: scaled to reach exp(-3) at h = 1, so that ν = 0.5 is the exponential.
        """
        if self.model == "spherical":
            lag = np.minimum(lag, 1.0)
            return 1 + lag * (0.5 * lag * lag - 1.5)
        if self.model == "exponential":
            return np.exp(-DECAY * lag)
        if self.model == "gaussian":
            return np.exp(-DECAY * lag * lag)
        return _matern(lag * _matern_scale(self.smoothness), self.smoothness)

    def into_covariance(self, lag: Floats) -> Floats:
        """Overwrite lags with the covariance over the sill, in few passes, and return them."""
        share = self.partial_sill / self.sill
        if self.model == "spherical":
            np.minimum(lag, 1.0, out=lag)
            factor = np.square(lag)
            factor -= 3
            lag *= factor
            lag += 2
            share /= 2
        elif self.model != "matern":
            if self.model == "gaussian":
                np.square(lag, out=lag)
            lag *= -DECAY
            _decay(lag, lag)
        elif self.smoothness == 1.5:
            lag *= -_matern_scale(self.smoothness)
            factor = _decay(lag, np.empty_like(lag))
            np.subtract(1, lag, out=lag)
            lag *= factor
        else:
            lag[...] = self.correlation(lag)
        lag *= share
        return lag


@dataclass(frozen=True)
class LayeredVariogram(Variogram):
    """A variogram of easting, northing and depth. vertical_ratio is vertical range over range."""

    vertical_ratio: float = 1.0

    @classmethod
    def of(cls, horizontal: Variogram, vertical_ratio: float) -> "LayeredVariogram":
        """Give a variogram a vertical range."""
        return cls(**{**asdict(horizontal), "vertical_ratio": vertical_ratio})

    def horizontal(self, scale: float) -> Variogram:
        """Return the variogram within one layer, of the field multiplied by a scale."""
        sills = self.nugget * scale**2, self.partial_sill * scale**2
        return Variogram(self.model, *sills, self.range, self.azimuth, self.ratio, self.smoothness)

    def to_lag_space(self, points: Floats) -> Floats:
        vertical = points[:, 2] / (self.range * self.vertical_ratio)
        return np.column_stack([super().to_lag_space(points[:, :2]), vertical])


def _decay(exponent: Floats, out: Floats) -> Floats:
    return np.exp(np.maximum(exponent, LEAST_EXPONENT, out=out), out=out)


def _matern(scaled: Floats, smoothness: float) -> Floats:
    if smoothness == 1.5:  # The usual case has a closed form, far quicker than a Bessel function.
        return (1 + scaled) * np.exp(-scaled)
    safe = np.clip(scaled, 1e-20, 1e3)
    factor = 2 ** (1 - smoothness) / math.gamma(smoothness)
    return np.where(scaled > 0, factor * safe**smoothness * special.kv(smoothness, safe), 1.0)


@cache
def _matern_scale(smoothness: float) -> float:
    def excess(scaled: float) -> float:
        return float(_matern(np.asarray(scaled), smoothness)) - math.exp(-DECAY)

    return float(optimize.brentq(excess, 1e-3, 100, xtol=1e-14))
