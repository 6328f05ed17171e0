"""The site file, read into a validated, immutable Site."""

from spatialrisk.site.loading import load_site
from spatialrisk.site.schema import KrigingSettings, Site

__all__ = ["KrigingSettings", "Site", "load_site"]
