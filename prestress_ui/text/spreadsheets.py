"""CSV and XLSX in which users' text can never become a formula."""

import io
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias

Rows: TypeAlias = Iterable[Sequence[Any]]
XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
# Spreadsheets set up for East Asian languages also take the full-width signs.
_FORMULA_SIGNS = tuple("=+-@\uff1d\uff0b\uff0d\uff20")
_NUMBER = re.compile(r"[+-][0-9]*\.?[0-9]+(e[+-]?[0-9]+)?")
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def _could_be_a_formula(text: str) -> bool:
    """A spreadsheet may drop spaces and unseen characters before it looks for a sign."""
    first = next((c for c in text if c.isprintable() and c != " "), "")
    signed = first in _FORMULA_SIGNS and not _NUMBER.fullmatch(text)
    return signed or text.startswith(("\t", "\r", "\n"))


def _csv_cell(value: Any) -> str:
    """The csv module quotes only its own line ending, and readers break lines at several others."""
    if isinstance(value, float):
        return f"{value:.12g}" if math.isfinite(value) else ""
    text = "" if value is None else str(value)
    text = f"'{text}" if _could_be_a_formula(text) else text
    if text.isprintable() and not any(separator in text for separator in ',;"'):
        return text
    return '"' + text.replace('"', '""') + '"'


def to_csv(header: Sequence[str], rows: Rows) -> str:
    return "".join(",".join(map(_csv_cell, row)) + "\n" for row in (header, *rows))


def to_csv_file(header: Sequence[str], rows: Rows) -> bytes:
    """The file starts with the byte-order mark that Excel needs to read units such as kN·m."""
    return to_csv(header, rows).encode("utf-8-sig")


def to_xlsx(sheets: Mapping[str, tuple[Sequence[str], Rows]]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Font

    book = Workbook()
    book.remove(book.worksheets[0])
    for title, (header, rows) in sheets.items():
        sheet = book.create_sheet(title)
        for number, row in enumerate((header, *rows), 1):
            for column, value in enumerate(row, 1):
                cell = sheet.cell(number, column)
                if isinstance(value, str):
                    cell.value = _NOT_IN_XML.sub(lambda code: f"_x{ord(code[0]):04X}_", value)
                    cell.data_type = "s"
                    if _could_be_a_formula(value):  # The prefix keeps it text when it is edited.
                        cell.quotePrefix = True
                elif not isinstance(value, float) or math.isfinite(value):
                    cell.value = value
                if number == 1:
                    cell.font = Font(bold=True)
                    sheet.column_dimensions[cell.column_letter].width = max(len(str(value)) + 3, 18)
        sheet.freeze_panes = "A2"
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()
