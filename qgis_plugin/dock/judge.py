"""Ask the engine about the extents, each time that editing pauses."""

from __future__ import annotations

from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ..engine.choice import current_engine
from ..engine.process import EngineError, Watcher
from ..language import tr
from ..snapshot import write_snapshot
from .jobs import Job

_PAUSE_MS = 400


class Judge(QObject):
    """Only the latest question is answered: a new one ends the engine's work on the last."""

    answered = pyqtSignal(object, str)

    def __init__(self) -> None:
        super().__init__()
        self._job: Job | None = None
        self._question: tuple[Path, Any] | None = None
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._start)

    def ask(self, run: Path, layer: Any) -> None:
        """Emit `answered` with a verdict or an error, once the layer has been still."""
        self.stop()
        self._question = run, layer
        self._timer.start(_PAUSE_MS)

    def stop(self) -> None:
        """Drop the question."""
        self._timer.stop()
        if self._job is not None:
            self._job.abandon()
        self._job = self._question = None

    def _start(self) -> None:
        if self._question is None:
            return
        run, layer = self._question
        scratch = TemporaryDirectory(prefix="spatialrisk-")
        try:
            file = write_snapshot(layer, Path(scratch.name) / "extents.gpkg")
        except (EngineError, OSError) as error:
            self.answered.emit(None, str(error))
            return

        def work(watcher: Watcher) -> Any:
            with scratch:
                return current_engine(watcher).ask(["volume", run, file], watcher)

        self._job = Job(tr("Checking the extents…"), work, self._finish).start()

    def _finish(self, job: Job) -> None:
        self._job = None
        self.answered.emit(job.result, job.error or ("" if job.succeeded else tr("Cancelled.")))
