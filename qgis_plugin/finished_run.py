"""A finished run, as its summary.json tells it."""

from __future__ import annotations

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .engine.process import EngineError
from .language import language, tr
from .wording import label


@dataclass(frozen=True)
class Depth:
    """A layer of soil, or a medium that has no depths."""

    medium: str
    top: float | None
    bottom: float | None

    @classmethod
    def of(cls, row: dict[str, Any]) -> Depth:
        """Return the layer that a row of the summary belongs to."""
        return cls(row["medium"], row["top"], row["bottom"])

    def title(self) -> str:
        """Return its name."""
        if self.top is None or self.medium != "soil":
            return label(self.medium)
        span = f"{self.top:g}" if self.top == self.bottom else f"{self.top:g}–{self.bottom:g}"
        return f"{label(self.medium)} {span} m"

    def overlaps(self, other: Depth) -> bool:
        """Whether two layers share any ground."""
        if self.top is None or self.bottom is None or other.top is None or other.bottom is None:
            return self.medium == other.medium
        return self.medium == other.medium and self.top < other.bottom and other.top < self.bottom

    def condition(self) -> str:
        """Return the QGIS expression for the features in this layer."""
        medium = "coalesce(\"medium\", 'soil') = '{}'".format(self.medium.replace("'", "''"))
        if self.top is None:
            return medium
        # A sample at one depth belongs to the layer above it, and the surface to the first.
        below_top = f'"bottom" {">" if self.top else ">="} {self.top}'
        above_bottom = f'("top" < {self.bottom} OR "bottom" <= {self.bottom})'
        return (
            f'{medium} AND ("top" IS NULL OR "bottom" IS NULL OR ({below_top} AND {above_bottom}))'
        )


@dataclass(frozen=True)
class FinishedRun:
    """A run's folder and summary."""

    folder: Path
    summary: dict[str, Any]

    @classmethod
    def read(cls, folder: Path) -> FinishedRun:
        """Read a run's folder."""
        try:
            summary = json.loads((folder / "summary.json").read_text(encoding="utf-8"))
            if summary["format"] == 1:
                return cls(folder, summary)
        except (OSError, ValueError, KeyError, TypeError):
            pass
        raise EngineError(
            tr(
                "{folder} is not a finished run. Choose the folder with summary.json.",
                folder=folder,
            )
        )

    def depths(self) -> list[Depth]:
        """Return the layers, from the surface down."""
        return list(dict.fromkeys(map(Depth.of, self.summary["volumes"] + self.summary["rasters"])))

    def rows(self, key: str, depth: Depth | None) -> list[dict[str, Any]]:
        """Return one layer's `rasters`, `interpolations` or `volumes`."""
        return [row for row in self.summary[key] if Depth.of(row) == depth]

    def substances(self, depth: Depth) -> list[str | None]:
        """Return what is mapped in a layer. Of several, their total (None) comes first."""
        names = list(dict.fromkeys(one["substance"] for one in self.rows("rasters", depth)))
        return sorted(names, key=bool) if len(names) > 2 else names

    def substance(self, name: str | None) -> str:
        """Return a substance's name in the user's language."""
        if name is None:
            return tr("All substances")
        return self.summary["labels"].get(name, {}).get(language(), name)

    def soil_volume(self) -> float:
        """Return the volume of the zones [m³]."""
        return sum(row["volume_m3"] or 0.0 for row in self.summary["volumes"])

    def typed_targets(self) -> dict[str, dict[str, float]]:
        """Return the targets that the plugin laid over the site's for this run."""
        try:
            text = (self.folder / "inputs" / "settings.json").read_text(encoding="utf-8")
            return json.loads(text).get("targets", {})
        except (OSError, ValueError):
            return {}
