"""The usual ways to support a beam, as rows to start from and type over."""

import copy
from collections.abc import Callable
from itertools import pairwise
from typing import Any

from prestress_core import InputError, Project
from prestress_core.base.units import tidy
from prestress_core.project.paths import unused_name
from prestress_core.project.scheme import first_concrete, longest_span
from prestress_ui.data.milestones import is_topping
from prestress_ui.data.table import Draft, Switch
from prestress_ui.text.writing import some_of

USUAL_WAIT = 28.0  # days
USUAL_HARP = 0.4  # of a span, from each end
DUNNAGE_AT = 0.05  # of the length, from each end


def _add(switch: Switch, draft: Draft, table: str, name: str, **item: Any) -> Switch:
    switch.changes[table, unused_name(name, draft.get(table, {}))] = item
    return switch


def _middle(project: Project) -> float:
    return tidy(sum(longest_span(project) or (0.0, project.member.length or 0.0)) / 2)


def _later(project: Project, start: float, key: str) -> float:
    """That day of the deck; or else four weeks on, if the analysis runs so long."""
    content = project.draft()
    days = (getattr(p, key) for name, p in project.parts.items() if is_topping(content, name))
    usual = min(start + USUAL_WAIT, (start + project.end_day) / 2)
    return float(next((day for day in days if day > start), usual))


def _pier(project: Project, draft: Draft) -> Switch:
    said = "The beam is continuous over the pier from the start. Check the tendons' profiles."
    return _add(Switch({}, [said]), draft, "supports", "pier", at=_middle(project))


def _strands_for_each_span(project: Project, draft: Draft, at: float) -> Switch:
    """Straight strands end at an open joint anyway, but a drape belongs to its tendon's extent."""
    switch, split = Switch({}), []
    for name, spec in project.tendons.items():
        start, end = spec.extent(project.member.length or 0.0)
        draped = spec.kind == "pretensioned" and spec.profile.shape in ("harped", "parabolic")
        if draped and start < at < end and (own := draft.get("tendons", {}).get(name)):
            own = copy.deepcopy(own)
            if getattr(spec.profile, "harp_at", 0.0) > (shorter := min(at - start, end - at)) / 2:
                own["profile"]["harp_at"] = tidy(USUAL_HARP * shorter)
            switch.changes["tendons", name] = own | {"end": at}
            _add(switch, draft, "tendons", f"{name}, next span", **own | {"start": at})
            split.append(repr(name))
    if split:
        switch.said.append(f"Each span now has its own {some_of(split)}: check their harp points.")
    switch.said.append("Any post-tensioning, and profiles given by points, are as they were.")
    return switch


def _pier_and_joint(project: Project, draft: Draft) -> Switch:
    at = _middle(project)
    day = _later(project, first_concrete(project, at), "active_day")
    switch = _strands_for_each_span(project, draft, at)
    switch.said.insert(0, f"The spans are simple until the joint closes on day {day:g}.")
    _add(switch, draft, "supports", "pier", at=at)
    return _add(switch, draft, "joints", "diaphragm", at=at, closed_day=day)


def _prop(project: Project, draft: Draft) -> Switch:
    at = _middle(project)
    start = first_concrete(project, at)
    until = _later(project, start, "active_day")
    arrives = _later(project, start, "weighs_from")
    days = {"from_day": arrives} if arrives < until else {}
    said = f"The prop is struck on day {until:g}."
    switch = Switch({}, [said])
    return _add(switch, draft, "supports", "prop", at=at, kind="prop", **days, until_day=until)


def _storage(project: Project, draft: Draft) -> Switch:
    """Each piece between joints is stored on its own."""
    start = first_concrete(project, 0.0)
    erected = tidy(min(start + USUAL_WAIT, _later(project, start, "weighs_from")))
    supports = draft.get("supports", {}).items()
    always = [name for name, s in supports if not s.keys() & {"from_day", "until_day"}]
    switch = Switch(
        {("supports", name, "from_day"): erected for name in always},
        [f"It lies on dunnage until day {erected:g}, when its other supports now arrive."],
    )
    ends = sorted({0.0, project.member.length or 0.0, *(j.at for j in project.joints.values())})
    for number, (left, right) in enumerate(pairwise(ends), 1):
        inset, piece = float(f"{DUNNAGE_AT * (right - left):.2g}"), f" {number}" * (len(ends) > 2)
        for side, at in (("left", left + inset), ("right", right - inset)):
            name = f"{side} dunnage{piece}"
            _add(switch, draft, "supports", name, at=round(at, 9), until_day=erected)
    return switch


STARTERS: dict[str, Callable[[Project, Draft], Switch]] = {
    "A pier": _pier,
    "A pier between precast spans, made continuous": _pier_and_joint,
    "A temporary prop": _prop,
    "Storage on dunnage, then erection": _storage,
}


def start(project: Project, draft: Draft, what: str) -> Switch:
    if project.member.kind != "beam" or draft["member"] != project.draft()["member"]:
        raise InputError("Not applied", "first correct the member's kind and length")
    return STARTERS[what](project, draft)
