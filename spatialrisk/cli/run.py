"""spatialrisk run"""

from pathlib import Path
from typing import Annotated

import typer

from spatialrisk.cli import options
from spatialrisk.cli.events import showing_progress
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
    settings: Annotated[
        Path | None, typer.Option(metavar="FILE", help="JSON to lay over the site file's keys.")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help='Run on Dask: its scheduler, or "local".')
    ] = None,
    workers: Annotated[
        int | None,
        typer.Option(metavar="N", help="Threads, or local Dask workers. Default: the cores."),
    ] = None,
    progress: options.ProgressOption = ProgressChoice.bar,
) -> None:
    """Map risk, draw remediation zones and measure their volumes."""
    from spatialrisk.cli.digest import report_run
    from spatialrisk.pipeline import api
    from spatialrisk.site import load_site, read_settings

    out = out or Path(f"{site.stem}-results")
    with showing_progress(progress, "en"):
        overrides = read_settings(settings) if settings else None
        loaded = load_site(site, overrides, {"language": language})
    with showing_progress(progress, loaded.language) as listener:
        results = api.run(
            loaded,
            out,
            crs=crs,
            cell=cell,
            extents=extents,
            scheduler=scheduler,
            workers=workers,
            progress=listener,
        )
    report_run(results, out, progress)
