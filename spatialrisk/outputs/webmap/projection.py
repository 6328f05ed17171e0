"""Where things lie on the page: in Web Mercator, or on the site's own grid if it is local."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from spatialrisk.frame import WGS84, Frame, reproject
from spatialrisk.grid import Array, Bounds, Grid

_RADIUS = 6_378_137.0
_HIGHEST_LATITUDE = 85.05
_MESH_NODES = 33
_NOWHERE = -1e9


@dataclass(frozen=True)
class Projection:
    """Moves points between the working system and the page's plane.

    Longitudes are kept within half a turn of `meridian`, so a site may straddle 180°.
    """

    frame: Frame
    meridian: float

    @classmethod
    def of(cls, frame: Frame, grid: Grid) -> "Projection":
        """Return the projection of a run."""
        middle = np.reshape(grid.bounds, (2, 2)).mean(axis=0, keepdims=True)
        return cls(frame, float(reproject(middle, frame.working, WGS84)[0, 0]))

    def forward(self, points: Array) -> Array:
        """Return the places on the plane of eastings and northings."""
        if self.frame.is_local:
            return points
        longitude, latitude = reproject(points, self.frame.working, WGS84).T
        longitude = (longitude - self.meridian + 180) % 360 - 180 + self.meridian
        latitude = np.radians(np.clip(latitude, -_HIGHEST_LATITUDE, _HIGHEST_LATITUDE))
        return _RADIUS * np.column_stack([np.radians(longitude), np.arcsinh(np.tan(latitude))])

    def back(self, places: Array) -> Array:
        """Return the eastings and northings of places on the plane."""
        if self.frame.is_local:
            return places
        across, up = places.T / _RADIUS
        degrees = np.degrees(np.column_stack([across, np.arctan(np.sinh(up))]))
        return reproject(degrees, WGS84, self.frame.working)

    def cover(self, bounds: Bounds) -> Bounds:
        """Return the rectangle on the plane that covers a rectangle of the working system."""
        places = self.forward(lattice(bounds, _MESH_NODES))
        places = places[np.isfinite(places).all(axis=1)]
        (west, south), (east, north) = places.min(axis=0).tolist(), places.max(axis=0).tolist()
        return west, south, east, north

    def mesh(self, grid: Grid) -> dict[str, Any]:
        """Return the easting and northing under a lattice of places, for the page to warp by."""
        bounds = self.cover(grid.bounds)
        points = self.back(lattice(bounds, _MESH_NODES))
        eastings, northings = np.where(np.isfinite(points), points, _NOWHERE).round(4).T.tolist()
        return {"bounds": bounds, "nodes": _MESH_NODES, "east": eastings, "north": northings}

    def polygons(self, shape: BaseGeometry, cell: float) -> list[Any]:
        """Return a shape's rings on the plane, polygon by polygon, true to a fraction of a cell."""
        shape = shapely.segmentize(shape.simplify(cell / 50), cell * 20)
        return [
            [
                self.forward(shapely.get_coordinates(ring)).round(2).tolist()
                for ring in shapely.get_rings(part)
            ]
            for part in shapely.get_parts(shape)
            if part.geom_type == "Polygon"
        ]


def lattice(bounds: Bounds, nodes: int) -> Array:
    """Return evenly spaced points over a rectangle, row by row from its north-west corner."""
    west, south, east, north = bounds
    across, up = np.meshgrid(np.linspace(west, east, nodes), np.linspace(north, south, nodes))
    return np.column_stack([across.ravel(), up.ravel()])
