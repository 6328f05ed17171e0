"""Habits of laboratories' reports. The truth is what was put into each synthetic table."""

import tomllib
from pathlib import Path

import pytest

from spatialrisk import InputError

REPORTS = tomllib.loads(Path(__file__).with_name("reports.toml").read_text(encoding="utf-8"))


def written(value):
    return f"{value:g}" if value == value else ""


@pytest.mark.parametrize("habit", REPORTS)
def test_a_report_gives_the_results_put_into_it(read, habit):
    found = [
        f"{row.location}|{written(row.top)}|{written(row.bottom)}|{row.substance}|"
        f"{'' if row.detected else '<'}{row.value:g}"
        for row in read(REPORTS[habit]["table"]).itertuples()
    ]
    assert sorted(found) == sorted(REPORTS[habit]["holds"])


def test_a_title_can_name_the_location(read):
    table = read("Borehole: BH7,\nDepth (m),Lead (mg/kg)\n0-1,40\n1-2,12\n")
    assert list(table["location"]) == ["BH7", "BH7"]


def test_results_from_nowhere_are_refused(read):
    with pytest.raises(InputError, match="heading for the location"):
        read("Depth (m),Lead (mg/kg)\n0-1,40\n")


def test_a_bleach_works_is_not_a_leaching_test(read):
    assert list(read("Hole,Lead (mg/kg)\nS1,40\n", "bleach works.csv")["value"]) == [40]


def test_a_row_with_coordinates_is_a_sample_whatever_its_land_use(read):
    table = read("用途,点位,easting,northing,铅\n工业用地,S1,500,600,40\n第二类用地,,,,800\n")
    assert list(table["value"]) == [40]


def test_a_non_detect_with_no_unit_takes_that_of_its_limit(read):
    table = read(
        "MonitoringLocationIdentifier,CharacteristicName,ResultDetectionConditionText,"
        "ResultMeasureValue,ResultMeasure/MeasureUnitCode,"
        "DetectionQuantitationLimitMeasure/MeasureValue,"
        "DetectionQuantitationLimitMeasure/MeasureUnitCode\n"
        "W1,Benzene,,12,ug/l,1,ug/l\nW2,Benzene,Not Detected,,,1,ug/l\n"
    )
    assert list(zip(table["value"], table["detected"], strict=True)) == [
        (0.012, True),
        (0.001, False),
    ]
