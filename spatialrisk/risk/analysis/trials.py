"""Many sets of parameter values at once, and which of them can occur."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from spatialrisk.errors import InputError
from spatialrisk.risk.ranges import check_together, checked_value
from spatialrisk.risk.scenario import Scenario

Trials = Mapping[str, NDArray[np.float64]]


def require_single_values(scenario: Scenario) -> None:
    """Refuse a scenario whose parameters are already arrays."""
    if varying := [symbol for symbol, value in scenario.values.items() if np.ndim(value)]:
        raise InputError(
            f"This analysis starts from single values, but {', '.join(varying)} varies from cell "
            "to cell.\nGive one value, such as the median."
        )


def all_possible(scenario: Scenario, trials: Trials) -> bool:
    """Return whether every trial passes the checks that a user's own values must pass."""
    definitions = scenario.standard.land_uses[scenario.land_use].parameters
    try:
        for symbol, values in trials.items():
            checked_value(definitions[symbol], values)
        check_together({**scenario.values, **trials})
    except InputError:
        return False
    return True


def possible(scenario: Scenario, trials: Trials, count: int) -> NDArray[np.bool_]:
    """Return which trials are possible."""
    # The checks refuse a whole array for one value, so a refused batch is halved.
    verdicts, batches = np.zeros(count, dtype=bool), [np.arange(count)]
    while batches:
        rows = batches.pop()
        batch = {symbol: values[rows] for symbol, values in trials.items()}
        changed = {s: values for s, values in batch.items() if (values != scenario.values[s]).any()}
        if all_possible(scenario, changed):
            verdicts[rows] = True
        elif len(rows) > 1:
            batches += [rows[: len(rows) // 2], rows[len(rows) // 2 :]]
    return verdicts


def with_trials(scenario: Scenario, trials: Trials) -> Scenario:
    """Return the scenario with arrays of checked values in place of some of its own."""
    return replace(scenario, values={**scenario.values, **trials})
