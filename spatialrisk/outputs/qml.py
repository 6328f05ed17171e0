"""QGIS styles, in the XML that QGIS 3.22 and later read."""

import re
from collections.abc import Mapping
from dataclasses import replace
from xml.etree.ElementTree import Element, SubElement, tostring

import pandas as pd

from spatialrisk.language import Language, say
from spatialrisk.outputs.styling import Scale, Symbol, category_colour, symbol_for
from spatialrisk.outputs.wording import method_label, treatment_label
from spatialrisk.results import DELINEATIONS

QGIS_VERSION = "3.22.0"

# The field that labels a layer, and the smallest scale at which it does.
_LABELS = {
    "zones": ("zone", None),
    "corners": ("corner", 1000),
    "boreholes": ("borehole", None),
    "treatments": ("treatment", None),
}
_CATEGORIES = {"treatments": "treatment", "exceeding": "substance"}
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def raster_style(scale: Scale) -> Element:
    """Return the style of a classed raster."""
    root = Element("qgis", version=QGIS_VERSION)
    renderer = SubElement(
        SubElement(root, "pipe"),
        "rasterrenderer",
        type="singlebandpseudocolor",
        band="1",
        opacity="0.85",
        classificationMin=repr(scale.breaks[0]),
        classificationMax=repr(scale.breaks[-1]),
    )
    shader = SubElement(
        SubElement(renderer, "rastershader"), "colorrampshader", colorRampType="DISCRETE", clip="0"
    )
    tops = [*map(repr, scale.breaks), "inf"]
    for top, colour, label in zip(tops, scale.colours, scale.labels, strict=True):
        SubElement(shader, "item", value=top, color=colour, label=label, alpha="255")
    return root


def vector_style(layer: str, language: Language, table: pd.DataFrame | None = None) -> Element:
    """Return the style of one layer of results.gpkg.

    Given the layer's `table`, each treatment or substance in it has a colour of its own.
    """
    root = Element("qgis", version=QGIS_VERSION, labelsEnabled=str(int(layer in _LABELS)))
    symbol = symbol_for("clean_sample" if layer == "samples" else layer)
    if layer == "samples":
        root.append(_sample_renderer(language))
    elif layer == "delineations":
        methods = {method: method_label(method).to(language) for method in DELINEATIONS}
        root.append(_category_renderer("method", methods, symbol))
    elif layer in _CATEGORIES and table is not None and len(table):
        values = {value: value for value in sorted(set(table[_CATEGORIES[layer]].dropna()))}
        if layer == "treatments":
            values = {value: treatment_label(value).to(language) for value in values}
        root.append(_category_renderer(_CATEGORIES[layer], values, symbol))
    else:
        renderer = SubElement(root, "renderer-v2", type="singleSymbol")
        SubElement(renderer, "symbols").append(_symbol("0", symbol))
    if layer in _LABELS:
        colour = symbol.fill if layer == "boreholes" else None  # its outline is a white halo
        root.append(_labelling(layer, colour or symbol.outline))
    return root


def printable(text: str) -> str:
    """Return text with a space for each character that XML cannot hold or a line cannot show."""
    return _UNPRINTABLE.sub(" ", text)


def plain(text: str) -> str:
    """Return a name for a legend, where QGIS would evaluate what stands in [% %]."""
    return printable(text).replace("[%", "[\N{WORD JOINER}%")


def options(values: Mapping[str, str]) -> Element:
    """Return settings as QGIS stores them."""
    table = Element("Option", type="Map")
    for key, value in values.items():
        SubElement(table, "Option", name=key, value=value, type="QString")
    return table


def as_text(style: Element) -> str:
    """Return a style as the text of a QML file."""
    return "<!DOCTYPE qgis>\n" + tostring(style, encoding="unicode") + "\n"


def _sample_renderer(language: Language) -> Element:
    # A borehole has many results at one point; symbol levels draw an exceeding one on top.
    renderer = Element("renderer-v2", type="RuleRenderer", symbollevels="1")
    rules, symbols = SubElement(renderer, "rules", key="root"), SubElement(renderer, "symbols")
    for level, (name, condition, label) in enumerate(
        [
            ("clean_sample", 'NOT "exceeds"', say("Sample")),
            ("exceeding_sample", '"exceeds"', say("Sample above its target")),
        ]
    ):
        attributes = {"key": name, "filter": condition, "label": label.to(language)}
        SubElement(rules, "rule", attributes, symbol=str(level))
        symbols.append(_symbol(str(level), symbol_for(name), level))
    return renderer


def _category_renderer(field: str, labels: Mapping[str, str], symbol: Symbol) -> Element:
    # A value that XML cannot hold is matched in printable form.
    renderer = Element("renderer-v2", type="categorizedSymbol", attr=field)
    if any(printable(value) != value for value in labels):
        renderer.set("attr", rf"""regexp_replace("{field}", '[\\x00-\\x1f\\x7f-\\x9f]', ' ')""")
    categories, symbols = SubElement(renderer, "categories"), SubElement(renderer, "symbols")
    for place, (value, label) in enumerate(labels.items()):
        attributes = {"value": printable(value), "label": plain(label), "symbol": str(place)}
        SubElement(categories, "category", attributes, render="true")
        colour = category_colour(place)
        coloured = replace(symbol, outline=colour, fill=symbol.fill and colour)
        symbols.append(_symbol(str(place), coloured))
    return renderer


def _symbol(name: str, symbol: Symbol, level: int = 0) -> Element:
    settings = {
        "color": _rgba(symbol.fill or symbol.outline, symbol.opacity),
        "outline_color": _rgba(symbol.outline, 1),
        "outline_width": str(symbol.width),
        "outline_style": "dash" if symbol.dashed else "solid",
    }
    if symbol.size:
        kind, painter = "marker", "SimpleMarker"
        settings |= {"name": "circle", "size": str(symbol.size)}
    else:
        kind, painter = "fill", "SimpleFill"
        settings["style"] = "b_diagonal" if symbol.hatched else "solid" if symbol.fill else "no"
    element = Element("symbol", name=name, type=kind, alpha="1")
    layer = SubElement(element, "layer", {"class": painter, "pass": str(level), "enabled": "1"})
    layer.append(options(settings))
    return element


def _labelling(layer: str, colour: str) -> Element:
    field, smallest_scale = _LABELS[layer]
    labelling = Element("labeling", type="simple")
    settings = SubElement(labelling, "settings")
    font = {"fontSize": "7" if smallest_scale else "9", "fontWeight": "75"}
    style = SubElement(settings, "text-style", font, fieldName=field, textColor=_rgba(colour, 1))
    SubElement(
        style, "text-buffer", bufferDraw="1", bufferSize="0.8", bufferColor="255,255,255,255"
    )
    SubElement(settings, "placement", placement="0", dist="1.5", priority="5")
    SubElement(
        settings,
        "rendering",
        drawLabels="1",
        obstacle="0",  # polygons of several depths overlap, and would block each other's labels
        scaleVisibility=str(int(smallest_scale is not None)),
        scaleMin="1",
        scaleMax=str(smallest_scale or 0),
    )
    return labelling


def _rgba(colour: str, opacity: float) -> str:
    return ",".join(map(str, [*bytes.fromhex(colour[1:]), round(255 * opacity)]))
