"""project.qgz: the results grouped, styled and laid out, for a QGIS without the plugin."""

from spatialrisk.outputs.project.document import write_project

__all__ = ["write_project"]
