"""What a run found, as plain data. `Summary` is the part that summary.json holds."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from geopandas import GeoDataFrame
from numpy.typing import NDArray

from spatialrisk.errors import InputError
from spatialrisk.frame import Frame
from spatialrisk.grid import Grid, Layer
from spatialrisk.language import Language, Text
from spatialrisk.risk import Target

FORMAT = 1

Cells = NDArray[np.float32]


@dataclass(frozen=True)
class Raster(Layer):
    """One map of one layer. `substance` is None for a total over substances."""

    path: str
    substance: str | None
    quantity: str
    unit: str
    target: float | None
    minimum: float
    maximum: float


@dataclass(frozen=True)
class Screening:
    """The statistics of one substance in one medium. A non-detect counts at half its limit."""

    medium: str
    substance: str
    unit: str
    results: int
    detected: int
    minimum: float
    median: float
    mean: float
    maximum_detected: float | None
    screening: float | None
    above_screening: int
    mapped: bool


@dataclass(frozen=True)
class Interpolation(Layer):
    """How one substance was mapped in one layer, and how well each sample is predicted."""

    substance: str
    samples: int
    method: str
    transform: str
    variogram: dict[str, float | str] | None
    empirical: dict[str, list[float]] | None
    model_curve: dict[str, list[float]] | None
    rmse: float | None
    mean_error: float | None
    observed: list[float]
    predicted: list[float]


@dataclass(frozen=True)
class Volume(Layer):
    """The zones of one layer, with ground counted once."""

    area_m2: float
    volume_m3: float | None


@dataclass(frozen=True)
class Summary:
    """The numbers and words of a run."""

    name: str
    language: Language
    frame: Frame
    grid: Grid
    labels: dict[str, Text]
    screening: tuple[Screening, ...]
    targets: tuple[Target, ...]
    interpolations: tuple[Interpolation, ...]
    rasters: tuple[Raster, ...]
    volumes: tuple[Volume, ...]
    notices: tuple[Text, ...]
    settings: dict[str, Any]
    inputs: dict[str, str]
    versions: dict[str, str]

    @property
    def warnings(self) -> list[str]:
        """Every assumption and warning, in the run's language."""
        return [notice.to(self.language) for notice in self.notices]

    @property
    def volume_m3(self) -> float:
        """The volume of soil in all zones."""
        return sum(row.volume_m3 or 0.0 for row in self.volumes if row.medium == "soil")


@dataclass(frozen=True, repr=False, eq=False)
class Results(Summary):
    """A whole run. Geometry is in `frame.working`; arrays lie on `grid`, NaN outside the site."""

    arrays: Mapping[str, Cells]
    boundary: GeoDataFrame
    samples: GeoDataFrame
    zones: GeoDataFrame
    corners: GeoDataFrame
    unsupported: GeoDataFrame

    def __repr__(self) -> str:
        return f"<Results of {self.name!r}: {len(self.zones)} zones, {self.volume_m3:,.0f} m3>"

    def raster(
        self,
        quantity: str,
        substance: str | None = None,
        *,
        medium: str | None = None,
        top: float | None = None,
    ) -> Cells:
        """Return one map's cells: the first layer's, unless a medium or top says otherwise."""
        for raster in self.rasters:
            if (
                (raster.quantity, raster.substance) == (quantity, substance)
                and medium in (None, raster.medium)
                and top in (None, raster.top)
            ):
                return self.arrays[raster.path]
        raise InputError(
            f"This run has no {quantity} map of {substance or 'all substances'} in that layer.\n"
            "Its `rasters` lists the maps that it has."
        )


VECTOR_LAYERS = ("zones", "corners", "samples", "boundary", "unsupported")

_DEPTH = {"medium": object, "top": float, "bottom": float}
_COLUMNS: dict[str, dict[str, type]] = {
    "zones": {
        "zone": object,
        **_DEPTH,
        "substances": object,
        "area_m2": float,
        "volume_m3": float,
        "added": bool,
        "added_m2": float,
    },
    "corners": {
        "corner": object,
        "zone": object,
        **_DEPTH,
        "ring": int,
        "easting": float,
        "northing": float,
    },
    "boundary": {"area_m2": float},
    "unsupported": {**_DEPTH, "area_m2": float},
}


def layer_table(name: str, rows: Sequence[Mapping[str, Any]], frame: Frame) -> GeoDataFrame:
    """Return a vector layer, with the same columns and types whether or not it has rows."""
    table = pd.DataFrame(list(rows), columns=list(_COLUMNS[name])).astype(_COLUMNS[name])
    return GeoDataFrame(table, geometry=[row["geometry"] for row in rows], crs=frame.crs)


def of_layer(table: pd.DataFrame, layer: Layer) -> pd.Series:
    """Return which rows of a vector layer belong to a depth layer."""
    same = table["medium"] == layer.medium
    if layer.thickness is None:
        return same
    return same & (table["top"] == layer.top) & (table["bottom"] == layer.bottom)
