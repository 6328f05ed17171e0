"""Universal, indicator and inverse distance, and the comparison. GSTAT values: R gstat 2.1-0."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from spatialrisk.errors import InputError
from spatialrisk.geostat import KrigingOptions, Variogram, compare_methods, fit_surface

PLACES = [[179500, 330500], [180000, 331500], [180500, 332500], [181000, 333000]]
SPHERICAL = Variogram("spherical", 0.05, 0.59, 897)
# krige(log(zinc) ~ x + y): estimates, then variances.
GSTAT_UNIVERSAL = (
    [5.1822843655, 5.0628287950, 6.7015359043, 5.5309076411],
    [0.16905489293, 0.21012519585, 0.12911113195, 0.13643241415],
)
# krige(I(zinc > 500) ~ 1)
GSTAT_INDICATOR = [-0.0054969882208, -0.1161147959347, 0.9080455876966, 0.0079680042575]
# idw(zinc ~ 1), by nmax.
GSTAT_IDW = {
    None: [297.61426796, 316.76769562, 767.39344969, 314.61842229],
    12: [184.84538673, 199.25815267, 838.77091314, 268.56820520],
}
# krige.cv: RMSE in mg/kg, and samples on the wrong side of 500.
GSTAT_LEFT_OUT = {
    "ordinary": (224.83027919, 18),
    "universal": (220.28629643, 18),
    "indicator": (None, 26),
    "idw": (278.27337889, 28),
    "thiessen": (309.96846874, 34),
}


def zinc(meuse, **options):
    options = KrigingOptions("log", variogram=SPHERICAL, **options)
    return fit_surface(meuse[0], meuse[1]["zinc"], options)


def test_universal_kriging_matches_gstat(meuse):
    surface = zinc(meuse, method="universal")
    estimate = surface.predict(PLACES)
    assert (surface.method, surface.technique) == ("kriging", "universal")
    assert_allclose([estimate.centre, estimate.spread**2], GSTAT_UNIVERSAL, atol=1e-7)


@pytest.mark.parametrize("neighbours", [None, 8])
@pytest.mark.parametrize("width", [0, 100])
def test_universal_kriging_recovers_a_plane_and_stops_it_beyond_the_samples(neighbours, width):
    points = np.random.default_rng(0).uniform(0, 1, (30, 2)) * [100, width]
    variogram = Variogram("spherical", 0, 1, 20)
    options = KrigingOptions(variogram=variogram, neighbours=neighbours, method="universal")
    surface = fit_surface(points, 5 + points @ [2, 1], options)
    inside, far = surface.predict([[50, width / 2], [1e5, 0]]).median()
    assert inside == pytest.approx(105 + width / 2)
    assert far < 500
    assert compare_methods(surface, None)[1].rmse == pytest.approx(0, abs=1e-6)


def test_indicators_match_gstat_and_other_thresholds_are_ordinary(meuse):
    estimate = zinc(meuse, method="indicator", threshold=500).predict(PLACES)
    ordinary, chance = zinc(meuse).predict(PLACES), np.clip(GSTAT_INDICATOR, 0, 1)
    assert_allclose(estimate.probability_above(500), chance, atol=1e-8)
    assert_allclose(estimate.margin(500, 0.3), chance - 0.3, atol=1e-8)
    assert_allclose(estimate.median(), ordinary.median())
    mixed = [*ordinary.probability_above(200)[:2], *chance[2:]]
    assert_allclose(estimate.probability_above([200, 200, 500, 500]), mixed, atol=1e-8)


@pytest.mark.parametrize(("threshold", "chances"), [(1, [1, 1]), (500, [0, 1]), (1e4, [0, 0])])
def test_fitted_indicators_honour_the_samples(meuse, threshold, chances):
    points, values = meuse[0], meuse[1]["zinc"]
    options = KrigingOptions("log", "spherical", method="indicator", threshold=threshold)
    estimate = fit_surface(points, values, options).predict(points[values.argsort()[[0, -1]]])
    assert estimate.probability_above(threshold).tolist() == chances


@pytest.mark.parametrize("neighbours", GSTAT_IDW)
def test_inverse_distance_matches_gstat(meuse, neighbours):
    surface = zinc(meuse, method="idw", neighbours=neighbours)
    estimate, expected = surface.predict(PLACES), np.array(GSTAT_IDW[neighbours])
    assert (surface.method, surface.technique) == ("idw", "idw")
    assert_allclose(estimate.margin(300), expected - 300, atol=1e-6)
    assert_array_equal(estimate.probability_above(300), expected > 300)
    assert np.isnan(estimate.standard_deviation()).all()
    assert_array_equal(surface.predict(surface.points).median(), surface.values)


@pytest.mark.parametrize("transform", ["none", "log", "normal-score"])
def test_each_point_may_have_its_own_threshold(meuse, transform):
    options = KrigingOptions(transform, variogram=SPHERICAL)
    estimate = fit_surface(meuse[0], meuse[1]["zinc"], options).predict(PLACES)
    thresholds = [150, 200, 800, 250]
    for answer in (estimate.margin, estimate.probability_above):
        assert_allclose(answer(thresholds), np.diag([answer(one) for one in thresholds]))
    with pytest.raises(InputError, match="one for each point"):
        estimate.margin([1, 2])


@pytest.mark.parametrize("method", ["ordinary", "universal", "indicator", "idw"])
def test_the_comparison_matches_gstat_whatever_the_surface(meuse, method):
    rows = compare_methods(zinc(meuse, method=method, threshold=500), 500)
    assert [row.method for row in rows] == list(GSTAT_LEFT_OUT)
    for row in rows:
        assert (row.rmse, row.misclassified) == pytest.approx(GSTAT_LEFT_OUT[row.method])
        assert row.samples == 155


def test_shared_weights_give_each_moving_methods_own_validation(meuse):
    rows = compare_methods(zinc(meuse, neighbours=16), None)
    for row in rows[:2]:
        own = zinc(meuse, neighbours=16, method=row.method).validation
        assert (row.rmse, row.misclassified) == (pytest.approx(own.rmse), None)


def test_surfaces_that_fell_back_are_compared():
    assert compare_methods(fit_surface([[0, 0]], [1]), 3) == ()
    pair = compare_methods(fit_surface([[0, 0], [10, 0]], [1, 5]), 3)
    assert [row.misclassified for row in pair] == [2] * 5  # Each is predicted by the other.
    points = np.indices((7, 7)).reshape(2, -1).T
    level = compare_methods(fit_surface(points, np.full(49, 0.3)), 0.3)
    assert [row.misclassified for row in level] == [0] * 5
    chequered = compare_methods(fit_surface(points, 1 + 9 * (np.arange(49) % 2)), 5)
    assert (chequered[-1].rmse, chequered[-1].misclassified) == (9, 49)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"method": "universl"}, 'Did you mean "universal"'),
        ({"method": "indicator"}, "no threshold"),
        ({"threshold": np.nan}, "threshold cannot be"),
        ({"vertical_ratio": 0}, "vertical_ratio cannot be"),
        ({"method": "universal", "engine": "pykrige"}, "does not run"),
        ({"method": "3d"}, "fit_layers"),
    ],
)
def test_bad_settings_are_refused(settings, message):
    with pytest.raises(InputError, match=message):
        fit_surface([[0, 0]], [1], KrigingOptions(**settings))


@pytest.mark.parametrize("model", [None, "gaussian", "matern"])
def test_a_smooth_model_does_not_peak_far_above_a_flat_topped_spill(model):
    # Synthetic: the truth is nowhere above 300. The documented limit is 1.5 times, at the probes.
    cells = np.indices((67, 67)).reshape(2, -1).T * 3.0
    for seed in range(4):
        points = np.random.default_rng(seed).uniform(0, 200, (40, 2))
        values = np.minimum(1 + 3000 * np.exp(-((points - 100) ** 2).sum(axis=1) / 900), 300)
        surface = fit_surface(points, values, KrigingOptions("log", model))
        assert surface.predict(cells).median().max() < 1.55 * 300
