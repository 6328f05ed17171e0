"""spatialrisk run"""

from pathlib import Path
from typing import Annotated

import typer

from spatialrisk.cli import options
from spatialrisk.cli.events import emit_result, showing_progress
from spatialrisk.cli.options import ProgressChoice


def run(
    site: options.SiteArgument,
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Where to write. Default: SITE's name and -results."),
    ] = None,
    crs: options.CrsOption = None,
    cell: options.CellOption = None,
    language: options.LanguageOption = None,
    extents: options.ExtentsOption = None,
    progress: options.ProgressOption = ProgressChoice.bar,
) -> None:
    """Map risk, draw remediation zones and measure their volumes."""
    from spatialrisk.cli.digest import print_digest
    from spatialrisk.pipeline import api
    from spatialrisk.site import load_site

    out = out or Path(f"{site.stem}-results")
    with showing_progress(progress, "en"):
        loaded = load_site(site, {"language": language and language.value})
    with showing_progress(progress, loaded.language) as listener:
        results = api.run(loaded, out, crs=crs, cell=cell, extents=extents, progress=listener)
    if progress is ProgressChoice.json:
        emit_result(results.warnings, out=str(out.absolute()))
    else:
        print_digest(results, out)
