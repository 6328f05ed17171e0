"""A small chart of points and one line. QGIS does not always come with matplotlib."""

from __future__ import annotations

import math
from typing import Any, Sequence

from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QPainter, QPen, QPolygonF
from qgis.PyQt.QtWidgets import QWidget

from ..language import tr


def _ticks(values: Sequence[float], logarithmic: bool) -> list[float]:
    """Return round positions that span the values: powers of ten, or steps from zero."""
    if logarithmic:
        low, high = math.floor(min(values)), math.floor(max(values)) + 1
        stride = math.ceil((high - low) / 4)
        return list(range(low, high + stride, stride))
    low_end, high_end = min(0, *values), max(0, *values)
    rough = (high_end - low_end or 1) / 5
    power = 10 ** math.floor(math.log10(rough))
    step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= rough)
    return [i * step for i in range(math.floor(low_end / step), math.floor(high_end / step) + 2)]


class Chart(QWidget):
    """Points and a line on two axes."""

    def __init__(self, across: str, upward: str) -> None:
        super().__init__()
        self._titles = across, upward
        self.setMinimumHeight(140)
        self.plot([], [])

    def plot(
        self,
        points: Sequence[tuple[float, float]],
        line: Sequence[tuple[float, float]],
        logarithmic: bool = False,
    ) -> None:
        """Replace what is drawn."""
        scale: Any = math.log10 if logarithmic else float
        self.points = [(scale(across), scale(upward)) for across, upward in points]
        self._line = [(scale(across), scale(upward)) for across, upward in line]
        self._logarithmic = logarithmic
        self.update()

    def paintEvent(self, event: Any) -> None:
        painter = QPainter(self)
        try:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.fillRect(self.rect(), QColor("white"))
            painter.setPen(QColor("#333333"))
            if self.points:
                self._draw(painter)
            else:
                painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, tr("Nothing to plot"))
        finally:
            painter.end()

    def _draw(self, painter: QPainter) -> None:
        em, centre = self.fontMetrics().height(), Qt.AlignmentFlag.AlignCenter
        frame = QRectF(4 * em, 0.7 * em, self.width() - 5.4 * em, self.height() - 3.1 * em)
        across, upward = (
            _ticks(axis, self._logarithmic) for axis in zip(*self.points, *self._line)
        )

        def place(first: float, second: float) -> QPointF:
            return QPointF(
                frame.left() + frame.width() * (first - across[0]) / (across[-1] - across[0]),
                frame.bottom() - frame.height() * (second - upward[0]) / (upward[-1] - upward[0]),
            )

        def text(tick: float) -> str:
            return f"{10.0**tick if self._logarithmic else tick:g}"

        for tick in across:
            left = place(tick, upward[0]).x() - 2 * em
            painter.drawText(QRectF(left, frame.bottom(), 4 * em, em), centre, text(tick))
        for tick in upward:
            box = QRectF(0, place(across[0], tick).y() - em / 2, frame.left() - 4, em)
            painter.drawText(box, Qt.AlignmentFlag.AlignRight, text(tick))
        below = QRectF(frame.left(), frame.bottom() + 1.1 * em, frame.width(), em)
        painter.drawText(below, centre, self._titles[0])
        painter.rotate(-90)
        painter.drawText(QRectF(-self.height(), 2, self.height(), em), centre, self._titles[1])
        painter.rotate(90)
        painter.setPen(QColor("#e0e0e0"))
        for tick in across:
            painter.drawLine(place(tick, upward[0]), place(tick, upward[-1]))
        for tick in upward:
            painter.drawLine(place(across[0], tick), place(across[-1], tick))
        painter.setPen(QPen(QColor("#b2182b"), 1.5))
        painter.drawPolyline(QPolygonF([place(*point) for point in self._line]))
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(33, 102, 172, 190))
        for point in self.points:
            painter.drawEllipse(place(*point), 2.8, 2.8)
