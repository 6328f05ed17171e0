"""The tables of the zones: their areas, volumes and corners."""

from spatialrisk.frame import parse_crs
from spatialrisk.grid import Layer, medium_label
from spatialrisk.language import Text, listing, say
from spatialrisk.outputs.tables.cells import Cell, Column, Table, is_empty, places_of
from spatialrisk.outputs.tables.samples import depth_columns, position_columns
from spatialrisk.outputs.wording import method_label, substance_label, zones_source
from spatialrisk.results import DELINEATIONS, Results, Uncertainty, Volume


def volumes(results: Results) -> Table:
    """The area and volume of each layer's zones."""
    rows: list[tuple[Cell, ...]] = [
        (row.label, row.area_m2, row.volume_m3, row.aquifer_m3, row.water_m3)
        for row in results.volumes
    ]
    if soil := sum(row.medium == "soil" for row in results.volumes):
        total = (say("All soil"), None, results.volume_m3, None, None)
        rows += [total] if soil > 1 else []
    return Table(
        say("Volumes"),
        say("Area and volume of the remediation zones"),
        [
            Column(say("Layer")),
            Column(say("Area"), "m²", "whole"),
            Column(say("Soil volume"), "m³", "whole"),
            Column(say("Aquifer volume"), "m³", "whole"),
            Column(say("Water volume"), "m³", "whole"),
        ],
        rows,
        [zones_source(results)],
    )


def delineations(results: Results) -> Table:
    """Each layer's area by each of the three methods."""
    return Table(
        say("Delineations"),
        say("Exceeding area by three methods"),
        [
            Column(say("Layer")),
            *(Column(method_label(method), "m²", "whole") for method in DELINEATIONS),
            Column(say("Adopted"), "m²", "whole"),
        ],
        [
            (
                row.label,
                row.area_kriging_m2,
                row.area_thiessen_m2,
                row.area_clean_points_m2,
                row.area_m2,
            )
            for row in results.volumes
        ],
    )


def ranges(results: Results) -> Table:
    """The simulated percentiles of each layer and of all soil."""
    simulated: list[tuple[Text, Volume | Uncertainty]] = [
        (row.label, row) for row in results.volumes if row.area_p50_m2 is not None
    ]
    if results.uncertainty:
        simulated.append((say("All soil"), results.uncertainty))
    levels = (10, 50, 90)
    return Table(
        say("Uncertainty"),
        say("Simulated range of the exceeding area and volume"),
        [
            Column(say("Layer")),
            *(Column(say("Area P{level}", level=p), "m²", "whole") for p in levels),
            *(Column(say("Volume P{level}", level=p), "m³", "whole") for p in levels),
            Column(say("Expected outside the zones"), "m³", "whole"),
        ],
        [
            (
                label,
                *(getattr(row, f"area_p{level}_m2") for level in levels),
                *(getattr(row, f"volume_p{level}_m3") for level in levels),
                row.expected_outside_m3,
            )
            for label, row in simulated
        ],
        [
            say(
                "The percentiles of all soil are not the sums of the layers', and its area is the"
                " footprint of all layers."
            )
        ],
    )


def zones(results: Results) -> Table:
    """Each zone, and whether clean samples close it."""
    table = results.zones
    return Table(
        say("Remediation zones"),
        say("The remediation zones"),
        [
            Column(say("Zone")),
            Column(say("Medium")),
            *depth_columns(),
            Column(say("Substances")),
            Column(say("Area"), "m²", "whole"),
            Column(say("Soil volume"), "m³", "whole"),
            Column(say("Exceeding samples"), form="whole"),
            Column(say("Open sideways")),
            Column(say("Open below")),
            Column(say("Added around samples"), "m²", "whole", detail=True),
            Column(say("Ground far from any sample"), "m²", "whole", detail=True),
        ],
        [
            (
                row.zone,
                medium_label(row.medium),
                row.top,
                row.bottom,
                _substances(results, row.substances),
                row.area_m2,
                row.volume_m3,
                row.samples,
                row.open_sideways,
                row.open_below,
                row.added_m2,
                row.unsupported_m2,
            )
            for row in table.itertuples()
        ],
        [
            say(
                "A zone is open sideways where it touches the boundary or clean samples do not "
                "surround it, and open below where a borehole's deepest result exceeds. Open "
                "zones are shaded."
            )
        ],
        places_of(table["open_sideways"] | table["open_below"]),
    )


def corners(results: Results) -> Table:
    """The corners to stake out, in the site's own coordinates."""
    positions = position_columns(results)
    holes = results.corners["ring"].any()
    notes = [coordinate_system(results)]
    if holes:
        notes.append(say("Ring 0 is a zone's outline; the others are holes in it."))
    return Table(
        say("Corners"),
        say("Corner coordinates of the remediation zones"),
        [
            Column(say("Corner")),
            Column(say("Zone")),
            Column(say("Layer")),
            Column(say("Ring"), form="whole"),
            *positions.values(),
            Column(say("Ground level"), "m", "level"),
            Column(say("Floor level"), "m", "level"),
        ],
        [
            (
                row.corner,
                row.zone,
                Layer.from_cells(row.medium, row.top, row.bottom).label,
                row.ring if holes else None,
                *(getattr(row, field) for field in positions),
                row.ground_level,
                row.floor_level,
            )
            for row in results.corners.itertuples()
        ],
        notes,
    )


def boreholes(results: Results) -> Table:
    """Where to drill next, best first."""
    positions = position_columns(results)
    unit = "m³" if any(row.medium == "soil" for row in results.volumes) else "m²"
    return Table(
        say("Proposed boreholes"),
        say("Proposed boreholes, best first"),
        [
            Column(say("Borehole")),
            *positions.values(),
            Column(say("Expected fall in wrongly called ground"), unit, "whole"),
        ],
        [
            (row.borehole, *(getattr(row, field) for field in positions), row.gain)
            for row in results.boreholes.itertuples()
        ],
    )


def coordinate_system(results: Results) -> Text:
    """Say which system the coordinates are in."""
    if results.frame.is_local:
        return say("Coordinates are on the site's own grid.")
    crs = parse_crs(results.frame.site)
    name = crs.name if "[" in results.frame.site else f"{crs.name} ({results.frame.site})"
    return say("Coordinates are in {system}.", system=name)


def _substances(results: Results, names: str) -> Text | None:
    if is_empty(names) or not names:
        return None
    return listing((substance_label(results, name) for name in names.split("; ")), most=None)
