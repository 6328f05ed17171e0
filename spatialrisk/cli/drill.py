"""spatialrisk drill"""

from pathlib import Path
from typing import Annotated

import typer

from spatialrisk.cli import options
from spatialrisk.cli.events import emit_result, showing_progress
from spatialrisk.cli.options import ProgressChoice
from spatialrisk.cli.printing import print_table
from spatialrisk.language import number


def drill(
    folder: options.RunArgument,
    count: Annotated[int, typer.Option(metavar="N", help="How many boreholes.")] = 5,
    medium: Annotated[str | None, typer.Option(metavar="M", help="Default: soil.")] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A new GeoPackage to save them in.")
    ] = None,
    progress: options.ProgressOption = ProgressChoice.bar,
) -> None:
    """Propose the boreholes that most reduce the ground in doubt."""
    from spatialrisk.outputs.geopackage import save_layers
    from spatialrisk.outputs.reading import read_results
    from spatialrisk.pipeline.drilling import drill_next

    with showing_progress(progress, "en"):
        results = read_results(folder)
        boreholes = drill_next(results, count, medium)
        if out:
            save_layers({"boreholes": boreholes}, out, results.language)
    rows = boreholes.drop(columns="geometry").to_dict("records")
    if progress is ProgressChoice.json:
        emit_result([], out=out and str(out.absolute()), boreholes=rows)
        return
    print_table(
        ["Borehole", "Easting", "Northing", "Doubt removed (m³ of soil, m² of water)"],
        (
            [
                row["borehole"],
                f"{row['easting']:.10g}",
                f"{row['northing']:.10g}",
                number(row["gain"], 3),
            ]
            for row in rows
        ),
        numbers=range(1, 4),
    )
