"""The maps that follow from concentration: risks, blood lead and the dominant pathway."""

import numpy as np

from spatialrisk.grid import Array, Mask
from spatialrisk.pipeline.concern import risk_factors
from spatialrisk.risk import Assessment, Scenario
from spatialrisk.risk.pathways import all_pathways

RISKS = ("cancer_risk", "hazard_quotient")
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
