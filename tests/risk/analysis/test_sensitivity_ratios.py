"""Expected ratios follow from the form of the equations: risk ∝ P gives 1, and ∝ 1/P gives
-1/(1 + change)."""

import numpy as np
import pytest

from spatialrisk import InputError, assess, load_standard, make_scenario, sensitivity_ratios
from spatialrisk.standards import standard_names

STANDARD = load_standard()


def ratios(name, medium="soil", standard=STANDARD, **choices):
    rows = sensitivity_ratios(standard.require(name), medium, make_scenario(standard, **choices))
    return {row.symbol: row for row in rows if row.decisive}


def test_proportional_and_inverse_parameters():
    found = ratios("arsenic", "groundwater", land_use="nonsensitive")
    assert found["GWCRa"].ratios == pytest.approx([1, 1, 1, 1])
    assert found["BWa"].ratios == pytest.approx([-1 / 0.5, -1 / 0.95, -1 / 1.05, -1 / 1.5])
    assert set(found) == {"GWCRa", "BWa", "EDa", "EFa", "ATca"}


def test_an_impossible_change_has_no_ratio():
    days = ratios("arsenic", "groundwater")["EFa"]  # 350 days a year, and 5% more is 367.5
    assert (days.plus_5, days.plus_50) == (None, None)
    assert days.minus_5 > 0
    water = ratios("benzene")["Pws"]  # 1.5 × 0.3 is more than the porosity, 0.434
    assert water.plus_50 is None
    assert water.plus_5 < 0


def test_the_decisive_quantity_is_the_one_that_sets_the_control_value():
    assert {row.quantity for row in ratios("arsenic").values()} == {"cancer_risk"}
    assert {row.quantity for row in ratios("copper").values()} == {"hazard_quotient"}


@pytest.mark.parametrize("name", standard_names())
def test_all_changes_at_once_equal_one_at_a_time(name):
    standard = load_standard(name)
    benzene = standard.require("benzene")
    before = assess(benzene, "groundwater", make_scenario(standard)).cancer_factor
    found = ratios("benzene", "groundwater", standard)
    assert len(found) > 10
    for symbol, row in found.items():
        scenario = make_scenario(standard, parameters={symbol: 0.95 * row.value})
        after = assess(benzene, "groundwater", scenario).cancer_factor
        assert row.minus_5 == pytest.approx((after / before - 1) / -0.05, abs=1e-9)


def test_lead_follows_its_control_value():
    found = ratios("lead", standard=load_standard("db50-725-2016"), land_use="nonsensitive")
    assert (found["BKSF"].quantity, found["BKSF"].minus_50) == ("control", pytest.approx(-2))


def test_without_a_risk_there_are_no_ratios():
    assert ratios("lead") == {}


def test_a_raster_of_parameters_is_refused():
    with pytest.raises(InputError, match="fom varies"):
        ratios("benzene", parameters={"fom": np.array([10.0, 20.0])})
