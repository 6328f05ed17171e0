"""Numbers, with either decimal mark and with thousands separators."""

import math
import re
from collections.abc import Iterable

from spatialrisk.samples.parsing import Unreadable
from spatialrisk.samples.sheet import Cell, text_of

NUMBER = (
    r"(?:\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d+)?|\d[\d.,]*|[.,]\d+)"
    r"(?:[eE][-+]?\d+|\s*[×xX*]\s*10\s*\^?\s*[-+]?\d+)?"
)

_NOT_GIVEN = re.compile(
    r"|[-/\\_.]+|n\.?[/ ]?[sat]\.?|#n/a|nan|null|i/?s|ins\.?|n\.?r\.?|no sample|insufficient.*"
    r"|not (tested|analy[sz]ed|sampled|measured)|未(检测|测定?|采样|取样|分析|送检)|无样品?",
    re.IGNORECASE,
)
_PARTS = re.compile(r"([-+]?)([\d., '’]+?)(?:[eE]([-+]?\d+)|\s*[×xX*]\s*10\s*\^?\s*([-+]?\d+))?")
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_FORMS = {
    ".": re.compile(r"(\d*|[1-9]\d{0,2}(,\d{3})+|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?"),
    ",": re.compile(r"(\d*|[1-9]\d{0,2}(\.\d{3})+)(,\d+)?"),
}
_ONE_NUMBER = re.compile(rf"\D{{0,6}}?({NUMBER})(?:\s*[-~]\s*({NUMBER}))?\D{{0,6}}")


def not_given(cell: Cell) -> bool:
    """Whether a cell says that there is no value, as "/" and "N.S." do."""
    return bool(_NOT_GIVEN.fullmatch(text_of(cell)))


def parse_number(cell: Cell, decimal: str | None = ".") -> float:
    """Read a number. `decimal` settles only forms such as 1,234; None refuses those.

    >>> parse_number("1,234.5"), parse_number("0,5"), parse_number("4.00×10⁻⁵")
    (1234.5, 0.5, 4e-05)
    """
    if isinstance(cell, float) and math.isfinite(cell):
        return cell
    found = _PARTS.fullmatch(text_of(cell))
    if not found or not re.fullmatch(NUMBER, found[2]):
        raise Unreadable("Write a number.")
    digits, exponent = re.sub("[ '’]", "", found[2]), found[3] or found[4]
    marks = _possible_marks(digits)
    if exponent and len(marks) > 1:
        marks = ["," if "," in digits else "."]
    if len(marks) > 1 and _EITHER_WAY.fullmatch(digits):
        if decimal is None:
            raise Unreadable(
                f"It may mean {digits.replace(',', '.')} or {re.sub('[.,]', '', digits)}. "
                'Give decimal = "," or decimal = "." under [[samples]].'
            )
        marks = [decimal]
    if not marks:
        raise Unreadable("Write a number.")
    plain = (
        digits.replace(",", "") if marks[0] == "." else digits.replace(".", "").replace(",", ".")
    )
    value = float(f"{found[1]}{plain}e{exponent or 0}")
    if not math.isfinite(value):
        raise Unreadable("It is too large to be a measurement.")
    return value


def _possible_marks(digits: str) -> list[str]:
    return [mark for mark, form in _FORMS.items() if form.fullmatch(digits)]


def decimal_evidence(cells: Iterable[Cell]) -> tuple[set[str], set[str]]:
    """Return the decimal marks that some cell proves, and the numbers that could go either way."""
    proven, doubtful = set(), set()
    for cell in cells:
        if isinstance(cell, float) and cell % 1:
            proven.add(".")
        elif isinstance(cell, str) and (found := _ONE_NUMBER.fullmatch(text_of(cell))):
            for number in filter(None, found.groups()):
                digits = re.split("[eE×xX*]", number)[0].replace(" ", "")
                if len(marks := _possible_marks(digits)) == 1:
                    proven.add(marks[0])
                elif _EITHER_WAY.fullmatch(number):
                    doubtful.add(number)
    return proven, doubtful
