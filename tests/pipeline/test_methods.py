"""Kriging options and simulation through whole runs, on the analytic plume."""

import math

import geopandas
import pytest
import shapely

import spatialrisk

ZINC = {"targets": {"soil": {"zinc": 300}}}
TRUE_AREA = math.pi * 1800 * math.log(2000 / 295)


@pytest.mark.parametrize("method", ["universal", "indicator", "3d", "idw"])
def test_every_method_finds_the_plume(plume, method):
    results = spatialrisk.run(plume(), settings=ZINC | {"kriging": {"method": method}}, cell=4)
    assert results.volumes[0].area_m2 == pytest.approx(TRUE_AREA, rel=0.25)
    scored = {score.method for score in results.interpolations[0].scores}
    assert scored >= {"ordinary", "universal", "indicator", "idw", "thiessen"}


def test_a_lower_probability_zones_more_ground(plume):
    cautious, even = (
        spatialrisk.run(plume(spacing=40), settings=ZINC | {"zones": {"probability": p}}, cell=4)
        for p in (0.1, 0.5)
    )
    assert cautious.volume_m3 > even.volume_m3


def test_an_unsampled_layer_borrows_in_three_dimensions(plume, write):
    heading, *rows = plume().read_text().splitlines()
    lab = write(
        "deep.csv",
        "\n".join([f"depth,{heading}", *(f"{d},{r}" for d in ("0-1", "2-3") for r in rows)]),
    )
    settings = ZINC | {"grid": {"layers": [0, 1, 2, 3], "cell": 4}}
    flat = spatialrisk.run(lab, settings=settings)
    solid = spatialrisk.run(lab, settings=settings | {"kriging": {"method": "3d"}})
    assert flat.volumes[1].area_m2 == 0
    assert any("unknown rather than clean" in warning for warning in flat.warnings)
    assert solid.volumes[1].area_m2 == pytest.approx(TRUE_AREA, rel=0.1)


def test_simulation_brackets_the_plume_and_its_mean(plume, tmp_path):
    disc = shapely.Point(100, 100).buffer(60, quad_segs=32)
    geopandas.GeoDataFrame({"name": ["yard"]}, geometry=[disc]).to_file(tmp_path / "units.gpkg")
    settings = ZINC | {
        "simulation": {"realizations": 40},
        "exposure_units": tmp_path / "units.gpkg",
    }
    spatialrisk.run(plume(), tmp_path / "out", settings=settings, cell=4)
    results = spatialrisk.read_results(tmp_path / "out")
    (row,), site, (unit,) = results.volumes, results.uncertainty, results.unit_risks
    assert row.area_p10_m2 <= row.area_p50_m2 <= row.area_p90_m2
    assert row.area_p50_m2 == pytest.approx(TRUE_AREA, rel=0.1)
    assert (site.volume_p50_m3, site.area_p50_m2) == pytest.approx(
        (row.area_p50_m2 / 2, row.area_p50_m2)
    )
    assert 0 <= site.expected_outside_m3 < 0.1 * site.volume_p50_m3
    true_mean = 5 + 2000 * 1800 / 60**2 * (1 - math.exp(-(60**2) / 1800))
    assert (unit.unit_name, unit.mean) == ("yard", pytest.approx(true_mean, rel=0.1))
    assert unit.hazard_quotient_upper > unit.hazard_quotient
