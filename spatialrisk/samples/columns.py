"""Give each column of a table its meaning, from the one or more rows of its header."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from spatialrisk.samples.headings import COMPANIONS, Meaning, Vocabulary
from spatialrisk.samples.parsing.numbers import not_given
from spatialrisk.samples.parsing.readings import looks_like_reading
from spatialrisk.samples.parsing.units import Unit, find_length_unit, parse_unit
from spatialrisk.samples.sheet import Cell, text_of
from spatialrisk.standards import Substance

# Boron, fluoride and others share their symbol with everyday labels.
_NEEDS_A_UNIT = re.compile(r"[A-UW-Za-uw-z]")


@dataclass(frozen=True)
class Column:
    """A column with a role, a substance, both (the qualifiers of lead, say) or neither.

    `unit_text` keeps a stated unit that was not understood. `borrowed` marks a unit that comes
    from a heading or a cell to the left. `group` is the heading of its section.
    """

    index: int
    heading: str
    role: str | None = None
    substance: Substance | None = None
    unit: Unit | None = None
    unit_text: str = ""
    borrowed: bool = False
    group: str = ""
    length_unit: str | None = None
    rank: int = 0

    @property
    def holds_results(self) -> bool:
        """Whether the cells are lab results."""
        return self.role == "value" or (self.role is None and self.substance is not None)


def read_columns(
    anchor: Sequence[Cell],
    above: Sequence[Sequence[Cell]],
    below: Sequence[Sequence[Cell]],
    filled: Sequence[bool],
    vocabulary: Vocabulary,
) -> list[Column]:
    """Read a header whose main row is `anchor`. `filled` says which columns hold any data."""
    anchor = _without_shared_prefix(anchor, vocabulary)
    columns = [
        _column(
            index, cell, [row[index] for row in above], [row[index] for row in below], vocabulary
        )
        for index, cell in enumerate(anchor)
    ]
    for row in [*below, *above]:
        if any(vocabulary.meaning(cell).role == "unit" or _is_unit(cell) for cell in row):
            columns = _with_unit_row(columns, row, vocabulary)
    columns = _with_group_units(columns, above, filled, vocabulary)
    return [column for column in columns if filled[column.index] or column.role == "value"]


def _is_unit(cell: Cell) -> bool:
    return isinstance(cell, str) and parse_unit(cell) is not None


def _without_shared_prefix(row: Sequence[Cell], vocabulary: Vocabulary) -> Sequence[Cell]:
    """Databases export top5_as, top5_pb and top5_depth."""
    texts = list(map(text_of, row))
    unknown = [t for t in texts if "_" in t and not _understood(vocabulary.meaning(t))]
    prefixes = Counter(text.split("_")[0] for text in unknown)
    if len(shared := [prefix for prefix, count in prefixes.items() if count >= 3]) != 1:
        return row
    if vocabulary.meaning(shared[0]).substance or re.search("(?i)leach|tclp|err|lo[dr]", shared[0]):
        return row
    short = {text: text.removeprefix(f"{shared[0]}_") for text in unknown}
    # What is left of top5_y is yttrium, not a coordinate.
    return [short[t] if t in short and short[t].lower() not in "xyen" else t for t in texts]


def _understood(meaning: Meaning) -> bool:
    return bool(meaning.role or meaning.substance)


def _column(
    index: int, cell: Cell, above: list[Cell], below: list[Cell], vocabulary: Vocabulary
) -> Column:
    main = vocabulary.meaning(cell)
    upper = [vocabulary.meaning(one) for one in reversed(above)]
    lower = [vocabulary.meaning(one) for one in reversed(below)]
    heading = next(filter(None, map(text_of, [cell, *below, *reversed(above)])), "")
    stack = [*lower, main, *upper]
    if given := next((meaning for meaning in stack if meaning.rank < 0), None):
        main, lower, upper = given, [], []
    # A group's name above an unknown name must not be taken for the substance itself.
    naming = [main, *lower, *(upper if not text_of(cell) or main.role else [])]
    substance = next((meaning.substance for meaning in naming if meaning.substance), None)
    roles = [meaning for meaning in [*lower, main, *upper] if meaning.role]
    if substance:
        own = [m for m in [*lower, main] if m.role in (*COMPANIONS, "method", "ignore")]
        roles = own[:1]
    elif text_of(cell) and not main.role:
        roles = [meaning for meaning in lower if meaning.role]
    else:
        # The corner of a transposed table carries the labels of both its axes.
        roles.sort(
            key=lambda m: (
                m.role in ("substance", "unit", "limit", "cas", "method", "ignore", "value")
            )
        )
    texts = [text_of(one) for one in [*below, cell, *above]]
    lengths = [m.length_unit for m in stack] + [_bare_length(text) for text in texts]
    unit = next((meaning.unit for meaning in [main, *lower] if meaning.unit), None)
    return Column(
        index,
        heading,
        role=roles[0].role if roles else None,
        substance=substance,
        unit=unit,
        length_unit=next(filter(None, lengths), None),
        rank=roles[0].rank if roles else main.rank,
    )


def _bare_length(text: str) -> str | None:
    unit, rest = find_length_unit(text)
    return None if re.search(r"\w", rest.lower().replace("bgl", "")) else unit


def _with_unit_row(
    columns: list[Column], row: Sequence[Cell], vocabulary: Vocabulary
) -> list[Column]:
    changed, last = [], None
    for column, cell in zip(columns, row, strict=True):
        text = text_of(cell)
        meaning = vocabulary.meaning(cell)
        last = parse_unit(text) if text else last
        if column.holds_results and not column.unit and not _understood(meaning):
            if not text:
                column = replace(column, unit=last, borrowed=last is not None)
            elif not not_given(text):
                column = replace(column, unit=last, unit_text="" if last else text)
        changed.append(column)
    return changed


def _with_group_units(
    columns: list[Column],
    above: Sequence[Sequence[Cell]],
    filled: Sequence[bool],
    vocabulary: Vocabulary,
) -> list[Column]:
    """A heading such as "VOCs (µg/kg)" gives its unit to the substances that follow it."""
    changed, group, section = [], None, ""
    for column in columns:
        over = [row[column.index] for row in above if text_of(row[column.index])]
        stated = next(filter(None, (vocabulary.meaning(cell).unit for cell in over)), None)
        if not filled[column.index] and column.heading and not column.substance:
            group, section = column.unit or stated, column.heading
        elif over and not column.role:
            group = stated or (group if all(map(looks_like_reading, over)) else None)
        column = replace(column, group=" ".join(map(text_of, over)) or section)
        if column.holds_results and group and not column.unit and not column.unit_text:
            column = replace(column, unit=group, borrowed=not stated)
        if _NEEDS_A_UNIT.fullmatch(column.heading) and not column.unit and column.rank >= 0:
            column = replace(column, substance=None)
        changed.append(column)
    return changed
