"""Pits against closed forms. A convex plan widened by r has the area A + P r + π r² (Steiner)."""

import math

import pytest
import shapely

from spatialrisk.zones.pit import Sides, dig
from spatialrisk.zones.solids import Prism, outside, volume_of

PLAN = shapely.box(0, 0, 30, 20)
ANYWHERE = shapely.box(-100, -100, 100, 100)


def widened(distance):
    return 600 + 100 * distance + math.pi * distance**2


def test_a_sloped_pit_with_a_margin():
    pit = dig([Prism(1, 4, PLAN)], Sides(slope=1.5, margin=1), ANYWHERE)
    simpson = 4 / 6 * (widened(1) + 4 * widened(4) + widened(7))  # exact for a quadratic
    assert pit.total_m3 == pytest.approx(simpson, rel=5e-4)
    assert (pit.contaminated_m3, pit.overburden_m3) == pytest.approx((1800, 600))
    assert pit.crest.area == pytest.approx(widened(7), rel=1e-3)


def test_a_round_pit_is_a_cones_frustum():
    pit = dig([Prism(0, 5, shapely.Point(0, 0).buffer(10, quad_segs=64))], Sides(slope=2), ANYWHERE)
    assert pit.total_m3 == pytest.approx(math.pi * 5 / 3 * (10**2 + 10 * 20 + 20**2), rel=1e-3)


def test_benches():
    pit = dig([Prism(0, 5, PLAN)], Sides(bench_height=2, bench_width=1.5), ANYWHERE)
    assert pit.total_m3 == pytest.approx(2 * widened(0) + 2 * widened(1.5) + widened(3), rel=1e-4)


def test_the_pit_keeps_to_the_ground_allowed():
    pit = dig([Prism(0, 2, PLAN)], Sides(slope=1), shapely.box(-50, 0, 25, 20))
    assert pit.total_m3 == pytest.approx(25 * 20 * 2 + 20 * 2 * 2 / 2)
    assert pit.out_of_reach_m3 == pytest.approx(5 * 20 * 2)
    assert pit.retained_m == pytest.approx(27 + 20 + 27, abs=0.1)


def test_overlapping_prisms_count_once():
    first, second = Prism(0, 2, PLAN), Prism(1, 3, shapely.box(20, 0, 40, 20))
    assert volume_of([first, second]) == 1200 + 800 - 200
    assert volume_of(outside([first], [second])) == pytest.approx(1000, abs=0.01)
