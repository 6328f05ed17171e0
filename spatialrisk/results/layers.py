"""The vector layers of a run, and their fields."""

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd
from geopandas import GeoDataFrame

from spatialrisk.frame import Frame
from spatialrisk.grid import Layer
from spatialrisk.zones.solids import Prism, holds

_DEPTH = {"medium": object, "top": float, "bottom": float}
_SIZE = {"area_m2": float, "volume_m3": float}
_POSITION = {"easting": float, "northing": float}
_COLUMNS: dict[str, dict[str, type]] = {
    "zones": {
        "zone": object,
        **_DEPTH,
        "substances": object,
        **_SIZE,
        "samples": int,
        "open_sideways": bool,
        "open_below": bool,
        "added": bool,
        "added_m2": float,
        "unsupported_m2": float,
    },
    "corners": {
        "corner": object,
        "zone": object,
        **_DEPTH,
        "ring": int,
        **_POSITION,
        "ground_level": float,
        "floor_level": float,
    },
    "boundary": {"area_m2": float},
    "treatments": {**_DEPTH, "treatment": object, "substances": object, **_SIZE},
    "pit": {"area_m2": float},
    "exceeding": {**_DEPTH, "substance": object, "area_m2": float},
    "delineations": {**_DEPTH, "method": object, "area_m2": float},
    "unsupported": {**_DEPTH, "area_m2": float},
    "land_uses": {"land_use": object, "area_m2": float},
    "land": {"area_m2": float},
    "no_dig": {"area_m2": float},
    "boreholes": {"borehole": object, **_POSITION, "gain": float},
}
VECTOR_LAYERS = (*_COLUMNS, "samples")


def layer_table(
    name: str, rows: Sequence[Mapping[str, Any]], frame: Frame, fields: Sequence[str] = ()
) -> GeoDataFrame:
    """Return a vector layer, with the same fields whether or not it has rows.

    Empty shapes are left out, and `area_m2` is filled in. `fields` keeps only some.
    """
    rows = [
        {**row, "area_m2": row["geometry"].area} for row in rows if not row["geometry"].is_empty
    ]
    types = {field: _COLUMNS[name][field] for field in fields or _COLUMNS[name]}
    table = pd.DataFrame(rows, columns=list(types)).astype(types)
    return GeoDataFrame(table, geometry=[row["geometry"] for row in rows], crs=frame.crs)


def layer_tables(frame: Frame, **rows: Sequence[Mapping[str, Any]]) -> dict[str, GeoDataFrame]:
    """Return every vector layer but the samples; those not given are empty."""
    return {name: layer_table(name, rows.get(name, ()), frame) for name in _COLUMNS}


def of_layer(table: pd.DataFrame, layer: Layer) -> pd.Series:
    """Return which rows of a vector layer reach into a depth layer."""
    same = table["medium"] == layer.medium
    if layer.thickness is None:
        return same
    return same & (table["top"] < layer.bottom) & (table["bottom"] > layer.top)


def in_layer(samples: pd.DataFrame, layer: Layer) -> pd.Series:
    """Return which results count in a layer.

    An interval counts in each layer that it overlaps. A single depth counts where
    top < depth <= bottom; a depth of 0, or none, counts in the layer that starts at the surface.
    """
    same = samples["medium"] == layer.medium
    if layer.top is None or layer.bottom is None:
        return same
    top, bottom = samples["top"].fillna(0.0), samples["bottom"].fillna(0.0)
    overlaps = (top < layer.bottom) & (bottom > layer.top)
    on_the_floor = (top == bottom) & (bottom == layer.bottom)
    at_the_surface = (bottom == 0) & (layer.top == 0)
    return same & (overlaps | on_the_floor | at_the_surface)


def prisms_of(table: GeoDataFrame, medium: str) -> list[Prism]:
    """Return a medium's polygons as prisms. Water has no depths, and is one unit thick."""
    rows = table[table["medium"] == medium]
    return list(map(Prism, rows["top"].fillna(0.0), rows["bottom"].fillna(1.0), rows.geometry))


def samples_outside(samples: GeoDataFrame, zones: GeoDataFrame) -> pd.Series:
    """Return which current results are not wholly inside the zones."""
    left = samples["current"].copy()
    for medium, rows in samples[left].groupby("medium"):
        depths = rows[["top", "bottom"]].fillna(0.0).to_numpy() * (medium == "soil")
        left[rows.index] = ~holds(
            prisms_of(zones, str(medium)), rows.geometry.to_numpy(), *depths.T
        )
    return left
