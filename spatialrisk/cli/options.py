"""Arguments and options that several commands share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer


class LanguageChoice(StrEnum):
    """The languages of outputs and warnings."""

    en = "en"
    zh = "zh"


class ProgressChoice(StrEnum):
    """How progress is shown."""

    bar = "bar"
    json = "json"


SiteArgument = Annotated[
    Path, typer.Argument(metavar="SITE", help="A site file (.toml), or a table of lab results.")
]
CrsOption = Annotated[
    str | None,
    typer.Option(metavar="CRS", help='That of the sample coordinates: EPSG:4549, say, or "local".'),
]
CellOption = Annotated[float | None, typer.Option(metavar="M", help="The cell size in metres.")]
LanguageOption = Annotated[
    LanguageChoice | None, typer.Option(help="The language of outputs and warnings.")
]
ProgressOption = Annotated[
    ProgressChoice, typer.Option(help="json prints one event a line, for other programs.")
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON in place of a table.")]
