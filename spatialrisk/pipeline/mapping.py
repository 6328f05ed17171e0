"""Evaluate the surfaces of one layer on one tile: every map, and the ground that exceeds."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from shapely.geometry.base import BaseGeometry

from spatialrisk.grid import Array, Mask
from spatialrisk.pipeline.canvas import Canvas, Framed
from spatialrisk.pipeline.fitting import Fit
from spatialrisk.pipeline.quantities import (
    TOTALLED,
    DominantPathway,
    ecological_quantities,
    health_quantities,
    together,
)
from spatialrisk.results import Cells
from spatialrisk.zones.contours import trace

MULTIPLES = (0.25, 0.5, 0.75, 1.0, 1.5, 2.0, 3.0, 5.0, 10.0, 20.0)


@dataclass
class TileMaps:
    """Maps by substance and quantity, and traced ground by substance and land use.

    None is all substances.

    `above` counts the cells above each of MULTIPLES of a target, out of `counted`.
    """

    own: tuple[slice, slice]
    counted: int
    maps: dict[tuple[str | None, str], Cells] = field(default_factory=dict)
    ground: dict[tuple[str, str], BaseGeometry] = field(default_factory=dict)
    above: dict[str | None, Array] = field(default_factory=dict)


def map_tile(fits: Sequence[Fit], tile: Canvas, probability: float) -> TileMaps:
    """Map each substance of a layer, and what they come to together."""
    framed = tile.frame()
    found = TileMaps(tile.own, int(framed.counted.sum()))
    if not framed.kriged.any():
        return found
    painter = _Painter(fits[0], framed, probability, found)
    for fit in fits:
        painter.add(fit)
    painter.finish()
    return found


class _Painter:
    def __init__(self, any_fit: Fit, framed: Framed, probability: float, found: TileMaps) -> None:
        self._framed, self._probability, self._found = framed, probability, found
        self._conditions = conditions = any_fit.concern.conditions
        self._centres = framed.centres
        self._values = conditions.values_at(self._centres)
        numbers = conditions.uses_at(self._centres)
        self._uses: dict[str, Mask] = {use: numbers == n for n, use in enumerate(conditions.areas)}
        self._totals: dict[str, Array] = {}
        self._dominant = DominantPathway(len(self._centres))
        self._reached = np.zeros(len(self._centres), dtype=int)

    def add(self, fit: Fit) -> None:
        """Map one substance."""
        window = self._framed.grid
        concern, name = fit.concern, fit.concern.substance.name
        estimate = fit.surface.predict(self._centres)
        deciding = estimate if fit.deciding is fit.surface else fit.deciding.predict(self._centres)
        concentration = estimate.mean() if concern.kriging.estimate == "mean" else estimate.median()
        maps = {"concentration": concentration} | ecological_quantities(
            concentration, concern.criteria
        )
        if fit.surface.method == "kriging":
            maps["standard_deviation"] = estimate.standard_deviation()
        reached = np.zeros(len(concentration), dtype=int)
        for use, here in self._uses.items():
            target, assessment = concern.on(use, fit.layer, self._values)
            own = health_quantities(concentration, assessment)
            if assessment:
                scenario = self._conditions.scenario(use, fit.layer, self._values)
                self._dominant.add(concentration, assessment, scenario, here)
            if np.isfinite(target).any():
                # Kriging needs a number; nothing is above this one.
                finite = np.minimum(target, 1e30)
                own |= {
                    "exceedance": concentration / target,
                    "probability": deciding.probability_above(finite),
                }
                if len(self._uses) > 1 or self._values:
                    own["target"] = np.broadcast_to(target, concentration.shape)
                if fit.deciding.method in ("kriging", "idw"):
                    margin = self._framed.field(deciding.margin(finite, self._probability))
                    self._found.ground[name, use] = trace(
                        margin, window.first_row, window.first_column
                    )
                for multiple in MULTIPLES:
                    reached += here & (deciding.margin(finite * multiple, self._probability) > 0)
            for quantity, values in own.items():
                maps[quantity] = (
                    values if here.all() else np.where(here, values, maps.get(quantity, np.nan))
                )
        self._keep(name, maps, reached)
        self._reached = np.maximum(self._reached, reached)
        for quantity in filter(maps.__contains__, TOTALLED):
            total, values = self._totals.get(quantity), maps[quantity]
            self._totals[quantity] = values if total is None else together(quantity, total, values)

    def finish(self) -> None:
        """Add the maps of all substances together."""
        self._keep(None, self._totals | {"dominant_pathway": self._dominant.numbers}, self._reached)

    def _keep(self, name: str | None, maps: dict[str, Array], reached: np.ndarray) -> None:
        for quantity, values in maps.items():
            self._found.maps[name, quantity] = self._framed.cells(values)
        counts = np.bincount(reached[self._framed.counted], minlength=len(MULTIPLES) + 1)
        self._found.above[name] = counts[::-1].cumsum()[::-1][1:]
