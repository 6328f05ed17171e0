"""What `targets` and `explain` share: substances and a scenario, from the command line."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from spatialrisk.errors import InputError

if TYPE_CHECKING:
    from spatialrisk.risk import Scenario
    from spatialrisk.standards import Substance

LandUse = Annotated[str, typer.Option(metavar="U", help="sensitive, nonsensitive or park.")]
Medium = Annotated[
    str, typer.Option(metavar="M", help="soil, groundwater, soil_gas, flux or surface_water.")
]
Assignments = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="SYMBOL=VALUE",
        help="Change a parameter, or a substance's own value such as IVBA. Repeatable.",
    ),
]
Exclusions = Annotated[
    list[str] | None, typer.Option(metavar="PATHWAY", help="Leave a pathway out. Repeatable.")
]
DrinkingWater = Annotated[bool, typer.Option(help="Whether groundwater is drunk.")]
ProtectGroundwater = Annotated[
    bool, typer.Option("--protect-groundwater", help="Let leaching decide a soil target too.")
]

_LIMITS = ("screening", "intervention", "groundwater_limit")


def split_assignments(
    texts: Sequence[str] | None,
) -> tuple[dict[str, float | str], dict[str, float | str]]:
    """Return the parameters, and the substance's own values."""
    from spatialrisk.standards.substance import SYMBOLS

    given = dict(map(_assignment, texts or ()))
    own = {symbol: given.pop(symbol) for symbol in (*SYMBOLS, *_LIMITS) if symbol in given}
    return given, own


def subjects(
    names: Sequence[str],
    standard: str,
    land_use: str,
    assignments: Sequence[str] | None,
    exclude: Sequence[str] | None,
    drinking_water: bool,
) -> tuple[list["Substance"], "Scenario"]:
    """Return the named substances and their scenario, under a built-in standard or a file."""
    from spatialrisk.risk import make_scenario
    from spatialrisk.standards import load_standard

    source = Path(standard) if standard.lower().endswith(".toml") else standard
    parameters, own = split_assignments(assignments)
    tables = load_standard(source)
    known = [tables.require(name).name for name in names]
    if own:
        tables = load_standard(source, dict.fromkeys(known, own))
    scenario = make_scenario(tables, land_use, parameters, exclude or (), drinking_water)
    return [tables.require(name) for name in known], scenario


def _assignment(text: str) -> tuple[str, float | str]:
    symbol, equals, value = (part.strip() for part in text.partition("="))
    if not (symbol and equals and value):
        raise InputError(f'--set "{text}" is not SYMBOL=VALUE.\nWrite it as --set fom=12.')
    try:
        return symbol, float(value)
    except ValueError:
        return symbol, value
