"""The heavy stages, shared among workers: fit each substance, map each tile, draw each layer."""

from collections.abc import Mapping

from spatialrisk.grid import Layer
from spatialrisk.language import Text, say
from spatialrisk.pipeline.atlas import Atlas
from spatialrisk.pipeline.delineating import Drawn, delineate
from spatialrisk.pipeline.fitting import Fit, fit_substance, warn_about_fits
from spatialrisk.pipeline.mapping import map_tile
from spatialrisk.pipeline.preparing import Study
from spatialrisk.pipeline.progress import Progress
from spatialrisk.pipeline.workers import Workers
from spatialrisk.site import ZoneSettings

Fits = Mapping[Layer, list[Fit]]


def fit_all(study: Study, workers: Workers, progress: Progress, warnings: list[Text]) -> Fits:
    """Return the fits of each layer that has any."""
    current = study.samples[study.samples["current"] & ~study.samples.geometry.isna()]
    jobs = (
        (current[current["substance"] == concern.substance.name], study.layers, concern)
        for concern in study.concerns
    )
    steps = progress.through(
        study.concerns, lambda one: say("Fitting {substance}", substance=one.substance.label)
    )
    fits = [
        fit for _, own in zip(steps, workers.map(fit_substance, jobs), strict=True) for fit in own
    ]
    by_layer = {layer: [fit for fit in fits if fit.layer == layer] for layer in study.layers}
    for layer, own in by_layer.items():
        warn_about_fits(layer, own, study.concerns, warnings)
    return {layer: own for layer, own in by_layer.items() if own}


def map_all(
    study: Study, fits: Fits, probability: float, atlas: Atlas, workers: Workers, progress: Progress
) -> None:
    """Fill an atlas, a tile at a time."""
    tiles = [(layer, tile) for layer in fits for tile in study.canvas(layer.medium).tiles()]
    shared = {layer: workers.share(own) for layer, own in fits.items()}
    mapped = workers.map(map_tile, ((shared[layer], tile, probability) for layer, tile in tiles))
    steps = progress.through(tiles, lambda job: say("Kriging {layer}", layer=job[0].label))
    for (layer, _), maps in zip(steps, mapped, strict=True):
        atlas.add_tile(layer, maps)


def delineate_all(
    study: Study,
    fits: Fits,
    settings: ZoneSettings,
    atlas: Atlas,
    workers: Workers,
    warnings: list[Text],
) -> list[Drawn]:
    """Return each layer's zones."""
    jobs = (
        (own, atlas.layers[layer], study.canvas(layer.medium), settings)
        for layer, own in fits.items()
    )
    drawn = list(workers.map(delineate, jobs))
    warnings += [warning for one in drawn for warning in one.warnings]
    return drawn
