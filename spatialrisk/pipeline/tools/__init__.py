"""Single stages on files of their own, for the QGIS toolbox and for scripts."""
