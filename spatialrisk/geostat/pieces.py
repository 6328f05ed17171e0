"""Cut a large request into compact pieces, and share them among threads."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import fields, replace

import numpy as np

from spatialrisk.geostat.arrays import Floats, Indices
from spatialrisk.geostat.estimate import Estimate

# About so many points make a piece. A tile of the pipeline is fewer, and stays whole.
PIECE = 300**2


def in_pieces(estimator: Callable[[Floats], Estimate], points: Floats, threads: int) -> Estimate:
    """Return the estimate at the points. The cuts do not depend on the number of threads."""
    if len(points) <= PIECE:
        return estimator(points)
    pieces = _cut(points)

    def estimate(piece: Indices) -> Estimate:
        return estimator(points.take(piece, axis=0))

    if threads == 1:
        parts = [estimate(piece) for piece in pieces]
    else:
        with ThreadPoolExecutor(threads) as pool:
            parts = list(pool.map(estimate, pieces))
    whole = {}
    for name in (field.name for field in fields(parts[0])):
        if isinstance(getattr(parts[0], name), np.ndarray):
            whole[name] = np.empty(len(points))
            for piece, part in zip(pieces, parts, strict=True):
                whole[name][piece] = getattr(part, name)
    return replace(parts[0], **whole)  # type: ignore[arg-type]


def _cut(points: Floats) -> list[Indices]:
    count = -(-len(points) // PIECE)
    width, height = (float(np.ptp(axis)) or 1.0 for axis in points.T)
    columns = int(np.clip(np.ceil(np.sqrt(count * width / height)), 1, count))
    rows = -(-count // columns)
    keys = np.zeros(len(points), np.min_scalar_type(rows * columns))
    for axis, parts, length in zip(points.T, (columns, rows), (width, height), strict=True):
        keys *= parts
        keys += ((axis - axis.min()) * (parts * (1 - 1e-9) / length)).astype(keys.dtype)
    pieces = np.split(np.argsort(keys, kind="stable"), np.cumsum(np.bincount(keys))[:-1])
    return [piece for piece in pieces if len(piece)]
