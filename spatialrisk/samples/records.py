"""Turn a table's rows into records: what each says of its sample, and the results on it."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from spatialrisk.errors import InputError
from spatialrisk.language import Text, say
from spatialrisk.samples.columns import Column
from spatialrisk.samples.fields import parse_column
from spatialrisk.samples.headings import role_of
from spatialrisk.samples.media import LEACHATE, medium_named
from spatialrisk.samples.parsing.dates import parse_date, possible_orders
from spatialrisk.samples.parsing.depths import parse_depth, split_depth
from spatialrisk.samples.parsing.numbers import not_given, parse_number
from spatialrisk.samples.parsing.readings import looks_like_reading
from spatialrisk.samples.parsing.units import METRES, find_length_unit
from spatialrisk.samples.positions import read_positions
from spatialrisk.samples.sheet import Cell, text_of
from spatialrisk.samples.source import Source
from spatialrisk.samples.table import COORDINATES, DEPTHS, KEYS, NAMES, Table

_REPEATED = NAMES | COORDINATES | DEPTHS | {"date", "medium", "elevation"}
_HOLE = re.compile(r"[A-Z]{1,4}[- ]?\d+[A-Za-z]?")
_DITTO = frozenset({"同上", "〃", "″", "ditto", "Ditto"})
_SUSPICIOUSLY_DEEP = 60.0


def without_notes(table: Table) -> Table:
    """Drop the rows of free text, such as signatures, that carry no label to know them by."""
    if table.is_long:
        return table
    numeric = [c for c in table.columns if c.role in COORDINATES | DEPTHS] + table.result_columns
    rows, left_out = [], list(table.left_out)
    for number in table.rows:
        row = table.sheet.rows[number]
        cells = [row[column.index] for column in numeric]
        if any(map(_is_numeric, cells)) or all(map(not_given, cells)):
            rows.append(number)
        else:
            left_out.append(next(filter(None, map(text_of, row)))[:40])
    return replace(table, rows=rows, left_out=left_out)


def _is_numeric(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(
        re.match(r"[-+<>(.NSEW东西南北经纬: ]*\d", text_of(cell)) or looks_like_reading(cell)
    )


def with_repeats_filled(table: Table) -> Table:
    """Write out what a row with no location leaves blank because the row above has said it."""
    location = table.column("location") or table.column("sample")
    if location is None or table.sheet.headed:
        return table
    repeated = [column for column in table.columns if column.role in _REPEATED]
    where = [column.index for column in repeated if column.role in COORDINATES]
    telling = {"sample", "date", "substance", *DEPTHS} - {location.role}
    own = [column.index for column in table.columns if column.role in telling]
    rows = list(table.sheet.rows)
    for before, number in zip(table.rows, table.rows[1:], strict=False):
        above, row = rows[before], rows[number]
        if not _DITTO.isdisjoint(row):
            row = [over if cell in _DITTO else cell for over, cell in zip(above, row, strict=True)]
            rows[number] = row
        if text_of(row[location.index]) or not any(text_of(row[index]) for index in own):
            continue
        if any(text_of(row[index]) not in ("", text_of(above[index])) for index in where):
            continue
        new_depth = any(text_of(row[c.index]) for c in repeated if c.role in DEPTHS)
        filled = list(row)
        for column in repeated:
            anew = new_depth and column.role in {*DEPTHS, "sample"} and column is not location
            if not text_of(row[column.index]) and not anew:
                filled[column.index] = above[column.index]
        rows[number] = filled
    return replace(table, sheet=replace(table.sheet, rows=rows))


def with_location_from_title(table: Table, warnings: list[Text]) -> Table | None:
    """Name the samples of a sheet that is all of one hole. None: nothing says where they are."""
    if not table.result_columns or any(column.role in KEYS for column in table.columns):
        return table
    labelled = [text.partition(":") for text in table.remarks]
    names = {name.strip() for label, _, name in labelled if role_of(label)[0] in NAMES} - {""}
    if not names and _HOLE.fullmatch(table.sheet.name or ""):
        names = {text_of(table.sheet.name or "")}
    file = table.sheet.title
    if len(names) != 1:
        warnings.append(say("{file}: a table with no column of locations is left out.", file=file))
        return None
    name = names.pop()
    warnings.append(say("{file}: every result is taken to be from {name}.", file=file, name=name))
    column = Column(len(table.sheet.rows[0]), "", "location")
    sheet = replace(table.sheet, rows=[[*row, name] for row in table.sheet.rows])
    return replace(table, sheet=sheet, columns=[*table.columns, column])


def sample_records(
    table: Table, source: Source, crs: str | None, decimal: str | None, warnings: list[Text]
) -> pd.DataFrame:
    """Return one record for each row: its names, place, depth, date, matrix and type."""
    texts = {role: _texts(table, role) for role in ("location", "sample", "medium")}
    records = pd.DataFrame(texts, dtype=object)
    types = [map(text_of, table.cells(column)) for column in table.having("sample_type")]
    records["types"] = ["|".join(row) for row in zip(*types, strict=True)] if types else ""
    for method in table.having("method"):
        tests = list(map(text_of, table.cells(method)))
        leaching = [test for test in set(tests) if medium_named(test) == LEACHATE]
        records.loc[pd.Series(tests).isin(leaching), "medium"] = LEACHATE
    records["top"], records["bottom"] = _depths(table, records, source, decimal, warnings).T
    records["date"] = pd.to_datetime(pd.Series(_dates(table, source), dtype=object))
    positions = read_positions(table, source.crs or crs, decimal, warnings)
    records["easting"], records["northing"] = positions.points.T if positions else (np.nan, np.nan)
    records["crs"] = pd.Series(positions and positions.crs, records.index, dtype=object).where(
        records["easting"].notna()
    )
    records["elevation"] = _elevations(table, decimal)
    records["row"] = table.rows
    return records


def _texts(table: Table, role: str) -> list[str]:
    column = table.column(role)
    return list(map(text_of, table.cells(column))) if column else [""] * len(table.rows)


def _depths(
    table: Table, records: pd.DataFrame, source: Source, decimal: str | None, warnings: list[Text]
) -> np.ndarray:
    def read(column: Column, cells: list[Cell] | None = None) -> np.ndarray:
        stated = source.depth_unit or column.length_unit or _unit_beside(table)
        parsed = parse_column(
            table, column, lambda cell: parse_depth(cell, stated or "m", decimal), "a depth", cells
        )
        depths = np.array([pair or (np.nan, np.nan) for pair in parsed], dtype=float).reshape(-1, 2)
        in_cells = any(find_length_unit(text_of(c))[0] for c in set(cells or table.cells(column)))
        if not stated and not in_cells and column.heading not in ("top", "bottom"):
            warnings.append(_assumed_metres(table, np.nan_to_num(depths).max(initial=0)))
        return depths

    top, bottom = table.column("top") or table.column("depth"), table.column("bottom")
    # One heading merged over two columns holds the two ends.
    if (
        not bottom
        and len(both := table.having("depth")) == 2
        and both[0].heading == both[1].heading
    ):
        top, bottom = both
    if top and bottom:
        tops, bottoms = read(top)[:, 0], read(bottom)[:, 1]
        if (upside_down := bottoms < tops).any():
            row = int(upside_down.argmax())
            raise InputError(
                f"{table.sheet.place(table.rows[row])}: the top ({tops[row]:g} m) is deeper than "
                f"the bottom ({bottoms[row]:g} m).\nGive both as depths below ground."
            )
        return np.column_stack([np.fmin(tops, bottoms), np.fmax(tops, bottoms)])
    if column := top or bottom:
        return read(column)
    for role in ("location", "sample"):
        names, depths = zip(*map(split_depth, records[role]), strict=True)
        if (column := table.column(role)) and any(depths):
            if role == "location" or not records["location"].any():
                records["location"] = pd.Series(names, dtype=object)
            return read(column, list(depths))
    return np.full((len(records), 2), np.nan)


def _unit_beside(table: Table) -> str | None:
    units = {find_length_unit(text)[0] for text in _texts(table, "depth_unit")} - {None}
    if len(units) > 1:
        raise InputError(
            f"{table.sheet.title}: the depths are in several units.\nConvert them to one."
        )
    return units.pop() if units else None


def _assumed_metres(table: Table, deepest: float) -> Text:
    file = table.sheet.title
    if deepest < _SUSPICIOUSLY_DEEP:
        return say("{file}: the depths have no unit, and are taken as metres.", file=file)
    return say(
        "{file}: the depths have no unit and reach {deepest:g}. They are taken as metres; give "
        "depth_unit if they are not.",
        file=file,
        deepest=deepest,
    )


def _dates(table: Table, source: Source) -> list[object]:
    column = table.column("date")
    if column is None:
        return [None] * len(table.rows)
    cells = table.cells(column)
    orders, doubtful = possible_orders(dict.fromkeys(cells))
    if source.date_order is None and len(orders) > 1 and doubtful is not None:
        place = table.sheet.place(table.rows[cells.index(doubtful)], column.index)
        raise InputError(
            f'{place}: the date "{text_of(doubtful)}" may have the day or the month first.\n'
            'Give date_order = "dmy" or "mdy" under [[samples]], or write dates as 2024-03-15.'
        )
    order = source.date_order or orders[0]
    return list(parse_column(table, column, lambda cell: parse_date(cell, order), "a date"))


def _elevations(table: Table, decimal: str | None) -> np.ndarray:
    column = table.column("elevation")
    if column is None:
        return np.full(len(table.rows), np.nan)

    def level(cell: Cell) -> float:
        return np.nan if not_given(cell) else parse_number(text_of(cell).rstrip(" m"), decimal)

    levels = np.array(parse_column(table, column, level, "a ground level"), dtype=float)
    return levels * METRES[column.length_unit or "m"]
