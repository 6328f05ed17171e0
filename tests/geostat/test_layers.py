"""Three-dimensional kriging. Sites other than Meuse are synthetic, with a known truth."""

import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.spatial.distance import cdist

from spatialrisk.errors import InputError
from spatialrisk.geostat import (
    KrigingOptions,
    LayerSamples,
    Variogram,
    compare_methods,
    fit_layers,
    fit_surface,
    score_layers,
)

BOREHOLES = np.random.default_rng(0).uniform(0, 200, (60, 2))
CELLS = np.indices((15, 15)).reshape(2, -1).T * 12.0 + 15


def truth(points, depth):
    return np.exp(4 + np.sin(points / 35).sum(axis=1) - depth)


def layer(depth, count=60):
    return LayerSamples(BOREHOLES[:count], truth(BOREHOLES[:count], depth), depth)


def error(surface, depth):
    return np.sqrt(np.mean(np.log(surface.predict(CELLS).median() / truth(CELLS, depth)) ** 2))


def test_a_given_variogram_matches_gstat(meuse):
    # R gstat 2.1-0: krige(log(value) ~ layer) with anis = c(0, 0, 0, 1, 0.01). Lead at every
    # tenth point stands in for a second layer.
    points, metals = meuse
    layers = [
        LayerSamples(points, metals["zinc"], 0.5),
        LayerSamples(points[::10], metals["lead"][::10], 2),
    ]
    variogram = Variogram("spherical", 0.05, 0.59, 897)
    options = KrigingOptions("log", variogram=variogram, method="3d", vertical_ratio=0.01)
    places = [[179500, 330500], [180000, 331500], [180500, 332500], [181000, 333000]]
    estimate = fit_layers(layers, options)[1].predict(places)
    assert_allclose(estimate.centre, [4.1323346649, 4.1131546598, 5.3727851813, 4.5509708228])
    assert_allclose(estimate.spread**2, [0.2198830928, 0.2427017410, 0.2270265188, 0.2563428156])


@pytest.mark.parametrize("neighbours", [None, 24])
@pytest.mark.parametrize("count", [0, 1, 2, 5])
def test_a_thin_layer_borrows_the_pattern_of_its_neighbours(count, neighbours):
    thin = layer(1.5, count)
    layers = [layer(2.5), thin, layer(0.5)]
    surface = fit_layers(layers, KrigingOptions(neighbours=neighbours))[1]
    assert (surface.method, surface.technique, len(surface.values)) == ("kriging", "3d", count)
    assert error(pickle.loads(pickle.dumps(surface)), 1.5) < 0.35
    assert (surface.validation is None) == (count < 2)
    if count:
        assert error(surface, 1.5) < error(fit_surface(thin.points, thin.values), 1.5) / 2
        assert_array_equal(surface.predict(surface.points).margin(surface.values), 0)


@pytest.mark.parametrize("transform", [None, "none", "normal-score"])
@pytest.mark.parametrize("count", [2, 20])
def test_a_clean_deep_layer_stays_clean(count, transform):
    clean = LayerSamples(BOREHOLES[:count], np.full(count, 0.5), 3)
    layers = [layer(0.25), layer(1), clean, LayerSamples([], [], 5)]
    surfaces = fit_layers(layers, KrigingOptions(transform))
    assert surfaces[0].predict(CELLS).median().max() > 200
    for surface in surfaces[2:]:
        assert surface.predict(CELLS).median().max() < 30


@pytest.mark.parametrize("ratio", [0.02, 0.2])
def test_the_vertical_ratio_of_a_random_field_is_found(ratio):
    depths = [0.5, 1.5, 2.5, 3.5]
    sites = np.vstack([np.insert(BOREHOLES, 2, depth / ratio, axis=1) for depth in depths])
    noise = np.random.default_rng(1).normal(size=240)
    field = (np.linalg.cholesky(np.exp(-cdist(sites, sites) / 40)) @ noise).reshape(4, -1)
    layers = [LayerSamples(BOREHOLES, np.exp(field[at]), depth) for at, depth in enumerate(depths)]
    assert ratio / 2 < fit_layers(layers)[0].vertical_ratio < ratio * 2


def test_the_3d_row_is_that_of_kriging_again_without_each_sample():
    options = KrigingOptions("log", variogram=Variogram("spherical", 0, 1, 150), vertical_ratio=0.1)
    top, thin = layer(0.5), layer(1.5, 4)
    errors = []
    for row, others in enumerate(~np.eye(4, dtype=bool)):
        rest = LayerSamples(thin.points[others], thin.values[others], 1.5)
        predicted = fit_layers([top, rest], options)[1].predict(thin.points).median()
        errors.append(predicted[row] - thin.values[row])
    rows = score_layers([top, thin, layer(3, 0)], 10, options)
    assert rows[1].rmse == pytest.approx(np.sqrt(np.mean(np.square(errors))))
    assert rows[2] is None
    assert compare_methods(fit_layers([top, thin], options)[1], 10)[-1] == rows[1]


def test_a_stack_that_cannot_be_kriged_falls_back_layer_by_layer():
    layers = [layer(0.5, 2), layer(1.5, 1), layer(3, 0)]
    surfaces = fit_layers(layers)
    assert [surface.technique for surface in surfaces] == ["thiessen"] * 3
    assert surfaces[2].predict([[0, 0]]).median() == layers[1].values
    assert score_layers(layers, 10) == [None] * 3
    assert fit_layers([layer(0.5)])[0].technique == "ordinary"


def test_layers_without_samples_or_at_one_depth_are_refused():
    with pytest.raises(InputError, match="no layer has a sample"):
        fit_layers([layer(1, 0)])
    with pytest.raises(InputError, match="layer 2: the depth"):
        fit_layers([layer(1), layer(1)])
