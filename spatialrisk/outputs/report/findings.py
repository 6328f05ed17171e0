"""The few sentences that open the report."""

from collections.abc import Iterator

from spatialrisk.grid import medium_label
from spatialrisk.language import Text, listing, number, say
from spatialrisk.outputs.tables.analysis import implementation_sentence
from spatialrisk.outputs.wording import (
    excavation_sentence,
    left_out_sentences,
    range_sentence,
    substance_label,
    zones_source,
)
from spatialrisk.results import Results, Screening


def findings(results: Results) -> Iterator[Text]:
    """Yield what was found, what it asks for, and how far to trust it."""
    yield say(
        "Results read: {results:,}. Locations: {places:,}.",
        results=len(results.samples),
        places=results.samples["location"].nunique(),
    )
    if results.exposures:
        yield say("Land use: {uses}.", uses=listing(use.label for use in results.exposures))
    skipped = [row for row in results.screening if row.above_screening and not row.mapped]
    for medium, samples in results.samples.groupby("medium", sort=False):
        label, hits = medium_label(medium), samples[samples["exceeds"]]
        if len(hits):
            yield say(
                "In {medium}, results exceed the target for {names}, at {count} of {places} "
                "locations.",
                medium=label,
                names=listing(
                    substance_label(results, name) for name in hits["substance"].unique()
                ),
                count=hits["location"].nunique(),
                places=samples["location"].nunique(),
            )
        elif samples["target"].isna().all():
            yield say(
                "In {medium}, no substance was assessed against a target; the screening table "
                "gives the results.",
                medium=label,
            )
        elif all(row.medium != medium for row in skipped):
            yield say("In {medium}, no current result exceeds its target.", medium=label)
    if skipped:
        yield say(
            "These are above their screening value or target, but are not among the "
            "substances asked for: {names}.",
            names=listing((_named(results, row) for row in skipped), most=None),
        )
    yield from _zones(results)
    yield from left_out_sentences(results)
    yield from filter(None, [implementation_sentence(results)])
    yield say(
        "No official copy of the standards was at hand. Read the assumptions and warnings"
        " before relying on these figures."
    )


def _named(results: Results, row: Screening) -> Text:
    name = substance_label(results, row.substance)
    return say("{substance} in {medium}", substance=name, medium=medium_label(row.medium))


def _zones(results: Results) -> Iterator[Text]:
    zones = results.zones
    if zones.empty:
        yield say("There are no remediation zones.")
        return
    if results.volume_m3:
        yield say(
            "The remediation zones hold {volume:,.0f} m³ of soil, down to {depth} m.",
            volume=results.volume_m3,
            depth=number(zones["bottom"][zones["medium"] == "soil"].max()),
        )
    for row in results.volumes:
        if row.medium != "soil" and row.area_m2:
            yield say(
                "The zones in {layer} cover {area:,.0f} m².", layer=row.label, area=row.area_m2
            )
    yield zones_source(results)
    yield from filter(None, (range_sentence(results), excavation_sentence(results)))
    if results.excavation and results.excavation.cost:
        cost = f"{results.excavation.cost:,.0f} {results.settings['excavation']['currency'] or ''}"
        yield say("At the rates given, the works cost {cost}.", cost=cost.strip())
    if len(unclosed := zones["zone"][zones["open_sideways"] | zones["open_below"]]):
        yield say(
            "Clean samples do not close {zones}, so the contamination may reach further.",
            zones=listing(unclosed),
        )
