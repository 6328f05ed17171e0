"""Decode text files, whose encoding is seldom declared."""

import codecs
import re
from pathlib import Path

from spatialrisk import limits
from spatialrisk.errors import InputError
from spatialrisk.language import Text, say

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path, count: int = -1) -> bytes:
    """Return a file's bytes, or its first few."""
    try:
        if (size := path.stat().st_size) > limits.FILE_BYTES:
            raise InputError(
                f"{path.name}: the file holds {size / 2**20:,.0f} MB, and the limit is "
                f"{limits.FILE_BYTES // 2**20} MB.\nSave only this site's results."
            )
        with path.open("rb") as file:
            return file.read(count)
    except OSError as error:
        raise InputError(
            f"{path}: cannot be read: {error.strerror}.\nClose it in other programs, and try again."
        ) from None


def read_text(path: Path, warnings: list[Text], encoding: str | None = None) -> str:
    """Return a file's text."""
    data = read_bytes(path)
    encoding = encoding or detect_encoding(data, path.name, warnings)
    try:
        return data.decode(encoding).lstrip("\ufeff")
    except LookupError:
        raise InputError(
            f'{path.name}: "{encoding}" is not an encoding.\nWrite one such as "gb18030".'
        ) from None
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(
            f"{path.name}, line {line}: this is not {encoding} text.\n"
            'Save the file as "CSV UTF-8" or as a workbook, or give its encoding.'
        ) from None


def detect_encoding(data: bytes, file: str, warnings: list[Text]) -> str:
    """Tell UTF-8, UTF-16, GB18030 and Windows-1252 apart."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    if abs(even - odd) > min(len(data), 2000) / 10:
        return "utf-16-be" if even > odd else "utf-16-le"
    # UTF-8 with a damaged byte is still UTF-8: reading it as anything else would garble it all.
    text = data.decode("utf-8", errors="replace")
    damaged = text.count("\ufffd")
    if not damaged or len(re.findall("[^\x00-\x7f]", text)) >= 3 * damaged:
        return "utf-8"
    # Both bytes of a common Chinese character are high; a Western accent or µ stands alone.
    pairs = re.findall(rb"[\x81-\xfe].", data[: 2**22], re.DOTALL)
    high = sum(pair[1] >= 0x80 for pair in pairs)
    chinese = high > 0.6 * len(pairs) and _decodes(data, "gb18030")
    encoding = "gb18030" if chinese else "windows-1252"
    warnings.append(say("{file} is not UTF-8, and is read as {name}.", file=file, name=encoding))
    return encoding if _decodes(data, encoding) else "latin-1"


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True
