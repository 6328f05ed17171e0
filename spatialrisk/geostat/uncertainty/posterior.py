"""Draw a transform, variogram, mean and sill for each realization, and scores for non-detects.

This is a Gibbs sampler. The variogram and the transform are each one of a fixed set, drawn by
likelihood with the mean and sill integrated out.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial.distance import cdist
from scipy.special import chdtri, log_ndtr, ndtr, ndtri_exp

from spatialrisk.geostat.arrays import Floats, Indices
from spatialrisk.geostat.uncertainty.histogram import Histogram
from spatialrisk.geostat.uncertainty.variable import Variable
from spatialrisk.geostat.variogram import Variogram

MODELS = ("exponential", "spherical", "matern")
RANGE_STEPS = 9
NUGGET_SHARES = np.array([0.005, 0.015, 0.04, 0.08, 0.14, 0.22, 0.32, 0.45, 0.6, 0.8, 0.98])
# The first guesses at the mean and the sill count as much as this many independent samples.
MEAN_PRIOR = 0.5
SILL_PRIOR = 4.0
BURN_IN = 60
SWEEPS = 3
# More samples than MOST_WHOLE are split into compact blocks, taken as independent.
MOST_WHOLE = 500
LARGEST_BLOCK = 128


@dataclass(frozen=True, eq=False)
class Draw:
    """One realization's model: shape is a variogram of sill 1 without its nugget."""

    transform: int
    shape: Variogram
    nugget: float
    partial_sill: float
    mean: float
    scores: Floats


def candidate_shapes(diagonal: float, most_samples: int) -> list[Variogram]:
    """Return the structures that a site of this size [m] may have, shortest range first."""
    shortest = diagonal / max(20.0, 2.5 * most_samples**0.5)
    ranges = np.geomspace(shortest, diagonal, RANGE_STEPS)
    return [Variogram(model, 0, 1, reach) for reach in ranges for model in MODELS]


class Posterior:
    """The models of one variable, and how likely its samples make each."""

    def __init__(
        self, variable: Variable, histogram: Histogram, shapes: Sequence[Variogram]
    ) -> None:
        self.histogram, self.given = histogram, variable.variogram
        self.shapes, self.shares = shapes, NUGGET_SHARES
        if self.given is not None:
            self.shapes = [replace(self.given, nugget=0, partial_sill=1)]
            self.shares = np.array([max(self.given.nugget / self.given.sill, 1e-6)])
        self.blocks = _blocks(variable.points, np.arange(len(variable.points)), MOST_WHOLE)
        spectra = [self._decompose(variable.points[block]) for block in self.blocks]
        self.vectors = [vectors for _, vectors in spectra]
        eigenvalues = np.maximum(np.hstack([values for values, _ in spectra]), 0)[:, None, :]
        # Indexed by shape, nugget share and eigenvector.
        self.precision = 1 / (self.shares[:, None] + (1 - self.shares[:, None]) * eigenvalues)
        self.drift = np.hstack([vectors.sum(axis=1) for vectors in self.vectors])
        self.mean_precision = self._weighted(self.drift**2) + MEAN_PRIOR
        self.determinant = np.log(self.mean_precision) - np.log(self.precision).sum(axis=2)

    def draws(self, count: int, normals: Callable[[], tuple[Floats, Floats]]) -> list[Draw]:
        """Return count models. normals gives four for the model, and SWEEPS for each sample."""
        histogram, censored = self.histogram, self.histogram.censored
        scores = histogram.scores.copy()
        freedom = scores.shape[1] + SILL_PRIOR
        transform, draws = len(scores) // 2, []
        weighed: dict[int, Floats] = {}
        for _ in range(BURN_IN + count):
            (for_shape, for_power, for_sill, for_mean), for_samples = normals()
            if transform not in weighed:
                weighed[transform] = self._weigh_variograms(scores[transform], transform)
            shape, share = divmod(_pick(weighed[transform], for_shape), len(self.shares))
            likelihood, means, squares = self._weigh_transforms(scores, shape, share)
            transform = _pick(likelihood, for_power)
            sill = squares[transform] / chdtri(freedom, ndtr(for_sill))
            sill = self.given.sill if self.given else sill
            mean = means[transform] + for_mean * np.sqrt(sill / self.mean_precision[shape, share])
            own = histogram.scores[transform]
            if censored.any():
                precision = self.precision[shape, share] / sill
                own = self._redrawn(scores[transform], precision, shape, mean, for_samples)
                scores[:, censored] = own[censored]
                weighed.clear()
            nugget = self.shares[share] * sill
            draws.append(Draw(transform, self.shapes[shape], nugget, sill - nugget, mean, own))
        return draws[BURN_IN:]

    def _decompose(self, points: Floats) -> tuple[Floats, Floats]:
        values = np.empty((len(self.shapes), len(points)))
        vectors = np.empty((len(self.shapes), len(points), len(points)))
        for row, shape in enumerate(self.shapes):
            sites = shape.to_lag_space(points)
            values[row], vectors[row] = np.linalg.eigh(shape.correlation(cdist(sites, sites)))
        return values, vectors

    def _weighted(self, terms: Floats) -> Floats:
        return (self.precision @ terms[:, :, None])[:, :, 0]

    def _rotated(self, scores: Floats, shape: int | slice) -> Floats:
        pairs = zip(self.blocks, self.vectors, strict=True)
        return np.hstack([scores[..., block] @ vectors[shape] for block, vectors in pairs])

    def _weigh_variograms(self, scores: Floats, transform: int) -> Floats:
        """Return the log-likelihood of each shape and nugget share."""
        rotated = self._rotated(scores - self.histogram.centres[transform], slice(None))
        explained = self._weighted(rotated * self.drift) ** 2 / self.mean_precision
        squares = self._weighted(rotated**2) - explained
        squares += SILL_PRIOR * self.histogram.variances[transform]
        return -((len(scores) + SILL_PRIOR) * np.log(squares) + self.determinant) / 2

    def _weigh_transforms(
        self, scores: Floats, shape: int, share: int
    ) -> tuple[Floats, Floats, Floats]:
        """Return each transform's log-likelihood, and the mean and sum of squares under it."""
        centres, variances = self.histogram.centres, self.histogram.variances
        precision, mean_precision = self.precision[shape, share], self.mean_precision[shape, share]
        rotated = self._rotated(scores - centres[:, None], shape)
        means = rotated @ (precision * self.drift[shape]) / mean_precision
        squares = rotated**2 @ precision - means**2 * mean_precision + SILL_PRIOR * variances
        freedom = scores.shape[1] + SILL_PRIOR
        likelihood = (SILL_PRIOR * np.log(variances) - freedom * np.log(squares)) / 2
        return likelihood, centres + means, squares

    def _redrawn(
        self, scores: Floats, precision: Floats, shape: int, mean: float, normals: Floats
    ) -> Floats:
        """Return the scores, with each censored one drawn below zero given all the others."""
        scores, start = scores.copy(), 0
        for block, vectors in zip(self.blocks, self.vectors, strict=True):
            own, start = precision[start : start + len(block)], start + len(block)
            free = np.flatnonzero(self.histogram.censored[block])
            rows = (vectors[shape][free] * own) @ vectors[shape].T
            spread = rows[np.arange(len(free)), free] ** -0.5
            residual = scores[block] - mean
            for chances in log_ndtr(normals[:, block[free]]):
                columns = free.tolist(), spread.tolist(), chances.tolist()
                for row, at, deviation, chance in zip(rows, *columns, strict=True):
                    centre = residual[at] - row.dot(residual) * deviation**2
                    below = log_ndtr((-mean - centre) / deviation)
                    residual[at] = centre + deviation * ndtri_exp(chance + below)
            scores[block[free]] = np.minimum(residual[free] + mean, 0)
        return scores


def _pick(likelihood: Floats, normal: float) -> int:
    """Draw by log-likelihood, in such a way that like normal numbers give like picks."""
    chances = np.cumsum(np.exp(likelihood - likelihood.max()))
    return int(np.searchsorted(chances, ndtr(normal) * chances[-1]))


def _blocks(points: Floats, rows: Indices, most: int) -> list[Indices]:
    if len(rows) <= most:
        return [rows]
    longest = np.ptp(points[rows], axis=0).argmax()
    halves = np.array_split(rows[points[rows, longest].argsort(kind="stable")], 2)
    return [block for half in halves for block in _blocks(points, half, LARGEST_BLOCK)]
