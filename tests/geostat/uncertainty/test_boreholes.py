"""Proposed boreholes, on synthetic doubts."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial.distance import pdist

from spatialrisk.errors import InputError
from spatialrisk.geostat import Variogram
from spatialrisk.geostat.uncertainty import Doubt, Lattice, propose_boreholes

AXIS = np.arange(2.0, 100, 4)
LATTICE = Lattice(AXIS, AXIS[::-1], np.ones((25, 25), bool))
NODES = LATTICE.nodes
CORNERS = np.array([[0, 0], [0, 100], [100, 0], [100, 100.0]])
VARIOGRAM = Variogram("spherical", 0.05, 0.95, 30)


def patch(centre, weight=1.0):
    near = np.linalg.norm(NODES - centre, axis=1) < 10
    return Doubt(CORNERS, VARIOGRAM, np.where(near, 0.5, 0.0), weight)


def test_the_thicker_layer_is_drilled_first_and_then_the_other():
    proposal = propose_boreholes([patch((26, 26)), patch((74, 74), 1.5)], LATTICE, 2)
    assert proposal.points == pytest.approx(np.array([[74, 74], [26, 26]]), abs=4)


def test_gains_are_in_proportion_to_thickness():
    thin, thick = (propose_boreholes([patch((26, 26), one)], LATTICE, 2) for one in (1, 1.5))
    assert thick.gains == pytest.approx(1.5 * thin.gains, rel=1e-3)


def test_drilling_the_only_doubtful_node_removes_its_whole_doubt():
    """A node with a 30% chance is called wrongly 0.3 times, and never once it is sampled."""
    probability = np.where(np.arange(625) == 300, 0.3, 0.0)
    doubt = Doubt(CORNERS, Variogram("exponential", 0, 1, 30), probability, 2.0)
    proposal = propose_boreholes([doubt], LATTICE, 1)
    assert (proposal.points[0] == NODES[300]).all()
    assert proposal.gains[0] == pytest.approx(0.6, rel=0.03)


def test_proposals_spread_out_and_remove_no_more_doubt_than_there_is():
    proposal = propose_boreholes([Doubt(CORNERS, VARIOGRAM, np.full(625, 0.5), 1)], LATTICE, 8)
    assert pdist(proposal.points).min() > 15
    assert (np.diff(proposal.gains) <= 0).all()
    assert 0 < proposal.gains.sum() < 625 / 2


def test_thiessen_polygons_are_drilled_near_their_edge():
    doubt = Doubt(np.array([[10, 50], [90, 50.0]]), None, (NODES[:, 0] < 50) * 1.0, 1)
    assert propose_boreholes([doubt], LATTICE, 1).points[0, 0] == pytest.approx(50, abs=10)


def test_without_doubt_the_widest_gap_is_filled():
    proposal = propose_boreholes([Doubt(CORNERS, None, np.zeros(625), 1)], LATTICE, 3)
    assert proposal.points[0].tolist() == [50, 50]
    assert pdist(proposal.points).min() > 30
    assert not proposal.gains.any()


def test_bad_input_is_refused():
    with pytest.raises(InputError, match="cannot propose"):
        propose_boreholes([patch((50, 50))], LATTICE, 626)
    with pytest.raises(InputError, match="from 0 to 1"):
        propose_boreholes([replace(patch((50, 50)), probability=np.full(625, 2))], LATTICE, 1)
