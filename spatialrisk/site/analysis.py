"""The site file's [monte_carlo] and [implementation]. docs/analysis.md describes them."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from spatialrisk import limits
from spatialrisk.errors import InputError
from spatialrisk.risk.analysis import Distribution
from spatialrisk.risk.analysis.implementation import Volatility
from spatialrisk.risk.analysis.sampling import FEWEST_DRAWS
from spatialrisk.site.fields import Count, NotNegative, Number, Section


class DistributionSettings(Section):
    """One entry of [monte_carlo.parameters]."""

    distribution: str
    mean: Number | None = None
    sd: Number | None = None
    median: Number | None = None
    gsd: Number | None = None
    low: Number | None = None
    mode: Number | None = None
    high: Number | None = None

    @model_validator(mode="after")
    def _complete(self) -> Self:
        try:
            Distribution(**dict(self))
        except InputError as error:
            raise ValueError(str(error)) from None
        return self


class MonteCarloSettings(Section):
    """[monte_carlo]"""

    draws: Annotated[Count, Field(ge=FEWEST_DRAWS, le=limits.DRAWS)] = 5000
    seed: Count = 1
    parameters: dict[str, DistributionSettings] = Field(default_factory=dict)

    @model_validator(mode="after")
    def _something_to_draw(self) -> Self:
        if self.model_fields_set and "parameters" not in self.model_fields_set:
            raise ValueError("no parameter has a distribution.\nAdd [monte_carlo.parameters]")
        return self


class ImplementationSettings(Section):
    """[implementation]: what the implementation risk score needs beyond the run. In metres."""

    receptor_distance: NotNegative | None = None
    groundwater_depth: NotNegative | None = None
    volatility: dict[str, Volatility] = Field(default_factory=dict)
