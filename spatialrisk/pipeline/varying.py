"""Parameters that vary across the site, from a raster or kriged from points."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.ndimage import distance_transform_edt

from spatialrisk.errors import InputError
from spatialrisk.frame import Frame, reproject
from spatialrisk.geostat import Surface, fit_surface
from spatialrisk.grid import Array
from spatialrisk.language import Text, say
from spatialrisk.pipeline.fallback import fallback_reason
from spatialrisk.samples.point_values import read_point_values
from spatialrisk.samples.rasters import Band, read_band
from spatialrisk.site import ParameterFile

_RASTERS = (".tif", ".tiff", ".img", ".asc", ".grd")


@dataclass(frozen=True, eq=False)
class FromRaster:
    """The value of the cell under each point. Gaps have been filled from the nearest cell."""

    band: Band
    working: str

    def __call__(self, points: Array) -> Array:
        """Return the parameter at points in the working system."""
        return np.asarray(self.band.cells[self.band.locate(points, self.working)[0]])


@dataclass(frozen=True, eq=False)
class FromPoints:
    """A kriged surface, held within the measured range so that it stays possible."""

    surface: Surface

    def __call__(self, points: Array) -> Array:
        """Return the parameter at points in the working system."""
        measured = self.surface.values
        return np.clip(self.surface.predict(points).median(), measured.min(), measured.max())


def read_varying(
    symbol: str, source: ParameterFile, frame: Frame, probes: Array, warnings: list[Text]
) -> FromRaster | FromPoints:
    """Return a parameter as a function of place. `probes` are points spread over the site."""
    if source.file.suffix.lower() in _RASTERS:
        return _from_raster(symbol, source, frame, probes, warnings)
    crs = frame.site
    positions, values = read_point_values(source.file, source.field or symbol, crs, warnings)
    if values.min() < 0:
        raise InputError(
            f"{source.file.name}: parameter {symbol} is {values.min():g} at one point, which is "
            "impossible.\nCorrect that value."
        )
    points = reproject(positions.points, positions.crs, frame.working)
    surface = fit_surface(points, values * source.factor)
    if reason := fallback_reason(surface):
        warnings.append(say("{name}: {reason}.", name=symbol, reason=reason))
    return FromPoints(surface)


def _from_raster(
    symbol: str, source: ParameterFile, frame: Frame, probes: Array, warnings: list[Text]
) -> FromRaster:
    band = read_band(source.file, frame.site)
    gaps = np.isnan(band.cells)
    cells, within = band.locate(probes, frame.working)
    covered = within & ~gaps[cells]
    if not covered.any():
        raise InputError(
            f"{source.file.name}: this raster of {symbol} covers no part of the site.\n"
            "Check its coordinate system."
        )
    if not covered.all():
        warnings.append(
            say(
                "{file} leaves {share:.0%} of the site without {symbol}; the nearest cell is used "
                "there.",
                file=source.file.name,
                share=1 - covered.mean(),
                symbol=symbol,
            )
        )
    nearest = distance_transform_edt(gaps, return_distances=False, return_indices=True)
    return FromRaster(
        replace(band, cells=band.cells[tuple(nearest)] * source.factor), frame.working
    )
