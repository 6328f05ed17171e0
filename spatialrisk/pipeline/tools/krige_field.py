"""Krige one field of a layer of points."""

from pathlib import Path

from spatialrisk.frame import choose_frame, reproject
from spatialrisk.geostat import KrigingOptions, fit_surface
from spatialrisk.language import Text, say
from spatialrisk.outputs.geotiff import write_styled
from spatialrisk.outputs.single import new_file
from spatialrisk.pipeline import placing
from spatialrisk.pipeline.canvas import Canvas
from spatialrisk.pipeline.fallback import fallback_reason
from spatialrisk.samples import read_area
from spatialrisk.samples.point_values import read_point_values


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
    positions, values = read_point_values(source, field, crs, warnings)
    frame = choose_frame(positions.crs, positions.points, warnings)
    points = reproject(positions.points, frame.site, frame.working)
    area = read_area(boundary, frame, warnings) if boundary else placing.hull(points, warnings)
    canvas = Canvas.over(placing.site_grid(area, cell), area).frame()
    # Levels may lie below zero, which no concentration does.
    floor = min(float(values.min()), 0.0) * 2
    surface = fit_surface(points, values - floor, options)
    if reason := fallback_reason(surface):
        warnings.append(say("{name}: {reason}.", name=field, reason=reason))
    estimate = surface.predict(canvas.centres)
    spread = out.with_stem(f"{out.stem}_standard_deviation") if surface.variogram else None
    with new_file(out) as draft:
        write_styled(draft, canvas.cells(estimate.median() + floor), canvas.grid, frame, field)
        if spread:
            cells = canvas.cells(estimate.standard_deviation())
            write_styled(draft.with_name(spread.name), cells, canvas.grid, frame, field)
    return spread
