"""Leave-one-out validation, and a score that compares transforms fairly."""

from dataclasses import dataclass

import numpy as np

from spatialrisk.geostat.arrays import Floats
from spatialrisk.geostat.estimate import Estimate

THRESHOLDS = 40


@dataclass(frozen=True, eq=False)
class Validation:
    """Each sample beside the median that the others predict for it.

    rmse and mean_error (predicted minus observed) are in original units. standardised_variance
    is the mean of squared error over kriging variance: near 1 when the uncertainty is honest.
    """

    observed: Floats
    predicted: Floats
    rmse: float
    mean_error: float
    rmse_transformed: float
    standardised_variance: float


def validate(observed: Floats, left_out: Estimate) -> Validation:
    """Summarise the errors of leave-one-out estimates."""
    predicted = left_out.median()
    error = left_out.centre - left_out.transform.forward(observed)
    spread = np.nan if left_out.spread is None else left_out.spread
    return Validation(
        observed=observed,
        predicted=predicted,
        rmse=float(np.sqrt(np.mean((predicted - observed) ** 2))),
        mean_error=float(np.mean(predicted - observed)),
        rmse_transformed=float(np.sqrt(np.mean(error**2))),
        standardised_variance=float(np.mean((error / spread) ** 2)),
    )


def exceedance_score(observed: Floats, left_out: Estimate) -> float:
    """Return the Brier score of "is it above?", averaged over thresholds; lower is better.

    It has no unit and asks every transform the same questions. The thresholds lie in the gaps
    between distinct values, evenly by rank, so a heap of non-detects counts as one value.
    """
    distinct = np.unique(observed)
    gaps = (distinct[:-1] + distinct[1:]) / 2 if len(distinct) > 1 else distinct
    count = min(THRESHOLDS, len(gaps))
    thresholds = gaps[((np.arange(count) + 0.5) * len(gaps) / count).astype(int)]
    errors = [left_out.probability_above(level) - (observed > level) for level in thresholds]
    return float(np.mean(np.square(errors)))
