"""The risk model as a run used it, for a reviewer to follow."""

from dataclasses import dataclass

from spatialrisk.language import Text


@dataclass(frozen=True)
class Entry:
    """A parameter, a substance's property, or a step of the calculation, with where it is from."""

    symbol: str
    label: Text
    value: float | str | None
    unit: str
    source: str


@dataclass(frozen=True)
class Exposure:
    """One land use of the site: who is exposed, by which pathways, under which parameters."""

    land_use: str
    label: Text
    cancer_receptors: tuple[str, ...]
    noncancer_receptor: str
    pathways: tuple[Text, ...]
    excluded: tuple[Text, ...]
    parameters: tuple[Entry, ...]


@dataclass(frozen=True)
class PathwayShare:
    """A pathway's risk per unit concentration, and its share of the substance's total."""

    name: str
    label: Text
    cancer_factor: float | None
    hazard_factor: float | None
    cancer_share: float | None
    hazard_share: float | None


@dataclass(frozen=True)
class Working:
    """One substance in one medium and land use. Factors are per unit of the medium."""

    medium: str
    substance: str
    land_use: str
    top: float | None
    bottom: float | None
    cancer_factor: float | None
    hazard_factor: float | None
    properties: tuple[Entry, ...]
    pathways: tuple[PathwayShare, ...]
    steps: tuple[Entry, ...]
