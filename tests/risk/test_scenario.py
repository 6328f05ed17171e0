import numpy as np
import pytest

from spatialrisk.errors import InputError
from spatialrisk.risk import assess, make_scenario
from spatialrisk.standards import load_standard

STANDARD = load_standard()


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"FOM": 12}, 'Did you mean "fom"'),
        ({"Lgw": -3}, "Lgw .* is -3"),
        ({"Lgw": 3}, "depth to groundwater Lgw, in cm"),
        ({"Lgw": np.array([300, -1, np.nan])}, "in 1 of 3 cells"),
        ({"Lgw": float("nan")}, "impossible"),
        ({"Lgw": "deep"}, "Write a number"),
        ({"Lgw": True}, "Write a number"),
        ({"Lgw": np.full(2, 300), "fom": np.ones(3)}, "differ in shape"),
        ({"Pws": 20}, "water content .* porosity"),
        ({"rho_b": 2.7}, "particle density"),
        ({"EFa": 400}, "at most 366"),
        ({"EFOa": 200}, "EFIa . EFOa"),
        ({"dP": 40, "eta": 0.5}, "crack width"),
        ({"porosity": "soils"}, 'Did you mean "soil"'),
        ({"hv": 100}, "Lgw - hcap"),
    ],
)
def test_impossible_parameters_are_refused_by_name(parameters, message):
    with pytest.raises(InputError, match=message):
        make_scenario(STANDARD, parameters=parameters)


def test_unknown_choices_are_refused():
    with pytest.raises(InputError, match='Did you mean "nonsensitive"'):
        make_scenario(STANDARD, "non-sensitive")
    with pytest.raises(InputError, match='Did you mean "dust"'):
        make_scenario(STANDARD, exclude_pathways=["dusts"])
    with pytest.raises(InputError, match="plays no part"):
        make_scenario(STANDARD, "nonsensitive", {"BWc": 15})


def test_the_users_saf_also_covers_volatile_substances():
    toluene = STANDARD.require("toluene")
    default, whole = (
        assess(toluene, "soil", make_scenario(STANDARD, parameters=given)).control
        for given in ({}, {"SAF": 1})
    )
    assert default / whole == pytest.approx(0.33)  # DB33 table B.1


def test_the_parameter_table_says_what_the_user_set():
    scenario = make_scenario(STANDARD, parameters={"fom": 12})
    rows = {row.symbol: (row.value, row.source) for row in scenario.parameter_table()}
    assert rows["fom"] == (12, "user")
    assert rows["BWa"] == (61.8, "HJ 25.3-2019 table G.1")
