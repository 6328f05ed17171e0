import json

import pytest

from spatialrisk.standards import standard_names

LAB = (
    "location,easting,northing,depth,BaP (mg/kg)\nA,0,0,0-0.5,9\nB,40,0,0-0.5,0.1\nC,0,40,0-0.5,1\n"
)


def test_explain_goes_from_inputs_to_the_published_value(cli):
    parts = json.loads(cli("explain", "BaP", "--concentration", 5.5, "--json").out)
    result = {row["symbol"]: row["value"] for row in parts["result"]}
    assert result["control"] == pytest.approx(0.55, rel=0.01)  # GB 36600-2018
    assert result["cancer_risk"] == pytest.approx(1e-5, rel=0.01)
    symbols = {row["symbol"] for row in parts["parameters"]}
    assert "OSIRc" in symbols
    assert "GWCRc" not in symbols
    assert all(row["source"] for row in parts["steps"])


def test_explain_speaks_chinese(cli):
    out = cli("explain", "苯", "--language", "zh").out
    assert "土壤中的苯" in out
    assert "式 F.2" in out


def test_explain_refuses_a_negative_concentration(cli):
    assert cli("explain", "BaP", "--concentration", -1).status == 2


def test_set_reaches_a_substances_own_value(cli):
    def ingestion(*more):
        steps = json.loads(cli("explain", "As", "--json", *more).out)["steps"]
        return next(row["value"] for row in steps if row["symbol"] == "CRois")

    assert ingestion("--set", "IVBA=0.25") == pytest.approx(ingestion() / 4)


def test_protecting_groundwater_can_decide_the_target(cli):
    (row,) = json.loads(cli("targets", "benzene", "--protect-groundwater", "--json").out)
    assert (row["basis"], row["target"]) == ("groundwater", row["groundwater_protection"])


@pytest.mark.parametrize("medium", ["soil", "groundwater", "soil_gas", "flux", "surface_water"])
def test_targets_under_every_standard(cli, medium):
    outcome = cli("targets", "benzene", "--standard", "all", "--medium", medium, "--json")
    assert [row["standard"] for row in json.loads(outcome.out)] == list(standard_names())


def test_a_site_files_targets(cli, write):
    write("lab.csv", LAB)
    site = write("site.toml", '[[samples]]\nfile = "lab.csv"\n[targets.soil]\nBaP = 2\n')
    assert json.loads(cli("targets", site, "--json").out)[0]["target"] == 2
    rows = json.loads(cli("targets", site, "--standard", "all", "--json").out)
    assert {row["standard"]: row["target"] for row in rows}["hj25.3-2019"] == 0.55
    assert cli("targets", site, "--set", "fom=3").status == 2


def test_a_standard_file_serves_both_commands(cli, write):
    own = write("own.toml", 'extends = "hj25.3-2019"\n[parameters]\nACR = 1e-5\n')
    (row,) = json.loads(cli("targets", "BaP", "--standard", own, "--json").out)
    assert row["cancer"] == pytest.approx(5.5, rel=0.01)
    assert "under own" in cli("explain", "BaP", "--standard", own).out
