"""The exposure pathways that a standard can list."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Literal

from spatialrisk.language import Text, say
from spatialrisk.risk import exposure
from spatialrisk.risk.factors import TransportFactors
from spatialrisk.risk.scenario import Scenario
from spatialrisk.risk.values import Values
from spatialrisk.risk.worksheet import Worksheet
from spatialrisk.standards import Substance

Route = Literal["oral", "dermal", "inhalation"]


@dataclass(frozen=True)
class Contact:
    """One receptor meeting one substance."""

    receptor: str
    substance: Substance
    scenario: Scenario
    factors: TransportFactors
    sheet: Worksheet

    @property
    def suffix(self) -> str:
        """The letter that ends this receptor's symbols."""
        return {"child": "c", "adult": "a"}[self.receptor]

    def own(self, symbol: str) -> Values:
        """Return the receptor's value of a parameter: BWc for BW, if it is the child."""
        return self.scenario.values[symbol + self.suffix]


@dataclass(frozen=True)
class Pathway:
    """One way from a medium into the body. `yearly` gives kg of soil or L of water a year.

    `equations` are DB33's numbers for the cancer and non-cancer intake with children, the same
    for adults alone, the cancer risk and the hazard quotient.
    """

    label: Text
    medium: str
    route: Route
    yearly: Callable[[Contact], Values]
    intake_symbol: str
    risk_suffix: str
    equations: tuple[int, int, int, int, int, int]
    is_vapour: bool = False


def _ingestion(contact: Contact) -> Values:
    absorbed = contact.scenario.values["ABSo"]
    return exposure.soil_ingested(contact.own("OSIR"), contact.own("EF"), absorbed)


def _skin(contact: Contact) -> Values:
    area = exposure.skin_area(contact.own("H"), contact.own("BW"), contact.own("SER"))
    return exposure.soil_on_skin(
        contact.sheet.note(f"SAE{contact.suffix}", area),
        contact.own("SSAR"),
        contact.own("EF"),
        contact.scenario.values["Ev"],
        contact.substance.values["ABSd"],
    )


def _dust(contact: Contact) -> Values:
    site = contact.scenario.values
    soil_days = site["fspo"] * contact.own("EFO") + site["fspi"] * contact.own("EFI")
    return exposure.dust_inhaled(site["PM10"], contact.own("DAIR"), site["PIAF"], soil_days)


def _vapour(factor: Callable[[TransportFactors], Values], days: str) -> Callable[[Contact], Values]:
    return lambda contact: exposure.vapour_inhaled(
        factor(contact.factors), contact.own("DAIR"), contact.own(days)
    )


def _drinking(contact: Contact) -> Values:
    return contact.own("GWCR") * contact.own("EF")


@cache
def all_pathways() -> dict[str, Pathway]:
    """Return every pathway, by the name that standards and site files use."""
    return {
        "soil_ingestion": Pathway(
            say("swallowing soil"), "soil", "oral", _ingestion,
            "OISER{}", "ois", (1, 2, 19, 20, 41, 47),
        ),
        "soil_skin": Pathway(
            say("soil on the skin"), "soil", "dermal", _skin,
            "DCSER{}", "dcs", (3, 4, 21, 22, 42, 48),
        ),
        "dust": Pathway(
            say("breathing soil dust"), "soil", "inhalation", _dust,
            "PISER{}", "pis", (5, 6, 23, 24, 43, 49),
        ),
        "surface_vapour_outdoor": Pathway(
            say("outdoor vapour from surface soil"), "soil", "inhalation",
            _vapour(lambda factors: factors.surface_outdoor, "EFO"),
            "IOVER{}1", "iov1", (7, 10, 25, 28, 44, 50), is_vapour=True,
        ),
        "subsurface_vapour_outdoor": Pathway(
            say("outdoor vapour from subsurface soil"), "soil", "inhalation",
            _vapour(lambda factors: factors.subsurface_outdoor, "EFO"),
            "IOVER{}2", "iov2", (8, 11, 26, 29, 44, 50), is_vapour=True,
        ),
        "subsurface_vapour_indoor": Pathway(
            say("indoor vapour from subsurface soil"), "soil", "inhalation",
            _vapour(lambda factors: factors.subsurface_indoor, "EFI"),
            "IIVER{}1", "iiv1", (13, 15, 31, 33, 45, 51), is_vapour=True,
        ),
        "groundwater_vapour_outdoor": Pathway(
            say("outdoor vapour from groundwater"), "groundwater", "inhalation",
            _vapour(lambda factors: factors.groundwater_outdoor, "EFO"),
            "IOVER{}3", "iov3", (9, 12, 27, 30, 53, 57), is_vapour=True,
        ),
        "groundwater_vapour_indoor": Pathway(
            say("indoor vapour from groundwater"), "groundwater", "inhalation",
            _vapour(lambda factors: factors.groundwater_indoor, "EFI"),
            "IIVER{}2", "iiv2", (14, 16, 32, 34, 54, 58), is_vapour=True,
        ),
        "drinking_water": Pathway(
            say("drinking groundwater"), "groundwater", "oral", _drinking,
            "CGWER{}", "cgw", (17, 18, 35, 36, 55, 59),
        ),
    }  # fmt: skip
