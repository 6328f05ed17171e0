"""The Maps tab: one map of one layer, with its variogram and cross-validation."""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtWidgets import QComboBox, QVBoxLayout, QWidget

from ..finished_run import Depth
from ..language import tr
from ..result_layers import ResultLayers
from ..wording import figure, label
from .chart import Chart
from .widgets import fill, note, offer, row, table


class MapsPage(QWidget):
    """Choose a substance and a quantity. Both are kept from layer to layer."""

    def __init__(self) -> None:
        super().__init__()
        self._shown: tuple[ResultLayers, Depth] | None = None
        self.substance, self.quantity = QComboBox(), QComboBox()
        self.model = note()
        self.variogram = Chart(tr("Distance (m)"), tr("Semivariance"))
        self.validation = Chart(tr("Measured"), tr("Predicted"))
        self.scores = table(tr("Cross-validation"), tr("RMSE"), tr("Misclassified"))
        layout = QVBoxLayout(self)
        layout.addWidget(row(self.substance, self.quantity))
        layout.addWidget(self.model)
        for widget in (self.variogram, self.validation, self.scores):
            layout.addWidget(widget, 1)
        self.substance.currentIndexChanged.connect(self._refresh)
        self.quantity.currentIndexChanged.connect(self._refresh)

    def show_depth(self, layers: ResultLayers, depth: Depth) -> None:
        """Show another layer, or another run."""
        self._shown = layers, depth
        names = layers.run.substances(depth)
        offer(self.substance, [(layers.run.substance(name), name or "") for name in names])
        self._refresh()

    def _refresh(self, *_: Any) -> None:
        if self._shown is None:
            return
        layers, depth = self._shown
        substance = self.substance.currentData() or None
        rasters = {
            one["quantity"]: one
            for one in layers.run.rows("rasters", depth)
            if one["substance"] == substance
        }
        quantities = sorted(rasters, key=lambda quantity: quantity != "exceedance")
        offer(self.quantity, [(label(quantity), quantity) for quantity in quantities])
        layers.show(depth, rasters.get(self.quantity.currentData()))
        fits = layers.run.rows("interpolations", depth)
        self._plot(next((fit for fit in fits if fit["substance"] == substance), {}))

    def _plot(self, fit: dict[str, Any]) -> None:
        def curve(key: str) -> list[tuple[float, float]]:
            found = fit.get(key) or {}
            return _pairs(found.get("distance"), found.get("semivariance"))

        self.variogram.plot(curve("empirical"), curve("model_curve"))
        pairs = _pairs(fit.get("observed"), fit.get("predicted"))
        values = [value for pair in pairs for value in pair] or [0.0]
        low, high = min(values), max(values)
        self.validation.plot(pairs, [(low, low), (high, high)], low > 0 and high > 20 * low)
        scores = [
            (label(score["method"]), figure(score["rmse"]), figure(score["misclassified"]))
            for score in fit.get("scores") or []
        ]
        fill(self.scores, scores, numbers=[1, 2])
        text = label(fit["method"]) if fit else tr("Choose a substance to see how it was mapped.")
        if fit.get("variogram"):
            text = tr(
                "{method} of {count} samples; {transform}; {model}, nugget {nugget:.3g}, partial "
                "sill {partial_sill:.3g}, range {range:,.0f} m.",
                **{**fit["variogram"], "model": label(fit["variogram"]["model"])},
                method=text,
                count=fit["samples"],
                transform=label(fit["transform"]),
            )
        self.model.setText(text)


def _pairs(first: list[Any] | None, second: list[Any] | None) -> list[tuple[float, float]]:
    return [pair for pair in zip(first or [], second or []) if None not in pair]
