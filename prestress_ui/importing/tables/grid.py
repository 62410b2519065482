"""A file as lines of cells, and what a cell looks like before its meaning is known."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import TypeAlias

from prestress_core import InputError
from prestress_core.base import limits

Cell: TypeAlias = str | float | datetime | None

NARROW = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}  # from full-width forms
CONTROL = re.compile(r"\x1b\[[0-9;]*[A-Za-z]|[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]")
_NOTHING = re.compile(
    r"[-–—?.]+|#?n/?a|n\.a\.|nan|null|none|nil|nr|missed|missing|no (reading|data)|not (read|taken)"
)
_NOTE = re.compile(r"(?i)#|//|[*†‡]|(notes?|source|nb|remarks?)\b|\(?\d\) ")
_AMOUNT = re.compile(
    r"[-+−–]? ?[.,]?[\d¼-¾⅐-⅞][\d¼-¾⅐-⅞.,'’\"”/:eE+ -]*\S{0,8}( \S{1,8})?|L ?/ ?\d+"
)


@dataclass(frozen=True)
class Line:
    number: int
    cells: tuple[Cell, ...]  # trimmed, with no empty cell at the end
    hidden: bool = False  # or struck through

    def __getitem__(self, position: int) -> Cell:
        return self.cells[position] if position < len(self.cells) else None

    @property
    def filled(self) -> list[Cell]:
        """A merged cell counts once."""
        cells: list[Cell] = [cell for cell in self.cells if cell is not None]
        return cells[:1] if len(set(cells)) == 1 and not looks_numeric(cells[0]) else cells

    @property
    def starts_as_note(self) -> bool:
        return bool(self.filled and _NOTE.match(text_of(self.filled[0])))

    @property
    def text(self) -> str:
        return ", ".join(map(text_of, self.filled))


@dataclass(frozen=True)
class Grid:
    """One way to read the file: a worksheet, or the text split at one delimiter."""

    lines: list[Line]  # those that hold something
    delimiter: str = ""
    sheet: str = ""
    hidden: bool = False
    hidden_columns: frozenset[int] = frozenset()
    merged: Mapping[str, int] = field(default_factory=dict)  # each range, and its last line


def too_large() -> InputError:
    most = f"{limits.TABLE_ROWS} rows or {limits.TABLE_COLUMNS} columns"
    return InputError("file", f"it has more than the limit of {most}")


def _plain(text: str) -> str | None:
    """Without padding; and a number typed on an East Asian keyboard, in ordinary digits."""
    text = text.strip(" \t\n\xa0\u200b\ufeff")
    if not text.isascii() and re.fullmatch(r"[-+.,/0-9 ]+", narrow := text.translate(NARROW)):
        return narrow
    return text or None


def trimmed(cells: Iterable[Cell]) -> tuple[Cell, ...]:
    found = [_plain(cell) if isinstance(cell, str) else cell for cell in cells]
    while found and found[-1] is None:
        found.pop()
    return tuple(found)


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


def plain_number(cell: Cell) -> float | None:
    """For recognising counts and sums only: values are read by `values.py`."""
    found = re.fullmatch(r"-?\d{0,12}[.,]?\d{1,17}", text_of(cell))
    return float(found[0].replace(",", ".")) if found else None
