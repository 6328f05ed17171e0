"""Qt widgets, set up the same way on every tab."""

from __future__ import annotations

from typing import Any, Callable, Iterable, Sequence

from qgis.PyQt.QtCore import QSize, Qt
from qgis.PyQt.QtWidgets import (
    QHBoxLayout,
    QHeaderView,
    QLabel,
    QPushButton,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)


class _ShortTable(QTableWidget):
    """A table that asks for only a few rows, so that a tab fits a laptop's screen."""

    def sizeHint(self) -> QSize:
        return QSize(0, 6 * self.fontMetrics().height())

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()


def button(title: str, action: Callable[[], Any]) -> QPushButton:
    """Return a button that calls a function without arguments."""
    widget = QPushButton(title)
    widget.clicked.connect(lambda: action())
    return widget


def row(*widgets: QWidget) -> QWidget:
    """Return widgets side by side."""
    holder = QWidget()
    layout = QHBoxLayout(holder)
    layout.setContentsMargins(0, 0, 0, 0)
    for widget in widgets:
        layout.addWidget(widget)
    return holder


def note(text: str = "") -> QLabel:
    """Return a paragraph that can be copied, and in which users' text is never markup."""
    widget = QLabel(text)
    widget.setTextFormat(Qt.TextFormat.PlainText)
    widget.setWordWrap(True)
    widget.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return widget


def say_in(widget: QLabel, text: str, is_alarm: bool = False) -> None:
    """Set a paragraph's text."""
    widget.setText(text)
    widget.setStyleSheet("background: #fddbc7; color: #67001f; padding: 4px" if is_alarm else "")


def table(*headings: str) -> QTableWidget:
    """Return a table whose first column takes the spare width."""
    widget = _ShortTable(0, len(headings))
    widget.setHorizontalHeaderLabels(headings)
    widget.verticalHeader().hide()
    widget.verticalHeader().setDefaultSectionSize(widget.fontMetrics().height() + 6)
    widget.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
    widget.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
    widget.setWordWrap(False)
    return widget


def fill(widget: QTableWidget, rows: Sequence[Sequence[str]], numbers: Iterable[int] = ()) -> None:
    """Replace a table's rows with read-only cells; the columns in `numbers` align right."""
    right = set(numbers)
    widget.setRowCount(0)
    widget.setRowCount(len(rows))
    for line, cells in enumerate(rows):
        for column, text in enumerate(cells):
            item = QTableWidgetItem(text)
            item.setFlags(item.flags() & ~Qt.ItemFlag.ItemIsEditable)
            if column in right:
                item.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
            widget.setItem(line, column, item)


def offer(box: Any, choices: Iterable[tuple[str, Any]]) -> None:
    """Replace a combo box's titles and values quietly, and keep its choice if that remains."""
    chosen = box.currentText()
    box.blockSignals(True)
    box.clear()
    for title, value in choices:
        box.addItem(title, value)
    box.setCurrentIndex(max(box.findText(chosen), 0))
    box.setSizeAdjustPolicy(box.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.blockSignals(False)
