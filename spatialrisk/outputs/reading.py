"""Open a finished run again."""

import json
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

import numpy as np
import pyogrio
import rasterio
from pydantic import TypeAdapter
from pyogrio.errors import DataLayerError, DataSourceError

from spatialrisk.errors import InputError
from spatialrisk.outputs import geopackage, summary
from spatialrisk.outputs.folder import recover
from spatialrisk.outputs.webmap import plan
from spatialrisk.results import FORMAT, VECTOR_LAYERS, Cells, Raster, Results, Summary

_REMEDY = "Give the folder that `spatialrisk run` wrote, or run the site again."


def read_results(folder: str | Path) -> Results:
    """Return the results that a run wrote to a folder. A raster is read when it is asked for."""
    folder = Path(folder)
    recover(folder)
    found = _read_summary(folder / summary.FILE)
    try:
        layers = {
            name: pyogrio.read_dataframe(folder / geopackage.FILE, layer=name)
            for name in VECTOR_LAYERS
        }
    except (DataSourceError, DataLayerError) as error:
        raise InputError(f"{folder / geopackage.FILE}: {error}.\n{_REMEDY}") from None
    arrays = StoredArrays(folder, found.rasters)
    site_plan = (folder / plan.FILE).read_bytes() if (folder / plan.FILE).is_file() else None
    return Results(**vars(found), arrays=arrays, site_plan=site_plan, **layers)


def _read_summary(path: Path) -> Summary:
    try:
        document = json.loads(path.read_bytes())
        if document["format"] > FORMAT:
            raise InputError(
                f"{path}: these results are in format {document['format']}, and this version "
                f"reads format {FORMAT}.\nUpgrade spatialrisk."
            )
        return TypeAdapter(Summary).validate_python(document)
    except OSError:
        raise InputError(f"{path.parent}: there is no {path.name} here.\n{_REMEDY}") from None
    except (ValueError, KeyError, TypeError):
        raise InputError(f"{path}: this is not the summary of a run.\n{_REMEDY}") from None


class StoredArrays(Mapping[str, Cells]):
    """The maps in a run's folder, each read when it is asked for."""

    def __init__(self, folder: Path, rasters: Iterable[Raster]) -> None:
        self._files = {r.path: folder.absolute() / "rasters" / Path(r.path).name for r in rasters}

    def __getitem__(self, path: str) -> Cells:
        try:
            with rasterio.open(self._files[path], driver="GTiff") as dataset:
                return np.asarray(dataset.read(1, masked=True).filled(np.nan))
        except rasterio.RasterioIOError:
            raise InputError(f"{self._files[path]}: missing or damaged.\n{_REMEDY}") from None

    def __iter__(self) -> Iterator[str]:
        return iter(self._files)

    def __len__(self) -> int:
        return len(self._files)
