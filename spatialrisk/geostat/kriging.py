"""Ordinary kriging, with a global or a moving neighbourhood.

Both work in lag space and with covariances divided by the sill, so that neither coordinates
in the millions nor the unit of the values affect the conditioning.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist

from spatialrisk.geostat.arrays import Floats, Indices
from spatialrisk.geostat.clusters import Clusters, squared_lags
from spatialrisk.geostat.forms import Forms
from spatialrisk.geostat.lapack import invert_lower
from spatialrisk.geostat.variogram import Variogram

# Numbers in one block's largest array.
MOVING_BLOCK = 2**18
# Fewer points than this are not worth clustering.
FEWEST_TO_CLUSTER = 256
# A system with a pivot below this is close to singular, and gets this much more nugget.
JITTER = 1e-8
# A point this close to a sample [m] is that sample.
ON_SAMPLE = 1e-7


class Kriging(ABC):
    """A kriging system for one set of samples, prepared once and evaluated in blocks."""

    def __init__(self, points: Floats, scores: Floats, variogram: Variogram) -> None:
        self.scores = scores
        self.variogram = variogram
        self.origin = points.min(axis=0)
        self.sites = self._place(points)
        self.tree = KDTree(self.sites)

    def predict(self, points: Floats) -> tuple[Floats, Floats]:
        """Return the estimate and the kriging variance. A sample's own place gives its score."""
        return self.finish(points, *self._predict(points))

    def finish(self, points: Floats, estimate: Floats, variance: Floats) -> tuple[Floats, Floats]:
        """Put the samples' own scores at their places, and give the variance its sill."""
        targets, reach = self._place(points), ON_SAMPLE / self.variogram.range
        # Few points match a sample along even one axis, and only those need the tree.
        marks = np.append(np.sort(self.sites[:, 0]), np.inf)
        following = marks[np.searchsorted(marks, targets[:, 0] - reach)]
        close = np.flatnonzero(following <= targets[:, 0] + reach)
        lag, nearest = self.tree.query(targets[close], distance_upper_bound=reach)
        estimate[close[lag < reach]] = self.scores[nearest[lag < reach]]
        variance[close[lag < reach]] = 0.0
        return estimate, np.maximum(variance, 0.0) * self.variogram.sill

    @abstractmethod
    def leave_one_out(self, rows: Indices) -> tuple[Floats, Floats]:
        """Return the estimate and variance at each of these samples, from the others."""

    @abstractmethod
    def _predict(self, points: Floats) -> tuple[Floats, Floats]:
        """Return the estimate, and the variance over the sill."""

    def _place(self, points: Floats) -> Floats:
        return self.variogram.to_lag_space(points - self.origin)

    def _factor(self, lag: Floats) -> Floats:
        """Return the Cholesky factors of the covariances of samples so far apart."""
        covariance = self.variogram.into_covariance(lag)
        diagonal = np.arange(lag.shape[-1])
        covariance[..., diagonal, diagonal] = 1.0
        try:
            lower = np.linalg.cholesky(covariance)
            if lower[..., diagonal, diagonal].min() ** 2 > JITTER:
                return np.asarray(lower, dtype=float)
        except np.linalg.LinAlgError:
            pass
        covariance[..., diagonal, diagonal] += JITTER
        return np.asarray(np.linalg.cholesky(covariance), dtype=float)


@dataclass(frozen=True, eq=False)
class _Factor:
    whitening: Floats
    mean: float
    mean_precision: float
    # The inverse covariance times ones, and times the scores less their mean.
    drift: Floats
    dual: Floats


class GlobalKriging(Kriging):
    """Every sample informs every point. The factor is made when needed, and never pickled."""

    _made: _Factor | None = None

    def __getstate__(self) -> dict[str, object]:
        return {**self.__dict__, "_made": None}

    @property
    def factor(self) -> _Factor:
        """The factored system. Threads that race to make it make the same one."""
        if self._made is None:
            whitening = np.ascontiguousarray(self._factor(cdist(self.sites, self.sites)))
            invert_lower(whitening)
            drift = whitening.sum(axis=1)
            precision = drift @ drift
            mean = drift @ (whitening @ self.scores) / precision
            residual = whitening @ (self.scores - mean)
            self._made = _Factor(
                whitening, mean, precision, drift @ whitening, residual @ whitening
            )
        return self._made

    def leave_one_out(self, rows: Indices) -> tuple[Floats, Floats]:
        # The inverse of the whole system holds every leave-one-out answer (Dubrule's identity).
        factor = self.factor
        whole = np.einsum("ij,ij->j", factor.whitening, factor.whitening)
        precision = (whole - factor.drift**2 / factor.mean_precision)[rows]
        return self.scores[rows] - factor.dual[rows] / precision, self.variogram.sill / precision

    def sums(self, points: Floats, dual: Floats, drift: Floats) -> tuple[Floats, Floats, Floats]:
        """Return dual @ c, drift @ c and the share of the sill that c explains, at each point."""
        scale = self.scores.std() or 1.0
        rows = np.vstack([dual / scale, drift])
        sums = Forms(self.sites, self.variogram, self._place, self.factor.whitening, rows).at(
            points
        )
        return sums[0] * scale, sums[1:-1], sums[-1]

    def _predict(self, points: Floats) -> tuple[Floats, Floats]:
        factor = self.factor
        residual, (weight,), explained = self.sums(points, factor.dual, factor.drift)
        return factor.mean + residual, 1 - explained + (1 - weight) ** 2 / factor.mean_precision


class MovingKriging(Kriging):
    """The nearest samples in lag space inform each point. Equal neighbours share a system."""

    def __init__(
        self, points: Floats, scores: Floats, variogram: Variogram, neighbours: int
    ) -> None:
        super().__init__(points, scores, variogram)
        self.neighbours = neighbours
        self.block_size = max(MOVING_BLOCK // neighbours**2, 1)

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

    def _predict(self, points: Floats) -> tuple[Floats, Floats]:
        targets = self._place(points)
        answers = np.full((2, len(points)), np.nan)
        if len(points) >= FEWEST_TO_CLUSTER:
            clusters = Clusters(self.tree, self.scores, self.variogram, self.neighbours)
            answers = clusters.predict(targets)
        left = np.flatnonzero(np.isnan(answers[0]))
        for start in range(0, len(left), self.block_size):
            block = left[start : start + self.block_size]
            answers[:, block] = self._solve(*self.tree.query(targets[block], self.neighbours))
        return answers[0], answers[1]

    def _solve(self, lag: Floats, nearest: Indices) -> tuple[Floats, Floats]:
        nearest, weights, variance = self._weights(lag, nearest)
        return (weights * self.scores[nearest]).sum(axis=1), variance

    def _weights(self, lag: Floats, nearest: Indices) -> tuple[Indices, Floats, Floats]:
        order = nearest.argsort(axis=1)
        nearest = np.take_along_axis(nearest, order, axis=1)
        covariance = self.variogram.into_covariance(np.take_along_axis(lag, order, axis=1))
        keys = nearest.view(f"V{nearest.itemsize * self.neighbours}").ravel()
        _, first, group = np.unique(keys, return_index=True, return_inverse=True)
        axes = np.moveaxis(self.sites[nearest[first]], -1, 0)
        lower = self._factor(np.sqrt(squared_lags(axes, axes)))[group]
        simple, drift = _substitute(lower, np.stack([covariance, np.ones_like(covariance)]))
        shortfall = 1 - simple.sum(axis=1)
        multiplier = shortfall / drift.sum(axis=1)
        variance = 1 - (simple * covariance).sum(axis=1) + multiplier * shortfall
        return nearest, simple + multiplier[:, None] * drift, variance


def _substitute(lower: Floats, sides: Floats) -> Floats:
    """Overwrite right-hand sides with their solutions, given each system's Cholesky factor."""
    size = lower.shape[1]
    for row in range(size):
        sides[..., row] -= np.einsum("ij,kij->ki", lower[:, row, :row], sides[..., :row])
        sides[..., row] /= lower[:, row, row]
    for row in reversed(range(size)):
        later = slice(row + 1, size)
        sides[..., row] -= np.einsum("ij,kij->ki", lower[:, later, row], sides[..., later])
        sides[..., row] /= lower[:, row, row]
    return sides


def prepare_kriging(
    points: Floats, scores: Floats, variogram: Variogram, neighbours: int | None
) -> Kriging:
    """Return the system for these samples; global where neighbours is None."""
    if neighbours is None:
        return GlobalKriging(points, scores, variogram)
    return MovingKriging(points, scores, variogram, neighbours)
