from pathlib import Path

import numpy as np
import pytest

SAMPLES = Path(__file__).parents[2] / "sample_sites" / "meuse" / "samples.csv"


@pytest.fixture(scope="session")
def meuse():
    """The Meuse points, and each metal's values."""
    table = np.loadtxt(SAMPLES, delimiter=",", skiprows=1)
    metals = ("cadmium", "copper", "lead", "zinc")
    return table[:, 1:3], dict(zip(metals, table[:, 3:].T, strict=True))
