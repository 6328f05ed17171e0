"""Sensitivity, Monte Carlo, the other standards' targets, and the implementation risk of a run."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from geopandas import GeoDataFrame
from shapely.geometry.base import BaseGeometry

from spatialrisk.errors import InputError
from spatialrisk.grid import Layer
from spatialrisk.language import Text, listing, say
from spatialrisk.pipeline.concern import Concern
from spatialrisk.pipeline.inputs import blamed_on
from spatialrisk.pipeline.preparing import Study
from spatialrisk.results import Results, in_layer, of_layer
from spatialrisk.results.analysis import Case, SitePercentiles, SiteSensitivity
from spatialrisk.risk import assess
from spatialrisk.risk.analysis import (
    Contamination,
    Distribution,
    Draws,
    ImplementationRisk,
    StandardTarget,
    compare_standards,
    draw_parameters,
    implementation_risk,
    percentiles,
    sensitivity_ratios,
)
from spatialrisk.risk.analysis.implementation import Volatility
from spatialrisk.site import Site
from spatialrisk.site.analysis import ImplementationSettings
from spatialrisk.standards import Standard, load_standard, standard_names
from spatialrisk.standards.substance import name_key

_SCORING_STANDARD = "db33-892-2022"
_VOLATILITY: dict[str, Volatility] = {
    "inorganic": "nonvolatile",
    "indicator": "nonvolatile",
    "semivolatile": "semivolatile",
    "petroleum": "semivolatile",
    "volatile": "volatile",
}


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


def score_zones(
    results: Results, zones: GeoDataFrame, warnings: list[Text]
) -> ImplementationRisk | None:
    """Score the works in these zones: under DB33, or where the site file asks for it."""
    settings = ImplementationSettings(**results.settings.get("implementation", {}))
    if results.settings["standard"] != _SCORING_STANDARD and settings == ImplementationSettings():
        return None
    volatility = _volatilities(results, settings, warnings)
    found = []
    for medium, substance in dict.fromkeys((row.medium, row.substance) for row in results.targets):
        if medium in ("soil", "groundwater") and (
            reach := _reach(results, zones[zones["medium"] == medium], medium, substance)
        ):
            depth, multiple = reach
            if medium == "groundwater" and settings.groundwater_depth is not None:
                depth = settings.groundwater_depth
            kind = volatility.get(substance, "volatile")
            found.append(Contamination(substance, kind, medium, depth, multiple))
    if found:
        warnings += _assumptions(results, found, volatility, settings)
    return implementation_risk(found, settings.receptor_distance)


def _volatilities(
    results: Results, settings: ImplementationSettings, warnings: list[Text]
) -> dict[str, Volatility]:
    known = {name: _VOLATILITY[g] for name, g in results.groups.items() if g in _VOLATILITY}
    names = {
        name_key(text): name for name, one in results.labels.items() for text in (one.en, one.zh)
    }
    for written, kind in settings.volatility.items():
        listed = load_standard().find(written)
        if name := names.get(name_key(written)) or (listed and names.get(name_key(listed.name))):
            known[name] = kind
        else:
            warnings.append(
                say("[implementation.volatility] names {name}, which has no results.", name=written)
            )
    return known


def _reach(
    results: Results, zones: GeoDataFrame, medium: str, substance: str
) -> tuple[float | None, float] | None:
    """Return a substance's greatest depth and multiple of the target within some zones."""
    samples, ground = (
        table[(table["medium"] == medium) & (table["substance"] == substance)]
        for table in (results.samples[results.samples["exceeds"]], results.exceeding)
    )
    inside, bottoms = pd.Series(False, samples.index), []
    layers = []
    for zone in zones.itertuples():
        soil = medium == "soil"
        layer = Layer(medium, zone.top, zone.bottom) if soil else Layer(medium, None, None)
        near = samples.dwithin(zone.geometry, 0.01)
        held = near & in_layer(samples, layer) if len(samples) else near
        taken = ground[of_layer(ground, layer)].intersection(zone.geometry).area.sum() > 0
        if held.any() or taken:
            inside |= held
            bottoms.append(zone.bottom)
            layers.append((layer, zone.geometry))
    if not bottoms:
        return None
    hits = samples[inside]
    depth = max(bottoms) if medium == "soil" else hits["bottom"].max(skipna=False)
    multiple = (hits["value"] / hits["target"]).max()
    if hits.empty:  # Extents drawn between the samples have only the map to go by.
        multiple = max(_highest_cell(results, substance, *one) for one in layers)
    return None if pd.isna(depth) else float(depth), float(multiple)


def _highest_cell(results: Results, substance: str, layer: Layer, shape: BaseGeometry) -> float:
    within, highest = results.grid.within(shape), 1.0
    for raster in results.rasters:
        same = (raster.quantity, raster.substance) == ("exceedance", substance)
        if same and of_layer(pd.DataFrame([vars(raster.layer)]), layer).all():
            highest = float(np.fmax.reduce(results.arrays[raster.path][within], initial=highest))
    return highest


def _assumptions(
    results: Results,
    found: list[Contamination],
    volatility: dict[str, Volatility],
    settings: ImplementationSettings,
) -> Iterator[Text]:
    if settings.receptor_distance is None:
        yield say(
            "The implementation risk takes the nearest sensitive receptor to be within 200 m, "
            "the worst case. Give receptor_distance under [implementation]."
        )
    if any(one.depth is None for one in found):
        yield say(
            "The implementation risk takes groundwater to be contaminated below 10 m, the worst "
            "case. Give groundwater_depth under [implementation]."
        )
    if unknown := dict.fromkeys(one.substance for one in found if one.substance not in volatility):
        yield say(
            "The implementation risk takes {names} to be volatile, the worst case. Give the class "
            "under [implementation.volatility].",
            names=listing(results.labels[name] for name in unknown),
        )
