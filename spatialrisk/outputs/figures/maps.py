"""The report's maps."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from spatialrisk.grid import Layer
from spatialrisk.language import Language, Text, number, say
from spatialrisk.outputs.figures.drawing import Picture, batches
from spatialrisk.outputs.figures.sheet import Sheet
from spatialrisk.outputs.styling import Symbol, category_colour, scale_for, symbol_for
from spatialrisk.outputs.tables.cells import capitalised
from spatialrisk.outputs.wording import method_label, quantity_label, raster_title, substance_label
from spatialrisk.results import Raster, Results, in_layer, of_layer

_MOST_MAPS = 6


def sampling_plan(results: Results) -> Iterator[Picture]:
    """Where the samples were taken."""

    def draw(figure: Figure, language: Language) -> None:
        sheet = Sheet(figure, results, language, [say("Sampling points")])
        _samples(sheet, sheet.maps[0], results.samples)
        placed = results.samples.sort_values("exceeds", ascending=False, kind="stable")
        placed = (
            placed[placed.geometry.notna() & ~placed.geometry.is_empty]
            .dropna(subset="location")
            .drop_duplicates("location")
        )
        sheet.names(sheet.maps[0], (placed.geometry, placed["location"], {"size": 5.5}))
        sheet.finish()

    yield Picture("samples", say("Sampling points, and those above a target"), draw)


def layer_maps(results: Results) -> Iterator[Picture]:
    """For each layer, every substance against its target, or its concentration if it has none."""
    for layer in dict.fromkeys(raster.layer for raster in results.rasters):
        own = [raster for raster in results.rasters if raster.layer == layer]
        judged = [raster for raster in own if raster.quantity == "exceedance"]
        if len(judged) == 2:  # The total of one substance would only repeat it.
            judged = [raster for raster in judged if raster.substance]
        for batch in batches(judged, _MOST_MAPS):
            titles = [_against_target(results, raster) for raster in batch]
            caption = say("Concentration as a multiple of the target, {layer}", layer=layer.label)
            draw = partial(_rasters, results, batch, titles, quantity_label("exceedance"))
            yield Picture(f"exceedance_{layer.slug}", caption, draw)
        for raster in own:
            if raster.quantity == "concentration" and all(
                raster.substance != other.substance for other in judged
            ):
                title = raster_title(results, raster)
                caption = say("{title}, {layer}", title=title, layer=layer.label)
                draw = partial(_rasters, results, [raster], [capitalised(layer.label)], title)
                yield Picture(f"concentration_{layer.slug}", caption, draw)


def total_maps(results: Results, *quantities: str) -> Iterator[Picture]:
    """For each quantity, its total over substances in every layer."""
    for quantity in quantities:
        totals = [r for r in results.rasters if r.quantity == quantity and r.substance is None]
        for batch in batches(totals, _MOST_MAPS):
            titles = [capitalised(raster.label) for raster in batch]
            draw = partial(_rasters, results, batch, titles, quantity_label(quantity))
            yield Picture(quantity, raster_title(results, batch[0]), draw)


def quantity_maps(results: Results, *quantities: str) -> Iterator[Picture]:
    """For each quantity and substance, its maps in every layer. Maps on a sheet share a legend.

    A map of a single category shows nothing that a sentence cannot, and is left out.
    """
    groups: dict[tuple[object, ...], list[Raster]] = {}
    for quantity in quantities:
        own = [raster for raster in results.rasters if raster.quantity == quantity]
        if len(names := {raster.substance for raster in own}) == 2 and None in names:
            own = [raster for raster in own if raster.substance]  # the total would only repeat it
        for raster in own:
            if len(raster.categories) != 1:
                scale = scale_for(raster)
                groups.setdefault((quantity, raster.substance, scale), []).append(raster)
    for rasters in groups.values():
        for batch in batches(rasters, _MOST_MAPS):
            titles = [capitalised(raster.label) for raster in batch]
            caption, first = raster_title(results, batch[0]), batch[0]
            heading = quantity_label(first.quantity)
            if first.quantity == "blood_lead_probability":  # Its name is too long for a legend.
                heading = say("Probability")
            yield Picture(
                first.quantity, caption, partial(_rasters, results, batch, titles, heading)
            )


def land_use_plan(results: Results) -> Iterator[Picture]:
    """Where each land use holds, on a site that has several."""

    def draw(figure: Figure, language: Language) -> None:
        sheet, table = Sheet(figure, results, language, [say("Land use")]), results.land_uses
        for place, use in enumerate(results.exposures):
            colour, shapes = (
                category_colour(place + 1),
                table.geometry[table["land_use"] == use.land_use],
            )
            sheet.areas(sheet.maps[0], shapes, Symbol(colour, 0.5, colour, 0.25), use.label)
        _samples(sheet, sheet.maps[0], results.samples)
        sheet.finish()

    if len(results.land_uses):
        yield Picture("land_uses", say("Land use"), draw)


def delineation_maps(results: Results) -> Iterator[Picture]:
    """Each layer as each method draws it."""
    table = results.delineations

    def draw(layers: Sequence[Layer], figure: Figure, language: Language) -> None:
        sheet = Sheet(figure, results, language, [capitalised(layer.label) for layer in layers])
        for axes, layer in zip(sheet.maps, layers, strict=True):
            for place, method in enumerate(table["method"].unique()):
                colour = category_colour((4, 1, 2, 3)[place % 4])
                shapes = table.geometry[of_layer(table, layer) & (table["method"] == method)]
                sheet.areas(axes, shapes, Symbol(colour, 0.7, colour, 0.1), method_label(method))
            _samples(sheet, axes, _sampled_in(results, layer))
        sheet.finish()

    drawn = [row.layer for row in results.volumes if of_layer(table, row.layer).any()]
    for batch in batches(drawn, _MOST_MAPS):
        yield Picture("delineations", say("The three delineations compared"), partial(draw, batch))


def zone_maps(results: Results) -> Iterator[Picture]:
    """Each layer's zones, with their names and corners."""

    def draw(layer: Layer, figure: Figure, language: Language) -> None:
        sheet = Sheet(figure, results, language, [capitalised(layer.label)])
        axes = sheet.maps[0]
        zones, corners, far = (
            table[of_layer(table, layer)]
            for table in (results.zones, results.corners, results.unsupported)
        )
        sheet.areas(
            axes, far.geometry, symbol_for("unsupported"), say("Ground far from any sample")
        )
        symbol = replace(symbol_for("zones"), opacity=0.15)
        sheet.areas(axes, zones.geometry, symbol, say("Remediation zones"))
        _samples(sheet, axes, _sampled_in(results, layer))
        sheet.points(axes, corners.geometry, symbol_for("corners"), say("Zone corners"), "s")
        centres = dict(zip(zones["zone"], zones.centroid, strict=True))
        own = [
            centres.get(zone, point)
            for zone, point in zip(corners["zone"], corners.geometry, strict=True)
        ]
        plate = {"fc": "white", "ec": "none", "alpha": 0.85, "pad": 1}
        sheet.names(
            axes,
            (
                zones.representative_point(),
                zones["zone"],
                {"size": 8, "color": symbol.outline, "bbox": plate},
            ),
            (sheet.outside(corners.geometry, own), corners["corner"], {"size": 5.5}),
        )
        sheet.finish()

    for layer in (row.layer for row in results.volumes):
        if of_layer(results.zones, layer).any():
            caption = say("Remediation zones and their corners, {layer}", layer=layer.label)
            yield Picture(f"zones_{layer.slug}", caption, partial(draw, layer))


def works_plan(results: Results) -> Iterator[Picture]:
    """The pit, the no-dig areas and the proposed boreholes, over the zones of all layers."""

    def draw(figure: Figure, language: Language) -> None:
        sheet = Sheet(figure, results, language, [say("All layers")])
        axes, holes = sheet.maps[0], results.boreholes
        sheet.areas(
            axes,
            results.zones.geometry,
            replace(symbol_for("zones"), width=0.25),
            say("Remediation zones"),
        )
        sheet.areas(axes, results.pit.geometry, symbol_for("pit"), say("Pit outline"))
        sheet.areas(axes, results.no_dig.geometry, symbol_for("no_dig"), say("No-dig areas"))
        sheet.points(axes, holes.geometry, symbol_for("boreholes"), say("Proposed boreholes"), "^")
        sheet.names(axes, (holes.geometry, holes["borehole"], {"size": 7}))
        sheet.finish()

    if len(results.pit) or len(results.boreholes):
        yield Picture("works", say("Plan of the works"), draw)


def _rasters(
    results: Results,
    rasters: Sequence[Raster],
    titles: Sequence[Text],
    heading: Text,
    figure: Figure,
    language: Language,
) -> None:
    sheet = Sheet(figure, results, language, titles, classes=True)
    for axes, raster in zip(sheet.maps, rasters, strict=True):
        sheet.raster(axes, raster)
        zones = results.zones.geometry[of_layer(results.zones, raster)]
        sheet.areas(axes, zones, replace(symbol_for("zones"), fill=None), say("Remediation zones"))
        if raster.substance:
            samples = _sampled_in(results, raster)
            _samples(sheet, axes, samples[samples["substance"] == raster.substance])
    sheet.finish(heading)


def _against_target(results: Results, raster: Raster) -> Text:
    name = substance_label(results, raster.substance)
    own = [
        t for t in results.targets if (t.medium, t.substance) == (raster.medium, raster.substance)
    ]
    own = [target for target in own if target.top in (None, raster.top)]
    if len(own) != 1 or own[0].lowest != own[0].highest:
        return name
    return say(
        "{name}, target {value} {unit}", name=name, value=number(own[0].target), unit=own[0].unit
    )


def _sampled_in(results: Results, layer: Layer) -> pd.DataFrame:
    return results.samples[in_layer(results.samples, layer) & results.samples["current"]]


def _samples(sheet: Sheet, axes: Axes, samples: pd.DataFrame) -> None:
    exceeds = samples["exceeds"]
    sheet.points(axes, samples.geometry[~exceeds], symbol_for("clean_sample"), say("Sample"))
    sheet.points(
        axes,
        samples.geometry[exceeds],
        symbol_for("exceeding_sample"),
        say("Sample above its target"),
    )
