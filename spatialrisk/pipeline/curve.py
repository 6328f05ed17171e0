"""How the volume would change with the target."""

from collections.abc import Sequence

import numpy as np

from spatialrisk.pipeline.mapping import MULTIPLES, LayerMaps
from spatialrisk.pipeline.screening import Concern
from spatialrisk.results import CurvePoint


def volume_curve(maps: Sequence[LayerMaps], concerns: Sequence[Concern]) -> tuple[CurvePoint, ...]:
    """Return the soil above each multiple of each target, and of all the targets at once."""
    targets: dict[str | None, float | None] = {
        one.substance.name: one.target.target
        for one in concerns
        if one.target.medium == "soil" and one.target.target
    }
    points = []
    for name, target in (targets | {None: None} if targets else {}).items():
        volumes = np.zeros(len(MULTIPLES))
        for layer in maps:
            volumes += (layer.layer.thickness or 0) * layer.areas_above.get(name, 0.0)
        points += [
            CurvePoint(name, multiple, target and target * multiple, float(volume))
            for multiple, volume in zip(MULTIPLES, volumes, strict=True)
        ]
    return tuple(points)
