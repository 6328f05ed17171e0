"""Word's XML for runs, fields and tables. Building cells through python-docx is far slower."""

import re
from collections.abc import Sequence
from datetime import date
from html import escape

from spatialrisk.language import Language, Text, number
from spatialrisk.outputs.tables.cells import Cell, Form, Table, breadth, is_empty, words

TEXT_WIDTH = 9360
"""Twentieths of a point."""

# A letter's width in 8 and 7 point type, with room for a wider font where Arial is missing.
_LETTER, _SMALL_LETTER, _PADDING = 100, 87, 190
_FORMATS = {"risk": ".2E", "share": ".1%", "level": ".2f", "coordinate": ".3f", "degrees": ".8f"}


def run(text: str) -> str:
    """Return a run of plain text."""
    return f'<w:r><w:t xml:space="preserve">{escape(text)}</w:t></w:r>'


def field_start(code: str) -> str:
    """Return the opening of a field, up to its shown value."""
    instruction = f'<w:r><w:instrText xml:space="preserve"> {code} </w:instrText></w:r>'
    return field_mark("begin") + instruction + field_mark("separate")


def field_mark(kind: str) -> str:
    """Return the mark that begins, divides or ends a field."""
    return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'


def field(code: str, shown: object) -> str:
    """Return a field that shows a value until Word works it out again."""
    return field_start(code) + run(str(shown)) + field_mark("end")


def paragraph(runs: str, style: str, properties: str = "") -> str:
    """Return a paragraph in the style of this identifier."""
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{properties}</w:pPr>{runs}</w:p>'


def shown(cell: Cell, form: Form, language: Language) -> str:
    """Return a cell as the report prints it."""
    if cell is None or is_empty(cell):
        return "–"
    if isinstance(cell, Text | str | bool):
        return words(cell, language)
    if isinstance(cell, date):
        return f"{cell:%Y-%m-%d}"
    if form in _FORMATS:
        return format(cell, _FORMATS[form])
    if form == "whole":
        return f"{cell:,.0f}" if abs(cell) >= 1 else number(cell, 2)
    return number(cell, 6 if form == "exact" else 4)


def table(content: Table, language: Language) -> str:
    """Return a table whose heading repeats on each page, and whose rows do not split."""
    columns = content.columns
    headings = [words(column.heading, language) for column in columns]
    rows = [
        [shown(cell, column.form, language) for cell, column in zip(row, columns, strict=True)]
        for row in content.rows
    ]
    sides = [
        "right" if any(_is_number(row[place]) for row in content.rows) else "left"
        for place in range(len(columns))
    ]
    least, wanted = _needs(headings, rows, _LETTER)
    size = "Small" if sum(least) > TEXT_WIDTH or sum(wanted) > 1.1 * TEXT_WIDTH else ""
    widths = _widths(*_needs(headings, rows, _SMALL_LETTER)) if size else _widths(least, wanted)

    def line(texts: Sequence[str], style: str, fill: str, keep: bool, mark: str = "") -> str:
        shade = f'<w:shd w:val="clear" w:color="auto" w:fill="{fill}"/>' if fill else ""
        held = "<w:keepNext/>" if keep else ""
        cells = "".join(
            f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>{shade}<w:vAlign w:val="center"/>'
            + "</w:tcPr>"
            + paragraph(run(text), style + size, f'{held}<w:jc w:val="{side}"/>')
            + "</w:tc>"
            for text, width, side in zip(texts, widths, sides, strict=True)
        )
        return f"<w:tr><w:trPr><w:cantSplit/>{mark}</w:trPr>{cells}</w:tr>"

    last = len(rows) - 1
    body = "".join(
        line(
            row,
            "TableText",
            "FDE3D3" if place in content.flagged else "",
            bool(content.notes) if place == last else last < 12 or place in (0, last - 1),
        )
        for place, row in enumerate(rows)
    )
    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    return (
        f'<w:tbl><w:tblPr><w:tblStyle w:val="ReportTable"/><w:tblW w:w="{sum(widths)}" '
        'w:type="dxa"/><w:jc w:val="center"/><w:tblLayout w:type="fixed"/></w:tblPr>'
        f"<w:tblGrid>{grid}</w:tblGrid>"
        f"{line(headings, 'TableHeading', 'DCE6F1', True, '<w:tblHeader/>')}{body}</w:tbl>"
    )


def _is_number(cell: Cell) -> bool:
    return isinstance(cell, float | int) and not isinstance(cell, bool) and not is_empty(cell)


def _needs(
    headings: Sequence[str], rows: Sequence[Sequence[str]], letter: int
) -> tuple[list[float], list[float]]:
    """Return each column's width for its longest word, and for its longest cell."""
    least, wanted = [], []
    for heading, *cells in zip(headings, *rows, strict=True):
        texts = set(cells)
        word = max(_longest_word(heading) * 1.15, *map(_longest_word, texts))
        least.append(word * letter + _PADDING)
        wanted.append(max(word, breadth(heading) * 0.55, *map(breadth, texts)) * letter + _PADDING)
    return least, wanted


def _widths(least: list[float], wanted: list[float]) -> list[int]:
    spare = TEXT_WIDTH - sum(least)
    if spare > 0 and sum(wanted) > TEXT_WIDTH:
        # Short texts are served first, so that only the long ones wrap.
        widths = list(least)
        order = sorted(range(len(least)), key=lambda place: wanted[place] - least[place])
        for done, place in enumerate(order):
            extra = min(wanted[place] - least[place], spare / (len(order) - done))
            widths[place] += extra
            spare -= extra
    else:
        widths = wanted if spare > 0 else least
    return [int(width * TEXT_WIDTH / sum(widths)) for width in widths]


def _longest_word(text: str) -> float:
    """Chinese can wrap anywhere, but reads badly in lines of under three characters."""
    chinese = (min(breadth(word), 6) for word in re.findall(r"[\u4e00-\u9fff]+", text))
    latin = (min(breadth(word), 20) for word in re.findall(r"[^\s\u3000-\u9fff]+", text))
    return max((*chinese, *latin), default=1)
