"""Who is exposed at each place and depth: the land use, and the parameters there."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from spatialrisk.frame import Frame
from spatialrisk.grid import Array, Grid, Layer, default_cell
from spatialrisk.language import Text, say
from spatialrisk.pipeline.inputs import blamed_on
from spatialrisk.pipeline.land_use import land_use_areas
from spatialrisk.pipeline.varying import read_varying
from spatialrisk.risk import Scenario, make_scenario
from spatialrisk.site import ParameterFile, Site
from spatialrisk.standards import Standard


@dataclass(frozen=True, eq=False)
class Conditions:
    """`areas` holds the ground of each land use, the most sensitive first.

    `parameters` has the user's values, with the median of each that is `varying`. `probed` has
    those at points spread over the site.
    """

    standard: Standard
    areas: Mapping[str, BaseGeometry]
    parameters: Mapping[str, float | str]
    exclude_pathways: tuple[str, ...] = ()
    drinking_water: bool = True
    in_place: bool = False
    varying: Mapping[str, Callable[[Array], Array]] = field(default_factory=dict)
    probed: Mapping[str, Array] = field(default_factory=dict)

    def values_at(self, points: Array) -> dict[str, Array]:
        """Return each varying parameter at some points."""
        return {symbol: source(points) for symbol, source in self.varying.items()}

    def scenario(
        self,
        use: str | None = None,
        layer: Layer | None = None,
        values: Mapping[str, Array] | None = None,
    ) -> Scenario:
        """Return the scenario of a land use: by default the most sensitive, at median values."""
        use = use or next(iter(self.areas))
        known = self.standard.land_uses
        # A child's weight means nothing on the industrial side of the fence, and is no mistake.
        others = {
            symbol for other in self.areas if other in known for symbol in known[other].parameters
        }
        foreign = others - set(known[use].parameters) if use in known else set()
        given = {s: v for s, v in {**self.parameters, **(values or {})}.items() if s not in foreign}
        scenario = make_scenario(
            self.standard, use, given, self.exclude_pathways, self.drinking_water
        )
        if self.in_place and layer and layer.top is not None and layer.bottom is not None:
            return scenario.in_place(layer.top, layer.bottom)
        return scenario

    def uses_at(self, points: Array) -> np.ndarray:
        """Return the place in `areas` of each point's land use; outside the site, the nearest."""
        found = np.zeros(len(points), dtype=int)
        if len(self.areas) == 1:
            return found
        areas = [shapely.from_wkb(area.wkb) for area in self.areas.values()]  # one for each thread
        inside = np.array([shapely.intersects_xy(area, *points.T) for area in areas])
        found, beyond = inside.argmax(axis=0), ~inside.any(axis=0)
        found[beyond] = shapely.distance(
            np.array(areas)[:, None], shapely.points(points[beyond])
        ).argmin(axis=0)
        return np.asarray(found)


def site_conditions(
    site: Site, standard: Standard, frame: Frame, boundary: BaseGeometry, warnings: list[Text]
) -> Conditions:
    """Read the site's land uses and parameters, and refuse any that are impossible."""
    if isinstance(site.land_use, Path):
        areas = land_use_areas(site.land_use, standard, frame, boundary, warnings)
    else:
        areas = {site.land_use: boundary}
    conditions = Conditions(
        standard,
        areas,
        {s: value for s, value in site.parameters.items() if not isinstance(value, ParameterFile)},
        site.exclude_pathways,
        site.drinking_water,
        in_place=site.exposure == "in-place",
    )
    values = {}
    if files := {s: v for s, v in site.parameters.items() if isinstance(v, ParameterFile)}:
        grid = Grid.covering(boundary.bounds, 2 * default_cell(boundary.bounds))
        probes = np.vstack(
            [grid.centres(grid.within(boundary)), boundary.representative_point().coords]
        )
        varying = {s: read_varying(s, file, frame, probes, warnings) for s, file in files.items()}
        values = {symbol: source(probes) for symbol, source in varying.items()}
        conditions = replace(conditions, varying=varying, probed=values)
    medians = {symbol: float(np.median(found)) for symbol, found in values.items()}
    conditions = replace(conditions, parameters={**conditions.parameters, **medians})
    with blamed_on(site):
        for use in areas:
            warnings += conditions.scenario(use, values=values).warnings
    for symbol, found in values.items():
        warnings.append(
            say(
                "{symbol} varies from {lowest:.4g} to {highest:.4g} across the site. The maps and "
                "zones follow it; the tables are for its median, {median:.4g}.",
                symbol=symbol,
                lowest=found.min(),
                highest=found.max(),
                median=medians[symbol],
            )
        )
    if conditions.in_place:
        warnings.append(
            say(
                "The soil is assessed in place: below the surface layer nobody touches it. These "
                "risks and targets do not hold if deeper soil is ever dug up."
            )
        )
    return conditions
