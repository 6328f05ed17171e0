"""Conditions that vary, on a 100 m square with one concentration everywhere."""

import geopandas
import numpy as np
import pytest
import rasterio
import shapely
from rasterio.transform import Affine

import spatialrisk

PLACES = [(east, north) for east in (5, 35, 65, 95) for north in (5, 50, 95)]


@pytest.fixture
def run(write, tmp_path):
    def call(heading, value, depths=("0-0.5",), out=None, more=(), **settings):
        rows = [f"H{e}/{n},{e},{n},{depth},{value}" for e, n in PLACES for depth in depths]
        lab = write("lab.csv", "\n".join([f"location,easting,northing,depth (m),{heading}", *rows]))
        geopandas.GeoSeries([shapely.box(0, 0, 100, 100)]).to_file(tmp_path / "site.gpkg")
        settings |= {
            "boundary": tmp_path / "site.gpkg",
            "samples": [{"file": f} for f in (lab, *more)],
        }
        return spatialrisk.run(lab, out, crs="local", cell=4, settings=settings)

    return call


def raster(path, cells):
    rows, columns = cells.shape
    place = Affine(120 / columns, 0, -10, 0, -120 / rows, 110)
    with rasterio.open(
        path, "w", width=columns, height=rows, count=1, dtype="float64", transform=place
    ) as file:
        file.write(cells, 1)
    return str(path)


def control(name, medium="soil", **parameters):
    standard = spatialrisk.load_standard()
    scenario = spatialrisk.make_scenario(standard, parameters=parameters)
    return spatialrisk.assess(standard.require(name), medium, scenario)


@pytest.mark.parametrize("method", ["kriging", "thiessen", "clean-points"])
def test_the_target_changes_at_the_fence(run, tmp_path, method):
    # GB 36600 screens lead at 400 mg/kg on sensitive land, and 800 on the rest.
    works = geopandas.GeoDataFrame(
        {"land_use": ["第二类用地"]}, geometry=[shapely.box(41, -5, 105, 105)]
    )
    works.to_file(tmp_path / "uses.gpkg")
    settings = {"land_use": tmp_path / "uses.gpkg", "zones": {"method": method}}
    results = run("lead (mg/kg)", 600, parameters={"BWc": 20}, **settings)
    assert results.volumes[0].area_m2 == pytest.approx(41 * 100)
    assert [(row.land_use, row.target) for row in results.targets] == [
        ("sensitive", 400),
        ("nonsensitive", 800),
    ]
    assert list(results.samples["exceeds"]) == [east < 41 for east, _ in PLACES]
    at = results.grid.index(np.array([[20.0, 50], [80, 50]]))
    assert list(results.raster("exceedance", "lead")[at]) == [1.5, 0.75]
    assert np.isnan(results.raster("blood_lead", "lead")[at]).tolist() == [True, False]


def test_a_raster_of_one_value_gives_the_scalar_result(run, tmp_path):
    scalar = run("benzene (mg/kg)", 3, parameters={"fom": 40})
    varying = run(
        "benzene (mg/kg)", 3, parameters={"fom": raster(tmp_path / "f.tif", np.full((3, 3), 40.0))}
    )
    for one in scalar.rasters:
        np.testing.assert_allclose(varying.arrays[one.path], scalar.arrays[one.path], rtol=1e-6)
    assert (varying.volume_m3, varying.targets[0].target) == pytest.approx(
        (scalar.volume_m3, scalar.targets[0].target)
    )


def test_each_cell_takes_its_own_parameter(run, tmp_path):
    source = raster(tmp_path / "f.tif", np.array([[5.0, 60.0]]))
    results = run("benzene (mg/kg)", 2, out=tmp_path / "out", parameters={"fom": source})
    at = results.grid.index(np.array([[20.0, 50], [80, 50]]))
    expected = [2 * control("benzene", fom=fom).cancer_factor for fom in (5, 60)]
    assert list(results.raster("cancer_risk", "benzene")[at]) == pytest.approx(expected, rel=1e-6)
    assert results.volumes[0].area_m2 == pytest.approx(50 * 100)


def test_a_parameter_is_kriged_from_points(run, write):
    wells = write(
        "wells.csv",
        "well,x,y,water (m)\n" + "\n".join(f"W{e}{n},{e},{n},{2 + e / 20}" for e, n in PLACES),
    )
    lgw = {"file": wells, "field": "water (m)", "factor": 100}
    results = run("benzene (mg/L)", 5, parameters={"Lgw": lgw}, drinking_water=False)
    risk = results.samples["cancer_risk"].to_numpy()
    expected = [
        sum(
            way.cancer_factor
            for way in control("benzene", "groundwater", Lgw=200 + 5 * e).pathways
            if "vapour" in way.name
        )
        for e, _ in PLACES
    ]
    assert risk == pytest.approx(5 * np.array(expected))


def test_an_impossible_cell_is_refused_by_name(run, tmp_path):
    with pytest.raises(spatialrisk.InputError, match="water content"):
        run(
            "benzene (mg/kg)",
            2,
            parameters={"Pws": raster(tmp_path / "w.tif", np.array([[0.2, 0.2, 0.6]]))},
        )


def test_in_place_nobody_touches_the_deep_soil(run):
    # GB 36600 for arsenic: screening 20 mg/kg, intervention 120.
    results = run("arsenic (mg/kg)", 60, ("0-0.5", "0.5-2"), exposure="in-place")
    assert [(row.top, row.target) for row in results.targets] == [(0, 20), (0.5, 120)]
    assert [row.area_m2 for row in results.volumes] == pytest.approx([100 * 100, 0])
    assert {r.top for r in results.rasters if r.quantity == "cancer_risk"} == {0}


def test_the_dominant_pathway_of_benzene_is_indoor_vapour(run):
    results = run("benzene (mg/kg)", 3, language="zh")
    (one,) = (r for r in results.rasters if r.quantity == "dominant_pathway")
    assert [name.en for name in one.categories] == ["indoor vapour from subsurface soil"]
    assert np.nanmax(results.arrays[one.path]) == 1


def test_blood_lead_at_epas_published_target(run):
    # US EPA's adult lead model gives 1235 mg/kg for GSD 2.1 and a baseline of 1.5 µg/dL.
    parameters = {"GSD": 2.1, "PbB0": 1.5, "EFs": 219}
    results = run("lead (mg/kg)", 1235, land_use="nonsensitive", parameters=parameters)
    assert np.nanmax(results.raster("blood_lead_probability", "lead")) == pytest.approx(
        0.05, rel=0.005
    )


def test_soil_gas_gives_a_paired_soil_target(run, write):
    gas = write("gas.csv", "location,benzene (mg/m3)\nH5/5,20\nH95/95,600")
    results = run("benzene (mg/kg)", 6, more=[gas], paired_targets=True)
    limit = control("benzene", "soil_gas").control
    assert [pair.soil_target for pair in results.paired_targets] == pytest.approx(
        [6 * limit / 20, 6 * limit / 600]
    )
    assert (results.targets[0].basis, results.targets[0].target) == (
        "paired",
        pytest.approx(6 * limit / 600),
    )


@pytest.mark.parametrize("standard", ["db33-892-2022", "db50-725-2016", "groundwater-guide-2014"])
def test_each_standard_runs_through_to_its_report(run, tmp_path, standard):
    results = run("benzene (mg/L)", 5, out=tmp_path / "out", standard=standard)
    assert results.volumes[0].area_m2 == pytest.approx(100 * 100)
    assert spatialrisk.read_results(tmp_path / "out").targets == results.targets


def test_a_paired_target_still_protects_groundwater(run, write):
    gas = write("gas.csv", "location,benzene (mg/m3)\nH5/5,20")
    results = run("benzene (mg/kg)", 6, more=[gas], paired_targets=True, protect_groundwater=True)
    protecting = control("benzene").groundwater_protection
    assert protecting < results.paired_targets[0].soil_target
    assert results.targets[0].target == pytest.approx(protecting)


def test_the_smallest_plot_keeps_its_land_use(run, tmp_path):
    # GB 36600 screens lead at 400 mg/kg on sensitive land, and 800 on the rest.
    plots = [shapely.box(34.6, 49.6, 35.4, 50.4), shapely.box(0, 0, 100, 100)]
    uses = geopandas.GeoDataFrame({"land_use": ["residential", "industrial"]}, geometry=plots)
    uses.to_file(tmp_path / "uses.gpkg")
    results = run("lead (mg/kg)", 600, land_use=tmp_path / "uses.gpkg")
    assert list(results.samples["location"][results.samples["exceeds"]]) == ["H35/50"]
    assert results.volumes[0].area_m2 == pytest.approx(0.8 * 0.8)
