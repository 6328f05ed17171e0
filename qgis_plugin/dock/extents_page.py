"""The Extents tab: draw, see what is left outside, and export."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsProject, QgsVectorLayer
from qgis.gui import QgsCheckableComboBox
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QFileDialog, QVBoxLayout, QWidget

from ..assessment import DELIVERABLES, export_command, numbered_folder, run_staged
from ..engine.choice import current_engine
from ..engine.process import EngineError
from ..finished_run import Depth
from ..language import tr
from ..result_layers import ResultLayers, add_to
from ..wording import figure, label
from .drawing import focus, measure
from .highlights import Highlights
from .jobs import JobBar
from .judge import Judge
from .widgets import button, fill, note, row, say_in, table

_EDITS = ("layerModified", "afterRollBack", "afterCommitChanges", "subsetStringChanged")


class ExtentsPage(QWidget):
    """The extents are the user's own file. They outlive each run, and are judged by the latest."""

    def __init__(self, iface: Any, jobs: JobBar) -> None:
        super().__init__()
        self._iface, self._jobs = iface, jobs
        self._layers: ResultLayers | None = None
        self._depth: Depth | None = None
        self._crs = QgsCoordinateReferenceSystem()
        self.layer: Any = None
        self.verdict: dict[str, Any] | None = None
        self.highlights = Highlights(iface.mapCanvas())
        self._judge = Judge()
        self._judge.answered.connect(self._show_verdict)
        # One edit can send many signals.
        self._soon = QTimer(self)
        self._soon.setSingleShot(True)
        self._soon.timeout.connect(self._measure)
        self.sizes = table(tr("Extent"), tr("Layer"), tr("Area (m²)"), tr("Volume (m³)"))
        self.total, self.judgement = note(), note()
        self.outside = table(tr("Location"), tr("Layer"), tr("Substance"), tr("Result"))
        self.deliverables = QgsCheckableComboBox()
        self.deliverables.addItems([label(name) for name in DELIVERABLES])
        self.deliverables.setDefaultText(tr("The usual deliverables"))
        self.export_button = button(tr("Export"), lambda: jobs.attempt(self._export))
        edit = button(tr("Edit extents…"), self._choose_file)
        export = row(self.deliverables, self.export_button)
        layout = QVBoxLayout(self)
        for widget in (edit, self.sizes, self.total, self.judgement, self.outside, export):
            layout.addWidget(widget)
        for widget in (edit, export):
            jobs.busy.connect(widget.setDisabled)

    def show_depth(self, layers: ResultLayers, depth: Depth) -> None:
        """Follow another layer, or another run."""
        is_new = layers is not self._layers
        self._layers, self._depth = layers, depth
        if is_new:
            self._crs = QgsVectorLayer(
                f"{layers.run.folder / 'results.gpkg'}|layername=boundary"
            ).crs()
            self._measure()
        if self.layer is not None:
            focus(self.layer, depth)
        self.highlights.show(self.verdict, depth, self._crs)

    def edit(self, file: Path) -> None:
        """Edit a file of extents. If there is none yet, copy the zones into it."""
        if file.exists():
            self._jobs.attempt(lambda: self._open(file))
        elif self._layers is not None:
            command = ["extents", self._layers.run.folder, f"--out={file}"]
            self._jobs.start(
                tr("Copying the zones"),
                lambda watcher: current_engine(watcher).job(command, watcher),
                lambda _: self._open(file),
            )

    def watch(self, layer: Any) -> None:
        """Follow a layer's edits, or with None, stop."""
        if self.layer is not None:
            for name in _EDITS:
                getattr(self.layer, name).disconnect(self._edited)
            self.layer.willBeDeleted.disconnect(self._forget)
        self.layer = layer
        if layer is not None:
            for name in _EDITS:
                getattr(layer, name).connect(self._edited)
            layer.willBeDeleted.connect(self._forget)
            QgsProject.instance().writeEntry("spatialrisk", "extents", layer.id())
            if self._depth is not None:
                focus(layer, self._depth)
        self._measure()

    def _forget(self) -> None:
        # The layer is already half destroyed, and takes its connections with it.
        self.layer = None
        self._measure()

    def _choose_file(self) -> None:
        if self._layers is None:
            return
        name, _ = QFileDialog.getSaveFileName(
            self,
            tr("Name a new file for the extents, or choose yours to carry on"),
            str(self._layers.run.folder.parent / "extents.gpkg"),
            "GeoPackage (*.gpkg)",
            options=QFileDialog.Option.DontConfirmOverwrite,
        )
        if name:
            self.edit(Path(name if name.lower().endswith(".gpkg") else name + ".gpkg"))

    def _open(self, file: Path) -> None:
        if file.name == "results.gpkg" and file.with_name("summary.json").exists():
            raise EngineError(tr("That file belongs to a run. Name a file of your own."))
        project, source = QgsProject.instance(), f"{file}|layername=zones"
        loaded = [one for one in project.mapLayers().values() if one.source() == source]
        layer = loaded[0] if loaded else QgsVectorLayer(source, tr("Extents"))
        if not layer.isValid():
            raise EngineError(tr("{file} has no layer named zones. Name a new file.", file=file))
        if not loaded:
            node = add_to(project, project.layerTreeRoot(), layer, 0)
            node.setCustomProperty("spatialrisk/above", True)
        zones = self._layers.vector("zones") if self._layers else None
        if zones is not None:
            project.layerTreeRoot().findLayer(zones).setItemVisibilityChecked(False)
        self.watch(layer)
        self._iface.setActiveLayer(layer)
        layer.startEditing()
        self._iface.actionVertexToolActiveLayer().trigger()

    def _edited(self) -> None:
        self._soon.start(0)

    def _measure(self) -> None:
        self._judge.stop()
        self._show_verdict(None, "")
        if self.layer is None or self._layers is None:
            fill(self.sizes, [])
            self.total.clear()
            return
        sizes = measure(self.layer, self._crs)
        rows = [
            (
                one.name,
                one.depth.title(),
                f"{one.area:,.1f}",
                "" if one.volume is None else f"{one.volume:,.1f}",
            )
            for one in sizes
        ]
        fill(self.sizes, rows, numbers=[2, 3])
        volume = sum(one.volume or 0.0 for one in sizes)
        self.total.setText(tr("Sum of the polygons: {volume:,.1f} m³", volume=volume))
        say_in(self.judgement, tr("Checking the extents…"))
        self._judge.ask(self._layers.run.folder, self.layer)

    def _show_verdict(self, verdict: dict[str, Any] | None, error: str) -> None:
        self.verdict = verdict
        self.highlights.show(verdict, self._depth, self._crs)
        if verdict is None or self._layers is None:
            fill(self.outside, [])
            say_in(self.judgement, error, bool(error))
            return
        text = tr(
            "With overlaps counted once: {volume_m3:,.1f} m³\nExceeding soil left outside: "
            "{left_outside_m3:,.1f} m³\nExceeding samples left outside: {samples_outside}",
            **verdict,
        )
        say_in(
            self.judgement, "\n".join([text, *verdict["warnings"]]), verdict["samples_outside"] > 0
        )
        rows = [
            (
                str(sample["location"])
                if sample["wkt"]
                else tr("{location} (no coordinates)", location=sample["location"]),
                Depth.of(sample).title(),
                self._layers.run.substance(sample["substance"]),
                f"{figure(sample['value'])} {sample['unit']}",
            )
            for sample in sorted(verdict["samples"], key=lambda one: not one["wkt"])
        ]
        fill(self.outside, rows, numbers=[3])

    def _export(self) -> None:
        if self._layers is None:
            return
        run = self._layers.run.folder
        out = numbered_folder(run.parent, "export")
        only = [name for name in DELIVERABLES if label(name) in self.deliverables.checkedItems()]
        command = export_command(run, out, self.layer, only)
        self._jobs.start(
            tr("Export the deliverables"),
            lambda watcher: run_staged(command, out, watcher),
            lambda _: self._jobs.say(tr("The deliverables are in {folder}", folder=out)),
        )
