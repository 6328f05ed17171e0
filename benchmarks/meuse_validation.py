"""Set our default kriging beside R gstat's, on the Meuse metals and on Walker Lake.

Needs Rscript with gstat and sp (Debian: r-cran-gstat). Exits 1 if a Meuse error is more than
2% above gstat's.
"""

import io
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd

from spatialrisk.geostat import Surface, fit_surface

SAMPLES = Path(__file__).parents[1] / "sample_sites" / "meuse" / "samples.csv"
TOLERANCE = 1.02

MEUSE = """
data(meuse); coordinates(meuse) <- ~x+y
left_out <- function(z) {
  meuse$z <- z
  model <- fit.variogram(variogram(z~1, meuse), vgm(c("Sph", "Exp")))
  gstat.cv(gstat(formula = z~1, data = meuse, model = model), verbose = FALSE)$var1.pred
}
result <- do.call(rbind, lapply(c("cadmium", "copper", "lead", "zinc"), function(metal) {
  z <- meuse[[metal]]
  data.frame(metal, observed = z, logged = exp(left_out(log(z))), plain = left_out(z))
}))
"""
WALKER_SAMPLES = "data(walker); result <- as.data.frame(walker)"
WALKER_CELLS = """
data(walker)
model <- fit.variogram(variogram(V~1, walker), vgm("Sph"))
result <- as.data.frame(walker.exh)
cells <- SpatialPoints(result[, c("X", "Y")])
result$kriged <- krige(V~1, walker, cells, model, debug.level = 0)$var1.pred
"""


def run_gstat(script: str) -> pd.DataFrame:
    """Run R code and return the data frame that it leaves in `result`."""
    program = f"""
library(sp); library(gstat)
sink(nullfile())
{script}
sink()
write.csv(result, row.names = FALSE)
"""
    output = subprocess.check_output(["Rscript", "-"], input=program, text=True)
    return pd.read_csv(io.StringIO(output))


def rmse(first: np.ndarray, second: np.ndarray) -> float:
    return float(np.sqrt(np.mean((first - second) ** 2)))


def describe(surface: Surface) -> str:
    assert surface.variogram is not None
    shape = "anisotropic" if surface.variogram.ratio < 1 else "isotropic"
    return f"{surface.transform.name}, {surface.variogram.model}, {shape}"


def compare_meuse() -> bool:
    """Print leave-one-out errors, and return whether ours are within the tolerance."""
    samples = pd.read_csv(SAMPLES)
    print("| Metal | Our choice | ln: ours | gstat | mg/kg: ours | gstat | gstat, no log |")
    print("|---|---|---|---|---|---|---|")
    passed = True
    for metal, theirs in run_gstat(MEUSE).groupby("metal"):
        surface = fit_surface(samples[["easting", "northing"]], samples[f"{metal} (mg/kg)"])
        ours = surface.validation
        assert ours is not None
        errors = [
            rmse(np.log(ours.observed), np.log(ours.predicted)),
            rmse(np.log(theirs.observed), np.log(theirs.logged)),
            ours.rmse,
            rmse(theirs.observed, theirs.logged),
            rmse(theirs.observed, theirs.plain),
        ]
        passed &= errors[0] <= TOLERANCE * errors[1] and errors[2] <= TOLERANCE * errors[3]
        print(f"| {metal} | {describe(surface)} |", *(f"{error:.4g} |" for error in errors))
    return passed


def compare_walker_lake() -> None:
    """Print how many of the 78,000 true cells each map puts on the wrong side of a target."""
    samples, cells = run_gstat(WALKER_SAMPLES), run_gstat(WALKER_CELLS)
    surface = fit_surface(samples[["X", "Y"]], samples.V)
    ours = surface.predict(cells[["X", "Y"]]).median()
    print(f"\nWalker Lake: {describe(surface)}\n\n| Target | Ours | gstat |\n|---|---|---|")
    for target in (300, 500, 800):
        wrong = [((found > target) != cells.V.gt(target)).sum() for found in (ours, cells.kriged)]
        print(f"| {target} | {wrong[0]:,} | {wrong[1]:,} |")


if __name__ == "__main__":
    within_tolerance = compare_meuse()
    compare_walker_lake()
    sys.exit(0 if within_tolerance else 1)
