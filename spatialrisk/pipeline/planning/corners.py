"""Number the zones' corners, and give their coordinates and levels."""

from typing import Any

import numpy as np
import shapely
from geopandas import GeoDataFrame

from spatialrisk.frame import Frame, reproject
from spatialrisk.results import layer_table
from spatialrisk.zones.corners import corner_rings
from spatialrisk.zones.zonal import ground_levels


def number_corners(zones: GeoDataFrame, frame: Frame) -> GeoDataFrame:
    """Number the corners J1, J2, ... through all zones, with coordinates in the site's system."""
    rows: list[dict[str, Any]] = []
    for zone in zones.to_dict("records"):
        for ring, corners in enumerate(corner_rings(zone["geometry"])):
            rows += [{**zone, "ring": ring, "geometry": point} for point in shapely.points(corners)]
    table = layer_table("corners", rows, frame)
    if table.empty:
        return table
    points = shapely.get_coordinates(table.geometry)
    table["corner"] = [f"J{number}" for number in range(1, len(table) + 1)]
    table[["easting", "northing"]] = reproject(points, frame.working, frame.site)
    return table


def with_levels(
    corners: GeoDataFrame, samples: GeoDataFrame, ground_level: float | None
) -> GeoDataFrame:
    """Add each corner's ground and floor level: the one given, or from the samples' elevations."""
    table, points = corners.copy(), shapely.get_coordinates(corners.geometry)
    levelled = samples[samples["elevation"].notna() & ~samples.geometry.isna()]
    known, first = np.unique(shapely.get_coordinates(levelled.geometry), axis=0, return_index=True)
    if ground_level is not None:
        table["ground_level"] = ground_level
    elif len(known) and len(points):
        table["ground_level"] = ground_levels(
            known, levelled["elevation"].to_numpy()[first], points
        )
    table["floor_level"] = table["ground_level"] - table["bottom"]
    return table
