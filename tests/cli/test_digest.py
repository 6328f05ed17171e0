import sys
from dataclasses import replace

import spatialrisk
from spatialrisk.cli.digest import report_run
from spatialrisk.cli.options import ProgressChoice
from spatialrisk.language import Text


def test_each_target_of_soil_in_place_is_printed_with_its_layer(cli, write):
    # GB 36600 for arsenic: screening 20 mg/kg, intervention 120.
    rows = [f"H{e},{e},{e % 20},{depth},60" for e in (0, 10, 20) for depth in ("0-0.5", "0.5-2")]
    write("lab.csv", "\n".join(["location,x,y,depth (m),arsenic (mg/kg)", *rows]))
    off = "map = false, project = false, report = false, workbook = false, dxf = false"
    site = f'exposure = "in-place"\noutputs = {{ {off} }}\nsamples = [{{ file = "lab.csv" }}]'
    lines = cli("run", write("site.toml", site), "--cell", 2).out.splitlines()
    printed = [line.split()[1:5] for line in lines if line.lstrip().startswith("arsenic")]
    assert printed == [["soil", "0-0.5", "m", "20"], ["soil", "0.5-2", "m", "120"]]


def test_a_terminal_cuts_many_warnings_short_but_none_about_the_zones(write, capsys, monkeypatch):
    lab = write("lab.csv", "location,x,y,lead (mg/kg)\nA,0,0,900\nB,30,0,10\nC,0,30,10")
    long, zones = "assumed " * 40, "open " * 40
    results = replace(
        spatialrisk.run(lab, crs="local", cell=2),
        notices=(Text(long, long),) * 20,
        zone_notices=(Text(zones, zones),),
    )
    report_run(results, lab.parent, ProgressChoice.bar)
    assert capsys.readouterr().err.count(long) == 20

    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    report_run(results, lab.parent, ProgressChoice.bar)
    *short, last = capsys.readouterr().err.splitlines()
    assert sum(line.startswith("warning: assumed") for line in short) == 20
    assert max(map(len, short)) < 80
    assert last == f"warning: {zones}"
