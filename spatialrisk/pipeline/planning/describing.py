"""Say of each zone what drives it, and whether clean samples close it off."""

from typing import Any

import pandas as pd
import shapely
from geopandas import GeoDataFrame

from spatialrisk.grid import Layer
from spatialrisk.language import Text, listing, say
from spatialrisk.results import Results, in_layer, layer_table, of_layer, samples_outside
from spatialrisk.zones.shapes import CRUMB, SURVEY, unite


def describe_zones(
    results: Results, outlines: list[dict[str, Any]], warnings: list[Text]
) -> GeoDataFrame:
    """Return the zones layer for outlines that each have a medium, depths and a geometry."""
    samples = results.samples[results.samples["current"] & results.samples["target"].notna()]
    samples = samples.assign(deepest=_deepest(samples))
    edge = results.boundary.geometry.iloc[0].boundary
    by_layer: dict[Layer, tuple[GeoDataFrame, GeoDataFrame]] = {}
    rows = []
    for number, outline in enumerate(outlines, 1):
        layer = Layer.from_cells(outline["medium"], outline["top"], outline["bottom"])
        shape = outline["geometry"]
        if layer not in by_layer:
            own = samples[in_layer(samples, layer)]
            by_layer[layer] = (
                own[own["exceeds"]].assign(enclosed=_enclosed(own)),
                results.exceeding[of_layer(results.exceeding, layer)],
            )
        exceeding, grounds = by_layer[layer]
        hits = exceeding[shapely.dwithin(shape, exceeding.geometry.to_numpy(), SURVEY)]
        shared = grounds.intersection(shape).area
        drivers = [
            *grounds["substance"][shared[shared > CRUMB].sort_values(ascending=False).index],
            *hits["substance"],
        ]
        far = unite(results.unsupported.geometry[of_layer(results.unsupported, layer)])
        rows.append(
            {
                "zone": f"Z{number}",
                "added": False,
                "added_m2": 0.0,
                **outline,
                "substances": "; ".join(dict.fromkeys(drivers)),
                "volume_m3": layer.thickness and shape.area * layer.thickness,
                "samples": len(hits.drop_duplicates(["location", "top", "bottom"])),
                "open_sideways": shape.dwithin(edge, SURVEY) or not hits["enclosed"].all(),
                "open_below": bool(
                    (hits["deepest"] & (hits["bottom"].fillna(0) <= (layer.bottom or 0))).any()
                ),
                "unsupported_m2": shape.intersection(far).area,
            }
        )
    zones = layer_table("zones", rows, results.frame)
    _warn(zones, results.samples, warnings)
    return zones


def _deepest(samples: GeoDataFrame) -> pd.Series:
    """Which soil results have no deeper result for their substance in their borehole."""
    depth = samples["bottom"].fillna(0.0)
    lowest = depth.groupby([samples[key] for key in ("medium", "location", "substance")]).transform(
        "max"
    )
    return (depth == lowest) & (samples["medium"] == "soil")


def _enclosed(samples: GeoDataFrame) -> pd.Series:
    """Which exceeding results have clean ones of the same substance on every side."""
    enclosed = pd.Series(False, samples.index[samples["exceeds"]])
    for _, rows in samples.groupby("substance"):
        hits = rows[rows["exceeds"]]
        clean = rows[~rows["exceeds"] & ~rows["location"].isin(hits["location"])]
        hull = shapely.multipoints(shapely.get_coordinates(clean.geometry)).convex_hull
        enclosed[hits.index] = shapely.contains(hull.buffer(-SURVEY), hits.geometry.to_numpy())
    return enclosed


def _warn(zones: GeoDataFrame, samples: GeoDataFrame, warnings: list[Text]) -> None:
    def named(rows: pd.Series) -> Text:
        return listing(zones["zone"][rows], most=20)

    if zones["added"].any():
        warnings.append(
            say(
                "The estimate smooths away some exceeding samples, so ground is added around them "
                "in {zones}.",
                zones=named(zones["added"]),
            )
        )
    if zones["open_sideways"].any():
        warnings.append(
            say(
                "These zones are not closed off by clean samples sideways, and the contamination "
                "may reach further: {zones}.",
                zones=named(zones["open_sideways"]),
            )
        )
    if zones["open_below"].any():
        warnings.append(
            say(
                "These zones have no clean sample below an exceeding one, and the contamination "
                "may reach deeper: {zones}.",
                zones=named(zones["open_below"]),
            )
        )
    if (empty := zones["samples"] == 0).any():
        warnings.append(say("These zones hold no exceeding sample: {zones}.", zones=named(empty)))
    if (left := samples_outside(samples, zones) & samples["exceeds"]).any():
        warnings.append(
            say(
                "These locations EXCEED a target but are not wholly in a zone. Check their "
                "coordinates, the boundary, the layers and any drawn extents: {locations}.",
                locations=listing(samples["location"][left].unique(), most=None),
            )
        )
