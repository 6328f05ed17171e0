"""A worked example for each further standard, in its printed forms, with no code of the product.

The numbers are those of each document's tables.
"""

from math import pi, sqrt

import pytest

from spatialrisk.risk import assess, derive_target, make_scenario
from spatialrisk.standards import load_standard


def assessed(standard, name, medium, land_use="sensitive", **parameters):
    tables = load_standard(standard)
    return assess(tables.require(name), medium, make_scenario(tables, land_use, parameters))


def check(result, expected):
    """Every step of the result must be expected, and agree."""
    found = {step.symbol: step.value for step in result.steps}
    assert found == pytest.approx({symbol: expected[symbol] for symbol in found}, rel=1e-10, abs=0)
    assert {"CR", "HQ", "RCV", "HCV"} <= found.keys()


def transport(chemical, soil, building, source, own_porosity=False):
    h, da, dw, koc, solubility = chemical
    fom, pws = soil
    height, changes, slab, eta, floor, perimeter = building
    width, area, tau = source
    n, water, seconds = 1 - 1.5 / 2.65, 1.5 * pws, tau * 31536000

    def diffusion(air, wet):
        pores = air + wet if own_porosity else n
        return da * air**3.33 / pores**2 + dw * wet**3.33 / (h * pores**2)

    def indoors(d, depth):
        bracket = 1 + d / (inside * depth) + d * slab / (v["Dcrack"] * depth * eta)
        return 1 / (bracket * inside * depth / d)

    v = {"theta": n, "theta_ws": water, "theta_as": n - water, "foc": fom / 1700, "hv": 295}
    v |= {"Kd": koc * fom / 1700, "Qs": 0, "xi": 0, "Rcrack": floor * eta / perimeter}
    ksw = v["Ksw"] = (water + v["Kd"] * 1.5 + h * (n - water)) / 1.5
    ds = v["Ds"] = diffusion(n - water, water)
    v["Dcrack"], v["Dcap"] = diffusion(0.26, 0.12), diffusion(0.038, 0.342)
    dgws = v["Dgws"] = 300 / (5 / v["Dcap"] + 295 / ds)
    out = v["DFoa"] = 200 * width * 200 / area
    inside = v["DFia"] = height * changes / 86400
    v["VFsuroa1"] = 1.5 / out * sqrt(4 * ds * h / (pi * seconds * ksw * 1.5)) * 1e3
    v["VFsuroa2"] = 50 * 1.5 / (out * seconds) * 1e3
    v["VFsuboa1"] = 1e3 / ((1 + out * 50 / ds) * ksw / h)
    v["VFsuboa2"] = 100 * 1.5 / (out * seconds) * 1e3
    v["VFsubia1"] = 1e3 * indoors(ds, 50) * h / ksw
    v["VFsubia2"] = 100 * 1.5 / (inside * seconds) * 1e3
    v["LF1"], v["LF2"] = 1 / (1 + 2500 * 200 / (30 * width)) / ksw, 100 * 1.5 / (30 * tau)
    for symbol in ("VFsuroa", "VFsuboa", "VFsubia", "LF"):
        v[symbol] = min(v[f"{symbol}1"], v[f"{symbol}2"])
    v["VFgwoa"], v["VFgwia"] = 1e3 * h / (1 + out * 300 / dgws), 1e3 * h * indoors(dgws, 300)
    v["Csat"] = solubility * ksw
    return v, {"soil": indoors(ds, 50), "groundwater": indoors(dgws, 300)}


def add_risks(v, rows, weights, lifetime):
    """Each row: intake symbol, suffix, a child's and an adult's yearly rate, slope, dose."""
    child_weight, adult_weight = weights
    v["CR"] = v["HQ"] = 0
    for symbol, suffix, child, adult, slope, dose in rows:
        cancer = (child * 6 / child_weight + adult * 24 / adult_weight) / lifetime
        other = child * 6 / (child_weight * 2190)
        v |= {symbol.format("ca"): cancer, symbol.format("nc"): other}
        v |= {f"CR{suffix}": cancer * slope, f"HQ{suffix}": other / dose}
        v["CR"] += cancer * slope
        v["HQ"] += other / dose
    return v | {"RCV": 1e-6 / v["CR"], "HCV": 1 / v["HQ"]}


def vapours(v, medium, child_air, adult_air, slope, dose):
    rows = {
        "soil": [
            ("IOVER{}1", "iov1", v["VFsuroa"] * 87.5),
            ("IOVER{}2", "iov2", v["VFsuboa"] * 87.5),
            ("IIVER{}1", "iiv1", v["VFsubia"] * 262.5),
        ],
        "groundwater": [
            ("IOVER{}3", "iov3", v["VFgwoa"] * 87.5),
            ("IIVER{}2", "iiv2", v["VFgwia"] * 262.5),
        ],
    }
    return [(a, b, f * child_air, f * adult_air, slope, dose) for a, b, f in rows[medium]]


def test_zhejiang_benzo_a_pyrene_in_soil():
    v, alpha = transport(
        (1.87e-5, 0.0476, 5.56e-6, 5.87e5, 1.62e-3),
        (15, 0.2),
        (220, 12, 35, 0.0005, 700000, 3400),
        (4000, 16e6, 30),
        own_porosity=True,
    )
    v |= {"alpha": alpha["soil"], "CVSpgw": 1e-5 / v["LF"], "SFd": 1, "RfDd": 3e-4}
    v |= {"SFi": 0.6 * 52.6 / 15, "RfDi": 2e-6 * 15 / 52.6}
    inhaled, skin = (v["SFi"], v["RfDi"] * 0.5), 350 * 0.13e-6
    dust = 0.077 * 0.75 * (0.5 * 87.5 + 0.8 * 262.5) * 1e-6
    rows = [
        ("OISER{}", "ois", 200 * 350e-6, 100 * 350e-6, 1, 3e-4 * 0.5),
        ("DCSER{}", "dcs", 2807 * 0.2 * skin, 4893 * 0.07 * skin, 1, 3e-4 * 0.5),
        ("PISER{}", "pis", dust * 7.5, dust * 15, *inhaled),
        *vapours(v, "soil", 7.5, 15, *inhaled),
    ]
    check(assessed("db33-892-2022", "BaP", "soil"), add_risks(v, rows, (19.1, 52.6), 27740))


def test_the_guide_benzene_in_groundwater():
    v, alpha = transport(
        (0.227, 0.0895, 1.03e-5, 146, 1790),
        (10, 0.1),
        (200, 12, 15, 0.01, 700000, 3400),
        (4500, 4500**2, 24),
    )
    v |= {"alpha": alpha["groundwater"], "SFd": 0.055, "RfDd": 0.004}
    v |= {"SFi": 7.8e-3 * 56.8 / 14.5, "RfDi": 0.03 * 14.5 / 56.8}
    v["SAEc"] = 239 * 99.4**0.417 * 15.9**0.517 * 0.36
    v["SAEa"] = 239 * 156.3**0.417 * 56.8**0.517 * 0.32
    skin = 350 * 0.0149 * 0.5 * 1e-3  # Kp is US EPA's
    rows = [
        ("CGWER{}", "cgw", 0.7 * 350, 1.8 * 350, 0.055, 0.004 * 0.2),
        ("DGWER{}", "dgw", v["SAEc"] * skin, v["SAEa"] * skin, 0.055, 0.004),
        *vapours(v, "groundwater", 7.5, 14.5, v["SFi"], v["RfDi"] * 0.2),
    ]
    result = assessed("groundwater-guide-2014", "benzene", "groundwater")
    check(result, add_risks(v, rows, (15.9, 56.8), 26280))


@pytest.mark.parametrize("medium", ["soil", "groundwater"])
def test_chongqing_benzo_a_pyrene(medium):
    v, alpha = transport(
        (0.0000187, 0.04758, 5.56e-6, 587400, 0.00162),
        (15, 0.2),
        (200, 0.5 * 24, 30, 0.001, 21730000, 16400),
        (4000, 16e6, 24),
    )
    v |= {"alpha": alpha[medium], "CVSpgw": 1e-5 / v["LF"], "SFd": 1, "RfDd": 3e-4}
    v |= {"SFi": 54.9 / 12.6 * 6e-4 * 1000, "RfDi": 12.6 * 2e-6 / 54.9}
    v["PEF"] = 200 * 200 / (6.9e-14 * 4000) / 1000
    oral, inhaled, skin = (1, 3e-4 * 0.2), (v["SFi"], v["RfDi"] * 0.2), 350 * 0.13e-6
    rows = {
        "soil": [
            ("OISER{}", "ois", 200 * 350e-6, 100 * 350e-6, *oral),
            ("DCSER{}", "dcs", 2448 * 0.2 * skin, 4986 * 0.07 * skin, *oral),
            ("PISER{}", "pis", 6.6 * 350 / v["PEF"], 12.6 * 350 / v["PEF"], *inhaled),
            ("INcrop_{}", "crop", 0.013 * 350 * 0.4 * 0.001, 0.024 * 350 * 0.4 * 0.001, *oral),
            ("INleach_{}", "leach", 0.7 * 350 * v["LF"], 1.4 * 350 * v["LF"], *oral),
        ],
        "groundwater": [("CGWER{}", "cgw", 0.7 * 350, 1.4 * 350, *oral)],
    }[medium] + vapours(v, medium, 6.6, 12.6, *inhaled)
    check(assessed("db50-725-2016", "BaP", medium), add_risks(v, rows, (16.2, 54.9), 72 * 365))


def test_chongqing_arsenic_has_its_own_absorption_and_crop_uptake():
    result = assessed("db50-725-2016", "arsenic", "soil")
    steps = {step.symbol: step for step in result.steps}
    assert steps["OISERnc"].value == pytest.approx(200e-6 * 350 * 0.75 / (16.2 * 365))
    assert steps["INcrop_nc"].value == pytest.approx(0.013 * 350 * 0.4 * 0.0146 / (16.2 * 365))
    assert steps["OISERnc"].equation == "DB50/T 725-2016, eq. 1"
    assert any("lack of Koc/Kd" in warning.en for warning in result.warnings)


def test_a_park_has_eight_hours_outdoors_and_no_building():
    result = assessed("db50-725-2016", "benzene", "soil", "park")
    v = {step.symbol: step.value for step in result.steps}
    assert v["IOVERnc1"] == pytest.approx(v["VFsuroa"] * 6.15 * 104 * 8 / 24 / (15.45 * 365))
    assert not {"subsurface_vapour_indoor", "crops"} & {way.name for way in result.pathways}


def test_the_guide_judges_soil_by_its_limit_and_says_so():
    guide = load_standard("groundwater-guide-2014")
    target = derive_target(guide.require("benzene"), "soil", make_scenario(guide))
    assert (target.control, target.target, target.basis) == (None, 1, "screening")  # GB 36600
    assert "no pathways in soil" in assessed(guide.name, "benzene", "soil").warnings[0].en


def test_open_site_inputs_are_named_until_given():
    chongqing = load_standard("db50-725-2016")
    (warning,) = make_scenario(chongqing, parameters={"fom": 12}).warnings
    assert "Lgw" in warning.en and "fom" not in warning.en
    assert make_scenario(load_standard()).warnings == ()
