"""rasters/: cloud-optimised GeoTIFFs, each with its QGIS style beside it."""

from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import rasterio
from rasterio.transform import Affine

from spatialrisk.frame import Frame
from spatialrisk.grid import Grid
from spatialrisk.outputs import qml
from spatialrisk.outputs.styling import Scale, scale_for
from spatialrisk.outputs.wording import raster_title
from spatialrisk.results import Cells, Raster, Results

NODATA = -9999.0

_THREADS = 2  # each holds a whole map


def write_rasters(results: Results, folder: Path) -> None:
    """Write every map of a run."""
    crs = results.frame.crs.to_wkt()

    def write(raster: Raster) -> None:
        title = f"{raster_title(results, raster).to(results.language)}"
        title += f" | {raster.label.to(results.language)}"
        path = folder / raster.path
        path.parent.mkdir(exist_ok=True)
        write_geotiff(path, results.arrays[raster.path], results.grid, crs, title, raster.unit)
        write_style(path, scale_for(raster, results.language))

    pool = ThreadPoolExecutor(_THREADS)
    try:
        list(pool.map(write, results.rasters))
    finally:
        pool.shutdown(cancel_futures=True)


def write_styled(
    path: Path, cells: Cells, grid: Grid, frame: Frame, title: str, quantity: str = "other"
) -> None:
    """Write a map that is not part of a run, with its style."""
    lowest, highest = float(np.nanmin(cells)), float(np.nanmax(cells))
    write_geotiff(path, cells, grid, frame.crs.to_wkt(), title, "")
    about = Raster("soil", None, None, path.name, title, quantity, "", None, lowest, highest)
    write_style(path, scale_for(about))


def write_geotiff(path: Path, cells: Cells, grid: Grid, crs: str, title: str, unit: str) -> None:
    """Write one map."""
    with rasterio.MemoryFile() as memory:
        with memory.open(
            driver="COG",
            width=grid.columns,
            height=grid.rows,
            count=1,
            dtype="float32",
            crs=crs,
            transform=Affine(*grid.transform),
            nodata=NODATA,
            compress="deflate",
            level=1,
            predictor=3,
            overview_resampling="nearest",
        ) as dataset:
            dataset.write(np.nan_to_num(cells, nan=NODATA), 1)
            dataset.units = (unit,)
            dataset.descriptions = (title,)
        # GDAL only logs a full disk; Python raises.
        path.write_bytes(memory.read())


def write_style(raster: Path, scale: Scale) -> None:
    """Write the style that QGIS applies when it opens a raster."""
    raster.with_suffix(".qml").write_text(qml.as_text(qml.raster_style(scale)), encoding="utf-8")
