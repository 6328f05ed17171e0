"""Arguments and options that several commands share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from spatialrisk.language import Language

DEFAULT_STANDARD = "hj25.3-2019"


class ProgressChoice(StrEnum):
    """How progress is shown."""

    bar = "bar"
    json = "json"


SiteArgument = Annotated[
    Path, typer.Argument(metavar="SITE", help="A site file (.toml), or a table of lab results.")
]
RunArgument = Annotated[Path, typer.Argument(metavar="DIR", help="The folder of a finished run.")]
CrsOption = Annotated[
    str | None,
    typer.Option(metavar="CRS", help='That of the sample coordinates: EPSG:4549, say, or "local".'),
]
ExtentsOption = Annotated[
    Path | None,
    typer.Option(metavar="FILE", help="Drawn polygons to take in place of the computed zones."),
]
CellOption = Annotated[float | None, typer.Option(metavar="M", help="The cell size in metres.")]
LanguageOption = Annotated[
    Language | None, typer.Option(help="The language of outputs and warnings.")
]
ProgressOption = Annotated[
    ProgressChoice, typer.Option(help="json prints one event a line, for other programs.")
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON in place of a table.")]
RasterArgument = Annotated[
    Path, typer.Argument(metavar="RASTER", help="A GeoTIFF of concentration.")
]
NewGeoPackageOption = Annotated[Path, typer.Option(metavar="FILE", help="A new GeoPackage.")]
StandardOption = Annotated[str, typer.Option(metavar="S", help="See `spatialrisk standards`.")]
LandUseOption = Annotated[str, typer.Option(metavar="U", help="sensitive or nonsensitive.")]
MediumOption = Annotated[str, typer.Option(metavar="M", help="soil or groundwater.")]
