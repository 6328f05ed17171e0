"""From the tests of one substance and duration to its criterion."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import get_args

import numpy as np

from spatialrisk.ecology.conditions import correct
from spatialrisk.ecology.criterion import Criterion
from spatialrisk.ecology.distributions import bootstrap_hc5, fit_distribution, hazard_concentration
from spatialrisk.ecology.records import (
    Condition,
    Duration,
    Estimator,
    Fit,
    Hazard,
    Model,
    Row,
    Toxicity,
)
from spatialrisk.ecology.selection import species_values, unusable
from spatialrisk.errors import InputError
from spatialrisk.language import Text, number, say

PERCENTS = (5, 10, 25, 50, 75, 90, 95)
POSSIBLE: dict[Condition, tuple[float, float]] = {
    "salinity": (0, 400),
    "temperature": (-5, 60),
    "ph": (0, 14),
}

_FEWEST_SPECIES, _FEWEST_FAMILIES, _FEWEST_LEVELS = 10, 5, 3


class TooFewSpeciesError(InputError):
    """The tests cannot support a distribution. `reason` says why, in both languages."""

    def __init__(self, reason: Text) -> None:
        super().__init__(reason)
        self.reason = reason


@dataclass(frozen=True)
class Method:
    """The choices left to the user. `references` are the conditions of the site's water."""

    model: Model | None = None
    estimator: Estimator = "moments"
    bootstrap: int = 0
    seed: int = 1
    references: Mapping[Condition, float] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if self.model not in (None, *get_args(Model)):
            raise InputError(f'There is no model "{self.model}".\nGive normal or logistic.')
        if self.estimator not in get_args(Estimator):
            raise InputError(f'There is no estimator "{self.estimator}".\nGive moments or mle.')
        if self.bootstrap and not 100 <= self.bootstrap <= 1_000_000:
            raise InputError(
                f"A bootstrap cannot have {self.bootstrap} resamples.\n"
                "Give 100 to 1,000,000, or 0 for none."
            )
        if self.seed < 0:
            raise InputError(f"The seed is {self.seed}.\nGive a whole number from 0 up.")
        for condition, level in self.references.items():
            low, high = POSSIBLE[condition]
            if not low < level <= high:
                raise InputError(
                    f"The {condition} cannot be {level:g}.\nGive more than {low}, up to {high}."
                )


def derive_criterion(
    tests: Sequence[Toxicity], substance: str | None, duration: Duration, unit: str, method: Method
) -> Criterion:
    """Derive a criterion from tests whose values are positive and all in `unit`."""
    warnings: list[Text] = []
    reasons = {i: reason for i, test in enumerate(tests) if (reason := unusable(test, duration))}
    if reasons:
        warnings.append(
            say(
                "{count} rows cannot be used. The first is {place}: {reason}",
                count=len(reasons),
                place=tests[min(reasons)].place,
                reason=reasons[min(reasons)],
            )
        )
    usable = {index: test for index, test in enumerate(tests) if index not in reasons}
    corrected, corrections = correct(list(usable.values()), method.references, warnings)
    usable = dict(zip(usable, corrected, strict=True))
    important = {test.species for test in tests if test.important}
    species, passed_over = species_values(usable, duration, important, warnings)
    logs = np.log10([one.value for one in species])
    if len(species) < _FEWEST_SPECIES:
        shortfall = say(
            "There are usable values for {count} species; at least {fewest} are needed.",
            count=len(species),
            fewest=_FEWEST_SPECIES,
        )
        raise TooFewSpeciesError(_joined([shortfall, *warnings[: bool(reasons)]]))
    if np.ptp(logs) < 1e-9:
        raise TooFewSpeciesError(say("Every species has the same value, so no curve fits."))
    warnings += _coverage(corrected)
    reasons |= passed_over

    fits = tuple(fit_distribution(logs, model, method.estimator) for model in get_args(Model))
    fit = _chosen(fits, method.model, warnings)
    hc5 = hazard_concentration(fit, 5)
    factor = 2 if len(species) > 20 else 3
    limiting = next((one for one in species if one.important and one.value < hc5 / factor), None)
    if limiting:
        warnings.append(
            say(
                "The criterion is lowered to the value of {species}, an important species.",
                species=limiting.species,
            )
        )
    return Criterion(
        substance=substance,
        duration=duration,
        model=fit.model,
        unit=unit,
        hc5=hc5,
        criterion=limiting.value if limiting else hc5 / factor,
        assessment_factor=factor,
        limited_by=limiting.species if limiting else None,
        hazards=tuple(Hazard(percent, hazard_concentration(fit, percent)) for percent in PERCENTS),
        interval=bootstrap_hc5(fit, len(species), method.bootstrap, method.seed)
        if method.bootstrap
        else None,
        fits=fits,
        corrections=corrections,
        species=species,
        rows=tuple(_row(test, usable.get(i, test), reasons.get(i)) for i, test in enumerate(tests)),
        warnings=tuple(warnings),
    )


def _joined(sentences: Sequence[Text]) -> Text:
    return Text(" ".join(text.en for text in sentences), "".join(text.zh for text in sentences))


def _row(test: Toxicity, corrected: Toxicity, reason: Text | None) -> Row:
    changed = None if corrected is test else corrected.value
    used = reason is None
    return Row(
        test.place, test.species, test.endpoint, test.effect, test.value, changed, used, reason
    )


def _chosen(fits: Sequence[Fit], model: Model | None, warnings: list[Text]) -> Fit:
    allowed = [fit for fit in fits if model in (None, fit.model)]
    fit = min(allowed, key=lambda fit: (fit.p <= 0.05, fit.rmse))
    if fit.p <= 0.05:
        warnings.append(
            say(
                "The curve fails the Kolmogorov-Smirnov test (p = {p}), so the criterion does not "
                "meet the guideline.",
                p=number(fit.p, 2),
            )
        )
    return fit


def _coverage(tests: Sequence[Toxicity]) -> list[Text]:
    """Check the spread of species over families and trophic levels."""
    warnings = []
    for kind, fewest, known in (
        (say("families"), _FEWEST_FAMILIES, {t.species: t.family for t in tests if t.family}),
        (
            say("trophic levels"),
            _FEWEST_LEVELS,
            {t.species: t.trophic_level for t in tests if t.trophic_level},
        ),
    ):
        count = len(set(known.values()))
        if count >= fewest:
            continue
        if len(known) < len({test.species for test in tests}):
            warning = say(
                "The table does not give the {kind} of all species, so the minimum of {fewest} is "
                "not checked.",
                kind=kind,
                fewest=fewest,
            )
        else:
            warning = say(
                "The species come from {count} {kind}, not the {fewest} required, so the criterion "
                "does not meet the guideline.",
                count=count,
                kind=kind,
                fewest=fewest,
            )
        warnings.append(warning)
    return warnings
