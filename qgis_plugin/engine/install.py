"""Build the engine's own environment from the wheel that the plugin carries."""

from __future__ import annotations

import sys
from contextlib import suppress
from pathlib import Path
from typing import Iterable, Mapping

from ..language import tr
from .client import options
from .process import EngineError, Watcher, run_child

_PROBE = (
    "import sys, ssl, venv, ensurepip; sys.exit(sys.version_info < (3, 11) or sys.maxsize < 2**32)"
)


def python_in(folder: Path, platform: str = sys.platform) -> Path:
    """Return the interpreter of a virtual environment."""
    return folder / ("Scripts/python.exe" if platform == "win32" else "bin/python")


def _suits(python: str, variables: Mapping[str, str], watcher: Watcher) -> bool:
    with suppress(EngineError):
        return run_child([python, "-c", _PROBE], variables, watcher).status == 0
    return False


def find_python(pythons: Iterable[str], variables: Mapping[str, str], watcher: Watcher) -> str:
    """Return the first interpreter that can hold the engine."""
    tried = []
    for python in pythons:
        if _suits(python, variables, watcher):
            return python
        tried.append(python)
    raise EngineError(
        tr(
            "No 64-bit Python 3.11 or later with venv was found. Install one from python.org (on "
            "Debian or Ubuntu, python3-venv), or choose its program, and try again.\n"
            "Tried: {tried}",
            tried=", ".join(tried) or "-",
        )
    )


def install(
    wheel: Path,
    folder: Path,
    pythons: Iterable[str],
    mirror: str,
    variables: Mapping[str, str],
    watcher: Watcher,
) -> str:
    """Install the wheel in an environment in `folder`, and return that environment's Python.

    Without `mirror`, pip follows the user's own configuration.
    """
    python = str(python_in(folder))
    fraction = 0.1

    def follow(line: str) -> None:
        nonlocal fraction
        if line.startswith(("Collecting", "Installing")):
            fraction += (0.9 - fraction) * 0.04
            watcher.progress(fraction, line.strip()[:60])

    def step(*command: str) -> None:
        finished = run_child(command, variables, watcher, follow)
        if finished.status:
            raise EngineError(
                tr(
                    "The engine could not be installed. Check the network and the free disk "
                    "space, or give a pip mirror, and try again.\n{detail}",
                    detail=finished.last_words(),
                )
            )

    watcher.progress(0.0, tr("Looking for Python"))
    base = find_python(pythons, variables, watcher)
    watcher.progress(0.05, tr("Creating the environment"))
    # An environment that works is kept, so that a retry does not download everything again.
    marker = folder / "made-from.txt"
    same = marker.is_file() and marker.read_text(encoding="utf-8") == base
    if not (same and _suits(python, variables, watcher)):
        step(base, "-m", "venv", "--clear", str(folder))
        marker.write_text(base, encoding="utf-8")
    # The engine is always named by its file: on an index, its name could be anybody's package.
    pip = (python, "-m", "pip", "install", "--no-input", "--no-compile", str(wheel))
    step(*pip, "--no-index", "--no-deps", "--force-reinstall")
    step(*pip, "--prefer-binary", *options(index_url=mirror))
    return python
