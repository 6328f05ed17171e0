"""Every key of the site file, with its default. docs/site-file.md describes them."""

import re
from itertools import pairwise
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import (
    BeforeValidator,
    Field,
    PrivateAttr,
    ValidationInfo,
    field_validator,
    model_validator,
)

from spatialrisk import limits
from spatialrisk.ecology import Estimator
from spatialrisk.language import Language
from spatialrisk.site.analysis import ImplementationSettings, MonteCarloSettings
from spatialrisk.site.fields import (
    Count,
    Crs,
    File,
    NotNegative,
    Number,
    Positive,
    Section,
    existing_file,
)

Medium = Literal["soil", "groundwater", "soil_gas", "flux", "surface_water"]
Group = Literal["inorganic", "volatile", "semivolatile", "petroleum", "indicator", "other"]
Model = Literal["spherical", "exponential", "gaussian", "matern"]


def _gather_tables(table: Any, under: str, kind: type | tuple[type, ...], known: set[str]) -> Any:
    """Move the keys that are substances' names under one key, so that a model can check them."""
    if not isinstance(table, dict) or not isinstance(table.get(under, {}), dict):
        return table
    named = {key: v for key, v in table.items() if key not in known and isinstance(v, kind)}
    rest = {key: value for key, value in table.items() if key not in named}
    return rest | {under: table.get(under, {}) | named}


class SampleFile(Section):
    """One [[samples]] entry."""

    file: File
    locations: File | None = None
    sheet: str | None = None
    medium: Medium | None = None
    unit: str | None = None
    columns: dict[str, str] = Field(default_factory=dict)
    crs: Crs | None = None
    depth_unit: Literal["m", "cm", "mm", "ft", "in"] | None = None
    date_order: Literal["dmy", "mdy"] | None = None
    decimal: Literal[".", ","] | None = None
    encoding: str | None = None


class GridSettings(Section):
    """[grid]"""

    cell: Positive | None = None
    layers: tuple[NotNegative, ...] | None = None

    @field_validator("layers")
    @classmethod
    def _descend(cls, edges: tuple[float, ...] | None) -> tuple[float, ...] | None:
        if edges is not None and len(edges) > limits.LAYERS + 1:
            raise ValueError(
                f"there are {len(edges) - 1:,} layers, and the limit is {limits.LAYERS}.\n"
                "Give fewer, thicker ones"
            )
        if edges is not None and (len(edges) < 2 or any(a >= b for a, b in pairwise(edges))):
            raise ValueError(
                f"{list(edges)} are not the edges of layers.\n"
                "Give two or more depths, each deeper than the last, such as [0, 0.5, 1.5]"
            )
        return edges


class VariogramSettings(Section):
    """A variogram given by the user."""

    model: Model
    nugget: NotNegative = 0.0
    partial_sill: Positive
    range: Positive
    azimuth: Number = 0.0
    ratio: Annotated[Positive, Field(le=1)] = 1.0
    smoothness: Positive = 1.5


class KrigingSettings(Section):
    """[kriging.SUBSTANCE]"""

    method: Literal["ordinary", "universal", "indicator", "3d", "idw"] = "ordinary"
    vertical_ratio: Positive | None = None
    transform: Literal["none", "log", "normal-score"] | None = None
    model: Model | None = None
    variogram: VariogramSettings | None = None
    neighbours: Annotated[Count, Field(ge=3)] | None = None
    estimate: Literal["median", "mean"] = "median"
    engine: Literal["native", "pykrige"] = "native"


class SiteKriging(KrigingSettings):
    """[kriging], whose keys hold for every substance without its own."""

    substances: dict[str, KrigingSettings] = Field(default_factory=dict)

    @model_validator(mode="before")
    @classmethod
    def _gather(cls, table: Any) -> Any:
        return _gather_tables(table, "substances", dict, set(cls.model_fields))

    def merged(self, own: KrigingSettings | None) -> KrigingSettings:
        """Lay one substance's settings over the site's."""
        given = own.model_fields_set if own else set()
        return self.model_copy(update={key: getattr(own, key) for key in given})


class MediumValues(Section):
    """[targets] or [background]: concentrations by medium, then by substance."""

    soil: dict[str, Positive] = Field(default_factory=dict)
    groundwater: dict[str, Positive] = Field(default_factory=dict)
    soil_gas: dict[str, Positive] = Field(default_factory=dict)
    flux: dict[str, Positive] = Field(default_factory=dict)
    surface_water: dict[str, Positive] = Field(default_factory=dict)

    @model_validator(mode="before")
    @classmethod
    def _bare_values_are_soil(cls, table: Any) -> Any:
        return _gather_tables(table, "soil", (int, float, str), set(cls.model_fields))


class ZoneSettings(Section):
    """[zones]"""

    method: Literal["kriging", "thiessen", "clean-points"] = "kriging"
    tolerance: NotNegative | None = None
    probability: Annotated[Number, Field(gt=0, lt=1)] = 0.5


class SimulationSettings(Section):
    """[simulation]"""

    realizations: Annotated[Count, Field(le=limits.REALIZATIONS)] = 0
    seed: Count = 1


class DrillingSettings(Section):
    """[drilling]"""

    boreholes: Annotated[Count, Field(le=limits.BOREHOLES)] = 0


class Rates(Section):
    """[excavation.rates]: digging and backfill by the m³ in place, disposal by the tonne."""

    digging: NotNegative | None = None
    backfill: NotNegative | None = None
    disposal: NotNegative | None = None
    disposal_by_group: dict[Group, NotNegative] = Field(default_factory=dict)


class ExcavationSettings(Section):
    """[excavation]"""

    slope: Annotated[NotNegative, Field(le=20)] = 0.0
    margin: NotNegative = 0.0
    bench_height: Annotated[Number, Field(ge=0.25)] | None = None
    bench_width: NotNegative = 0.0
    no_dig: File | None = None
    bulking: Annotated[Number, Field(ge=1, le=3)] | None = None
    density: Annotated[Positive, Field(le=6)] | None = None
    ground_level: Number | None = None
    currency: str = ""
    rates: Rates = Rates()

    @model_validator(mode="after")
    def _whole_benches(self) -> "ExcavationSettings":
        if bool(self.bench_height) != bool(self.bench_width):
            raise ValueError("a bench has a height and a width.\nGive bench_height and bench_width")
        return self


class GroundwaterSettings(Section):
    """[groundwater]"""

    thickness: Positive | None = None
    porosity: Annotated[Positive, Field(lt=1)] | None = None


class EcologySettings(Section):
    """[ecology]"""

    toxicity: File | None = None
    land: File | None = None
    criterion: Literal["long-term", "short-term"] = "long-term"
    substance: str | None = None
    unit: str | None = None
    duration: Literal["acute", "chronic"] | None = None
    model: Literal["normal", "logistic"] | None = None
    estimator: Estimator | None = None
    bootstrap: Count | None = None
    seed: Count | None = None
    salinity: NotNegative | None = None
    temperature: Number | None = None
    ph: NotNegative | None = None


class OutputSettings(Section):
    """[outputs]: which deliverables are written."""

    map: bool = True
    project: bool = True
    report: bool = True
    workbook: bool = True
    dxf: bool = True
    geojson: bool = False
    kml: bool = False
    shapefile: bool = False


class MapSettings(Section):
    """[map]: the web map's background, and whether it shows single results."""

    basemap: Annotated[str, Field(pattern=r"^https?://\S*\{z\}")] | None = None
    attribution: str = ""
    tianditu_key: Annotated[str, Field(pattern=r"^[0-9A-Za-z]+$")] | None = None
    site_plan: File | None = None
    samples: bool = True


class ParameterFile(Section):
    """A parameter that varies across the site: a raster, or a field of a file of points."""

    file: File
    field: str | None = None
    factor: Positive = 1.0


def _parameter(value: Any, info: ValidationInfo) -> Any:
    if isinstance(value, str) and Path(value).suffix[1:2].isalpha():
        value = {"file": value}
    if isinstance(value, dict):
        return ParameterFile.model_validate(value, context=info.context)
    return value


def _name_or_file(suffixes: str) -> BeforeValidator:
    def choose(value: Any, info: ValidationInfo) -> Any:
        is_file = isinstance(value, str | Path) and re.search(suffixes, str(value), re.IGNORECASE)
        return existing_file(Path(value), info) if is_file else value

    return BeforeValidator(choose)


Parameter = Annotated[Number | str | ParameterFile, BeforeValidator(_parameter)]


class Site(Section):
    """Everything that the user has said about a site."""

    format: Literal[1] = 1
    name: str = ""
    language: Language = "en"
    crs: Crs | None = None
    standard: Annotated[str | Path, _name_or_file(r"\.toml$")] = "hj25.3-2019"
    land_use: Annotated[str | Path, _name_or_file(r"\.[a-z]+$")] = "sensitive"
    exposure: Literal["redevelopment", "in-place"] = "redevelopment"
    protect_groundwater: bool = False
    paired_targets: bool = False
    parent_material: str | None = None
    drinking_water: bool = True
    exclude_pathways: tuple[str, ...] = ()
    boundary: File | None = None
    exposure_units: File | None = None
    substances: tuple[str, ...] | None = None
    samples: Annotated[tuple[SampleFile, ...], Field(min_length=1)]
    grid: GridSettings = GridSettings()
    kriging: SiteKriging = SiteKriging()
    parameters: dict[str, Parameter] = Field(default_factory=dict)
    substance: dict[str, dict[str, bool | Number | str]] = Field(default_factory=dict)
    targets: MediumValues = MediumValues()
    background: MediumValues = MediumValues()
    zones: ZoneSettings = ZoneSettings()
    simulation: SimulationSettings = SimulationSettings()
    monte_carlo: MonteCarloSettings = MonteCarloSettings()
    implementation: ImplementationSettings = ImplementationSettings()
    drilling: DrillingSettings = DrillingSettings()
    excavation: ExcavationSettings = ExcavationSettings()
    groundwater: GroundwaterSettings = GroundwaterSettings()
    ecology: EcologySettings = EcologySettings()
    map: MapSettings = MapSettings()
    outputs: OutputSettings = OutputSettings()

    _path: Path | None = PrivateAttr(default=None)

    @property
    def path(self) -> Path | None:
        """The site file, where there is one."""
        return self._path
