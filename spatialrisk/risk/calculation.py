"""The working of one assessment: from contact to risk, pathway by pathway."""

from dataclasses import dataclass
from typing import Literal

from spatialrisk.language import Text, say
from spatialrisk.risk import exposure
from spatialrisk.risk.factors import TransportFactors, has_sorption
from spatialrisk.risk.limits import groundwater_limit
from spatialrisk.risk.pathways import GASES, Contact, Pathway, Route
from spatialrisk.risk.scenario import Scenario
from spatialrisk.risk.values import Values
from spatialrisk.risk.worksheet import Worksheet
from spatialrisk.standards import UNITS, Substance

Effect = Literal["ca", "nc"]
_INTAKE_UNITS = {"soil": "kg/(kg·d)", "groundwater": "L/(kg·d)", "soil_gas": "", "flux": "s/m"}


@dataclass(frozen=True)
class PathwayRisk:
    """One pathway's cancer risk and hazard quotient per unit concentration."""

    name: str
    label: Text
    cancer_factor: Values | None
    hazard_factor: Values | None


class Calculation:
    """One substance in one medium and scenario, noted on one worksheet."""

    def __init__(self, substance: Substance, medium: str, scenario: Scenario) -> None:
        self.substance, self.medium, self.scenario = substance, medium, scenario
        self.land_use = scenario.standard.land_uses[scenario.land_use]
        # No standard has numbers of its own for the equations of soil gas and flux.
        self.sheet = Worksheet(
            scenario.values, {} if medium in GASES else scenario.standard.equations
        )
        self.factors = TransportFactors(substance, scenario, self.sheet)

    def pathway(self, name: str, pathway: Pathway) -> PathwayRisk:
        """Return the risk by one pathway."""
        return PathwayRisk(name, pathway.label, self._cancer(pathway), self._hazard(pathway))

    def groundwater_protection(self) -> Values | None:
        """Return the soil concentration whose leachate just meets the groundwater limit."""
        limit = groundwater_limit(self.substance, self.scenario)
        if self.medium != "soil" or limit is None or not has_sorption(self.substance):
            return None
        label = say("soil value protecting groundwater")
        return self.sheet.write("CVSpgw", label, limit / self.factors.leaching, "mg/kg", "84")

    def saturation(self) -> Values | None:
        """Return the soil saturation or the solubility, above which a separate phase forms."""
        if self.medium == "soil" and "S" in self.substance.values and has_sorption(self.substance):
            return self.factors.saturation
        return self.substance.values.get("S") if self.medium == "groundwater" else None

    def _cancer(self, pathway: Pathway) -> Values | None:
        known = self.substance.values
        slope = known.get("IUR") if self.medium in GASES else self._slope(pathway.route)
        if slope is None:
            return None
        label = say("intake for cancer: {pathway}", pathway=pathway.label)
        risk = slope * self._intake(pathway, "ca", label)
        label = say("cancer risk: {pathway}", pathway=pathway.label)
        unit, number = f"1/({UNITS[self.medium]})", self._risk_equation(pathway, "ca")
        return self.sheet.write(f"CR{pathway.risk_suffix}", label, risk, unit, number)

    def _hazard(self, pathway: Pathway) -> Values | None:
        known = self.substance.values
        dose = known.get("RfC") if self.medium in GASES else self._reference_dose(pathway.route)
        if dose is None:
            return None
        label = say("intake for non-cancer effects: {pathway}", pathway=pathway.label)
        quotient = self._intake(pathway, "nc", label) / (dose * self._allotted(pathway))
        label = say("hazard quotient: {pathway}", pathway=pathway.label)
        unit, number = f"1/({UNITS[self.medium]})", self._risk_equation(pathway, "nc")
        return self.sheet.write(f"HQ{pathway.risk_suffix}", label, quotient, unit, number)

    def _allotted(self, pathway: Pathway) -> Values:
        if self.medium in GASES or not pathway.allotted:
            return 1.0
        share, site = "SAF" if self.medium == "soil" else "WAF", self.sheet.site
        apart = self.substance.group == "volatile" and f"{share}_volatile" in site
        return site[f"{share}_volatile" if apart else share]

    def _intake(self, pathway: Pathway, effect: Effect, label: Text) -> Values:
        use, days = self.land_use, self.sheet.site[f"AT{effect}"]
        receptors = use.cancer_receptors if effect == "ca" else (use.noncancer_receptor,)
        contacts = [Contact(one, self.substance, self.factors, self.sheet) for one in receptors]
        total: Values
        if self.medium in GASES:
            air = pathway.rate(contacts[0])
            time = sum(contact.own("ED") * contact.own("EF") for contact in contacts) / days
            total = air * self.sheet.note(f"E{effect}", time)
        else:
            total = sum(
                exposure.intake(pathway.rate(contact), contact.own("ED"), contact.own("BW"), days)
                for contact in contacts
            )
        symbol, number = pathway.intake_symbol.format(effect), self._equation(pathway, effect)
        return self.sheet.write(symbol, label, total, _INTAKE_UNITS[self.medium], number)

    def _equation(self, pathway: Pathway, effect: Effect) -> str:
        return pathway.equations[(0 if self.land_use.has_children else 2) + (effect == "nc")]

    def _risk_equation(self, pathway: Pathway, effect: Effect) -> str:
        if self.medium in GASES:
            return self._equation(pathway, effect)
        return pathway.equations[4 + (effect == "nc")]

    def _slope(self, route: Route) -> Values | None:
        known, site = self.substance.values, self.sheet.site
        if route == "inhalation" and "IUR" in known:
            slope = exposure.inhalation_slope(known["IUR"], site["BWa"], site["DAIRa"])
            return self.sheet.note("SFi", slope)
        if route == "dermal" and "SFo" in known:
            slope = exposure.dermal_slope(known["SFo"], known.get("ABSgi", 1.0))
            return self.sheet.note("SFd", slope)
        return known.get("SFo") if route == "oral" else None

    def _reference_dose(self, route: Route) -> Values | None:
        known, site = self.substance.values, self.sheet.site
        if route == "inhalation" and "RfC" in known:
            dose = exposure.inhalation_dose(known["RfC"], site["BWa"], site["DAIRa"])
            return self.sheet.note("RfDi", dose)
        if route == "dermal" and "RfDo" in known:
            dose = exposure.dermal_dose(known["RfDo"], known.get("ABSgi", 1.0))
            return self.sheet.note("RfDd", dose)
        return known.get("RfDo") if route == "oral" else None
