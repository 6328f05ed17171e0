"""From a site to its results, one stage after another."""

from dataclasses import replace

from threadpoolctl import threadpool_limits

from spatialrisk.language import Text, say
from spatialrisk.outputs.webmap.plan import read_site_plan
from spatialrisk.pipeline import fitting, inputs, layering, placing, provenance
from spatialrisk.pipeline.curve import volume_curve
from spatialrisk.pipeline.delineating import delineate, volumes_of
from spatialrisk.pipeline.drilling import drill_next
from spatialrisk.pipeline.mapping import Canvas, map_layer
from spatialrisk.pipeline.planning.plan import with_zones
from spatialrisk.pipeline.progress import Progress
from spatialrisk.pipeline.recording import record_exposure, record_working
from spatialrisk.pipeline.sample_risk import judge_samples
from spatialrisk.pipeline.screening import screen
from spatialrisk.pipeline.simulating import simulate_site
from spatialrisk.results import Results, layer_tables
from spatialrisk.site import Site


# The matrices are small: BLAS's own threads only spin, and on a busy machine cost tenfold.
@threadpool_limits.wrap(limits=1)
def assess_site(site: Site, progress: Progress) -> Results:
    """Read, screen, krige, assess, delineate and plan. Nothing is written."""
    warnings: list[Text] = []
    progress.tell(0, say("Reading the samples"))
    standard = inputs.site_standard(site)
    scenario = inputs.site_scenario(site, standard)
    table = inputs.site_samples(site, standard, warnings)

    samples, frame = placing.place_samples(table, site.crs, warnings)
    boundary = placing.site_boundary(site, samples, frame, warnings)
    no_dig = placing.no_dig_areas(site, frame, warnings)
    units = placing.exposure_units(site, frame, boundary, warnings)
    canvas = Canvas.of(placing.site_grid(boundary, site.grid.cell), boundary)
    plan = site.map.site_plan
    site_plan = read_site_plan(plan, frame, canvas.grid, warnings) if plan else None

    samples["current"] = layering.mark_current(samples, warnings)
    layers = layering.choose_layers(samples[samples["current"]], site.grid.layers, warnings)
    screening, concerns = screen(samples[samples["current"]], site, standard, scenario, warnings)
    samples = judge_samples(samples, concerns)

    way = progress.part(0.05, 0.5 if site.simulation.realizations else 0.85)
    fits = [
        fit
        for concern in way.part(0, 0.5).through(
            concerns, lambda concern: say("Fitting {substance}", substance=concern.substance.label)
        )
        for fit in fitting.fit_substance(samples[samples["current"]], layers, concern)
    ]
    maps, drawn = [], []
    for layer in way.part(0.5, 1).through(
        layers, lambda one: say("Kriging {layer}", layer=one.label)
    ):
        own = [fit for fit in fits if fit.layer == layer]
        fitting.warn_about_fits(layer, own, concerns, warnings)
        if own:
            maps.append(map_layer(layer, own, canvas, site.zones.probability))
            drawn.append(delineate(maps[-1], canvas, site.zones, warnings))
    fits = [fit for layer_maps in maps for fit in layer_maps.fits]
    simulated = simulate_site(
        fits,
        volumes_of(layers, drawn),
        units,
        canvas,
        site.simulation,
        replace(progress.part(0, 0.9), start=way.end),
    )

    progress.tell(0.9, say("Drawing the zones"))
    rasters = {r: cells for one in maps for r, cells in one.rasters.items()} | simulated.rasters
    substances = [standard.require(row.substance) for row in screening]
    results = Results(
        name=site.name,
        language=site.language,
        frame=frame,
        grid=canvas.grid,
        labels={substance.name: substance.label for substance in substances},
        groups={substance.name: substance.group for substance in substances},
        screening=tuple(screening),
        standard=standard.title,
        exposures=(record_exposure(scenario),),
        workings=tuple(record_working(c.assessment, scenario) for c in concerns if c.assessment),
        targets=tuple(concern.target for concern in concerns),
        interpolations=tuple(map(fitting.describe, fits)),
        rasters=tuple(rasters),
        volumes=tuple(simulated.volumes),
        uncertainty=simulated.uncertainty,
        curve=volume_curve(maps, concerns),
        unit_risks=tuple(simulated.unit_risks),
        notices=tuple(dict.fromkeys(warnings)),
        settings=provenance.settings_used(site, scenario, frame, canvas.grid, layers),
        inputs=provenance.input_hashes(site),
        versions=provenance.versions(),
        arrays={raster.path: cells for raster, cells in rasters.items()},
        samples=samples,
        site_plan=site_plan,
        **layer_tables(
            frame,
            boundary=[{"geometry": boundary}],
            no_dig=[{"geometry": no_dig}],
            exceeding=[row for one in drawn for row in one.exceeding],
            delineations=[row for one in drawn for row in one.delineations],
            unsupported=[row for one in drawn for row in one.unsupported],
        ),
    )
    if site.drilling.boreholes and any(concern.target.target for concern in concerns):
        results = replace(results, boreholes=drill_next(results, site.drilling.boreholes))
    return with_zones(results, [row for one in drawn for row in one.zones], [])
