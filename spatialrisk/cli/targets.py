"""spatialrisk targets"""

from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from spatialrisk.cli import asking, options
from spatialrisk.cli.printing import print_json, print_table, print_warnings
from spatialrisk.errors import InputError

if TYPE_CHECKING:
    from spatialrisk.risk import Target

_VALUES = {
    "cancer": "Cancer",
    "noncancer": "Non-cancer",
    "control": "Control",
    "screening": "Screening",
    "intervention": "Intervention",
    "target": "Target",
}
_CASE = {
    "medium": "Medium",
    "land_use": "Land use",
    "top": "Top",
    "bottom": "Bottom",
    "unit": "Unit",
    "standard": "Standard",
}
_ALL = "all"


def targets(
    names: Annotated[
        list[str],
        typer.Argument(
            metavar="NAME...", help="Names, English or Chinese, or CAS; or one site file (.toml)."
        ),
    ],
    standard: Annotated[
        str | None,
        typer.Option(metavar="S", help='A name, a file, or "all". See `spatialrisk standards`.'),
    ] = None,
    land_use: asking.LandUse = "sensitive",
    medium: asking.Medium = "soil",
    assignments: asking.Assignments = None,
    exclude: asking.Exclusions = None,
    drinking_water: asking.DrinkingWater = True,
    protect_groundwater: asking.ProtectGroundwater = False,
    as_json: options.JsonOption = False,
) -> None:
    """Print substances' control values and remediation targets."""
    from spatialrisk.risk import assess, derive_target
    from spatialrisk.risk.assessment import ASSESSED_MEDIA

    choices = (land_use, assignments, exclude, drinking_water)
    if names[0].lower().endswith(".toml"):
        usual = choices == ("sensitive", None, None, True) and medium == "soil"
        if len(names) > 1 or protect_groundwater or not usual:
            raise InputError(
                f"{names[0]} holds the site's substances, land use and parameters.\n"
                "Give it alone, or with --standard and --json."
            )
        _print(_of_site(Path(names[0]), standard), list(_CASE), as_json)
        return
    if standard == _ALL:
        rows = _under_all(names, medium, protect_groundwater, *choices)
        _print(rows, ["standard"], as_json, f"{land_use} land, {medium}, {rows[0].unit}")
        return
    substances, scenario = asking.subjects(names, standard or options.DEFAULT_STANDARD, *choices)
    rows = [
        derive_target(one, medium, scenario, protect_groundwater=protect_groundwater)
        for one in substances
    ]
    print_warnings(text.en for text in scenario.warnings)
    for substance in substances if medium in ASSESSED_MEDIA else ():
        print_warnings(text.en for text in assess(substance, medium, scenario).warnings)
    heading = f"{scenario.standard.name}, {land_use} land, {medium}, {rows[0].unit}"
    _print(rows, [], as_json, heading)


def _under_all(
    names: Sequence[str],
    medium: str,
    protect_groundwater: bool,
    land_use: str,
    assignments: Sequence[str] | None,
    exclude: Sequence[str] | None,
    drinking_water: bool,
) -> list["Target"]:
    from spatialrisk.risk.analysis import compare_standards
    from spatialrisk.standards import load_standard, standard_names

    own = asking.split_assignments(assignments)[1]
    rows: list[Target] = []
    for name in names:
        # The options are read by the first standard that knows them all, and carried to the rest.
        refusals = []
        for first in dict.fromkeys((options.DEFAULT_STANDARD, *standard_names())):
            try:
                (substance,), scenario = asking.subjects(
                    [name], first, land_use, assignments, exclude, drinking_water
                )
                break
            except InputError as error:
                refusals.append(error)
        else:
            raise refusals[0]
        standards = [
            load_standard(one, {substance.name: own} if load_standard(one).find(name) else None)
            for one in standard_names()
        ]
        rows += compare_standards(substance, medium, scenario, None, protect_groundwater, standards)
    return rows


def _of_site(path: Path, standard: str | None) -> list["Target"]:
    from spatialrisk.language import Text
    from spatialrisk.pipeline.analysing import standard_targets
    from spatialrisk.pipeline.preparing import prepare
    from spatialrisk.site import load_site

    if standard and standard.lower().endswith(".toml"):
        standard = str(Path(standard).absolute())
    site = load_site(path, {"standard": None if standard == _ALL else standard})
    warnings: list[Text] = []
    study = prepare(site, warnings)
    print_warnings(text.to(site.language) for text in dict.fromkeys(warnings))
    if standard == _ALL:
        return list(standard_targets(site, study))
    return [row for concern in study.concerns for row in concern.site_targets(study.layers)]


def _print(found: Sequence["Target"], case: list[str], as_json: bool, heading: str = "") -> None:
    from spatialrisk.language import number

    rows: list[dict[str, Any]] = [asdict(row) for row in found]
    for row in rows:
        if row.get("note"):
            row["note"] = row["note"]["en"]
    if as_json:
        print_json(rows)
        return
    if heading:
        print(f"{heading}\n")
    case = [key for key in case if any(row.get(key) is not None for row in rows)]
    words = ["basis", "note"] if any(row.get("note") for row in rows) else ["basis"]
    print_table(
        ["Substance", *(_CASE[key] for key in case), *_VALUES.values(), *map(str.title, words)],
        (
            [
                row["substance"],
                *("-" if row[key] is None else str(row[key]) for key in case),
                *(number(row[key]) for key in _VALUES),
                *(row[key] or "-" for key in words),
            ]
            for row in rows
        ),
        numbers=range(1 + len(case), 1 + len(case) + len(_VALUES)),
    )
