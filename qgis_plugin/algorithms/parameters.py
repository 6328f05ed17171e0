"""Parameters that several algorithms take."""

from __future__ import annotations

from typing import Any, Iterable

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFile,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
)

from ..assessment import MEDIA
from ..engine.choice import remembered
from ..language import tr


def points(name: str, title: str, optional: bool = False) -> Any:
    """Return a layer of points."""
    kinds = [QgsProcessing.SourceType.TypeVectorPoint]
    return QgsProcessingParameterFeatureSource(name, title, kinds, optional=optional)


def polygons(name: str, title: str, optional: bool = True) -> Any:
    """Return a layer of polygons."""
    kinds = [QgsProcessing.SourceType.TypeVectorPolygon]
    return QgsProcessingParameterFeatureSource(name, title, kinds, optional=optional)


def number(name: str, title: str, optional: bool = True) -> Any:
    """Return a number that is not negative."""
    kind = QgsProcessingParameterNumber.Type.Double
    return QgsProcessingParameterNumber(name, title, kind, optional=optional, minValue=0)


def word(name: str, title: str, hints: Iterable[str] = ()) -> Any:
    """Return an optional name. A model keeps the name, so that longer lists do not change it."""
    parameter = QgsProcessingParameterString(name, title, optional=True)
    choices = list(dict.fromkeys(hints))
    if choices:
        parameter.setMetadata({"widget_wrapper": {"value_hints": choices}})
    return parameter


def medium() -> Any:
    """Return the medium."""
    return word("MEDIUM", tr("Medium"), MEDIA)


def scenario() -> list[Any]:
    """Return the standard and the land use, with the choices that the engine has."""
    standards = remembered().get("standards", [])
    uses = [use["name"] for standard in standards for use in standard["land_uses"]]
    return [
        word("STANDARD", tr("Standard"), [standard["name"] for standard in standards]),
        word("LAND_USE", tr("Land use"), uses),
    ]


def run_folder() -> Any:
    """Return the folder of a finished run."""
    folder = QgsProcessingParameterFile.Behavior.Folder
    return QgsProcessingParameterFile("RUN", tr("Folder of a finished run"), folder)
