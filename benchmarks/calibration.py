"""How often P10 to P90 holds the true volume of synthetic sites, and the UCL the true mean.

python benchmarks/calibration.py [--sites 60] [--first-seed 1000] [--realizations 200]
Seeds below 1000 are for development; the published figures use the defaults.
"""

import argparse

import numpy as np
from synthetic_sites import make_site

from spatialrisk.geostat.uncertainty import simulate


def judge(seed: int, realizations: int) -> dict[str, np.ndarray]:
    """Return one site's outcomes. The exposure units are its four quarters."""
    site = make_site(seed)
    east, north = (site.lattice.nodes > site.lattice.nodes.mean(axis=0)).T
    quarters = (2 * east + north) == np.arange(4)[:, None]
    units = quarters / quarters.sum(axis=1, keepdims=True)
    result = simulate(site.variables, site.lattice, realizations, seed, units)
    areas = site.exceeds().sum(axis=1)
    volume = areas @ site.thickness
    low, middle, high = np.percentile(result.exceeding @ site.thickness, [10, 50, 90])
    lows, highs = np.percentile(result.exceeding, [10, 90], axis=0)
    limits = np.percentile(result.unit_means, 95, axis=0)
    means = site.truth @ units.T
    outcomes = {
        "site volume within P10-P90": low <= volume <= high,
        "  truth below P10": volume < low,
        "  truth above P90": volume > high,
        "layer area within P10-P90": (lows <= areas) & (areas <= highs),
        "unit mean at or below UCL": means <= limits,
        "median P50 / truth": middle / volume,
        "median (P90 - P10) / truth": (high - low) / volume,
        "median UCL / true mean": limits / means,
    }
    return {"kind": np.array(site.kind)} | {key: np.ravel(one) for key, one in outcomes.items()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sites", type=int, default=60)
    parser.add_argument("--first-seed", type=int, default=1000)
    parser.add_argument("--realizations", type=int, default=200)
    given = parser.parse_args()
    sites = [judge(given.first_seed + one, given.realizations) for one in range(given.sites)]
    groups = {"all": sites}
    for site in sites:
        groups.setdefault(str(site["kind"]), []).append(site)
    print(" " * 28 + "".join(f"{f'{name} ({len(own)})':>18}" for name, own in groups.items()))
    for key in list(sites[0])[1:]:
        pooled = [np.concatenate([site[key] for site in own]) for own in groups.values()]
        median = key.startswith("median")
        cells = [f"{np.median(one):.2f}" if median else f"{one.mean():.0%}" for one in pooled]
        print(f"{key:28}" + "".join(f"{cell:>18}" for cell in cells))


if __name__ == "__main__":
    main()
