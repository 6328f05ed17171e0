"""spatialrisk export"""

from pathlib import Path
from typing import Annotated

import typer

from spatialrisk.cli import options
from spatialrisk.cli.events import showing_progress
from spatialrisk.cli.options import ProgressChoice


def export(
    folder: options.RunArgument,
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where to write.")],
    extents: options.ExtentsOption = None,
    language: options.LanguageOption = None,
    only: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME",
            help="map, project, report, workbook, dxf, geojson, kml or shapefile. Repeatable.",
        ),
    ] = None,
    progress: options.ProgressOption = ProgressChoice.bar,
) -> None:
    """Make a finished run's outputs again, from edited extents if given."""
    from spatialrisk.cli.digest import report_run
    from spatialrisk.pipeline import api

    with showing_progress(progress, language or "en") as listener:
        results = api.export(
            folder, out, extents=extents, language=language, only=only, progress=listener
        )
    report_run(results, out, progress)
