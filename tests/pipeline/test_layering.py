import numpy as np
import pandas as pd
import pytest

from spatialrisk.grid import Layer
from spatialrisk.pipeline.layering import choose_layers
from spatialrisk.results import in_layer

LAYERS = [Layer("soil", 0, 0.5), Layer("soil", 0.5, 1.5), Layer("soil", 1.5, 3)]


def samples(depths, holes=1):
    rows = [(f"H{hole}", "soil", *pair) for hole in range(holes) for pair in depths]
    return pd.DataFrame(rows, columns=["location", "medium", "top", "bottom"])


@pytest.mark.parametrize(
    ("top", "bottom", "expected"),
    [
        (0, 0.5, [0]),
        (0.3, 1.6, [0, 1, 2]),
        (0.5, 1.5, [1]),
        (0, 0, [0]),
        (0.5, 0.5, [0]),
        (0.6, 0.6, [1]),
        (3, 3, [2]),
        (3, 4, []),
        (np.nan, np.nan, [0]),
    ],
)
def test_a_sample_counts_in_each_layer_that_it_overlaps(top, bottom, expected):
    table = samples([(top, bottom)])
    assert [n for n, layer in enumerate(LAYERS) if in_layer(table, layer).iloc[0]] == expected


def test_layers_follow_a_sampling_plan_and_leave_no_gaps():
    assert choose_layers(samples([(0, 0.5), (1, 1.5), (2.5, 3)], holes=5), None, []) == LAYERS


def test_scattered_depths_get_customary_layers():
    assert choose_layers(samples([(d, d) for d in (0.2, 0.7, 1.1, 2.4)]), None, []) == LAYERS


def test_a_sample_with_no_depth_has_a_layer_above_the_deep_ones():
    table = samples([(1, 2), (2, 3), (np.nan, np.nan)], holes=3)
    assert in_layer(table, choose_layers(table, None, [])[0])[table["top"].isna()].all()
