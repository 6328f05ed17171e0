"""The command line: one file for each command, which parses, calls and prints.

Commands import the engine inside their function, so that --help answers at once.
"""

import codecs
import os
import sys
import unicodedata
from typing import Annotated

import typer

from spatialrisk.cli import (
    drill,
    example,
    explain,
    export,
    extents,
    init,
    krige,
    qgis_plugin,
    risk,
    run,
    samples,
    ssd,
    standards,
    targets,
    volume,
    zones,
)
from spatialrisk.errors import SpatialRiskError
from spatialrisk.version import __version__

BAD_INPUT = 2

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for _command in (
    run.run,
    init.init,
    samples.samples,
    targets.targets,
    explain.explain,
    standards.standards,
    extents.extents,
    volume.volume,
    export.export,
    krige.krige,
    risk.risk,
    zones.zones,
    drill.drill,
    ssd.ssd,
    example.example,
    qgis_plugin.qgis_plugin,
):
    app.command()(_command)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"spatialrisk {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    """Health risk maps, remediation zones and volumes from a contaminated site's lab results."""


def _nearest_ascii(error: UnicodeError) -> tuple[str, int]:
    """Write m³ as m3 and µg as ug: "?g" could be taken for a thousand times as much."""
    assert isinstance(error, UnicodeEncodeError)
    plain = unicodedata.normalize("NFKC", error.object[error.start : error.end]).replace("μ", "u")
    return plain.encode("ascii", "replace").decode(), error.end


def main(arguments: list[str] | None = None) -> None:
    """Run a command, and turn bad input into one message and exit status 2."""
    codecs.register_error("spatialrisk", _nearest_ascii)
    for stream in (sys.stdout, sys.stderr):
        # A console that cannot show Chinese or m³ must not end a run.
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="spatialrisk")
    # Datum shifts must give the same numbers everywhere, and nothing may reach the network.
    os.environ["PROJ_NETWORK"] = "OFF"
    try:
        app(arguments, prog_name="spatialrisk")
    except SpatialRiskError as error:
        print(error, file=sys.stderr)
        sys.exit(BAD_INPUT)
    except MemoryError:
        print(
            "There is not enough memory.\nChoose a larger cell, or fewer substances.",
            file=sys.stderr,
        )
        sys.exit(BAD_INPUT)
