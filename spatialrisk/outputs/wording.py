"""How quantities and bases are put to a reader, the same in every output."""

from spatialrisk.language import Text, say
from spatialrisk.results import Raster, Summary


def quantity_label(quantity: str) -> Text:
    """Return the name of what a map shows."""
    return {
        "concentration": say("Concentration"),
        "standard_deviation": say("Standard deviation"),
        "exceedance": say("Multiple of the target"),
        "probability": say("Probability of exceeding the target"),
        "cancer_risk": say("Cancer risk"),
        "hazard_quotient": say("Hazard quotient"),
    }[quantity]


def basis_label(basis: str | None) -> Text:
    """Return the name of the value that decided a target."""
    return {
        "user": say("given by the user"),
        "control": say("risk control value"),
        "intervention": say("intervention value"),
        "screening": say("screening value"),
        "background": say("background"),
        None: say("no target"),
    }[basis]


def substance_label(summary: Summary, substance: str | None) -> Text:
    """Return a substance's name, or that of the total."""
    if substance is None:
        return say("all substances")
    return summary.labels.get(substance, Text(substance, substance))


def raster_title(summary: Summary, raster: Raster) -> Text:
    """Return what a map shows, of which substance, in which unit."""
    title = say(
        "{quantity}, {substance}",
        quantity=quantity_label(raster.quantity),
        substance=substance_label(summary, raster.substance),
    )
    return title if raster.unit == "1" else say("{name} ({unit})", name=title, unit=raster.unit)
