"""Time the reading of synthetic lab files, to show that it grows linearly."""

import csv
import tempfile
import time
from pathlib import Path

import numpy as np
import xlsxwriter

import spatialrisk

METALS = ("As", "Cd", "Cu", "Pb", "Hg", "Ni", "Zn", "Sb", "Be", "Co")
SIZES = (50_000, 200_000, 400_000)

Rows = list[list[str | float]]


def tables(results: int) -> dict[str, Rows]:
    """Return the same results laid out wide and long."""
    random = np.random.default_rng(1)
    lead: list[str | float] = ["location", "easting", "northing", "depth (m)"]
    wide, long = (
        [[*lead, *(f"{m} (mg/kg)" for m in METALS)]],
        [[*lead, "analyte", "result", "unit"]],
    )
    for sample in range(results // len(METALS)):
        hole, layer = divmod(sample, 4)
        place: list[str | float] = [
            f"BH{hole}",
            hole % 100 * 9.5,
            hole // 100 * 9.5,
            f"{layer}-{layer + 1}",
        ]
        values = [
            "<0.5" if v < 0.5 else round(v, 3) for v in random.lognormal(1, 2, len(METALS)).tolist()
        ]
        wide.append(place + values)
        long += [[*place, name, value, "mg/kg"] for name, value in zip(METALS, values, strict=True)]
    return {"wide": wide, "long": long}


def save(rows: Rows, path: Path) -> None:
    """Write rows as CSV or as a workbook."""
    if path.suffix == ".csv":
        with path.open("w", newline="") as file:
            csv.writer(file).writerows(rows)
        return
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)


def main() -> None:
    """Print a Markdown table of processor seconds, which other programs disturb least."""
    read = spatialrisk.read_samples
    print("| Results | wide CSV | wide xlsx | long CSV | long xlsx |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for size in SIZES:
            seconds = []
            for rows in tables(size).values():
                for path in (Path(folder, "lab.csv"), Path(folder, "lab.xlsx")):
                    save(rows, path)
                    start = time.process_time()
                    assert len(read(path)) == size
                    seconds.append(f"{time.process_time() - start:.1f} s")
            print(f"| {size:,} | {' | '.join(seconds)} |")


if __name__ == "__main__":
    main()
