"""Fit variograms by restricted maximum likelihood (REML).

The search is over fixed grids, so it has no starting value and cannot fail to converge. One
reduction to tridiagonal form for a model and range serves every nugget and every transform.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist

from spatialrisk.geostat.arrays import Floats, Indices
from spatialrisk.geostat.lapack import solve_tridiagonal, tridiagonalise
from spatialrisk.geostat.variogram import Variogram

NUGGET_SHARES = np.concatenate([np.geomspace(1e-6, 0.04, 18), np.linspace(0.05, 0.9, 35)])
# With less nugget than this, a Gaussian model rings around sharp peaks.
LEAST_GAUSSIAN_NUGGET = 0.01
RANGE_STEPS = 9
LONGEST_RANGE = 2.0  # times the diagonal of the samples' bounding box
LARGEST_BLOCK = 200
MOST_BLOCKS = 4


@dataclass(frozen=True)
class Fit:
    """A variogram, and its gain in log-likelihood over values with no spatial structure."""

    variogram: Variogram
    gain: float


class VariogramFitter:
    """Fits variograms to several transforms of the same samples. A third column is depth."""

    def __init__(self, points: Floats, scores: Mapping[str, Floats]) -> None:
        # Rounding removes the trace that a translation leaves in the last digits.
        self.points = np.round(points - points.min(axis=0), 6)
        self.names = list(scores)
        columns = np.column_stack(list(scores.values()))
        self.variances = columns.var(axis=0)
        self.columns = (columns - columns.mean(axis=0)) / np.sqrt(self.variances)
        self.blocks = _blocks(self.points[:, :2], self.columns[:, 0])
        places = np.unique(self.points[:, :2], axis=0)
        spacing = np.median(KDTree(places).query(places, 2)[0][:, 1])
        diagonal = np.linalg.norm(places.max(axis=0))
        self.ranges = np.geomspace(
            max(1.5 * spacing, diagonal / 500), LONGEST_RANGE * diagonal, RANGE_STEPS
        )
        self.fits: dict[Variogram, dict[str, Fit]] = {}

    def isotropic(self, name: str, model: str) -> Fit:
        """Return the likeliest isotropic variogram of this model for the named scores."""
        shapes = (Variogram(model, 0, 1, reach) for reach in self.ranges)
        return self._refine_range(name, self.best(name, shapes))

    def anisotropic(self, name: str, start: Variogram) -> Fit:
        """Return the likeliest anisotropic variogram near an isotropic one."""

        def stretched(azimuth: float, ratio: float) -> Variogram:
            return replace(
                start, azimuth=azimuth % 180, ratio=ratio, range=start.range / ratio**0.5
            )

        coarse = self.best(name, (stretched(azimuth, 0.5) for azimuth in range(0, 180, 30)))
        shapes = (
            stretched(coarse.variogram.azimuth + turn, ratio)
            for turn in (-10, 0, 10)
            for ratio in (0.25, 0.35, 0.5, 0.7)
        )
        return self._refine_range(name, self.best(name, shapes))

    def _refine_range(self, name: str, fit: Fit) -> Fit:
        for power in (1 / 2, 1 / 4):
            step = (self.ranges[1] / self.ranges[0]) ** power
            found = fit.variogram
            nearby = (found.range / step, found.range * step)
            allowed = [reach for reach in nearby if self.ranges[0] <= reach <= self.ranges[-1]]
            fit = self.best(name, [found, *(replace(found, range=reach) for reach in allowed)])
        return fit

    def best(self, name: str, shapes: Iterable[Variogram]) -> Fit:
        """Return the likeliest of these shapes, each with its own nugget and sill."""
        fits = []
        for shape in shapes:
            key = replace(shape, nugget=0, partial_sill=1)
            if key not in self.fits:
                self.fits[key] = self._fit_sills(key)
            fits.append(self.fits[key][name])
        return max(fits, key=lambda fit: round(fit.gain, 6))

    def _fit_sills(self, shape: Variogram) -> dict[str, Fit]:
        """Return, for each transform, the likeliest nugget and sill for a given correlation."""
        least = LEAST_GAUSSIAN_NUGGET if shape.model == "gaussian" else 0.0
        # The last share, all nugget, is the model without structure that the rest must beat.
        shares = np.append(NUGGET_SHARES[np.searchsorted(NUGGET_SHARES, least) :], 1.0)
        squares = np.zeros((len(shares), len(self.names)))
        determinant = np.zeros(len(shares))
        for block in self.blocks:
            sites = shape.to_lag_space(self.points[block])
            rotated = np.ones((1 + len(self.names), len(block)))
            rotated[1:] = self.columns[block].T
            diagonal, beside = tridiagonalise(shape.into_covariance(cdist(sites, sites)), rotated)
            # The systems of all the shares, end to end, are one tridiagonal system.
            pivots = shares[:, None] + np.outer(1 - shares, diagonal)
            solved = np.repeat(rotated[:, None], len(shares), axis=1)
            solve_tridiagonal(pivots, np.outer(1 - shares, beside), solved)
            cross = (solved[0] @ rotated.T).T
            own = np.einsum("ijk,ik->ij", solved[1:], rotated[1:])
            squares += (own - cross[1:] ** 2 / cross[0]).T
            determinant += np.log(cross[0]) + np.log(pivots).sum(axis=1)
        freedom = sum(len(block) - 1 for block in self.blocks)
        sills = np.maximum(squares / freedom, 1e-12)
        likelihood = -(freedom * np.log(sills) + determinant[:, None]) / 2
        gains = likelihood[:-1] - likelihood[-1]
        fits = {}
        for column, name in enumerate(self.names):
            row = gains[:, column].round(6).argmax()
            sill = sills[row, column] * self.variances[column]
            nugget = shares[row] * sill
            variogram = replace(shape, nugget=nugget, partial_sill=sill - nugget)
            fits[name] = Fit(variogram, float(gains[row, column]))
        return fits


def _blocks(points: Floats, scores: Floats) -> list[Indices]:
    """Split the samples into compact blocks, whose likelihoods are taken as independent.

    Where there are too many, a few stand for the rest, taken from the least variable to the
    most, with one block spread over the whole site to show the long distances.
    """
    blocks = [np.arange(len(points))]
    while max(map(len, blocks)) > LARGEST_BLOCK:
        blocks = [half for block in blocks for half in _halves(points, block)]
    if len(blocks) <= MOST_BLOCKS:
        return blocks
    spread = np.concatenate(blocks)[np.linspace(0, len(points) - 1, LARGEST_BLOCK).astype(int)]
    blocks.sort(key=lambda block: round(float(scores[block].var()), 9))
    picks = np.linspace(0, len(blocks) - 1, MOST_BLOCKS).astype(int)[1:]
    return [spread, *(blocks[pick] for pick in picks)]


def _halves(points: Floats, block: Indices) -> list[Indices]:
    longest = np.ptp(points[block], axis=0).argmax()
    return np.array_split(block[points[block, longest].argsort(kind="stable")], 2)
