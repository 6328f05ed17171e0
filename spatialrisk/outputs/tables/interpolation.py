"""The tables of how each layer was mapped, and how well."""

from spatialrisk.language import Text, say
from spatialrisk.outputs.tables.cells import Cell, Column, Form, Table
from spatialrisk.outputs.tables.entries import unit_of
from spatialrisk.outputs.wording import method_label, substance_label
from spatialrisk.results import Results


def variograms(results: Results) -> Table:
    """The method, transform and variogram of each map."""
    names = {
        "none": say("untransformed"),
        "log": say("logarithm"),
        "normal-score": say("normal score"),
        "spherical": say("spherical"),
        "exponential": say("exponential"),
        "gaussian": say("Gaussian"),
        "matern": Text("Matérn", "Matérn"),
    }
    rows: list[tuple[Cell, ...]] = []
    for row in results.interpolations:
        model = row.variogram or {}
        directed = model if model.get("ratio", 1) != 1 else {}
        rows.append(
            (
                row.label,
                substance_label(results, row.substance),
                row.samples,
                method_label(row.method),
                names.get(row.transform, row.transform) if model else None,
                names.get(str(model.get("model")), model.get("model")),
                *(model.get(key) for key in ("nugget", "partial_sill", "range")),
                directed.get("azimuth"),
                directed.get("ratio"),
                row.vertical_ratio,
                row.rmse,
                row.mean_error,
            )
        )
    return Table(
        say("Variograms"),
        say("Interpolation methods and variograms"),
        [
            Column(say("Layer")),
            Column(say("Substance")),
            Column(say("Samples"), form="whole", detail=True),
            Column(say("Interpolation")),
            Column(say("Transform")),
            Column(say("Model")),
            Column(say("Nugget")),
            Column(say("Partial sill")),
            Column(say("Range"), "m", "whole"),
            Column(say("Azimuth"), "°", "whole"),
            Column(say("Axis ratio")),
            Column(say("Vertical ratio"), detail=True),
            Column(say("Root mean square error"), detail=True),
            Column(say("Mean error"), detail=True),
        ],
        rows,
        [
            say(
                "The range is the practical range. Nugget and partial sill are in the squared "
                "unit of the transformed values."
            )
        ],
    )


def validation_errors(results: Results) -> Table:
    """Each method's leave-one-out error."""
    title = say("Leave-one-out cross-validation: root mean square error")
    return _scores(results, say("Validation errors"), title, "rmse", "measure")


def validation_verdicts(results: Results) -> Table:
    """How many samples each method puts on the wrong side of the target."""
    title = say("Leave-one-out cross-validation: samples on the wrong side of the target")
    return _scores(results, say("Validation verdicts"), title, "misclassified", "whole")


def _scores(results: Results, name: Text, title: Text, field: str, form: Form) -> Table:
    scored = [
        (row, {score.method: getattr(score, field) for score in row.scores})
        for row in results.interpolations
        if any(getattr(score, field) is not None for score in row.scores)
    ]
    methods = list(dict.fromkeys(method for _, scores in scored for method in scores))
    notes = [
        say(
            "The variogram is not refitted for each sample left out, so the errors are "
            "slightly optimistic."
        )
    ]
    if "3d" in methods:
        notes.append(
            say(
                "3D kriging keeps the rest of the left-out sample's borehole, which flatters it "
                "as a map of the ground between boreholes."
            )
        )
    return Table(
        name,
        title,
        [
            Column(say("Layer")),
            Column(say("Substance")),
            Column(say("Samples"), form="whole"),
            Column(say("Unit")),
            *(Column(method_label(method), form=form) for method in methods),
        ],
        [
            (
                row.label,
                substance_label(results, row.substance),
                row.samples,
                unit_of(results, row.medium, row.substance) if form == "measure" else None,
                *(scores.get(method) for method in methods),
            )
            for row, scores in scored
        ],
        notes,
    )
