"""Test whether salinity, temperature or pH changes toxicity, and correct for it where it does."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from math import log10
from statistics import median
from typing import get_args

import numpy as np

from spatialrisk.ecology.records import Condition, Correction, Toxicity
from spatialrisk.errors import InputError
from spatialrisk.language import Text, number, say

_SIGNIFICANCE = 0.05


def condition_label(condition: Condition) -> Text:
    """Return a condition's name."""
    names = {"salinity": say("salinity"), "temperature": say("water temperature")}
    return names.get(condition, Text("pH", "pH"))


def correct(
    tests: Sequence[Toxicity], references: Mapping[Condition, float], warnings: list[Text]
) -> tuple[list[Toxicity], tuple[Correction, ...]]:
    """Return the tests at the reference conditions, and every regression that could be made.

    The most significant condition goes first and the rest are tested again, so that two which
    vary together are not both credited with one effect.
    """
    current, found = list(tests), []
    remaining = list(get_args(Condition))
    while regressions := [r for condition in remaining if (r := _regress(current, condition))]:
        best = min(regressions, key=lambda r: (not r.consistent, r.p))
        if best.p >= _SIGNIFICANCE or not best.consistent:
            found += regressions
            break
        remaining.remove(best.condition)
        known = [test for test in current if _level(test, best.condition) is not None]
        levels = [getattr(test, best.condition) for test in known]
        reference = references.get(best.condition, median(levels))
        best = replace(best, reference=reference)
        current = [_at_reference(test, best, reference) for test in current]
        found.append(best)
        warnings += _cautions(best, reference, levels, len(current), best.condition in references)
    corrected = {r.condition for r in found if r.reference is not None}
    opposed = {r.condition for r in found if not r.consistent}
    for condition in get_args(Condition):
        name = condition_label(condition)
        if condition in opposed:
            warnings.append(
                say("Species respond to {name} in opposite ways; no correction is made.", name=name)
            )
        elif condition in references and condition not in corrected:
            warnings.append(
                say("No significant effect of {name} is shown; no correction is made.", name=name)
            )
    return current, tuple(found)


def _cautions(
    correction: Correction, reference: float, levels: Sequence[float], tests: int, given: bool
) -> list[Text]:
    name = condition_label(correction.condition)
    cautions = [
        say(
            "Toxicity depends on {name} (p = {p}); the values are corrected to {level}.",
            name=name,
            p=number(correction.p, 2),
            level=number(reference),
        )
    ]
    if not given:
        cautions.append(
            say("That is the median {name} of the tests. Give the site's own.", name=name)
        )
    elif not min(levels) <= reference <= max(levels):
        cautions.append(say("That is outside the range of {name} in the tests.", name=name))
    if lacking := tests - len(levels):
        cautions.append(
            say("{count} tests give no {name}, and are not corrected.", count=lacking, name=name)
        )
    return cautions


def _level(test: Toxicity, condition: Condition) -> float | None:
    level: float | None = getattr(test, condition)
    if level is None or condition != "salinity":
        return level
    return log10(level) if level > 0 else None


def _at_reference(test: Toxicity, correction: Correction, reference: float) -> Toxicity:
    """Marine criteria guideline, cadmium case, eq. 8, for any of the conditions."""
    level = _level(test, correction.condition)
    if level is None or test.value is None:
        return test
    wanted = log10(reference) if correction.condition == "salinity" else reference
    shift = correction.slope * (wanted - level)
    if abs(shift) > 12:
        raise InputError(
            f"{test.place}: the correction for {correction.condition} would change this value by "
            f"{abs(shift):.0f} powers of ten.\nCheck that column and the reference level."
        )
    return replace(test, value=test.value * 10**shift)


def _regress(tests: Sequence[Toxicity], condition: Condition) -> Correction | None:
    """Fit one slope, with an intercept for each set of tests that are alike but for conditions."""
    from scipy.special import fdtrc

    sets = defaultdict(list)
    for test in tests:
        if (level := _level(test, condition)) is not None and test.value:
            key = test.species, test.effect, test.endpoint, test.life_stage
            sets[key].append((level, log10(test.value)))
    varied = {key: np.array(rows) for key, rows in sets.items() if len({r[0] for r in rows}) > 1}
    count = sum(map(len, varied.values()))
    freedom = count - len(varied) - 1
    if freedom < 1:
        return None
    centred = [rows - rows.mean(axis=0) for rows in varied.values()]
    spread, joint, total = np.array([(x @ x, x @ y, y @ y) for x, y in (c.T for c in centred)]).T
    slope = joint.sum() / spread.sum()
    explained = slope * joint.sum()
    # The floor keeps rounding error from passing for an effect in values that do not vary.
    residual = max(total.sum() - explained, 1e-20)
    consistent = True
    if joint.min() < 0 < joint.max() and (within := count - 2 * len(varied)) > 0:
        apart = max((total - joint**2 / spread).sum(), 1e-20)
        ratio = max(residual - apart, 0) / (len(varied) - 1) / (apart / within)
        consistent = bool(fdtrc(len(varied) - 1, within, ratio) >= _SIGNIFICANCE)
    return Correction(
        condition=condition,
        slope=float(slope),
        p=float(fdtrc(1, freedom, explained * freedom / residual)),
        r_squared=float(explained / (explained + residual)),
        tests=count,
        species=len({key[0] for key in varied}),
        consistent=consistent,
    )
