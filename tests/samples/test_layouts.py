"""Tables as laboratories lay them out. Each holds the results in the `expected` fixture."""

import re
from pathlib import Path

import pytest
import xlsxwriter

from spatialrisk import InputError

MANUAL = (Path(__file__).parents[2] / "docs" / "lab-files.md").read_text(encoding="utf-8")
WIDE, LONG, TRANSPOSED, APART, PLACES = re.findall(r"```csv\n(.*?)```", MANUAL, re.DOTALL)

LAYOUTS = {
    "wide": WIDE,
    "long": LONG,
    "transposed": TRANSPOSED,
    "grouped header": """\
序号,点位编号,坐标,,深度(m),,重金属(mg/kg),挥发性有机物(μg/kg),备注
,,X,Y,从,至,砷As,苯,
检出限,,,,,,0.5,1.9,
1,S1,3352020,512010.5,0,0.5,45.2,ND,杂填土
2,,,,0.5,1.5,8.1,"2,400",
3,S2,3352060.5,512050,0,0.5,ND,—,
4,全程序空白,,,,,ND,ND,
第一类用地筛选值,,,,,,20,1000,
平均值,,,,,,26.6,2400,
编制：,,,,,,审核：,批准：,
""",
    "qualifiers beside results": """\
Loc ID,E,N,From (cm),To (cm),As_ppm,As qual,Benzene_ppb,Q
S1,512010.5,3352020,0,50,45.2,,1.9,U
S1,,,50,150,8.1,J,2400,
S2,512050,3352060.5,0,50,0.5,U,,
""",
    "header on each page": """\
Page 1
Location,Easting,Northing,Depth (m),Arsenic (mg/kg)
S1,512010.5,3352020,0-0.5,45.2
S1,512010.5,3352020,0.5-1.5,8.1
S2,512050,3352060.5,0-0.5,<0.5

Page 2
Location,Easting,Northing,Depth (m),Benzene (ug/kg)
S1,512010.5,3352020,0-0.5,<1.9
S1,512010.5,3352020,0.5-1.5,2400
""",
    "transposed, labels beside the limits": """\
Certificate of analysis,,,,,,
,,,Location,S1,S1,S2
,,,Easting,512010.5,512010.5,512050
,,,Northing,3352020,3352020,3352060.5
,,,Top depth (m),0,0.5,0
,,,Bottom depth (m),0.5,1.5,0.5
Determinand,Method,Units,LOD,,,
Metals,,,,,,
Arsenic,M12,mg/kg,0.5,45.2,8.1,< 0.5
VOCs,,,,,,
Benzene,M40,µg/kg,1.9,<LOD,2400,-
""",
    "transposed, in pages and sections": """\
序号,点位名称,S1,S1
,经度坐标备注,,
,东坐标,512010.5,512010.5
,北坐标,3352020,3352020
,采样深度,0-0.5m,0.5-1.5m
重金属（mg/kg）,,,
1,砷,45.2,8.1
挥发性有机物（μg/kg）,,,
2,苯,1.9L,2400
续表,,,
序号,点位名称,S2,
,东坐标,512050,
,北坐标,3352060.5,
,采样深度,0-0.5m,
重金属（mg/kg）,,,
1,砷,0.5L,
""",
    "long, with blank repeats": """\
点位,东坐标,北坐标,深度/m,检测项目,CAS,检测结果,单位,检出限
S1,512010.5,3352020,0-0.5,总砷,7440-38-2,45.2,mg/kg,0.5
,,,,苯,71-43-2,ND,μg/kg,1.9
,,,,pH,,7.9,无量纲,
,,,0.5-1.5,总砷,7440-38-2,8.1,mg/kg,0.5
,,,,苯,71-43-2,2400,μg/kg,1.9
S2,512050,3352060.5,0-0.5,总砷,7440-38-2,ND,mg/kg,0.5
""",
    "decimal commas": """\
Location;X;Y;Depth (m);As (mg/kg);Benzene (µg/kg)
S1;512010,5;3.352.020;0-0,5;45,2;<1,9
S1;512010,5;3.352.020;0,5-1,5;8,1;2.400
S2;512050;3352060,5;0-0,5;<0,5;
""",
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_each_layout_gives_the_same_results(read, facts, expected, name):
    assert facts(read(LAYOUTS[name])) == expected


def test_coordinates_are_joined_from_a_second_file(read, write, facts, expected):
    write("points.csv", PLACES)
    assert facts(read(APART, entry='locations = "points.csv"')) == expected


def test_what_samples_prints_reads_back_unchanged(cli, write):
    printed = cli("samples", write("lab.csv", TRANSPOSED)).out
    assert cli("samples", write("again.csv", printed)).out == printed


def test_an_unknown_heading_is_suggested_but_not_applied(read):
    table = read("location,x,y,Arsnic (mg/kg),Lead (mg/kg)\nA,0,0,5,6")
    assert list(table["substance"]) == ["lead"]
    assert any("Arsnic (mg/kg) (arsenic?)" in warning for warning in table.attrs["warnings"])


def test_columns_names_roles_substances_and_units(read, facts):
    entry = 'columns = { Loch = "location", R = "easting", H = "northing", Blei = "lead (µg/kg)" }'
    table = read("Loch,R,H,Blei\nA,1,2,500", entry=entry)
    assert facts(table, "location", "easting", "northing", "value") == [("A", 1, 2, 0.5)]


def test_a_substance_of_ones_own_is_read_once_it_has_a_target(read):
    table = read("location,x,y,PFOS (µg/kg)\nA,0,0,5", entry="[targets.soil]\nPFOS = 0.001")
    assert list(table["value"]) == [0.005]


def test_blanks_are_left_out_and_field_duplicates_stay(read, facts):
    table = read("sample,x,y,Pb (mg/kg)\nBH-01,1,2,5\nBH1 dup,,,6\nTrip Blank,,,<1\nTB1,3,4,7")
    assert facts(table, "location", "easting", "value") == [
        ("BH-01", 1, 5),
        ("BH-01", 1, 6),
        ("TB1", 3, 7),
    ]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("well,x,y,benzene\nW1,0,0,5", "row 2.*groundwater result has no unit"),
        (
            "location,x,y,depth,Pb\nA,0,0,2-Jan,5",
            "cell D2.*depth.\nExcel has turned it into a date",
        ),
        ("location,x,y,top,bottom,Pb\nA,0,0,2,1,5", "row 2: the top"),
        ("location;x;y;Pb\nA;0;0;1,250", 'cell D2.*\n.*decimal = ","'),
        ("location,x,y,date,Pb\nA,0,0,01/02/2024,5", "day or the month first.\n.*date_order"),
        ("location,x,y,Pb\nA,0,0,-999", "\nA concentration cannot be negative"),
        ("location,x,y,analyte,result,unit\nA,0,0,Pb,5,mg/kh", '"mg/kh" as a unit for Pb'),
        (
            "location,x,y,analyte,Messwert\nA,0,0,Pb,5\nB,1,1,Pb,6",
            "no column was recognised as the result",
        ),
        ("location,x,y,Lead (?g/kg)\nA,0,0,5", "no table of results"),
        ('location,x,y,Pb\n"A,0,0,5\nB,1,1,6\nC",2,2,7', "row 2: a quotation mark"),
        ("location,x,y,Pb\nA,0,0,1,250\nB,1,1,6", "row 2.*more cells than"),
        ("location,x,y,Pb", "no table of results"),
        ("", "empty"),
    ],
)
def test_what_is_wrong_or_ambiguous_is_refused(read, content, message):
    with pytest.raises(InputError, match=f"lab.csv.*{message}"):
        read(content)


def test_options_settle_what_is_ambiguous(read):
    entry = 'decimal = ","\ndate_order = "mdy"\nunit = "µg/L"\ndepth_unit = "ft"'
    row = read("well;x;y;date;depth;Pb\nA;0;0;01/02/2024;10;1,250", entry=entry).iloc[0]
    assert (row["value"], str(row["date"].date()), row["top"]) == (0.00125, "2024-01-02", 3.048)


def test_another_chemical_is_not_suggested_for_one_that_the_standard_lacks(read):
    # Four distinct compounds: CAS 83-32-9, 208-96-8, 104-51-8 and 95-63-6.
    names = ("Acenaphthene", "Acenaphthylene", "n-Butylbenzene", "1,2,4-Trimethylbenzene")
    rows = [f'A,0,0,"{name}",1,mg/kg' for name in names]
    table = read("\n".join(["location,x,y,substance,value,unit", *rows]))
    (warning,) = [one for one in table.attrs["warnings"] if "not assessed" in one]
    assert "Acenaphthylene, n-Butylbenzene, 1,2,4-Trimethylbenzene. " in warning


def test_a_chinese_warning_names_the_sheet_in_chinese(read, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "lab.xlsx") as book:
        sheet = book.add_worksheet("一期")
        for place, row in enumerate([("点位", "x", "y", "铅"), ("A", 0, 0, 5), ("空白", 0, 0, 1)]):
            sheet.write_row(place, 0, row)
    warnings = read(None, "lab.xlsx", top='language = "zh"').attrs["warnings"]
    assert any("工作表“一期”：空白" in warning for warning in warnings)
    assert not any("sheet" in warning for warning in warnings)
