"""Cutting a lone section from a member, and giving one a length. Both keep its moments."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import numpy as np

from prestress_core import Project, Result
from prestress_core.actions.live_load.envelope import live_moments
from prestress_core.analysis import Analysis
from prestress_core.base.units import LENGTH, LINE_LOAD, MOMENT, SIZE, STRESS
from prestress_core.cautions.findings import named
from prestress_core.member.member import Member
from prestress_core.project import days, paths
from prestress_core.project.check_settings import OF_VEHICLES
from prestress_core.project.edits.places import ENDS, LENGTH_PATH
from prestress_core.project.items import PostTensioned, SectionLoad, is_surfacing
from prestress_core.project.layout import within
from prestress_core.project.paths import Path
from prestress_ui.data.table import Switch

_ITEMS = ("parts", "tendons", "bars")
_OF_A_LENGTH = (*ENDS, "debond", "transfer_length", "friction", "wobble", "anchor_set")
_ON_A_SPAN = ("live_load", "live_point_load", "vehicle", *OF_VEHICLES, "deflection_ratio")
_KEPT = ("day", "surfacing", "axial", "moment_y")
_WORDS_FOR_WEIGHT = re.compile(r"self|own|wet|weight|[\W_]")
BY_CREEP = "redistribution by creep"
CREEP_DAYS = 1000.0  # after the last event, so that service is checked both without it and with it
SPAN_OVER_DEPTH = 20.0  # of a simple span; a cantilever with the same moment is half as long


def item_days(project: Project) -> dict[Path, float]:
    """Those of its parts, tendons, loads, supports and joints, as numbers."""
    found = days.stated_days(days.resolved(project.draft())).items()
    return {path: day for path, day in found if len(path) == 3 and path[0] != "measurements"}


def as_entered(project: Project, day: float) -> Any:
    """As the first item on that day has it, so that it is tied to the same event."""
    alike = (path for path, own in item_days(project).items() if own == day)
    return next((paths.get(project.draft(), path) for path in alike), day)


def _rounded(value: float, digits: int = 5) -> float:
    return float(f"{value:.{digits}g}")


def _added_moment(project: Project, day: float) -> float:
    result = Analysis(project, "ghali").result
    moments = np.nan_to_num(result.over_time("moment"))
    if not len(rows := np.flatnonzero(result.days == day)):
        return 0.0
    return float(moments[rows[-1]] - (moments[rows[0]] if rows[0] else 0.0))


def _other_cause(member: Member, day: float) -> str:
    weighing = (p for p in member.parts if day in (p.role.weighs_from, p.spec.active_day))
    if part := min(weighing, key=lambda p: p.role.weighs_from != day, default=None):
        return f"{part.name} weight"
    return f"{'supports' if day in member.structure.changes else 'secondary moment'}, day {day:g}"


def _section_loads(member: Member) -> dict[str, Any]:
    """What each day's events add to the moment: a load's share by its name, and then the rest."""
    project = member.project
    loads: dict[str, Any] = {}
    events, entered = list(item_days(project).values()), project.draft().get("loads", {})

    def add(name: str, moment: float, day: float) -> None:
        if round(moment, 6):
            name = f"{name}, day {day:g}" if name in loads | entered else name
            loads[name] = {"day": as_entered(project, day), "moment_x": moment}

    for day in (in_order := sorted({stage.day for stage in member.stages})):
        rest = total = _added_moment(project, day)
        for name in (name for name, load in project.loads.items() if load.day == day):
            own = total
            if events.count(day) > 1:
                own -= _added_moment(project.edit({("loads", name): None}), day)
            loads[name] = {key: value for key, value in entered[name].items() if key in _KEPT}
            loads[name]["moment_x"], rest = own, rest - own
        add(_other_cause(member, day), rest, day)
    last = in_order[-1]
    by_creep = Analysis.of(member, "ghali").result.value("moment")
    by_creep -= sum(load["moment_x"] for load in loads.values())
    add(BY_CREEP, by_creep, min(last + CREEP_DAYS, (last + project.end_day) / 2))
    return {
        name: load | {"kind": "section", "moment_x": _rounded(round(load["moment_x"], 6))}
        for name, load in loads.items()
    }


def _steel_and_concrete(member: Member) -> Iterator[tuple[Path, Any]]:
    """Those at the section, as they are there."""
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
    """The worst in the sense of the permanent moment."""
    cases = live_moments(result.history)[:, result.member.focus]
    worst = cases.min() if result.value("moment") < 0 else cases.max()
    return _rounded(float(MOMENT.from_core(worst, result.units)))


def to_section(project: Project) -> Switch:
    """The section that results are given for: midspan, or a cantilever's root."""
    member = Analysis(project).member
    changes = dict(_steel_and_concrete(member))
    changes |= {("checks", key): None for key in _ON_A_SPAN}
    changes[LENGTH_PATH] = None
    changes |= {("loads", name): load for name, load in _section_loads(member).items()}
    changes["checks", "live_moment"] = live = (
        _live_moment(Analysis.of(member, "ghali").result) or None
    )
    x = LENGTH.text(member.stations.x[member.focus], project.units)
    said = [
        f"It is the section at x = {x}, with the tendons at their heights there. Self-weight and "
        f"loads are now their moments there{', and so is the live load' * bool(live)}."
    ]
    if any(path[2:] == ("stress",) for path in changes):
        said.append("The stress at the jack is now that after friction and anchor set.")
    if ("loads", BY_CREEP) in changes:
        said.append("The gradual redistribution by creep is one load, applied late.")
    absent = defaultdict(list)
    for table, name in (p for p in changes if len(p) == 2 and p[0] in _ITEMS):
        absent[str(table).removesuffix("s")].append(str(name))
    if absent:
        lists = "; ".join(named(noun, names) for noun, names in absent.items())
        said.append(f"Removed, as they do not act there: {lists}.")
    return Switch(changes, said)


def _weights(member: Member, loads: dict[str, SectionLoad]) -> dict[str, str]:
    """By part, the load that stood for its weight: by its name, or else by its day."""
    bare = {n: _WORDS_FOR_WEIGHT.sub("", n.lower()) for n, own in loads.items() if own.moment_x}
    plain = [n for n in bare if _only_bends(loads[n]) and not is_surfacing(loads[n])]
    found: dict[str, str] = {}
    for part in member.parts:
        own = _WORDS_FOR_WEIGHT.sub("", part.name.lower())
        by_name = [name for name, rest in bare.items() if rest == own or not (rest or part.is_deck)]
        by_day = [name for name in plain if loads[name].day == part.role.weighs_from]
        if part.concrete.unit_weight and (name := next(iter(by_name + by_day), None)):
            found[part.name] = name
    return found


def _only_bends(load: SectionLoad) -> bool:
    return not (load.axial or load.moment_y)


def to_span(project: Project, kind: str, length: float | None) -> Switch:
    """With no length given, its weight gives the moment of the loads that stood for it."""
    member, units = Analysis(project).member, project.units
    loads = {n: own for n, own in member.core.loads.items() if isinstance(own, SectionLoad)}
    weights, divisor = _weights(member, loads), 2 if kind == "cantilever" else 8  # M = w L² / 8
    parts = (part for part in member.parts if part.name in weights)
    weight = sum(part.concrete.unit_weight * part.geometry.gross.area for part in parts)
    if downward := sum(loads[name].moment_x for name in dict.fromkeys(weights.values())):
        span = math.sqrt(divisor * abs(downward) / weight)
        why = "at which its weight gives the moment that it had"
    else:
        depth = np.ptp([y for p in member.parts for y in (p.geometry.bottom, p.geometry.top)])
        downward = sum(load.moment_x for load in loads.values())
        span, why = SPAN_OVER_DEPTH * depth * math.sqrt(divisor / 8), "from its depth"
    said = []
    if length is None:
        length = _rounded(LENGTH.from_core(span, units), 3)
        said.append(f"Its length is {length:g} {LENGTH.label(units)}, {why}: type your own.")
    instead = f", in place of {named('load', weights.values())}" if weights else ""
    said.append(f"It now carries its own weight{instead}.")

    def line_load(moment: float) -> float:
        value = divisor * moment / LENGTH.to_core(length, units) ** 2
        return _rounded(LINE_LOAD.from_core(value, units), 4)

    changes: dict[Path, Any] = {LENGTH_PATH: length, ("checks", "live_moment"): None}
    spread = [n for n, own in loads.items() if n not in weights.values() and _only_bends(own)]
    for name in weights.values():
        changes[("loads", name) if _only_bends(loads[name]) else ("loads", name, "moment_x")] = None
    for name in spread:
        value = line_load(math.copysign(1.0, downward) * loads[name].moment_x)
        kept = {key: own for key, own in project.draft()["loads"][name].items() if key in _KEPT}
        changes["loads", name] = kept | {"kind": "uniform", "value": value}
    what = [named("load", spread)] if spread else []
    if live := member.core.checks.live_moment:
        changes["checks", "live_load"] = line_load(abs(live))
        what.append("the live moment")
    if what:
        said.append(f"Uniform loads with moments of the same size replace {' and '.join(what)}.")
    if forces := [name for name, load in loads.items() if not _only_bends(load)]:
        said.append(f"The section forces of {named('load', forces)} act all along it.")
    if any(isinstance(tendon, PostTensioned) for tendon in project.tendons.values()):
        said.append("Check each tendon's stress at the jack, friction and anchor set.")
    return Switch(changes, said)
