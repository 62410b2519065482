"""A CSV file, a paste or a workbook as lines of cells."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from typing import Any, TypeAlias

from prestress_core import InputError
from prestress_core.base import limits
from prestress_core.project.text import decode, refuse_if_larger

Cell: TypeAlias = str | float | datetime | None

DELIMITERS = ("\t", ";", ",", "|", " ")
MOST_CELLS = limits.TABLE_ROWS * limits.TABLE_COLUMNS
CONTROL = re.compile(r"\x1b\[[0-9;]*[A-Za-z]|[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]")
_NARROW = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}  # from full-width forms
_NOTHING = re.compile(r"[-–—]+|#?n/?a|n\.a\.|nan|null|none|nil|missed|no reading")
_AMOUNT = re.compile(
    r"[-+−–]? ?[.,]?[\d¼-¾⅐-⅞][\d¼-¾⅐-⅞.,'’\"”/:eE+ -]*\S{0,8}( \S{1,8})?|L ?/ ?\d+"
)
_FORMAT_PART = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[[^<>=\]]*\]|(General|[#0?][#0?.,/ E+-]*)|(.)')


@dataclass(frozen=True)
class Line:
    number: int
    cells: tuple[Cell, ...]  # with no empty cell at the end
    hidden: bool = False  # or struck through

    def __getitem__(self, position: int) -> Cell:
        return self.cells[position] if position < len(self.cells) else None

    @property
    def filled(self) -> list[Cell]:
        """Text that is merged across the line counts once."""
        cells: list[Cell] = [cell for cell in self.cells if cell is not None]
        return cells[:1] if len(set(cells)) == 1 and not looks_numeric(cells[0]) else cells

    @property
    def text(self) -> str:
        return ", ".join(map(text_of, self.filled))

    @property
    def piece(self) -> str:
        return f"line {self.number}"


@dataclass(frozen=True)
class Sheet:
    """A worksheet, or a text split at one delimiter."""

    lines: list[Line]  # those that hold something
    delimiter: str = ""
    encoding: str = ""
    name: str = ""
    hidden: bool = False
    hidden_columns: frozenset[int] = frozenset()
    merged: tuple[str, ...] = ()


def text_of(cell: Cell) -> str:
    if isinstance(cell, datetime):
        return cell.isoformat(" ").removesuffix(" 00:00:00")
    return f"{cell:.12g}" if isinstance(cell, float) else cell or ""


def is_blank(cell: Cell) -> bool:
    """Empty, or one of the ways of writing that there is no value."""
    return cell is None or (isinstance(cell, str) and bool(_NOTHING.fullmatch(cell.casefold())))


def looks_numeric(cell: Cell) -> bool:
    """A number, with or without a unit, or a date in figures."""
    if isinstance(cell, str):
        return len(cell) <= 60 and bool(_AMOUNT.fullmatch(cell))
    return cell is not None


def is_drawing(content: bytes) -> bool:
    """Files are told apart by their content, and not by their name."""
    return content.startswith(b"AutoCAD Binary DXF") or bool(
        re.search(rb"(?m)^\s*0\s*\n\s*SECTION\s*$", content[:2000])
    )


def too_large() -> InputError:
    most = f"{limits.TABLE_ROWS} rows or {limits.TABLE_COLUMNS} columns"
    return InputError("file", f"it has more than the limit of {most}")


def _plain(text: str) -> str | None:
    """Without padding, or the mark that keeps a spreadsheet from reading it as a formula."""
    text = re.sub(r"^'(?=[-=+@])", "", text.strip(" \t\n\xa0\u200b\ufeff"))
    narrow = text.translate(_NARROW)
    return narrow if re.fullmatch(r"[-+.,/0-9 ]+", narrow) else text or None


def _trimmed(row: Iterable[Cell]) -> tuple[Cell, ...]:
    cells = [_plain(cell) if isinstance(cell, str) else cell for cell in row]
    while cells and cells[-1] is None:
        cells.pop()
    return tuple(cells)


def _split(text: str, delimiter: str) -> Iterator[Line]:
    if delimiter == "\t":  # A spreadsheet copies a ditto mark without quoting it.
        text = re.sub(r'(?m)\t"(?=\t|$)', "\t〃", text)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    number = 1
    for row in reader:
        # An open quote would swallow the lines after it, up to the next quote or the end.
        if any(re.search(rf"\n[^\n]*\d ?{re.escape(delimiter)} ?-?\d", cell) for cell in row):
            raise InputError(f"line {number}", "a quotation mark opens here and is not closed")
        if cells := _trimmed(row):
            yield Line(number, cells)
        number = reader.line_num + 1


def _text_sheets(content: bytes) -> Iterator[Sheet]:
    text, encoding = decode(content, "file")
    if text.rstrip().count("\n") > 2 * limits.TABLE_ROWS:
        raise too_large()
    for delimiter in (each for each in DELIMITERS if each in text):
        if text.count(delimiter) > MOST_CELLS:
            raise too_large()
        with suppress(csv.Error):
            yield Sheet(list(_split(text, delimiter)), delimiter, encoding)


def _as_shown(number: float, code: str) -> Cell:
    """A number format may scale a number, and put a unit beside it."""
    parts = _FORMAT_PART.findall(code.partition(";")[0][:255])
    shown = "".join("\0" if digits else a + b + other for a, b, digits, other in parts)
    digits = "".join(part[2] for part in parts).rstrip()
    number /= 1000 ** (len(digits) - len(digits.rstrip(",")))
    number *= 100 ** sum(part[3] == "%" for part in parts)
    before, _, after = re.sub("\0[+ -]*\0", "\0", shown).partition("\0")
    if "\0" in after or ("[" in shown and re.search(r'["%\\]|,(?![#0?])', code)):
        return f"{number:.15g} in the format {code}"  # The reader of amounts refuses this.
    before, after = before.strip("+ @"), after.strip()
    return f"{before}{number:.15g} {after}".strip() if before or after else number


def _value(cell: Any, formula: Any) -> Cell:
    if cell.value is None:
        # The text of a formula that was never calculated makes a clear error.
        return str(formula.value) if formula.data_type == "f" and cell.data_type != "str" else None
    if isinstance(cell.value, int | float) and not isinstance(cell.value, bool):
        return _as_shown(float(cell.value), cell.number_format)
    return cell.value if isinstance(cell.value, datetime) else str(cell.value)


def _worksheet(sheet: Any, formulas: Any) -> Sheet:
    rows: dict[int, dict[int, Cell]] = {}
    hidden = {number for number, row in sheet.row_dimensions.items() if row.hidden}
    # The public iterators would create every empty cell up to the furthest one.
    for (number, column), cell in sheet._cells.items():
        if value := _trimmed([_value(cell, formulas.cell(number, column))]):
            rows.setdefault(number, {})[column - 1] = value[0]
            if cell.font.strike:
                hidden.add(number)
    for merged in sheet.merged_cells.ranges:
        first = rows.get(merged.min_row, {}).get(merged.min_col - 1)
        for number, column in merged.cells:
            if number in rows and first is not None:
                rows[number][column - 1] = first
    if any(max(cells) >= limits.TABLE_COLUMNS for cells in rows.values()):
        raise too_large()
    return Sheet(
        [
            Line(number, tuple(map(cells.get, range(max(cells) + 1))), number in hidden)
            for number, cells in sorted(rows.items())
        ],
        name=sheet.title,
        hidden=sheet.sheet_state != "visible",
        hidden_columns=frozenset(
            position
            for group in sheet.column_dimensions.values()
            if group.hidden
            for position in range(max(group.min - 1, 0), min(group.max, limits.TABLE_COLUMNS))
        ),
        merged=tuple(map(str, sheet.merged_cells.ranges)),
    )


def _refuse_large_workbook(archive: zipfile.ZipFile) -> None:
    """openpyxl creates every cell of a merged or linked range, however few bytes name it."""
    from openpyxl.utils.cell import range_boundaries
    from openpyxl.xml import functions

    unpacked = sum(member.file_size for member in archive.infolist())
    refuse_if_larger(unpacked, limits.WORKBOOK_UNPACKED_BYTES, "workbook, once unpacked")
    parser: Any = functions  # It refuses entity declarations, through defusedxml.
    cells = 0
    for name in archive.namelist():
        with suppress(SyntaxError):  # A picture is not XML.
            for element in parser.fromstring(archive.read(name)).iter():
                if str(element.tag).endswith(("mergeCell", "hyperlink")):
                    left, top, right, bottom = range_boundaries(element.get("ref", "A1"))
                    width = abs((right or MOST_CELLS) - (left or 1)) + 1
                    cells += width * (abs((bottom or MOST_CELLS) - (top or 1)) + 1)
    if cells > MOST_CELLS / 10:
        raise InputError("workbook", "too many of its cells are merged or linked; save it as CSV")


def _worksheets(content: bytes) -> list[Sheet]:
    from openpyxl import load_workbook

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            _refuse_large_workbook(archive)
        with warnings.catch_warnings(action="ignore"):  # They tell of styles and extensions.
            values, formulas = (
                load_workbook(io.BytesIO(content), data_only=saved) for saved in (True, False)
            )
        return list(map(_worksheet, values.worksheets, formulas.worksheets))
    except InputError:
        raise
    except Exception:  # A damaged file raises many kinds of error.
        raise InputError("workbook", "it is damaged; save it again as .xlsx or CSV") from None


def read_sheets(content: bytes) -> list[Sheet]:
    refuse_if_larger(len(content), limits.TABLE_BYTES, "file")
    if is_drawing(content):
        raise InputError("file", "a DXF drawing can give only an outline")
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("file", "this is an old or protected workbook; save it as .xlsx or CSV")
    sheets = _worksheets(content) if content.startswith(b"PK\3\4") else list(_text_sheets(content))
    if any(len(sheet.lines) > limits.TABLE_ROWS for sheet in sheets):
        raise too_large()
    return sheets
