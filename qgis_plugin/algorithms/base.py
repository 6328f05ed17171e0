"""What every algorithm shares: progress, cancelling, errors, and reading its parameters."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from qgis.core import QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingException

from ..engine.choice import current_engine
from ..engine.process import Cancelled, EngineError, Watcher
from ..language import tr
from ..snapshot import write_snapshot


@dataclass(frozen=True)
class Call:
    """One execution of an algorithm."""

    algorithm: Any
    parameters: dict[str, Any]
    context: Any
    watcher: Watcher
    scratch: Path

    def get(self, kind: str, name: str) -> Any:
        """Return a parameter through QGIS's `parameterAs<kind>`."""
        return getattr(self.algorithm, "parameterAs" + kind)(self.parameters, name, self.context)

    def text(self, name: str) -> str:
        """Return a text, or an empty one."""
        return self.get("String", name).strip()

    def number(self, name: str) -> float | None:
        """Return a number, or None if it is not given."""
        return self.get("Double", name) if self.text(name) else None

    def crs(self, name: str) -> str:
        """Return a coordinate system as the engine takes it, or an empty text."""
        crs = self.get("Crs", name)
        return crs.authid() if crs.authid().startswith("EPSG:") else crs.toWkt()

    def path(self, kind: str, name: str) -> Path:
        """Return a file or folder."""
        return Path(self.get(kind, name)).absolute()

    def vector_file(self, name: str) -> Path | None:
        """Return a copy of a layer that the engine can read, or None if none is given."""
        source = self.get("Source", name)
        file = self.scratch / f"{name.lower()}.gpkg"
        return None if source is None else write_snapshot(source, file)

    def raster_file(self, name: str) -> Path:
        """Return the file behind a raster layer."""
        layer = self.get("RasterLayer", name)
        if layer is None or not Path(layer.source()).is_file():
            raise EngineError(tr("This raster is not a file. Export it as a GeoTIFF first."))
        return Path(layer.source()).absolute()

    def job(self, *arguments: Any) -> dict[str, Any]:
        """Run a command of the engine."""
        return current_engine(self.watcher).job(arguments, self.watcher)

    def load(self, source: str, title: str, output: str) -> None:
        """Have QGIS load a further result when the algorithm ends."""
        details = QgsProcessingContext.LayerDetails(title, self.context.project(), output)
        details.forceName = True
        self.context.addLayerToLoadOnCompletion(source, details)

    def layer_of(self, file: str, name: str) -> str:
        """Return one layer of a GeoPackage, and have QGIS load that one in place of the file."""
        source = f"{file}|layername={name}"
        waiting = self.context.layersToLoadOnCompletion()
        if file in waiting:
            waiting[source] = waiting.pop(file)
            self.context.setLayersToLoadOnCompletion(waiting)
        return source


class EngineAlgorithm(QgsProcessingAlgorithm):
    """An algorithm whose name is its class's. It implements `perform`."""

    finished_run: Path | None = None

    def name(self) -> str:
        return type(self).__name__.lower()

    def createInstance(self) -> EngineAlgorithm:
        return type(self)()

    def add(self, *parameters: Any) -> None:
        """Add parameters, in order."""
        for parameter in parameters:
            self.addParameter(parameter)

    def perform(self, call: Call) -> dict[str, Any]:
        """Do the work, and return the outputs."""
        raise NotImplementedError

    def processAlgorithm(
        self, parameters: dict[str, Any], context: Any, feedback: Any
    ) -> dict[str, Any]:
        def progress(fraction: float, message: str) -> None:
            feedback.setProgressText(message)
            feedback.setProgress(100 * fraction)

        watcher = Watcher(progress, feedback.pushWarning, feedback.isCanceled)
        try:
            with TemporaryDirectory(prefix="spatialrisk-") as scratch:
                return self.perform(Call(self, parameters, context, watcher, Path(scratch)))
        except Cancelled:
            return {}
        except (EngineError, OSError) as error:
            message = str(error)
        raise QgsProcessingException(message)

    def postProcessAlgorithm(self, context: Any, feedback: Any) -> dict[str, Any]:
        if self.finished_run is not None:
            self.provider().show_run(self.finished_run)
        return {}
