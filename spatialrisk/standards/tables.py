"""The package's own data files."""

import csv
from pathlib import Path

DATA = Path(__file__).parent / "data"


def rows(file: str) -> list[dict[str, str]]:
    """Return the rows of one table, by column name."""
    with (DATA / file).open(encoding="utf-8", newline="") as stream:
        return list(csv.DictReader(stream))
