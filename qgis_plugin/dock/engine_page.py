"""The Engine tab."""

from __future__ import annotations

from qgis.gui import QgsFileWidget
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QFormLayout, QLineEdit, QWidget

from ..engine.choice import plugin_version, remembered, set_up, use_existing
from ..language import tr
from .jobs import JobBar
from .widgets import button, note, row, say_in


class EnginePage(QWidget):
    """Install the engine, or point at one."""

    changed = pyqtSignal()

    def __init__(self, jobs: JobBar) -> None:
        super().__init__()
        self._jobs = jobs
        self.status = note()
        self.python = QgsFileWidget()
        self.python.lineEdit().setPlaceholderText(tr("Automatic"))
        self.mirror = QLineEdit()
        self.mirror.setPlaceholderText(tr("As pip is configured"))
        self.install_button = button(tr("Install"), self._install)
        self.existing_button = button(tr("This Python already has the engine"), self._use_existing)
        buttons = row(self.install_button, self.existing_button)
        jobs.busy.connect(buttons.setDisabled)
        form = QFormLayout(self)
        form.addRow(self.status)
        form.addRow(
            note(
                tr(
                    "The engine computes in its own Python environment, apart from QGIS. "
                    "Installing it needs Python 3.11 or later, and downloads its libraries once. "
                    "Without a mirror, pip follows your own configuration."
                )
            )
        )
        form.addRow(tr("Python"), self.python)
        form.addRow(tr("pip mirror"), self.mirror)
        form.addRow(buttons)
        self.changed.connect(self._describe)
        self._describe()

    def is_ready(self) -> bool:
        """Whether an engine of the plugin's version has been set up."""
        return remembered().get("version") == plugin_version()

    def _describe(self) -> None:
        engine = remembered()
        if self.is_ready():
            text = tr("Engine {version} is ready.", version=engine["version"])
        elif engine:
            text = tr("The plugin's version has changed. Install the engine again.")
        else:
            text = tr("The engine is not installed yet.")
        say_in(self.status, text, not self.is_ready())
        self.status.setToolTip(engine.get("python", ""))

    def _install(self) -> None:
        python, mirror = self.python.filePath(), self.mirror.text().strip()
        self._jobs.start(
            tr("Set up the engine"),
            lambda watcher: set_up(python, mirror, watcher),
            lambda _: self.changed.emit(),
        )

    def _use_existing(self) -> None:
        python = self.python.filePath()
        if not python:
            self._jobs.say(tr("Choose the Python first."), True)
            return
        self._jobs.start(
            tr("Checking the engine"),
            lambda watcher: use_existing(python, watcher),
            lambda _: self.changed.emit(),
        )
