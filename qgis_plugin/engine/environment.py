"""The environment of a child process, with everything of QGIS's taken out."""

from __future__ import annotations

import ntpath
import posixpath
import sys
from typing import Mapping

_DROPPED = (
    *(
        "PYTHON",
        "PROJ_",
        "GDAL",
        "OGR_",
        "CPL_",
        "GEOTIFF_",
        "QT_",
        "QGIS",
        "OSGEO4W",
        "MPLBACKEND",
    ),
    *("VIRTUAL_ENV", "__PYVENV", "PIP_TARGET", "PIP_PREFIX", "PIP_ROOT"),
)
_SEARCH_PATHS = ("PATH", "LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH", "DYLD_FRAMEWORK_PATH")
_SHARED_PREFIXES = ("", ".", "/", "/usr", "/usr/local")


def qgis_root(variables: Mapping[str, str], prefix: str, platform: str) -> str | None:
    """Return the folder that is QGIS's alone, or None where it shares the system's."""
    if platform == "win32":
        above = ntpath.normpath(prefix).lower().split("\\apps\\")[0] if prefix else None
        return variables.get("OSGEO4W_ROOT") or above
    if ".app/" in prefix:
        return prefix.split(".app/")[0] + ".app"
    return None if posixpath.normpath(prefix) in _SHARED_PREFIXES else prefix


def child_environment(
    variables: Mapping[str, str], prefix: str, platform: str = sys.platform
) -> dict[str, str]:
    """Return the variables for the engine and pip. `prefix` is QGIS's prefix path."""
    paths = ntpath if platform == "win32" else posixpath
    # On Windows the two can name one folder differently: OSGEO4W_ROOT is a short 8.3 name.
    roots = {qgis_root(variables, prefix, platform), qgis_root({}, prefix, platform)}

    def folded(path: str) -> str:
        return paths.normcase(paths.normpath(path)) + paths.sep

    inside = tuple(folded(root) for root in roots if root)
    child = {}
    for name, value in variables.items():
        if name.upper() in _SEARCH_PATHS:
            entries = value.split(paths.pathsep)
            kept = [entry for entry in entries if entry and not folded(entry).startswith(inside)]
            child[name] = paths.pathsep.join(kept)
        elif not name.upper().startswith(_DROPPED):
            child[name] = value
    child.update(PYTHONUTF8="1", PYTHONUNBUFFERED="1", PYTHONSAFEPATH="1", PIP_USER="0")
    return child
