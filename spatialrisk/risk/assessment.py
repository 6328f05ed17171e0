"""Risk per unit concentration, and control values, for one substance in one medium."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import reduce

import numpy as np

from spatialrisk.errors import InputError
from spatialrisk.language import Text, say
from spatialrisk.risk import cautions
from spatialrisk.risk.calculation import Calculation, PathwayRisk
from spatialrisk.risk.lead import BloodLead, adult_lead_model
from spatialrisk.risk.pathways import GASES, all_pathways
from spatialrisk.risk.scenario import Scenario
from spatialrisk.risk.values import Values, plain
from spatialrisk.risk.worksheet import Step
from spatialrisk.standards import UNITS, Substance

# The equations of total risk, total hazard, and the control value from each.
_TOTAL_EQUATIONS = {
    "soil": ("46", "52", "69", "75"),
    "groundwater": ("56", "60", "79", "83"),
    "soil_gas": ("target B.2, B.13", "target B.4, B.15", "target B.1, B.12", "target B.3, B.14"),
    "flux": ("target B.6, B.17", "target B.8, B.19", "target B.5, B.16", "target B.7, B.18"),
}
ASSESSED_MEDIA = tuple(_TOTAL_EQUATIONS)


@dataclass(frozen=True, eq=False)
class Assessment:
    """Factors are per `unit` of concentration, control values in it. None means not assessable.

    `control` is the lowest control value, and infinite where nobody is exposed.
    `groundwater_protection` is the soil concentration whose leachate just meets the groundwater
    limit; `saturation` is the soil saturation or the solubility. `inputs` are the symbols of the
    scenario's numeric parameters that were read.
    """

    substance: Substance
    medium: str
    unit: str
    cancer_factor: Values | None
    hazard_factor: Values | None
    cancer_control: Values | None
    noncancer_control: Values | None
    control: Values | None
    groundwater_protection: Values | None
    saturation: Values | None
    lead: BloodLead | None = field(repr=False)
    pathways: tuple[PathwayRisk, ...] = field(repr=False)
    steps: tuple[Step, ...] = field(repr=False)
    inputs: tuple[str, ...] = field(repr=False)
    warnings: tuple[Text, ...]

    def cancer_risk(self, concentration: Values) -> Values | None:
        """Return the lifetime cancer risk at a concentration."""
        return None if self.cancer_factor is None else concentration * self.cancer_factor

    def hazard_quotient(self, concentration: Values) -> Values | None:
        """Return the hazard quotient at a concentration."""
        return None if self.hazard_factor is None else concentration * self.hazard_factor


def assess(substance: Substance, medium: str, scenario: Scenario) -> Assessment:
    """Assess a substance in soil, groundwater, soil_gas or flux over the scenario's pathways.

    >>> from spatialrisk.risk import make_scenario
    >>> from spatialrisk.standards import load_standard
    >>> standard = load_standard()
    >>> round(assess(standard.require("BaP"), "soil", make_scenario(standard)).control, 2)
    0.55
    """
    if medium not in ASSESSED_MEDIA:
        raise InputError(
            f'Risk cannot be assessed in "{medium}". Choose from: {", ".join(ASSESSED_MEDIA)}.'
        )
    calculation = Calculation(substance, medium, scenario)
    listed = {name: all_pathways()[name] for name in scenario.pathways}
    risks = [
        calculation.pathway(name, pathway)
        for name, pathway in listed.items()
        if pathway.medium == medium and not pathway.missing(substance)
    ]
    risks = [r for r in risks if r.cancer_factor is not None or r.hazard_factor is not None]

    write, site, unit = calculation.sheet.write, calculation.sheet.site, UNITS[medium]
    risk_number, hazard_number, cancer_number, noncancer_number = _TOTAL_EQUATIONS[medium]
    cancer = _total(risk.cancer_factor for risk in risks)
    hazard = _total(risk.hazard_factor for risk in risks)
    cancer_control = noncancer_control = None
    with np.errstate(divide="ignore"):
        if cancer is not None:
            write("CR", say("cancer risk, all pathways"), cancer, f"1/({unit})", risk_number)
            value = np.divide(site["ACR"], cancer)
            cancer_control = write("RCV", say("cancer control value"), value, unit, cancer_number)
        if hazard is not None:
            write("HQ", say("hazard quotient, all pathways"), hazard, f"1/({unit})", hazard_number)
            value = np.divide(site["AHQ"], hazard)
            label = say("non-cancer control value")
            noncancer_control = write("HCV", label, value, unit, noncancer_number)
    controls = [value for value in (cancer_control, noncancer_control) if value is not None]
    warnings = [*cautions.gaps(substance, medium, scenario, [risk.name for risk in risks])]

    lead = None
    if (substance.name, medium) == ("lead", "soil") and _soil_is_swallowed(scenario):
        if not calculation.land_use.has_children:
            lead = adult_lead_model(calculation.sheet)
            if scenario.choices["lead_model"] == "adult":
                controls.append(lead.control)
        warnings += cautions.about_lead(substance, scenario, lead)

    control = plain(reduce(np.minimum, controls)) if controls else None
    protection, saturation = calculation.groundwater_protection(), calculation.saturation()
    warnings += cautions.above_saturation(substance, medium, control, saturation)
    return Assessment(
        substance=substance,
        medium=medium,
        unit=unit,
        cancer_factor=cancer,
        hazard_factor=hazard,
        cancer_control=cancer_control,
        noncancer_control=noncancer_control,
        control=control,
        groundwater_protection=protection,
        saturation=saturation,
        lead=lead,
        pathways=tuple(risks),
        steps=calculation.sheet.steps,
        inputs=site.read,
        warnings=tuple(warnings),
    )


def paired_soil_target(
    soil_concentration: Values, concentration: Values, assessment: Assessment
) -> Values | None:
    """Return the soil concentration [mg/kg] at which the gas or flux beside it is acceptable.

    Remediation target guide, eqs. B.1, B.3, B.5 and B.7. A pair in which either result is not
    above zero shows no ratio, and gives NaN.
    """
    if assessment.medium not in GASES:
        raise InputError(
            f"A paired soil target cannot come from {assessment.medium}. Assess soil_gas or flux."
        )
    if assessment.control is None:
        return None
    usable = np.greater(soil_concentration, 0) & np.greater(concentration, 0)
    return plain(soil_concentration / np.where(usable, concentration, np.nan) * assessment.control)


def _soil_is_swallowed(scenario: Scenario) -> bool:
    # The lead model has its own ingestion, so it also serves a standard without soil pathways.
    turned_off = "soil_ingestion" in {*scenario.standard.pathways} - {*scenario.pathways}
    return not (scenario.is_buried or turned_off)


def _total(factors: Iterable[Values | None]) -> Values | None:
    known = [factor for factor in factors if factor is not None]
    return plain(sum(known)) if known else None
