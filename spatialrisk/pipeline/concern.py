"""A substance in a medium, and what it means at any place and depth."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from spatialrisk.ecology import Criterion
from spatialrisk.grid import Array, Layer
from spatialrisk.pipeline.conditions import Conditions
from spatialrisk.results import SiteTarget
from spatialrisk.risk import Assessment, Target, assess, derive_target, target_values
from spatialrisk.risk.assessment import ASSESSED_MEDIA
from spatialrisk.risk.targets import Basis
from spatialrisk.site import KrigingSettings
from spatialrisk.standards import Substance


@dataclass(frozen=True, eq=False)
class Local:
    """The target and the risks per unit concentration at some points.

    A target that does not exist is infinite, and a risk that cannot be assessed is NaN.
    """

    target: Array
    cancer_risk: Array
    hazard_quotient: Array


@dataclass(frozen=True, eq=False)
class Concern:
    """All that is needed to map a substance. `own` is a target from outside the standard's rule."""

    substance: Substance
    medium: str
    conditions: Conditions
    kriging: KrigingSettings
    own: float | None = None
    own_basis: Basis = "user"
    background: float | None = None
    protect_groundwater: bool = False
    criteria: tuple[Criterion, ...] = ()

    @cached_property
    def target(self) -> Target:
        """The target on the most sensitive land, at the surface and at median parameters."""
        return self.target_on(None, None)

    def target_on(self, use: str | None, layer: Layer | None) -> Target:
        """Return the target of one land use and layer, at median parameters."""
        scenario = self.conditions.scenario(use, layer)
        target = derive_target(
            self.substance,
            self.medium,
            scenario,
            self.own,
            self.background,
            self.protect_groundwater,
        )
        return replace(target, basis=self.own_basis) if self.own else target

    def on(
        self, use: str | None, layer: Layer | None, values: Mapping[str, Array] | None = None
    ) -> tuple[Array | float, Assessment | None]:
        """Return the target and the assessment of one land use, under parameters that may vary."""
        scenario = self.conditions.scenario(use, layer, values)
        target = target_values(
            self.substance,
            self.medium,
            scenario,
            self.own,
            self.background,
            self.protect_groundwater,
        )
        assessed = self.medium in ASSESSED_MEDIA
        assessment = assess(self.substance, self.medium, scenario) if assessed else None
        return np.inf if target is None else np.where(np.isnan(target), np.inf, target), assessment

    def at(self, points: Array, layer: Layer | None) -> Local:
        """Return what holds at each point, under its own land use."""
        values, uses = self.conditions.values_at(points), self.conditions.uses_at(points)
        found = np.empty((3, len(points)))
        for number, use in enumerate(self.conditions.areas):
            target, assessment = self.on(use, layer, values)
            for row, value in zip(found, (target, *risk_factors(assessment)), strict=True):
                np.copyto(row, value, where=uses == number)
        return Local(*found)

    def cases(self, layers: Sequence[Layer]) -> list[tuple[str, Layer]]:
        """Return each land use; for soil assessed in place, with each layer in turn."""
        own = [Layer(self.medium, None, None)]
        if self.conditions.in_place and self.medium == "soil":
            own = [layer for layer in layers if layer.medium == self.medium]
        return [(use, layer) for use in self.conditions.areas for layer in own]

    def site_targets(self, layers: Sequence[Layer]) -> Iterator[SiteTarget]:
        """Yield the target of each case, with its range where parameters vary."""
        values = self.conditions.probed
        for use, layer in self.cases(layers):
            row = SiteTarget(**vars(self.target_on(use, layer)), top=layer.top, bottom=layer.bottom)
            spread = np.ravel(self.on(use, layer, values)[0]) if values else np.empty(0)
            if len(spread := spread[np.isfinite(spread)]):
                row = replace(row, lowest=float(spread.min()), highest=float(spread.max()))
            yield row


def risk_factors(assessment: Assessment | None) -> tuple[Array | float, Array | float]:
    """Return the cancer risk and the hazard quotient per unit concentration, or NaN."""
    cancer, hazard = (
        (assessment.cancer_factor, assessment.hazard_factor) if assessment else (None, None)
    )
    return np.nan if cancer is None else cancer, np.nan if hazard is None else hazard
