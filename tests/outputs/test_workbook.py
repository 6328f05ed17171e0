"""tables.xlsx, read back by calamine and held to the run's summary.json."""

import json
import re
from dataclasses import replace
from zipfile import ZipFile

import pytest
from python_calamine import CalamineWorkbook

import spatialrisk
from spatialrisk.outputs import workbook


def sheet(folder, name):
    book = CalamineWorkbook.from_path(folder / "tables.xlsx")
    _, _, headings, *rows = book.get_sheet_by_name(name).to_python()
    return [dict(zip(headings, row, strict=True)) for row in rows]


@pytest.fixture(scope="module")
def results(coking_plant):
    return spatialrisk.read_results(coking_plant)


def test_areas_and_volumes_are_the_summarys_unrounded(coking_plant):
    volumes = json.loads((coking_plant / "summary.json").read_bytes())["volumes"]
    for row, layer in zip(sheet(coking_plant, "Volumes")[:-1], volumes, strict=True):
        assert row["Area (m²)"] == pytest.approx(layer["area_m2"], rel=1e-14)
        assert (row["Soil volume (m³)"] or 0) == pytest.approx(layer["volume_m3"] or 0, rel=1e-14)


def test_a_samples_pathways_add_up_to_its_risk(coking_plant):
    rows = [row for row in sheet(coking_plant, "Samples, soil") if row["Cancer risk"]]
    assert len(rows) > 1000
    for row in rows:
        for total in ("Cancer risk", "Hazard quotient"):
            parts = [cell for name, cell in row.items() if name.startswith(f"{total}:") and cell]
            assert sum(parts) == pytest.approx(row[total], rel=1e-9)


def test_a_reviewer_can_follow_one_result(coking_plant):
    """Risk by mouth is intake × slope factor × concentration: DB33/T 892-2022, eq. 41."""

    def arsenic(name):
        return [row for row in sheet(coking_plant, name) if row["Substance"] == "arsenic"]

    value = {row["Symbol"]: row["Value"] for row in arsenic("Calculation") + arsenic("Toxicity")}
    sample = arsenic("Samples, soil")[0]
    assert sample["Cancer risk: swallowing soil"] == pytest.approx(
        value["OISERca"] * value["SFo"] * sample["Concentration"]
    )


def test_exceeding_rows_and_no_others_are_shaded(coking_plant):
    names = CalamineWorkbook.from_path(coking_plant / "tables.xlsx").sheet_names
    with ZipFile(coking_plant / "tables.xlsx") as file:
        xml = file.read(f"xl/worksheets/sheet{names.index('Samples, soil') + 1}.xml").decode()
        styles = file.read("xl/styles.xml").decode().split("<cellXfs")[1]
    fills = re.findall(r'<xf [^>]*fillId="(\d+)"', styles)
    shaded = [fills[int(style)] != "0" for style in re.findall(r'<c r="A\d+" s="(\d+)"', xml)]
    exceeds = [row["Exceeds"] == "yes" for row in sheet(coking_plant, "Samples, soil")]
    assert any(exceeds)
    assert shaded[-len(exceeds) :] == exceeds


@pytest.mark.parametrize("name", ["=1+1", "{=A1}", "<r>&</r>", "`\\</script>{{&", "a\x01b"])
def test_a_users_text_stays_text(results, tmp_path, name):
    samples = results.samples.head(3).assign(location=name)
    workbook.write_workbook(replace(results, name=name, samples=samples), tmp_path)
    assert sheet(tmp_path, "Samples, soil")[0]["Location"] == name.replace("\x01", "\ufffd")
    with ZipFile(tmp_path / "tables.xlsx") as file:
        assert not any(re.search(b"<f[ >]", file.read(part)) for part in file.namelist())


def test_in_chinese_x_is_the_northing(results, tmp_path):
    workbook.write_workbook(replace(results, language="zh"), tmp_path)
    first = sheet(tmp_path, "拐点坐标")[0]
    assert first["X 北坐标（m）"] == pytest.approx(results.corners.geometry.iloc[0].y, abs=1e-3)


def test_rows_beyond_a_sheet_continue_on_the_next(results, tmp_path, monkeypatch):
    monkeypatch.setattr(workbook, "_ROWS_PER_SHEET", 1000)
    workbook.write_workbook(results, tmp_path)
    rows = sheet(tmp_path, "Samples, soil") + sheet(tmp_path, "Samples, soil 2")
    assert len(rows) == (results.samples["medium"] == "soil").sum()


def test_a_basemap_key_stays_out(results, tmp_path):
    settings = {**results.settings, "map": {"tianditu_key": "abc123"}}
    workbook.write_workbook(replace(results, settings=settings), tmp_path)
    values = [row["Value"] for row in sheet(tmp_path, "Settings")]
    assert "hj25.3-2019" in values
    assert "abc123" not in values
