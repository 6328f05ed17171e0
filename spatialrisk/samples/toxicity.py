"""Read a table of toxicity tests, one a row, into sets by substance and duration."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from math import isclose
from pathlib import Path

from spatialrisk.ecology.deriving import POSSIBLE
from spatialrisk.ecology.records import MG_PER_LITRE, Condition, Duration, Toxicity
from spatialrisk.errors import InputError, existing
from spatialrisk.language import Text, say
from spatialrisk.samples import toxicity_words as words
from spatialrisk.samples.containers import open_sheets
from spatialrisk.samples.fields import decimal_mark_of, unreadable
from spatialrisk.samples.names import find_substance
from spatialrisk.samples.parsing import Unreadable
from spatialrisk.samples.parsing.numbers import NUMBER, parse_number
from spatialrisk.samples.parsing.units import find_unit, parse_unit
from spatialrisk.samples.sheet import Cell, text_of
from spatialrisk.samples.toxicity_layout import Block, find_blocks
from spatialrisk.standards import Standard

_BOUND = re.compile(r"(?:[<>]=?|[≤≥]|大于|小于)\s*")
_RANGE = re.compile(rf"({NUMBER})\s*(?:-|~|to)\s*({NUMBER})")


@dataclass(frozen=True)
class ToxicityTable:
    """Tests by substance and duration, in the table's order, with all values in `unit`."""

    unit: str
    sets: dict[tuple[str | None, Duration], list[Toxicity]]


@dataclass(frozen=True)
class _Entry:
    substance: str | None
    duration: Duration
    factor: float | None
    test: Toxicity


def read_toxicity(
    path: Path, standard: Standard, unit: str | None, duration: str | None, warnings: list[Text]
) -> ToxicityTable:
    """Read every toxicity table in a file. `unit` and `duration` serve rows that give none."""
    try:
        factor = _factor(unit) if unit else None
    except Unreadable as error:
        raise unreadable(path.name, unit or "", "a unit", error) from None
    try:
        lasting = words.parse_duration(duration) if duration else None
    except Unreadable as error:
        raise unreadable(path.name, duration or "", "a duration", error) from None
    entries: list[_Entry] = []
    sheets = open_sheets(existing(path, "a table of toxicity values"), warnings)
    for sheet in sheets:
        blocks = list(find_blocks(sheet, warnings))
        if not blocks and sheet.rows:
            warnings.append(say("{sheet} has no toxicity table.", sheet=sheet.title))
        for block in blocks:
            entries += _entries(block, factor, lasting, warnings)
    if not entries:
        raise InputError(
            f"{path.name}: no rows were found under headings for the species and the value.\n"
            "Give one test a row, under the headings species, value, unit and duration "
            "(物种, 毒性值, 单位, 毒性类型)."
        )
    return _gathered(entries, standard)


def substance_name(written: str, standard: Standard) -> str:
    """Return the standard's name for a substance, or else what was written."""
    found = find_substance(written, standard)
    return found.name if found else written


def _gathered(entries: list[_Entry], standard: Standard) -> ToxicityTable:
    factors = [entry.factor for entry in entries if entry.factor]
    only = (u for u, size in MG_PER_LITRE.items() if all(isclose(size, f) for f in factors))
    unit = next(only, "µg/L")
    written = dict.fromkeys(entry.substance for entry in entries if entry.substance)
    spelt: dict[str, str] = {}
    names = {w: spelt.setdefault(w.casefold(), substance_name(w, standard)) for w in written}
    species: dict[str, str] = {}
    sets = defaultdict(list)
    for entry in entries:
        test = entry.test
        name = species.setdefault(re.sub(r"[\s._]", "", test.species.casefold()), test.species)
        value = test.value
        if value and entry.factor and not isclose(entry.factor, MG_PER_LITRE[unit]):
            value *= entry.factor / MG_PER_LITRE[unit]
        key = names.get(entry.substance or ""), entry.duration
        sets[key].append(replace(test, species=name, value=value))
    return ToxicityTable(unit, dict(sets))


def _entries(
    block: Block, factor: float | None, duration: Duration | None, warnings: list[Text]
) -> Iterator[_Entry]:
    values = {block.cell(row, "value") for row in block.rows}
    decimal = decimal_mark_of(values, block.sheet, warnings)
    if find_unit(block.heading)[0]:
        try:
            factor = _factor(block.heading, within=True)
        except Unreadable as error:
            raise unreadable(block.sheet.title.en, block.heading, "a unit", error) from None
    duration = duration or _duration_in(block.heading) or _duration_in(block.sheet.name or "")
    above: dict[str, Cell] = {}
    filled = []
    for row in block.rows:
        # A name written once for several rows, as merged cells leave it.
        for role in ("species", "substance"):
            if text := text_of(block.cell(row, role)):
                above[role] = text
            elif role in block.columns:
                if role not in above:
                    raise InputError(f"{block.place(row, role)}: it is empty.\nName the {role}.")
                filled.append(block.place(row, role))
        test = _test(block, row, str(above["species"]), decimal)
        own = block.read(row, "unit", _factor) or factor
        if find_unit(text_of(block.cell(row, "value")))[0]:
            own = block.read(row, "value", partial(_factor, within=True))
        lasting = block.read(row, "duration", words.parse_duration) or duration
        if own is None and test.value:
            raise InputError(
                f"{block.place(row, 'unit')}: the value has no unit.\n"
                'Give it in a column "unit", or for the whole table with --unit ug/L or mg/L.'
            )
        if lasting is None:
            raise InputError(
                f"{block.place(row, 'duration')}: the test is neither acute nor chronic.\n"
                'Say which in a column "duration", or for the whole table with --duration.'
            )
        yield _Entry(str(above.get("substance", "")) or None, lasting, own, test)
    if filled:
        warnings.append(
            say(
                "{count} empty names are taken from the row above. The first is {place}.",
                count=len(filled),
                place=filled[0],
            )
        )


def _test(block: Block, row: int, species: str, decimal: str | None) -> Toxicity:
    read = partial(block.read, row)

    def name(role: str) -> str | None:
        return block.read(row, role, lambda cell: text_of(cell).casefold())

    def level(condition: Condition) -> float | None:
        return block.read(row, condition, partial(_level, condition=condition))

    bounds = (_BOUND.match(text_of(block.cell(row, role))) for role in ("value", "qualifier"))
    return Toxicity(
        place=block.sheet.place(row),
        species=species,
        value=read("value", partial(_value, decimal=decimal)),
        endpoint=read("endpoint", words.parse_endpoint),
        effect=name("effect"),
        life_stage=read("life_stage", words.parse_stage),
        exposure=read("exposure", words.parse_exposure),
        measured=read("measured", words.parse_answer),
        study=name("study"),
        family=name("family"),
        trophic_level=name("trophic_level"),
        important=bool(read("important", words.parse_answer)),
        salinity=level("salinity"),
        temperature=level("temperature"),
        ph=level("ph"),
        censored=any(bounds),
        excluded=read("use", words.parse_answer) is False,
    )


def _value(cell: Cell, decimal: str | None) -> float:
    if isinstance(cell, str):
        cell = _BOUND.sub("", find_unit(cell)[1], count=1).strip()
    try:
        value = parse_number(cell, decimal)
    except Unreadable:
        raise Unreadable(
            "Write one number, without thousands separators, or leave the cell empty."
        ) from None
    if value <= 0:
        raise Unreadable("A toxicity value must be positive. Correct it, or remove the row.")
    if not 1e-15 < value < 1e15:
        raise Unreadable("No concentration is of that size. Correct it, or remove the row.")
    return value


def _factor(cell: Cell, within: bool = False) -> float:
    """Return the size of a unit in mg/L."""
    unit = find_unit(text_of(cell))[0] if within else parse_unit(text_of(cell))
    if unit is None or unit.kind not in ("water", "ratio"):
        raise Unreadable("Write a mass in a volume of water, such as mg/L, ug/L or ng/L.")
    return unit.factor


def _level(cell: Cell, condition: Condition) -> float:
    """Read a condition. A range or a tolerance counts as its middle."""
    text = re.sub(r"(?i)\s*(±.*|°\s*c|‰|psu|ppt)$", "", text_of(cell))
    ends = found.groups() if (found := _RANGE.fullmatch(text)) else (text,)
    level = sum(parse_number(end, "," if "," in end else ".") for end in ends) / len(ends)
    low, high = POSSIBLE[condition]
    if not low <= level <= high:
        raise Unreadable(f"Write a number from {low} to {high}.")
    return level


def _duration_in(text: str) -> Duration | None:
    acute = bool(re.search(r"(?i)\b(acute|sav|atv)\b|急性", text))
    chronic = bool(re.search(r"(?i)\b(chronic|scv|ctv)\b|慢性", text))
    return None if acute == chronic else "acute" if acute else "chronic"
