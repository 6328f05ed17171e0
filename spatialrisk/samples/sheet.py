"""A rectangle of cells, whatever file it came from, that can say where each cell is."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, time, timedelta
from functools import lru_cache

from spatialrisk.language import Text, say

Cell = str | float | date | time | timedelta


_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺"
_PLAIN = str.maketrans(dict.fromkeys("‐‑‒–—−﹣", "-") | dict.fromkeys("\u200b\ufeff\u200e\0"))


@dataclass(frozen=True, eq=False)
class Sheet:
    """Rows of equal length; an empty cell is "". `lines` numbers each row as its file does.

    `headed` marks a sheet that a container built, whose first row is the header. `crs` is that of
    its easting and northing columns, where the file records one. `widths` counts the cells that
    each row of a text file had before it was padded.
    """

    file: str
    rows: Sequence[Sequence[Cell]]
    lines: Sequence[int]
    name: str | None = None
    row_word: str = "row"
    headed: bool = False
    crs: str | None = None
    separator: str | None = None
    widths: Sequence[int] = ()
    transposed: bool = False

    @property
    def title(self) -> Text:
        """The file, and the sheet within it."""
        if not self.name:
            return Text(self.file, self.file)
        return say('{file}, sheet "{name}"', file=self.file, name=self.name)

    def place(self, row: int, column: int | None = None) -> str:
        """Name a cell or a row as the user's own program shows it."""
        if self.transposed:
            if column is None:
                return f"{self.title}, column {_letters(row)}"
            row, column = column, row
        line = self.lines[row]
        if column is None or self.headed:
            return f"{self.title}, {self.row_word} {line}"
        return f"{self.title}, row {line}, cell {_letters(column)}{line}"

    def part(self, start: int, stop: int) -> "Sheet":
        """Return some of the rows."""
        span = slice(start, stop)
        return replace(self, rows=self.rows[span], lines=self.lines[span], widths=self.widths[span])

    def turned(self) -> "Sheet":
        """Return the sheet with rows and columns exchanged."""
        return replace(self, rows=list(zip(*self.rows, strict=True)), transposed=True)


def padded(rows: Sequence[Sequence[Cell]]) -> list[list[Cell]]:
    """Make ragged rows equal in length."""
    width = max(map(len, rows), default=0)
    return [[*row, *[""] * (width - len(row))] for row in rows]


@lru_cache(maxsize=2**16)
def text_of(cell: Cell) -> str:
    """Return a cell as trimmed text, with full-width characters and odd dashes made plain.

    >>> text_of("　＜０．５ "), text_of(12.0), text_of("4.0×10⁻⁵")
    ('<0.5', '12', '4.0×10^-5')
    """
    if isinstance(cell, float):
        return f"{cell:.15g}" if cell == cell else ""
    text = str(cell)
    if not text.isascii():
        for mark in _SUPERSCRIPTS:
            text = text.replace(f"10{mark}", f"10^{mark}")
        text = unicodedata.normalize("NFKC", text.replace("º", "°")).translate(_PLAIN)
    return " ".join(text.split())


def _letters(column: int) -> str:
    return (_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)
