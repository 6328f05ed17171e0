"""Find the tables on a sheet, whichever way they run."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from spatialrisk.errors import InputError
from spatialrisk.samples.body import read_table
from spatialrisk.samples.header_rows import find_anchors, header_top
from spatialrisk.samples.headings import Vocabulary
from spatialrisk.samples.row_kinds import distinct
from spatialrisk.samples.sheet import Sheet, text_of
from spatialrisk.samples.table import COORDINATES, DEPTHS, KEYS, Table
from spatialrisk.samples.transposed import pages


def find_tables(sheet: Sheet, vocabulary: Vocabulary) -> list[Table]:
    """Return the tables of results on a sheet, or failing those its table of locations."""
    upright = list(_tables(sheet, vocabulary))
    results = [table for table in upright if table.result_columns]
    # "Analyte, Unit, Result" with no location may be the top of a transposed header.
    if sheet.headed or any(_names_samples(table) or not table.is_long for table in results):
        return upright
    for table in upright:
        _refuse_unfinished_long(table)
    turned = [
        table
        for page in pages(sheet, vocabulary)
        for table in _tables(page.turned(), vocabulary)
        if table.result_columns and (not results or _names_samples(table))
    ]
    return turned or upright


def _refuse_unfinished_long(table: Table) -> None:
    """Turned, a long table with an unknown heading would pass its coordinates off as results."""
    substance = table.column("substance")
    roles = {column.role for column in table.columns}
    if not substance or not roles & KEYS:
        return
    names = table.cells(substance)
    if len(set(names)) <= len(names) / 2 or roles & (COORDINATES | DEPTHS):
        unknown = ", ".join(column.heading for column in table.columns if not column.role)
        raise InputError(
            f'{table.sheet.title}: "{substance.heading}" names the substances, but no column was '
            f"recognised as the result. Not understood: {unknown or 'none'}.\n"
            'Name it under [[samples]]: columns = { "Its heading" = "value" }.'
        )


def _tables(sheet: Sheet, vocabulary: Vocabulary) -> Iterator[Table]:
    anchors = find_anchors(sheet, vocabulary)
    tops = [header_top(sheet, anchor, anchor == anchors[0], vocabulary) for anchor in anchors]
    remarks: list[str] = []
    for anchor, (top, stop) in zip(anchors, pairwise([*tops, len(sheet.rows)]), strict=True):
        # A later table's title lies among the last rows of the one before.
        first = 0 if anchor == anchors[0] else max(top - 2, 0)
        titles = [row for row in sheet.rows[first:top] if not first or distinct(row) < 2]
        remarks = [
            text for row in titles for text in dict.fromkeys(map(text_of, row)) if text
        ] or remarks
        yield from _side_by_side(read_table(sheet, top, anchor, stop, remarks, vocabulary))


def _side_by_side(table: Table) -> list[Table]:
    """Split a table that is printed in two or more blocks, each with its own locations."""
    name = table.column("location") or table.column("sample")
    if name is None or table.sheet.transposed:
        return [table]
    starts = [place for place, c in enumerate(table.columns) if c.heading == name.heading]
    if all(table.cells(table.columns[place]) == table.cells(name) for place in starts[1:]):
        return [table]
    blocks = [table.columns[a:b] for a, b in pairwise([0, *starts[1:], len(table.columns)])]
    if not all(any(c.holds_results or c.role in COORDINATES for c in block) for block in blocks):
        return [table]
    return [replace(table, columns=block) for block in blocks]


def _names_samples(table: Table) -> bool:
    return any(column.role in KEYS for column in table.columns)
