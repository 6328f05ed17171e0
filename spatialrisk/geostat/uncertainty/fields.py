"""Gaussian fields on the lattice by Fourier transform, conditioned on samples by kriging."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from scipy import fft, linalg
from scipy.sparse.linalg import LinearOperator, cg

from spatialrisk.geostat.arrays import Floats, Indices
from spatialrisk.geostat.uncertainty.lattice import Lattice
from spatialrisk.geostat.uncertainty.posterior import Draw
from spatialrisk.geostat.variogram import Variogram

# Samples further outside the lattice than this share of its longer side inform only the model.
MARGIN = 0.3
MOST_FOR_DIRECT_SOLVE = 1200
# The mean distance from a sample to its node, in cells.
SNAP = 0.38
Singles = NDArray[np.float32]


@dataclass(frozen=True, eq=False)
class Placement:
    """Where a variable's samples lie on the torus.

    kept are the samples that condition the field, and cells their flat positions. lags holds the
    position of each pair's separation. Each of the nodes takes the score of one of the holders.
    """

    kept: Indices
    cells: Indices
    lags: NDArray[np.int32] | None
    nodes: Indices
    holders: Indices


class Torus:
    """The lattice, widened to the samples around it and padded so that its edges do not meet."""

    def __init__(self, lattice: Lattice, points: Floats) -> None:
        self.steps = lattice.steps
        size = np.array(lattice.inside.shape)
        cells, margin = self._position(points).round(), np.ceil(MARGIN * size.max())
        self.first = np.clip(cells.min(axis=0), -margin, 0).astype(int)
        self.last = np.clip(cells.max(axis=0), size - 1, size - 1 + margin).astype(int)
        span = self.last - self.first + 1
        padded = span + np.maximum(span, span.max() // 2)
        self.shape = tuple(fft.next_fast_len(int(length), real=True) for length in padded)
        self.size = self.shape[0] * self.shape[1]
        self.nodes = self._flat(np.argwhere(lattice.inside) - self.first)
        self._structure = lru_cache(maxsize=64)(self._embed)

    def place(self, points: Floats) -> Placement:
        """Move each sample to its nearest cell."""
        position = self._position(points)
        cells = position.round().astype(int)
        kept = np.flatnonzero(((cells >= self.first) & (cells <= self.last)).all(axis=1))
        offset = np.linalg.norm(position - cells, axis=1)[kept].round(6)
        cells = cells[kept] - self.first
        flat, lags = self._flat(cells), None
        if len(kept) <= MOST_FOR_DIRECT_SOLVE:
            lags = self._flat(cells[:, None] - cells[None]).astype(np.int32)
        closest = offset.argsort(kind="stable")
        _, nodes, holders = np.intersect1d(self.nodes, flat[closest], return_indices=True)
        return Placement(kept, flat, lags, nodes, kept[closest[holders]])

    def conditioned(
        self,
        draw: Draw,
        placement: Placement,
        white: Singles,
        at_nodes: Singles,
        at_samples: Floats,
    ) -> Floats:
        """Return scores at the nodes, from white noise on the torus, nodes and samples."""
        spectrum, correlation = self._structure(draw.shape)
        waves = white.view(np.complex64).reshape(spectrum.shape) * np.sqrt(spectrum)
        # The inverse transform halves the power of the columns that are their own mirror image.
        waves[:, [0] if self.shape[1] % 2 else [0, -1]] *= np.float32(2**0.5)
        field = fft.irfft2(waves, self.shape).ravel()
        field *= np.float32(np.sqrt(draw.partial_sill * self.size / 2))
        scores = field[self.nodes].astype(float) + draw.mean + np.sqrt(draw.nugget) * at_nodes
        if len(placement.kept):
            moved = float(draw.shape.semivariance(SNAP * self.steps[0]))
            noise = draw.nugget + draw.partial_sill * max(moved / 2, 1e-4)
            misfit = (draw.scores - draw.mean - np.sqrt(noise) * at_samples)[placement.kept]
            misfit -= field[placement.cells]
            weights = self._solve(
                spectrum,
                correlation,
                placement,
                noise / max(draw.partial_sill, 1e-9 * noise),
                misfit,
            )
            scores += self._spread(spectrum, placement.cells, weights)[self.nodes]
        scores[placement.nodes] = draw.scores[placement.holders]
        return scores

    @property
    def white_size(self) -> int:
        """How many normal numbers one field takes."""
        return 2 * self.shape[0] * (self.shape[1] // 2 + 1)

    def _solve(
        self,
        spectrum: Singles,
        correlation: Floats,
        placement: Placement,
        noise: float,
        misfit: Floats,
    ) -> Floats:
        if placement.lags is not None:
            matrix = correlation[placement.lags]
            matrix[np.diag_indices_from(matrix)] += noise
            factor = linalg.cho_factor(matrix, overwrite_a=True, check_finite=False)
            return linalg.cho_solve(factor, misfit, check_finite=False)

        def product(weights: Floats) -> Floats:
            spread = self._spread(spectrum, placement.cells, weights)
            return spread[placement.cells] + noise * weights

        system = LinearOperator((len(misfit), len(misfit)), product, dtype=float)
        return cg(system, misfit, rtol=3e-3)[0]

    def _spread(self, spectrum: Singles, cells: Indices, weights: Floats) -> Singles:
        """Return the sum of the correlations with these cells, each times its weight."""
        spikes = np.zeros(self.size, np.float32)
        np.add.at(spikes, cells, weights.astype(np.float32))
        return fft.irfft2(fft.rfft2(spikes.reshape(self.shape)) * spectrum, self.shape).ravel()

    def _embed(self, shape: Variogram) -> tuple[Singles, Floats]:
        """Return the spectrum without its negative part, and the correlation that it has."""
        rows, columns = (fft.fftfreq(length, 1 / length) for length in self.shape)
        apart = np.stack(np.meshgrid(columns, rows), axis=-1) * self.steps
        correlation = shape.correlation(np.linalg.norm(shape.to_lag_space(apart), axis=-1))
        spectrum = np.maximum(fft.rfft2(correlation).real, 0)
        return spectrum.astype(np.float32), fft.irfft2(spectrum, self.shape).ravel()

    def _position(self, points: Floats) -> Floats:
        return (points / self.steps)[:, ::-1].round(6)

    def _flat(self, cells: Indices) -> Indices:
        return cells[..., 0] % self.shape[0] * self.shape[1] + cells[..., 1] % self.shape[1]
