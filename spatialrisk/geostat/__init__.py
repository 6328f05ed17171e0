"""Variograms, kriging and validation, on points and values alone. See docs/kriging.md."""

from spatialrisk.geostat.comparison import MethodScore, compare_methods
from spatialrisk.geostat.empirical import EmpiricalVariogram
from spatialrisk.geostat.estimate import Estimate
from spatialrisk.geostat.layers import LayerSamples, fit_layers, score_layers
from spatialrisk.geostat.options import KrigingOptions
from spatialrisk.geostat.selection import Candidate
from spatialrisk.geostat.surface import Surface, fit_surface
from spatialrisk.geostat.validation import Validation
from spatialrisk.geostat.variogram import Variogram

__all__ = [
    "Candidate",
    "EmpiricalVariogram",
    "Estimate",
    "KrigingOptions",
    "LayerSamples",
    "MethodScore",
    "Surface",
    "Validation",
    "Variogram",
    "compare_methods",
    "fit_layers",
    "fit_surface",
    "score_layers",
]
