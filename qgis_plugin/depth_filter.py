"""Draw only the features of one depth layer."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsRuleBasedRenderer

from .finished_run import Depth

_MARK = "spatialrisk"


def draw_only(layer: Any, depth: Depth) -> None:
    """Put a layer's style under one rule for the depth.

    A provider filter would hide the rest from totals too, and cannot change while editing. In
    QGIS 3.22 it also reopens a GeoPackage for writing, after which extents and counts fail.
    """
    renderer = QgsRuleBasedRenderer.convertFromRenderer(layer.renderer())
    if renderer is None:
        return
    root = renderer.rootRule()
    if [rule.description() for rule in root.children()] != [_MARK]:
        holder = QgsRuleBasedRenderer.Rule(None, description=_MARK)
        rules = [rule.clone() for rule in root.children()]
        for _ in rules:
            root.removeChildAt(0)
        if len(rules) == 1 and rules[0].symbol() and not rules[0].filterExpression():
            holder.setSymbol(rules[0].symbol().clone())
            rules = []
        for rule in rules:
            holder.appendChild(rule)
        root.appendChild(holder)
    root.children()[0].setFilterExpression(depth.condition())
    root.children()[0].setLabel(depth.title())
    layer.setRenderer(renderer)
    layer.triggerRepaint()
