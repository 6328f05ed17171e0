"""What a user may decide about kriging."""

import math
from dataclasses import dataclass

from spatialrisk.errors import InputError
from spatialrisk.geostat.transforms import TRANSFORMS
from spatialrisk.geostat.variogram import MODELS, Variogram, require_choice

METHODS = ("ordinary", "universal", "indicator", "3d", "idw")
ENGINES = ("native", "pykrige")
MOST_SAMPLES_FOR_GLOBAL = 600
DEFAULT_NEIGHBOURS = 32


def require_threshold(threshold: float | None) -> None:
    """Refuse a threshold that is given and is no concentration."""
    if threshold is not None and not 0 <= threshold < math.inf:
        raise InputError(f"Kriging settings: threshold cannot be {threshold:g}. Give zero or more.")


@dataclass(frozen=True)
class KrigingOptions:
    """Kriging settings. None means chosen from the data; a variogram alone means no transform.

    threshold is for indicator kriging. vertical_ratio is vertical range over horizontal, for 3d.
    """

    transform: str | None = None
    model: str | None = None
    variogram: Variogram | None = None
    neighbours: int | None = None
    engine: str = "native"
    method: str = "ordinary"
    threshold: float | None = None
    vertical_ratio: float | None = None

    def __post_init__(self) -> None:
        require_choice("engine", self.engine, ENGINES)
        require_choice("method", self.method, METHODS)
        require_threshold(self.threshold)
        if self.method == "indicator" and self.threshold is None:
            raise InputError(
                "Kriging settings: indicator kriging has no threshold. "
                "Give the concentration that counts as exceeding, or use another method."
            )
        if self.vertical_ratio is not None and not 0 < self.vertical_ratio < math.inf:
            raise InputError(
                f"Kriging settings: vertical_ratio cannot be {self.vertical_ratio:g}. "
                "Give the vertical range over the horizontal range, such as 0.05."
            )
        if self.engine == "pykrige" and self.method in ("universal", "3d"):
            raise InputError(
                f'Kriging settings: engine "pykrige" does not run method "{self.method}". '
                "Remove one of the two."
            )
        if self.transform is not None:
            require_choice("transform", self.transform, TRANSFORMS)
        if self.model is not None:
            require_choice("variogram model", self.model, MODELS)
        if self.variogram is not None and self.model not in (None, self.variogram.model):
            raise InputError(
                f'Kriging settings: model is "{self.model}", but the variogram is '
                f'"{self.variogram.model}". Remove one of the two.'
            )
        if self.neighbours is not None and self.neighbours < 2:
            raise InputError(
                f"Kriging settings: neighbours cannot be {self.neighbours}. Give 2 or more."
            )

    def neighbours_among(self, count: int) -> int | None:
        """Return the size of the moving neighbourhood for so many samples, or None for global."""
        if self.neighbours is None:
            return None if count <= MOST_SAMPLES_FOR_GLOBAL else DEFAULT_NEIGHBOURS
        return self.neighbours if self.neighbours < count else None
