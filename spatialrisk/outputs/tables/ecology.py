"""The tables of water quality criteria and their derivation."""

from spatialrisk.ecology import Criterion
from spatialrisk.language import Text, say
from spatialrisk.outputs.tables.cells import Column, Table
from spatialrisk.outputs.wording import substance_label, toxicity_subject
from spatialrisk.results import Results


def subject(results: Results, criterion: Criterion) -> Text:
    """Name a criterion's substance and duration."""
    return toxicity_subject(substance_label(results, criterion.substance), criterion.duration)


def criteria(results: Results) -> Table:
    """Each criterion, with the fit behind it."""
    models = {"normal": say("Log-normal fit"), "logistic": say("Log-logistic fit")}
    return Table(
        say("Criteria"),
        say("Water quality criteria"),
        [
            Column(say("Data")),
            Column(say("Number of species"), form="whole"),
            Column(say("Distribution")),
            Column(Text("RMSE", "RMSE")),
            Column(Text("HC5", "HC5")),
            Column(say("HC5, lower 95% limit")),
            Column(say("HC5, upper 95% limit")),
            Column(say("Assessment factor"), form="whole"),
            Column(say("Criterion")),
            Column(say("Unit")),
        ],
        [
            (
                subject(results, one),
                len(one.species),
                models[one.model],
                one.fit.rmse,
                one.hc5,
                one.interval.lower if one.interval else None,
                one.interval.upper if one.interval else None,
                one.assessment_factor,
                one.criterion,
                one.unit,
            )
            for one in results.criteria
        ],
    )


def species_values(results: Results) -> Table:
    """The value and the rank of each species."""
    return Table(
        say("Species"),
        say("Species values"),
        [
            Column(say("Data")),
            Column(say("Species")),
            Column(say("Value")),
            Column(say("Unit")),
            Column(say("Cumulative fraction"), form="share"),
        ],
        [
            (subject(results, one), row.species, row.value, one.unit, row.fraction)
            for one in results.criteria
            for row in one.species
        ],
    )


def toxicity_tests(results: Results) -> Table:
    """Every row of the toxicity table, and why any was not used."""
    names = (
        say("Data"),
        say("Row"),
        say("Species"),
        say("Value"),
        say("Unit"),
        say("Used"),
        say("Reason"),
    )
    return Table(
        say("Toxicity tests"),
        say("Toxicity tests"),
        [Column(name) for name in names],
        [
            (
                subject(results, one),
                row.place,
                row.species,
                row.value,
                one.unit,
                row.used,
                row.reason,
            )
            for one in results.criteria
            for row in one.rows
        ],
    )
