"""One kriging system for the samples of several layers.

A layer's score is its own level, plus its own scale times a field that all the layers share.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from spatialrisk.geostat.arrays import Floats
from spatialrisk.geostat.drift import GlobalDrift, MovingDrift
from spatialrisk.geostat.estimate import Estimate
from spatialrisk.geostat.likelihood import Fit, VariogramFitter
from spatialrisk.geostat.options import KrigingOptions
from spatialrisk.geostat.selection import STRUCTURE_GAIN
from spatialrisk.geostat.transforms import Transform
from spatialrisk.geostat.variogram import ROUGH_MODELS, LayeredVariogram

# A layer's variance is drawn towards that of all layers, as though by so many more samples.
BORROWED_FREEDOM = 2.0
# Vertical ranges that are tried, as multiples of the usual step between layers.
VERTICAL_STEPS = (1.0, 3.0, 9.0, 27.0, 81.0)
FIELD = "field"


class Stack:
    """The kriging system of two or more sampled layers, with scores already over their scales."""

    def __init__(
        self,
        sites: Sequence[Floats],
        scores: Sequence[Floats],
        variogram: LayeredVariogram,
        neighbours: int | None,
    ) -> None:
        self.variogram, self.neighbours = variogram, neighbours
        self.counts = np.array([len(layer) for layer in scores])
        self.layer = np.repeat(np.arange(len(scores)), self.counts)
        points, self.scores = np.vstack(sites), np.concatenate(scores)
        terms = np.eye(len(scores))[self.layer]
        self.system: GlobalDrift | MovingDrift
        if neighbours is None:
            self.system = GlobalDrift(points, self.scores, variogram, terms)
        else:
            levels = matched_levels(sites, scores)
            self.system = MovingDrift(points, self.scores, variogram, terms, levels, neighbours)

    def left_out(self, layer: int) -> tuple[Floats, Floats]:
        """Return the estimate and variance of each of a layer's two or more samples."""
        rows = np.flatnonzero(self.layer == layer)
        estimate, variance = self.system.leave_one_out(rows)
        if isinstance(self.system, MovingDrift):
            # The level has seen the sample, which flatters a thin layer. Take its share out.
            estimate -= (self.scores[rows] - estimate) / (len(rows) - 1)
            variance *= len(rows) / (len(rows) - 1)
        return estimate, variance


@dataclass(frozen=True, eq=False)
class Slice:
    """The stack at one depth. terms, offset and doubt are the mean and variance of its level."""

    stack: Stack
    transform: Transform
    depth: float
    scale: float
    terms: Floats
    offset: float
    doubt: float
    points: Floats
    scores: Floats

    def estimate(self, points: Floats) -> Estimate:
        """Return the estimate at (n, 2) points."""
        sites = np.column_stack([points, np.full(len(points), self.depth)])
        terms = np.broadcast_to(self.terms, (len(points), len(self.terms)))
        centre, variance = self.stack.system.predict(sites, terms)
        centre = self.offset + self.scale * centre
        spread = np.sqrt(self.scale**2 * variance + self.doubt)
        # Scaling there and back must not lift a sample that is at a target above it.
        if len(self.points) and (exact := spread == 0).any():
            centre[exact] = self.scores[KDTree(self.points).query(points[exact])[1]]
        return Estimate(self.transform, centre, spread)


def layer_scales(scores: Sequence[Floats], proportional: bool) -> Floats:
    """Return each layer's standard deviation, steadied by the others'; zeros if none varies.

    Untransformed values vary in proportion to their level, so they share a relative variance.
    """
    sizes = np.array([layer.mean() if proportional else 1.0 for layer in scores])
    sizes = np.maximum(sizes, 1e-9 * sizes.max() or 1.0)
    squares = np.array([len(layer) * layer.var() for layer in scores]) / sizes**2
    freedom = np.array([len(layer) - 1 for layer in scores])
    pooled = squares.sum() / max(freedom.sum(), 1)
    return sizes * np.sqrt((squares + BORROWED_FREEDOM * pooled) / (freedom + BORROWED_FREEDOM))


def matched_levels(sites: Sequence[Floats], scores: Sequence[Floats]) -> Floats:
    """Return each layer's mean, corrected for where it was drilled by a better sampled layer."""
    levels = np.array([layer.mean() for layer in scores])
    order = sorted(range(len(sites)), key=lambda index: -len(sites[index]))
    for rank, index in enumerate(order[1:], 1):
        guide = min(order[:rank], key=lambda other: abs(sites[other][0, 2] - sites[index][0, 2]))
        nearest = KDTree(sites[guide][:, :2]).query(sites[index][:, :2])[1]
        levels[index] -= scores[guide][nearest].mean() - levels[guide]
    return levels


def stack_variogram(
    sites: Sequence[Floats], scores: Sequence[Floats], options: KrigingOptions
) -> LayeredVariogram | None:
    """Return the likeliest variogram of the shared field, or None where it has no structure."""
    given, ratio = options.variogram, options.vertical_ratio
    if given and ratio:
        return LayeredVariogram.of(given, ratio)
    points = np.vstack(sites)
    levels = matched_levels(sites, scores)
    field = np.concatenate([layer - level for layer, level in zip(scores, levels, strict=True)])
    if np.ptp(field) <= 1e-9 * np.abs(levels).max() or not np.ptp(points[:, :2], axis=0).any():
        return None
    fitter = VariogramFitter(points, {FIELD: field})
    heights = np.median(np.diff(np.unique(points[:, 2]))) * np.array(VERTICAL_STEPS)
    if given:
        shapes = [LayeredVariogram.of(given, height / given.range) for height in heights]
        found = fitter.best(FIELD, shapes).variogram
        return LayeredVariogram.of(given, _layered(found).vertical_ratio)
    fit = _search(fitter, (options.model,) if options.model else ROUGH_MODELS, heights, ratio)
    return _layered(fit.variogram) if fit.gain >= STRUCTURE_GAIN else None


def _layered(variogram: object) -> LayeredVariogram:
    assert isinstance(variogram, LayeredVariogram)
    return variogram


def _search(
    fitter: VariogramFitter, models: Sequence[str], heights: Floats, ratio: float | None
) -> Fit:
    """Search the horizontal and the vertical range in turn, coarsely and then finely."""

    def best(model: str, reaches: Sequence[float], verticals: Sequence[float]) -> Fit:
        shapes = (
            LayeredVariogram(model, 0, 1, reach, vertical_ratio=ratio or round(height / reach, 12))
            for reach in np.clip(reaches, fitter.ranges[0], fitter.ranges[-1])
            for height in verticals
        )
        return fitter.best(FIELD, shapes)

    def height(fit: Fit) -> float:
        return fit.variogram.range * _layered(fit.variogram).vertical_ratio

    coarse = best(models[0], list(fitter.ranges[::2]), [heights[2]])
    coarse = best(models[0], [coarse.variogram.range], list(heights))
    step = fitter.ranges[1] / fitter.ranges[0]
    fits = []
    for model in models:
        fit = coarse
        for factor in (step, step**0.5):
            found = fit.variogram.range
            stretched = [
                best(model, [found * change], [height(fit) * change])
                for change in (1, 1 / factor, factor)
            ]
            fit = max(stretched, key=lambda fit: round(fit.gain, 6))
        fits.append(fit)
    fit = max(fits, key=lambda fit: round(fit.gain, 6))
    verticals = [height(fit) * change for change in (1, 0.6, 1.7)]
    return best(fit.variogram.model, [fit.variogram.range], verticals)
