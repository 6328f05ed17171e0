import numpy as np
import pytest
from scipy.stats import lognorm

from spatialrisk.errors import InputError
from spatialrisk.risk import assess, derive_target, make_scenario
from spatialrisk.standards import load_standard


def case(name="hj25.3-2019", land_use="nonsensitive", **parameters):
    standard = load_standard(name)
    return standard.require("lead"), "soil", make_scenario(standard, land_use, parameters)


def test_us_epas_three_published_values_are_reproduced():
    given = {"GSD": np.array([2.1, 2.3, 1.8]), "PbB0": np.array([1.5, 1.7, 1.0]), "EFs": 219}
    lead = assess(*case(**given)).lead
    assert lead.control == pytest.approx([1235, 780, 2240], rel=1e-3)
    assert lead.probability(lead.control) == pytest.approx(0.05)


def test_chongqing_takes_the_model_with_table_e7():
    result, slope = assess(*case("db50-725-2016")), 0.4 * 0.05 * 0.12 * 250 / 365
    assert result.control == pytest.approx((10 / (0.9 * 1.4**1.645) - 5.37) / slope, rel=1e-3)
    assert result.lead.blood_lead(1000) == pytest.approx(5.37 + 1000 * slope)
    foetal = lognorm(np.log(1.4), scale=0.9 * (5.37 + 1000 * slope))
    assert result.lead.probability(1000) == pytest.approx(foetal.sf(10))


def test_elsewhere_the_model_decides_only_when_asked():
    given = {"GSD": 2.1, "PbB0": 1.5, "EFs": 219}
    default, asked = (derive_target(*case(**given, lead_model=m)) for m in ("screening", "adult"))
    assert (default.control, default.target) == (None, 800)  # GB 36600
    assert (asked.target, asked.basis) == (pytest.approx(1235, rel=1e-3), "control")


@pytest.mark.parametrize("land_use", ["sensitive", "park"])
def test_children_get_no_adult_model(land_use):
    where = case("db50-725-2016", land_use)
    result = assess(*where)
    assert result.lead is None and "IEUBK" in result.warnings[0].en
    assert derive_target(*where).target == 400  # GB 36600


def test_a_baseline_above_the_goal_leaves_no_room():
    result = assess(*case("db50-725-2016", PbB0=9))
    assert result.control == 0 and "PbB0" in result.warnings[0].en
    with pytest.raises(InputError, match="above 1"):
        case(GSD=1)
