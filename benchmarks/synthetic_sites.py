"""Synthetic sites with a known truth, for the benchmarks of uncertainty.

Even seeds are log-normal fields, made from random waves. Odd seeds are hot spots on a
background, which no stationary model describes. Both are drilled on a rough grid, then again
beside the highest results, and low results are non-detects.
"""

from dataclasses import dataclass

import numpy as np

from spatialrisk.geostat.arrays import Floats, Indices
from spatialrisk.geostat.uncertainty import Lattice, Variable

WIDTH, HEIGHT, CELL = 300.0, 210.0, 3.0
# Boreholes lie on a lattice three times finer than the simulation's, so most are off its nodes.
FINE = 3
WAVES = 400


@dataclass(frozen=True, eq=False)
class Site:
    """truth is (variables, nodes), and reported is what a laboratory would say of it."""

    kind: str
    lattice: Lattice
    variables: list[Variable]
    thickness: Floats
    truth: Floats
    reported: Floats

    def exceeds(self) -> np.ndarray:
        """Return (layers, nodes): whether any substance truly exceeds."""
        above = np.zeros((len(self.thickness), self.truth.shape[1]), bool)
        for variable, truth in zip(self.variables, self.truth, strict=True):
            above[variable.layer] |= truth > variable.threshold
        return above


EASTINGS = np.arange(0.5, WIDTH, CELL / FINE)
NORTHINGS = np.arange(0.5, HEIGHT, CELL / FINE)[::-1]
PLACES = np.stack(np.meshgrid(EASTINGS, NORTHINGS), axis=-1).reshape(-1, 2)


def _field(random: np.random.Generator, reach: float, smoothness: float, nugget: float) -> Floats:
    """Return a Matérn field of variance 1 at every place; a large smoothness is Gaussian."""
    scale = np.sqrt(random.chisquare(2 * smoothness, WAVES) / (2 * smoothness))
    waves = random.normal(size=(2, WAVES)) / scale * 2.6 / reach
    phases = np.exp(2j * np.pi * random.random(WAVES))
    across = np.exp(1j * np.outer(waves[0], EASTINGS))
    field = ((np.exp(1j * np.outer(NORTHINGS, waves[1])) * phases) @ across).real.ravel()
    return field * np.sqrt(2 * (1 - nugget) / WAVES) + random.normal(0, nugget**0.5, len(field))


def _log_normal(random: np.random.Generator, layers: int, substances: int) -> list[Floats]:
    shape = (random.uniform(40, 180), random.choice([0.5, 1.5, 30]), random.uniform(0, 0.3))
    site, shared, fields = _field(random, *shape), random.uniform(0, 0.5), []
    for _ in range(substances):
        own = shared**0.5 * site + (1 - shared) ** 0.5 * _field(random, *shape)
        spread, kept = random.uniform(0.7, 1.8), random.uniform(0.5, 0.9)
        for layer in range(layers):
            fields.append(np.exp(spread * (own - 0.25 * layer)))
            own = kept * own + (1 - kept**2) ** 0.5 * _field(random, *shape)
    return fields


def _hot_spots(random: np.random.Generator, layers: int, substances: int) -> list[Floats]:
    sources, fields = random.uniform(0.1, 0.9, (5, 2)) * (WIDTH, HEIGHT), []
    for _ in range(substances):
        spills = np.zeros(len(PLACES))
        for source in random.permutation(sources)[: random.integers(1, 5)]:
            angle = random.uniform(0, np.pi)
            turn = np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])
            distance = np.linalg.norm((PLACES - source) @ turn / random.uniform(10, 32, 2), axis=1)
            power = random.uniform(1.3, 2)
            spills += random.lognormal(3.5, 0.8) * np.exp(-(distance**power) / power)
        texture, fading = random.uniform(0.2, 0.7), random.uniform(0.35, 0.9)
        for layer in range(layers):
            patches = _field(random, random.uniform(25, 80), 1.0, 0.15)
            fields.append((1 + spills * fading**layer) * np.exp(texture * patches))
    return fields


def _at(points: Floats) -> Indices:
    columns = np.clip(points[:, 0] * FINE / CELL, 0, len(EASTINGS) - 1).astype(int)
    rows = np.clip((HEIGHT - points[:, 1]) * FINE / CELL, 0, len(NORTHINGS) - 1).astype(int)
    return rows * len(EASTINGS) + columns


def make_site(seed: int) -> Site:
    """Return the synthetic site of this seed."""
    random = np.random.default_rng(seed)
    layers, substances = int(random.integers(1, 4)), int(random.integers(1, 4))
    kind, make = ("hot spots", _hot_spots) if seed % 2 else ("log-normal", _log_normal)
    truth = np.array(make(random, layers, substances))
    tops = truth[::layers]
    targets = np.array([np.quantile(top, random.uniform(0.75, 0.95)) for top in tops])
    limits = np.array([np.quantile(top, random.uniform(0, 0.6)) for top in tops])
    limit = np.repeat(limits, layers)[:, None]
    reported = np.where(truth < limit, limit / 2, truth)

    spacing = random.uniform(26, 45)
    axes = np.arange(spacing / 2, WIDTH, spacing), np.arange(spacing / 2, HEIGHT, spacing)
    grid = np.stack(np.meshgrid(*axes), axis=-1).reshape(-1, 2)
    first = _at(grid + random.uniform(-0.25, 0.25, grid.shape) * spacing)
    worst = first[np.argsort(-(tops[:, first] / targets[:, None]).max(axis=0))[: len(first) // 6]]
    around = np.repeat(PLACES[worst], 3, axis=0)
    holes = np.union1d(first, _at(around + random.normal(0, spacing / 3, around.shape)))

    variables = []
    for row, values in enumerate(reported):
        substance, layer = divmod(row, layers)
        own = holes[random.random(len(holes)) > 0.05 + 0.1 * layer]
        variables.append(Variable(layer, substance, PLACES[own], values[own], targets[substance]))
    eastings, northings = EASTINGS[1::FINE], NORTHINGS[1::FINE]
    lattice = Lattice(eastings, northings, np.ones((len(northings), len(eastings)), bool))
    nodes = _at(lattice.nodes)
    thickness = np.array([0.5, 1.0, 1.5])[:layers]
    return Site(kind, lattice, variables, thickness, truth[:, nodes], reported[:, nodes])
