"""Substances, parameters and limits, kept as data files, and their loader."""

from spatialrisk.standards.loading import load_standard, standard_names
from spatialrisk.standards.standard import LandUse, Parameter, Standard
from spatialrisk.standards.substance import PROPERTIES, UNITS, Substance

__all__ = [
    "PROPERTIES",
    "UNITS",
    "LandUse",
    "Parameter",
    "Standard",
    "Substance",
    "load_standard",
    "standard_names",
]
