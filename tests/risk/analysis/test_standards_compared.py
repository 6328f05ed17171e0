import pytest

from spatialrisk import compare_standards, derive_target, load_standard, make_scenario
from spatialrisk.standards import standard_names


def compared(name, standard="hj25.3-2019", **choices):
    tables = load_standard(standard)
    rows = compare_standards(tables.require(name), "soil", make_scenario(tables, **choices))
    return {row.standard: row for row in rows}


def test_every_standard_has_a_row_and_the_national_one_gives_gb_36600s_value():
    rows = compared("BaP", "db33-892-2022")
    assert set(rows) == set(standard_names())
    assert rows["hj25.3-2019"].control == pytest.approx(0.55, abs=0.005)


def test_site_parameters_carry_over():
    zhejiang = load_standard("db33-892-2022")
    scenario = make_scenario(zhejiang, parameters={"fom": 5})
    direct = derive_target(zhejiang.require("benzene"), "soil", scenario)
    assert compared("benzene", parameters={"fom": 5})[zhejiang.name].control == direct.control


def test_what_a_standard_lacks_is_said():
    assert "PM10" in compared("arsenic", parameters={"PM10": 0.1})["db50-725-2016"].note.en
    park = compared("arsenic", "db50-725-2016", land_use="park")["hj25.3-2019"]
    assert park.target is None
    assert "land use" in park.note.en
