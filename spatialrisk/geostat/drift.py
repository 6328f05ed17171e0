"""Kriging about a mean that varies: a plane across the site, or one level for each layer."""

import numpy as np

from spatialrisk.geostat.arrays import Floats, Indices
from spatialrisk.geostat.kriging import ON_SAMPLE, GlobalKriging, MovingKriging
from spatialrisk.geostat.variogram import Variogram

# Samples whose width is less than this share of their length lie on a line.
COLLINEAR = 1e-3
# With less of its precision left than this, a sample alone decides a term of the drift.
INDISPENSABLE = 1e-8


class Plane:
    """The terms of a linear drift, held level beyond the rectangle around the samples."""

    def __init__(self, points: Floats) -> None:
        self.centre = points.mean(axis=0)
        _, lengths, axes = np.linalg.svd(points - self.centre, full_matrices=False)
        kept = lengths > COLLINEAR * lengths[0]
        self.axes = axes[kept].T / lengths[kept]
        along = (points - self.centre) @ self.axes
        self.limits = along.min(axis=0), along.max(axis=0)

    def terms(self, points: Floats) -> Floats:
        """Return a column of ones, and one for each direction in which the samples spread."""
        along = np.clip((points - self.centre) @ self.axes, *self.limits)
        return np.column_stack([np.ones(len(points)), along])


class GlobalDrift:
    """Universal kriging from every sample. terms has a row for each sample."""

    def __init__(self, points: Floats, scores: Floats, variogram: Variogram, terms: Floats) -> None:
        self.system = GlobalKriging(points, scores, variogram)
        self.whitening = self.system.operator[:-2]
        self.terms = self.whitening @ terms
        self.uncertainty = np.linalg.pinv(self.terms.T @ self.terms, hermitian=True)
        whitened = self.whitening @ scores
        self.coefficients = self.uncertainty @ (self.terms.T @ whitened)
        self.residual = whitened - self.terms @ self.coefficients

    def predict(self, points: Floats, terms: Floats) -> tuple[Floats, Floats]:
        """Return the estimate and the kriging variance at points with these terms."""
        system = self.system
        estimate, variance = np.empty(len(points)), np.empty(len(points))
        for start in range(0, len(points), system.block_size):
            block = slice(start, start + system.block_size)
            lag, covariance = system.towards(points[block])
            whitened = covariance @ self.whitening.T
            unmet = terms[block] - whitened @ self.terms
            estimate[block] = terms[block] @ self.coefficients + whitened @ self.residual
            variance[block] = ((unmet @ self.uncertainty) * unmet).sum(axis=1)
            variance[block] += 1 - np.einsum("ij,ij->i", whitened, whitened)
            on_sample = np.flatnonzero(lag.min(axis=1) < ON_SAMPLE / system.variogram.range)
            estimate[start + on_sample] = system.scores[lag[on_sample].argmin(axis=1)]
            variance[start + on_sample] = 0.0
        return estimate, np.maximum(variance, 0.0) * system.variogram.sill

    def leave_one_out(self, rows: Indices) -> tuple[Floats, Floats]:
        """Return each sample's estimate and variance from the others; NaN if they cannot say."""
        columns = self.whitening[:, rows]
        shared = columns.T @ self.terms
        whole = (columns**2).sum(axis=0)
        precision = whole - ((shared @ self.uncertainty) * shared).sum(axis=1)
        precision[precision < INDISPENSABLE * whole] = np.nan
        error = self.residual @ columns / precision
        return self.system.scores[rows] - error, self.system.variogram.sill / precision


class MovingDrift:
    """One drift for the whole site, and ordinary kriging of the nearest samples' residuals.

    A drift fitted within each neighbourhood would swing wildly wherever its samples are bunched.
    """

    def __init__(
        self,
        points: Floats,
        scores: Floats,
        variogram: Variogram,
        terms: Floats,
        coefficients: Floats,
        neighbours: int,
    ) -> None:
        self.coefficients = coefficients
        self.trend = terms @ coefficients
        self.system = MovingKriging(points, scores - self.trend, variogram, neighbours)

    def predict(self, points: Floats, terms: Floats) -> tuple[Floats, Floats]:
        """Return the estimate and the kriging variance at points with these terms."""
        residual, variance = self.system.predict(points)
        return terms @ self.coefficients + residual, variance

    def leave_one_out(self, rows: Indices) -> tuple[Floats, Floats]:
        """Return each sample's estimate and variance from the others, with the drift fixed."""
        residual, variance = self.system.leave_one_out(rows)
        return self.trend[rows] + residual, variance


class UniversalKriging:
    """Kriging with a drift that is linear in easting and northing."""

    def __init__(
        self, points: Floats, scores: Floats, variogram: Variogram, neighbours: int | None
    ) -> None:
        self.plane = Plane(points)
        terms = self.plane.terms(points)
        self.system: GlobalDrift | MovingDrift
        if neighbours is None:
            self.system = GlobalDrift(points, scores, variogram, terms)
        else:
            slopes = np.linalg.pinv(terms) @ scores
            self.system = MovingDrift(points, scores, variogram, terms, slopes, neighbours)

    def predict(self, points: Floats) -> tuple[Floats, Floats]:
        """Return the estimate and the kriging variance."""
        return self.system.predict(points, self.plane.terms(points))

    def leave_one_out(self, rows: Indices) -> tuple[Floats, Floats]:
        """Return the estimate and variance at each of these samples, from the others."""
        estimate, variance = self.system.leave_one_out(rows)
        # Without the one sample off a line, the others show no slope towards it.
        if isinstance(self.system, GlobalDrift) and (alone := np.isnan(estimate)).any():
            estimate[alone], variance[alone] = self.system.system.leave_one_out(rows[alone])
        return estimate, variance
