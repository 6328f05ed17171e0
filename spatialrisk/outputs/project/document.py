"""The project's XML, and the zip around it."""

from collections.abc import Iterator
from itertools import count
from pathlib import Path
from xml.etree.ElementTree import Element, SubElement
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from pyproj import CRS

from spatialrisk.grid import Bounds
from spatialrisk.language import Language
from spatialrisk.outputs import qml
from spatialrisk.outputs.project.layout import edges, print_layout
from spatialrisk.outputs.project.tree import Group, MapLayer, layer_tree
from spatialrisk.results import Results

FILE = "project.qgz"

_MARGIN = 0.04
_PROPERTIES = [
    ("SpatialRefSys", "ProjectionsEnabled", "int", "1"),
    ("Paths", "Absolute", "bool", "false"),
    # Measured on the plane, as the run measures; a local grid has no ellipsoid at all.
    ("Measure", "Ellipsoid", "QString", "NONE"),
    ("Measurement", "DistanceUnits", "QString", "meters"),
    ("Measurement", "AreaUnits", "QString", "m2"),
]


def write_project(results: Results, folder: Path) -> None:
    """Write a QGIS project over the rasters and the GeoPackage in the same folder."""
    entry = ZipInfo("project.qgs")  # undated, so that the same run gives the same bytes
    entry.create_system, entry.external_attr = 3, 0o100644 << 16
    with ZipFile(folder / FILE, "w") as archive:
        archive.writestr(entry, qml.as_text(_project(results)), ZIP_DEFLATED)


def _project(results: Results) -> Element:
    title, language = qml.printable(results.name), results.language
    crs, view, tree = _crs(results.frame.crs), _view(results), layer_tree(results)
    root = Element("qgis", version=qml.QGIS_VERSION, projectname=title)
    SubElement(root, "title").text = title
    SubElement(root, "projectCrs").append(crs)
    root.append(_node(tree, language, count(), True))

    canvas = SubElement(root, "mapcanvas", name="theMapCanvas")
    SubElement(canvas, "units").text = "meters"
    extent = SubElement(canvas, "extent")
    for name, value in edges(view).items():
        SubElement(extent, name).text = value
    SubElement(canvas, "destinationsrs").append(crs)

    SubElement(root, "projectlayers").extend(
        _map_layer(layer, number, language, crs) for number, layer in enumerate(tree.layers())
    )
    properties = SubElement(root, "properties")
    for scope, key, kind, value in _PROPERTIES:
        parent = properties.find(scope)
        parent = SubElement(properties, scope) if parent is None else parent
        SubElement(parent, key, type=kind).text = value
    SubElement(SubElement(root, "projectMetadata"), "title").text = title
    SubElement(root, "Layouts").append(print_layout(view, language))
    settings = SubElement(root, "ProjectViewSettings")
    SubElement(settings, "DefaultViewExtent", edges(view)).append(crs)
    return root


def _view(results: Results) -> Bounds:
    west, south, east, north = results.grid.bounds
    margin = _MARGIN * max(east - west, north - south)
    return west - margin, south - margin, east + margin, north + margin


def _crs(crs: CRS) -> Element:
    element = Element("spatialrefsys")
    SubElement(element, "wkt").text = crs.to_wkt()
    if authority := crs.to_authority(min_confidence=100):
        SubElement(element, "authid").text = ":".join(authority)
    SubElement(element, "description").text = qml.printable(crs.name)
    return element


def _identifier(number: int) -> str:
    return f"spatialrisk_{number:05}"  # QGIS replaces an id of ten characters or fewer


def _node(
    node: Group | MapLayer, language: Language, numbers: Iterator[int], showing: bool
) -> Element:
    showing = showing and node.checked
    element = Element(
        "layer-tree-group" if isinstance(node, Group) else "layer-tree-layer",
        name=qml.plain(node.name.to(language)),
        checked="Qt::Checked" if node.checked else "Qt::Unchecked",
        expanded=str(int(showing)),
    )
    legend = {}
    if isinstance(node, MapLayer):
        element.set("id", _identifier(next(numbers)))
        if node.classes:
            # Entry 0 is "Band 1: ...", which only repeats the layer's name.
            legend["legend/node-order"] = ",".join(map(str, range(1, node.classes + 1)))
        elif node.style.find("renderer-v2/rules") is not None:
            legend["legend/title-style"] = "hidden"  # each rule's label stands on its own
    else:
        legend["legend/title-style"] = "group" if node.in_legend else "hidden"
        if node.exclusive:
            ticked = [child.checked for child in node.children].index(True)
            element.attrib |= {"mutually-exclusive": "1", "mutually-exclusive-child": str(ticked)}
        element.extend([_node(child, language, numbers, showing) for child in node.children])
    SubElement(element, "customproperties").append(qml.options(legend))
    return element


def _map_layer(layer: MapLayer, number: int, language: Language, crs: Element) -> Element:
    element = Element("maplayer", type="raster" if layer.classes else "vector")
    if not layer.classes:
        # An edit here would change results.gpkg, which the next run would then refuse to replace.
        element.attrib |= {"readOnly": "1", "labelsEnabled": layer.style.attrib["labelsEnabled"]}
    SubElement(element, "id").text = _identifier(number)
    SubElement(element, "datasource").text = layer.source
    SubElement(element, "layername").text = qml.plain(layer.name.to(language))
    SubElement(element, "srs").append(crs)
    SubElement(element, "provider").text = "gdal" if layer.classes else "ogr"
    if layer.classes:
        SubElement(SubElement(element, "noData"), "noDataList", bandNo="1", useSrcNoData="1")
    element.extend(layer.style)
    return element
