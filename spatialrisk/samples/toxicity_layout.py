"""Find the toxicity tables on a sheet, and read their cells."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import TypeVar

from spatialrisk.errors import InputError
from spatialrisk.language import Text, say
from spatialrisk.samples.fields import unreadable
from spatialrisk.samples.parsing import Unreadable
from spatialrisk.samples.parsing.numbers import not_given
from spatialrisk.samples.parsing.units import parse_unit
from spatialrisk.samples.sheet import Cell, Sheet, text_of
from spatialrisk.samples.toxicity_words import heading_role

Value = TypeVar("Value")

_SUMMARY = re.compile(
    r"(?i)((grand |sub)?total|sum|count|(geo(metric)? ?)?mean|average|median|min(imum)?|max(imum)?"
    r"|hc ?\d+|[合总小]计|(几何)?平?均值|中位[数值]|最[大小]值):?"
)


@dataclass(frozen=True)
class Block:
    """A header and the rows under it. `heading` is that of the values, with any unit below it."""

    sheet: Sheet
    columns: Mapping[str, int]
    heading: str
    rows: tuple[int, ...]

    def cell(self, row: int, role: str) -> Cell:
        """Return a cell, which is empty if there is no such column."""
        return self.sheet.rows[row][self.columns[role]] if role in self.columns else ""

    def place(self, row: int, role: str) -> str:
        """Name a cell, or its row if there is no such column."""
        return self.sheet.place(row, self.columns.get(role))

    def read(self, row: int, role: str, parser: Callable[[Cell], Value]) -> Value | None:
        """Parse a cell, naming it if that fails. None: the cell gives nothing."""
        cell = self.cell(row, role)
        try:
            return None if not_given(cell) else parser(cell)
        except Unreadable as error:
            what = f'the "{role.replace("_", " ")}" of a test'
            raise unreadable(self.place(row, role), cell, what, error) from None


def find_blocks(sheet: Sheet, warnings: list[Text]) -> Iterator[Block]:
    """Yield each table on a sheet. Titles, empty rows and notes under a table are passed over."""
    headers = {row: columns for row in range(len(sheet.rows)) if (columns := _header(sheet, row))}
    for start, stop in zip(headers, [*list(headers)[1:], len(sheet.rows)], strict=False):
        columns = headers[start]
        heading = text_of(sheet.rows[start][columns["value"]])
        rows: list[int] = []
        for row in range(start + 1, stop):
            cells = [text_of(cell) for cell in sheet.rows[row]]
            value = cells[columns["value"]]
            first = next(filter(None, cells), "")
            wordy = not cells[columns["species"]] and not re.search(r"\d", value)
            if not rows and (wordy or parse_unit(value)):
                heading += f" {value}"
            elif _SUMMARY.fullmatch(cells[columns["species"]] or first):
                place = sheet.place(row)
                warnings.append(say("{place} is a summary, not a test.", place=place))
            elif len(set(cells) - {""}) > 1 or (value and cells.count(value) == 1):
                _check_width(sheet, row, start)
                rows.append(row)
        yield Block(sheet, columns, heading, tuple(rows))


def _header(sheet: Sheet, row: int) -> dict[str, int] | None:
    cells = sheet.rows[row]
    if any(text_of(cell).replace(".", "").isdecimal() for cell in cells):
        return None
    claims = sorted((*found, i) for i, cell in enumerate(cells) if (found := heading_role(cell)))
    columns = {role: index for role, _, index in reversed(claims)}
    if not {"species", "value"} <= set(columns):
        return None
    values = [claim for claim in claims if claim[0] == "value"]
    if len(values) > 1 and values[0][1] == values[1][1]:
        raise InputError(
            f"{sheet.place(row, values[1][2])}: this is a second column of values.\n"
            'Keep one test a row, with its "duration" and "substance" in columns of their own.'
        )
    return columns


def _check_width(sheet: Sheet, row: int, header: int) -> None:
    if sheet.widths and any(map(text_of, sheet.rows[row][sheet.widths[header] :])):
        raise InputError(
            f"{sheet.place(row)}: the row has more cells than the header.\n"
            f'Put quotes around any cell that holds "{sheet.separator}".'
        )
