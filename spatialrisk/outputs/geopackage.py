"""results.gpkg: the vector layers, with their QGIS styles inside."""

from collections.abc import Mapping
from pathlib import Path

import pandas as pd
import pyogrio
from geopandas import GeoDataFrame
from pyogrio.errors import DataLayerError, DataSourceError

from spatialrisk.language import Language
from spatialrisk.outputs import qml
from spatialrisk.outputs.single import new_file
from spatialrisk.results import VECTOR_LAYERS, Results

FILE = "results.gpkg"

_POINT_LAYERS = ("samples", "corners", "boreholes")


def write_geopackage(results: Results, folder: Path) -> None:
    """Write a run's vector layers."""
    layers = {name: getattr(results, name) for name in VECTOR_LAYERS}
    write_layers(layers, folder / FILE, results.language)


def save_layers(layers: Mapping[str, GeoDataFrame], path: Path, language: Language) -> None:
    """Write a GeoPackage of its own, whole or not at all, and never over an existing file."""
    with new_file(path) as draft:
        write_layers(layers, draft, language)


def write_layers(layers: Mapping[str, GeoDataFrame], path: Path, language: Language) -> None:
    """Write styled layers into a new GeoPackage."""
    styles = [
        {
            "f_table_catalog": "",
            "f_table_schema": "",
            "f_table_name": name,
            "f_geometry_column": "geom",
            "styleName": name,
            "styleQML": qml.as_text(qml.vector_style(name, language, layers[name])),
            "styleSLD": "",
            "useAsDefault": True,
            "description": "",
            "owner": "",
            "ui": "",
            "update_time": "",
        }
        for name in layers
    ]
    try:
        for name, table in layers.items():
            points = name in _POINT_LAYERS
            pyogrio.write_dataframe(
                table,
                path,
                layer=name,
                driver="GPKG",
                geometry_type="Point" if points else "MultiPolygon",
                promote_to_multi=not points,
                dataset_options={"VERSION": "1.2"},  # the GDAL in QGIS 3.22 warns of later ones
            )
        pyogrio.write_dataframe(pd.DataFrame(styles), path, layer="layer_styles", driver="GPKG")
    except (DataSourceError, DataLayerError) as error:
        raise OSError(str(error)) from error
