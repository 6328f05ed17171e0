"""Join water quality criteria to a site's surface water."""

from dataclasses import replace

import pandas as pd
from shapely.geometry.base import BaseGeometry

from spatialrisk.ecology import Criterion
from spatialrisk.errors import InputError
from spatialrisk.frame import Frame
from spatialrisk.grid import Grid
from spatialrisk.language import Text, listing, say
from spatialrisk.pipeline.concern import Concern
from spatialrisk.pipeline.criteria import derive_criteria
from spatialrisk.samples import read_polygons
from spatialrisk.site import Site
from spatialrisk.standards import Standard
from spatialrisk.zones.shapes import subtract, unite

MEDIUM = "surface_water"

_DURATIONS = {"long-term": "chronic", "short-term": "acute"}


def site_criteria(site: Site) -> tuple[Criterion, ...]:
    """Return the criteria from the site's toxicity table, if it has one."""
    settings = site.ecology
    if settings.toxicity is None:
        return ()
    options = settings.model_dump(exclude={"toxicity", "criterion", "land"}, exclude_none=True)
    return derive_criteria(settings.toxicity, **options)


def matched_criteria(
    criteria: tuple[Criterion, ...], samples: pd.DataFrame, standard: Standard, warnings: list[Text]
) -> tuple[Criterion, ...]:
    """Return the criteria of the substances that were measured in surface water."""
    if not criteria:
        return ()
    measured = sorted(set(samples["substance"][samples["medium"] == MEDIUM]))
    if any(one.substance is None for one in criteria) and len(measured) == 1:
        warnings.append(
            say(
                "The toxicity table names no substance, and is taken to be for {name}.",
                name=measured[0],
            )
        )
        criteria = tuple(replace(one, substance=one.substance or measured[0]) for one in criteria)
    named = [
        replace(one, substance=standard.require(one.substance).name)
        for one in criteria
        if one.substance
    ]
    if not (found := tuple(one for one in named if one.substance in measured)):
        tested = listing(dict.fromkeys(one.substance or "no named substance" for one in criteria))
        raise InputError(
            f"The toxicity table fits no surface water result. It is for {tested}, and the "
            f"surface water was tested for {listing(measured) if measured else 'nothing'}.\n"
            'Give medium = "surface_water" under [[samples]], or substance under [ecology].'
        )
    warnings += [warning for one in found for warning in one.warnings]
    return found


def with_criteria(
    concern: Concern, criteria: tuple[Criterion, ...], wanted: str, warnings: list[Text]
) -> Concern:
    """Give a substance in surface water its criteria, and unless it has a target, one of them."""
    own = tuple(one for one in criteria if one.substance == concern.substance.name)
    if concern.medium != MEDIUM or not own:
        return concern
    if concern.own:
        return replace(concern, criteria=own)
    chosen = next((one for one in own if one.duration == _DURATIONS[wanted]), own[0])
    if chosen.duration != _DURATIONS[wanted]:
        warnings.append(
            say(
                "{substance} has only one criterion, so its zones follow that, not the one asked "
                "for.",
                substance=concern.substance.label,
            )
        )
    return replace(concern, criteria=own, own=chosen.criterion_mg_l, own_basis="criterion")


def open_water(
    site: Site, frame: Frame, boundary: BaseGeometry, grid: Grid, warnings: list[Text]
) -> BaseGeometry:
    """Return the part of the site that is not land."""
    if site.ecology.land is None:
        return boundary
    land = read_polygons(site.ecology.land, frame, warnings, layer="land")
    water = subtract(boundary, unite(land.geometry))
    if water.area < grid.cell**2:
        raise InputError(
            f"{site.ecology.land.name}: this land covers the whole site.\n"
            "Give a boundary that takes in the water."
        )
    return water
