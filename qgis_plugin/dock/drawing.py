"""The user's layer of extents: its sizes, and which of its polygons are drawn."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from qgis.core import (
    QgsCoordinateTransform,
    QgsDefaultValue,
    QgsExpression,
    QgsProject,
)

from ..depth_filter import draw_only
from ..finished_run import Depth


@dataclass(frozen=True)
class Size:
    """One polygon's own area [m²] and, for soil with depths, its volume [m³]."""

    name: str
    depth: Depth
    area: float
    volume: float | None


def measure(layer: Any, working_crs: Any) -> list[Size]:
    """Measure each polygon as it is now, saved or not, in the run's metric system."""
    transform = QgsCoordinateTransform(layer.crs(), working_crs, QgsProject.instance())
    sizes = []
    for feature in layer.getFeatures():
        cells = dict(zip((name.lower() for name in layer.fields().names()), feature.attributes()))
        geometry = feature.geometry()
        if not geometry.isNull():
            geometry.transform(transform)
            geometry = geometry if geometry.isGeosValid() else geometry.makeValid()
        area = max(geometry.area(), 0.0)
        medium = str(cells.get("medium") or "soil")
        try:
            top, bottom = float(cells["top"]), float(cells["bottom"])
            depth, volume = Depth(medium, top, bottom), area * (bottom - top)
        except (KeyError, TypeError, ValueError):
            depth, volume = Depth(medium, None, None), None
        sizes.append(Size(str(cells.get("zone") or ""), depth, area, volume))
    return sizes


def focus(layer: Any, depth: Depth) -> None:
    """Draw only one layer's polygons, and give new ones its depths."""
    values = {"medium": depth.medium, "top": depth.top, "bottom": depth.bottom}
    if any(layer.fields().lookupField(name) < 0 for name in values):
        return
    for name, value in values.items():
        default = QgsDefaultValue(QgsExpression.quotedValue(value))
        layer.setDefaultValueDefinition(layer.fields().lookupField(name), default)
    draw_only(layer, depth)
