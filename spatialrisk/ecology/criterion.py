"""A water quality criterion with its derivation, and the share of species that water affects."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from spatialrisk.ecology.distributions import cumulative
from spatialrisk.ecology.records import (
    MG_PER_LITRE,
    Correction,
    Duration,
    Fit,
    Hazard,
    Interval,
    Model,
    Row,
    SpeciesValue,
)
from spatialrisk.language import Text, say


@dataclass(frozen=True)
class Criterion:
    """The criterion for one substance and duration. Every concentration is in `unit`.

    `limited_by` names the important species whose value is the criterion, if there is one.
    """

    substance: str | None
    duration: Duration
    model: Model
    unit: str
    hc5: float
    criterion: float
    assessment_factor: int
    limited_by: str | None
    hazards: tuple[Hazard, ...]
    interval: Interval | None
    fits: tuple[Fit, ...]
    corrections: tuple[Correction, ...]
    species: tuple[SpeciesValue, ...]
    rows: tuple[Row, ...]
    warnings: tuple[Text, ...]

    @property
    def criterion_mg_l(self) -> float:
        """The criterion in the unit of water samples."""
        return self.criterion * MG_PER_LITRE[self.unit]

    @property
    def fit(self) -> Fit:
        """The chosen distribution."""
        return next(fit for fit in self.fits if fit.model == self.model)

    @property
    def label(self) -> Text:
        """The kind of criterion, in words."""
        if self.duration == "acute":
            return say("Short-term water quality criterion")
        return say("Long-term water quality criterion")

    def affected_fraction(self, concentration_mg_l: ArrayLike) -> np.ndarray:
        """Return the potentially affected fraction of species, from 0 to 1. NaN stays NaN."""
        concentration = np.maximum(np.asarray(concentration_mg_l, dtype=float), 0)
        with np.errstate(divide="ignore"):
            logs = np.log10(concentration) - np.log10(MG_PER_LITRE[self.unit])
        return cumulative(self.model, self.fit.location, self.fit.scale, logs)


def combined_fraction(fractions: Iterable[ArrayLike]) -> np.ndarray:
    """Return the fraction affected by substances that act independently: response addition.

    >>> float(combined_fraction([0.5, 0.2]).round(6))
    0.6
    """
    combined = np.zeros(())
    for fraction in fractions:
        # The same as 1 - (1 - a)(1 - b), but small fractions keep their digits.
        combined = combined + np.asarray(fraction, dtype=float) * (1 - combined)
    return np.asarray(combined)
