"""The remediation target of a substance, and the value that decided it."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from spatialrisk.errors import InputError, did_you_mean
from spatialrisk.risk.assessment import assess
from spatialrisk.risk.limits import intervention_value, screening_value
from spatialrisk.risk.scenario import Scenario
from spatialrisk.risk.values import Values
from spatialrisk.standards import UNITS, Substance

Basis = Literal["user", "control", "intervention", "screening", "background"]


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


def derive_target(
    substance: Substance,
    medium: str,
    scenario: Scenario,
    own: float | None = None,
    background: float | None = None,
) -> Target:
    """Return the user's own target, else max(min(control, intervention), screening, background).

    Outside soil and groundwater only the user's own target applies.
    """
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
    own, background = _single(own), _single(background)
    if medium not in ("soil", "groundwater"):
        basis: Basis | None = None if own is None else "user"
        return Target(substance.name, substance.cas, medium, unit, target=own, basis=basis)

    assessment = assess(substance, medium, scenario)
    control = assessment.control
    screening = screening_value(substance, medium, scenario)
    intervention = intervention_value(substance, medium, scenario)
    target, basis = own, "user"
    if own is None:
        target, basis = _decide(_single(control), intervention, screening, background)
    return Target(
        substance=substance.name,
        cas=substance.cas,
        medium=medium,
        unit=unit,
        cancer=_single(assessment.cancer_control),
        noncancer=_single(assessment.noncancer_control),
        control=_single(control),
        screening=screening,
        intervention=intervention,
        background=background,
        groundwater_protection=_single(assessment.groundwater_protection),
        target=target,
        basis=basis,
    )


def _decide(
    control: float | None,
    intervention: float | None,
    screening: float | None,
    background: float | None,
) -> tuple[float | None, Basis | None]:
    # An intervention value only caps a control value: alone it would let lead rise to 800 mg/kg.
    candidates: list[tuple[float, Basis]] = []
    if screening is not None:
        candidates.append((screening, "screening"))
    if control is not None:
        if intervention is not None and intervention < control:
            candidates.append((intervention, "intervention"))
        else:
            candidates.append((control, "control"))
    if background:
        candidates.append((background, "background"))
    if not candidates:
        return None, None
    return max(candidates, key=lambda candidate: candidate[0])


def _single(value: Values | None) -> float | None:
    if value is None:
        return None
    if np.ndim(value):
        raise InputError(
            "A target is one number, but this scenario's parameters vary from cell to cell.\n"
            "Give single values, or take the control values of each cell from assess()."
        )
    return float(value) if math.isfinite(value) else None
