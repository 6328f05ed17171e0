"""The zip that QGIS installs: the plugin, and the wheel of the engine that it needs."""

from pathlib import Path

from spatialrisk.bundled import bundled
from spatialrisk.errors import OutputError
from spatialrisk.outputs.wheel import WHEEL_NAME, engine_wheel, files_under, zipped
from spatialrisk.version import __version__

# Not "spatialrisk", which would hide the engine from scripts where both are on the path.
_FOLDER = "spatialrisk_qgis"


def write_plugin_zip(path: Path, repository: str | None = None, email: str | None = None) -> None:
    """Write the zip. The QGIS plugin repository asks for its publisher's address and email."""
    files = files_under(bundled("qgis_plugin"), _FOLDER)
    links = dict.fromkeys(("homepage", "repository", "tracker"), repository)
    for key, value in {"version": __version__, "email": email, **links}.items():
        if value:
            line = " ".join(value.split()).replace("%", "%%")
            files[f"{_FOLDER}/metadata.txt"] += f"{key}={line}\n".encode()
    files[f"{_FOLDER}/wheel/{WHEEL_NAME}"] = engine_wheel()
    if path.suffix.lower() != ".zip":
        raise OutputError(f"{path}: QGIS installs only a zip.\nGive a name that ends in .zip.")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(zipped(files))
    except OSError as error:
        raise OutputError(f"{path}: {error.strerror}.\nChoose another file.") from None
