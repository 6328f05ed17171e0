"""One table, saved by independent writers in each kind of file."""

import io
import zipfile
from datetime import datetime

import geopandas
import openpyxl
import pandas as pd
import pytest
import xlwt

from spatialrisk import InputError

HEADER = ["点位", "easting", "northing", "深度", "砷mg/kg", "苯ug/kg"]
ROWS = [
    ["S1", 512010.5, 3352020, "0-0.5", 45.2, "<1.9"],
    ["S1", 512010.5, 3352020, "0.5-1.5", 8.1, 2400],
    ["S2", 512050, 3352060.5, "0-0.5", "<0.5", ""],
]
TABLE = pd.DataFrame(ROWS, columns=HEADER)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "gb18030"])
@pytest.mark.parametrize(
    ("separator", "end"), [(",", "\r\n"), ("\t", "\n"), (";", "\r"), ("|", "\n")]
)
def test_delimited_text(read, facts, expected, encoding, separator, end):
    text = TABLE.to_csv(sep=separator, lineterminator=end, index=False)
    assert facts(read(text.encode(encoding))) == expected


def test_a_western_micro_sign_is_not_a_chinese_character(read):
    table = read("location,x,y,Pb µg/kg\nMüller,0,0,500".encode("cp1252"))
    assert (table["location"][0], table["value"][0]) == ("Müller", 0.5)


@pytest.mark.parametrize("suffix", ["xlsx", "ods", "xls"])
def test_workbooks(read, facts, expected, tmp_path, suffix):
    path = tmp_path / f"lab.{suffix}"
    if suffix == "xls":
        book = xlwt.Workbook()
        sheet = book.add_sheet("lab")
        for row, cells in enumerate([HEADER, *ROWS]):
            for column, cell in enumerate(cells):
                sheet.write(row + 2, column + 1, cell)
        book.save(path)
    else:
        TABLE.to_excel(path, engine={"ods": "odf"}.get(suffix), index=False, startrow=2, startcol=1)
    assert facts(read(None, path.name)) == expected


def test_a_cell_that_excel_made_a_date_is_named(read, tmp_path):
    book = openpyxl.Workbook()
    book.active.title = "土壤"
    for row in [["标题"], HEADER, [*ROWS[0][:3], datetime(2024, 1, 2), 5, 6]]:
        book.active.append(row)
    book.save(tmp_path / "lab.xlsx")
    with pytest.raises(InputError, match=r'sheet "土壤", row 3, cell D3.*\nExcel has turned'):
        read(None, "lab.xlsx")


def test_a_stray_cell_at_the_far_corner_of_a_workbook_is_refused(read, tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"], book.active["XFD1048576"] = "location", "x"
    book.save(tmp_path / "lab.xlsx")
    with pytest.raises(InputError, match="the limit"):
        read(None, "lab.xlsx")


@pytest.mark.parametrize(
    "data", [b"PK\x03\x04 cut short", b"\xd0\xcf\x11\xe0 cut short", b"%PDF-1.7"]
)
def test_a_damaged_file_is_refused(read, data):
    with pytest.raises(InputError, match=r"lab\.xlsx"):
        read(data, "lab.xlsx")


def test_a_zip_that_is_no_workbook_is_refused(read):
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        archive.writestr("a.txt", "a")
    with pytest.raises(InputError, match="workbook"):
        read(data.getvalue(), "lab.xlsx")


@pytest.mark.parametrize("name", ["lab.gpkg", "lab.geojson", "lab.shp", "gbk.shp"])
def test_vector_files(read, facts, expected, tmp_path, name):
    points = geopandas.points_from_xy(TABLE["easting"], TABLE["northing"], crs=4549)
    layer = geopandas.GeoDataFrame(TABLE.drop(columns=HEADER[1:3]).astype(str), geometry=points)
    layer.to_file(tmp_path / name, **({"encoding": "gbk"} if name == "gbk.shp" else {}))
    (tmp_path / "gbk.cpg").unlink(missing_ok=True)
    table = read(None, name)
    assert facts(table) == expected
    assert not any("local grid" in warning for warning in table.attrs["warnings"])


AGS4 = """\
"GROUP","LOCA"
"HEADING","LOCA_ID","LOCA_NATE","LOCA_NATN"
"UNIT","","m","m"
"TYPE","ID","2DP","2DP"
"DATA","S1","512010.50","3352020.00"
"DATA","S2","512050.00","3352060.50"

"GROUP","SAMP"
"HEADING","LOCA_ID","SAMP_TOP","SAMP_BASE"
"DATA","S1","0.00","0.50"
"DATA","S1","0.50","1.50"
"DATA","S2","0.00","0.50"

"GROUP","ERES"
"HEADING","LOCA_ID","SAMP_TOP","ERES_CODE","ERES_MATX","ERES_NAME","ERES_RVAL","ERES_RUNI","ERES_RTXT","ERES_DETF"
"DATA","S1","0.00","7440-38-2","SOLID","Arsenic","45.2","mg/kg","45.2","Y"
"DATA","S1","0.00","7440-38-2","LEACHATE","Arsenic","99","mg/kg","99","Y"
"DATA","S1","0.00","71-43-2","SOLID","Benzene","1.9","ug/kg","","N"
"DATA","S1","0.5","7440-38-2","SOLID","","8.1","mg/kg","","Y"
"DATA","S1","0.50","71-43-2","SOLID","Benzene","2400","ug/kg","2400","Y"
"DATA","S2","0.00","7440-38-2","SOLID","Arsenic","","mg/kg","<0.5","N"
"""
AGS3 = """\
"**HOLE"
"*HOLE_ID","*HOLE_NATE",
"*HOLE_NATN"
"<UNITS>","m","m"
"S1","512010.50","3352020.00"
"S2","512050.00",""
"<CONT>","","3352060.50"

"**SAMP"
"*HOLE_ID","*SAMP_TOP","*SAMP_BASE"
"S1","0.00","0.50"
"S1","0.50","1.50"
"S2","0.00","0.50"

"**CNMT"
"*HOLE_ID","*SAMP_TOP","*CNMT_TYPE","*CNMT_TTYP","*CNMT_RESL","*CNMT_UNIT"
"S1","0.00","AS","SOLID_TOTAL","45.2","mg/kg"
"S1","0.00","AS","LEACHATE","9","ug/l"
"S1","0.00","BENZ","SOLID","<1.9","ug/kg"
"S1","0.50","AS","SOLID_TOTAL","8.1","mg/kg"
"S1","0.50","BENZ","SOLID","2400","ug/kg"
"S2","0.00","AS","SOLID_TOTAL","<0.5","mg/kg"

"**CODE"
"*CODE_CODE","*CODE_DESC"
"BENZ","Benzene"
"""


@pytest.mark.parametrize("text", [AGS4, AGS3])
def test_ags(read, facts, expected, text):
    assert facts(read(text, "lab.ags")) == expected


def test_an_esdat_pair_with_a_file_of_locations(read, write, facts, expected):
    write(
        "job.Sample2e.csv",
        "SampleCode,Field_ID,Depth,Matrix_Type,Sample_Type\n"
        "E1,S1,0-0.5,SOIL,Normal\nE2,S1,0.5-1.5,SOIL,Normal\nE3,S2,0-0.5,SOIL,Normal\nQ1,,,SOIL,LCS\n",
    )
    write("points.csv", "Location,x,y\nS1,512010.5,3352020\nS2,512050,3352060.5")
    chemistry = (
        "SampleCode,ChemCode,OriginalChemName,Prefix,Result,Result_Unit,Result_Type\n"
        "E1,7440-38-2,Arsenic,,45.2,mg/kg,REG\nE1,71-43-2,Benzene,<,1.9,µg/kg,REG\n"
        "E2,7440-38-2,Arsenic,,8.1,mg/kg,REG\nE2,71-43-2,Benzene,,2.4,mg/kg,REG\n"
        "E2,2037-26-5,Toluene-D8,,98,%,SUR\nE3,7440-38-2,Arsenic,<,0.5,mg/kg,REG\n"
        "Q1,7440-38-2,Arsenic,,102,%,REG\n"
    )
    assert facts(read(chemistry, "job.Chemistry2e.csv", 'locations = "points.csv"')) == expected
