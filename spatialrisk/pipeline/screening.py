"""Screen the results, and settle which substances are mapped against which targets."""

from dataclasses import dataclass
from typing import Any

import pandas as pd

from spatialrisk.errors import InputError, did_you_mean
from spatialrisk.grid import medium_label
from spatialrisk.language import Text, listing, say
from spatialrisk.pipeline.inputs import blamed_on, by_substance
from spatialrisk.results import Screening
from spatialrisk.risk import Assessment, Scenario, Target, assess, derive_target
from spatialrisk.site import KrigingSettings, Site
from spatialrisk.standards import Standard, Substance

_WITH_PATHWAYS = ("soil", "groundwater")


@dataclass(frozen=True)
class Concern:
    """A substance in a medium, with all that is needed to map it."""

    substance: Substance
    target: Target
    assessment: Assessment | None
    kriging: KrigingSettings

    @property
    def factors(self) -> tuple[Any, Any]:
        """Cancer risk and hazard quotient per unit concentration; None where not assessable."""
        found = self.assessment
        return (found.cancer_factor, found.hazard_factor) if found else (None, None)


def entered_values(samples: pd.DataFrame) -> pd.Series:
    """Return the values that statistics and maps use: a non-detect at half its limit."""
    return samples["value"].where(samples["detected"], samples["value"] / 2)


def screen(
    samples: pd.DataFrame, site: Site, standard: Standard, scenario: Scenario, warnings: list[Text]
) -> tuple[list[Screening], list[Concern]]:
    """Return statistics for every substance, and the substances to map."""
    asked = by_substance(dict.fromkeys(site.substances or ()), site, standard)
    own = {m: by_substance(table, site, standard) for m, table in site.targets}
    background = {m: by_substance(table, site, standard) for m, table in site.background}
    kriging = by_substance(site.kriging.substances, site, standard)
    _check_named(samples, site, standard, list(asked), own, warnings)

    rows, concerns, targets = [], [], []
    groups = samples.groupby(["medium", "substance"])
    for medium, name in sorted(groups.groups, key=lambda key: (key[0] != "soil", key)):
        if not (substance := standard.find(name)):
            continue
        results = groups.get_group((medium, name))
        with blamed_on(site):
            target = derive_target(
                substance, medium, scenario, own[medium].get(name), background[medium].get(name)
            )
        limit = target.screening or target.target
        above = int((results["detected"] & (results["value"] > limit)).sum()) if limit else 0
        mapped = name in asked if asked else bool(above or name in own[medium])
        rows.append(_statistics(results, target, above, mapped))
        targets.append(target)
        _check_limits(results, substance, target, warnings)
        if mapped:
            assessment = assess(substance, medium, scenario) if medium in _WITH_PATHWAYS else None
            warnings += assessment.warnings if assessment else ()
            settings = site.kriging.merged(kriging.get(name))
            concerns.append(Concern(substance, target, assessment, settings))
    _report(rows, targets, standard, warnings)
    return rows, concerns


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
    rows: list[Screening], targets: list[Target], standard: Standard, warnings: list[Text]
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
    if skipped := [named(row) for row in rows if row.above_screening and not row.mapped]:
        warnings.append(
            say(
                "These are above their screening value, but are not among the substances asked "
                "for: {names}.",
                names=listing(skipped, most=None),
            )
        )
    if not any(row.mapped for row in rows):
        warnings.append(
            say(
                "No substance is above its screening value, so there are no maps or zones. List "
                "substances or give targets to map some all the same."
            )
        )
