"""Evaluate the surfaces of one layer on the grid: concentration, risk and exceeding ground."""

import re
import zlib
from collections.abc import Sequence
from dataclasses import asdict, dataclass

import numpy as np
from shapely import MultiPolygon
from shapely.geometry.base import BaseGeometry

from spatialrisk.geostat import Estimate
from spatialrisk.grid import Array, Grid, Layer, Mask
from spatialrisk.pipeline.fitting import Fit
from spatialrisk.results import Cells, Raster
from spatialrisk.zones.contours import positive_ground
from spatialrisk.zones.evidence import Evidence
from spatialrisk.zones.measured import ground_around_samples
from spatialrisk.zones.shapes import clip, unite
from spatialrisk.zones.thiessen import thiessen_ground

RISKS = ("cancer_risk", "hazard_quotient")


@dataclass(frozen=True)
class Canvas:
    """The grid, the cells inside the boundary, and those kriged so that contours reach it."""

    grid: Grid
    boundary: BaseGeometry
    inside: Mask
    kriged: Mask

    @classmethod
    def of(cls, grid: Grid, boundary: BaseGeometry) -> "Canvas":
        """Lay a grid over a boundary."""
        near = boundary.buffer(1.5 * grid.cell, quad_segs=4)
        return cls(grid, boundary, grid.within(boundary), grid.within(near))

    def cells(self, values: Array) -> Cells:
        """Lay out one value for each kriged cell, and blank those outside the boundary."""
        field = self.grid.spread(values, self.kriged)
        return np.where(self.inside, field, np.nan).astype(np.float32)


@dataclass(frozen=True)
class Exceeding:
    """Where one substance is above its target: by its surface alone, and with every sample in."""

    fit: Fit
    evidence: Evidence
    estimated: MultiPolygon
    ground: MultiPolygon


@dataclass(frozen=True)
class LayerMaps:
    """Everything that the surfaces of one layer give."""

    layer: Layer
    fits: Sequence[Fit]
    rasters: dict[Raster, Cells]
    exceeding: list[Exceeding]

    @property
    def sampled(self) -> Array:
        """Every place with a result in the layer."""
        return np.unique(np.concatenate([fit.surface.points for fit in self.fits]), axis=0)


def map_layer(layer: Layer, fits: Sequence[Fit], canvas: Canvas, probability: float) -> LayerMaps:
    """Map each substance of a layer, and total their risks."""
    centres = canvas.grid.centres(canvas.kriged)
    rasters: dict[Raster, Cells] = {}
    totals: dict[str, Array] = {}
    exceeding = []
    for fit in fits:
        estimate = fit.surface.predict(centres)
        deciding = estimate if fit.deciding is fit.surface else fit.deciding.predict(centres)
        for quantity, values in _quantities(fit, estimate, deciding).items():
            cells = canvas.cells(values)
            rasters[_describe(layer, fit, quantity, cells)] = cells
            if quantity in RISKS:
                totals[quantity] = totals.get(quantity, 0.0) + values
        if fit.evidence:
            exceeding.append(_exceeding(fit, fit.evidence, deciding, canvas, probability))
    for quantity, values in totals.items():
        cells = canvas.cells(values)
        rasters[_describe(layer, None, quantity, cells)] = cells
    return LayerMaps(layer, fits, rasters, exceeding)


def _quantities(fit: Fit, estimate: Estimate, deciding: Estimate) -> dict[str, Array]:
    concern = fit.concern
    concentration = estimate.mean() if concern.kriging.estimate == "mean" else estimate.median()
    maps = {"concentration": concentration}
    if fit.surface.method == "kriging":
        maps["standard_deviation"] = estimate.standard_deviation()
    if (target := concern.target.target) is not None:
        maps["exceedance"] = concentration / target
        maps["probability"] = deciding.probability_above(target)
    if assessment := concern.assessment:
        factors = assessment.cancer_factor, assessment.hazard_factor
        for quantity, factor in zip(RISKS, factors, strict=True):
            if factor is not None:
                maps[quantity] = concentration * factor
    return maps


def _exceeding(
    fit: Fit, evidence: Evidence, estimate: Estimate, canvas: Canvas, probability: float
) -> Exceeding:
    grid, boundary = canvas.grid, canvas.boundary
    if fit.deciding.method != "kriging":
        ground = thiessen_ground(evidence, boundary)
        return Exceeding(fit, evidence, ground, ground)
    margin = estimate.margin(evidence.targets[0], probability)
    estimated = clip(positive_ground(grid.spread(margin, canvas.kriged), grid), boundary)
    beside = grid.spread(estimate.median(), canvas.kriged)[grid.index(evidence.points)]
    around = clip(ground_around_samples(evidence, beside, grid.cell), boundary)
    return Exceeding(fit, evidence, estimated, unite([estimated, around]))


def _describe(layer: Layer, fit: Fit | None, quantity: str, cells: Cells) -> Raster:
    substance = fit.concern.substance.name if fit else None
    depth = f"_{layer.top:g}-{layer.bottom:g}m" if layer.thickness else ""
    has_unit = quantity in ("concentration", "standard_deviation")
    return Raster(
        **asdict(layer),
        path=f"rasters/{layer.medium}{depth}_{_file_name(substance)}_{quantity}.tif",
        substance=substance,
        quantity=quantity,
        unit=fit.concern.target.unit if fit and has_unit else "1",
        target=fit.concern.target.target if fit else None,
        minimum=float(np.nanmin(cells)),
        maximum=float(np.nanmax(cells)),
    )


def _file_name(substance: str | None) -> str:
    """Names that lose characters, or could be mistaken for the total, get a checksum."""
    if substance is None:
        return "total"
    plain = re.sub(r"[\W_]+", "-", substance.lower()).strip("-")[:40]
    if plain == substance != "total":
        return plain
    return f"{plain}-{zlib.crc32(substance.encode()) % 0x10000:04x}"
