"""How the volume would change with the target."""

from collections.abc import Mapping, Sequence

import numpy as np

from spatialrisk.grid import Layer
from spatialrisk.pipeline.atlas import Gathered
from spatialrisk.pipeline.concern import Concern
from spatialrisk.pipeline.mapping import MULTIPLES
from spatialrisk.results import CurvePoint


def volume_curve(
    layers: Mapping[Layer, Gathered], concerns: Sequence[Concern], site_area: float
) -> tuple[CurvePoint, ...]:
    """Return the soil above each multiple of each target, and of all the targets at once."""
    targets: dict[str | None, float | None] = {
        one.substance.name: one.target.target
        for one in concerns
        if one.medium == "soil" and one.target.target
    }
    points = []
    for name, target in (targets | {None: None} if targets else {}).items():
        volumes = np.zeros(len(MULTIPLES))
        for layer, found in layers.items():
            volumes += (
                (layer.thickness or 0)
                * site_area
                * found.above.get(name, 0.0)
                / max(found.counted, 1)
            )
        points += [
            CurvePoint(name, multiple, target and target * multiple, float(volume))
            for multiple, volume in zip(MULTIPLES, volumes, strict=True)
        ]
    return tuple(points)
