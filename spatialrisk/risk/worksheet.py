"""The record of a calculation, step by step, for a reviewer to follow by hand."""

import csv
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from spatialrisk.language import Text
from spatialrisk.risk.values import Values, plain

# A reference is one of these keys and a number. A bare number is DB33's, or with F the guide's.
_DOCUMENTS = {
    "db50": "DB50/T 725-2016",
    "guide": "Groundwater risk guide",
    "target": "Remediation target guide",
}


@dataclass(frozen=True)
class Step:
    """One intermediate result, and the equation that gives it."""

    symbol: str
    label: Text
    value: Values
    unit: str
    equation: str


class Inputs:
    """A scenario's parameters, which remembers those that were read."""

    def __init__(self, values: Mapping[str, Values]) -> None:
        self._values = values
        self._read: set[str] = set()

    def __contains__(self, symbol: str) -> bool:
        return symbol in self._values

    def __getitem__(self, symbol: str) -> Values:
        self._read.add(symbol)
        return self._values[symbol]

    def get(self, symbol: str, default: Values) -> Values:
        """Return a parameter, or the default where the standard has no such parameter."""
        return self[symbol] if symbol in self._values else default

    @property
    def read(self) -> tuple[str, ...]:
        """The symbols read so far, in the order of the parameter table."""
        return tuple(symbol for symbol in self._values if symbol in self._read)


class Worksheet:
    """Collects steps in the order of calculation. A step that two pathways share stands once."""

    def __init__(self, values: Mapping[str, Values], equations: Mapping[str, str]) -> None:
        self.site = Inputs(values)
        self._equations = equations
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
        reference = _reference(self._equations.get(symbol, number))
        self._steps.setdefault(symbol, Step(symbol, label, value, unit, reference))
        return value


def _reference(number: str) -> str:
    if not number:
        return "HJ 25.3-2019"
    key, _, rest = number.partition(" ")
    if key in _DOCUMENTS:
        return f"{_DOCUMENTS[key]}, {rest if rest.startswith('table') else f'eq. {rest}'}"
    document = "Groundwater risk guide" if number.startswith("F") else "DB33/T 892-2022"
    return f"{document}, eq. {number}"


@cache
def _descriptions() -> dict[str, dict[str, str]]:
    with Path(__file__).with_name("steps.csv").open(encoding="utf-8", newline="") as stream:
        return {row["symbol"]: row for row in csv.DictReader(stream)}
