"""From samples to a surface that can be evaluated anywhere."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy.spatial import KDTree

from spatialrisk.geostat.arrays import Floats
from spatialrisk.geostat.empirical import EmpiricalVariogram, empirical_variogram
from spatialrisk.geostat.estimate import Estimate
from spatialrisk.geostat.kriging import Kriging, prepare_kriging
from spatialrisk.geostat.observations import checked_points, merged_samples
from spatialrisk.geostat.options import KrigingOptions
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
    """

    method: Literal["kriging", "thiessen", "constant"]
    fallback: Literal["too-few", "no-structure", "constant"] | None
    points: Floats
    values: Floats
    transform: Transform = field(default_factory=Identity)
    variogram: Variogram | None = None
    empirical: EmpiricalVariogram | None = None
    validation: Validation | None = None
    candidates: tuple[Candidate, ...] = ()
    neighbours: int | None = None
    _engine: Kriging | ReferenceKriging | None = field(default=None, repr=False)

    def predict(self, points: ArrayLike) -> Estimate:
        """Return the estimate at (n, 2) points of easting and northing [m]."""
        targets = checked_points(points)
        if self._engine is None:
            nearest = KDTree(self.points).query(targets)[1]
            return Estimate(self.transform, self.values[nearest], None)
        centre, variance = self._engine.predict(targets)
        return Estimate(self.transform, centre, np.sqrt(variance))


def fit_surface(
    points: ArrayLike, values: ArrayLike, options: KrigingOptions = DEFAULT_OPTIONS
) -> Surface:
    """Fit a surface to concentrations at (n, 2) points of easting and northing [m].

    >>> surface = fit_surface([[0, 0], [10, 0]], [1.0, 5.0])
    >>> surface.method, surface.fallback, surface.predict([[8, 3]]).median().tolist()
    ('thiessen', 'too-few', [5.0])
    """
    points, values = merged_samples(points, values)
    if options.variogram is not None:
        transform = fit_transform(options.transform or "none", values)
        return _kriged(points, values, Selection(transform, options.variogram, ()), options)
    if len(values) > 1 and np.ptp(values) <= CONSTANT * values.max():
        return Surface("constant", "constant", points, values)
    if len(values) < FEWEST_TO_KRIGE:
        return Surface("thiessen", "too-few", points, values)
    return _kriged(points, values, select(points, values, options), options)


def _kriged(points: Floats, values: Floats, choice: Selection, options: KrigingOptions) -> Surface:
    if choice.variogram is None:
        return Surface("thiessen", "no-structure", points, values, candidates=choice.candidates)
    scores = choice.transform.forward(values)
    neighbours = options.neighbours_among(len(points))
    native = prepare_kriging(points, scores, choice.variogram, neighbours)
    engine: Kriging | ReferenceKriging = native
    validation = None
    if len(points) > 1:  # One sample has no others to validate it, and PyKrige refuses it.
        centre, variance = native.leave_one_out(np.arange(len(points)))
        validation = validate(values, Estimate(choice.transform, centre, np.sqrt(variance)))
        if options.engine == "pykrige":
            engine = ReferenceKriging(points, scores, choice.variogram, neighbours)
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
    )
