"""From a site to its results, one stage after another."""

from spatialrisk.language import Text, say
from spatialrisk.pipeline import fitting, inputs, layering, placing, provenance, zoning
from spatialrisk.pipeline.mapping import Canvas, map_layer
from spatialrisk.pipeline.progress import Progress
from spatialrisk.pipeline.sample_risk import check_all_zoned, judge_samples
from spatialrisk.pipeline.screening import screen
from spatialrisk.results import Results, layer_table
from spatialrisk.site import Site


def assess_site(site: Site, progress: Progress) -> Results:
    """Read, screen, krige, assess and delineate. Nothing is written."""
    warnings: list[Text] = []
    progress.tell(0, say("Reading the samples"))
    standard = inputs.site_standard(site)
    scenario = inputs.site_scenario(site, standard)
    table = inputs.site_samples(site, standard, warnings)

    samples, frame = placing.place_samples(table, site.crs, warnings)
    boundary = placing.site_boundary(site, samples, frame, warnings)
    canvas = Canvas.of(placing.site_grid(boundary, site.grid.cell), boundary)
    samples["current"] = layering.mark_current(samples, warnings)
    current = samples[samples["current"]]
    layers = layering.choose_layers(current, site.grid.layers, warnings)
    screening, concerns = screen(current, site, standard, scenario, warnings)

    maps = [
        map_layer(layer, fits, canvas, site.zones.probability)
        for layer in progress.part(0.05, 0.9).through(
            layers, lambda layer: say("Kriging {layer}", layer=layer.label)
        )
        if (fits := fitting.fit_layer(current, layer, concerns, warnings))
    ]

    progress.tell(0.9, say("Drawing the zones"))
    zones = zoning.draw_zones(maps, frame, warnings)
    unsupported = zoning.mark_unsupported(maps, boundary, frame, warnings)
    samples = judge_samples(samples, concerns)
    check_all_zoned(samples, zones, warnings)
    rasters = {raster: cells for layer in maps for raster, cells in layer.rasters.items()}
    return Results(
        name=site.name,
        language=site.language,
        frame=frame,
        grid=canvas.grid,
        labels={row.substance: standard.require(row.substance).label for row in screening},
        screening=tuple(screening),
        targets=tuple(concern.target for concern in concerns),
        interpolations=tuple(fitting.describe(fit) for layer in maps for fit in layer.fits),
        rasters=tuple(rasters),
        volumes=tuple(zoning.measure_layers(zones, layers)),
        notices=tuple(dict.fromkeys(warnings)),
        settings=provenance.settings_used(site, frame, canvas.grid, layers),
        inputs=provenance.input_hashes(site),
        versions=provenance.versions(),
        arrays={raster.path: cells for raster, cells in rasters.items()},
        boundary=layer_table("boundary", [{"area_m2": boundary.area, "geometry": boundary}], frame),
        samples=samples,
        zones=zones,
        corners=zoning.number_corners(zones, frame),
        unsupported=unsupported,
    )
