"""Surface water against the published cadmium criteria: 27.4 and 2.32 µg/L."""

import docx
import numpy as np
import pytest
import shapely

import spatialrisk
from spatialrisk.bundled import bundled

HARBOUR = bundled("sample_sites/harbour")


def uniform(write, cells, heading="cadmium (µg/L)", **ecology):
    rows = [f"W{n},{9 * n},{n * n},{cells}" for n in range(4)]
    lab = write("sea.csv", "\n".join([f"station,easting,northing,{heading}", *rows]))
    settings = {
        "samples": [{"file": lab, "medium": "surface_water"}],
        "ecology": {"toxicity": HARBOUR / "toxicity.csv"} | ecology,
    }
    return spatialrisk.run(lab, settings=settings, cell=2)


@pytest.mark.parametrize(
    ("duration", "hc5", "factor"), [("acute", 54.87, 2), ("chronic", 6.957, 3)]
)
def test_a_cell_at_the_published_hc5_affects_five_percent(write, duration, hc5, factor):
    results = uniform(write, hc5)
    for substance in ("cadmium", None):
        fraction = results.raster(f"affected_fraction_{duration}", substance)
        assert np.nanmax(fraction) == pytest.approx(0.05, rel=0.01)
    quotient = results.raster(f"risk_quotient_{duration}", "cadmium")
    assert np.nanmax(quotient) == pytest.approx(factor, rel=0.01)


def test_zones_follow_the_chosen_criterion(write):
    assert uniform(write, 10).volumes[0].area_m2 > 0
    short = uniform(write, 10, criterion="short-term")
    assert (short.volumes[0].area_m2, short.targets[0].basis) == (0, "criterion")
    assert short.targets[0].target == pytest.approx(0.0274, rel=0.01)


def test_two_substances_combine_by_response_addition(write):
    # Both have the log-values 0 to 1 in even steps, so their median, 10^0.5, affects half.
    tests = [
        f"{name},S{n},{10 ** (n / 10)},µg/L,chronic" for name in ("Cu", "TBT") for n in range(11)
    ]
    table = write("tests.csv", "\n".join(["substance,species,value,unit,duration", *tests]))
    results = uniform(write, f"{10**0.5},{10**0.5}", "Cu (µg/L),TBT (µg/L)", toxicity=table)
    assert np.nanmax(results.raster("affected_fraction_chronic")) == pytest.approx(0.75, abs=1e-4)


def test_a_table_for_another_substance_is_refused(write):
    with pytest.raises(spatialrisk.InputError, match="fits no surface water result"):
        uniform(write, 5, "zinc (µg/L)")


def test_the_harbour_masks_its_land_and_reports_its_criteria(tmp_path):
    spatialrisk.run(HARBOUR / "site.toml", tmp_path / "out")
    results = spatialrisk.read_results(tmp_path / "out")
    land = results.land.geometry[0]
    cells = results.raster("risk_quotient_chronic", "cadmium")
    assert np.isnan(cells[results.grid.within(land.buffer(-0.01))]).all()
    assert results.zones.intersection(land).area.sum() < 1e-3
    exceeding = results.samples[results.samples["exceeds"]]
    assert shapely.dwithin(results.zones.union_all(), exceeding.geometry, 1e-6).all()
    assert [one.criterion for one in results.criteria] == pytest.approx([27.4, 2.32], rel=0.01)
    assert any(
        "water life" in p.text for p in docx.Document(tmp_path / "out/report.docx").paragraphs
    )
