"""Depths below ground: one value, or an interval."""

import re

from spatialrisk import limits
from spatialrisk.samples.parsing import Unreadable
from spatialrisk.samples.parsing.numbers import not_given, parse_number
from spatialrisk.samples.parsing.units import METRES, find_length_unit
from spatialrisk.samples.sheet import Cell, text_of

_AS_DATE = "Excel has turned it into a date. Format the column as text, and retype it as 1-2."
_REMEDY = 'Write a depth such as "1.5" or "0-0.5".'
_DEPTH = r"(\d[\d.,]*|[.,]\d+)\s*([a-z'米厘]*?)\.?"
_INTERVAL = re.compile(rf"{_DEPTH}(?:\s*(?:-+|[~〜∼]|to|至|到)\s*{_DEPTH})?", re.IGNORECASE)
_DATE = re.compile(
    r"(?i)jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|月|\d+([-/.])\d+\1\d+|^[2-5]\d{4}$"
)
_SURFACE = re.compile(r"(?i)surface|topsoil|表层土?|地表")
_LAYER = re.compile(r"^[表上中下深底]层土?[\s:]*(?=\d)")
_UNIT = r"\s*(?:c?m|ft|')"
_IN_NAME = (
    re.compile(rf"(.+?)\s*[(_@ ]\s*(\d[\d.]*m?\s*[-~]\s*\d[\d.]*(?:{_UNIT})?)\)?"),
    # A hyphen also numbers samples, and S1-50m may be a distance: these need a decimal point.
    re.compile(rf"(\D+\d+)-((?:0|\d+\.\d+)[-~]\d+\.\d+(?:{_UNIT})?)"),
    re.compile(rf"(.*\d)\s*[-(_@ ]\s*(\d+\.\d+{_UNIT})\)?"),
)


def parse_depth(
    cell: Cell, unit: str = "m", decimal: str | None = "."
) -> tuple[float, float] | None:
    """Return top and bottom in metres, equal for a single depth. A unit in the cell wins.

    >>> parse_depth("0～50cm"), parse_depth(1.5)
    ((0.0, 0.5), (1.5, 1.5))
    """
    if not_given(cell):
        return None
    text = re.sub(r"(?i)\s*(bgl|bgs)$|[()\[\]]", "", text_of(cell)).strip()
    text = re.sub(r"(?i)^(gl|surface)(?= ?(-|to))", "0", _LAYER.sub("", text))
    if not isinstance(cell, str | float) or _DATE.search(text):
        raise Unreadable(_AS_DATE)
    if _SURFACE.fullmatch(text):
        return 0.0, 0.0
    if not (found := _INTERVAL.fullmatch(text)):
        below = " Depths below ground are positive." if text.startswith("-") else ""
        raise Unreadable(_REMEDY + below)
    first, first_unit, last, last_unit = found.groups()
    top = _metres(first, first_unit or last_unit or unit, decimal)
    bottom = _metres(last, last_unit or first_unit or unit, decimal) if last else top
    if bottom < top:
        raise Unreadable("Its top is deeper than its bottom. Write the shallower depth first.")
    if bottom > limits.DEPTH:
        raise Unreadable(
            f"It is deeper than {limits.DEPTH:g} m. Check the value, or give depth_unit."
        )
    return top, bottom


def _metres(number: str, unit: str, decimal: str | None) -> float:
    name = "ft" if unit == "'" else find_length_unit(unit)[0]
    if name is None:
        raise Unreadable(_REMEDY)
    return round(parse_number(number, decimal) * METRES[name], 6)


def split_depth(name: str) -> tuple[str, str]:
    """Split a sample's name into its location and the depth that it ends with, if any.

    >>> split_depth("S1(0-0.5m)"), split_depth("S1-2")
    (('S1', '0-0.5m'), ('S1-2', ''))
    """
    found = next(filter(None, (form.fullmatch(name) for form in _IN_NAME)), None)
    return (found[1], found[2]) if found and re.search("[.mf']", found[2]) else (name, "")
