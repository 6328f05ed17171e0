"""Normal and logistic distributions of log10 species values. SciPy is imported on first use."""

import numpy as np
from numpy.typing import ArrayLike

from spatialrisk.ecology.records import Estimator, Fit, Interval, Model

_CONFIDENCE = 0.95
_RESAMPLES_AT_ONCE = 2000


def cumulative(model: Model, location: float, scale: float, logs: ArrayLike) -> np.ndarray:
    """Return the fraction of species affected at log10 concentrations."""
    from scipy.special import expit, ndtr

    reduced = (np.asarray(logs) - location) / scale
    return np.asarray(ndtr(reduced) if model == "normal" else expit(reduced))


def hazard_concentration(fit: Fit, percent: float) -> float:
    """Return HCx, the concentration that affects a percentage of species."""
    return float(10 ** (fit.location + fit.scale * _quantile(fit.model, percent / 100)))


def fit_distribution(logs: np.ndarray, model: Model, estimator: Estimator) -> Fit:
    """Fit ascending log10 values. `estimator` is for the normal; the logistic has only "mle"."""
    from scipy.stats import kstest

    location, scale = map(float, _parameters(logs, model, estimator))
    plotted = np.arange(1, len(logs) + 1) / (len(logs) + 1)
    rmse = np.sqrt(np.mean((cumulative(model, location, scale, logs) - plotted) ** 2))
    p = kstest(logs, lambda values: cumulative(model, location, scale, values)).pvalue
    used: Estimator = estimator if model == "normal" else "mle"
    return Fit(model, used, location, scale, float(rmse), float(p))


def bootstrap_hc5(fit: Fit, species: int, resamples: int, seed: int) -> Interval:
    """Return the percentile interval of HC5 over samples drawn from the fit and fitted again."""
    random = np.random.default_rng(seed)
    draw = random.normal if fit.model == "normal" else random.logistic
    logs = []
    for done in range(0, resamples, _RESAMPLES_AT_ONCE):
        size = min(_RESAMPLES_AT_ONCE, resamples - done), species
        location, scale = _parameters(draw(fit.location, fit.scale, size), fit.model, fit.estimator)
        logs.append(location + scale * _quantile(fit.model, 0.05))
    tail = (1 - _CONFIDENCE) / 2
    lower, upper = 10 ** np.quantile(np.concatenate(logs), [tail, 1 - tail])
    return Interval(float(lower), float(upper), _CONFIDENCE, resamples, seed)


def _quantile(model: Model, fraction: float) -> float:
    from scipy.special import logit, ndtri

    return float(ndtri(fraction) if model == "normal" else logit(fraction))


def _parameters(
    logs: np.ndarray, model: Model, estimator: Estimator
) -> tuple[np.ndarray, np.ndarray]:
    """Return location and scale of each sample along the last axis."""
    if model == "normal":
        return logs.mean(axis=-1), logs.std(axis=-1, ddof=int(estimator == "moments"))
    location = logs.mean(axis=-1, keepdims=True)
    scale = logs.std(axis=-1, keepdims=True)
    # The logistic is a scale mixture of normals, so these EM steps raise the likelihood from any
    # start, which Newton's method does not promise for a sample with a far outlier.
    for _ in range(500):
        reduced = np.maximum(np.abs(logs - location) / scale, 1e-9)
        weights = np.tanh(reduced / 2) / reduced
        before = location, scale
        location = np.average(logs, axis=-1, weights=weights, keepdims=True)
        scale = np.sqrt((weights * (logs - location) ** 2).mean(axis=-1, keepdims=True))
        if np.all(abs(location - before[0]) + abs(scale - before[1]) < 1e-12 * scale):
            break
    return location[..., 0], scale[..., 0]
