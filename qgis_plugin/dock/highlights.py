"""Mark on the map what the extents leave outside."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsGeometry, QgsWkbTypes
from qgis.gui import QgsRubberBand
from qgis.PyQt.QtGui import QColor

from ..finished_run import Depth


class Highlights:
    """Marks on the canvas, so that none is saved in the project or printed."""

    def __init__(self, canvas: Any) -> None:
        self._canvas = canvas
        self.ground = QgsRubberBand(canvas, QgsWkbTypes.GeometryType.PolygonGeometry)
        self.ground.setFillColor(QColor(255, 235, 0, 170))
        self.ground.setStrokeColor(QColor(120, 100, 0))
        self.samples = QgsRubberBand(canvas, QgsWkbTypes.GeometryType.PointGeometry)
        self.samples.setIcon(QgsRubberBand.IconType.ICON_BOX)
        self.samples.setIconSize(16)
        self.samples.setWidth(3)
        self.samples.setStrokeColor(QColor("black"))

    def show(self, verdict: dict[str, Any] | None, depth: Depth | None, crs: Any) -> None:
        """Mark the ground of one layer, and the samples of every layer so that none is missed."""
        self.ground.reset(QgsWkbTypes.GeometryType.PolygonGeometry)
        self.samples.reset(QgsWkbTypes.GeometryType.PointGeometry)
        if verdict is None or depth is None:
            return
        for piece in verdict["ground_outside"]:
            if depth.overlaps(Depth.of(piece)):
                self.ground.addGeometry(QgsGeometry.fromWkt(piece["wkt"]), crs)
        for wkt in {sample["wkt"] for sample in verdict["samples"]}:
            self.samples.addGeometry(QgsGeometry.fromWkt(wkt or ""), crs)

    def remove(self) -> None:
        """Take the marks off the canvas for good."""
        for band in (self.ground, self.samples):
            self._canvas.scene().removeItem(band)
