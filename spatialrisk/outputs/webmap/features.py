"""The zones, outlines and sampling points, as the page draws them."""

import json
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

import numpy as np
import pandas as pd
import shapely
from geopandas import GeoDataFrame

from spatialrisk.grid import Layer
from spatialrisk.language import Text, say
from spatialrisk.outputs.styling import symbol_for
from spatialrisk.outputs.webmap import words
from spatialrisk.outputs.webmap.cells import deflate
from spatialrisk.outputs.webmap.contents import substances_in
from spatialrisk.outputs.webmap.projection import Projection
from spatialrisk.results import Results, of_layer

_MOST_RESULTS = 100_000
_RESULT_FIELDS = ["substance", "top", "bottom", "value", "unit", "detected", "current", "target"]


def symbols() -> dict[str, Any]:
    """Return the symbols of the zones and the samples."""
    names = ("zones", "clean_sample", "exceeding_sample")
    return {name: asdict(symbol_for(name)) for name in names}


def zones(results: Results, projection: Projection) -> list[dict[str, Any]]:
    """Return each zone's shape, a place for its name, and what a click on it tells."""
    return [
        {
            "name": str(zone.zone),
            "polygons": projection.polygons(zone.geometry, results.grid.cell),
            "anchor": _places([zone.geometry.point_on_surface()], projection)[0],
            **words.zone_card(results, zone),
        }
        for zone in results.zones.itertuples()
    ]


def overlays(
    results: Results, projection: Projection, layers: Sequence[Layer]
) -> list[dict[str, Any]]:
    """Return the other vector layers that have anything in them, the boundary first."""
    found = []
    for name, label, shown in [
        ("boundary", say("Site boundary"), True),
        ("unsupported", say("Ground far from any sample"), True),
        ("no_dig", say("No-dig areas"), True),
        ("land_uses", say("Land use"), True),
        ("land", say("Land"), True),
        ("pit", say("Pit outline"), False),
        ("boreholes", say("Proposed boreholes"), False),
    ]:
        table, symbol = getattr(results, name), symbol_for(name)
        if table.empty:
            continue
        shapes: list[dict[str, Any]] = (
            [{"place": place} for place in _places(table.geometry, projection)]
            if symbol.size
            else [{"polygons": projection.polygons(s, results.grid.cell)} for s in table.geometry]
        )
        if "medium" in table:
            reach = [of_layer(table, layer).to_numpy() for layer in layers]
            for shape, reached in zip(shapes, np.transpose(reach), strict=True):
                shape["layers"] = reached.nonzero()[0].tolist()
        entry = {"key": name, "name": label.to(results.language), "shown": shown}
        found.append(entry | {"symbol": asdict(symbol), "shapes": shapes})
    return found


def locations(results: Results, projection: Projection, warnings: list[Text]) -> str | None:
    """Return the sampling points and their results, packed; or nothing, for a public map."""
    samples = results.samples
    if not results.settings["map"]["samples"]:
        return None
    wanted = pd.Series(False, index=samples.index)
    for medium in samples["medium"].unique():
        names = substances_in(results, medium)
        wanted |= (samples["medium"] == medium) & samples["substance"].isin(names)
    positions = samples.geometry.bounds.to_numpy()[:, :2]
    samples = samples.assign(across=positions[:, 0], up=positions[:, 1])
    samples = _fitting(samples[wanted & np.isfinite(positions).all(axis=1)], warnings)
    if samples.empty:
        return None
    keys = ["medium", "location", "across", "up"]
    points = samples.drop_duplicates(keys)
    table = pd.DataFrame(samples[_RESULT_FIELDS]).assign(
        date=pd.to_datetime(samples["date"]).dt.strftime("%Y-%m-%d"),
        exceeds=samples["exceeds"],
        point=samples.groupby(keys, sort=False, dropna=False).ngroup(),
    )
    document = {
        "names": points["location"].astype(str).tolist(),
        "media": points["medium"].tolist(),
        "places": _places(points.geometry, projection),
        "results": table.astype(object).where(table.notna(), None).to_dict("list"),
    }
    return deflate(json.dumps(document, separators=(",", ":")).encode())


def _fitting(samples: GeoDataFrame, warnings: list[Text]) -> GeoDataFrame:
    """Keep as many whole locations as the page has room for, the worst first."""
    if len(samples) <= _MOST_RESULTS:
        return samples
    multiples = (samples["value"] / samples["target"]).where(samples["detected"]).fillna(0)
    by_location = multiples.groupby(samples["location"]).agg(["max", "size"])
    counts = by_location.sort_values("max", ascending=False, kind="stable")["size"].cumsum()
    kept = counts.index[counts <= _MOST_RESULTS]
    warnings.append(
        say(
            "The web map has room for {shown:,} of the {count:,} sampling points, and shows those "
            "highest against their targets.",
            shown=len(kept),
            count=len(counts),
        )
    )
    return samples[samples["location"].isin(kept)]


def _places(points: Any, projection: Projection) -> list[list[float]]:
    return projection.forward(shapely.get_coordinates(points)).round(2).tolist()
