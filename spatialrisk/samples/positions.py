"""Read a table's coordinates: which columns, which way round, and in which system."""

import re
from dataclasses import dataclass
from functools import cache

import numpy as np

from spatialrisk.errors import InputError
from spatialrisk.frame import LOCAL, WGS84, name_crs, parse_crs, reproject
from spatialrisk.grid import Array, Mask
from spatialrisk.language import Text, say
from spatialrisk.samples.columns import Column
from spatialrisk.samples.containers.vector import GEOMETRY_EASTING
from spatialrisk.samples.fields import parse_column
from spatialrisk.samples.parsing.angles import parse_coordinate, split_position
from spatialrisk.samples.parsing.units import METRES, find_length_unit
from spatialrisk.samples.sheet import text_of
from spatialrisk.samples.table import Table

_PLANE_PAIRS = (("easting", "northing"), ("x", "y"))
_DEGREE_PAIR = ("longitude", "latitude")
_ZONE_WIDTH = 1_000_000
_AREA_MARGIN_DEGREES = 1.0


@dataclass(frozen=True, eq=False)
class Positions:
    """An easting and a northing for each row, NaN where there is none, and their system."""

    points: Array
    crs: str


def read_positions(
    table: Table, crs: str | None, decimal: str | None, warnings: list[Text]
) -> Positions | None:
    """Return a table's coordinates, or None if it has none. `crs` is the user's."""
    found = _columns(table, crs, decimal)
    if found is None:
        return None
    first, points = found
    points[np.isnan(points).any(axis=1)] = np.nan
    known = points[~np.isnan(points[:, 0])]
    if not len(known):
        return None
    file = table.sheet.title
    if first.heading == GEOMETRY_EASTING and table.sheet.crs:
        return Positions(points, table.sheet.crs)
    system = parse_crs(crs) if crs else None
    if first.role == "longitude" or (system and system.is_geographic) or _in_degrees(known, crs):
        return _geographic(points, table, crs, warnings)
    if crs and crs != LOCAL:
        points = _in_system_units(points, table, first, crs, warnings)
        return Positions(in_system(points, crs, file, warnings), crs)
    if first.role == "x" and _northing_first(np.median(known, axis=0)):
        points = _exchanged(points, file, warnings)
    elif first.role == "x" and re.search("[一-鿿]", "".join(c.heading for c in table.columns)):
        warnings.append(_x_is_easting(file))
    if not crs:
        warnings.append(
            say(
                "{file}: no coordinate system is given, so the coordinates are taken as a local "
                "grid. Give crs to place the site on the globe.",
                file=file,
            )
        )
    return Positions(_in_system_units(points, table, first, LOCAL, warnings), LOCAL)


def _columns(table: Table, crs: str | None, decimal: str | None) -> tuple[Column, Array] | None:
    pairs = [
        (first, second)
        for names in (*_PLANE_PAIRS, _DEGREE_PAIR)
        if (first := table.column(names[0])) and (second := table.column(names[1]))
    ]
    # Without a projected system, degrees are the only coordinates that place the site.
    wants_degrees = not crs or parse_crs(crs).is_geographic

    def preference(pair: tuple[Column, Column]) -> tuple[bool, bool, bool]:
        first = pair[0]
        in_degrees = first.role == "longitude"
        return first.rank >= 0, first.heading != GEOMETRY_EASTING, in_degrees != wants_degrees

    if pairs:
        pair = min(pairs, key=preference)
        cells = [table.cells(column) for column in pair]
    elif both := table.column("position") or table.column("position_latitude_first"):
        halves = [half or ("", "") for half in parse_column(table, both, split_position, "a place")]
        marked = any(re.search("[EW经]", half[0]) for half in halves)
        order = (0, 1) if both.role == "position" or marked else (1, 0)
        pair, cells = (both, both), [[half[side] for half in halves] for side in order]
    else:
        return None
    values = [
        parse_column(
            table, column, lambda cell: parse_coordinate(cell, decimal), "a coordinate", own
        )
        for column, own in zip(pair, cells, strict=True)
    ]
    return pair[0], np.array(values, dtype=float).T.copy()


def _in_degrees(points: Array, crs: str | None) -> bool:
    """Small numbers that vary only in their decimals are no site grid in metres."""
    if crs == LOCAL or len(np.unique(points, axis=0)) < 2:
        return False
    low, high = np.percentile(points, [10, 90], axis=0)
    return bool(abs(points).max() <= 180 and (high - low).max() < 1 and (points % 1).any())


def _geographic(points: Array, table: Table, crs: str | None, warnings: list[Text]) -> Positions:
    file = table.sheet.title
    longitude, latitude = abs(np.nanmedian(points, axis=0))
    if longitude <= 90 < latitude <= 180:
        points = _exchanged(points, file, warnings)
    if (wrong := (abs(points) > (360, 90)).any(axis=1)).any():
        row = int(wrong.argmax())
        raise InputError(
            f"{table.sheet.place(table.rows[row])}: {points[row, 0]:.10g}, {points[row, 1]:.10g} "
            "is not a longitude and a latitude.\nCorrect it; or, if these are metres, give a "
            'projected crs and columns = { "Their headings" = "easting", ... }.'
        )
    system = parse_crs(crs) if crs and crs != LOCAL else None
    if crs and system and system.is_geographic:
        return Positions(points, crs)
    # Degrees beside an old national grid come from a GPS; beside CGCS2000 the two agree.
    modern = system and system.geodetic_crs and system.geodetic_crs.to_epsg() == 4490
    assumed = name_crs(system.geodetic_crs) if system and system.geodetic_crs and modern else WGS84
    warnings.append(
        say(
            "{file}: longitude and latitude are taken to be in {system}.",
            file=file,
            system=parse_crs(assumed).name,
        )
    )
    return Positions(points, assumed)


def _in_system_units(
    points: Array, table: Table, first: Column, crs: str, warnings: list[Text]
) -> Array:
    stated = [first.length_unit]
    if column := table.column("coordinate_unit"):
        stated += [find_length_unit(text_of(cell))[0] for cell in table.cells(column)]
    unit = next(filter(None, stated), None)
    factor = METRES[unit] / parse_crs(crs).axis_info[0].unit_conversion_factor if unit else 1.0
    if abs(factor - 1) < 1e-4:  # "Feet" in a system of survey feet are survey feet.
        return points
    warnings.append(
        say(
            "{file}: the coordinates are in {unit}, and are converted to the unit of {system}.",
            file=table.sheet.title,
            unit=unit,
            system=parse_crs(crs).name,
        )
    )
    return points * factor


def _northing_first(middle: Array) -> bool:
    """China's northings have seven digits; its eastings have six, or eight with the zone."""
    first, second = middle
    return bool(
        1.8e6 < first < 6e6
        and 1e5 < second % _ZONE_WIDTH < 9e5
        and (second < 1e6 or 13e6 < second < 46e6)
    )


def in_system(points: Array, crs: str, file: Text | str, warnings: list[Text]) -> Array:
    """Take the order, and the zone prefix, that put the site where its system is used."""
    for exchanged in (False, True):
        ordered = points[:, ::-1] if exchanged else points
        moved = _with_system_prefix(ordered, crs, file)
        if inside_area_of_use(np.nanmedian(moved, axis=0, keepdims=True), crs).all():
            break
    else:
        return points
    if exchanged:
        _exchanged(points, file, warnings)
    if not np.array_equal(moved, ordered, equal_nan=True):
        warnings.append(
            say(
                "{file}: the zone number before the eastings is made to agree with {system}.",
                file=file,
                system=parse_crs(crs).name,
            )
        )
    return moved


def _with_system_prefix(points: Array, crs: str, file: Text | str) -> Array:
    """Gauss-Krüger eastings are written with or without their zone number in front."""
    meridian, false_easting = _gauss_kruger(crs)
    if meridian is None:
        return points
    zones = points[:, 0] // _ZONE_WIDTH
    own = {0, meridian / 3, (meridian + 3) / 6}
    usual = np.nanmedian(zones)
    if usual not in own and 13 <= usual <= 45 and parse_crs(crs).area_of_use:
        raise InputError(
            f"{file}: the eastings start with zone {usual:g}, but {parse_crs(crs).name} has its "
            f"central meridian at {meridian:g}°.\nGive the crs of zone {usual:g}."
        )
    shift = np.where(np.isin(zones, list(own)), false_easting // _ZONE_WIDTH - zones, 0)
    moved = np.column_stack([points[:, 0] + shift * _ZONE_WIDTH, points[:, 1]])
    return np.where((shift != 0)[:, None], moved.round(6), points)


@cache
def _gauss_kruger(crs: str) -> tuple[float | None, float]:
    operation = parse_crs(crs).coordinate_operation
    values = {p.code: float(p.value) for p in operation.params} if operation else {}
    is_gauss = values.get("8805") == 1 and values.get("8806", 0) % _ZONE_WIDTH == 500_000
    return (values["8802"], values["8806"]) if is_gauss else (None, 0.0)


def inside_area_of_use(points: Array, crs: str) -> Mask:
    """Return which points lie in or near the region for which a system is defined."""
    area = parse_crs(crs).area_of_use
    if area is None:
        return np.ones(len(points), dtype=bool)
    longitude, latitude = reproject(points, crs, WGS84).T
    margin = _AREA_MARGIN_DEGREES
    width = (area.east - area.west) % 360 or 360
    with np.errstate(invalid="ignore"):
        across = (longitude - area.west + margin) % 360 <= width + 2 * margin
    return np.asarray(
        across & (latitude >= area.south - margin) & (latitude <= area.north + margin)
    )


def _exchanged(points: Array, file: Text | str, warnings: list[Text]) -> Array:
    warnings.append(
        say(
            "{file}: by their size, the first coordinate (X) is the northing and the second (Y) "
            "the easting. They are read that way.",
            file=file,
        )
    )
    return points[:, ::-1]


def _x_is_easting(file: Text | str) -> Text:
    return say(
        "{file}: X is taken as the easting. If it is the northing, as in a survey table, give "
        'columns = {{ X = "northing", Y = "easting" }}.',
        file=file,
    )
