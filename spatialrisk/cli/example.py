"""spatialrisk example"""

import shutil
from pathlib import Path
from typing import Annotated

import typer

from spatialrisk.bundled import bundled
from spatialrisk.errors import InputError, OutputError, did_you_mean


def example(
    name: Annotated[str, typer.Argument(metavar="NAME", help="coking_plant, harbour or meuse.")],
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to put the copy.")],
) -> None:
    """Copy out a sample site."""
    sites = {file.parent.name: file.parent for file in bundled("sample_sites").glob("*/site.toml")}
    if name not in sites:
        raise InputError(
            f'There is no sample site "{name}".{did_you_mean(name, sites)}\n'
            f"The sample sites are {', '.join(sorted(sites))}."
        )
    files = [file for file in sites[name].iterdir() if file.is_file()]
    try:
        for file in files:
            copy = folder / file.name
            if copy.exists() and copy.read_bytes() != file.read_bytes():
                raise OutputError(f"{copy}: this file would be replaced.\nChoose a new folder.")
        folder.mkdir(parents=True, exist_ok=True)
        for file in files:
            shutil.copyfile(file, folder / file.name)
    except OSError as error:
        raise OutputError(f"{folder}: {error.strerror}.\nChoose another folder.") from None
    print(f'Copied. Next: spatialrisk run "{folder / "site.toml"}"')
