"""spatialrisk risk"""

from pathlib import Path
from typing import Annotated

import typer

from spatialrisk.cli import options
from spatialrisk.cli.options import ProgressChoice
from spatialrisk.cli.reporting import reporting


def risk(
    raster: options.RasterArgument,
    substance: Annotated[str, typer.Option(metavar="NAME", help="Its name or CAS number.")],
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where to write the maps.")],
    medium: options.MediumOption = "soil",
    unit: Annotated[str | None, typer.Option(help="The raster's. Default: mg/kg in soil.")] = None,
    standard: options.StandardOption = options.DEFAULT_STANDARD,
    land_use: options.LandUseOption = "sensitive",
    progress: options.ProgressOption = ProgressChoice.bar,
) -> None:
    """Map risk from a concentration raster."""
    from spatialrisk.pipeline.tools.raster_risk import raster_risk
    from spatialrisk.risk import make_scenario
    from spatialrisk.standards import load_standard

    with reporting(progress) as outcome:
        tables = load_standard(standard)
        scenario = make_scenario(tables, land_use)
        rasters, target = raster_risk(
            raster, unit, tables.require(substance), medium, scenario, out, outcome.warnings
        )
        outcome.fields = {"rasters": rasters, "target": target.target, "basis": target.basis}
