"""What must hold of every run, over seeded random sites."""

import json
import tempfile
from pathlib import Path

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

import spatialrisk
from spatialrisk.outputs.summary import summary_document

CELL = 4
seeds = st.integers(0, 10_000)
methods = st.sampled_from(["kriging", "kriging", "thiessen", "clean-points"])


def random_site(seed):
    """Rows of easting, northing, top, value and whether it was detected."""
    random = np.random.default_rng(seed)
    points = random.uniform(0, 100, (random.choice([3, 9, 25, 40]), 2)).round(1)
    spot = np.exp(-((points - random.uniform(20, 80, 2)) ** 2).sum(axis=1) / 900)
    return [
        (*point, top, max(round(value), 20), value > 20)
        for top in range(random.integers(1, 3))
        for point, value in zip(
            points, (30 + 1500 * spot) * random.lognormal(0, 0.6, len(spot)), strict=True
        )
    ]


def run(rows, method, target=300, shift=(0, 0), unit="mg/kg", factor=1):
    lines = [
        f"H{x}/{y},{x + shift[0]:.1f},{y + shift[1]:.1f},"
        f"{top},{top + 1},{'' if seen else '<'}{value * factor}"
        for x, y, top, value, seen in rows
    ]
    return run_text(
        "\n".join([f"location,easting,northing,top,bottom,lead ({unit})", *lines]), method, target
    )


def run_text(text, method="kriging", target=300):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "lab.csv").write_text(text, encoding="utf-8")
        options = {"targets": {"soil": {"lead": target}}, "zones": {"method": method}}
        return spatialrisk.run(Path(folder, "lab.csv"), crs="local", cell=CELL, settings=options)


@settings(max_examples=10)
@given(seeds, methods)
def test_order_origin_and_unit_change_nothing(seed, method):
    rows = random_site(seed)
    first = run(rows, method)
    shuffled = [rows[n] for n in np.random.default_rng(seed).permutation(len(rows))]
    # Cell edges lie on multiples of the cell, so only a whole number of cells is the same grid.
    second = run(
        shuffled, method, shift=(128_000 * CELL, 838_000 * CELL), unit="µg/kg", factor=1000
    )
    for raster in first.rasters:
        np.testing.assert_allclose(
            second.arrays[raster.path], first.arrays[raster.path], rtol=1e-4, atol=1e-6
        )
    assert [row.area_m2 for row in second.volumes] == pytest.approx(
        [row.area_m2 for row in first.volumes], rel=1e-4
    )


@settings(max_examples=10)
@given(seeds, methods, st.integers(60, 900), st.floats(1.02, 2))
def test_a_higher_target_never_gives_more_volume(seed, method, target, factor):
    rows = random_site(seed)
    assert run(rows, method, target * factor).volume_m3 <= run(rows, method, target).volume_m3 * (
        1 + 1e-6
    )


@settings(max_examples=15)
@given(seeds, methods, st.integers(60, 900))
def test_every_exceeding_sample_is_inside_a_valid_zone(seed, method, target):
    rows = random_site(seed)
    zones = run(rows, method, target).zones
    assert zones.is_valid.all()
    for x, y, top, value, _ in rows:
        assert (
            value <= target or zones[zones["top"] == top].dwithin(shapely.Point(x, y), 1e-6).any()
        )


CELLS = st.sampled_from(
    ["", "0", "1", "7", "40", "41.5", "900", "<5", "<9000", "ND", "1e5", "1e-30", "-3", "x", "0-1"]
)


@settings(max_examples=60)
@given(
    st.lists(
        st.tuples(
            st.sampled_from("ABCDEFG"),
            *[st.sampled_from(["0", "9", "30", "55.5", ""])] * 2,
            st.sampled_from(["", "0", "0-1", "2", "x"]),
            CELLS,
        ),
        min_size=1,
        max_size=9,
    )
)
def test_no_table_gives_a_traceback_or_a_total_that_is_not_a_number(rows):
    try:
        results = run_text(
            "\n".join(["location,easting,northing,depth,lead", *map(",".join, rows)])
        )
    except spatialrisk.InputError as error:
        assert "\n" in str(error)  # a cause, then a remedy
    else:
        assert np.isfinite([results.volume_m3, *(row.area_m2 for row in results.volumes)]).all()
        assert json.dumps(summary_document(results), allow_nan=False)
