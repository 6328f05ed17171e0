"""Health risk maps, remediation zones and volumes from a contaminated site's lab results.

The names in `__all__` are the public interface; docs/python.md describes them.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from spatialrisk.errors import InputError, OutputError, SpatialRiskError
from spatialrisk.version import __version__

if TYPE_CHECKING:
    from spatialrisk.geostat import KrigingOptions, Variogram, fit_surface
    from spatialrisk.outputs.reading import read_results
    from spatialrisk.pipeline.api import export, run
    from spatialrisk.pipeline.criteria import derive_criteria
    from spatialrisk.pipeline.drilling import drill_next
    from spatialrisk.pipeline.inputs import read_samples
    from spatialrisk.pipeline.planning.extents import judge_extents
    from spatialrisk.results import Results
    from spatialrisk.risk import assess, derive_target, make_scenario
    from spatialrisk.risk.analysis import (
        Distribution,
        compare_standards,
        draw_parameters,
        percentiles,
        sensitivity_ratios,
    )
    from spatialrisk.site import Site, load_site
    from spatialrisk.standards import load_standard

__all__ = [
    "Distribution",
    "InputError",
    "KrigingOptions",
    "OutputError",
    "Results",
    "Site",
    "SpatialRiskError",
    "Variogram",
    "__version__",
    "assess",
    "compare_standards",
    "derive_criteria",
    "derive_target",
    "draw_parameters",
    "drill_next",
    "export",
    "fit_surface",
    "judge_extents",
    "load_site",
    "load_standard",
    "make_scenario",
    "percentiles",
    "read_results",
    "read_samples",
    "run",
    "sensitivity_ratios",
]

# Loaded on first use, so that the command line starts at once.
_HOMES = {
    "geostat": ("KrigingOptions", "Variogram", "fit_surface"),
    "outputs.reading": ("read_results",),
    "pipeline.api": ("export", "run"),
    "pipeline.criteria": ("derive_criteria",),
    "pipeline.inputs": ("read_samples",),
    "pipeline.drilling": ("drill_next",),
    "pipeline.planning.extents": ("judge_extents",),
    "results": ("Results",),
    "risk": ("assess", "derive_target", "make_scenario"),
    "risk.analysis": (
        "Distribution",
        "compare_standards",
        "draw_parameters",
        "percentiles",
        "sensitivity_ratios",
    ),
    "site": ("Site", "load_site"),
    "standards": ("load_standard",),
}


def __getattr__(name: str) -> Any:
    for home, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"{__name__}.{home}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
