"""The last run's targets, and the user's own for the next."""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QHeaderView, QTableWidgetItem

from ..assessment import read_target
from ..finished_run import FinishedRun
from ..language import tr
from ..wording import figure, label
from .widgets import fill, table

OWN = 3
_KEY = Qt.ItemDataRole.UserRole


class TargetsTable:
    """A row for each substance and medium. An empty own target leaves it to the standard."""

    def __init__(self) -> None:
        self.widget = table(tr("Substance"), tr("Target"), tr("Basis"), tr("Your own"))
        self.widget.setWordWrap(True)
        self.widget.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)

    def show(self, run: FinishedRun) -> None:
        """List a run's targets."""
        targets = run.summary["targets"]
        several_uses = len({row["land_use"] for row in targets}) > 1
        rows = [
            (
                run.substance(row["substance"]) + _case(row, several_uses),
                "" if row["target"] is None else f"{figure(row['target'])} {row['unit']}",
                label(row["basis"]),
            )
            for row in targets
        ]
        fill(self.widget, rows, numbers=[1])
        typed = run.typed_targets()
        for line, row in enumerate(targets):
            self.widget.item(line, 0).setData(_KEY, [row["medium"], row["substance"]])
            self.widget.item(line, 0).setToolTip(rows[line][0])
            # A target from the site file stays the file's to change.
            is_own = (
                row["basis"] == "user" and row["target"] in typed.get(row["medium"], {}).values()
            )
            self.widget.setItem(
                line, OWN, QTableWidgetItem(f"{row['target']:.12g}" if is_own else "")
            )

    def add_row(self) -> None:
        """Add a row in which to name a substance and its target."""
        line = self.widget.rowCount()
        self.widget.insertRow(line)
        for column in (0, OWN):
            self.widget.setItem(line, column, QTableWidgetItem())
        self.widget.editItem(self.widget.item(line, 0))

    def own(self, medium: str) -> dict[str, dict[str, float]]:
        """Return the typed targets by medium; added rows are for the given one."""
        targets: dict[str, dict[str, float]] = {}
        for line in range(self.widget.rowCount()):
            name, text = self.widget.item(line, 0), self.widget.item(line, OWN).text().strip()
            its_medium, substance = name.data(_KEY) or (medium, name.text().strip())
            if text:
                targets.setdefault(its_medium, {})[substance] = read_target(name.text(), text)
        return targets


def _case(row: dict[str, Any], several_uses: bool) -> str:
    """Tell apart the rows of one substance: by medium, land use and depth."""
    words = [] if row["medium"] == "soil" else [label(row["medium"])]
    words += [label(row["land_use"])] if several_uses else []
    words += [] if row["top"] is None else [f"{row['top']:g}–{row['bottom']:g} m"]
    return f" ({', '.join(words)})" if words else ""
