"""AGS 4 and AGS 3 ground investigation files."""

import re
from dataclasses import dataclass, field

from spatialrisk.errors import InputError
from spatialrisk.samples.containers.delimited import numbered_rows
from spatialrisk.samples.sheet import Cell, Sheet

# Our headings, each with the AGS fields that may hold it, best first.
_HOLES = {
    "location": ("LOCA_ID", "HOLE_ID"),
    "easting": ("LOCA_NATE", "HOLE_NATE", "LOCA_LOCX", "HOLE_LOCX"),
    "northing": ("LOCA_NATN", "HOLE_NATN", "LOCA_LOCY", "HOLE_LOCY"),
    "longitude": ("LOCA_LON", "HOLE_LON"),
    "latitude": ("LOCA_LAT", "HOLE_LAT"),
    "elevation": ("LOCA_GL", "HOLE_GL"),
}
_RESULTS = {
    "location": ("LOCA_ID", "HOLE_ID"),
    "top": ("SAMP_TOP", "SPEC_DPTH"),
    "bottom": ("SAMP_BASE",),
    "date": ("SAMP_DTIM", "SAMP_DATE"),
    "substance": ("ERES_NAME", "GCHM_NAME", "CNMT_NAME", "described", "code"),
    "cas": ("CNMT_CAS", "code"),
    "value": ("text", "ERES_RVAL", "GCHM_RESL", "CNMT_RESL"),
    "unit": ("ERES_RUNI", "GCHM_UNIT", "CNMT_UNIT"),
    "medium": ("ERES_MATX", "GCHM_TTYP", "CNMT_TTYP", "SAMP_MATX"),
    "sample type": ("ERES_RTYP",),
    "qualifier": ("ERES_IQLF", "ERES_LQLF"),
    "reportable": ("ERES_RRES",),
    "detected": ("ERES_DETF",),
    "detection limit": ("limit",),
}
_RESULT_GROUPS = ("ERES", "ELRG", "GCHM", "CNMT")
_SAMPLE_KEY = ("LOCA_ID", "HOLE_ID", "SAMP_TOP", "SAMP_REF", "SAMP_TYPE", "SAMP_ID")


@dataclass
class _Group:
    headings: list[str] = field(default_factory=list)
    units: dict[str, str] = field(default_factory=dict)
    rows: list[dict[str, str]] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)


def is_ags(text: str) -> bool:
    """Whether text starts as an AGS file does."""
    return bool(re.match(r'\s*("?GROUP"?,"?[A-Z0-9]{3,4}\b|"?\*\*\??[A-Z]{4})', text))


def ags_sheets(text: str, file: str) -> list[Sheet]:
    """Return the holes and the chemical results, each as a sheet under plain headings."""
    groups = _groups(text, file)
    if not any(name in groups for name in _RESULT_GROUPS):
        raise InputError(
            f"{file}: there is no group of chemical results ({', '.join(_RESULT_GROUPS)}).\n"
            "Ask the laboratory for the AGS file that holds them."
        )
    rows = {name: groups.get(name, _Group()).rows for name in ("SAMP", "ABBR", "CODE")}
    samples = {_key(row): row for row in rows["SAMP"]}
    names = {(r.get("ABBR_HDNG"), r.get("ABBR_CODE")): r.get("ABBR_DESC", "") for r in rows["ABBR"]}
    names |= {("CNMT_TYPE", r.get("CODE_CODE")): r.get("CODE_DESC", "") for r in rows["CODE"]}

    sheets = [_sheet(groups[name], _HOLES, file) for name in ("LOCA", "HOLE") if name in groups]
    for name in filter(groups.__contains__, _RESULT_GROUPS):
        group = groups[name]
        heading = "CNMT_TYPE" if name == "CNMT" else f"{name}_CODE"
        for row in group.rows:
            # AGS 4.1 has ELRG, whose fields are named as those of ERES are.
            row |= {key.replace("ELRG_", "ERES_"): text for key, text in row.items()}
            row |= samples.get(_key(row), {}) | row
            row["code"] = row.get(heading, "")
            row["described"] = names.get((heading, row["code"]), "")
            row["text"] = _result_text(row)
            if row.get("ERES_DUNI", "") in ("", row.get("ERES_RUNI")):
                row["limit"] = row.get("ERES_RDLM") or row.get("ERES_MDLM", "")
        sheets.append(_sheet(group, _RESULTS, file))
    return sheets


def _result_text(row: dict[str, str]) -> str:
    """The text holds the "<" that the number lacks; but it may be a remark beside a number."""
    text = row.get("ERES_RTXT") or row.get("GCHM_RTXT", "")
    number = row.get("ERES_RVAL") or row.get("GCHM_RESL", "")
    if text.strip() in ("<", ">"):
        return text + number
    return text if re.search(r"\d", text) or not number else ""


def _key(row: dict[str, str]) -> tuple[str, ...]:
    key = (row.get(name, "").strip() for name in _SAMPLE_KEY)
    return tuple(part.rstrip("0") if "." in part else part for part in key)


def _sheet(group: _Group, fields: dict[str, tuple[str, ...]], file: str) -> Sheet:
    columns: dict[str, list[Cell]] = {}
    for heading, sources in fields.items():
        # National and local coordinates must not be mixed from hole to hole.
        if heading in ("easting", "northing"):
            sources = tuple(s for s in sources if any(row.get(s) for row in group.rows))[:1]
        cells = [next(filter(None, map(row.get, sources)), "") for row in group.rows]
        if heading in ("top", "bottom"):
            heading += f" ({group.units.get('SAMP_TOP') or 'm'})"
        if any(cells):
            columns[heading] = list(cells)
    rows = [list(columns), *zip(*columns.values(), strict=True)]
    return Sheet(file, rows, [0, *group.lines], row_word="line", headed=True)


def _groups(text: str, file: str) -> dict[str, _Group]:
    groups: dict[str, _Group] = {}
    group = _Group()
    version_3 = text.lstrip().lstrip('"').startswith("**")
    for line, cells in numbered_rows(text, ",", file):
        if not any(cells):
            continue
        kind, cells = _version_3_row(cells) if version_3 else (cells[0].strip(), cells[1:])
        row = dict(zip(group.headings, cells, strict=False))
        if kind == "GROUP":
            group = groups.setdefault("".join(cells[:1]).strip(), _Group())
            group.headings = []
        elif kind == "HEADING":
            group.headings += filter(None, map(str.strip, cells))
        elif kind == "UNIT":
            group.units = row
        elif kind == "CONT" and group.rows:
            group.rows[-1] |= {key: group.rows[-1].get(key, "") + row[key] for key in row}
        elif kind == "DATA":
            if any(cells[len(group.headings) :]):
                raise InputError(
                    f"{file}, line {line}: there are more values than headings.\n"
                    "Check the file with an AGS validator."
                )
            group.rows.append(row)
            group.lines.append(line)
    return groups


def _version_3_row(cells: list[str]) -> tuple[str, list[str]]:
    """Put an AGS 3 row in AGS 4's terms."""
    if cells[0].startswith("*"):
        kind = "GROUP" if cells[0].startswith("**") else "HEADING"
        return kind, [cell.lstrip("*?") for cell in cells]
    if cells[0] in ("<UNITS>", "<CONT>"):
        return cells[0][1:5], ["", *cells[1:]]
    return "DATA", cells
