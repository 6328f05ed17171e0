"""Do proposed boreholes leave less ground wrongly called than as many random ones?

python benchmarks/boreholes.py [--sites 30] [--first-seed 1000] [--count 10]
Each design is drilled into a synthetic site's truth, and every surface is fitted anew.
Seeds below 1000 are for development; the published figures use the defaults.
"""

import argparse

import numpy as np
from synthetic_sites import Site, make_site

from spatialrisk.geostat import fit_surface
from spatialrisk.geostat.uncertainty import Doubt, propose_boreholes


def drilled(site: Site, holes: np.ndarray) -> tuple[float, list[Doubt]]:
    """Return the volume wrongly called once these nodes are sampled, and the doubts left."""
    nodes, exceeds = site.lattice.nodes, site.exceeds()
    called, doubts = np.zeros_like(exceeds), []
    for variable, reported in zip(site.variables, site.reported, strict=True):
        points = np.vstack([variable.points, nodes[holes]])
        surface = fit_surface(points, np.append(variable.values, reported[holes]))
        chance = surface.predict(nodes).probability_above(float(variable.threshold))
        called[variable.layer] |= chance > 0.5
        doubts.append(Doubt(points, surface.variogram, chance, site.thickness[variable.layer]))
    return float((called != exceeds).sum(axis=1) @ site.thickness), doubts


def compare(seed: int, count: int) -> tuple[float, float]:
    """Return the wrongly called volume after proposed and random boreholes, over that before."""
    site = make_site(seed)
    nodes = site.lattice.nodes
    before, doubts = drilled(site, np.array([], int))
    points = propose_boreholes(doubts, site.lattice, count).points
    proposed = np.flatnonzero((nodes[:, None] == points).all(axis=2).any(axis=1))
    random = np.random.default_rng([seed, 1]).choice(len(nodes), count, replace=False)
    return drilled(site, proposed)[0] / before, drilled(site, random)[0] / before


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sites", type=int, default=30)
    parser.add_argument("--first-seed", type=int, default=1000)
    parser.add_argument("--count", type=int, default=10)
    given = parser.parse_args()
    left = np.array([compare(given.first_seed + one, given.count) for one in range(given.sites)])
    lead = left[:, 1] - left[:, 0]
    print(f"wrongly called volume removed by proposed boreholes: {1 - left[:, 0].mean():.1%}")
    print(f"wrongly called volume removed by random boreholes:   {1 - left[:, 1].mean():.1%}")
    print(f"lead: {lead.mean():.1%}, standard error {lead.std(ddof=1) / len(lead) ** 0.5:.1%}")
    print(f"proposed did better on {(lead > 0).sum()} of {len(lead)} sites")


if __name__ == "__main__":
    main()
