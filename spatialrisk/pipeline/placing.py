"""Put the samples on the map, and draw the boundary and grid around them."""

import math

import numpy as np
import pandas as pd
import shapely
from geopandas import GeoDataFrame, GeoSeries
from shapely.geometry.base import BaseGeometry

from spatialrisk import limits
from spatialrisk.errors import InputError
from spatialrisk.frame import Frame, choose_frame, parse_crs, reproject
from spatialrisk.grid import Array, Grid, default_cell
from spatialrisk.language import Text, listing, say
from spatialrisk.samples import read_area, read_polygons
from spatialrisk.site import Site
from spatialrisk.zones.shapes import clip, covers, unite

_LONE_SAMPLE_MARGIN = 10.0


def place_samples(
    table: pd.DataFrame, crs: str | None, warnings: list[Text]
) -> tuple[GeoDataFrame, Frame]:
    """Return the samples as points in metres, and their frame. Some may have no geometry."""
    placed = table[table["easting"].notna()]
    if placed.empty:
        raise InputError(
            f"{table['source'].iloc[0]}: no sample has coordinates.\n"
            "Add easting and northing columns; or, under [[samples]] in a site file, give "
            'locations = "points.csv" or columns = { OstW = "easting", NordW = "northing" }.'
        )
    site = crs or str(placed["crs"].mode().iloc[0])
    frame = choose_frame(site, _positions(placed, site), warnings)
    points = _positions(placed, frame.working)
    if not (finite := np.isfinite(points).all(axis=1)).all():
        first = placed[~finite].iloc[0]
        raise InputError(
            f"{first['source']}: {first['location']} cannot lie at {first['easting']:g}, "
            f"{first['northing']:g} in {parse_crs(first['crs']).name}.\n"
            "Correct its coordinates, or crs."
        )
    geometry = GeoSeries(shapely.points(points), placed.index, frame.crs).reindex(table.index)
    columns = table.drop(columns=["crs", "source"]).fillna({"value": 0.0})
    return GeoDataFrame(columns, geometry=geometry), frame


def _positions(table: pd.DataFrame, target: str) -> Array:
    points = np.array(table[["easting", "northing"]], dtype=float)
    for crs in table["crs"].unique():
        rows = (table["crs"] == crs).to_numpy()
        points[rows] = reproject(points[rows], crs, target)
    return points


def site_boundary(
    site: Site, samples: GeoDataFrame, frame: Frame, warnings: list[Text]
) -> BaseGeometry:
    """Return the user's boundary, or the samples' hull widened by half their spacing."""
    samples = samples[~samples.geometry.isna()]
    points = shapely.get_coordinates(samples.geometry)
    if site.boundary is None:
        return hull(points, warnings)
    boundary = read_area(site.boundary, frame, warnings)
    inside = covers(boundary, points)
    if not inside.any():
        distance = boundary.distance(shapely.multipoints(points))
        raise InputError(
            f"{site.boundary.name}: no sample lies inside this boundary; the nearest is "
            f"{distance:,.0f} m away.\nCheck that crs is that of the samples, and that the "
            "boundary has its own coordinate system or shares theirs."
        )
    if not inside.all():
        warnings.append(
            say(
                "These locations are outside the boundary. They inform the maps, but no zone "
                "reaches them: {locations}.",
                locations=listing(samples["location"][~inside].unique()),
            )
        )
    return boundary


def hull(points: Array, warnings: list[Text]) -> BaseGeometry:
    """Return the points' convex hull, widened by half their spacing."""
    points = np.unique(points, axis=0)
    hull = shapely.multipoints(points).convex_hull
    along_a_line = hull.length / len(points) / 2
    spacing = max(math.sqrt(hull.area / len(points)), along_a_line)
    margin = max(spacing / 2, 1.0) if len(points) > 1 else _LONE_SAMPLE_MARGIN
    warnings.append(
        say(
            "No boundary is given, so the site is taken as the samples' hull with a margin of "
            "{margin:,.1f} m.",
            margin=margin,
        )
    )
    return hull.buffer(margin, cap_style="square", join_style="mitre", mitre_limit=1.5)


def no_dig_areas(site: Site, frame: Frame, warnings: list[Text]) -> BaseGeometry:
    """Return the ground that the excavation must keep out of."""
    path = site.excavation.no_dig
    return unite(read_polygons(path, frame, warnings, layer="no_dig").geometry if path else ())


def exposure_units(
    site: Site, frame: Frame, boundary: BaseGeometry, warnings: list[Text]
) -> dict[str, BaseGeometry]:
    """Return the part of each exposure unit within the site. Polygons of one name are one unit."""
    if site.exposure_units is None:
        return {}
    table = read_polygons(site.exposure_units, frame, warnings, layer="units")
    field = next((c for c in table.columns if str(c).lower() in ("name", "unit", "名称")), None)
    names = pd.Series([f"U{index + 1}" for index in table.index], table.index)
    names = table[field].astype(object).fillna(names).map(str) if field else names
    units: dict[str, BaseGeometry] = {}
    for name in names.unique():
        units[name] = clip(unite(table.geometry[names == name]), boundary)
        if units[name].is_empty:
            raise InputError(
                f'{site.exposure_units.name}: the unit "{name}" lies outside the boundary.\n'
                "Remove it, or check the file's coordinate system."
            )
    return units


def site_grid(boundary: BaseGeometry, cell: float | None) -> Grid:
    """Return the grid over a boundary."""
    if cell is not None and not 0 < cell < math.inf:
        raise InputError(f"A cell cannot be {cell:g} m.\nGive a size above zero.")
    suggested = default_cell(boundary.bounds)
    west, south, east, north = boundary.bounds
    cell = cell or suggested
    if (count := (east - west) / cell * (north - south) / cell) > limits.GRID_CELLS:
        raise InputError(
            f"A cell of {cell:g} m gives {count:,.0f} cells, and the limit is "
            f"{limits.GRID_CELLS:,}.\nChoose a larger cell, such as {suggested:g} m."
        )
    grid = Grid.covering(boundary.bounds, cell)
    # A polygon that holds a circle of one cell's radius holds a centre, and a large grid is costly.
    if boundary.buffer(-cell, quad_segs=2).is_empty and not grid.within(boundary).any():
        raise InputError(
            f"A cell of {cell:g} m is too large: no cell's centre is inside the boundary.\n"
            f"Choose a smaller cell, such as {suggested / 2:g} m."
        )
    return grid
