"""Fit a surface to one substance in one layer, and record how that went."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass

import numpy as np
import pandas as pd
import shapely
from geopandas import GeoDataFrame

from spatialrisk.geostat import KrigingOptions, Surface, Variogram, fit_surface
from spatialrisk.grid import Layer
from spatialrisk.language import Text, listing, say
from spatialrisk.pipeline.layering import in_layer
from spatialrisk.pipeline.screening import Concern, entered_values
from spatialrisk.results import Interpolation
from spatialrisk.site import KrigingSettings
from spatialrisk.zones.evidence import Evidence

_MILLIMETRES = 3


@dataclass(frozen=True)
class Fit:
    """A substance in a layer.

    `surface` is the map of concentration. `deciding` draws the zones: it is the same surface,
    unless half a detection limit is above the target and would condemn ground by itself.
    `evidence` is None where there is no target.
    """

    layer: Layer
    concern: Concern
    surface: Surface
    deciding: Surface
    evidence: Evidence | None


def fit_layer(
    samples: GeoDataFrame, layer: Layer, concerns: Sequence[Concern], warnings: list[Text]
) -> list[Fit]:
    """Fit each substance that has results in a layer, with one warning for each kind of trouble."""
    samples = samples[in_layer(samples, layer) & ~samples.geometry.isna()]
    fits, repeated = [], []
    troubles: dict[Text, list[Text]] = {}
    for concern in (one for one in concerns if one.target.medium == layer.medium):
        rows = samples[samples["substance"] == concern.substance.name]
        trouble: Text | None = say("no result, so the layer is unknown rather than clean")
        if len(rows):
            places = _highest_at_each_place(rows, concern.target.target or np.inf)
            repeated += list(places["location"][places["results"] > 1])
            fits.append(_fit(places, layer, concern))
            trouble = _trouble(fits[-1].surface, rows["detected"].any())
        if trouble:
            troubles.setdefault(trouble, []).append(concern.substance.label)
    if repeated:
        warnings.append(
            say(
                "{layer}: where one place has several results, the highest is used ({locations}).",
                layer=layer.label,
                locations=listing(dict.fromkeys(repeated), most=4),
            )
        )
    for trouble, labels in troubles.items():
        names = listing(labels, most=None)
        warnings.append(
            say("{layer}: {trouble}: {names}.", layer=layer.label, trouble=trouble, names=names)
        )
    return fits


def _trouble(surface: Surface, detected: bool) -> Text | None:
    if not detected:
        return say("never detected, and mapped at half the detection limit")
    if surface.fallback == "constant":
        return say("every result is the same, so the map is uniform")
    if surface.fallback == "no-structure":
        return say("no spatial structure, so Thiessen polygons are used in place of kriging")
    if surface.fallback == "too-few":
        return say("too few places to krige, so Thiessen polygons are used")
    return None


def _fit(places: pd.DataFrame, layer: Layer, concern: Concern) -> Fit:
    target = concern.target.target
    points = np.array(places.index.to_frame(), dtype=float)
    options = _options(concern.kriging)
    surface = deciding = fit_surface(points, places["entered"].to_numpy(), options)
    if not places["deciding"].equals(places["entered"]):
        deciding = fit_surface(points, places["deciding"].to_numpy(), options)
    evidence = None
    if target is not None:
        evidence = Evidence(points, places["deciding"].to_numpy(), np.full(len(points), target))
    return Fit(layer, concern, surface, deciding, evidence)


def _highest_at_each_place(rows: GeoDataFrame, target: float) -> pd.DataFrame:
    entered = entered_values(rows)
    easting, northing = shapely.get_coordinates(rows.geometry).round(_MILLIMETRES).T
    table = pd.DataFrame(
        {
            "entered": entered,
            "deciding": entered.where(rows["detected"] | (entered <= target), target / 2),
            "location": rows["location"],
        }
    )
    return table.groupby([easting, northing]).agg(
        entered=("entered", "max"),
        deciding=("deciding", "max"),
        location=("location", "first"),
        results=("entered", "size"),
    )


def _options(settings: KrigingSettings) -> KrigingOptions:
    return KrigingOptions(
        transform=settings.transform,
        model=settings.model,
        variogram=Variogram(**dict(settings.variogram)) if settings.variogram else None,
        neighbours=settings.neighbours,
        engine=settings.engine,
    )


def describe(fit: Fit) -> Interpolation:
    """Return the record of a fit that the summary keeps."""
    surface, validation = fit.surface, fit.surface.validation
    empirical = curve = None
    if surface.empirical and surface.variogram and len(surface.empirical.distance):
        empirical = {key: values.tolist() for key, values in asdict(surface.empirical).items()}
        distance = np.linspace(1e-3, 1.05, 50) * surface.empirical.distance.max()
        semivariance = surface.variogram.semivariance(distance)
        curve = {"distance": distance.tolist(), "semivariance": semivariance.tolist()}
    return Interpolation(
        **asdict(fit.layer),
        substance=fit.concern.substance.name,
        samples=len(surface.values),
        method=surface.method,
        transform=surface.transform.name,
        variogram=asdict(surface.variogram) if surface.variogram else None,
        empirical=empirical,
        model_curve=curve,
        rmse=validation.rmse if validation else None,
        mean_error=validation.mean_error if validation else None,
        observed=validation.observed.tolist() if validation else [],
        predicted=validation.predicted.tolist() if validation else [],
    )
