"""Record the risk model of a run as plain data."""

from collections.abc import Collection, Sequence
from typing import Any

from spatialrisk.grid import Layer
from spatialrisk.pipeline.concern import Concern
from spatialrisk.pipeline.conditions import Conditions
from spatialrisk.results import Entry, Exposure, PathwayShare, Working
from spatialrisk.risk import Assessment, Scenario
from spatialrisk.risk.assessment import ASSESSED_MEDIA
from spatialrisk.risk.pathways import all_pathways
from spatialrisk.risk.values import storable
from spatialrisk.standards import PROPERTIES


def record_exposures(conditions: Conditions, layers: Sequence[Layer]) -> tuple[Exposure, ...]:
    """Return who is exposed on each land use, and how. Surface water exposes nobody."""
    media = {layer.medium for layer in layers}
    uses = conditions.areas if media & set(ASSESSED_MEDIA) else ()
    return tuple(_exposure(conditions.scenario(use), media) for use in uses)


def record_workings(concerns: Sequence[Concern], layers: Sequence[Layer]) -> tuple[Working, ...]:
    """Return the inputs, pathways and steps behind each row of the targets."""
    return tuple(
        _working(assessment, use, layer)
        for concern in concerns
        for use, layer in concern.cases(layers)
        if (assessment := concern.on(use, layer)[1])
    )


def _exposure(scenario: Scenario, media: Collection[str]) -> Exposure:
    use = scenario.standard.land_uses[scenario.land_use]
    labels = {
        name: all_pathways()[name].label
        for name in scenario.standard.pathways
        if all_pathways()[name].medium in media
    }
    return Exposure(
        land_use=scenario.land_use,
        label=use.label,
        cancer_receptors=use.cancer_receptors,
        noncancer_receptor=use.noncancer_receptor,
        pathways=tuple(labels[name] for name in scenario.pathways if name in labels),
        excluded=tuple(label for name, label in labels.items() if name not in scenario.pathways),
        parameters=tuple(
            Entry(row.symbol, row.label, storable(row.value), row.unit, row.source)
            for row in scenario.parameter_table()
        ),
    )


def _working(assessment: Assessment, use: str, layer: Layer) -> Working:
    substance = assessment.substance
    cancer, hazard = storable(assessment.cancer_factor), storable(assessment.hazard_factor)
    return Working(
        medium=assessment.medium,
        substance=substance.name,
        land_use=use,
        top=layer.top,
        bottom=layer.bottom,
        cancer_factor=cancer,
        hazard_factor=hazard,
        properties=tuple(
            Entry(symbol, label, substance.values[symbol], unit, substance.sources[symbol])
            for symbol, (label, unit) in PROPERTIES.items()
            if symbol in substance.values
        ),
        pathways=tuple(
            PathwayShare(
                way.name,
                way.label,
                storable(way.cancer_factor),
                storable(way.hazard_factor),
                _share(way.cancer_factor, cancer),
                _share(way.hazard_factor, hazard),
            )
            for way in assessment.pathways
        ),
        steps=tuple(
            Entry(step.symbol, step.label, storable(step.value), step.unit, step.equation)
            for step in assessment.steps
        ),
    )


def _share(part: Any, whole: float | None) -> float | None:
    return float(part / whole) if part is not None and whole else None
