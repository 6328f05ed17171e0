"""Conditional simulation, and where to drill next. See docs/uncertainty.md."""

from spatialrisk.geostat.uncertainty.boreholes import Doubt, Proposal, propose_boreholes
from spatialrisk.geostat.uncertainty.lattice import Lattice
from spatialrisk.geostat.uncertainty.simulation import Simulation, simulate
from spatialrisk.geostat.uncertainty.variable import Variable

__all__ = [
    "Doubt",
    "Lattice",
    "Proposal",
    "Simulation",
    "Variable",
    "propose_boreholes",
    "simulate",
]
