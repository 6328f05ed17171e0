"""The report's sections, in order.

A section yields its heading and then its blocks. An empty table is left out, and so is a section
that has nothing but prose.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from spatialrisk.language import Text, listing, number, say
from spatialrisk.outputs.figures import charts, maps, species, tornado
from spatialrisk.outputs.figures.drawing import Picture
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
from spatialrisk.outputs.wording import excavation_sentence, range_sentence, zones_source
from spatialrisk.results import Results


@dataclass(frozen=True)
class Item:
    """One entry of a numbered list."""

    text: Text


Block = Text | Table | Picture | Item | None


def _by_land_use(table: Table) -> Iterator[Table]:
    """The page is too narrow for a column of land uses."""
    return table.split(say("Land use"))


def _data(results: Results) -> Iterator[Block]:
    yield say("Data and screening")
    yield say(
        "Each substance is compared with its screening value. Unless the site file names "
        "the substances of concern, they are those above a screening value or given a "
        "target."
    )
    yield samples.screening(results)
    yield from maps.sampling_plan(results)


def _exposure(results: Results) -> Iterator[Block]:
    yield say("Exposure assessment")
    yield say(
        "Exposure follows {standard}. A pathway counts for a substance only where it has "
        "the toxicity values and properties that the pathway needs.",
        standard=results.standard,
    )
    if results.settings["exposure"] == "in-place":
        yield say(
            "Soil is assessed where it lies. Only the surface layer is open to contact, dust and "
            "crops. A deeper layer counts by its vapour, from its own depth, and by leaching "
            "where that is assessed. The layers' depths replace d, dsub and Ls in the table of "
            "parameters. These results do not hold if deeper soil is dug up."
        )
    elif any(row.medium == "soil" for row in results.workings):
        yield say(
            "Every soil layer is assessed over all soil pathways, as though redevelopment may "
            "bring it to the surface."
        )
    yield from _by_land_use(risk.exposure_model(results))
    yield from maps.land_use_plan(results)


def _toxicity(results: Results) -> Iterator[Block]:
    yield say("Toxicity and model parameters")
    yield say(
        "Each value stands with its source. A substance with no toxicity value has no "
        "risk estimate, which does not mean that it has no risk."
    )
    yield risk.toxicity(results)
    yield from _by_land_use(risk.parameters(results))


def _risk(results: Results) -> Iterator[Block]:
    yield say("Risk characterisation")
    yield say(
        "Risk is the concentration times the risk per unit concentration, summed over "
        "pathways. Acceptability is judged for each substance; totals over substances are"
        " for information."
    )
    levels = ({entry.symbol: entry.value for entry in use.parameters} for use in results.exposures)
    for cancer, hazard in dict.fromkeys((level.get("ACR"), level.get("AHQ")) for level in levels):
        if isinstance(cancer, float) and isinstance(hazard, float):
            yield say(
                "The acceptable cancer risk is {cancer}, and the acceptable hazard quotient is "
                "{hazard}.",
                cancer=f"{cancer:.2E}",
                hazard=number(hazard),
            )
    yield samples.highest_risks(results)
    yield from _by_land_use(risk.pathway_shares(results))
    yield risk.exposure_units(results)
    if totals := list(maps.total_maps(results, "cancer_risk", "hazard_quotient")):
        yield say(
            "The maps below include the risk from natural background, so ground that meets "
            "every target can still show more than the acceptable risk."
        )
        yield from totals
    for raster in results.rasters:
        if raster.quantity == "dominant_pathway" and len(raster.categories) == 1:
            yield say(
                "In {layer}, the dominant pathway is everywhere {pathway}.",
                layer=raster.label,
                pathway=raster.categories[0],
            )
    yield from maps.quantity_maps(results, "dominant_pathway")
    if lead := list(maps.quantity_maps(results, "blood_lead", "blood_lead_probability")):
        yield say(
            "Lead is assessed by the adult lead model, which protects the foetus of a woman who "
            "uses the site. It says nothing of children's own exposure."
        )
        yield from lead


def _targets(results: Results) -> Iterator[Block]:
    yield say("Remediation targets")
    if not results.exposures:
        return
    yield say(
        "The control value is the lower of the concentrations that reach the acceptable "
        "cancer risk and hazard quotient. Unless the user gives a target, it is the "
        "control value, capped at the intervention value, and never below the screening "
        "value or the background."
    )
    if results.settings["protect_groundwater"]:
        yield say(
            "A soil target is then lowered to the value that protects groundwater, though not "
            "below the background."
        )
    yield from _by_land_use(risk.targets(results))
    yield risk.paired_targets(results)
    yield from _by_land_use(analysis.standard_targets(results))


def _sensitivity(results: Results) -> Iterator[Block]:
    yield say("Sensitivity and uncertainty of the risk model")
    if leading := analysis.leading_ratios(results, 3):
        yield say(
            "The sensitivity ratio SR is the relative change in a result over the relative change "
            "in one parameter: at 1 they are proportional, and at 0 unrelated. Shown are the "
            "parameters that most move the result which sets each control value; summary.json "
            "and the workbook have every parameter, result and layer."
        )
        yield from _by_land_use(
            analysis.sensitivity(results, [row for rows in leading for row in rows])
        )
        yield from tornado.tornado_charts(results)
    if results.monte_carlo:
        yield say(
            "Monte Carlo drew {draws:,} independent values from each distribution below, with "
            "seed {seed}. Concentrations and toxicity values were held fixed, and the targets "
            "and zones do not depend on the draws.",
            draws=results.settings["monte_carlo"]["draws"],
            seed=results.settings["monte_carlo"]["seed"],
        )
        yield analysis.distributions(results)
        yield from _by_land_use(analysis.monte_carlo(results))


def _water_life(results: Results) -> Iterator[Block]:
    yield say("Risk to water life")
    yield say(
        "Each criterion is the concentration that affects 5% of species (HC5), divided by an "
        "assessment factor. The risk quotient is the concentration over the criterion. The "
        "workbook lists every test, and why any was not used."
    )
    yield ecology.criteria(results)
    for criterion in results.criteria:
        yield species.species_curve(criterion, ecology.subject(results, criterion))
    for kind in ("risk_quotient", "affected_fraction"):
        yield from maps.quantity_maps(results, f"{kind}_acute", f"{kind}_chronic")


def _interpolation(results: Results) -> Iterator[Block]:
    yield say("Interpolation and cross-validation")
    yield say(
        "Each substance is mapped in each layer on cells of {cell:g} m. Cross-validation "
        "predicts each sample from the others; lower figures are better.",
        cell=results.grid.cell,
    )
    yield interpolation.variograms(results)
    if fitted := list(charts.variogram_charts(results)):
        yield say(
            "A model that the user did not give is fitted to the samples by likelihood, not "
            "to the points below, so it need not pass through them."
        )
        yield from fitted
    yield interpolation.validation_errors(results)
    yield interpolation.validation_verdicts(results)


def _distribution(results: Results) -> Iterator[Block]:
    yield say("Contamination by layer")
    yield say(
        "Where there is a target, blue ground meets it and yellow to red ground exceeds "
        "it. The outlines are the layer's zones, for all substances together."
    )
    yield from maps.layer_maps(results)


def _zones(results: Results) -> Iterator[Block]:
    yield say("Delineation of the zones")
    yield say(
        "Each layer is delineated three ways: by the interpolated chance of exceeding the"
        " target, by Thiessen polygons around exceeding samples, and by joining the clean"
        " samples around them. Ground that exceeds for several substances counts once."
    )
    yield zones_source(results)
    yield zones.delineations(results)
    yield from maps.delineation_maps(results)
    yield zones.zones(results)
    yield from maps.zone_maps(results)


def _volumes(results: Results) -> Iterator[Block]:
    yield say("Volumes and their uncertainty")
    yield say("A zone's volume is its area times its thickness, in place.")
    yield zones.volumes(results)
    if results.uncertainty:
        yield say(
            "Conditional simulation drew {count} versions of the site that agree with the "
            "samples. It counts scattered patches too, so it can exceed the zones, and it "
            "cannot know of a source that no borehole came near.",
            count=results.uncertainty.realizations,
        )
    elif results.volume_m3:
        yield say("No simulation was run, so the volume has no range.")
    yield range_sentence(results)
    yield zones.ranges(results)
    yield from maps.total_maps(results, "probability")
    for picture in charts.volume_curve(results):
        yield say(
            "The curve counts interpolated cells under other targets, so it can differ a "
            "little from the zones' volume."
        )
        yield picture


def _works(results: Results) -> Iterator[Block]:
    yield say("Excavation and further investigation")
    yield excavation_sentence(results)
    yield from maps.works_plan(results)
    yield excavation.quantities(results)
    yield excavation.treatments(results)
    yield excavation.masses(results)
    yield excavation.costs(results)
    yield zones.boreholes(results)


def _implementation(results: Results) -> Iterator[Block]:
    yield say("Implementation risk")
    yield analysis.implementation_sentence(results)
    yield analysis.implementation(results)


def _worked_example(results: Results) -> Iterator[Block]:
    yield say("One calculation, step by step")
    ranked = results.samples.assign(multiple=results.samples["value"] / results.samples["target"])
    for sample in ranked[ranked["exceeds"]].sort_values("multiple", ascending=False).itertuples():
        subject = (sample.medium, sample.substance, sample.land_use)
        own = [w for w in results.workings if (w.medium, w.substance, w.land_use) == subject]
        own = own[:1] + [w for w in own if w.top is not None and w.top < sample.bottom]
        if own and own[-1].steps:
            yield say(
                "This is the assessed substance that most exceeds its target. The workbook has "
                "the same steps for every substance."
            )
            yield from risk.steps(results, own[-1:]).split(
                say("Medium"), say("Substance"), say("Land use")
            )
            return


def _corners(results: Results) -> Iterator[Block]:
    yield say("Corner coordinates")
    yield zones.corners(results)


def _assumptions(results: Results) -> Iterator[Block]:
    yield say("Assumptions and warnings")
    yield from map(Item, record.assumptions(results))


def _record(results: Results) -> Iterator[Block]:
    yield say("Inputs and software")
    versions = listing((f"{name} {version}" for name, version in results.versions.items()), None)
    yield say("Software: {versions}. The file summary.json holds every setting.", versions=versions)
    yield record.inputs(results)


SECTIONS = (
    _data,
    _exposure,
    _toxicity,
    _risk,
    _targets,
    _sensitivity,
    _water_life,
    _interpolation,
    _distribution,
    _zones,
    _volumes,
    _works,
    _implementation,
    _corners,
    _worked_example,
    _assumptions,
    _record,
)
