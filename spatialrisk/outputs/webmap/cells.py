"""Pack the rasters small enough to mail. static/cells.js unpacks them.

A raster is five planes of bytes, deflated. The first is each cell's class, from 1, taken from the
unrounded value so that no colour crosses a break; 0 is no data. The other four are the bytes of
its value to three significant digits, as an integer's difference from what its neighbours predict.
"""

import base64
import math
import zlib
from typing import Any

import numpy as np
from numpy.typing import NDArray

from spatialrisk.language import Text, number, say
from spatialrisk.outputs.styling import scale_for
from spatialrisk.results import Cells, Raster, Results

_MOST_CELLS_IN_ALL = 16_000_000
_LONGEST_SIDE = 1500
_LOWEST_POWER = -46  # below every float32
_STEPS_IN_A_DECADE = 900
# These methods copy a lab result into every cell around it.
_COPYING_METHODS = ("thiessen", "constant")


def deflate(content: bytes) -> str:
    """Return bytes compressed, as text."""
    return base64.b64encode(zlib.compress(content, 4)).decode()


def pack_rasters(results: Results, room: int, warnings: list[Text]) -> dict[str, Any]:
    """Return every raster in at most `room` bytes, leaving out cells if they must be."""
    grid = results.grid
    crowding = math.sqrt(grid.rows * grid.columns * len(results.rasters) / _MOST_CELLS_IN_ALL)
    step = math.ceil(max(crowding, max(grid.shape) / _LONGEST_SIDE))
    while True:
        rows, columns = _middles(grid.rows, step), _middles(grid.columns, step)
        packed = [
            _pack(results.arrays[raster.path][np.ix_(rows, columns)], raster, results)
            for raster in results.rasters
        ]
        size = sum(map(len, packed))
        if size <= room or step >= max(grid.shape):
            break
        step = math.ceil(step * math.sqrt(size / room))
    if step > 1 and packed:
        warnings.append(
            say(
                "The web map is downsampled from {cell} m to {shown} m cells to keep it small: "
                "each shows the value at its middle. Zones, areas and volumes are in full detail.",
                cell=number(grid.cell),
                shown=number(grid.cell * step),
            )
        )
    return {
        "west": grid.west,
        "north": grid.north,
        "size": grid.cell * step,
        "rows": len(rows),
        "columns": len(columns),
        "packed": packed,
    }


def _middles(count: int, step: int) -> NDArray[np.intp]:
    return np.minimum(np.arange(0, count, step) + step // 2, count - 1)


def _pack(cells: Cells, raster: Raster, results: Results) -> str:
    cells = cells.astype(np.float32, copy=False)
    known = np.isfinite(cells)
    # In the cells' own precision, or a cell at its target could come out above it.
    breaks = np.array(scale_for(raster).breaks, dtype=np.float32)
    classes = np.where(known, np.searchsorted(breaks, cells) + 1, 0).astype(np.uint8).tobytes()
    if _gives_away_results(raster, results):
        return deflate(classes)
    codes = _codes(np.where(known, cells, 0))
    surprise = np.diff(np.diff(codes, axis=0, prepend=0), axis=1, prepend=0).astype(np.int32)
    unsigned = ((surprise << 1) ^ (surprise >> 31)).astype("<u4")
    return deflate(classes + unsigned.reshape(-1, 1).view(np.uint8).T.tobytes())


def _codes(cells: Cells) -> NDArray[np.int32]:
    """Number the values of three significant digits in their order, with 0 for zero."""
    size = np.where(cells == 0, 1, np.abs(cells)).astype(np.float64)
    power = np.floor(np.log10(size))
    digits = np.rint(size * 10 ** (2 - power))
    place = (power - _LOWEST_POWER) * _STEPS_IN_A_DECADE + digits - 100
    return (np.sign(cells) * place).astype(np.int32)


def _gives_away_results(raster: Raster, results: Results) -> bool:
    return not results.settings["map"]["samples"] and any(
        row.method in _COPYING_METHODS
        and row.layer == raster.layer
        and raster.substance in (row.substance, None)
        for row in results.interpolations
    )
