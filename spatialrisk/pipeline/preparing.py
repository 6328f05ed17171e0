"""All that comes before kriging: samples on the map, layers, conditions, screening and targets."""

from dataclasses import dataclass

from geopandas import GeoDataFrame
from shapely.geometry.base import BaseGeometry

from spatialrisk.frame import Frame
from spatialrisk.grid import Grid, Layer
from spatialrisk.language import Text
from spatialrisk.outputs.webmap.plan import read_site_plan
from spatialrisk.pipeline import inputs, layering, placing, water_life
from spatialrisk.pipeline.canvas import Canvas
from spatialrisk.pipeline.concern import Concern
from spatialrisk.pipeline.conditions import Conditions, site_conditions
from spatialrisk.pipeline.paired import pair_samples
from spatialrisk.pipeline.sample_risk import judge_samples
from spatialrisk.pipeline.screening import screen
from spatialrisk.results import PairedTarget, Screening
from spatialrisk.site import Site


@dataclass(frozen=True, eq=False)
class Study:
    """A site that is ready to be mapped. Every input has been read and checked."""

    frame: Frame
    boundary: BaseGeometry
    water: BaseGeometry
    grid: Grid
    layers: list[Layer]
    samples: GeoDataFrame
    conditions: Conditions
    screening: list[Screening]
    concerns: list[Concern]
    paired: list[PairedTarget]
    no_dig: BaseGeometry
    units: dict[str, BaseGeometry]
    site_plan: bytes | None

    def canvas(self, medium: str) -> Canvas:
        """Return the cells on which a medium is mapped."""
        return Canvas.over(self.grid, self.water if medium == water_life.MEDIUM else self.boundary)


def prepare(site: Site, warnings: list[Text]) -> Study:
    """Read a site's inputs, and settle what is to be mapped against which targets."""
    criteria = water_life.site_criteria(site)
    standard = inputs.site_standard(site, (one.substance for one in criteria if one.substance))
    table = inputs.site_samples(site, standard, warnings)
    samples, frame = placing.place_samples(table, site.crs, warnings)
    boundary = placing.site_boundary(site, samples, frame, warnings)
    grid = placing.site_grid(boundary, site.grid.cell)
    conditions = site_conditions(site, standard, frame, boundary, warnings)

    samples["current"] = layering.mark_current(samples, warnings)
    current = samples[samples["current"]]
    layers = layering.choose_layers(current, site.grid.layers, warnings)
    paired = pair_samples(current, conditions)
    criteria = water_life.matched_criteria(criteria, current, standard, warnings)
    screening, concerns = screen(current, site, conditions, paired, criteria, warnings)
    plan = site.map.site_plan
    return Study(
        frame=frame,
        boundary=boundary,
        water=water_life.open_water(site, frame, boundary, grid, warnings),
        grid=grid,
        layers=layers,
        samples=judge_samples(samples, concerns, layers),
        conditions=conditions,
        screening=screening,
        concerns=concerns,
        paired=paired,
        no_dig=placing.no_dig_areas(site, frame, warnings),
        units=placing.exposure_units(site, frame, boundary, warnings),
        site_plan=read_site_plan(plan, frame, grid, warnings) if plan else None,
    )
