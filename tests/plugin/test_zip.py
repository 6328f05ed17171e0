"""The zip against the QGIS plugin repository's rules, and the plugin's source against its own."""

import ast
import configparser
import io
import json
import os
import subprocess
import sys
import tomllib
from email import message_from_bytes
from pathlib import Path
from string import Formatter
from zipfile import ZipFile

import pytest

from spatialrisk.bundled import bundled
from spatialrisk.outputs.wheel import WHEEL_NAME, engine_wheel
from spatialrisk.version import __version__

PLUGIN = bundled("qgis_plugin")


def nodes():
    for file in PLUGIN.rglob("*.py"):
        yield from ast.walk(ast.parse(file.read_text(encoding="utf-8"), feature_version=(3, 7)))


def test_the_zip_meets_the_repositorys_rules(cli, tmp_path):
    publisher = ["--repository", "https://example.org/a%20b", "--email", "a@example.org"]
    assert cli("qgis-plugin", "--out", "p.zip", *publisher).status == 0
    assert (tmp_path / "p.zip").stat().st_size < 25e6
    archive = ZipFile(tmp_path / "p.zip")
    assert {name.split("/")[0] for name in archive.namelist()} == {"spatialrisk_qgis"}
    metadata = configparser.ConfigParser()
    metadata.read_string(archive.read("spatialrisk_qgis/metadata.txt").decode())
    general = metadata["general"]
    required = "name qgisMinimumVersion description about version author email repository tracker"
    assert all(general[key] for key in required.split())
    assert general["version"] == __version__
    assert f"spatialrisk_qgis/{general['icon']}" in archive.namelist()
    assert b"GNU GENERAL PUBLIC LICENSE" in archive.read("spatialrisk_qgis/LICENSE")
    wheel = ZipFile(io.BytesIO(archive.read(f"spatialrisk_qgis/wheel/{WHEEL_NAME}")))
    suffixes = {Path(name).suffix for name in archive.namelist() + wheel.namelist()}
    assert not suffixes & {".pyc", ".so", ".dll", ".pyd", ".exe"}


def test_a_name_that_is_no_zip_is_refused(cli):
    outcome = cli("qgis-plugin", "--out", "site.toml")
    assert outcome.status == 2 and ".zip" in outcome.err


def test_the_wheel_asks_for_the_projects_dependencies():
    project = tomllib.loads((PLUGIN.parent / "pyproject.toml").read_text(encoding="utf-8"))
    wheel = ZipFile(io.BytesIO(engine_wheel()))
    metadata = message_from_bytes(wheel.read(f"spatialrisk-{__version__}.dist-info/METADATA"))
    always = [line for line in metadata.get_all("Requires-Dist") if "extra ==" not in line]
    assert always == project["project"]["dependencies"]


def test_an_installed_wheel_packs_itself_again(tmp_path):
    wheel = ZipFile(io.BytesIO(engine_wheel()))
    wheel.extractall(tmp_path / "site")
    subprocess.run(
        [sys.executable, "-m", "spatialrisk", "qgis-plugin"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(tmp_path / "site")},
        check=True,
    )
    inner = ZipFile(tmp_path / "spatialrisk-qgis.zip").read(f"spatialrisk_qgis/wheel/{WHEEL_NAME}")

    def contents(archive):
        return {one.filename: one.CRC for one in archive.infolist() if "RECORD" not in one.filename}

    assert contents(ZipFile(io.BytesIO(inner))) == contents(wheel)


def test_the_plugin_is_python_37_and_imports_only_qgis_and_the_standard_library():
    imported = set()
    for node in nodes():
        if isinstance(node, ast.Import):
            imported |= {alias.name.split(".")[0] for alias in node.names}
        elif isinstance(node, ast.ImportFrom) and not node.level:
            imported.add(node.module.split(".")[0])
        assert not (isinstance(node, ast.keyword) and node.arg == "shell")
    assert imported - sys.stdlib_module_names == {"qgis"}


@pytest.fixture(scope="module")
def chinese():
    return json.loads((PLUGIN / "zh.json").read_text(encoding="utf-8"))


def test_every_sentence_has_a_translation_and_none_is_unused(chinese):
    calls = [node for node in nodes() if isinstance(node, ast.Call)]
    assert {c.args[0].value for c in calls if getattr(c.func, "id", "") == "tr"} == set(chinese)


def test_a_translation_keeps_its_placeholders(chinese):
    def placeholders(template):
        return {name for _, name, _, _ in Formatter().parse(template) if name}

    assert [en for en, zh in chinese.items() if placeholders(en) != placeholders(zh)] == []
