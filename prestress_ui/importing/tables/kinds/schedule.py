"""The days of events."""

from prestress_core import InputError
from prestress_core.base.errors import quote
from prestress_core.project.days import resolved
from prestress_ui.grids.table import Row
from prestress_ui.grids.tables import MAY_HAVE_NO_DAY
from prestress_ui.importing.account import Question
from prestress_ui.importing.tables.job import Job, Record
from prestress_ui.importing.tables.kinds import days, events, items


def _would_be(row: Row) -> str:
    event = quote(f"{row['item']}: {row['event']}")
    return f"{event} (to day {row['day']:g})"


def _followers(job: Job, listed: list[Row]) -> list[Row]:
    """Events that are tied to a listed one move with it. These rows hold them back instead."""
    named = {(row["item"].casefold(), row["event"]) for row in listed}
    before, after = (
        job.table.read(resolved(draft)) for draft in (job.draft, job.table.write(job.draft, listed))
    )
    unlisted = [row for row in after if (row["item"].casefold(), row["event"]) not in named]
    if moved := [row for row in unlisted if row not in before]:
        which = ", ".join(map(_would_be, moved[:8])) + " and more" * (len(moved) > 8)
        text = f"Events that the file does not list follow those that it does: {which}."
        choices = {"move": "Move them too", "keep": "Keep the old days"}
        if job.offer(Question("--same-day", text, choices), "move") == "move":
            job.assume(f"{text} Others keep their days.")
            return []
    job.assume("Events that the file does not list keep their days.")
    held = {(row["item"], row["event"]) for row in moved}
    line = {items.LINE: listed[0][items.LINE]} if held else {}
    return [row | line for row in before if (row["item"], row["event"]) in held]


def rows(job: Job, records: list[Record]) -> list[Row]:
    days.to_project_days(job, records)
    for record in records:
        if record.get("event") is None:
            raise job.missing(record, "event")
        if job.column("item") and record.get("item") is None:
            raise job.missing(record, "item")
    records = [
        Record(record.line, record.values | {"item": item, "event": event})
        for record in records
        for item, event in events.events_of(job, record)
    ]
    found = [items.row_of(job, record) for record in records]
    has_days = any(c.meaning and c.meaning.gives == "day" for c in job.columns)
    for record, row in zip(records, found, strict=True):
        if not has_days and row.get("day") is None:
            raise job.missing(record, "day")
        try:
            job.table.write(job.draft, [row])
        except InputError as error:
            raise InputError(record.piece, error.problems[0].message) from None
        if row.get("day") is None and row["event"] not in MAY_HAVE_NO_DAY:
            raise job.missing(record, "day")
        if row.get("day") is None:
            job.assume(f"Line {record.line.number} has no day, so its event takes its default.")
    return found + _followers(job, found)
