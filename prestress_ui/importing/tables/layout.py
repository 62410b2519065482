"""Step 2: which sheet holds the table, where its header is, and what each heading says."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import takewhile

from prestress_core import InputError
from prestress_core.base import limits
from prestress_core.base.errors import quote
from prestress_ui.importing.account import Question, UnsettledError
from prestress_ui.importing.tables.grid import Grid, Line, looks_numeric, text_of, too_large
from prestress_ui.importing.tables.headings import (
    Fit,
    Heading,
    as_unit,
    is_computed,
    read_heading,
    suits,
)
from prestress_ui.importing.tables.job import Job

MOST_TITLE_ROWS = 50
MOST_HEADINGS = 8_000  # different texts that are tried as headings
_Read = Callable[[str, str], Heading]
_BARE_NUMBER = re.compile(r"[-+−.,\d ]*\d\.?([eE][-+]?\d+)?")


@dataclass(frozen=True)
class Layout:
    grid: Grid
    start: int  # the header is `grid.lines[start:end]`, and may be empty
    end: int
    headings: tuple[Heading, ...]

    @property
    def header(self) -> list[Line]:
        return self.grid.lines[self.start : self.end]

    @property
    def body(self) -> list[Line]:
        return self.grid.lines[self.end :]

    @property
    def known(self) -> int:
        """How many different things its headings name."""
        return len({heading.meanings[0].key for heading in self.headings if heading.known})

    @property
    def merit(self) -> tuple[int, int, bool, int, int]:
        known = sum(heading.known for heading in self.headings)
        return self.known, known, self.grid.delimiter != " ", -self.start, self.end


def units_in(line: Line) -> dict[int, str]:
    """By position, if this is a row of units."""
    cells = {i: text_of(cell) for i, cell in enumerate(line.cells) if cell is not None}
    units = {i: unit for i, text in cells.items() if (unit := as_unit(text)) is not None}
    if any(looks_numeric(cells[i]) for i in cells.keys() - units) or "106" in units.values():
        return {}
    return units if 2 * len(units) >= len(cells) and any(units.values()) else {}


def _one_row(line: Line, units: dict[int, str], read: _Read) -> list[Heading]:
    return [read(text_of(cell), units.get(i, "")) for i, cell in enumerate(line.cells)]


def _joined(above: str, below: str, unit: str, repeated: bool, read: _Read) -> Heading:
    """One column's heading from two rows: both together, or whichever names something."""
    if above == below or not above or not below:
        return read(above or below, unit)
    both, upper, lower = read(f"{above} {below}", unit), read(above, unit), read(below, unit)
    says_no_more = lower.known and both.meanings == lower.meanings and not repeated
    if (both.known and not says_no_more) or is_computed(both.name):
        return both
    if lower.known and (says_no_more or not upper.known):
        unit = both.unit or upper.unit
        return replace(lower, unit=lower.unit or unit) if suits(unit, lower.meanings[0]) else lower
    return replace(both, meanings=upper.meanings, fit=Fit.HINTED) if upper.known else both


def _two_rows(top: Line, low: Line, units: dict[int, str], read: _Read) -> list[Heading]:
    """In text, a heading that spans several columns stands over the first of them."""
    headings, spanning = [], ""
    for i in range(min(max(len(top.cells), len(low.cells)), limits.TABLE_COLUMNS)):
        above, below, unit = text_of(top[i]), text_of(low[i]), units.get(i, "")
        repeated = low.cells.count(low[i]) > 1
        heading = _joined(above or spanning * bool(below), below, unit, repeated, read)
        if not above and not heading.known:
            heading = min(heading, read(below, unit), key=lambda each: each.fit)
        headings.append(heading)
        spanning = (above or spanning) * bool(below)
    return headings


def _may_be_two_rows(top: Line, low: Line) -> bool:
    is_title = len(top.filled) == 1 and top[0] is not None
    is_note = low.starts_as_note and len(low.filled) < len(top.filled) and low[0] is not None
    numbers = (c for c in (*top.cells, *low.cells) if not text_of(c).startswith("L"))  # L/4
    adjacent = low.number == top.number + 1 and low.cells != top.cells
    return adjacent and not (is_title or is_note or any(map(looks_numeric, numbers)))


def _headers(grid: Grid, read: _Read) -> Iterator[Layout]:
    """Every row near the top, alone and with the next, each with any row of units below it."""
    lines = [Line(n.number, n.cells[: limits.TABLE_COLUMNS]) for n in grid.lines[:60]]
    lines += [Line(0, ())] * 2
    for start, line in enumerate(lines[: min(MOST_TITLE_ROWS, len(grid.lines))]):
        if 2 * sum(map(looks_numeric, line.filled)) > len(line.filled):
            continue
        low = lines[start + 1]
        units = units_in(low)
        single = _one_row(line, units, read)
        yield Layout(grid, start, start + 1 + bool(units), tuple(single))
        if units or grid.delimiter == " " or not _may_be_two_rows(line, low):
            continue
        units = units_in(lines[start + 2])
        double = _two_rows(line, low, units, read)
        known = [h for h in double if h.known]
        # Each row must add something, or one of them is a title or a note.
        if all(any(h not in _one_row(row, units, read) for h in known) for row in (line, low)):
            yield Layout(grid, start, start + 2 + bool(units), tuple(double))


def _is_table(layout: Layout) -> bool:
    # Split at spaces, a title or a header with units would pass for a header too.
    whole = layout.grid.delimiter != " " or all(heading.known for heading in layout.headings)
    return whole and layout.known > 1


def _bare_points(job: Job, grid: Grid) -> Layout | None:
    """Two columns of numbers need no header."""
    titles = takewhile(lambda n: len(n.cells) == 1 and not looks_numeric(n[0]), grid.lines)
    start = len(list(titles))
    cells = [text_of(cell)[:80] for line in grid.lines[start:] for cell in line.cells]
    pairs = all(len(line.cells) == 2 for line in grid.lines[start:])
    if not (
        job.table.name in ("outline", "profile")
        and cells
        and pairs
        and all(map(_BARE_NUMBER.fullmatch, cells))
    ):
        return None
    return Layout(
        grid, start, start, tuple(Heading("", "", "", (job.meanings[k],), Fit.USUAL) for k in "xy")
    )


def _by_numbers(grid: Grid, read: _Read) -> Layout | None:
    """With no headings that are known, the table starts at its first line of numbers."""
    rows = (i for i, line in enumerate(grid.lines) if sum(map(looks_numeric, line.cells)) > 1)
    if (end := next(rows, None)) is None:
        return None
    units = units_in(grid.lines[end - 1]) if end > 1 else {}
    start = end - 1 - bool(units)
    if start < 0 or len(grid.lines[start].filled) < 2:
        return Layout(grid, end, end, ())
    return Layout(grid, start, end, tuple(_one_row(grid.lines[start], units, read)))


def _numeric_share(layout: Layout) -> float:
    cells = [cell for line in layout.body[:20] for cell in line.filled]
    return sum(bool(_BARE_NUMBER.fullmatch(text_of(cell)[:80])) for cell in cells) / len(cells)


def _reader(job: Job, grids: list[Grid]) -> _Read:
    """Reads headings, until the search has gone on too long."""
    seen: dict[tuple[str, str], Heading] = {}

    def read(text: str, unit: str) -> Heading:
        if (text, unit) not in seen:
            seen[text, unit] = read_heading(text, job.meanings, unit)
        if len(seen) <= MOST_HEADINGS:
            return seen[text, unit]
        if len(names := {grid.sheet: grid.sheet for grid in grids}) > 1:
            raise UnsettledError(Question("--sheet", "There are too many sheets to search.", names))
        raise InputError("file", "there is too much text to find a header in; keep only the table")

    return read


def _candidates(job: Job, grids: list[Grid]) -> list[Layout]:
    """The best reading of each grid that holds a table; the best of them first."""
    read = _reader(job, grids)
    best = (
        max(filter(_is_table, _headers(grid, read)), key=lambda h: h.merit, default=None)
        for grid in grids
    )
    if named := sorted(filter(None, best), key=lambda layout: layout.merit, reverse=True):
        required = {column.key for column in job.table.columns if column.required}
        given = [{m.gives for h in each.headings for m in h.meanings} for each in named]
        return [each for each, keys in zip(named, given, strict=True) if required <= keys] or named
    if bare := [layout for grid in grids if (layout := _bare_points(job, grid))]:
        return bare
    unnamed = [layout for grid in grids if (layout := _by_numbers(grid, read))]
    return sorted(unnamed, key=_numeric_share, reverse=True)


def _choose_sheet(job: Job, grids: list[Grid]) -> list[Layout]:
    names = {grid.sheet: grid.sheet for grid in grids if grid.sheet}
    if "--sheet" in job.answers and not names:
        raise InputError("--sheet", "only a workbook has sheets")
    question = Question("--sheet", "Which sheet holds the table?", names)
    if "--sheet" not in job.answers:
        found = _candidates(job, [grid for grid in grids if not grid.hidden])
        holders = {layout.grid.sheet: layout.grid.sheet for layout in found}
        if len(holders) < 2:
            if len(names) > 1:
                job.offer(question, next(iter(holders), ""))
            return found
        question = Question("--sheet", "Several sheets hold such a table.", holders)
    chosen = job.ask(question)
    return _candidates(job, [grid for grid in grids if grid.sheet == chosen])


def find_layout(job: Job, grids: list[Grid]) -> Layout:
    if not (found := _choose_sheet(job, grids)):
        keys = ", ".join(column.key for column in job.table.columns[:8])
        raise InputError("file", f"it has no table: no header row names columns such as {keys}")
    layout = found[0]
    if any(len(line.cells) > limits.TABLE_COLUMNS for line in layout.header):
        raise too_large()
    for grid in grids:
        if grid.sheet and grid is layout.grid:
            job.account.used.add(f"sheet {quote(grid.sheet)}")
        elif grid.sheet:
            why = "hidden" if grid.hidden else "the table is on another" if grid.lines else "empty"
            job.account.leave_out(f"sheet {quote(grid.sheet)}", why)
    for line in layout.grid.lines[: layout.start]:
        job.remarks.append(line)
        job.account.leave_out(f"line {line.number}", f"above the table, {quote(line.text)}")
    job.account.used.update(f"line {line.number}" for line in layout.header)
    job.delimiter = layout.grid.delimiter
    return layout
