"""Set the methods side by side, by leaving out each sample in turn."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from spatialrisk.geostat.arrays import Floats
from spatialrisk.geostat.drift import Plane, UniversalKriging
from spatialrisk.geostat.estimate import Estimate
from spatialrisk.geostat.inverse_distance import InverseDistance
from spatialrisk.geostat.kriging import GlobalKriging, MovingKriging
from spatialrisk.geostat.lapack import one_blas_thread
from spatialrisk.geostat.options import require_threshold
from spatialrisk.geostat.surface import Surface
from spatialrisk.geostat.transforms import Identity, Transform
from spatialrisk.geostat.variogram import Variogram

# A prediction within this share of the threshold is at it, and so not above it.
ROUNDING = 1e-9


@dataclass(frozen=True)
class MethodScore:
    """How well one method predicts each of so many samples from the others.

    rmse is in original units, and None for indicator kriging, which gives no concentration.
    misclassified counts samples put on the wrong side of the threshold; None without one.
    """

    method: str
    rmse: float | None
    misclassified: int | None
    samples: int


def score(method: str, observed: Floats, predicted: Floats, threshold: float | None) -> MethodScore:
    """Return the row for leave-one-out predictions of concentration."""
    wrong = None
    if threshold is not None:
        wrong = int(((predicted > threshold * (1 + ROUNDING)) != (observed > threshold)).sum())
    rmse = float(np.sqrt(np.mean((predicted - observed) ** 2)))
    return MethodScore(method, rmse, wrong, len(observed))


@one_blas_thread
def compare_methods(surface: Surface, threshold: float | None) -> tuple[MethodScore, ...]:
    """Score ordinary, universal, indicator, idw and thiessen, then 3d if the surface is that.

    Fewer than two samples give no rows.

    >>> from spatialrisk.geostat import fit_surface
    >>> compare_methods(fit_surface([[0, 0], [10, 0]], [1.0, 5.0]), 3)[-1]
    MethodScore(method='thiessen', rmse=4.0, misclassified=2, samples=2)
    """
    require_threshold(threshold)
    points, values = surface.points, surface.values
    if len(values) < 2:
        return ()
    above = values > (np.inf if threshold is None else threshold)
    neighbours = surface.options.neighbours_among(len(points))
    transform, variogram = _model(surface)
    ordinary, universal, chance = _left_out(
        points, transform.forward(values), above.astype(float), variogram, neighbours
    )
    if surface.indicator and surface.indicator.threshold == threshold:
        chance = surface.indicator.left_out()
    wrong = None if threshold is None else int(((chance > 0.5 + ROUNDING) != above).sum())
    weighted = InverseDistance(points, values, neighbours).left_out()
    nearest = KDTree(points).query(points, 2)[1][:, 1]
    rows = [
        score("ordinary", values, Estimate(transform, ordinary, None).median(), threshold),
        score("universal", values, Estimate(transform, universal, None).median(), threshold),
        MethodScore("indicator", None, wrong, len(values)),
        score("idw", values, weighted.median(), threshold),
        score("thiessen", values, values[nearest], threshold),
    ]
    if surface.technique == "3d" and surface.validation:
        rows.append(score("3d", values, surface.validation.predicted, threshold))
    return tuple(rows)


def _model(surface: Surface) -> tuple[Transform, Variogram]:
    """Return what the surface was kriged with, or would have been."""
    if surface.variogram:
        return surface.transform, surface.variogram
    if surface.unused_model:
        return surface.unused_model
    diagonal = float(np.linalg.norm(np.ptp(surface.points, axis=0)))
    return Identity(), Variogram("exponential", 0, 1, diagonal)


def _left_out(
    points: Floats, scores: Floats, above: Floats, variogram: Variogram, neighbours: int | None
) -> tuple[Floats, Floats, Floats]:
    """Return the ordinary, universal and indicator estimates of each sample."""
    rows = np.arange(len(points))
    if neighbours is None:
        return (
            GlobalKriging(points, scores, variogram).leave_one_out(rows)[0],
            UniversalKriging(points, scores, variogram, None).leave_one_out(rows)[0],
            GlobalKriging(points, above, variogram).leave_one_out(rows)[0],
        )
    # Solving the neighbourhoods is the whole cost, and one set of weights serves all three.
    nearest, weights = MovingKriging(points, scores, variogram, neighbours).left_out_weights()
    terms = Plane(points).terms(points)
    trend = terms @ (np.linalg.pinv(terms) @ scores)
    ordinary, residual, chance = (
        (weights * column[nearest]).sum(axis=1) for column in (scores, scores - trend, above)
    )
    return ordinary, trend + residual, chance
