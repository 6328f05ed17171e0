"""Soil targets from soil gas or vapour flux, measured at the same location as the soil."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from spatialrisk.language import Text, say
from spatialrisk.pipeline.concern import Concern
from spatialrisk.pipeline.conditions import Conditions
from spatialrisk.results import PairedTarget
from spatialrisk.risk import assess, paired_soil_target
from spatialrisk.risk.pathways import all_pathways


def pair_samples(samples: pd.DataFrame, conditions: Conditions) -> list[PairedTarget]:
    """Pair each detected vapour result with its borehole's soil result nearest in depth."""
    found = samples[samples["detected"] & (samples["value"] > 0)]
    found = found.assign(depth=found[["top", "bottom"]].mean(axis=1).fillna(0))
    vapour = found[found["medium"].isin(["soil_gas", "flux"])].reset_index()
    pairs = vapour.merge(
        found[found["medium"] == "soil"], on=["location", "substance"], suffixes=("", "_soil")
    )
    pairs = pairs.assign(gap=(pairs["depth"] - pairs["depth_soil"]).abs())
    rows = []
    for pair in (
        pairs.sort_values(["index", "gap", "value_soil"]).drop_duplicates("index").itertuples()
    ):
        if substance := conditions.standard.find(pair.substance):
            assessment = assess(substance, pair.medium, conditions.scenario())
            target = paired_soil_target(pair.value_soil, pair.value, assessment)
            if target is not None and np.isfinite(target):
                rows.append(
                    PairedTarget(
                        pair.location,
                        pair.substance,
                        pair.medium,
                        pair.value,
                        pair.value_soil,
                        float(target),
                    )
                )
    return rows


def with_paired_target(
    concern: Concern, pairs: Sequence[PairedTarget], warnings: list[Text]
) -> Concern:
    """Let the lowest paired target stand in for the modelled vapour pathways of a soil target."""
    paired = [pair.soil_target for pair in pairs if pair.substance == concern.substance.name]
    if concern.medium != "soil" or concern.own or not paired:
        return concern
    conditions = concern.conditions
    vapour = [name for name in conditions.standard.pathways if all_pathways()[name].is_vapour]
    direct = replace(conditions, exclude_pathways=(*conditions.exclude_pathways, *vapour))
    rest = replace(concern, conditions=direct).target
    ceiling = min(filter(None, [*paired, rest.control, rest.intervention]))
    target = max(ceiling, rest.screening or 0.0)
    if concern.protect_groundwater and rest.groundwater_protection:
        target = min(target, rest.groundwater_protection)
    target = max(target, rest.background or 0.0)
    warnings.append(
        say(
            "{substance}: {count} paired samples give soil targets from {lowest:.4g} to "
            "{highest:.4g} mg/kg. With the lowest in place of modelled vapour, the target is "
            "{target:.4g} mg/kg on the whole site. The soil's risk maps still use modelled vapour.",
            substance=concern.substance.label,
            count=len(paired),
            lowest=min(paired),
            highest=max(paired),
            target=target,
        )
    )
    return replace(concern, own=target, own_basis="paired")
