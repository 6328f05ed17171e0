"""Read a raster that the user made elsewhere."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import rasterio
from rasterio import warp
from rasterio.transform import Affine, array_bounds

from spatialrisk import limits
from spatialrisk.errors import InputError, existing
from spatialrisk.frame import LOCAL, Frame, choose_frame, name_crs, parse_crs, reproject
from spatialrisk.grid import Array, Grid, Mask
from spatialrisk.language import Text, say

# Formats that hold their own cells. Others, such as VRT, can point at further files or a server.
_DRIVERS = ("GTiff", "HFA", "AAIGrid", "GSBG", "GS7BG", "GSAG")


@dataclass(frozen=True, eq=False)
class GivenRaster:
    """The first band of a raster on square cells in metres, with NaN for nodata."""

    cells: Array
    grid: Grid
    frame: Frame


@dataclass(frozen=True, eq=False)
class Band:
    """The first band of a raster as it stands, with NaN for nodata."""

    cells: Array
    place: Affine
    crs: str

    def locate(self, points: Array, crs: str) -> tuple[tuple[np.ndarray, np.ndarray], Mask]:
        """Return the row and column of the cell nearest each point, and which points are on it."""
        inverse = np.reshape((~self.place)[:6], (2, 3))
        column, row = (
            inverse[:, :2] @ np.nan_to_num(reproject(points, crs, self.crs)).T + inverse[:, 2:]
        )
        rows, columns = self.cells.shape
        within = (row >= 0) & (row <= rows) & (column >= 0) & (column <= columns)
        return (row.clip(0, rows - 1).astype(int), column.clip(0, columns - 1).astype(int)), within


def read_band(path: Path, crs: str) -> Band:
    """Return a raster's first band. `crs` is for a file that records none."""
    with _open(existing(path, "a GeoTIFF")) as dataset:
        if dataset.width * dataset.height > limits.GRID_CELLS:
            raise InputError(
                f"{path.name}: the raster has over {limits.GRID_CELLS:,} cells, the limit.\n"
                "Clip it to the site."
            )
        cells = dataset.read(1, masked=True).astype(float).filled(np.nan)
        cells = cells * dataset.scales[0] + dataset.offsets[0]
        own = name_crs(parse_crs(dataset.crs.to_wkt())) if dataset.crs else crs
        place = dataset.transform
    if not np.isfinite(cells).any():
        raise InputError(f"{path.name}: every cell is nodata.\nCheck the raster in your GIS.")
    cells[~np.isfinite(cells)] = np.nan
    return Band(cells, place, own)


def read_raster(path: Path, warnings: list[Text]) -> GivenRaster:
    """Return a raster, resampled if its cells are not square metres."""
    band = read_band(path, LOCAL)
    cells, place, own = band.cells, band.place, band.crs
    bounds = array_bounds(*cells.shape, place)
    frame = choose_frame(own, np.reshape(bounds, (2, 2)), warnings)
    if frame.working == own and place.is_rectilinear and 0 < place.a == -place.e:
        return GivenRaster(cells, Grid(place.c, place.f, place.a, *cells.shape), frame)

    # GDAL warps only between real systems; any one serves for a local grid.
    source, target = (
        parse_crs(c if c != LOCAL else "EPSG:3857").to_wkt() for c in (own, frame.working)
    )
    extent = warp.transform_bounds(source, target, *bounds)
    west, east, south, north = *sorted(extent[::2]), *sorted(extent[1::2])
    cell = float(f"{min((east - west) / cells.shape[1], (north - south) / cells.shape[0]):.2g}")
    grid = Grid.covering((west, south, east, north), cell)
    moved = np.full(grid.shape, np.nan)
    warp.reproject(
        cells,
        moved,
        src_transform=place,
        src_crs=source,
        src_nodata=np.nan,
        dst_transform=Affine(*grid.transform),
        dst_crs=target,
        dst_nodata=np.nan,
    )
    warnings.append(
        say("{file} is resampled to square cells of {cell:g} m.", file=path.name, cell=cell)
    )
    return GivenRaster(moved, grid, frame)


def _open(path: Path) -> rasterio.DatasetReader:
    for driver in _DRIVERS:
        try:
            return rasterio.open(path, driver=driver)
        except rasterio.RasterioIOError:
            continue
    raise InputError(f"{path.name}: cannot be opened as a raster.\nSave it as a GeoTIFF.")
