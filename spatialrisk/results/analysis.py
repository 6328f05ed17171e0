"""The analyses of a run's risk model. docs/analysis.md describes their fields."""

from dataclasses import dataclass

from spatialrisk.risk.analysis import Percentiles, Sensitivity


@dataclass(frozen=True)
class Case:
    """A substance in a medium and land use. `top` and `bottom` are set for soil in place."""

    medium: str
    substance: str
    land_use: str
    top: float | None
    bottom: float | None


@dataclass(frozen=True)
class SiteSensitivity(Sensitivity, Case):
    """One parameter's sensitivity ratios in one case."""


@dataclass(frozen=True)
class SitePercentiles(Percentiles, Case):
    """The spread of one quantity in one case. Risks are at the case's highest detect."""
