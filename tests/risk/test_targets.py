import numpy as np
import pytest

from spatialrisk.errors import InputError
from spatialrisk.risk import derive_target, make_scenario
from spatialrisk.standards import load_standard

STANDARD = load_standard(substances={"tracer": {}})


# Limits are those of GB 36600 and GB/T 14848; copper's control value is 2002 at SAF 0.5.
@pytest.mark.parametrize(
    ("name", "medium", "settings", "given", "target", "basis"),
    [
        ("arsenic", "soil", {}, {}, 20, "screening"),
        ("arsenic", "soil", {}, {"background": 40}, 40, "background"),
        ("arsenic", "soil", {}, {"own": 5, "background": 40}, 5, "user"),
        ("lead", "soil", {}, {}, 400, "screening"),
        ("lead", "soil", {"land_use": "nonsensitive"}, {}, 800, "screening"),
        ("copper", "soil", {"parameters": {"SAF": 1}}, {}, 4004, "control"),
        ("copper", "soil", {"parameters": {"AHQ": 10}}, {}, 8000, "intervention"),
        ("benzene", "groundwater", {}, {}, 0.01, "screening"),
        ("arsenic", "groundwater", {"drinking_water": False}, {}, 0.05, "screening"),
        ("benzene", "soil_gas", {}, {"own": 2}, 2, "user"),
        ("benzene", "surface_water", {}, {"background": 1}, None, None),
        ("tracer", "soil", {}, {}, None, None),
    ],
)
def test_the_target_names_what_decided_it(name, medium, settings, given, target, basis):
    scenario = make_scenario(STANDARD, **settings)
    found = derive_target(STANDARD.require(name), medium, scenario, **given)
    assert (found.target, found.basis) == (target and pytest.approx(target, rel=1e-3), basis)


@pytest.mark.parametrize(
    ("medium", "parameters", "given", "message"),
    [
        ("soils", {}, {}, 'Did you mean "soil"'),
        ("soil", {}, {"own": 0}, "above 0"),
        ("soil", {}, {"background": -1}, "0 or more"),
        ("soil", {"fom": np.array([5, 9])}, {}, "cell to cell"),
    ],
)
def test_bad_input_is_refused(medium, parameters, given, message):
    scenario = make_scenario(STANDARD, parameters=parameters)
    with pytest.raises(InputError, match=message):
        derive_target(STANDARD.require("benzene"), medium, scenario, **given)
