"""The schedule as its author meant it: each event, and each day that is not itself an event."""

from collections.abc import Iterator
from typing import Any

from prestress_core import InputError
from prestress_core.base import units as u
from prestress_core.project import days
from prestress_core.project.changes import Draft, applied
from prestress_core.project.edits.events import following
from prestress_core.project.edits.stages import is_topping
from prestress_core.project.edits.values import set_value
from prestress_core.project.paths import Path
from prestress_ui.grids.table import Column, Row, Table
from prestress_ui.text.writing import capital

# In the order in which they happen on one day
_WORDS = {
    "cast_day": "cast",
    "stressed_day": "stressed",
    "active_day": "starts to act",
    "closed_day": "closed",
    "from_day": "placed",
    "transfer_day": "released",
    "until_day": "removed",
    "cut_day": "cut",
    "weight_day": "weight goes on",
    "day": "placed",
    "grouted_day": "grouted",
}
_OF_A_DECK = {"cast_day": "poured", "active_day": "composite"}
_OF_A_LOAD = {"section": "applied", "settlement": "occurs"}
EVENT, AFTER, DAYS, DAY = COLUMNS = (
    Column("event", "Event", "What happens, in order of time.", fixed=True),
    Column("after", "After", "The event that it follows, and moves with."),
    Column("days", "Days later", "From that event.", u.DAYS),
    Column("day", "Day", "Project day. Concrete ages from the day it is cast.", u.DAYS),
)


def words(draft: Draft, place: Path) -> str:
    if place == ("end_day",):
        return "End of the analysis"
    if place[0] == "events":
        return "Deck pour" if place[1] == "deck" else capital(str(place[1]))
    table, name, key = map(str, place)
    verb = _WORDS[key]
    if table == "parts" and is_topping(draft, name):
        verb = _OF_A_DECK.get(key, verb)
    elif table == "loads":
        verb = _OF_A_LOAD.get(draft[table][name].get("kind"), verb)
    return f"{capital(name)} {verb}"


def _days(draft: Draft) -> Iterator[tuple[Path, Any]]:
    """A day that is required but has been cleared keeps its row."""
    implied = {("parts", name, "cast_day"): 0.0 for name in draft["parts"]}
    required = [("parts", name, "active_day") for name in draft["parts"]]
    required += [("loads", name, "day") for name in draft.get("loads", {})]
    every: dict[Any, Any] = dict.fromkeys([*required, ("end_day",)]) | implied
    for place, day in (every | days.stated_days(draft)).items():
        is_an_event = isinstance(day, str) and days.is_tied(draft, day) and place[0] != "events"
        if place[0] != "measurements" and not is_an_event:
            yield place, day


def rows(draft: Draft) -> list[Row]:
    events, unsorted = days.event_days(draft), []
    for place, day in _days(draft):
        leader = days.event_of(day) if days.is_tied(draft, day) else None
        gap = day.get("days", 0.0) if isinstance(day, dict) else 0.0 if leader else None
        cells = {"after": leader, "days": gap, "day": days.number_of(events, day)}
        unsorted.append({"place": place, "event": words(draft, place), **cells})

    def when(row: Row) -> tuple[float, int, int]:
        day = row["day"] if days.is_number(row["day"]) else float("inf")
        key, depth = row["place"][-1], len(days.lineage(draft, row["after"]))
        return day, depth, list(_WORDS).index(key) if len(row["place"]) == 3 else -1

    return sorted(unsorted, key=when)


def changes(draft: Draft, place: Path, key: str, value: Any) -> dict[Path, Any]:
    """For one cell. Choosing another event to follow keeps the day."""
    now = next((row for row in rows(draft) if row["place"] == place), None)
    if now is None:
        raise InputError("Not applied", "that event was renamed or removed")
    if key == DAY.key:
        if value is None and place[0] == "events":
            raise InputError(now["event"], "give it a day")
        return set_value(draft, place, value)
    if key == DAYS.key:
        if now["after"] is None:
            raise InputError(now["event"], "first choose the event that it follows")
        return {place: days.after(now["after"], value or 0.0)}
    if not days.is_number(now["day"]):
        return {place: days.after(value) if value else None}
    if value and value not in days.event_days(draft):
        return {place: days.after(value)}  # for validation to name
    return {place: following(draft, value, now["day"]) if value else {"days": now["day"]}}


def _apply(draft: Draft, edited: list[Row]) -> None:
    before, wanted = {row["place"]: row for row in rows(draft)}, dict[Path, Any]()
    for row in edited:
        for key in (c.key for c in COLUMNS[1:] if row[c.key] != before[row["place"]][c.key]):
            wanted |= changes(draft, row["place"], key, row[key])
    draft.update(applied(draft, wanted))


TIMETABLE = Table("schedule", COLUMNS, rows, _apply, grows=False, keeps_ties=False)
