"""spatialrisk krige"""

from pathlib import Path
from typing import Annotated

import typer

from spatialrisk.cli import options
from spatialrisk.cli.options import ProgressChoice
from spatialrisk.cli.reporting import reporting


def krige(
    points: Annotated[
        Path, typer.Argument(metavar="POINTS", help="A table or vector file of points.")
    ],
    field: Annotated[str, typer.Option(metavar="NAME", help="The field to krige.")],
    out: Annotated[Path, typer.Option(metavar="FILE", help="A new GeoTIFF.")],
    cell: options.CellOption = None,
    crs: options.CrsOption = None,
    boundary: Annotated[Path | None, typer.Option(metavar="FILE", help="Polygons to fill.")] = None,
    transform: Annotated[str | None, typer.Option(help="none, log or normal-score.")] = None,
    model: Annotated[
        str | None, typer.Option(help="spherical, exponential, gaussian or matern.")
    ] = None,
    progress: options.ProgressOption = ProgressChoice.bar,
) -> None:
    """Krige one field of a layer of points."""
    from spatialrisk.geostat import KrigingOptions
    from spatialrisk.pipeline.tools.krige_field import krige_field

    with reporting(progress) as outcome:
        chosen = KrigingOptions(transform=transform, model=model)
        spread = krige_field(
            points, field, out, chosen, outcome.warnings, crs=crs, cell=cell, boundary=boundary
        )
        outcome.fields = {"out": out, "standard_deviation": spread}
