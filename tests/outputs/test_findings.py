from geopandas import GeoDataFrame
from shapely import box

import spatialrisk
from spatialrisk.outputs.report.findings import findings


def test_the_findings_name_what_exceeds_but_was_not_asked_for(write):
    # GB 36600 screens lead at 400 mg/kg, and copper at 2000.
    rows = [f"H{east},{east},{east % 20},900,10" for east in range(0, 40, 10)]
    lab = write("lab.csv", "\n".join(["location,x,y,lead (mg/kg),copper (mg/kg)", *rows]))
    results = spatialrisk.run(lab, crs="local", cell=2, settings={"substances": ["copper"]})
    text = " ".join(sentence.en for sentence in findings(results))
    assert "no current result exceeds" not in text
    assert "not among the substances asked for: lead" in text


def test_the_findings_admit_to_thiessen_polygons_and_to_exceedances_with_no_place(write):
    # Three places are too few to krige. GB 36600 screens lead at 400 mg/kg.
    rows = ["A,0,0,900", "B,30,0,10", "C,0,30,10", "D,,,800", "E,,,20"]
    lab = write("lab.csv", "\n".join(["location,x,y,lead (mg/kg)", *rows]))
    text = " ".join(one.en for one in findings(spatialrisk.run(lab, crs="local", cell=2)))
    assert "1 of 1 concentration maps are Thiessen polygons" in text
    assert "have no coordinates, and so count in no zone or volume: 1." in text
    assert "not wholly in a zone" not in text


def test_the_findings_count_exceeding_locations_that_drawn_extents_leave_out(write):
    lab = write("lab.csv", "location,x,y,lead (mg/kg)\nA,0,0,900\nB,30,0,900\nC,0,30,10")
    around_a = GeoDataFrame({"top": [0.0], "bottom": [0.5]}, geometry=[box(-5, -5, 5, 5)])
    around_a.set_crs(32650).to_file(extents := lab.with_name("extents.gpkg"))
    results = spatialrisk.run(lab, crs="EPSG:32650", cell=2, extents=extents)
    assert "not wholly in a zone: 1." in " ".join(one.en for one in findings(results))
