"""Time whole runs, every file written, each in a process of its own. Linux and macOS only.

Name the cases to run, or none for all: one, site, site10, and with a path to the USGS topsoil
table, region=PATH.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import shapely

# Substances, each with the screening value that a fifth of its synthetic results exceed.
SCREENING = {"As": 20, "Cd": 20, "Cu": 2000, "Pb": 400, "Ni": 150, "Hg": 8, "Sb": 20}
SCREENING |= {"benzene": 1, "BaP": 0.55, "naphthalene": 25}
SIDE = 1000.0


def synthetic_site(folder: Path, holes: int, layers: int, substances: int, cells: int) -> Path:
    """Write a square site of log-normal fields, and return its site file."""
    random = np.random.default_rng(1)
    points, names = random.uniform(0, SIDE, (holes, 2)), list(SCREENING)[:substances]
    lines = [",".join(["location,easting,northing,top,bottom", *(f"{n} (mg/kg)" for n in names)])]
    for layer in range(layers):
        columns = []
        for name in names:
            waves, phases = random.standard_t(3, (2, 80)) / 90, random.uniform(0, 2 * np.pi, 80)
            field = np.cos(points @ waves + phases).sum(axis=1) / np.sqrt(40)
            columns.append(SCREENING[name] * np.exp(field + random.normal(0, 0.3, holes) - 0.9))
        for hole, row in enumerate(np.column_stack([points, *columns])):
            place, values = f"{row[0]:.2f},{row[1]:.2f}", ",".join(f"{v:.4g}" for v in row[2:])
            lines.append(f"H{hole},{place},{layer},{layer + 1},{values}")
    (folder / "lab.csv").write_text("\n".join(lines))
    (folder / "boundary.geojson").write_text(shapely.to_geojson(shapely.box(0, 0, SIDE, SIDE)))
    site = folder / "site.toml"
    site.write_text(
        'crs = "local"\nboundary = "boundary.geojson"\n[[samples]]\nfile = "lab.csv"\n'
        f"[grid]\ncell = {SIDE / cells**0.5}\n"
    )
    return site


def region(folder: Path, table: Path) -> Path:
    """Write the site file for lead across the United States, on Albers' equal-area grid."""
    site = folder / "site.toml"
    site.write_text(
        f"crs = 'EPSG:5070'\nsubstances = ['lead']\n[[samples]]\nfile = '{table.absolute()}'\n"
        "depth_unit = 'cm'\n[grid]\ncell = 1000\n"
    )
    return site


def measure(*arguments: str | Path) -> tuple[float, float]:
    """Return the seconds and the peak megabytes of one command."""
    start = time.perf_counter()
    command = [sys.executable, "-m", "spatialrisk", *map(str, arguments)]
    with tempfile.TemporaryFile("w+") as log:
        child = subprocess.Popen(command, stdout=log, stderr=log)
        _, status, usage = os.wait4(child.pid, 0)
        if status:
            log.seek(0)
            sys.exit(log.read())
    return time.perf_counter() - start, usage.ru_maxrss / (
        2**20 if sys.platform == "darwin" else 2**10
    )


def pykrige_seconds(cells: int) -> float:
    """Time PyKrige's C loop on 200 samples, in strips, as the whole grid needs gigabytes."""
    from pykrige import OrdinaryKriging

    random = np.random.default_rng(1)
    model = {"psill": 1.0, "range": 300.0, "nugget": 0.1}
    kriging = OrdinaryKriging(*random.uniform(0, SIDE, (3, 200)), "exponential", model)
    axis = np.linspace(0, SIDE, round(cells**0.5))
    start = time.perf_counter()
    for strip in np.array_split(axis, 20):
        kriging.execute("grid", axis, strip, backend="C")
    return time.perf_counter() - start


def main() -> None:
    """Print a Markdown table."""
    sizes = {
        "one": (200, 1, 1, 4_000_000),
        "site": (500, 6, 10, 250_000),
        "site10": (500, 6, 10, 2_500_000),
    }
    print("| Run | Time | Peak memory |\n|---|---|---|")
    print(f"| `--help` | {min(measure('--help')[0] for _ in range(5)):.2f} s | |")
    for case in sys.argv[1:] or sizes:
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            if case in sizes:
                site = synthetic_site(folder, *sizes[case])
                title = "Boreholes {}, layers {}, substances {}, cells {:,}".format(*sizes[case])
            else:
                site = region(folder, Path(case.removeprefix("region=")))
                title = "Lead in US topsoil, 1 km cells"
            seconds, megabytes = measure("run", site, "--out", folder / "out")
        print(f"| {title} | {seconds:.1f} s | {megabytes:,.0f} MB |", flush=True)
        if case == "one":
            seconds = pykrige_seconds(sizes[case][-1])
            print(f"| PyKrige's C loop on the same, kriging alone | {seconds:.1f} s | |")


if __name__ == "__main__":
    main()
