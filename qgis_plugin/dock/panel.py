"""The dock: the tabs, the depth layer that they share, and the job that is running."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsProject
from qgis.gui import QgsDockWidget
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QFrame,
    QPlainTextEdit,
    QScrollArea,
    QTabWidget,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from ..finished_run import FinishedRun
from ..language import language, tr
from ..result_layers import ResultLayers
from .engine_page import EnginePage
from .extents_page import ExtentsPage
from .jobs import JobBar
from .maps_page import MapsPage
from .site_page import SitePage
from .widgets import offer, row

SITE, MAPS, EXTENTS, WARNINGS, ENGINE = range(5)


class Panel(QgsDockWidget):
    """The panel. The project remembers its run and its extents."""

    def __init__(self, iface: Any) -> None:
        super().__init__(tr("Spatial Risk"))
        self.setObjectName("SpatialRisk")
        self._iface = iface
        self.layers: ResultLayers | None = None
        self.jobs = JobBar()
        self.site_page, self.maps_page = SitePage(self.jobs), MapsPage()
        self.extents_page = ExtentsPage(iface, self.jobs)
        self.engine_page = EnginePage(self.jobs)
        self.warnings = QPlainTextEdit()
        self.warnings.setReadOnly(True)
        self.depth = QComboBox()
        self.up_button = self._stepper(Qt.ArrowType.UpArrow, tr("Shallower"), -1)
        self.down_button = self._stepper(Qt.ArrowType.DownArrow, tr("Deeper"), 1)
        self._depth_row = row(self.depth, self.up_button, self.down_button)
        self.tabs = QTabWidget()
        self._lay_out()
        self.depth.currentIndexChanged.connect(self._show_depth)
        self.site_page.finished.connect(self.open_run)
        self.engine_page.changed.connect(self.site_page.list_standards)
        QgsProject.instance().cleared.connect(self._close_run)
        iface.projectRead.connect(self._restore)
        self._close_run()
        self.tabs.setCurrentIndex(SITE if self.engine_page.is_ready() else ENGINE)

    def _lay_out(self) -> None:
        for page, title in (
            (self.site_page, tr("Site")),
            (self.maps_page, tr("Maps")),
            (self.extents_page, tr("Extents")),
            (self.warnings, tr("Warnings")),
            (self.engine_page, tr("Engine")),
        ):
            area = QScrollArea()
            area.setWidgetResizable(True)
            area.setFrameShape(QFrame.Shape.NoFrame)
            area.setWidget(page)
            self.tabs.addTab(area, title)
        body = QWidget()
        body.setMinimumWidth(body.fontMetrics().averageCharWidth() * 56)
        layout = QVBoxLayout(body)
        for widget in (self._depth_row, self.tabs, self.jobs):
            layout.addWidget(widget, int(widget is self.tabs))
        self.setWidget(body)

    def open_run(self, folder: Path) -> None:
        """Load a finished run, and show it."""
        self.jobs.attempt(lambda: self._open(FinishedRun.read(folder)))

    def shut_down(self) -> None:
        """End every child process, and let go of QGIS."""
        if self.jobs.job is not None:
            self.jobs.job.abandon()
        self.extents_page.watch(None)
        self.extents_page.highlights.remove()
        QgsProject.instance().cleared.disconnect(self._close_run)
        self._iface.projectRead.disconnect(self._restore)

    def _open(self, run: FinishedRun) -> None:
        project, boundary = QgsProject.instance(), self.site_page.boundary.currentLayer()
        self.layers = ResultLayers(run, project)
        self.site_page.boundary.setLayer(boundary)
        project.writeEntry("spatialrisk", "run", project.writePath(run.folder.as_posix()))
        self.site_page.targets.show(run)
        notices = run.summary["notices"] + run.summary["zone_notices"]
        self.warnings.setPlainText("\n\n".join(notice[language()] for notice in notices))
        self.tabs.setTabText(WARNINGS, f"{tr('Warnings')} ({len(notices)})")
        offer(self.depth, [(depth.title(), None) for depth in run.depths()])
        self._enable(True)
        self._show_depth()
        self._bring_into_view(self.layers.vector("boundary"))
        self.jobs.say(tr("The zones hold {volume:,.0f} m³ of soil.", volume=run.soil_volume()))

    def _bring_into_view(self, boundary: Any) -> None:
        canvas = self._iface.mapCanvas()
        if boundary is not None:
            site = canvas.mapSettings().layerExtentToOutputExtent(boundary, boundary.extent())
            if not canvas.extent().intersects(site):
                canvas.zoomToFeatureExtent(site)

    def _restore(self) -> None:
        project = QgsProject.instance()
        folder, found = project.readEntry("spatialrisk", "run")
        if found:
            self.open_run(Path(project.readPath(folder)))
            self.extents_page.watch(
                project.mapLayer(project.readEntry("spatialrisk", "extents")[0])
            )

    def _close_run(self) -> None:
        self.layers = None
        self.depth.clear()
        self.site_page.targets.widget.setRowCount(0)
        self.tabs.setTabText(WARNINGS, tr("Warnings"))
        self._enable(False)

    def _enable(self, has_run: bool) -> None:
        self._depth_row.setVisible(has_run)
        for tab in (MAPS, EXTENTS, WARNINGS):
            self.tabs.setTabEnabled(tab, has_run)

    def _stepper(self, arrow: Any, title: str, step: int) -> QToolButton:
        def move() -> None:
            if 0 <= self.depth.currentIndex() + step < self.depth.count():
                self.depth.setCurrentIndex(self.depth.currentIndex() + step)

        widget = QToolButton()
        widget.setArrowType(arrow)
        widget.setToolTip(title)
        widget.clicked.connect(lambda: move())
        return widget

    def _show_depth(self, *_: Any) -> None:
        if self.layers is not None and self.depth.count():
            depth = self.layers.run.depths()[self.depth.currentIndex()]
            self.maps_page.show_depth(self.layers, depth)
            self.extents_page.show_depth(self.layers, depth)
