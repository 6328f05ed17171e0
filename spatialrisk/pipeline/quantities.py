"""The maps that follow from concentration: risks to people and to water life."""

from collections.abc import Iterable

import numpy as np

from spatialrisk.ecology import Criterion, combined_fraction
from spatialrisk.grid import Array, Mask
from spatialrisk.pipeline.concern import risk_factors
from spatialrisk.risk import Assessment, Scenario
from spatialrisk.risk.pathways import all_pathways

RISKS = ("cancer_risk", "hazard_quotient")
TOTALLED = (*RISKS, "exceedance", "affected_fraction_acute", "affected_fraction_chronic")
UNITS = {"blood_lead": "µg/dL"}
IN_THE_MEDIUMS_UNIT = ("concentration", "standard_deviation", "target")


def health_quantities(concentration: Array, assessment: Assessment | None) -> dict[str, Array]:
    """Return each map that an assessment allows. A missing toxicity value gives none, not zero."""
    maps = {
        quantity: concentration * factor
        for quantity, factor in zip(RISKS, risk_factors(assessment), strict=True)
        if not np.isnan(factor).all()
    }
    if assessment and assessment.lead:
        maps["blood_lead"] = np.asarray(assessment.lead.blood_lead(concentration))
        maps["blood_lead_probability"] = np.asarray(assessment.lead.probability(concentration))
    return maps


def ecological_quantities(concentration: Array, criteria: Iterable[Criterion]) -> dict[str, Array]:
    """Return the risk quotient and the fraction of species affected, for each duration."""
    maps = {}
    for one in criteria:
        maps[f"risk_quotient_{one.duration}"] = concentration / one.criterion_mg_l
        maps[f"affected_fraction_{one.duration}"] = one.affected_fraction(concentration)
    return maps


def together(quantity: str, total: Array, values: Array) -> Array:
    """Add one substance's map to that of the others. NaN adds nothing."""
    if quantity == "exceedance":
        return np.fmax(total, values)
    if quantity in RISKS:
        return np.where(np.isnan(total), values, total + np.nan_to_num(values))
    return combined_fraction([total, values])


class DominantPathway:
    """At each cell, the greatest pathway of whichever risk is furthest above the acceptable."""

    def __init__(self, count: int) -> None:
        self.numbers = np.full(count, np.nan)
        self._worst = np.zeros(count)

    def add(
        self, concentration: Array, assessment: Assessment, scenario: Scenario, where: Mask
    ) -> None:
        """Take one substance into account, on the cells of one land use."""
        names = list(all_pathways())
        for field, acceptable in (("cancer_factor", "ACR"), ("hazard_factor", "AHQ")):
            ways = [way for way in assessment.pathways if getattr(way, field) is not None]
            if not ways:
                continue
            factors = np.array(np.broadcast_arrays(*(getattr(way, field) for way in ways)))
            numbers = np.array([names.index(way.name) + 1 for way in ways])[factors.argmax(axis=0)]
            multiple = concentration * factors.sum(axis=0) / scenario.values[acceptable]
            worse = where & (multiple > self._worst)
            np.copyto(self.numbers, numbers, where=worse)
            np.copyto(self._worst, multiple, where=worse)
