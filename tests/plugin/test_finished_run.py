"""How the plugin names and orders what a run holds."""

from pathlib import Path

import pytest


@pytest.fixture
def runs(plugin_module):
    return plugin_module("finished_run")


def test_a_single_depth_is_no_range_and_water_has_none(runs):
    assert runs.Depth("soil", 0, 0.5).title() == "Soil 0–0.5 m"
    assert runs.Depth("soil", 0.5, 0.5).title() == "Soil 0.5 m"
    assert runs.Depth("groundwater", 0, 0).title() == "Groundwater"


@pytest.mark.parametrize(
    ("mapped", "first"), [(["arsenic", "lead", None], None), (["lead", None], "lead")]
)
def test_a_layer_opens_on_the_total_of_several_substances(runs, mapped, first):
    rasters = [{"medium": "soil", "top": 0, "bottom": 1, "substance": name} for name in mapped]
    run = runs.FinishedRun(Path(), {"rasters": rasters})
    assert run.substances(runs.Depth("soil", 0, 1))[0] == first
