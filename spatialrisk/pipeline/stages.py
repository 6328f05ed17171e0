"""From a site to its results, one stage after another."""

from dataclasses import replace
from pathlib import Path

from threadpoolctl import threadpool_limits

from spatialrisk.language import Text, say
from spatialrisk.pipeline import fitting, provenance
from spatialrisk.pipeline.analysing import analyse
from spatialrisk.pipeline.atlas import Atlas
from spatialrisk.pipeline.curve import volume_curve
from spatialrisk.pipeline.delineating import delineate, volumes_of
from spatialrisk.pipeline.drilling import drill_next
from spatialrisk.pipeline.mapping import map_tile
from spatialrisk.pipeline.planning.plan import with_zones
from spatialrisk.pipeline.preparing import prepare
from spatialrisk.pipeline.progress import Progress
from spatialrisk.pipeline.recording import record_exposures, record_workings
from spatialrisk.pipeline.simulating import simulate_site
from spatialrisk.results import Results, layer_tables
from spatialrisk.site import Site


# The matrices are small: BLAS's own threads only spin, and on a busy machine cost tenfold.
@threadpool_limits.wrap(limits=1)
def assess_site(site: Site, progress: Progress, scratch: Path | None = None) -> Results:
    """Read, screen, krige, assess, delineate and plan. Large maps spill into `scratch`."""
    warnings: list[Text] = []
    progress.tell(0, say("Reading the samples"))
    study = prepare(site, warnings)
    analyses = analyse(site, study, warnings)
    current = study.samples[study.samples["current"]]

    way = progress.part(0.05, 0.5 if site.simulation.realizations else 0.85)
    fits = [
        fit
        for concern in way.part(0, 0.4).through(
            study.concerns, lambda one: say("Fitting {substance}", substance=one.substance.label)
        )
        for fit in fitting.fit_substance(current, study.layers, concern)
    ]
    by_layer = {layer: [fit for fit in fits if fit.layer == layer] for layer in study.layers}
    for layer, own in by_layer.items():
        fitting.warn_about_fits(layer, own, study.concerns, warnings)
    by_layer = {layer: own for layer, own in by_layer.items() if own}

    atlas = Atlas(study.grid, study.concerns, scratch)
    tiles = [(layer, tile) for layer in by_layer for tile in study.canvas(layer.medium).tiles()]
    for layer, tile in way.part(0.4, 1).through(
        tiles, lambda job: say("Kriging {layer}", layer=job[0].label)
    ):
        atlas.add_tile(layer, map_tile(by_layer[layer], tile, site.zones.probability))
    drawn = [
        delineate(own, atlas.layers[layer], study.canvas(layer.medium), site.zones)
        for layer, own in by_layer.items()
    ]
    warnings += [warning for one in drawn for warning in one.warnings]
    fits = [fit for own in by_layer.values() for fit in own]
    volumes = volumes_of(study.layers, drawn)
    simulated = simulate_site(
        fits, volumes, study, atlas, site.simulation, replace(progress.part(0, 0.9), start=way.end)
    )

    progress.tell(0.9, say("Drawing the zones"))
    standard = study.conditions.standard
    substances = [standard.require(row.substance) for row in study.screening]
    results = Results(
        name=site.name,
        language=site.language,
        frame=study.frame,
        grid=study.grid,
        labels={substance.name: substance.label for substance in substances},
        groups={substance.name: substance.group for substance in substances},
        screening=tuple(study.screening),
        standard=standard.title,
        exposures=record_exposures(study.conditions, study.layers),
        workings=record_workings(study.concerns, study.layers),
        targets=tuple(row for one in study.concerns for row in one.site_targets(study.layers)),
        paired_targets=tuple(study.paired),
        **vars(analyses),
        interpolations=tuple(map(fitting.describe, fits)),
        rasters=atlas.rasters,
        volumes=tuple(simulated.volumes),
        uncertainty=simulated.uncertainty,
        curve=volume_curve(atlas.layers, study.concerns, study.boundary.area),
        unit_risks=tuple(simulated.unit_risks),
        notices=tuple(dict.fromkeys(warnings)),
        settings=provenance.settings_used(site, study),
        inputs=provenance.input_hashes(site),
        versions=provenance.versions(),
        arrays=atlas.arrays,
        site_plan=study.site_plan,
        samples=study.samples,
        **layer_tables(
            study.frame,
            boundary=[{"geometry": study.boundary}],
            no_dig=[{"geometry": study.no_dig}],
            land_uses=[
                {"land_use": use, "geometry": area}
                for use, area in study.conditions.areas.items()
                if len(study.conditions.areas) > 1
            ],
            exceeding=[row for one in drawn for row in one.exceeding],
            delineations=[row for one in drawn for row in one.delineations],
            unsupported=[row for one in drawn for row in one.unsupported],
        ),
    )
    if site.drilling.boreholes and any(row.target for row in results.targets):
        results = replace(results, boreholes=drill_next(results, site.drilling.boreholes))
    return with_zones(results, [row for one in drawn for row in one.zones], [])
