"""What a reviewer needs to repeat a run: its settings, its inputs' hashes and the versions."""

import platform
from collections.abc import Iterator
from importlib.metadata import version
from pathlib import Path
from typing import Any

from spatialrisk.outputs.folder import sha256
from spatialrisk.pipeline.preparing import Study
from spatialrisk.site import Site
from spatialrisk.version import __version__

_LIBRARIES = ("numpy", "scipy", "pandas", "shapely", "geopandas", "pyproj", "rasterio", "pykrige")


def settings_used(site: Site, study: Study) -> dict[str, Any]:
    """Return every setting, with the defaults that the run chose filled in."""
    settings: dict[str, Any] = _portable(site.model_dump(), site)
    settings["excavation"]["density"] = site.excavation.density or float(
        study.conditions.scenario().values["rho_b"]
    )
    soil = [layer for layer in study.layers if layer.medium == "soil"]
    edges = [layer.top for layer in soil] + [layer.bottom for layer in soil[-1:]]
    return settings | {"crs": study.frame.site, "grid": {"cell": study.grid.cell, "layers": edges}}


def input_hashes(site: Site) -> dict[str, str]:
    """Return the SHA-256 of the site file and of each file that it names."""
    hashes: dict[str, str] = {}
    for number, path in enumerate(dict.fromkeys(_paths([site.path, site.model_dump()])), 1):
        name = _portable(path, site)
        hashes[f"{name} ({number})" if name in hashes else name] = sha256(path)
    return hashes


def versions() -> dict[str, str]:
    """Return the versions of the software that the numbers depend on."""
    libraries = {name: version(name) for name in _LIBRARIES}
    return {"spatialrisk": __version__, "python": platform.python_version(), **libraries}


def _paths(value: Any) -> Iterator[Path]:
    if isinstance(value, Path):
        yield value
    elif isinstance(value, dict | list | tuple):
        for member in value.values() if isinstance(value, dict) else value:
            yield from _paths(member)


def _portable(value: Any, site: Site) -> Any:
    """Results are sent to others, who have no use for the layout of the sender's disk."""
    if isinstance(value, Path):
        beside = site.path and value.is_relative_to(site.path.parent)
        return (
            value.relative_to(site.path.parent).as_posix() if site.path and beside else value.name
        )
    if isinstance(value, dict):
        return {key: _portable(member, site) for key, member in value.items()}
    if isinstance(value, list | tuple):
        return [_portable(member, site) for member in value]
    return value
