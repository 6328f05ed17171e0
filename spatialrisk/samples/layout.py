"""Find the tables on a sheet, whichever way they run, and the rows of data in each."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from spatialrisk.errors import InputError
from spatialrisk.samples.columns import Column, read_columns
from spatialrisk.samples.headings import Vocabulary
from spatialrisk.samples.parsing.readings import looks_like_reading
from spatialrisk.samples.parsing.units import parse_unit
from spatialrisk.samples.row_kinds import label_kind
from spatialrisk.samples.sheet import Cell, Sheet, text_of

NAMES = frozenset({"location", "sample"})
COORDINATES = frozenset(
    {
        "easting",
        "northing",
        "x",
        "y",
        "longitude",
        "latitude",
        "position",
        "position_latitude_first",
    }
)
DEPTHS = frozenset({"top", "bottom", "depth"})

_KEYS = NAMES | COORDINATES
_OF_A_SAMPLE = _KEYS | DEPTHS | {"date", "medium", "sample_type", "elevation"}
_HEADER_SEARCH = 100
_HEADER_ROWS = 4


@dataclass(frozen=True, eq=False)
class Table:
    """Columns and data rows of a sheet, turned if need be so that a row is a sample.

    `limits` is the row of detection limits. `remarks` holds its titles and notes. `left_out`
    holds the labels of rows that are not samples.
    """

    sheet: Sheet
    columns: list[Column]
    rows: list[int]
    limits: int | None
    remarks: list[str]
    left_out: list[str]

    def having(self, role: str) -> list[Column]:
        """Return the columns with a role, the strongest claim first."""
        claims = [column for column in self.columns if column.role == role]
        return sorted(claims, key=lambda column: column.rank)

    def column(self, role: str) -> Column | None:
        """Return the column with the strongest claim to a role."""
        return next(iter(self.having(role)), None)

    def cells(self, column: Column) -> list[Cell]:
        """Return a column's cell in each row of data."""
        return [self.sheet.rows[row][column.index] for row in self.rows]

    @property
    def is_long(self) -> bool:
        """Whether each row names its substance."""
        return bool(self.column("value") and (self.column("substance") or self.column("cas")))

    @property
    def result_columns(self) -> list[Column]:
        """The columns of lab results; none in a table of locations."""
        if self.is_long:
            return self.having("value")[:1]
        return [column for column in self.columns if column.holds_results and column.substance]


def find_tables(sheet: Sheet, vocabulary: Vocabulary) -> list[Table]:
    """Return the tables of results on a sheet, or failing those its table of locations."""
    upright = list(_tables(sheet, vocabulary))
    if sheet.headed or any(table.result_columns for table in upright):
        return upright
    for table in upright:
        _refuse_unfinished_long(table)
    turned = [
        table
        for page in _pages(sheet, vocabulary)
        for table in _tables(page.turned(), vocabulary)
        if table.result_columns
    ]
    return turned or upright


def _refuse_unfinished_long(table: Table) -> None:
    """Turned, a long table with an unknown heading would pass its coordinates off as results."""
    substance = table.column("substance")
    roles = {column.role for column in table.columns}
    if not substance or not roles & _KEYS:
        return
    names = table.cells(substance)
    if len(set(names)) <= len(names) / 2 or roles & (COORDINATES | DEPTHS):
        unknown = ", ".join(column.heading for column in table.columns if not column.role)
        raise InputError(
            f'{table.sheet.title}: "{substance.heading}" names the substances, but no column was '
            f"recognised as the result. Not understood: {unknown or 'none'}.\n"
            'Name it under [[samples]]: columns = { "Its heading" = "value" }.'
        )


def _pages(sheet: Sheet, vocabulary: Vocabulary) -> Iterator[Sheet]:
    """Split a transposed report where its header rows start again under a run of substances."""
    starts, last_substance = [0], None
    for number, row in enumerate(sheet.rows):
        meanings = [vocabulary.meaning(cell) for cell in row[: 2 * _HEADER_ROWS]]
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
    for start, stop in pairwise([*starts, len(sheet.rows)]):
        yield sheet.part(start, stop)


def _is_preamble(row: Sequence[Cell], vocabulary: Vocabulary) -> bool:
    return _distinct(row) < 2 or any(vocabulary.meaning(c).role in _OF_A_SAMPLE for c in row)


def _distinct(row: Sequence[Cell]) -> int:
    return len(set(map(text_of, row)) - {""})


def _tables(sheet: Sheet, vocabulary: Vocabulary) -> Iterator[Table]:
    anchors = _anchors(sheet, vocabulary)
    tops = [_header_top(sheet, anchor, vocabulary) for anchor in anchors]
    remarks: list[str] = []
    for anchor, (top, stop) in zip(anchors, pairwise([*tops, len(sheet.rows)]), strict=True):
        # A later table's title lies among the last rows of the one before.
        first = 0 if anchor == anchors[0] else max(top - 2, 0)
        titles = [row for row in sheet.rows[first:top] if not first or _distinct(row) < 2]
        remarks = [
            text for row in titles for text in dict.fromkeys(map(text_of, row)) if text
        ] or remarks
        yield _table(sheet, top, anchor, stop, remarks, vocabulary)


def _score(row: Sequence[Cell], vocabulary: Vocabulary) -> float:
    """How much a row looks like the main row of a header. Substances count most."""
    meanings = [vocabulary.meaning(cell) for cell in dict.fromkeys(row) if isinstance(cell, str)]
    roles = {meaning.role for meaning in meanings} - {None, "ignore"}
    substances = {meaning.substance.name for meaning in meanings if meaning.substance}
    if sum(map(looks_like_reading, row)) > len(roles) + len(substances) - 1:
        return 0
    return len(roles) + 2 * len(substances) + len(roles & _KEYS) / 2


def _standing(row: Sequence[Cell], vocabulary: Vocabulary) -> tuple[int, float]:
    """Among the rows of one header, the main one names the most substances."""
    substances = {vocabulary.meaning(cell).substance for cell in row} - {None}
    return len(substances), _score(row, vocabulary)


def _anchors(sheet: Sheet, vocabulary: Vocabulary) -> list[int]:
    """Return the main header row, and each later row that starts a header again."""
    if sheet.headed:
        return [0]
    scores = [_score(row, vocabulary) for row in sheet.rows[:_HEADER_SEARCH]]
    if max(scores, default=0) < 2:
        return []
    good = next(number for number, score in enumerate(scores) if score >= max(scores) / 2)
    for number, row in enumerate(sheet.rows[:good]):
        if scores[number] >= 3.5 and _heads_data(row, sheet.rows[number + 1], vocabulary):
            good = number
            break

    def best_from(start: int) -> int:
        band = [start]
        for number in range(start + 1, min(start + _HEADER_ROWS, len(sheet.rows))):
            if any(map(looks_like_reading, sheet.rows[number])) and not _score(
                sheet.rows[number], vocabulary
            ):
                break
            band.append(number)
        return max(band, key=lambda number: _standing(sheet.rows[number], vocabulary))

    anchors = [best_from(good)]
    labels = {c for row in sheet.rows[good : anchors[0] + 1] for c in row[:_HEADER_ROWS]}
    labels = {cell for cell in labels if vocabulary.meaning(cell).role in _KEYS}
    for number in range(anchors[0] + 1, len(sheet.rows)):
        if not labels.isdisjoint(sheet.rows[number][:_HEADER_ROWS]):
            since = sheet.rows[anchors[-1] + 1 : number]
            if number > anchors[-1] and any(any(map(looks_like_reading, row)) for row in since):
                anchors.append(best_from(number))
    return anchors


def _heads_data(row: Sequence[Cell], following: Sequence[Cell], vocabulary: Vocabulary) -> bool:
    return any(
        vocabulary.meaning(cell).substance and looks_like_reading(under)
        for cell, under in zip(row, following, strict=True)
    )


def _header_top(sheet: Sheet, anchor: int, vocabulary: Vocabulary) -> int:
    """Return the first row of a header: rows of groups and units join it, titles do not."""
    top = anchor
    while top > max(anchor - _HEADER_ROWS, 0):
        row = sheet.rows[top - 1]
        if sheet.transposed and anchor <= _HEADER_ROWS:
            return 0
        is_title = _distinct(row) < 2 and text_of(row[0])
        is_data = any(map(looks_like_reading, row)) and not any(map(label_kind, row))
        if is_title or is_data or not _distinct(row):
            break
        if any(re.search(r":\s*\S", text_of(cell)) for cell in row[:1]):
            break
        top -= 1
    return top


def _table(
    sheet: Sheet, top: int, anchor: int, stop: int, titles: list[str], vocabulary: Vocabulary
) -> Table:
    rows = sheet.rows
    start = anchor + 1
    while start < stop and not sheet.headed and _continues_header(rows[start], vocabulary):
        start += 1
    above, below = list(rows[top:anchor]), list(rows[anchor + 1 : start])
    everything = [True] * len(rows[anchor])
    draft = read_columns(rows[anchor], above, below, everything, vocabulary)
    labelled = [
        column.index
        for column in draft
        if (not column.holds_results if sheet.transposed else column.role in NAMES | DEPTHS)
        and (column.role or column.index < _first_result(draft))
    ]

    data, limits, remarks, left_out = [], None, list(titles), []
    for number in [*range(top, anchor), *range(anchor + 1, stop)]:
        row = rows[number]
        first = next((cell for cell in row if cell != ""), "")
        labels = [first, *(row[index] for index in labelled)]
        kind, label = next(((k, c) for c in labels if (k := label_kind(c))), (None, first))
        if kind == "limit" and limits is None:
            limits = number
        elif number < start:
            continue
        elif kind == "unit":
            below.append(row)
        elif kind == "note" or (_is_banner(row) and not sheet.headed):
            remarks += dict.fromkeys(filter(None, map(text_of, row)))
        elif kind:
            left_out.append(text_of(label))
        elif first != "":
            data.append(number)

    _refuse_overflow(sheet, range(top, start), data)
    filled = [any(rows[number][index] != "" for number in data) for index in range(len(everything))]
    if sheet.transposed:
        filled = _without_banners(sheet, data, anchor, filled, remarks)
    columns = read_columns(rows[anchor], above, below, filled, vocabulary)
    if sheet.transposed and data:
        columns = _with_corner_as_location(columns, rows[data[0]])
    return Table(sheet, columns, data, limits, remarks, left_out)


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


def _continues_header(row: Sequence[Cell], vocabulary: Vocabulary) -> bool:
    """Rows of units, sub-headings and limits may lie between the main row and the data."""
    if not any(map(looks_like_reading, row)):
        meanings = [vocabulary.meaning(cell) for cell in row]
        named = sum(bool(m.role or m.unit or m.substance) for m in meanings)
        return bool(named) or not _distinct(row)
    return sum(vocabulary.meaning(cell).role in _OF_A_SAMPLE for cell in row) > 1


def _is_banner(row: Sequence[Cell]) -> bool:
    """One piece of text, perhaps merged across the table."""
    cells = set(row) - {""}
    return len(cells) == 1 and not looks_like_reading(cells.pop())


def _without_banners(
    sheet: Sheet, data: list[int], anchor: int, filled: list[bool], remarks: list[str]
) -> list[bool]:
    """In a turned sheet, titles, section headings and notes are columns."""
    kept: list[bool] = []
    for index, has_data in enumerate(filled):
        line = [sheet.rows[number][index] for number in [*range(anchor + 1), *data]]
        note = label_kind(next((cell for cell in line if cell != ""), "")) == "note"
        banner = _is_banner(line) and not any(map(looks_like_reading, line))
        if note or (banner and not any(kept)):
            remarks += dict.fromkeys(filter(None, map(text_of, line)))
        kept.append(has_data and not note and not banner)
    return kept


def _with_corner_as_location(columns: list[Column], first: Sequence[Cell]) -> list[Column]:
    """In a transposed table, the row headed "Analyte" and "Unit" goes on to name the samples."""
    named = any(column.role in NAMES for column in columns)

    def is_corner(column: Column) -> bool:
        cell = first[column.index]
        true_to_role = {"unit": parse_unit(text_of(cell)), "limit": looks_like_reading(cell)}
        labels_an_axis = column.role in ("substance", "value", "unit", "limit", "cas")
        return labels_an_axis and not column.substance and not true_to_role.get(column.role or "")

    corner = "ignore" if named else "location"
    return [replace(column, role=corner) if is_corner(column) else column for column in columns]
