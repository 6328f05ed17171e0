"""The list of algorithms."""

from __future__ import annotations

from pathlib import Path
from typing import Callable

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..language import tr
from .assess import Assess
from .planning import Drill, Export, Volume
from .rasters import Krige, Risk, Zones
from .setup import SetUp


class Provider(QgsProcessingProvider):
    """The provider. `show_run` opens a finished run in the window, if there is one."""

    def __init__(self, show_run: Callable[[Path], None]) -> None:
        super().__init__()
        self.show_run = show_run

    def id(self) -> str:
        return "spatialrisk"

    def name(self) -> str:
        return tr("Spatial Risk")

    def icon(self) -> QIcon:
        return QIcon(str(Path(__file__).parents[1] / "icon.svg"))

    def supportedOutputRasterLayerExtensions(self) -> list[str]:
        return ["tif"]

    def supportedOutputVectorLayerExtensions(self) -> list[str]:
        return ["gpkg"]

    def supportsNonFileBasedOutput(self) -> bool:
        return False

    def loadAlgorithms(self) -> None:
        for algorithm in (Assess, Krige, Risk, Zones, Volume, Drill, Export, SetUp):
            self.addAlgorithm(algorithm())
