"""Every table, defined once for the report and the workbook."""

from collections.abc import Callable, Iterator

from spatialrisk.outputs.tables import (
    analysis,
    ecology,
    excavation,
    interpolation,
    record,
    risk,
    samples,
    zones,
)
from spatialrisk.outputs.tables.cells import Table
from spatialrisk.results import Results

_IN_ORDER: tuple[Callable[[Results], Table], ...] = (
    samples.screening,
    risk.exposure_model,
    risk.toxicity,
    risk.parameters,
    risk.steps,
    risk.pathway_shares,
    samples.highest_risks,
    risk.exposure_units,
    risk.targets,
    risk.paired_targets,
    analysis.standard_targets,
    analysis.sensitivity,
    analysis.distributions,
    analysis.monte_carlo,
    ecology.criteria,
    ecology.species_values,
    ecology.toxicity_tests,
    interpolation.variograms,
    interpolation.validation_errors,
    interpolation.validation_verdicts,
    zones.delineations,
    zones.zones,
    zones.volumes,
    zones.ranges,
    zones.corners,
    zones.boreholes,
    excavation.curve,
    excavation.quantities,
    excavation.treatments,
    excavation.masses,
    excavation.costs,
    analysis.implementation,
    record.warnings,
    record.inputs,
    record.settings,
)


def all_tables(results: Results) -> Iterator[Table]:
    """Yield each table that has rows, in the order of an assessment, and then the samples."""
    yield from (table for make in _IN_ORDER if (table := make(results)).rows)
    yield from samples.sample_risks(results)
