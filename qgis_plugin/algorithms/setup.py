"""Set up the engine where there is no window."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessingOutputString,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterFile,
)

from ..engine.choice import set_up, use_existing
from ..language import tr
from . import parameters
from .base import Call, EngineAlgorithm


class SetUp(EngineAlgorithm):
    """Install the engine, or choose one."""

    def displayName(self) -> str:
        return tr("Set up the engine")

    def shortHelpString(self) -> str:
        return tr(
            "The engine computes in its own Python environment, apart from QGIS. Installing it "
            "needs Python 3.11 or later, and downloads its libraries once. Without a mirror, pip "
            "follows your own configuration."
        )

    def initAlgorithm(self, configuration: Any = None) -> None:
        self.add(
            QgsProcessingParameterFile("PYTHON", tr("Python"), optional=True),
            QgsProcessingParameterBoolean(
                "EXISTING", tr("This Python already has the engine"), False
            ),
            parameters.word("MIRROR", tr("pip mirror")),
        )
        self.addOutput(QgsProcessingOutputString("ENGINE", tr("Engine")))

    def perform(self, call: Call) -> dict[str, Any]:
        if call.get("Boolean", "EXISTING"):
            return {"ENGINE": use_existing(call.text("PYTHON"), call.watcher)}
        return {"ENGINE": set_up(call.text("PYTHON"), call.text("MIRROR"), call.watcher)}
