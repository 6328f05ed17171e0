"""Draw the zones of each layer by all three methods, and keep those of the chosen one."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np
from shapely import MultiPolygon
from shapely.geometry.base import BaseGeometry

from spatialrisk.grid import Layer
from spatialrisk.language import Text, say
from spatialrisk.pipeline.mapping import Canvas, LayerMaps
from spatialrisk.results import Volume
from spatialrisk.site import ZoneSettings
from spatialrisk.zones.clean_points import clean_point_ground
from spatialrisk.zones.shapes import covers, parts, subtract, unite
from spatialrisk.zones.stakeout import share_out, stake_out
from spatialrisk.zones.support import unsupported_ground
from spatialrisk.zones.thiessen import thiessen_ground

Row = dict[str, Any]

_NOTABLE_SHARE = 0.05


@dataclass(frozen=True)
class Drawn:
    """One layer's rows for the summary and for the vector layers."""

    volume: Volume
    zones: list[Row]
    exceeding: list[Row]
    delineations: list[Row]
    unsupported: list[Row]


def delineate(
    maps: LayerMaps, canvas: Canvas, settings: ZoneSettings, warnings: list[Text]
) -> Drawn:
    """Return a layer's zones, the largest first."""
    boundary, found, depth = canvas.boundary, maps.exceeding, asdict(maps.layer)
    samples = np.concatenate([np.empty((0, 2)), *(one.evidence.hits for one in found)])
    grounds = {
        "kriging": [one.ground for one in found],
        "thiessen": [thiessen_ground(one.evidence, boundary) for one in found],
        "clean-points": [clean_point_ground(one.evidence, boundary) for one in found],
    }
    united = {method: unite(own) for method, own in grounds.items()}
    contours = united["kriging"]
    united["kriging"] = stake_out(contours, samples, boundary, canvas.grid.cell, settings.tolerance)
    chosen = united[settings.method]

    estimated = unite(one.estimated for one in found) if settings.method == "kriging" else chosen
    added, missed = subtract(contours, estimated), samples[~covers(estimated, samples)]
    zones = [
        {
            **depth,
            "added": bool(covers(zone, missed).any()),
            "added_m2": zone.intersection(added).area if settings.method == "kriging" else 0.0,
            "geometry": zone,
        }
        for zone in sorted(parts(chosen), key=lambda zone: -round(zone.area, 3))
    ]
    shares = share_out(chosen, grounds[settings.method]) if found else []
    return Drawn(
        volume=Volume(
            **depth,
            area_kriging_m2=united["kriging"].area,
            area_thiessen_m2=united["thiessen"].area,
            area_clean_points_m2=united["clean-points"].area,
        ),
        zones=zones,
        exceeding=[
            {**depth, "substance": one.fit.concern.substance.name, "geometry": share}
            for one, share in zip(found, shares, strict=True)
        ],
        delineations=[{**depth, "method": name, "geometry": own} for name, own in united.items()],
        unsupported=[{**depth, "geometry": _unsupported(maps, boundary, warnings)}],
    )


def _unsupported(maps: LayerMaps, boundary: BaseGeometry, warnings: list[Text]) -> MultiPolygon:
    ground = unsupported_ground(maps.sampled, boundary)
    if ground.area > _NOTABLE_SHARE * boundary.area:
        warnings.append(
            say(
                "{layer}: {share:.0%} of the site is far from any sample, and is marked as "
                "unsupported.",
                layer=maps.layer.label,
                share=ground.area / boundary.area,
            )
        )
    return ground


def volumes_of(layers: Sequence[Layer], drawn: Sequence[Drawn]) -> list[Volume]:
    """Return a row for every layer, mapped or not."""
    found = {one.volume.layer: one.volume for one in drawn}
    return [found.get(layer, Volume(**asdict(layer))) for layer in layers]
