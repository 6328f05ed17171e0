"""spatialrisk volume"""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from spatialrisk.cli import options
from spatialrisk.cli.printing import print_json, print_table, print_warnings
from spatialrisk.language import listing, number


def volume(
    folder: options.RunArgument,
    extents: Annotated[
        Path, typer.Argument(metavar="EXTENTS", help="Polygons with the fields top and bottom.")
    ],
    as_json: options.JsonOption = False,
) -> None:
    """Measure drawn extents, and what they leave in the ground."""
    from spatialrisk.outputs.reading import read_results
    from spatialrisk.outputs.wording import quantity_label
    from spatialrisk.pipeline.planning.extents import judge_extents

    verdict = judge_extents(read_results(folder), extents)
    print_warnings(verdict.warnings)
    if as_json:
        print_json(asdict(verdict))
        return
    sizes = ("top", "bottom", "area_m2", "volume_m3")
    print_table(
        ["Extent", "Medium", "Top (m)", "Bottom (m)", "Area (m²)", "Volume (m³)"],
        ([row["zone"], row["medium"], *(number(row[k]) for k in sizes)] for row in verdict.extents),
        numbers=range(2, 6),
    )
    names = listing(dict.fromkeys(sample["location"] for sample in verdict.samples))
    print(f"Soil in the extents, overlaps counted once: {verdict.volume_m3:,.1f} m³")
    print(f"Exceeding soil left outside: {verdict.left_outside_m3:,.1f} m³")
    where = f" ({names})" if verdict.samples else ""
    print(f"Exceeding samples left outside: {verdict.samples_outside}{where}\n")
    print_table(
        ["Highest that remains", "Medium", "Substance", "Value"],
        (
            [quantity_label(row.quantity).en, row.medium, row.substance, number(row.value, 3)]
            for row in verdict.remaining
        ),
        numbers=range(3, 4),
    )
