"""Find out whether a variogram makes the map peak far above every sample."""

import numpy as np
from scipy.spatial import KDTree

from spatialrisk.geostat.arrays import Floats

# A true peak seldom lies on a borehole, so the map may rise to this multiple of the highest.
HIGHEST_PEAK = 1.5
SUMMITS = 5
SURROUNDING = 6
# A site's boundary usually lies a little beyond its samples: this share of their extent.
BEYOND = 0.1


def peak_probes(points: Floats, values: Floats) -> Floats:
    """Return places to look for a peak: across the site, and closely round the highest samples."""
    low, high = points.min(axis=0), points.max(axis=0)
    reach = (0.5 + BEYOND) * (high - low)
    centre = (low + high) / 2
    summits = points[np.argsort(-values, kind="stable")[:SUMMITS]]
    radii = KDTree(points).query(summits, [min(SURROUNDING + 1, len(points))])[0]
    close = (summits[:, None] + radii[:, None] * _lattice(14)).reshape(-1, 2)
    return np.vstack([centre + reach * _lattice(24), close.clip(centre - reach, centre + reach)])


def surrounded(probes: Floats, points: Floats) -> Floats:
    """Return the probes that have one of their nearest samples in each of the four quadrants."""
    nearest = KDTree(points).query(probes, min(2 * SURROUNDING, len(points)))[1]
    quadrants = (points[nearest] > probes[:, None]) @ np.array([1, 2])
    return probes[(quadrants[:, :, None] == np.arange(4)).any(axis=1).all(axis=1)]


def _lattice(count: int) -> Floats:
    axis = np.linspace(-1, 1, count)
    return np.stack(np.meshgrid(axis, axis), axis=-1).reshape(-1, 2)
