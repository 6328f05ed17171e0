"""Sensitivity ratios: the relative change in risk over the relative change in a parameter."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from spatialrisk.language import Text
from spatialrisk.risk.analysis.trials import possible, require_single_values, with_trials
from spatialrisk.risk.assessment import Assessment, assess
from spatialrisk.risk.scenario import Scenario
from spatialrisk.risk.values import Values
from spatialrisk.standards import Substance

Quantity = Literal["cancer_risk", "hazard_quotient", "control"]

CHANGES = (-0.5, -0.05, 0.05, 0.5)
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Sensitivity:
    """One parameter's ratios at four changes. A ratio is None where the change is impossible.

    `decisive` marks the quantity that sets the control value.
    """

    quantity: Quantity
    decisive: bool
    symbol: str
    label: Text
    value: float
    minus_50: float | None
    minus_5: float | None
    plus_5: float | None
    plus_50: float | None

    @property
    def ratios(self) -> tuple[float | None, ...]:
        """The ratios, in the order of CHANGES."""
        return self.minus_50, self.minus_5, self.plus_5, self.plus_50

    @property
    def greatest(self) -> float:
        """The greatest size of a ratio."""
        return max((abs(ratio) for ratio in self.ratios if ratio is not None), default=0.0)


def sensitivity_ratios(
    substance: Substance, medium: str, scenario: Scenario
) -> tuple[Sensitivity, ...]:
    """Return SR = ((X2 - X1)/X1) / ((P2 - P1)/P1) for each parameter P that moves a risk X.

    The decisive quantity comes first, and in it the greatest ratio. Where there is a control
    value but no linear risk, as for lead, X is the control value. A parameter of 0 has no ratio.
    """
    require_single_values(scenario)
    base = assess(substance, medium, scenario)
    definitions = scenario.standard.land_uses[scenario.land_use].parameters
    symbols = [s for s in definitions if s in base.inputs and scenario.values.get(s)]
    count = len(symbols) * len(CHANGES)
    factors = 1 + np.kron(np.eye(len(symbols)), CHANGES)
    trials = {s: scenario.values[s] * row for s, row in zip(symbols, factors, strict=True)}
    allowed = possible(scenario, trials, count)
    if not allowed.any():
        return ()
    trials = {symbol: values[allowed] for symbol, values in trials.items()}
    changed = _quantities(assess(substance, medium, with_trials(scenario, trials)))

    rows = []
    for quantity, before in _quantities(base).items():
        if not 0 < before < np.inf:
            continue
        after = np.full(count, np.nan)
        after[allowed] = changed[quantity]
        ratios = (after / before - 1).reshape(-1, len(CHANGES)) / CHANGES
        decisive = quantity == _decisive(base)
        for symbol, four in zip(symbols, ratios, strict=True):
            # Rounded, so that ratios which are equal by the equations keep the standard's order.
            shown = [round(float(one), 10) + 0.0 if np.isfinite(one) else None for one in four]
            label, value = definitions[symbol].label, float(scenario.values[symbol])
            rows.append(Sensitivity(quantity, decisive, symbol, label, value, *shown))
    moving = (row for row in rows if row.greatest > _ROUNDING)
    return tuple(sorted(moving, key=lambda row: (not row.decisive, row.quantity, -row.greatest)))


def _quantities(assessment: Assessment) -> dict[Quantity, Values]:
    found: dict[Quantity, Values | None] = {
        "cancer_risk": assessment.cancer_factor,
        "hazard_quotient": assessment.hazard_factor,
    }
    if _decisive(assessment) == "control":
        found["control"] = assessment.control
    return {quantity: value for quantity, value in found.items() if value is not None}


def _decisive(assessment: Assessment) -> Quantity:
    if assessment.cancer_factor is None:
        return "control" if assessment.hazard_factor is None else "hazard_quotient"
    by_cancer = np.all(assessment.cancer_control == assessment.control)
    return "cancer_risk" if by_cancer else "hazard_quotient"
