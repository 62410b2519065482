"""The stages of construction, the days in the yard, and the events of the Schedule page."""

from collections.abc import Callable
from functools import partial
from typing import Any

from prestress_core import InputError
from prestress_core.base.units import DAYS
from prestress_core.project import days
from prestress_core.project.changes import Draft, Edit
from prestress_core.project.edits import events, stages
from prestress_core.project.paths import Path, unused_name
from prestress_core.studies.member_kinds import with_applicable_method
from prestress_ui.grids import timetable
from prestress_ui.grids.table import Column, Row
from prestress_ui.member import drawings
from prestress_ui.session import mistakes, state
from prestress_ui.session.typing_in import Reader
from prestress_ui.widgets import alerts, display, forms, grids, inputs, show
from prestress_ui.widgets.binding import Bound

MOST_ROWS = 30  # beyond this, a grid is quicker
_WIDTHS = (2.8, 1.9, 1.2, 1.2, 0.3)
_NO_EVENT = "–"
_STAGES = ("stages",)


def days_in_the_yard(session: state.Session) -> None:
    if (ends := events.yard(session.draft)) is None:
        return
    (release, leaves), on = ends, days.event_days(session.draft)

    def store(wait: Any) -> None:
        start = days.event_days(session.draft).get(release)
        if not days.is_number(wait) or wait < 0 or start is None:
            raise InputError("Days in the yard", "give a number of days, 0 or more")
        session.edit({("events", leaves): round(start + wait, days.DECIMALS)})

    wait = round(on[leaves] - on[release], days.DECIMALS)
    bound = Bound("days in the yard", wait, store, of_project=True)
    hint = f"From {release} to {leaves}. All that follows moves with it."
    inputs.amount(
        "Days in the yard", bound, hint, Reader.at(session.draft, (), DAYS).cell, width=170
    )


def _bound(session: state.Session, row: Row, column: Column) -> Bound[Any]:
    """The value is bound by its place and not its line, as the lines are in order of time."""

    def store(value: Any) -> None:
        session.edit(timetable.changes(session.draft, row["place"], column.key, value))

    name = f"schedule {forms.key_of(row['place'])} {column.key}"
    return Bound(name, row[column.key], store, of_project=True)


def _box(session: state.Session, row: Row, column: Column, wrong: bool = False) -> None:
    read = forms.entry_reader(row["place"] if column is timetable.DAY else (), DAYS)
    label = f"{column.title}, {row['event']}"
    inputs.cell(label, _bound(session, row, column), column.hint, read, wrong)


def _leader(session: state.Session, row: Row) -> None:
    """No event is offered one that follows it."""
    event = row["place"][1] if row["place"][0] == "events" else None
    names = [
        n for n in days.events_of(session.draft) if event not in days.lineage(session.draft, n)
    ]
    options = {None: _NO_EVENT} | {name: name for name in filter(None, (*names, row["after"]))}
    column = timetable.AFTER
    bound = _bound(session, row, column)
    inputs.select(f"After, {row['event']}", options, bound, column.hint, labelled=False)


def _line(session: state.Session, row: Row) -> None:
    place, draft = row["place"], session.draft
    event = str(place[1]) if place[0] == "events" else None
    named = [p for p, value in days.stated_days(draft).items() if event and value == event]
    faults = mistakes.beside(session.now, lambda p: p in named or p[: len(place)] == place)
    name, leader, gap, day, last = show.line(_WIDTHS)
    with name:
        show.caption(row["event"])
    with leader:
        _leader(session, row)
    with gap:
        if row["after"]:
            _box(session, row, timetable.DAYS)
    with day:
        _box(session, row, timetable.DAY, bool(faults))
    if event and not events.users(draft, event):
        with last:
            show.cross(f"Remove {event}", partial(session.edit, {place: None}), event)
    alerts.at_field(mistakes.merged(faults))


def _add(session: state.Session, name: str) -> None:
    """It starts on the day of the last event."""
    if name := name.strip():
        on = days.event_days(session.draft)
        day = days.after(max(on, key=on.__getitem__)) if on else 0.0
        session.edit({("events", unused_name(name, days.events_of(session.draft))): day})


def schedule(session: state.Session) -> None:
    rows = timetable.rows(session.draft)
    if len(rows) > MOST_ROWS:
        grids.grid(timetable.TIMETABLE)
    else:
        with show.styled("sheet schedule", tight=True):
            show.headings("schedule", _WIDTHS, [column.title for column in timetable.COLUMNS])
            for row in rows:
                with show.styled(f"line {forms.key_of(row['place'])} of schedule", tight=True):
                    _line(session, row)
    hint = "Such as 'opening'. Any day may then follow it, or be it: type its name for the day."
    bound = Bound("new event", "", partial(_add, session), of_project=True, last=True)
    inputs.typed("Add an event", bound, hint, placeholder="Its name")


def restage(session: state.Session, subject: Path, edit: Callable[[Draft], Edit]) -> None:
    if session.now.problems:
        raise InputError("Not applied", "first correct or undo the edit that is held")
    switch = with_applicable_method(session.project, edit(session.project.draft()))
    session.project.edit(switch.changes)  # an invalid stage is refused, not held
    session.edit(forms.noting(subject, switch))


def construction_stages(session: state.Session) -> None:
    def switch(name: str, on: bool) -> None:
        restage(session, _STAGES, partial(stages.switch_stage, name=name, on=on))

    if not session.project.member.length:
        return
    choices, picture = show.columns([1, 3])
    with choices, show.styled("stages"):
        show.subheader("Stages")
        if not (offered := stages.stages_of(session.project.draft())):
            show.caption("Storage and continuity are for precast spans, and props for a wet deck.")
        for name, on in offered.items():
            bound = Bound(f"stage {name}", on, partial(switch, name), of_project=True)
            inputs.checkbox(stages.STAGES[name].label, bound, stages.STAGES[name].hint)
    with picture:
        display.chart(drawings.elevation(session.project, 230), "Elevation", numbers=False)
    forms.notes_at(_STAGES)
