"""The user's own site plan, warped once into the page's plane and kept with the run."""

from itertools import product
from pathlib import Path
from typing import Any
from warnings import catch_warnings

import numpy as np
import rasterio
from PIL import Image
from rasterio.enums import ColorInterp, Resampling
from rasterio.errors import NotGeoreferencedWarning
from rasterio.windows import Window

from spatialrisk.errors import InputError
from spatialrisk.frame import Frame, name_crs, parse_crs, reproject
from spatialrisk.grid import Array, Grid
from spatialrisk.language import Text, say
from spatialrisk.outputs.webmap.projection import Projection, lattice

FILE = "site_plan.tif"

_DRIVERS = {".png": "PNG", ".jpg": "JPEG", ".jpeg": "JPEG"}
_LONGEST_SIDE = 3000
_PATCHES = 16
_MARGIN = 0.25  # of the site's length, on each side
_REMEDY = "For map.site_plan, give a GeoTIFF, or a PNG or JPEG with its world file beside it."


def read_site_plan(path: Path, frame: Frame, grid: Grid, warnings: list[Text]) -> bytes:
    """Return the part of a plan that lies around the site, as a GeoTIFF in the page's plane."""
    try:
        with (
            catch_warnings(action="ignore", category=NotGeoreferencedWarning),
            rasterio.open(path, driver=_DRIVERS.get(path.suffix.lower(), "GTiff")) as plan,
        ):
            if plan.transform.is_identity or plan.transform.is_degenerate:
                raise InputError(f"{path}: this picture is not georeferenced.\n{_REMEDY}")
            if not plan.crs and not frame.is_local:
                warnings.append(
                    say(
                        "The site plan {file} names no coordinate system, and is taken to be in "
                        "that of the samples.",
                        file=path.name,
                    )
                )
            return _warp(plan, path, frame, grid)
    except rasterio.RasterioIOError:
        raise InputError(f"{path}: this cannot be read as a picture.\n{_REMEDY}") from None


def _warp(plan: Any, path: Path, frame: Frame, grid: Grid) -> bytes:
    projection = Projection.of(frame, grid)
    crs = name_crs(parse_crs(plan.crs.to_wkt())) if plan.crs else frame.site
    matrix = np.reshape(tuple(plan.transform), (3, 3))
    turn, origin = matrix[:2, :2], matrix[:2, 2]

    def pixels(places: Array) -> Array:
        points = reproject(projection.back(places), frame.working, crs)
        return (points - origin) @ np.linalg.inv(turn).T

    site = np.reshape(projection.cover(grid.bounds), (2, 2))
    with np.errstate(invalid="ignore"):
        under = pixels(lattice(tuple(site.ravel()), _PATCHES))
    size = np.array([plan.width, plan.height])
    if not ((under.max(axis=0) > 0) & (under.min(axis=0) < size)).all():
        raise InputError(
            f"{path}: this plan does not reach the site; its corner is at "
            f"{origin[0]:,.6f}, {origin[1]:,.6f}.\n"
            "Check its coordinate system or world file, and which coordinate is the easting."
        )
    low, high = site + np.array([[-1], [1]]) * _MARGIN * np.ptp(site, axis=0).max()
    nodes = pixels(lattice((*low, *high), _PATCHES + 1))
    start = np.clip(np.floor(nodes.min(axis=0)), 0, size)
    span = np.clip(np.ceil(nodes.max(axis=0)), 0, size) - start
    detail = np.ptp(nodes, axis=0).max()
    read = np.ceil(span * min(1, _LONGEST_SIDE / detail)).astype(int)
    picture = _picture(plan, Window(*start, *span), (read[1], read[0]))

    nodes = ((nodes - start) * read / span).reshape(_PATCHES + 1, _PATCHES + 1, 2)
    longest = np.clip(2 * detail, 512, _LONGEST_SIDE)
    across, down = np.ceil((high - low) / (high - low).max() * longest / _PATCHES).astype(int)
    patches = [
        (
            (column * across, row * down, (column + 1) * across, (row + 1) * down),
            nodes[[row, row + 1, row + 1, row], [column, column, column + 1, column + 1]].ravel(),
        )
        for row, column in product(range(_PATCHES), repeat=2)
    ]
    shape = (across * _PATCHES, down * _PATCHES)
    warped = picture.transform(shape, Image.Transform.MESH, patches, Image.Resampling.BILINEAR)
    width, height = (high - low) / shape
    profile = {"width": shape[0], "height": shape[1], "count": 4, "dtype": "uint8"}
    with rasterio.MemoryFile() as file:
        with file.open(
            driver="GTiff",
            crs=frame.crs.to_wkt() if frame.is_local else "EPSG:3857",
            transform=rasterio.Affine(width, 0, low[0], 0, -height, high[1]),
            compress="deflate",
            **profile,
        ) as saved:
            saved.write(np.moveaxis(np.asarray(warped), 2, 0))
        return bytes(file.read())


def _picture(plan: Any, window: Window, shape: tuple[int, int]) -> Image.Image:
    """Read a window of a colour, grey or paletted picture as red, green, blue and opacity."""
    if plan.colorinterp[0] == ColorInterp.palette:
        palette = np.array([colour for _, colour in sorted(plan.colormap(1).items())], np.uint8)
        return Image.fromarray(palette[plan.read(1, window=window, out_shape=shape)])
    bands = [1, 2, 3] if plan.count >= 3 else [1, 1, 1]
    colours = plan.read(bands, window=window, out_shape=(3, *shape), resampling=Resampling.average)
    opacity = plan.read_masks(1, window=window, out_shape=shape)
    if colours.dtype != np.uint8:
        colours = np.nan_to_num(np.where(opacity > 0, colours, 0)).clip(0)
        colours = colours / (colours.max() or 1) * 255
    return Image.fromarray(np.dstack([*colours, opacity]).astype(np.uint8))
