"""spatialrisk extents"""

from spatialrisk.cli import options
from spatialrisk.cli.options import ProgressChoice
from spatialrisk.cli.reporting import reporting


def extents(
    folder: options.RunArgument,
    out: options.NewGeoPackageOption,
    progress: options.ProgressOption = ProgressChoice.bar,
) -> None:
    """Copy a run's zones into a file of your own, to edit."""
    from spatialrisk.outputs.geopackage import save_layers
    from spatialrisk.outputs.reading import read_results

    with reporting(progress) as outcome:
        results = read_results(folder)
        zones = results.zones[["zone", "medium", "top", "bottom", "geometry"]]
        save_layers({"zones": zones}, out, results.language)
        outcome.fields = {"out": out}
