"""Real processes are killed, interrupted and starved, over a folder that holds an earlier run."""

import json
import shutil
import signal
import sqlite3
import sys
from contextlib import closing
from pathlib import Path

import geopandas
import pytest

import spatialrisk

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="uses POSIX signals and limits")

RUN = ("--out", "out", "--cell", 2, "--progress", "json")


def files(folder):
    found = (file for file in folder.rglob("*") if file.is_file())
    return {f.relative_to(folder): f.read_bytes() for f in found if ".spatialrisk" not in f.parts}


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    folder = tmp_path_factory.mktemp("earlier")
    (folder / "lab.csv").write_text("location,x,y,zinc (mg/kg)\nA,0,0,9000\nB,20,0,5")
    spatialrisk.run(folder / "lab.csv", folder / "out", cell=2)
    (folder / "out" / "notes.txt").write_text("mine")
    return folder / "out"


@pytest.fixture
def earlier(finished, tmp_path):
    return files(shutil.copytree(finished, tmp_path / "out"))


def wait_for(process, words):
    assert any(words in json.loads(line).get("message", "") for line in process.stdout)


@pytest.mark.parametrize(
    ("stage", "how"),
    [
        ("Kriging", "SIGKILL"),
        ("Writing rasters", "SIGTERM"),
        ("Writing map.html", "SIGINT"),
        ("Writing report.docx", "SIGKILL"),
    ],
)
def test_a_stopped_run_leaves_the_earlier_results_whole(engine, lab, earlier, tmp_path, stage, how):
    before = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
    with engine("run", lab(), *RUN, before=before) as process:
        wait_for(process, stage)
        process.send_signal(getattr(signal, how))
        _, errors = process.communicate()
    assert process.returncode != 0
    assert b"Traceback" not in errors
    assert files(tmp_path / "out") == earlier


KILL_WHILE_MOVING = """
import os, signal
from spatialrisk.outputs import folder
move, moves = folder._move, []
def counted(*paths):
    moves.append(move(*paths))
    if len(moves) == {}:
        os.kill(os.getpid(), signal.SIGKILL)
folder._move = counted
"""


@pytest.mark.parametrize("past_half", [False, True])
def test_a_kill_while_files_move_is_undone(engine, lab, earlier, tmp_path, past_half):
    with engine(
        "run", lab(), *RUN, before=KILL_WHILE_MOVING.format(5 + past_half * len(earlier))
    ) as process:
        process.communicate()
    assert process.returncode == -signal.SIGKILL
    assert files(tmp_path / "out") != earlier
    assert spatialrisk.read_results(tmp_path / "out").targets[0].substance == "zinc"
    assert files(tmp_path / "out") == earlier


@pytest.mark.parametrize("room", [500, 60_000, 280_000])
def test_a_full_disk_is_explained(engine, lab, earlier, tmp_path, room):
    # Past this size every write fails, as on a full disk: in a raster, the GeoPackage or later.
    before = f"import resource; resource.setrlimit(resource.RLIMIT_FSIZE, ({room}, {room}))"
    with engine("run", lab(), *RUN, before=before, PYTHONDONTWRITEBYTECODE="1") as process:
        _, errors = process.communicate()
    assert (process.returncode, b"Traceback" in errors) == (2, False), errors
    assert b"space" in errors
    assert files(tmp_path / "out") == earlier


def test_two_runs_into_one_folder_do_not_mix(engine, cli, lab, tmp_path):
    with engine("run", lab(900), *RUN) as first:
        wait_for(first, "Reading")
        first.send_signal(signal.SIGSTOP)
        second = cli("run", lab(5000, "other.csv"), *RUN)
        first.send_signal(signal.SIGCONT)
        first.communicate()
    assert (first.returncode, second.status) == (0, 2)
    assert "another run is writing" in second.err
    assert spatialrisk.read_results(tmp_path / "out").samples["value"].max() == 900


def test_edited_zones_and_the_users_files_survive(cli, lab, earlier, tmp_path):
    package = tmp_path / "out/results.gpkg"
    geopandas.read_file(package, layer="zones").assign(bottom=9.0).to_file(package, layer="zones")
    edited = files(tmp_path / "out")
    assert "was changed after the last run" in cli("run", lab(), *RUN).err
    assert files(tmp_path / "out") == edited

    package.rename(package.with_name("mine.gpkg"))
    assert cli("run", lab(), *RUN).status == 0
    after = files(tmp_path / "out")
    assert (after[Path("mine.gpkg")], after[Path("notes.txt")]) == (
        edited[Path("results.gpkg")],
        b"mine",
    )
    assert not any("zinc" in str(name) for name in after)


def test_a_geopackage_that_is_open_elsewhere_is_explained(cli, lab, earlier, tmp_path):
    with closing(sqlite3.connect(tmp_path / "out/results.gpkg")) as connection:
        connection.execute("PRAGMA journal_mode = WAL")  # as QGIS opens it
        connection.execute("SELECT count(*) FROM gpkg_contents")
        assert "open in another program" in cli("run", lab(), *RUN).err
    assert cli("run", lab(), *RUN).status == 0


def test_a_locked_workbook_is_explained(cli, lab, earlier, tmp_path, monkeypatch):
    # Only Windows locks a file that is open, and this is what it raises.
    replace = Path.replace

    def locked(source, destination):
        if source.resolve() == tmp_path / "out/tables.xlsx":
            raise PermissionError(13, "The file is being used by another process", str(source))
        return replace(source, destination)

    monkeypatch.setattr(Path, "replace", locked)
    outcome = cli("run", lab(), *RUN)
    assert outcome.status == 2
    assert "tables.xlsx" in outcome.err
    assert "Close it" in outcome.err
    assert files(tmp_path / "out") == earlier
