"""What a run found, as plain data."""

from spatialrisk.results.analysis import SitePercentiles, SiteSensitivity
from spatialrisk.results.layers import (
    VECTOR_LAYERS,
    in_layer,
    layer_table,
    layer_tables,
    of_layer,
    prisms_of,
    samples_outside,
)
from spatialrisk.results.records import (
    DELINEATIONS,
    Cost,
    CurvePoint,
    Excavation,
    Interpolation,
    PairedTarget,
    Raster,
    Score,
    Screening,
    SiteTarget,
    Uncertainty,
    UnitRisk,
    Volume,
)
from spatialrisk.results.risk import Entry, Exposure, PathwayShare, Working
from spatialrisk.results.run import FORMAT, Cells, Results, Summary

__all__ = [
    "DELINEATIONS",
    "FORMAT",
    "VECTOR_LAYERS",
    "Cells",
    "Cost",
    "CurvePoint",
    "Entry",
    "Excavation",
    "Exposure",
    "Interpolation",
    "PairedTarget",
    "PathwayShare",
    "Raster",
    "Results",
    "Score",
    "Screening",
    "SitePercentiles",
    "SiteSensitivity",
    "SiteTarget",
    "Summary",
    "Uncertainty",
    "UnitRisk",
    "Volume",
    "Working",
    "in_layer",
    "layer_table",
    "layer_tables",
    "of_layer",
    "prisms_of",
    "samples_outside",
]
