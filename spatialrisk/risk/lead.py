"""Lead in the blood of adults and foetuses: US EPA's adult lead model, as DB50 prescribes it."""

from dataclasses import dataclass
from statistics import NormalDist

import numpy as np

from spatialrisk.risk.values import Values, plain
from spatialrisk.risk.worksheet import Worksheet

_PERCENTILE_95 = NormalDist().inv_cdf(0.95)


@dataclass(frozen=True, eq=False)
class BloodLead:
    """The model for one scenario. Blood lead is in µg/dL, and soil lead in mg/kg.

    `control` is the soil lead at which 5% of foetuses exceed the level of concern. It is 0 where
    the baseline alone does that.
    """

    baseline: Values
    slope: Values
    foetal_ratio: Values
    deviation: Values
    level_of_concern: Values
    control: Values

    def blood_lead(self, concentration: Values) -> Values:
        """Return the geometric mean of adults' blood lead."""
        return plain(self.baseline + self.slope * concentration)

    def probability(self, concentration: Values) -> Values:
        """Return the probability that foetal blood lead exceeds the level of concern."""
        from scipy.special import ndtr

        median = self.foetal_ratio * self.blood_lead(concentration)
        return plain(ndtr(np.log(median / self.level_of_concern) / np.log(self.deviation)))


def adult_lead_model(sheet: Worksheet) -> BloodLead:
    """Set up the model from the parameters on a worksheet, and note its steps."""
    site = sheet.site
    slope = site["BKSF"] * site["IRs"] * site["AFs"] * site["EFs"] / site["ATs"]
    sheet.note("PbB_slope", slope)
    goal = sheet.note("PbB_goal", site["PbBt"] / (site["R"] * site["GSD"] ** _PERCENTILE_95))
    margin = goal - site["PbB0"]
    with np.errstate(divide="ignore", invalid="ignore"):
        control = sheet.note("PbCV", np.where(margin <= 0, 0.0, np.divide(margin, slope)))
    return BloodLead(site["PbB0"], slope, site["R"], site["GSD"], site["PbBt"], control)
