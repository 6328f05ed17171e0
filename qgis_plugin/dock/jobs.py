"""Work in the background, with its progress, its Cancel button and its errors."""

from __future__ import annotations

import traceback
from typing import Any, Callable

from qgis.core import QgsApplication, QgsTask
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QProgressBar, QVBoxLayout, QWidget

from ..engine.process import Cancelled, EngineError, Watcher
from ..language import tr
from .widgets import button, note, row, say_in

# Python must hold a task for as long as QGIS runs it, even after the panel has gone.
_running: set[Job] = set()


class Job(QgsTask):
    """A function in another thread. `then` gets the job in the main thread when it ends."""

    said = pyqtSignal(str)

    def __init__(
        self, title: str, work: Callable[[Watcher], Any], then: Callable[[Job], None]
    ) -> None:
        super().__init__(title)
        self._work, self.then = work, then
        self.result: Any = None
        self.error = ""
        self.succeeded = False

    def start(self) -> Job:
        """Hand the job to QGIS."""
        _running.add(self)
        QgsApplication.taskManager().addTask(self)
        return self

    def abandon(self) -> None:
        """Cancel, and tell nobody."""
        self.then = lambda job: None
        self.cancel()

    def run(self) -> bool:
        try:
            self.result = self._work(Watcher(self._progress, cancelled=self.isCanceled))
            self.succeeded = True
        except Cancelled:
            pass
        except (EngineError, OSError) as error:
            self.error = str(error)
        except Exception:
            self.error = traceback.format_exc()
        # The panel reports failures; False would add a system notification to each.
        return True

    def finished(self, result: bool) -> None:
        _running.discard(self)
        self.then(self)

    def _progress(self, fraction: float, message: str) -> None:
        self.setProgress(100 * fraction)
        self.said.emit(message)


class JobBar(QWidget):
    """The foot of the panel. It runs one job at a time."""

    busy = pyqtSignal(bool)

    def __init__(self) -> None:
        super().__init__()
        self.job: Job | None = None
        self.message = note()
        self.bar = QProgressBar()
        self.cancel_button = button(tr("Cancel"), self.cancel)
        self._progress_row = row(self.bar, self.cancel_button)
        self._progress_row.hide()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self._progress_row)
        layout.addWidget(self.message)

    def start(
        self, title: str, work: Callable[[Watcher], Any], then: Callable[[Any], None]
    ) -> None:
        """Run `work`, and give its result to `then` if it succeeds."""

        def finish(job: Job) -> None:
            self._set_job(None)
            self.say(job.error or ("" if job.succeeded else tr("Cancelled.")), bool(job.error))
            if job.succeeded:
                self.attempt(lambda: then(job.result))

        job = Job(title, work, finish)
        job.progressChanged.connect(self._advance)
        job.said.connect(self.say)
        self._set_job(job)
        self.say(title)
        job.start()

    def attempt(self, action: Callable[[], None]) -> None:
        """Do something now, and show why it failed if it does."""
        try:
            action()
        except (EngineError, OSError) as error:
            self.say(str(error), True)

    def say(self, text: str, is_error: bool = False) -> None:
        """Show a message."""
        say_in(self.message, text, is_error)

    def cancel(self) -> None:
        """Stop the job, and its child process."""
        if self.job is not None:
            self.job.cancel()

    def _advance(self, percent: float) -> None:
        self.bar.setValue(int(percent))

    def _set_job(self, job: Job | None) -> None:
        self.job = job
        self.bar.setValue(0)
        self._progress_row.setVisible(job is not None)
        self.busy.emit(job is not None)
