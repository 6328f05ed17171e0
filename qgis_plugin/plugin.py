"""What QGIS loads and unloads: the provider, and with a window, the dock."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import Qt

from .algorithms.provider import Provider
from .language import follow_locale, tr


class Plugin:
    """The plugin."""

    def __init__(self, iface: Any) -> None:
        follow_locale(QgsApplication.locale())
        self.iface = iface
        self.provider: Any = None
        self.dock: Any = None

    def initProcessing(self) -> None:
        if self.provider is None:
            self.provider = Provider(self._show_run)
            QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        from .dock.panel import Panel

        self.initProcessing()
        self.dock = Panel(self.iface)
        self.dock.engine_page.changed.connect(self.provider.refreshAlgorithms)
        self.iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self.dock)
        action = self.dock.toggleViewAction()
        action.setIcon(self.provider.icon())
        self.iface.addToolBarIcon(action)
        self.iface.addPluginToMenu(tr("Spatial Risk"), action)

    def unload(self) -> None:
        if self.dock is not None:
            self.dock.shut_down()
            self.iface.removeToolBarIcon(self.dock.toggleViewAction())
            self.iface.removePluginMenu(tr("Spatial Risk"), self.dock.toggleViewAction())
            self.iface.removeDockWidget(self.dock)
            self.dock.deleteLater()
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(self.provider)
        self.dock = self.provider = None

    def _show_run(self, folder: Path) -> None:
        if self.dock is not None:
            self.dock.open_run(folder)
