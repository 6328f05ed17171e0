"""A run in the layer tree. Most of its rasters are loaded only when they are asked for."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsRasterLayer, QgsVectorLayer

from .depth_filter import draw_only
from .finished_run import Depth, FinishedRun
from .wording import label

_RUN = "spatialrisk/run"
_SHOWN = ("samples", "zones", "boundary")
_VECTORS = ("corners", "boreholes", "samples", "zones", "pit", "unsupported", "boundary")
_BY_DEPTH = ("corners", "samples", "zones", "unsupported")


def add_to(project: Any, group: Any, layer: Any, position: int = -1) -> Any:
    """Put a layer in a group, folded, and return its node."""
    project.addMapLayer(layer, False)
    node = group.insertLayer(position, layer)
    node.setExpanded(False)
    return node


class ResultLayers:
    """One run's group. Layers are looked up each time, since the user may remove any."""

    def __init__(self, run: FinishedRun, project: Any) -> None:
        self.run, self._project = run, project
        self._vectors: dict[str, str] = {}
        self._rasters: dict[str, str] = {}
        root = project.layerTreeRoot()
        for group in root.findGroups():
            if group.customProperty(_RUN):
                group.setItemVisibilityChecked(group.customProperty(_RUN) == str(run.folder))
                group.setExpanded(group.itemVisibilityChecked())
        group = self._group()
        for node in group.findLayers():
            if node.customProperty(_RUN):
                found = self._vectors if node.customProperty(_RUN) in _VECTORS else self._rasters
                found[node.customProperty(_RUN)] = node.layerId()
        if not self._vectors:
            self._add_vectors(group)
            self._add_first_maps()

    def vector(self, name: str) -> Any:
        """Return a layer of results.gpkg, or None."""
        return self._project.mapLayer(self._vectors.get(name, ""))

    def show(self, depth: Depth, raster: dict[str, Any] | None) -> None:
        """Show one layer's zones and samples over one map."""
        for name in _BY_DEPTH:
            if self.vector(name) is not None:
                draw_only(self.vector(name), depth)
        wanted = self._raster(raster) if raster else None
        for identifier in self._rasters.values():
            node = self._project.layerTreeRoot().findLayer(identifier)
            if node is not None:
                node.setItemVisibilityChecked(identifier == wanted)
                node.setExpanded(identifier == wanted)
                if node.parent().customProperty(_RUN + "/depth"):
                    node.parent().setExpanded(node.parent().name() == depth.title())
                    node.parent().setItemVisibilityChecked(True)

    def _group(self) -> Any:
        root = self._project.layerTreeRoot()
        for group in root.findGroups():
            if group.customProperty(_RUN) == str(self.run.folder):
                return group
        # The extents stay above every run.
        above = [node.customProperty("spatialrisk/above") for node in root.children()]
        position = max((index + 1 for index, flag in enumerate(above) if flag), default=0)
        group = root.insertGroup(position, f"{self.run.summary['name']} · {self.run.folder.name}")
        group.setCustomProperty(_RUN, str(self.run.folder))
        return group

    def _add_vectors(self, group: Any) -> None:
        for name in _VECTORS:
            layer = QgsVectorLayer(
                f"{self.run.folder / 'results.gpkg'}|layername={name}", label(name)
            )
            if layer.isValid() and (name in _SHOWN or layer.featureCount()):
                layer.setReadOnly(True)
                node = add_to(self._project, group, layer)
                node.setItemVisibilityChecked(name in _SHOWN)
                node.setCustomProperty(_RUN, name)
                self._vectors[name] = layer.id()

    def _add_first_maps(self) -> None:
        shown = False
        # The map of all substances together comes first.
        for raster in sorted(self.run.summary["rasters"], key=lambda one: bool(one["substance"])):
            if raster["quantity"] == "exceedance":
                node = self._group().findLayer(self._raster(raster))
                node.setItemVisibilityChecked(not shown)
                shown = True

    def _raster(self, raster: dict[str, Any]) -> str:
        path = raster["path"]
        if self._project.mapLayer(self._rasters.get(path, "")) is None:
            title = Depth.of(raster).title()
            group = self._group().findGroup(title)
            if group is None:
                group = self._group().addGroup(title)
                group.setCustomProperty(_RUN + "/depth", True)
                group.setExpanded(False)
            name = f"{self.run.substance(raster['substance'])}: {label(raster['quantity'])}"
            layer = QgsRasterLayer(str(self.run.folder / path), name)
            add_to(self._project, group, layer).setCustomProperty(_RUN, path)
            self._rasters[path] = layer.id()
        return self._rasters[path]
