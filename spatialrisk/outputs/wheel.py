"""Pack this package as a wheel, from a checkout or an installation, with no build tool."""

import base64
import hashlib
import io
import tomllib
from collections.abc import Mapping
from importlib.metadata import distribution
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from spatialrisk.version import __version__

WHEEL_NAME = f"spatialrisk-{__version__}-py3-none-any.whl"
_INFORMATION = f"spatialrisk-{__version__}.dist-info"
_PACKAGE = Path(__file__).parents[1]
_WHEEL = b"Wheel-Version: 1.0\nGenerator: spatialrisk\nRoot-Is-Purelib: true\nTag: py3-none-any\n"


def files_under(folder: Path, prefix: str) -> dict[str, bytes]:
    """Return a folder's files by their names in an archive, without caches or hidden files."""
    return {
        "/".join([prefix, *parts]): file.read_bytes()
        for file in sorted(folder.rglob("*"))
        for parts in [file.relative_to(folder).parts]
        if file.is_file() and not any(p.startswith(".") or p == "__pycache__" for p in parts)
    }


def zipped(files: Mapping[str, bytes]) -> bytes:
    """Return an archive that is the same whenever the files are."""
    buffer = io.BytesIO()
    with ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            entry = ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content, ZIP_DEFLATED)
    return buffer.getvalue()


def engine_wheel() -> bytes:
    """Return the wheel."""
    files = files_under(_PACKAGE, "spatialrisk")
    files |= _installed_extras() if (_PACKAGE / "_bundled").is_dir() else _checkout_extras()
    files[f"{_INFORMATION}/WHEEL"] = _WHEEL
    record = [f'"{name}",sha256={_digest(data)},{len(data)}\n' for name, data in files.items()]
    files[f"{_INFORMATION}/RECORD"] = "".join([*record, f"{_INFORMATION}/RECORD,,\n"]).encode()
    return zipped(files)


def _digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")


def _installed_extras() -> dict[str, bytes]:
    installed = distribution("spatialrisk")
    return {
        f"{_INFORMATION}/{name}": text.encode()
        for name in ("METADATA", "entry_points.txt", "licenses/LICENSE")
        if (text := installed.read_text(name)) is not None
    }


def _checkout_extras() -> dict[str, bytes]:
    root = _PACKAGE.parent
    settings = tomllib.loads((root / "pyproject.toml").read_text(encoding="utf-8"))
    scripts = "".join(f"{name} = {call}\n" for name, call in settings["project"]["scripts"].items())
    files: dict[str, bytes] = {}
    included = settings["tool"]["hatch"]["build"]["targets"]["wheel"]["force-include"]
    for folder, prefix in included.items():
        files |= files_under(root / folder, prefix)
    return files | {
        f"{_INFORMATION}/METADATA": _metadata(settings["project"]).encode(),
        f"{_INFORMATION}/entry_points.txt": f"[console_scripts]\n{scripts}".encode(),
        f"{_INFORMATION}/licenses/LICENSE": (root / "LICENSE").read_bytes(),
    }


def _metadata(project: dict[str, Any]) -> str:
    lines = [
        "Metadata-Version: 2.1",
        f"Name: {project['name']}",
        f"Version: {__version__}",
        f"Summary: {project['description']}",
        f"License: {project['license']}",
        f"Requires-Python: {project['requires-python']}",
        *(f"Classifier: {classifier}" for classifier in project["classifiers"]),
        *(f"Requires-Dist: {requirement}" for requirement in project["dependencies"]),
    ]
    for extra, requirements in project["optional-dependencies"].items():
        lines.append(f"Provides-Extra: {extra}")
        for requirement in requirements:
            name, _, marker = requirement.partition(";")
            condition = f"({marker.strip()}) and " if marker else ""
            lines.append(f'Requires-Dist: {name}; {condition}extra == "{extra}"')
    return "\n".join(lines) + "\n"
