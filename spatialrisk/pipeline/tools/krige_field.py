"""Krige one field of a layer of points."""

from pathlib import Path

import numpy as np
import shapely

from spatialrisk.errors import InputError, did_you_mean, existing
from spatialrisk.frame import LOCAL, choose_frame, reproject
from spatialrisk.geostat import KrigingOptions, fit_surface
from spatialrisk.grid import Array
from spatialrisk.language import Text, say
from spatialrisk.outputs.geotiff import write_styled
from spatialrisk.outputs.single import new_file
from spatialrisk.pipeline import placing
from spatialrisk.pipeline.fitting import fallback_reason
from spatialrisk.pipeline.mapping import Canvas
from spatialrisk.samples import read_area
from spatialrisk.samples.containers.vector import read_features
from spatialrisk.samples.fields import unreadable
from spatialrisk.samples.parsing import Unreadable
from spatialrisk.samples.parsing.readings import parse_reading


def krige_field(
    source: Path,
    field: str,
    out: Path,
    options: KrigingOptions,
    warnings: list[Text],
    *,
    crs: str | None = None,
    cell: float | None = None,
    boundary: Path | None = None,
) -> Path | None:
    """Write the estimate to `out`, and return where its standard deviation went, if it has one."""
    points, values, own = _read(existing(source, "a vector file of points"), field, warnings)
    frame = choose_frame(own or crs or LOCAL, points, warnings)
    points = reproject(points, frame.site, frame.working)
    area = read_area(boundary, frame, warnings) if boundary else placing.hull(points, warnings)
    canvas = Canvas.of(placing.site_grid(area, cell), area)
    # Levels may lie below zero, which no concentration does.
    floor = min(float(values.min()), 0.0) * 2
    surface = fit_surface(points, values - floor, options)
    if reason := fallback_reason(surface):
        warnings.append(say("{name}: {reason}.", name=field, reason=reason))
    estimate = surface.predict(canvas.grid.centres(canvas.kriged))
    spread = out.with_stem(f"{out.stem}_standard_deviation") if surface.variogram else None
    with new_file(out) as draft:
        write_styled(draft, canvas.cells(estimate.median() + floor), canvas.grid, frame, field)
        if spread:
            cells = canvas.cells(estimate.standard_deviation())
            write_styled(draft.with_name(spread.name), cells, canvas.grid, frame, field)
    return spread


def _read(path: Path, field: str, warnings: list[Text]) -> tuple[Array, Array, str | None]:
    layers = read_features(path, warnings)
    layer = next((one for one in layers if field in one.attributes), None)
    if layer is None:
        fields = [str(name) for one in layers for name in one.attributes]
        raise InputError(
            f'{path.name}: there is no field "{field}".{did_you_mean(field, fields)}\n'
            f"The fields are {', '.join(fields)}."
        )
    points, values = [], []
    for number, (shape, cell) in enumerate(
        zip(layer.shapes, layer.attributes[field], strict=True), 1
    ):
        try:
            value = _value(cell)
        except Unreadable as error:
            raise unreadable(f"{path.name}, feature {number}", str(cell), field, error) from None
        if np.isfinite(value) and shape is not None and not shape.is_empty:
            points.append(shapely.get_coordinates(shape.centroid)[0])
            values.append(value)
    if not values:
        raise InputError(f'{path.name}: no point has a value in "{field}".\nChoose another field.')
    if missing := len(layer.shapes) - len(values):
        warnings.append(
            say("{count} features have no value or no position, and are left out.", count=missing)
        )
    return np.array(points), np.array(values), layer.crs


def _value(cell: object) -> float:
    if isinstance(cell, int | float):
        return float(cell)
    reading = parse_reading("" if cell is None else str(cell))
    if reading is None:
        return np.nan
    return (reading.value or 0.0) / (1 if reading.detected else 2)
