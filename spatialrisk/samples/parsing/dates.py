"""Sampling dates."""

import re
from collections.abc import Iterable
from datetime import date, datetime, timedelta

from spatialrisk.samples.parsing import Unreadable
from spatialrisk.samples.parsing.numbers import not_given
from spatialrisk.samples.sheet import Cell, text_of

_REMEDY = "Write it as 2024-03-15."
_EXCEL_EPOCH = date(1899, 12, 30)
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = rf"(?P<name>{'|'.join(_MONTHS)})[a-z]*\.?"
_YEAR = r"(?P<year>\d{4}|\d\d)(?![\d:])"
_EITHER_ORDER = re.compile(rf"(?P<first>\d\d?)([-/.]) ?(?P<second>\d\d?)\2 ?{_YEAR}")
_FORMS = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        r"(?P<year>\d{4}) ?[-/.年] ?(?P<month>\d\d?)(?: ?[-/.月] ?(?P<day>\d\d?))?(?!\d)",
        r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)(?!\d)",
        rf"(?:[a-z]+,? )?(?P<day>\d\d?)(?:st|nd|rd|th)?[-/ ]?{_MONTH}[-/, ]*{_YEAR}",
        rf"(?:[a-z]+,? )?{_MONTH}[-/ ]?(?P<day>\d\d?)(?:st|nd|rd|th)?[-/, ]+{_YEAR}",
        rf"{_MONTH}[-/ ]{_YEAR}$",
        r"(?P<year>(?:19|20)\d\d)年?$",
    )
]


def parse_date(cell: Cell, order: str = "dmy") -> date | None:
    """Return the day of a date. `order` is "dmy" or "mdy", for forms such as 01/02/2024.

    >>> [str(parse_date(cell)) for cell in (45366.0, "2024年3月15日", "15 Mar 2024 09:30")]
    ['2024-03-15', '2024-03-15', '2024-03-15']
    """
    if isinstance(cell, date):
        return cell.date() if isinstance(cell, datetime) else cell
    if not_given(cell):
        return None
    text = text_of(cell)
    if re.fullmatch(r"[1-7]\d{4}([.,]\d+)?", text):
        return _EXCEL_EPOCH + timedelta(days=int(text[:5]))
    found = next(filter(None, (form.match(text) for form in [*_FORMS, _EITHER_ORDER])), None)
    if not found:
        raise Unreadable(_REMEDY)
    parts = found.groupdict()
    if "first" in parts:
        day, month = ("first", "second") if order == "dmy" else ("second", "first")
        parts |= {"day": parts[day], "month": parts[month]}
    if "name" in parts:
        parts["month"] = _MONTHS.index(parts["name"].lower()) + 1
    year = int(parts["year"])
    year += 0 if year > 99 else 2000 if year < 69 else 1900
    try:
        if not 1900 <= year <= 2200:
            raise ValueError
        return date(year, int(parts.get("month") or 1), int(parts.get("day") or 1))
    except ValueError:
        raise Unreadable(f"There is no such day. {_REMEDY}") from None


def possible_orders(cells: Iterable[Cell]) -> tuple[list[str], Cell | None]:
    """Return the orders that fit a column of dates, and a cell that each would read differently."""
    orders, doubtful = {"dmy", "mdy"}, None
    for cell in cells:
        if found := _EITHER_ORDER.match(text_of(cell)):
            first, second = int(found["first"]), int(found["second"])
            if first > 12 or found[2] == ".":
                orders.discard("mdy")
            elif second > 12:
                orders.discard("dmy")
            elif first != second:
                doubtful = doubtful or cell
    return sorted(orders) or ["dmy"], doubtful
