"""Draft a site file for a table of lab results."""

import json
import os
import textwrap
from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from spatialrisk.errors import InputError, existing
from spatialrisk.frame import LOCAL
from spatialrisk.language import Text, number
from spatialrisk.pipeline import inputs
from spatialrisk.pipeline.conditions import Conditions
from spatialrisk.pipeline.layering import choose_layers
from spatialrisk.pipeline.screening import screen
from spatialrisk.site import Site, load_site
from spatialrisk.zones.shapes import NOTHING

_TEMPLATE = """\
# A site file for spatialrisk. Lines that start with # are comments or optional keys.
{findings}

format = 1
name = {name}
{crs}
standard = "hj25.3-2019"
land_use = "sensitive"  # or "nonsensitive"
# language = "zh"
# boundary = "boundary.gpkg"  # default: the samples' hull with a margin
# substances = ["lead"]  # default: those above a screening value or given a target

[[samples]]
file = {file}
# locations = "points.csv"  # where the coordinates are in a second file
# medium = "groundwater"
# unit = "µg/L"  # for results that have none
# columns = {{ Hole = "location", Pb_tot = "lead" }}  # headings that were not understood

[grid]
# cell = 2.0  # metres
{layers}

# [background]
# arsenic = 40
{targets}"""


def draft_site_file(table: Path, folder: Path, crs: str | None) -> str:
    """Return the text of a site file to be saved in `folder`.

    A table that cannot be read still gets one, as the site file is where that is put right.
    """
    site = load_site(existing(table, "a table of lab results"), {"crs": crs})
    if site.path:
        raise InputError(f"{table.name} is a site file already.\nGive a table of lab results.")
    warnings: list[Text] = []
    found, layers, targets = site.crs, "# layers = [0, 0.5, 1.5, 3]", ""
    try:
        samples = inputs.site_samples(site, inputs.site_standard(site), warnings)
    except InputError as error:
        findings = [f"The table cannot be read yet. {error}"]
    else:
        findings = [
            f"Found {len(samples):,} results at {samples['location'].nunique():,} locations."
        ]
        findings += [f"Note: {warning}" for warning in dict.fromkeys(warnings)]
        found = found or next(iter(samples["crs"].dropna().mode()), None)
        if soil := [one for one in choose_layers(samples, None, []) if one.medium == "soil"]:
            layers = f"layers = {[soil[0].top, *(layer.bottom for layer in soil)]}"
        targets = "".join(_targets(samples, site))
    return _TEMPLATE.format(
        findings="\n".join(map(_comment, findings)),
        name=_quoted(site.name),
        crs=(
            f"crs = {_quoted(found)}"
            if found and found != LOCAL
            else '# crs = "EPSG:4549"  # of the coordinates; without it they are a local grid'
        ),
        file=_quoted(_relative(table, folder)),
        layers=f"{layers}  # metres below ground",
        targets=targets,
    )


def _targets(samples: pd.DataFrame, site: Site) -> Iterator[str]:
    conditions = Conditions(inputs.site_standard(site), {str(site.land_use): NOTHING}, {})
    _, concerns = screen(samples.fillna({"value": 0.0}), site, conditions, [], (), [])
    for medium in samples["medium"].unique():
        yield f"\n[targets.{medium}]  # your own, in place of the standard's\n"
        for target in (one.target for one in concerns if one.target.medium == medium):
            yield (
                f"# {_quoted(target.substance)} = {target.target:.4g}  # {target.unit}; "
                f"screened at {number(target.screening or target.target)}\n"
            )


def _comment(text: str) -> str:
    printable = "".join(character if character.isprintable() else " " for character in text)
    return textwrap.fill(printable, 98, initial_indent="# ", subsequent_indent="#   ")


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _relative(path: Path, folder: Path) -> str:
    try:
        return Path(os.path.relpath(path, folder)).as_posix()
    except ValueError:  # on another Windows drive
        return path.absolute().as_posix()
