"""The record of a calculation, step by step, for a reviewer to follow by hand."""

import csv
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from spatialrisk.language import Text
from spatialrisk.risk.values import Values, plain


@dataclass(frozen=True)
class Step:
    """One intermediate result, and the equation that gives it."""

    symbol: str
    label: Text
    value: Values
    unit: str
    equation: str


class Worksheet:
    """Collects steps in the order of calculation. A step that two pathways share stands once."""

    def __init__(self) -> None:
        self._steps: dict[str, Step] = {}

    @property
    def steps(self) -> tuple[Step, ...]:
        """The steps so far."""
        return tuple(self._steps.values())

    def note(self, symbol: str, value: Values) -> Values:
        """Record a quantity that steps.csv describes, and return its value."""
        row = _descriptions()[symbol]
        label = Text(row["name"], row["name_zh"])
        return self.write(symbol, label, value, row["unit"], row["equation"])

    def write(self, symbol: str, label: Text, value: Values, unit: str, number: str) -> Values:
        """Record a quantity with its own description, and return its value."""
        value = plain(value)
        self._steps.setdefault(symbol, Step(symbol, label, value, unit, _reference(number)))
        return value


def _reference(number: str) -> str:
    if not number:
        return "HJ 25.3-2019"
    document = "Groundwater risk guide" if number.startswith("F") else "DB33/T 892-2022"
    return f"{document}, eq. {number}"


@cache
def _descriptions() -> dict[str, dict[str, str]]:
    with Path(__file__).with_name("steps.csv").open(encoding="utf-8", newline="") as stream:
        return {row["symbol"]: row for row in csv.DictReader(stream)}
