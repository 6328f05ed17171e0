"""Expected values follow the printed equations of the remediation target guide, annexes B to D."""

from math import log, pi, sqrt

import numpy as np
import pytest

from spatialrisk.errors import InputError
from spatialrisk.risk import assess, derive_target, make_scenario, paired_soil_target
from spatialrisk.standards import load_standard

STANDARD = load_standard()
BENZENE = STANDARD.require("benzene")
POROSITY = 1 - 1.5 / 2.65
LIFETIME = (6 * 350 + 24 * 350) / 27740


def assessed(medium, **parameters):
    return assess(BENZENE, medium, make_scenario(STANDARD, parameters=parameters))


def diffusion(air, water):
    return (0.0895 * air**3.33 + 1.03e-5 / 0.227 * water**3.33) / (air + water) ** 2


def test_soil_gas_follows_equations_b2_and_b4():
    soil, crack = diffusion(POROSITY - 0.3, 0.3), diffusion(0.26, 0.12)
    outdoor = 1 / (1 + 200 * 200 * 50 / (soil * 4000))
    ratio = soil / 50 / (12 / 86400 * 220)
    indoor = ratio / (1 + ratio + soil / 50 / (crack / 35 * 0.0005))
    air, result = 0.25 * outdoor + 0.75 * indoor, assessed("soil_gas")
    assert result.cancer_risk(2) == pytest.approx(
        2 * air * LIFETIME * 7.8e-6 * 1e3, rel=1e-10, abs=0
    )
    assert result.hazard_quotient(2) == pytest.approx(2 * air * 6 * 350 / (0.03 * 2190))
    target = derive_target(BENZENE, "soil_gas", make_scenario(STANDARD))
    assert target.target == pytest.approx(1e-6 / (air * LIFETIME * 7.8e-3))
    assert (target.basis, target.unit) == ("control", "mg/m³")


def test_flux_and_its_paired_soil_target_follow_equations_b5_to_b10():
    air = 0.25 * 100 * 1e-5 * 4000 / (200 * 200) + 0.75 * 100 * 1e-5 / (220 * 12 / 86400)
    risk, result = air * LIFETIME * 7.8e-3, assessed("flux")
    assert result.cancer_risk(1e-5) == pytest.approx(risk)
    paired = paired_soil_target(np.array([30, 30, 0]), np.array([1e-5, 0, 1e-5]), result)
    assert paired == pytest.approx([30 / risk * 1e-6, np.nan, np.nan], nan_ok=True)
    with pytest.raises(InputError, match="soil_gas or flux"):
        paired_soil_target(1, 1, assessed("soil"))


def test_a_vanishing_pressure_gives_diffusion_alone():
    assert assessed("soil_gas", dP=1e-9).control == pytest.approx(assessed("soil_gas").control)


def test_permeability_follows_equations_b24_to_b30():
    wet = (0.3 - 0.05) / (POROSITY - 0.05)
    permeability = 1e-3 * 0.01307 / 980.665 * sqrt(1 - wet) * (1 - wet ** (1 / 0.4)) ** 0.8
    flow = 2 * pi * 40 * permeability * 3400 / (1.81e-4 * log(2 * 35 * 3400 / (700000 * 0.0005)))
    result = assessed("soil_gas", dP=40, Ks=1e-3, theta_r=0.05, M=0.4)
    steps = {step.symbol: step.value for step in result.steps}
    assert (steps["Kv"], steps["Qs"]) == pytest.approx((permeability, flow), rel=1e-10, abs=0)
    assert "Ks" in result.inputs and "Kv" not in result.inputs


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"Ks": 1e-3}, "lacks theta_r, M"),
        ({"Ks": 1e-3, "theta_r": 0.05, "M": 0.4, "Kv": 1e-8}, "Give it or them"),
        ({"Ks": 1e-3, "theta_r": 0.35, "M": 0.4}, "theta_r .* water content"),
    ],
)
def test_impossible_soil_properties_are_refused(parameters, message):
    with pytest.raises(InputError, match=message):
        make_scenario(STANDARD, parameters=parameters)


@pytest.mark.parametrize(
    "given", [{"IVBA": 0.3}, {"Cext": 0.6, "Vext": 0.1, "Csoil": 200, "mass": 0.001}]
)
def test_bioaccessibility_scales_ingestion_alone(given):
    standards = STANDARD, load_standard(substances={"arsenic": given})
    whole, part = (assess(s.require("As"), "soil", make_scenario(s)).pathways for s in standards)
    ratios = [b.cancer_factor / a.cancer_factor for a, b in zip(whole, part, strict=True)]
    assert ratios == pytest.approx([0.3, 1, 1])


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"IVBA": 30}, "at most 1"),
        ({"Cext": 1}, "lacks Vext, Csoil, mass"),
        ({"Cext": 1, "IVBA": 0.3}, "only one"),
        ({"Cext": 0.6, "Vext": 100, "Csoil": 200, "mass": 0.001}, "300 times"),
    ],
)
def test_impossible_bioaccessibility_is_refused(given, message):
    with pytest.raises(InputError, match=message):
        load_standard(substances={"arsenic": given})
