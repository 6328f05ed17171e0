"""Layers in place, parameters that vary by cell, and what holds under every standard."""

import pickle

import numpy as np
import pytest

from spatialrisk.errors import InputError
from spatialrisk.risk import assess, derive_target, make_scenario, target_values
from spatialrisk.standards import load_standard, standard_names

STANDARD = load_standard()
BENZENE, SCENARIO = STANDARD.require("benzene"), make_scenario(STANDARD)
MEDIA = ("soil", "groundwater", "soil_gas", "flux")
EVERY_LAND = [(name, use) for name in standard_names() for use in load_standard(name).land_uses]


@pytest.mark.parametrize(("name", "land_use"), EVERY_LAND)
def test_every_control_value_has_exactly_the_acceptable_risk(name, land_use):
    scenario = pickle.loads(pickle.dumps(make_scenario(load_standard(name), land_use)))
    substances = scenario.standard.substances.values()
    results = [assess(one, medium, scenario) for one in substances for medium in MEDIA]
    results = [result for result in results if result.pathways]
    assert len(results) > 200
    for result in results:
        risk = result.cancer_risk(result.control) or 0
        assert max(risk / 1e-6, result.hazard_quotient(result.control) or 0) == pytest.approx(1)


@pytest.mark.parametrize(("name", "land_use"), EVERY_LAND)
def test_each_cell_has_the_target_of_its_own_parameters(name, land_use):
    standard = load_standard(name)
    cells = {"fom": [2, 400], "Lgw": [80, 900], "W": [900, 9000], "AHQ": [0.1, 20]}
    arrays = make_scenario(standard, land_use, {k: np.array(v) for k, v in cells.items()})
    for cell in (0, 1):
        single = make_scenario(standard, land_use, {k: v[cell] for k, v in cells.items()})
        for substance in map(standard.require, ("toluene", "benzene")):
            for medium in MEDIA:
                for protect in (False, True):
                    found = target_values(substance, medium, arrays, protect_groundwater=protect)
                    expected = derive_target(substance, medium, single, None, None, protect)
                    assert np.broadcast_to(found, 2)[cell] == pytest.approx(expected.target)


def test_a_cell_without_parameters_has_no_target():
    scenario = make_scenario(STANDARD, parameters={"fom": np.array([15, np.nan])})
    found = target_values(BENZENE, "soil", scenario, background=0.1)
    assert found == pytest.approx([1, np.nan], nan_ok=True)  # GB 36600's screening value


def test_protecting_groundwater_goes_below_the_screening_value_but_not_the_background():
    partition = (0.3 + 146 * 15 / 1700 * 1.5 + 0.227 * (1 - 1.5 / 2.65 - 0.3)) / 1.5
    leaching = 1 / (partition * (1 + 2500 * 200 / (30 * 4000)))  # the guide's F.30 and F.31
    found = derive_target(BENZENE, "soil", SCENARIO, protect_groundwater=True)
    assert (found.target, found.basis) == (pytest.approx(0.01 / leaching), "groundwater")
    assert found.saturation == pytest.approx(1790 * partition)
    assert derive_target(BENZENE, "soil", SCENARIO, None, 0.5, True).basis == "background"


@pytest.mark.parametrize(
    ("medium", "word"), [("soil", "saturation"), ("groundwater", "solubility")]
)
def test_a_control_value_that_cannot_dissolve_is_flagged(medium, word):
    assert word in assess(STANDARD.require("anthracene"), medium, SCENARIO).warnings[-1].en
    assert assess(BENZENE, medium, SCENARIO).warnings == ()


def test_a_deep_layer_gives_vapour_from_its_own_depth():
    vapours = ("subsurface_vapour_outdoor", "subsurface_vapour_indoor")
    others = [name for name in STANDARD.pathways if name not in vapours]
    same = make_scenario(STANDARD, parameters={"Ls": 150, "dsub": 200}, exclude_pathways=others)
    found = assess(BENZENE, "soil", SCENARIO.in_place(1.5, 3.5))
    assert found.control == assess(BENZENE, "soil", same).control


def test_the_surface_layer_keeps_contact_and_indoor_vapour():
    layer = SCENARIO.in_place(0, 0.2)
    names = [pathway.name for pathway in assess(BENZENE, "soil", layer).pathways]
    assert names == ["soil_ingestion", "dust", "surface_vapour_outdoor", "subsurface_vapour_indoor"]
    assert layer.values["d"] == 20
    with pytest.raises(InputError, match="impossible"):
        SCENARIO.in_place(-1, 2)


@pytest.mark.parametrize("name", ["arsenic", "lead"])
def test_buried_metal_has_no_risk_and_no_warning(name):
    layer = make_scenario(STANDARD, "nonsensitive").in_place(1, 2)
    result = assess(STANDARD.require(name), "soil", layer)
    assert (result.cancer_factor, result.hazard_factor, result.lead) == (None, None, None)
    assert result.warnings == ()


def test_inputs_are_the_parameters_that_were_read():
    inputs = assess(STANDARD.require("copper"), "soil", SCENARIO).inputs
    assert set(inputs) == {"OSIRc", "EFc", "EDc", "BWc", "ABSo", "ATnc", "SAF", "AHQ"}  # eqs. 2, 47
