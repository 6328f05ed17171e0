"""zones.kml, for Google Earth."""

from pathlib import Path
from xml.etree.ElementTree import Element, ElementTree, SubElement

import pandas as pd
from shapely import Polygon

from spatialrisk.frame import WGS84, reproject_shape
from spatialrisk.language import Text, say
from spatialrisk.outputs.qml import printable
from spatialrisk.outputs.styling import symbol_for
from spatialrisk.outputs.wording import zones_source
from spatialrisk.results import Results
from spatialrisk.zones.shapes import parts

_FIELDS = ("medium", "top", "bottom", "substances", "area_m2", "volume_m3")


def write_kml(results: Results, folder: Path) -> list[Text]:
    """Write the zones, if the site has a place on the globe."""
    if results.frame.is_local:
        return [say("zones.kml is not written, because the site is on a local grid.")]
    root = Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    document = SubElement(root, "Document")
    _name(document, f"{results.name}. {zones_source(results).to(results.language)}")
    style = SubElement(document, "Style", id="zone")
    blue_green_red = bytes.fromhex(symbol_for("zones").outline[1:])[::-1].hex()
    for kind, opacity in (("LineStyle", "ff"), ("PolyStyle", "55")):
        SubElement(SubElement(style, kind), "color").text = opacity + blue_green_red
    for zone in results.zones.to_dict("records"):
        mark = SubElement(document, "Placemark")
        _name(mark, zone["zone"])
        SubElement(mark, "styleUrl").text = "#zone"
        data = SubElement(mark, "ExtendedData")
        for field in (field for field in _FIELDS if not pd.isna(zone[field])):
            value = SubElement(SubElement(data, "Data", name=field), "value")
            value.text = _inert(str(zone[field]))
        shapes = SubElement(mark, "MultiGeometry")
        for polygon in parts(zone["geometry"]):
            _polygon(shapes, reproject_shape(polygon, results.frame.working, WGS84))
    ElementTree(root).write(folder / "zones.kml", encoding="utf-8", xml_declaration=True)
    return []


def _name(element: Element, text: str) -> None:
    SubElement(element, "name").text = _inert(text)


def _inert(text: str) -> str:
    """Google Earth shows names and values as HTML, even once the XML is unescaped."""
    return printable(text).replace("<", "＜").replace(">", "＞")


def _polygon(parent: Element, polygon: Polygon) -> None:
    element = SubElement(parent, "Polygon")
    for number, ring in enumerate([polygon.exterior, *polygon.interiors]):
        side = SubElement(element, "innerBoundaryIs" if number else "outerBoundaryIs")
        corners = " ".join(f"{east:.9f},{north:.9f}" for east, north in ring.coords)
        SubElement(SubElement(side, "LinearRing"), "coordinates").text = corners
