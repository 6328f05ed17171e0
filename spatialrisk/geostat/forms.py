"""All that global kriging needs of a point's covariances c: rows @ c, and |whitening @ c|².

The second costs n² flops a point. On a grid most of that can be spared. Over a small patch of
cells the covariance to a far sample is analytic, so all that the far samples contribute is worked
out at Chebyshev nodes and interpolated, to within rounding. Only near samples are taken cell by
cell. Each patch is checked against the direct sum, and quartered or summed directly if they
differ.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.polynomial.chebyshev import chebpts2
from scipy.spatial.distance import cdist

from spatialrisk.geostat.arrays import Floats, Indices
from spatialrisk.geostat.lapack import multiply_lower
from spatialrisk.geostat.variogram import Variogram

# Numbers in one block's largest array: small enough to stay in cache.
BLOCK = 2**16
FEWEST_IN_BLOCK = 256
# Cells, and nodes, along a patch's side.
LONGEST_SIDE = 100
# Under the spherical model every sample about one range away is near, so small patches pay.
LONGEST_SPHERICAL_SIDE = 65
ORDER = 22
NODES = chebpts2(ORDER)
# A sample is near if its distances to the ends of a line of nodes add up to less than this many
# lengths of the line. Outside that ellipse the error falls 3.5-fold with each further node.
NEAR = 1.9
# A patch pays for its nodes only with this many samples, cells, and share of far samples.
FEWEST_SAMPLES = 60
FEWEST_CELLS = 3 * ORDER**2
MOST_NEAR = 0.75
CHECKS_A_SIDE = 6
TOLERANCE = 1e-10
# Where less of the sill than this is left as variance, even that error would show in its root.
LEAST_UNEXPLAINED = 1e-4

# The axes of a grid, and the point in each of its cells, or -1.
Cells = tuple[Floats, Floats, Indices]


@dataclass(frozen=True, eq=False)
class Forms:
    """The sums over samples at `sites`. `place` takes points to the sites' lag space.

    The rows are scaled so that their sums are of order one.
    """

    sites: Floats
    variogram: Variogram
    place: Callable[[Floats], Floats]
    whitening: Floats
    rows: Floats

    def at(self, points: Floats) -> Floats:
        """Return a column for each point: rows @ c, then |whitening @ c|²."""
        sums = np.empty((len(self.rows) + 1, len(points)))
        left = np.ones(len(points), dtype=bool)
        if len(self.sites) >= FEWEST_SAMPLES and len(points) >= FEWEST_CELLS:
            side = LONGEST_SPHERICAL_SIDE if self.variogram.model == "spherical" else LONGEST_SIDE
            waiting = [part for grid in _lattice(points) for part in _patches(*grid, side)]
            while waiting:
                eastings, northings, members = waiting.pop()
                patch = self._patch(eastings, northings, points[0, 2:])
                if patch is None:
                    waiting += _patches(eastings, northings, members, (max(members.shape) + 1) // 2)
                    continue
                wanted = members.ravel() >= 0
                cells, patch = members[members >= 0], patch if wanted.all() else patch[:, wanted]
                sums[:, cells] = patch
                left[cells] = patch[-1] > 1 - LEAST_UNEXPLAINED
        sums[:, left] = self._direct(self.place(points[left]))
        return sums

    def _direct(self, targets: Floats) -> Floats:
        sums = np.empty((len(self.rows) + 1, len(targets)))
        size = max(BLOCK // len(self.sites), FEWEST_IN_BLOCK)
        for start in range(0, len(targets), size):
            block = slice(start, start + size)
            covariance = self.variogram.into_covariance(cdist(self.sites, targets[block]))
            sums[:, block] = self._sum(covariance)
        return sums

    def _sum(self, covariance: Floats) -> Floats:
        """Return the sums, and leave the covariances whitened."""
        linear = self.rows @ covariance
        multiply_lower(self.whitening, covariance)
        return np.vstack([linear, np.einsum("ij,ij->j", covariance, covariance)])

    def _patch(self, eastings: Floats, northings: Floats, depth: Floats) -> Floats | None:
        """Return the sums on a grid, row by row; None where the direct sum is the better way."""
        (across, eastward), (along, northward) = _interpolation(eastings), _interpolation(northings)
        nodes = self.place(_grid(across, along, depth))
        lag = cdist(self.sites, nodes)
        near = self._near(lag.reshape(-1, ORDER, ORDER), nodes.reshape(ORDER, ORDER, -1))
        if len(near) > MOST_NEAR * len(self.sites):
            return None
        far = self.variogram.into_covariance(lag)
        far[near] = 0.0
        smooth = self._sum(far)
        # |W c|² = far part + 2 c_near · (cross + triangle @ c_near)
        columns = self.whitening[:, near]
        triangle = np.tril(columns.T @ columns)
        triangle[np.diag_indices(len(near))] /= 2
        cross = _along_rows(columns.T @ far, eastward)
        sums = (northward @ _along_rows(smooth, eastward)).reshape(len(smooth), -1)

        targets = self.place(_grid(eastings, northings, depth))
        sites, rows, width = self.sites[near], self.rows[:, near], len(eastings)
        height = max(BLOCK // (width * max(len(near), 1)), 4)
        for start in range(0, len(northings) if len(near) else 0, height):
            block = slice(start * width, (start + height) * width)
            covariance = self.variogram.into_covariance(cdist(sites, targets[block]))
            sums[:-1, block] += rows @ covariance
            product = covariance.copy()
            multiply_lower(triangle, product)
            product += (northward[start : start + height] @ cross).reshape(product.shape)
            sums[-1, block] += 2 * np.einsum("ij,ij->j", covariance, product)

        down, over = (np.linspace(0, size - 1, CHECKS_A_SIDE) for size in (len(northings), width))
        checks = (down.astype(int)[:, None] * width + over.astype(int)).ravel()
        error = np.abs(sums[:, checks] - self._direct(targets[checks])).max()
        return sums if error < TOLERANCE else None

    def _near(self, lag: Floats, nodes: Floats) -> Indices:
        """Return the samples whose covariance has a cusp or a kink in or close to the patch."""
        width, height = np.linalg.norm([nodes[0, -1], nodes[-1, 0]] - nodes[0, 0], axis=1)
        near = (lag[:, :, 0] + lag[:, :, -1]).min(axis=1) < NEAR * width
        near |= (lag[:, 0] + lag[:, -1]).min(axis=1) < NEAR * height
        if self.variogram.model == "spherical":
            # The range may cut the patch's edge between two nodes.
            gap = max(width, height) * np.diff(NODES).max() / 2
            nearest, farthest = (
                lag.min(axis=(1, 2)),
                lag[:, [0, -1]][:, :, [0, -1]].max(axis=(1, 2)),
            )
            near |= (nearest < np.hypot(1, gap / 2)) & (farthest > 1)
        return np.flatnonzero(near)


def _lattice(points: Floats) -> Iterator[Cells]:
    """Yield the grid that the points lie on, if there is one."""
    eastings, northings = np.unique(points[:, 0]), np.unique(points[:, 1])
    if len(eastings) * len(northings) > 8 * len(points) or np.ptp(points[:, 2:], axis=0).any():
        return
    members = np.full((len(northings), len(eastings)), -1)
    cells = np.searchsorted(northings, points[:, 1]), np.searchsorted(eastings, points[:, 0])
    members[cells] = np.arange(len(points))
    yield eastings, northings, members


def _patches(eastings: Floats, northings: Floats, members: Indices, side: int) -> Iterator[Cells]:
    """Yield the well-filled parts of a grid, of at most so many cells a side."""
    for rows in _sides(len(northings), side):
        for columns in _sides(len(eastings), side):
            own = members[rows, columns]
            axes = eastings[columns], northings[rows]
            # Nodes must be far enough apart to stay distinct when they are rounded.
            wide = all(np.ptp(axis) > ORDER**3 * np.spacing(np.abs(axis).max()) for axis in axes)
            if wide and (own >= 0).sum() >= FEWEST_CELLS:
                yield *axes, own


def _sides(count: int, longest: int) -> list[slice]:
    parts = -(-count // longest)
    return [slice(count * part // parts, count * (part + 1) // parts) for part in range(parts)]


def _interpolation(axis: Floats) -> tuple[Floats, Floats]:
    """Return nodes that span an axis, and the matrix that takes values there to the axis."""
    # A node is rounded to the coordinates' precision, so the matrix is made for where it fell.
    half = (axis[-1] - axis[0]) / 2
    nodes = axis[0] + half * (NODES + 1)
    at_nodes, at_axis = (
        np.cos(np.arccos(np.clip((places - axis[0]) / half - 1, -1, 1))[:, None] * np.arange(ORDER))
        for places in (nodes, axis)
    )
    return nodes, at_axis @ np.linalg.inv(at_nodes)


def _along_rows(fields: Floats, eastward: Floats) -> Floats:
    return (fields.reshape(-1, ORDER) @ eastward.T).reshape(len(fields), ORDER, len(eastward))


def _grid(eastings: Floats, northings: Floats, depth: Floats) -> Floats:
    grid = np.empty((len(northings), len(eastings), 2 + len(depth)))
    grid[..., 0], grid[..., 1], grid[..., 2:] = eastings, northings[:, None], depth
    return grid.reshape(-1, grid.shape[-1])
