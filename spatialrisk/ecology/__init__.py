"""Water quality criteria from species sensitivity distributions. No file is touched here.

`selection` chooses among the tests and reduces them to species values, `conditions` corrects for
salinity, temperature and pH, `distributions` fits the curves, and `deriving` does these in order.
"""

from spatialrisk.ecology.criterion import Criterion, combined_fraction
from spatialrisk.ecology.deriving import Method, TooFewSpeciesError, derive_criterion
from spatialrisk.ecology.records import Duration, Estimator, Model, Toxicity

__all__ = [
    "Criterion",
    "Duration",
    "Estimator",
    "Method",
    "Model",
    "TooFewSpeciesError",
    "Toxicity",
    "combined_fraction",
    "derive_criterion",
]
