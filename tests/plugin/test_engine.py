"""Finding, installing and running the engine. Windows and macOS are lists of their usual paths."""

import os
import sys
import time
from fnmatch import fnmatchcase
from pathlib import Path

import pytest

from spatialrisk.version import __version__

posix = pytest.mark.skipif(sys.platform != "linux", reason="uses /proc or a POSIX script")


@pytest.fixture
def process(plugin_module):
    return plugin_module("engine.process")


def search(plugin_module, platform, variables, root, files, registered=()):
    return plugin_module("engine.interpreters").candidates(
        variables,
        root,
        platform,
        lambda pattern: [file for file in files if fnmatchcase(file, pattern)],
        lambda: list(registered),
    )


def test_windows_tries_the_registry_then_usual_folders_and_qgis_last(plugin_module):
    local = r"C:\Users\李 [工]\AppData\Local"
    expected = [
        r"D:\tools\python.exe",
        local + r"\Programs\Python\Python312\python.exe",
        local + r"\Programs\Python\Python39\python.exe",
        r"C:\Program Files\Python311\python.exe",
        r"C:\OSGeo4W\apps\Python312\python.exe",
    ]
    store = local + r"\Microsoft\WindowsApps"
    variables = {"LocalAppData": local, "ProgramFiles": r"C:\Program Files", "Path": store}
    files = [store + r"\python.exe", *reversed(expected)]
    assert search(plugin_module, "win32", variables, r"C:\OSGeo4W", files, expected[:1]) == expected


def test_macos_looks_beyond_the_finders_path_and_skips_apples_stub(plugin_module):
    expected = [
        "/Library/Frameworks/Python.framework/Versions/3.13/bin/python3",
        "/Library/Frameworks/Python.framework/Versions/3.9/bin/python3",
        "/opt/homebrew/bin/python3.12",
        "/Users/li/miniforge3/bin/python3",
    ]
    files = ["/usr/bin/python3", "/opt/homebrew/bin/python3.12-config", *reversed(expected)]
    variables = {"PATH": "/usr/bin:/bin", "HOME": "/Users/li"}
    assert search(plugin_module, "darwin", variables, "/Applications/QGIS.app", files) == expected


@pytest.mark.parametrize(
    ("platform", "prefix", "path", "kept"),
    [
        (
            "win32",
            "C:/OSGeo4W/apps/qgis",
            r"c:\osgeo4w\bin;C:\OSGeo4W2;C:\Windows",
            r"C:\OSGeo4W2;C:\Windows",
        ),
        (
            "darwin",
            "/Applications/QGIS.app/Contents/MacOS",
            "/Applications/QGIS.app/Contents/MacOS/bin:/bin",
            "/bin",
        ),
        ("linux", "/usr", "/usr/bin:/bin", "/usr/bin:/bin"),
    ],
)
def test_the_child_gets_nothing_of_qgis_and_keeps_the_mirror(
    plugin_module, platform, prefix, path, kept
):
    polluted = dict.fromkeys(
        ["PYTHONHOME", "PYTHONPATH", "PROJ_LIB", "PROJ_DATA", "GDAL_DATA"], "x"
    )
    child = plugin_module("engine.environment").child_environment(
        {**polluted, "PATH": path, "PIP_INDEX_URL": "mirror"}, prefix, platform
    )
    assert not set(polluted) & set(child)
    assert (child["PATH"], child["PIP_INDEX_URL"]) == (kept, "mirror")


def test_a_version_mismatch_names_both_versions(plugin_module, process):
    engine = plugin_module("engine.client").Engine(sys.executable, os.environ)
    with pytest.raises(
        process.EngineError, match=f"version {__version__}, and this plugin needs 99"
    ):
        engine.check("99", process.Watcher())


@posix
def test_a_python_that_does_not_suit_is_passed_over_or_named(plugin_module, process, tmp_path):
    find = plugin_module("engine.install").find_python
    unsuitable = [str(tmp_path / "absent"), "/bin/false"]
    assert find([*unsuitable, sys.executable], os.environ, process.Watcher()) == sys.executable
    with pytest.raises(process.EngineError, match=r"(?s)3\.11 or later.*absent, /bin/false"):
        find(unsuitable, os.environ, process.Watcher())


def test_a_failed_install_gives_pips_reason_and_used_the_mirror(plugin_module, process, tmp_path):
    from spatialrisk.outputs.wheel import WHEEL_NAME, engine_wheel

    wheel = tmp_path / WHEEL_NAME
    wheel.write_bytes(engine_wheel())
    (tmp_path / "empty-mirror").mkdir()
    variables = {k: v for k, v in os.environ.items() if not k.startswith(("PIP_", "PYTHON"))}
    variables |= {"PIP_CONFIG_FILE": os.devnull, "PIP_DISABLE_PIP_VERSION_CHECK": "1"}
    mirror = (tmp_path / "empty-mirror").as_uri()
    with pytest.raises(
        process.EngineError, match=r"(?s)not be installed.*empty-mirror.*No matching"
    ):
        plugin_module("engine.install").install(
            wheel, tmp_path / "engine", [sys.executable], mirror, variables, process.Watcher()
        )


@posix
def test_cancelling_ends_the_childs_own_workers(process):
    script = (
        "import subprocess, sys; worker = subprocess.Popen(['sleep', '600']);"
        "print(worker.pid, flush=True); worker.wait()"
    )
    lines = []
    with pytest.raises(process.Cancelled):
        watcher = process.Watcher(cancelled=lambda: bool(lines))
        process.run_child([sys.executable, "-c", script], os.environ, watcher, lines.append)

    def is_alive():
        try:
            return bool(Path(f"/proc/{int(lines[0])}/cmdline").read_bytes())
        except OSError:
            return False

    for _ in range(500):
        if is_alive():
            time.sleep(0.02)
    assert not is_alive()
