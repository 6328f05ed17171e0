"""Expected scores are from DB33/T 892-2022, table H.1 and eq. H.1."""

import pytest

from spatialrisk.risk.analysis import Contamination, implementation_risk


@pytest.mark.parametrize(
    ("volatility", "depth", "multiple", "distance", "score"),
    [
        ("nonvolatile", 5, 5, 1000, 1 * (1 + 1) + 1),
        ("nonvolatile", 5.1, 5.1, 999, 1 * (3 + 3) + 3),
        ("semivolatile", 10, 20, 200, 3 * (3 + 3) + 3),
        ("semivolatile", 1, 6, 200, 3 * (1 + 3) + 3),
        ("volatile", 10.1, 20.1, 199, 5 * (5 + 5) + 5),
        ("volatile", None, 2, None, 5 * (5 + 1) + 5),
    ],
)
def test_each_term_at_the_edges_of_its_bands(volatility, depth, multiple, distance, score):
    found = implementation_risk([Contamination("x", volatility, "soil", depth, multiple)], distance)
    assert (found.score, found.high) == (score, score > 15)


def test_maxima_are_taken_within_a_class_and_a_medium():
    found = implementation_risk(
        [
            Contamination("deep", "semivolatile", "soil", 12, 2),
            Contamination("strong", "semivolatile", "soil", 1, 6),
            Contamination("strong", "semivolatile", "groundwater", 2, 30),
            Contamination("metal", "nonvolatile", "soil", 12, 30),
        ],
        2000,
    )
    assert [row.score for row in found.classes] == [3 * (5 + 3) + 1, 3 * (1 + 5) + 1, 5 + 5 + 1]
    assert found.score == 25


def test_nothing_to_remediate_has_no_score():
    assert implementation_risk([]) is None
