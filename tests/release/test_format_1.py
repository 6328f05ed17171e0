"""What users stored with the first release still opens, whole."""

import json
import shutil
from pathlib import Path

import pyogrio
import pytest

import spatialrisk
from spatialrisk.outputs.summary import summary_document

STORED = Path(__file__).with_name("format_1")
# In lab.csv five boreholes of a 20 m grid exceed in the top 0.5 m, and one in the metre below.
VOLUME = 20 * 20 * (5 * 0.5 + 1)


def holds(whole, part):
    if isinstance(part, dict):
        return all(key in whole and holds(whole[key], value) for key, value in part.items())
    if isinstance(part, list):
        return len(whole) == len(part) and all(map(holds, whole, part))
    return whole == part


def test_the_site_file_still_runs():
    assert spatialrisk.run(STORED / "site.toml").volume_m3 == pytest.approx(VOLUME)


def test_the_run_still_opens_with_nothing_lost():
    results = spatialrisk.read_results(STORED / "run")
    assert holds(summary_document(results), json.loads((STORED / "run/summary.json").read_bytes()))
    assert all(
        results.arrays[raster.path].shape == results.grid.shape for raster in results.rasters
    )
    for name, kind in pyogrio.list_layers(STORED / "run/results.gpkg"):
        if kind:
            stored = pyogrio.read_dataframe(STORED / "run/results.gpkg", layer=name)
            assert getattr(results, name)[stored.columns].equals(stored)


def test_the_run_can_still_be_judged_and_exported(tmp_path):
    run = shutil.copytree(STORED / "run", tmp_path / "run")
    verdict = spatialrisk.judge_extents(spatialrisk.read_results(run), run / "results.gpkg")
    assert (verdict.volume_m3, verdict.samples_outside) == (pytest.approx(VOLUME), 0)
    wanted = ["map", "project", "report", "workbook", "dxf"]
    spatialrisk.export(run, tmp_path / "out", extents=run / "results.gpkg", only=wanted)
    assert (tmp_path / "out/report.docx").exists()


def test_a_later_format_is_refused_with_its_remedy(tmp_path):
    (tmp_path / "summary.json").write_text('{"format": 2}')
    with pytest.raises(spatialrisk.InputError, match="Upgrade spatialrisk"):
        spatialrisk.read_results(tmp_path)
