"""tables.xlsx: every table as numbers with units, one to a sheet."""

import math
from datetime import date
from pathlib import Path
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.exceptions import FileCreateError

from spatialrisk.errors import OutputError
from spatialrisk.language import Language, Text, say
from spatialrisk.outputs.tables import all_tables
from spatialrisk.outputs.tables.cells import Cell, Table, breadth, words
from spatialrisk.outputs.wording import zones_source
from spatialrisk.results import Results

FILE = "tables.xlsx"

_HEADING_ROW = 2
_ROWS_PER_SHEET = 1_000_000
_NUMBER_FORMATS = {
    "measure": "General",
    "exact": "General",
    "whole": "#,##0",
    "risk": "0.00E+00",
    "share": "0.0%",
    "level": "0.00",
    "coordinate": "0.000",
    "degrees": "0.00000000",
    "date": "yyyy-mm-dd",
}


def write_workbook(results: Results, folder: Path) -> None:
    """Write the workbook. Numbers are rounded for display only, and no cell is a formula."""
    language = results.language
    book = Workbook(folder / FILE, {"constant_memory": True, "remove_timezone": True})
    book.set_properties({"title": words(results.name, language)})
    sheets = _Sheets(book, language)
    contents = book.add_worksheet(say("Contents").to(language))
    contents.set_column(0, 0, 28)
    contents.set_column(1, 1, 80)
    _write_text(contents, 0, 0, words(results.name, language), sheets.title)
    for row, line in enumerate((results.standard, zones_source(results)), 1):
        _write_text(contents, row, 0, words(line, language), None)
    row = 4
    for whole in all_tables(results):
        table = whole.trimmed(details=True)
        for part, start in enumerate(range(0, len(table.rows), _ROWS_PER_SHEET), 1):
            name = table.name.to(language)[:28] + (f" {part}" if start else "")
            sheets.add(name, table, start)
            contents.write_url(row, 0, f"internal:'{name}'!A1", string=name)
            _write_text(contents, row, 1, words(table.title, language), None)
            row += 1
    try:
        book.close()
    except FileCreateError as error:
        raise OutputError(
            f"{folder / FILE}: {error}.\nFree some space, or choose another folder."
        ) from None


class _Sheets:
    def __init__(self, book: Workbook, language: Language) -> None:
        self._book, self._language = book, language
        self.title = book.add_format({"bold": True, "font_size": 13, "font_color": "#1F3A5F"})
        self._note = book.add_format({"font_color": "#595959"})
        self._heading = book.add_format(
            {
                "bold": True,
                "bg_color": "#DCE6F1",
                "text_wrap": True,
                "valign": "vcenter",
                "align": "center",
                "bottom": 1,
            }
        )
        self._wrapped = book.add_format({"text_wrap": True, "valign": "top"})
        self._plain, self._shaded = (
            {
                form: book.add_format({"num_format": code, **fill})
                for form, code in _NUMBER_FORMATS.items()
            }
            for fill in ({}, {"bg_color": "#FDE3D3"})
        )

    def add(self, name: str, table: Table, start: int) -> None:
        sheet, language = self._book.add_worksheet(name), self._language
        rows = table.rows[start : start + _ROWS_PER_SHEET]
        headings = [words(column.heading, language) for column in table.columns]
        widths = [
            self._width(text, [row[place] for row in rows[:300]])
            for place, text in enumerate(headings)
        ]
        for place, width in enumerate(widths):
            sheet.set_column(place, place, width)
        _write_text(sheet, 0, 0, words(table.title, language), self.title)
        _write_text(
            sheet, 1, 0, " ".join(words(note, language) for note in table.notes), self._note
        )
        lines = max(
            math.ceil(1.2 * breadth(text) / width)
            for text, width in zip(headings, widths, strict=True)
        )
        sheet.set_row(_HEADING_ROW, 15 * lines + 4)
        for place, text in enumerate(headings):
            _write_text(sheet, _HEADING_ROW, place, text, self._heading)
        sheet.freeze_panes(_HEADING_ROW + 1, int(len(headings) > 1))
        sheet.autofilter(_HEADING_ROW, 0, _HEADING_ROW + len(rows), len(headings) - 1)
        sheet.set_landscape()
        sheet.set_paper(9)
        sheet.fit_to_pages(1, 0)
        sheet.repeat_rows(_HEADING_ROW)
        self._fill(sheet, table, start)

    def _fill(self, sheet: Any, table: Table, start: int) -> None:
        forms = [column.form for column in table.columns]
        verdicts = [words(verdict, self._language) for verdict in (False, True)]
        for number, cells in enumerate(table.rows[start : start + _ROWS_PER_SHEET]):
            row = _HEADING_ROW + 1 + number
            styles = self._shaded if start + number in table.flagged else self._plain
            text_style = styles["exact"] if len(forms) > 1 else self._wrapped
            for place, cell in enumerate(cells):
                if isinstance(cell, bool):
                    sheet.write_string(row, place, verdicts[cell], text_style)
                elif isinstance(cell, float | int):
                    if math.isfinite(cell):
                        sheet.write_number(row, place, cell, styles[forms[place]])
                elif isinstance(cell, str | Text):
                    _write_text(sheet, row, place, words(cell, self._language), text_style)
                elif isinstance(cell, date) and cell == cell:
                    sheet.write_datetime(row, place, cell, styles["date"])

    def _width(self, heading: str, cells: list[Cell]) -> float:
        texts = [words(cell, self._language) for cell in cells if isinstance(cell, str | Text)]
        return min(max(14, breadth(heading) / 2 + 3, *(breadth(text) + 2 for text in texts)), 100)


def _write_text(sheet: Any, row: int, column: int, text: str, style: Any) -> None:
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would take this for its own markup, and write it unescaped.
        sheet.write_rich_string(row, column, "<", "r", text[2:], *filter(None, [style]))
    elif text:
        sheet.write_string(row, column, text, style)
