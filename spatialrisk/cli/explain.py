"""spatialrisk explain"""

import math
from typing import TYPE_CHECKING, Annotated, Any

import typer

from spatialrisk.cli import asking, options
from spatialrisk.cli.printing import print_json, print_table, print_warnings
from spatialrisk.errors import InputError
from spatialrisk.language import Language, Text, number, say

if TYPE_CHECKING:
    from spatialrisk.results import Entry
    from spatialrisk.risk import Assessment, Scenario, Target


def explain(
    name: Annotated[str, typer.Argument(metavar="NAME", help="English or Chinese, or CAS.")],
    standard: Annotated[
        str, typer.Option(metavar="S", help="A name or a file. See `spatialrisk standards`.")
    ] = options.DEFAULT_STANDARD,
    land_use: asking.LandUse = "sensitive",
    medium: asking.Medium = "soil",
    concentration: Annotated[
        float | None, typer.Option(metavar="C", help="Also give the risk at this concentration.")
    ] = None,
    assignments: asking.Assignments = None,
    exclude: asking.Exclusions = None,
    drinking_water: asking.DrinkingWater = True,
    protect_groundwater: asking.ProtectGroundwater = False,
    language: options.LanguageOption = None,
    as_json: options.JsonOption = False,
) -> None:
    """Show one result step by step, with its inputs, units and equation numbers."""
    from spatialrisk.outputs.tables.entries import entry_cells, entry_columns
    from spatialrisk.risk import assess, derive_target

    if concentration is not None and not 0 <= concentration < math.inf:
        raise InputError(f"--concentration is {concentration:g}.\nGive 0 or more.")
    tongue: Language = language or "en"
    (substance,), scenario = asking.subjects(
        [name], standard, land_use, assignments, exclude, drinking_water
    )
    assessment = assess(substance, medium, scenario)
    target = derive_target(substance, medium, scenario, protect_groundwater=protect_groundwater)
    parts = _parts(assessment, scenario, target, concentration)
    print_warnings(text.to(tongue) for text in (*scenario.warnings, *assessment.warnings))
    if as_json:
        subject = {"substance": substance.name, "standard": scenario.standard.name}
        listed = {key: [_record(e, tongue) for e in part[1]] for key, part in parts.items()}
        print_json({**subject, "land_use": land_use, "medium": medium, **listed})
        return
    print(f"{_title(assessment, scenario).to(tongue)}\n")
    headings = [column.name for column in entry_columns()]
    for title, entries in parts.values():
        rows = [entry_cells(entry) for entry in entries]
        if rows:
            print(title.to(tongue))
            print_table(
                [heading.to(tongue) for heading in headings],
                ([_shown(cell, tongue) for cell in row] for row in rows),
                numbers=range(2, 3),
            )


def _title(assessment: "Assessment", scenario: "Scenario") -> Text:
    from spatialrisk.grid import medium_label

    return say(
        "{substance} in {medium}, {use}, under {standard}",
        substance=assessment.substance.label,
        medium=medium_label(assessment.medium),
        use=scenario.standard.land_uses[scenario.land_use].label,
        standard=scenario.standard.name,
    )


def _parts(
    assessment: "Assessment", scenario: "Scenario", target: "Target", concentration: float | None
) -> dict[str, tuple[Text, list["Entry"]]]:
    from spatialrisk.results import Entry
    from spatialrisk.risk.values import storable
    from spatialrisk.standards import PROPERTIES

    substance = assessment.substance
    properties = [
        Entry(symbol, label, substance.values[symbol], unit, substance.sources[symbol])
        for symbol, (label, unit) in PROPERTIES.items()
        if symbol in substance.values
    ]
    parameters = [
        Entry(row.symbol, row.label, storable(row.value), row.unit, row.source)
        for row in scenario.parameter_table()
        if row.symbol in assessment.inputs
    ]
    steps = [
        Entry(s.symbol, s.label, storable(s.value), s.unit, s.equation) for s in assessment.steps
    ]
    return {
        "properties": (say("Toxicity values and physical properties"), properties),
        "parameters": (say("Parameters"), parameters),
        "steps": (say("Calculation"), steps),
        "result": (say("Outcome"), _result(assessment, target, concentration)),
    }


def _result(
    assessment: "Assessment", target: "Target", concentration: float | None
) -> list["Entry"]:
    from spatialrisk.outputs.wording import basis_label
    from spatialrisk.results import Entry
    from spatialrisk.risk.values import storable

    unit, basis = target.unit, basis_label(target.basis)
    rows: list[tuple[str, Text, Any, str]] = [
        ("control", say("Control value"), target.control, unit),
        ("screening", say("Screening value"), target.screening, unit),
        ("intervention", say("Intervention value"), target.intervention, unit),
        ("target", say("{name} ({unit})", name=say("Target"), unit=basis), target.target, unit),
    ]
    if concentration is not None:
        hazard = assessment.hazard_quotient(concentration)
        rows += [
            ("concentration", say("Concentration"), concentration, unit),
            ("cancer_risk", say("Cancer risk"), assessment.cancer_risk(concentration), ""),
            ("hazard_quotient", say("Hazard quotient"), hazard, ""),
        ]
    return [Entry(key, label, storable(value), unit, "") for key, label, value, unit in rows]


def _record(entry: "Entry", language: Language) -> dict[str, Any]:
    return {**vars(entry), "label": entry.label.to(language)}


def _shown(cell: object, language: Language) -> str:
    if isinstance(cell, Text):
        return cell.to(language)
    return number(cell, 5) if isinstance(cell, float | int) else str(cell or "-")
