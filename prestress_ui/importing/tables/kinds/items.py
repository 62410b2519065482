"""What tendons, bars and loads share: names, counts, and areas of one or of all."""

import math
import re
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from prestress_core import InputError
from prestress_core.base.errors import quote
from prestress_core.base.unit_names import unit_size
from prestress_core.base.units import AREA, tidy
from prestress_core.project.paths import unused_name
from prestress_ui.grids.table import Row
from prestress_ui.importing.tables.grid import plain_number, text_of
from prestress_ui.importing.tables.headings import Fit
from prestress_ui.importing.tables.job import IGNORE, FileColumn, Job, Record
from prestress_ui.importing.tables.lines import wanted

LINE = "line"  # a row's hidden key: the line of the file that gave it
_EITHER = ("no", "nr", "num", "number", "n")  # over a count, or over running numbers


def row_of(job: Job, record: Record, **changes: Any) -> Row:
    keys = (column.key for column in job.table.columns if column.key in record.values)
    return {key: record.values[key] for key in keys} | changes | {LINE: record.line.number}


def refuse_more(count: float, most: int, what: str) -> None:
    if count > most:
        raise InputError("file", f"it gives {count:.0f} {what}, more than the limit of {most}")


def _numbering(column: FileColumn) -> list[float]:
    numbers = [plain_number(text_of(cell).lstrip("# ")) for cell in column.values]
    return [number for number in numbers if number is not None]


def _settle_numbers(job: Job, column: FileColumn, needs_count: bool) -> None:
    numbers = _numbering(column)
    steps = [abs(b - a) == 1 for a, b in pairwise(numbers)]
    distinct = len(set(numbers)) == len(numbers)
    running = distinct and bool(numbers) and max(numbers) - min(numbers) == len(numbers) - 1
    from_one = running and min(numbers) == 1
    counted = any(other.key == "count" and other is not column for other in job.columns)
    one_each = len(numbers) > 4 or (job.column("x") and (from_one or len(numbers) > 3))
    if counted or len(numbers) < len(column.values) or (from_one and not needs_count):
        job.reread(column, "index")
    elif running and one_each and not job.column("name"):
        job.reread(column, "index", "running numbers, not counts")
    elif (
        (from_one and len(numbers) > 1)
        or (len(steps) > 1 and 2 * sum(steps) > len(steps))
        or (distinct and len(numbers) > 3 and (job.column("x") or min(numbers) == 1))
    ):
        raise job.ask_meaning(column, "may count, or may number the lines.", ["count", "index"])
    else:
        job.reread(column, "count", "a count")


def count_or_index(job: Job, size: str) -> None:
    """'No.' may say how many, or which. `size` is the meaning that is useless with no count."""
    for column in job.columns:
        if column.fit != Fit.CHOSEN and column.values and column.heading.name in _EITHER:
            needs_count = bool(job.column(size) or job.column("area_each"))
            _settle_numbers(job, column, needs_count)


def ask_for_count(job: Job, usual: Sequence[float]) -> None:
    """Beside the areas of single strands or bars, unknown whole numbers may well be counts."""
    if job.column("count") or not (area := job.column("area")):
        return
    size = unit_size(area.unit, AREA) or AREA.size(job.units)
    areas = [(plain_number(cell) or 0) * size for cell in area.values]
    if not all(any(math.isclose(a, one, rel_tol=0.008) for one in usual) for a in areas):
        return
    for column in (c for c in job.columns if c.fit == Fit.NONE and not c.unit):
        numbers = _numbering(column)
        whole = len(numbers) == len(column.cells) and all(n % 1 == 0 <= n <= 40 for n in numbers)
        if whole and max(numbers) > 1 and numbers != list(range(1, len(numbers) + 1)):
            raise job.ask_meaning(column, "may say how many have that area.", ["count", IGNORE])


def counted(job: Job, records: list[Record]) -> list[Record]:
    """The records that hold something, with whole counts."""
    kept = []
    for record in records:
        for key in ("count", "ducts", "debonded_count", "straight_count", "harped_count"):
            value, column = record.get(key), job.column(key)
            if value is not None and (value < 0 or value != int(value)):
                place = f"{record.piece}, column {column.label}" if column else "--fill"
                raise InputError(place, f"{value:g} is not a count; give a whole number")
        dash = (c := job.column("count")) and text_of(record.line[c.position]) in ("-", "–", "—")
        if any(record.get(key) == 0 for key in ("count", "ducts", "area", "area_total")) or (
            dash and record.get("area") is None
        ):
            job.account.leave_out(record.piece, "its count or area is zero")
        else:
            kept.append(record)
    return kept


def _is_area_of_one(
    job: Job, column: FileColumn, pairs: list[tuple[Record, float]], usual: Sequence[float]
) -> bool:
    """The reading under which every line has the area of a real strand or bar."""

    def fits(each: bool, tolerance: float) -> bool:
        return all(
            any(
                math.isclose(area / (1 if each else r.get("count")), one, rel_tol=tolerance)
                for one in ([r.get("nominal")] if r.get("nominal") else usual)
            )
            for r, area in pairs
        )

    sized = all(record.get("nominal") for record, _ in pairs)  # then another grade may be meant
    for tolerance in (0.008, 0.12 if sized else 0.035):
        if fits(True, tolerance) and fits(False, tolerance):
            break
        if fits(True, tolerance) or fits(False, tolerance):
            return fits(True, tolerance)
    why = "may be the area of one, or of all that its line counts."
    raise job.ask_meaning(column, why, ["area_each", "area_total"])


def total_areas(job: Job, records: list[Record], usual: Sequence[float], noun: str) -> None:
    """Sets each record's `area` to that of all its steel. Areas of one are in square inches."""
    scale, column = AREA.size(job.units), job.column("area")
    several = [r for r in records if r.get("area") is not None and (r.get("count") or 1) > 1]
    if column and several:
        each = _is_area_of_one(job, column, [(r, r.get("area") * scale) for r in several], usual)
        meant = f"one {noun}'s area, times the count" if each else f"the area of all the {noun}s"
        job.reread(column, "area_each" if each else "area_total", meant)
        for record in records:
            record.values[column.key] = record.values.pop("area")
    for record in records:
        if record.get("area_each") is not None:
            if record.get("count") is None:
                raise job.missing(record, "count")
            record.values["area"] = tidy(record.get("area_each") * record.get("count"))
        elif "area_total" in record.values:
            record.values["area"] = record.get("area_total")


def without_copies(job: Job, records: list[Record]) -> list[Record]:
    """A named line that stands twice may be a slip, or two alike."""
    first: dict[tuple[Any, ...], Record] = {}
    kept = []
    for record in records:
        other = first.setdefault(record.line.cells, record)
        if other is record or not record.get("name") or wanted(job, record.line, "stands twice"):
            kept.append(record)
        else:
            job.account.leave_out(record.piece, f"a copy of {other.piece}")
    return kept


def name_rows(job: Job, rows: list[Row], noun: str) -> list[Row]:
    """Gives each row a name of its own."""
    written = {row["name"] for row in rows if row.get("name")}
    taken: set[str] = set()
    for row in rows:
        if not (name := row.get("name")):
            row["name"] = unused_name(noun, taken | written)
            job.assume(f"Lines with no name are called {noun}, {noun} 2 and so on.")
        elif name in taken:
            free = (f"{name} ({n})" for n in range(2, 2 * len(rows) + 2))
            row["name"] = next(each for each in free if each not in taken | written)
            job.assume(f"{quote(name)} names several groups; one is now {quote(row['name'])}.")
        taken.add(row["name"])
    return rows


def split_count(text: str) -> tuple[float | None, str]:
    """The 12 and the size of '12 x 0.6', '12-0.6', '(12) 0.6' or '12 No. 15.7'."""
    if found := re.fullmatch(r"\((\d{1,3})\) ?[-x×]? ?(.+)", text):
        return float(found[1]), found[2]
    found = re.fullmatch(r"(?i)(\d{1,3}) ?(?:[x×*]|-(?! ?\d+/)|(?=[#øφ⌀])|nos?\.? ) ?(.+)", text)
    return (float(found[1]), found[2]) if found else (None, text)


def take_count(record: Record, count: float | None) -> None:
    """From a size that holds one."""
    if count is not None and record.get("count") not in (None, count):
        raise ValueError(f"it counts {count:g}, but the line's count is {record.get('count'):g}")
    if count is not None:
        record.values["count"] = count
