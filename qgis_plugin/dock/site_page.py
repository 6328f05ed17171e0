"""The Site tab: samples, standard, land use and targets."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsMapLayerProxyModel, QgsProject
from qgis.gui import QgsFileWidget, QgsMapLayerComboBox, QgsProjectionSelectionWidget
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QDoubleSpinBox, QFileDialog, QFormLayout, QWidget

from ..assessment import MEDIA, Assessment, numbered_folder, run_staged
from ..engine.choice import remembered
from ..language import language, tr
from ..wording import label
from .jobs import JobBar
from .targets_table import TargetsTable
from .widgets import button, fill, offer, row, table

_ROLES = ("ignore", "location", "top", "bottom", "depth")
_UNITS = ("mg/kg", "µg/kg", "mg/L", "µg/L", "mg/m³", "µg/m³")


class SitePage(QWidget):
    """Choose what to assess, and run it."""

    finished = pyqtSignal(object)

    def __init__(self, jobs: JobBar) -> None:
        super().__init__()
        self._jobs = jobs
        self.source = QComboBox()
        self.source.addItems([tr("Point layer"), tr("Lab file or site file")])
        self.points, self.boundary = QgsMapLayerComboBox(), QgsMapLayerComboBox()
        self.points.setFilters(QgsMapLayerProxyModel.Filter.PointLayer)
        self.boundary.setFilters(QgsMapLayerProxyModel.Filter.PolygonLayer)
        self.boundary.setAllowEmptyLayer(True)
        self.boundary.setLayer(None)
        self.fields = table(tr("Field"), tr("Read as (or type a substance)"))
        self.file, self.folder = QgsFileWidget(), QgsFileWidget()
        self.folder.setStorageMode(QgsFileWidget.StorageMode.GetDirectory)
        self.folder.lineEdit().setPlaceholderText(tr("Beside the file or project"))
        self.crs = QgsProjectionSelectionWidget()
        self.crs.setOptionVisible(QgsProjectionSelectionWidget.CrsOption.CrsNotSet, True)
        self.crs.setNotSetText(tr("CRS: as the file says"))
        self.medium, self.unit = QComboBox(), QComboBox()
        offer(self.medium, [(tr("Automatic"), ""), *((label(name), name) for name in MEDIA)])
        offer(self.unit, [(tr("Automatic"), ""), *((unit, unit) for unit in _UNITS)])
        self.standard, self.land_use = QComboBox(), QComboBox()
        self.cell = QDoubleSpinBox()
        self.cell.setMaximum(10_000)
        self.cell.setSpecialValueText(tr("Automatic"))
        self.targets = TargetsTable()
        self.run_button = button(tr("Run"), lambda: jobs.attempt(self._run))
        self._lay_out()
        self.source.currentIndexChanged.connect(self._show_source)
        self.file.fileChanged.connect(self._show_source)
        self.points.layerChanged.connect(self._list_fields)
        self.standard.currentIndexChanged.connect(self._list_land_uses)
        self._show_source()
        self._list_fields()
        self.list_standards()

    def _lay_out(self) -> None:
        form = QFormLayout(self)
        form.addRow(label("samples"), self.source)
        for widget in (self.points, self.fields, self.file, self.crs):
            form.addRow(widget)
        form.addRow(tr("Medium, unit"), row(self.medium, self.unit))
        form.addRow(tr("Boundary"), self.boundary)
        form.addRow(tr("Standard"), self.standard)
        form.addRow(tr("Land use"), self.land_use)
        form.addRow(tr("Cell size (m)"), self.cell)
        form.addRow(tr("Results folder"), self.folder)
        form.addRow(self.targets.widget)
        add = button(tr("Add a target"), self.targets.add_row)
        buttons = row(add, button(tr("Open results…"), self._open), self.run_button)
        self._jobs.busy.connect(buttons.setDisabled)
        form.addRow(buttons)

    def list_standards(self) -> None:
        """Offer the standards that the engine has."""
        standards = remembered().get("standards", [])
        titles = [(one["title"][language()], one["name"]) for one in standards]
        offer(self.standard, [(tr("The site file's, or the default"), ""), *titles])
        self._list_land_uses()

    def _list_land_uses(self, *_: Any) -> None:
        standards = remembered().get("standards", [])
        chosen = [one for one in standards if one["name"] == self.standard.currentData()]
        titles: dict[str, str] = {}
        for standard in chosen or standards:
            for use in standard["land_uses"]:
                titles.setdefault(use["name"], use["label"][language()])
        uses = [(title, name) for name, title in titles.items()]
        offer(self.land_use, [(tr("The site file's, or the default"), ""), *uses])

    def _show_source(self, *_: Any) -> None:
        from_file = self.source.currentIndex() == 1
        for widget in (self.points, self.fields):
            widget.setVisible(not from_file)
        for widget in (self.file, self.crs):
            widget.setVisible(from_file)
        is_site_file = from_file and self.file.filePath().lower().endswith(".toml")
        self.medium.parentWidget().setDisabled(is_site_file)

    def _list_fields(self, *_: Any) -> None:
        layer = self.points.currentLayer()
        names = [] if layer is None else layer.fields().names()
        names = [name for name in names if name.lower() != "fid"]
        fill(self.fields, [[name] for name in names])
        for line in range(len(names)):
            box = QComboBox()
            box.setEditable(True)
            offer(box, [(tr("Automatic"), ""), *((label(role), role) for role in _ROLES)])
            self.fields.setCellWidget(line, 1, box)

    def _columns(self) -> dict[str, str]:
        columns = {}
        for line in range(self.fields.rowCount()):
            box = self.fields.cellWidget(line, 1)
            listed = box.itemData(box.findText(box.currentText()))
            meaning = box.currentText().strip() if listed is None else listed
            if meaning:
                columns[self.fields.item(line, 0).text()] = meaning
        return columns

    def _assessment(self) -> Assessment:
        from_file, crs = self.source.currentIndex() == 1, self.crs.crs()
        system = crs.authid() if crs.authid().startswith("EPSG:") else crs.toWkt()
        return Assessment(
            file=self.file.filePath() if from_file else "",
            points=None if from_file else self.points.currentLayer(),
            columns={} if from_file else self._columns(),
            medium=self.medium.currentData(),
            unit=self.unit.currentData(),
            boundary=self.boundary.currentLayer(),
            standard=self.standard.currentData(),
            land_use=self.land_use.currentData(),
            targets=self.targets.own(self.medium.currentData() or "soil"),
            crs=system if from_file else "",
            cell=self.cell.value() or None,
        )

    def _run(self) -> None:
        assessment = self._assessment()
        home = QgsProject.instance().homePath() or Path.home()
        beside = Path(assessment.file).parent if assessment.file else Path(home)
        parent = Path(self.folder.filePath() or beside / "spatialrisk-results").absolute()
        out = numbered_folder(parent, "run")
        command = assessment.stage(out)
        self._jobs.start(
            tr("Assess a site"),
            lambda watcher: run_staged(command, out, watcher),
            self.finished.emit,
        )

    def _open(self) -> None:
        title = tr("Folder of a finished run")
        folder = QFileDialog.getExistingDirectory(self, title, self.folder.filePath())
        if folder:
            self.finished.emit(Path(folder))
