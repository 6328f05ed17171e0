"""Delineation by Thiessen polygons: ground takes the verdict of its nearest sample."""

import shapely
from shapely import MultiPolygon
from shapely.geometry.base import BaseGeometry

from spatialrisk.zones.evidence import Evidence
from spatialrisk.zones.shapes import NOTHING, areal, clip, unite


def thiessen_ground(evidence: Evidence, boundary: BaseGeometry) -> MultiPolygon:
    """Return the ground that is nearer to an exceeding sample than to a clean one."""
    if not evidence.exceeds.any():
        return NOTHING
    if evidence.exceeds.all():
        return areal(boundary)
    # Coordinates in the millions cost the circumcentres their precision.
    origin = evidence.points.min(axis=0)
    diagram = shapely.voronoi_polygons(
        shapely.multipoints(evidence.points - origin),
        extend_to=shapely.transform(boundary, lambda points: points - origin),
        ordered=True,
    )
    ground = unite(map(areal, shapely.get_parts(diagram)[evidence.exceeds]))
    return clip(areal(shapely.transform(ground, lambda points: points + origin)), boundary)
