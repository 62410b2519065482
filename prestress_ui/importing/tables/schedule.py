"""The days of events, named as the project or a site names them."""

import re

from prestress_core import InputError
from prestress_core.base.errors import listed, quote
from prestress_core.project.days import resolved
from prestress_ui.grids.table import Row
from prestress_ui.grids.tables import MAY_HAVE_NO_DAY
from prestress_ui.importing.account import Question
from prestress_ui.importing.tables import days
from prestress_ui.importing.tables.job import ALL, IGNORE, LINE, Job, Record
from prestress_ui.importing.tables.meanings import words

Event = tuple[str, str]  # an item, and what happens to it
_VERBS = {
    r"de ?tension\w*|release|transfer|cut": ("transfer", "cut off"),
    r"(stress|tension|jack)(ed|ing)?": ("stressed",),
    r"cast|pour": ("cast", "load applied"),
    # To place a deck is to cast it, but to place a girder is to erect it.
    r"placed?|install(ed)?|erect(ed)?|apply": ("load applied", "cast", "weight applied", "arrives"),
    r"grout": ("grouted",),
    r"removed?|strike": ("leaves", "cut off"),
    r"close": ("closed",),
}
_FILLER = re.compile(r"\b(all|strands?|tendons?|cables?)\b")


def _named(job: Job, record: Record, events: list[Event]) -> tuple[list[Event], bool]:
    """The events that a line may mean, and whether they account for all its words."""
    text, item = words(record.get("event")), words(record.get("item") or "")
    exact = job.table.columns[1].choice(record.get("event"))
    kinds: tuple[str, ...] = (exact,) if exact else ()
    rest = "" if exact else text
    for pattern, meant in () if exact else _VERBS.items():
        if verb := re.search(rf"\b({pattern})\b", text):
            kinds, rest = meant, text.replace(verb[0], "", 1).strip()
            break
    alike = [event for event in events if event[1] in kinds]
    subject = item or rest
    if named := [
        event for event in alike if words(event[0]) in (subject, subject.removesuffix("s"))
    ]:
        return named, not item or not rest
    return alike, not _FILLER.sub("", f"{item} {rest}").strip()


def _choices(events: list[Event], text: str) -> dict[str, list[Event]]:
    """Those whose item shares a word with the text come first."""
    said = set(words(text).split())
    ranked = sorted(events, key=lambda event: said.isdisjoint(words(event[0]).split()))
    choices = {f"{item}: {kind}": [(item, kind)] for item, kind in ranked}
    for kind in (kinds := dict.fromkeys(kind for _, kind in events)):
        if len(alike := [event for event in events if event[1] == kind]) > 1:
            choices[ALL if len(kinds) == 1 else f"{ALL}, {kind}"] = alike
    return choices


def _events_of(job: Job, record: Record, events: list[Event]) -> list[Event]:
    text, item = record.get("event"), record.get("item")
    if item and (exact := job.table.columns[1].choice(text)):
        return [(item, exact)]
    meant, is_clear = _named(job, record, events)
    if len(meant) != 1 or not is_clear or f"--event {record.line.number}" in job.answers:
        options = _choices(meant, "") | _choices(events, f"{item or ''} {text}")
        doubt = f"is which event? If none, leave it out (--line {record.line.number}={IGNORE})."
        answer = job.pose_line(
            record.line,
            doubt,
            "--event",
            {
                name: f"all: {events[0][1]}" if name == ALL else name
                for name, events in options.items()
            },
        )
        meant = options.get(answer, [])
    job.assume(f"{quote(text)} is taken as {listed(quote(': '.join(event)) for event in meant)}.")
    return meant


def _held_back(job: Job, given: list[Row]) -> list[Row]:
    """Events that are tied to a listed one move with it, unless these rows hold them back."""
    named = {(row["item"].casefold(), row["event"]) for row in given}
    drafts = (job.draft, job.table.write(job.draft, given))
    before, after = (job.table.read(resolved(draft)) for draft in drafts)
    unlisted = [row for row in after if (row["item"].casefold(), row["event"]) not in named]
    moved = {(row["item"], row["event"]): row["day"] for row in unlisted if row not in before}
    if not moved:
        return []
    which = listed(
        (f"{quote(': '.join(event))} (to day {day:g})" for event, day in moved.items()), 8
    )
    text = f"Events that the file does not list follow those that it does: {which}."
    choices = {"move": "Move them too", "keep": "Keep their old days"}
    if job.ask(Question("--same-day", text, choices)) == "move":
        job.convert(text)
        return []
    return [row | {LINE: given[0][LINE]} for row in before if (row["item"], row["event"]) in moved]


def rows(job: Job, records: list[Record]) -> list[Row]:
    days.to_project_days(job, records)
    job.require(records, "event")
    events = [(row["item"], row["event"]) for row in job.table.read(job.draft)]
    has_days = any(c.meaning and c.meaning.gives == "day" for c in job.columns)
    given = []
    for record in records:
        for item, event in _events_of(job, record, events):
            given.append(row := job.row(record, item=item, event=event))
            try:
                job.table.write(job.draft, [row])
            except InputError as error:
                raise record.fault(error.problems[0].message) from None
            if row.get("day") is None and (event not in MAY_HAVE_NO_DAY or not has_days):
                raise job.missing(record, "day")
            if row.get("day") is None:
                job.assume("An event with no day takes its default.")
    job.stop()
    return given + _held_back(job, given)
