"""project.qgz and the styles, as a real QGIS reads and draws them."""

import json
import os
import shutil
import subprocess
import tomllib
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from pyproj import CRS

import spatialrisk
from spatialrisk.bundled import bundled
from spatialrisk.frame import Frame
from spatialrisk.language import Text
from spatialrisk.outputs.folder import OutputFolder
from spatialrisk.outputs.geopackage import write_geopackage
from spatialrisk.outputs.geotiff import write_rasters
from spatialrisk.outputs.project import write_project
from spatialrisk.results import VECTOR_LAYERS, in_layer

PYTHON = "/usr/bin/python3"
NAME = "A&B <i>\"x\" 'y' [% 6*7 %]\x07end"
CUSTOM = CRS("+proj=tmerc +lon_0=120.37 +x_0=500000 +ellps=GRS80 +units=m").to_wkt()
STYLES = tomllib.loads((bundled("styles") / "styles.toml").read_text(encoding="utf-8"))


def on_frame(results, system):
    frame = Frame(system, system)
    tables = {
        name: getattr(results, name).set_crs(frame.crs, allow_override=True)
        for name in VECTOR_LAYERS
    }
    return replace(results, frame=frame, **tables)


@pytest.fixture(scope="module")
def runs(coking_plant):
    whole = spatialrisk.read_results(coking_plant)
    first = next(raster for raster in whole.rasters if raster.quantity == "exceedance")
    small = replace(whole, rasters=(first,))
    samples = whole.samples.copy()
    soil = samples.index[samples["medium"] == "soil"][:4]
    samples.loc[soil, ["top", "bottom"]] = [[0, 0], [np.nan, np.nan], [0.5, 0.5], [0.2, 2]]
    drawn = whole.zones[whole.zones["medium"] == "soil"].head(2).assign(top=[0, 40], bottom=[3, 41])
    empty = {name: getattr(whole, name).head(0) for name in set(VECTOR_LAYERS) - {"samples"}}
    named = replace(
        small,
        name=NAME,
        labels={first.substance: Text(NAME, NAME)},
        treatments=whole.treatments.assign(treatment=NAME),
    )
    return {
        "whole": whole,
        "中文 local": on_frame(replace(small, language="zh"), "local"),
        "custom": on_frame(named, CUSTOM),
        "drawn": replace(small, zones=drawn, samples=samples),
        "bare": replace(whole, rasters=(), **empty),
    }


@pytest.fixture(scope="module")
def folder(runs, tmp_path_factory):
    """Every run's files, moved after they were written."""
    root = tmp_path_factory.mktemp("project")
    for name, results in runs.items():
        with OutputFolder(root / "written" / name) as out:
            for write in (write_rasters, write_geopackage, write_project):
                write(results, out.staging)
    return Path(shutil.move(root / "written", root / "moved"))


@pytest.fixture(scope="module")
def seen(runs, folder):
    environment = {"HOME": str(folder), "QT_QPA_PLATFORM": "offscreen", "LANG": "C.UTF-8"}
    call = {"env": environment, "capture_output": True, "text": True, "timeout": 300}
    probe = [PYTHON, "-c", "import qgis.core"]
    if not Path(PYTHON).exists() or subprocess.run(probe, check=False, **call).returncode:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)("QGIS is not installed")
    script = Path(__file__).with_name("inside_qgis.py")
    done = subprocess.run([PYTHON, script, *(folder / name for name in runs)], check=False, **call)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def rows_by_group(project, name):
    layers = [layer for layer in project["layers"] if layer["name"] == name]
    return {layer["groups"][-1][0]: layer["rows"] for layer in layers}


def test_every_layer_is_valid_and_none_is_empty_after_the_folder_moves(runs, seen):
    for name, project in seen.items():
        assert all(layer["valid"] and layer.get("rows", True) for layer in project["layers"])
        rasters = [layer for layer in project["layers"] if "rows" not in layer]
        assert len(rasters) == len(runs[name].rasters)
    assert {layer["name"] for layer in seen["bare"]["layers"]} == {"Sampling points"}


def test_it_opens_on_the_site_with_one_depth_and_one_map(runs, seen):
    showing = [layer for layer in seen["whole"]["layers"] if layer["visible"]]
    (raster,) = [layer for layer in showing if "rows" not in layer]
    assert raster["name"].startswith("Multiple of the target")
    assert [exclusive for _, exclusive in raster["groups"]] == [True, True, False, True, True]
    assert [layer["name"] for layer in showing].count("Remediation zones") == 1
    view, site = np.array(seen["whole"]["view"]), runs["whole"].boundary.total_bounds
    assert (view[:2] < site[:2]).all()
    assert view == pytest.approx(site, abs=30)


def test_each_depth_shows_the_samples_that_the_pipeline_counts_in_it(runs, seen):
    results, shown = runs["drawn"], rows_by_group(seen["drawn"], "Sampling points")
    for row in results.volumes:
        counted = in_layer(results.samples, row.layer) & results.samples["current"]
        assert shown[row.label.en] == list(np.flatnonzero(counted))


def test_a_drawn_extent_shows_at_every_depth_that_it_reaches(seen):
    assert rows_by_group(seen["drawn"], "Remediation zones") == {
        "soil 0-0.5 m": [0],
        "soil 0.5-1.5 m": [0],
        "soil 1.5-3 m": [0],
        "soil, all depths": [0, 1],
    }


def test_the_scale_bar_is_true_in_every_coordinate_system(seen):
    assert seen["whole"]["crs"] == [True, "EPSG:4549"]
    for project in seen.values():
        assert project["crs"][0]
        assert project["bar_metres_per_mm"] == pytest.approx(project["map_metres_per_mm"], rel=1e-3)
        assert not project["arrow_missing"]


def test_the_printed_legend_holds_only_what_shows(seen):
    printed = seen["whole"]["printed"]
    assert printed.count("Remediation zones") == printed.count("> 20") == 1
    assert not {"groundwater", "Pit outline", "Maps by substance"} & set(printed)
    assert not [text for text in printed if text.startswith("Band")]
    assert {"图例", "修复范围", "超标采样点"} <= set(seen["中文 local"]["printed"])


def test_a_users_names_stay_text(seen):
    project, text = seen["custom"], NAME.replace("\x07", " ")
    assert project["title"] == text
    names = [line.replace("\N{WORD JOINER}", "") for line in project["printed"]]
    assert f"Multiple of the target, {text}" in names


def test_a_raster_opened_alone_takes_the_colours_of_styles_toml(runs, seen):
    scale, met = STYLES["scales"]["exceedance"], set()
    for name, raster in seen["whole"]["rasters"].items():
        assert raster["legend"][2:4] == ["0.5 – 1", "1 – 2"]
        values = runs["whole"].arrays[f"rasters/{name}"].diagonal()
        for value, (*colour, alpha) in zip(values, raster["diagonal"], strict=True):
            assert (alpha == 0) == np.isnan(value)
            if alpha:
                expected = scale["colours"][sum(value > top for top in scale["breaks"])]
                assert colour == pytest.approx(list(bytes.fromhex(expected[1:])), abs=2)
                met.add(expected)
    assert len(met) > 3


def test_a_table_opened_alone_takes_its_style(runs, seen):
    results, tables = runs["whole"], seen["whole"]["tables"]
    for exceeds, drawn in zip(
        results.samples["exceeds"], tables["samples"]["symbols"], strict=True
    ):
        symbol = STYLES["symbols"]["exceeding_sample" if exceeds else "clean_sample"]
        assert drawn == [[symbol["fill"], symbol["outline"]]]
    assert {"Z1", "Z2"} <= set(tables["zones"]["labels"])
    assert "J1" in tables["corners"]["labels"]
    assert set(tables["treatments"]["labels"]) & set(results.treatments["treatment"])
    outlines = [outline for ((_, outline),) in tables["delineations"]["symbols"]]
    pairs = set(zip(results.delineations["method"], outlines, strict=True))
    assert len(pairs) == len(set(outlines)) == 3


def test_the_project_lists_every_treatment(runs, seen):
    layer = next(each for each in seen["whole"]["layers"] if each["name"] == "Soil by treatment")
    assert len(layer["legend"]) == runs["whole"].treatments["treatment"].nunique()
    assert "semivolatile organics + volatile organics" in layer["legend"]


@pytest.mark.usefixtures("seen")
def test_a_folder_that_qgis_has_opened_takes_another_run(runs, folder, tmp_path):
    copy = shutil.copytree(folder / "whole", tmp_path / "copy")
    with OutputFolder(copy) as out:
        write_geopackage(runs["bare"], out.staging)
    assert not list(copy.glob("rasters/*"))


def test_the_same_run_gives_the_same_bytes(runs, folder, tmp_path):
    write_project(runs["whole"], tmp_path)
    assert (tmp_path / "project.qgz").read_bytes() == (folder / "whole/project.qgz").read_bytes()
