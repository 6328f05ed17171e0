"""Propose where to drill next. It needs only a run's results."""

from typing import Any

import numpy as np
import shapely
from geopandas import GeoDataFrame

from spatialrisk import limits
from spatialrisk.errors import InputError
from spatialrisk.frame import reproject
from spatialrisk.geostat import Variogram
from spatialrisk.geostat.uncertainty import Doubt, propose_boreholes
from spatialrisk.pipeline.lattice import Nodes
from spatialrisk.results import Results, in_layer, layer_table
from spatialrisk.zones.shapes import covers, unite


def drill_next(results: Results, count: int, medium: str | None = None) -> GeoDataFrame:
    """Return the boreholes, best first, that most reduce the ground expected to be called wrongly.

    `gain` is that ground: m³ of soil, or m² of water. The medium is soil if the run has any.
    """
    maps = [r for r in results.rasters if r.quantity == "probability" and r.substance]
    maps = [r for r in maps if r.medium == (medium or maps[0].medium)]
    if not maps or not 1 <= count <= limits.BOREHOLES:
        raise InputError(
            f"{count} boreholes cannot be proposed for {medium or 'this run'}.\nAsk for 1 to "
            f"{limits.BOREHOLES}, in a medium where some substance is mapped against a target."
        )
    nodes = Nodes.over(results.grid, results.boundary.geometry.iloc[0])
    reachable = nodes.lattice.inside.copy()
    reachable[reachable] = ~covers(unite(results.no_dig.geometry), nodes.lattice.nodes) & ~np.isnan(
        nodes.take(results.arrays[maps[0].path])
    )
    nodes = nodes.only(reachable) if reachable.any() else nodes
    models: dict[Any, Any] = {
        (one.layer, one.substance): one.variogram for one in results.interpolations
    }
    samples = results.samples[results.samples["current"]]
    doubts = []
    for raster in maps:
        own = samples[(samples["substance"] == raster.substance) & in_layer(samples, raster)]
        if len(points := shapely.get_coordinates(own.geometry)):
            model = models[raster.layer, raster.substance]
            chance = nodes.take(results.arrays[raster.path])
            doubts.append(
                Doubt(points, model and Variogram(**model), chance, raster.thickness or 1.0)
            )
    proposal = propose_boreholes(doubts, nodes.lattice, count)
    surveyed = reproject(proposal.points, results.frame.working, results.frame.site)
    rows = [
        {
            "borehole": f"N{number + 1}",
            "easting": surveyed[number, 0],
            "northing": surveyed[number, 1],
            "gain": proposal.gains[number] * nodes.area,
            "geometry": shapely.Point(point),
        }
        for number, point in enumerate(proposal.points)
    ]
    return layer_table("boreholes", rows, results.frame)
