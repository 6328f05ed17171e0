"""Record the risk model of a run as plain data."""

import math
from typing import Any

from spatialrisk.language import Text, say
from spatialrisk.results import Entry, Exposure, PathwayShare, Working
from spatialrisk.risk import Assessment, Scenario
from spatialrisk.risk.pathways import all_pathways


def record_exposure(scenario: Scenario) -> Exposure:
    """Return who is exposed under a scenario, and how."""
    use = scenario.standard.land_uses[scenario.land_use]
    labels = {name: all_pathways()[name].label for name in scenario.standard.pathways}
    return Exposure(
        land_use=scenario.land_use,
        label=use.label,
        cancer_receptors=use.cancer_receptors,
        noncancer_receptor=use.noncancer_receptor,
        pathways=tuple(labels[name] for name in scenario.pathways),
        excluded=tuple(label for name, label in labels.items() if name not in scenario.pathways),
        parameters=tuple(
            Entry(row.symbol, row.label, _plain(row.value), row.unit, row.source)
            for row in scenario.parameter_table()
        ),
    )


def record_working(assessment: Assessment, scenario: Scenario) -> Working:
    """Return an assessment's inputs, pathways and steps."""
    substance, names = assessment.substance, _properties()
    cancer, hazard = _plain(assessment.cancer_factor), _plain(assessment.hazard_factor)
    return Working(
        medium=assessment.medium,
        substance=substance.name,
        land_use=scenario.land_use,
        cancer_factor=cancer,
        hazard_factor=hazard,
        properties=tuple(
            Entry(symbol, label, substance.values[symbol], unit, substance.sources[symbol])
            for symbol, (label, unit) in names.items()
            if symbol in substance.values
        ),
        pathways=tuple(
            PathwayShare(
                way.name,
                way.label,
                _plain(way.cancer_factor),
                _plain(way.hazard_factor),
                _share(way.cancer_factor, cancer),
                _share(way.hazard_factor, hazard),
            )
            for way in assessment.pathways
        ),
        steps=tuple(
            Entry(step.symbol, step.label, _plain(step.value), step.unit, step.equation)
            for step in assessment.steps
        ),
    )


def _plain(value: Any) -> Any:
    """JSON has no infinity, which a control value is where nobody is exposed."""
    if value is None or isinstance(value, str):
        return value
    return float(value) if math.isfinite(value) else None


def _share(part: Any, whole: float | None) -> float | None:
    return float(part / whole) if part is not None and whole else None


def _properties() -> dict[str, tuple[Text, str]]:
    return {
        "SFo": (say("oral slope factor"), "1/(mg/kg/d)"),
        "IUR": (say("inhalation unit risk"), "1/(mg/m³)"),
        "RfDo": (say("oral reference dose"), "mg/kg/d"),
        "RfC": (say("inhalation reference concentration"), "mg/m³"),
        "ABSgi": (say("absorption in the gut"), "1"),
        "ABSd": (say("absorption through the skin"), "1"),
        "H": (say("Henry's constant"), "1"),
        "Da": (say("diffusivity in air"), "cm²/s"),
        "Dw": (say("diffusivity in water"), "cm²/s"),
        "Koc": (say("organic carbon partition coefficient"), "cm³/g"),
        "Kd": (say("soil-water partition coefficient"), "cm³/g"),
        "S": (say("solubility in water"), "mg/L"),
    }
