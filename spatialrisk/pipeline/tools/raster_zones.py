"""Draw zones on a raster that was made elsewhere."""

import math
from pathlib import Path

import numpy as np
from rasterio.features import shapes
from rasterio.transform import Affine
from scipy.ndimage import distance_transform_edt
from shapely.geometry import shape

from spatialrisk.errors import InputError
from spatialrisk.language import Text, say
from spatialrisk.outputs.geopackage import save_layers
from spatialrisk.pipeline.planning.corners import number_corners
from spatialrisk.results import layer_table
from spatialrisk.samples.rasters import read_raster
from spatialrisk.zones.contours import trace, traced_ground
from spatialrisk.zones.shapes import clip, parts, unite
from spatialrisk.zones.stakeout import stake_out


def raster_zones(
    raster: Path, target: float, top: float, bottom: float, out: Path, warnings: list[Text]
) -> float:
    """Write the zones above a target, with their corners, and return their area."""
    if not (0 <= top < bottom < math.inf and math.isfinite(target)):
        raise InputError(
            f"Zones cannot be drawn above {target:g}, from {top:g} to {bottom:g} m.\n"
            "Give a target in the raster's unit, and a bottom deeper than the top."
        )
    surface = read_raster(raster, warnings)
    grid, known = surface.grid, ~np.isnan(surface.cells)
    outlines = shapes(known.astype(np.uint8), known, transform=Affine(*grid.transform))
    extent = unite(shape(outline) for outline, _ in outlines)
    # Carried one cell past its edge, the raster can be contoured right up to that edge.
    padded = np.pad(surface.cells, 1, constant_values=np.nan)
    nearest = distance_transform_edt(np.isnan(padded), return_distances=False, return_indices=True)
    ground = clip(traced_ground([trace(padded[tuple(nearest)] - target, -1, -1)], grid), extent)
    peaks = np.array([part.representative_point().coords[0] for part in parts(ground)]).reshape(
        -1, 2
    )
    found = sorted(parts(stake_out(ground, peaks, extent, grid.cell)), key=lambda zone: -zone.area)
    warnings.append(say("These zones follow the raster alone. No sample was checked against them."))
    rows = [
        {
            "zone": f"Z{number}",
            "medium": "soil",
            "top": top,
            "bottom": bottom,
            "volume_m3": zone.area * (bottom - top),
            "geometry": zone,
        }
        for number, zone in enumerate(found, 1)
    ]
    zones = layer_table(
        "zones", rows, surface.frame, ("zone", "medium", "top", "bottom", "area_m2", "volume_m3")
    )
    save_layers({"zones": zones, "corners": number_corners(zones, surface.frame)}, out, "en")
    return sum((zone.area for zone in found), 0.0)
