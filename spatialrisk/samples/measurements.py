"""List a table's results, one record each, with the cells that qualify them still unread."""

import pandas as pd

from spatialrisk.samples.columns import Column
from spatialrisk.samples.headings import COMPANIONS
from spatialrisk.samples.sheet import Cell, text_of
from spatialrisk.samples.table import Table


def result_records(table: Table, samples: pd.DataFrame) -> pd.DataFrame:
    """Repeat each row's sample record for each column of results, in reading order."""
    parts = []
    for column in table.result_columns:
        fields: dict[str, list[Cell] | Cell | int] = {
            "column": column.index,
            "cell": table.cells(column),
            "name": _names(table) if table.is_long else "",
            "cas": _texts(table, table.having("cas")[:1] if table.is_long else []),
            "limit_unit": _texts(table, table.having("limit_unit")),
        }
        beside = {role: _companions(table, column, role) for role in COMPANIONS}
        fields |= {role: _texts(table, beside[role]) for role in ("qualifier", "detected")}
        fields["unit"] = _texts(table, beside["unit"][:1])
        if beside["limit"]:
            fields["limit"] = table.cells(beside["limit"][0])
        else:
            rows = table.sheet.rows
            fields["limit"] = "" if table.limits is None else rows[table.limits][column.index]
        fields |= _own_companions(table, column)
        if reportable := table.column("reportable"):
            fields["qualifier"] = _with_rejections(
                table, reportable, _texts(table, beside["qualifier"])
            )
        part = samples.assign(
            **{key: pd.Series(cells, samples.index, dtype=object) for key, cells in fields.items()}
        )
        parts.append(part[(part["cell"] != "") | (part["qualifier"] != "")])
    return pd.concat(parts).sort_values("row", kind="stable")


def _own_companions(table: Table, column: Column) -> dict[str, list[Cell]]:
    """The qualifiers and limits that a transposed table gives beside each sample."""
    rows = table.sheet.rows
    return {
        role: [text_of(rows[own[row]][column.index]) if row in own else "" for row in table.rows]
        for role, own in table.beside.items()
        if own
    }


def _with_rejections(
    table: Table, reportable: Column, flags: list[Cell] | Cell
) -> list[Cell] | Cell:
    """A run that a dilution or a repeat has replaced is marked as not reportable."""
    replaced = [text_of(cell).lower() in ("n", "no", "false") for cell in table.cells(reportable)]
    if all(replaced):  # The laboratory has left the field at its default.
        return flags
    each = flags if isinstance(flags, list) else [flags] * len(replaced)
    return ["R" if gone else flag for gone, flag in zip(replaced, each, strict=True)]


def _texts(table: Table, columns: list[Column]) -> list[Cell] | Cell:
    if not columns:
        return ""
    rows = zip(*(map(text_of, table.cells(column)) for column in columns), strict=True)
    return [" ".join(filter(None, row)) for row in rows]


def _names(table: Table) -> list[Cell]:
    """A blank name repeats the one above, unless the row has a CAS number of its own."""
    names: list[Cell] = []
    (column, *_) = table.having("substance") or table.having("cas")
    numbers = table.cells(table.column("cas") or column)
    for cell, number in zip(table.cells(column), numbers, strict=True):
        names.append(text_of(cell) or text_of(number) or (names[-1] if names else ""))
    return names


def _companions(table: Table, column: Column, role: str) -> list[Column]:
    claims = table.having(role)
    if table.is_long:
        return claims
    named = [other for other in claims if other.substance is column.substance]
    bare = sorted((other for other in claims if not other.substance), key=lambda c: c.index)
    if named or not bare:
        return sorted(named, key=lambda other: abs(other.index - column.index))[:1]
    results = [other.index for other in table.result_columns]
    if len(bare) == 1 and role in ("unit", "limit"):
        return bare
    # Unnamed ones all follow their substances, or all come before them.
    if bare[0].index < results[0]:
        previous = max((index for index in results if index < column.index), default=-1)
        return [other for other in bare if previous < other.index < column.index]
    following = min((index for index in results if index > column.index), default=1_000_000)
    return [other for other in bare if column.index < other.index < following]
