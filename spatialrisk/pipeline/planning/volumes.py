"""Measure the zones of each layer, and what the simulation expects them to leave behind."""

from dataclasses import replace

import numpy as np
from geopandas import GeoDataFrame

from spatialrisk.language import Text, say
from spatialrisk.results import Results, Volume, prisms_of
from spatialrisk.site import GroundwaterSettings
from spatialrisk.zones.shapes import unite
from spatialrisk.zones.solids import Prism, between, slabs, volume_of


def measure_layers(
    results: Results, zones: GeoDataFrame, aquifer: GroundwaterSettings, warnings: list[Text]
) -> tuple[Volume, ...]:
    """Return the run's rows with the zones' sizes, and rows for drawn ground beyond its layers."""
    soil = prisms_of(zones, "soil")
    edges = results.settings["grid"]["layers"]
    rows = [
        r for r in results.volumes if r.medium != "soil" or (r.top in edges and r.bottom in edges)
    ]
    if soil and (top := min(prism.top for prism in soil)) < edges[0]:
        rows.insert(0, Volume("soil", top, edges[0]))
    if soil and (bottom := max(prism.bottom for prism in soil)) > edges[-1]:
        rows.insert(sum(row.medium == "soil" for row in rows), Volume("soil", edges[-1], bottom))
    if (twice := sum(prism.volume for prism in soil) - volume_of(soil)) > 0.01:
        warnings.append(
            say(
                "The extents overlap by {volume:,.1f} m³, which the totals count once.",
                volume=twice,
            )
        )

    measured = []
    for row in rows:
        own = between(prisms_of(zones, row.medium), row.top or 0.0, row.bottom or 1.0)
        row = replace(row, area_m2=unite(prism.plan for prism in own).area)
        if row.thickness:
            row = replace(
                row, volume_m3=volume_of(own), expected_outside_m3=_expected(results, row, own)
            )
        elif row.medium == "groundwater" and aquifer.thickness:
            bulk = row.area_m2 * aquifer.thickness
            row = replace(
                row, aquifer_m3=bulk, water_m3=aquifer.porosity and bulk * aquifer.porosity
            )
        measured.append(row)
    return tuple(measured)


def _expected(results: Results, row: Volume, zones: list[Prism]) -> float | None:
    for raster in results.rasters:
        if (raster.quantity, raster.substance, raster.layer) == ("probability", None, row.layer):
            chance, grid = results.arrays[raster.path], results.grid
            return grid.cell**2 * sum(
                (slab.bottom - slab.top)
                * float(np.nansum(chance[~grid.within(slab.plan)], dtype=float))
                for slab in slabs(zones, (row.top or 0.0, row.bottom or 0.0))
            )
    return None
