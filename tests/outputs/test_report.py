"""report.docx, read back by python-docx and held to the run's summary.json and GeoPackage."""

import json
from dataclasses import replace

import docx
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

import spatialrisk
from spatialrisk.language import Text
from spatialrisk.outputs.figures import drawing
from spatialrisk.outputs.figures.sheet import Sheet
from spatialrisk.outputs.report import document, write_report

AWKWARD = "=1+1 $\\x{$ {{a}} `b` </script> &amp; \x01"


def table_under(report, caption):
    (found,) = [
        table
        for table in report.tables
        if caption in "".join(table._tbl.getprevious().xpath(".//w:t/text()"))
    ]
    return [[cell.text for cell in row.cells] for row in found.rows]


def prose(report):
    return "\n".join(paragraph.text for paragraph in report.paragraphs)


def written(results, folder):
    notices = write_report(results, folder)
    return docx.Document(folder / "report.docx"), notices


@pytest.fixture(scope="module")
def report(coking_plant):
    return docx.Document(coking_plant / "report.docx")


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    """A synthetic hot spot amid 5 by 5 samples, on a local grid."""
    folder = tmp_path_factory.mktemp("small")
    rows = [
        f"P{east}-{north},{east},{north},{2000 / (1 + (east**2 + north**2) / 200)}"
        for east in range(-40, 41, 20)
        for north in range(-40, 41, 20)
    ]
    (folder / "lab.csv").write_text("\n".join(["location,easting,northing,lead (mg/kg)", *rows]))
    return spatialrisk.run(folder / "lab.csv", folder / "run")


def test_areas_and_volumes_are_those_of_the_summary(report, coking_plant):
    volumes = json.loads((coking_plant / "summary.json").read_bytes())["volumes"]
    _, *rows, total = table_under(report, "Area and volume of the remediation zones")
    assert [row[1:3] for row in rows] == [
        [f"{row['area_m2']:,.0f}", f"{row['volume_m3']:,.0f}" if row["volume_m3"] else "–"]
        for row in volumes
    ]
    assert total[2] == f"{sum(row['volume_m3'] or 0 for row in volumes):,.0f}"


def test_it_is_a4_with_real_headings_and_repeating_table_headings(report):
    page = report.sections[0]
    assert (round(page.page_width.mm), round(page.page_height.mm)) == (210, 297)
    headings = [p.text for p in report.paragraphs if p.style.name == "Heading 1"]
    contents = [p.text.split("\t")[1] for p in report.paragraphs if p.style.name == "toc 1"]
    assert headings == contents
    assert headings.index("Exposure assessment") < headings.index("Remediation targets")
    assert all(table.rows[0]._tr.xpath("w:trPr/w:tblHeader") for table in report.tables)


def test_every_warning_and_caveat_is_stated(report, coking_plant):
    warnings = json.loads((coking_plant / "summary.json").read_bytes())["warnings"]
    for sentence in (*warnings, "No official copy", "The zones are computed", "flatters"):
        assert sentence in prose(report)


def test_every_figure_is_also_a_png(report, coking_plant):
    files = list((coking_plant / "figures").iterdir())
    assert len(files) == len(report.inline_shapes) > 10
    for file in files:
        with Image.open(file) as image:
            assert image.format == "PNG"
            assert image.convert("L").getextrema()[0] < 50


def test_in_chinese_x_is_the_northing(small, tmp_path):
    report, _ = written(replace(small, language="zh"), tmp_path)
    heading, first, *_ = table_under(report, "拐点坐标")
    corner = small.corners.iloc[0]
    assert [text[0] for text in heading[3:5]] == ["X", "Y"]
    assert first[3:5] == [f"{corner.northing:.3f}", f"{corner.easting:.3f}"]


def test_degrees_have_eight_decimals_and_drawn_zones_say_so(small, tmp_path):
    results = replace(
        small,
        frame=replace(small.frame, site="EPSG:4326", working="EPSG:32651"),
        corners=small.corners.assign(easting=120.123456789, northing=30.5),
        extents="drawn.gpkg",
    )
    report, _ = written(results, tmp_path)
    assert table_under(report, "Corner coordinates")[1][3:5] == ["120.12345679", "30.50000000"]
    assert "drawn by hand, from drawn.gpkg" in prose(report)


def test_a_users_text_stays_text(small, tmp_path):
    results = replace(
        small,
        name=AWKWARD,
        samples=small.samples.assign(location=AWKWARD),
        zones=small.zones.assign(zone=AWKWARD),
    )
    report, _ = written(results, tmp_path)
    expected = AWKWARD.replace("\x01", "\ufffd")
    assert report.paragraphs[0].text == expected
    assert table_under(report, "The remediation zones")[1][0] == expected


def test_a_long_table_points_to_the_workbook(small, tmp_path, monkeypatch):
    monkeypatch.setattr(document, "MOST_ROWS", 3)
    report, _ = written(small, tmp_path)
    assert len(table_under(report, "Corner coordinates")) == 4
    assert f"first 3 of {len(small.corners)} rows. The sheet “Corners”" in prose(report)


def test_a_missing_chinese_font_is_named(small, tmp_path, monkeypatch):
    monkeypatch.setattr(drawing, "_CHINESE_FONTS", ())
    report, (notice,) = written(replace(small, language="zh"), tmp_path)
    assert "Noto Sans CJK SC" in notice.en
    assert notice.zh in prose(report)


def test_a_clean_site_has_no_zone_sections(plume, tmp_path):
    spatialrisk.run(plume(heading="lead (mg/kg)", factor=0.01, spacing=50), tmp_path / "run")
    text = prose(docx.Document(tmp_path / "run" / "report.docx"))
    assert "There are no remediation zones." in text
    assert "Corner coordinates" not in text


def test_a_sample_with_no_place_is_still_counted(small, tmp_path):
    samples = small.samples.copy()
    samples.loc[samples.index[:3], "geometry"] = None
    report, _ = written(replace(small, samples=samples), tmp_path)
    assert "Locations: 25." in prose(report)


def test_long_titles_of_neighbouring_maps_do_not_overlap(small):
    title = "dibenzo[a,h]anthracene, target 0.55 mg/kg"
    figure = Figure()
    Sheet(figure, small, "en", [Text(title, title)] * 3)
    boxes = [
        text.get_window_extent(FigureCanvasAgg(figure).get_renderer()) for text in figure.texts
    ]
    assert boxes[0].x1 < boxes[1].x0 < boxes[1].x1 < boxes[2].x0
    assert all(box.y1 <= figure.bbox.y1 for box in boxes)
