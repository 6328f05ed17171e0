"""What is simulated: one substance in one layer."""

from dataclasses import dataclass, replace

import numpy as np

from spatialrisk.errors import InputError
from spatialrisk.geostat.arrays import Floats
from spatialrisk.geostat.observations import merged_samples
from spatialrisk.geostat.transforms import TRANSFORMS
from spatialrisk.geostat.uncertainty.lattice import Lattice
from spatialrisk.geostat.variogram import Variogram, require_choice


@dataclass(frozen=True, eq=False)
class Variable:
    """Concentrations at (n, 2) points [m], and the level above which ground exceeds.

    threshold is a number, one for each node, or infinity. variogram and transform are the
    user's own; a variogram alone means no transform.
    """

    layer: int
    substance: int
    points: Floats
    values: Floats
    threshold: float | Floats
    variogram: Variogram | None = None
    transform: str | None = None


def localised(variable: Variable, lattice: Lattice) -> Variable:
    """Return the variable checked, in the lattice's own coordinates and in a fixed order."""
    place = f"Simulation, layer {variable.layer}, substance {variable.substance}"
    threshold, nodes = np.asarray(variable.threshold, dtype=float), int(lattice.inside.sum())
    if variable.layer < 0:
        raise InputError(f"{place}: the layer is negative. Number the layers from 0.")
    if threshold.shape not in ((), (nodes,)) or np.isnan(threshold).any():
        raise InputError(
            f"{place}: the threshold has shape {threshold.shape} or is not a number. "
            f"Give one number, or one for each of the {nodes} nodes."
        )
    if variable.transform is not None:
        require_choice("transform", variable.transform, TRANSFORMS)
    points, values = merged_samples(variable.points, variable.values)
    return replace(variable, points=lattice.local(points), values=values, threshold=threshold)
