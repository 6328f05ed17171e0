"""Random numbers that are correlated between variables as their collocated samples are."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from spatialrisk.geostat.arrays import Floats, Indices

FEWEST_PAIRS = 4


@dataclass(frozen=True, eq=False)
class Dependence:
    """mixing turns independent normals, a row for each variable, into correlated ones.

    places numbers each variable's samples among all place_count sampled places.
    """

    mixing: Floats
    places: list[Indices]
    place_count: int


def fit_dependence(points: Sequence[Floats], scores: Sequence[Floats]) -> Dependence:
    """Correlate each pair of variables where both were sampled, and make the whole consistent."""
    distinct, index = np.unique(np.vstack(points).round(2), axis=0, return_inverse=True)
    places = np.split(index.ravel(), np.cumsum([len(own) for own in points])[:-1])
    table = np.full((len(points), len(distinct)), np.nan)
    for row, own in enumerate(places):
        table[row, own] = scores[row]
    matrix = np.eye(len(points))
    for first, second in combinations(range(len(points)), 2):
        pairs = table[[first, second]]
        shared = pairs[:, ~np.isnan(pairs).any(axis=0)]
        matrix[first, second] = matrix[second, first] = _correlation(shared)
    eigenvalues, vectors = np.linalg.eigh(matrix)
    root = (vectors * np.sqrt(np.where(eigenvalues > 1e-9, eigenvalues, 0))) @ vectors.T
    return Dependence(root / np.linalg.norm(root, axis=1, keepdims=True), places, len(distinct))


def _correlation(pairs: Floats) -> float:
    """Return the correlation, less the part that chance alone would give so few pairs."""
    count = pairs.shape[1]
    if count < FEWEST_PAIRS or not np.ptp(pairs, axis=1).all():
        return 0.0
    found = np.asarray(np.corrcoef(pairs))[0, 1]
    return float(np.sign(found) * np.sqrt(max(found**2 - (1 - found**2) / (count - 2), 0)))
