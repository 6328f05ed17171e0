"""Excel and OpenDocument workbooks."""

import io
import re
import zipfile
from collections.abc import Iterator, Sequence
from typing import IO

from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

from spatialrisk import limits
from spatialrisk.errors import InputError
from spatialrisk.language import Text, say
from spatialrisk.samples.containers.delimited import check_size
from spatialrisk.samples.sheet import Cell, Sheet

_ADDRESS = re.compile(rb'<(?:\w+:)?c [^>]{0,80}?\br="([A-Z]{1,3})(\d+)"[^>/]*>')
_REPEATED_ROW = re.compile(
    rb'number-rows-repeated="(\d+)"[^>]*>(.{0,5000}?)</table:table-row>', re.S
)
_FILLED_CELL = re.compile(
    rb'<table:table-cell(?=[^>]*value-type)(?:[^>]*?number-columns-repeated="(\d+)")?'
)


def workbook_sheets(data: bytes, file: str, warnings: list[Text]) -> list[Sheet]:
    """Return each visible sheet, with a merged cell's value in every cell that it covers."""
    sheets = []
    try:
        if data.startswith(b"PK"):
            _check_unpacked(data, file)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for about in book.sheets_metadata:
            if about.visible != SheetVisibleEnum.Visible:
                warnings.append(
                    say(
                        '{file}: the hidden sheet "{name}" is not read.', file=file, name=about.name
                    )
                )
                continue
            sheet = book.get_sheet_by_name(about.name)
            check_size(sheet.total_height, sheet.total_width, file)
            rows = [list(map(_cell, row)) for row in sheet.to_python(skip_empty_area=False)]
            for first, last in sheet.merged_cell_ranges or ():
                _fill(rows, first, last)
            sheets.append(Sheet(file, rows, range(1, len(rows) + 1), about.name))
    except (CalamineError, zipfile.BadZipFile, EOFError, RuntimeError, OSError) as error:
        raise InputError(
            f"{file}: cannot be opened as a workbook ({error}).\n"
            "Save it again from Excel as .xlsx, without a password."
        ) from None
    return sheets


def _cell(value: Cell | bool) -> Cell:
    if isinstance(value, bool):
        return str(value).lower()
    return float(value) if isinstance(value, int) else value


def _fill(rows: list[list[Cell]], first: Sequence[int], last: Sequence[int]) -> None:
    covered = rows[first[0] : last[0] + 1]
    if covered and first[1] < len(covered[0]):
        value = covered[0][first[1]]
        for row in covered:
            row[first[1] : last[1] + 1] = [value] * len(row[first[1] : last[1] + 1])


def _check_unpacked(data: bytes, file: str) -> None:
    """The reader allocates a sheet's whole rectangle, so its size must be known beforehand."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if (size := sum(member.file_size for member in archive.infolist())) > limits.UNPACKED_BYTES:
            raise InputError(
                f"{file}: the workbook unpacks to {size / 2**20:,.0f} MB, and the limit is "
                f"{limits.UNPACKED_BYTES // 2**20:,} MB.\nSave only the sheets of results."
            )
        for name in archive.namelist():
            if name.endswith(".xml"):
                with archive.open(name) as stream:
                    for rows, columns in _extents(stream):
                        check_size(rows, columns, file)


def _extents(stream: IO[bytes]) -> Iterator[tuple[int, int]]:
    """Yield the least size of a sheet as more of it is read, by its addresses or its cells."""
    rows = columns = cells = 0
    tail = b""
    while chunk := stream.read(2**22):
        addresses = _ADDRESS.findall(tail + chunk)
        tail = chunk[-200:]
        for letters in {letters for letters, _ in addresses}:
            number = sum((byte - 64) * 26**place for place, byte in enumerate(letters[::-1]))
            columns = max(columns, number)
        rows = max([rows, *(int(row) for _, row in addresses[-1:])])
        cells += chunk.count(b"</c>") + chunk.count(b"</si>")
        yield rows, columns
        yield cells // 20, 20
        # OpenDocument can repeat a filled cell any number of times in a few bytes.
        for row in _REPEATED_ROW.finditer(chunk):
            if b"office:value-type" in row[2]:
                yield int(row[1]), sum(int(n or 1) for n in _FILLED_CELL.findall(row[2]))
