"""Which engine this QGIS profile uses. It is kept in a file, which qgis_process reads too."""

from __future__ import annotations

import json
import os
import sys
from configparser import ConfigParser
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication

from ..language import tr
from .client import Engine
from .environment import child_environment, qgis_root
from .install import install, python_in
from .interpreters import candidates
from .process import EngineError, Watcher

_PLUGIN = Path(__file__).parents[1]
_checked: set[str] = set()


def _home() -> Path:
    return Path(QgsApplication.qgisSettingsDirPath()) / "spatialrisk"


def _variables() -> dict[str, str]:
    return child_environment(os.environ, QgsApplication.prefixPath())


def plugin_version() -> str:
    """Return the version of the plugin, which is that of the engine it needs."""
    metadata = ConfigParser(interpolation=None)
    metadata.read(_PLUGIN / "metadata.txt", encoding="utf-8")
    return metadata["general"].get("version", "")


def remembered() -> dict[str, Any]:
    """Return the engine's `python`, `version` and `standards`, or nothing before set-up."""
    try:
        return json.loads((_home() / "engine.json").read_text(encoding="utf-8"))
    except (OSError, ValueError):
        return {}


def current_engine(watcher: Watcher) -> Engine:
    """Return the engine, checked once in each QGIS session."""
    python = remembered().get("python")
    if not python:
        raise EngineError(
            tr(
                "The engine is not set up. Press Install on the Engine tab of the Spatial Risk "
                "panel, or run the algorithm spatialrisk:setup."
            )
        )
    engine = Engine(python, _variables())
    if python not in _checked:
        engine.check(plugin_version(), watcher)
        _checked.add(python)
    return engine


def use_existing(python: str, watcher: Watcher) -> str:
    """Check and remember a Python, or the folder of an environment, that has the engine."""
    path = Path(python).absolute()
    if path.is_dir():
        path = path / "python.exe" if (path / "python.exe").is_file() else python_in(path)
    engine = Engine(str(path), _variables())
    engine.check(plugin_version(), watcher)
    standards = engine.ask(["standards"], watcher)
    record = {"python": engine.python, "version": plugin_version(), "standards": standards}
    _home().mkdir(parents=True, exist_ok=True)
    (_home() / "engine.json").write_text(json.dumps(record), encoding="utf-8")
    _checked.add(engine.python)
    return engine.python


def set_up(python: str, mirror: str, watcher: Watcher) -> str:
    """Install the engine in the profile, from the given Python or one that is found."""
    wheel = _PLUGIN / "wheel" / f"spatialrisk-{plugin_version()}-py3-none-any.whl"
    if not wheel.is_file():
        raise EngineError(
            tr(
                "This copy of the plugin lacks the engine. "
                "Install the zip from spatialrisk qgis-plugin."
            )
        )
    variables = _variables()
    root = qgis_root(os.environ, QgsApplication.prefixPath(), sys.platform)
    pythons = [python] if python else candidates(variables, root)
    installed = install(wheel, _home() / "engine", pythons, mirror, variables, watcher)
    watcher.progress(0.95, tr("Checking the engine"))
    return use_existing(installed, watcher)
