import numpy as np
import pytest
from numpy.testing import assert_allclose

from spatialrisk.errors import InputError
from spatialrisk.geostat import KrigingOptions, Variogram, fit_surface
from spatialrisk.geostat.variogram import MODELS

PLACES = [[179500, 330500], [180000, 331500], [180500, 332500], [181000, 333000]]
# R gstat 2.1-0, ordinary kriging of ln(zinc) from all points: estimates, then variances.
GSTAT = [
    (
        Variogram("spherical", 0.05, 0.59, 897),
        [5.174665396, 5.048539057, 6.703596905, 5.532690902],
        [0.1690379958, 0.2101017347, 0.1291104846, 0.1364293463],
    ),
    (
        Variogram("exponential", 0.05, 0.59, 900, azimuth=40, ratio=0.5),
        [5.284063850, 5.268507825, 6.694886845, 5.529692957],
        [0.3720015877, 0.3928756167, 0.2147650868, 0.2091748012],
    ),
]


def zinc_surface(meuse, variogram, **options):
    points, metals = meuse
    return fit_surface(points, metals["zinc"], KrigingOptions("log", None, variogram, **options))


@pytest.mark.parametrize(("variogram", "estimates", "variances"), GSTAT)
def test_meuse_zinc_matches_gstat(meuse, variogram, estimates, variances):
    estimate = zinc_surface(meuse, variogram).predict(PLACES)
    assert_allclose(np.log(estimate.median()), estimates, rtol=0, atol=1e-8)
    assert_allclose(estimate.spread**2, variances, rtol=0, atol=1e-8)


@pytest.mark.parametrize("neighbours", [None, 12])
@pytest.mark.parametrize("model", MODELS)
def test_native_engine_matches_pykrige(meuse, model, neighbours):
    variogram = Variogram(model, 0.05, 0.59, 900, azimuth=115, ratio=0.6)
    corners = meuse[0].min(axis=0), meuse[0].max(axis=0)
    places = np.vstack([np.random.default_rng(0).uniform(*corners, (500, 2)), meuse[0][:5]])
    native, reference = (
        zinc_surface(meuse, variogram, neighbours=neighbours, engine=engine).predict(places)
        for engine in ("native", "pykrige")
    )
    assert_allclose(native.centre, reference.centre, rtol=0, atol=1e-8)
    assert_allclose(native.spread**2, reference.spread**2, rtol=0, atol=1e-8)


@pytest.mark.parametrize("neighbours", [None, 8])
def test_validation_equals_kriging_again_without_each_sample(meuse, neighbours):
    options = KrigingOptions("log", variogram=GSTAT[1][0], neighbours=neighbours)
    surface = fit_surface(meuse[0][:30], meuse[1]["zinc"][:30], options)
    again = [
        fit_surface(
            np.delete(surface.points, row, axis=0), np.delete(surface.values, row), options
        ).predict([point])
        for row, point in enumerate(surface.points)
    ]
    centre, spread = np.array([[each.centre[0], each.spread[0]] for each in again]).T
    assert_allclose(surface.validation.predicted, np.exp(centre))
    standardised = np.mean(((centre - np.log(surface.values)) / spread) ** 2)
    assert surface.validation.standardised_variance == pytest.approx(standardised)


@pytest.mark.parametrize("neighbours", [None, 5])
def test_nearly_coincident_samples_survive_a_model_without_nugget(neighbours):
    points = np.column_stack([[0, 0.002, 0.004, 10, 20, 30, 40], np.zeros(7)])
    options = KrigingOptions(variogram=Variogram("gaussian", 0, 1, 500), neighbours=neighbours)
    estimate = fit_surface(points, np.full(7, 3.0), options).predict([[5, 1]])
    assert estimate.median() == pytest.approx(3.0)  # The weights sum to one.


@pytest.mark.parametrize("model", MODELS)
def test_every_model_reaches_95_percent_at_its_range(model):
    at_zero, at_range, far = Variogram(model, 0.5, 1, 80).semivariance([0, 80, 8000])
    assert (at_zero, far) == (0, 1.5)
    assert at_range == pytest.approx(1.5 if model == "spherical" else 1.5 - np.exp(-3))


def test_matern_of_smoothness_one_half_is_exponential():
    distance = np.linspace(0, 200, 9)
    matern = Variogram("matern", 0, 1, 80, smoothness=0.5).semivariance(distance)
    assert_allclose(matern, 1 - np.exp(-3 * distance / 80))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Variogram("sperical", 0, 1, 1), 'Did you mean "spherical"'),
        (lambda: Variogram("matern", 0, 0, 1), "sill cannot be 0"),
        (lambda: Variogram("matern", 0, 1, 1, ratio=2), "ratio cannot be 2"),
        (lambda: KrigingOptions(neighbours=0), "neighbours cannot be 0"),
        (lambda: KrigingOptions(transform="ln"), 'no transform "ln"'),
        (lambda: fit_surface([[0, 0], [1, 1]], [1, -2]), "point 2: -2"),
        (lambda: fit_surface([[0, np.nan]], [1]), "point 1"),
        (lambda: fit_surface([[0, 0]], [1, 2]), "one value for each"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
