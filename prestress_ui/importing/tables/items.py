"""What tendons, bars and loads share: names, counts, and areas of one or of all."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from typing import Any

from prestress_core.base.errors import quote
from prestress_core.base.units import AREA, tidy
from prestress_core.project.paths import unused_name
from prestress_ui.grids.table import Row
from prestress_ui.importing.account import Question
from prestress_ui.importing.tables.job import USE, USE_OR_NOT, Job, Record

_ADDITIVE = ("count", "area", "area_total", "uniform", "point", "pressure")
_SAME_NAME = {"add": "Each line adds to the others", "last": "Only the last line counts"}


def wanted(job: Job, records: list[Record], doubts: dict[str, str]) -> list[Record]:
    """The records that hold something. `doubts` gives words of a name that raise a question."""
    kept = []
    doubts = doubts | {"superseded|deleted|omitted|not used": "may have been withdrawn."}
    for record in records:
        name = record.get("name") or ""
        if any(record.values.get(key) == 0 for key in ("count", "ducts", "area", "area_total")):
            job.leave_out(record.line, "its count or area is zero")
            continue
        for pattern, doubt in doubts.items():
            if not job.old(name) and re.search(rf"(?i)\b({pattern})", name):
                job.pose_line(record.line, doubt)
        kept.append(record)
    for key in _ADDITIVE if len(kept) > 2 and not job.old(kept[-1].get("name")) else ():
        *above, last = (record.values.get(key) or 0.0 for record in kept)
        if sum(map(bool, above)) > 1 and math.isclose(sum(above), last, rel_tol=1e-3):
            job.pose_line(kept[-1].line, "equals the sum of the lines above, so it may be a total.")
    return _without_repeats(job, kept)


def _without_repeats(job: Job, records: list[Record]) -> list[Record]:
    """Steel of one name in one place may be more steel, a copy, or a later stage of stressing."""

    def identity(record: Record) -> tuple[Any, ...]:
        if job.table.name == "loads":
            return *record.line.cells, record.values.get("span")
        return tuple(record.values.get(key) for key in ("name", "span", "start", "end"))

    named = [
        r for r in records if r.get("name") and job.answer_for("--line", r.line, USE_OR_NOT) != USE
    ]
    counts, last = Counter(map(identity, named)), {identity(record): record for record in named}
    repeated = [record for record in named if counts[identity(record)] > 1]
    if not repeated:
        return records
    text = f"{quote(repeated[0].get('name'))} stands on several lines."
    if job.table.name == "tendons":
        text += " Stressing a tendon in stages is not modelled: keep its last line."
    text += " If the names are of several members, give their column that meaning (--column)."
    if job.pose(Question("--same-name", text, _SAME_NAME)) == "last":
        for record in repeated:
            if record is not last[identity(record)]:
                job.leave_out(record.line, "a later line has its name")
    return [record for record in records if record.line.piece not in job.account.left_out]


def take_count(record: Record, count: float | None) -> None:
    """From a size that holds one."""
    if count is not None and record.get("count") not in (None, count):
        raise ValueError(f"it counts {count:g}, but the line's count is {record.get('count'):g}")
    if count is not None:
        record.values["count"] = count


def _area_is_of_one(job: Job, records: list[Record], usual: Sequence[float]) -> bool | None:
    """The reading under which every line has the area of a real strand or bar, if just one has."""

    def fits(record: Record, each: bool) -> bool:
        area = record.get("area") * AREA.size(job.units) / (1 if each else record.get("count"))
        if nominal := record.get("nominal"):  # Another grade may be meant.
            return math.isclose(area, nominal, rel_tol=0.12)
        return any(math.isclose(area, one, rel_tol=0.008) for one in usual)

    of_one, of_all = (all(fits(record, each) for record in records) for each in (True, False))
    return None if of_one == of_all else of_one


def total_areas(job: Job, records: list[Record], usual: Sequence[float], noun: str) -> None:
    """Sets each record's `area` to that of all its steel. `usual` areas are in square inches."""
    several = [r for r in records if r.get("area") is not None and (r.get("count") or 1) > 1]
    of_one = None
    if several and (column := job.column("area")):
        if (of_one := _area_is_of_one(job, several, usual)) is None:
            doubt = "may be the area of one, or of all that its line counts."
            job.pose_column(column, doubt, ["area_each", "area_total"])
            job.stop()
        meant = f"one {noun}'s area, times the count" if of_one else f"the area of all the {noun}s"
        job.assume(f"{column.title} is taken as {meant}.")
    for record in records:
        if each := record.get("area_each") or (of_one and record.get("area")):
            job.require([record], "count")
            record.values["area"] = tidy(each * record.get("count"))
        elif "area_total" in record.values:
            record.values["area"] = record.get("area_total")


def one_to_a_line(job: Job, records: list[Record], noun: str) -> None:
    """With running numbers or an x, and no count, each line is one strand or bar."""
    if job.column("index") or (job.column("x") and not job.column("count")):
        for record in records:
            sized = record.get("nominal") or record.get("area_each") or record.get("force_each")
            has_count = "count" in record.values or "count" in job.old(record.get("name"))
            if sized and not has_count and not (record.get("area") or record.get("area_total")):
                record.values["count"] = 1.0
                job.assume(f"There is no count, so each line is one {noun}.")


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
            job.assume(f"{quote(name)} names several lines; one is now {quote(row['name'])}.")
        taken.add(row["name"])
    return rows
