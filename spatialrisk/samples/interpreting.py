"""Settle the substance, medium, unit and value of each of a table's results."""

import re
from collections import defaultdict
from dataclasses import dataclass

import numpy as np
import pandas as pd

from spatialrisk.language import Text, listing, say
from spatialrisk.samples.columns import Column
from spatialrisk.samples.fields import unreadable
from spatialrisk.samples.headings import Vocabulary
from spatialrisk.samples.media import LEACHATE, Setting, medium_named, settle
from spatialrisk.samples.parsing import Unreadable
from spatialrisk.samples.parsing.numbers import not_given
from spatialrisk.samples.parsing.readings import Reading, parse_reading
from spatialrisk.samples.parsing.units import Unit, find_unit, parse_unit
from spatialrisk.samples.sheet import Cell
from spatialrisk.standards import Substance

_PURE = 1e6  # mg/kg
_NO = frozenset({"false", "n", "no", "0", "f", "否", "未检出", "nd"})
_UNIT_REMEDY = (
    "Write a unit such as mg/kg or µg/L, or leave the substance out with "
    'columns = { "Its name" = "ignore" }.'
)


@dataclass(frozen=True)
class _Kind:
    """What all results with one name, matrix and unit have in common."""

    substance: str
    cas: str | None
    known: bool
    medium: str
    factor: float


class Interpreter:
    """Reads the results of one table. Each distinct name, unit and cell is worked out once."""

    def __init__(
        self, setting: Setting, vocabulary: Vocabulary, decimal: str | None, warnings: list[Text]
    ) -> None:
        self._setting, self._vocabulary = setting, vocabulary
        self._decimal, self._warnings = decimal, warnings
        self._sheet = setting.table.sheet
        self._columns = {column.index: column for column in setting.table.columns}
        self._left_out: dict[Text, list[str]] = defaultdict(list)

    def read(self, records: pd.DataFrame) -> pd.DataFrame:
        """Return the records that are concentrations, with their values in the standard units."""
        kinds: dict[tuple[object, ...], _Kind | Text | None] = {}
        kept, rows, above = [], [], []
        fields = ["row", "column", "name", "cas", "medium", "types", "unit", "cell", "qualifier"]
        columns = [records[field].tolist() for field in [*fields, "limit", "limit_unit"]]
        for number, record in enumerate(zip(*columns, self._flagged_absent(records), strict=True)):
            row, index, name, cas, matrix, types, unit, cell, qualifier, *limit, absent = record
            column = self._columns[index]
            try:
                reading = parse_reading(
                    cell, self._decimal, f"< {qualifier}" if absent else qualifier
                )
                failure = None
            except Unreadable as error:
                reading, failure = Reading(None), error
            if reading is None:
                continue
            unit = unit or (limit[1] if reading.value is None else "")
            key = (index, name, cas, matrix or types, unit, reading.unit)
            if key not in kinds:
                kinds[key] = self._kind(row, column, *key[1:])
            if (kind := kinds[key]) is None:
                continue
            if isinstance(kind, _Kind) and failure and kind.known:
                what = f"a result for {name or column.heading}"
                raise unreadable(self._sheet.place(row, index), cell, what, failure)
            if isinstance(kind, Text) or failure or reading.rejected:
                other = say("not numbers") if failure else say("rejected by the laboratory")
                self._left_out[kind if isinstance(kind, Text) else other].append(
                    name or column.heading
                )
                continue
            value = (
                self._limit(kind, *limit) if reading.value is None else reading.value * kind.factor
            )
            if kind.medium == "soil" and value > _PURE:
                remedy = f"That is {value:,.0f} mg/kg, more than the soil weighs. Check the unit."
                raise unreadable(self._sheet.place(row, index), cell, "a concentration", remedy)
            kept.append(number)
            rows.append(
                (kind.substance, kind.cas, kind.known, kind.medium, value, reading.detected)
            )
            if reading.above_range:
                above.append(f"{records['location'].iloc[number]} ({name or column.heading})")
        self._report(len(rows), above)
        names = ["substance", "cas", "known", "medium", "value", "detected"]
        found = pd.DataFrame(rows, columns=names, index=records.index[kept])
        return records.iloc[kept].assign(
            **found.astype({"value": float, "detected": bool, "known": bool})
        )

    def _flagged_absent(self, records: pd.DataFrame) -> list[bool]:
        """Some laboratories write "not detected" on every row; then only the result can tell."""
        absent = records["detected"].str.lower().isin(_NO)
        stated = records["detected"] != ""
        marked = records["cell"].map(lambda cell: str(cell).lstrip().startswith("<"))
        if absent.any() and absent.equals(stated) and marked.any() and not marked[stated].all():
            self._warnings.append(
                say(
                    "{file}: the detect flag is the same on every row, so it is ignored and the "
                    "text of each result decides.",
                    file=self._sheet.title,
                )
            )
            return [False] * len(records)
        return list(absent)

    def _kind(
        self,
        row: int,
        column: Column,
        name: str,
        cas: str,
        matrix: str,
        unit: str,
        own: Unit | None,
    ) -> _Kind | Text | None:
        place = self._sheet.place(row, column.index)
        meaning = self._vocabulary.meaning(name)
        if meaning.role == "ignore" and meaning.rank < 0:
            return None
        medium = next(filter(None, map(medium_named, matrix.split("|"))), None)
        if LEACHATE in (medium, medium_named(name)) or self._is_leached(column, unit):
            return say("leaching tests")
        substance = column.substance or meaning.substance or self._by_number(name, cas)
        stated = "" if not_given(unit) else unit
        found = own or parse_unit(stated) or meaning.unit or column.unit
        stated = "" if own or parse_unit(stated) else stated or column.unit_text
        if not substance and (stated or not (found or self._setting.units) or "%" in unit):
            return say("not concentrations")
        if stated:
            raise unreadable(place, stated, f"a unit for {name or column.heading}", _UNIT_REMEDY)
        settled = settle(self._setting, medium, found, place, self._warnings)
        if isinstance(settled, Text):
            return settled
        if substance:
            return _Kind(substance.name, substance.cas, True, *settled)
        return _Kind(re.sub(r"\(\s*\)", "", find_unit(name)[1]).strip(), None, False, *settled)

    def _is_leached(self, column: Column, unit_text: str) -> bool:
        """A section's end is not always marked, so only what is per litre counts as within it."""
        unit = parse_unit(unit_text) or column.unit
        return medium_named(column.group) == LEACHATE and bool(unit and unit.kind == "water")

    def _by_number(self, name: str, cas: str) -> Substance | None:
        if not re.fullmatch(r"\d+-\d\d-\d", cas):
            return None
        if substance := self._vocabulary.standard.find(cas):
            self._warnings.append(
                say(
                    '"{name}" is taken as {substance} by its CAS number, {cas}.',
                    name=name,
                    substance=substance.label,
                    cas=cas,
                )
            )
        return substance

    def _limit(self, kind: _Kind, cell: Cell, unit_text: str) -> float:
        """The detection limit from its own row or column, for a bare "ND"."""
        try:
            reading = parse_reading(cell, self._decimal)
        except Unreadable:
            return np.nan
        if reading is None or reading.value is None:
            return np.nan
        unit = reading.unit or parse_unit(unit_text)
        return reading.value * (unit.factor if unit else kind.factor)

    def _report(self, kept: int, above_range: list[str]) -> None:
        file = self._sheet.title
        total = kept + sum(map(len, self._left_out.values()))
        for reason, names in self._left_out.items():
            self._warnings.append(
                say(
                    "{file}: {count} of {total} results are left out ({reason}): {names}.",
                    file=file,
                    count=len(names),
                    total=total,
                    reason=reason,
                    names=listing(dict.fromkeys(names), most=8),
                )
            )
        if above_range:
            self._warnings.append(
                say(
                    '{file}: results given as ">" a value are taken at that value, which '
                    "understates them: {names}.",
                    file=file,
                    names=listing(above_range),
                )
            )
