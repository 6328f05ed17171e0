"""Score the risk of carrying out the works in a set of zones."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from geopandas import GeoDataFrame
from shapely.geometry.base import BaseGeometry

from spatialrisk.grid import Layer
from spatialrisk.language import Text, listing, say
from spatialrisk.results import Results, in_layer, of_layer
from spatialrisk.risk.analysis import (
    Contamination,
    ImplementationRisk,
    implementation_risk,
)
from spatialrisk.risk.analysis.implementation import Volatility
from spatialrisk.site.analysis import ImplementationSettings
from spatialrisk.standards import load_standard
from spatialrisk.standards.substance import name_key

_SCORING_STANDARD = "db33-892-2022"
_VOLATILITY: dict[str, Volatility] = {
    "inorganic": "nonvolatile",
    "indicator": "nonvolatile",
    "semivolatile": "semivolatile",
    "petroleum": "semivolatile",
    "volatile": "volatile",
}


def score_zones(
    results: Results, zones: GeoDataFrame, warnings: list[Text]
) -> ImplementationRisk | None:
    """Score the works in these zones: under DB33, or where the site file asks for it."""
    settings = ImplementationSettings(**results.settings["implementation"])
    if results.settings["standard"] != _SCORING_STANDARD and settings == ImplementationSettings():
        return None
    volatility = _volatilities(results, settings, warnings)
    found = []
    for medium, substance in dict.fromkeys((row.medium, row.substance) for row in results.targets):
        if medium in ("soil", "groundwater") and (
            reach := _reach(results, zones[zones["medium"] == medium], medium, substance)
        ):
            depth, multiple = reach
            if medium == "groundwater" and settings.groundwater_depth is not None:
                depth = settings.groundwater_depth
            kind = volatility.get(substance, "volatile")
            found.append(Contamination(substance, kind, medium, depth, multiple))
    if found:
        warnings += _assumptions(results, found, volatility, settings)
    return implementation_risk(found, settings.receptor_distance)


def _volatilities(
    results: Results, settings: ImplementationSettings, warnings: list[Text]
) -> dict[str, Volatility]:
    known = {name: _VOLATILITY[g] for name, g in results.groups.items() if g in _VOLATILITY}
    names = {
        name_key(text): name for name, one in results.labels.items() for text in (one.en, one.zh)
    }
    for written, kind in settings.volatility.items():
        listed = load_standard().find(written)
        if name := names.get(name_key(written)) or (listed and names.get(name_key(listed.name))):
            known[name] = kind
        else:
            warnings.append(
                say("[implementation.volatility] names {name}, which has no results.", name=written)
            )
    return known


def _reach(
    results: Results, zones: GeoDataFrame, medium: str, substance: str
) -> tuple[float | None, float] | None:
    """Return a substance's greatest depth and multiple of the target within some zones."""
    samples, ground = (
        table[(table["medium"] == medium) & (table["substance"] == substance)]
        for table in (results.samples[results.samples["exceeds"]], results.exceeding)
    )
    inside, bottoms = pd.Series(False, samples.index), []
    layers = []
    for zone in zones.itertuples():
        layer = Layer.from_cells(medium, zone.top, zone.bottom)
        near = samples.dwithin(zone.geometry, 0.01)
        held = near & in_layer(samples, layer) if len(samples) else near
        taken = ground[of_layer(ground, layer)].intersection(zone.geometry).area.sum() > 0
        if held.any() or taken:
            inside |= held
            bottoms.append(zone.bottom)
            layers.append((layer, zone.geometry))
    if not bottoms:
        return None
    hits = samples[inside]
    depth = max(bottoms) if medium == "soil" else hits["bottom"].max(skipna=False)
    multiple = (hits["value"] / hits["target"]).max()
    if hits.empty:  # Extents drawn between the samples have only the map to go by.
        multiple = max(_highest_cell(results, substance, *one) for one in layers)
    return None if pd.isna(depth) else float(depth), float(multiple)


def _highest_cell(results: Results, substance: str, layer: Layer, shape: BaseGeometry) -> float:
    within, highest = results.grid.within(shape), 1.0
    for raster in results.rasters:
        same = (raster.quantity, raster.substance) == ("exceedance", substance)
        if same and of_layer(pd.DataFrame([vars(raster.layer)]), layer).all():
            highest = float(np.fmax.reduce(results.arrays[raster.path][within], initial=highest))
    return highest


def _assumptions(
    results: Results,
    found: list[Contamination],
    volatility: dict[str, Volatility],
    settings: ImplementationSettings,
) -> Iterator[Text]:
    if settings.receptor_distance is None:
        yield say(
            "The implementation risk takes the nearest sensitive receptor to be within 200 m, "
            "the worst case. Give receptor_distance under [implementation]."
        )
    if any(one.depth is None for one in found):
        yield say(
            "The implementation risk takes groundwater to be contaminated below 10 m, the worst "
            "case. Give groundwater_depth under [implementation]."
        )
    if unknown := dict.fromkeys(one.substance for one in found if one.substance not in volatility):
        yield say(
            "The implementation risk takes {names} to be volatile, the worst case. Give the class "
            "under [implementation.volatility].",
            names=listing(results.labels[name] for name in unknown),
        )
