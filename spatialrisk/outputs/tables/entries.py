"""The cells that the risk model's tables share: whose row it is, and a value with its source."""

import re

from spatialrisk.grid import Layer, medium_label
from spatialrisk.language import Text, listing, say
from spatialrisk.outputs.tables.cells import Cell, Column
from spatialrisk.outputs.wording import basis_label, substance_label
from spatialrisk.results import Entry, Results, Working
from spatialrisk.results.analysis import Case
from spatialrisk.risk import Target


def unit_of(results: Results, medium: str, substance: str) -> str | None:
    """Return the unit of a substance's concentrations in a medium."""
    same = (row for row in results.screening if (row.medium, row.substance) == (medium, substance))
    return next((row.unit for row in same), None)


def subject_columns() -> list[Column]:
    """Return the columns that say whose row it is."""
    return [Column(say("Medium")), Column(say("Substance")), Column(say("Land use"))]


def subject_cells(results: Results, row: Working | Target | Case) -> tuple[Text, Text, Text | None]:
    """Return a row's medium, with its depths if it holds for one layer; substance; land use."""
    top, bottom = getattr(row, "top", None), getattr(row, "bottom", None)
    medium = medium_label(row.medium) if top is None else Layer(row.medium, top, bottom).label
    return medium, substance_label(results, row.substance), land_use_label(results, row.land_use)


def subject_label(results: Results, row: Working | Target | Case) -> Text:
    """Return whose row it is, in one phrase."""
    medium, substance, use = subject_cells(results, row)
    return listing(filter(None, (substance, medium, use)))


def land_use_label(results: Results, name: str | None) -> Text | None:
    """Return a land use's name. A site with only one needs no column for it."""
    labels = {use.land_use: use.label for use in results.exposures}
    return labels.get(name or "") if len(labels) > 1 else None


def entry_columns() -> list[Column]:
    """Return the columns of a value with its source."""
    return [
        Column(say("Symbol")),
        Column(say("Parameter")),
        Column(say("Value"), form="exact"),
        Column(say("Unit")),
        Column(say("Source")),
    ]


def entry_cells(entry: Entry) -> tuple[Cell, ...]:
    """Return the cells under entry_columns."""
    unit = None if entry.unit in ("", "1") else entry.unit
    return entry.symbol, entry.label, entry_value(entry), unit, source_label(entry.source)


def entry_value(entry: Entry) -> Text | float | str | None:
    """Return a value, with a choice put in words."""
    if entry.symbol != "porosity":
        return entry.value
    return say("their own") if entry.value == "own" else say("the soil's")


def source_label(source: str) -> Text:
    """Put the data files' citations into Chinese. A user's own words stay as written."""
    phrases = {
        "user": basis_label("user"),
        "left to the site; a stand-in": say("left to the site; a stand-in"),
        "left to the site; the value of hj25.3-2019 stands in": say(
            "left to the site; the value of hj25.3-2019 stands in"
        ),
        "the standard names no lead model": say("the standard names no lead model"),
        "the layer's depths": say("the layer's depths"),
        "customary stand-in for a site measurement": say(
            "customary stand-in for a site measurement"
        ),
        "practice of HJ 25.3-2019 calculators": say("practice of HJ 25.3-2019 calculators"),
    }
    if source in phrases or not re.match(
        r"(HJ|DB|GB)[ \d/]|(Groundwater risk|Remediation target) guide", source
    ):
        return phrases.get(source, Text(source, source))
    chinese = source
    for pattern, replacement in (
        (r"\btable ", "表 "),
        (r"\brow (\d+)", r"第 \1 行"),
        (r",? eqs?\. ", " 式 "),
        (r"\bclause ([\d.]+)", r"第 \1 条"),
        (r"(?<=\d) and ", "、"),
        ("Remediation target guide", "土壤修复目标值指南"),
        ("Groundwater risk guide", "《地下水污染健康风险评估工作指南》"),
        ("leading digit from", "首位数字取自"),
    ):
        chinese = re.sub(pattern, replacement, chinese)
    return Text(source, chinese)
