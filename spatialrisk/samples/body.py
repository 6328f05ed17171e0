"""Read one table under its header: which rows are samples, and which are something else."""

import re
from collections.abc import Sequence
from dataclasses import replace

from spatialrisk.errors import InputError
from spatialrisk.samples import transposed
from spatialrisk.samples.columns import Column, read_columns
from spatialrisk.samples.header_rows import header_end
from spatialrisk.samples.headings import Vocabulary
from spatialrisk.samples.parsing.readings import looks_like_reading
from spatialrisk.samples.parsing.units import find_unit
from spatialrisk.samples.row_kinds import distinct, is_banner, label_kind
from spatialrisk.samples.sheet import Cell, Sheet, text_of
from spatialrisk.samples.table import COORDINATES, DEPTHS, GUESSED, KEYS, NAMES, Table


def read_table(
    sheet: Sheet, top: int, anchor: int, stop: int, titles: list[str], vocabulary: Vocabulary
) -> Table:
    """Return the table whose header starts at `top` and has `anchor` as its main row."""
    rows = sheet.rows
    start = header_end(sheet, top, anchor, stop, vocabulary)
    above, below = list(rows[top:anchor]), list(rows[anchor + 1 : start])
    everything = [True] * len(rows[anchor])
    draft = read_columns(rows[anchor], above, below, everything, vocabulary)
    labelled = [
        column.index
        for column in draft
        if (not column.holds_results if sheet.transposed else column.role in NAMES | DEPTHS)
        and (column.role or column.index < _first_result(draft))
    ]

    data, limits, qualifiers, remarks, left_out = [], [], [], list(titles), []
    for number in [*range(top, anchor), *range(anchor + 1, stop)]:
        row = rows[number]
        first = next((cell for cell in row if cell != ""), "")
        labels = [first, *[row[index] for index in labelled]]
        label = next(filter(label_kind, labels), "")
        kind = label_kind(label)
        if kind == "other" and _has_position(row, draft):
            kind = None
        if kind == "limit":
            limits.append(number)
        elif number < start:
            continue
        elif sheet.transposed and any(vocabulary.meaning(c).role == "qualifier" for c in labels):
            qualifiers.append(number)
        elif kind == "unit":
            below.append(row)
        elif kind == "note" or (is_banner(row) and not _heads_rows(sheet, number, draft)):
            remarks += dict.fromkeys(filter(None, map(text_of, row)))
        elif kind:
            left_out.append(text_of(label))
        elif first != "":
            data.append(number)

    _refuse_overflow(sheet, range(top, start), data)
    filled = [any(rows[number][index] != "" for number in data) for index in range(len(everything))]
    if sheet.transposed:
        filled, titles, notes = transposed.without_banners(sheet, data, anchor, filled)
        remarks += titles + notes
    columns = read_columns(rows[anchor], above, below, filled, vocabulary)
    if limits:
        columns = _with_units_of_limits(columns, rows[limits[0]])
    table = Table(sheet, columns, data, next(iter(limits), None), remarks, left_out, titles)
    if not sheet.transposed:
        return _with_guessed_location(table)
    table = _with_guessed_location(transposed.with_unlabelled_rows(table, vocabulary))
    return transposed.with_companions(transposed.without_nameless(table), qualifiers, limits)


def _heads_rows(sheet: Sheet, number: int, columns: Sequence[Column]) -> bool:
    """A location may stand on a row of its own, above its depths."""
    if sheet.headed:
        return True
    row, *following = sheet.rows[number : number + 2]
    return any(
        text_of(row[column.index]) and not text_of(under[column.index]) and distinct(under) > 1
        for column in columns
        for under in following
        if column.role in NAMES and not sheet.transposed
    )


def _has_position(row: Sequence[Cell], columns: Sequence[Column]) -> bool:
    """A row with coordinates is a sample, even if its name or land use reads like a criterion."""
    cells = [text_of(row[column.index]) for column in columns if column.role in COORDINATES]
    return bool(cells) and all(re.match(r"[-NSEW: ]*\d", cell) for cell in cells)


def _with_units_of_limits(columns: list[Column], limits: Sequence[Cell]) -> list[Column]:
    """One cell may hold both the limit and the only statement of the unit: "<10 µg/kg"."""
    return [
        replace(column, unit=unit, unit_text="", borrowed=False)
        if (unit := find_unit(text_of(limits[column.index]))[0])
        and (column.borrowed or not column.unit)
        else column
        for column in columns
    ]


def _with_guessed_location(table: Table) -> Table:
    """With no heading for a name or a place, the first column of text names the samples."""
    if not table.result_columns or any(column.role in KEYS for column in table.columns):
        return table
    for place, column in enumerate(table.columns):
        if column.holds_results:
            break
        if not column.role and not any(map(looks_like_reading, set(table.cells(column)))):
            columns = list(table.columns)
            columns[place] = replace(column, role="location", rank=GUESSED)
            return replace(table, columns=columns)
    return table


def _refuse_overflow(sheet: Sheet, header: range, data: list[int]) -> None:
    """An unquoted comma in a number moves every later cell under the wrong heading."""
    if sheet.widths and not sheet.transposed:
        width = max(sheet.widths[number] for number in header)
        for number in data:
            if any(map(looks_like_reading, sheet.rows[number][width:])):
                raise InputError(
                    f"{sheet.place(number)}: this row has more cells than the header.\n"
                    f'Put quotation marks around any cell that holds "{sheet.separator}".'
                )


def _first_result(columns: Sequence[Column]) -> int:
    return next((column.index for column in columns if column.holds_results), 0)
