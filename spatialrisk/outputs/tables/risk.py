"""The tables of the risk model, from the exposure to the targets."""

from collections.abc import Sequence

from spatialrisk.grid import medium_label
from spatialrisk.language import listing, say
from spatialrisk.outputs.tables.cells import Column, Table
from spatialrisk.outputs.tables.entries import (
    entry_cells,
    entry_columns,
    land_use_label,
    subject_cells,
    subject_columns,
    unit_of,
)
from spatialrisk.outputs.wording import basis_label, substance_label
from spatialrisk.results import Results, Working


def exposure_model(results: Results) -> Table:
    """Who is exposed under each land use, and how."""
    people = {"child": say("child"), "adult": say("adult")}
    return Table(
        say("Exposure model"),
        say("Receptors and exposure pathways"),
        [
            Column(say("Land use")),
            Column(say("Receptors, cancer")),
            Column(say("Receptor, non-cancer")),
            Column(say("Exposure pathway")),
            Column(say("Assessed")),
        ],
        [
            (
                use.label,
                listing(people.get(name, name) for name in use.cancer_receptors),
                people.get(use.noncancer_receptor, use.noncancer_receptor),
                pathway,
                pathway in use.pathways,
            )
            for use in results.exposures
            for pathway in (*use.pathways, *use.excluded)
        ],
    )


def parameters(results: Results) -> Table:
    """Every parameter of the model, with its source."""
    return Table(
        say("Parameters"),
        say("Exposure, soil and building parameters"),
        [Column(say("Land use")), *entry_columns()],
        [
            (land_use_label(results, use.land_use), *entry_cells(entry))
            for use in results.exposures
            for entry in use.parameters
        ],
    )


def toxicity(results: Results) -> Table:
    """Each substance's toxicity values and properties, once for all media."""
    rows = dict.fromkeys(
        (substance_label(results, working.substance), *entry_cells(entry))
        for working in results.workings
        for entry in working.properties
    )
    return Table(
        say("Toxicity"),
        say("Toxicity values and physical properties"),
        [Column(say("Substance")), *entry_columns()],
        list(rows),
    )


def pathway_shares(results: Results) -> Table:
    """Each pathway's risk per unit concentration, and its share."""
    return Table(
        say("Pathways"),
        say("Risk per unit concentration, and each pathway's share"),
        [
            *subject_columns(),
            Column(say("Exposure pathway")),
            Column(say("Per")),
            Column(say("Cancer risk"), form="risk"),
            Column(say("Share of risk"), form="share"),
            Column(say("Hazard quotient"), form="risk"),
            Column(say("Share of hazard"), form="share"),
        ],
        [
            (
                *subject_cells(results, working),
                way.label,
                unit_of(results, working.medium, working.substance),
                way.cancer_factor,
                way.cancer_share,
                way.hazard_factor,
                way.hazard_share,
            )
            for working in results.workings
            for way in working.pathways
        ],
    )


def steps(results: Results, workings: Sequence[Working] | None = None) -> Table:
    """Every intermediate factor, in the order of calculation: of all workings, or of some."""
    return Table(
        say("Calculation"),
        say("Every intermediate factor, in the order of calculation"),
        [*subject_columns(), *entry_columns()],
        [
            (*subject_cells(results, working), *entry_cells(step))
            for working in (results.workings if workings is None else workings)
            for step in working.steps
        ],
        [say("A sample's risk is its concentration times the risk per unit concentration.")],
    )


def targets(results: Results) -> Table:
    """Each target, beside the values that it was chosen from."""
    return Table(
        say("Targets"),
        say("Risk control values and remediation targets"),
        [
            *subject_columns(),
            Column(say("CAS number"), detail=True),
            Column(say("Unit")),
            Column(say("Control value, cancer")),
            Column(say("Control value, non-cancer")),
            Column(say("Control value"), detail=True),
            Column(say("Screening value")),
            Column(say("Intervention value")),
            Column(say("Background")),
            Column(say("Value protecting groundwater"), detail=True),
            Column(say("Saturation or solubility"), detail=True),
            Column(say("Target")),
            Column(say("Lowest on site")),
            Column(say("Highest on site")),
            Column(say("Basis")),
        ],
        [
            (
                *subject_cells(results, row),
                row.cas,
                row.unit,
                row.cancer,
                row.noncancer,
                row.control,
                row.screening,
                row.intervention,
                row.background,
                row.groundwater_protection,
                row.saturation,
                row.target,
                row.lowest,
                row.highest,
                basis_label(row.basis),
            )
            for row in results.targets
        ],
        [say("Parameters vary across the site. The target is for their medians.")]
        if any(row.lowest is not None for row in results.targets)
        else [],
    )


def exposure_units(results: Results) -> Table:
    """The mean over each exposure unit, and the risks at it."""
    return Table(
        say("Exposure units"),
        say("Mean concentration and risk in each exposure unit"),
        [
            Column(say("Exposure unit")),
            Column(say("Layer")),
            Column(say("Substance")),
            Column(say("Area"), "m²", "whole", detail=True),
            Column(say("Samples"), form="whole", detail=True),
            Column(say("Unit")),
            Column(say("Mean")),
            Column(say("UCL")),
            Column(say("Cancer risk"), form="risk"),
            Column(say("Cancer risk at UCL"), form="risk"),
            Column(say("Hazard quotient")),
            Column(say("Hazard quotient at UCL")),
        ],
        [
            (
                row.unit_name,
                row.label,
                substance_label(results, row.substance),
                row.area_m2,
                row.samples,
                unit_of(results, row.medium, row.substance),
                row.mean,
                row.upper_limit,
                row.cancer_risk,
                row.cancer_risk_upper,
                row.hazard_quotient,
                row.hazard_quotient_upper,
            )
            for row in results.unit_risks
        ],
        [say("UCL is the 95% upper confidence limit of the mean.")],
    )


def paired_targets(results: Results) -> Table:
    """The soil target that follows from each vapour sample and the soil beside it."""
    return Table(
        say("Paired targets"),
        say("Soil targets from paired vapour and soil samples"),
        [
            Column(say("Location")),
            Column(say("Substance")),
            Column(say("Medium")),
            Column(say("Concentration")),
            Column(say("Unit")),
            Column(say("Concentration in soil"), "mg/kg"),
            Column(say("Soil target"), "mg/kg"),
        ],
        [
            (
                row.location,
                substance_label(results, row.substance),
                medium_label(row.medium),
                row.concentration,
                unit_of(results, row.medium, row.substance),
                row.soil_concentration,
                row.soil_target,
            )
            for row in results.paired_targets
        ],
    )
