"""spatialrisk zones"""

from typing import Annotated

import typer

from spatialrisk.cli import options
from spatialrisk.cli.options import ProgressChoice
from spatialrisk.cli.reporting import reporting


def zones(
    raster: options.RasterArgument,
    target: Annotated[float, typer.Option(metavar="VALUE", help="In the raster's own unit.")],
    out: options.NewGeoPackageOption,
    top: Annotated[float, typer.Option(metavar="M", help="The depth of the layer's top.")] = 0.0,
    bottom: Annotated[float, typer.Option(metavar="M", help="The depth of its bottom.")] = 0.5,
    progress: options.ProgressOption = ProgressChoice.bar,
) -> None:
    """Draw the zones where a raster is above a target."""
    from spatialrisk.pipeline.tools.raster_zones import raster_zones

    with reporting(progress) as outcome:
        area = raster_zones(raster, target, top, bottom, out, outcome.warnings)
        outcome.fields = {"out": out, "area_m2": area, "volume_m3": area * (bottom - top)}
