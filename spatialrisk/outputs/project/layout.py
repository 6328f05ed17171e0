"""An A4 print layout whose map and legend follow the layers that are ticked."""

from base64 import b64encode
from uuid import NAMESPACE_OID, uuid5
from xml.etree.ElementTree import Element, SubElement

from spatialrisk.grid import Bounds
from spatialrisk.language import Language, say

# QGIS's number for each kind of item, then left, top, width and height in millimetres.
_ITEMS = {
    "page": (65638, 0, 0, 297, 210),
    "map": (65639, 10, 24, 205, 164),
    "title": (65641, 10, 7, 277, 15),
    "legend": (65642, 218, 22, 72, 166),
    "scale bar": (65646, 9, 191, 90, 11),
    "north arrow": (65640, 207, 190, 8, 14),
}
_NORTH_ARROW = (
    b'<svg xmlns="http://www.w3.org/2000/svg" width="40" height="70" viewBox="0 0 40 70">'
    b'<g stroke="#000" stroke-width="2" stroke-linejoin="round">'
    b'<path d="M14 18V3L26 18V3" fill="none"/>'
    b'<path d="M20 24L6 67L20 56Z" fill="#000"/><path d="M20 24L34 67L20 56Z" fill="#fff"/>'
    b"</g></svg>"
)


def print_layout(view: Bounds, language: Language) -> Element:
    """Return the layout, with the whole of `view` on its map."""
    layout = Element("Layout", name=say("Site map").to(language), units="mm", printResolution="300")
    SubElement(layout, "PageCollection").append(_item("page", background="true"))
    frame = _item("map", frame="true", background="true", keepLayerSet="false")
    SubElement(frame, "Extent", edges(_fitted(view)))
    # QGIS evaluates a label once, so whatever the site's name holds stays text.
    title = _item("title", labelText="[% @project_title %]", halign="1", valign="128")
    SubElement(title, "LabelFont", description=_font(16, bold=True))
    arrow = _item(
        "north arrow",
        file=f"base64:{b64encode(_NORTH_ARROW).decode()}",
        mode="0",
        resizeMode="0",
        northMode="0",
        mapUuid=_uuid("map"),
    )
    layout.extend([frame, title, _legend(language), _scale_bar(), arrow])
    return layout


def edges(bounds: Bounds) -> dict[str, str]:
    """Return an extent under QGIS's names."""
    return dict(zip(("xmin", "ymin", "xmax", "ymax"), map(str, bounds), strict=True))


def _fitted(view: Bounds) -> Bounds:
    """Widen a view to the shape of the map's frame."""
    west, south, east, north = view
    width, height = _ITEMS["map"][3:]
    half = max((east - west) / width, (north - south) / height) / 2
    easting, northing = (west + east) / 2, (south + north) / 2
    across, up = half * width, half * height
    return easting - across, northing - up, easting + across, northing + up


def _legend(language: Language) -> Element:
    legend = _item(
        "legend",
        title=say("Legend").to(language),
        map_uuid=_uuid("map"),
        legendFilterByMap="1",
        resizeToContents="1",
        symbolWidth="6",
        symbolHeight="3.5",
        rasterBorder="1",
        rasterBorderColor="115,115,115,255",
    )
    styles = SubElement(legend, "styles")
    for name, font, margins in [
        ("title", _font(11, bold=True), {"marginBottom": "2"}),
        ("group", _font(9, bold=True), {"marginTop": "4"}),
        ("subgroup", _font(8), {"marginTop": "3"}),
        ("symbol", _font(8), {"marginTop": "1.5"}),
        ("symbolLabel", _font(8), {"marginTop": "1.5", "marginLeft": "2"}),
    ]:
        SubElement(SubElement(styles, "style", margins, name=name), "styleFont", description=font)
    return legend


def _scale_bar() -> Element:
    bar = _item(
        "scale bar",
        mapUuid=_uuid("map"),
        style="Single Box",
        unitType="meters",
        unitLabel="m",
        numMapUnitsPerScaleBarUnit="1",
        numSegments="4",
        numSegmentsLeft="0",
        segmentSizeMode="1",  # QGIS picks a round length between the two widths
        minBarWidth="45",
        maxBarWidth="100",
        height="2",
        labelBarSpace="1.5",
    )
    SubElement(bar, "text-style", fontSize="8", fontWeight="50", textColor="0,0,0,255")
    return bar


def _item(name: str, **attributes: str) -> Element:
    kind, left, top, width, height = _ITEMS[name]
    common = {
        "type": str(kind),
        "id": name,
        "uuid": _uuid(name),
        "position": f"{left},{top},mm",
        "positionOnPage": f"{left},{top},mm",
        "size": f"{width},{height},mm",
        "zValue": str(list(_ITEMS).index(name)),
        "visibility": "1",
        "background": "false",
        "outlineWidthM": "0.3,mm",
    }
    item = Element("LayoutItem", common | attributes)
    SubElement(item, "FrameColor", red="0", green="0", blue="0", alpha="255")
    SubElement(item, "BackgroundColor", red="255", green="255", blue="255", alpha="255")
    return item


def _uuid(name: str) -> str:
    return f"{{{uuid5(NAMESPACE_OID, name)}}}"


def _font(points: int, bold: bool = False) -> str:
    return f"Arial,{points},-1,5,{75 if bold else 50},0,0,0,0,0"
