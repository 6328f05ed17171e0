"""zones.dxf: the zones for CAD, with a layer for each depth and labelled corners."""

from pathlib import Path

import ezdxf
from ezdxf import zoom
from ezdxf.enums import TextEntityAlignment
from ezdxf.layouts import Modelspace
from shapely.geometry.base import BaseGeometry

from spatialrisk.frame import parse_crs, reproject, reproject_shape
from spatialrisk.grid import Layer, round_down
from spatialrisk.language import say
from spatialrisk.outputs.qml import printable
from spatialrisk.outputs.wording import zones_source
from spatialrisk.results import Results
from spatialrisk.zones.corners import corner_rings

# AutoCAD's colour numbers: red, blue, green, magenta, orange, cyan. 7 is black or white.
_COLOURS = (1, 150, 3, 6, 30, 4)
_PLAIN, _GREY = 7, 8
_METRES, _FEET = 6, 2
_STYLE = "spatialrisk"


def write_dxf(results: Results, folder: Path) -> None:
    """Write the drawing in the site's own system, unless that is in degrees."""
    frame = results.frame
    system = frame.working if parse_crs(frame.site).is_geographic else frame.site
    in_metres = parse_crs(system).axis_info[0].unit_conversion_factor == 1
    drawing = ezdxf.new("R2010", units=_METRES if in_metres else _FEET)
    drawing.styles.add(_STYLE, font="simsun.ttc" if results.language == "zh" else "arial.ttf")

    def placed(shape: BaseGeometry) -> BaseGeometry:
        return reproject_shape(shape, frame.working, system)

    west, south, east, north = placed(results.boundary.geometry.iloc[0]).bounds
    pen = _Pen(drawing.modelspace(), round_down(max(east - west, north - south) / 150))
    for name in ("boundary", "land", "pit", "no_dig"):
        for shape in getattr(results, name).geometry:
            pen.outline(placed(shape), name.upper(), _PLAIN if name == "boundary" else _GREY)

    colours: dict[str, int] = {}
    for zone in results.zones.itertuples():
        depth = Layer.from_cells(zone.medium, zone.top, zone.bottom)
        layer = depth.slug.replace(zone.medium, zone.medium.upper())
        colour = colours.setdefault(layer, _COLOURS[len(colours) % len(_COLOURS)])
        shape = placed(zone.geometry)
        pen.outline(shape, layer, colour)
        size = f"{zone.area_m2:,.1f} m²"
        if depth.thickness:
            size += f", {zone.volume_m3:,.1f} m³"
        middle = shape.representative_point().coords[0]
        pen.label(f"{zone.zone}: {size}", middle, f"{layer}_LABELS", colour, centred=True)
        corners = results.corners[results.corners["zone"] == zone.zone]
        points = reproject(corners.get_coordinates().to_numpy(), frame.working, system)
        for name, point in zip(corners["corner"], points, strict=True):
            pen.label(name, point, f"{layer}_CORNERS", colour)
            pen.space.add_point(point, dxfattribs={"layer": f"{layer}_CORNERS"})

    crs = say("Coordinate system: {name}", name=parse_crs(system).name)
    notes = [results.name, *(text.to(results.language) for text in (zones_source(results), crs))]
    for line, note in enumerate(notes, 2):
        pen.label(note, (west, south - 3 * line * pen.height), "NOTES", _PLAIN)
    zoom.window(pen.space, (west, south - 15 * pen.height), (east, north))
    drawing.saveas(folder / "zones.dxf")


class _Pen:
    def __init__(self, space: Modelspace, height: float) -> None:
        self.space, self.height = space, height

    def outline(self, shape: BaseGeometry, layer: str, colour: int) -> None:
        for ring in corner_rings(shape):
            self.space.add_lwpolyline(ring, "xy", close=True, dxfattribs=self._on(layer, colour))

    def label(
        self, text: str, point: tuple[float, ...], layer: str, colour: int, centred: bool = False
    ) -> None:
        # CAD reads %%, ^ and \U+ as commands, and %< as the start of a field.
        literal = printable(text).replace("%", "%%%").replace("^", "^ ").replace("\\", "\\U+005C")
        attributes = self._on(layer, colour) | {"style": _STYLE}
        align = TextEntityAlignment.MIDDLE_CENTER if centred else TextEntityAlignment.BOTTOM_LEFT
        entity = self.space.add_text(literal, height=self.height, dxfattribs=attributes)
        entity.set_placement(tuple(point), align=align)

    def _on(self, layer: str, colour: int) -> dict[str, str]:
        layers = self.space.doc.layers
        if layer not in layers:
            layers.add(layer, color=colour)
        return {"layer": layer}
