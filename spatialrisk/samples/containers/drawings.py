"""Outlines from CAD drawings and Google Earth files."""

import io
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import pandas as pd
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from spatialrisk import limits
from spatialrisk.errors import InputError
from spatialrisk.frame import WGS84
from spatialrisk.samples.containers.text import read_bytes
from spatialrisk.samples.containers.vector import Features

_ARC_TOLERANCE = 0.01


def read_dxf(path: Path) -> Features:
    """Return a drawing's lines and curves, each with the name of its CAD layer."""
    import ezdxf
    from ezdxf import recover
    from ezdxf.path import make_path

    try:
        drawing, _ = recover.read(io.BytesIO(read_bytes(path)))
        entities = drawing.modelspace().query("LWPOLYLINE POLYLINE LINE ARC CIRCLE ELLIPSE SPLINE")
        traced = [(e.dxf.layer, list(make_path(e).flattening(_ARC_TOLERANCE))) for e in entities]
    except (ezdxf.DXFError, TypeError, ValueError) as error:
        raise InputError(
            f"{path.name}: cannot be opened as a drawing ({error}).\nSave it as an ASCII DXF."
        ) from None
    traced = [(layer, points) for layer, points in traced if len(points) > 1]
    lines: list[BaseGeometry | None] = [LineString([(p.x, p.y) for p in ps]) for _, ps in traced]
    return Features(None, pd.DataFrame({"layer": [layer for layer, _ in traced]}), lines, None)


def read_kml(path: Path) -> Features:
    """Return the polygons and paths of a KML or KMZ file."""
    data = read_bytes(path)
    try:
        if data.startswith(b"PK"):
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                name = next(name for name in archive.namelist() if name.lower().endswith(".kml"))
                data = archive.open(name).read(limits.FILE_BYTES)
        root = ElementTree.fromstring(data)
        rows, shapes = [], []
        for mark in root.iterfind(".//{*}Placemark"):
            fields = {d.get("name"): d.text for d in mark.iterfind(".//{*}SimpleData")}
            fields |= {d.get("name"): d.findtext("{*}value") for d in mark.iterfind(".//{*}Data")}
            found: list[BaseGeometry | None] = [
                LineString(_rings(line)[0]) for line in mark.iterfind(".//{*}LineString")
            ]
            for polygon in mark.iterfind(".//{*}Polygon"):
                shell, *holes = _rings(polygon)
                found.append(Polygon(shell, holes))
            rows += [fields] * len(found)
            shapes += found
    except (
        ElementTree.ParseError,
        zipfile.BadZipFile,
        StopIteration,
        ValueError,
        IndexError,
    ) as error:
        raise InputError(
            f"{path.name}: cannot be opened as KML ({error}).\nSave it again from Google Earth."
        ) from None
    return Features(None, pd.DataFrame(rows, index=range(len(rows))), shapes, WGS84)


def _rings(element: ElementTree.Element) -> list[list[list[float]]]:
    texts = [(node.text or "").replace(", ", ",") for node in element.iterfind(".//{*}coordinates")]
    return [[list(map(float, point.split(",")[:2])) for point in text.split()] for text in texts]
