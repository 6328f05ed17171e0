"""From samples to a surface that can be evaluated anywhere."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy.spatial import KDTree

from spatialrisk.errors import InputError
from spatialrisk.geostat.arrays import Floats
from spatialrisk.geostat.drift import UniversalKriging
from spatialrisk.geostat.empirical import EmpiricalVariogram, empirical_variogram
from spatialrisk.geostat.estimate import Estimate, IndicatorEstimate
from spatialrisk.geostat.indicator import IndicatorKriging
from spatialrisk.geostat.inverse_distance import InverseDistance
from spatialrisk.geostat.kriging import Kriging, prepare_kriging
from spatialrisk.geostat.lapack import one_blas_thread
from spatialrisk.geostat.observations import checked_points, merged_samples
from spatialrisk.geostat.options import KrigingOptions
from spatialrisk.geostat.pieces import in_pieces
from spatialrisk.geostat.reference import ReferenceKriging
from spatialrisk.geostat.selection import Candidate, Selection, select
from spatialrisk.geostat.transforms import Identity, Transform, fit_transform
from spatialrisk.geostat.validation import Validation, validate
from spatialrisk.geostat.variogram import Variogram

FEWEST_TO_KRIGE = 6
# Values that differ by less than this share are one value, rounded in two ways.
CONSTANT = 1e-9
DEFAULT_OPTIONS = KrigingOptions()


@dataclass(frozen=True, eq=False)
class Surface:
    """A fitted surface, with the evidence for it.

    points and values are the samples after merging and sorting. fallback says why they were not
    kriged. neighbours is the size of the moving neighbourhood, or None for a global one.
    vertical_ratio is that of three-dimensional kriging, given or fitted. unused_model is the best
    transform and variogram of a surface that was not kriged, kept for comparing methods.
    """

    method: Literal["kriging", "idw", "thiessen", "constant"]
    fallback: Literal["too-few", "no-structure", "constant"] | None
    points: Floats
    values: Floats
    transform: Transform = field(default_factory=Identity)
    variogram: Variogram | None = None
    empirical: EmpiricalVariogram | None = None
    validation: Validation | None = None
    candidates: tuple[Candidate, ...] = ()
    neighbours: int | None = None
    _engine: Kriging | UniversalKriging | ReferenceKriging | None = field(default=None, repr=False)
    options: KrigingOptions = DEFAULT_OPTIONS
    vertical_ratio: float | None = None
    indicator: IndicatorKriging | None = field(default=None, repr=False)
    unused_model: tuple[Transform, Variogram] | None = field(default=None, repr=False)
    _estimator: Callable[[Floats], Estimate] | None = field(default=None, repr=False)

    @property
    def technique(self) -> str:
        """The method of the options that made this surface, or "thiessen" or "constant"."""
        return self.options.method if self.method == "kriging" else self.method

    def predict(self, points: ArrayLike, threads: int = 1) -> Estimate:
        """Return the estimate at (n, 2) points of easting and northing [m].

        It may be called from several threads at once. `threads` shares out one large request.
        """
        if threads < 1:
            raise InputError(f"Kriging: threads cannot be {threads}. Give 1 or more.")
        with one_blas_thread:
            return in_pieces(self._estimate, checked_points(points), threads)

    def _estimate(self, targets: Floats) -> Estimate:
        if self._estimator is not None:
            return self._estimator(targets)
        if self._engine is None:
            nearest = KDTree(self.points).query(targets)[1]
            return Estimate(self.transform, self.values[nearest], None)
        centre, variance = self._engine.predict(targets)
        if self.indicator is None:
            return Estimate(self.transform, centre, np.sqrt(variance))
        threshold, chance = self.indicator.threshold, self.indicator.probability(targets)
        return IndicatorEstimate(self.transform, centre, np.sqrt(variance), threshold, chance)


@one_blas_thread
def fit_surface(
    points: ArrayLike, values: ArrayLike, options: KrigingOptions = DEFAULT_OPTIONS
) -> Surface:
    """Fit a surface to concentrations at (n, 2) points of easting and northing [m].

    >>> surface = fit_surface([[0, 0], [10, 0]], [1.0, 5.0])
    >>> surface.method, surface.fallback, surface.predict([[8, 3]]).median().tolist()
    ('thiessen', 'too-few', [5.0])
    """
    if options.method == "3d":
        raise InputError(
            'Kriging settings: method "3d" needs the samples of every layer. '
            "Call fit_layers, or use another method."
        )
    points, values = merged_samples(points, values)
    choice = None
    if options.variogram is not None:
        transform = fit_transform(options.transform or "none", values)
        choice = Selection(transform, options.variogram, ())
    elif is_constant(values):
        return Surface("constant", "constant", points, values, options=options)
    elif len(values) >= FEWEST_TO_KRIGE:
        choice = select(points, values, options)
    if options.method == "idw":
        return _weighted(points, values, choice, options)
    if choice is None:
        return Surface("thiessen", "too-few", points, values, options=options)
    return _kriged(points, values, choice, options)


def is_constant(values: Floats) -> bool:
    """Return whether there are two or more values, and all are the same."""
    return bool(len(values) > 1 and np.ptp(values) <= CONSTANT * values.max())


def _best_model(choice: Selection | None) -> tuple[Transform, Variogram] | None:
    if choice and (variogram := choice.variogram or choice.unused):
        return choice.transform, variogram
    return None


def _weighted(
    points: Floats, values: Floats, choice: Selection | None, options: KrigingOptions
) -> Surface:
    neighbours = options.neighbours_among(len(points))
    weighting = InverseDistance(points, values, neighbours)
    return Surface(
        method="idw",
        fallback=None,
        points=points,
        values=values,
        validation=validate(values, weighting.left_out()) if len(values) > 1 else None,
        neighbours=neighbours,
        options=options,
        unused_model=_best_model(choice),
        _estimator=weighting.estimate,
    )


def _kriged(points: Floats, values: Floats, choice: Selection, options: KrigingOptions) -> Surface:
    if choice.variogram is None:
        return Surface(
            "thiessen",
            "no-structure",
            points,
            values,
            candidates=choice.candidates,
            options=options,
            unused_model=_best_model(choice),
        )
    scores = choice.transform.forward(values)
    neighbours = options.neighbours_among(len(points))
    prepare = UniversalKriging if options.method == "universal" else prepare_kriging
    native = prepare(points, scores, choice.variogram, neighbours)
    engine: Kriging | UniversalKriging | ReferenceKriging = native
    validation = None
    if len(points) > 1:  # One sample has no others to validate it, and PyKrige refuses it.
        centre, variance = native.leave_one_out(np.arange(len(points)))
        validation = validate(values, Estimate(choice.transform, centre, np.sqrt(variance)))
        if options.engine == "pykrige":
            engine = ReferenceKriging(points, scores, choice.variogram, neighbours)
    indicator = None
    if options.method == "indicator" and options.threshold is not None:
        indicator = IndicatorKriging(points, values, options.threshold, choice.variogram, options)
    return Surface(
        method="kriging",
        fallback=None,
        points=points,
        values=values,
        transform=choice.transform,
        variogram=choice.variogram,
        empirical=empirical_variogram(points, scores),
        validation=validation,
        candidates=choice.candidates,
        neighbours=neighbours,
        _engine=engine,
        options=options,
        indicator=indicator,
    )
