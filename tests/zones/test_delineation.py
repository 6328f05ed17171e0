"""Each method against areas worked out on paper."""

import math

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from spatialrisk.zones.clean_points import clean_point_ground
from spatialrisk.zones.corners import corner_rings
from spatialrisk.zones.evidence import Evidence
from spatialrisk.zones.shapes import covers, unite
from spatialrisk.zones.stakeout import share_out, stake_out
from spatialrisk.zones.thiessen import thiessen_ground
from spatialrisk.zones.treatment import split_by_kind

ORIGIN = np.array([40_512_000.0, 3_352_000.0])
GRID = [(east, north) for east in range(0, 50, 10) for north in range(0, 50, 10)]
SITE = shapely.box(*(ORIGIN - 5), *(ORIGIN + 45))


def evidence(points, dirty):
    values = np.array([9.0 if point in dirty else 0.0 for point in points])
    return Evidence(ORIGIN + points, values, np.ones(len(points)))


@pytest.mark.parametrize(
    ("points", "dirty", "thiessen", "joined"),
    [
        (GRID, [(20, 20)], 10 * 10, 20 * 20),
        (GRID, [(20, 20), (30, 20)], 20 * 10, 30 * 20),
        (GRID, [(0, 20)], 10 * 10, 15 * 20),
        (GRID, [(0, 0)], 10 * 10, 15 * 15),
        (GRID, [], 0, 0),
        (GRID, GRID, 50 * 50, 50 * 50),
        ([(0, 20), (10, 20), (30, 20)], [(10, 20)], 15 * 50, 30 * 50),
    ],
)
def test_thiessen_and_clean_point_areas(points, dirty, thiessen, joined):
    found = evidence(points, dirty)
    assert thiessen_ground(found, SITE).area == pytest.approx(thiessen)
    assert clean_point_ground(found, SITE).area == pytest.approx(joined, rel=1e-5)


def test_the_corners_of_a_clean_point_zone_are_the_clean_points():
    ring = [(5, 20), (18, 3), (38, 12), (35, 36), (14, 39)]
    (corners,) = corner_rings(clean_point_ground(evidence([*ring, (22, 21)], [(22, 21)]), SITE))
    np.testing.assert_allclose(corners - ORIGIN, [ring[i] for i in (4, 3, 2, 1, 0)], atol=1e-4)


def test_a_circle_is_staked_with_few_corners_and_its_own_area():
    circle = shapely.Point(ORIGIN + 20).buffer(15, quad_segs=64)
    zone = stake_out(circle, np.empty((0, 2)), SITE, cell=0.5)
    assert len(corner_rings(zone)[0]) <= 20
    assert zone.area == pytest.approx(circle.area, rel=1e-6)


def test_slivers_go_unless_they_hold_a_sample():
    def box(*bounds):
        return shapely.box(*(ORIGIN + bounds[:2]), *(ORIGIN + bounds[2:]))

    ground = unite(
        [box(0, 0, 10, 10), box(10.2, 0, 20, 10), box(30, 30, 31, 31), box(40, 40, 41, 41)]
    )
    zone = stake_out(ground.difference(box(4, 4, 5, 5)), ORIGIN[None] + 40.5, SITE, cell=1)
    assert sorted(part.area for part in zone.geoms) == pytest.approx([1, 200], rel=1e-3)


@settings(max_examples=40)
@given(st.integers(0, 10_000), st.sampled_from([None, 0.5, 4]))
def test_staking_out_loses_no_sample_and_stays_in_the_site(seed, tolerance):
    random = np.random.default_rng(seed)
    centres, radii = ORIGIN + random.uniform(-5, 45, (6, 2)), random.uniform(0.3, 12, 6)
    blobs = [
        blob.intersection(SITE)
        for blob in shapely.buffer(shapely.points(centres), radii, quad_segs=16)
    ]
    turns = random.uniform(0, 2 * math.pi, 6)
    samples = centres + 0.99 * radii[:, None] * np.column_stack([np.cos(turns), np.sin(turns)])
    samples = samples[covers(SITE, samples)]
    zone = stake_out(unite(blobs), samples, SITE, 0.5, tolerance)
    assert zone.is_valid
    assert covers(zone, samples).all()
    assert zone.difference(SITE).area < 1e-5
    assert zone.area == pytest.approx(unite(blobs).area, rel=0.03)
    assert unite(share_out(zone, blobs)).symmetric_difference(zone).area < 1e-3


def test_soil_is_split_by_the_kinds_in_it():
    kinds = {"metal": shapely.box(0, 0, 5, 1), "oil": shapely.box(3, 0, 9, 1)}
    pieces = split_by_kind(shapely.box(0, 0, 10, 1), kinds)
    areas = {key: piece.area for key, piece in pieces.items()}
    assert areas == {("metal",): 3, ("metal", "oil"): 2, ("oil",): 4, (): 1}
