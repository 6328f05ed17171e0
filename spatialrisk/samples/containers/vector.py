"""GeoPackage, Shapefile and GeoJSON: features with attributes."""

import json
from dataclasses import dataclass
from pathlib import Path

import pandas as pd
import shapely
from shapely.errors import ShapelyError
from shapely.geometry import shape
from shapely.geometry.base import BaseGeometry

from spatialrisk.errors import InputError
from spatialrisk.frame import WGS84, name_crs, parse_crs
from spatialrisk.language import Text
from spatialrisk.samples.containers.text import detect_encoding, read_bytes, read_text
from spatialrisk.samples.sheet import Cell, Sheet

GEOMETRY_EASTING, GEOMETRY_NORTHING = "<easting>", "<northing>"

# Only these go to GDAL, which would also open files that point at other files or at a server.
_GDAL_SIGNATURES = (b"SQLite format 3", b"\x00\x00\x27\x0a")


@dataclass(frozen=True, eq=False)
class Features:
    """One layer of a vector file. `crs` is None where the file records none."""

    name: str | None
    attributes: pd.DataFrame
    shapes: list[BaseGeometry | None]
    crs: str | None


def is_vector_file(path: Path) -> bool:
    """Whether `read_features` takes this file."""
    is_json = path.suffix.lower() in (".geojson", ".json")
    return is_json or read_bytes(path, 16).startswith(_GDAL_SIGNATURES)


def read_features(path: Path, warnings: list[Text], only: str | None = None) -> list[Features]:
    """Return every layer of a file, or just the layer `only` if the file has it."""
    if not read_bytes(path, 16).startswith(_GDAL_SIGNATURES):
        return [_geojson(path, warnings)]
    import pyogrio
    from pyogrio.errors import DataLayerError, DataSourceError

    try:
        names = [name for name, _ in pyogrio.list_layers(path) if name != "layer_styles"]
        encoding = _shapefile_encoding(path, warnings)
        layers = []
        for name in [only] if only in names else names:
            table = pyogrio.read_dataframe(path, layer=name, encoding=encoding, force_2d=True)
            crs = getattr(table, "crs", None)
            shapes = list(table.pop("geometry")) if "geometry" in table else [None] * len(table)
            known = crs and not crs.name.startswith("Undefined")
            system = name_crs(parse_crs(crs.to_wkt())) if crs and known else None
            layers.append(Features(name if len(names) > 1 else None, table, shapes, system))
    except (DataSourceError, DataLayerError, UnicodeError, ShapelyError) as error:
        raise InputError(
            f"{path.name}: cannot be opened ({error}).\n"
            "Export it again as a GeoPackage. A Shapefile needs its .dbf and .shx beside it."
        ) from None
    return layers


def _shapefile_encoding(path: Path, warnings: list[Text]) -> str | None:
    table = next((t for t in map(path.with_suffix, (".dbf", ".DBF")) if t.exists()), None)
    if path.suffix.lower() != ".shp" or table is None or path.with_suffix(".cpg").exists():
        return None
    data = read_bytes(table)
    start = int.from_bytes(data[8:10], "little")
    names = [data[at : at + 11].split(b"\0")[0] for at in range(32, start - 32, 32)]
    # A name or a value may be cut off in the middle of a character, so only whole words count.
    text = b" ".join([name for name in names if len(name) < 10] + [data[start:-1]])
    return detect_encoding(text, table.name, warnings)


def _geojson(path: Path, warnings: list[Text]) -> Features:
    try:
        document = json.loads(read_text(path, warnings))
        features = document.get("features", [document])
        geometries = [feature.get("geometry", feature) for feature in features]
        shapes = [shapely.force_2d(shape(one)) if one else None for one in geometries]
        attributes = pd.DataFrame([feature.get("properties") or {} for feature in features])
        named = (document.get("crs") or {}).get("properties", {}).get("name")
    except (ValueError, AttributeError, KeyError, TypeError, RecursionError, ShapelyError) as error:
        raise InputError(
            f"{path.name}: this is not GeoJSON ({error}).\nExport it again from your GIS."
        ) from None
    in_degrees = (abs(shapely.get_coordinates(shapes)) <= 180).all()
    crs = name_crs(parse_crs(str(named))) if named else None
    if crs in (None, "OGC:CRS84", WGS84):
        crs = WGS84 if in_degrees else None
    return Features(None, attributes, shapes, crs)


def vector_sheets(path: Path, warnings: list[Text]) -> list[Sheet]:
    """Return a sheet for each layer of points and each plain table."""
    sheets = []
    for layer in read_features(path, warnings):
        located = [one for one in layer.shapes if one is not None and not one.is_empty]
        if any(shapely.get_num_coordinates(one) > 1 for one in located):
            continue
        header: list[Cell] = [str(name) for name in layer.attributes.columns]
        rows = [list(map(_cell, row)) for row in layer.attributes.to_numpy(dtype=object)]
        if located:
            header += [GEOMETRY_EASTING, GEOMETRY_NORTHING]
            for row, point in zip(rows, layer.shapes, strict=True):
                row += shapely.get_coordinates(point).ravel().tolist() or ["", ""]
        table, lines = [header, *rows], range(len(rows) + 1)
        sheets.append(Sheet(path.name, table, lines, layer.name, "feature", True, layer.crs))
    return sheets


def _cell(value: object) -> Cell:
    if isinstance(value, bool | list | dict | bytes):
        return str(value).lower()
    if pd.isna(value):
        return ""
    if isinstance(value, pd.Timestamp):
        return value.date()
    return float(value) if isinstance(value, int | float) else str(value)
