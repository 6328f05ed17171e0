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
