"""Units of concentration and of length."""

import re
from dataclasses import dataclass
from functools import lru_cache

from spatialrisk.samples.sheet import text_of

METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}

_MASSES = {"kg": 1e6, "g": 1e3, "mg": 1.0, "ug": 1e-3, "mcg": 1e-3, "ng": 1e-6, "pg": 1e-9}
_PER = {
    "kg": ("solid", 1.0),
    "g": ("solid", 1e3),
    "100g": ("solid", 10.0),
    "l": ("water", 1.0),
    "dm3": ("water", 1.0),
    "ml": ("water", 1e3),
    "m3": ("gas", 1.0),
}
_SECONDS = {"s": 1.0, "min": 60.0, "h": 3600.0, "d": 86400.0}
_RATIOS = {"ppm": 1.0, "ppb": 1e-3}
_CHINESE = {"千克": "kg", "公斤": "kg", "毫克": "mg", "微克": "ug", "纳克": "ng", "克": "g"}
_CHINESE |= {"毫升": "ml", "升": "l", "立方米": "m3", "每": "/"}
_CHINESE_UNIT = re.compile(r"[毫微纳]?克[/每](?:千克|公斤|克|毫?升|立方米)")

_MASS, _AMOUNT = "|".join(_MASSES), r"kg|100 ?g|g|ml|l|dm3|m\^?3"
# A lost µ must never leave "g/kg" behind, so the mass has to start a word.
_CONCENTRATION = re.compile(
    rf"(?:(?<![^\s(\[{{_,:;/\-)\]一-鿿])|(?=[mnu]g[/_]))(?<![礸碌渭])"
    rf"(?:(?P<mass>{_MASS})(?:[ -]?(?:i-)?teq| ?n(?= ?/)| ?caco3)?"
    rf"(?:\s*/\s*\(?m\^?2\s*[·.*/ ]\s*(?P<time>s|min|h|d)\)?"
    rf"|\s*(?:/|_per_|_| per |[·⋅•.* ])?\s*(?P<per>{_AMOUNT})(?:\s*\^?-[13])?"
    rf"|\s*[·⋅•.* ]\s*(?P<cubic>m)\^?-3)"
    rf"|(?P<ratio>pp[mb]))(?![a-z0-9])"
    rf"|(?P<percent>(?:wt\.? ?)?%(?: ?w/w)?)(?!\s*rec)"
    r"|(?:(?<=[(/])|(?<=[(/][×x]))10\^?-(?P<power>[69])(?!\d)",
    re.IGNORECASE,
)
_BASIS = re.compile(
    r"dry( ?(weight|wt|mass|matter|soil))?|d\.?[wms]\.?|t[sm]|m\.?s\.?|干[重基]|(as )?(caco3|n|p)"
)
_LENGTH = re.compile(
    r"(?i)(?<![a-z])(?:(?P<m>m|met(?:re|er)s?|mbgl|mbgs|maod)|(?P<cm>cm)|(?P<mm>mm)"
    r"|(?P<ft>ft|feet|foot|ftbgs|ftus)|(?P<in>inch(?:es)?|in(?=\W*$)))(?![a-z])"
)


@dataclass(frozen=True)
class Unit:
    """A factor to mg/kg ("solid"), mg/L ("water"), mg/m³ ("gas") or mg/(m² s) ("flux").

    A "ratio", such as ppm, is mg/kg in soil and mg/L in water.
    """

    kind: str
    factor: float


@lru_cache(maxsize=4096)
def find_unit(text: str) -> tuple[Unit | None, str]:
    """Return the unit of concentration within a text, and the text without it.

    >>> find_unit("砷（μg/kg）")
    (Unit(kind='solid', factor=0.001), '砷( )')
    """
    text = re.sub("μ(?=g)", "u", text_of(text).replace("Â", ""), flags=re.IGNORECASE)
    text = _CHINESE_UNIT.sub(lambda found: _in_symbols(found[0]), text)
    matches = list(_CONCENTRATION.finditer(text))
    if not matches:
        return None, text
    found = matches[-1]
    rest = f"{text[: found.start()]} {text[found.end() :]}"
    if found["percent"]:
        return Unit("solid", 1e4), rest
    if found["power"]:
        return Unit("solid", 10.0 ** (6 - int(found["power"]))), rest.replace("(×", "(")
    if found["ratio"]:
        return Unit("ratio", _RATIOS[found["ratio"].lower()]), rest
    mass = _MASSES[found["mass"].lower()]
    if found["time"]:
        return Unit("flux", mass / _SECONDS[found["time"].lower()]), rest
    kind, per = _PER["m3" if found["cubic"] else re.sub(r"[ ^]", "", found["per"].lower())]
    return Unit(kind, mass * per), rest


def parse_unit(text: str) -> Unit | None:
    """Return the unit that a text consists of, or None if it is no unit of concentration."""
    unit, rest = find_unit(text)
    rest = re.sub(r"[\s()\[\],]+", " ", rest.lower()).strip()
    return unit if not rest or _BASIS.fullmatch(rest) else None


def find_length_unit(text: str) -> tuple[str | None, str]:
    """Return the unit of length within a text, as a key of METRES, and the text without it."""
    text = text.replace("厘米", " cm").replace("英尺", " ft").replace("米", " m")
    found = _LENGTH.search(text)
    return (found.lastgroup, _LENGTH.sub(" ", text)) if found else (None, text)


def _in_symbols(unit: str) -> str:
    return re.sub("|".join(_CHINESE), lambda word: _CHINESE[word[0]], unit)
