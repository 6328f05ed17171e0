"""The tables of sensitivity, Monte Carlo, other standards' targets, and implementation risk."""

from collections.abc import Sequence

from spatialrisk.grid import medium_label
from spatialrisk.language import Text, listing, number, say
from spatialrisk.outputs.tables.cells import Column, Table, places_of
from spatialrisk.outputs.tables.entries import subject_cells, subject_columns, unit_of
from spatialrisk.outputs.wording import basis_label, quantity_label, substance_label
from spatialrisk.results import Results, SiteSensitivity
from spatialrisk.risk.analysis.implementation import HIGH_FROM


def outcome_label(quantity: str) -> Text:
    """Return the name of what an analysis follows."""
    return say("Control value") if quantity == "control" else quantity_label(quantity)


def leading_ratios(results: Results, most: int) -> list[list[SiteSensitivity]]:
    """Return the greatest ratios of what sets each control value, in its worst layer."""
    groups: dict[tuple[str, str, str], list[SiteSensitivity]] = {}
    for row in results.sensitivity:
        if row.decisive:
            groups.setdefault((row.medium, row.substance, row.land_use), []).append(row)
    peaks = {(r.substance, r.top): r.maximum for r in results.rasters if r.quantity == "exceedance"}
    leading = []
    for rows in groups.values():
        worst = max(rows, key=lambda row: peaks.get((row.substance, row.top), 0.0))
        leading.append([row for row in rows if row.top == worst.top][:most])
    return leading


def sensitivity(results: Results, rows: Sequence[SiteSensitivity] | None = None) -> Table:
    """Each parameter's sensitivity ratios, or some of them."""
    return Table(
        say("Sensitivity"),
        say("Sensitivity ratios"),
        [
            *subject_columns(),
            Column(say("Outcome")),
            Column(say("Sets the control value"), detail=True),
            Column(say("Symbol")),
            Column(say("Parameter"), detail=True),
            Column(say("Value")),
            *(
                Column(say("SR at {change}", change=change), form="level")
                for change in ("−50%", "−5%", "+5%", "+50%")
            ),
        ],
        [
            (
                *subject_cells(results, row),
                outcome_label(row.quantity),
                row.decisive,
                row.symbol,
                row.label,
                row.value,
                *row.ratios,
            )
            for row in (results.sensitivity if rows is None else rows)
        ],
        [say("A ratio is missing where the change would make the parameter impossible.")],
    )


def distributions(results: Results) -> Table:
    """The distributions that were drawn from."""
    names = {
        "normal": say("normal distribution"),
        "lognormal": say("lognormal distribution"),
        "uniform": say("uniform distribution"),
        "triangular": say("triangular distribution"),
    }
    numbers = {
        "mean": say("Mean"),
        "sd": say("Standard deviation"),
        "median": say("Median"),
        "gsd": say("Geometric standard deviation"),
        "low": say("Lower end"),
        "mode": say("Most likely"),
        "high": say("Upper end"),
    }
    units = {one.symbol: one.unit for use in results.exposures for one in use.parameters}
    given = results.settings.get("monte_carlo", {}).get("parameters", {})
    return Table(
        say("Distributions"),
        say("The parameters' distributions"),
        [
            Column(say("Symbol")),
            Column(say("Unit")),
            Column(say("Distribution")),
            *(Column(name, form="exact") for name in numbers.values()),
        ],
        [
            (symbol, units.get(symbol) or None, names[one["distribution"]], *map(one.get, numbers))
            for symbol, one in given.items()
        ],
    )


def monte_carlo(results: Results) -> Table:
    """The percentiles of each control value, and of the risks at the highest detect."""
    return Table(
        say("Monte Carlo"),
        say("Percentiles of control value and risk"),
        [
            *subject_columns(),
            Column(say("Outcome")),
            Column(say("Highest detect"), detail=True),
            Column(say("Concentration unit"), detail=True),
            Column(say("Draws"), form="whole", detail=True),
            Column(say("Fixed parameters"), form="risk"),
            *(
                Column(Text(f"P{level}", f"P{level}"), form="risk", detail=level in (25, 75))
                for level in (5, 25, 50, 75, 95)
            ),
            Column(say("Above acceptable"), form="share"),
        ],
        [
            (
                *subject_cells(results, row),
                outcome_label(row.quantity),
                row.concentration,
                unit_of(results, row.medium, row.substance),
                row.draws,
                row.fixed,
                *(row.p5, row.p25, row.p50, row.p75, row.p95),
                row.unacceptable,
            )
            for row in results.monte_carlo
        ],
        [
            say(
                "Control values have the unit of the target. Risks are at the highest detect; the "
                "last column is the share of draws in which its risk is too high."
            )
        ],
    )


def standard_targets(results: Results) -> Table:
    """Each target under every standard."""
    return Table(
        say("Standards compared"),
        say("The site's targets under every standard"),
        [
            *subject_columns(),
            Column(say("Standard")),
            Column(say("Unit")),
            Column(say("Control value, cancer"), detail=True),
            Column(say("Control value, non-cancer"), detail=True),
            Column(say("Control value")),
            Column(say("Screening value")),
            Column(say("Intervention value"), detail=True),
            Column(say("Target")),
            Column(say("Basis")),
            Column(say("Remark")),
        ],
        [
            (
                *subject_cells(results, row),
                row.standard,
                row.unit,
                row.cancer,
                row.noncancer,
                row.control,
                row.screening,
                row.intervention,
                row.target,
                basis_label(row.basis),
                row.note,
            )
            for row in results.standard_targets
        ],
        [
            say(
                "For comparison only. Each standard's own rule is applied to the site's "
                "parameters, with all soil open to contact and without the user's own targets."
            )
        ],
    )


def implementation_sentence(results: Results) -> Text | None:
    """Say how risky the works are, if that was scored."""
    if (found := results.implementation_risk) is None:
        return None
    return say(
        "The implementation risk scores {score}, which is {verdict} (DB33/T 892-2022, annex H: "
        "high from 16).",
        score=found.score,
        verdict=say("high") if found.high else say("not high"),
    )


def implementation(results: Results) -> Table:
    """The terms of the implementation risk score, for each class of substances."""
    found = results.implementation_risk
    classes = found.classes if found else ()
    kinds = {
        "nonvolatile": say("non-volatile"),
        "semivolatile": say("semi-volatile"),
        "volatile": say("volatile or odorous"),
    }
    notes = [say("P = T × (D + I) + R. The site takes the greatest P.")]
    if found and found.receptor_distance is not None:
        distance = number(found.receptor_distance)
        notes.append(say("The nearest sensitive receptor is {distance} m away.", distance=distance))
    return Table(
        say("Implementation risk"),
        say("The implementation risk score"),
        [
            Column(say("Class of substances")),
            Column(say("Medium")),
            Column(say("Substances")),
            Column(say("Greatest depth"), "m"),
            Column(say("Multiple of the target")),
            *(Column(Text(term, term), form="whole") for term in "TDIRP"),
        ],
        [
            (
                kinds[row.volatility],
                medium_label(row.medium),
                listing((substance_label(results, name) for name in row.substances), None),
                row.depth,
                row.multiple,
                row.volatility_score,
                row.depth_score,
                row.multiple_score,
                found.receptor_score if found else None,
                row.score,
            )
            for row in classes
        ],
        notes,
        places_of(row.score >= HIGH_FROM for row in classes),
    )
