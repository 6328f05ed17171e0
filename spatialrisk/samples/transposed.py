"""What is peculiar to tables with a column for each sample. Once turned, each is a row."""

import re
from bisect import bisect
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from itertools import pairwise

from spatialrisk.samples.columns import Column
from spatialrisk.samples.header_rows import HEADER_ROWS
from spatialrisk.samples.headings import Vocabulary
from spatialrisk.samples.parsing.numbers import not_given
from spatialrisk.samples.parsing.readings import looks_like_reading
from spatialrisk.samples.parsing.units import parse_unit
from spatialrisk.samples.row_kinds import distinct, is_banner, label_kind
from spatialrisk.samples.sheet import Cell, Sheet, text_of
from spatialrisk.samples.table import DEPTHS, NAMES, OF_A_SAMPLE, Table

_DEPTH = re.compile(
    r"(?i)[\d.]+ ?(c?m|ft)? ?[-~] ?[\d.]+ ?(c?m|ft)|[\d.]+ ?(c?m|ft)"
    r"|\d+\.\d+ ?[-~] ?[\d.]+|0[-~][\d.]+|[\d.]+ ?~ ?[\d.]+"
)
_DATE = re.compile(r"(19|20)\d\d[-/.年]\d\d?[-/.月]\d.*|\d\d?[-/. ](\d\d?|[A-Za-z]{3})[-/. ]20\d\d")


def pages(sheet: Sheet, vocabulary: Vocabulary) -> Iterator[Sheet]:
    """Split a transposed report where its header rows start again under a run of substances."""
    starts, last_substance = [0], None
    for number, row in enumerate(sheet.rows):
        meanings = [vocabulary.meaning(cell) for cell in row[: 2 * HEADER_ROWS]]
        roles = {meaning.role for meaning in meanings}
        if any(meaning.substance for meaning in meanings) and any(map(looks_like_reading, row)):
            last_substance = number
        elif last_substance is not None and roles & {*NAMES, "substance"}:
            start = number
            while (
                start - 1 > last_substance
                and not any(
                    looks_like_reading(cell) or label_kind(cell)
                    for cell in sheet.rows[start - 1][:1]
                )
                and _is_preamble(sheet.rows[start - 1], vocabulary)
            ):
                start -= 1
            starts.append(start)
            last_substance = None
    named = [
        start
        for start, stop in pairwise([*starts, len(sheet.rows)])
        if not start or _has_own_samples(sheet.rows[start:stop], vocabulary)
    ]
    for start, stop in pairwise([*named, len(sheet.rows)]):
        yield sheet.part(start, stop)


def _has_own_samples(rows: Sequence[Sequence[Cell]], vocabulary: Vocabulary) -> bool:
    """A page that repeats only "Analyte, Unit, Result" goes on with the samples before it."""
    for row in rows:
        meanings = [vocabulary.meaning(cell) for cell in row if text_of(cell)]
        if any(meaning.substance for meaning in meanings):
            break
        if not is_banner(row) and not all(meaning.role for meaning in meanings):
            return True
    return False


def _is_preamble(row: Sequence[Cell], vocabulary: Vocabulary) -> bool:
    return distinct(row) < 2 or any(vocabulary.meaning(c).role in OF_A_SAMPLE for c in row)


def without_banners(
    sheet: Sheet, data: list[int], anchor: int, filled: list[bool]
) -> tuple[list[bool], list[str], list[str]]:
    """Return which columns of a turned sheet hold data, and the titles and notes among them."""
    titles: list[str] = []
    notes: list[str] = []
    kept: list[bool] = []
    for index, has_data in enumerate(filled):
        line = [sheet.rows[number][index] for number in [*range(anchor + 1), *data]]
        note = label_kind(next((cell for cell in line if cell != ""), "")) == "note"
        banner = is_banner(line) and not any(map(looks_like_reading, line))
        if note or (banner and not any(kept)):
            (notes if any(kept) else titles).extend(dict.fromkeys(filter(None, map(text_of, line))))
        kept.append(has_data and not note and not banner)
    return kept, titles, notes


def with_unlabelled_rows(table: Table, vocabulary: Vocabulary) -> Table:
    """Tell from their cells what the header rows hold that have no label of their own.

    The row headed "Analyte" and "Unit", and any under it, go on to give names, depths or dates.
    """
    first_result = next((c.index for c in table.columns if c.substance), 0)
    taken = {column.role for column in table.columns}
    columns = []
    for column in table.columns:
        cells = [cell for cell in table.cells(column) if not not_given(cell)]
        headless = not column.heading and column.index < first_result
        if cells and (headless or _is_corner(column, cells[0])):
            role = _role_of_cells(cells, vocabulary)
            clash = {"location": NAMES, "depth": DEPTHS}.get(role, {role})
            role = "ignore" if taken & clash else role
            taken.add(role)
            column = replace(column, role=role)
        columns.append(column)
    return replace(table, columns=columns)


def _is_corner(column: Column, cell: Cell) -> bool:
    true_to_role = {"unit": parse_unit(text_of(cell)), "limit": looks_like_reading(cell)}
    labels_an_axis = column.role in ("substance", "value", "unit", "limit", "cas")
    return labels_an_axis and not column.substance and not true_to_role.get(column.role or "")


def _role_of_cells(cells: list[Cell], vocabulary: Vocabulary) -> str:
    if all(vocabulary.meaning(cell).role == "value" for cell in cells):
        return "ignore"
    if all(isinstance(cell, date) or _DATE.fullmatch(text_of(cell)) for cell in cells):
        return "date"
    depths = sum(bool(_DEPTH.fullmatch(text_of(cell))) for cell in cells)
    return "depth" if depths > len(cells) / 2 else "location"


def without_nameless(table: Table) -> Table:
    """A column that says nothing of a sample holds method numbers, criteria or the like."""
    if not any(column.role in NAMES for column in table.columns):
        return table
    telling = [column.index for column in table.columns if column.role in OF_A_SAMPLE]
    rows, left_out = [], list(table.left_out)
    for number in table.rows:
        row = table.sheet.rows[number]
        if any(text_of(row[index]) for index in telling):
            rows.append(number)
        else:
            label = next(filter(None, map(text_of, row)), "")
            unlabelled = looks_like_reading(label)
            left_out.append(table.sheet.place(number).rpartition(", ")[2] if unlabelled else label)
    return replace(table, rows=rows, left_out=left_out)


def with_companions(table: Table, qualifiers: list[int], limits: list[int]) -> Table:
    """Give each sample its own columns of qualifiers and limits, where it has them."""
    data, beside = table.rows, {}
    for role, numbers in (("qualifier", qualifiers), ("limit", limits)):
        # They all follow their samples, or all come before them.
        before = bool(numbers and data) and numbers[-1] < data[-1] and numbers[0] < data[0]
        places = [(bisect(data, number) - (not before), number) for number in reversed(numbers)]
        owners = {data[place]: number for place, number in places if place >= 0}
        if role == "qualifier" or len(owners) == len(data):
            beside[role] = owners
    return replace(table, beside=beside)
