"""Moving-neighbourhood kriging of many points, a cluster of close points at a time.

The points of a cluster have most of their neighbours in common. That core is eliminated once,
which leaves each point a system of only its few other neighbours. Those small systems are
factored side by side, one column at a time. The answer is that of solving each point alone.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

from spatialrisk.geostat.arrays import Floats, Indices
from spatialrisk.geostat.variogram import Variogram

SMALLEST_CLUSTER = 4
LARGEST_CLUSTER = 256
# Clusters are halved until their radius is this share of the distance to the last neighbour.
TIGHTNESS = 0.25
# Candidates for a cluster's neighbours, as multiples of the neighbourhood, tried in turn.
SEARCHES = (2, 3, 6)
# Points times neighbours that are searched, and solved, at once.
SEARCHED = 2**18
SOLVED = 2**16
# With a pivot below this, the point is left to a solver that can add nugget.
LEAST_PIVOT = 1e-7


@dataclass(frozen=True, eq=False)
class Clusters:
    """Kriging from the nearest samples. The tree holds their sites in lag space."""

    tree: KDTree
    scores: Floats
    variogram: Variogram
    neighbours: int

    def predict(self, targets: Floats) -> Floats:
        """Return rows of the estimate and the variance over the sill.

        A point that shares too little, ties for its last neighbour or is nearly singular is NaN.
        """
        answers = np.full((2, len(targets)), np.nan)
        axes = np.ascontiguousarray(targets.T)
        members = self._split(axes)
        size = max(SEARCHED // (self.neighbours * members.shape[1]), 1)
        for start in range(0, len(members), size):
            left = members[start : start + size]
            for multiple in SEARCHES:
                count = min(multiple * self.neighbours, self.tree.n)
                left = self._search(axes, left, count, answers) if len(left) else left
        return answers

    def _split(self, axes: Floats) -> Indices:
        """Return the points of each cluster, in rows of one length. A few are repeated."""
        count = axes.shape[1]
        halvings = max(int(np.log2(count / SMALLEST_CLUSTER)), 0)
        probes = axes[:, :: -(-count // 64)].T
        reach = np.median(self.tree.query(probes, [self.neighbours])[0])
        members = np.arange(count)[None]
        for _ in range(halvings):
            places = axes.take(members, axis=1)
            extent = np.ptp(places, axis=2)
            radius = np.median(np.linalg.norm(extent, axis=0)) / 2
            if members.shape[1] <= LARGEST_CLUSTER and radius < TIGHTNESS * reach:
                break
            half = (members.shape[1] + 1) // 2
            longest = places[extent.argmax(axis=0), np.arange(len(members))]
            members = np.take_along_axis(members, longest.argpartition(half - 1, axis=1), axis=1)
            members = np.hstack([members[:, :half], members[:, -half:]]).reshape(-1, half)
        return members

    def _search(self, axes: Floats, members: Indices, count: int, answers: Floats) -> Indices:
        """Answer the clusters whose neighbours are among so many candidates; return the rest."""
        places = axes.take(members, axis=1)
        centre = (places.min(axis=2) + places.max(axis=2)) / 2
        radius = np.sqrt(((places - centre[..., None]) ** 2).sum(axis=0).max(axis=1))
        distance, candidates = self.tree.query(centre.T, count)
        needed = (distance[:, self.neighbours - 1] + 2 * radius) * (1 + 1e-9)
        within = distance <= needed[:, None]
        enough = ~within[:, -1] | (count == self.tree.n)
        if not enough.any():
            return members
        width = max(within[enough].sum(axis=1).max(), self.neighbours + 1)
        found, candidates = members[enough], candidates[enough, :width]
        squares = squared_lags(places[:, enough], self.tree.data.T[:, candidates])
        edge = np.sort(squares, axis=2)[..., self.neighbours - 1 : self.neighbours + 1]
        chosen = squares <= edge[..., :1]
        # A tie is for the tree to break, so that every tile breaks it alike. Meanwhile the point
        # borrows the neighbours of another.
        tied = edge[..., 0] >= edge[..., 1] * (1 - 1e-12)
        cluster, point = np.nonzero(tied)
        chosen[cluster, point] = chosen[cluster, tied.argmin(axis=1)[cluster]]
        uses = chosen.sum(axis=1, dtype=np.int16)
        cores = np.minimum((uses == found.shape[1]).sum(axis=1), self.neighbours - 1)
        order = np.argsort(cores, kind="stable")
        order = order[tied.sum(axis=1)[order] < found.shape[1]]
        size = max(SOLVED // (self.neighbours * found.shape[1]), 1)
        for start in range(0, len(order), size):
            batch = order[start : start + size]
            ranked = np.argsort(-uses[batch], axis=1, kind="stable")
            ranked = ranked[:, : (uses[batch] > 0).sum(axis=1).max()]
            core, rows = int(cores[batch[0]]), batch[:, None]
            solved = self._solve(
                candidates[rows, ranked],
                np.sqrt(squares[rows, :, ranked]),
                chosen[rows, :, ranked[:, core:]],
            )
            solved[:, tied[batch].ravel()] = np.nan
            answers[:, found[batch].ravel()] = solved
        return members[~enough]

    def _solve(self, samples: Indices, lag: Floats, chosen: NDArray[np.bool_]) -> Floats:
        """Solve clusters whose samples begin with the core; `chosen` picks among the others.

        lag and chosen run over cluster, sample and point.
        """
        clusters, others, points = chosen.shape
        core = samples.shape[1] - others
        sites = self.tree.data.T[:, samples]
        between = self.variogram.into_covariance(np.sqrt(squared_lags(sites, sites)))
        between.reshape(clusters, -1)[:, :: samples.shape[1] + 1] = 1.0
        # Two more columns, ones and scores, are carried through the same elimination.
        scores = self.scores[samples][..., None]
        level = scores[:, :1]
        between = np.concatenate([between, np.ones_like(scores), scores - level], axis=2)
        whitening = _whitening(between[:, :core, :core])
        shared = whitening @ between[:, :core, core:]
        explained = shared.transpose(0, 2, 1) @ shared
        remaining = between[:, core:, core:] - explained[:, :-2]
        covariance = self.variogram.into_covariance(lag)
        whitened = whitening @ covariance[:, :core]
        carried = shared.transpose(0, 2, 1) @ whitened
        towards = covariance[:, core:] - carried[:, :-2]

        size = self.neighbours - core
        picks = np.flatnonzero(chosen.transpose(0, 2, 1)).reshape(-1, size).T % others
        picks = np.ascontiguousarray(picks)
        cluster, point = np.divmod(np.arange(clusters * points), points)
        rows = picks + cluster * others
        columns = np.vstack([picks, np.full((2, len(point)), [[others], [others + 1]])])
        own = towards.take(rows * points + point)
        ones, values, own = _eliminate(remaining, rows * (others + 2), columns, own)

        precision = explained[cluster, -2, -2] + _dot(ones, ones)
        mean = (explained[cluster, -2, -1] + _dot(ones, values)) / precision
        shortfall = 1 - carried[:, -2].ravel() - _dot(ones, own)
        estimate = carried[:, -1].ravel() + _dot(values, own) + shortfall * mean
        variance = 1 - np.einsum("ijk,ijk->ik", whitened, whitened).ravel() - _dot(own, own)
        return np.array([level.ravel()[cluster] + estimate, variance + shortfall**2 / precision])


def _eliminate(matrices: Floats, starts: Indices, columns: Indices, last: Floats) -> Floats:
    """Factor a small matrix for each point, and return its three whitened right-hand sides.

    Entry (i, j) is matrices.flat[starts[i] + columns[j]], with two right-hand sides as its last
    columns; `last` is the third. Points run along the last axis of every array.
    """
    size = len(starts)
    upper = np.empty((size, size + 3, starts.shape[1]))
    for step in range(size):
        row = upper[step, step:]
        matrices.take(starts[step] + columns[step:], out=row[:-1], mode="clip")
        row[-1] = last[step]
        row -= np.einsum("ijk,ik->jk", upper[:step, step:], upper[:step, step])
        row *= 1 / np.sqrt(np.where(row[0] > LEAST_PIVOT, row[0], np.nan))
    return upper[:, size:].transpose(1, 0, 2)


def _whitening(matrices: Floats) -> Floats:
    """Return the inverse Cholesky factor of each matrix; NaN if it is nearly singular."""
    try:
        lower = np.linalg.cholesky(matrices)
    except np.linalg.LinAlgError:
        return np.full_like(matrices, np.nan)
    pivots = np.diagonal(lower, axis1=1, axis2=2)
    scales = 1 / np.where(pivots**2 > LEAST_PIVOT, pivots, np.nan)
    # Forward substitution across the batch is several times as fast as a general inverse of each.
    inverse = np.eye(lower.shape[1]) * scales[..., None]
    lower *= -scales[..., None]
    for row in range(1, lower.shape[1]):
        inverse[:, row : row + 1, :row] = lower[:, row : row + 1, :row] @ inverse[:, :row, :row]
    return inverse


def squared_lags(first: Floats, second: Floats) -> Floats:
    """Return squared distances within each cluster. Both run over axis, cluster and point."""
    total = np.zeros((*first.shape[1:], second.shape[2]))
    for one, other in zip(first, second, strict=True):
        # As a matrix product the differences are just as exact, and quicker than broadcast.
        left = np.stack([one, np.ones_like(one)], axis=2)
        difference = left @ np.stack([np.ones_like(other), -other], axis=1)
        total += np.square(difference, out=difference)
    return total


def _dot(first: Floats, second: Floats) -> Floats:
    return np.einsum("ij,ij->j", first, second)
