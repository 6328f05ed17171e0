"""Whole runs against known truths."""

import math

import numpy as np
import pytest
import shapely

import spatialrisk
from spatialrisk.bundled import bundled

ZINC = {"targets": {"soil": {"zinc": 300}}}


def warned(results, words):
    return any(words in warning for warning in results.warnings)


def table(write, rows, heading="location,easting,northing,lead (mg/kg)"):
    return write("lab.csv", "\n".join([heading, *rows]))


def ring(values):
    return [f"P{n},{50 * math.cos(n):.2f},{50 * math.sin(n):.2f},{v}" for n, v in enumerate(values)]


@pytest.mark.parametrize("target", [100, 300, 1000])
def test_an_analytic_plume_has_its_true_area(plume, target):
    results = spatialrisk.run(plume(spacing=10), settings={"targets": {"soil": {"zinc": target}}})
    truth = math.pi * 1800 * math.log(2000 / (target - 5))
    (row,) = results.volumes
    assert row.area_m2 == pytest.approx(truth, rel=0.02)
    assert row.volume_m3 == pytest.approx(0.5 * results.zones.geometry.area.sum())


def test_milligrams_and_micrograms_give_one_map(plume):
    milli = spatialrisk.run(plume(), settings=ZINC, cell=4)
    micro = spatialrisk.run(plume(heading="zinc (µg/kg)", factor=1000), settings=ZINC, cell=4)
    for raster in milli.rasters:
        np.testing.assert_allclose(micro.arrays[raster.path], milli.arrays[raster.path], rtol=1e-5)
    assert micro.volume_m3 == pytest.approx(milli.volume_m3, rel=1e-7)


@pytest.mark.parametrize(
    ("name", "quantity", "acceptable"),
    [("benzo[a]pyrene", "cancer_risk", 1e-6), ("antimony", "hazard_quotient", 1)],
)
def test_a_cell_at_the_control_value_has_the_acceptable_risk(write, name, quantity, acceptable):
    standard = spatialrisk.load_standard()
    scenario = spatialrisk.make_scenario(standard)
    control = spatialrisk.assess(standard.require(name), "soil", scenario).control
    lab = table(write, ring([control] * 8), f"location,easting,northing,{name} (mg/kg)")
    cells = spatialrisk.run(lab, settings={"substances": [name]}, cell=5).raster(quantity, name)
    np.testing.assert_allclose(cells[~np.isnan(cells)], acceptable, rtol=1e-6)


def test_a_run_gives_gstats_values_on_meuse():
    # R gstat 2.1-0, ordinary kriging of ln(zinc). The points are centres of 200 m cells.
    variogram = {"model": "spherical", "nugget": 0.05, "partial_sill": 0.59, "range": 897}
    settings = {"kriging": {"zinc": {"transform": "log", "variogram": variogram}}}
    results = spatialrisk.run(bundled("sample_sites/meuse/site.toml"), settings=settings, cell=200)
    cells = results.raster("concentration", "zinc")
    at = results.grid.index(np.array([[179500.0, 330500.0], [180500.0, 332500.0]]))
    np.testing.assert_allclose(np.log(cells[at]), [5.174665396, 6.703596905], atol=1e-6)


def test_every_exceeding_sample_of_meuse_is_in_a_zone():
    results = spatialrisk.run(bundled("sample_sites/meuse/site.toml"), cell=20)
    exceeding = results.samples[results.samples["exceeds"]]
    assert (exceeding["substance"] == "lead").sum() == 8
    assert results.zones.union_all().covers(exceeding.union_all())
    assert results.zones.is_valid.all()
    assert results.zones["added"].any()
    assert not [r for r in results.rasters if (r.substance, r.quantity) == ("lead", "cancer_risk")]


def test_the_coking_plant_is_near_its_known_truth(coking_plant):
    # As printed by sample_sites/coking_plant/make_site.py.
    truth = [17_935, 13_614, 7_044, 2_618, 10_969]
    areas = [row.area_m2 for row in spatialrisk.read_results(coking_plant).volumes]
    assert areas == pytest.approx(truth, rel=0.15)


def test_two_samples_split_the_site_half_way(write):
    boundary = write("site.geojson", shapely.to_geojson(shapely.box(1000, 1000, 1100, 1040)))
    lab = table(write, ["A,1010,1020,900", "B,1050,1020,10"])
    results = spatialrisk.run(lab, settings={"boundary": boundary})
    assert results.volumes[0].area_m2 == pytest.approx(30 * 40)
    assert warned(results, "too few places")


def test_a_constant_layer_above_the_target_is_all_zone(write):
    results = spatialrisk.run(table(write, ring([900] * 8)), cell=5)
    assert results.volumes[0].area_m2 == pytest.approx(results.boundary.area.sum())
    assert warned(results, "uniform")


def test_non_detects_never_exceed_even_when_their_limit_does(write):
    results = spatialrisk.run(table(write, ring(["<2000"] * 8)), settings={"substances": ["Pb"]})
    assert np.nanmax(results.raster("concentration", "lead")) == 1000
    assert np.nanmax(results.raster("probability", "lead")) == 0
    assert results.zones.empty
    assert warned(results, "never detected")
    assert warned(results, "is above the target")


def test_duplicates_give_their_maximum(write):
    results = spatialrisk.run(table(write, ["A,0,0,100", "A,0,0,900", "B,40,0,10"]))
    assert np.nanmax(results.raster("concentration", "lead")) == 900
    assert warned(results, "the highest is used (A)")


def test_water_takes_the_latest_round(write):
    rows = ["W1,0,0,2024-01-05,9", "W1,0,0,2024-06-05,0.2", "W2,30,0,2024-06-05,0.001"]
    results = spatialrisk.run(table(write, rows, "well,easting,northing,date,benzene (mg/L)"))
    assert np.nanmax(results.raster("concentration", "benzene")) == pytest.approx(0.2)
    assert list(results.samples["exceeds"]) == [False, True, False]


def test_a_clean_site_has_no_zones_and_says_so(write, tmp_path):
    spatialrisk.run(table(write, ring([20, 30, 25])), tmp_path / "out")
    results = spatialrisk.read_results(tmp_path / "out")
    assert (results.volume_m3, len(results.zones)) == (0, 0)
    assert warned(results, "No substance is above")


def test_an_exceeding_sample_that_no_zone_can_hold_is_named(write):
    results = spatialrisk.run(table(write, [*ring([20, 30, 25]), "Lost,,,900"]), cell=5)
    assert [w for w in results.warnings if "EXCEED" in w and "Lost" in w]


def test_a_misspelt_target_is_refused(plume):
    with pytest.raises(spatialrisk.InputError, match='Did you mean "zinc"'):
        spatialrisk.run(plume(), settings={"targets": {"soil": {"zimc": 300}}})


def test_a_user_can_add_a_substance_with_its_toxicity(plume):
    # HQ = C OSIRc EFc EDc 1e-6 / (BWc ATnc RfDo SAF), with HJ 25.3's values for a child.
    settings = {"substance": {"novelium": {"RfDo": 0.002}}}
    results = spatialrisk.run(plume(heading="novelium (mg/kg)"), settings=settings, cell=5)
    control = 19.2 * 2190 * 0.002 * 0.5 / (200 * 350 * 6e-6)
    assert results.targets[0].target == pytest.approx(control)


def test_a_substance_above_its_own_target_is_named_if_it_is_not_asked_for(write):
    lab = table(write, ["A,0,0,900,400", "B,40,0,10,10"], "location,x,y,Pb (mg/kg),Zn (mg/kg)")
    results = spatialrisk.run(lab, settings=ZINC | {"substances": ["lead"]}, cell=2)
    assert warned(results, "not among the substances asked for: zinc in soil")


def test_two_inputs_of_one_name_both_have_a_hash(write):
    files = [write(f"{n}/lab.csv", f"location,x,y,Pb (mg/kg)\nA{n},{n},0,5") for n in (10, 20)]
    results = spatialrisk.run(files[0], settings={"samples": [{"file": file} for file in files]})
    assert len(set(results.inputs.values())) == 2


def test_a_layer_that_falls_back_keeps_its_thiessen_edges(write, tmp_path):
    rows = ["A,0,0,900", "B,41,1,800", "C,80,0,700", "D,20,60,5", "E,61,57,5"]
    results = spatialrisk.run(
        table(write, rows), tmp_path / "out", cell=0.5, settings={"outputs": {"report": False}}
    )
    verdict = spatialrisk.judge_extents(results, tmp_path / "out/results.gpkg")
    assert verdict.remaining[0].value == pytest.approx(5 / 400)
