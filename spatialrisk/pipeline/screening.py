"""Screen the results, and settle which substances are mapped against which targets."""

import math
from collections.abc import Sequence

import numpy as np
import pandas as pd

from spatialrisk.ecology import Criterion
from spatialrisk.errors import InputError, did_you_mean
from spatialrisk.grid import medium_label
from spatialrisk.language import Text, listing, say
from spatialrisk.pipeline.concern import Concern
from spatialrisk.pipeline.conditions import Conditions
from spatialrisk.pipeline.inputs import blamed_on, by_substance
from spatialrisk.pipeline.layering import entered_values
from spatialrisk.pipeline.paired import with_paired_target
from spatialrisk.pipeline.water_life import with_criteria
from spatialrisk.results import PairedTarget, Screening
from spatialrisk.risk import Target
from spatialrisk.site import Site
from spatialrisk.standards import Standard, Substance


def screen(
    samples: pd.DataFrame,
    site: Site,
    conditions: Conditions,
    paired: Sequence[PairedTarget],
    criteria: tuple[Criterion, ...],
    warnings: list[Text],
) -> tuple[list[Screening], list[Concern]]:
    """Return statistics for every substance, and those to map. The most sensitive land screens."""
    standard = conditions.standard
    asked = by_substance(dict.fromkeys(site.substances or ()), site, standard)
    own = {m: by_substance(table, site, standard) for m, table in site.targets}
    background = {m: by_substance(table, site, standard) for m, table in site.background}
    background["soil"] = _natural_background(site, standard) | background["soil"]
    kriging = by_substance(site.kriging.substances, site, standard)
    _check_named(samples, site, standard, list(asked), own, warnings)

    rows, concerns, targets, skipped = [], [], [], []
    groups = samples.groupby(["medium", "substance"])
    for medium, name in sorted(groups.groups, key=lambda key: (key[0] != "soil", key)):
        if not (substance := standard.find(name)):
            continue
        results = groups.get_group((medium, name))
        concern = Concern(
            substance,
            medium,
            conditions,
            site.kriging.merged(kriging.get(name)),
            own=own[medium].get(name),
            background=background[medium].get(name),
            protect_groundwater=site.protect_groundwater,
        )
        if site.paired_targets:
            concern = with_paired_target(concern, paired, warnings)
        concern = with_criteria(concern, criteria, site.ecology.criterion, warnings)
        with blamed_on(site):
            target = concern.target
        limit = target.screening or target.target or math.inf
        above = int((results["detected"] & (results["value"] > limit)).sum())
        exceeds = (results["detected"] & (results["value"] > _lowest_target(concern))).any()
        mapped = name in asked if asked else bool(above or exceeds or concern.own)
        rows.append(_statistics(results, target, above, mapped))
        targets.append(target)
        _check_limits(results, substance, target, warnings)
        if mapped:
            concerns.append(concern)
            _warn_about_risk(concern, warnings)
        elif above or exceeds:
            skipped.append(rows[-1])
    _report(rows, targets, skipped, standard, warnings)
    return rows, concerns


def _warn_about_risk(concern: Concern, warnings: list[Text]) -> None:
    for use in concern.conditions.areas:
        assessment = concern.on(use, None)[1]
        warnings += assessment.warnings if assessment else ()
    wanted = concern.protect_groundwater and concern.medium == "soil"
    if wanted and not concern.target.groundwater_protection:
        warnings.append(
            say(
                "{substance} has no soil value protecting groundwater, for lack of a "
                "groundwater limit or of Koc or Kd.",
                substance=concern.substance.label,
            )
        )


def _lowest_target(concern: Concern) -> float:
    """A target can lie below the screening value, or where there is none, vary with the ground."""
    conditions = concern.conditions
    values = conditions.probed
    return min(float(np.min(concern.on(use, None, values)[0])) for use in conditions.areas)


def _natural_background(site: Site, standard: Standard) -> dict[str, float]:
    material, known = site.parent_material, standard.backgrounds
    if material is not None and material not in known:
        choices = f"Choose from: {', '.join(known)}." if known else "Give [background] instead."
        with blamed_on(site):
            raise InputError(
                f'{standard.name} has no background for "{material}".'
                f"{did_you_mean(material, known)}\n{choices}"
            )
    return dict(known[material]) if material else {}


def _check_named(
    samples: pd.DataFrame,
    site: Site,
    standard: Standard,
    asked: list[str],
    own: dict[str, dict[str, float]],
    warnings: list[Text],
) -> None:
    """A misspelt name would otherwise leave its substance judged by the wrong target."""
    present = sorted(set(samples["substance"]))
    for name in [*asked, *(name for table in own.values() for name in table)]:
        if name not in present and (name in asked or not standard.require(name).cas):
            with blamed_on(site):
                raise InputError(
                    f'no result is for "{name}".{did_you_mean(name, present)}\n'
                    f"The samples hold {listing(present)}."
                )
    for medium, table in own.items():
        tested = set(samples["substance"][samples["medium"] == medium])
        if unused := [standard.require(name).label for name in table if name not in tested]:
            warnings.append(
                say(
                    "These substances have a target in {medium} but no result: {names}.",
                    medium=medium_label(medium),
                    names=listing(unused),
                )
            )


def _statistics(results: pd.DataFrame, target: Target, above: int, mapped: bool) -> Screening:
    entered, detected = entered_values(results), results["value"][results["detected"]]
    return Screening(
        medium=target.medium,
        substance=target.substance,
        unit=results["unit"].iloc[0],
        results=len(results),
        detected=len(detected),
        minimum=float(entered.min()),
        median=float(entered.median()),
        mean=float(entered.mean()),
        maximum_detected=float(detected.max()) if len(detected) else None,
        screening=target.screening,
        above_screening=above,
        mapped=mapped,
    )


def _check_limits(
    results: pd.DataFrame, substance: Substance, target: Target, warnings: list[Text]
) -> None:
    if target.target is None:
        return
    blind = results[~results["detected"] & (results["value"] > target.target)]
    if len(blind):
        warnings.append(
            say(
                "{substance} in {medium}: the detection limit (up to {limit:g} {unit}) is above "
                "the target ({target:.4g}) at {locations}. These results count as not exceeding, "
                "but cannot show that the ground is clean.",
                substance=substance.label,
                medium=medium_label(target.medium),
                limit=blind["value"].max(),
                unit=target.unit,
                target=target.target,
                locations=listing(blind["location"].unique(), most=6),
            )
        )


def _report(
    rows: list[Screening],
    targets: list[Target],
    skipped: list[Screening],
    standard: Standard,
    warnings: list[Text],
) -> None:
    def named(row: Screening) -> Text:
        label = standard.require(row.substance).label
        return say("{substance} in {medium}", substance=label, medium=medium_label(row.medium))

    pairs = zip(rows, targets, strict=True)
    if unjudged := [named(row) for row, target in pairs if row.detected and not target.target]:
        warnings.append(
            say(
                "These were detected, but have no limit or toxicity value and so no zones: "
                "{names}. Give a target to delineate one.",
                names=listing(unjudged, most=None),
            )
        )
    if skipped:
        warnings.append(
            say(
                "These are above their screening value or target, but are not among the "
                "substances asked for: {names}.",
                names=listing(map(named, skipped), most=None),
            )
        )
    if not any(row.mapped for row in rows):
        warnings.append(
            say(
                "No substance is above its screening value, so there are no maps or zones. List "
                "substances or give targets to map some all the same."
            )
        )
