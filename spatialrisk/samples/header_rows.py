"""Find the rows of a sheet that are headers."""

import re
from collections.abc import Sequence

from spatialrisk.samples.headings import Vocabulary
from spatialrisk.samples.parsing.readings import looks_like_reading
from spatialrisk.samples.row_kinds import distinct, label_kind
from spatialrisk.samples.sheet import Cell, Sheet, text_of
from spatialrisk.samples.table import KEYS, OF_A_SAMPLE

HEADER_ROWS = 4

_HEADER_SEARCH = 100
_MOST_CRITERIA = 30


def find_anchors(sheet: Sheet, vocabulary: Vocabulary) -> list[int]:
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
        for number in range(start + 1, min(start + HEADER_ROWS, len(sheet.rows))):
            if any(map(looks_like_reading, sheet.rows[number])) and not _score(
                sheet.rows[number], vocabulary
            ):
                break
            band.append(number)
        return max(band, key=lambda number: _standing(sheet.rows[number], vocabulary))

    anchors = [best_from(good)]
    labels = {c for row in sheet.rows[good : anchors[0] + 1] for c in row[:HEADER_ROWS]}
    restarts = KEYS | {"substance"} if sheet.transposed else KEYS
    labels = {cell for cell in labels if vocabulary.meaning(cell).role in restarts}
    for number in range(anchors[0] + 1, len(sheet.rows)):
        if not labels.isdisjoint(sheet.rows[number][:HEADER_ROWS]):
            since = sheet.rows[anchors[-1] + 1 : number]
            if number > anchors[-1] and any(any(map(looks_like_reading, row)) for row in since):
                anchors.append(best_from(number))
    return anchors


def header_top(sheet: Sheet, anchor: int, is_first: bool, vocabulary: Vocabulary) -> int:
    """Return the first row of a header: rows of groups and units join it, titles do not."""
    top = anchor
    while top > max(anchor - HEADER_ROWS, 0):
        row = sheet.rows[top - 1]
        if sheet.transposed and is_first and anchor <= HEADER_ROWS:
            return 0
        is_title = distinct(row) < 2 and text_of(row[0])
        is_data = any(map(looks_like_reading, row)) and not any(map(label_kind, row))
        if is_title or is_data or not distinct(row):
            break
        if any(re.search(r":\s*\S", text_of(cell)) for cell in row[:1]):
            break
        top -= 1
    return top


def header_end(sheet: Sheet, top: int, anchor: int, stop: int, vocabulary: Vocabulary) -> int:
    """Return the first row after a header."""
    rows, end = sheet.rows, anchor + 1
    if sheet.headed:
        return end

    def has_key(row: Sequence[Cell]) -> bool:
        return any(vocabulary.meaning(cell).role in KEYS for cell in row)

    # Rows of criteria may part the substances' names from the headings of location and depth.
    if not any(map(has_key, rows[top:end])):
        for number in range(end, min(end + _MOST_CRITERIA, stop)):
            if has_key(rows[number]) and _continues_header(rows[number], vocabulary):
                end = number + 1
                break
    while end < stop and _continues_header(rows[end], vocabulary):
        end += 1
    return end


def _score(row: Sequence[Cell], vocabulary: Vocabulary) -> float:
    """How much a row looks like the main row of a header. Substances count most."""
    meanings = [vocabulary.meaning(cell) for cell in dict.fromkeys(row) if isinstance(cell, str)]
    roles = {meaning.role for meaning in meanings} - {None, "method", "ignore"}
    substances = {meaning.substance.name for meaning in meanings if meaning.substance}
    if sum(map(looks_like_reading, row)) > len(roles) + len(substances) - 1:
        return 0
    return len(roles) + 2 * len(substances) + len(roles & KEYS) / 2


def _standing(row: Sequence[Cell], vocabulary: Vocabulary) -> tuple[int, float]:
    """Among the rows of one header, the main one names the most substances."""
    substances = {vocabulary.meaning(cell).substance for cell in row} - {None}
    return len(substances), _score(row, vocabulary)


def _heads_data(row: Sequence[Cell], following: Sequence[Cell], vocabulary: Vocabulary) -> bool:
    return any(
        vocabulary.meaning(cell).substance and looks_like_reading(under)
        for cell, under in zip(row, following, strict=True)
    )


def _continues_header(row: Sequence[Cell], vocabulary: Vocabulary) -> bool:
    """Rows of units, sub-headings and limits may lie between the main row and the data."""
    if not any(map(looks_like_reading, row)):
        meanings = [vocabulary.meaning(cell) for cell in row]
        named = sum(bool(m.role or m.unit or m.substance) for m in meanings)
        return bool(named) or not distinct(row)
    # Among results, N, Y and E are flags rather than the headings of coordinates.
    words = {cell for cell in row if len(text_of(cell)) > 1}
    return sum(vocabulary.meaning(cell).role in OF_A_SAMPLE for cell in words) > 1
