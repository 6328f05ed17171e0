"""Apart from the harbour's published cadmium values, all toxicity values here are synthetic."""

import pickle
import subprocess
import sys

import numpy as np
import pytest
from pydantic import TypeAdapter
from scipy import stats

from spatialrisk import InputError, derive_criteria
from spatialrisk.bundled import bundled
from spatialrisk.ecology import Criterion, Method, Toxicity, combined_fraction, derive_criterion
from spatialrisk.ecology.distributions import fit_distribution

CADMIUM = bundled("sample_sites") / "harbour" / "toxicity.csv"
OTHERS = [Toxicity("", f"other {n}", 10 ** (1 + n / 5)) for n in range(10)]


def derive(*tests, duration="chronic", **method):
    return derive_criterion([*tests, *OTHERS], None, duration, "µg/L", Method(**method))


def fish(value, **details):
    return Toxicity("", "fish", value, **details)


def value_of(criterion, name="fish"):
    return next(one.value for one in criterion.species if one.species == name)


@pytest.mark.parametrize(
    ("index", "model", "rmse", "limit", "hazards"),
    [
        (0, "normal", 0.0316, 27.4, [54.87, 114.3, 390.5, 1529, 5991, 20488, 42796]),
        (1, "logistic", 0.0512, 2.32, [6.957, 14.11, 39.90, 112.8, 319.0, 902.1, 1829]),
    ],
)
def test_the_published_cadmium_case_tables_13_to_17(index, model, rmse, limit, hazards):
    found = derive_criteria(CADMIUM)[index]
    assert (found.substance, found.model, found.unit) == ("cadmium", model, "µg/L")
    assert [h.concentration for h in found.hazards] == pytest.approx(hazards, rel=0.01)
    assert (found.fit.rmse, found.criterion) == pytest.approx((rmse, limit), rel=0.01)
    assert found.criterion_mg_l == pytest.approx(limit / 1000, rel=0.01)
    at = np.array([0, hazards[0], hazards[3], np.nan]) / 1000
    with np.errstate(all="raise"):
        fractions = found.affected_fraction(at)
    assert fractions == pytest.approx([0, 0.05, 0.5, np.nan], rel=0.01, nan_ok=True)


@pytest.mark.field_data
@pytest.mark.parametrize(
    ("name", "unit", "count", "hc5"), [("Boron", "mg/L", 28, 1.6812), ("Cd", "ug/L", 36, 0.039738)]
)
def test_maximum_likelihood_matches_the_reference_hc5_of_ccme_data(
    field_data, name, unit, count, hc5
):
    (found,) = derive_criteria(
        field_data / "ccme_toxicity.csv",
        substance=name,
        unit=unit,
        duration="chronic",
        model="normal",
        estimator="mle",
    )
    assert (len(found.species), found.hc5) == (count, pytest.approx(hc5, rel=1e-4))


@pytest.mark.parametrize("outlier", [2, 14])
def test_maximum_likelihood_matches_scipy(outlier):
    logs = np.sort([*np.random.default_rng(1).normal(size=12), outlier])
    for model, family in (("normal", stats.norm), ("logistic", stats.logistic)):
        fit = fit_distribution(logs, model, "mle")
        assert (fit.location, fit.scale) == pytest.approx(family.fit(logs), rel=1e-5)


def test_the_bootstrap_is_seeded_and_matches_the_normal_sampling_distribution():
    found = derive(model="normal", bootstrap=20_000)
    assert found.interval == derive(model="normal", bootstrap=20_000).interval
    assert found.interval != derive(model="normal", bootstrap=20_000, seed=2).interval
    # A sample's mean is normal, and its standard deviation is an independent chi.
    deviations = stats.chi.ppf((np.arange(2000) + 0.5) / 2000, 9) / 3
    ends = np.log10([found.interval.lower, found.interval.upper])
    reduced = (ends[:, None] - found.fit.location) / found.fit.scale
    below = stats.norm.cdf((reduced + 1.644854 * deviations) * 10**0.5).mean(axis=1)
    assert below == pytest.approx([0.025, 0.975], abs=0.004)


@pytest.mark.parametrize(
    ("tests", "value", "used"),
    [
        ([fish(4), fish(16)], 8, [1, 1]),
        ([fish(4, effect="growth"), fish(16, effect="survival")], 4, [1, 0]),
        ([fish(4, endpoint="NOEC"), fish(16, endpoint="EC10")], 16, [0, 1]),
        ([fish(4, endpoint="NOEC"), fish(16, endpoint="LOEC")], 8, [1, 1]),
        ([fish(4, endpoint="NOEC", study="a"), fish(16, endpoint="LOEC", study="b")], 4, [1, 0]),
        (
            [fish(4, endpoint="NOEC"), fish(16, endpoint="LOEC"), fish(2, endpoint="MATC")],
            4,
            [1] * 3,
        ),
        ([fish(4, life_stage="larva"), fish(16, life_stage="adult")], 4, [1, 0]),
        ([fish(4, life_stage="larva"), fish(6.25, life_stage="adult")], 5, [1, 1]),
        ([fish(4, life_stage="larva"), fish(16, life_stage="full life cycle")], 16, [0, 1]),
        ([fish(4, exposure="static"), fish(16, exposure="flow-through")], 16, [0, 1]),
        ([fish(4, measured=False), fish(16, measured=True)], 16, [0, 1]),
        ([fish(4, censored=True), fish(None), fish(1, excluded=True), fish(16)], 16, [0, 0, 0, 1]),
    ],
)
def test_the_guidelines_preferences_decide_a_species_value(tests, value, used):
    found = derive(*tests)
    assert value_of(found) == pytest.approx(value)
    assert [row.used for row in found.rows[: len(tests)]] == used
    assert all(row.used == (row.reason is None) for row in found.rows)


def test_acute_lc50_and_ec50_are_equal_and_a_noec_does_not_count():
    tests = fish(4, endpoint="LC50"), fish(16, endpoint="EC50"), fish(1, endpoint="NOEC")
    assert value_of(derive(*tests, duration="acute")) == pytest.approx(8)


def test_values_tenfold_apart_are_flagged():
    assert "tenfold apart in fish" in derive(fish(1), fish(11)).warnings[0].en


def test_an_important_species_caps_the_criterion():
    found = derive(fish(0.001, important=True))
    assert (found.criterion, found.limited_by) == (0.001, "fish")
    assert derive(fish(0.001)).criterion > 0.001


@pytest.mark.parametrize(("count", "factor"), [(20, 3), (21, 2)])
def test_the_assessment_factor_falls_above_twenty_species(count, factor):
    found = derive(*(Toxicity("", f"more {n}", 20.0 + n) for n in range(count - 10)))
    assert found.criterion == pytest.approx(found.hc5 / factor)


def test_too_few_families_and_a_poor_fit_are_warned_of():
    tests = [
        Toxicity("", str(n), 1000 ** (n % 2) + n / 100, family="one", trophic_level=str(n % 3))
        for n in range(40)
    ]
    families, fit = derive_criterion(tests, None, "acute", "mg/L", Method()).warnings
    assert "not the 5 required" in families.en
    assert "Kolmogorov-Smirnov" in fit.en


def test_equal_values_are_refused():
    tests = [Toxicity("", str(n), 3.0) for n in range(10)]
    with pytest.raises(InputError, match="same value"):
        derive_criterion(tests, None, "acute", "mg/L", Method())


def test_the_published_salinity_regression_is_not_significant_and_not_applied():
    # Lates calcarifer in the cadmium case, tables 10 to 12.
    tests = [fish(value, salinity=s) for value, s in ((1990, 5), (14200, 15), (19000, 30))]
    found = derive(*tests, duration="acute")
    (test,) = found.corrections
    assert (test.slope, test.r_squared, test.p) == pytest.approx((1.307, 0.9264, 0.175), rel=0.003)
    assert test.reference is None
    assert value_of(found) == pytest.approx(8127, rel=0.001)


@pytest.mark.parametrize(
    ("condition", "law"),
    [
        ("salinity", lambda level: level**1.5),
        ("temperature", lambda level: 10 ** (-0.1 * level)),
        ("ph", lambda level: 10 ** (0.3 * level)),
    ],
)
def test_a_known_dependence_is_corrected_to_the_sites_water(condition, law):
    tests = [
        Toxicity("", name, size * law(level), **{condition: level})
        for name, size in (("fish", 2), ("crab", 30))
        for level in (5, 6, 8, 9)
    ]
    assert value_of(derive(*tests, references={condition: 8.5})) == pytest.approx(2 * law(8.5))
    assert value_of(derive(*tests), "crab") == pytest.approx(30 * law(7))


def test_species_that_respond_in_opposite_ways_are_not_corrected():
    tests = [
        Toxicity("", name, level**power, salinity=level)
        for name, power in (("fish", 3), ("crab", -0.2))
        for level in (5, 10, 15, 20, 25, 30)
    ]
    found = derive(*tests)
    assert found.corrections[0].p < 0.05
    assert all(row.corrected is None for row in found.rows)


def test_responses_add_as_independent_chances():
    assert combined_fraction([[0, 0.5, 1], [0.1, 0.5, 0.3]]) == pytest.approx([0.1, 0.75, 1])


def test_a_criterion_survives_json_and_pickle():
    found = derive(fish(4), fish(None), bootstrap=100)
    adapter = TypeAdapter(Criterion)
    assert adapter.validate_json(adapter.dump_json(found)) == found
    assert pickle.loads(pickle.dumps(found)) == found


def test_importing_loads_neither_scipy_nor_matplotlib():
    code = "import sys, spatialrisk.ecology; print({'scipy', 'matplotlib'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
