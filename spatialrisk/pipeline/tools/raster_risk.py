"""Map risk from a concentration raster that was made elsewhere."""

from pathlib import Path

import numpy as np

from spatialrisk.errors import InputError
from spatialrisk.language import Text, say
from spatialrisk.outputs.folder import OutputFolder
from spatialrisk.outputs.geotiff import write_styled
from spatialrisk.risk import Scenario, Target, assess, derive_target
from spatialrisk.samples.parsing.units import parse_unit
from spatialrisk.samples.rasters import read_raster
from spatialrisk.standards import UNITS, Substance


def raster_risk(
    raster: Path,
    unit: str | None,
    substance: Substance,
    medium: str,
    scenario: Scenario,
    out: Path,
    warnings: list[Text],
) -> tuple[dict[str, Path], Target]:
    """Write each map that the substance's values allow, and return their paths and the target."""
    assessment = assess(substance, medium, scenario)
    target = derive_target(substance, medium, scenario)
    factor = _unit_factor(unit, medium, warnings)
    surface = read_raster(raster, warnings)
    warnings += assessment.warnings
    if (surface.cells < 0).any():
        warnings.append(
            say("{file} has negative cells, which are taken as zero.", file=raster.name)
        )
    concentration = np.maximum(surface.cells, 0) * factor
    factors = {
        "exceedance": target.target and 1 / target.target,
        "cancer_risk": assessment.cancer_factor,
        "hazard_quotient": assessment.hazard_factor,
    }
    known = {quantity: one for quantity, one in factors.items() if one is not None}
    if not known:
        raise InputError(
            f"{substance.name} has no toxicity value and no limit in {medium}.\n"
            "Give it one in a site file, and use `spatialrisk run`."
        )
    if (out / "summary.json").exists():
        raise InputError(f"{out}: this folder holds a run.\nChoose another folder with --out.")
    with OutputFolder(out) as folder:
        for quantity, one in known.items():
            cells = (concentration * one).astype(np.float32)
            path = folder.staging / f"{quantity}.tif"
            write_styled(path, cells, surface.grid, surface.frame, substance.name, quantity)
    return {quantity: out / f"{quantity}.tif" for quantity in known}, target


def _unit_factor(text: str | None, medium: str, warnings: list[Text]) -> float:
    if text is None and medium == "soil":
        warnings.append(say("The raster is taken to be in mg/kg."))
        return 1.0
    unit, usual = parse_unit(text or ""), parse_unit(UNITS[medium])
    if not unit or not usual or unit.kind not in (usual.kind, "ratio"):
        raise InputError(
            f"The raster's unit ({text or 'not given'}) does not suit {medium}.\n"
            f"Give one such as --unit {UNITS[medium]}."
        )
    return unit.factor
