"""map.html in a real browser, offline. Values come from the GeoTIFFs, positions from pyproj."""

import json
import os
import shutil
from dataclasses import replace
from io import BytesIO

import numpy as np
import pytest
import rasterio
import shapely
from PIL import Image, ImageColor
from pyproj import Transformer

import spatialrisk
from spatialrisk.errors import InputError
from spatialrisk.grid import Grid
from spatialrisk.outputs.styling import scale_for
from spatialrisk.outputs.webmap import cells, features, write_webmap
from spatialrisk.results import in_layer

HOSTILE = "=`a`\\ </script><img src=x> {{7*7}} &amp; ${1} <!--"
MAP_ONLY = dict.fromkeys(["project", "report", "workbook", "dxf"], False)


class Reader:
    """Someone with the map open, who points at places by easting and northing."""

    def __init__(self, page, crs):
        self.page, self.crs = page, crs
        self.wait()

    def wait(self):
        self.page.wait_for_selector("body[aria-busy=false]")

    def choose(self, **choices):
        for name, label in choices.items():
            self.page.select_option(f"#{name}", label=label)
            self.wait()

    def pixel(self, east, north):
        """Zoom in on a place, and return where it is on the screen."""
        if self.crs != "local":
            to_degrees = Transformer.from_crs(self.crs, 4326, always_xy=True)
            east, north = to_degrees.transform(east, north)
        return self.page.evaluate(
            """(at) => {
                map_site.closePopup().setView(at, map_site.getMaxZoom() - 4, {reset: true});
                const box = map_site.getContainer().getBoundingClientRect();
                const {x, y} = map_site.latLngToContainerPoint(at);
                return [box.x + x, box.y + y];
            }""",
            [north, east],
        )

    def click(self, east, north):
        self.page.wait_for_function("() => !map_site._panAnim?._inProgress")
        pixel = self.pixel(east, north)
        self.page.wait_for_selector(".leaflet-popup", state="detached")
        self.page.mouse.click(*pixel)
        return self.page.inner_text(".leaflet-popup-content")

    def rows(self, selector):
        rows = self.page.locator(f"{selector} tr").all()
        return [row.locator("td").all_inner_texts() for row in rows]

    def values(self, east, north):
        self.click(east, north)
        rows = self.rows(".place")
        return {name: float(text.split()[0].replace(",", "")) for name, text in rows}

    def colour(self, east, north):
        x, y = self.pixel(east, north)
        self.page.wait_for_selector(".leaflet-popup", state="detached")
        picture = self.page.screenshot(clip={"x": x, "y": y, "width": 1, "height": 1})
        return Image.open(BytesIO(picture)).convert("RGB").getpixel((0, 0))

    def untick(self, *labels):
        for label in labels:
            self.page.get_by_label(label).first.uncheck()


@pytest.fixture(scope="module")
def browser():
    found = next(filter(None, map(shutil.which, ["chromium", "chromium-browser"])), None)
    if not found:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)("Chromium is not on PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=found)


@pytest.fixture
def read(browser):
    """Open a folder's map. The test fails on any console error, and any request not expected."""
    context = browser.new_context(offline=True, viewport={"width": 1200, "height": 800})
    problems, tile = [], BytesIO()
    Image.new("RGB", (256, 256), "lime").save(tile, "PNG")

    def open_map(folder, crs="local", tiles=None):
        def serve(route):
            (problems if tiles is None else tiles).append(route.request.url)
            route.fulfill(body=tile.getvalue(), content_type="image/png")

        page, address = context.new_page(), (folder / "map.html").as_uri()
        page.route(lambda url: url != address, serve)
        page.on("console", lambda message: problems.append(message.text))
        page.on("pageerror", lambda error: problems.append(error.stack))
        page.goto(address)
        return Reader(page, crs)

    yield open_map
    context.close()
    assert problems == []


@pytest.fixture
def run(plume, tmp_path):
    """Run the round plume, with a target of 500 mg/kg, into the folder "out"."""

    def call(crs="local", shift=(0, 0), extents=None, **settings):
        settings |= {"targets": {"soil": {"zinc": 500}}, "outputs": MAP_ONLY}
        table = plume(shift=shift, spacing=40)
        return spatialrisk.run(
            table, tmp_path / "out", crs=crs, cell=4, settings=settings, extents=extents
        )

    return call


def with_map(results, **keys):
    return replace(results, settings=results.settings | {"map": results.settings["map"] | keys})


def test_a_click_reads_the_geotiffs_of_the_chosen_layer(read, coking_plant):
    assert (coking_plant / "map.html").stat().st_size < 10_000_000
    results, reader = spatialrisk.read_results(coking_plant), read(coking_plant, "EPSG:4549")
    place = (512_181, 3_352_141)
    for choices, wanted in [
        ({"depth": "0.5–1.5 m", "substance": "Arsenic"}, ("soil", 0.5, "arsenic")),
        ({"medium": "Groundwater"}, ("groundwater", None, "benzene")),
    ]:
        reader.choose(**choices)
        assert wanted[2] in reader.page.inner_text("#key")
        expected = []
        for raster in results.rasters:
            if (raster.medium, raster.top, raster.substance) == wanted:
                with rasterio.open(coking_plant / raster.path) as dataset:
                    expected.append(float(f"{next(dataset.sample([place]))[0]:.3g}"))
        assert len(expected) >= 5
        assert list(reader.values(*place).values()) == expected
    reader.choose(quantity="Cancer risk")
    assert "1e-6 – 1e-5" in reader.page.inner_text("#key")


def test_zones_boreholes_and_totals_agree_with_the_run(read, coking_plant):
    results, reader = spatialrisk.read_results(coking_plant), read(coking_plant, "EPSG:4549")
    volumes = json.loads((coking_plant / "summary.json").read_bytes())["volumes"]
    assert [row[1:] for row in reader.rows(".volumes")[1:]] == [
        [f"{row['area_m2']:,.0f}", f"{row['volume_m3']:,.0f}" if row["bottom"] else "–"]
        for row in volumes
    ]
    assert "The zones are computed" in reader.page.inner_text("#summary")
    zone = results.zones.iloc[0]
    card = reader.click(*zone.geometry.point_on_surface().coords[0])
    assert f"{zone.area_m2:,.0f} m²" in card
    assert f"{zone.volume_m3:,.0f} m³" in card

    reader.choose(substance="Benzo[a]pyrene")
    own = results.samples[results.samples["substance"] == "benzo[a]pyrene"]
    worst = own.loc[own["value"].idxmax()]
    assert worst.location in reader.click(*worst.geometry.coords[0])
    hole = own[own["location"] == worst.location].sort_values("top")
    shown = [(float(row[2].lstrip("<")), float(row[3])) for row in reader.rows(".profile")[1:]]
    assert shown == list(zip(hole["value"], hole["target"], strict=True))
    exceeding = own[in_layer(own, results.volumes[0]) & own["exceeds"]]["location"].nunique()
    assert reader.page.locator(".leaflet-points-pane [fill='#000000']").count() == exceeding


# At the edge of a UTM zone at 60° north, the grid is turned 2.6° from Web Mercator.
@pytest.mark.parametrize(
    ("crs", "shift"), [("local", (500_000, 3_000_000)), ("EPSG:32633", (665_000, 6_650_000))]
)
def test_a_control_cell_is_in_its_place_and_on_its_side_of_the_target(
    read, run, tmp_path, crs, shift
):
    results = run(crs, shift)
    raster = replace(results.rasters[0], target=0.55)
    field = np.full(results.grid.shape, 0.55, np.float32)
    east, north = shift[0] + 22, shift[1] + 182
    field[results.grid.index(np.array([[east, north]]))] = 0.5501
    write_webmap(replace(results, rasters=(raster,), arrays={raster.path: field}), tmp_path)
    reader = read(tmp_path, crs)
    below, above = map(ImageColor.getrgb, scale_for(raster).colours[2:4])
    for way in np.array([[1, 0], [0, 1], [-1, 0], [0, -1]]):
        assert reader.colour(*((east, north) + 1.6 * way)) == above
        assert reader.colour(*((east, north) + 2.4 * way)) == below


def test_values_keep_three_digits_at_every_size(read, run, tmp_path):
    results = run()
    values = [0, 1.2345e-30, -3.21, 999.7, 1000, 0.1, 8.7649e11]
    rasters = tuple(replace(results.rasters[0], path=str(value)) for value in values)
    arrays = {str(value): np.full(results.grid.shape, value, np.float32) for value in values}
    write_webmap(replace(results, rasters=rasters, arrays=arrays), tmp_path)
    reader = read(tmp_path)
    reader.click(22, 182)
    shown = [float(row[1].split()[0].replace(",", "")) for row in reader.rows(".place")]
    assert shown == [0, 1.23e-30, -3.21, 1000, 1000, 0.1, 8.76e11]


def test_a_users_text_stays_text(read, run, tmp_path):
    results = run(name=HOSTILE)
    samples, zones = results.samples.assign(location=HOSTILE), results.zones.assign(zone=HOSTILE)
    write_webmap(replace(results, samples=samples, zones=zones, language="zh"), tmp_path)
    reader = read(tmp_path)
    reader.click(80, 80)
    assert reader.page.locator(".leaflet-popup h3").all_inner_texts() == [
        HOSTILE,
        f"修复区 {HOSTILE}",
    ]
    assert reader.page.title() == reader.page.inner_text("h1") == HOSTILE
    assert reader.page.inner_text(".zone-name span") == HOSTILE


def test_a_public_map_holds_no_result_and_no_location(read, write, tmp_path):
    rows = [f"Garden{n},{40 * (n % 2)},{40 * (n // 2)},{731 + n}" for n in range(4)]
    table = write("few.csv", "\n".join(["location,easting,northing,lead (mg/kg)", *rows]))
    results = spatialrisk.run(table, cell=2, settings={"map": {"samples": False}})
    assert results.interpolations[0].method == "thiessen"
    notice = spatialrisk.language.Text("Garden1 has 732", "Garden1")
    write_webmap(replace(results, notices=(notice,)), tmp_path)
    assert "Garden" not in (tmp_path / "map.html").read_text(encoding="utf-8")
    reader = read(tmp_path)
    assert json.loads(reader.page.text_content("#data"))["locations"] is None
    reader.click(39, 1)
    assert reader.rows(".place")[0] == ["Concentration", "400 – 800 mg/kg"]


def test_a_drawn_extent_shows_in_each_layer_that_it_reaches(read, coking_plant, write, tmp_path):
    square = shapely.box(512_100, 3_352_100, 512_120, 3_352_130).__geo_interface__
    feature = {"type": "Feature", "properties": {"top": 0, "bottom": 1.5}, "geometry": square}
    crs = {"type": "name", "properties": {"name": "EPSG:4549"}}
    drawn = {"type": "FeatureCollection", "crs": crs, "features": [feature]}
    extents = write("drawn.geojson", json.dumps(drawn))
    spatialrisk.export(coking_plant, tmp_path / "out", extents=extents, only=["map"])
    reader = read(tmp_path / "out", "EPSG:4549")
    assert "drawn by hand, from drawn.geojson" in reader.page.inner_text("#summary")
    for depth, reached in [("0–0.5 m", True), ("0.5–1.5 m", True), ("1.5–3 m", False)]:
        reader.choose(depth=depth)
        assert ("900 m³" in reader.click(512_110, 3_352_115)) == reached


def test_a_large_site_is_downsampled_and_says_so(read, run, tmp_path, monkeypatch):
    monkeypatch.setattr(features, "_MOST_RESULTS", 4)
    results = run()
    grid = Grid(west=0, north=200, cell=0.1, rows=2000, columns=2000)
    raster, field = results.rasters[0], np.tile(grid.eastings.astype(np.float32), (2000, 1))
    large = replace(results, grid=grid, rasters=(raster,), arrays={raster.path: field})
    assert len(write_webmap(large, tmp_path)) == 2
    reader = read(tmp_path)
    assert "downsampled from 0.1 m to 0.2 m" in reader.page.inner_text("#summary")
    assert "4 of the 36 sampling points" in reader.page.inner_text("#summary")
    assert reader.page.locator(".leaflet-points-pane [fill='#000000']").count() == 4
    assert reader.values(22, 182)["Concentration"] == pytest.approx(22, abs=0.25)


def test_rasters_that_compress_badly_still_fit(run):
    results, warnings = run(), []
    noise = np.random.default_rng(1).lognormal(0, 5, results.grid.shape).astype(np.float32)
    noisy = replace(results, arrays=dict.fromkeys(results.arrays, noise))
    assert sum(map(len, cells.pack_rasters(noisy, 9000, warnings)["packed"])) <= 9000
    assert "downsampled" in warnings[0].en


def test_a_run_with_no_rasters_zones_or_positions_still_opens(read, run, tmp_path):
    results = run()
    samples = results.samples.copy()
    samples.loc[samples.index[1:], "geometry"] = None
    bare = replace(results, rasters=(), targets=(), zones=results.zones[:0], samples=samples)
    write_webmap(bare, tmp_path)
    reader = read(tmp_path)
    assert "No remediation zone" in reader.page.inner_text("#summary")
    assert "P0" in reader.click(0, 0)
    assert "Nothing is estimated here" in reader.click(50, 50)


def test_basemaps_are_fetched_only_when_asked_for(read, run, tmp_path):
    results, tiles = run("EPSG:32650", (500_000, 3_000_000)), []
    address = "http://127.0.0.1/{z}/{x}/{y}.png?{odd}"
    write_webmap(with_map(results, basemap=address, attribution=HOSTILE), tmp_path)
    reader = read(tmp_path, "EPSG:32650", tiles)
    reader.page.wait_for_selector(".leaflet-tile-loaded")
    assert all(url.startswith("http://127.0.0.1/") for url in tiles)
    assert HOSTILE in reader.page.inner_text(".leaflet-control-attribution")

    write_webmap(with_map(results, tianditu_key="abc123"), tmp_path)
    assert "TILECOL={x}&tk=abc123" in (tmp_path / "map.html").read_text(encoding="utf-8")
    assert "no basemap" in write_webmap(with_map(run(), basemap=address), tmp_path)[0].en


def site_plan(folder, west, north):
    """A white plan of 1 m pixels, with a red square 20 to 30 m from its west and north edges."""
    picture = Image.new("RGB", (300, 300), "white")
    picture.paste("red", (20, 20, 30, 30))
    picture.convert("P").save(folder / "plan.png")
    (folder / "plan.pgw").write_text(f"1\n0\n0\n-1\n{west + 0.5}\n{north - 0.5}\n")
    return {"site_plan": folder / "plan.png"}


@pytest.mark.parametrize(("crs", "shift"), [("local", (0, 0)), ("EPSG:32633", (665e3, 665e4))])
def test_a_site_plan_lies_in_place_and_survives_export(read, run, tmp_path, crs, shift):
    west, north = shift[0] - 50, shift[1] + 250
    run(crs, shift, map=site_plan(tmp_path, west, north))
    (tmp_path / "plan.png").unlink()
    spatialrisk.export(tmp_path / "out", tmp_path / "again")
    reader = read(tmp_path / "again", crs)
    reader.page.get_by_label("Colour strength").fill("0")
    reader.untick("Site boundary")
    assert reader.colour(west + 28, north - 28) == pytest.approx((255, 0, 0), abs=30)
    for outside in [(west + 32, north - 28), (west + 28, north - 32)]:
        assert reader.colour(*outside) == pytest.approx((255, 255, 255), abs=30)


@pytest.mark.parametrize(("bands", "kind"), [(1, "uint16"), (3, "uint8"), (4, "uint8")])
def test_a_geotiff_plan_in_degrees_is_reprojected(run, tmp_path, bands, kind):
    # UTM zone 50's central meridian is 117° east. The plan is black to the west of it.
    pixels = np.full((bands, 200, 200), np.iinfo(kind).max, kind)
    pixels[:3, :, :100] = 0
    transform = rasterio.Affine(1e-4, 0, 116.99, 0, -1e-4, 0.01)
    with rasterio.open(
        tmp_path / "plan.tif", "w", "GTiff", 200, 200, bands, "EPSG:4326", transform, kind
    ) as plan:
        plan.write(pixels)
    run("EPSG:32650", (499_900, 0), map={"site_plan": tmp_path / "plan.tif"})
    to_mercator = Transformer.from_crs(32650, 3857, always_xy=True)
    with rasterio.open(tmp_path / "out" / "site_plan.tif") as kept:
        west, east = kept.sample([to_mercator.transform(x, 100) for x in (499_990, 500_010)])
    assert (list(west), list(east)) == ([0, 0, 0, 255], [255, 255, 255, 255])


def test_a_bad_site_plan_is_refused(run, tmp_path):
    settings = site_plan(tmp_path, 9000, 9000)
    with pytest.raises(InputError, match="does not reach the site"):
        run(map=settings)
    (tmp_path / "plan.pgw").unlink()
    with pytest.raises(InputError, match="not georeferenced"):
        run(map=settings)
    (tmp_path / "plan.png").write_text("a drawing")
    with pytest.raises(InputError, match="cannot be read as a picture"):
        run(map=settings)


def test_the_page_fits_a_phone_and_prints_the_whole_site(read, coking_plant):
    page = read(coking_plant).page
    page.set_viewport_size({"width": 360, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    page.reload()
    page.wait_for_selector("body[aria-busy=false]")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    frame, site = (page.locator(part).bounding_box() for part in ("#map_site", ".surface"))
    assert 0.7 * frame["width"] < site["width"] < frame["width"]
    assert page.is_hidden("#choices")
    assert page.is_visible("#summary li >> nth=0")


def test_the_map_opens_on_all_substances_where_several_exceed(read, write, tmp_path):
    # GB 36600 screens arsenic at 20 mg/kg, and lead at 400.
    rows = "A,0,0,90,10\nB,30,0,5,900\nC,0,30,5,10"
    lab = write("two.csv", f"location,x,y,arsenic (mg/kg),lead (mg/kg)\n{rows}")
    write_webmap(spatialrisk.run(lab, crs="local", cell=2), tmp_path)
    assert read(tmp_path).page.inner_text("#substance option:checked") == "All substances"
