"""What one heading means: a role such as depth, or a substance, with any unit that it gives."""

import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from spatialrisk.errors import InputError, did_you_mean
from spatialrisk.samples.names import find_substance
from spatialrisk.samples.parsing.units import Unit, find_length_unit, find_unit
from spatialrisk.samples.sheet import Cell, text_of
from spatialrisk.standards import Standard, Substance

# Roles that belong to one substance's column, as "Lead qualifier" does.
COMPANIONS = ("unit", "qualifier", "detected", "limit")

_SYSTEM = re.compile(
    r"cgcs ?2000|wgs ?-?84|gda ?\d+|nad ?\d+|osgb ?(36)?|(国家)?2000(坐标系)?|bg[ls]"
)
_COMPANION = re.compile(r"(.+?)[\s_(\-]+([a-z ]+|[一-鿿]+)\)?", re.IGNORECASE)


@dataclass(frozen=True)
class Meaning:
    """`rank` orders claims to one role: lower wins, and the user's own word is -1."""

    role: str | None = None
    substance: Substance | None = None
    unit: Unit | None = None
    length_unit: str | None = None
    rank: int = 0


class Vocabulary:
    """Reads headings, with the user's own names for columns laid over the built-in ones."""

    def __init__(self, standard: Standard, columns: Mapping[str, str], file: str) -> None:
        self.standard = standard
        self._given = {_key(name): self._meant(text, file) for name, text in columns.items()}
        self._unused = {_key(name): name for name in columns}
        self._known: dict[Cell, Meaning] = {}

    @property
    def unused(self) -> list[str]:
        """The user's names that no heading has matched."""
        return list(self._unused.values())

    def meaning(self, cell: Cell) -> Meaning:
        """Return what a cell would mean as a heading."""
        if cell not in self._known:
            self._known[cell] = self._read(text_of(cell))
        return self._known[cell]

    def _read(self, text: str) -> Meaning:
        unit, bare = find_unit(text)
        length_unit, short = (None, bare) if unit else find_length_unit(bare.replace("_", " "))
        for key in (_key(text), _key(short)):
            if given := self._given.get(key):
                self._unused.pop(key, None)
                return replace(given, unit=given.unit or unit, length_unit=length_unit)
        if not re.search(r"[^\W\d]|\d-\d\d-\d$", text):
            return Meaning()
        role, rank = (None, 0) if short.strip() in ("Sn", "sn") else role_of(short)
        if role and (not unit or role in ("value", "limit", "ignore", "unit", "substance")):
            return Meaning(role, None, unit, length_unit, rank)
        if substance := find_substance(bare, self.standard):
            return Meaning(None, substance, unit)
        if (found := _COMPANION.fullmatch(bare.strip(" ()"))) and (
            (role := role_of(found[2])[0]) in COMPANIONS
            and (substance := find_substance(found[1], self.standard))
        ):
            return Meaning(role, substance, unit)
        return Meaning(unit=unit)

    def _meant(self, text: str, file: str) -> Meaning:
        if text in _patterns():
            return Meaning(text, rank=-1)
        unit, name = find_unit(text)
        if substance := find_substance(name, self.standard):
            return Meaning(None, substance, unit, rank=-1)
        choices = [*_patterns(), *self.standard.substances]
        raise InputError(
            f'{file}: columns names "{text}", which is neither a role nor a known substance.'
            f"{did_you_mean(text, choices)}\nThe roles include location, easting, northing, top, "
            "bottom, depth, date, substance, value, unit and ignore. To map a substance of your "
            "own, give it a target."
        )


def role_of(text: str) -> tuple[str | None, int]:
    """Return the role that a heading names, and its rank. A heading may be in two languages."""
    text = _SYSTEM.sub("", text.lower())
    key = _key(text)
    halves = re.sub("[^一-鿿]", "", key), re.sub("[一-鿿]", "", key)
    if all(halves) and (found := _match(key))[0] is None:
        chinese, latin = map(_match, halves)
        return chinese if chinese[0] == latin[0] else found
    return _match(key)


def _match(key: str) -> tuple[str | None, int]:
    for role, patterns in _patterns().items():
        for rank, pattern in enumerate(patterns):
            if pattern.fullmatch(key):
                return role, rank
    return None, 0


def _key(text: str) -> str:
    return re.sub(r"[^\w<>]|_", "", text_of(text).lower())


@cache
def _patterns() -> dict[str, list[re.Pattern[str]]]:
    table = tomllib.loads(Path(__file__).with_name("roles.toml").read_text(encoding="utf-8"))
    return {role: list(map(re.compile, patterns)) for role, patterns in table.items()}
