"""Toxicity tests, and what each step makes of them, as plain data."""

from dataclasses import dataclass
from typing import Literal

from spatialrisk.language import Text

Duration = Literal["acute", "chronic"]
Model = Literal["normal", "logistic"]
Estimator = Literal["moments", "mle"]
Condition = Literal["salinity", "temperature", "ph"]
Exposure = Literal["flow-through", "renewal", "static"]

MG_PER_LITRE = {"g/L": 1e3, "mg/L": 1.0, "µg/L": 1e-3, "ng/L": 1e-6, "pg/L": 1e-9}


@dataclass(frozen=True)
class Toxicity:
    """One test result. `value` is None where the table gives none.

    `censored` marks a bound, such as >100. `excluded` marks a row that the table itself rejects.
    """

    place: str
    species: str
    value: float | None
    endpoint: str | None = None
    effect: str | None = None
    life_stage: str | None = None
    exposure: Exposure | None = None
    measured: bool | None = None
    study: str | None = None
    family: str | None = None
    trophic_level: str | None = None
    important: bool = False
    salinity: float | None = None
    temperature: float | None = None
    ph: float | None = None
    censored: bool = False
    excluded: bool = False


@dataclass(frozen=True)
class Row:
    """What became of one test. `corrected` is its value at the reference conditions."""

    place: str
    species: str
    endpoint: str | None
    effect: str | None
    value: float | None
    corrected: float | None
    used: bool
    reason: Text | None


@dataclass(frozen=True)
class SpeciesValue:
    """A species' value, from its most sensitive `effect`. `fraction` is rank / (N + 1)."""

    species: str
    value: float
    effect: str | None
    rank: int
    fraction: float
    important: bool


@dataclass(frozen=True)
class Fit:
    """A distribution of log10 of the species values. `p` is Kolmogorov-Smirnov's."""

    model: Model
    estimator: Estimator
    location: float
    scale: float
    rmse: float
    p: float


@dataclass(frozen=True)
class Hazard:
    """The concentration that affects `percent` of species."""

    percent: int
    concentration: float


@dataclass(frozen=True)
class Correction:
    """A regression of log10 toxicity on a condition, or for salinity on its log10.

    `reference` is the level to which values were corrected, or None if they were not.
    """

    condition: Condition
    slope: float
    p: float
    r_squared: float
    tests: int
    species: int
    consistent: bool
    reference: float | None = None


@dataclass(frozen=True)
class Interval:
    """A bootstrap confidence interval for HC5."""

    lower: float
    upper: float
    confidence: float
    resamples: int
    seed: int
