"""The site file, read into a validated, immutable Site."""

from spatialrisk.site.loading import load_site, read_settings
from spatialrisk.site.schema import (
    ExcavationSettings,
    GroundwaterSettings,
    KrigingSettings,
    ParameterFile,
    SimulationSettings,
    Site,
    ZoneSettings,
)

__all__ = [
    "ExcavationSettings",
    "GroundwaterSettings",
    "KrigingSettings",
    "ParameterFile",
    "SimulationSettings",
    "Site",
    "ZoneSettings",
    "load_site",
    "read_settings",
]
