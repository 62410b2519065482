"""The sheets of an XLSX workbook, as they look on the screen.

The XML is read directly, so that the work follows the cells that exist. openpyxl's readers fill
every gap and merged range, or else do not tell what is merged or hidden.
"""

import io
import posixpath
import re
import zipfile
from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format
from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel
from openpyxl.xml import functions

from prestress_core.base import limits
from prestress_core.base.unit_names import is_unit
from prestress_core.project.text import refuse_if_larger
from prestress_ui.importing.tables.grid import Cell, Grid, Line, too_large, trimmed

_TRUE = ("1", "true")
_Rows = dict[int, dict[int, Cell]]


@dataclass(frozen=True)
class _Style:
    date: bool = False
    unit: str = ""  # shown after the number by its format, as in 0.0" mm" or 0%
    struck: bool = False


@dataclass(frozen=True)
class _Book:
    strings: list[str]
    styles: dict[int, _Style]
    epoch: datetime


def _xml(archive: zipfile.ZipFile, name: str) -> Any:
    parser: Any = functions  # it refuses entity declarations, through defusedxml
    return parser.fromstring(archive.read(name))


def _links(archive: zipfile.ZipFile, part: str) -> dict[str, str]:
    """The parts that one refers to, by id and by kind."""
    folder, name = posixpath.split(part)
    return {
        key: posixpath.normpath(posixpath.join(folder, link.get("Target"))).lstrip("/")
        for link in _xml(archive, posixpath.join(folder, "_rels", f"{name}.rels"))
        for key in (link.get("Id"), link.get("Type").rpartition("/")[2])
    }


def _text(element: Any) -> str:
    runs = (*element.findall("{*}t"), *element.findall("{*}r/{*}t"))
    return "".join(run.text or "" for run in runs).replace("_x000D_", "")


def _styles(root: Any) -> dict[int, _Style]:
    own = {
        int(f.get("numFmtId")): f.get("formatCode") for f in root.findall("{*}numFmts/{*}numFmt")
    }
    struck = {
        index
        for index, font in enumerate(root.findall("{*}fonts/{*}font"))
        if any(mark.get("val", "1") in _TRUE for mark in font.findall("{*}strike"))
    }

    def style(entry: Any) -> _Style:
        number = int(entry.get("numFmtId", 0))
        code = (own.get(number) or BUILTIN_FORMATS.get(number, ""))[:255]
        label = re.fullmatch(r'(?:[#0.,]+|General)[\\ ]*"([^"]+)"', code)
        unit = label[1].strip() if label and is_unit(label[1]) and "%" not in code else ""
        percent = re.fullmatch(r"[#0.,]+[\\ ]*%", code)
        return _Style(
            is_date_format(code), "%" if percent else unit, int(entry.get("fontId", 0)) in struck
        )

    return dict(enumerate(map(style, root.findall("{*}cellXfs/{*}xf"))))


def _value(cell: Any, style: _Style, book: _Book) -> Cell:
    kind, stored, formula = cell.get("t", "n"), cell.findtext("{*}v"), cell.findtext("{*}f")
    if kind == "inlineStr":
        return "".join(map(_text, cell.findall("{*}is")))
    if not stored:
        # A formula that was never calculated has no value; its text makes a clear error.
        return f"={formula}" if formula is not None and kind != "str" else None
    if kind == "s":
        return book.strings[int(stored)]
    if kind == "b":
        return "TRUE" if stored in _TRUE else "FALSE"
    if kind != "n":
        return str(stored)
    number = float(stored)
    if style.date and 0 <= number < 2e6:
        moment = from_excel(number, book.epoch)
        return moment if isinstance(moment, datetime) else str(moment)
    if style.unit:
        return f"{number * (100 if style.unit == '%' else 1):.15g} {style.unit}"
    return number


def _rows(root: Any, book: _Book) -> tuple[_Rows, set[int]]:
    """The filled cells by line and position, and the lines that are hidden or struck through."""
    rows: _Rows = {}
    hidden, number = set(), 0
    for row in root.findall("{*}sheetData/{*}row"):
        number, column, struck = int(row.get("r", number + 1)), 0, []
        for cell in row.findall("{*}c"):
            column = coordinate_to_tuple(cell.get("r"))[1] if cell.get("r") else column + 1
            style = book.styles.get(int(cell.get("s", 0)), _Style())
            if value := trimmed([_value(cell, style, book)]):
                rows.setdefault(number, {})[column - 1] = value[0]
                struck.append(style.struck)
                if column > limits.TABLE_COLUMNS or len(rows) > limits.TABLE_ROWS:
                    raise too_large()
        if row.get("hidden") in _TRUE or 2 * sum(struck) > len(struck):
            hidden.add(number)
    return rows, hidden


def _spread_merged(root: Any, rows: _Rows) -> dict[str, int]:
    """A merged cell holds for each of its columns, in each of its lines that holds something."""
    numbers, merged = sorted(rows), {}
    room = limits.TABLE_ROWS * limits.TABLE_COLUMNS
    for merge in root.findall("{*}mergeCells/{*}mergeCell"):
        left, top, right, bottom = (side or 1 for side in range_boundaries(merge.get("ref")))
        if (value := rows.get(top, {}).get(left - 1)) is None:
            continue
        covered = numbers[bisect_left(numbers, top) : bisect_right(numbers, bottom)]
        cells = dict.fromkeys(range(left - 1, min(right, limits.TABLE_COLUMNS)), value)
        if (room := room - len(covered) * len(cells)) < 0:
            raise too_large()
        for number in covered:
            rows[number] |= cells
        merged[merge.get("ref")] = bottom
    return merged


def _grid(root: Any, sheet: Any, book: _Book) -> Grid:
    rows, hidden = _rows(root, book)
    merged = _spread_merged(root, rows)
    lines = [
        Line(number, tuple(map(cells.get, range(max(cells) + 1))), number in hidden)
        for number, cells in sorted(rows.items())
    ]
    hidden_columns = frozenset(
        position
        for span in root.findall("{*}cols/{*}col")
        if span.get("hidden") in _TRUE
        for position in range(
            max(int(span.get("min")) - 1, 0), min(int(span.get("max")), limits.TABLE_COLUMNS)
        )
    )
    is_hidden = sheet.get("state", "visible") != "visible"
    return Grid(lines, "", sheet.get("name"), is_hidden, hidden_columns, merged)


def read_workbook(content: bytes) -> list[Grid]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        unpacked = sum(member.file_size for member in archive.infolist())
        refuse_if_larger(unpacked, limits.WORKBOOK_UNPACKED_BYTES, "workbook, once unpacked")
        main = _links(archive, "")["officeDocument"]
        root, links = _xml(archive, main), _links(archive, main)
        strings = _xml(archive, links["sharedStrings"]) if "sharedStrings" in links else ()
        from_1904 = any(p.get("date1904") in _TRUE for p in root.findall("{*}workbookPr"))
        book = _Book(
            [_text(string) for string in strings],
            _styles(_xml(archive, links["styles"])) if "styles" in links else {},
            MAC_EPOCH if from_1904 else WINDOWS_EPOCH,
        )
        sheets = {
            links[next(value for key, value in sheet.items() if key.endswith("}id"))]: sheet
            for sheet in root.findall("{*}sheets/{*}sheet")
        }
        return [_grid(_xml(archive, part), sheet, book) for part, sheet in sheets.items()]
