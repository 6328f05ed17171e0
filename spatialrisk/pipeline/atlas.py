"""Name a run's maps, and gather each from its tiles."""

import re
import zlib
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path

import numpy as np
from shapely.geometry.base import BaseGeometry

from spatialrisk.grid import Array, Grid, Layer
from spatialrisk.pipeline.concern import Concern
from spatialrisk.pipeline.mapping import MULTIPLES, TileMaps
from spatialrisk.pipeline.quantities import IN_THE_MEDIUMS_UNIT, UNITS
from spatialrisk.pipeline.store import MapStore
from spatialrisk.results import Cells, Raster
from spatialrisk.risk.pathways import all_pathways


@dataclass
class Gathered:
    """What the tiles of one layer add up to, beside its maps. See TileMaps."""

    ground: dict[tuple[str, str], list[BaseGeometry]] = field(default_factory=dict)
    above: dict[str | None, Array] = field(default_factory=dict)
    counted: int = 0


class Atlas:
    """The maps of a run. A map with no value anywhere is left out."""

    def __init__(self, grid: Grid, concerns: Iterable[Concern], scratch: Path | None) -> None:
        self.arrays = MapStore(grid.shape, scratch)
        self.layers: dict[Layer, Gathered] = {}
        self._concerns = {(one.medium, one.substance.name): one for one in concerns}
        self._rasters: dict[tuple[Layer, str | None, str], Raster] = {}
        self._pathways: dict[Layer, list[int]] = {}

    @property
    def rasters(self) -> tuple[Raster, ...]:
        """Every map, layer by layer."""
        order = list(self.layers)
        found = (raster for raster in self._rasters.values() if raster.path in self.arrays)
        return tuple(sorted(found, key=lambda raster: order.index(raster.layer)))

    def add_tile(self, layer: Layer, tile: TileMaps) -> None:
        """Take in one tile of a layer."""
        gathered = self.layers.setdefault(layer, Gathered())
        gathered.counted += tile.counted
        for key, ground in tile.ground.items():
            gathered.ground.setdefault(key, []).append(ground)
        for name, counts in tile.above.items():
            gathered.above[name] = gathered.above.get(name, np.zeros(len(MULTIPLES))) + counts
        for (substance, quantity), cells in tile.maps.items():
            self.put(layer, substance, quantity, tile.own, cells)

    def put(
        self,
        layer: Layer,
        substance: str | None,
        quantity: str,
        own: tuple[slice, slice],
        cells: Cells,
    ) -> None:
        """Take in one tile of one map."""
        key = layer, substance, quantity
        if key not in self._rasters:
            self._rasters[key] = self._describe(*key)
        raster = self._rasters[key]
        if np.isnan(lowest := float(np.fmin.reduce(cells, axis=None))):
            return
        if quantity == "dominant_pathway":
            cells, raster = self._renumbered(cells, raster)
            lowest = 1
        highest = float(np.fmax.reduce(cells, axis=None))
        self._rasters[key] = replace(
            raster, minimum=min(raster.minimum, lowest), maximum=max(raster.maximum, highest)
        )
        self.arrays.put(raster.path, own, cells)

    def _renumbered(self, cells: Cells, raster: Raster) -> tuple[Cells, Raster]:
        """Number only the pathways that dominate somewhere, so that the legend is short."""
        seen = self._pathways.setdefault(raster.layer, [])
        seen += [int(n) for n in np.unique(cells[~np.isnan(cells)]) if n not in seen]
        places = np.full_like(cells, np.nan)
        for place, number in enumerate(seen, 1):
            places[cells == number] = place
        labels = [way.label for way in all_pathways().values()]
        return places, replace(raster, categories=tuple(labels[number - 1] for number in seen))

    def _describe(self, layer: Layer, substance: str | None, quantity: str) -> Raster:
        concern = self._concerns[layer.medium, substance] if substance else None
        target = concern.target_on(None, layer) if concern else None
        in_medium = quantity in IN_THE_MEDIUMS_UNIT
        return Raster(
            **asdict(layer),
            path=f"rasters/{layer.slug}_{_file_name(substance)}_{quantity}.tif",
            substance=substance,
            quantity=quantity,
            unit=target.unit if target and in_medium else UNITS.get(quantity, "1"),
            target=target.target if target else None,
            minimum=np.inf,
            maximum=-np.inf,
        )


def _file_name(substance: str | None) -> str:
    """Names that lose characters, or could be mistaken for the total, get a checksum."""
    if substance is None:
        return "total"
    plain = re.sub(r"[\W_]+", "-", substance.lower()).strip("-")[:40]
    if plain == substance != "total":
        return plain
    return f"{plain}-{zlib.crc32(substance.encode()) % 0x10000:04x}"
