"""The whole job, from samples to volumes."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessingOutputNumber,
    QgsProcessingOutputVectorLayer,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterCrs,
    QgsProcessingParameterField,
    QgsProcessingParameterFile,
    QgsProcessingParameterFolderDestination,
    QgsProcessingParameterMatrix,
)

from ..assessment import Assessment, fresh_folder, read_target, run_staged
from ..finished_run import FinishedRun
from ..language import tr
from ..wording import label
from . import parameters
from .base import Call, EngineAlgorithm

_ROLES = ("location", "top", "bottom")


class Assess(EngineAlgorithm):
    """spatialrisk run"""

    def displayName(self) -> str:
        return tr("Assess a site")

    def shortHelpString(self) -> str:
        return tr(
            "Kriges the samples, maps risk, and draws remediation zones with their volumes. Give "
            "a point layer, or else a lab file or site file. With no result fields chosen, every "
            "field is read by its name. Name the substance of a field such as Pb_tot in the table "
            "of meanings. Targets are in mg/kg, mg/L or mg/m³, for the chosen medium or for soil. "
            "If the folder is not empty, the run goes into a new one inside it."
        )

    def initAlgorithm(self, configuration: Any = None) -> None:
        def field(name: str, title: str, several: bool = False) -> Any:
            return QgsProcessingParameterField(
                name, title, parentLayerParameterName="POINTS", allowMultiple=several, optional=True
            )

        def table(name: str, title: str, *headers: str) -> Any:
            return QgsProcessingParameterMatrix(name, title, 1, headers=headers, optional=True)

        self.add(
            parameters.points("POINTS", tr("Point layer"), optional=True),
            field("FIELDS", tr("Result fields"), several=True),
            *(field(role.upper(), label(role)) for role in _ROLES),
            QgsProcessingParameterFile("FILE", tr("Lab file or site file"), optional=True),
            table("COLUMNS", tr("Meanings of fields"), tr("Field"), tr("Substance")),
            parameters.medium(),
            parameters.word("UNIT", tr("Unit")),
            *parameters.scenario(),
            table("TARGETS", tr("Targets"), tr("Substance"), tr("Target")),
            parameters.polygons("BOUNDARY", tr("Boundary")),
            parameters.polygons("EXTENTS", tr("Extents")),
            QgsProcessingParameterCrs("CRS", tr("CRS of the file"), optional=True),
            parameters.number("CELL", tr("Cell size (m)")),
            QgsProcessingParameterBoolean("LOAD", tr("Open the results"), True),
            QgsProcessingParameterFolderDestination("OUTPUT", tr("Results folder")),
        )
        self.addOutput(QgsProcessingOutputVectorLayer("ZONES", label("zones")))
        self.addOutput(QgsProcessingOutputNumber("VOLUME_M3", tr("Volume (m³)")))

    def perform(self, call: Call) -> dict[str, Any]:
        columns = {call.text(role.upper()): role for role in _ROLES if call.text(role.upper())}
        targets = {name: read_target(name, text) for name, text in _pairs(call, "TARGETS").items()}
        assessment = Assessment(
            file=call.text("FILE"),
            points=call.get("Source", "POINTS"),
            fields=call.get("Fields", "FIELDS"),
            columns={**columns, **_pairs(call, "COLUMNS")},
            medium=call.text("MEDIUM"),
            unit=call.text("UNIT"),
            boundary=call.get("Source", "BOUNDARY"),
            extents=call.get("Source", "EXTENTS"),
            standard=call.text("STANDARD"),
            land_use=call.text("LAND_USE"),
            targets={call.text("MEDIUM") or "soil": targets} if targets else {},
            crs=call.crs("CRS"),
            cell=call.number("CELL"),
        )
        out = fresh_folder(call.path("FileOutput", "OUTPUT"), "run")
        run_staged(assessment.stage(out), out, call.watcher)
        self.finished_run = out if call.get("Boolean", "LOAD") else None
        return {
            "OUTPUT": str(out),
            "ZONES": f"{out / 'results.gpkg'}|layername=zones",
            "VOLUME_M3": FinishedRun.read(out).soil_volume(),
        }


def _pairs(call: Call, name: str) -> dict[str, str]:
    cells = [str(cell).strip() if cell or cell == 0 else "" for cell in call.get("Matrix", name)]
    return {key: value for key, value in zip(cells[::2], [*cells[1::2], ""]) if key}
