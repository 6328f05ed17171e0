import pytest

import spatialrisk


@pytest.fixture
def read(write):
    """Read a file's content, with any further lines of its [[samples]] entry."""

    def call(content, name="lab.csv", entry="", top=""):
        if content is not None:
            write(name, content)
        return spatialrisk.read_samples(
            write("site.toml", f'{top}\n[[samples]]\nfile = "{name}"\n{entry}')
        )

    return call


@pytest.fixture
def facts():
    """The cells of a table, in an order that does not depend on the file's layout."""

    def call(table, *columns):
        columns = columns or (
            "location",
            "easting",
            "northing",
            "top",
            "bottom",
            "substance",
            "value",
            "detected",
        )
        cells = table[list(columns)].astype(object)
        return sorted(map(tuple, cells.where(cells.notna(), None).to_numpy()), key=str)

    return call


@pytest.fixture
def expected():
    """What every layout and container in these tests holds."""
    rows = [
        ("S1", 512010.5, 3352020.0, 0.0, 0.5, "arsenic", 45.2, True),
        ("S1", 512010.5, 3352020.0, 0.0, 0.5, "benzene", 0.0019, False),
        ("S1", 512010.5, 3352020.0, 0.5, 1.5, "arsenic", 8.1, True),
        ("S1", 512010.5, 3352020.0, 0.5, 1.5, "benzene", 2.4, True),
        ("S2", 512050.0, 3352060.5, 0.0, 0.5, "arsenic", 0.5, False),
    ]
    return sorted(rows, key=str)
