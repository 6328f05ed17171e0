"""A lab result as a cell holds it."""

import re
from dataclasses import dataclass
from functools import lru_cache

from spatialrisk.samples.parsing import Unreadable
from spatialrisk.samples.parsing.numbers import NUMBER, not_given, parse_number
from spatialrisk.samples.parsing.units import Unit, find_unit
from spatialrisk.samples.sheet import Cell, text_of

_REMEDY = 'Write a number, "<0.5" or "ND", or leave the cell empty.'
_LIMIT = r"(?:m?dl|[mp]?rl|lo[dqr]|[pe]ql|bg|lq|(?:方法)?检[出测]限)"
_NOT_DETECTED = (
    rf"n\.?/?d\.?|not detected|non-? ?detect(?:ed|s)?|undetected|b\.?[dqr]\.?l\.?|b{_LIMIT}"
    rf"|(?:present )?below (?:method )?(?:detection|reporting|quantification)(?: limit)?|n\.n\."
    rf"|(?:<|below|低于|小于) ?{_LIMIT}|未检出|未检测到|未测出"
)
_READING = re.compile(
    rf"(?P<absent>{_NOT_DETECTED})?[\s(\[]*(?:{_LIMIT} ?[=:]? ?)?"
    r"(?P<sign><=?|>=?|[≤≥⩽〈]|小于|大于)?"
    rf"\s*(?P<number>[-+]?{NUMBER})?(?: ?± ?{NUMBER})?[\s()\[\]]*"
    rf"(?P<flags>{_NOT_DETECTED}|[ujlbderhq*#+\-]{{1,3}})?[)\]]?",
    re.IGNORECASE,
)
_PLAIN = re.compile(r"[0-9]{1,15}(\.[0-9]+)?")
_BELOW_FLAG = re.compile(rf"<=?|≤|l|[bj]?u[jb*]?|{_NOT_DETECTED}", re.IGNORECASE)
_FLAG = re.compile(rf"(?:{_NOT_DETECTED})(?![^\s,;])|[^\s,;]+", re.IGNORECASE)


@dataclass(frozen=True)
class Reading:
    """`value` is the result, or the limit of a non-detect; None if that limit is not stated."""

    value: float | None
    detected: bool = True
    above_range: bool = False
    rejected: bool = False
    unit: Unit | None = None


@lru_cache(maxsize=2**16)
def parse_reading(cell: Cell, decimal: str | None = ".", qualifier: str = "") -> Reading | None:
    """Read a result, with the qualifier from its own column if any. None means not tested.

    >>> parse_reading("0.01L").value, parse_reading("0.01L").detected, parse_reading("/")
    (0.01, False, None)
    """
    flags = _FLAG.findall(qualifier)
    if not_given(cell):
        return Reading(None, detected=False) if any(map(_BELOW_FLAG.fullmatch, flags)) else None
    if not isinstance(cell, str | float):
        raise Unreadable("Excel has turned it into a date. Format the cell as text and retype it.")
    if (
        not qualifier
        and _PLAIN.fullmatch(plain := text_of(cell))
        and (decimal == "." or isinstance(cell, float))
    ):
        return Reading(cell if isinstance(cell, float) else float(plain))
    unit, text = find_unit(text_of(cell).lstrip("'"))
    found = _READING.fullmatch(text.strip())
    if not found or not (found["absent"] or found["number"]):
        raise Unreadable(_REMEDY)
    flags += [found["flags"] or "", found["sign"] or ""]
    try:
        value = parse_number(found["number"], decimal) if found["number"] else None
    except Unreadable as error:
        raise error if "decimal" in str(error) else Unreadable(_REMEDY) from None
    if value is not None and value < 0:
        raise Unreadable(f"A concentration cannot be negative. {_REMEDY}")
    below = any(_BELOW_FLAG.fullmatch(flag) or flag in ("小于", "⩽", "〈") for flag in flags)
    return Reading(
        value,
        detected=not (found["absent"] or below),
        above_range=any(flag in (">", ">=", "≥", "大于") for flag in flags),
        rejected=any(flag.upper() in ("R", "UR") for flag in flags),
        unit=unit,
    )


def looks_like_reading(cell: Cell) -> bool:
    """Whether a cell holds a result, as opposed to a heading, a note or nothing."""
    try:
        return parse_reading(cell) is not None
    except Unreadable:
        return False
