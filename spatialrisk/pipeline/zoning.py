"""Unite the exceeding ground of each layer into numbered zones, with corners and volumes."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

import numpy as np
import shapely
from geopandas import GeoDataFrame
from shapely.geometry.base import BaseGeometry

from spatialrisk.frame import Frame, reproject
from spatialrisk.grid import Layer
from spatialrisk.language import Text, listing, say
from spatialrisk.pipeline.mapping import LayerMaps
from spatialrisk.results import Volume, layer_table, of_layer
from spatialrisk.zones.corners import corner_rings
from spatialrisk.zones.shapes import TOUCHING, covers, parts, subtract, unite
from spatialrisk.zones.support import unsupported_ground

_NOTABLE_SHARE = 0.02


def draw_zones(maps: Sequence[LayerMaps], frame: Frame, warnings: list[Text]) -> GeoDataFrame:
    """Return one row for each connected piece of ground, the largest of each layer first."""
    rows: list[dict[str, Any]] = []
    for layer_maps in maps:
        layer, exceeding = layer_maps.layer, layer_maps.exceeding
        estimated = unite(one.estimated for one in exceeding)
        hits = [one.evidence.points[one.evidence.exceeds] for one in exceeding]
        points = np.concatenate([np.empty((0, 2)), *hits])
        missed = points[~covers(estimated, points)]
        first = len(rows)
        for zone in sorted(parts(unite(one.ground for one in exceeding)), key=lambda p: -p.area):
            drivers = [one for one in exceeding if one.ground.intersection(zone).area > TOUCHING]
            rows.append(
                {
                    "zone": f"Z{len(rows) + 1}",
                    **asdict(layer),
                    "substances": "; ".join(one.fit.concern.substance.name for one in drivers),
                    "area_m2": zone.area,
                    "volume_m3": layer.thickness and zone.area * layer.thickness,
                    "added": bool(covers(zone, missed).any()),
                    "added_m2": subtract(zone, estimated).area,
                    "geometry": zone,
                }
            )
        if added := [row["zone"] for row in rows[first:] if row["added"]]:
            warnings.append(
                say(
                    "{layer}: kriging smooths away some exceeding samples, so ground is added "
                    "around them in {zones}.",
                    layer=layer.label,
                    zones=listing(added),
                )
            )
    return layer_table("zones", rows, frame)


def number_corners(zones: GeoDataFrame, frame: Frame) -> GeoDataFrame:
    """Number the corners J1, J2, ... through all zones, with coordinates in the site's system."""
    rows: list[dict[str, Any]] = []
    for zone in zones.itertuples():
        for ring, corners in enumerate(corner_rings(zone.geometry)):
            surveyed = reproject(corners, frame.working, frame.site)
            for point, (easting, northing) in zip(shapely.points(corners), surveyed, strict=True):
                rows.append(
                    {
                        "corner": f"J{len(rows) + 1}",
                        **{key: getattr(zone, key) for key in ("zone", "medium", "top", "bottom")},
                        "ring": ring,
                        "easting": easting,
                        "northing": northing,
                        "geometry": point,
                    }
                )
    return layer_table("corners", rows, frame)


def measure_layers(zones: GeoDataFrame, layers: Sequence[Layer]) -> list[Volume]:
    """Return the area and volume of each layer's zones."""
    volumes = []
    for layer in layers:
        area = float(zones["area_m2"][of_layer(zones, layer)].sum())
        volume = None if layer.thickness is None else area * layer.thickness
        volumes.append(Volume(**asdict(layer), area_m2=area, volume_m3=volume))
    return volumes


def mark_unsupported(
    maps: Sequence[LayerMaps], boundary: BaseGeometry, frame: Frame, warnings: list[Text]
) -> GeoDataFrame:
    """Return, for each layer, the ground that is far from any of its samples."""
    rows = []
    for layer_maps in maps:
        layer = layer_maps.layer
        ground = unsupported_ground(layer_maps.sampled, boundary)
        if ground.is_empty:
            continue
        rows.append({**asdict(layer), "area_m2": ground.area, "geometry": ground})
        if ground.area > _NOTABLE_SHARE * boundary.area:
            warnings.append(
                say(
                    "{layer}: {share:.0%} of the site is far from any sample, and is marked as "
                    "unsupported.",
                    layer=layer.label,
                    share=ground.area / boundary.area,
                )
            )
    return layer_table("unsupported", rows, frame)
