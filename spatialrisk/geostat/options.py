"""What a user may decide about kriging."""

from dataclasses import dataclass

from spatialrisk.errors import InputError
from spatialrisk.geostat.transforms import TRANSFORMS
from spatialrisk.geostat.variogram import MODELS, Variogram, require_choice

ENGINES = ("native", "pykrige")
MOST_SAMPLES_FOR_GLOBAL = 600
DEFAULT_NEIGHBOURS = 32


@dataclass(frozen=True)
class KrigingOptions:
    """Kriging settings. None means chosen from the data; a variogram alone means no transform."""

    transform: str | None = None
    model: str | None = None
    variogram: Variogram | None = None
    neighbours: int | None = None
    engine: str = "native"

    def __post_init__(self) -> None:
        require_choice("engine", self.engine, ENGINES)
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
