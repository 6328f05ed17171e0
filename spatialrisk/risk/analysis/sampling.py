"""Monte Carlo over parameters: seeded draws, and the percentiles of risk and control value."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from spatialrisk.errors import InputError, did_you_mean
from spatialrisk.language import Text, listing, say
from spatialrisk.risk.analysis.distributions import Distribution
from spatialrisk.risk.analysis.sensitivity import Quantity
from spatialrisk.risk.analysis.trials import (
    Trials,
    all_possible,
    possible,
    require_single_values,
    with_trials,
)
from spatialrisk.risk.assessment import Assessment, assess
from spatialrisk.risk.scenario import Scenario
from spatialrisk.risk.values import Values
from spatialrisk.standards import Substance
from spatialrisk.standards.standard import with_volatile_shares

FEWEST_DRAWS = 100
_LEVELS = (5, 25, 50, 75, 95)


@dataclass(frozen=True, eq=False)
class Draws:
    """The `count` draws that can occur in a scenario. `warnings` tells of those left out."""

    scenario: Scenario
    values: Trials = field(repr=False)
    count: int
    warnings: tuple[Text, ...]


@dataclass(frozen=True)
class Percentiles:
    """The spread of one quantity. `fixed` is its value without Monte Carlo.

    Risks are at `concentration`; `unacceptable` is the share of draws in which that is too high.
    A control value is None where nobody is exposed.
    """

    quantity: Quantity
    concentration: float | None
    draws: int
    fixed: float | None
    p5: float | None
    p25: float | None
    p50: float | None
    p75: float | None
    p95: float | None
    unacceptable: float | None


def draw_parameters(
    scenario: Scenario,
    distributions: Mapping[str, Distribution],
    draws: int = 5000,
    seed: int = 1,
) -> Draws:
    """Draw each parameter independently, and leave out the draws that are impossible.

    Each symbol has its own stream, so adding a distribution does not change the others' values.
    """
    require_single_values(scenario)
    if draws < FEWEST_DRAWS or seed < 0:
        raise InputError(
            f"Monte Carlo has {draws} draws and seed {seed}.\n"
            f"Give {FEWEST_DRAWS} draws or more, and a seed of 0 or more."
        )
    use = scenario.standard.land_uses[scenario.land_use]
    known = [symbol for symbol in use.parameters if symbol in scenario.values]
    values = {}
    for symbol, distribution in distributions.items():
        if symbol not in known:
            raise InputError(
                f'Monte Carlo: "{symbol}" is not a numeric parameter of {scenario.standard.name} '
                f"on {use.label}.{did_you_mean(symbol, known)}\nChoose from: {', '.join(known)}."
            )
        values[symbol] = distribution.draw(np.random.default_rng([seed, *symbol.encode()]), draws)
    values = with_volatile_shares(values, known)

    kept = possible(scenario, values, draws)
    count, warnings = int(kept.sum()), []
    if count < draws:
        alone = [s for s in distributions if not all_possible(scenario, {s: values[s]})]
        warnings.append(
            say(
                "Monte Carlo on {use}: {count:,} of {draws:,} draws had impossible values of "
                "{symbols}, and were left out. This truncates the distributions.",
                use=use.label,
                count=draws - count,
                draws=draws,
                symbols=listing(alone or distributions),
            )
        )
    if count < FEWEST_DRAWS:
        warnings.append(
            say(
                "Too few draws remain on {use} for percentiles. Check the distributions' units.",
                use=use.label,
            )
        )
    return Draws(scenario, {s: drawn[kept] for s, drawn in values.items()}, count, tuple(warnings))


def percentiles(
    substance: Substance, medium: str, draws: Draws, concentration: float | None = None
) -> tuple[Percentiles, ...]:
    """Return the spread of the control value, and of the risks at a concentration."""
    if concentration is not None and not 0 <= concentration < np.inf:
        raise InputError(f"The concentration is {concentration:g}. Give 0 or more.")
    if draws.count < FEWEST_DRAWS:
        return ()
    fixed = _outcomes(assess(substance, medium, draws.scenario), concentration)
    drawn = assess(substance, medium, with_trials(draws.scenario, draws.values))
    rows = []
    for quantity, (values, control) in _outcomes(drawn, concentration).items():
        # No interpolation: between two infinite control values it would give NaN.
        levels = np.percentile(values, _LEVELS, method="inverted_cdf")
        p5, p25, p50, p75, p95 = map(_finite, levels)
        share = None
        if concentration is not None and control is not None:
            share = float(np.mean(np.greater(concentration, control)))
        before = _finite(fixed[quantity][0])
        rows.append(
            Percentiles(quantity, concentration, draws.count, before, p5, p25, p50, p75, p95, share)
        )
    return tuple(rows)


def _outcomes(
    assessment: Assessment, concentration: float | None
) -> dict[Quantity, tuple[Values, Values | None]]:
    """Each quantity, with the concentration above which it is unacceptable."""
    found: dict[Quantity, tuple[Values | None, Values | None]] = {
        "control": (assessment.control, assessment.control)
    }
    if concentration is not None:
        cancer, hazard = assessment.cancer_risk, assessment.hazard_quotient
        found["cancer_risk"] = cancer(concentration), assessment.cancer_control
        found["hazard_quotient"] = hazard(concentration), assessment.noncancer_control
    return {name: (value, limit) for name, (value, limit) in found.items() if value is not None}


def _finite(value: Values) -> float | None:
    return float(value) if np.isfinite(value) else None
