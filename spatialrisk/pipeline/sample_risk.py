"""Judge each lab result on its own: against its target, and by its risk."""

from collections.abc import Sequence

import numpy as np
from geopandas import GeoDataFrame

from spatialrisk.grid import Layer
from spatialrisk.pipeline.concern import Concern
from spatialrisk.pipeline.layering import entered_values
from spatialrisk.results import in_layer


def judge_samples(
    samples: GeoDataFrame, concerns: Sequence[Concern], layers: Sequence[Layer]
) -> GeoDataFrame:
    """Add the land use, target, verdict and risks to each result of a mapped substance.

    A result that counts in several layers takes the strictest. One with no position is judged on
    the most sensitive land.
    """
    judged = samples.assign(
        land_use=None, target=np.nan, cancer_risk=np.nan, hazard_quotient=np.nan
    )
    entered = entered_values(samples)
    for concern in concerns:
        areas = concern.conditions.areas
        own = samples[
            (samples["medium"] == concern.medium) & (samples["substance"] == concern.substance.name)
        ]
        placed = own.geometry.fillna(next(iter(areas.values())).representative_point())
        points = placed.get_coordinates().to_numpy()
        counted = {
            one: in_layer(own, one).to_numpy() for one in layers if one.medium == concern.medium
        }
        found = np.full((3, len(own)), np.nan)
        for layer, rows in [*counted.items(), (None, ~np.any(list(counted.values()), axis=0))]:
            if rows.any():
                local = concern.at(points[rows], layer)
                found[0, rows] = np.fmin(found[0, rows], local.target)
                found[1:, rows] = np.fmax(
                    found[1:, rows], [local.cancer_risk, local.hazard_quotient]
                )
        judged.loc[own.index, "land_use"] = np.array(list(areas))[
            concern.conditions.uses_at(points)
        ]
        judged.loc[own.index, "target"] = np.where(np.isfinite(found[0]), found[0], np.nan)
        judged.loc[own.index, ["cancer_risk", "hazard_quotient"]] = (
            found[1:] * entered[own.index].to_numpy()
        ).T
    above = judged["value"] > judged["target"]
    return judged.assign(exceeds=judged["current"] & judged["detected"] & above)
