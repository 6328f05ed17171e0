"""A whole run. `Summary` is the part that summary.json holds."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from geopandas import GeoDataFrame
from numpy.typing import NDArray

from spatialrisk.ecology import Criterion
from spatialrisk.errors import InputError
from spatialrisk.frame import Frame
from spatialrisk.grid import Grid
from spatialrisk.language import Language, Text
from spatialrisk.results.analysis import SitePercentiles, SiteSensitivity
from spatialrisk.results.records import (
    CurvePoint,
    Excavation,
    Interpolation,
    PairedTarget,
    Raster,
    Screening,
    SiteTarget,
    Uncertainty,
    UnitRisk,
    Volume,
)
from spatialrisk.results.risk import Exposure, Working
from spatialrisk.risk.analysis import ImplementationRisk, StandardTarget

FORMAT = 1

Cells = NDArray[np.float32]


@dataclass(frozen=True, kw_only=True)
class Summary:
    """The numbers and words of a run.

    `extents` names the file of drawn extents that the zones came from, if they were not computed.
    `zone_notices` are the warnings that change with the zones; `output_notices`, with the files.
    """

    name: str
    language: Language
    frame: Frame
    grid: Grid
    labels: dict[str, Text]
    groups: dict[str, str]
    screening: tuple[Screening, ...]
    standard: Text
    exposures: tuple[Exposure, ...]
    workings: tuple[Working, ...]
    targets: tuple[SiteTarget, ...]
    interpolations: tuple[Interpolation, ...]
    rasters: tuple[Raster, ...]
    volumes: tuple[Volume, ...]
    uncertainty: Uncertainty | None = None
    excavation: Excavation | None = None
    curve: tuple[CurvePoint, ...] = ()
    unit_risks: tuple[UnitRisk, ...] = ()
    paired_targets: tuple[PairedTarget, ...] = ()
    standard_targets: tuple[StandardTarget, ...] = ()
    sensitivity: tuple[SiteSensitivity, ...] = ()
    monte_carlo: tuple[SitePercentiles, ...] = ()
    implementation_risk: ImplementationRisk | None = None
    criteria: tuple[Criterion, ...] = ()
    extents: str | None = None
    notices: tuple[Text, ...]
    zone_notices: tuple[Text, ...] = ()
    output_notices: tuple[Text, ...] = ()
    settings: dict[str, Any]
    inputs: dict[str, str]
    versions: dict[str, str]

    @property
    def warnings(self) -> list[str]:
        """Every assumption and warning, in the run's language."""
        return [
            notice.to(self.language)
            for notice in (*self.notices, *self.zone_notices, *self.output_notices)
        ]

    @property
    def volume_m3(self) -> float:
        """The volume of soil in all zones."""
        return sum(row.volume_m3 or 0.0 for row in self.volumes if row.medium == "soil")


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Results(Summary):
    """A whole run. Geometry is in `frame.working`; arrays lie on `grid`, NaN outside the site."""

    arrays: Mapping[str, Cells]
    boundary: GeoDataFrame
    samples: GeoDataFrame
    zones: GeoDataFrame
    corners: GeoDataFrame
    treatments: GeoDataFrame
    pit: GeoDataFrame
    exceeding: GeoDataFrame
    delineations: GeoDataFrame
    unsupported: GeoDataFrame
    no_dig: GeoDataFrame
    land: GeoDataFrame
    land_uses: GeoDataFrame
    boreholes: GeoDataFrame
    site_plan: bytes | None = None  # a GeoTIFF, ready for the web map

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
