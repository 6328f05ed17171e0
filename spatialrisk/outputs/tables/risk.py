"""The tables of the risk model, from the exposure to the targets."""

import re

from spatialrisk.grid import medium_label
from spatialrisk.language import Text, listing, say
from spatialrisk.outputs.tables.cells import Cell, Column, Table
from spatialrisk.outputs.wording import basis_label, substance_label
from spatialrisk.results import Entry, Results, Working
from spatialrisk.risk import Target


def exposure_model(results: Results) -> Table:
    """Who is exposed under each land use, and how."""
    people = {"child": say("child"), "adult": say("adult")}
    return Table(
        say("Exposure model"),
        say("Receptors and exposure pathways"),
        [
            Column(say("Land use")),
            Column(say("Receptors, cancer")),
            Column(say("Receptor, non-cancer")),
            Column(say("Exposure pathway")),
            Column(say("Assessed")),
        ],
        [
            (
                use.label,
                listing(people.get(name, name) for name in use.cancer_receptors),
                people.get(use.noncancer_receptor, use.noncancer_receptor),
                pathway,
                pathway in use.pathways,
            )
            for use in results.exposures
            for pathway in (*use.pathways, *use.excluded)
        ],
    )


def parameters(results: Results) -> Table:
    """Every parameter of the model, with its source."""
    return Table(
        say("Parameters"),
        say("Exposure, soil and building parameters"),
        [Column(say("Land use")), *_entry_columns()],
        [
            (_land_use(results, use.land_use), *_entry(entry))
            for use in results.exposures
            for entry in use.parameters
        ],
    )


def toxicity(results: Results) -> Table:
    """Each substance's toxicity values and properties, once for all media."""
    rows = dict.fromkeys(
        (substance_label(results, working.substance), *_entry(entry))
        for working in results.workings
        for entry in working.properties
    )
    return Table(
        say("Toxicity"),
        say("Toxicity values and physical properties"),
        [Column(say("Substance")), *_entry_columns()],
        list(rows),
    )


def pathway_shares(results: Results) -> Table:
    """Each pathway's risk per unit concentration, and its share."""
    return Table(
        say("Pathways"),
        say("Risk per unit concentration, and each pathway's share"),
        [
            *_subject_columns(),
            Column(say("Exposure pathway")),
            Column(say("Per")),
            Column(say("Cancer risk"), form="risk"),
            Column(say("Share of risk"), form="share"),
            Column(say("Hazard quotient"), form="risk"),
            Column(say("Share of hazard"), form="share"),
        ],
        [
            (
                *_subject(results, working),
                way.label,
                unit_of(results, working.medium, working.substance),
                way.cancer_factor,
                way.cancer_share,
                way.hazard_factor,
                way.hazard_share,
            )
            for working in results.workings
            for way in working.pathways
        ],
    )


def steps(results: Results) -> Table:
    """Every intermediate factor, in the order of calculation."""
    return Table(
        say("Calculation"),
        say("Every intermediate factor, in the order of calculation"),
        [*_subject_columns(), *_entry_columns()],
        [
            (*_subject(results, working), *_entry(step))
            for working in results.workings
            for step in working.steps
        ],
        [say("A sample's risk is its concentration times the risk per unit concentration.")],
    )


def targets(results: Results) -> Table:
    """Each target, beside the values that it was chosen from."""
    return Table(
        say("Targets"),
        say("Risk control values and remediation targets"),
        [
            *_subject_columns(),
            Column(say("CAS number"), detail=True),
            Column(say("Unit")),
            Column(say("Control value, cancer")),
            Column(say("Control value, non-cancer")),
            Column(say("Control value"), detail=True),
            Column(say("Screening value")),
            Column(say("Intervention value")),
            Column(say("Background")),
            Column(say("Value protecting groundwater"), detail=True),
            Column(say("Target")),
            Column(say("Basis")),
        ],
        [
            (
                *_subject(results, row),
                row.cas,
                row.unit,
                row.cancer,
                row.noncancer,
                row.control,
                row.screening,
                row.intervention,
                row.background,
                row.groundwater_protection,
                row.target,
                basis_label(row.basis),
            )
            for row in results.targets
        ],
    )


def exposure_units(results: Results) -> Table:
    """The mean over each exposure unit, and the risks at it."""
    return Table(
        say("Exposure units"),
        say("Mean concentration and risk in each exposure unit"),
        [
            Column(say("Exposure unit")),
            Column(say("Layer")),
            Column(say("Substance")),
            Column(say("Area"), "m²", "whole", detail=True),
            Column(say("Samples"), form="whole", detail=True),
            Column(say("Unit")),
            Column(say("Mean")),
            Column(say("UCL")),
            Column(say("Cancer risk"), form="risk"),
            Column(say("Cancer risk at UCL"), form="risk"),
            Column(say("Hazard quotient")),
            Column(say("Hazard quotient at UCL")),
        ],
        [
            (
                row.unit_name,
                row.label,
                substance_label(results, row.substance),
                row.area_m2,
                row.samples,
                unit_of(results, row.medium, row.substance),
                row.mean,
                row.upper_limit,
                row.cancer_risk,
                row.cancer_risk_upper,
                row.hazard_quotient,
                row.hazard_quotient_upper,
            )
            for row in results.unit_risks
        ],
        [say("UCL is the 95% upper confidence limit of the mean.")],
    )


def unit_of(results: Results, medium: str, substance: str) -> str | None:
    """Return the unit of a substance's concentrations in a medium."""
    same = (row for row in results.screening if (row.medium, row.substance) == (medium, substance))
    return next((row.unit for row in same), None)


def _subject_columns() -> list[Column]:
    return [Column(say("Medium")), Column(say("Substance")), Column(say("Land use"))]


def _subject(results: Results, row: Working | Target) -> tuple[Cell, ...]:
    use = _land_use(results, getattr(row, "land_use", None))
    return medium_label(row.medium), substance_label(results, row.substance), use


def _land_use(results: Results, name: str | None) -> Text | None:
    """A site with one land use needs no column for it."""
    labels = {use.land_use: use.label for use in results.exposures}
    return labels.get(name or "") if len(labels) > 1 else None


def _entry_columns() -> list[Column]:
    return [
        Column(say("Symbol")),
        Column(say("Parameter")),
        Column(say("Value"), form="exact"),
        Column(say("Unit")),
        Column(say("Source")),
    ]


def _entry(entry: Entry) -> tuple[Cell, ...]:
    unit = None if entry.unit in ("", "1") else entry.unit
    return entry.symbol, entry.label, entry.value, unit, _source(entry.source)


def _source(source: str) -> Text:
    """Put the data files' citations into Chinese. A user's own words stay as written."""
    phrases = {
        "user": basis_label("user"),
        "customary stand-in for a site measurement": say(
            "customary stand-in for a site measurement"
        ),
        "practice of HJ 25.3-2019 calculators": say("practice of HJ 25.3-2019 calculators"),
    }
    if source in phrases or not re.match(r"(HJ|DB|GB)[ \d/]|Groundwater risk guide", source):
        return phrases.get(source, Text(source, source))
    chinese = source
    for pattern, replacement in (
        (r"\btable ", "表 "),
        (r"\brow (\d+)", r"第 \1 行"),
        (r",? eq\. ", " 式 "),
        ("Groundwater risk guide", "《地下水污染健康风险评估工作指南》"),
        ("leading digit from", "首位数字取自"),
    ):
        chinese = re.sub(pattern, replacement, chinese)
    return Text(source, chinese)
