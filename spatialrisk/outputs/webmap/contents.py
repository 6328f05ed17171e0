"""What the reader can choose to see, and what shows first."""

from collections.abc import Sequence
from typing import Any

from spatialrisk.grid import Layer, medium_label
from spatialrisk.language import Text, listing, number, say
from spatialrisk.outputs import wording
from spatialrisk.outputs.styling import exceeding_areas, scale_for
from spatialrisk.outputs.webmap import words
from spatialrisk.results import Raster, Results, of_layer


def layers_of(results: Results) -> list[Layer]:
    """Return the layers of each medium. One with several depths also has them all together."""
    mapped = list(dict.fromkeys(row.layer for row in (*results.volumes, *results.rasters)))
    media = [layer.medium for layer in mapped]
    media += [*results.zones["medium"].unique(), *results.samples["medium"].unique()]
    layers: list[Layer] = []
    for medium in dict.fromkeys(media):
        own = [layer for layer in mapped if layer.medium == medium]
        # Drawn extents may lie below the only layer.
        if len(own) != 1 or results.extents:
            own.append(Layer(medium, None, None))
        layers += dict.fromkeys(own)
    return layers


def substances_in(results: Results, medium: str) -> list[str]:
    """Return the substances of concern in a medium, or else all that were tested."""
    rows: list[Any] = [*results.rasters, *results.targets]
    names = [row.substance for row in rows if row.medium == medium and row.substance]
    tested = results.samples["substance"][results.samples["medium"] == medium]
    return list(dict.fromkeys(names or tested))


def describe_layer(results: Results, layer: Layer) -> dict[str, Any]:
    """Return a layer's names, its zones' places in the list of zones, and its maps."""
    language = results.language
    own = [(place, row) for place, row in enumerate(results.rasters) if row.layer == layer]
    names: list[str | None] = [*substances_in(results, layer.medium)]
    names += [None] if any(raster.substance is None for _, raster in own) else []
    sliced = any(row.medium == layer.medium and row.thickness for row in results.volumes)
    whole = say("{medium}, all depths", medium=layer.label) if sliced else layer.label
    return {
        "medium": layer.medium,
        "top": layer.top,
        "bottom": layer.bottom,
        "mediumName": words.capital(medium_label(layer.medium), language),
        "depthName": words.depth(layer.top, layer.bottom).to(language),
        "name": words.capital(layer.label if layer.thickness else whole, language),
        "zones": of_layer(results.zones, layer).to_numpy().nonzero()[0].tolist(),
        "substances": [
            {
                "key": name or "",
                "name": words.capital(wording.substance_label(results, name), language),
                "target": _target_sentence(results, layer.medium, name).to(language),
                "maps": [_describe(results, *entry) for entry in own if entry[1].substance == name],
            }
            for name in names
        ],
    }


def _describe(results: Results, place: int, raster: Raster) -> dict[str, Any]:
    scale, language = scale_for(raster, results.language), results.language
    return {
        "place": place,
        "key": raster.quantity,
        "name": wording.quantity_label(raster.quantity).to(language),
        "title": wording.raster_title(results, raster).to(language),
        "meaning": words.meaning(raster.quantity).to(language),
        "unit": "" if raster.unit == "1" else raster.unit,
        "colours": scale.colours,
        "classes": scale.labels,
    }


def _target_sentence(results: Results, medium: str, substance: str | None) -> Text:
    if substance is None:
        return say("Totals are for information: each substance is judged on its own.")
    targets = [
        say(
            "{value} {unit} ({basis})",
            value=number(row.target),
            unit=row.unit,
            basis=wording.basis_label(row.basis),
        )
        for row in results.targets
        if (row.medium, row.substance) == (medium, substance) and row.target
    ]
    if not targets:
        return say("This substance has no target.")
    return say("Clean-up target: {targets}.", targets=listing(dict.fromkeys(targets)))


def opening_view(results: Results, layers: Sequence[Layer]) -> dict[str, Any]:
    """Choose the soil layer with the largest zones, and the substance that exceeds most there."""

    def layer_interest(layer: Layer) -> tuple[bool, bool, bool, float]:
        area = float(results.zones["area_m2"][of_layer(results.zones, layer)].sum())
        mapped = any(raster.layer == layer for raster in results.rasters)
        return mapped, area > 0, layer.medium == "soil", area

    layer = max(layers, key=layer_interest)
    areas = exceeding_areas(results, layer)

    def interest(raster: Raster) -> tuple[bool, float, float]:
        # A concentration is the easier to read, but shows the decision only under a single target.
        against_target = raster.quantity == "concentration" and raster.target
        highest = raster.maximum / (raster.target or 1) if against_target else 0.0
        decides = bool(against_target) or raster.quantity == "exceedance"
        return decides, areas.get(raster.substance, 0.0), highest

    best = max((row for row in results.rasters if row.layer == layer), key=interest, default=None)
    return {
        "layer": layers.index(layer),
        "substance": best and (best.substance or ""),
        "quantity": best and best.quantity,
    }
