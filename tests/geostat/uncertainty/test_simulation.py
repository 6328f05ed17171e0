"""Conditional simulation, on synthetic samples."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial.distance import cdist
from scipy.special import ndtr

from spatialrisk.errors import InputError
from spatialrisk.geostat import KrigingOptions, Variogram, fit_surface
from spatialrisk.geostat.uncertainty import Lattice, Variable, fields, posterior, simulate

AXIS = np.arange(2.0, 100, 4)
LATTICE = Lattice(AXIS, AXIS[::-1], np.ones((25, 25), bool))
NODES = LATTICE.nodes
WHOLE = np.full((1, 625), 1 / 625)


def patchy(seed=0, count=40):
    random = np.random.default_rng(seed)
    points = random.uniform(0, 100, (count, 2))
    covariance = np.exp(-cdist(points, points) / 20)
    values = np.exp(np.linalg.cholesky(covariance) @ random.normal(size=count))
    return Variable(0, 0, points, values, float(np.quantile(values, 0.7)))


def censored():
    variable = patchy()
    limit = np.quantile(variable.values, 0.4)
    return replace(variable, values=np.where(variable.values < limit, limit / 2, variable.values))


@pytest.mark.parametrize("direct", [1200, 0], ids=["direct", "iterative"])
def test_a_given_variogram_gives_the_probabilities_of_ordinary_kriging(direct, monkeypatch):
    """Kriging, which is itself tested against gstat, gives the same law in closed form."""
    monkeypatch.setattr(fields, "MOST_FOR_DIRECT_SOLVE", direct)
    variogram = Variogram("spherical", 0.2, 0.8, 50, azimuth=30, ratio=0.5)
    points = NODES[np.random.default_rng(1).choice(625, 40, replace=False)]
    variable = replace(patchy(), points=points, variogram=variogram, transform="log")
    surface = fit_surface(points, variable.values, KrigingOptions("log", variogram=variogram))
    expected = surface.predict(NODES).probability_above(variable.threshold + 1e-9)
    found = simulate([variable], LATTICE, 600, 1).probability[0]
    assert np.abs(found - expected).mean() < 0.025


def test_two_copies_of_a_variable_give_the_area_of_one():
    variable = censored()
    apart = simulate([variable, replace(variable, layer=1)], LATTICE, 40, 1).exceeding
    united = simulate([variable, replace(variable, substance=1)], LATTICE, 40, 1).exceeding
    alone = simulate([variable], LATTICE, 40, 1).exceeding
    assert apart[:, 0] == pytest.approx(apart[:, 1], abs=1)
    assert united[:, 0] == pytest.approx(apart[:, 0], abs=1)
    assert united.mean() == pytest.approx(alone.mean(), rel=0.15)


def test_correlated_layers_give_a_wider_site_range_than_independent_ones():
    """The deviation of a sum of three is √3 times larger if they move together."""
    top, random = patchy(), np.random.default_rng(2)
    layers = [
        replace(top, layer=layer, values=top.values * random.lognormal(0, 0.1, 40))
        for layer in range(3)
    ]
    areas = simulate(layers, LATTICE, 150, 1).exceeding
    assert areas.sum(axis=1).std() > 1.4 * np.sqrt(areas.var(axis=0).sum())


def test_order_origin_and_unit_do_not_matter_but_the_seed_does():
    variable, order, shift = censored(), np.random.default_rng(3).permutation(40), (512345.6, 3e6)
    moved = Variable(
        0, 0, variable.points[order] + shift, variable.values[order] * 1e3, variable.threshold * 1e3
    )
    there = Lattice(AXIS + shift[0], AXIS[::-1] + shift[1], LATTICE.inside)
    first, second = (
        simulate([variable], LATTICE, 20, 1, WHOLE),
        simulate([moved], there, 20, 1, WHOLE),
    )
    assert (first.exceeding == second.exceeding).all()
    assert second.unit_means == pytest.approx(first.unit_means * 1e3, rel=1e-4)
    assert (first.exceeding != simulate([variable], LATTICE, 20, 2).exceeding).any()


def test_infill_in_a_hot_spot_does_not_inflate_it():
    """The truth is a Gaussian hill, which exceeds on 8% of the site and in half the samples."""

    def truth(points):
        return 1 + 50 * np.exp(-((points - 50) ** 2).sum(axis=1) / 150)

    grid = np.stack(np.meshgrid(*[np.linspace(8, 92, 6)] * 2), axis=-1).reshape(-1, 2)
    points = np.vstack([grid, np.random.default_rng(4).normal(50, 8, (40, 2))])
    result = simulate([Variable(0, 0, points, truth(points), 10)], LATTICE, 60, 1, WHOLE)
    assert np.median(result.exceeding) == pytest.approx((truth(NODES) > 10).sum(), rel=0.2)
    assert np.median(result.unit_means) == pytest.approx(truth(NODES).mean(), rel=0.2)


@pytest.mark.parametrize("whole", [500, 100], ids=["whole", "in blocks"])
def test_values_without_structure_recover_their_log_normal_law(whole, monkeypatch):
    monkeypatch.setattr(posterior, "MOST_WHOLE", whole)
    random = np.random.default_rng(5)
    values = random.lognormal(size=200)
    variable = Variable(
        0, 0, random.uniform(0, 100, (200, 2)), np.where(values < 0.5, 0.25, values), 2
    )
    result = simulate([variable], LATTICE, 60, 1, WHOLE)
    assert result.probability.mean() == pytest.approx(ndtr(-np.log(2)), abs=0.06)
    assert np.exp(0.5) < np.percentile(result.unit_means, 95) * 1.1 < 1.5 * np.exp(0.5)


@pytest.mark.parametrize("transform", [None, "none", "log", "normal-score"])
@pytest.mark.parametrize(
    "values",
    [[9], [1, 9], [0, 9], [1, 2, 9, 3, 1], [0.05] * 29 + [9], [0] * 28 + [9, 9], [3] * 29 + [9]],
)
def test_thin_data_honour_their_samples(values, transform):
    rows = np.random.default_rng(6).choice(625, len(values), replace=False)
    variable = Variable(0, 0, NODES[rows], np.array(values, float), 5, transform=transform)
    result = simulate([variable], LATTICE, 30, 1, WHOLE)
    assert (result.probability[0, rows] == (np.array(values) > 5)).all()
    assert 0 < np.median(result.unit_means) < 5 * max(values)
    if len(values) == 30:
        assert np.median(result.exceeding) < 625 / 5


def test_constant_layers_and_targets_that_change_at_a_fence():
    west = NODES[:, 0] < 40
    constant = Variable(2, 0, NODES[:3], np.full(3, 4.0), np.where(west, 3.0, 4.0))
    fenced = replace(patchy(), threshold=np.where(west, np.inf, 0))
    heard = []
    result = simulate([constant, fenced], LATTICE, 5, 1, WHOLE, heard.append)
    assert (result.probability == [~west, 0 * west, west]).all()
    assert (result.unit_means[:, 0] == 4).all()
    assert heard == sorted(heard) and heard[-1] == 1


def test_samples_outside_a_masked_lattice_still_count():
    strip = Lattice(AXIS, AXIS[:1], (AXIS < 50)[None])
    points = np.array([[10, 6], [30, -3], [45, 7], [5000, 0.0]])
    result = simulate([Variable(0, 0, points, np.array([90, 120, 80, 1.0]), 5)], strip, 50, 1)
    assert result.probability.shape == (1, 12)
    assert result.probability.mean() > 0.8


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: simulate([patchy()], LATTICE, 0, 1), "realizations"),
        (lambda: simulate([patchy()], LATTICE, 1, -1), "seed"),
        (lambda: simulate([patchy()], LATTICE, 1, 1, 2 * WHOLE), "sum to 1"),
        (lambda: simulate([replace(patchy(), threshold=np.ones(3))], LATTICE, 1, 1), "threshold"),
        (lambda: Lattice(AXIS, AXIS, LATTICE.inside), "out of order"),
        (lambda: Lattice(AXIS, AXIS[::-1], ~LATTICE.inside), "at least one"),
    ],
)
def test_bad_input_is_refused(call, cause):
    with pytest.raises(InputError, match=cause):
        call()
