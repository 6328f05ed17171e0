"""Hold a run's maps as their tiles arrive: in memory while they are small, else on disk."""

import shutil
import tempfile
import weakref
from collections.abc import Iterator, Mapping
from pathlib import Path

import numpy as np

from spatialrisk.results import Cells

_MOST_IN_MEMORY = 64 * 2**20
_BYTES = 4


class MapStore(Mapping[str, Cells]):
    """Whole maps by name. One that is on disk is read afresh each time it is asked for."""

    def __init__(self, shape: tuple[int, int], scratch: Path | None = None) -> None:
        self._shape, self._scratch = shape, scratch
        self._maps: dict[str, Cells | list[tuple[tuple[slice, slice], int]]] = {}
        self._held = 0
        self._file: Path | None = None

    @property
    def is_on_disk(self) -> bool:
        """Whether any map lives in the scratch folder."""
        return self._file is not None

    def put(self, name: str, own: tuple[slice, slice], cells: Cells) -> None:
        """Set one tile of a map."""
        if name not in self._maps:
            self._held += self._shape[0] * self._shape[1] * _BYTES
            self._maps[name] = self._blank() if self._held <= _MOST_IN_MEMORY else []
        held = self._maps[name]
        if not isinstance(held, list):
            held[own] = cells
            return
        with self._spill().open("ab") as file:
            held.append((own, file.tell()))
            file.write(cells.tobytes())

    def __getitem__(self, name: str) -> Cells:
        held = self._maps[name]
        if not isinstance(held, list):
            return held
        whole = self._blank()
        with self._spill().open("rb") as file:
            for own, offset in held:
                file.seek(offset)
                tile = whole[own]
                tile[:] = np.frombuffer(file.read(tile.size * _BYTES), np.float32).reshape(
                    tile.shape
                )
        return whole

    def __contains__(self, name: object) -> bool:
        return name in self._maps

    def __iter__(self) -> Iterator[str]:
        return iter(self._maps)

    def __len__(self) -> int:
        return len(self._maps)

    def _blank(self) -> Cells:
        return np.full(self._shape, np.nan, np.float32)

    def _spill(self) -> Path:
        if self._file is None:
            if self._scratch:
                self._scratch.mkdir(exist_ok=True)
            folder = tempfile.mkdtemp(prefix="spatialrisk-", dir=self._scratch)
            weakref.finalize(self, shutil.rmtree, folder, ignore_errors=True)
            self._file = Path(folder, "tiles")
        return self._file
