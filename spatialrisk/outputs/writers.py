"""The list of outputs, and the order in which they are written."""

from collections.abc import Callable
from dataclasses import replace
from importlib import import_module
from pathlib import Path

from spatialrisk.language import Text, say
from spatialrisk.outputs.geopackage import write_geopackage
from spatialrisk.outputs.geotiff import write_rasters
from spatialrisk.outputs.summary import write_summary
from spatialrisk.outputs.webmap import plan
from spatialrisk.results import Results

# By their key in [outputs]. Each module is loaded only if wanted, as their libraries are slow to
# import, and has write_<module>(results, folder). It may return warnings about its own file.
_DELIVERABLES = {
    "project": ("project", "project.qgz"),
    "map": ("webmap", "map.html"),
    "report": ("report", "report.docx"),
    "workbook": ("workbook", "tables.xlsx"),
    "dxf": ("dxf", "zones.dxf"),
    "geojson": ("geojson", "zones.geojson"),
    "kml": ("kml", "zones.kml"),
    "shapefile": ("shapefile", "zones.shp"),
}


def write_outputs(results: Results, folder: Path, tell: Callable[[float, Text], None]) -> Results:
    """Write the outputs into an empty folder, and return the results with any new warnings."""
    wanted = [entry for key, entry in _DELIVERABLES.items() if results.settings["outputs"][key]]
    tell(0, say("Writing {name}", name="rasters"))
    write_rasters(results, folder)
    write_geopackage(results, folder)
    if results.site_plan:
        (folder / plan.FILE).write_bytes(results.site_plan)
    notices: list[Text] = []
    for number, (module, file) in enumerate(wanted, 1):
        tell(number / (len(wanted) + 1), say("Writing {name}", name=file))
        write = getattr(import_module(f"{__package__}.{module}"), f"write_{module}")
        notices += write(results, folder) or ()
    results = replace(results, output_notices=tuple(notices))
    write_summary(results, folder)
    return results
