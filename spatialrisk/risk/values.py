"""What every equation takes and returns: one number, or one for each cell."""

import math
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Values: TypeAlias = float | NDArray[np.float64]


def plain(values: Values) -> Values:
    """Return a Python float for a single number, and an array as it is."""
    return float(values) if np.ndim(values) == 0 else values


def storable(value: Any) -> Any:
    """Return one value for JSON, which has no infinity: a control value where nobody is exposed."""
    if value is None or isinstance(value, str):
        return value
    return float(value) if math.isfinite(value) else None
