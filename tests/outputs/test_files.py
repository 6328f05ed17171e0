"""The files of a finished run, opened as other programs open them."""

import hashlib
import json

import geopandas
import numpy as np
import pyogrio
import pytest
import rasterio

import spatialrisk
from spatialrisk.bundled import bundled


@pytest.fixture(scope="module")
def summary(coking_plant):
    return json.loads((coking_plant / "summary.json").read_bytes())


def test_every_quantity_is_a_cloud_optimised_geotiff_with_a_style(coking_plant, summary):
    assert {raster["quantity"] for raster in summary["rasters"]} >= {
        "concentration",
        "standard_deviation",
        "exceedance",
        "probability",
        "cancer_risk",
        "hazard_quotient",
    }
    for raster in summary["rasters"]:
        with rasterio.open(coking_plant / raster["path"]) as dataset:
            assert dataset.tags(ns="IMAGE_STRUCTURE")["LAYOUT"] == "COG"
            assert (dataset.crs.to_epsg(), dataset.units) == (4549, (raster["unit"],))
            assert dataset.read(1)[0, 0] == dataset.nodata
            assert dataset.bounds.left % 2 == 0
        assert (coking_plant / raster["path"]).with_suffix(".qml").exists()


def test_the_total_is_the_sum_of_the_substances(coking_plant):
    results = spatialrisk.read_results(coking_plant)
    names = [target.substance for target in results.targets if target.medium == "soil"]
    parts = sum(results.raster("cancer_risk", name, top=0.5) for name in names)
    np.testing.assert_allclose(results.raster("cancer_risk", top=0.5), parts, rtol=1e-5)


def test_the_summary_agrees_with_the_polygons(coking_plant, summary):
    zones = geopandas.read_file(coking_plant / "results.gpkg", layer="zones")
    soil = zones[zones["medium"] == "soil"]
    total = sum(row["volume_m3"] for row in summary["volumes"] if row["medium"] == "soil")
    assert (soil.area * (soil["bottom"] - soil["top"])).sum() == pytest.approx(total)
    assert zones["area_m2"].to_numpy() == pytest.approx(zones.area.to_numpy())


def test_every_layer_has_a_style_inside(coking_plant):
    layers = {name for name, _ in pyogrio.list_layers(coking_plant / "results.gpkg")}
    styles = pyogrio.read_dataframe(coking_plant / "results.gpkg", layer="layer_styles")
    assert set(styles["f_table_name"]) == layers - {"layer_styles"}
    assert layers >= {"samples", "zones", "corners", "boundary"}


def test_inputs_are_recorded_by_hash_and_without_local_paths(summary):
    folder = bundled("sample_sites/coking_plant")
    assert (
        summary["inputs"]["lab.xlsx"]
        == hashlib.sha256((folder / "lab.xlsx").read_bytes()).hexdigest()
    )
    assert str(folder) not in json.dumps(summary)
