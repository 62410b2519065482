"""Tying days to events, and naming them."""

from collections.abc import Mapping
from typing import Any

from prestress_core.project import days, paths
from prestress_core.project.changes import Changes, applied
from prestress_core.project.model import Project
from prestress_core.project.paths import Path


def _named_by(draft: Mapping[str, Any], *keys: str) -> list[str]:
    """List the events that days of these keys name, in order of time."""
    events = days.event_days(draft)
    named = [day for path, day in days.stated_days(draft).items() if path[-1] in keys]
    return sorted((name for name in events if name in named), key=events.__getitem__)


def following(draft: Mapping[str, Any], event: str | None, day: float) -> Any:
    """State the day as so many days after the event, or as a number if there is no such event."""
    if event in (events := days.event_days(draft)):
        return days.after(event, round(day - events[event], days.DECIMALS))
    return day


def last_stage(draft: Mapping[str, Any], day: float) -> str | None:
    """A new load follows the last pour, erection or prestressing by its day."""
    events = days.event_days(draft)
    stages = _named_by(draft, "cast_day", "from_day", "stressed_day", "transfer_day")
    return next((name for name in reversed(stages) if events[name] <= day), None)


def yard(draft: Mapping[str, Any]) -> tuple[str, str] | None:
    """Give the events on which precast girders come into the yard, and leave it."""
    released = _named_by(draft, "transfer_day")[:1]
    leaves = [name for name in ("erection", "deck") if name in days.event_days(draft)]
    return (released[0], leaves[0]) if released and leaves else None


def users(draft: Mapping[str, Any], event: str) -> list[Path]:
    """List the days that are the event, or follow it."""
    return [path for path, day in days.stated_days(draft).items() if days.event_of(day) == event]


def without_unused_events(old: Mapping[str, Any], new: Mapping[str, Any]) -> Changes:
    """Remove the events on which nothing happens any more."""
    names = (name for name in days.events_of(new) if users(old, name) and not users(new, name))
    gone: Changes = {("events", name): None for name in names}
    return gone and gone | without_unused_events(old, applied(new, gone))


def _renamed(day: Any, old: str, new: str) -> Any:
    if days.event_of(day) != old:
        return day
    return new if isinstance(day, str) else day | {"after": new}


def rename(draft: Mapping[str, Any], old: str, new: str) -> Changes:
    """Give an event another name, and keep its place and its users."""
    events = {new if n == old else n: _renamed(day, old, new) for n, day in draft["events"].items()}
    others = [path for path in users(draft, old) if path[0] != "events"]
    return {("events",): events} | {p: _renamed(paths.get(draft, p), old, new) for p in others}


def item_days(project: Project) -> dict[Path, float]:
    """Give the days of its parts, tendons, loads, supports and joints, as numbers."""
    stated = days.stated_days(days.resolved(project.draft())).items()
    return {path: day for path, day in stated if len(path) == 3 and path[0] != "measurements"}


def as_entered(project: Project, day: float) -> Any:
    """State a day as the first item on it does, so that it is tied to the same event."""
    alike = (path for path, other in item_days(project).items() if other == day)
    return next((paths.get(project.draft(), path) for path in alike), day)
