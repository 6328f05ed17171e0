"""Exposure, transport, toxicity, control values and targets. Knows no maps."""

from spatialrisk.risk.assessment import Assessment, PathwayRisk, assess
from spatialrisk.risk.limits import screening_value
from spatialrisk.risk.scenario import ParameterRow, Scenario, make_scenario
from spatialrisk.risk.targets import Target, derive_target
from spatialrisk.risk.worksheet import Step

__all__ = [
    "Assessment",
    "ParameterRow",
    "PathwayRisk",
    "Scenario",
    "Step",
    "Target",
    "assess",
    "derive_target",
    "make_scenario",
    "screening_value",
]
