"""Everything that the page says in words."""

from collections.abc import Sequence
from typing import Any

import pandas as pd

from spatialrisk.grid import medium_label
from spatialrisk.language import Language, Text, listing, number, say
from spatialrisk.outputs import wording
from spatialrisk.results import Results


def capital(text: Text, language: Language) -> str:
    """Return a name as it starts a line. One such as "pH" or "p,p'-DDT" is left as it is."""
    name = text.to(language)
    return name[0].upper() + name[1:] if name[:3].isalpha() and name[:3].islower() else name


def depth(top: float | None, bottom: float | None) -> Text:
    """Return a range of depths."""
    if pd.isna(top) or pd.isna(bottom):
        return say("All depths")
    return say("{top:g}–{bottom:g} m", top=top, bottom=bottom)


def labels(language: Language) -> dict[str, str]:
    """Return the fixed words of the page, by the names that its script knows them by."""
    texts = {
        "subtitle": say("Contamination, risk and remediation zones"),
        "medium": say("Medium"),
        "depth": say("Depth"),
        "substance": say("Substance"),
        "quantity": say("Map of"),
        "zones": say("Remediation zones, for all substances"),
        "clean": say("Sample"),
        "exceeding": say("Sample above its target"),
        "plan": say("Site plan"),
        "opacity": say("Colour strength"),
        "hint": say("Click the map for its values."),
        "noMap": say("This choice has no coloured map."),
        "here": say("Estimated at this place"),
        "noValue": say("Nothing is estimated here."),
        "result": say("Result"),
        "target": say("Target"),
        "date": say("Date"),
        "summary": say("In brief"),
        "notes": say("Assumptions and warnings"),
        "print": say("Print"),
        "whole": say("Show the whole site"),
        "zoomIn": say("Zoom in"),
        "zoomOut": say("Zoom out"),
        "noTiles": say("The basemap could not be loaded."),
        "oldBrowser": say("This browser is too old to draw the map. Open the file in a newer one."),
    }
    return {key: text.to(language) for key, text in texts.items()}


def meaning(quantity: str) -> Text:
    """Explain a quantity to a reader who is no specialist, if its name does not."""
    return {
        "concentration": say("Estimated between the sampling points."),
        "standard_deviation": say("The higher the value, the less certain the estimate."),
        "exceedance": say("Above 1, the estimate is over the target."),
        "probability": say("0 means surely below the target, and 1 surely above it."),
        "cancer_risk": say("The added chance of cancer in a lifetime: 1e-6 is one in a million."),
        "hazard_quotient": say("Above 1, harm other than cancer cannot be ruled out."),
    }.get(quantity, Text("", ""))


def zone_card(results: Results, zone: Any) -> dict[str, Any]:
    """Return what a click on a zone tells."""
    facts = [(say("Area"), _plain(f"{zone.area_m2:,.0f} m²"))]
    if pd.notna(zone.volume_m3):
        facts.append((say("Volume"), _plain(f"{zone.volume_m3:,.0f} m³")))
    if pd.notna(zone.top):
        facts.append((say("Depth"), depth(zone.top, zone.bottom)))
    if names := _substances([zone.substances]):
        facts.append((say("Above target"), _named(results, names)))
    cautions = []
    if zone.open_sideways:
        cautions.append(say("The contamination may reach further sideways."))
    if zone.open_below:
        cautions.append(say("The contamination may reach deeper."))
    language = results.language
    return {
        "title": say("Remediation zone {zone}", zone=zone.zone).to(language),
        "facts": [[name.to(language), value.to(language)] for name, value in facts],
        "cautions": [caution.to(language) for caution in cautions],
    }


def summary(results: Results, warnings: Sequence[Text]) -> dict[str, Any]:
    """Return the plain-language summary, the table of areas and volumes, and the warnings."""
    language = results.language
    notes = [*results.notices, *results.zone_notices]
    if not results.settings["map"]["samples"]:
        # Any warning may quote a location or a result.
        notes = [
            say(
                "Single sample results are left out of this map, and so are the assessment's "
                "warnings ({count}), which may quote them.",
                count=len(notes),
            )
        ]
    dig = results.excavation
    digs_more = dig and round(dig.total_m3) != round(results.volume_m3)
    details = [
        wording.zones_source(results),
        wording.range_sentence(results),
        wording.excavation_sentence(results) if digs_more else None,
        say("Assessed under {standard}.", standard=results.standard),
        *warnings,
    ]
    findings = [*_findings(results), *wording.left_out_sentences(results)]
    heading = [say("Layer"), say("Area (m²)"), say("Volume (m³)")]
    rows = [
        [capital(row.label, language), _whole(row.area_m2), _whole(row.volume_m3)]
        for row in results.volumes
    ]
    return {
        "name": results.name or say("Site map").to(language),
        "findings": [sentence.to(language) for sentence in findings],
        "table": [[text.to(language) for text in heading], *rows] if len(results.zones) else [],
        "details": [sentence.to(language) for sentence in details if sentence],
        "notes": [note.to(language) for note in notes],
    }


def _findings(results: Results) -> list[Text]:
    if results.zones.empty:
        return [say("No remediation zone is marked on this site.")]
    sentences = []
    for medium, zones in results.zones.groupby("medium", sort=False):
        if medium == "soil":
            sentence = say(
                "{volume:,.0f} m³ of soil is marked for clean-up, down to {depth} m below ground.",
                volume=results.volume_m3,
                depth=number(zones["bottom"].max()),
            )
        else:
            sentence = say(
                "For {medium}, the zones cover {area:,.0f} m².",
                medium=medium_label(medium),
                area=sum(row.area_m2 for row in results.volumes if row.medium == medium),
            )
        if names := _substances(zones["substances"]):
            sentence = say(
                "{finding} Above the clean-up target: {names}.",
                finding=sentence,
                names=_named(results, names),
            )
        sentences.append(sentence)
    if results.zones[["open_sideways", "open_below"]].any(axis=None):
        sentences.append(say("Clean samples do not enclose every zone, so some may be larger."))
    return sentences


def _substances(fields: Any) -> list[str]:
    names = (name for field in fields if isinstance(field, str) for name in field.split("; "))
    return [name for name in dict.fromkeys(names) if name]


def _named(results: Results, names: Sequence[str]) -> Text:
    return listing(wording.substance_label(results, name) for name in names)


def _plain(text: str) -> Text:
    return Text(text, text)


def _whole(value: float | None) -> str:
    return "–" if value is None else f"{value:,.0f}"
