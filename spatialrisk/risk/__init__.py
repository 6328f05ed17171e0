"""Exposure, transport, toxicity, control values and targets. Knows no maps."""

from spatialrisk.risk.assessment import Assessment, assess, paired_soil_target
from spatialrisk.risk.calculation import PathwayRisk
from spatialrisk.risk.lead import BloodLead
from spatialrisk.risk.limits import screening_value
from spatialrisk.risk.scenario import ParameterRow, Scenario, make_scenario
from spatialrisk.risk.targets import Target, derive_target, target_values
from spatialrisk.risk.worksheet import Step

__all__ = [
    "Assessment",
    "BloodLead",
    "ParameterRow",
    "PathwayRisk",
    "Scenario",
    "Step",
    "Target",
    "assess",
    "derive_target",
    "make_scenario",
    "paired_soil_target",
    "screening_value",
    "target_values",
]
