"""Benzene on sensitive land, in the standards' printed forms, with no code of the product."""

from math import exp, log, pi, sqrt

import pytest

from spatialrisk.risk import assess, make_scenario
from spatialrisk.standards import load_standard

H, DA, DW, KOC = 0.227, 0.0895, 1.03e-5, 146
SECONDS = 30 * 31536000


def steps(medium, name="benzene", **parameters):
    standard = load_standard()
    scenario = make_scenario(standard, parameters=parameters)
    return {s.symbol: s.value for s in assess(standard.require(name), medium, scenario).steps}


def diffusion(air, water):
    return DA * air**3.33 / (air + water) ** 2 + DW * water**3.33 / (H * (air + water) ** 2)


def printed(pressure):
    v = {"theta": 1 - 1.5 / 2.65, "theta_ws": 0.3, "foc": 15 / 1700, "hv": 295}
    v["theta_as"] = v["theta"] - 0.3
    v["Kd"] = KOC * v["foc"]
    ksw = v["Ksw"] = (0.3 + v["Kd"] * 1.5 + H * v["theta_as"]) / 1.5
    ds = v["Ds"] = diffusion(v["theta_as"], 0.3)
    crack = v["Dcrack"] = diffusion(0.26, 0.12)
    v["Dcap"] = diffusion(0.038, 0.342)
    dgws = v["Dgws"] = 300 / (5 / v["Dcap"] + 295 / ds)
    out = v["DFoa"] = 200 * 4000 * 200 / 16e6
    room = v["DFia"] = 220 * 12 / 86400
    v["Rcrack"] = 7e5 * 0.0005 / 3400
    flow = v["Qs"] = 2 * pi * pressure * 1e-8 * 3400 / (1.81e-4 * log(70 / v["Rcrack"]))
    xi = v["xi"] = flow * 35 / (7e5 * crack * 0.0005)

    def indoors(d, depth):
        if pressure:
            bracket = exp(xi) + d / (room * depth) + d * 7e5 / (flow * depth) * (exp(xi) - 1)
        else:
            bracket = 1 + d / (room * depth) + d * 35 / (crack * depth * 0.0005)
        return 1e3 * H / (bracket * room * depth / (d * exp(xi)))

    v["VFsuroa1"] = 1.5 / out * sqrt(4 * ds * H / (pi * SECONDS * ksw * 1.5)) * 1e3
    v["VFsuroa2"] = 50 * 1.5 / (out * SECONDS) * 1e3
    v["VFsuboa1"] = 1e3 / ((1 + out * 50 / ds) * ksw / H)
    v["VFsuboa2"] = 100 * 1.5 / (out * SECONDS) * 1e3
    v["VFsubia1"] = indoors(ds, 50) / ksw
    v["VFsubia2"] = 100 * 1.5 / (room * SECONDS) * 1e3
    v["LF1"] = 1 / (1 + 2500 * 200 / (30 * 4000)) / ksw
    v["LF2"] = 100 * 1.5 / (30 * 30)
    for symbol in ("VFsuroa", "VFsuboa", "VFsubia", "LF"):
        v[symbol] = min(v[f"{symbol}1"], v[f"{symbol}2"])
    v["VFgwoa"] = 1e3 / ((1 + out * 300 / dgws) / H)
    v["VFgwia"] = indoors(dgws, 300)
    v["CVSpgw"] = 0.01 / v["LF"]
    v["SFi"], v["RfDi"] = 7.8e-3 * 61.8 / 14.5, 0.03 * 14.5 / 61.8

    dust = 0.119 * 0.75 * (0.5 * 87.5 + 0.8 * 262.5) * 1e-6
    for symbol, suffix, factor, child, adult in [
        ("OISER{}", "ois", 350e-6, 200, 100),
        ("PISER{}", "pis", dust, 7.5, 14.5),
        ("IOVER{}1", "iov1", v["VFsuroa"] * 87.5, 7.5, 14.5),
        ("IOVER{}2", "iov2", v["VFsuboa"] * 87.5, 7.5, 14.5),
        ("IIVER{}1", "iiv1", v["VFsubia"] * 262.5, 7.5, 14.5),
        ("IOVER{}3", "iov3", v["VFgwoa"] * 87.5, 7.5, 14.5),
        ("IIVER{}2", "iiv2", v["VFgwia"] * 262.5, 7.5, 14.5),
        ("CGWER{}", "cgw", 350, 0.7, 1),
    ]:
        cancer = v[symbol.format("ca")] = factor * (child * 6 / 19.2 + adult * 24 / 61.8) / 27740
        other = v[symbol.format("nc")] = factor * child * 6 / 19.2 / 2190
        slope, dose = (0.055, 0.004) if suffix in ("ois", "cgw") else (v["SFi"], v["RfDi"])
        v[f"CR{suffix}"], v[f"HQ{suffix}"] = cancer * slope, other / (dose * 0.33)
    return v


@pytest.mark.parametrize("pressure", [0, 40])
def test_every_intermediate_matches_the_printed_equations(pressure):
    expected = printed(pressure)
    found = steps("soil", dP=pressure) | steps("groundwater", dP=pressure)
    assert {symbol: found[symbol] for symbol in expected} == pytest.approx(
        expected, rel=1e-10, abs=0
    )


def test_a_vanishing_pressure_gives_diffusion_alone():
    assert steps("soil", dP=1e-9)["VFsubia1"] == pytest.approx(printed(0)["VFsubia1"], rel=1e-8)


def test_a_strong_flow_does_not_overflow():
    found = steps("soil", dP=1e4, Kv=1e-4)
    assert found["xi"] > 1000
    assert 0 < found["alpha"] < 1


def test_steps_stand_in_the_order_of_calculation():
    order = list(steps("soil"))
    chain = ["theta", "Ds", "VFsuroa", "IOVERca1", "CRiov1", "CR", "RCV"]
    assert sorted(chain, key=order.index) == chain
