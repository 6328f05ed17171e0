"""Read a table's columns through the cell parsers, naming the cell where one fails."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from spatialrisk.errors import InputError
from spatialrisk.language import Text, say
from spatialrisk.samples.columns import Column
from spatialrisk.samples.parsing import Unreadable
from spatialrisk.samples.parsing.numbers import decimal_evidence
from spatialrisk.samples.sheet import Cell, Sheet, text_of
from spatialrisk.samples.table import COORDINATES, DEPTHS, Table

Value = TypeVar("Value")


def parse_column(
    table: Table,
    column: Column,
    parser: Callable[[Cell], Value],
    what: str,
    cells: Sequence[Cell] | None = None,
) -> list[Value]:
    """Parse each distinct cell of a column once."""
    cells = table.cells(column) if cells is None else cells
    parsed = {}
    for cell in dict.fromkeys(cells):
        try:
            parsed[cell] = parser(cell)
        except Unreadable as error:
            place = table.sheet.place(table.rows[cells.index(cell)], column.index)
            raise unreadable(place, cell, what, error) from None
    return [parsed[cell] for cell in cells]


def unreadable(place: str, cell: Cell, what: str, remedy: Exception | str) -> InputError:
    """Return the error for a cell that cannot be read."""
    return InputError(f'{place}: cannot read "{text_of(cell)[:80]}" as {what}.\n{remedy}')


def decimal_mark(table: Table, warnings: list[Text]) -> str | None:
    """Return the decimal mark of a table's results, limits, coordinates and depths."""
    numeric = [c for c in table.columns if c.role in COORDINATES | DEPTHS | {"limit"}]
    columns = [*table.result_columns, *numeric]
    cells = {cell for column in columns for cell in table.cells(column)}
    return decimal_mark_of(cells, table.sheet, warnings)


def decimal_mark_of(cells: set[Cell], sheet: Sheet, warnings: list[Text]) -> str | None:
    """Decide what 1,234 and 1.234 mean from the other numbers. None: it cannot be told."""
    proven, doubtful = decimal_evidence(cells)
    if not doubtful or (proven != {","} and all("." in number for number in doubtful)):
        return "."
    if len(proven) > 1 or (not proven and sheet.separator in (";", "\t", "|")):
        return None
    mark = proven.pop() if proven else "."
    if thousands := sorted(number for number in doubtful if mark not in number):
        warnings.append(
            say(
                "{file}: {written} and numbers like it are read as thousands ({value}).",
                file=sheet.title,
                written=thousands[0],
                value=thousands[0].replace(",", "").replace(".", ""),
            )
        )
    return mark
