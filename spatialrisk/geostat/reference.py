"""PyKrige as the reference engine, and the one place that knows its conventions."""

import math
from typing import Any

import numpy as np

from spatialrisk.geostat.arrays import Floats
from spatialrisk.geostat.variogram import DECAY, Variogram

BLOCK = 2**21


def pykrige_arguments(variogram: Variogram) -> dict[str, Any]:
    """Return the arguments that give PyKrige this variogram, divided by its sill."""
    # PyKrige's Gaussian is exp(-(d / (4/7 range))²); its other ranges are practical, like ours.
    stretch = 7 / 4 / math.sqrt(DECAY) if variogram.model == "gaussian" else 1.0
    arguments: dict[str, Any] = {
        "variogram_model": variogram.model,
        "variogram_parameters": {
            "psill": variogram.partial_sill / variogram.sill,
            "nugget": variogram.nugget / variogram.sill,
            "range": variogram.range * stretch,
        },
        # Its angle runs anticlockwise from east, and its scaling is major over minor.
        "anisotropy_angle": 90 - variogram.azimuth,
        "anisotropy_scaling": 1 / variogram.ratio,
    }
    if variogram.model == "matern":
        arguments.update(
            variogram_model="custom",
            variogram_parameters=[],
            variogram_function=lambda _, lag: variogram.semivariance(lag) / variogram.sill,
        )
    return arguments


class ReferenceKriging:
    """Ordinary kriging by PyKrige, in blocks."""

    def __init__(
        self, points: Floats, scores: Floats, variogram: Variogram, neighbours: int | None
    ) -> None:
        from pykrige.ok import OrdinaryKriging

        self.origin = points.min(axis=0)
        self.sill = variogram.sill
        self.block_size = max(BLOCK // len(points), 1000)
        self.search = {"backend": "loop", "n_closest_points": neighbours} if neighbours else {}
        easting, northing = (points - self.origin).T
        self.system = OrdinaryKriging(easting, northing, scores, **pykrige_arguments(variogram))

    def predict(self, points: Floats) -> tuple[Floats, Floats]:
        """Return the estimate and the kriging variance."""
        estimate, variance = np.empty(len(points)), np.empty(len(points))
        for start in range(0, len(points), self.block_size):
            block = slice(start, start + self.block_size)
            easting, northing = (points[block] - self.origin).T
            estimate[block], variance[block] = self.system.execute(
                "points", easting, northing, **self.search
            )
        return estimate, np.maximum(variance, 0.0) * self.sill
