"""One coordinate: a plain number, or an angle in degrees, minutes and seconds."""

import re

from spatialrisk.samples.parsing import Unreadable
from spatialrisk.samples.parsing.numbers import not_given, parse_number
from spatialrisk.samples.sheet import Cell, text_of

_PART = r"\d+(?:[.,]\d+)?"
_SIDE = r"[NSEW]|[东西]经|[南北]纬"
_ANGLE = re.compile(
    rf"(?P<before>{_SIDE})?[:=\s]*(?P<sign>[-+])?(?P<degrees>{_PART})\s*(?:[°度˚̊:d ]\s*"
    rf"(?:(?P<minutes>{_PART})\s*(?:['′’‘分:m ]\s*(?:(?P<seconds>{_PART})\s*[\"”“秒'′’]*)?)?)?)?"
    rf"\s*(?P<after>{_SIDE})?"
)
_REMEDY = "Write a number, or degrees as 120°09'30.5\"."


def parse_coordinate(cell: Cell, decimal: str | None = ".") -> float | None:
    """Return a coordinate; south and west are negative.

    >>> parse_coordinate("33°52′30″S"), parse_coordinate("3,345,678.9")
    (-33.875, 3345678.9)
    """
    if not_given(cell):
        return None
    try:
        return parse_number(cell, decimal)
    except Unreadable as error:
        if "decimal" in str(error):
            raise
    found = _ANGLE.fullmatch(text_of(cell))
    if not found:
        raise Unreadable(_REMEDY)
    degrees, minutes, seconds = (
        float((found[part] or "0").replace(",", ".")) for part in ("degrees", "minutes", "seconds")
    )
    if minutes >= 60 or seconds > 60:
        raise Unreadable(f"Minutes and seconds must be under 60. {_REMEDY}")
    side = (found["before"] or found["after"] or " ")[0]
    sign = -1 if found["sign"] == "-" or side in "SW南西" else 1
    return sign * (degrees + minutes / 60 + seconds / 3600)


def split_position(cell: Cell) -> tuple[str, str] | None:
    """Split one cell that holds both coordinates. A marked longitude is put first.

    >>> split_position("N:30.25° E:120.16°")
    ('E:120.16°', 'N:30.25°')
    """
    text = text_of(cell).strip("()")
    if not_given(text):
        return None
    for separator in (r"[;/、]", r", ", ",", r"\s(?=[NSEW东西南北]\D*\d)", r"(?<=[NSEW])\s", r"\s"):
        halves = [half.strip(" ,") for half in re.split(separator, text)]
        if len(halves) == 2 and all(map(_ANGLE.fullmatch, halves)):
            first, second = halves
            return (second, first) if re.search("[NS纬]", first) else (first, second)
    raise Unreadable('Write "120.16, 30.25", or put the coordinates in two columns.')
