"""spatialrisk targets"""

from dataclasses import asdict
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


def targets(
    names: Annotated[
        list[str], typer.Argument(metavar="NAME...", help="Names, English or Chinese, or CAS.")
    ],
    standard: options.StandardOption = options.DEFAULT_STANDARD,
    land_use: options.LandUseOption = "sensitive",
    medium: options.MediumOption = "soil",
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
    rows = [asdict(derive_target(one, medium, scenario)) for one in substances]
    for substance in substances:
        print_warnings(text.en for text in assess(substance, medium, scenario).warnings)
    if as_json:
        print_json(rows)
        return
    print(f"{tables.name}, {land_use} land, {medium}, {rows[0]['unit']}\n")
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
