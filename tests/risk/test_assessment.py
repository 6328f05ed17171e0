import runpy
from pathlib import Path

import numpy as np
import pytest

from spatialrisk.risk import assess, make_scenario
from spatialrisk.standards import load_standard

STANDARD = load_standard()


def assessed(name, medium="soil", land_use="sensitive", standard=STANDARD, **parameters):
    return assess(standard.require(name), medium, make_scenario(standard, land_use, parameters))


# Computed apart from this code. Down to ethylbenzene they round to the screening values of
# GB 36600 (pyrene: DB33); an independent calculator gives benzene's values for "own".
@pytest.mark.parametrize(
    ("name", "medium", "porosity", "expected"),
    [
        ("antimony", "soil", "own", (20.02, 180.5)),
        ("beryllium", "soil", "own", (15.02, 28.58)),
        ("chromium(VI)", "soil", "own", (3.003, 5.716)),
        ("copper", "soil", "own", (2002, 18050)),
        ("benzo[a]pyrene", "soil", "own", (0.5465, 1.512)),
        ("pyrene", "soil", "own", (1096, 7578)),
        ("vinyl chloride", "soil", "own", (0.1208, 0.4335)),
        ("benzene", "soil", "soil", (0.9712, 4.003)),
        ("ethylbenzene", "soil", "soil", (7.199, 28.22)),
        ("benzene", "soil", "own", (0.7617, 3.172)),
        ("benzene", "groundwater", "own", (0.002364, 0.004977)),
        ("arsenic", "soil", "own", (0.4502, 1.411)),
    ],
)
def test_reference_control_values_are_reproduced(name, medium, porosity, expected):
    found = [assessed(name, medium, use, porosity=porosity).control for use in STANDARD.land_uses]
    assert found == pytest.approx(expected, rel=0.0005)


@pytest.mark.parametrize("land_use", STANDARD.land_uses)
@pytest.mark.parametrize("medium", ["soil", "groundwater"])
def test_the_control_value_has_exactly_the_acceptable_risk(medium, land_use):
    results = [assessed(name, medium, land_use) for name in STANDARD.substances]
    results = [result for result in results if result.control is not None]
    assert len(results) >= 119
    for result in results:
        risk = result.cancer_risk(result.control) or 0
        quotient = result.hazard_quotient(result.control) or 0
        assert max(risk / 1e-6, quotient) == pytest.approx(1, rel=1e-14)


@pytest.mark.parametrize("medium", ["soil", "groundwater"])
def test_each_cell_of_an_array_gives_the_single_result(medium):
    cells = {"fom": [5, 40, np.nan], "dP": [0, 40, np.nan], "Lgw": [100, 900, np.nan]}
    control = assessed("benzene", medium, **{k: np.array(v) for k, v in cells.items()}).control
    for cell in (0, 1):
        single = assessed("benzene", medium, **{k: v[cell] for k, v in cells.items()})
        assert control[cell] == pytest.approx(single.control, rel=1e-12)
    assert np.isnan(control[2])


def test_no_toxicity_value_gives_no_risk_rather_than_zero():
    lead = assessed("lead")
    assert (lead.control, lead.cancer_risk(1e4), lead.hazard_quotient(1e4)) == (None, None, None)
    assert "IEUBK" in lead.warnings[0].en
    assert "no toxicity value" in assessed("thallium").warnings[0].en
    assert assessed("copper").cancer_factor is None


def test_mercury_has_soil_vapour_only_with_a_kd():
    without = assessed("mercury")
    assert [row.name for row in without.pathways] == ["soil_ingestion", "dust"]
    assert "Kd" in without.warnings[0].en and "汞" in without.warnings[0].zh
    given = assessed("mercury", standard=load_standard(substances={"Hg": {"Kd": 52}}))
    assert len(given.pathways) == 5
    assert not any("Kd" in warning.en for warning in given.warnings)


def test_an_unrecovered_henry_constant_is_a_warning():
    assert "lack of H" in assessed("hexachlorocyclopentadiene").warnings[0].en


def test_a_part_of_a_limited_sum_says_so():
    assert "limits xylenes" in assessed("o-xylene", "groundwater").warnings[0].en


def test_excluding_every_pathway_leaves_nothing_to_assess():
    scenario = make_scenario(STANDARD, exclude_pathways=STANDARD.pathways)
    result = assess(STANDARD.require("benzene"), "soil", scenario)
    assert result.control is None
    assert "No pathway" in result.warnings[0].en


def test_the_table_in_the_docs_is_current():
    script = runpy.run_path(str(Path(__file__).parents[2] / "benchmarks" / "control_values.py"))
    written = script["PAGE"].read_text(encoding="utf-8").partition(script["MARK"])[2]
    assert written == script["table"](), "Run python benchmarks/control_values.py"
