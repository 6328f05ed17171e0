"""The zones in CAD and GIS formats, read back by GDAL and ezdxf."""

import ezdxf
import geopandas
import pytest
import shapely

import spatialrisk

FORMATS = ["dxf", "geojson", "kml", "shapefile"]
AWKWARD = "=`\\P</script>{{&%%d^J"


@pytest.fixture(scope="module")
def exported(coking_plant, tmp_path_factory):
    folder = tmp_path_factory.mktemp("formats")
    return folder, spatialrisk.export(coking_plant, folder, only=FORMATS)


@pytest.mark.parametrize("name", ["zones.geojson", "zones.kml", "zones.shp"])
def test_each_format_has_the_areas_of_the_summary(exported, name):
    folder, results = exported
    areas = geopandas.read_file(folder / name).to_crs(4549).area
    assert areas.sum() == pytest.approx(sum(row.area_m2 for row in results.volumes), rel=1e-6)


def test_the_drawing_has_a_layer_for_each_depth_and_every_corner(exported):
    folder, results = exported
    drawing = ezdxf.readfile(folder / "zones.dxf")
    assert not drawing.audit().has_errors
    space = drawing.modelspace()
    for row in results.volumes[:4]:
        lines = space.query(f'LWPOLYLINE[layer=="SOIL_{row.top:g}-{row.bottom:g}m"]')
        assert all(line.closed for line in lines)
        area = sum(shapely.Polygon(line.get_points("xy")).area for line in lines)
        assert area == pytest.approx(row.area_m2)
    labels = {text.dxf.text: text.get_placement()[1] for text in space.query("TEXT")}
    for corner in results.corners.itertuples():
        assert tuple(labels[corner.corner].vec2) == pytest.approx((corner.easting, corner.northing))


def test_outputs_that_are_off_are_not_written(exported):
    assert not {"map.html", "report.docx", "project.qgz"} & {f.name for f in exported[0].iterdir()}


def test_a_drawn_zones_name_stays_text(coking_plant, tmp_path):
    drawn = spatialrisk.read_results(coking_plant).zones[:1].assign(zone=AWKWARD)
    drawn.to_file(tmp_path / "drawn.gpkg")
    spatialrisk.export(
        coking_plant, tmp_path / "out", extents=tmp_path / "drawn.gpkg", only=FORMATS
    )
    for name in ("zones.geojson", "zones.shp"):
        zone = geopandas.read_file(tmp_path / "out" / name).iloc[0]
        assert (zone["zone"], zone["source"]) == (AWKWARD, "drawn.gpkg")
    assert "</script>" not in geopandas.read_file(tmp_path / "out" / "zones.kml")["Name"][0]
    texts = ezdxf.readfile(tmp_path / "out" / "zones.dxf").modelspace().query("TEXT")
    assert any(text.dxf.text.startswith("=`\\U+005CP</script>{{&%%%%%%d^ J") for text in texts)


def test_a_clean_site_on_a_local_grid(write, tmp_path):
    lab = write("lab.csv", "location,x,y,lead (mg/kg)\nA,0,0,5\nB,9,9,6")
    results = spatialrisk.run(
        lab, tmp_path / "out", settings={"outputs": dict.fromkeys(FORMATS, True)}
    )
    assert geopandas.read_file(tmp_path / "out" / "zones.shp").empty
    assert any("zones.kml is not written" in warning for warning in results.warnings)
