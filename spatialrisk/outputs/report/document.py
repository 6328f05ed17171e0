"""A Word document of numbered headings, captioned tables and figures, on A4."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import docx
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm, Twips

from spatialrisk.language import Language, Text, say
from spatialrisk.outputs.report import markup
from spatialrisk.outputs.report.styles import set_styles, style_id
from spatialrisk.outputs.tables.cells import Table, words

MOST_ROWS = 300


class Document:
    """Takes the report's parts in order, in one language."""

    def __init__(self, name: str, language: Language) -> None:
        self._name, self._language = words(name, language), language
        self._word = docx.Document()
        self._headings: list[str] = []
        self._counts: Counter[str] = Counter()
        self._contents: Any = None
        set_styles(self._word, language)
        # The template asks for Word 2010's layout, which opens in compatibility mode.
        for setting in self._word.settings.element.iter(qn("w:compatSetting")):
            if setting.get(qn("w:name")) == "compatibilityMode":
                setting.set(qn("w:val"), "15")
        about = self._word.core_properties
        about.title, about.author, about.comments = self._name[:255], "", ""
        about.created = about.modified = datetime.now(UTC)
        page = self._word.sections[0]
        page.page_width, page.page_height = Mm(210), Mm(297)
        page.left_margin = page.right_margin = Twips((Mm(210).twips - markup.TEXT_WIDTH) // 2)
        page.top_margin = page.bottom_margin = Mm(23)
        page.different_first_page_header_footer = True
        footer = markup.run(f"{self._name}  |  ") + markup.field("PAGE", 1)
        page.footer.paragraphs[0]._p.extend(_parsed(footer))

    def title(self, subtitle: Text, details: Sequence[Text]) -> None:
        """Add the title block."""
        self._add(markup.paragraph(markup.run(self._name), "Title"))
        self.paragraph(subtitle, "Subtitle")
        for detail in details:
            self.paragraph(detail, "Title Detail")

    def start_body(self) -> None:
        """Mark the place of the contents, which are known only at the end."""
        self._contents = self._word.element.body.sectPr.getprevious()

    def heading(self, text: Text) -> None:
        """Add a numbered heading that the contents link to."""
        self._headings.append(words(text, self._language))
        count = len(self._headings)
        runs = (
            f'<w:bookmarkStart w:id="{count}" w:name="_Toc{count:09}"/>'
            f'{markup.run(self._headings[-1])}<w:bookmarkEnd w:id="{count}"/>'
        )
        self._add(markup.paragraph(runs, "Heading1"))

    def paragraph(self, text: Text, style: str = "Body Text") -> None:
        """Add a paragraph in a named style."""
        self._add(markup.paragraph(markup.run(words(text, self._language)), style_id(style)))

    def table(self, table: Table, *, has_workbook: bool) -> None:
        """Add a table under its caption, cut short if it is long."""
        notes = list(table.notes)
        if len(table.rows) > MOST_ROWS:
            counts = {"shown": MOST_ROWS, "rows": len(table.rows), "sheet": table.name}
            notes.append(
                say(
                    "These are the first {shown} of {rows:,} rows. The sheet “{sheet}” of "
                    "tables.xlsx has them all.",
                    **counts,
                )
                if has_workbook
                else say(
                    "These are the first {shown} of {rows:,} rows. Turn on the workbook output for "
                    "them all.",
                    **counts,
                )
            )
        short = replace(table, rows=table.rows[:MOST_ROWS], notes=notes).trimmed(details=False)
        self._caption("Table", say("Table"), table.title, "<w:keepNext/>")
        self._add(markup.table(short, self._language))
        if notes:
            joined = Text(" ".join(note.en for note in notes), "".join(note.zh for note in notes))
            self.paragraph(say("Note: {text}", text=joined), "Note")

    def figure(self, path: Path, caption: Text) -> None:
        """Add a picture over its caption."""
        holder = self._word.add_paragraph(style="Figure")
        picture = holder.add_run().add_picture(str(path), width=Twips(markup.TEXT_WIDTH))
        picture._inline.docPr.set("descr", words(caption, self._language))
        self._caption("Figure", say("Figure"), caption)

    def save(self, path: Path) -> None:
        """Fill in the contents, and write the file."""
        # Only a word processor can know page numbers, and asking it for them on opening puts a
        # warning before the reader. So the entries are links, and \n leaves the numbers out.
        entries = [
            f'<w:hyperlink w:anchor="_Toc{count:09}">{markup.run(str(count))}<w:r><w:tab/></w:r>'
            f"{markup.run(heading)}</w:hyperlink>"
            for count, heading in enumerate(self._headings, 1)
        ]
        entries[0] = markup.field_start(r'TOC \o "1-1" \h \n') + entries[0]
        entries[-1] += markup.field_mark("end")
        for entry in reversed(entries):
            self._contents.addnext(_parsed(markup.paragraph(entry, "toc1"))[0])
        self._word.save(str(path))

    def _caption(self, series: str, label: Text, text: Text, properties: str = "") -> None:
        self._counts[series] += 1
        runs = (
            markup.run(f"{label.to(self._language)} ")
            + markup.field(rf"SEQ {series} \* ARABIC", self._counts[series])
            + markup.run(f"  {words(text, self._language)}")
        )
        self._add(markup.paragraph(runs, "Caption", properties))

    def _add(self, xml: str) -> None:
        for element in _parsed(xml):
            self._word.element.body.sectPr.addprevious(element)


def _parsed(xml: str) -> list[Any]:
    return list(parse_xml(f"<w:body {nsdecls('w')}>{xml}</w:body>"))
