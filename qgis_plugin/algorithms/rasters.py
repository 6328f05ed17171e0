"""The stages alone: krige a field, and take risk or zones from a raster."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessingOutputNumber,
    QgsProcessingOutputRasterLayer,
    QgsProcessingOutputVectorLayer,
    QgsProcessingParameterField,
    QgsProcessingParameterFolderDestination,
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterString,
    QgsProcessingParameterVectorDestination,
)

from ..assessment import fresh_folder
from ..engine.client import options
from ..language import tr
from ..wording import label
from . import parameters
from .base import Call, EngineAlgorithm

_QUANTITIES = ("cancer_risk", "hazard_quotient", "exceedance")


class Krige(EngineAlgorithm):
    """spatialrisk krige"""

    def displayName(self) -> str:
        return tr("Krige one field")

    def shortHelpString(self) -> str:
        return tr(
            "Interpolates one field of a point layer, and writes its standard deviation beside "
            "it. The transform and the variogram model are chosen by cross-validation unless you "
            "name them."
        )

    def initAlgorithm(self, configuration: Any = None) -> None:
        models = ("spherical", "exponential", "gaussian", "matern")
        self.add(
            parameters.points("POINTS", tr("Point layer")),
            QgsProcessingParameterField("FIELD", tr("Field"), parentLayerParameterName="POINTS"),
            parameters.polygons("BOUNDARY", tr("Boundary")),
            parameters.number("CELL", tr("Cell size (m)")),
            parameters.word("TRANSFORM", tr("Transform"), ("none", "log", "normal-score")),
            parameters.word("MODEL", tr("Variogram model"), models),
            QgsProcessingParameterRasterDestination("OUTPUT", label("concentration")),
        )
        self.addOutput(
            QgsProcessingOutputRasterLayer("STANDARD_DEVIATION", label("standard_deviation"))
        )

    def perform(self, call: Call) -> dict[str, Any]:
        chosen = options(
            field=call.text("FIELD"),
            boundary=call.vector_file("BOUNDARY"),
            cell=call.number("CELL"),
            transform=call.text("TRANSFORM"),
            model=call.text("MODEL"),
            out=call.path("OutputLayer", "OUTPUT"),
        )
        done = call.job("krige", call.vector_file("POINTS"), *chosen)
        return {"OUTPUT": done["out"], "STANDARD_DEVIATION": done["standard_deviation"]}


class Risk(EngineAlgorithm):
    """spatialrisk risk"""

    def displayName(self) -> str:
        return tr("Risk from a concentration raster")

    def shortHelpString(self) -> str:
        return tr(
            "Maps cancer risk, hazard quotient and multiple of the target from a raster of one "
            "substance. Name it in English or Chinese, or by CAS number. A substance with no "
            "toxicity value gets no risk map."
        )

    def initAlgorithm(self, configuration: Any = None) -> None:
        self.add(
            QgsProcessingParameterRasterLayer("RASTER", label("concentration")),
            QgsProcessingParameterString("SUBSTANCE", tr("Substance")),
            parameters.medium(),
            parameters.word("UNIT", tr("Unit")),
            *parameters.scenario(),
            QgsProcessingParameterFolderDestination("OUTPUT", tr("Results folder")),
        )
        for quantity in _QUANTITIES:
            self.addOutput(QgsProcessingOutputRasterLayer(quantity.upper(), label(quantity)))
        self.addOutput(QgsProcessingOutputNumber("TARGET", tr("Target")))

    def perform(self, call: Call) -> dict[str, Any]:
        out = fresh_folder(call.path("FileOutput", "OUTPUT"), "risk")
        names = ("substance", "medium", "unit", "standard", "land_use")
        chosen = options(out=out, **{name: call.text(name.upper()) for name in names})
        done = call.job("risk", call.raster_file("RASTER"), *chosen)
        for quantity, path in done["rasters"].items():
            call.load(path, f"{call.text('SUBSTANCE')}: {label(quantity)}", quantity.upper())
        maps = {quantity.upper(): done["rasters"].get(quantity) for quantity in _QUANTITIES}
        return {"OUTPUT": str(out), "TARGET": done["target"], **maps}


class Zones(EngineAlgorithm):
    """spatialrisk zones"""

    def displayName(self) -> str:
        return tr("Zones from a raster")

    def shortHelpString(self) -> str:
        return tr(
            "Draws smooth polygons, with numbered corners, around the ground above a target in "
            "the raster's own unit. Top and bottom give the volume. It knows no samples, so it "
            "cannot keep an exceeding one that the raster smooths away."
        )

    def initAlgorithm(self, configuration: Any = None) -> None:
        self.add(
            QgsProcessingParameterRasterLayer("RASTER", tr("Raster")),
            parameters.number("TARGET", tr("Target"), optional=False),
            parameters.number("TOP", label("top")),
            parameters.number("BOTTOM", label("bottom")),
            QgsProcessingParameterVectorDestination("OUTPUT", label("zones")),
        )
        self.addOutput(QgsProcessingOutputVectorLayer("CORNERS", label("corners")))
        self.addOutput(QgsProcessingOutputNumber("AREA_M2", tr("Area (m²)")))
        self.addOutput(QgsProcessingOutputNumber("VOLUME_M3", tr("Volume (m³)")))

    def perform(self, call: Call) -> dict[str, Any]:
        out = call.get("OutputLayer", "OUTPUT")
        numbers = {name: call.number(name.upper()) for name in ("target", "top", "bottom")}
        done = call.job("zones", call.raster_file("RASTER"), *options(out=out, **numbers))
        return {
            "OUTPUT": call.layer_of(out, "zones"),
            "CORNERS": f"{out}|layername=corners",
            "AREA_M2": done["area_m2"],
            "VOLUME_M3": done["volume_m3"],
        }
