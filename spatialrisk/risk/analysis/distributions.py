"""The distributions that a user may give a parameter."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from spatialrisk.errors import InputError, did_you_mean

_FORMS: dict[str, list[tuple[str, ...]]] = {
    "normal": [("mean", "sd")],
    "lognormal": [("mean", "sd"), ("median", "gsd")],
    "uniform": [("low", "high")],
    "triangular": [("low", "mode", "high")],
}


@dataclass(frozen=True)
class Distribution:
    """A distribution, in the parameter's own unit.

    A lognormal has the `mean` and `sd` of the values themselves, not of their logarithms; or
    their `median` and geometric standard deviation `gsd`.
    """

    distribution: str
    mean: float | None = None
    sd: float | None = None
    median: float | None = None
    gsd: float | None = None
    low: float | None = None
    mode: float | None = None
    high: float | None = None

    def __post_init__(self) -> None:
        name, given = self.distribution, self.given
        if name not in _FORMS:
            raise InputError(
                f'there is no distribution "{name}".{did_you_mean(name, _FORMS)}\n'
                f"Choose from: {', '.join(_FORMS)}."
            )
        if tuple(given) not in _FORMS[name]:
            wanted = "; or ".join(", ".join(form) for form in _FORMS[name])
            raise InputError(
                f"this {name} distribution has {', '.join(given) or 'no values'}.\nGive {wanted}."
            )
        floors = {"sd": 0, "gsd": 1, "median": 0, "high": given.get("low", 0)}
        floors |= {"mean": 0} if name == "lognormal" else {}
        for key, value in given.items():
            if not floors.get(key, -math.inf) < value < math.inf:
                bound = f" above {floors[key]:g}" if key in floors else ""
                raise InputError(f"{key} is {value:g}.\nGive a finite value{bound}.")
        if "mode" in given and not given["low"] <= given["mode"] <= given["high"]:
            raise InputError(f"mode is {given['mode']:g}.\nGive a value from low to high.")

    @property
    def given(self) -> dict[str, float]:
        """The numbers that define it, by name."""
        return {k: v for k, v in vars(self).items() if k != "distribution" and v is not None}

    def draw(self, generator: np.random.Generator, count: int) -> NDArray[np.float64]:
        """Return random values."""
        given = self.given
        if self.distribution == "normal":
            return generator.normal(given["mean"], given["sd"], count)
        if self.distribution == "uniform":
            return generator.uniform(given["low"], given["high"], count)
        if self.distribution == "triangular":
            return generator.triangular(given["low"], given["mode"], given["high"], count)
        if "gsd" in given:
            return generator.lognormal(math.log(given["median"]), math.log(given["gsd"]), count)
        variance = 2 * math.log(math.hypot(1, given["sd"] / given["mean"]))
        return generator.lognormal(math.log(given["mean"]) - variance / 2, variance**0.5, count)
