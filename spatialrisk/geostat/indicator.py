"""Indicator kriging: the chance of exceeding, from which side of a threshold each sample is on."""

from dataclasses import replace

import numpy as np

from spatialrisk.geostat.arrays import Floats
from spatialrisk.geostat.kriging import prepare_kriging
from spatialrisk.geostat.likelihood import VariogramFitter
from spatialrisk.geostat.options import KrigingOptions
from spatialrisk.geostat.selection import STRUCTURE_GAIN
from spatialrisk.geostat.variogram import ROUGH_MODELS, Variogram


class IndicatorKriging:
    """Ordinary kriging of 1 above the threshold and 0 elsewhere.

    shape is the variogram of the concentrations. It serves where the user gave it, and where the
    indicators show no structure of their own.
    """

    def __init__(
        self,
        points: Floats,
        values: Floats,
        threshold: float,
        shape: Variogram,
        options: KrigingOptions,
    ) -> None:
        self.threshold = threshold
        self.above = (values > threshold).astype(float)
        self.system = None
        if np.ptp(self.above):
            if options.variogram is None:
                shape = _fitted(points, self.above, shape, options.model)
            neighbours = options.neighbours_among(len(points))
            self.system = prepare_kriging(points, self.above, shape, neighbours)

    def probability(self, points: Floats) -> Floats:
        """Return the chance of exceeding the threshold at the points."""
        if self.system is None:
            return np.full(len(points), self.above[0])
        return np.clip(self.system.predict(points)[0], 0.0, 1.0)

    def left_out(self) -> Floats:
        """Return the chance at each sample, from the others."""
        if self.system is None:
            return self.above
        return np.clip(self.system.leave_one_out(np.arange(len(self.above)))[0], 0.0, 1.0)


def _fitted(points: Floats, above: Floats, shape: Variogram, model: str | None) -> Variogram:
    # Zeros and ones say little about direction, so the concentrations' anisotropy is kept.
    fitter = VariogramFitter(shape.to_lag_space(points - points[0]) * shape.range, {"above": above})
    fits = [fitter.isotropic("above", name) for name in ((model,) if model else ROUGH_MODELS)]
    best = max(fits, key=lambda fit: round(fit.gain, 6))
    if best.gain < STRUCTURE_GAIN:
        return shape
    return replace(best.variogram, azimuth=shape.azimuth, ratio=shape.ratio)
