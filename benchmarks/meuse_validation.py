"""Set our default kriging beside R gstat's, on the Meuse metals.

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


if __name__ == "__main__":
    within_tolerance = compare_meuse()
    sys.exit(0 if within_tolerance else 1)
