"""report.docx: the assessment as an editable Word document, with its figures as PNG."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from spatialrisk.language import Text, say
from spatialrisk.outputs.figures.drawing import Picture, Renderer
from spatialrisk.outputs.report.document import Document
from spatialrisk.outputs.report.findings import findings
from spatialrisk.outputs.report.sections import SECTIONS, Block, Item
from spatialrisk.outputs.tables.cells import Table
from spatialrisk.outputs.tables.zones import coordinate_system
from spatialrisk.results import Results

__all__ = ["write_report"]

FILE = "report.docx"
FIGURES = "figures"


def write_report(results: Results, folder: Path) -> list[Text]:
    """Write the report and its figures, and return any warnings about them."""
    document, renderer = Document(results.name, results.language), Renderer(results.language)
    document.title(
        say("Health risk assessment and remediation zones")
        if results.exposures
        else say("Risk to water life"),
        [
            results.standard,
            coordinate_system(results),
            say("Computed with spatialrisk {version}", version=results.versions["spatialrisk"]),
        ],
    )
    document.paragraph(say("Summary of findings"), "Front Heading")
    for finding in findings(results):
        document.paragraph(finding, "List Bullet")
    document.paragraph(say("Contents"), "TOC Heading")
    document.start_body()
    (folder / FIGURES).mkdir(exist_ok=True)
    figures = 0
    for section in SECTIONS:
        heading, *blocks = _present(section(results))
        if not any(isinstance(block, Table | Picture | Item) for block in blocks):
            continue
        assert isinstance(heading, Text)
        document.heading(heading)
        for block in blocks:
            if isinstance(block, Table):
                document.table(block, has_workbook=results.settings["outputs"]["workbook"])
            elif isinstance(block, Picture):
                figures += 1
                path = folder / FIGURES / f"{figures:02}_{block.name}.png"
                renderer.save(block, path)
                document.figure(path, block.caption)
            elif isinstance(block, Item):
                document.paragraph(block.text, "List Number")
            else:
                document.paragraph(block)
    for notice in renderer.notices:
        document.paragraph(notice, "Note")
    document.save(folder / FILE)
    return renderer.notices


def _present(blocks: Iterable[Block]) -> Iterator[Text | Table | Picture | Item]:
    return (b for b in blocks if b is not None and not (isinstance(b, Table) and not b.rows))
