"""Delineation, volumes and excavation: geometry in metres, with no file access."""
