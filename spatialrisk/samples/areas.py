"""Read polygons: a boundary, drawn extents, or areas of land use."""

import re
from pathlib import Path

import numpy as np
import pandas as pd
import shapely
from geopandas import GeoDataFrame
from shapely import MultiPolygon, Polygon
from shapely.geometry.base import BaseGeometry

from spatialrisk.errors import InputError, existing
from spatialrisk.frame import LOCAL, Frame, parse_crs, reproject_shape
from spatialrisk.language import Text, listing, say
from spatialrisk.samples.containers import open_sheets
from spatialrisk.samples.containers.drawings import read_dxf, read_kml
from spatialrisk.samples.containers.vector import Features, is_vector_file, read_features
from spatialrisk.samples.fields import decimal_mark
from spatialrisk.samples.headings import Vocabulary
from spatialrisk.samples.layout import find_tables
from spatialrisk.samples.positions import in_system, read_positions
from spatialrisk.samples.records import without_notes
from spatialrisk.standards import load_standard
from spatialrisk.zones.shapes import areal, unite

_BOUNDARY_LAYER = re.compile(r"(?i)bound|red.?line|红线|边界|范围|界址")


def read_area(path: Path, frame: Frame, warnings: list[Text]) -> MultiPolygon:
    """Return all the ground that a file's polygons cover, in the working system."""
    area = unite(read_polygons(path, frame, warnings, layer="boundary").geometry)
    if area.is_empty:
        raise _no_polygon(path)
    return area


def read_polygons(path: Path, frame: Frame, warnings: list[Text], layer: str) -> GeoDataFrame:
    """Return a file's valid polygons with their attributes, in the working system.

    Of several layers, the one named `layer` is read. A file with no coordinate system of its own
    is taken to be in the site's.
    """
    features = _features(existing(path, "a file of polygons"), frame, layer, warnings)
    if frame.is_local and features.crs and parse_crs(features.crs).is_geographic:
        raise InputError(
            f"{path.name}: this file is in degrees, but the site is on a local grid.\n"
            "Give the crs of the samples, or draw the polygons on the site's own grid."
        )
    if features.crs is None and not frame.is_local:
        warnings.append(
            say(
                "{file} records no coordinate system, and is taken to be in the samples'.",
                file=path.name,
            )
        )
    drawn = [shape if shape is not None else Polygon() for shape in features.shapes]
    moved = [reproject_shape(shape, features.crs or frame.site, frame.working) for shape in drawn]
    if not np.isfinite(shapely.get_coordinates(moved)).all():
        raise InputError(
            f"{path.name}: its coordinates cannot be in the system that it records.\n"
            "Assign the right coordinate system in your GIS."
        )
    if broken := [str(number) for number, shape in enumerate(moved, 1) if not shape.is_valid]:
        warnings.append(
            say(
                "{file}: outlines that cross themselves are repaired (number {numbers}).",
                file=path.name,
                numbers=listing(broken),
            )
        )
    attributes = pd.DataFrame(features.attributes).reset_index(drop=True)
    table = GeoDataFrame(attributes, geometry=list(map(areal, moved)), crs=frame.crs)
    return table[~table.geometry.is_empty]


def _features(path: Path, frame: Frame, layer: str, warnings: list[Text]) -> Features:
    suffix = path.suffix.lower()
    if suffix == ".dxf":
        return _from_drawing(path, frame, warnings)
    if suffix in (".kml", ".kmz"):
        layers = [read_kml(path)]
    elif is_vector_file(path):
        layers = read_features(path, warnings, only=layer)
    else:
        return _from_corners(path, frame, warnings)
    if len(layers) == 1 and not layers[0].shapes:
        return layers[0]
    closed = [Features(f.name, f.attributes, list(map(_closed, f.shapes)), f.crs) for f in layers]
    areas = list(filter(_has_polygons, closed))
    if len(areas) > 1:
        raise InputError(
            f"{path.name}: several layers hold polygons ({listing(f.name or '' for f in areas)}).\n"
            f'Name the one to use "{layer}", or save it to a file of its own.'
        )
    if not areas:
        raise _no_polygon(path)
    return areas[0]


def _has_polygons(features: Features) -> bool:
    return any(
        shape is not None and shapely.get_dimensions(shape) == 2 for shape in features.shapes
    )


def _closed(shape: BaseGeometry | None) -> BaseGeometry | None:
    if shape is not None and shapely.get_dimensions(shape) == 1:
        return shapely.build_area(shapely.node(shape))
    return shape


def _from_drawing(path: Path, frame: Frame, warnings: list[Text]) -> Features:
    drawing = read_dxf(path)
    areas = {}
    for name, rows in drawing.attributes.groupby("layer").groups.items():
        lines = shapely.union_all([drawing.shapes[row] for row in rows], grid_size=0.001)
        if (area := unite(shapely.polygonize(shapely.get_parts(lines)).geoms)).area:
            areas[str(name)] = area
    if not areas:
        raise _no_polygon(path)
    named = [name for name in areas if _BOUNDARY_LAYER.search(name)]
    if len(areas) > 1 and len(named) != 1:
        raise InputError(
            f"{path.name}: several CAD layers hold closed outlines ({listing(areas)}).\n"
            'Name the one to use "boundary" or "红线", or save it to a drawing of its own.'
        )
    (name,) = named or areas
    warnings.append(
        say('{file}: the outline on CAD layer "{name}" is used.', file=path.name, name=name)
    )
    area = areas[name]
    if frame.site != LOCAL and parse_crs(frame.site).is_projected:
        area = shapely.transform(
            area, lambda points: in_system(points, frame.site, path.name, warnings)
        )
    return Features(None, pd.DataFrame(index=[0]), [area], None)


def _from_corners(path: Path, frame: Frame, warnings: list[Text]) -> Features:
    vocabulary = Vocabulary(load_standard(), {}, path.name)
    for sheet in open_sheets(path, warnings):
        for table in map(without_notes, find_tables(sheet, vocabulary)):
            positions = read_positions(table, frame.site, decimal_mark(table, warnings), warnings)
            if (
                positions
                and len(corners := positions.points[~np.isnan(positions.points[:, 0])]) > 2
            ):
                return Features(None, pd.DataFrame(index=[0]), [Polygon(corners)], positions.crs)
    raise _no_polygon(path)


def _no_polygon(path: Path) -> InputError:
    return InputError(
        f"{path.name}: no polygon was found.\nGive a GeoPackage, Shapefile, GeoJSON, KML or DXF "
        "with a closed outline, or a table of corners under the headings easting and northing."
    )
