import numpy as np
import pytest
import shapely
from pyproj import Geod

from spatialrisk.errors import InputError
from spatialrisk.frame import WGS84, choose_frame, parse_crs, reproject, reproject_shape


@pytest.mark.parametrize(
    ("crs", "longitude", "latitude", "size"),
    [
        ("EPSG:4326", 2.35, 48.85, 0.01),
        ("EPSG:4326", 151.2, -33.9, 0.01),
        ("EPSG:4490", 120.1, 30.2, 0.01),
        ("EPSG:3857", 10.0, 60.0, 0.01),
        ("EPSG:2263", -73.9, 40.7, 0.01),  # US survey feet
        ("EPSG:4326", -110.0, 32.0, 20.0),
    ],
)
def test_areas_are_true_square_metres(crs, longitude, latitude, size):
    plot = shapely.box(longitude, latitude, longitude + size, latitude + size).segmentize(size / 50)
    truth = abs(Geod(ellps="WGS84").geometry_area_perimeter(plot)[0])
    warnings = []
    frame = choose_frame(crs, reproject(shapely.get_coordinates(plot), WGS84, crs), warnings)
    assert reproject_shape(plot, WGS84, frame.working).area == pytest.approx(truth, rel=2e-3)
    assert len(warnings) == 1


def test_cgcs2000_degrees_are_computed_in_their_gauss_kruger_zone():
    assert choose_frame("EPSG:4490", np.array([[120.1, 30.2]]), []).working == "EPSG:4549"


def test_a_metric_system_is_kept():
    assert choose_frame("EPSG:28992", np.array([[18e4, 33e4]]), []).working == "EPSG:28992"


def test_an_unknown_system_is_refused():
    with pytest.raises(InputError, match="EPSG:999999"):
        parse_crs("EPSG:999999")
