"""Put a range on each area and volume, and an upper limit on each exposure unit's mean."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace

import numpy as np
from shapely.geometry.base import BaseGeometry

from spatialrisk.geostat.uncertainty import Simulation, Variable, simulate
from spatialrisk.grid import Array, Layer
from spatialrisk.language import say
from spatialrisk.pipeline.atlas import Atlas
from spatialrisk.pipeline.fitting import Fit
from spatialrisk.pipeline.lattice import Nodes
from spatialrisk.pipeline.preparing import Study
from spatialrisk.pipeline.progress import Progress
from spatialrisk.results import Uncertainty, UnitRisk, Volume
from spatialrisk.site import SimulationSettings
from spatialrisk.zones.shapes import covers

_PERCENTILES = (10, 50, 90)
_REALIZATIONS_FOR_UNITS = 200


@dataclass
class Simulated:
    """What the realizations add to a run."""

    volumes: list[Volume]
    uncertainty: Uncertainty | None = None
    unit_risks: list[UnitRisk] = field(default_factory=list)


def simulate_site(
    by_layer: Mapping[Layer, Sequence[Fit]],
    volumes: list[Volume],
    study: Study,
    atlas: Atlas,
    settings: SimulationSettings,
    progress: Progress,
) -> Simulated:
    """Simulate the layers and substances of each medium together."""
    found, units = Simulated(volumes), study.units
    realizations = settings.realizations or (_REALIZATIONS_FOR_UNITS if units else 0)
    fits = [fit for own in by_layer.values() for fit in own if len(fit.places)]
    if not realizations or not fits:
        return found
    done = 0
    for medium in dict.fromkeys(fit.layer.medium for fit in fits):
        canvas = study.canvas(medium)
        nodes = Nodes.over(study.grid, canvas.boundary)
        weights = np.array([nodes.weights(area) for area in units.values()]) if units else None
        own = [fit for fit in fits if fit.layer.medium == medium]
        layers = list(dict.fromkeys(fit.layer for fit in own))
        way, done = progress.part(done / len(fits), (done + len(own)) / len(fits)), done + len(own)
        simulation = simulate(
            _variables(own, layers, nodes),
            nodes.lattice,
            realizations,
            settings.seed,
            weights,
            way.reporter(say("Simulating")),
        )
        areas = dict(zip(layers, simulation.exceeding.T * nodes.area, strict=True))
        found.volumes = [
            _ranged(row, areas[row.layer]) if row.layer in areas else row for row in found.volumes
        ]
        for tile in canvas.tiles():
            framed = tile.frame()
            nearest = nodes.nearest(framed.centres)
            for layer, chance in zip(layers, simulation.probability, strict=True):
                atlas.put(layer, None, "probability", tile.own, framed.cells(chance[nearest]))
        if medium == "soil":
            volume = np.sum(
                [(layer.thickness or 0) * area for layer, area in areas.items()], axis=0
            )
            found.uncertainty = Uncertainty(
                realizations,
                *_percentiles(simulation.footprint * nodes.area),
                *_percentiles(volume),
            )
        found.unit_risks += _unit_risks(own, units, simulation, nodes)
    return found


def _variables(fits: Sequence[Fit], layers: list[Layer], nodes: Nodes) -> list[Variable]:
    names = sorted({fit.concern.substance.name for fit in fits})
    return [
        Variable(
            layer=layers.index(fit.layer),
            substance=names.index(fit.concern.substance.name),
            points=fit.evidence.points,
            values=fit.evidence.values,
            threshold=fit.concern.at(nodes.lattice.nodes, fit.layer).target,
            variogram=fit.deciding.options.variogram,
            transform=fit.deciding.options.transform,
        )
        for fit in fits
    ]


def _percentiles(values: np.ndarray) -> tuple[float, float, float]:
    low, middle, high = map(float, np.percentile(values, _PERCENTILES))
    return low, middle, high


def _ranged(row: Volume, areas: Array) -> Volume:
    low, middle, high = _percentiles(areas)
    row = replace(row, area_p10_m2=low, area_p50_m2=middle, area_p90_m2=high)
    if row.thickness:
        low, middle, high = _percentiles(areas * row.thickness)
        row = replace(row, volume_p10_m3=low, volume_p50_m3=middle, volume_p90_m3=high)
    return row


def _unit_risks(
    fits: Sequence[Fit], units: Mapping[str, BaseGeometry], simulation: Simulation, nodes: Nodes
) -> Iterator[UnitRisk]:
    for column, (name, area) in enumerate(units.items()):
        for row, fit in enumerate(fits):
            means = simulation.unit_means[:, row, column]
            mean, upper = float(means.mean()), float(np.percentile(means, 95))
            local = fit.concern.at(nodes.lattice.nodes[nodes.weights(area) > 0], fit.layer)
            cancer, hazard = map(_mean_factor, (local.cancer_risk, local.hazard_quotient))
            yield UnitRisk(
                **asdict(fit.layer),
                unit_name=name,
                substance=fit.concern.substance.name,
                area_m2=area.area,
                samples=int(covers(area, fit.evidence.points).sum()),
                mean=mean,
                upper_limit=upper,
                cancer_risk=cancer and mean * cancer,
                cancer_risk_upper=cancer and upper * cancer,
                hazard_quotient=hazard and mean * hazard,
                hazard_quotient_upper=hazard and upper * hazard,
            )


def _mean_factor(factors: Array) -> float | None:
    return None if np.isnan(factors).all() else float(np.nanmean(factors))
