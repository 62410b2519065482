"""Changing a member's kind, where that needs its results.

A section keeps the moments of the span that it is cut from, and a span those of its section.
"""

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import numpy as np

from prestress_core.actions.live_load.envelope import live_moments
from prestress_core.analysis import Analysis, in_passing, or_reason
from prestress_core.base.errors import InputError, listed, named
from prestress_core.base.units import LENGTH, LINE_LOAD, MOMENT, SIZE, STRESS
from prestress_core.member.member import Member
from prestress_core.methods.registry import METHODS
from prestress_core.project import paths
from prestress_core.project.changes import Changes, Draft, Edit, applied
from prestress_core.project.check_settings import OF_VEHICLES
from prestress_core.project.edits.events import as_entered, item_days, without_unused_events
from prestress_core.project.edits.member import on_falsework, readings_kept, resize, supports_for
from prestress_core.project.edits.places import ENDS, LENGTH_PATH, is_length
from prestress_core.project.items import PostTensioned
from prestress_core.project.layout import within
from prestress_core.project.loads import SectionLoad, is_surfacing
from prestress_core.project.model import Project
from prestress_core.project.paths import Path
from prestress_core.project.settings import LINEAR
from prestress_core.results.result import Result

_ITEMS = ("parts", "tendons", "bars")
_OF_A_LENGTH = (*ENDS, "debond", "transfer_length", "friction", "wobble", "anchor_set")
_ON_A_SPAN = ("live_load", "live_point_load", "vehicle", *OF_VEHICLES, "deflection_ratio")
_KEPT = ("day", "surfacing", "axial", "moment_y")
_WORDS_FOR_WEIGHT = re.compile(r", day [\d.]+$|self|own|wet|weight|[\W_]")
_PROPS_STRUCK = "supports"  # the name of the moment that a change of supports adds
BY_CREEP = "redistribution by creep"
CREEP_DAYS = 1000.0  # after the last event, so that service is checked both without it and with it
SPAN_OVER_DEPTH = 20.0  # of a simple span; a cantilever with the same moment is half as long


def _rounded(value: float, digits: int = 5) -> float:
    return float(f"{value:.{digits}g}")


def _solved(project: Project) -> Result:
    """A member that cracks and falls still has moments, so that its kind can be changed back."""
    outcome = Analysis(project, "ghali").outcome
    return Analysis(project.edit(LINEAR), "ghali").result if isinstance(outcome, str) else outcome


def _moment_after(project: Project, day: float) -> float:
    return float(np.nan_to_num(_solved(project).value("moment", day)))


def _added_moment(project: Project, day: float) -> float:
    result = _solved(project)
    moments = np.nan_to_num(result.over_time("moment"))
    if not len(rows := np.flatnonzero(result.days == day)):
        return 0.0
    return float(moments[rows[-1]] - (moments[rows[0]] if rows[0] else 0.0))


def _other_cause(member: Member, day: float) -> str:
    weighing = (p for p in member.parts if day in (p.role.weighs_from, p.spec.active_day))
    if part := min(weighing, key=lambda p: p.role.weighs_from != day, default=None):
        return f"{part.name} weight"
    cause = _PROPS_STRUCK if day in member.structure.changes else "secondary moment"
    return f"{cause}, day {day:g}"


def _section_loads(member: Member) -> dict[str, Any]:
    """What each day's events add to the moment: a load's share by its name, and then the rest.

    The rest includes what creep has redistributed since the last event.
    """
    project = member.project
    loads: dict[str, Any] = {}
    events, entered = list(item_days(project).values()), project.draft().get("loads", {})

    def add(name: str, moment: float, day: float) -> None:
        if round(moment, 6):
            name = f"{name}, day {day:g}" if name in loads | entered else name
            loads[name] = {"day": as_entered(project, day), "moment_x": moment}

    for day in (in_order := sorted({stage.day for stage in member.stages})):
        total = _added_moment(project, day)
        rest = _moment_after(project, day) - sum(load["moment_x"] for load in loads.values())
        for name in (name for name, load in project.loads.items() if load.day == day):
            share = total
            if events.count(day) > 1:
                share -= _added_moment(project.edit({("loads", name): None}), day)
            loads[name] = {key: value for key, value in entered[name].items() if key in _KEPT}
            loads[name]["moment_x"], rest = share, rest - share
        add(_other_cause(member, day), rest, day)
    last = in_order[-1]
    by_creep = _moment_after(project, project.end_day)
    by_creep -= sum(load["moment_x"] for load in loads.values())
    add(BY_CREEP, by_creep, min(last + CREEP_DAYS, (last + project.end_day) / 2))
    return {
        name: load | {"kind": "section", "moment_x": _rounded(round(load["moment_x"], 6))}
        for name, load in loads.items()
    }


def _steel_and_concrete(member: Member) -> Iterator[tuple[Path, Any]]:
    """The changes that leave the parts, tendons and bars as they are at the section."""
    at, tendons, units = member.focus, member.tendons, member.project.units
    for table in _ITEMS:
        for name, item in getattr(member.core, table).items():
            is_there = within(member.stations.look[at], member.layout.extent(item))
            if table == "tendons":
                is_there &= tendons.developed[at, tendons.names.index(name)] > 0
            elif around := getattr(item, "around", None):
                extent = member.layout.extent(member.core.parts[around])
                is_there &= within(member.stations.look[at], extent)
            if not is_there:
                yield (table, name), None
                continue
            yield from (((table, name, key), None) for key in _OF_A_LENGTH)
            if table == "tendons":
                k = tendons.names.index(name)
                y = round(float(SIZE.from_core(tendons.height[at, k], units)), 6)
                yield (table, name, "profile"), {"shape": "straight", "y": y}
                if lost := tendons.friction[at, k] + tendons.anchor_set[at, k]:
                    stress = float(STRESS.from_core(item.stress - lost, units))
                    yield (table, name, "stress"), _rounded(stress)


def _live_moment(result: Result) -> float:
    """The extreme live moment with the sign of the permanent moment."""
    cases = live_moments(result.history)[:, result.member.focus]
    worst = cases.min() if result.value("moment") < 0 else cases.max()
    return _rounded(float(MOMENT.from_core(worst, result.units)))


def _to_section(project: Project) -> Edit:
    """The section that results are given for: midspan, or a cantilever's root."""
    member = Analysis(project).member
    changes = dict(_steel_and_concrete(member))
    changes |= {("checks", key): None for key in _ON_A_SPAN}
    changes |= {LENGTH_PATH: None, ("bridge",): None}
    changes |= {("loads", name): load for name, load in _section_loads(member).items()}
    live = _live_moment(_solved(project)) or None
    changes["checks", "live_moment"] = live
    x = LENGTH.text(member.stations.x[member.focus], project.units)
    also = ", and so is the live load" if live else ""
    notes = [
        f"It is the section at x = {x}, with the tendons at their heights there. Self-weight and "
        f"loads are now their moments there{also}."
    ]
    if any(path[2:] == ("stress",) for path in changes):
        notes.append("The stress at the jack is now that after friction and anchor set.")
    if ("loads", BY_CREEP) in changes:
        notes.append("The gradual redistribution by creep is one load, applied late.")
    absent = defaultdict(list)
    for table, name in (p for p in changes if len(p) == 2 and p[0] in _ITEMS):
        absent[str(table).removesuffix("s")].append(str(name))
    if absent:
        lists = "; ".join(named(noun, names) for noun, names in absent.items())
        notes.append(f"Removed, as they do not act there: {lists}.")
    return Edit(changes, notes)


def _weights(member: Member, loads: dict[str, SectionLoad]) -> dict[str, list[str]]:
    """By part, the loads that stood for its weight: by their names, or else one by its day.

    A propped deck has two, as its weight reaches the section in two steps.
    """
    bare = {n: _WORDS_FOR_WEIGHT.sub("", n.lower()) for n, load in loads.items() if load.moment_x}
    plain = [n for n in bare if _only_bends(loads[n]) and not is_surfacing(loads[n])]
    weights: dict[str, list[str]] = {}
    for part in member.parts:
        stem = _WORDS_FOR_WEIGHT.sub("", part.name.lower())
        stems = {stem, _PROPS_STRUCK} if part.is_deck else {stem, ""}
        by_name = [name for name, rest in bare.items() if rest in stems]
        by_day = [name for name in plain if loads[name].day == part.role.weighs_from]
        if part.concrete.unit_weight and (names := by_name or by_day[:1]):
            weights[part.name] = names
    return weights


def _only_bends(load: SectionLoad) -> bool:
    return not (load.axial or load.moment_y)


def _to_span(project: Project, kind: str, length: float | None) -> Edit:
    """With no length given, its weight gives the moment of the loads that stood for it."""
    member, units = Analysis(project).member, project.units
    loads = {n: load for n, load in member.core.loads.items() if isinstance(load, SectionLoad)}
    by_part, divisor = _weights(member, loads), 2 if kind == "cantilever" else 8  # M = w L² / 8
    weights = list(dict.fromkeys(name for names in by_part.values() for name in names))
    parts = (part for part in member.parts if part.name in by_part)
    weight = sum(part.concrete.unit_weight * part.geometry.gross.area for part in parts)
    if downward := sum(loads[name].moment_x for name in weights):
        span = math.sqrt(divisor * abs(downward) / weight)
        why = "at which its weight gives the moment that it had"
    else:
        downward = sum(load.moment_x for load in loads.values())
        span, why = SPAN_OVER_DEPTH * member.layout.depth * math.sqrt(divisor / 8), "from its depth"
    notes = []
    if length is None:
        length = _rounded(LENGTH.from_core(span, units), 3)
        notes.append(f"Its length is {length:g} {LENGTH.label(units)}, {why}: type your own.")
    instead = f", in place of {named('load', weights)}" if weights else ""
    notes.append(f"It now carries its own weight{instead}.")

    def line_load(moment: float) -> float:
        value = divisor * moment / LENGTH.to_core(length, units) ** 2
        return _rounded(LINE_LOAD.from_core(value, units), 4)

    changes: Changes = {LENGTH_PATH: length, ("checks", "live_moment"): None}
    spread = [n for n, load in loads.items() if n not in weights and _only_bends(load)]
    for name in weights:
        changes[("loads", name) if _only_bends(loads[name]) else ("loads", name, "moment_x")] = None
    for name in spread:
        value = line_load(math.copysign(1.0, downward) * loads[name].moment_x)
        kept = {key: v for key, v in project.draft()["loads"][name].items() if key in _KEPT}
        changes["loads", name] = kept | {"kind": "uniform", "value": value}
    what = [named("load", spread)] if spread else []
    if live := member.core.checks.live_moment:
        changes["checks", "live_load"] = line_load(abs(live))
        what.append("the live moment")
    if what:
        notes.append(f"Uniform loads with moments of the same size replace {listed(what)}.")
    if forces := [name for name, load in loads.items() if not _only_bends(load)]:
        notes.append(f"The section forces of {named('load', forces)} act all along it.")
    if any(isinstance(tendon, PostTensioned) for tendon in project.tendons.values()):
        notes.append("Check each tendon's stress at the jack, friction and anchor set.")
    return Edit(changes, notes)


def with_applicable_method(project: Project, edit: Edit) -> Edit:
    """The edit, going back to the time-step method if the design method does not apply after it."""
    try:
        edited = project.edit(edit.changes)
        outcome = in_passing(lambda: Analysis(edited).outcome)
    except InputError:
        return edit  # the pages say why they have no result
    if not isinstance(outcome, str) or edited.analysis.method == "ghali":
        return edit
    old, new = METHODS[edited.analysis.method].label, METHODS["ghali"].label
    note = f"{old} does not apply to it, so the design method is now {new}."
    return edit + Edit({("analysis", "method"): None}, [note])


def _as_kind(project: Project, kind: str, typed_length: Any) -> Edit:
    """A section-only member may have had its length typed first."""
    if kind == "section":
        body = _to_section(project)
    elif project.member.kind == "section":
        body = _to_span(project, kind, typed_length if is_length(typed_length) else None)
    else:
        body = Edit() if kind == "beam" else on_falsework(project, kind)
    supports = supports_for(project, kind, body.changes.get(LENGTH_PATH, project.member.length))
    readings = readings_kept(project, is_rebuilt=bool(body.changes))
    changes: Changes = {("member", "kind"): kind}
    changes |= body.changes | supports.changes | readings.changes  # removals go last
    changes |= without_unused_events(project.draft(), applied(project.draft(), changes))
    notes = supports.notes + body.notes + readings.notes
    return with_applicable_method(project, Edit(changes, notes))


def switch_member(project: Project, draft: Draft, kind: str) -> Edit:
    """The edit follows from the last valid project, and replaces a change of kind that is held."""
    if kind == draft["member"]["kind"]:
        return Edit()
    typed, content = paths.get(draft, LENGTH_PATH), project.draft()
    edit: Edit | str | None = Edit()
    if kind != project.member.kind:
        edit = in_passing(lambda: or_reason(lambda: _as_kind(project, kind, typed)))
    if not isinstance(edit, Edit):
        remedy = "its moments could not be found; check its values, or use fewer steps and stations"
        raise InputError("Not applied", remedy)
    if draft["member"]["kind"] != project.member.kind:
        content = applied(content, edit.changes)
        return Edit({(table,): content.get(table) for table in draft | content}, edit.notes)
    changes = resize(project, draft, project.member.length).changes | edit.changes
    kept = {p: new for p, new in changes.items() if len(p) < 3 or paths.get(draft, p[:2])}
    return Edit(kept, edit.notes)
