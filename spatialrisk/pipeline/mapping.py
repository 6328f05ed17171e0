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
MULTIPLES = (0.25, 0.5, 0.75, 1.0, 1.5, 2.0, 3.0, 5.0, 10.0, 20.0)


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
    """Everything that the surfaces of one layer give.

    `areas_above` has the area above each of MULTIPLES of a substance's target; under None, any's.
    """

    layer: Layer
    fits: Sequence[Fit]
    rasters: dict[Raster, Cells]
    exceeding: list[Exceeding]
    areas_above: dict[str | None, Array]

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
    reached: dict[str | None, np.ndarray] = {}
    for fit in fits:
        estimate = fit.surface.predict(centres)
        deciding = estimate if fit.deciding is fit.surface else fit.deciding.predict(centres)
        for quantity, values in _quantities(fit, estimate, deciding).items():
            cells = canvas.cells(values)
            rasters[describe_raster(layer, fit, quantity, cells)] = cells
            if quantity in RISKS:
                totals[quantity] = totals.get(quantity, 0.0) + values
        if (target := fit.concern.target.target) is not None:
            exceeding.append(
                _exceeding(fit, deciding, deciding.margin(target, probability), canvas)
            )
            steps = sum(deciding.margin(target * one, probability) > 0 for one in MULTIPLES)
            reached[fit.concern.substance.name] = steps = np.asarray(steps)[
                canvas.inside[canvas.kriged]
            ]
            reached[None] = np.maximum(reached.get(None, 0), steps)
    for quantity, values in totals.items():
        cells = canvas.cells(values)
        rasters[describe_raster(layer, None, quantity, cells)] = cells
    areas = {
        name: canvas.boundary.area * np.array([(steps > n).mean() for n in range(len(MULTIPLES))])
        for name, steps in reached.items()
    }
    return LayerMaps(layer, fits, rasters, exceeding, areas)


def _quantities(fit: Fit, estimate: Estimate, deciding: Estimate) -> dict[str, Array]:
    concern = fit.concern
    concentration = estimate.mean() if concern.kriging.estimate == "mean" else estimate.median()
    maps = {"concentration": concentration}
    if fit.surface.method == "kriging":
        maps["standard_deviation"] = estimate.standard_deviation()
    if (target := concern.target.target) is not None:
        maps["exceedance"] = concentration / target
        maps["probability"] = deciding.probability_above(target)
    for quantity, factor in zip(RISKS, concern.factors, strict=True):
        if factor is not None:
            maps[quantity] = concentration * factor
    return maps


def _exceeding(fit: Fit, estimate: Estimate, margin: Array, canvas: Canvas) -> Exceeding:
    grid, boundary, evidence = canvas.grid, canvas.boundary, fit.evidence
    if fit.deciding.method in ("thiessen", "constant"):
        ground = thiessen_ground(evidence, boundary)
        return Exceeding(fit, evidence, ground, ground)
    estimated = clip(positive_ground(grid.spread(margin, canvas.kriged), grid), boundary)
    beside = grid.spread(estimate.median(), canvas.kriged)[grid.index(evidence.points)]
    around = clip(ground_around_samples(evidence, beside, grid.cell), boundary)
    return Exceeding(fit, evidence, estimated, unite([estimated, around]))


def describe_raster(layer: Layer, fit: Fit | None, quantity: str, cells: Cells) -> Raster:
    """Name a map of one substance, or with no fit, of all."""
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
