"""Tell rows of data from the limits, statistics and notes that share a table with them."""

import re
from collections.abc import Sequence
from functools import lru_cache

from spatialrisk.samples.headings import role_of
from spatialrisk.samples.parsing.readings import looks_like_reading
from spatialrisk.samples.parsing.units import find_unit
from spatialrisk.samples.sheet import Cell, text_of

_STATISTIC = re.compile(
    r"(site |overall |sample |arithmetic |geo(metric)? ?)?(max(imum)?|min(imum)?|mean|average|avg"
    r"|median|(grand |sub ?)?totals?|sum|count|st(an)?d(ard)?\.? ?dev(iation)?|sd|cv|range"
    r"|\d+(th)? ?(percentile|% ?ucl)|ucl ?\d*|(number|no\.?) of .*)"
    r"( (value|conc\.?|concentration|detect(ed)?))?\.?:?"
    r"|.{0,6}(最[大小高低](值|浓度)?|平均[值数]?|均值|中位[数值]|中值|标准偏?差|变异系数|检出[率数]|合计|总计|小计"
    r"|样[品本]数量?|超标.*|统计.*|百分位.*|范围)(\W.*)?",
    re.IGNORECASE,
)
_LIMIT_AND_UNIT = re.compile(r"(?i)(lo[dqr]|mdl) ?[/&] ?units?")
_NOTE = re.compile(
    r"(notes?|remarks?|comments?|source)\b|[*#]\s|备注|注\W|注$|说明|以下空白", re.IGNORECASE
)
_SCREENING = re.compile(
    r"\b(GB|DB ?\d\d)(/T)? ?\d{3,}|用地$|[IVⅠ-Ⅴ一二三四五]类|\b(S4UL|C4SL|SGV|GAC|RSL|MCL|HIL)\b"
)


@lru_cache(maxsize=2**16)
def label_kind(cell: Cell) -> str | None:
    """Return "limit", "unit", "note", "statistic" or "other" if a label is not a sample's."""
    if not isinstance(cell, str) or not (text := text_of(cell)):
        return None
    if _LIMIT_AND_UNIT.fullmatch(text):
        return "limit"
    role, rank = role_of(find_unit(text)[1])
    if role in ("limit", "unit"):
        return role
    if _NOTE.match(text):
        return "note"
    if _STATISTIC.fullmatch(text):
        return "statistic"
    about_columns = role in ("cas", "method") or (
        role == "ignore" and (rank or len(text) > 2 or text == "序号")
    )
    if about_columns or _SCREENING.search(text):
        return "other"
    return None


def distinct(row: Sequence[Cell]) -> int:
    """Count the different texts in a row, so that a merged cell counts once."""
    return len(set(map(text_of, row)) - {""})


def is_banner(row: Sequence[Cell]) -> bool:
    """One piece of text, perhaps merged across the table."""
    cells = set(row) - {""}
    return len(cells) == 1 and not looks_like_reading(cells.pop())
