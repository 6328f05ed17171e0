"""Time our kriging beside PyKrige, GSTools and R gstat, and check that the answers agree.

    python benchmarks/peers.py [--scale 0.3]

It needs Linux, the `benchmarks` extra, and Rscript with gstat. The samples are synthetic.
Each program runs in a process of its own, is allowed two threads, and is timed from samples in
memory to estimate and variance in memory.
"""

import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

THREADS = 2
NUGGET, PARTIAL_SILL, RANGE, EXTENT = 0.05, 0.95, 300.0, 1000.0
AGREEMENT = 1e-8
# A program is run up to three times, until it has used so many seconds. The best time counts.
PATIENCE = 8.0
CHUNK = 10_000
GSTAT = """
suppressMessages({library(sp); library(gstat)})
given <- commandArgs(TRUE); number <- as.numeric(given[-1])
table <- function(name, columns) {
  path <- file.path(given[1], name)
  numbers <- readBin(path, "double", file.size(path) / 8)
  frame <- as.data.frame(matrix(numbers, ncol = columns, byrow = TRUE))
  coordinates(frame) <- ~ V1 + V2
  frame
}
samples <- table("samples", 3); cells <- table("cells", 2)
model <- vgm(number[2], "Exp", number[3] / 3, number[1])
seconds <- c()
while (length(seconds) < 3 && sum(seconds) < number[5]) seconds <- c(seconds, system.time(
  found <- krige(V3 ~ 1, samples, cells, model, nmax = number[4], debug.level = 0))[["elapsed"]])
writeBin(c(found$var1.pred, found$var1.var), file.path(given[1], "answer"))
peak <- gsub("[^0-9]", "", grep("VmHWM", readLines("/proc/self/status"), value = TRUE))
cat(sprintf("[%f, %s]", min(seconds), peak))
"""

Program = Callable[[np.ndarray, np.ndarray, int], Any]


@dataclass(frozen=True)
class Case:
    """So many samples on a square grid. No neighbours means all."""

    samples: int
    side: int
    neighbours: int
    peers: tuple[str, ...]


def ours(turn: float) -> Program:
    """Turning the whole site changes no answer, but hides that the cells form a grid."""
    from spatialrisk.geostat import KrigingOptions, Variogram, fit_surface

    variogram = Variogram("exponential", NUGGET, PARTIAL_SILL, RANGE)
    rotation = np.array([[np.cos(turn), np.sin(turn)], [-np.sin(turn), np.cos(turn)]])

    def run(samples: np.ndarray, cells: np.ndarray, neighbours: int) -> Any:
        options = KrigingOptions(variogram=variogram, neighbours=neighbours or len(samples))
        surface = fit_surface(samples[:, :2] @ rotation, samples[:, 2], options)
        estimate = surface.predict(cells @ rotation if turn else cells, threads=THREADS)
        return estimate.centre, estimate.spread**2

    return run


def pykrige(backend: str) -> Program:
    """Its vectorized backend needs 8 GB for a million cells at once, so it gets them in chunks."""
    from pykrige.ok import OrdinaryKriging

    def run(samples: np.ndarray, cells: np.ndarray, neighbours: int) -> Any:
        parameters = {"psill": PARTIAL_SILL, "range": RANGE, "nugget": NUGGET}
        system = OrdinaryKriging(*samples.T, "exponential", parameters)
        size = len(cells) if backend == "C" else CHUNK
        search = {"backend": backend, "n_closest_points": neighbours or None}
        chunks = (cells[start : start + size] for start in range(0, len(cells), size))
        return np.hstack([system.execute("points", *chunk.T, **search) for chunk in chunks])

    return run


def gstools() -> Program:
    import gstools

    gstools.config.NUM_THREADS = THREADS
    model = gstools.Exponential(dim=2, var=PARTIAL_SILL, len_scale=RANGE / 3, nugget=NUGGET)

    def run(samples: np.ndarray, cells: np.ndarray, _: int) -> Any:
        system = gstools.krige.Ordinary(model, samples[:, :2].T, samples[:, 2], exact=True)
        return system(cells.T, chunk_size=CHUNK)

    return run


PROGRAMS: dict[str, Callable[[], Program]] = {
    "spatialrisk": lambda: ours(0.0),
    "spatialrisk, off the grid": lambda: ours(0.5),
    "PyKrige, C": lambda: pykrige("C"),
    "PyKrige, vectorized": lambda: pykrige("vectorized"),
    "GSTools": gstools,
}


def best_time(work: Callable[[], Any]) -> tuple[float, Any]:
    seconds: list[float] = []
    while len(seconds) < 3 and sum(seconds) < PATIENCE:
        start = time.perf_counter()
        answer = work()
        seconds.append(time.perf_counter() - start)
    return min(seconds), answer


def run_here(name: str, folder: Path, neighbours: int) -> None:
    """Run one program, save its answer, and print its seconds and peak kilobytes."""
    samples = np.fromfile(folder / "samples").reshape(-1, 3)
    cells = np.fromfile(folder / "cells").reshape(-1, 2)
    program = PROGRAMS[name]()
    seconds, answer = best_time(lambda: program(samples, cells, neighbours))
    np.array(answer).tofile(folder / "answer")
    peak = re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]
    print(json.dumps([seconds, int(peak)]))


def run_apart(name: str, folder: Path, neighbours: int) -> tuple[float, float, np.ndarray]:
    """Return a program's seconds, peak megabytes and answer."""
    command: list[object] = [sys.executable, __file__, "--run", name, folder, neighbours]
    if name == "R gstat":
        (folder / "krige.R").write_text(GSTAT)
        numbers = [NUGGET, PARTIAL_SILL, RANGE, neighbours or "Inf", PATIENCE]
        command = ["Rscript", folder / "krige.R", folder, *numbers]
    allowed = dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"), str(THREADS))
    printed = subprocess.check_output(list(map(str, command)), env=os.environ | allowed, text=True)
    seconds, peak = json.loads(printed.splitlines()[-1])
    return seconds, peak / 1024, np.fromfile(folder / "answer")


def arithmetic_limit(case: Case) -> float:
    """Return the seconds that each cell's flops, roots and exponentials take at in-cache speed."""
    from threadpoolctl import threadpool_limits

    def each(operation: Callable[[np.ndarray, np.ndarray], Any], repeats: int) -> float:
        def repeat(_: int) -> None:
            matrix, out = np.random.default_rng(0).random((2, 256, 256))
            for _ in range(repeats):
                operation(matrix, out)

        with threadpool_limits(1), ThreadPoolExecutor(THREADS) as pool:
            return best_time(lambda: list(pool.map(repeat, range(THREADS))))[0] / repeats / THREADS

    flop = each(lambda matrix, out: np.matmul(matrix, matrix, out), 400) / (2 * 256**3)
    covariance = (each(np.sqrt, 2000) + each(np.exp, 2000)) / 256**2
    size = case.neighbours or case.samples
    seconds = size**2 * flop + size * covariance
    if case.neighbours:  # Each cell also has its own matrix to fill and to factor.
        seconds += size**3 / 3 * flop + size * (size - 1) / 2 * covariance
    return seconds * case.side**2


def compare(case: Case, folder: Path) -> bool:
    """Print one case's table, and return whether every answer agrees with ours."""
    random = np.random.default_rng(0)
    points = random.uniform(0, EXTENT, (case.samples, 2))
    values = 5 + np.sin(points / 90).sum(axis=1) + random.normal(0, 0.2, case.samples)
    np.column_stack([points, values]).tofile(folder / "samples")
    axis = (np.arange(case.side) + 0.5) * EXTENT / case.side
    np.stack(np.meshgrid(axis, axis), axis=-1).tofile(folder / "cells")
    own = ("spatialrisk", "spatialrisk, off the grid")[: 1 if case.neighbours else 2]
    limit = arithmetic_limit(case)
    runs = {name: run_apart(name, folder, case.neighbours) for name in (*own, *case.peers)}
    our_seconds, _, our_answer = runs["spatialrisk"]
    differences = {name: np.abs(run[2] - our_answer).max() for name, run in runs.items()}

    print(f"\n{case.samples:,} samples, {case.side**2:,} cells, ", end="")
    print(f"{case.neighbours or 'all'} neighbours:\n")
    print("| Program | Seconds | Over ours | Peak MB | Largest difference |\n|---|---|---|---|---|")
    for name, (seconds, peak, _) in runs.items():
        row = f"{seconds:.2f} | {seconds / our_seconds:.1f} | {peak:,.0f} | {differences[name]:.0e}"
        print(f"| {name} | {row.replace('0e+00', '0')} |")
    print(f"| arithmetic limit | {limit:.2f} | {limit / our_seconds:.1f} | | |\n")
    fastest = min(runs[name][0] for name in case.peers)
    for name in own:
        print(
            f"- {name}: {fastest / runs[name][0]:.1f} times as fast as the fastest peer, "
            f"in {runs[name][0] / limit:.1f} times the arithmetic limit.",
            flush=True,
        )
    return all(difference < AGREEMENT for difference in differences.values())


def main(scale: float = 1.0) -> None:
    """Run both cases, with the grid's side multiplied by scale. Fail if any answer differs."""
    both = ("PyKrige, C", "R gstat")
    cases = (
        Case(200, round(1000 * scale), 0, ("PyKrige, vectorized", *both, "GSTools")),
        Case(5000, round(500 * scale), 32, both),
    )
    with tempfile.TemporaryDirectory() as folder:
        agreed = [compare(case, Path(folder)) for case in cases]
    if not all(agreed):
        raise SystemExit(f"The answers differ by more than {AGREEMENT:g}.")
    print(f"\nEvery estimate and variance agrees within {AGREEMENT:g}.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--scale", type=float, default=1.0, help="multiplies the grid's side")
    parser.add_argument("--run", nargs=3, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.run:
        run_here(arguments.run[0], Path(arguments.run[1]), int(arguments.run[2]))
    else:
        main(arguments.scale)
