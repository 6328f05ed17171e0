"""From a site to its results, one stage after another."""

from dataclasses import replace
from pathlib import Path

from spatialrisk.language import Text, say
from spatialrisk.pipeline.analysing import analyse
from spatialrisk.pipeline.assembling import assemble
from spatialrisk.pipeline.atlas import Atlas
from spatialrisk.pipeline.delineating import volumes_of
from spatialrisk.pipeline.drilling import drill_next
from spatialrisk.pipeline.planning.plan import with_zones
from spatialrisk.pipeline.preparing import prepare
from spatialrisk.pipeline.progress import Progress
from spatialrisk.pipeline.simulating import simulate_site
from spatialrisk.pipeline.surveying import delineate_all, fit_all, map_all
from spatialrisk.pipeline.workers import Workers
from spatialrisk.results import Results
from spatialrisk.site import Site


def assess_site(site: Site, workers: Workers, progress: Progress, scratch: Path | None) -> Results:
    """Read, screen, krige, assess, delineate and plan. Large maps spill into `scratch`."""
    warnings: list[Text] = []
    progress.tell(0, say("Reading the samples"))
    study = prepare(site, warnings)
    analyses = analyse(site, study, warnings)

    mapped = 0.4 if site.simulation.realizations else 0.85
    fits = fit_all(study, workers, progress.part(0.05, mapped / 2), warnings)
    atlas = Atlas(study.grid, study.concerns, scratch)
    map_all(study, fits, site.zones.probability, atlas, workers, progress.part(mapped / 2, mapped))

    progress.tell(mapped, say("Drawing the zones"))
    drawn = delineate_all(study, fits, site.zones, atlas, workers, warnings)
    volumes = volumes_of(study.layers, drawn)
    simulated = simulate_site(
        fits, volumes, study, atlas, site.simulation, progress.part(mapped, 0.95)
    )

    results = assemble(site, study, analyses, fits, atlas, drawn, simulated, warnings)
    if site.drilling.boreholes and any(row.target for row in results.targets):
        results = replace(results, boreholes=drill_next(results, site.drilling.boreholes))
    return with_zones(results, [row for one in drawn for row in one.zones], [])
