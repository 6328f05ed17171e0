"""Judge each lab result on its own: against its target, and by its risk."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
import shapely
from geopandas import GeoDataFrame

from spatialrisk.grid import Layer
from spatialrisk.language import Text, listing, say
from spatialrisk.pipeline.layering import in_layer
from spatialrisk.pipeline.screening import Concern, entered_values

_SURVEY = 0.001  # m


def judge_samples(samples: GeoDataFrame, concerns: Sequence[Concern]) -> GeoDataFrame:
    """Add the target, the verdict and the risks to each result of a mapped substance."""
    judged = samples.assign(target=np.nan, cancer_risk=np.nan, hazard_quotient=np.nan)
    entered = entered_values(samples)
    for concern in concerns:
        target, assessment = concern.target, concern.assessment
        rows = (samples["medium"] == target.medium) & (samples["substance"] == target.substance)
        judged.loc[rows, "target"] = target.target or np.nan
        if assessment and assessment.cancer_factor is not None:
            judged.loc[rows, "cancer_risk"] = entered[rows] * assessment.cancer_factor
        if assessment and assessment.hazard_factor is not None:
            judged.loc[rows, "hazard_quotient"] = entered[rows] * assessment.hazard_factor
    above = judged["value"] > judged["target"]
    return judged.assign(exceeds=judged["current"] & judged["detected"] & above)


def check_all_zoned(samples: GeoDataFrame, zones: GeoDataFrame, warnings: list[Text]) -> None:
    """Name the exceeding samples that no zone can hold, as these matter most to a reviewer."""
    if len(left := samples["location"][outside_zones(samples, zones)].unique()):
        warnings.append(
            say(
                "These locations EXCEED a target but are in no zone, because they have no "
                "coordinates or lie outside the boundary or the layers: {locations}.",
                locations=listing(left, most=None),
            )
        )


def outside_zones(samples: GeoDataFrame, zones: GeoDataFrame) -> pd.Series:
    """Return which results exceed their target, and lie in no zone at their depth."""
    left = samples["exceeds"].copy()
    for zone in zones.itertuples():
        depths = (None, None) if pd.isna(zone.top) else (zone.top, zone.bottom)
        rows = samples[left & in_layer(samples, Layer(zone.medium, *depths))]
        left[rows.index[shapely.dwithin(zone.geometry, rows.geometry.array, _SURVEY)]] = False
    return left
