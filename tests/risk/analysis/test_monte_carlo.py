"""Expected percentiles are SciPy's quantiles: drinking water's risk is proportional to GWCRa."""

import math

import pytest
from scipy import stats

from spatialrisk import (
    Distribution,
    InputError,
    draw_parameters,
    load_standard,
    make_scenario,
    percentiles,
)

STANDARD = load_standard()
SCENARIO = make_scenario(STANDARD, "nonsensitive", {"GWCRa": 1.0})
ARSENIC = STANDARD.require("arsenic")


@pytest.mark.parametrize(
    ("given", "truth"),
    [
        (Distribution("normal", mean=1, sd=0.1), stats.norm(1, 0.1)),
        (Distribution("lognormal", median=1.2, gsd=1.5), stats.lognorm(math.log(1.5), scale=1.2)),
        (
            Distribution("lognormal", mean=math.exp(0.125), sd=stats.lognorm(0.5).std()),
            stats.lognorm(0.5),
        ),
        (Distribution("uniform", low=0.5, high=2), stats.uniform(0.5, 1.5)),
        (Distribution("triangular", low=0.5, mode=1, high=2.5), stats.triang(0.25, 0.5, 2)),
    ],
)
def test_percentiles_are_those_of_the_distribution(given, truth):
    draws = draw_parameters(SCENARIO, {"GWCRa": given}, 50_000)
    at = percentiles(ARSENIC, "groundwater", draws)[0].fixed
    control, risk, _ = percentiles(ARSENIC, "groundwater", draws, at)
    expected = truth.ppf([0.05, 0.25, 0.5, 0.75, 0.95])
    found = [risk.p5, risk.p25, risk.p50, risk.p75, risk.p95]
    assert found == pytest.approx(1e-6 * expected, rel=0.015)
    assert control.p5 == pytest.approx(at / expected[-1], rel=0.015)
    assert risk.unacceptable == pytest.approx(truth.sf(1), abs=0.01)


def test_the_seed_decides_and_each_parameter_has_its_own_stream():
    weight = {"BWa": Distribution("uniform", low=50, high=80)}
    more = {"EDa": Distribution("uniform", low=5, high=30), **weight}
    first = draw_parameters(SCENARIO, weight).values["BWa"]
    assert (draw_parameters(SCENARIO, more).values["BWa"] == first).all()
    assert (draw_parameters(SCENARIO, weight, seed=2).values["BWa"] != first).all()


def test_impossible_draws_are_left_out_and_counted():
    wettest = (1 - 1.5 / 2.65) / 1.5
    given = {"Pws": Distribution("uniform", low=wettest - 0.15, high=wettest + 0.05)}
    draws = draw_parameters(SCENARIO, given, 1000)
    assert draws.count == pytest.approx(750, abs=45)
    assert draws.values["Pws"].max() <= wettest
    assert f"{1000 - draws.count} of 1,000 draws had impossible values of Pws" in str(
        draws.warnings[0]
    )


def test_with_no_possible_draw_there_are_no_percentiles():
    draws = draw_parameters(SCENARIO, {"EFa": Distribution("uniform", low=400, high=500)}, 100)
    assert percentiles(ARSENIC, "groundwater", draws, 1.0) == ()
    assert "Too few draws" in draws.warnings[1].en


@pytest.mark.parametrize(
    ("name", "values", "message"),
    [
        ("norml", {}, 'Did you mean "normal"'),
        ("normal", {"mean": 1}, "Give mean, sd"),
        ("normal", {"mean": 1, "sd": 0}, "above 0"),
        ("lognormal", {"median": 1, "gsd": 0.5}, "above 1"),
        ("uniform", {"low": 2, "high": 1}, "above 2"),
        ("triangular", {"low": 1, "mode": 3, "high": 2}, "from low to high"),
    ],
)
def test_a_bad_distribution_is_refused(name, values, message):
    with pytest.raises(InputError, match=message):
        Distribution(name, **values)


def test_an_unknown_symbol_is_refused():
    with pytest.raises(InputError, match='Did you mean "BWa"'):
        draw_parameters(SCENARIO, {"bwa": Distribution("normal", mean=60, sd=5)})
