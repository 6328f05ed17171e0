"""The commands that run one stage, and those that work from a finished run."""

import json
import math
import shutil

import geopandas
import numpy as np
import pandas as pd
import pytest
import rasterio
import shapely
from rasterio.transform import Affine

import spatialrisk


def done(outcome):
    assert outcome.status == 0, outcome.err
    return json.loads(outcome.out.splitlines()[-1])


def raster(path, cells, crs="EPSG:4549", place=(1, 0, 512_000, 0, -1, 3_352_000)):
    profile = {"width": cells.shape[1], "height": cells.shape[0], "count": 1, "dtype": "float64"}
    with rasterio.open(path, "w", crs=crs, transform=Affine(*place), nodata=-1, **profile) as file:
        file.write(cells, 1)
    return path


def test_one_field_is_kriged(cli, plume):
    table = pd.read_csv(plume(heading="level", factor=-1))
    points = geopandas.points_from_xy(
        table["easting"] + 512e3, table["northing"] + 3352e3, crs=4549
    )
    geopandas.GeoDataFrame(table[["level"]], geometry=points).to_file("points.gpkg")
    done(cli("krige", "points.gpkg", "--field=level", "--cell=2", "--out=a.tif", "--progress=json"))
    with rasterio.open("a.tif") as file:
        (value,) = next(file.sample([(512_131, 3_352_101)]))
    assert value == pytest.approx(-5 - 2000 * math.exp(-(31**2 + 1) / 1800), rel=0.03)
    assert 'Did you mean "level"' in cli("krige", "points.gpkg", "--field=levl", "--out=b.tif").err


def test_risk_from_a_raster_at_the_published_screening_value(cli):
    # GB 36600's 0.55 mg/kg of benzo[a]pyrene is a risk of 1e-6, rounded.
    source = raster("c.tif", np.array([[550.0, -1]]))
    found = done(
        cli("risk", source, "--substance=BaP", "--unit=µg/kg", "--out=risk", "--progress=json")
    )
    with rasterio.open(found["rasters"]["cancer_risk"]) as file:
        assert file.read(1).tolist() == [[pytest.approx(1e-6, rel=0.01), file.nodata]]
    assert (
        "does not suit"
        in cli("risk", source, "--substance=BaP", "--medium=groundwater", "--out=r").err
    )


@pytest.mark.parametrize(
    ("crs", "place", "cell_area"),
    [
        ("EPSG:4549", (1, 0, 512_000, 0, -1, 3_352_000), 1),
        ("EPSG:2263", (2, 0, 1e6, 0, -2, 2e5), 0.6096**2),
        (None, (1, 0, 0, 0, -2, 0), 2),
    ],
)
def test_zones_from_a_raster_reach_its_edge(cli, crs, place, cell_area):
    source = raster("c.tif", np.tile(np.arange(100) + 0.5, (60, 1)), crs, place)
    found = done(
        cli("zones", source, "--target=70", "--bottom=2", "--out=z.gpkg", "--progress=json")
    )
    assert found["volume_m3"] == pytest.approx(30 * 60 * cell_area * 2, rel=0.03)
    assert len(geopandas.read_file("z.gpkg", layer="corners")) == 4


def test_edited_extents_make_every_output_again(cli, coking_plant):
    assert cli("extents", coking_plant, "--out", "mine.gpkg").status == 0
    mine = geopandas.read_file("mine.gpkg", layer="zones")[:1]
    mine.assign(bottom=2.0).set_geometry(
        [shapely.box(512100, 3352100, 512150, 3352120)], crs=4549
    ).to_file("mine.gpkg", layer="zones")
    assert (
        cli("export", coking_plant, "--extents=mine.gpkg", "--out=final", "--only=project").status
        == 0
    )
    results = spatialrisk.read_results("final")
    assert (results.volume_m3, len(results.corners), results.extents) == (2000, 4, "mine.gpkg")
    assert any("EXCEED" in warning for warning in results.warnings)
    assert cli("extents", coking_plant, "--out", "mine.gpkg").status == 2


def test_zones_edited_in_place_are_exported_as_extents(cli, coking_plant):
    shutil.copytree(coking_plant, "run")
    zones = geopandas.read_file("run/results.gpkg", layer="zones")[:1]
    zones.to_file("run/results.gpkg", layer="zones")
    results = spatialrisk.export("run", "final", only=["project"])
    assert (results.extents, results.volume_m3) == (
        "results.gpkg",
        pytest.approx(zones["volume_m3"][0]),
    )


def test_settings_are_laid_over_the_site(cli, plume, write):
    settings = write("settings.json", json.dumps({"targets": {"soil": {"zinc": 300}}}))
    assert "given by the user" in cli("run", plume(), "--settings", settings, "--cell", 10).out
