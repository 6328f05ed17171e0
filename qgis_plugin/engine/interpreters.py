"""Where a Python may be. On Windows and macOS sys.executable is QGIS, and PATH is QGIS's own."""

from __future__ import annotations

import glob
import ntpath
import posixpath
import re
import sys
from contextlib import suppress
from typing import Callable, Iterable, Mapping

_CONDAS = ("miniforge3", "miniconda3", "anaconda3")


def registered_pythons() -> list[str]:
    """Return the interpreters in the Windows registry (PEP 514)."""
    found: list[str] = []
    if sys.platform == "win32":
        import winreg

        for hive in (winreg.HKEY_CURRENT_USER, winreg.HKEY_LOCAL_MACHINE):
            with suppress(OSError), winreg.OpenKey(hive, r"Software\Python\PythonCore") as core:
                for index in range(winreg.QueryInfoKey(core)[0]):
                    with suppress(OSError):
                        folder = winreg.QueryValue(
                            core, winreg.EnumKey(core, index) + r"\InstallPath"
                        )
                        found.append(ntpath.join(folder, "python.exe"))
    return found


def _windows_patterns(variables: Mapping[str, str], root: str | None) -> list[str]:
    places = [
        ("LOCALAPPDATA", r"Programs\Python\Python3*"),
        ("LOCALAPPDATA", r"Python\pythoncore-3*"),
        ("PROGRAMFILES", "Python3*"),
        *((home, conda) for home in ("USERPROFILE", "PROGRAMDATA") for conda in _CONDAS),
    ]
    folders = [
        ntpath.join(glob.escape(variables[name]), below)
        for name, below in places
        if name in variables
    ]
    # The python.exe in WindowsApps opens the Microsoft Store.
    entries = variables.get("PATH", "").split(";")
    folders += [glob.escape(entry) for entry in entries if entry and "WindowsApps" not in entry]
    if root:
        folders.append(ntpath.join(glob.escape(root), r"apps\Python3*"))
    return [ntpath.join(folder, "python.exe") for folder in folders]


def _posix_patterns(variables: Mapping[str, str], platform: str) -> list[str]:
    folders = [glob.escape(entry) for entry in variables.get("PATH", "").split(":") if entry]
    if platform == "darwin":
        # Apple's /usr/bin/python3 is too old, and may open the installer of the developer tools.
        folders = [
            "/Library/Frameworks/Python.framework/Versions/3.*/bin",
            "/opt/homebrew/bin",
            "/usr/local/bin",
            "/opt/local/bin",
            *(folder for folder in folders if folder != "/usr/bin"),
        ]
    else:
        folders += ["/usr/local/bin", "/usr/bin"]
    if "HOME" in variables:
        below = [".local/bin", ".pyenv/versions/3.*/bin", *(f"{conda}/bin" for conda in _CONDAS)]
        folders += [posixpath.join(glob.escape(variables["HOME"]), folder) for folder in below]
    names = ("python3", "python3.[1-9][0-9]")
    return [posixpath.join(folder, name) for folder in folders for name in names]


def candidates(
    variables: Mapping[str, str],
    qgis_root: str | None,
    platform: str = sys.platform,
    matching: Callable[[str], Iterable[str]] = glob.glob,
    registered: Callable[[], list[str]] = registered_pythons,
) -> list[str]:
    """Return the interpreters to try: by place, and in each place the newest first."""
    if platform == "win32":
        found = _newest_first(registered())
        patterns = _windows_patterns({k.upper(): v for k, v in variables.items()}, qgis_root)
    else:
        found, patterns = [], _posix_patterns(variables, platform)
    for pattern in patterns:
        found += _newest_first(matching(pattern))
    return list(dict.fromkeys(found))


def _newest_first(paths: Iterable[str]) -> list[str]:
    return sorted(paths, key=lambda path: list(map(int, re.findall(r"\d+", path))), reverse=True)
