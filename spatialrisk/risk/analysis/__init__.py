"""How far a result can be trusted, and how it compares: analyses built on an assessment."""

from spatialrisk.risk.analysis.comparison import StandardTarget, compare_standards
from spatialrisk.risk.analysis.distributions import Distribution
from spatialrisk.risk.analysis.implementation import (
    ClassScore,
    Contamination,
    ImplementationRisk,
    implementation_risk,
)
from spatialrisk.risk.analysis.sampling import Draws, Percentiles, draw_parameters, percentiles
from spatialrisk.risk.analysis.sensitivity import Sensitivity, sensitivity_ratios

__all__ = [
    "ClassScore",
    "Contamination",
    "Distribution",
    "Draws",
    "ImplementationRisk",
    "Percentiles",
    "Sensitivity",
    "StandardTarget",
    "compare_standards",
    "draw_parameters",
    "implementation_risk",
    "percentiles",
    "sensitivity_ratios",
]
