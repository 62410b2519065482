"""Switching a tendon between pretensioned and post-tensioned, with all that has to follow."""

import numpy as np

from prestress_core import Project
from prestress_core.base.units import Units
from prestress_core.project import paths
from prestress_core.project.days import after, event_of, events_of, is_tied
from prestress_core.project.edits.events import following, rename, renamed, users
from prestress_core.project.items import Part, PostTensioned, Pretensioned
from prestress_core.project.layout import Layout
from prestress_core.project.paths import unused_name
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


def _prestress_on(switch: Switch, project: Project, draft: Draft, name: str, day: float) -> None:
    """Alone at its event, it takes that along. Else it has its own, with the girder if first."""
    new, old = switch.changes["tendons", name], project.tendons[name]
    key, wanted = _ACTS[new["kind"]]
    event, others = new.get(key), [t for n, t in project.tendons.items() if n != name]
    is_event = isinstance(event, str) and is_tied(draft, event)
    alone = is_event and not any(p[0] == "tendons" and p[1] != name for p in users(draft, event))
    if alone and event in ("release", "stressing") and wanted not in draft["events"]:
        renames = rename(draft, event, wanted).items()
        switch.changes |= {path: tie for path, tie in renames if path[:2] != ("tendons", name)}
        new |= {k: renamed(tie, event, wanted) for k, tie in new.items() if k.endswith("_day")}
        event = wanted
    if day == old.acts_from:
        return
    if not alone:
        event = unused_name(wanted, events_of(draft))
        switch.changes["events", event] = following(draft, event_of(new.get(key)), day)
        new[key] = event
    else:
        switch.changes["tendons", name, key] = day
    for host, part in _hosts(project, name).items():
        first = min((t.acts_from for t in others), default=day) >= day
        if first and (part.active_day == old.acts_from or part.active_day > day):
            switch.changes["parts", host, "active_day"] = event
            if part.weight_day == part.active_day:
                switch.changes["parts", host, "weight_day"] = after(event)
            weighs = " and to carry its weight" * (part.weighs_from == part.active_day)
            switch.said.append(f"Part {host!r} now starts to act{weighs} on day {day:g}.")
    if alone and any(
        p[0] not in ("parts", "tendons")
        for p in users(draft, draft["tendons"][name].get(old.acts_key))
    ):
        switch.said.append(f"What follows {event!r} moves with it.")


def _jack(switch: Switch, project: Project, draft: Draft, name: str) -> None:
    old = project.tendons[name].acts_from
    cast = max(part.cast_day for part in _hosts(project, name).values())
    day = old if old - cast >= YOUNGEST_JACKED else cast + USUAL_JACKING_AGE
    switch.said.append(f"It is jacked on day {day:g}, at an age of {day - cast:g} days.")
    _prestress_on(switch, project, draft, name, day)


def _release(switch: Switch, project: Project, draft: Draft, name: str) -> None:
    hosts, new = _hosts(project, name).values(), switch.changes["tendons", name]
    casts = {part.cast_day for part in hosts}
    steamed = all(project.concretes[part.concrete].curing == "steam" for part in hosts)
    tensioned, release = min(casts), max(part.active_day for part in hosts)
    strands = {n: t for n, t in project.tendons.items() if isinstance(t, Pretensioned)}
    if like := next((n for n, t in strands.items() if t.transfer_day == release), None):
        tensioned, own = strands[like].stressed_day, project.draft()["tendons"][like]
        new |= {key: own[key] for key in ("stressed_day", "transfer_day")}
        switch.said.append(f"It is tensioned on day {tensioned:g} and released on day {release:g}.")
        return
    if len(casts) == 1 and steamed:
        release = min(release, tensioned + STEAM_RELEASE_AGE)
    new["stressed_day"] = tensioned
    switch.said.append(f"It is tensioned on day {tensioned:g} and released on day {release:g}.")
    _prestress_on(switch, project, draft, name, release)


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
        (_jack if kind == "post-tensioned" else _release)(switch, project, draft, name)
    return switch
