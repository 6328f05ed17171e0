"""What every equation takes and returns: one number, or one for each cell."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Values: TypeAlias = float | NDArray[np.float64]


def plain(values: Values) -> Values:
    """Return a Python float for a single number, and an array as it is."""
    return float(values) if np.ndim(values) == 0 else values
