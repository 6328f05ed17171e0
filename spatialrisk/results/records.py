"""The rows of a run's summary. docs/outputs.md describes their fields."""

from dataclasses import dataclass

from spatialrisk.grid import Layer
from spatialrisk.language import Text
from spatialrisk.risk import Target

DELINEATIONS = ("kriging", "thiessen", "clean-points")


@dataclass(frozen=True)
class Raster(Layer):
    """One map of one layer. `substance` is None for a total over substances.

    A map with `categories` holds their numbers, from 1.
    """

    path: str
    substance: str | None
    quantity: str
    unit: str
    target: float | None
    minimum: float
    maximum: float
    categories: tuple[Text, ...] = ()


@dataclass(frozen=True)
class Screening:
    """The statistics of one substance in one medium. A non-detect counts at half its limit."""

    medium: str
    substance: str
    unit: str
    results: int
    detected: int
    minimum: float
    median: float
    mean: float
    maximum_detected: float | None
    screening: float | None
    above_screening: int
    mapped: bool


@dataclass(frozen=True)
class Score:
    """One method's leave-one-out error, and the samples that it puts on the wrong side."""

    method: str
    rmse: float | None
    misclassified: int | None
    samples: int


@dataclass(frozen=True)
class Interpolation(Layer):
    """How one substance was mapped in one layer, and how well each sample is predicted."""

    substance: str
    samples: int
    method: str
    transform: str
    variogram: dict[str, float | str] | None
    vertical_ratio: float | None
    empirical: dict[str, list[float]] | None
    model_curve: dict[str, list[float]] | None
    rmse: float | None
    mean_error: float | None
    observed: list[float]
    predicted: list[float]
    scores: tuple[Score, ...]


@dataclass(frozen=True)
class Volume(Layer):
    """The zones of one layer, with ground counted once, beside each method and the simulation."""

    area_m2: float = 0.0
    volume_m3: float | None = None
    area_kriging_m2: float = 0.0
    area_thiessen_m2: float = 0.0
    area_clean_points_m2: float = 0.0
    aquifer_m3: float | None = None
    water_m3: float | None = None
    area_p10_m2: float | None = None
    area_p50_m2: float | None = None
    area_p90_m2: float | None = None
    volume_p10_m3: float | None = None
    volume_p50_m3: float | None = None
    volume_p90_m3: float | None = None
    expected_outside_m3: float | None = None


@dataclass(frozen=True)
class Uncertainty:
    """Percentiles of the whole site's exceeding soil. The area is its footprint over all layers."""

    realizations: int
    area_p10_m2: float
    area_p50_m2: float
    area_p90_m2: float
    volume_p10_m3: float
    volume_p50_m3: float
    volume_p90_m3: float
    expected_outside_m3: float = 0.0


@dataclass(frozen=True)
class CurvePoint:
    """The exceeding soil if a target, or every target (substance None), were multiplied."""

    substance: str | None
    multiple: float
    target: float | None
    volume_m3: float


@dataclass(frozen=True)
class UnitRisk(Layer):
    """One substance's mean over an exposure unit, its 95% upper limit, and the risk at each."""

    unit_name: str
    substance: str
    area_m2: float
    samples: int
    mean: float
    upper_limit: float
    cancer_risk: float | None
    cancer_risk_upper: float | None
    hazard_quotient: float | None
    hazard_quotient_upper: float | None


@dataclass(frozen=True)
class Cost:
    """One line of the bill: a quantity at the user's rate."""

    item: str
    treatment: str | None
    quantity: float
    unit: str
    rate: float
    cost: float


@dataclass(frozen=True)
class Excavation:
    """The dig. Volumes are in place, except `bulked_m3`; `mass_kg` is by substance."""

    contaminated_m3: float
    overburden_m3: float
    sides_m3: float
    total_m3: float
    out_of_reach_m3: float
    bulked_m3: float | None
    density: float
    contaminated_t: float
    total_t: float
    crest_m2: float
    retained_m: float
    treatment_m3: dict[str, float]
    mass_kg: dict[str, float]
    costs: tuple[Cost, ...]
    cost: float | None


@dataclass(frozen=True)
class SiteTarget(Target):
    """A target on one land use. `top` and `bottom` are set if it holds for one layer only.

    Where parameters vary, it is for their medians, and `lowest` and `highest` are its range.
    """

    top: float | None = None
    bottom: float | None = None
    lowest: float | None = None
    highest: float | None = None


@dataclass(frozen=True)
class PairedTarget:
    """The soil target that follows from soil gas or flux, and the soil at the same location."""

    location: str
    substance: str
    medium: str
    concentration: float
    soil_concentration: float
    soil_target: float
