"""Hand any layer to the engine as a file, with its filter and its unsaved edits."""

from __future__ import annotations

from pathlib import Path
from typing import Any, Collection

from qgis.core import (
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsFields,
    QgsVectorFileWriter,
    QgsWkbTypes,
)

from .engine.process import EngineError


def write_snapshot(source: Any, path: Path, keep: Collection[str] = ()) -> Path:
    """Write a layer or feature source as a GeoPackage, with the fields in `keep` or with all."""
    fields = QgsFields()
    for field in source.fields():
        # A polygon that was split but not saved shares its fid with the other half.
        if field.name() in keep if keep else field.name().lower() != "fid":
            fields.append(field)
    settings = QgsVectorFileWriter.SaveVectorOptions()
    settings.driverName = "GPKG"
    settings.fileEncoding = "UTF-8"
    settings.layerOptions = ["FID=spatialrisk_row", "SPATIAL_INDEX=NO"]
    path.parent.mkdir(parents=True, exist_ok=True)
    shape = QgsWkbTypes.linearType(source.wkbType())
    context = QgsCoordinateTransformContext()
    writer = QgsVectorFileWriter.create(
        str(path), fields, shape, source.sourceCrs(), context, settings
    )
    try:
        for feature in source.getFeatures():
            geometry = feature.geometry()
            geometry.convertToStraightSegment()
            copy = QgsFeature(fields)
            copy.setGeometry(geometry)
            copy.setAttributes([feature[name] for name in fields.names()])
            if writer.hasError() or not writer.addFeature(copy):
                raise EngineError(f"{path}: {writer.errorMessage()}")
    finally:
        del writer  # Closes the file.
    return path
