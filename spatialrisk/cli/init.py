"""spatialrisk init"""

from pathlib import Path
from typing import Annotated

import typer

from spatialrisk.cli import options
from spatialrisk.errors import OutputError


def init(
    table: Annotated[Path, typer.Argument(metavar="TABLE", help="A table of lab results.")],
    out: Annotated[Path, typer.Option(metavar="FILE", help="The site file.")] = Path("site.toml"),
    crs: options.CrsOption = None,
) -> None:
    """Write a commented site file from what a table of lab results shows."""
    from spatialrisk.pipeline.drafting import draft_site_file

    text = draft_site_file(table, out.absolute().parent, crs)
    try:
        with out.open("x", encoding="utf-8") as file:
            file.write(text)
    except OSError as error:
        raise OutputError(f"{out}: {error.strerror}.\nChoose another name with --out.") from None
    print(f'Wrote {out}. Check it, then: spatialrisk run "{out}"')
