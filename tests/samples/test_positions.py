import ezdxf
import geopandas
import pytest
import shapely

from spatialrisk import InputError
from spatialrisk.frame import Frame
from spatialrisk.samples import read_area


@pytest.mark.parametrize(
    ("headings", "cells", "crs", "point"),
    [
        ("Latitude,Longitude", "30.25,120.15", "", (120.15, 30.25)),
        ("经度,纬度", "30.25,120.15", "", (120.15, 30.25)),
        ("经度,纬度", "E120°09′00″,N30°15′00″", "EPSG:4490", (120.15, 30.25)),
        ("经纬度", "N:30.25° E:120.15°", "", (120.15, 30.25)),
        ("X,Y", "3352020,512010", "EPSG:4549", (512010, 3352020)),
        ("X,Y", "512010,3352020", "EPSG:4549", (512010, 3352020)),
        ("X,Y", "3352020,40512010", "EPSG:4549", (512010, 3352020)),
        ("X,Y", "3352020,512010", "EPSG:4528", (40512010, 3352020)),
        ("X,Y", "3352020,40512010", "", (40512010, 3352020)),
        ("X(北),Y(东)", "20,10", "", (10, 20)),
        ("X,Y", "20,10", "", (20, 10)),
        ("X (ft),Y (ft)", "1000,2000", "", (304.8, 609.6)),
        ("X (ft),Y (ft)", "1000000,200000", "EPSG:2263", (1000000, 200000)),
    ],
)
def test_coordinates_come_out_as_easting_and_northing(read, headings, cells, crs, point):
    table = read(f"location,{headings},Pb\nA,{cells},5", top=f'crs = "{crs}"' if crs else "")
    assert (table["easting"][0], table["northing"][0]) == pytest.approx(point)


def test_another_zones_prefix_is_refused(read):
    with pytest.raises(InputError, match="zone 39"):
        read("location,X,Y,Pb\nA,3352020,39512010,5", top='crs = "EPSG:4549"')


def test_stray_points_are_named(read):
    rows = "".join(f"P{n},{512000 + 9 * n},{3352000 + n * n},5\n" for n in range(8))
    table = read(
        f"location,x,y,Pb\n{rows}Typo,521000,3352000,5\nLost,512000,335200,5",
        top='crs = "EPSG:4549"',
    )
    far, outside = (
        [w for w in table.attrs["warnings"] if word in w] for word in ("far", "outside")
    )
    assert far[0].endswith("Typo, Lost.")
    assert outside[0].endswith(": Lost.")


PLOT = shapely.box(512000, 3352000, 512100, 3352060)
FRAME = Frame("EPSG:4549", "EPSG:4549")


@pytest.mark.parametrize("name", ["b.gpkg", "b.shp", "b.geojson", "b.kml"])
def test_a_boundary_in_degrees_is_reprojected(tmp_path, name):
    driver = "KML" if name.endswith("kml") else None
    geopandas.GeoSeries([PLOT], crs=4549).to_crs(4326).to_file(tmp_path / name, driver=driver)
    assert read_area(tmp_path / name, FRAME, []).hausdorff_distance(PLOT) < 0.001


def test_a_boundary_is_found_among_the_layers_of_a_drawing(tmp_path):
    drawing = ezdxf.new()
    corners = [(east + 40e6, north) for east, north in PLOT.exterior.coords[:-1]]
    drawing.modelspace().add_lwpolyline(corners, close=True, dxfattribs={"layer": "用地红线"})
    drawing.modelspace().add_circle((0, 0), 5, dxfattribs={"layer": "tanks"})
    drawing.saveas(tmp_path / "b.dxf")
    assert read_area(tmp_path / "b.dxf", FRAME, []).equals(PLOT)


def test_a_boundary_is_read_from_a_table_of_corners(write):
    rows = [f"J{n},{north},{east}" for n, (east, north) in enumerate(PLOT.exterior.coords[:-1])]
    assert read_area(write("b.csv", "\n".join(["拐点编号,X,Y", *rows])), FRAME, []).equals(PLOT)


def test_a_file_with_no_polygon_is_refused(write):
    with pytest.raises(InputError, match="no polygon"):
        read_area(write("b.geojson", shapely.to_geojson(shapely.Point(1, 2))), FRAME, [])
