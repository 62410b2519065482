"""The import of a table, as a few steps that together account for the whole file.

Every sheet, line and column ends up used, or left out with a reason. Every value that the file
did not give is named as assumed. Where two readings are plausible, the import stops to ask.
"""

import copy
from collections.abc import Callable
from dataclasses import dataclass, field

from prestress_core import InputError, Project
from prestress_core.base.errors import Problem
from prestress_core.project.changes import Draft
from prestress_core.project.text import is_guessed
from prestress_ui.grids.table import Row, Table
from prestress_ui.grids.totals import Totals, totals
from prestress_ui.importing.account import Answers
from prestress_ui.importing.tables.bands import without_withdrawn
from prestress_ui.importing.tables.cells import read_grids
from prestress_ui.importing.tables.columns import name_columns, settle_columns
from prestress_ui.importing.tables.feet import join_feet_and_inches
from prestress_ui.importing.tables.job import Job, Record
from prestress_ui.importing.tables.kinds import (
    bars,
    days,
    loads,
    measurements,
    points,
    schedule,
    specimens,
    tendon_columns,
    tendons,
    transverse,
)
from prestress_ui.importing.tables.kinds.items import LINE
from prestress_ui.importing.tables.layout import Layout, find_layout
from prestress_ui.importing.tables.lines import find_data
from prestress_ui.importing.tables.meanings import meanings_of
from prestress_ui.importing.tables.members import choose_member
from prestress_ui.importing.tables.multiples import multiply
from prestress_ui.importing.tables.provenance import name_assumed
from prestress_ui.importing.tables.values import WholesOf, member_length, read_records


@dataclass(frozen=True)
class _Kind:
    recognise: Callable[[Job], None]
    rows: Callable[[Job, list[Record]], list[Row]]
    wholes: WholesOf = member_length
    screen: Callable[[Job], None] = lambda _: None  # leaves out lines that are of another kind


_KINDS = {
    "outline": _Kind(points.recognise, points.outline_rows),
    "profile": _Kind(points.recognise, points.profile_rows),
    "tendons": _Kind(tendon_columns.recognise, tendons.rows, tendons.wholes),
    "bars": _Kind(bars.recognise, bars.rows, screen=transverse.leave_out),
    "loads": _Kind(loads.recognise, loads.rows),
    "schedule": _Kind(days.recognise, schedule.rows),
    "measurements": _Kind(measurements.recognise, measurements.rows),
    "creep test": _Kind(specimens.recognise, specimens.rows),
    "shrinkage test": _Kind(specimens.recognise, specimens.rows),
}


@dataclass(frozen=True)
class Imported:
    """As far as an import got. It has a draft, or else what stopped it."""

    job: Job
    stopped: InputError | None = None  # an `UnsettledError` holds a question
    rows: list[Row] = field(default_factory=list)
    draft: Draft = field(default_factory=dict)
    # Why the draft would not be a valid project, and the line at fault
    problems: dict[Problem, int | None] = field(default_factory=dict)

    @property
    def totals(self) -> Totals:
        counts = [row.get(tendons.STRAND_COUNT, 0) for row in self.rows]
        return totals(self.job.table, self.draft, sum(counts) if all(counts) else None)


def _close_account(job: Job, content: bytes, layout: Layout, rows: list[Row]) -> None:
    """A line is used only if it gave a row."""
    job.account.used.update(f"line {row[LINE]}" for row in rows)
    for piece in (f"line {line.number}" for line in layout.body):
        if piece not in job.account.used:
            job.account.left_out.setdefault(piece, "it gave no value")
    if merged := [cells for cells, last in layout.grid.merged.items() if last >= rows[0][LINE]]:
        job.assume(f"A merged cell holds for all its rows and columns: {', '.join(merged)}.")
    if units := ", ".join(f"{name} in {unit}" for name, unit in job.unitless.items()):
        job.account.assumed.insert(0, f"No unit is given, so these are in the project's: {units}.")
    if not layout.header:
        job.assume("There is no header, so the columns are known by their order.")
    if not layout.grid.sheet and is_guessed(content):
        job.assume("The file is not Unicode, so it was read as Windows-1252; check accented names.")


def _problems(job: Job, draft: Draft, rows: list[Row]) -> dict[Problem, int | None]:
    """Each with the line that it comes from, if it comes from one."""
    table = job.table.name
    lines = {f"{table}.{row['name']}": row[LINE] for row in rows if "name" in row}
    if table == "measurements":
        lines = {f"{table}[{number}]": row[LINE] for number, row in enumerate(rows, 1)}

    def line_of(problem: Problem) -> int | None:
        own = [path for path in lines if f"{problem.field}.".startswith(f"{path}.")]
        return lines[max(own, key=len)] if own else None

    try:
        Project.from_dict(draft)
    except InputError as error:
        return {problem: line_of(problem) for problem in error.problems}
    return {}


def _run(job: Job, content: bytes) -> Imported:
    kind = _KINDS[job.table.name]
    layout = find_layout(job, read_grids(content))
    name_columns(job, layout)
    find_data(job, layout)
    choose_member(job)
    without_withdrawn(job)
    kind.screen(job)
    join_feet_and_inches(job)
    kind.recognise(job)
    settle_columns(job, layout)
    records = read_records(job, kind.wholes)
    multiply(job, layout.header, records)
    if not (rows := kind.rows(job, records)):
        raise InputError("file", f"none of its lines gives anything for the {job.table.name}")
    draft = job.table.write(job.draft, rows)
    name_assumed(job, draft, rows)
    _close_account(job, content, layout, rows)
    return Imported(job, None, rows, draft, _problems(job, draft, rows))


def import_table(content: bytes, table: Table, draft: Draft, answers: Answers) -> Imported:
    """Reads a CSV file, a paste or a workbook. The draft that is passed in is not changed."""
    job = Job(table, copy.deepcopy(draft), answers, meanings_of(table))
    try:
        return _run(job, content)
    except InputError as error:
        return Imported(job, error)
