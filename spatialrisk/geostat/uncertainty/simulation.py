"""Simulate every substance and layer together, and keep only the totals of each realization."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import NDArray

from spatialrisk.errors import InputError
from spatialrisk.geostat.arrays import Floats
from spatialrisk.geostat.surface import CONSTANT
from spatialrisk.geostat.uncertainty.dependence import Dependence, fit_dependence
from spatialrisk.geostat.uncertainty.fields import Torus
from spatialrisk.geostat.uncertainty.histogram import Histogram, fit_histogram
from spatialrisk.geostat.uncertainty.lattice import Lattice
from spatialrisk.geostat.uncertainty.posterior import SWEEPS, Posterior, candidate_shapes
from spatialrisk.geostat.uncertainty.variable import Variable, localised

# The share of the work that goes into drawing the models, for reports of progress.
MODELLING = 0.3


@dataclass(frozen=True, eq=False)
class Simulation:
    """What the realizations showed.

    exceeding is (realizations, layers): the nodes at which any substance of the layer exceeds.
    probability is (layers, nodes): the share of realizations in which the node does.
    unit_means is (realizations, variables, units): the mean concentration over each unit.
    footprint is (realizations,): the nodes at which any layer exceeds.
    """

    exceeding: NDArray[np.int64]
    probability: Floats
    unit_means: Floats
    footprint: NDArray[np.int64]


def simulate(
    variables: Sequence[Variable],
    lattice: Lattice,
    realizations: int,
    seed: int,
    units: Floats | None = None,
    tell: Callable[[float], None] | None = None,
) -> Simulation:
    """Return equally likely versions of the site that agree with its samples.

    units is (units, nodes), weights that sum to 1 in each row. tell hears the fraction done.
    """
    nodes = int(lattice.inside.sum())
    units = np.empty((0, nodes)) if units is None else np.asarray(units, dtype=float)
    _check(realizations, seed, units, nodes)
    tell = tell or (lambda _: None)
    variables = [localised(variable, lattice) for variable in variables]
    layers = max((variable.layer for variable in variables), default=-1) + 1
    exceeding = np.zeros((realizations, layers), np.int64)
    times, certain = np.zeros((layers, nodes)), np.zeros((layers, nodes), bool)
    unit_means = np.empty((realizations, len(variables), len(units)))
    footprint = np.zeros(realizations, np.int64)
    varying = []
    for row, variable in enumerate(variables):
        if _is_constant(variable):
            certain[variable.layer] |= variable.values.max() > variable.threshold
            unit_means[:, row] = variable.values.max()
        else:
            varying.append(row)
    chosen = [variables[row] for row in varying]
    site = _Site(chosen, lattice, realizations, seed, tell) if chosen else None
    for number in range(realizations):
        above = certain.copy()
        if site is not None:
            for index, scores in enumerate(site.realization(number)):
                transform = site.draws[index][number].transform
                above[chosen[index].layer] |= scores > site.cutoffs[index][transform]
                if len(units):
                    values = site.histograms[index].concentrations(transform, scores)
                    unit_means[number, varying[index]] = units @ values
        exceeding[number] = above.sum(axis=1)
        footprint[number] = above.any(axis=0).sum()
        times += above
        tell(1 - (1 - MODELLING) * (1 - (number + 1) / realizations))
    return Simulation(exceeding, times / realizations, unit_means, footprint)


class _Site:
    """The models of all variables that vary, ready to give one realization after another."""

    def __init__(
        self,
        variables: Sequence[Variable],
        lattice: Lattice,
        realizations: int,
        seed: int,
        tell: Callable[[float], None],
    ) -> None:
        nodes, points = lattice.local(lattice.nodes), [variable.points for variable in variables]
        self.random = np.random.default_rng([seed, 0])
        self.histograms: list[Histogram] = [fit_histogram(one, nodes) for one in variables]
        # The middle one of the powers is the logarithm.
        logarithms = [one.scores[len(one.scores) // 2] for one in self.histograms]
        self.dependence = fit_dependence(points, logarithms)
        self.torus = Torus(lattice, np.vstack(points))
        self.placements = [self.torus.place(own) for own in points]
        diagonal = np.linalg.norm((self.torus.last - self.torus.first + 1)[::-1] * lattice.steps)
        shapes = candidate_shapes(float(diagonal), max(map(len, points)))
        self.cutoffs, self.draws = [], []
        for row, (variable, histogram) in enumerate(zip(variables, self.histograms, strict=True)):
            # Each variable replays one stream and mixes it in its own way, which correlates them.
            normals = partial(_normals, np.random.default_rng([seed, 1]), self.dependence, row)
            self.draws.append(Posterior(variable, histogram, shapes).draws(realizations, normals))
            self.cutoffs.append(histogram.cutoffs(variable.threshold))
            tell(MODELLING * (row + 1) / len(variables))

    def realization(self, number: int) -> list[Floats]:
        """Return each variable's scores at the nodes."""
        mixing = self.dependence.mixing.astype(np.float32)
        white, at_nodes, at_places = (
            mixing @ self.random.standard_normal((len(mixing), size), np.float32)
            for size in (self.torus.white_size, len(self.torus.nodes), self.dependence.place_count)
        )
        return [
            self.torus.conditioned(
                self.draws[row][number],
                self.placements[row],
                white[row],
                at_nodes[row],
                at_places[row, places].astype(float),
            )
            for row, places in enumerate(self.dependence.places)
        ]


def _normals(
    random: np.random.Generator, dependence: Dependence, row: int
) -> tuple[Floats, Floats]:
    size = (len(dependence.mixing), 4 + SWEEPS * dependence.place_count)
    mixed = dependence.mixing[row] @ random.standard_normal(size)
    return mixed[:4], mixed[4:].reshape(SWEEPS, -1)[:, dependence.places[row]]


def _is_constant(variable: Variable) -> bool:
    values = variable.values
    alike = len(values) > 1 and np.ptp(values) <= CONSTANT * values.max()
    return bool(values.max() == 0 or (alike and variable.variogram is None))


def _check(realizations: int, seed: int, units: Floats, nodes: int) -> None:
    if realizations < 1:
        raise InputError(f"Simulation: realizations cannot be {realizations}. Give 1 or more.")
    if seed < 0:
        raise InputError(f"Simulation: seed cannot be {seed}. Give 0 or more.")
    if units.shape[1:] != (nodes,) or not np.allclose(units.sum(axis=1), 1):
        raise InputError(
            f"Simulation: the units' weights, of shape {units.shape}, do not fit. "
            f"Give each unit a row of {nodes} weights that sum to 1."
        )
