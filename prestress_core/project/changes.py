"""Applying changes to a project's content. A day keeps its tie when it is given a number."""

import copy
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from prestress_core.base.errors import InputError
from prestress_core.project import days, paths
from prestress_core.project.paths import Path

Draft: TypeAlias = dict[str, Any]  # the content of a project file, which need not be valid
Changes: TypeAlias = dict[Path, Any]


@dataclass
class Edit:
    """Changes to a draft, with a sentence for each thing that followed from the user's choice."""

    changes: Changes = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    @classmethod
    def between(cls, old: Mapping[str, Any], new: Mapping[str, Any], notes: list[str]) -> "Edit":
        """The edit that replaces each table that differs."""
        tables = (table for table in {**old, **new} if old.get(table) != new.get(table))
        return cls({(table,): new.get(table) for table in tables}, notes)

    def __add__(self, later: "Edit") -> "Edit":
        return Edit(self.changes | later.changes, self.notes + later.notes)


def _source(data: Mapping[str, Any], path: Path) -> Path:
    """A day is set at the event that it names, or else in its own place."""
    for name in days.lineage(data, paths.get(data, path)):
        if not isinstance(paths.get(data, path), str):
            break
        path = ("events", name)
    return path


def _set_days(data: dict[str, Any], wanted: Mapping[Path, float]) -> None:
    """Every day that is asked for holds, whatever the order.

    If those of one event differ, it moves to the earliest, and the others follow it from then on.
    """
    by_source: dict[Path, dict[Path, float]] = defaultdict(dict)
    for path, day in wanted.items():
        by_source[_source(data, path)][path] = day
    numbers: dict[Path, float] = {}
    for source, asked in by_source.items():
        numbers[source] = asked.get(source, min(asked.values()))
        numbers |= {path: day for path, day in asked.items() if day != numbers[source]}
    events = days.event_days(paths.overlaid(data, numbers))
    for path, day in numbers.items():
        if (event := days.event_of(paths.get(data, path))) in events:
            paths.put(data, path, days.after(event, round(day - events[event], days.DECIMALS)))
        elif event in days.events_of(data):
            raise InputError(paths.dotted(path), f"first correct the day of {event!r}")
        else:
            paths.put(data, path, day)


def applied(draft: Mapping[str, Any], changes: Mapping[Path, Any]) -> Draft:
    """A changed copy. None removes a key, and `{"days": 120}` frees a day from its event."""
    changed, wanted = copy.deepcopy(dict(draft)), {}
    for path, value in changes.items():
        if days.is_day(path) and days.is_number(value):
            wanted[path] = value
            if paths.get(changed, path) is not None:
                continue
        elif days.is_day(path) and isinstance(value, Mapping) and value.keys() == {"days"}:
            value = value["days"]
        try:
            paths.put(changed, path, copy.deepcopy(value))
        except (TypeError, IndexError, AttributeError):
            remedy = "there is no such place; an entry of a list needs a tuple with its index"
            raise InputError(paths.dotted(path), remedy) from None
    _set_days(changed, {p: day for p, day in wanted.items() if paths.get(changed, p) is not None})
    return changed


def keeping_ties(before: Mapping[Path, Any], new: dict[str, Any]) -> dict[str, Any]:
    """`new`, where a number that was written over one of these tied days sets that day instead."""
    typed = {
        path: day
        for path, day in days.stated_days(new).items()
        if days.is_number(day) and days.is_tied(new, before.get(path))
        if path[0] != "measurements"  # they have no names, so another may now stand in that place
    }
    return applied(paths.overlaid(new, {p: before[p] for p in typed}), typed) if typed else new
