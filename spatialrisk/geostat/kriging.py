"""Ordinary kriging, with a global or a moving neighbourhood.

Both work in lag space and with covariances divided by the sill, so that neither coordinates
in the millions nor the unit of the values affect the conditioning.
"""

from abc import ABC, abstractmethod

import numpy as np
from scipy import linalg
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist

from spatialrisk.geostat.arrays import Floats, Indices
from spatialrisk.geostat.variogram import Variogram

# Numbers in one block's largest array: small enough to stay in cache, or near it.
GLOBAL_BLOCK = 2**16
MOVING_BLOCK = 2**20
# A system with a pivot below this is close to singular, and gets this much more nugget.
JITTER = 1e-8
# A point this close to a sample [m] is that sample.
ON_SAMPLE = 1e-7


class Kriging(ABC):
    """A kriging system for one set of samples, prepared once and evaluated in blocks."""

    block_size: int

    def __init__(self, points: Floats, scores: Floats, variogram: Variogram) -> None:
        self.scores = scores
        self.variogram = variogram
        self.origin = points.min(axis=0)
        self.sites = self._place(points)

    def predict(self, points: Floats) -> tuple[Floats, Floats]:
        """Return the estimate and the kriging variance. A sample's own place gives its score."""
        estimate, variance = np.empty(len(points)), np.empty(len(points))
        for start in range(0, len(points), self.block_size):
            block = slice(start, start + self.block_size)
            estimate[block], variance[block] = self._predict_block(self._place(points[block]))
        return estimate, np.maximum(variance, 0.0) * self.variogram.sill

    def towards(self, points: Floats) -> tuple[Floats, Floats]:
        """Return the lag, and the covariance over the sill, from each point to each sample."""
        lag = cdist(self._place(points), self.sites)
        return lag, self._covariance(lag)

    @abstractmethod
    def leave_one_out(self, rows: Indices) -> tuple[Floats, Floats]:
        """Return the estimate and variance at each of these samples, from the others."""

    @abstractmethod
    def _predict_block(self, targets: Floats) -> tuple[Floats, Floats]:
        """Return the estimate, and the variance over the sill, at points in lag space."""

    def _place(self, points: Floats) -> Floats:
        return self.variogram.to_lag_space(points - self.origin)

    def _covariance(self, lag: Floats) -> Floats:
        return self.variogram.correlation(lag) * (self.variogram.partial_sill / self.variogram.sill)

    def _factor(self, lag: Floats) -> tuple[Floats, Floats]:
        """Return the covariance matrices of samples so far apart, and their Cholesky factors."""
        covariance = self._covariance(lag)
        diagonal = np.arange(lag.shape[-1])
        covariance[..., diagonal, diagonal] = 1.0
        try:
            lower = np.linalg.cholesky(covariance)
            if lower[..., diagonal, diagonal].min() ** 2 > JITTER:
                return covariance, np.asarray(lower, dtype=float)
        except np.linalg.LinAlgError:
            pass
        covariance[..., diagonal, diagonal] += JITTER
        return covariance, np.asarray(np.linalg.cholesky(covariance), dtype=float)


class GlobalKriging(Kriging):
    """Every sample informs every point: one factorisation, then one matrix product a block."""

    def __init__(self, points: Floats, scores: Floats, variogram: Variogram) -> None:
        super().__init__(points, scores, variogram)
        self.block_size = max(GLOBAL_BLOCK // len(points), 256)
        lower = self._factor(cdist(self.sites, self.sites))[1]
        whitening = linalg.solve_triangular(lower, np.eye(len(points)), lower=True)
        drift = whitening.sum(axis=1)
        self.mean_precision = drift @ drift
        self.mean = drift @ (whitening @ scores) / self.mean_precision
        residual = whitening @ (scores - self.mean)
        self.operator = np.vstack([whitening, drift @ whitening, residual @ whitening])

    def leave_one_out(self, rows: Indices) -> tuple[Floats, Floats]:
        # The inverse of the whole system holds every leave-one-out answer (Dubrule's identity).
        columns = self.operator[:, rows]
        precision = (columns[:-2] ** 2).sum(axis=0) - columns[-2] ** 2 / self.mean_precision
        return self.scores[rows] - columns[-1] / precision, self.variogram.sill / precision

    def _predict_block(self, targets: Floats) -> tuple[Floats, Floats]:
        lag = cdist(targets, self.sites)
        product = self._covariance(lag) @ self.operator.T
        explained = np.einsum("ij,ij->i", product[:, :-2], product[:, :-2])
        estimate = self.mean + product[:, -1]
        variance = 1 - explained + (1 - product[:, -2]) ** 2 / self.mean_precision
        on_sample = np.flatnonzero(lag.min(axis=1) < ON_SAMPLE / self.variogram.range)
        estimate[on_sample] = self.scores[lag[on_sample].argmin(axis=1)]
        variance[on_sample] = 0.0
        return estimate, variance


class MovingKriging(Kriging):
    """The nearest samples in lag space inform each point. Equal neighbours share a system."""

    def __init__(
        self, points: Floats, scores: Floats, variogram: Variogram, neighbours: int
    ) -> None:
        super().__init__(points, scores, variogram)
        self.neighbours = neighbours
        self.block_size = max(MOVING_BLOCK // neighbours**2, 1)
        self.tree = KDTree(self.sites)

    def leave_one_out(self, rows: Indices) -> tuple[Floats, Floats]:
        estimate, variance = np.empty(len(rows)), np.empty(len(rows))
        for start in range(0, len(rows), self.block_size):
            block = slice(start, start + self.block_size)
            lag, nearest = self.tree.query(self.sites[rows[block]], self.neighbours + 1)
            estimate[block], variance[block] = self._solve(lag[:, 1:], nearest[:, 1:])
        return estimate, np.maximum(variance, JITTER) * self.variogram.sill

    def left_out_weights(self) -> tuple[Indices, Floats]:
        """Return the neighbours of every sample, and their weights when it is left out."""
        lag, nearest = self.tree.query(self.sites, self.neighbours + 1)
        blocks = (slice(at, at + self.block_size) for at in range(0, len(lag), self.block_size))
        solved = [self._weights(lag[block, 1:], nearest[block, 1:]) for block in blocks]
        return np.vstack([one[0] for one in solved]), np.vstack([one[1] for one in solved])

    def _predict_block(self, targets: Floats) -> tuple[Floats, Floats]:
        lag, nearest = self.tree.query(targets, self.neighbours)
        estimate, variance = self._solve(lag, nearest)
        on_sample = lag[:, 0] < ON_SAMPLE / self.variogram.range
        estimate[on_sample] = self.scores[nearest[on_sample, 0]]
        variance[on_sample] = 0.0
        return estimate, variance

    def _solve(self, lag: Floats, nearest: Indices) -> tuple[Floats, Floats]:
        nearest, weights, variance = self._weights(lag, nearest)
        return (weights * self.scores[nearest]).sum(axis=1), variance

    def _weights(self, lag: Floats, nearest: Indices) -> tuple[Indices, Floats, Floats]:
        order = nearest.argsort(axis=1)
        nearest = np.take_along_axis(nearest, order, axis=1)
        covariance = self._covariance(np.take_along_axis(lag, order, axis=1))
        keys = nearest.view(f"V{nearest.itemsize * self.neighbours}").ravel()
        _, first, group = np.unique(keys, return_index=True, return_inverse=True)
        axes = np.moveaxis(self.sites[nearest[first]], -1, 0)
        between = np.sqrt(sum((axis[:, :, None] - axis[:, None, :]) ** 2 for axis in axes))
        inverse = np.linalg.inv(self._factor(between)[0])
        drift = inverse.sum(axis=2)[group]
        simple = (inverse[group] @ covariance[:, :, None])[:, :, 0]
        shortfall = 1 - simple.sum(axis=1)
        multiplier = shortfall / drift.sum(axis=1)
        variance = 1 - (simple * covariance).sum(axis=1) + multiplier * shortfall
        return nearest, simple + multiplier[:, None] * drift, variance


def prepare_kriging(
    points: Floats, scores: Floats, variogram: Variogram, neighbours: int | None
) -> Kriging:
    """Return the system for these samples; global where neighbours is None."""
    if neighbours is None:
        return GlobalKriging(points, scores, variogram)
    return MovingKriging(points, scores, variogram, neighbours)
