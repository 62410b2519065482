"""Step 1: from the bytes of a CSV file, a paste or a workbook to grids of cells."""

import csv
import io
import re
from collections.abc import Iterator

from prestress_core import InputError
from prestress_core.base import limits
from prestress_core.project.text import decode, refuse_if_larger
from prestress_ui.importing.tables.grid import Grid, Line, too_large, trimmed

DELIMITERS = ("\t", ";", "|", " ", ",")
_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"


def is_drawing(content: bytes) -> bool:
    """Files are told apart by their content, and not by their name."""
    return content.startswith(b"AutoCAD Binary DXF") or bool(
        re.search(rb"(?m)^\s*0\s*\n\s*SECTION\s*$", content[:2000])
    )


def _split(text: str, delimiter: str) -> Iterator[Line]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    number = 1
    for row in reader:
        # An open quote would swallow the lines after it, up to the next quote or the end.
        if any(re.search(rf"\n[^\n]*\d ?{re.escape(delimiter)} ?-?\d", cell) for cell in row):
            raise InputError(f"line {number}", "a quotation mark opens here and is not closed")
        if cells := trimmed(row):
            yield Line(number, cells)
        number = reader.line_num + 1


def _text_grids(text: str) -> Iterator[Grid]:
    if text.count("\n") > 2 * limits.TABLE_ROWS:
        raise too_large()
    for delimiter in DELIMITERS:
        if text.count(delimiter) > limits.TABLE_ROWS * limits.TABLE_COLUMNS:
            raise too_large()
        if delimiter not in text:
            continue
        try:
            lines = list(_split(text, delimiter))
        except csv.Error:
            continue
        if len(lines) > limits.TABLE_ROWS:
            raise too_large()
        yield Grid(lines, delimiter)


def read_grids(content: bytes) -> list[Grid]:
    refuse_if_larger(len(content), limits.TABLE_BYTES, "file")
    if is_drawing(content):
        raise InputError("file", "a DXF drawing can give only an outline")
    if content.startswith(_OLD_WORKBOOK):
        raise InputError("file", "this is an old or protected workbook; save it as .xlsx or CSV")
    if not content.startswith(b"PK\x03\x04"):
        return list(_text_grids(decode(content, "file").rstrip()))
    from prestress_ui.importing.tables.workbook import read_workbook

    try:
        return read_workbook(content)
    except InputError:
        raise
    except Exception:  # zipfile and the XML parser raise many kinds of error for a damaged file
        raise InputError(
            "file", "this workbook is damaged; save it again as .xlsx or CSV"
        ) from None
