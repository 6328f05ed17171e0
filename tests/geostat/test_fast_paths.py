"""Grids and crowds of points take shorter ways to the same answers. The samples are synthetic."""

import pickle
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from threadpoolctl import threadpool_info

from spatialrisk.errors import InputError
from spatialrisk.geostat import (
    KrigingOptions,
    LayerSamples,
    Variogram,
    fit_layers,
    fit_surface,
    forms,
)
from spatialrisk.geostat.kriging import MovingKriging
from spatialrisk.geostat.lapack import one_blas_thread
from spatialrisk.geostat.variogram import MODELS

ORIGIN = np.array([512_000.0, 4_310_000.0])
EXPONENTIAL = Variogram("exponential", 0.05, 1, 200)


def samples(count, seed=0):
    random = np.random.default_rng(seed)
    points = random.uniform(0, 500, (count, 2))
    points[:3] = [[200, 200], [210, 231], [250, 204]]  # On cells.
    return ORIGIN + points, 5 + np.sin(points / 60).sum(axis=1) + random.normal(0, 0.2, count)


def grid(columns, rows, cell=1.0, corner=200):
    axes = np.meshgrid(np.arange(columns), np.arange(rows))
    return ORIGIN + corner + cell * np.stack(axes, axis=-1).reshape(-1, 2)


def assert_same(first, second, rows=slice(None)):
    assert_allclose(first.centre[rows], second.centre, rtol=0, atol=1e-8)
    assert_allclose(first.spread[rows] ** 2, second.spread**2, rtol=0, atol=1e-8)


def assert_matches_pykrige(points, values, cells, **settings):
    options = KrigingOptions(**settings)
    rows = slice(None, None, 10)
    reference = fit_surface(points, values, replace(options, engine="pykrige")).predict(cells[rows])
    assert_same(fit_surface(points, values, options).predict(cells), reference, rows)


@pytest.fixture
def interpolated(monkeypatch):
    """Whether each patch that was tried was interpolated."""
    outcomes, patch = [], forms.Forms._patch

    def watched(*arguments):
        sums = patch(*arguments)
        outcomes.append(sums is not None)
        return sums

    monkeypatch.setattr(forms.Forms, "_patch", watched)
    return outcomes


@pytest.mark.parametrize("ratio", [1, 0.4])
@pytest.mark.parametrize("model", MODELS)
def test_patches_of_a_grid_match_pykrige(model, ratio, interpolated):
    variogram = Variogram(model, 0.02, 1, 250, azimuth=25, ratio=ratio)
    assert_matches_pykrige(*samples(150), grid(131, 61), variogram=variogram)
    assert interpolated and all(interpolated)


def test_a_clipped_shuffled_grid_with_repeats_matches_pykrige(interpolated):
    cells = grid(90, 90, cell=0.3)
    cells = cells[np.linalg.norm(cells - cells.mean(axis=0), axis=1) < 13]
    cells = np.random.default_rng(0).permutation(np.vstack([cells, cells[:500]]))
    assert_matches_pykrige(*samples(150), cells, variogram=EXPONENTIAL)
    assert any(interpolated)


def test_a_patch_that_fails_its_check_is_summed_directly(monkeypatch, interpolated):
    monkeypatch.setattr(forms, "NEAR", 0.0)
    assert_matches_pykrige(*samples(150), grid(60, 60), variogram=EXPONENTIAL)
    assert interpolated == [False]


@pytest.mark.parametrize("neighbours", [None, 16])
@pytest.mark.parametrize("method", ["universal", "3d"])
def test_a_grid_equals_its_cells_asked_for_a_few_at_a_time(method, neighbours):
    options = KrigingOptions(
        variogram=EXPONENTIAL, method=method, vertical_ratio=0.02, neighbours=neighbours
    )
    if method == "3d":
        surface = fit_layers([LayerSamples(*samples(60, at), at) for at in (1, 2)], options)[0]
    else:
        surface = fit_surface(*samples(120), options)
    cells, rows = grid(70, 70), slice(None, None, 23)
    assert_same(surface.predict(cells), surface.predict(cells[rows]), rows)


@pytest.mark.parametrize(("neighbours", "cell"), [(2, 1), (12, 0.01), (32, 3), (32, 40), (299, 1)])
@pytest.mark.parametrize("model", MODELS)
def test_clusters_match_pykrige(model, neighbours, cell):
    variogram = Variogram(model, 0.02, 1, 150, azimuth=70, ratio=0.6)
    cells = grid(23, 13, cell)
    assert_matches_pykrige(*samples(300), cells, variogram=variogram, neighbours=neighbours)


def test_clusters_leave_no_ordinary_cell_to_be_solved_alone(monkeypatch):
    surface = fit_surface(*samples(300), KrigingOptions(variogram=EXPONENTIAL, neighbours=32))
    monkeypatch.delattr(MovingKriging, "_solve")
    assert np.isfinite(surface.predict(grid(60, 60, cell=3)).centre).all()


def test_ties_among_samples_on_a_grid_are_broken_alike_in_every_request():
    points = grid(12, 12, cell=10)
    values = np.random.default_rng(0).uniform(1, 9, len(points))
    surface = fit_surface(points, values, KrigingOptions(variogram=EXPONENTIAL, neighbours=10))
    cells, rows = grid(45, 45, cell=2.5), slice(None, None, 11)
    assert_same(surface.predict(cells), surface.predict(cells[rows]), rows)


@pytest.mark.parametrize("neighbours", [None, 20])
def test_a_nearly_singular_model_still_has_weights_that_sum_to_one(neighbours):
    options = KrigingOptions(variogram=Variogram("gaussian", 0, 1, 3000), neighbours=neighbours)
    estimate = fit_surface(samples(100)[0], np.full(100, 3.0), options).predict(grid(50, 50))
    assert_allclose(estimate.centre, 3.0, atol=1e-6)
    assert np.isfinite(estimate.spread).all()


@pytest.mark.parametrize("settings", [{}, {"neighbours": 8}, {"method": "universal"}])
def test_threads_and_pickling_change_no_bit(settings):
    cells = grid(330, 300)
    with ThreadPoolExecutor(2) as pool:
        surface = fit_surface(*samples(200), KrigingOptions(variogram=EXPONENTIAL, **settings))
        alone, packed = surface.predict(cells), pickle.dumps(surface)
        others = [*pool.map(pickle.loads(packed).predict, [cells] * 2), surface.predict(cells, 2)]
    assert len(packed) < 200**2  # An eighth of the factor alone.
    for other in others:
        assert_array_equal([other.centre, other.spread], [alone.centre, alone.spread])


@pytest.mark.parametrize("settings", [{"method": "idw"}, {"method": "indicator", "threshold": 5}])
def test_a_request_cut_into_pieces_keeps_its_order(settings):
    surface = fit_surface(*samples(20), KrigingOptions(variogram=EXPONENTIAL, **settings))
    cells, rows = grid(400, 300), slice(None, None, 97)
    whole, few = surface.predict(cells, threads=2), surface.predict(cells[rows])
    assert_allclose(whole.median()[rows], few.median())
    assert_allclose(whole.probability_above(5)[rows], few.probability_above(5), atol=1e-12)


def test_blas_has_one_thread_until_the_last_caller_leaves_and_then_its_own_setting():
    def threads():
        return [one["num_threads"] for one in threadpool_info() if one["user_api"] == "blas"]

    before = threads()
    with ThreadPoolExecutor(1) as other:
        with one_blas_thread:
            other.submit(one_blas_thread.__enter__).result()
        during = threads()
        other.submit(one_blas_thread.__exit__).result()
    assert 1 in during and threads() == before


@pytest.mark.parametrize("shape", [(1, 2000), (2000, 1), (0, 0)])
@pytest.mark.parametrize("neighbours", [None, 8])
def test_a_single_row_or_column_or_no_cell_is_answered(shape, neighbours):
    settings = {"variogram": EXPONENTIAL, "neighbours": neighbours}
    assert_matches_pykrige(*samples(100), grid(*shape, cell=0.1), **settings)


def test_no_threads_is_refused():
    with pytest.raises(InputError, match="threads cannot be 0"):
        fit_surface([[0, 0]], [1]).predict([[1, 1]], threads=0)
