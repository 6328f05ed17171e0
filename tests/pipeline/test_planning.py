"""Zones and digs on a site small enough to work out on paper.

Boreholes stand on a 10 m grid. Lead is 1000 mg/kg in the middle one, from 1 to 2 m, and 10
elsewhere, so its Thiessen zone is a 10 m square, 1 m thick, under 1 m of clean cover.
"""

import json
import shutil

import geopandas
import pytest
import shapely

import spatialrisk

EAST, NORTH = 512_000, 3_352_000
SITE = """
crs = "EPSG:4549"
[[samples]]
file = "lab.csv"
[grid]
cell = 1
[zones]
method = "thiessen"
"""


def box(west, south, east, north):
    return shapely.box(EAST + west, NORTH + south, EAST + east, NORTH + north)


def site(write, dirty=((20, 20, 1),), more=""):
    lines = ["location,easting,northing,elevation,top,bottom,lead (mg/kg)"]
    for east in range(0, 50, 10):
        for north in range(0, 50, 10):
            for top in range(3):
                value = 1000 if (east, north, top) in dirty else 10
                place = f"H{east}/{north},{EAST + east},{NORTH + north},{8 + east / 10}"
                lines.append(f"{place},{top},{top + 1},{value}")
    write("lab.csv", "\n".join(lines))
    return write("site.toml", SITE + more)


def extents(path, *rows, crs=4549):
    table = geopandas.GeoDataFrame(list(rows), columns=["top", "bottom", "geometry"], crs=4549)
    table.to_crs(crs).to_file(path)
    return path


def test_the_three_methods_stand_side_by_side(write):
    row = spatialrisk.run(site(write)).volumes[1]
    assert (row.area_m2, row.area_thiessen_m2, row.area_clean_points_m2) == pytest.approx(
        (100, 100, 400)
    )
    assert 0 < row.area_kriging_m2 < 400


def test_the_dig_its_cost_and_its_floor(write):
    rates = "[excavation]\nbulking = 1.2\ndensity = 2\nrates = { digging = 10, disposal = 100 }"
    results = spatialrisk.run(site(write, more=rates))
    dig = results.excavation
    assert (dig.contaminated_m3, dig.overburden_m3, dig.bulked_m3) == pytest.approx((100, 100, 240))
    assert dig.cost == pytest.approx(200 * 10 + 200 * 100)
    assert dig.treatment_m3 == pytest.approx({"inorganic": 100})
    corners = results.corners
    assert list(corners["corner"]) == ["J1", "J2", "J3", "J4"]
    assert list(corners["easting"] - EAST) == pytest.approx([15, 25, 25, 15])
    assert list(corners["floor_level"]) == pytest.approx([7.5, 8.5, 8.5, 7.5])


def test_the_mass_of_a_uniform_layer(write):
    everywhere = [(east, north, 1) for east in range(0, 50, 10) for north in range(0, 50, 10)]
    results = spatialrisk.run(site(write, everywhere))
    assert results.excavation.mass_kg["lead"] == pytest.approx(
        results.volume_m3 * 1.5 * 1000 / 1000
    )
    curve = {point.multiple: point.volume_m3 for point in results.curve if point.substance}
    assert (curve[2], curve[3]) == pytest.approx((results.volume_m3, 0))


@pytest.mark.parametrize(
    ("dirty", "sideways", "below"),
    [((20, 20, 1), False, False), ((0, 20, 1), True, False), ((20, 20, 2), False, True)],
)
def test_a_zone_is_flagged_where_it_is_not_closed_off(write, dirty, sideways, below):
    (zone,) = spatialrisk.run(site(write, [dirty])).zones.itertuples()
    assert (zone.open_sideways, zone.open_below, zone.substances) == (sideways, below, "lead")


def test_drawn_extents_are_judged(cli, write, tmp_path):
    spatialrisk.run(site(write), "out")

    def judge(*rows, **more):
        outcome = cli("volume", "out", extents(tmp_path / "drawn.gpkg", *rows, **more), "--json")
        return json.loads(outcome.out) if outcome.status == 0 else outcome.err

    whole = json.loads(cli("volume", "out", "out/results.gpkg", "--json").out)
    assert (
        whole["volume_m3"],
        whole["left_outside_m3"],
        whole["samples_outside"],
    ) == pytest.approx((100, 0, 0))

    twice = judge((1, 2, box(15, 15, 22, 25)), (0, 2, box(20, 15, 23, 25)), crs=4326)
    assert (twice["volume_m3"], twice["left_outside_m3"]) == pytest.approx((110, 20), abs=0.01)

    shallow = judge((0, 1.5, box(15, 15, 25, 25)))
    assert (shallow["left_outside_m3"], shallow["samples_outside"]) == pytest.approx((50, 1))
    assert shallow["remaining"][0]["value"] == pytest.approx(1000 / 400, rel=0.01)

    corners = shapely.get_coordinates(box(15, 15, 25, 25))
    bow_tie = judge((1, 2, shapely.Polygon(corners[[0, 1, 3, 2]])))
    assert bow_tie["volume_m3"] == pytest.approx(50)
    assert "repaired" in bow_tie["warnings"][0]

    assert "feature 1 (E1): top is 2 and bottom is 1" in judge((2, 1, box(0, 0, 5, 5)))
    assert "no polygon touches the site" in judge((1, 2, box(900, 900, 905, 905)))
    assert judge()["left_outside_m3"] == pytest.approx(100)


def test_drawn_extents_replace_the_zones(write, tmp_path):
    drawn = extents(tmp_path / "drawn.geojson", (0.5, 4, box(10, 10, 30, 30)))
    results = spatialrisk.run(site(write), extents=drawn)
    assert [row.volume_m3 for row in results.volumes] == pytest.approx([200, 400, 400, 400])
    assert results.excavation.treatment_m3 == pytest.approx({"inorganic": 100, "none": 1300})
    assert (results.extents, list(results.zones["substances"])) == ("drawn.geojson", ["lead"])


def test_a_no_dig_area_is_left_in_the_ground(write, tmp_path):
    geopandas.GeoSeries([box(22, 0, 40, 40)], crs=4549).to_file(tmp_path / "pipe.gpkg")
    dig = spatialrisk.run(site(write, more='[excavation]\nno_dig = "pipe.gpkg"')).excavation
    assert (dig.contaminated_m3, dig.out_of_reach_m3) == pytest.approx((70, 30))


def test_the_plumes_water(coking_plant):
    row = spatialrisk.read_results(coking_plant).volumes[-1]
    assert row.water_m3 == pytest.approx(row.area_m2 * 6.0 * 0.3)


def test_boreholes_are_proposed_inside_the_site(cli, coking_plant):
    shutil.copytree(coking_plant, "run")
    assert cli("drill", "run", "--count", "3", "--out", "next.gpkg").status == 0
    proposed = geopandas.read_file("next.gpkg", layer="boreholes")
    assert list(proposed["borehole"]) == ["N1", "N2", "N3"]
    assert proposed.within(spatialrisk.read_results("run").boundary.geometry[0]).all()
    assert cli("drill", "run", "--out", "next.gpkg").status == 2


@pytest.mark.parametrize(("east", "deeper"), [(3, 0), (0, 1)])
def test_a_zone_moved_in_the_geopackage_takes_its_corners_along(write, tmp_path, east, deeper):
    unwanted = dict.fromkeys(("map", "project", "report", "workbook"), False)
    zones = spatialrisk.run(site(write), tmp_path / "out", settings={"outputs": unwanted}).zones
    zones.geometry = zones.translate(east)
    zones[["top", "bottom"]] += deeper
    zones.to_file(tmp_path / "out" / "results.gpkg", layer="zones")
    corners = spatialrisk.export(tmp_path / "out", tmp_path / "again").corners
    assert list(corners["easting"] - EAST - east) == pytest.approx([15, 25, 25, 15])
    assert set(corners["bottom"]) == {2 + deeper}
