"""The site's own coordinate system, and the metric one in which it is computed."""

from dataclasses import dataclass
from functools import cache

import numpy as np
import shapely
from numpy.typing import NDArray
from pyproj import CRS, Proj, Transformer
from pyproj.exceptions import CRSError, ProjError
from shapely.geometry.base import BaseGeometry

from spatialrisk.errors import InputError
from spatialrisk.language import Text, say

LOCAL = "local"
WGS84 = "EPSG:4326"

_LOCAL_WKT = 'LOCAL_CS["Site grid",UNIT["metre",1],AXIS["Easting",EAST],AXIS["Northing",NORTH]]'
_CGCS2000 = "China 2000"
_WIDEST_ZONE_DEGREES = 6.0
_GREATEST_AREA_ERROR = 0.01


@dataclass(frozen=True)
class Frame:
    """Two coordinate systems, each an authority code, WKT or "local".

    Corners are given in `site`. Rasters and polygons are in `working`, which is always in metres.
    """

    site: str
    working: str

    @property
    def is_local(self) -> bool:
        """Whether the site is on a grid of its own, with no place on the globe."""
        return self.working == LOCAL

    @property
    def crs(self) -> CRS:
        """The working system, as files record it."""
        return parse_crs(self.working)


@cache
def parse_crs(text: str) -> CRS:
    """Return the horizontal coordinate system that a user's text names."""
    if text.strip().lower() == LOCAL:
        return CRS.from_wkt(_LOCAL_WKT)
    try:
        crs = CRS.from_user_input(text)
    except CRSError:
        raise InputError(
            f'"{text}" is not a coordinate system.\n'
            'Write a code such as "EPSG:4549", or "local" for a site grid in metres.'
        ) from None
    crs = crs.sub_crs_list[0] if crs.is_compound else crs
    crs = crs.source_crs if crs.is_bound and crs.source_crs else crs
    if not (crs.is_projected or crs.is_geographic or crs.is_engineering):
        raise InputError(
            f'"{text}" ({crs.name}) does not give positions on a map.\n'
            "Name a projected or geographic coordinate system."
        )
    return crs


def name_crs(crs: CRS) -> str:
    """Return the shortest text that `parse_crs` turns back into this system."""
    if crs.is_engineering:
        return LOCAL
    authority = crs.to_authority(min_confidence=70)
    return ":".join(authority) if authority else crs.to_wkt()


def reproject(points: NDArray[np.float64], source: str, target: str) -> NDArray[np.float64]:
    """Move eastings and northings between systems. A local grid is taken as it stands."""
    if source == target or LOCAL in (source, target):
        return points
    transformer = _transformer(source, target)
    return np.column_stack(transformer.transform(points[:, 0].tolist(), points[:, 1].tolist()))


def reproject_shape(shape: BaseGeometry, source: str, target: str) -> BaseGeometry:
    """Move a geometry between systems."""
    return shapely.transform(shape, lambda points: reproject(points, source, target))


@cache
def _transformer(source: str, target: str) -> Transformer:
    try:
        return Transformer.from_crs(parse_crs(source), parse_crs(target), always_xy=True)
    except ProjError:
        raise InputError(
            f"Coordinates cannot be converted from {parse_crs(source).name} to "
            f"{parse_crs(target).name}.\nSave all files in one coordinate system."
        ) from None


def choose_frame(site: str, points: NDArray[np.float64], warnings: list[Text]) -> Frame:
    """Choose a working system in true metres for points that are given in the site's system."""
    if site == LOCAL:
        return Frame(LOCAL, LOCAL)
    crs = parse_crs(site)
    geographic = crs.geodetic_crs or CRS(WGS84)
    degrees = reproject(points, site, geographic.to_wkt())
    degrees = degrees[np.isfinite(degrees).all(axis=1)]
    if not len(degrees):
        raise InputError(
            f"The coordinates cannot be in {crs.name}: they lie off the globe.\n"
            "Check crs, and which column is the easting."
        )
    if crs.is_projected and _keeps_areas(crs, degrees):
        if crs.axis_info[0].unit_conversion_factor == 1:
            return Frame(site, site)
        working = _in_metres(crs)
    else:
        working = _projection_for(geographic, degrees)
    warnings.append(
        say(
            "{site} is not in true metres, so maps, areas and volumes are computed in {working}.",
            site=crs.name,
            working=working.name,
        )
    )
    return Frame(site, name_crs(working))


def _keeps_areas(crs: CRS, degrees: NDArray[np.float64]) -> bool:
    """Web Mercator is in metres, yet doubles an area at 45° north."""
    try:
        scale = Proj(crs).get_factors(*np.median(degrees, axis=0)).areal_scale
    except (CRSError, ProjError):
        return True
    return bool(abs(scale - 1) <= _GREATEST_AREA_ERROR)


def _in_metres(crs: CRS) -> CRS:
    definition = crs.to_json_dict()
    definition.pop("id", None)
    definition["name"] = f"{crs.name}, in metres"
    for axis in definition["coordinate_system"]["axis"]:
        axis["unit"] = "metre"
    return CRS.from_json_dict(definition)


def _projection_for(geographic: CRS, degrees: NDArray[np.float64]) -> CRS:
    longitude, latitude = np.median(degrees, axis=0)
    if np.ptp(degrees[:, 0]) > _WIDEST_ZONE_DEGREES:
        centre = {"lon_0": round(float(longitude)), "lat_0": round(float(latitude))}
        definition = CRS.from_dict({"proj": "laea", "datum": "WGS84", **centre}).to_json_dict()
        name = "Lambert equal-area at {lon_0}°, {lat_0}°".format_map(centre)
        return CRS.from_json_dict(definition | {"name": name})
    if geographic.datum and geographic.datum.name == _CGCS2000 and 73.5 < longitude < 136.5:
        return CRS.from_epsg(4534 + round((longitude - 75) / 3))  # 3° Gauss-Krüger, CM 75E on
    zone = int((longitude + 180) // 6) % 60 + 1
    return CRS.from_epsg((32600 if latitude >= 0 else 32700) + zone)
