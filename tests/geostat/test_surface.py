"""Default fits. Sites other than Meuse are synthetic, and judged against their known truth."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.distance import cdist

from spatialrisk.geostat import KrigingOptions, Variogram, fit_surface

# Leave-one-out RMSE of R gstat 2.1-0 with its fitted variogram of the logs, in ln and in mg/kg.
# benchmarks/meuse_validation.py recomputes them.
GSTAT_RMSE = {
    "cadmium": (0.9015, 2.796),
    "copper": (0.3195, 15.92),
    "lead": (0.4015, 76.61),
    "zinc": (0.3918, 224.9),
}


def lattice(start, stop, count):
    axis = np.linspace(start, stop, count)
    return np.stack(np.meshgrid(axis, axis), axis=-1).reshape(-1, 2)


def hot_spot(count, seed):
    """A hot spot over about five boreholes, with noise; the rest are non-detects."""
    random = np.random.default_rng(seed)
    points = random.uniform(0, 200, (count, 2))
    points[0] = 105, 97  # Random boreholes alone can miss it.
    squared = ((points - 100) ** 2).sum(axis=1)
    values = 300 * np.exp(-squared * count / 130**2 + random.normal(0, 0.4, count))
    return points, np.where(values < 4, 2.0, values)


@pytest.mark.parametrize("metal", GSTAT_RMSE)
def test_meuse_error_is_no_worse_than_gstats(meuse, metal):
    validation = fit_surface(meuse[0], meuse[1][metal]).validation
    logged = np.sqrt(np.mean(np.log(validation.predicted / validation.observed) ** 2))
    assert logged <= 1.02 * GSTAT_RMSE[metal][0]
    assert validation.rmse <= 1.02 * GSTAT_RMSE[metal][1]


@pytest.mark.parametrize("transform", [None, "none", "log", "normal-score"])
@pytest.mark.parametrize("clean", [0.0, 2.0])
def test_units_row_order_and_origin_do_not_change_the_map(transform, clean):
    points, values = hot_spot(50, 1)
    values[values == 2] = clean
    places, shift = lattice(0, 200, 12), np.array([40_500_000.3, 3_400_000.7])
    options = KrigingOptions(transform)
    milligrams = fit_surface(points, values, options).predict(places)
    moved = fit_surface(points[::-1] + shift, 1000 * values[::-1], options)
    micrograms = moved.predict(places + shift)
    for quantity in ("median", "mean", "standard_deviation"):
        expected = getattr(milligrams, quantity)()
        assert_allclose(getattr(micrograms, quantity)() / 1000, expected, rtol=1e-5, atol=1e-5)
    assert_allclose(micrograms.probability_above(2e4), milligrams.probability_above(20), atol=1e-6)


@pytest.mark.parametrize("background", [0, 5])
def test_an_analytic_plume_has_its_true_area(background):
    points, cells = lattice(0, 200, 14), lattice(0.5, 199.5, 200)
    values = background + 1000 * np.exp(-((points - [103, 96]) ** 2).sum(axis=1) / 1250)
    estimate = fit_surface(points, values).predict(cells)
    for target in (20, 100, 500):
        area = np.pi * 1250 * np.log(1000 / (target - background))
        assert (estimate.margin(target) > 0).sum() == pytest.approx(area, rel=0.02)


@pytest.mark.parametrize("count", [20, 40, 80])
@pytest.mark.parametrize("seed", range(3))
def test_a_hot_spot_among_non_detects_is_kriged(count, seed):
    surface = fit_surface(*hot_spot(count, seed))
    assert surface.method == "kriging"
    centre, corner = surface.predict([[100, 100], [10, 10]]).median()
    assert corner < 10 < centre


@pytest.mark.parametrize("ratio", [1.0, 0.25])
def test_anisotropy_is_found_only_where_it_exists(ratio):
    random = np.random.default_rng(0)
    points = random.uniform(0, 200, (150, 2))
    along, across = points @ [0.75**0.5, 0.5], points @ [0.5, -(0.75**0.5)]  # azimuth 60
    sites = np.column_stack([along, across / ratio])
    field = np.linalg.cholesky(np.exp(-cdist(sites, sites) / 50)) @ random.normal(size=150)
    variogram = fit_surface(points, np.exp(field)).variogram
    assert variogram.ratio == pytest.approx(ratio, abs=0.15)
    assert variogram.azimuth == pytest.approx(60 if ratio < 1 else 0, abs=15)


def test_many_samples_get_a_moving_neighbourhood_that_recovers_the_field():
    random = np.random.default_rng(0)
    points, places = random.uniform(0, 900, (900, 2)), lattice(100, 800, 9)
    values = 3 + np.sin(points / 90).sum(axis=1) + random.normal(0, 0.05, 900)
    surface = fit_surface(points, values, KrigingOptions("none", "matern"))
    assert surface.neighbours == 32
    assert_allclose(surface.predict(places).median(), 3 + np.sin(places / 90).sum(axis=1), atol=0.2)


def test_a_transect_is_kriged():
    along = np.arange(12.0)
    surface = fit_surface(np.column_stack([along, along]) * 10, 1 + along)
    assert surface.predict([[55, 55]]).median() == pytest.approx(6.5, rel=0.02)


def test_few_samples_give_thiessen_polygons_of_the_highest_result_at_each_place():
    surface = fit_surface([[0, 0], [0, 0.001], [10, 0]], [1, 7, 3])
    assert (surface.method, surface.fallback) == ("thiessen", "too-few")
    estimate = surface.predict([[1, 1], [9, 1]])
    assert estimate.median().tolist() == [7, 3]
    assert estimate.probability_above(3).tolist() == [1, 0]
    assert np.isnan(estimate.standard_deviation()).all()


def test_a_chequerboard_has_no_structure():
    surface = fit_surface(lattice(0, 60, 7), 1 + 9 * (np.arange(49) % 2))
    assert (surface.method, surface.fallback) == ("thiessen", "no-structure")


def test_equal_values_give_a_constant_surface():
    surface = fit_surface(lattice(0, 60, 3), np.full(9, 0.25))
    assert (surface.method, surface.fallback) == ("constant", "constant")
    assert surface.predict([[500, 5]]).mean().tolist() == [0.25]


@pytest.mark.parametrize(("values", "midway"), [([4], 4), ([4, 8], 6)])
def test_a_users_variogram_is_kriged_however_few_the_samples(values, midway):
    options = KrigingOptions(variogram=Variogram("spherical", 0, 1, 50))
    surface = fit_surface([[0, 0], [10, 0]][: len(values)], values, options)
    assert (surface.method, surface.transform.name) == ("kriging", "none")
    assert surface.predict([[5, 0]]).median() == pytest.approx(midway)


def test_the_empirical_variogram_of_a_ramp_is_half_the_squared_distance():
    along = np.arange(8.0)
    empirical = fit_surface(np.c_[along, 0 * along], along, KrigingOptions("none")).empirical
    assert empirical.pairs.tolist() == [7, 6, 5]
    assert_allclose(empirical.semivariance, empirical.distance**2 / 2)
