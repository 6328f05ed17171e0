"""Turn the choices of the dock or of Processing into one run of the engine."""

from __future__ import annotations

import json
import shutil
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path
from typing import Any, Collection

from .engine.choice import current_engine
from .engine.client import options
from .engine.process import EngineError, Watcher
from .language import language, tr
from .snapshot import write_snapshot

MEDIA = ("soil", "groundwater", "soil_gas", "flux", "surface_water")
DELIVERABLES = ("map", "project", "report", "workbook", "dxf", "geojson", "kml", "shapefile")


def numbered_folder(parent: Path, stem: str) -> Path:
    """Return a folder that is not there yet: QGIS keeps earlier results open."""
    folders = (parent / f"{stem}-{number}" for number in count(1))
    return next(folder for folder in folders if not folder.exists())


def fresh_folder(wanted: Path, stem: str) -> Path:
    """Return the wanted folder if it holds nothing, or else a new one inside it."""
    return numbered_folder(wanted, stem) if wanted.is_dir() and any(wanted.iterdir()) else wanted


def read_target(substance: str, text: Any) -> float:
    """Return a target that the user typed."""
    with suppress(ValueError, TypeError):
        if 0 < float(text) < float("inf"):
            return float(text)
    raise EngineError(
        tr('The target for {name} is "{text}". Give a number above 0.', name=substance, text=text)
    )


@dataclass(frozen=True)
class Assessment:
    """What to assess. Whatever is empty is left to the site file, or to the engine's default."""

    file: str = ""
    points: Any = None
    fields: Collection[str] = ()
    columns: dict[str, str] = field(default_factory=dict)
    medium: str = ""
    unit: str = ""
    boundary: Any = None
    extents: Any = None
    standard: str = ""
    land_use: str = ""
    targets: dict[str, dict[str, float]] = field(default_factory=dict)
    crs: str = ""
    cell: float | None = None

    def stage(self, out: Path) -> list[Any]:
        """Copy the layers into a fresh folder, where they stay on record; return the command.

        This reads the layers, so the dock calls it in the main thread.
        """
        if bool(self.file) == (self.points is not None):
            raise EngineError(tr("Choose either a point layer, or a lab file or site file."))
        inputs = out / "inputs"
        inputs.mkdir(parents=True, exist_ok=True)
        settings = _given(standard=self.standard, land_use=self.land_use, targets=self.targets)
        site = Path(self.file).absolute()
        if self.points is not None:
            keep = {*self.fields, *self.columns} if self.fields else ()
            site = write_snapshot(self.points, inputs / "samples.gpkg", keep)
            settings.update(_given(name=self.points.sourceName()))
        if site.suffix.lower() != ".toml":
            reading = _given(columns=self.columns, medium=self.medium, unit=self.unit)
            settings["samples"] = [{"file": str(site), **reading}]
        if self.boundary is not None:
            settings["boundary"] = str(write_snapshot(self.boundary, inputs / "boundary.gpkg"))
        extents = None
        if self.extents is not None:
            extents = write_snapshot(self.extents, inputs / "extents.gpkg")
        file = inputs / "settings.json"
        file.write_text(json.dumps(settings, ensure_ascii=False, indent=2), encoding="utf-8")
        chosen = options(crs=self.crs, cell=self.cell, extents=extents, language=language())
        return ["run", site, *options(out=out, settings=file), *chosen]


def run_staged(command: list[Any], out: Path, watcher: Watcher) -> Path:
    """Run a staged assessment. One that fails or is cancelled leaves no folder."""
    try:
        current_engine(watcher).job(command, watcher)
    except Exception:
        for name in ("inputs", ".spatialrisk"):
            shutil.rmtree(out / name, ignore_errors=True)
        with suppress(OSError):
            out.rmdir()
        raise
    return out


def export_command(run: Path, out: Path, extents: Any, only: Collection[str]) -> list[Any]:
    """Return the command that makes the outputs again; a copy of the extents stays with them."""
    drawn = None if extents is None else write_snapshot(extents, out / "inputs" / "extents.gpkg")
    chosen = [f"--only={name}" for name in only]
    return ["export", run, *options(out=out, extents=drawn, language=language()), *chosen]


def _given(**values: Any) -> dict[str, Any]:
    return {name: value for name, value in values.items() if value}
