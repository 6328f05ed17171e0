"""Kriging about a mean that varies: a plane across the site, or one level for each layer."""

import numpy as np

from spatialrisk.geostat.arrays import Floats, Indices
from spatialrisk.geostat.kriging import GlobalKriging, MovingKriging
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
        whitening = self.system.factor.whitening
        whitened_terms, whitened = whitening @ terms, whitening @ scores
        self.uncertainty = np.linalg.pinv(whitened_terms.T @ whitened_terms, hermitian=True)
        self.coefficients = self.uncertainty @ (whitened_terms.T @ whitened)
        self.drift = whitened_terms.T @ whitening
        self.dual = (whitened - whitened_terms @ self.coefficients) @ whitening

    def predict(self, points: Floats, terms: Floats) -> tuple[Floats, Floats]:
        """Return the estimate and the kriging variance at points with these terms."""
        residual, met, explained = self.system.sums(points, self.dual, self.drift)
        unmet = terms.T - met
        variance = 1 - explained + ((self.uncertainty @ unmet) * unmet).sum(axis=0)
        return self.system.finish(points, terms @ self.coefficients + residual, variance)

    def leave_one_out(self, rows: Indices) -> tuple[Floats, Floats]:
        """Return each sample's estimate and variance from the others; NaN if they cannot say."""
        columns = self.system.factor.whitening[:, rows]
        shared = self.drift[:, rows].T
        whole = (columns**2).sum(axis=0)
        precision = whole - ((shared @ self.uncertainty) * shared).sum(axis=1)
        precision[precision < INDISPENSABLE * whole] = np.nan
        error = self.dual[rows] / precision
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
