"""Find, install and run the engine. Only `choice` imports qgis."""
