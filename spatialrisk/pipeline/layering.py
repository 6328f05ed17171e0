"""Choose the depth layers, and decide which results count in each."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import pandas as pd

from spatialrisk.grid import Layer, medium_label
from spatialrisk.language import Text, listing, say
from spatialrisk.results import in_layer

WATER = ("groundwater", "surface_water")

_SURFACE = (0.0, 0.5)
_MOST_SAMPLED_LAYERS = 8
_CUSTOMARY_EDGES = (0, 0.5, 1.5, 3, 4.5, 6, 8, 10, 12, 15, 20, 25, 30, 40, 50, 75, 100)


def choose_layers(
    samples: pd.DataFrame, edges: Sequence[float] | None, warnings: list[Text]
) -> list[Layer]:
    """Return the soil layers from the top down, then one layer for each other medium."""
    soil = samples[samples["medium"] == "soil"]
    layers = []
    if len(soil):
        edges = edges or _edges_from(soil, warnings)
        layers = [Layer("soil", top, bottom) for top, bottom in pairwise(edges)]
        _check_depths(soil, layers, warnings)
    others = sorted(set(samples["medium"]) - {"soil"})
    return layers + [Layer(medium, None, None) for medium in others]


def _edges_from(soil: pd.DataFrame, warnings: list[Text]) -> Sequence[float]:
    depths = soil.dropna(subset="bottom").drop_duplicates(["location", "top", "bottom"])
    bottoms = depths["bottom"][depths["bottom"] > 0].value_counts().sort_index()
    if bottoms.empty:
        warnings.append(say("No depths are given, so the soil is taken as one layer, 0 to 0.5 m."))
        return _SURFACE
    follows_a_plan = len(bottoms) == 1 or bottoms.min() >= max(2, bottoms.max() / 10)
    if len(bottoms) <= _MOST_SAMPLED_LAYERS and follows_a_plan:
        first = soil["top"].fillna(0.0).min()
        edges = [first if first < bottoms.index[0] else 0.0, *bottoms.index]
    else:
        deepest = float(bottoms.index[-1])
        edges = [edge for edge in _CUSTOMARY_EDGES if edge < deepest]
        edges.append(next((edge for edge in _CUSTOMARY_EDGES if edge >= deepest), deepest))
    warnings.append(
        say(
            "No layers are given, so their edges are taken from the sample depths: {edges} m.",
            edges=listing((f"{edge:g}" for edge in edges), most=None),
        )
    )
    return [float(edge) for edge in edges]


def _check_depths(soil: pd.DataFrame, layers: Sequence[Layer], warnings: list[Text]) -> None:
    undepthed = soil["top"].isna()
    if undepthed.any() and (len(layers) > 1 or not undepthed.all()):
        warnings.append(
            say(
                "Samples with no depth are taken to be at the surface: {locations}.",
                locations=listing(soil["location"][undepthed].unique()),
            )
        )
    counted = np.any([in_layer(soil, layer) for layer in layers], axis=0)
    if not counted.all():
        warnings.append(
            say(
                "Some samples lie above or below every layer, and are in no map or zone: "
                "{locations}. Widen the layers to include them.",
                locations=listing(soil["location"][~counted].unique()),
            )
        )


def entered_values(samples: pd.DataFrame) -> pd.Series:
    """Return the values that statistics and maps use: a non-detect at half its limit."""
    return samples["value"].where(samples["detected"], samples["value"] / 2)


def mark_current(samples: pd.DataFrame, warnings: list[Text]) -> pd.Series:
    """Return which results stand: all in soil, and each well's latest round in water."""
    current = pd.Series(True, index=samples.index)
    for medium in WATER:
        dated = samples[(samples["medium"] == medium) & samples["date"].notna()]
        latest = dated.groupby(["location", "substance"])["date"].transform("max")
        if (dated["date"] == latest).all():
            continue
        current[dated.index] = dated["date"] == latest
        warnings.append(
            say(
                "The {medium} was sampled more than once. The latest result at each location is "
                "used; these date from {first:%Y-%m-%d} to {last:%Y-%m-%d}.",
                medium=medium_label(medium),
                first=latest.min(),
                last=latest.max(),
            )
        )
    return current
