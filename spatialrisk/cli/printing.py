"""Print for people and for programs."""

import json
import sys
from collections.abc import Iterable, Sequence
from typing import Any


def print_table(header: Sequence[str], rows: Iterable[Sequence[str]], numbers: range) -> None:
    """Print a table, with the columns in `numbers` aligned right. No cell is ever cut short."""
    from rich.cells import cell_len

    table = [header, *rows]
    widths = [max(cell_len(row[column]) for row in table) for column in range(len(header))]
    table.insert(1, ["-" * width for width in widths])
    for row in table:
        padding = [" " * (width - cell_len(cell)) for cell, width in zip(row, widths, strict=True)]
        cells = (
            pad + cell if column in numbers else cell + pad
            for column, (cell, pad) in enumerate(zip(row, padding, strict=True))
        )
        print("  ".join(cells).rstrip())
    print()


def print_json(document: Any, indent: int | None = 2) -> None:
    """Print JSON in ASCII, which survives any console or pipe."""
    print(json.dumps(document, indent=indent, allow_nan=False), flush=True)


def print_warnings(warnings: Iterable[str]) -> None:
    """Print warnings to standard error."""
    for warning in warnings:
        print(f"warning: {warning}", file=sys.stderr)
