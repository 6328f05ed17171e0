"""The report's Word styles, so that an editor can restyle it in one place."""

from docx.document import Document
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn

from spatialrisk.language import Language

_INK = "1F3A5F"
_HEADING_LIST = 90
_CENTRED = '<w:jc w:val="center"/>'
_KEPT = "<w:keepNext/>"


def set_styles(document: Document, language: Language) -> None:
    """Replace the template's styles with the report's."""
    chinese = language == "zh"
    listed = {
        name: _in_list(document.styles[name].element.pPr.numPr.numId.val)
        for name in ("List Bullet", "List Number")
    }
    numbered = _in_list(_HEADING_LIST)
    indent = '<w:ind w:firstLineChars="200" w:firstLine="420"/>' if chinese else ""
    # Name: size in points, whether it is a heading, space before and after, and the paragraph's
    # properties that Word's schema puts before and after its spacing.
    styles = {
        "Normal": (10.5, False, 0, 6, "", ""),
        "Body Text": (10.5, False, 6, 6, _KEPT, indent),
        "Title": (24, True, 48, 8, "", _CENTRED),
        "Subtitle": (15, True, 0, 18, "", _CENTRED),
        "Title Detail": (9.5, False, 0, 2, "", _CENTRED),
        "Front Heading": (14, True, 30, 8, _KEPT, ""),
        "TOC Heading": (14, True, 0, 10, _KEPT + "<w:pageBreakBefore/>", ""),
        "toc 1": (10.5, False, 0, 4, "", ""),
        "Heading 1": (14, True, 20, 6, _KEPT + numbered, '<w:outlineLvl w:val="0"/>'),
        "List Bullet": (10.5, False, 0, 5, listed["List Bullet"], ""),
        "List Number": (10.5, False, 0, 5, listed["List Number"], ""),
        "Caption": (9, True, 10, 5, "", _CENTRED),
        "Figure": (10.5, False, 12, 0, _KEPT, _CENTRED),
        "Table Text": (8, False, 1.5, 1.5, "", ""),
        "Table Heading": (8, True, 2, 2, "", ""),
        "Table Text Small": (7, False, 1.5, 1.5, "", ""),
        "Table Heading Small": (7, True, 2, 2, "", ""),
        "Note": (8, False, 4, 4, "", ""),
        "Footer": (8, False, 0, 0, "", _CENTRED),
    }
    root = document.styles.element
    fresh = {name.replace(" ", "").lower() for name in styles}
    for old in root.findall(qn("w:style")):
        if old.get(qn("w:styleId")).lower() in fresh or old.get(qn("w:type")) == "table":
            root.remove(old)
    for name, (size, strong, before, after, first, last) in styles.items():
        line = 240 if size < 10 or name == "Figure" else 300 if chinese else 264
        stored = name.lower() if name in ("Heading 1", "Caption", "Footer") else name
        emphasis = f'<w:b/><w:color w:val="{_INK}"/>' if strong else ""
        root.append(
            parse_xml(
                f'<w:style {nsdecls("w")} w:type="paragraph" w:default="{int(name == "Normal")}" '
                f'w:styleId="{style_id(name)}"><w:name w:val="{stored}"/><w:qFormat/>'
                f'<w:pPr>{first}<w:spacing w:before="{before * 20:.0f}" w:after="{after * 20:.0f}" '
                f'w:line="{line}" w:lineRule="auto"/>{last}</w:pPr><w:rPr><w:rFonts '
                f'w:ascii="Arial" w:hAnsi="Arial" w:eastAsia="{"SimHei" if strong else "SimSun"}"/>'
                f'{emphasis}<w:sz w:val="{size * 2:.0f}"/>'
                '<w:lang w:val="en-GB" w:eastAsia="zh-CN"/></w:rPr></w:style>'
            )
        )
    root.append(parse_xml(_table_style()))
    _number_headings(document)


def style_id(name: str) -> str:
    """Return the identifier by which paragraphs refer to a style."""
    return name.replace(" ", "")


def _in_list(identifier: int) -> str:
    return f'<w:numPr><w:numId w:val="{identifier}"/></w:numPr>'


def _table_style() -> str:
    rules = "".join(
        f'<w:{side} w:val="single" w:sz="{size}" w:space="0" w:color="{colour}"/>'
        for side, size, colour in (("top", 8, _INK), ("bottom", 8, _INK), ("insideH", 2, "BFBFBF"))
    )
    return (
        f'<w:style {nsdecls("w")} w:type="table" w:styleId="ReportTable">'
        f'<w:name w:val="Report Table"/><w:tblPr><w:tblBorders>{rules}</w:tblBorders>'
        '<w:tblCellMar><w:left w:w="70" w:type="dxa"/><w:right w:w="70" w:type="dxa"/>'
        "</w:tblCellMar></w:tblPr></w:style>"
    )


def _number_headings(document: Document) -> None:
    numbering = document.part.numbering_part.element
    numbering.find(qn("w:num")).addprevious(
        parse_xml(
            f'<w:abstractNum {nsdecls("w")} w:abstractNumId="{_HEADING_LIST}"><w:lvl w:ilvl="0">'
            '<w:start w:val="1"/><w:numFmt w:val="decimal"/><w:pStyle w:val="Heading1"/>'
            '<w:lvlText w:val="%1"/><w:pPr><w:ind w:left="560" w:hanging="560"/></w:pPr>'
            "</w:lvl></w:abstractNum>"
        )
    )
    numbering.append(
        parse_xml(
            f'<w:num {nsdecls("w")} w:numId="{_HEADING_LIST}">'
            f'<w:abstractNumId w:val="{_HEADING_LIST}"/></w:num>'
        )
    )
