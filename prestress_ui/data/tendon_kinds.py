"""Switching a tendon between pretensioned and post-tensioned, with all that has to follow."""

import numpy as np

from prestress_core import Project
from prestress_core.base.units import PER_LENGTH, SIZE, Units
from prestress_core.project import paths
from prestress_core.project.days import stated_days
from prestress_core.project.items import Part, PostTensioned, Pretensioned
from prestress_core.project.layout import Layout
from prestress_ui.data.item_tables import with_tendon_kind
from prestress_ui.data.table import Draft, Row, Switch

# For strand in a metal duct, as round numbers of each system. They are only a start.
TYPICAL_DUCT = {
    "us": {"friction": 0.2, "wobble": 0.0002, "anchor_set": 0.375},
    "si": {"friction": 0.19, "wobble": 0.001, "anchor_set": 6.0},
}
YOUNGEST_JACKED, USUAL_JACKING_AGE, STEAM_RELEASE_AGE = 3.0, 7.0, 1.0  # days


def _hosts(project: Project, name: str) -> dict[str, Part]:
    """The parts that the tendon runs through."""
    core = project.in_core_units()
    layout, tendon = Layout.of(core), core.tendons[name]
    x = np.linspace(*layout.extent(tendon), 202)[1:-1]
    found = set(layout.host(x, layout.height(tendon, x), tendon).tolist())
    return {n: project.parts[n] for index, n in enumerate(layout.names) if index in found}


def _move_girder(switch: Switch, hosts: dict[str, Part], old: float, new: float) -> None:
    """Those that started to act on the old day now do so on the new."""
    for name, part in hosts.items():
        if part.active_day == old != new:
            switch.changes["parts", name, "active_day"] = new
            if part.weight_day == old:
                switch.changes["parts", name, "weight_day"] = new
            weighs = " and to carry its weight" * (part.weighs_from == old)
            switch.said.append(f"Part {name!r} now starts to act{weighs} on day {new:g}.")


def _delay_what_follows(switch: Switch, project: Project, name: str, new: float) -> None:
    """Only if something would otherwise go on before the girder is prestressed."""
    old, own = project.tendons[name].acts_from, [("parts", host) for host in _hosts(project, name)]
    later = {
        path: day
        for path, day in stated_days(project.draft()).items()
        if day >= old and (path[0] != "tendons" or path[2] == "cut_day") and path[:2] not in own
    }
    if min(later.values(), default=np.inf) < new:
        switch.changes |= {path: round(day + new - old, 9) for path, day in later.items()}
        what = "parts and loads" if {p[0] for p in later} <= {"parts", "loads"} else "events"
        switch.said.append(f"Later {what} are put back by {new - old:g} days.")


def _jack(switch: Switch, project: Project, name: str) -> None:
    hosts, old = _hosts(project, name), project.tendons[name].acts_from
    cast = max(part.cast_day for part in hosts.values())
    day = old if old - cast >= YOUNGEST_JACKED else cast + USUAL_JACKING_AGE
    switch.changes["tendons", name]["stressed_day"] = day
    switch.said.append(f"It is jacked on day {day:g}, at an age of {day - cast:g} days.")
    others = [tendon.acts_from for other, tendon in project.tendons.items() if other != name]
    if min(others, default=day) >= day > old:
        _move_girder(switch, hosts, old, day)
        _delay_what_follows(switch, project, name, day)


def _release(switch: Switch, project: Project, name: str) -> None:
    hosts, release = _hosts(project, name), project.tendons[name].acts_from
    casts = {part.cast_day for part in hosts.values()}
    steamed = all(project.concretes[part.concrete].curing == "steam" for part in hosts.values())
    tensioned, acts = min(casts), max(part.active_day for part in hosts.values())
    strands = [t for t in project.tendons.values() if isinstance(t, Pretensioned)]
    if like := next((t for t in strands if t.transfer_day == acts), None):
        tensioned, release = like.stressed_day, like.transfer_day
    elif len(casts) == 1 and steamed:
        release = min(acts, tensioned + STEAM_RELEASE_AGE)
    else:
        release = acts
    switch.changes["tendons", name] |= {"stressed_day": tensioned, "transfer_day": release}
    switch.said.append(f"It is tensioned on day {tensioned:g} and released on day {release:g}.")
    _move_girder(switch, hosts, acts, release)
    for other, support in project.supports.items():
        if support.from_day == acts != release:
            switch.changes["supports", other, "from_day"] = release
            switch.said.append(f"Support {other!r} now arrives on day {release:g}.")


def _duct(project: Project, name: str) -> tuple[dict[str, float], str]:
    if project.member.kind == "section":
        return {}, "A lone section has no friction or set: give the stress that is left after them."
    source, duct = "typical of strand in a metal duct; use your supplier's", None
    for other, tendon in project.tendons.items():
        if other != name and isinstance(tendon, PostTensioned) and tendon.friction:
            source, duct = f"as in {other!r}", tendon.model_dump(include=set(TYPICAL_DUCT["us"]))
            break
    duct = duct or TYPICAL_DUCT[project.units]
    per, size = PER_LENGTH.label(project.units).removeprefix("1/"), SIZE.label(project.units)
    return duct, (
        f"Friction {duct['friction']:g}, wobble {duct['wobble']:.4g} per {per} and anchor set "
        f"{duct['anchor_set']:.4g} {size} are {source}."
    )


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
        duct, words = _duct(project, name)
        new |= duct
        switch.said.append(words)
        switch.said.append("Its duct area is taken as its own area, and the jack is at its start.")
    else:
        switch.said.append("Its transfer length is 60 diameters, or zero with no strand size.")
        if old.get("bonded") is False or "grouted_day" in old:
            switch.said.append("It no longer slides: it is bonded from its release.")
    if name in project.tendons:
        (_jack if kind == "post-tensioned" else _release)(switch, project, name)
    return switch
