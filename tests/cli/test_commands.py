import json
from pathlib import Path

import pytest

LAB = "location,easting,northing,depth,lead (mg/kg)\nA,0,0,0-0.5,900\nB,40,0,0-0.5,<0.5\n"


def test_a_table_runs_with_no_site_file(cli, write):
    outcome = cli("run", write("lab.csv", LAB))
    assert outcome.status == 0
    assert "lead       soil       400  mg/kg  screening value" in outcome.out
    assert str(Path("lab-results/map.html").absolute()) in outcome.out
    assert "local grid" in outcome.err


def test_json_progress_is_one_event_a_line(cli, write):
    outcome = cli("run", write("lab.csv", LAB), "--progress", "json", "--language", "zh")
    events = [json.loads(line) for line in outcome.out.splitlines()]
    fractions = [event["fraction"] for event in events if event["event"] == "progress"]
    assert fractions == sorted(fractions)
    assert events[0]["message"] == "正在读取样品"
    assert events[-1] == {"event": "done", "out": str(Path("lab-results").absolute())}


def test_bad_input_names_file_row_cause_and_remedy(cli, write):
    outcome = cli("run", write("lab.csv", LAB.replace("900", "0.3..5")), "--progress", "json")
    assert outcome.status == 2
    assert outcome.err == (
        'lab.csv, row 2, cell E2: cannot read "0.3..5" as a result for lead (mg/kg).\n'
        'Write a number, "<0.5" or "ND", or leave the cell empty.\n'
    )
    assert json.loads(outcome.out.splitlines()[-1])["message"] == outcome.err.strip()


def test_samples_prints_what_was_read(cli, write):
    assert cli("samples", write("lab.csv", LAB)).out == (
        "location,easting,northing,top,bottom,date,medium,substance,cas,value,unit,detected\n"
        "A,0,0,0,0.5,,soil,lead,7439-92-1,900,mg/kg,true\n"
        "B,40,0,0,0.5,,soil,lead,7439-92-1,0.5,mg/kg,false\n"
    )


def test_targets_gives_gb36600s_benzene_value(cli):
    outcome = cli(
        "targets", "苯", "7439-92-1", "--set", "porosity=soil", "--land-use=nonsensitive", "--json"
    )
    benzene, lead = json.loads(outcome.out)
    assert benzene["control"] == pytest.approx(4, rel=0.005)
    assert (lead["control"], lead["target"], lead["basis"]) == (None, 800, "screening")


@pytest.mark.parametrize(
    "arguments",
    [
        ["targets", "benzen"],
        ["targets", "lead", "--set", "fom"],
        ["run", "none.csv"],
        ["example", "x", "y"],
    ],
)
def test_mistakes_exit_2_with_a_remedy(cli, arguments):
    outcome = cli(*arguments)
    assert (outcome.status, outcome.out, outcome.err.count("\n")) == (2, "", 2)


def test_an_example_is_copied_but_never_over_an_edit(cli):
    assert cli("example", "meuse", "copy").status == 0
    assert cli("samples", "copy/site.toml").out.count("\n") == 1 + 155 * 4
    Path("copy/site.toml").write_text("mine")
    assert cli("example", "meuse", "copy").status == 2
    assert Path("copy/site.toml").read_text() == "mine"


def test_init_writes_a_site_file_that_runs_and_is_never_replaced(cli, write):
    assert cli("init", write("数据/lab one.csv", LAB)).status == 0
    text = Path("site.toml").read_text(encoding="utf-8")
    assert "layers = [0.0, 0.5]" in text
    assert '# "lead" = 400' in text
    assert cli("run", "site.toml").status == 0
    assert cli("init", "数据/lab one.csv").status == 2


def test_init_explains_a_table_that_it_cannot_read(cli, write):
    assert cli("init", write("lab.csv", "well,x,y,benzene\nW1,0,0,5")).status == 0
    assert "has no unit" in Path("site.toml").read_text(encoding="utf-8")
