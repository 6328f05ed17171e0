"""spatialrisk qgis-plugin"""

from pathlib import Path
from typing import Annotated

import typer


def qgis_plugin(
    out: Annotated[Path, typer.Option(metavar="ZIP", help="Where to write.")] = Path(
        "spatialrisk-qgis.zip"
    ),
    repository: Annotated[
        str | None, typer.Option(metavar="URL", help="For publishing: the source's address.")
    ] = None,
    email: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="For publishing: whom to contact.")
    ] = None,
) -> None:
    """Build the QGIS plugin, with this engine inside."""
    from spatialrisk.outputs.plugin_zip import write_plugin_zip

    write_plugin_zip(out, repository, email)
    print(f"Wrote {out}. In QGIS: Plugins > Manage and Install Plugins > Install from ZIP.")
    if not (repository and email):
        print("To upload it to the QGIS plugin repository, give --repository and --email.")
