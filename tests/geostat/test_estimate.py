import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

from spatialrisk.geostat import Estimate
from spatialrisk.geostat.transforms import TRANSFORMS, fit_transform

VALUES = np.array([0.25] * 12 + [0.7, 1.5, 3, 3, 8, 20, 55, 140])


def test_log_estimates_match_scipys_lognormal():
    estimate = Estimate(fit_transform("log", VALUES), np.array([1.2]), np.array([0.8]))
    truth = stats.lognorm(0.8, scale=np.exp(1.2))
    assert_allclose(estimate.median(), truth.median())
    assert_allclose(estimate.mean(), truth.mean())
    assert_allclose(estimate.standard_deviation(), truth.std())
    assert_allclose(estimate.probability_above(9), truth.sf(9))


def test_normal_scores_recover_the_moments_of_the_distribution_sampled():
    truth = stats.gamma(3)
    transform = fit_transform("normal-score", truth.ppf((np.arange(2000) + 0.5) / 2000))
    estimate = Estimate(transform, np.zeros(1), np.ones(1))
    assert_allclose(estimate.mean(), truth.mean(), rtol=0.01)
    assert_allclose(estimate.standard_deviation(), truth.std(), rtol=0.01)


@pytest.mark.parametrize("name", TRANSFORMS)
@pytest.mark.parametrize("values", [VALUES, VALUES - 0.25])
def test_transforms_invert_within_and_beyond_the_data(name, values):
    transform = fit_transform(name, values)
    probes = np.append(values, [0.1, 2, 1000])
    assert_allclose(transform.inverse(transform.forward(probes)), probes, atol=1e-9)


@pytest.mark.parametrize("name", TRANSFORMS)
@pytest.mark.parametrize("threshold", [0, 0.1, 0.25, 3, 140, 1e4])
def test_margin_probability_and_median_agree(name, threshold):
    transform = fit_transform(name, VALUES)
    centre = transform.forward(np.geomspace(0.05, 500, 200))
    estimate = Estimate(transform, centre, np.full(200, transform.forward(VALUES).std()))
    assert_array_equal(estimate.margin(threshold) > 0, estimate.median() > threshold)
    for probability in (0.1, 0.9):
        margin = estimate.margin(threshold, probability)
        assert np.isfinite(margin).all()
        assert_array_equal(margin > 0, estimate.probability_above(threshold) > probability)


@pytest.mark.parametrize("name", TRANSFORMS)
def test_a_sample_at_the_threshold_does_not_exceed_it(name):
    transform = fit_transform(name, VALUES)
    estimate = Estimate(transform, transform.forward(VALUES), np.zeros(len(VALUES)))
    for threshold in VALUES:
        assert_array_equal(estimate.probability_above(threshold), threshold < VALUES)
