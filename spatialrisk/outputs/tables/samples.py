"""The tables of the lab results: their statistics, and the risk at each."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from spatialrisk.frame import parse_crs
from spatialrisk.grid import Layer, medium_label
from spatialrisk.language import Text, say
from spatialrisk.outputs.tables.cells import Cell, Column, Form, Table, capitalised, places_of
from spatialrisk.outputs.tables.entries import land_use_label
from spatialrisk.outputs.wording import substance_label
from spatialrisk.results import Results, in_layer


def screening(results: Results) -> Table:
    """The statistics of every substance tested, those of concern first."""
    rows = sorted(results.screening, key=lambda row: not row.mapped)
    return Table(
        say("Screening"),
        say("Statistics of the results, against screening values"),
        [
            Column(say("Medium")),
            Column(say("Substance")),
            Column(say("Unit")),
            Column(say("Samples"), form="whole"),
            Column(say("Detects"), form="whole"),
            Column(say("Minimum"), detail=True),
            Column(say("Median")),
            Column(say("Mean")),
            Column(say("Highest detect")),
            Column(say("Screening value")),
            Column(say("Number above"), form="whole"),
            Column(say("Of concern"), detail=True),
        ],
        [
            (
                medium_label(row.medium),
                substance_label(results, row.substance),
                row.unit,
                row.results,
                row.detected,
                row.minimum,
                row.median,
                row.mean,
                row.maximum_detected,
                row.screening,
                None if row.screening is None else row.above_screening,
                row.mapped,
            )
            for row in rows
        ],
        [
            say(
                "A non-detect counts at half its limit. Shaded rows have results above the "
                "screening value."
            )
        ],
        places_of(row.above_screening > 0 for row in rows),
    )


def highest_risks(results: Results) -> Table:
    """Each substance's sample of greatest risk, on each land use."""
    current = results.samples[results.samples["current"]]
    assessed = current.dropna(subset=["cancer_risk", "hazard_quotient"], how="all")
    ranked = assessed.sort_values(["cancer_risk", "hazard_quotient"], ascending=False)
    worst = ranked.drop_duplicates(["medium", "substance", "land_use"]).sort_index()
    return Table(
        say("Highest risks"),
        say("The highest risk at any sample"),
        [
            Column(say("Medium")),
            Column(say("Substance")),
            Column(say("Land use")),
            Column(say("Location")),
            *depth_columns(),
            Column(say("Concentration")),
            Column(say("Unit")),
            Column(say("Cancer risk"), form="risk"),
            Column(say("Hazard quotient")),
        ],
        [
            (
                medium_label(row.medium),
                substance_label(results, row.substance),
                land_use_label(results, row.land_use),
                row.location,
                row.top,
                row.bottom,
                row.value if row.detected else f"<{row.value:g}",
                row.unit,
                row.cancer_risk,
                row.hazard_quotient,
            )
            for row in worst.itertuples()
        ],
    )


def sample_risks(results: Results) -> Iterator[Table]:
    """For each medium, every result with its risk by pathway."""
    uses = {use.land_use: land_use_label(results, use.land_use) for use in results.exposures}
    for medium, samples in results.samples.groupby("medium", sort=False):
        labels = {name: substance_label(results, name) for name in samples["substance"].unique()}
        fields = [
            (Column(say("Location")), samples["location"]),
            (Column(say("Substance")), samples["substance"].map(labels)),
            (Column(say("Land use")), samples["land_use"].map(uses)),
            *zip(depth_columns(), (samples["top"], samples["bottom"]), strict=True),
            *((column, samples[field]) for field, column in position_columns(results).items()),
            (Column(say("Date")), samples["date"]),
            (Column(say("Latest round")), samples["current"]),
            (Column(say("Detected")), samples["detected"]),
            (Column(say("Concentration"), form="exact"), samples["value"]),
            (Column(say("Unit")), samples["unit"]),
            (Column(say("Target")), samples["target"]),
            (Column(say("Exceeds")), samples["exceeds"].where(samples["target"].notna())),
            (Column(say("Cancer risk"), form="risk"), samples["cancer_risk"]),
            (Column(say("Hazard quotient")), samples["hazard_quotient"]),
            *_by_pathway(results, medium, samples),
        ]
        name = medium_label(medium)
        rows: list[tuple[Cell, ...]] = list(
            zip(*(cells.tolist() for _, cells in fields), strict=True)
        )
        yield Table(
            say("Samples, {medium}", medium=name),
            say("Every result in {medium}, with its risk by pathway", medium=name),
            [column for column, _ in fields],
            rows,
            [
                say(
                    "A non-detect shows its limit, and its risk is at half that. Shaded rows "
                    "exceed the target."
                )
            ],
            places_of(samples["exceeds"]),
        )


def _by_pathway(
    results: Results, medium: str, samples: pd.DataFrame
) -> Iterator[tuple[Column, pd.Series]]:
    """Split each sample's risk by the shares of its substance, land use and layer."""
    workings = [working for working in results.workings if working.medium == medium]
    subjects = np.full(len(samples), -1)
    shares: dict[Text, dict[int, tuple[float | None, float | None]]] = {}
    # A sample in several layers has the greatest of their risks, so that layer comes last.
    workings.sort(key=lambda one: (one.cancer_factor or 0, one.hazard_factor or 0))
    for number, working in enumerate(workings):
        own = (samples["substance"] == working.substance) & (
            samples["land_use"] == working.land_use
        )
        subjects[own & in_layer(samples, Layer(medium, working.top, working.bottom))] = number
        for way in working.pathways:
            shares.setdefault(way.label, {})[number] = (way.cancer_share, way.hazard_share)
    for place, total in enumerate(("cancer_risk", "hazard_quotient")):
        for label, by_subject in shares.items():
            share = [by_subject.get(subject, (None, None))[place] for subject in subjects]
            names = (
                say("cancer risk: {pathway}", pathway=label),
                say("hazard quotient: {pathway}", pathway=label),
            )
            yield (
                Column(capitalised(names[place]), form="risk"),
                samples[total] * pd.Series(share, samples.index, dtype=float),
            )


def depth_columns() -> list[Column]:
    """Return the columns of a top and a bottom."""
    return [Column(say("Top"), "m"), Column(say("Bottom"), "m")]


def position_columns(results: Results) -> dict[str, Column]:
    """Return the coordinates' columns by field. Chinese surveyors put the northing, X, first."""
    crs = parse_crs(results.frame.site)
    form: Form = "degrees" if crs.is_geographic else "coordinate"
    if crs.is_geographic:
        unit, names = "°", (say("Longitude"), say("Latitude"))
    else:
        unit = "m" if crs.axis_info[0].unit_conversion_factor == 1 else crs.axis_info[0].unit_name
        names = Text("Easting", "Y 东坐标"), Text("Northing", "X 北坐标")
    columns = {"easting": Column(names[0], unit, form), "northing": Column(names[1], unit, form)}
    northing_first = results.language == "zh" and not crs.is_geographic
    return dict(reversed(columns.items())) if northing_first else columns
