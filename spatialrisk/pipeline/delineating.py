"""Draw the zones of each layer by all three methods, and keep those of the chosen one."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np
from shapely import MultiPolygon
from shapely.geometry.base import BaseGeometry

from spatialrisk.grid import Array, Layer
from spatialrisk.language import Text, say
from spatialrisk.pipeline.atlas import Gathered
from spatialrisk.pipeline.canvas import Canvas
from spatialrisk.pipeline.fitting import Fit
from spatialrisk.results import DELINEATIONS, Volume
from spatialrisk.site import ZoneSettings
from spatialrisk.zones.clean_points import clean_point_ground
from spatialrisk.zones.contours import traced_ground
from spatialrisk.zones.measured import ground_around_samples
from spatialrisk.zones.shapes import TOUCHING, areal, clip, covers, parts, subtract, unite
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
    warnings: list[Text]


def delineate(
    fits: Sequence[Fit], gathered: Gathered, canvas: Canvas, settings: ZoneSettings
) -> Drawn:
    """Return a layer's zones, the largest first."""
    layer, boundary = fits[0].layer, canvas.boundary
    samples = np.concatenate([fit.evidence.hits for fit in fits])
    # Each land use is drawn apart, so that a zone ends exactly at the fence.
    areas = {use: clip(area, boundary) for use, area in fits[0].concern.conditions.areas.items()}
    found = {
        use: [_grounds(fit, use, area, gathered, canvas) for fit in fits]
        for use, area in areas.items()
    }
    by_substance = {
        kind: [unite(own[number][kind] for own in found.values()) for number in range(len(fits))]
        for kind in (*DELINEATIONS, "estimated")
    }
    united = {kind: unite(grounds) for kind, grounds in by_substance.items()}
    estimated = united.pop("estimated")
    added = subtract(united["kriging"], estimated)
    staked = []
    for use, own in found.items():
        # Where kriging fell back on Thiessen polygons, the edges are straight already. Moving one
        # would leave out ground that has the sample's full value.
        contours = unite(one["kriging"] for one in own if one["kriging"] is not one["thiessen"])
        staked.append(
            stake_out(contours, samples, areas[use], canvas.grid.cell, settings.tolerance)
        )
        staked += [one["thiessen"] for one in own if one["kriging"] is one["thiessen"]]
    united["kriging"] = areal(unite(staked).simplify(TOUCHING))
    chosen, depth = united[settings.method], asdict(layer)
    zones = [
        {**depth, "geometry": zone}
        for zone in sorted(parts(chosen), key=lambda z: -round(z.area, 3))
    ]
    if settings.method == "kriging":
        missed = samples[~covers(estimated, samples)]
        for zone in zones:
            zone["added"] = bool(covers(zone["geometry"], missed).any())
            zone["added_m2"] = zone["geometry"].intersection(added).area
    shares = share_out(chosen, by_substance[settings.method])
    warnings: list[Text] = []
    return Drawn(
        volume=Volume(
            **depth,
            area_kriging_m2=united["kriging"].area,
            area_thiessen_m2=united["thiessen"].area,
            area_clean_points_m2=united["clean-points"].area,
        ),
        zones=zones,
        exceeding=[
            {**depth, "substance": fit.concern.substance.name, "geometry": share}
            for fit, share in zip(fits, shares, strict=True)
        ],
        delineations=[{**depth, "method": name, "geometry": own} for name, own in united.items()],
        unsupported=[{**depth, "geometry": _unsupported(fits, boundary, warnings)}],
        warnings=warnings,
    )


def _grounds(
    fit: Fit, use: str, area: BaseGeometry, gathered: Gathered, canvas: Canvas
) -> dict[str, MultiPolygon]:
    """A substance's exceeding ground on one land use: by each method, and by its surface alone."""
    evidence, concern, cell = fit.evidence, fit.concern, canvas.grid.cell
    if len(concern.conditions.areas) > 1:
        target = concern.on(use, fit.layer, concern.conditions.values_at(evidence.points))[0]
        detected = fit.places["detected"].to_numpy(bool)
        evidence = replace(evidence, targets=np.where(detected, target, np.inf))
    estimated = kriged = thiessen = thiessen_ground(evidence, area)
    if tiles := gathered.ground.get((concern.substance.name, use)):
        estimated = clip(traced_ground(tiles, canvas.grid), area)
        around = ground_around_samples(evidence, _beside(fit, evidence.hits, canvas), cell)
        kriged = unite([estimated, clip(around, area)])
    return {
        "kriging": kriged,
        "thiessen": thiessen,
        "clean-points": clean_point_ground(evidence, area),
        "estimated": estimated,
    }


def _beside(fit: Fit, points: Array, canvas: Canvas) -> Array:
    """The estimate in each sample's cell. On the sample itself, kriging only repeats it."""
    row, column = canvas.grid.index(points)
    centres = np.column_stack([canvas.grid.eastings[column], canvas.grid.northings[row]])
    return fit.deciding.predict(centres).median() if len(points) else np.empty(0)


def _unsupported(fits: Sequence[Fit], boundary: BaseGeometry, warnings: list[Text]) -> MultiPolygon:
    sampled = np.unique(np.concatenate([fit.evidence.points for fit in fits]), axis=0)
    ground = unsupported_ground(sampled, boundary)
    if ground.area > _NOTABLE_SHARE * boundary.area:
        warnings.append(
            say(
                "{layer}: {share:.0%} of the site is far from any sample, and is marked as "
                "unsupported.",
                layer=fits[0].layer.label,
                share=ground.area / boundary.area,
            )
        )
    return ground


def volumes_of(layers: Sequence[Layer], drawn: Sequence[Drawn]) -> list[Volume]:
    """Return a row for every layer, mapped or not."""
    found = {one.volume.layer: one.volume for one in drawn}
    return [found.get(layer, Volume(**asdict(layer))) for layer in layers]
