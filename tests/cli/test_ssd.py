"""Apart from the harbour's published cadmium values, all toxicity values here are synthetic."""

import json

import pytest
import xlsxwriter
from PIL import Image

from spatialrisk.bundled import bundled

CADMIUM = bundled("sample_sites") / "harbour" / "toxicity.csv"
HEADER = "species,value,unit,duration\n"
ROWS = "".join(f"s{n},{2**n},mg/L,acute\n" for n in range(10))


def values(outcome):
    assert outcome.status == 0, outcome.err
    (found,) = json.loads(outcome.out)
    return found["substance"], found["unit"], [one["value"] for one in found["species"]]


def test_the_published_criteria_are_printed_and_drawn(cli, tmp_path):
    outcome = cli("ssd", CADMIUM, "--plot", "curves.png", "--language", "zh", "--bootstrap", 100)
    assert "短期水质基准 27.4 µg/L" in outcome.out
    assert "长期水质基准 2.32 µg/L" in outcome.out
    with Image.open(tmp_path / "curves.png") as image:
        assert image.convert("L").getextrema()[0] < 50
    assert cli("ssd", CADMIUM, "--plot", "curves.png").status == 2


def test_a_chinese_table_with_a_title_and_a_note(cli, write):
    rows = "".join(f"镉;物种{n};{n},5;急性;96h-LC50\n" for n in range(10))
    text = f"毒性数据\n\n污染物;物种;毒性值（μg/L）;毒性类型;毒性终点\n{rows}注：合成数据\n"
    outcome = cli("ssd", write("t.csv", text.encode("gb18030")), "--json")
    assert values(outcome) == ("cadmium", "µg/L", [n + 0.5 for n in range(10)])


def test_a_workbook_with_units_under_the_header_and_the_duration_in_the_sheet_name(cli, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "t.xlsx") as book:
        sheet = book.add_worksheet("Chronic")
        rows = [["Species", "Conc."], ["", "ng/L"], *([f"s{n}", 2**n] for n in range(10))]
        for index, row in enumerate(rows):
            sheet.write_row(index, 0, row)
    outcome = cli("ssd", "t.xlsx", "--json", "--substance", "Pb")
    assert values(outcome) == ("lead", "ng/L", [2**n for n in range(10)])


def test_mixed_units_give_micrograms_and_spellings_of_a_species_are_one(cli, write):
    table = write("t.csv", f"{HEADER}{ROWS} S0 ,250,ug/L,acute\ns0,>9,mg/L,acute\n")
    outcome = cli("ssd", table, "--json")
    assert values(outcome)[1] == "µg/L"
    assert values(outcome)[2][:2] == pytest.approx([500, 2000])
    assert json.loads(outcome.out)[0]["rows"][-1]["reason"] == "It is a bound, not a value."


def test_a_summary_row_is_no_species(cli, write):
    outcome = cli("ssd", write("t.csv", f"{HEADER}{ROWS}Mean,102.3,mg/L,acute\n"), "--json")
    assert values(outcome)[2] == [2**n for n in range(10)]
    assert "row 12 is a summary" in outcome.err


def test_a_set_with_too_few_species_does_not_stop_the_others(cli, write):
    outcome = cli("ssd", write("t.csv", f"{HEADER}{ROWS}s0,1,mg/L,chronic\n"), "--json")
    assert len(values(outcome)[2]) == 10
    assert "chronic toxicity: no criterion" in outcome.err


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        (HEADER + ROWS.split("\n", 1)[1], ["9 species", "at least 10"]),
        (f"{HEADER}x,0,mg/L,acute\n{ROWS}", ["cell B2", "must be positive"]),
        (f"{HEADER}x,-3,mg/L,acute\n{ROWS}", ["cell B2", "must be positive"]),
        (f"{HEADER}x,0.3..5,mg/L,acute\n{ROWS}", ["cell B2", "0.3..5"]),
        (f"{HEADER}x,1,mg/kg,acute\n{ROWS}", ["cell C2", "volume of water"]),
        (f"{HEADER}x,1,mg/L,96 h\n{ROWS}", ["cell D2", "chronic"]),
        (f"{HEADER},1,mg/L,acute\n{ROWS}", ["cell A2", "Name the species"]),
        ("species,value,duration\nx,1,acute\n", ["row 2", "--unit"]),
        ("species,value,unit\nx,1,mg/L\n", ["row 2", "--duration"]),
        ("name,amount\nx,1\n", ["species, value"]),
    ],
)
def test_bad_input_gets_its_place_and_remedy(cli, write, text, parts):
    outcome = cli("ssd", write("t.csv", text))
    assert outcome.status == 2
    assert [part for part in ["t.csv", *parts] if part not in outcome.err] == []
