"""The remediation target of a substance, and the value that decided it."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal, get_args

import numpy as np
from numpy.typing import NDArray

from spatialrisk.errors import InputError, did_you_mean
from spatialrisk.risk.assessment import ASSESSED_MEDIA, Assessment, assess
from spatialrisk.risk.limits import intervention_value, screening_value
from spatialrisk.risk.scenario import Scenario
from spatialrisk.risk.values import Values, plain
from spatialrisk.standards import UNITS, Substance

Basis = Literal[
    "user",
    "control",
    "intervention",
    "screening",
    "background",
    "groundwater",
    "paired",
    "criterion",
]
_BASES: tuple[Basis, ...] = get_args(Basis)


@dataclass(frozen=True)
class Target:
    """A target and its candidates, all in `unit`. `cancer` and `noncancer` are control values."""

    substance: str
    cas: str | None
    medium: str
    unit: str
    cancer: float | None = None
    noncancer: float | None = None
    control: float | None = None
    screening: float | None = None
    intervention: float | None = None
    background: float | None = None
    groundwater_protection: float | None = None
    target: float | None = None
    basis: Basis | None = None
    land_use: str = "sensitive"
    saturation: float | None = None


def derive_target(
    substance: Substance,
    medium: str,
    scenario: Scenario,
    own: float | None = None,
    background: float | None = None,
    protect_groundwater: bool = False,
) -> Target:
    """Return the user's own target, else max(min(control, intervention), screening, background).

    With `protect_groundwater`, the soil value protecting groundwater lowers the target, though not
    below the background. In a medium without risk only the user's own target applies.
    """
    _check(substance, medium, own, background)
    own, background = _single(own), _single(background)
    found = Target(substance.name, substance.cas, medium, UNITS[medium], land_use=scenario.land_use)
    if medium in ASSESSED_MEDIA:
        assessment = assess(substance, medium, scenario)
        value, index = _decide(assessment, scenario, background, protect_groundwater)
        found = replace(
            found,
            cancer=_single(assessment.cancer_control),
            noncancer=_single(assessment.noncancer_control),
            control=_single(assessment.control),
            screening=screening_value(substance, medium, scenario),
            intervention=intervention_value(substance, medium, scenario),
            background=background,
            groundwater_protection=_single(assessment.groundwater_protection),
            saturation=_single(assessment.saturation),
            target=_single(value),
        )
        if found.target is not None:
            found = replace(found, basis=_BASES[int(index)])
    return found if own is None else replace(found, target=own, basis="user")


def target_values(
    substance: Substance,
    medium: str,
    scenario: Scenario,
    own: float | None = None,
    background: float | None = None,
    protect_groundwater: bool = False,
) -> Values | None:
    """Return derive_target's target for each cell of a scenario. A cell without one is NaN."""
    _check(substance, medium, own, background)
    if own is not None or medium not in ASSESSED_MEDIA:
        return _single(own)
    assessment = assess(substance, medium, scenario)
    values, _ = _decide(assessment, scenario, background, protect_groundwater)
    return values if np.ndim(values) else _single(values)


def _check(substance: Substance, medium: str, own: float | None, background: float | None) -> None:
    if medium not in UNITS:
        raise InputError(
            f'There is no medium "{medium}".{did_you_mean(medium, UNITS)}\n'
            f"Choose from: {', '.join(UNITS)}."
        )
    unit = UNITS[medium]
    place = f"of {substance.name} in {medium}"
    if own is not None and not 0 < own < math.inf:
        raise InputError(f"The target {place} is {own:g}. Give a value above 0, in {unit}.")
    if background is not None and not 0 <= background < math.inf:
        raise InputError(f"The background {place} is {background:g}. Give 0 or more, in {unit}.")


def _decide(
    assessment: Assessment, scenario: Scenario, background: float | None, protect_groundwater: bool
) -> tuple[Values, NDArray[np.int_]]:
    """Return the target, NaN where there is none, and the index of its basis."""
    where = (assessment.substance, assessment.medium, scenario)
    control = assessment.control
    protection = assessment.groundwater_protection if protect_groundwater else None
    target = np.asarray(np.nan if control is None else control)
    if control is None and scenario.is_buried and assessment.medium == "soil":
        target = np.asarray(np.inf)
    index = np.asarray(_BASES.index("control"))

    def take(basis: Basis, value: Values | None, unless: Callable[..., NDArray[np.bool_]]) -> None:
        # A comparison with NaN is false, so a candidate fills a cell that has no target yet.
        nonlocal target, index
        if value is not None:
            kept = unless(target, value)
            target, index = (
                np.where(kept, target, value),
                np.where(kept, index, _BASES.index(basis)),
            )

    # An intervention value only caps a control value: alone it would let lead rise to 800 mg/kg.
    take("intervention", intervention_value(*where), lambda now, cap: ~(now > cap))
    target = np.where(np.isinf(target), np.nan, target)  # nobody is exposed, and nothing caps it
    take("screening", screening_value(*where), np.greater)
    # Screening values do not protect groundwater, so they are no floor to the value that does.
    take("groundwater", protection, np.less_equal)
    take("background", background or None, np.greater_equal)
    for values in (control, protection):
        if values is not None:
            target = np.where(np.isnan(values), np.nan, target)
    return plain(target), index


def _single(value: Values | None) -> float | None:
    if value is None:
        return None
    if np.ndim(value):
        raise InputError(
            "A target is one number, but this scenario's parameters vary from cell to cell.\n"
            "Give single values, or take the target of each cell from target_values()."
        )
    return float(value) if math.isfinite(value) else None
