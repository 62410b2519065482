"""Switching a tendon between pretensioned and post-tensioned, with all that has to follow."""

from typing import Any

import numpy as np

from prestress_core import Project
from prestress_core.base.units import Units
from prestress_core.project import paths
from prestress_core.project.days import event_days, event_of, events_of, resolved
from prestress_core.project.edits.changes import applied
from prestress_core.project.edits.events import following, rename, spent
from prestress_core.project.items import Part, PostTensioned, Pretensioned
from prestress_core.project.layout import Layout
from prestress_core.project.paths import Path, unused_name
from prestress_ui.data.item_tables import with_tendon_kind
from prestress_ui.data.table import Draft, Row, Switch

YOUNGEST_JACKED, USUAL_JACKING_AGE, STEAM_RELEASE_AGE = 3.0, 7.0, 1.0  # days
# For each kind, the key of the day on which it is prestressed, and what that event is called
_ACTS = {
    "pretensioned": ("transfer_day", "release"),
    "post-tensioned": ("stressed_day", "stressing"),
}


def _hosts(project: Project, name: str) -> dict[str, Part]:
    """The parts that the tendon runs through."""
    core = project.in_core_units()
    layout, tendon = Layout.of(core), core.tendons[name]
    x = np.linspace(*layout.extent(tendon), 202)[1:-1]
    found = set(layout.host(x, layout.height(tendon, x), tendon).tolist())
    return {n: project.parts[n] for index, n in enumerate(layout.names) if index in found}


def _at_its_event(project: Project, draft: Draft, name: str, day: float) -> Draft:
    """It joins the others of its kind on that day; or takes its own event there; or gets one."""
    key, wanted = _ACTS[draft["tendons"][name]["kind"]]
    path, event = ("tendons", name, key), draft["tendons"][name].get(key)
    if event_days(draft).get(wanted) == day:
        return applied(draft, {path: wanted})
    others = {
        ("tendons", n, t.acts_key): t.acts_from for n, t in project.tendons.items() if n != name
    }
    if event in list(events_of(draft)) and all(paths.get(draft, p) != event for p in others):
        if event in ("release", "stressing") and wanted not in events_of(draft):
            draft = applied(draft, rename(draft, event, wanted))
        return applied(
            draft, {path: day} | {p: on for p, on in others.items() if paths.get(draft, p)}
        )
    if day == project.tendons[name].acts_from:
        return draft
    own = unused_name(wanted, events_of(draft))
    return applied(draft, {("events", own): following(draft, event_of(event), day), path: own})


def _prestressed_on(
    project: Project, draft: Draft, name: str, day: float, said: list[str]
) -> Draft:
    """A girder acts from its first tendon."""
    old, changed = project.tendons[name].acts_from, _at_its_event(project, draft, name, day)
    tendon = changed["tendons"][name]
    event, changes = tendon[_ACTS[tendon["kind"]][0]], dict[Path, Any]()
    is_first = all(t.acts_from >= day for n, t in project.tendons.items() if n != name)
    for host, part in _hosts(project, name).items():
        if (
            is_first
            and host in draft["parts"]
            and (old == part.active_day != day or part.active_day > day)
        ):
            changes["parts", host, "active_day"] = event
            if part.weight_day == part.active_day:
                changes["parts", host, "weight_day"] = following(changed, event_of(event), day)
            weighs = " and to carry its weight" * (part.weighs_from == part.active_day)
            said.append(f"Part {host!r} now starts to act{weighs} on day {day:g}.")
    if resolved(changed).get("loads") != resolved(draft).get("loads"):
        said.append(f"What follows {event!r} moves with it.")
    return applied(changed, changes)


def _jacked(project: Project, draft: Draft, name: str, said: list[str]) -> Draft:
    old = project.tendons[name].acts_from
    cast = max(part.cast_day for part in _hosts(project, name).values())
    day = old if old - cast >= YOUNGEST_JACKED else cast + USUAL_JACKING_AGE
    said.append(f"It is jacked on day {day:g}, at an age of {day - cast:g} days.")
    return _prestressed_on(project, draft, name, day, said)


def _released(project: Project, draft: Draft, name: str, said: list[str]) -> Draft:
    hosts, keys = _hosts(project, name).values(), ("stressed_day", "transfer_day")
    casts = {part.cast_day for part in hosts}
    steamed = all(project.concretes[part.concrete].curing == "steam" for part in hosts)
    tensioned, release = min(casts), max(part.active_day for part in hosts)
    strands = {n: t for n, t in project.tendons.items() if isinstance(t, Pretensioned)}
    if like := next((n for n, t in strands.items() if t.transfer_day == release), None):
        tensioned = strands[like].stressed_day
    elif len(casts) == 1 and steamed:
        release = min(release, tensioned + STEAM_RELEASE_AGE)
    said.append(f"It is tensioned on day {tensioned:g} and released on day {release:g}.")
    days = project.draft()["tendons"][like] if like else {"stressed_day": tensioned}
    tendon = draft["tendons"][name] | {key: days[key] for key in keys if key in days}
    draft = applied(draft, {("tendons", name): tendon})
    return draft if like else _prestressed_on(project, draft, name, release, said)


def _duct(project: Project, draft: Draft, name: str) -> tuple[Row, str]:
    if project.member.kind == "section":
        return {}, "A lone section has no friction or set: give the stress that is left after them."
    for other, tendon in draft["tendons"].items():
        if other != name and tendon.get("friction"):
            duct = {
                key: tendon[key] for key in ("friction", "wobble", "anchor_set") if key in tendon
            }
            return duct, f"Its friction, wobble and anchor set are those of {other!r}."
    return {}, "Usual friction, wobble and anchor set are assumed; use your supplier's."


def _dropped(old: Row, new: Row, units: Units) -> list[str]:
    """Each value that the other kind has no place for."""
    fields = Pretensioned.model_fields | PostTensioned.model_fields
    lost = []
    for key, value in old.items():
        if key not in new and key != "transfer_day":  # the days have a sentence of their own
            dimension = paths.dimension_of(fields[key])
            unit = dimension.label(units).replace("1/", "per ") if dimension else ""
            shown = f"{value:.6g}" if isinstance(value, float) else value
            shown = "no" if value is False else shown
            lost.append(f"{fields[key].title}: {shown} {unit}".rstrip())
    return [f"These are dropped, and only Undo brings them back. {'; '.join(lost)}."] * bool(lost)


def switch_tendon(project: Project, draft: Draft, name: str, kind: str) -> Switch:
    old = draft["tendons"][name]
    new = dict(with_tendon_kind(old, kind))
    switch = Switch({("tendons", name): new})
    if old.get("kind") == kind:
        return switch
    switch.said += _dropped(old, new, project.units)
    if kind == "post-tensioned":
        duct, words = _duct(project, draft, name)
        new |= duct
        switch.said.append(words)
        switch.said.append("Its duct area is taken as its own area, and the jack is at its start.")
    else:
        switch.said.append("A transfer length of 60 diameters is assumed.")
        if old.get("bonded") is False or "grouted_day" in old:
            switch.said.append("It no longer slides: it is bonded from its release.")
    if name in project.tendons:
        schedule = _jacked if kind == "post-tensioned" else _released
        changed = schedule(project, applied(draft, switch.changes), name, switch.said)
        changed = applied(changed, spent(draft, changed))
        switch.changes = {(key,): new for key, new in changed.items() if new != draft.get(key)}
    return switch
