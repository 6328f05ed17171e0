"""CSV and its relatives, with any separator and any line end."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import Any

from spatialrisk import limits
from spatialrisk.errors import InputError
from spatialrisk.samples.sheet import Sheet, padded

_SEPARATORS = "\t;|,，"
_PROBE_ROWS = 200


def delimited_sheet(text: str, file: str) -> Sheet:
    """Split text into cells."""
    declared = re.match(r'"?sep=(.)"?[,;\t]*(?=[\r\n])', text)
    text = text[declared.end() :] if declared else text
    separator = declared[1] if declared else _separator(text[: 2**18])
    if separator == " ":
        text = re.sub(r"(?m)^ +| +(?=\r?$)", "", text)
    rows, lines, widths, width = [], [], [], 0
    for line, row in numbered_rows(text, separator, file):
        widths.append(len(row))
        while row and not row[-1]:
            row.pop()
        rows.append(row)
        lines.append(line)
        width = max(width, len(row))
        check_size(len(rows), width, file)
    return Sheet(file, padded(rows), lines, separator=separator, widths=widths)


def numbered_rows(text: str, separator: str, file: str) -> Iterator[tuple[int, list[str]]]:
    """Yield each row with the line on which it starts."""
    lines = max(text.count("\n"), text.count("\r"), 1)
    check_size(lines, text.count(separator) // lines + 1, file)
    reader = _reader(text, separator)
    line = 1
    try:
        for row in reader:
            if reader.line_num > line and any(
                cell.count("\n") + cell.count("\r") and cell.count(separator) > 2 for cell in row
            ):
                raise csv.Error("a quotation mark is not closed")
            yield line, row
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(
            f"{file}, row {line}: {error}.\nMend the quotation marks there, or save a workbook."
        ) from None


def check_size(rows: int, columns: int, file: str) -> None:
    """Refuse a table that would not fit in memory."""
    if rows > limits.TABLE_ROWS or rows * columns > limits.TABLE_CELLS:
        raise InputError(
            f"{file}: the table spans {rows:,} rows by {columns:,} columns or more, and the limit "
            f"is {limits.TABLE_ROWS:,} rows or {limits.TABLE_CELLS:,} cells.\n"
            "Delete stray cells far from the data, or split the file."
        )


def _reader(text: str, separator: str) -> Any:
    return csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)


def _separator(text: str) -> str:
    """Choose the mark that most rows share evenly. A comma loses ties: it may be a decimal."""

    def evenness(separator: str) -> float:
        try:
            rows = list(islice(_reader(text, separator), _PROBE_ROWS))
        except csv.Error:
            return 0
        widths = Counter(len(row) for row in rows if len(row) > 1)
        split = widths.total()
        return split and split + widths.most_common(1)[0][1] * (1 + min(max(widths), 50) / 500)

    best = max(_SEPARATORS, key=lambda mark: evenness(mark) * (0.85 if mark in ",，" else 1))
    return best if evenness(best) else " "
