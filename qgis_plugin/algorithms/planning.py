"""What follows a finished run: volumes of drawn extents, boreholes and deliverables."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessingOutputNumber,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFolderDestination,
    QgsProcessingParameterNumber,
    QgsProcessingParameterVectorDestination,
)

from ..assessment import DELIVERABLES, export_command, fresh_folder, run_staged
from ..engine.choice import current_engine
from ..engine.client import options
from ..language import tr
from ..wording import label
from . import parameters
from .base import Call, EngineAlgorithm


class Volume(EngineAlgorithm):
    """spatialrisk volume"""

    def displayName(self) -> str:
        return tr("Volumes of extents")

    def shortHelpString(self) -> str:
        return tr(
            "Measures polygons that have the fields top and bottom, in metres below ground. "
            "Overlaps count once. It also reports the exceeding soil and samples of a finished "
            "run that they leave outside."
        )

    def initAlgorithm(self, configuration: Any = None) -> None:
        self.add(parameters.run_folder(), parameters.polygons("EXTENTS", tr("Extents"), False))
        for name, title in (
            ("AREA_M2", tr("Area (m²)")),
            ("VOLUME_M3", tr("Volume (m³)")),
            ("LEFT_OUTSIDE_M3", tr("Exceeding ground left outside")),
            ("SAMPLES_OUTSIDE", tr("Exceeding samples left outside")),
        ):
            self.addOutput(QgsProcessingOutputNumber(name, title))

    def perform(self, call: Call) -> dict[str, Any]:
        command = ["volume", call.path("File", "RUN"), call.vector_file("EXTENTS")]
        call.watcher.progress(0.1, tr("Checking the extents…"))
        verdict = current_engine(call.watcher).ask(command, call.watcher)
        for warning in verdict["warnings"]:
            call.watcher.warning(warning)
        return {
            output.name(): verdict[output.name().lower()] for output in self.outputDefinitions()
        }


class Drill(EngineAlgorithm):
    """spatialrisk drill"""

    def displayName(self) -> str:
        return tr("Propose boreholes")

    def shortHelpString(self) -> str:
        return tr(
            "Proposes the places where new boreholes would best settle the edges of a finished "
            "run's zones, the most useful first."
        )

    def initAlgorithm(self, configuration: Any = None) -> None:
        self.add(
            parameters.run_folder(),
            QgsProcessingParameterNumber(
                "COUNT", tr("Number of boreholes"), defaultValue=5, minValue=1
            ),
            parameters.medium(),
            QgsProcessingParameterVectorDestination("OUTPUT", label("boreholes")),
        )

    def perform(self, call: Call) -> dict[str, Any]:
        out = call.get("OutputLayer", "OUTPUT")
        chosen = options(count=call.get("Int", "COUNT"), medium=call.text("MEDIUM"), out=out)
        call.job("drill", call.path("File", "RUN"), *chosen)
        return {"OUTPUT": call.layer_of(out, "boreholes")}


class Export(EngineAlgorithm):
    """spatialrisk export"""

    def displayName(self) -> str:
        return tr("Export the deliverables")

    def shortHelpString(self) -> str:
        return tr(
            "Makes a finished run's outputs again without kriging. With extents, the corners, "
            "volumes and maps follow your polygons. With no deliverable chosen, it makes the "
            "usual set."
        )

    def initAlgorithm(self, configuration: Any = None) -> None:
        titles = [label(name) for name in DELIVERABLES]
        self.add(
            parameters.run_folder(),
            parameters.polygons("EXTENTS", tr("Extents")),
            QgsProcessingParameterEnum("ONLY", tr("Deliverables"), titles, True, optional=True),
            QgsProcessingParameterFolderDestination("OUTPUT", tr("Results folder")),
        )

    def perform(self, call: Call) -> dict[str, Any]:
        out = fresh_folder(call.path("FileOutput", "OUTPUT"), "export")
        only = [DELIVERABLES[index] for index in call.get("Enums", "ONLY")]
        command = export_command(call.path("File", "RUN"), out, call.get("Source", "EXTENTS"), only)
        return {"OUTPUT": str(run_staged(command, out, call.watcher))}
