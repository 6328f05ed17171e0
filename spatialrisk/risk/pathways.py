"""The exposure pathways that a standard can list."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Literal

from spatialrisk.language import Text, say
from spatialrisk.risk import exposure
from spatialrisk.risk.factors import TransportFactors, has_sorption, missing_for_vapour
from spatialrisk.risk.values import Values
from spatialrisk.risk.worksheet import Worksheet
from spatialrisk.standards import Substance
from spatialrisk.standards.substance import extracted_share

Route = Literal["oral", "dermal", "inhalation"]
# Media whose risk follows from the concentration in air, with no dose by body weight.
GASES = ("soil_gas", "flux")


@dataclass(frozen=True)
class Contact:
    """One receptor meeting one substance."""

    receptor: str
    substance: Substance
    factors: TransportFactors
    sheet: Worksheet

    @property
    def suffix(self) -> str:
        """The letter that ends this receptor's symbols."""
        return {"child": "c", "adult": "a"}[self.receptor]

    def has(self, symbol: str) -> bool:
        """Say whether the standard gives the receptor such a parameter on this land."""
        return symbol + self.suffix in self.sheet.site

    def own(self, symbol: str) -> Values:
        """Return the receptor's value of a parameter: BWc for BW, if it is the child."""
        return self.sheet.site[symbol + self.suffix]

    @property
    def air(self) -> Values:
        """The air breathed on site [m³ a day]."""
        return self.own("DAIR") * (self.own("ET") / 24 if self.has("ET") else 1)

    @property
    def skin(self) -> Values:
        """The exposed skin [cm²], tabulated or from height and weight."""
        if self.has("SAE"):
            return self.own("SAE")
        area = exposure.skin_area(self.own("H"), self.own("BW"), self.own("SER"))
        return self.sheet.note(f"SAE{self.suffix}", area)


@dataclass(frozen=True)
class Pathway:
    """One way from a medium into the body.

    `rate` gives kg of soil or L of water a year; for the GASES, the air concentration per unit
    measured, weighted by the time spent there. `equations` refer to the cancer and non-cancer
    intake with children, the same for adults alone, the cancer risk and the hazard quotient.
    `needs` is a property without which the pathway is closed. A pathway that is not `allotted`
    has the whole reference dose to itself.
    """

    label: Text
    medium: str
    route: Route
    rate: Callable[[Contact], Values]
    intake_symbol: str
    risk_suffix: str
    equations: tuple[str, ...]
    is_vapour: bool = False
    needs: str | None = None
    allotted: bool = True

    def missing(self, substance: Substance) -> list[str]:
        """Return the properties that a substance lacks for this pathway."""
        if self.is_vapour:
            return missing_for_vapour(substance, self.medium)
        if self.needs == "Koc/Kd":
            return [] if has_sorption(substance) else [self.needs]
        return [self.needs] if self.needs and self.needs not in substance.values else []


def _ingestion(contact: Contact) -> Values:
    known = contact.substance.values
    # A measured bioaccessibility takes the place of a tabulated absorption, as in eq. D.2.
    share: Values = known.get("IVBA", known.get("ABSo", 1.0))
    if "Cext" in known:
        share = contact.sheet.note("IVBA", extracted_share(known))
    absorbed = share * contact.sheet.site.get("ABSo", 1.0)
    return exposure.soil_ingested(contact.own("OSIR"), contact.own("EF"), absorbed)


def _skin(contact: Contact) -> Values:
    return exposure.soil_on_skin(
        contact.skin,
        contact.own("SSAR"),
        contact.own("EF"),
        contact.sheet.site.get("Ev", 1.0),
        contact.substance.values["ABSd"],
    )


def _dust(contact: Contact) -> Values:
    site = contact.sheet.site
    if "Pe" in site:
        return contact.air * contact.own("EF") / contact.factors.particle_emission
    soil_days = site["fspo"] * contact.own("EFO") + site["fspi"] * contact.own("EFI")
    return exposure.dust_inhaled(site["PM10"], contact.air, site["PIAF"], soil_days)


def _vapour(factor: Callable[[TransportFactors], Values], days: str) -> Callable[[Contact], Values]:
    # Land without buildings does not split its days: all of them are spent outdoors.
    return lambda contact: exposure.vapour_inhaled(
        factor(contact.factors), contact.air, contact.own(days if contact.has(days) else "EF")
    )


def _crops(contact: Contact) -> Values:
    site, uptake = contact.sheet.site, contact.substance.values.get("BCF", 0.0)
    return exposure.crops_eaten(contact.own("IP"), contact.own("EF"), site["P"], uptake, site["SL"])


def _drinking(contact: Contact) -> Values:
    return contact.own("GWCR") * contact.own("EF") * contact.substance.values.get("ABSo", 1.0)


def _leaching(contact: Contact) -> Values:
    return _drinking(contact) * contact.factors.leaching


def _washing(contact: Contact) -> Values:
    events, permeability = contact.sheet.site["Ev"], contact.substance.values["Kp"]
    return exposure.water_on_skin(
        contact.skin, contact.own("EF"), events, permeability, contact.own("t")
    )


def _gas(
    factor: Callable[[TransportFactors], Values], indoors: bool
) -> Callable[[Contact], Values]:
    def weighted(contact: Contact) -> Values:
        inside = contact.sheet.site.get("f_indoor", 0.0)
        return factor(contact.factors) * (inside if indoors else 1 - inside)

    return weighted


def _numbers(numbers: str, document: str = "") -> tuple[str, ...]:
    return tuple(f"{document} {number}".strip() for number in numbers.split())


@cache
def all_pathways() -> dict[str, Pathway]:
    """Return every pathway, by the name that standards and site files use."""
    soil_gas = _numbers("B.2 B.4 B.13 B.15", "target")
    flux = _numbers("B.6 B.8 B.17 B.19", "target")
    return {
        "soil_ingestion": Pathway(
            say("swallowing soil"), "soil", "oral", _ingestion,
            "OISER{}", "ois", _numbers("1 2 19 20 41 47"),
        ),
        "soil_skin": Pathway(
            say("soil on the skin"), "soil", "dermal", _skin,
            "DCSER{}", "dcs", _numbers("3 4 21 22 42 48"), needs="ABSd",
        ),
        "dust": Pathway(
            say("breathing soil dust"), "soil", "inhalation", _dust,
            "PISER{}", "pis", _numbers("5 6 23 24 43 49"),
        ),
        "surface_vapour_outdoor": Pathway(
            say("outdoor vapour from surface soil"), "soil", "inhalation",
            _vapour(lambda factors: factors.surface_outdoor, "EFO"),
            "IOVER{}1", "iov1", _numbers("7 10 25 28 44 50"), is_vapour=True,
        ),
        "subsurface_vapour_outdoor": Pathway(
            say("outdoor vapour from subsurface soil"), "soil", "inhalation",
            _vapour(lambda factors: factors.subsurface_outdoor, "EFO"),
            "IOVER{}2", "iov2", _numbers("8 11 26 29 44 50"), is_vapour=True,
        ),
        "subsurface_vapour_indoor": Pathway(
            say("indoor vapour from subsurface soil"), "soil", "inhalation",
            _vapour(lambda factors: factors.subsurface_indoor, "EFI"),
            "IIVER{}1", "iiv1", _numbers("13 15 31 33 45 51"), is_vapour=True,
        ),
        "crops": Pathway(
            say("eating home-grown crops"), "soil", "oral", _crops,
            "INcrop_{}", "crop", _numbers("4 4 4 4 16 19", "db50"),
        ),
        "leaching": Pathway(
            say("drinking water that leached through the soil"), "soil", "oral", _leaching,
            "INleach_{}", "leach", _numbers("10 10 10 10 16 19", "db50"), needs="Koc/Kd",
        ),
        "groundwater_vapour_outdoor": Pathway(
            say("outdoor vapour from groundwater"), "groundwater", "inhalation",
            _vapour(lambda factors: factors.groundwater_outdoor, "EFO"),
            "IOVER{}3", "iov3", _numbers("9 12 27 30 53 57"), is_vapour=True,
        ),
        "groundwater_vapour_indoor": Pathway(
            say("indoor vapour from groundwater"), "groundwater", "inhalation",
            _vapour(lambda factors: factors.groundwater_indoor, "EFI"),
            "IIVER{}2", "iiv2", _numbers("14 16 32 34 54 58"), is_vapour=True,
        ),
        "drinking_water": Pathway(
            say("drinking groundwater"), "groundwater", "oral", _drinking,
            "CGWER{}", "cgw", _numbers("17 18 35 36 55 59"),
        ),
        "groundwater_skin": Pathway(
            say("groundwater on the skin"), "groundwater", "dermal", _washing,
            "DGWER{}", "dgw", _numbers("A.3 A.8 A.15 A.16 C.2 C.7", "guide"),
            needs="Kp", allotted=False,
        ),
        "soil_gas_outdoor": Pathway(
            say("outdoor vapour from soil gas"), "soil_gas", "inhalation",
            _gas(lambda factors: factors.soil_gas_outdoor, indoors=False),
            "ECout_{}", "out", soil_gas, is_vapour=True,
        ),
        "soil_gas_indoor": Pathway(
            say("indoor vapour from soil gas"), "soil_gas", "inhalation",
            _gas(lambda factors: factors.soil_gas_indoor, indoors=True),
            "ECin_{}", "in", soil_gas, is_vapour=True,
        ),
        "flux_outdoor": Pathway(
            say("outdoor vapour from the measured flux"), "flux", "inhalation",
            _gas(lambda factors: factors.flux_outdoor, indoors=False),
            "ECout_{}", "out", flux, is_vapour=True,
        ),
        "flux_indoor": Pathway(
            say("indoor vapour from the measured flux"), "flux", "inhalation",
            _gas(lambda factors: factors.flux_indoor, indoors=True),
            "ECin_{}", "in", flux, is_vapour=True,
        ),
    }  # fmt: skip
