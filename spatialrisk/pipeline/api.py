"""The calls that scripts make, and that each command wraps."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from spatialrisk.errors import InputError, OutputError, did_you_mean
from spatialrisk.language import Language
from spatialrisk.outputs import geopackage
from spatialrisk.outputs.folder import OutputFolder
from spatialrisk.outputs.reading import StoredArrays, read_results
from spatialrisk.outputs.writers import write_outputs
from spatialrisk.pipeline.planning.plan import with_extents, zones_were_edited
from spatialrisk.pipeline.progress import Listener, Progress
from spatialrisk.pipeline.stages import assess_site
from spatialrisk.pipeline.store import MapStore
from spatialrisk.pipeline.workers import start_workers
from spatialrisk.results import Results
from spatialrisk.site import Site, load_site


def run(
    site: str | Path | Site,
    out: str | Path | None = None,
    *,
    crs: str | None = None,
    cell: float | None = None,
    language: Language | None = None,
    settings: Mapping[str, Any] | None = None,
    extents: str | Path | None = None,
    scheduler: str | None = None,
    workers: int | None = None,
    progress: Listener | None = None,
) -> Results:
    """Assess a site file or a table of lab results, and write the outputs to `out` if given.

    `crs`, `cell` and `language` replace the site file's; `settings` replaces any of its keys, as
    in {"targets": {"soil": {"lead": 300}}}. `extents` is a file of drawn polygons to take in place
    of the computed zones. The work runs on `workers` threads, or on the Dask cluster whose
    `scheduler` is an address or "local". `progress` is called with a fraction and a message.
    """
    site = load_site(site, settings, {"crs": crs, "language": language, "grid": {"cell": cell}})
    way = Progress(progress)

    def compute(part: Progress, scratch: Path | None) -> Results:
        with start_workers(scheduler, workers) as started:
            results = assess_site(site, started, part, scratch)
        return with_extents(results, Path(extents)) if extents else results

    if out is None:
        try:
            return compute(way, None)
        except OSError as error:
            raise OutputError(
                f"The maps do not fit in the temporary folder: {error}.\nGive a folder as `out`."
            ) from None
    with OutputFolder(Path(out)) as folder:
        results = compute(way.part(0, 0.6), folder.scratch)
        results = write_outputs(results, folder.staging, way.part(0.6, 1).tell)
    if isinstance(results.arrays, MapStore) and results.arrays.is_on_disk:
        return replace(results, arrays=StoredArrays(Path(out), results.rasters))
    return results


def export(
    folder: str | Path,
    out: str | Path,
    *,
    extents: str | Path | None = None,
    language: Language | None = None,
    only: Collection[str] | None = None,
    progress: Listener | None = None,
) -> Results:
    """Write a finished run's outputs again, without kriging again.

    `extents` is a file of drawn polygons to take in place of its zones. `only` names the
    deliverables wanted, as [outputs] does.
    """
    results = read_results(folder)
    if only:
        known = results.settings["outputs"]
        for name in set(only) - set(known):
            raise InputError(
                f'There is no output "{name}".{did_you_mean(name, known)}\n'
                f"Choose from: {', '.join(known)}."
            )
        outputs = {name: name in only for name in known}
        results = replace(results, settings=results.settings | {"outputs": outputs})
    results = replace(results, language=language or results.language, output_notices=())
    if extents or zones_were_edited(results):
        results = with_extents(results, Path(extents or Path(folder, geopackage.FILE)))
    with OutputFolder(Path(out)) as destination:
        return write_outputs(results, destination.staging, Progress(progress).tell)
