"""How quantities and bases are put to a reader, the same in every output."""

from collections.abc import Iterator

from spatialrisk.language import Text, say
from spatialrisk.results import Raster, Results, Summary, samples_outside


def quantity_label(quantity: str) -> Text:
    """Return the name of what a map shows."""
    return {
        "concentration": say("Concentration"),
        "standard_deviation": say("Standard deviation"),
        "exceedance": say("Multiple of the target"),
        "probability": say("Probability of exceeding the target"),
        "cancer_risk": say("Cancer risk"),
        "hazard_quotient": say("Hazard quotient"),
        "target": say("Target"),
        "dominant_pathway": say("Dominant pathway"),
        "risk_quotient_acute": say("Short-term risk quotient"),
        "risk_quotient_chronic": say("Long-term risk quotient"),
        "affected_fraction_acute": say("Fraction of species affected, short term"),
        "affected_fraction_chronic": say("Fraction of species affected, long term"),
        "blood_lead": say("Blood lead"),
        "blood_lead_probability": say(
            "Probability of foetal blood lead above the level of concern"
        ),
    }[quantity]


def basis_label(basis: str | None) -> Text:
    """Return the name of the value that decided a target."""
    return {
        "user": say("given by the user"),
        "control": say("risk control value"),
        "intervention": say("intervention value"),
        "screening": say("screening value"),
        "background": say("background"),
        "groundwater": say("protection of groundwater"),
        "criterion": say("water quality criterion"),
        "paired": say("paired vapour samples"),
        None: say("no target"),
    }[basis]


def substance_label(summary: Summary, substance: str | None) -> Text:
    """Return a substance's name, or that of the total."""
    if substance is None:
        return say("all substances")
    return summary.labels.get(substance, Text(substance, substance))


def toxicity_subject(substance: Text | None, duration: str) -> Text:
    """Return what a criterion is for: its substance, if that has a name, and its duration."""
    kind = say("acute toxicity") if duration == "acute" else say("chronic toxicity")
    return say("{substance}, {toxicity}", substance=substance, toxicity=kind) if substance else kind


def raster_title(summary: Summary, raster: Raster) -> Text:
    """Return what a map shows, of which substance, in which unit."""
    title = say(
        "{quantity}, {substance}",
        quantity=quantity_label(raster.quantity),
        substance=substance_label(summary, raster.substance),
    )
    return title if raster.unit == "1" else say("{name} ({unit})", name=title, unit=raster.unit)


def method_label(method: str) -> Text:
    """Return the name of a way to delineate or to interpolate."""
    return {
        "kriging": say("Kriging"),
        "thiessen": say("Thiessen"),
        "clean-points": say("Clean points"),
        "ordinary": say("Ordinary kriging"),
        "universal": say("Universal kriging"),
        "indicator": say("Indicator kriging"),
        "3d": say("3D kriging"),
        "idw": say("Inverse distance"),
        "constant": say("Uniform"),
    }[method]


def range_sentence(summary: Summary) -> Text | None:
    """Say how sure the volume is, if that was simulated."""
    if (found := summary.uncertainty) is None:
        return None
    return say(
        "Simulation puts the exceeding soil at {low:,.0f} to {high:,.0f} m³ (P10 to P90; P50 "
        "{middle:,.0f}), and expects {missed:,.0f} m³ of it to lie outside the zones.",
        low=found.volume_p10_m3,
        middle=found.volume_p50_m3,
        high=found.volume_p90_m3,
        missed=found.expected_outside_m3,
    )


def excavation_sentence(summary: Summary) -> Text | None:
    """Say how much must be dug."""
    if (dig := summary.excavation) is None:
        return None
    return say(
        "The dig is {total:,.0f} m³ in place: {contaminated:,.0f} m³ from the zones, "
        "{overburden:,.0f} m³ of clean cover, and {sides:,.0f} m³ for slopes and working room.",
        total=dig.total_m3,
        contaminated=dig.contaminated_m3,
        overburden=dig.overburden_m3,
        sides=dig.sides_m3,
    )


def treatment_label(treatment: str) -> Text:
    """Return the name of a group of substances, or of several joined by "+"."""
    groups = {
        "inorganic": say("metals and inorganics"),
        "volatile": say("volatile organics"),
        "semivolatile": say("semivolatile organics"),
        "petroleum": say("petroleum"),
        "indicator": say("water quality indicators"),
        "other": say("other substances"),
        "none": say("nothing exceeding"),
    }
    labels = [groups.get(group, Text(group, group)) for group in treatment.split("+")]
    return Text(" + ".join(one.en for one in labels), " + ".join(one.zh for one in labels))


def zones_source(summary: Summary) -> Text:
    """Say whether the zones were computed or drawn."""
    if summary.extents:
        return say("The zones are extents drawn by hand, from {file}.", file=summary.extents)
    method = summary.settings["zones"]["method"]
    fallen_back = sum(row.method == "thiessen" for row in summary.interpolations)
    if method == "kriging" and fallen_back:
        return say(
            "The zones are computed. Method: kriging where the samples allow it; {count} of "
            "{maps} concentration maps are Thiessen polygons.",
            count=fallen_back,
            maps=len(summary.interpolations),
        )
    return say("The zones are computed. Method: {method}.", method=method_label(method))


def left_out_sentences(results: Results) -> Iterator[Text]:
    """Say how many exceeding locations the zones leave out, and how many have no place at all."""
    hits = results.samples[results.samples["exceeds"]]
    unplaced = hits.geometry.isna() | hits.geometry.is_empty
    if count := hits["location"][samples_outside(hits, results.zones) & ~unplaced].nunique():
        yield say(
            "Locations that exceed a target but are not wholly in a zone: {count}.", count=count
        )
    if count := hits["location"][unplaced].nunique():
        yield say(
            "Locations that exceed a target but have no coordinates, and so count in no zone or "
            "volume: {count}.",
            count=count,
        )
