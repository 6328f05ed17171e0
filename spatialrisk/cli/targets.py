"""spatialrisk targets"""

from dataclasses import asdict
from enum import StrEnum
from typing import Annotated

import typer

from spatialrisk.cli import options
from spatialrisk.cli.printing import print_json, print_table, print_warnings
from spatialrisk.errors import InputError

_VALUES = {
    "cancer": "Cancer",
    "noncancer": "Non-cancer",
    "control": "Control",
    "screening": "Screening",
    "intervention": "Intervention",
    "target": "Target",
}


class MediumChoice(StrEnum):
    """The media that have control values."""

    soil = "soil"
    groundwater = "groundwater"


def targets(
    names: Annotated[
        list[str], typer.Argument(metavar="NAME...", help="Names, English or Chinese, or CAS.")
    ],
    standard: Annotated[str, typer.Option(metavar="S", help="The standard.")] = "hj25.3-2019",
    land_use: Annotated[
        str, typer.Option(metavar="U", help="sensitive or nonsensitive.")
    ] = "sensitive",
    medium: Annotated[MediumChoice, typer.Option(help="The medium.")] = MediumChoice.soil,
    assignments: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="SYMBOL=VALUE", help="Change a parameter. Repeatable."),
    ] = None,
    exclude: Annotated[
        list[str] | None, typer.Option(metavar="PATHWAY", help="Leave a pathway out. Repeatable.")
    ] = None,
    drinking_water: Annotated[bool, typer.Option(help="Whether groundwater is drunk.")] = True,
    as_json: options.JsonOption = False,
) -> None:
    """Print substances' control values and remediation targets."""
    from spatialrisk.language import number
    from spatialrisk.risk import assess, derive_target, make_scenario
    from spatialrisk.standards import load_standard

    tables = load_standard(standard)
    parameters = dict(map(_assignment, assignments or ()))
    scenario = make_scenario(tables, land_use, parameters, exclude or (), drinking_water)
    substances = [tables.require(name) for name in names]
    rows = [asdict(derive_target(one, medium.value, scenario)) for one in substances]
    for substance in substances:
        print_warnings(text.en for text in assess(substance, medium.value, scenario).warnings)
    if as_json:
        print_json(rows)
        return
    print(f"{tables.name}, {land_use} land, {medium.value}, {rows[0]['unit']}\n")
    print_table(
        ["Substance", *_VALUES.values(), "Basis"],
        (
            [row["substance"], *(number(row[key]) for key in _VALUES), row["basis"] or "-"]
            for row in rows
        ),
        numbers=range(1, len(_VALUES) + 1),
    )


def _assignment(text: str) -> tuple[str, float | str]:
    symbol, equals, value = (part.strip() for part in text.partition("="))
    if not (symbol and equals and value):
        raise InputError(f'--set "{text}" is not SYMBOL=VALUE.\nWrite it as --set fom=12.')
    try:
        return symbol, float(value)
    except ValueError:
        return symbol, value
