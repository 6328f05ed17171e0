"""Draw a variogram, a mean and a sill for each realization, and scores for tied samples.

The variogram is one of a fixed set, drawn by its likelihood with the mean and sill integrated
out. Tied samples are redrawn in turn with it, by Gibbs sampling.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial.distance import cdist
from scipy.special import chdtri, ndtr, ndtri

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
        """Return count models. normals gives three for the model, and SWEEPS for each sample."""
        histogram = self.histogram
        scores = histogram.scores - histogram.centre
        tied = bool((histogram.lower < histogram.upper).any())
        freedom = len(scores) + SILL_PRIOR
        chances, means, squares = self._weigh(scores)
        draws = []
        for _ in range(BURN_IN + count):
            (for_shape, for_sill, for_mean), for_samples = normals()
            pick = min(int(np.searchsorted(chances, ndtr(for_shape))), len(chances) - 1)
            shape, share = divmod(pick, len(self.shares))
            sill = squares[shape, share] / chdtri(freedom, ndtr(for_sill))
            sill = self.given.sill if self.given else sill
            error = for_mean * np.sqrt(sill / self.mean_precision[shape, share])
            mean, nugget = means[shape, share] + error, self.shares[share] * sill
            if tied:
                self._redraw(scores, self.precision[shape, share] / sill, shape, mean, for_samples)
                chances, means, squares = self._weigh(scores)
            own = scores + histogram.centre if tied else histogram.scores
            draws.append(
                Draw(self.shapes[shape], nugget, sill - nugget, mean + histogram.centre, own)
            )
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

    def _weigh(self, scores: Floats) -> tuple[Floats, Floats, Floats]:
        """Return the models' cumulative chances, and each one's mean and sum of squares."""
        pairs = zip(self.blocks, self.vectors, strict=True)
        rotated = np.hstack([scores[block] @ vectors for block, vectors in pairs])
        means = self._weighted(rotated * self.drift) / self.mean_precision
        squares = self._weighted(rotated**2) - means**2 * self.mean_precision
        squares += SILL_PRIOR * self.histogram.variance
        likelihood = -((len(scores) + SILL_PRIOR) * np.log(squares) + self.determinant) / 2
        chances = np.cumsum(np.exp(likelihood - likelihood.max()))
        return chances / chances[-1], means, squares

    def _redraw(
        self, scores: Floats, precision: Floats, shape: int, mean: float, normals: Floats
    ) -> None:
        """Replace each tied score by one drawn from its interval, given all the others."""
        lower = self.histogram.lower - self.histogram.centre
        upper = self.histogram.upper - self.histogram.centre
        start = 0
        for block, vectors in zip(self.blocks, self.vectors, strict=True):
            own, start = precision[start : start + len(block)], start + len(block)
            free = np.flatnonzero(lower[block] < upper[block])
            tied = block[free]
            rows = (vectors[shape][free] * own) @ vectors[shape].T
            spread = rows[np.arange(len(free)), free] ** -0.5
            residual = scores[block] - mean
            fixed = [free, spread, lower[tied] - mean, upper[tied] - mean]
            for uniforms in ndtr(normals[:, tied]):
                columns = (column.tolist() for column in (*fixed, uniforms))
                for row, at, deviation, low, high, uniform in zip(rows, *columns, strict=True):
                    centre = residual[at] - row.dot(residual) * deviation**2
                    below = ndtr((low - centre) / deviation)
                    within = ndtr((high - centre) / deviation) - below
                    drawn = centre + deviation * ndtri(below + uniform * within)
                    # Far in a tail the quantile is lost to rounding: take the nearest end.
                    residual[at] = drawn if low < drawn < high else min(max(centre, low), high)
            scores[tied] = residual[free] + mean


def _blocks(points: Floats, rows: Indices, most: int) -> list[Indices]:
    if len(rows) <= most:
        return [rows]
    longest = np.ptp(points[rows], axis=0).argmax()
    halves = np.array_split(rows[points[rows, longest].argsort(kind="stable")], 2)
    return [block for half in halves for block in _blocks(points, half, LARGEST_BLOCK)]
