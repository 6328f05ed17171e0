"""Judge whole runs, with default settings, against Walker Lake's 78,000 true cells.

The data come from R's gstat package (Debian's r-cran-gstat), which also kriges them for comparison.
"""

import subprocess
import tempfile
from pathlib import Path

import pandas as pd
import shapely

import spatialrisk

TARGETS = (300, 500, 800)
EXPORT = """
suppressMessages({library(sp); library(gstat)}); data(walker)
model <- fit.variogram(variogram(V ~ 1, walker), vgm(70000, "Sph", 40, 20000))
truth <- as(walker.exh, "SpatialPointsDataFrame")
kriged <- krige(V ~ 1, walker, truth, model, debug.level = 0)$var1.pred
write.csv(data.frame(coordinates(truth), V = truth$V, kriged), "truth.csv", row.names = FALSE)
write.csv(data.frame(coordinates(walker), walker = walker$V), "lab.csv", row.names = FALSE)
"""


def main() -> None:
    """Print a Markdown table."""
    print("| Target | True area | P10 | P50 | P90 | Cells wrong: zones | gstat | Ratio |")
    print("|---|---|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        subprocess.run(["Rscript", "-e", EXPORT], cwd=folder, check=True)
        truth = pd.read_csv(folder / "truth.csv")
        boundary = folder / "boundary.geojson"
        boundary.write_text(shapely.to_geojson(shapely.box(0.5, 0.5, 260.5, 300.5)))
        for target in TARGETS:
            settings = {
                "boundary": boundary,
                "targets": {"soil": {"walker": target}},
                "simulation": {"realizations": 200},
            }
            results = spatialrisk.run(folder / "lab.csv", settings=settings)
            zones, (row,) = results.zones.union_all(), results.volumes
            assert zones.covers(results.samples[results.samples["exceeds"]].union_all())
            above = truth["V"] > target
            ours = (shapely.contains_xy(zones, truth["X"], truth["Y"]) != above).sum()
            theirs = ((truth["kriged"] > target) != above).sum()
            areas = above.sum(), row.area_p10_m2, row.area_p50_m2, row.area_p90_m2, ours, theirs
            print(f"| {target} | {' | '.join(f'{a:,.0f}' for a in areas)} | {ours / theirs:.2f} |")


if __name__ == "__main__":
    main()
