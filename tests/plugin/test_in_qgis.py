"""The plugin in the real QGIS window, and in qgis_process.

One session (in_qgis/daily_loop.py) installs the zip into a clean profile and builds the engine's
environment. It runs in a folder with spaces and Chinese in its name, with PYTHONHOME and PROJ_LIB
pointing at rubbish. The site is a synthetic round plume, so its areas are known.
"""

import json
import math
import os
import shutil
import subprocess
from pathlib import Path

import pytest

from spatialrisk.outputs.plugin_zip import write_plugin_zip
from spatialrisk.version import __version__

SCRIPTS = Path(__file__).with_name("in_qgis")
PEAKS = {0: 400, 1: 200}  # mg/kg above a base of 5, by the top of each layer of 1 m
SQUARES_M3 = 20**2 + 60**2  # what the session draws


def area_above(target, peak):
    """Solve 5 + peak exp(-r² / 1800) = target for π r²."""
    return math.pi * 1800 * math.log(peak / (target - 5))


def volume_above(target):
    return sum(area_above(target, peak) for peak in PEAKS.values())


def plume_rows():
    axis = range(-100, 101, 25)
    for top, peak in PEAKS.items():
        for number, (east, north) in enumerate((e, n) for e in axis for n in axis):
            value = 5 + peak * math.exp(-(east**2 + north**2) / 1800)
            yield f"B{number},{500_100 + east},{3_350_100 + north},{top},{top + 1},{value:.4f}\n"


def variables(work):
    clean = {k: v for k, v in os.environ.items() if not k.startswith(("PYTHON", "VIRTUAL_ENV"))}
    # QGIS finds its own Python's library through the first python3 on PATH.
    return clean | {
        "PATH": "/usr/bin:" + clean["PATH"],
        "LC_ALL": "C.UTF-8",
        "WORK": str(work),
        "SCRIPTS": str(SCRIPTS),
        "QGIS_CUSTOM_CONFIG_PATH": str(work),
        "PYTHONDONTWRITEBYTECODE": "1",
    }


@pytest.fixture(scope="module")
def work(tmp_path_factory):
    missing = [name for name in ("qgis", "qgis_process", "xvfb-run") if not shutil.which(name)]
    if missing:
        stop = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        stop(f"not installed: {', '.join(missing)}")
    folder = tmp_path_factory.mktemp("qgis") / "污染 地块 site"
    (folder / "wrong").mkdir(parents=True)
    (folder / "wrong" / "proj.db").write_text("not a database")
    rows = "".join(plume_rows())
    (folder / "points.csv").write_text("Hole,E,N,top,bottom,As_tot\n" + rows)
    (folder / "lab.csv").write_text("location,easting,northing,top,bottom,arsenic (mg/kg)\n" + rows)
    write_plugin_zip(folder / "plugin.zip")
    return folder


@pytest.fixture(scope="module")
def seen(work):
    """Return what one step of the session saw."""
    command = ["xvfb-run", "-a", "timeout", "900", "qgis", "--nologo", "--noversioncheck"]
    command += ["--profiles-path", str(work), "--code", str(SCRIPTS / "daily_loop.py")]
    # The welcome page would fetch QGIS's news.
    settings = work / "profiles" / "default" / "QGIS" / "QGIS3.ini"
    settings.parent.mkdir(parents=True)
    shutil.copyfile(SCRIPTS / "quiet.ini", settings)
    ended = subprocess.run(
        command, env=variables(work) | {"QT_QPA_PLATFORM": "xcb"}, capture_output=True, text=True
    )
    assert ended.returncode == 0, ended.stderr[-3000:]
    steps = json.loads((work / "seen.json").read_text(encoding="utf-8"))

    def step(name):
        assert "traceback" not in steps[name], steps[name]["traceback"]
        return steps[name]

    return step


def test_the_plugin_loads_with_no_engine_and_says_what_to_do(seen):
    first = seen("without_engine")
    assert "not installed" in first["status"]
    assert "Press Install" in first["refusal"]
    names = {"assess", "krige", "risk", "zones", "volume", "drill", "export", "setup"}
    assert {name for name, text in first["help"].items() if text} == names


def test_one_button_installs_the_engine_despite_pythonhome_and_proj_lib(seen):
    assert seen("set_up")["message"] == ""
    assert seen("set_up")["status"] == f"Engine {__version__} is ready."
    assert "hj25.3-2019" in seen("set_up")["standards"]


def test_cancel_ends_the_child_and_leaves_no_folder(seen):
    assert seen("cancel")["before"]
    assert seen("cancel") | {"before": 0} == {
        "before": 0,
        "after": [],
        "message": "Cancelled.",
        "left": [],
    }
    assert seen("cancel_algorithm") == {"outputs": {}, "after": [], "left": False}


def test_the_dock_shows_the_target_and_runs_again_with_the_users_own(seen):
    dock = seen("assess_in_dock")
    # 20 mg/kg is arsenic's screening value in GB 36600-2018, table 1.
    assert dock["targets"] == [
        ["arsenic", "20 mg/kg", "Screening value", ""],
        ["arsenic", "100 mg/kg", "Your own", "100"],
    ]
    assert dock["volumes"] == pytest.approx([volume_above(20), volume_above(100)], rel=0.1)


def test_the_dock_plots_the_fit_and_steps_through_the_layers(seen):
    dock = seen("assess_in_dock")
    assert dock["validated"] == 81 and dock["lags"] > 2 and dock["painted"]
    assert dock["invalid"] == []
    for step, (top, name) in zip(dock["steps"], [(1, "1-2m"), (0, "0-1m")], strict=True):
        raster = [f"soil_{name}_arsenic_exceedance.tif", "singlebandpseudocolor"]
        assert step == {"rasters": [raster], "tops": [top], "samples": 81}


def test_an_unsaved_edit_changes_the_volume_and_marks_what_is_left(seen):
    copied, edited = seen("edit_extents")["copied"], seen("edit_extents")["edited"]
    assert copied["volume_m3"] == pytest.approx(volume_above(100), rel=0.1)
    assert copied["samples_outside"] == 0
    assert seen("edit_extents")["unsaved"] and seen("edit_extents")["saved"]
    assert edited["at_once"] == f"Sum of the polygons: {SQUARES_M3:,.1f} m³"
    assert edited["volume_m3"] == pytest.approx(SQUARES_M3)
    # Above, 13 boreholes lie within the plume's radius of 50.9 m, and the square holds one.
    assert edited["samples_outside"] == 12
    assert edited["marks"][0] > 0 and edited["marks"][1] == 12
    assert seen("edit_extents")["drawn"] == [0]


def test_exports_follow_the_edited_extents(seen, work):
    assert "export-1" in seen("edit_extents")["export"]
    for folder in (work / "runs" / "export-1", Path(seen("algorithms")["export"]["OUTPUT"])):
        volumes = json.loads((folder / "summary.json").read_text(encoding="utf-8"))["volumes"]
        assert sum(row["volume_m3"] for row in volumes) == pytest.approx(SQUARES_M3)
        assert (folder / "map.html").is_file()


def test_every_algorithm_recovers_the_plume(seen, work):
    found = seen("algorithms")
    assert found["assess"]["OUTPUT"] == str(work / "runs" / "run-3")
    assert found["assess"]["VOLUME_M3"] == pytest.approx(volume_above(100), rel=0.1)
    assert len(set(found["progress"])) > 3
    assert found["centre"] == pytest.approx([405, 405 / 20], rel=0.1)
    assert found["risk"]["TARGET"] == 20
    assert found["zones"]["VOLUME_M3"] == pytest.approx(2 * area_above(100, 400), rel=0.1)
    assert [source.split("|")[-1] for source in found["loaded"]] == ["layername=zones"]
    assert found["volume"]["VOLUME_M3"] == pytest.approx(SQUARES_M3)
    assert found["boreholes"] == 2


def test_the_engines_error_appears_in_its_own_words(seen):
    assert 'Did you mean "arsenic"?' in seen("algorithms")["refusal"]
    assert "Traceback" not in seen("algorithms")["refusal"]


def test_a_saved_project_brings_back_its_run_and_extents(seen):
    total = f"Sum of the polygons: {SQUARES_M3:,.1f} m³"
    assert seen("reopen") == {"closed": True, "run": "run-2", "total": total}


def test_a_runs_project_opens_with_every_layer_valid(seen):
    assert seen("open_project")["read"]
    assert set(seen("open_project")["valid"]) == {True}


def test_the_toolbox_opens_a_run_on_a_local_grid_in_the_dock(seen):
    found = seen("from_the_toolbox")
    assert found["volume_m3"] == pytest.approx(volume_above(20), rel=0.1)
    assert found["at_once"] == f"Sum of the polygons: {found['volume_m3']:,.1f} m³"
    assert found["samples_outside"] == 0


def test_the_provider_works_in_a_script_with_no_window(seen, work):
    assert seen("set_up")["message"] == ""
    ended = subprocess.run(
        ["/usr/bin/python3", SCRIPTS / "no_window.py"],
        env=variables(work) | {"QT_QPA_PLATFORM": "offscreen"},
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert ended.returncode == 0, ended.stderr
    assert float(ended.stdout) == pytest.approx(volume_above(20), rel=0.1)


def test_unloading_leaves_nothing_and_no_error_went_uncaught(seen):
    assert seen("unload") == {"unloaded": True, "provider": False, "after": []}
    assert seen("uncaught") == []


def test_the_plugin_follows_a_chinese_locale(seen):
    assert seen("in_chinese") == {"button": "运行", "algorithm": "评估地块"}


def test_qgis_process_assesses_a_lab_file_on_a_local_grid(seen, work):
    assert seen("set_up")["message"] == ""
    out = work / "命令行 结果"
    # Debian 12's launcher adds a desktop-only option, which the program behind it rejects.
    program = shutil.which("qgis_process.bin") or "qgis_process"
    command = [program, "run", "spatialrisk:assess", "--json", "--"]
    command += [f"FILE={work / 'lab.csv'}", "CELL=4", f"OUTPUT={out}"]
    ended = subprocess.run(
        command,
        env=variables(work) | {"QT_QPA_PLATFORM": "offscreen"},
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert ended.returncode == 0, ended.stdout + ended.stderr
    results = json.loads(ended.stdout)["results"]
    assert results["VOLUME_M3"] == pytest.approx(volume_above(20), rel=0.1)
