"""Number the zones' corners, and give their coordinates and levels."""

from typing import Any

import numpy as np
import shapely
from geopandas import GeoDataFrame

from spatialrisk.frame import reproject
from spatialrisk.results import Results, layer_table
from spatialrisk.zones.corners import corner_rings
from spatialrisk.zones.zonal import ground_levels


def number_corners(
    results: Results, zones: GeoDataFrame, ground_level: float | None
) -> GeoDataFrame:
    """Number the corners J1, J2, ... through all zones, with coordinates in the site's system."""
    rows: list[dict[str, Any]] = []
    for zone in zones.to_dict("records"):
        for ring, corners in enumerate(corner_rings(zone["geometry"])):
            rows += [{**zone, "ring": ring, "geometry": point} for point in shapely.points(corners)]
    table = layer_table("corners", rows, results.frame)
    if table.empty:
        return table
    points = shapely.get_coordinates(table.geometry)
    table["corner"] = [f"J{number}" for number in range(1, len(table) + 1)]
    table[["easting", "northing"]] = reproject(points, results.frame.working, results.frame.site)

    samples = results.samples
    levelled = samples[samples["elevation"].notna() & ~samples.geometry.isna()]
    known, first = np.unique(shapely.get_coordinates(levelled.geometry), axis=0, return_index=True)
    if ground_level is not None:
        table["ground_level"] = ground_level
    elif len(known):
        table["ground_level"] = ground_levels(
            known, levelled["elevation"].to_numpy()[first], points
        )
    table["floor_level"] = table["ground_level"] - table["bottom"]
    return table
