"""The list of outputs, and the order in which they are written."""

from collections.abc import Callable
from pathlib import Path

from spatialrisk.language import Text, say
from spatialrisk.outputs.geopackage import write_geopackage
from spatialrisk.outputs.geotiff import write_rasters
from spatialrisk.outputs.project import write_project
from spatialrisk.outputs.summary import write_summary
from spatialrisk.outputs.webmap import write_webmap
from spatialrisk.results import Results

_WRITERS: dict[str, Callable[[Results, Path], None]] = {
    "rasters/": write_rasters,
    "results.gpkg": write_geopackage,
    "project.qgz": write_project,
    "map.html": write_webmap,
    "summary.json": write_summary,
}


def write_outputs(results: Results, folder: Path, tell: Callable[[float, Text], None]) -> None:
    """Write every output into an empty folder."""
    for number, (name, write) in enumerate(_WRITERS.items()):
        tell(number / len(_WRITERS), say("Writing {name}", name=name))
        write(results, folder)
