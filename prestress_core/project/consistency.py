"""Checks between a project's tables: names, days and magnitudes. Geometry is in `placement`.

A value that fails on its own is given a stand-in, so that the rest can still be checked.
"""

import functools
import math
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from itertools import product
from typing import Any

from prestress_core.base import limits
from prestress_core.base.errors import Problem, quote
from prestress_core.base.fields import Spec, described, keys_in
from prestress_core.base.units import LENGTH, STRESS, UNIT_WEIGHT
from prestress_core.project import paths
from prestress_core.project.check_settings import VEHICLE_KEYS, Checks
from prestress_core.project.content import NAMED_TABLES, Content
from prestress_core.project.days import DAY_KEYS
from prestress_core.project.handling import HANDLING
from prestress_core.project.items import (
    AREA_LOSS,
    KNOWN_PRESTRESS,
    PostTensioned,
    Pretensioned,
    Stretch,
    Tendon,
)
from prestress_core.project.loads import PointLoad, SectionLoad
from prestress_core.project.messages import path_of, suggestion
from prestress_core.project.paths import Path, dotted
from prestress_core.project.placement import misplaced
from prestress_core.project.precast import handling_problems
from prestress_core.project.profiles import Harped, Parabolas, Points, Straight
from prestress_core.project.review import REVIEW
from prestress_core.project.settings import CamberReading
from prestress_core.project.stability import mechanisms, misplaced_supports
from prestress_core.project.stirrups import overlaps
from prestress_core.project.supports import Support, same_place

# Far outside any real material, but where a value in the wrong unit lands. In core units.
STRONGEST_CONCRETE = 100.0
HEAVIEST_CONCRETE = UNIT_WEIGHT.to_core(500.0, "us")
_STRUCTURE = ("parts", "supports", "joints")


def inconsistencies(project: Content, unread: Collection[Path] = ()) -> list[Problem]:
    """All but those that may follow from another, or from a stand-in at an `unread` place."""
    core = project.in_core_units()
    problems = [*_names(core, unread), *_magnitudes(core)]
    out_of_place = [*_days(core, unread), *_size(core)]
    if ("member",) not in unread:
        problems += (*_live_load(core), *_bridge(core, unread))
        out_of_place += _positions(core)
    doubted = {place for place in unread if place[::2] not in HARMLESS}
    doubted |= {_place(core, problem) for problem in out_of_place}
    doubted |= {place for p in problems if (place := _place(core, p))[2:] == ("around",)}
    problems = [p for p in (*problems, *out_of_place) if _place(core, p)[:2] not in unread]
    return problems + _in_the_member(core, doubted)


def _place(p: Content, problem: Problem) -> Path:
    return path_of(problem.field, dict(p))


def _in_the_member(p: Content, doubted: set[Path]) -> list[Problem]:
    """Geometry and stability. An item that is in doubt is left out, and the rest checked again."""
    problems: list[Problem] = []

    def check(find: Callable[[Content], Iterable[Problem]]) -> bool:
        """Whether it found more. Nothing can be placed until the shape of the concrete is known."""
        parts = [place[2:] for place in doubted if place[0] == "parts"]
        shaped = all(key and key[0] in DAY_KEYS["parts"] for key in parts)
        if not shaped or doubted & {("member",), ("tendons",)}:
            return False
        items, known = {place[:2] for place in doubted}, len(problems)
        for problem in find(_without(p, items)):
            place = _place(p, problem)
            is_doubted = place[0] == "measurements" and place[:2] in items
            if not is_doubted and not (parts and place[2:] == ("active_day",)):
                problems.append(problem)
                doubted.add(place)
        return len(problems) > known

    check(misplaced_supports)
    if check(misplaced):  # which stops at loads on nothing, before it looks at steel
        check(misplaced)
    if p.member.kind == "beam" and not any(place[0] in _STRUCTURE for place in doubted):
        check(mechanisms)
    if not doubted:
        check(handling_problems)
    return problems


def _without(p: Content, items: Collection[Path]) -> Content:
    kept: dict[str, Any] = {
        table: {name: it for name, it in getattr(p, table).items() if (table, name) not in items}
        for table in ("tendons", "bars", "loads", "supports", "joints")
    }
    if any(item[0] in _STRUCTURE for item in items):
        kept["measurements"] = ()  # their usual places and their days depend on the structure
    if ("end_day",) in items:
        kept["end_day"] = limits.LAST_DAY
    return p.model_copy(update=kept)


def event_days(project: Content) -> dict[str, float]:
    """Each day on which something happens to the member, by the field that gives it."""
    days = {}
    for name, part in project.parts.items():
        days[f"parts.{name}.active_day"] = part.active_day
        days[f"parts.{name}.weight_day"] = part.weighs_from
    for table, keys in DAY_KEYS.items():
        if table in ("parts", "measurements"):
            continue
        for (name, item), key in product(getattr(project, table).items(), keys):
            if (day := getattr(item, key, None)) is not None:
                days[f"{table}.{name}.{key}"] = day
    return days


def _size(p: Content) -> Iterator[Problem]:
    """A lower bound on what `build_member` counts exactly, to refuse before checking geometry."""
    steps = 2 * len(set(event_days(p).values()))
    stations = 3 * len({item.start for item in (*p.parts.values(), *p.tendons.values())})
    if steps * stations * len(p.tendons) > limits.CELLS:
        remedy = "with so many joints and days they are beyond the limit; group some of them"
        yield Problem("tendons", remedy)


@functools.cache
def _references(table: type[Spec]) -> dict[str, str]:
    return {key: field.refers_to for key, field in described(table).items() if field.refers_to}


def _names(p: Content, unread: Collection[Path]) -> Iterator[Problem]:
    places: dict[Path, Spec] = {(t, n): it for t in NAMED_TABLES for n, it in getattr(p, t).items()}
    places |= {("measurements", index): reading for index, reading in enumerate(p.measurements)}
    for place, item in places.items():
        for key, table in _references(type(item)).items():
            if table == "supports" and p.member.kind != "beam":
                continue  # the item itself is refused
            name, known = getattr(item, key), getattr(p, table)
            if name is not None and name not in known and (table, name) not in unread:
                remedy = f"{quote(name)} is not defined; {suggestion(name, known)}"
                yield Problem(dotted((*place, key)), remedy)
    for table, items in (("tendons", p.tendons), ("bars", p.bars)):
        if "all" in items:
            yield Problem(f"{table}.all", "rename it: in results, 'all' means all of them together")


def _assessment(tendon: Tendon) -> Iterator[tuple[str, str]]:
    """The key at fault and the remedy, for a known prestress and a loss of area."""
    for group in (KNOWN_PRESTRESS, AREA_LOSS):
        amount, day, *_ = keys = keys_in(type(tendon), group)
        given = [key for key in keys if getattr(tendon, key) is not None]
        for key in (key for key in (amount, day) if given and key not in given):
            yield key, f"give it too, for the {group.lower()}"
        if day in given and getattr(tendon, day) >= (
            math.inf if tendon.cut_day is None else tendon.cut_day
        ):
            yield day, f"make it earlier than day {tendon.cut_day:g}, when the tendon is cut"
    acts = f"day {tendon.acts_from:g}, when the tendon starts to act"
    if tendon.effective_day is not None and tendon.effective_day < tendon.acts_from:
        yield "effective_day", f"make it no earlier than {acts}"
    if (lost_on := tendon.area_loss_day) is None:
        return
    if lost_on <= tendon.acts_from:
        yield "area_loss_day", f"make it later than {acts}"
    ends = [key for key in ("area_loss_start", "area_loss_end") if getattr(tendon, key) is not None]
    if tendon.area_loss == 100 and not ends:
        yield "area_loss", "make it less than 100, or give a stretch; or cut the tendon on that day"
    slides = isinstance(tendon, PostTensioned) and (
        not tendon.bonded or (tendon.grouted_day is not None and lost_on <= tendon.grouted_day)
    )
    if ends and slides:
        yield ends[0], "remove it: a tendon that slides loses a strand over its whole length"


def _days(p: Content, unread: Collection[Path]) -> Iterator[Problem]:
    for name, part in p.parts.items():
        for key, day in (("active_day", part.active_day), ("weight_day", part.weight_day)):
            if day is not None and day < part.cast_day:
                remedy = f"day {day:g} is before its cast_day; use day {part.cast_day:g} or later"
                yield Problem(f"parts.{name}.{key}", remedy)
    for name, tendon in p.tendons.items():
        too_soon = f"it is before its stressed_day; use day {tendon.stressed_day:g} or later"
        if tendon.acts_from < tendon.stressed_day:
            yield Problem(f"tendons.{name}.transfer_day", too_soon)
        if tendon.cut_day is not None and tendon.cut_day <= tendon.acts_from:
            remedy = f"make it later than day {tendon.acts_from:g}, when the tendon starts to act"
            yield Problem(f"tendons.{name}.cut_day", remedy)
        yield from (Problem(f"tendons.{name}.{key}", remedy) for key, remedy in _assessment(tendon))
        if isinstance(tendon, PostTensioned) and tendon.grouted_day is not None:
            if not tendon.bonded:
                yield Problem(f"tendons.{name}.grouted_day", "remove it: the tendon is unbonded")
            elif tendon.grouted_day < tendon.stressed_day:
                yield Problem(f"tendons.{name}.grouted_day", too_soon)
    days = event_days(p)
    first_active = min(part.active_day for part in p.parts.values())
    last = max(days, key=days.__getitem__)
    if p.end_day < days[last] or p.end_day <= first_active:
        yield Problem("end_day", f"make it later than {last}, which is day {days[last]:g}")
    elif not any(place[0] in ("parts", "end_day") for place in unread):
        if (p.checks.from_day or 0) > p.end_day:
            yield Problem("checks.from_day", f"use a day up to the end_day, {p.end_day:g}")
        for number, reading in enumerate(p.measurements, 1):
            if not first_active <= reading.day <= p.end_day:
                remedy = f"use a day from {first_active:g} to the end_day, {p.end_day:g}"
                yield Problem(f"measurements[{number}].day", remedy)


def _magnitudes(p: Content) -> Iterator[Problem]:
    stress_unit = STRESS.label(p.units)
    for name, concrete in p.concretes.items():
        for key in ("strength", "strength_at_transfer"):
            if (getattr(concrete, key) or 0) > STRONGEST_CONCRETE:
                remedy = f"no concrete is this strong; enter it in {stress_unit}"
                yield Problem(f"concretes.{name}.{key}", remedy)
        for key in ("unit_weight", "unit_weight_for_modulus"):
            if (getattr(concrete, key) or 0) > HEAVIEST_CONCRETE:
                remedy = f"no concrete is this heavy; enter it in {UNIT_WEIGHT.label(p.units)}"
                yield Problem(f"concretes.{name}.{key}", remedy)
    for name, steel in p.steels.items():
        if steel.modulus < 10 * steel.strength:
            remedy = f"it is far too low for the strength; enter both in {stress_unit}"
            yield Problem(f"steels.{name}.modulus", remedy)
        if steel.kind and steel.relaxation.steel_kind() not in (None, steel.kind):
            yield Problem(f"steels.{name}.kind", "its relaxation law says otherwise; change either")
    for name, tendon in p.tendons.items():
        tendon_steel = p.steels.get(tendon.steel)
        for key in ("stress", "effective_stress"):
            if tendon_steel and (value := getattr(tendon, key) or 0) >= tendon_steel.strength:
                stress, strength = (STRESS.text(f, p.units) for f in (value, tendon_steel.strength))
                remedy = f"{stress} is not below the steel's strength, {strength}; lower it"
                yield Problem(f"tendons.{name}.{key}", remedy)
        if tendon.core_duct < tendon.core_area * (1 - 1e-9):
            yield Problem(f"tendons.{name}.duct_area", "make it at least the tendon's own area")


def _positions(p: Content) -> Iterator[Problem]:
    length = p.member.length
    if length is None:
        yield from _lone_section(p)
        return

    def beyond(x: float | None, limit: float = length) -> bool:
        return x is not None and x > limit and not same_place(x, limit)

    shorten = f"is beyond the member's length, {LENGTH.text(length, p.units)}; reduce it"
    yield from overlaps(p.stirrups, length, p.units)
    for table in ("parts", "tendons", "bars", "stirrups", "loads", "supports"):
        for name, item in getattr(p, table).items():
            if isinstance(item, PointLoad | Support) and beyond(item.at):
                yield Problem(f"{table}.{name}.at", shorten)
            elif isinstance(item, Stretch) and beyond(item.end):
                yield Problem(f"{table}.{name}.end", shorten)
            elif isinstance(item, Stretch) and item.extent(length)[1] - item.start < 1e-4 * length:
                yield Problem(f"{table}.{name}.start", "put it before the end")
    for number, reading in enumerate(p.measurements, 1):
        if beyond(reading.x):
            yield Problem(f"measurements[{number}].x", shorten)
    for name, tendon in p.tendons.items():
        start, end = tendon.extent(length)
        half, profile = (end - start) / 2, tendon.profile
        most = f"half the tendon's length, {LENGTH.text(half, p.units)}"
        if isinstance(profile, Harped) and beyond(profile.harp_at, half):
            yield Problem(f"tendons.{name}.profile.harp_at", f"make it at most {most}")
        if isinstance(tendon, Pretensioned) and tendon.debond >= half > 0:
            yield Problem(f"tendons.{name}.debond", f"make it less than {most}")
        reach = f"{LENGTH.text(start, p.units)} to {LENGTH.text(end, p.units)}"
        for key in ("effective_at", "area_loss_start", "area_loss_end"):
            if (x := getattr(tendon, key)) is not None and (beyond(start, x) or beyond(x, end)):
                yield Problem(f"tendons.{name}.{key}", f"put it on the tendon, from {reach}")
        if tendon.area_loss_end is not None and beyond(
            tendon.area_loss_start, tendon.area_loss_end
        ):
            yield Problem(f"tendons.{name}.area_loss_start", "put it before the end of the stretch")
        if isinstance(profile, Points | Parabolas) and (
            beyond(profile.points[0][0], start) or beyond(end, profile.points[-1][0])
        ):
            remedy = "add points" if isinstance(profile, Points) else "move the first or last point"
            yield Problem(f"tendons.{name}.profile.points", f"{remedy} to cover {reach}")


def _lone_section(p: Content) -> Iterator[Problem]:
    why = "a member of kind 'section' has no length"
    for table in ("parts", "tendons", "bars"):
        for name, item in getattr(p, table).items():
            kind: type[Spec] = type(item)
            for key, field in described(kind).items():
                if field.needs_length and getattr(item, key):
                    yield Problem(f"{table}.{name}.{key}", f"remove it: {why}")
    for name, tendon in p.tendons.items():
        if not isinstance(tendon.profile, Straight):
            yield Problem(f"tendons.{name}.profile", f"use a straight profile: {why}")
        if isinstance(tendon, PostTensioned) and tendon.friction:
            remedy = f"remove it, and give the stress after friction: {why}"
            yield Problem(f"tendons.{name}.friction", remedy)
    yield from (Problem(f"stirrups.{name}", f"remove it: {why}") for name in p.stirrups)
    for name, load in p.loads.items():
        if not isinstance(load, SectionLoad):
            remedy = f"remove this load, or give section forces in its place: {why}"
            yield Problem(f"loads.{name}.kind", remedy)
    if p.checks.live_load or p.checks.live_point_load:
        yield Problem("checks.live_load", f"remove the live loads: {why}")
    for number, reading in enumerate(p.measurements, 1):
        if reading.x or isinstance(reading, CamberReading):
            yield Problem(f"measurements[{number}]", f"it can have no camber or position: {why}")


def _vehicle(options: Checks, on_a_bridge: bool) -> Iterator[Problem]:
    keys = [key for key in VEHICLE_KEYS[options.vehicle] if described(Checks)[key].remedy]
    needed = [] if on_a_bridge and options.vehicle == "hl-93" else keys
    for key in (key for key in needed if getattr(options, key) in (None, ())):
        yield Problem(f"checks.{key}", described(Checks)[key].remedy)
    shares = [getattr(options, key) for key in keys if key not in ("impact", "axles")]
    if shares and all(share == 0 for share in shares):
        remedy = "the member would carry none of the vehicle; make it more than 0"
        yield Problem("checks.distribution_factor", remedy)
    if options.shear_distribution_factor == 0 and options.vehicle in ("hl-93", "axles"):
        yield Problem("checks.shear_distribution_factor", "make it more than 0, or leave it empty")
    places = [place for place, _ in options.axles]
    for number, (place, load) in enumerate(options.axles, 1):
        if load <= 0 or place < 0:
            remedy = f"give axle {number} a load above 0, and a distance of 0 or more"
            yield Problem("checks.axles", remedy)
        elif number > 1 and place <= places[number - 2]:
            remedy = (
                f"put axle {number} behind axle {number - 1}: each distance is from the first "
                "axle, and not a spacing"
            )
            yield Problem("checks.axles", remedy)


def _bridge(p: Content, unread: Collection[Path]) -> Iterator[Problem]:
    if p.bridge is None:
        for name, load in p.loads.items():
            if load.kind in ("shared", "roadway"):
                remedy = "give the bridge's girders and spacing, or make this a uniform load"
                yield Problem(f"loads.{name}.value", remedy)
    elif p.member.length is None:
        yield Problem("bridge", "remove it: a section-only member has no span")
    elif not any(place[0] == "parts" for place in unread):
        yield from p.bridge.problems(next(iter(p.parts.values())), p.units)


def _live_load(project: Content) -> Iterator[Problem]:
    options = project.checks
    if project.member.length is None and options.vehicle != "none":
        remedy = (
            "remove it, and give a live moment: a section-only member has no length to drive over"
        )
        yield Problem("checks.vehicle", remedy)
    else:
        yield from _vehicle(options, project.bridge is not None)
    if project.member.length is not None and options.live_moment:
        remedy = "remove it, and give loads or a vehicle: it is for a section-only member"
        yield Problem("checks.live_moment", remedy)


# Each is a value with which no other can conflict. None removes it.
HARMLESS: dict[Path, Any] = {
    ("tendons", "stress"): 1e-9,
    ("tendons", "count"): 1,
    ("loads", "value"): 0.0,
    ("parts", "volume_to_surface"): 1.0,
    ("parts", "curing_days"): None,
}
_OF_ITEMS: dict[str | int, Any] = {
    "concretes": {"strength": 1.0, "unit_weight": 0.0},
    "steels": {"strength": 1e9, "modulus": 1e11},
    "measurements": {"kind": "camber", "day": 0.0, "value": 0.0},  # the others keep their numbers
    **dict.fromkeys(("events", "parts", "tendons", "bars", "loads", "supports", "joints")),
    "stirrups": None,
}
_OF_TABLES: dict[str | int, Any] = {
    "end_day": limits.LAST_DAY,
    "member": {"kind": "section"},
    "bridge": {"girders": 5, "spacing": 3.0},
    **dict.fromkeys(("title", "notes", "environment", "analysis", "checks", "scatter")),
    **dict.fromkeys((*REVIEW, *HANDLING)),
}


def _for_one(path: Path) -> dict[Path, Any]:
    match path:
        case (table, _, key) if (table, key) in HARMLESS:
            return {path: HARMLESS[table, key]}
        case ("parts", name, key) if key in DAY_KEYS["parts"]:
            return {("parts", name, day): -limits.LAST_DAY for day in DAY_KEYS["parts"]}
        case (table, name, *_) if table in _OF_ITEMS:
            return {(table, name): _OF_ITEMS[table]}
        case (table, *_) if table in _OF_TABLES:
            return {(table,): _OF_TABLES[table]}
    return {}


def stand_ins(failed: Iterable[Path]) -> dict[Path, Any]:
    """By place. There are none if all else may depend on a value, as it does on the units."""
    each = [_for_one(path) for path in failed]
    values = {path: value for one in each for path, value in one.items()} if all(each) else {}
    return {
        path: value for path, value in values.items() if len(path) < 3 or path[:2] not in values
    }


def replaced(data: Mapping[str, Any], values: Mapping[Path, Any]) -> dict[str, Any]:
    content = paths.overlaid(data, values)
    for path in (path for path, value in values.items() if value is None):
        paths.put(content, path, None)
    return content
