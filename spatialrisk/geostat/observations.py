"""Check points and values, and put them in one order with one value a place."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from spatialrisk.errors import InputError
from spatialrisk.geostat.arrays import Floats

# Samples within this distance [m] are at one place. It is no round number, so that coordinates
# given to the centimetre never lie on the limit.
COINCIDENT = 0.0015


def checked_points(points: ArrayLike) -> Floats:
    """Return points as an (n, 2) array of finite numbers."""
    array = np.asarray(points, dtype=float)
    if array.ndim != 2 or array.shape[1] != 2:
        raise InputError(
            f"Kriging: the points have shape {array.shape}. Give rows of easting, northing."
        )
    if not np.isfinite(array).all():
        row = int(np.isfinite(array).all(axis=1).argmin())
        raise InputError(
            f"Kriging, point {row + 1}: {array[row].tolist()} is not a place. "
            "Give its easting and northing, or leave it out."
        )
    return array


def merged_samples(points: ArrayLike, values: ArrayLike) -> tuple[Floats, Floats]:
    """Return samples sorted by easting and northing, with the maximum of coincident ones."""
    places, results = checked_points(points), np.asarray(values, dtype=float)
    if results.shape != (len(places),) or not len(places):
        raise InputError(
            f"Kriging: there are {len(places)} points and values of shape {results.shape}. "
            "Give at least one point, and one value for each."
        )
    valid = np.isfinite(results) & (results >= 0)
    if not valid.all():
        row = int(valid.argmin())
        raise InputError(
            f"Kriging, point {row + 1}: {results[row]:g} is not a concentration. "
            "Give zero or more, or leave the point out."
        )
    order = np.lexsort(places.T[::-1])
    places, results = places[order], results[order]
    pairs = KDTree(places).query_pairs(COINCIDENT, output_type="ndarray")
    links = coo_array((np.ones(len(pairs)), tuple(pairs.T)), shape=(len(places), len(places)))
    count, group = connected_components(links, directed=False)
    highest = np.zeros(count)
    np.maximum.at(highest, group, results)
    return places[np.unique(group, return_index=True)[1]], highest
