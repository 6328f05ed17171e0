"""A standard: its substances, land uses, parameters and list of pathways."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from functools import cached_property
from typing import TypeVar

from spatialrisk.errors import InputError
from spatialrisk.language import Text
from spatialrisk.standards.substance import Substance, is_cas_number, name_key

Value = TypeVar("Value")

SOIL_LIMITS = ("screening", "intervention")


def with_volatile_shares(given: Mapping[str, Value], known: Collection[str]) -> dict[str, Value]:
    """Let a given SAF or WAF hold for the volatile group too, unless that has its own given."""
    values = dict(given)
    for share in ("SAF", "WAF"):
        if share in given and f"{share}_volatile" in known:
            values.setdefault(f"{share}_volatile", given[share])
    return values


@dataclass(frozen=True)
class Parameter:
    """A standard's value for one symbol, or None if it is optional.

    `range` names the values that are possible.
    """

    symbol: str
    label: Text
    unit: str
    range: str
    value: float | str | None
    source: str


@dataclass(frozen=True)
class LandUse:
    """Who is exposed on one kind of land, and the parameters that describe it.

    `without` names the standard's pathways that do not occur here.
    """

    label: Text
    cancer_receptors: tuple[str, ...]
    noncancer_receptor: str
    parameters: Mapping[str, Parameter] = field(repr=False)
    without: tuple[str, ...] = ()

    @property
    def has_children(self) -> bool:
        """Whether children are among the exposed."""
        return "child" in self.cancer_receptors


@dataclass(frozen=True, eq=False)
class Standard:
    """Everything that differs between standards. The equations are in spatialrisk.risk.

    `backgrounds` gives mg/kg by parent material and substance name. `equations` are the
    document's own numbers for steps.
    """

    name: str
    title: Text
    land_uses: Mapping[str, LandUse] = field(repr=False)
    pathways: tuple[str, ...] = field(repr=False)
    substances: Mapping[str, Substance] = field(repr=False)
    backgrounds: Mapping[str, Mapping[str, float]] = field(default_factory=dict, repr=False)
    background_labels: Mapping[str, Text] = field(default_factory=dict, repr=False)
    equations: Mapping[str, str] = field(default_factory=dict, repr=False)

    def find(self, text: str) -> Substance | None:
        """Return the substance with this name, Chinese name, symbol, CAS number or alias."""
        key = name_key(text)
        if key.isdecimal():
            # Without its hyphens, a CAS number cannot be told from a code or a result.
            if text.strip().isdecimal():
                return None
            key = key.lstrip("0")
        return self._by_key.get(key)

    def require(self, text: str) -> Substance:
        """Return the substance, or raise an InputError that suggests the nearest one."""
        if substance := self.find(text):
            return substance
        nearest = self.nearest(text)
        suggestion = f' Did you mean "{nearest}"?' if nearest else ""
        raise InputError(
            f'"{text}" is not a substance of {self.name}.{suggestion}\n'
            "Give its English or Chinese name or its CAS number, "
            "or add it under [substance.NAME] in the site file."
        )

    def nearest(self, text: str, likeness: float = 0.72) -> str | None:
        """Return the name of the substance spelt most like the text, if that alike (0 to 1)."""
        if substance := self.find(text):
            return substance.name
        if is_cas_number(text.strip()):
            return None  # A similar number is an unrelated substance.
        key = name_key(text)
        # Other numbers make another compound: 1,2,4-trimethylbenzene is no misspelt xylene.
        digits = _digits(key)
        keys = [other for other in self._by_key if not digits or _digits(other) in ("", digits)]
        close = get_close_matches(key, keys, n=1, cutoff=likeness)
        return self._by_key[close[0]].name if close else None

    def with_limits_of(self, model: str, land_use: str) -> "Standard":
        """Return the standard with the soil limits of one land use also set for another."""
        renamed = {f"{kind}_{model}": f"{kind}_{land_use}" for kind in SOIL_LIMITS}
        substances = {}
        for name, substance in self.substances.items():
            limits, sources = {**substance.limits}, {**substance.sources}
            for old, new in renamed.items():
                if old in limits:
                    limits[new], sources[new] = limits[old], sources[old]
            substances[name] = replace(substance, limits=limits, sources=sources)
        return replace(self, substances=substances)

    @cached_property
    def _by_key(self) -> dict[str, Substance]:
        # The first holder keeps a key: the CAS number of PCBs means their total.
        index: dict[str, Substance] = {}
        for substance in self.substances.values():
            for spelling in (substance.name, substance.name_zh, substance.cas, *substance.aliases):
                if spelling:
                    index.setdefault(name_key(spelling), substance)
        return index


def _digits(text: str) -> str:
    return "".join(filter(str.isdigit, text))
