"""The analyses, from the site file to summary.json, the report and the workbook.

The site is synthetic: a round plume on the fence between two land uses, in two layers.
"""

import json
import math
from dataclasses import replace

import docx
import geopandas
import pytest
from python_calamine import CalamineWorkbook
from shapely import box

import spatialrisk
from spatialrisk.outputs.report import write_report

SITE = """
crs = "EPSG:4549"
standard = "db33-892-2022"
land_use = "uses.gpkg"
exposure = "in-place"
exposure_units = "units.gpkg"
[[samples]]
file = "lab.csv"
[grid]
cell = 5
layers = [0, 1, 6]
[monte_carlo]
draws = 500
[monte_carlo.parameters]
BWa = { distribution = "normal", mean = 61.8, sd = 9 }
BWc = { distribution = "lognormal", median = 19, gsd = 1.2 }
EFa = { distribution = "triangular", low = 200, mode = 350, high = 400 }
GWCRa = { distribution = "uniform", low = 1, high = 2 }
[implementation]
receptor_distance = 500
"""
EAST, NORTH = 500_000, 3_400_000


def polygons(path, shapes, **fields):
    placed = [box(EAST + west, NORTH - 80, EAST + east, NORTH + 80) for west, east in shapes]
    geopandas.GeoDataFrame(fields, geometry=placed, crs=4549).to_file(path)
    return path


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("analyses")
    rows = ["location,easting,northing,depth,benzene (mg/kg),BaP (mg/kg)"]
    for east in range(-40, 41, 20):
        for north in range(-40, 41, 20):
            share = math.exp(-(east**2 + north**2) / 400)
            place = f"P{east}_{north},{EAST + east},{NORTH + north}"
            rows.append(f"{place},0-1,0.01,{0.01 + 8 * share}")
            rows.append(f"{place},1-6,{0.01 + 900 * share},0.01")
    (folder / "lab.csv").write_text("\n".join(rows))
    halves = [(-80, 5), (5, 80)]
    polygons(folder / "uses.gpkg", halves, land_use=["sensitive", "nonsensitive"])
    polygons(folder / "units.gpkg", halves, name=["homes", "works"])
    (folder / "site.toml").write_text(SITE)
    return folder


@pytest.fixture(scope="module")
def results(folder):
    return spatialrisk.run(folder / "site.toml", folder / "run")


def tables(path):
    return {
        "".join(table._tbl.getprevious().xpath(".//w:t/text()")).split("  ", 1)[1]: [
            [cell.text for cell in row.cells] for row in table.rows
        ]
        for table in docx.Document(path).tables
    }


def test_the_analyses_come_back_from_summary_json(results, folder):
    stored = spatialrisk.read_results(folder / "run")
    for field in ("sensitivity", "monte_carlo", "standard_targets", "implementation_risk"):
        assert getattr(stored, field) == getattr(results, field)
        assert getattr(stored, field)


def test_monte_carlo_covers_each_land_use_and_says_what_it_left_out(results):
    assert {row.land_use for row in results.monte_carlo} == {"sensitive", "nonsensitive"}
    assert all(row.draws < 500 for row in results.monte_carlo)
    assert any("impossible values of EFa" in warning for warning in results.warnings)
    assert any("depends on GWCRa" in warning for warning in results.warnings)


def test_the_score_is_that_of_the_zones(results):
    # Benzene: volatile, down to 6 m, over 20 times its target; a receptor at 500 m.
    assert results.implementation_risk.score == 5 * (3 + 5) + 3


def test_drawn_extents_are_scored_afresh(results, folder):
    drawn = polygons(folder / "drawn.gpkg", [(-30, 30)], top=[0], bottom=[1])
    spatialrisk.export(folder / "run", folder / "drawn", extents=drawn, only=["workbook"])
    score = json.loads((folder / "drawn" / "summary.json").read_bytes())["implementation_risk"]
    # Only BaP is taken: semi-volatile, down to 1 m, 5 to 20 times its target.
    assert (score["score"], score["high"]) == (3 * (1 + 3) + 3, False)


def test_an_unknown_distance_is_the_worst_case_and_says_so(plume):
    settings = {"standard": "db33-892-2022"}
    found = spatialrisk.run(plume(heading="lead (mg/kg)", spacing=50), settings=settings)
    assert found.implementation_risk.receptor_score == 5
    assert any("Give receptor_distance" in warning for warning in found.warnings)


def test_the_report_shows_land_uses_layers_units_and_analyses(results, folder):
    found = tables(folder / "run" / "report.docx")
    for use, limit in (("sensitive", "1"), ("non-sensitive", "4")):  # GB 36600, benzene
        _, *targets = found[f"Risk control values and remediation targets: {use} land"]
        assert len({tuple(row[:2]) for row in targets}) == 2 * 2  # layers, substances
        assert targets[0][-2] == limit
    units = found["Mean concentration and risk in each exposure unit"]
    assert {row[0] for row in units[1:]} == {"homes", "works"}
    assert found["The implementation risk score"][1][-5:] == ["5", "3", "5", "3", "43"]
    parameters = found["Exposure, soil and building parameters: sensitive land"]
    assert any("their own" in row for row in parameters)
    titles = {title.split(":")[0] for title in found}
    assert {"Sensitivity ratios", "Percentiles of control value and risk"} <= titles
    prose = " ".join(p.text for p in docx.Document(folder / "run" / "report.docx").paragraphs)
    assert "assessed where it lies" in prose
    assert "the dominant pathway is everywhere indoor vapour" in prose  # in the buried layer
    assert list((folder / "run" / "figures").glob("*dominant_pathway.png"))  # at the surface
    assert "as though redevelopment" not in prose
    assert list((folder / "run" / "figures").glob("*tornado.png"))


def test_the_report_in_chinese(results, tmp_path):
    write_report(replace(results, language="zh"), tmp_path)
    wanted = {"参数敏感性比例", "实施风险评价值", "各标准下的地块修复目标值", "参数的概率分布"}
    assert wanted <= {title.split("：")[0] for title in tables(tmp_path / "report.docx")}


def test_a_samples_pathways_are_those_of_its_layer_and_sum_to_its_risk(results, folder):
    book = CalamineWorkbook.from_path(folder / "run" / "tables.xlsx")
    assert len(book.get_sheet_by_name("Sensitivity").to_python()) == 3 + len(results.sensitivity)
    heading, *rows = book.get_sheet_by_name("Samples, soil").to_python()[2:]
    for row in (dict(zip(heading, row, strict=True)) for row in rows):
        parts = [v for name, v in row.items() if name.startswith("Cancer risk: ") and v != ""]
        assert sum(parts) == pytest.approx(row["Cancer risk"])
        assert (row["Cancer risk: swallowing soil"] == "") == (row["Top (m)"] == 1)


def test_lead_maps_and_paired_targets_reach_the_report(write, plume, tmp_path):
    plume(heading="lead (mg/kg)", spacing=50)
    plume("soil.csv", "benzene (mg/kg)", spacing=50)
    plume("gas.csv", "benzene (mg/m3)", spacing=50)
    site = write(
        "site.toml",
        'standard = "db50-725-2016"\nland_use = "nonsensitive"\npaired_targets = true\n'
        'samples = [{ file = "plume.csv" }, { file = "soil.csv" }, '
        '{ file = "gas.csv", medium = "soil_gas" }]',
    )
    results = spatialrisk.run(site, tmp_path / "run")
    figures = {path.stem[3:] for path in (tmp_path / "run" / "figures").iterdir()}
    assert {"blood_lead", "blood_lead_probability"} <= figures
    found = tables(tmp_path / "run" / "report.docx")
    paired = found["Soil targets from paired vapour and soil samples"]
    assert len(paired) - 1 == len(results.paired_targets) > 0


def test_a_bad_distribution_names_its_line(folder):
    (folder / "bad.toml").write_text(SITE.replace(", sd = 9", ""))
    with pytest.raises(spatialrisk.InputError, match=r"line 15: monte_carlo.parameters.BWa"):
        spatialrisk.load_site(folder / "bad.toml")
