"""Work a set of zones through to corners, volumes and the dig."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from geopandas import GeoDataFrame

from spatialrisk.language import Text
from spatialrisk.outputs.folder import sha256
from spatialrisk.pipeline.planning.corners import number_corners, with_levels
from spatialrisk.pipeline.planning.describing import describe_zones
from spatialrisk.pipeline.planning.excavation import excavate
from spatialrisk.pipeline.planning.extents import read_extents
from spatialrisk.pipeline.planning.implementation import score_zones
from spatialrisk.pipeline.planning.volumes import measure_layers
from spatialrisk.results import Results
from spatialrisk.site import ExcavationSettings, GroundwaterSettings


def with_zones(results: Results, outlines: list[dict[str, Any]], warnings: list[Text]) -> Results:
    """Return the results with these zones, and with everything that depends on them."""
    # The no-dig areas are in the results; their file may be long gone.
    digging = ExcavationSettings(**results.settings["excavation"] | {"no_dig": None})
    aquifer = GroundwaterSettings(**results.settings["groundwater"])
    zones = describe_zones(results, outlines, warnings)
    volumes = measure_layers(results, zones, aquifer, warnings)
    excavation, pit, treatments = excavate(results, zones, digging, warnings)
    missed = sum(row.expected_outside_m3 or 0.0 for row in volumes)
    return replace(
        results,
        zones=zones,
        corners=with_levels(
            number_corners(zones, results.frame), results.samples, digging.ground_level
        ),
        volumes=volumes,
        uncertainty=results.uncertainty
        and replace(results.uncertainty, expected_outside_m3=missed),
        excavation=excavation,
        pit=pit,
        treatments=treatments,
        implementation_risk=score_zones(results, zones, warnings),
        zone_notices=tuple(warnings),
    )


def with_extents(results: Results, path: Path) -> Results:
    """Return the results with the user's drawn extents in place of the computed zones."""
    warnings: list[Text] = []
    outlines = read_extents(path, results, warnings).to_dict("records")
    inputs = results.inputs | {path.name: sha256(path)}
    return with_zones(replace(results, extents=path.name, inputs=inputs), outlines, warnings)


def zones_were_edited(results: Results) -> bool:
    """Whether the zones in a stored run's GeoPackage have ceased to be those of its summary."""
    zones = results.zones
    if not np.allclose(zones.area, zones["area_m2"].astype(float)):
        return True
    return _corner_rows(number_corners(zones, results.frame)) != _corner_rows(results.corners)


def _corner_rows(corners: GeoDataFrame) -> list[list[Any]]:
    labels = corners[["zone", "medium", "top", "bottom"]].fillna(0.0)
    return list(labels.join(corners.get_coordinates()).to_numpy().tolist())
