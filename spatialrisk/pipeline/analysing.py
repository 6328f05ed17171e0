"""Analyse a site's risk model: sensitivity, Monte Carlo, and the other standards' targets."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from geopandas import GeoDataFrame

from spatialrisk.errors import InputError
from spatialrisk.grid import Layer
from spatialrisk.language import Text, listing, say
from spatialrisk.pipeline.concern import Concern
from spatialrisk.pipeline.inputs import blamed_on
from spatialrisk.pipeline.preparing import Study
from spatialrisk.results import in_layer
from spatialrisk.results.analysis import Case, SitePercentiles, SiteSensitivity
from spatialrisk.risk import assess
from spatialrisk.risk.analysis import (
    Distribution,
    Draws,
    StandardTarget,
    compare_standards,
    draw_parameters,
    percentiles,
    sensitivity_ratios,
)
from spatialrisk.site import Site
from spatialrisk.standards import Standard, load_standard, standard_names


@dataclass(frozen=True)
class Analyses:
    """What is known of the risk model before anything is mapped."""

    sensitivity: tuple[SiteSensitivity, ...]
    monte_carlo: tuple[SitePercentiles, ...]
    standard_targets: tuple[StandardTarget, ...]


def analyse(site: Site, study: Study, warnings: list[Text]) -> Analyses:
    """Analyse each substance of concern on each land use, at median parameters."""
    sensitivity = tuple(
        SiteSensitivity(**vars(case), **vars(row))
        for concern, layer, case in _cases(study)
        for row in sensitivity_ratios(
            concern.substance, concern.medium, study.conditions.scenario(case.land_use, layer)
        )
    )
    with blamed_on(site):
        spreads = tuple(_monte_carlo(site, study, warnings))
    return Analyses(sensitivity, spreads, standard_targets(site, study))


def standard_targets(site: Site, study: Study) -> tuple[StandardTarget, ...]:
    """Return the site's targets by every standard's rule, with all soil open to contact."""
    standards = [_with_own_substances(name, site) for name in standard_names()]
    return tuple(
        row
        for concern in study.concerns
        if concern.medium != "surface_water"
        for use in study.conditions.areas
        for row in compare_standards(
            concern.substance,
            concern.medium,
            study.conditions.scenario(use),
            concern.background,
            concern.protect_groundwater,
            standards,
        )
    )


def _with_own_substances(name: str, site: Site) -> Standard:
    """A limit for a land use that the standard lacks has no place in it."""
    uses = load_standard(name).land_uses

    def belongs(key: str) -> bool:
        kind, _, use = key.partition("_")
        return kind not in ("screening", "intervention") or not use or use in uses

    own = {
        substance: {key: value for key, value in entries.items() if belongs(key)}
        for substance, entries in site.substance.items()
    }
    try:
        return load_standard(name, own)
    except InputError:  # The user's substance clashes with one that only this standard lists.
        return load_standard(name)


def _cases(study: Study) -> Iterator[tuple[Concern, Layer, Case]]:
    for concern in study.concerns:
        for use, layer in concern.cases(study.layers) if concern.medium != "surface_water" else ():
            name = concern.substance.name
            yield concern, layer, Case(concern.medium, name, use, layer.top, layer.bottom)


def _monte_carlo(site: Site, study: Study, warnings: list[Text]) -> Iterator[SitePercentiles]:
    settings, conditions = site.monte_carlo, study.conditions
    given = {symbol: Distribution(**dict(one)) for symbol, one in settings.parameters.items()}
    if not given:
        return
    scenarios = {use: conditions.scenario(use) for use in conditions.areas}
    anywhere = {symbol for scenario in scenarios.values() for symbol in scenario.values}
    drawn: dict[str, Draws] = {}
    for use, scenario in scenarios.items():
        own = {s: one for s, one in given.items() if s in scenario.values or s not in anywhere}
        drawn[use] = draw_parameters(scenario, own, settings.draws, settings.seed)
        warnings += drawn[use].warnings
    used: set[str] = set()
    for concern, layer, case in _cases(study):
        draws, scenario = drawn[case.land_use], conditions.scenario(case.land_use, layer)
        # In place, the layer itself says how deep and how thick the source is.
        fixed = ("d", "dsub", "Ls") if scenario.layer else ()
        values = {symbol: one for symbol, one in draws.values.items() if symbol not in fixed}
        draws = replace(draws, scenario=scenario, values=values)
        used |= values.keys() & assess(concern.substance, concern.medium, scenario).inputs
        highest = _highest_detect(study.samples, case, layer)
        for row in percentiles(concern.substance, concern.medium, draws, highest):
            yield SitePercentiles(**vars(case), **vars(row))
    if idle := [s for s in given if not {s, f"{s}_volatile"} & used]:
        warnings.append(
            say(
                "No risk in this run depends on {symbols}, so drawing it changes nothing.",
                symbols=listing(idle),
            )
        )


def _highest_detect(samples: GeoDataFrame, case: Case, layer: Layer) -> float | None:
    own = samples[samples["current"] & samples["detected"]]
    for key in ("medium", "substance", "land_use"):
        own = own[own[key] == getattr(case, key)]
    if layer.thickness is not None and len(own):
        own = own[in_layer(own, layer)]
    return float(own["value"].max()) if len(own) else None
