"""Fit a surface to each substance in each layer, and record how that went."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace

import numpy as np
import pandas as pd
import shapely
from geopandas import GeoDataFrame

from spatialrisk import geostat
from spatialrisk.geostat import KrigingOptions, LayerSamples, MethodScore, Surface, Variogram
from spatialrisk.grid import Array, Layer
from spatialrisk.language import Text, listing, say
from spatialrisk.pipeline.concern import Concern
from spatialrisk.pipeline.fallback import fallback_reason
from spatialrisk.pipeline.layering import entered_values
from spatialrisk.results import Interpolation, Score, in_layer
from spatialrisk.zones.evidence import Evidence

_MILLIMETRES = 3


@dataclass(frozen=True, eq=False)
class Fit:
    """A substance in a layer. `places` has one row for each distinct point.

    `surface` is the map of concentration. `deciding` draws the zones: it is the same surface,
    unless half a detection limit is above the target and would condemn ground by itself.
    """

    layer: Layer
    concern: Concern
    places: pd.DataFrame
    surface: Surface
    deciding: Surface
    scores: tuple[MethodScore, ...]

    @property
    def evidence(self) -> Evidence:
        """What the samples say about the target; with no target, none exceeds."""
        columns = (self.places[name].to_numpy(float) for name in ("deciding", "target"))
        return Evidence(_points(self.places), *columns)


def fit_substance(rows: GeoDataFrame, layers: Sequence[Layer], concern: Concern) -> list[Fit]:
    """Fit one substance's placed results in each layer that has some, or can borrow some."""
    layers = [layer for layer in layers if layer.medium == concern.medium]
    places = [
        _highest_at_each_place(rows[in_layer(rows, layer)], concern, layer) for layer in layers
    ]
    options, target = _options(concern), concern.target.target

    def stack(column: str) -> list[LayerSamples]:
        return [
            LayerSamples(
                _points(own),
                own[column].to_numpy(float),
                ((layer.top or 0) + (layer.bottom or 0)) / 2,
            )
            for layer, own in zip(layers, places, strict=True)
        ]

    surfaces = deciding = _surfaces(stack("entered"), options)
    if any((own["deciding"] != own["entered"]).any() for own in places):
        deciding = _surfaces(stack("deciding"), options)
    borrowing: list[MethodScore | None] = [None] * len(layers)
    if options.method != "3d" and len(layers) > 1:
        borrowing = geostat.score_layers(
            stack("entered"), target, replace(options, engine="native")
        )
    return [
        Fit(
            layer,
            concern,
            own,
            surface,
            decider,
            (*geostat.compare_methods(surface, target), *filter(None, [score])),
        )
        for layer, own, surface, decider, score in zip(
            layers, places, surfaces, deciding, borrowing, strict=True
        )
        if surface and decider
    ]


def _surfaces(stack: list[LayerSamples], options: KrigingOptions) -> list[Surface | None]:
    sampled = [bool(np.size(layer.values)) for layer in stack]
    if options.method == "3d" and any(sampled):
        pairs = zip(geostat.fit_layers(stack, options), sampled, strict=True)
        return [surface if own or surface.technique == "3d" else None for surface, own in pairs]
    return [
        geostat.fit_surface(layer.points, layer.values, options) if own else None
        for layer, own in zip(stack, sampled, strict=True)
    ]


def _highest_at_each_place(rows: GeoDataFrame, concern: Concern, layer: Layer) -> pd.DataFrame:
    points = shapely.get_coordinates(rows.geometry)
    entered, target = entered_values(rows), concern.at(points, layer).target
    easting, northing = points.round(_MILLIMETRES).T
    table = pd.DataFrame(rows[["location", "detected"]]).assign(
        easting=easting,
        northing=northing,
        entered=entered,
        deciding=entered.where(rows["detected"] | (entered <= target), target / 2),
        target=target,
    )
    return table.groupby(["easting", "northing"], as_index=False).agg(
        entered=("entered", "max"),
        deciding=("deciding", "max"),
        target=("target", "min"),
        detected=("detected", "any"),
        location=("location", "first"),
        results=("entered", "size"),
    )


def _points(places: pd.DataFrame) -> Array:
    return np.array(places[["easting", "northing"]], dtype=float)


def _options(concern: Concern) -> KrigingOptions:
    settings, target = concern.kriging, concern.target.target
    no_indicator = settings.method == "indicator" and target is None
    return KrigingOptions(
        method="ordinary" if no_indicator else settings.method,
        threshold=target if settings.method == "indicator" else None,
        vertical_ratio=settings.vertical_ratio,
        transform=settings.transform,
        model=settings.model,
        variogram=Variogram(**dict(settings.variogram)) if settings.variogram else None,
        neighbours=settings.neighbours,
        engine=settings.engine,
    )


def warn_about_fits(
    layer: Layer, fits: Sequence[Fit], concerns: Sequence[Concern], warnings: list[Text]
) -> None:
    """Give one warning for each kind of trouble in a layer, naming the substances."""
    repeated = [name for fit in fits for name in fit.places["location"][fit.places["results"] > 1]]
    if repeated:
        warnings.append(
            say(
                "{layer}: where one place has several results, the highest is used ({locations}).",
                layer=layer.label,
                locations=listing(dict.fromkeys(repeated), most=4),
            )
        )
    found = {fit.concern.substance.name: fit for fit in fits}
    troubles: dict[Text, list[Text]] = {}
    for concern in (one for one in concerns if one.medium == layer.medium):
        if trouble := _trouble(found.get(concern.substance.name)):
            troubles.setdefault(trouble, []).append(concern.substance.label)
    for trouble, labels in troubles.items():
        names = listing(labels, most=None)
        warnings.append(
            say("{layer}: {trouble}: {names}.", layer=layer.label, trouble=trouble, names=names)
        )


def _trouble(fit: Fit | None) -> Text | None:
    if fit is None:
        return say("no result, so the layer is unknown rather than clean")
    if fit.places.empty:
        return say("no result, so the map is borrowed from the layers above and below")
    if not fit.places["detected"].any():
        return say("never detected, and mapped at half the detection limit")
    return fallback_reason(fit.surface)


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
        method=surface.technique,
        transform=surface.transform.name,
        variogram=asdict(surface.variogram) if surface.variogram else None,
        vertical_ratio=surface.vertical_ratio,
        empirical=empirical,
        model_curve=curve,
        rmse=validation.rmse if validation else None,
        mean_error=validation.mean_error if validation else None,
        observed=validation.observed.tolist() if validation else [],
        predicted=validation.predicted.tolist() if validation else [],
        scores=tuple(Score(**asdict(score)) for score in fit.scores),
    )
