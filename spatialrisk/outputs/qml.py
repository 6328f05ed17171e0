"""QGIS styles, in the XML that QGIS 3.22 and later read."""

from xml.etree.ElementTree import Element, SubElement, tostring

from spatialrisk.language import Language, say
from spatialrisk.outputs.styling import Scale, Symbol, symbol_for

QGIS_VERSION = "3.22.0"

_LABELS = {"zones": ("zone", None), "corners": ("corner", 1500), "boreholes": ("borehole", None)}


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


def vector_style(layer: str, language: Language) -> Element:
    """Return the style of one layer of results.gpkg."""
    root = Element("qgis", version=QGIS_VERSION, labelsEnabled=str(int(layer in _LABELS)))
    if layer == "samples":
        root.append(_sample_renderer(language))
    else:
        renderer = SubElement(root, "renderer-v2", type="singleSymbol")
        SubElement(renderer, "symbols").append(_symbol("0", symbol_for(layer)))
    if layer in _LABELS:
        root.append(_labelling(*_LABELS[layer], symbol_for(layer).outline))
    return root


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


def _symbol(name: str, symbol: Symbol, level: int = 0) -> Element:
    options = {
        "color": _rgba(symbol.fill or symbol.outline, symbol.opacity),
        "outline_color": _rgba(symbol.outline, 1),
        "outline_width": str(symbol.width),
        "outline_style": "dash" if symbol.dashed else "solid",
    }
    if symbol.size:
        kind, painter = "marker", "SimpleMarker"
        options |= {"name": "circle", "size": str(symbol.size)}
    else:
        kind, painter = "fill", "SimpleFill"
        options["style"] = "b_diagonal" if symbol.hatched else "solid" if symbol.fill else "no"
    element = Element("symbol", name=name, type=kind, alpha="1")
    layer = SubElement(element, "layer", {"class": painter, "pass": str(level), "enabled": "1"})
    table = SubElement(layer, "Option", type="Map")
    for key, value in options.items():
        SubElement(table, "Option", name=key, value=value, type="QString")
    return element


def _labelling(field: str, smallest_scale: int | None, colour: str) -> Element:
    labelling = Element("labeling", type="simple")
    settings = SubElement(labelling, "settings")
    style = SubElement(
        settings, "text-style", fieldName=field, fontSize="9", textColor=_rgba(colour, 1)
    )
    SubElement(
        style, "text-buffer", bufferDraw="1", bufferSize="0.8", bufferColor="255,255,255,255"
    )
    SubElement(settings, "placement", placement="0", dist="1")
    SubElement(
        settings,
        "rendering",
        drawLabels="1",
        scaleVisibility=str(int(smallest_scale is not None)),
        scaleMin="1",
        scaleMax=str(smallest_scale or 0),
    )
    return labelling


def _rgba(colour: str, opacity: float) -> str:
    return ",".join(map(str, [*bytes.fromhex(colour[1:]), round(255 * opacity)]))
