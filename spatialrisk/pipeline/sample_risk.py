"""Judge each lab result on its own: against its target, and by its risk."""

from collections.abc import Sequence

import numpy as np
from geopandas import GeoDataFrame

from spatialrisk.pipeline.screening import Concern, entered_values


def judge_samples(samples: GeoDataFrame, concerns: Sequence[Concern]) -> GeoDataFrame:
    """Add the target, the verdict and the risks to each result of a mapped substance."""
    judged = samples.assign(target=np.nan, cancer_risk=np.nan, hazard_quotient=np.nan)
    entered = entered_values(samples)
    for concern in concerns:
        target = concern.target
        rows = (samples["medium"] == target.medium) & (samples["substance"] == target.substance)
        judged.loc[rows, "target"] = target.target or np.nan
        for column, factor in zip(("cancer_risk", "hazard_quotient"), concern.factors, strict=True):
            if factor is not None:
                judged.loc[rows, column] = entered[rows] * factor
    above = judged["value"] > judged["target"]
    return judged.assign(exceeds=judged["current"] & judged["detected"] & above)
