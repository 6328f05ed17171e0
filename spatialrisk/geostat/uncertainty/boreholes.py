"""Where to drill next: the places that most reduce the ground expected to be called wrongly."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import linalg
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist
from scipy.special import ndtr, ndtri, owens_t

from spatialrisk.errors import InputError
from spatialrisk.geostat.arrays import Floats, Indices
from spatialrisk.geostat.observations import checked_points
from spatialrisk.geostat.uncertainty.lattice import Lattice
from spatialrisk.geostat.variogram import Variogram

CANDIDATES = 900
TARGETS = 600
MOST_SAMPLES = 1500
LEAST_NUGGET = 1e-4
# A doubt that adds up to fewer nodes than this is none.
NEGLIGIBLE = 1e-3
# Thiessen polygons are given this range, in mean sample spacings, and this nugget.
THIESSEN_RANGE = 3.0
THIESSEN_NUGGET = 0.1
CORRELATION_STEPS = 64
GOLDEN = (5**0.5 - 1) / 2


@dataclass(frozen=True, eq=False)
class Doubt:
    """One substance in one layer: its samples' places, and its chance of exceeding at each node.

    variogram is None for Thiessen polygons. weight is the layer's thickness.
    """

    points: Floats
    variogram: Variogram | None
    probability: Floats
    weight: float


@dataclass(frozen=True, eq=False)
class Proposal:
    """Boreholes, best first, and the misclassified nodes, times weight, that each should save."""

    points: Floats
    gains: Floats


def propose_boreholes(doubts: Sequence[Doubt], lattice: Lattice, count: int) -> Proposal:
    """Choose count nodes, each given those before it. With no doubt left, fill the widest gaps."""
    nodes = lattice.local(lattice.nodes)
    if not 0 <= count <= len(nodes):
        raise InputError(f"Boreholes: cannot propose {count}. Ask for 0 to {len(nodes)}.")
    doubts = [_localised(doubt, lattice, len(nodes)) for doubt in doubts]
    errors = [np.minimum(doubt.probability, 1 - doubt.probability) for doubt in doubts]
    total = sum(
        (one.weight * own for one, own in zip(doubts, errors, strict=True)), nodes[:, 0] * 0
    )
    # Half of the candidates go where the doubt is, and half cover the site.
    density = 1 / len(nodes) + total / max(total.sum(), NEGLIGIBLE)
    candidates = _thinned(density, CANDIDATES)[0]
    outlooks = [
        _Outlook(doubt, own, nodes, candidates)
        for doubt, own in zip(doubts, errors, strict=True)
        if own.sum() * doubt.weight > NEGLIGIBLE
    ]
    gap = np.full(len(nodes), np.inf)
    if doubts:
        gap = KDTree(np.vstack([doubt.points for doubt in doubts])).query(nodes)[0]
    chosen, gains = np.zeros(count, np.intp), np.zeros(count)
    for number in range(count):
        gain = sum((outlook.gains() for outlook in outlooks), np.zeros(len(candidates)))
        gain[np.isin(candidates, chosen[:number])] = 0
        best = int(gain.round(6).argmax())
        if gain[best] > NEGLIGIBLE:
            chosen[number], gains[number] = candidates[best], gain[best]
            for outlook in outlooks:
                outlook.drill(best)
        else:
            chosen[number] = gap.round(6).argmax()
        gap = np.minimum(gap, np.linalg.norm(nodes - nodes[chosen[number]], axis=1))
        gap[chosen[number]] = -1
    order = np.argsort(-gains, kind="stable")
    return Proposal(lattice.nodes[chosen[order]], gains[order])


class _Outlook:
    """How much of the kriging variance at doubtful nodes each candidate would explain."""

    def __init__(self, doubt: Doubt, errors: Floats, nodes: Floats, candidates: Indices) -> None:
        targets, stands_for = _thinned(errors, TARGETS)
        self.weights = doubt.weight * stands_for
        self.variogram = doubt.variogram or _stand_in(doubt.points, nodes)
        self.nugget = max(self.variogram.nugget / self.variogram.sill, LEAST_NUGGET)
        nearest = KDTree(nodes[targets]).query(doubt.points)[0].argsort(kind="stable")
        points = doubt.points[nearest[:MOST_SAMPLES]]
        self.places = nodes[candidates]
        lower = np.linalg.cholesky(self._prior(points, points) + self.nugget * np.eye(len(points)))
        self.known = linalg.solve_triangular(lower, self._prior(points, self.places), lower=True)
        known = linalg.solve_triangular(lower, self._prior(points, nodes[targets]), lower=True)
        whole = self._prior(points[:1], points[:1])[0, 0] + self.nugget
        self.variance = whole - (self.known**2).sum(axis=0)
        cross = self._prior(self.places, nodes[targets]) - self.known.T @ known
        self.cross = (cross / np.sqrt(whole - (known**2).sum(axis=0))).astype(np.float32)
        self.explained = np.zeros(len(targets), np.float32)
        # A node z deviations from its target, once samples with correlation r to it are known,
        # is expected to be called wrongly with chance 2 T(z, sqrt(1 - r²) / r): Owen's function.
        correlation = np.linspace(1e-9, 1, CORRELATION_STEPS + 1)
        slopes = np.sqrt(1 - correlation**2) / correlation
        table = 2 * owens_t(ndtri(errors[targets])[:, None], slopes) * self.weights[:, None]
        self.table = table.astype(np.float32).ravel()
        self.rise = np.diff(table, append=table[:, -1:]).astype(np.float32).ravel()
        self.starts = np.arange(len(targets)) * (CORRELATION_STEPS + 1)

    def gains(self) -> Floats:
        """Return the fall in expected misclassification that each candidate would bring."""
        more = self.cross**2 / self.variance[:, None].astype(np.float32)
        return (self._wrong(self.explained) - self._wrong(self.explained + more)).sum(axis=1)

    def drill(self, candidate: int) -> None:
        """Count a candidate as sampled."""
        deviation = np.sqrt(self.variance[candidate])
        prior = self._prior(self.places[[candidate]], self.places)[0]
        prior[candidate] += self.nugget
        shared = (prior - self.known[:, candidate] @ self.known) / deviation
        told = self.cross[candidate] / deviation
        self.known = np.vstack([self.known, shared])
        self.variance = np.maximum(self.variance - shared**2, self.nugget)
        self.cross -= np.outer(shared, told).astype(np.float32)
        self.explained += (told**2).astype(np.float32)

    def _wrong(self, explained: np.ndarray) -> Floats:
        position = np.sqrt(np.minimum(explained, 1)) * CORRELATION_STEPS
        whole = np.floor(position)
        index = whole.astype(np.intp) + self.starts
        return self.table[index] + self.rise[index] * (position - whole)

    def _prior(self, first: Floats, second: Floats) -> Floats:
        """Return covariances over the sill, plus 1 for the unknown mean."""
        lag = cdist(self.variogram.to_lag_space(first), self.variogram.to_lag_space(second))
        return 1 + (1 - self.nugget) * self.variogram.correlation(lag)


def _thinned(density: Floats, most: int) -> tuple[Indices, Floats]:
    """Pick nodes in proportion to density, and say how many nodes each stands for."""
    if np.count_nonzero(density) <= most:
        return np.flatnonzero(density), np.ones(np.count_nonzero(density))
    # Uneven steps keep the picks from lining up in the lattice's columns.
    marks = (np.arange(most) + (np.arange(1, most + 1) * GOLDEN) % 1) / most
    through = np.cumsum(density)
    picks, times = np.unique(np.searchsorted(through, marks * through[-1]), return_counts=True)
    return picks, times * through[-1] / most / density[picks]


def _stand_in(points: Floats, nodes: Floats) -> Variogram:
    # On a square grid, the mean distance to the nearest sample is 0.38 spacings.
    spacing = KDTree(points).query(nodes)[0].mean() / 0.38 or 1.0
    return Variogram("spherical", THIESSEN_NUGGET, 1 - THIESSEN_NUGGET, THIESSEN_RANGE * spacing)


def _softened(points: Floats, above: np.ndarray, nodes: Floats) -> Floats:
    """Return chances for Thiessen polygons: even at an edge, and certain at a sample."""
    if above.all() or not above.any():
        return above.astype(float)
    to_sample = KDTree(points).query(nodes)[0]
    to_edge = np.empty(len(nodes))
    for side in (above, ~above):
        to_edge[side] = KDTree(nodes[~side]).query(nodes[side])[0]
    return ndtr(np.where(above, to_edge, -to_edge) / np.maximum(to_sample, 1e-6))


def _localised(doubt: Doubt, lattice: Lattice, count: int) -> Doubt:
    probability, points = np.asarray(doubt.probability, dtype=float), checked_points(doubt.points)
    if probability.shape != (count,) or ((probability < 0) | (probability > 1)).any():
        raise InputError(
            f"Boreholes: the probabilities, of shape {probability.shape}, do not fit. "
            f"Give a number from 0 to 1 for each of the {count} nodes."
        )
    if not len(points) or not 0 <= doubt.weight < np.inf:
        raise InputError(
            f"Boreholes: a layer has {len(points)} samples and weight {doubt.weight:g}. "
            "Give at least one sample, and a weight of zero or more."
        )
    points, known = np.unique(lattice.local(points), axis=0), ~np.isnan(probability)
    probability = np.where(known, probability, 0.0)
    if doubt.variogram is None:
        nodes = lattice.local(lattice.nodes)[known]
        probability[known] = _softened(points, probability[known] > 0.5, nodes)
    return Doubt(points, doubt.variogram, probability, doubt.weight)
