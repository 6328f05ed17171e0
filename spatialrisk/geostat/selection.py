"""Choose the transform and the variogram by cross-validation."""

from dataclasses import dataclass, replace

import numpy as np

from spatialrisk.geostat.arrays import Floats
from spatialrisk.geostat.estimate import Estimate
from spatialrisk.geostat.kriging import prepare_kriging
from spatialrisk.geostat.likelihood import Fit, VariogramFitter
from spatialrisk.geostat.options import KrigingOptions
from spatialrisk.geostat.overshoot import HIGHEST_PEAK, peak_probes, surrounded
from spatialrisk.geostat.transforms import TRANSFORMS, Transform, fit_transform
from spatialrisk.geostat.validation import exceedance_score, validate
from spatialrisk.geostat.variogram import MODELS, ROUGH_MODELS, Variogram

# A choice that can go further wrong has to win by this factor. Normal scores have also seen
# the sample that is left out, and the smooth models overshoot beside sharp peaks.
HANDICAPS = {"normal-score": 1.05, "gaussian": 1.05, "matern": 1.02}
# Untransformed kriging gives clean ground the same error as a hot spot, and dips below zero
# beside one. It carries this handicap when the values' skewness is above 1.
SKEWED_HANDICAP = 1.15
# Gains in log-likelihood that count as evidence.
STRUCTURE_GAIN = 1.5
ANISOTROPY_GAIN = 6.0
# Distinct values: a heap of non-detects around one hot spot says little about direction.
FEWEST_FOR_ANISOTROPY = 40
MOST_VALIDATED = 1000
# Shares of the sill, tried in turn where every candidate overshoots.
CALMING_NUGGETS = (0.02, 0.05, 0.1, 0.2, 0.4, 0.8)


@dataclass(frozen=True)
class Candidate:
    """One transform and model that was tried. rmse is in original units; a low score is good."""

    transform: str
    model: str
    rmse: float
    score: float
    chosen: bool


@dataclass(frozen=True)
class Selection:
    """The winner and its rivals. variogram is None when the samples show no structure.

    unused is then the variogram that would have won.
    """

    transform: Transform
    variogram: Variogram | None
    candidates: tuple[Candidate, ...]
    unused: Variogram | None = None


@dataclass(frozen=True, eq=False)
class _Trial:
    transform: Transform
    fit: Fit
    rmse: float
    score: float


def select(points: Floats, values: Floats, options: KrigingOptions) -> Selection:
    """Fit every transform and model that the options leave open, and keep the best."""
    names = (options.transform,) if options.transform else TRANSFORMS
    transforms = [fit_transform(name, values) for name in names]
    scores = {transform.name: transform.forward(values) for transform in transforms}
    fitter = VariogramFitter(points, scores)
    neighbours = options.neighbours_among(len(points))
    rows = np.linspace(0, len(points) - 1, min(len(points), MOST_VALIDATED)).astype(int)
    skewness = np.mean(((values - values.mean()) / values.std()) ** 3)
    handicaps = {**HANDICAPS, "none": SKEWED_HANDICAP if skewness > 1 else 1.0}

    def attempt(transform: Transform, fit: Fit) -> _Trial:
        kriging = prepare_kriging(fitter.points, scores[transform.name], fit.variogram, neighbours)
        centre, variance = kriging.leave_one_out(rows)
        left_out = Estimate(transform, centre, np.sqrt(variance))
        handicap = handicaps.get(transform.name, 1.0) * handicaps.get(fit.variogram.model, 1.0)
        rmse = validate(values[rows], left_out).rmse
        # The Brier score judges the probabilities at every level. It is blind to how far a peak
        # is missed or overshot, which the RMSE sees.
        score = np.sqrt(exceedance_score(values[rows], left_out) * rmse / values.std())
        return _Trial(transform, fit, rmse, float(score * handicap))

    probes = peak_probes(fitter.points, values)
    between = surrounded(probes, fitter.points)

    def overshoots(trial: _Trial) -> bool:
        transform, variogram = trial.transform, trial.fit.variogram
        # Beyond the samples a rough model only carries on a trend that they do show.
        places = between if variogram.model in ROUGH_MODELS else probes
        kriging = prepare_kriging(fitter.points, scores[transform.name], variogram, neighbours)
        peak = transform.inverse(kriging.predict(places)[0].max(initial=-np.inf))
        return bool(peak > HIGHEST_PEAK * values.max())

    def calmed(trial: _Trial) -> _Trial:
        found = trial.fit.variogram
        for share in (share for share in CALMING_NUGGETS if share * found.sill > found.nugget):
            calmer = replace(
                found, nugget=share * found.sill, partial_sill=(1 - share) * found.sill
            )
            trial = attempt(trial.transform, replace(trial.fit, variogram=calmer))
            if not overshoots(trial):
                break
        return trial

    trials = [
        attempt(transform, fitter.isotropic(transform.name, model))
        for transform in transforms
        for model in ((options.model,) if options.model else MODELS)
    ]
    ranked = sorted(trials, key=lambda trial: round(trial.score, 10))
    best = next((trial for trial in ranked if not overshoots(trial)), None)
    if best is None:
        best = trials[trials.index(ranked[0])] = calmed(ranked[0])
    rivals = [trial for trial in trials if trial.transform is best.transform]
    if max(trial.fit.gain for trial in rivals) < STRUCTURE_GAIN:
        return Selection(best.transform, None, _candidates(trials, None), best.fit.variogram)
    if len(np.unique(values)) >= FEWEST_FOR_ANISOTROPY:
        fit = fitter.anisotropic(best.transform.name, best.fit.variogram)
        if fit.gain > best.fit.gain + ANISOTROPY_GAIN:
            stretched = attempt(best.transform, fit)
            if stretched.score < best.score and not overshoots(stretched):
                trials[trials.index(best)] = stretched
                best = stretched
    return Selection(best.transform, best.fit.variogram, _candidates(trials, best))


def _candidates(trials: list[_Trial], best: _Trial | None) -> tuple[Candidate, ...]:
    return tuple(
        Candidate(
            trial.transform.name, trial.fit.variogram.model, trial.rmse, trial.score, trial is best
        )
        for trial in trials
    )
