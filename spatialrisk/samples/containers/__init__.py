"""One reader for each kind of file, chosen by its content rather than its name."""

import re
from pathlib import Path

from spatialrisk.errors import InputError
from spatialrisk.language import Text
from spatialrisk.samples.containers.ags import ags_sheets, is_ags
from spatialrisk.samples.containers.delimited import delimited_sheet
from spatialrisk.samples.containers.text import read_bytes, read_text
from spatialrisk.samples.containers.vector import is_vector_file, vector_sheets
from spatialrisk.samples.containers.workbook import workbook_sheets
from spatialrisk.samples.sheet import Sheet

_WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def open_sheets(path: Path, warnings: list[Text], encoding: str | None = None) -> list[Sheet]:
    """Return the sheets of cells in a file."""
    if read_bytes(path, 4) in _WORKBOOK_SIGNATURES:
        return workbook_sheets(read_bytes(path), path.name, warnings)
    if is_vector_file(path):
        return vector_sheets(path, warnings)
    text = read_text(path, warnings, encoding).rstrip("\0\x1a")
    if not text.strip():
        raise InputError(f"{path.name}: the file is empty.\nSave the table again.")
    if "\0" in text or re.match(r"\s*(%PDF|<\?xml|<html|<!doctype|<table)", text, re.IGNORECASE):
        raise InputError(
            f"{path.name}: this is not a kind of table that can be read.\n"
            "Open it in Excel and save it as .xlsx or CSV."
        )
    return ags_sheets(text, path.name) if is_ags(text) else [delimited_sheet(text, path.name)]


def esdat_pair(path: Path) -> tuple[Path, Path] | None:
    """Return the chemistry file and the sample file, if a path is one of an ESdat pair."""
    found = re.search(r"(?i)(chemistry|sample)(?=[^.]*\.csv$)", path.name)
    if not found or b"samplecode" not in read_bytes(path, 400).replace(b"\0", b"").lower():
        return None
    beside = {file.name.lower(): file for file in path.parent.iterdir()}
    before, after = path.name[: found.start()], path.name[found.end() :]
    chemistry, sample = (
        beside.get(f"{before}{word}{after}".lower()) for word in ("chemistry", "sample")
    )
    if chemistry and not sample:
        raise InputError(
            f"{path.name}: its ESdat sample file, {before}Sample{after}, is not beside it, so "
            "field samples cannot be told from the laboratory's checks.\nPut both in one folder."
        )
    return (chemistry, sample) if chemistry and sample else None
