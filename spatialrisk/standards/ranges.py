"""The values that a parameter can possibly take."""

import math
from dataclasses import dataclass

from spatialrisk.errors import InputError, did_you_mean
from spatialrisk.standards.standard import Parameter


@dataclass(frozen=True)
class Range:
    """The ends of a range. The greatest value is possible; the least only if `closed`."""

    least: float
    closed: bool
    most: float = math.inf

    def remedy(self, unit: str) -> str:
        """Return the sentence that asks for a possible value."""
        allowed = f"of {self.least} or more" if self.closed else f"above {self.least}"
        allowed += f" and at most {self.most}" if self.most < math.inf else ""
        return f"Give a value {allowed}{f', in {unit}' if unit else ''}."


RANGES = {
    "positive": Range(0, False),
    "non-negative": Range(0, True),
    "above one": Range(1, False),
    "fraction": Range(0, True, 1),
    "positive fraction": Range(0, False, 1),
    "hours a day": Range(0, True, 24),
    "days a year": Range(0, True, 366),
    "per thousand": Range(0, True, 1000),
    "density": Range(0, False, 23),
}


def checked_single(parameter: Parameter, given: object) -> float | str:
    """Return one number or choice for a parameter, or say why it is impossible."""
    place = f"Parameter {parameter.symbol} ({parameter.label})"
    if parameter.range not in RANGES:
        choices = parameter.range.split("|")
        if not isinstance(given, str) or given not in choices:
            raise InputError(
                f"{place} is {given!r}.{did_you_mean(str(given), choices)}\n"
                f"Choose from: {', '.join(choices)}."
            )
        return given
    if isinstance(given, bool) or not isinstance(given, int | float):
        raise InputError(f"{place} is {given!r}. Write a number, without quotes or unit.")
    possible = RANGES[parameter.range]
    enough = given >= possible.least if possible.closed else given > possible.least
    if not (enough and given <= possible.most and math.isfinite(given)):
        raise InputError(
            f"{place} is {given:g}, which is impossible.\n{possible.remedy(parameter.unit)}"
        )
    return float(given)
