"""Read one measured quantity at points, such as the depth to groundwater in wells."""

from functools import partial
from pathlib import Path

import numpy as np

from spatialrisk.errors import InputError, did_you_mean, existing
from spatialrisk.language import Text, say
from spatialrisk.samples.containers import open_sheets
from spatialrisk.samples.fields import decimal_mark, parse_column
from spatialrisk.samples.headings import Vocabulary
from spatialrisk.samples.layout import find_tables
from spatialrisk.samples.parsing import Unreadable
from spatialrisk.samples.parsing.numbers import parse_number
from spatialrisk.samples.parsing.readings import parse_reading
from spatialrisk.samples.positions import Positions, read_positions
from spatialrisk.samples.sheet import Cell
from spatialrisk.standards import load_standard


def read_point_values(
    path: Path, field: str, crs: str | None, warnings: list[Text]
) -> tuple[Positions, np.ndarray]:
    """Return the points that have a value in a field, and those values, in their own unit."""
    vocabulary = Vocabulary(load_standard(), {field: "value"}, path.name)
    headings = []
    for sheet in open_sheets(existing(path, "a file of points"), warnings):
        for table in find_tables(sheet, vocabulary):
            headings += [column.heading for column in table.columns]
            column = table.column("value")
            if column is None or column.rank >= 0:
                continue
            decimal = decimal_mark(table, warnings)
            if not (positions := read_positions(table, crs, decimal, warnings)):
                continue
            values = np.array(parse_column(table, column, partial(_value, decimal=decimal), field))
            known = np.isfinite(values) & np.isfinite(positions.points[:, 0])
            if 0 < known.sum() < len(known):
                warnings.append(
                    say(
                        "{count} features have no value or no position, and are left out.",
                        count=(~known).sum(),
                    )
                )
            if known.any():
                return Positions(positions.points[known], positions.crs), values[known]
    raise InputError(
        f'{path.name}: no point has coordinates and a value in "{field}".'
        f"{did_you_mean(field, set(headings) - {field})}\nName the field that holds the values."
    )


def _value(cell: Cell, decimal: str | None) -> float:
    try:
        return parse_number(cell, decimal)
    except Unreadable:
        reading = parse_reading(cell, decimal)
    if reading is None:
        return np.nan
    return (reading.value or 0.0) / (1 if reading.detected else 2)
