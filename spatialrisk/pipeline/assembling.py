"""Gather what the stages found into plain results, which have no zones yet."""

from collections.abc import Sequence

from spatialrisk.language import Text, say
from spatialrisk.pipeline import provenance
from spatialrisk.pipeline.analysing import Analyses
from spatialrisk.pipeline.atlas import Atlas
from spatialrisk.pipeline.curve import volume_curve
from spatialrisk.pipeline.delineating import Drawn
from spatialrisk.pipeline.fitting import describe
from spatialrisk.pipeline.preparing import Study
from spatialrisk.pipeline.recording import record_exposures, record_workings
from spatialrisk.pipeline.simulating import Simulated
from spatialrisk.pipeline.surveying import Fits
from spatialrisk.results import Results, layer_tables
from spatialrisk.site import Site
from spatialrisk.zones.shapes import subtract


def assemble(
    site: Site,
    study: Study,
    analyses: Analyses,
    fits: Fits,
    atlas: Atlas,
    drawn: Sequence[Drawn],
    simulated: Simulated,
    warnings: Sequence[Text],
) -> Results:
    """Return the results of every stage as one."""
    standard = study.conditions.standard
    substances = [standard.require(row.substance) for row in study.screening]
    exposures = record_exposures(study.conditions, study.layers)
    return Results(
        name=site.name,
        language=site.language,
        frame=study.frame,
        grid=study.grid,
        labels={substance.name: substance.label for substance in substances},
        groups={substance.name: substance.group for substance in substances},
        screening=tuple(study.screening),
        standard=standard.title
        if exposures
        else say("water quality criteria from species sensitivity"),
        exposures=exposures,
        workings=record_workings(study.concerns, study.layers),
        targets=tuple(row for one in study.concerns for row in one.site_targets(study.layers)),
        paired_targets=tuple(study.paired),
        **vars(analyses),
        criteria=tuple(criterion for one in study.concerns for criterion in one.criteria),
        interpolations=tuple(describe(fit) for own in fits.values() for fit in own),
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
            land=[{"geometry": subtract(study.boundary, study.water)}],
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
