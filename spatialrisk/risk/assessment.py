"""Risk per unit concentration, and control values, for one substance in one medium."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from spatialrisk.errors import InputError
from spatialrisk.language import Text, listing, say
from spatialrisk.risk import exposure
from spatialrisk.risk.factors import TransportFactors, has_sorption, missing_for_vapour
from spatialrisk.risk.limits import groundwater_limit, screening_value
from spatialrisk.risk.pathways import Contact, Pathway, Route, all_pathways
from spatialrisk.risk.scenario import Scenario
from spatialrisk.risk.values import Values, plain
from spatialrisk.risk.worksheet import Step, Worksheet
from spatialrisk.standards import UNITS, Substance

# DB33's numbers for total risk, total hazard, and the control value from each.
_TOTAL_EQUATIONS = {"soil": ("46", "52", "69", "75"), "groundwater": ("56", "60", "79", "83")}


@dataclass(frozen=True)
class PathwayRisk:
    """One pathway's cancer risk and hazard quotient per unit concentration."""

    name: str
    label: Text
    cancer_factor: Values | None
    hazard_factor: Values | None


@dataclass(frozen=True, eq=False)
class Assessment:
    """Factors are per mg/kg or mg/L, control values in those units. None means not assessable.

    `groundwater_protection` is the soil concentration whose leachate just meets the groundwater
    limit. A control value is infinite where the parameters leave nobody exposed.
    """

    substance: Substance
    medium: str
    unit: str
    cancer_factor: Values | None
    hazard_factor: Values | None
    cancer_control: Values | None
    noncancer_control: Values | None
    groundwater_protection: Values | None
    pathways: tuple[PathwayRisk, ...] = field(repr=False)
    steps: tuple[Step, ...] = field(repr=False)
    warnings: tuple[Text, ...]

    @property
    def control(self) -> Values | None:
        """The lower of the two control values."""
        if self.cancer_control is None:
            return self.noncancer_control
        if self.noncancer_control is None:
            return self.cancer_control
        return plain(np.minimum(self.cancer_control, self.noncancer_control))

    def cancer_risk(self, concentration: Values) -> Values | None:
        """Return the lifetime cancer risk at a concentration."""
        return None if self.cancer_factor is None else concentration * self.cancer_factor

    def hazard_quotient(self, concentration: Values) -> Values | None:
        """Return the hazard quotient at a concentration."""
        return None if self.hazard_factor is None else concentration * self.hazard_factor


def assess(substance: Substance, medium: str, scenario: Scenario) -> Assessment:
    """Assess a substance in "soil" or "groundwater" over the scenario's pathways.

    >>> from spatialrisk.risk import make_scenario
    >>> from spatialrisk.standards import load_standard
    >>> standard = load_standard()
    >>> round(assess(standard.require("BaP"), "soil", make_scenario(standard)).control, 2)
    0.55
    """
    if medium not in _TOTAL_EQUATIONS:
        raise InputError(f'Risk cannot be assessed in "{medium}". Choose soil or groundwater.')
    calculation = _Calculation(substance, medium, scenario)
    listed = {name: all_pathways()[name] for name in scenario.pathways}
    listed = {name: pathway for name, pathway in listed.items() if pathway.medium == medium}
    risks = [
        calculation.pathway(name, way) for name, way in listed.items() if _open(way, substance)
    ]
    risks = [r for r in risks if r.cancer_factor is not None or r.hazard_factor is not None]

    write, unit = calculation.sheet.write, UNITS[medium]
    risk_number, hazard_number, cancer_number, noncancer_number = _TOTAL_EQUATIONS[medium]
    cancer = _total(risk.cancer_factor for risk in risks)
    hazard = _total(risk.hazard_factor for risk in risks)
    cancer_control = noncancer_control = None
    with np.errstate(divide="ignore"):
        if cancer is not None:
            write("CR", say("cancer risk, all pathways"), cancer, f"1/({unit})", risk_number)
            value = np.divide(scenario.values["ACR"], cancer)
            cancer_control = write("RCV", say("cancer control value"), value, unit, cancer_number)
        if hazard is not None:
            write("HQ", say("hazard quotient, all pathways"), hazard, f"1/({unit})", hazard_number)
            value = np.divide(scenario.values["AHQ"], hazard)
            label = say("non-cancer control value")
            noncancer_control = write("HCV", label, value, unit, noncancer_number)
    protection = calculation.groundwater_protection()
    return Assessment(
        substance=substance,
        medium=medium,
        unit=unit,
        cancer_factor=cancer,
        hazard_factor=hazard,
        cancer_control=cancer_control,
        noncancer_control=noncancer_control,
        groundwater_protection=protection,
        pathways=tuple(risks),
        steps=calculation.sheet.steps,
        warnings=tuple(_warnings(substance, medium, scenario, listed.values(), bool(risks))),
    )


class _Calculation:
    """The working of one assessment, noted on one worksheet."""

    def __init__(self, substance: Substance, medium: str, scenario: Scenario) -> None:
        self.substance, self.medium, self.scenario = substance, medium, scenario
        self.land_use = scenario.standard.land_uses[scenario.land_use]
        self.sheet = Worksheet()
        self.factors = TransportFactors(substance, scenario, self.sheet)

    def pathway(self, name: str, pathway: Pathway) -> PathwayRisk:
        return PathwayRisk(name, pathway.label, self._cancer(pathway), self._hazard(pathway))

    def groundwater_protection(self) -> Values | None:
        limit = groundwater_limit(self.substance, self.scenario)
        if self.medium != "soil" or limit is None or not has_sorption(self.substance):
            return None
        label = say("soil value protecting groundwater")
        return self.sheet.write("CVSpgw", label, limit / self.factors.leaching, "mg/kg", "84")

    def _cancer(self, pathway: Pathway) -> Values | None:
        slope = self._slope(pathway.route)
        if slope is None:
            return None
        label = say("intake for cancer: {pathway}", pathway=pathway.label)
        risk = slope * self._intake(pathway, "ca", self.land_use.cancer_receptors, label)
        label = say("cancer risk: {pathway}", pathway=pathway.label)
        unit, number = f"1/({UNITS[self.medium]})", str(pathway.equations[4])
        return self.sheet.write(f"CR{pathway.risk_suffix}", label, risk, unit, number)

    def _hazard(self, pathway: Pathway) -> Values | None:
        dose = self._reference_dose(pathway.route)
        if dose is None:
            return None
        share = "SAF" if self.medium == "soil" else "WAF"
        share += "_volatile" if self.substance.group == "volatile" else ""
        label = say("intake for non-cancer effects: {pathway}", pathway=pathway.label)
        intake = self._intake(pathway, "nc", [self.land_use.noncancer_receptor], label)
        quotient = intake / (dose * self.scenario.values[share])
        label = say("hazard quotient: {pathway}", pathway=pathway.label)
        unit, number = f"1/({UNITS[self.medium]})", str(pathway.equations[5])
        return self.sheet.write(f"HQ{pathway.risk_suffix}", label, quotient, unit, number)

    def _intake(
        self, pathway: Pathway, effect: str, receptors: Sequence[str], label: Text
    ) -> Values:
        averaging_days = self.scenario.values[f"AT{effect}"]
        total: Values = 0.0
        for receptor in receptors:
            contact = Contact(receptor, self.substance, self.scenario, self.factors, self.sheet)
            total = total + exposure.intake(
                pathway.yearly(contact), contact.own("ED"), contact.own("BW"), averaging_days
            )
        numbers = pathway.equations[:2] if "child" in receptors else pathway.equations[2:4]
        number = numbers[0] if effect == "ca" else numbers[1]
        unit = "kg/(kg·d)" if self.medium == "soil" else "L/(kg·d)"
        symbol = pathway.intake_symbol.format(effect)
        return self.sheet.write(symbol, label, total, unit, str(number))

    def _slope(self, route: Route) -> Values | None:
        known, site = self.substance.values, self.scenario.values
        if route == "inhalation" and "IUR" in known:
            slope = exposure.inhalation_slope(known["IUR"], site["BWa"], site["DAIRa"])
            return self.sheet.note("SFi", slope)
        if route == "dermal" and "SFo" in known:
            slope = exposure.dermal_slope(known["SFo"], known.get("ABSgi", 1.0))
            return self.sheet.note("SFd", slope)
        return known.get("SFo") if route == "oral" else None

    def _reference_dose(self, route: Route) -> Values | None:
        known, site = self.substance.values, self.scenario.values
        if route == "inhalation" and "RfC" in known:
            dose = exposure.inhalation_dose(known["RfC"], site["BWa"], site["DAIRa"])
            return self.sheet.note("RfDi", dose)
        if route == "dermal" and "RfDo" in known:
            dose = exposure.dermal_dose(known["RfDo"], known.get("ABSgi", 1.0))
            return self.sheet.note("RfDd", dose)
        return known.get("RfDo") if route == "oral" else None


def _open(pathway: Pathway, substance: Substance) -> bool:
    if pathway.is_vapour:
        return not missing_for_vapour(substance, pathway.medium)
    return pathway.route != "dermal" or "ABSd" in substance.values


def _total(factors: Iterable[Values | None]) -> Values | None:
    known = [factor for factor in factors if factor is not None]
    return plain(sum(known)) if known else None


def _warnings(
    substance: Substance,
    medium: str,
    scenario: Scenario,
    pathways: Iterable[Pathway],
    assessed: bool,
) -> Iterator[Text]:
    known = substance.values.keys()
    names = {
        "substance": substance.label,
        "place": say("in soil") if medium == "soil" else say("in groundwater"),
    }
    if not known & {"SFo", "IUR", "RfDo", "RfC"}:
        yield say("{substance} has no toxicity value, so its risk is not assessed.", **names)
    elif not assessed:
        yield say(
            "No pathway in use applies to {substance} {place}, so its risk is not assessed.",
            **names,
        )
    if any(pathway.is_vapour for pathway in pathways):
        missing = missing_for_vapour(substance, medium)
        inhaled = known & {"IUR", "RfC"}
        volatile = substance.group == "volatile"
        if missing and inhaled and (volatile or known & {"H", "Da", "Dw", "Koc"}):
            yield say(
                "Vapour from {substance} {place} is left out for lack of {symbols}, so its risk "
                "may be understated. Give the missing values to include it.",
                symbols=listing(missing),
                **names,
            )
        elif assessed and volatile and not inhaled:
            yield say(
                "{substance} is volatile but has no IUR or RfC, so its vapour is not assessed.",
                **names,
            )
    if assessed and medium == "soil" and "ABSd" in known and "ABSgi" not in known:
        yield say("{substance} has no ABSgi; it is taken as 1.", **names)
    if screening_value(substance, medium, scenario) is None:
        sums = (scenario.standard.substances[name] for name in substance.part_of)
        if whole := next((s for s in sums if screening_value(s, medium, scenario)), None):
            yield say(
                "{substance} {place} has no limit of its own; the standard limits {whole}.",
                whole=whole.label,
                **names,
            )
