"""Oversized input is refused under a cap on memory, and input is only ever data."""

import socket
import sys
import zipfile

import openpyxl
import pandas as pd
import pytest

import spatialrisk

CAP = "import resource; resource.setrlimit(resource.RLIMIT_DATA, (1500 * 2**20,) * 2)"


def repacked(path, member, pieces):
    with zipfile.ZipFile(path) as source:
        kept = {name: source.read(name) for name in source.namelist() if name != member}
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, data in kept.items():
            archive.writestr(name, data)
        with archive.open(member, "w", force_zip64=True) as stream:
            stream.writelines(pieces)
    return path


def gigabyte_workbook(folder):
    openpyxl.Workbook().save(folder / "lab.xlsx")
    return repacked(folder / "lab.xlsx", "xl/sharedStrings.xml", [b" " * 2**24] * 70)


def repeated_cells(folder):
    pd.DataFrame({"location": ["A"]}).to_excel(folder / "lab.ods", index=False, engine="odf")
    with zipfile.ZipFile(folder / "lab.ods") as archive:
        content = archive.read("content.xml")
    content = content.replace(
        b"<table:table-row", b'<table:table-row table:number-rows-repeated="500000"'
    )
    content = content.replace(
        b"<table:table-cell", b'<table:table-cell table:number-columns-repeated="150"'
    )
    return repacked(folder / "lab.ods", "content.xml", [content])


def huge_file(folder):
    with (folder / "lab.csv").open("wb") as file:
        file.truncate(5 * 2**30)
    return folder / "lab.csv"


def endless_rows(folder):
    (folder / "lab.csv").write_text("location,x,y,Pb\n" + "A,0,0,5\n" * 3_000_000)
    return folder / "lab.csv"


@pytest.mark.skipif(sys.platform != "linux", reason="caps memory as Linux does")
@pytest.mark.parametrize("make", [gigabyte_workbook, repeated_cells, huge_file, endless_rows])
def test_an_oversized_file_is_refused(engine, tmp_path, make):
    with engine("samples", make(tmp_path), before=CAP, OPENBLAS_NUM_THREADS="1") as process:
        _, errors = process.communicate()
    assert (process.returncode, b"the limit" in errors) == (2, True), errors


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"grid": {"cell": 1e-4}}, "the limit is 50,000,000"),
        ({"grid": {"cell": 1e-320}}, "the limit is 50,000,000"),
        ({"grid": {"layers": list(range(5000))}}, "the limit is 100"),
        ({"simulation": {"realizations": 10**9}}, "10000"),
    ],
)
def test_an_oversized_job_is_refused(lab, settings, words):
    with pytest.raises(spatialrisk.InputError, match=words):
        spatialrisk.run(lab(), settings=settings)


def test_names_never_become_paths_outside_the_folder(write, tmp_path):
    name = "../../../C:\\escaped"
    table = write(
        "a/b/lab.csv",
        f"location,x,y,analyte,result,unit\n../A,0,0,{name},9,mg/kg\nB,9,9,{name},1,mg/kg",
    )
    settings = {"name": name, "targets": {"soil": {name: 5}}, "outputs": {"shapefile": True}}
    results = spatialrisk.run(table, tmp_path / "a/b/out", cell=1, settings=settings)
    assert results.volume_m3 > 0
    written = [file for file in tmp_path.rglob("*") if file.is_file() and file != table]
    assert all(file.is_relative_to(tmp_path / "a/b/out") for file in written)


def test_a_site_file_makes_no_request(lab, write):
    with socket.create_server(("127.0.0.1", 0)) as server:
        address = f"http://127.0.0.1:{server.getsockname()[1]}/x"
        vector = (
            f'<OGRVRTDataSource><OGRVRTLayer name="a"><SrcDataSource>/vsicurl/{address}'
            "</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>"
        )
        raster = (
            '<VRTDataset rasterXSize="1" rasterYSize="1"><VRTRasterBand band="1"><SimpleSource>'
            f"<SourceFilename>/vsicurl/{address}</SourceFilename></SimpleSource></VRTRasterBand></VRTDataset>"
        )
        for settings in (
            {"boundary": address},
            {"boundary": f"/vsicurl/{address}"},
            {"boundary": write("b.gpkg", vector)},
            {"boundary": write("b.geojson", vector)},
            {"parameters": {"fom": str(write("f.tif", raster))}},
            {"map": {"site_plan": write("plan.tif", raster)}},
            {"crs": address},
            {"standard": f"{address}.toml"},
            {"scheduler": address},
            {"parameters": {"fom": "__import__('os').getpid()"}},
        ):
            with pytest.raises(spatialrisk.InputError):
                spatialrisk.run(lab(), settings=settings)
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()


@pytest.mark.parametrize("encoding", ["ascii", "gbk"])
def test_chinese_paths_on_a_console_that_is_not_utf8(engine, lab, tmp_path, encoding):
    table, out = lab(name="地块 一/检测 结果.csv"), tmp_path / "成果 文件"
    with engine(
        "run", table, "--out", out, "--cell", 2, "--language", "zh", PYTHONIOENCODING=encoding
    ) as process:
        printed, errors = process.communicate()
    assert process.returncode == 0, errors
    assert "m3" in printed.decode(encoding)
    assert spatialrisk.read_results(out).name == "检测 结果"
