"""The published limits that apply to a substance in a scenario."""

from spatialrisk.risk.scenario import Scenario
from spatialrisk.standards import Substance


def screening_value(substance: Substance, medium: str, scenario: Scenario) -> float | None:
    """Return the soil screening value [mg/kg] or the groundwater limit [mg/L], if there is one."""
    if medium == "soil":
        return substance.limits.get(f"screening_{scenario.land_use}")
    return groundwater_limit(substance, scenario) if medium == "groundwater" else None


def intervention_value(substance: Substance, medium: str, scenario: Scenario) -> float | None:
    """Return the soil intervention value [mg/kg], if there is one."""
    return substance.limits.get(f"intervention_{scenario.land_use}") if medium == "soil" else None


def groundwater_limit(substance: Substance, scenario: Scenario) -> float | None:
    """Return the class III limit [mg/L] where groundwater is drunk, else the class IV limit."""
    return substance.limits.get("groundwater_III" if scenario.drinking_water else "groundwater_IV")
