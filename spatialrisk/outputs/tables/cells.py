"""A table as typed cells with units, which the report and the workbook each lay out."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Literal

from spatialrisk.language import Language, Text, listing, say

Cell = Text | str | float | bool | date | None
Form = Literal["measure", "exact", "whole", "risk", "share", "level", "coordinate", "degrees"]

_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Column:
    """A heading, its unit, and how its numbers are rounded. A `detail` is for the workbook only."""

    name: Text
    unit: str = ""
    form: Form = "measure"
    detail: bool = False

    @property
    def heading(self) -> Text:
        """The name with its unit."""
        return say("{name} ({unit})", name=self.name, unit=self.unit) if self.unit else self.name


@dataclass(frozen=True)
class Table:
    """Rows of cells. `name` is short enough for a sheet's tab; `flagged` rows are highlighted."""

    name: Text
    title: Text
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    notes: Sequence[Text] = ()
    flagged: Collection[int] = frozenset()

    def trimmed(self, *, details: bool) -> "Table":
        """Return the table without its empty columns, and with or without the details."""
        kept = [
            place
            for place, column in enumerate(self.columns)
            if (details or not column.detail) and not all(is_empty(row[place]) for row in self.rows)
        ]
        return replace(
            self,
            columns=[self.columns[place] for place in kept],
            rows=[[row[place] for place in kept] for row in self.rows],
        )

    def split(self, *names: Text) -> Iterator["Table"]:
        """Yield a table for each value of some columns, which moves into its title."""
        places = [place for place, column in enumerate(self.columns) if column.name in names]
        parts: dict[tuple[Cell, ...], list[list[Cell]]] = {}
        for row in self.rows:
            blanked = [None if place in places else cell for place, cell in enumerate(row)]
            parts.setdefault(tuple(row[place] for place in places), []).append(blanked)
        for values, rows in parts.items():
            title = self.title
            if labels := [value for value in values if isinstance(value, Text)]:
                title = say("{title}: {subject}", title=title, subject=listing(labels))
            yield replace(self, title=title, rows=rows, flagged=frozenset())


def is_empty(cell: Cell) -> bool:
    """Return whether a cell has no value: None, or pandas' NaN or NaT."""
    return cell is None or cell != cell


def words(cell: Text | str | bool, language: Language) -> str:
    """Return a cell that is not a number as text that XML can hold."""
    if isinstance(cell, bool):
        cell = say("yes") if cell else say("no")
    return _NOT_IN_XML.sub("\ufffd", cell.to(language) if isinstance(cell, Text) else cell)


def capitalised(text: Text) -> Text:
    """Return a label fit to start a heading."""
    return Text(text.en[:1].upper() + text.en[1:], text.zh)


def places_of(marks: Iterable[bool]) -> frozenset[int]:
    """Return the places of the true values."""
    return frozenset(place for place, mark in enumerate(marks) if mark)


def breadth(text: str) -> int:
    """Return a text's width in Latin letters; a Chinese character takes two."""
    return len(text) + sum(character >= "\u2e80" for character in text)
