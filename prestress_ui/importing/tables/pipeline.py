"""The import of a table, from its bytes to a new draft and an account of the whole file.

Every line, column and value is used, or left out for a reason. Whatever is not understood stops
the import with a question. Every value that the file did not give is named as assumed.
"""

import copy
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

from prestress_core import InputError, Project
from prestress_core.base.errors import Problem, quote
from prestress_core.base.units import DAYS
from prestress_core.project import paths
from prestress_core.project.changes import Draft, applied
from prestress_core.project.days import is_number, resolved
from prestress_core.project.edits.tendons import model_tendon
from prestress_core.project.usual import usual_in
from prestress_ui.grids.table import Row, Table
from prestress_ui.grids.totals import Totals, totals
from prestress_ui.importing.account import Answers, Question, UnsettledError
from prestress_ui.importing.tables import (
    bars,
    loads,
    measurements,
    places,
    points,
    schedule,
    specimens,
    tendons,
)
from prestress_ui.importing.tables.columns import settle_columns
from prestress_ui.importing.tables.job import IGNORE, LINE, Job, Record
from prestress_ui.importing.tables.layout import find_data, find_layout
from prestress_ui.importing.tables.sheets import read_sheets, text_of
from prestress_ui.importing.tables.values import read_records

_ROWS: dict[str, Callable[[Job, list[Record]], list[Row]]] = {
    "outline": points.outline_rows,
    "profile": points.profile_rows,
    "tendons": tendons.rows,
    "bars": bars.rows,
    "loads": loads.rows,
    "schedule": schedule.rows,
    "measurements": measurements.rows,
    "creep test": specimens.rows,
    "shrinkage test": specimens.rows,
}
_ABOUT_THE_FILE = ("index", "member", "unit", "inches")  # These are used before lines are read.
_EMPTY_MEANS = {
    "x": "on the centreline",
    "end": "the end of the member",
    "duct_area": "the tendon's own",
    "grouted_day": "the day of stressing",
}
_SAID_BY = {
    "value": ("uniform", "point", "settlement"),
    "profile": ("y", "y_end", "y_mid"),
    "surfacing": ("is_surfacing",),
}


@dataclass(frozen=True)
class Imported:
    """As far as an import got. It has a draft, or else what stopped it."""

    job: Job
    stopped: InputError | None = None  # An `UnsettledError` holds questions.
    rows: list[Row] = field(default_factory=list)
    draft: Draft = field(default_factory=dict)
    # Why the draft would not be a valid project, and the line at fault
    problems: dict[Problem, int | None] = field(default_factory=dict)

    @property
    def totals(self) -> Totals:
        counts = [row.get(tendons.STRAND_COUNT) or 0 for row in self.rows]
        return totals(self.job.table, self.draft, sum(counts) if all(counts) else None)


def _ask_about_unused(job: Job, records: list[Record]) -> None:
    """A column may be understood and still have no place, as a support beside a uniform load."""
    kept = [record for record in records if record.line.piece not in job.account.left_out]
    for column in (c for c in job.columns if c.meaning and c.key not in _ABOUT_THE_FILE):
        unused = (r.line for r in kept if column.slot not in r.used and r.values.get(column.slot))
        if line := next(unused, None):
            cell = quote(text_of(line[column.position]))
            text = f"{column.title} has {cell} on {line.piece}, for which that line has no use."
            job.pose(Question("--unused", text, {IGNORE: "Leave such cells out"}, column.label))
            job.account.leave_out(
                f"some cells of {column.piece}", "their lines have no use for them"
            )
    job.stop()


def _shown(job: Job, value: Any, info: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, dict):
        return str(value.get("shape"))
    dimension = paths.dimension_of(info)
    if dimension is None or not is_number(value):
        return str(value)
    return f"day {value:g}" if dimension is DAYS else job.show(value, dimension)


def _source(job: Job, name: str, item: Row, key: str) -> str:
    if key in job.old(name):
        return "kept as it was"
    model = model_tendon(job.draft, item.get("kind"))
    if job.table.name == "tendons" and model is not None:
        return f"taken from tendon {quote(model)}"
    return "taken from the project"


def _unstated(job: Job, draft: Draft, row: Row) -> Iterator[tuple[str, str]]:
    """The source and the wording of each value that is not in the row."""
    path = (job.table.name, row["name"])
    item, spec = paths.get(draft, path), paths.table_at(Project, draft, path)
    usual = usual_in(draft, path).values
    for key, info in spec.model_fields.items() if spec else ():
        if any(row.get(k) is not None for k in _SAID_BY.get(key, (key,))):
            continue
        title = info.title or "Kind"
        title = title[0].lower() + title[1:]
        if key == "kind" and job.table.name == "loads":
            continue
        if key in item:
            yield _source(job, row["name"], item, key), f"{title} = {_shown(job, item[key], info)}"
        elif info.default not in (None, ()) and not info.is_required():
            yield "left at the default", f"{title} = {_shown(job, info.default, info)}"
        elif key in usual:
            yield "assumed", f"{title} = {_shown(job, usual[key], info)}"
        elif key in _EMPTY_MEANS and (key != "grouted_day" or item.get("bonded", True)):
            yield "left at the default", f"{title} = {_EMPTY_MEANS[key]}"


def _name_assumed(job: Job, draft: Draft, rows: list[Row]) -> None:
    """Names each value of the new items that the file did not give, by reading the new draft."""
    names: dict[tuple[str, str], list[str]] = {}
    numbers = resolved(draft)
    for row in rows:
        for unstated in _unstated(job, numbers, row):
            names.setdefault(unstated, []).append(row["name"])
    notes: dict[tuple[str, str], list[str]] = {}
    for (source, value), own in names.items():
        everything = len(own) == len(rows) > 1
        whose = "every line" if everything else ", ".join(map(quote, own))
        notes.setdefault((whose, source), []).append(value)
    for (whose, source), values in notes.items():
        job.assume(f"Not in the file, so {source}, for {whose}: {'; '.join(values)}.")
    if gone := [
        n for n in job.draft.get(job.table.name, {}) if n not in draft.get(job.table.name, {})
    ]:
        job.convert(
            f"Removed from the project, as the file lacks them: {', '.join(map(quote, gone))}."
        )


def _problems(job: Job, draft: Draft, rows: list[Row]) -> dict[Problem, int | None]:
    """Each has the line that it comes from, if it comes from one."""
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
    layout = find_layout(job, read_sheets(content))
    if (encoding := layout.sheet.encoding) not in ("", "utf-8"):
        job.assume(f"The file is not in UTF-8, and was read as {encoding}.")
    if merged := ", ".join(layout.sheet.merged):
        job.assume(f"A merged cell holds for all its rows and columns: {merged}.")
    find_data(job, layout)
    settle_columns(job, layout.sheet)
    records = read_records(job, tendons.wholes if job.table.name == "tendons" else places.wholes)
    rows = _ROWS[job.table.name](job, records)
    _ask_about_unused(job, records)
    if not rows and not job.changes:
        raise InputError("file", f"none of its lines gives anything for the {job.table.name}")
    job.account.used.update(f"line {row[LINE]}" for row in rows)
    draft = applied(job.table.write(job.draft, rows), job.changes)
    if job.table.name in ("tendons", "bars", "loads"):
        _name_assumed(job, draft, rows)
    return Imported(job, None, rows, draft, _problems(job, draft, rows))


def import_table(content: bytes, table: Table, draft: Draft, answers: Answers) -> Imported:
    """Reads a CSV file, a paste or a workbook. The draft that is passed in is not changed."""
    job = Job(table, copy.deepcopy(draft), answers)
    try:
        return _run(job, content)
    except InputError as error:
        # A fault may only follow from a question that is still open.
        return Imported(job, UnsettledError(*job.open.values()) if job.open else error)
