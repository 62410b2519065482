"""Moving the end of a beam or one of its supports, with what an engineer expects to follow."""

import copy
from collections.abc import Callable, Mapping
from itertools import pairwise
from typing import Any

import numpy as np

from prestress_core.project import paths
from prestress_core.project.paths import Path

LENGTH_PATH = ("member", "length")
ENDS = ("start", "end")
END_ZONE = 0.2  # of the length: a support this near the far end is placed from that end


def _is_number(value: Any) -> bool:
    return isinstance(value, (int, float))


def _end_supports(supports: Mapping[str, Any], length: float) -> dict[str, float]:
    """Where each stands. Of the supports that come and go together, only the last can be one."""
    places = {name: s["at"] for name, s in supports.items() if _is_number(s.get("at"))}
    last = {
        (supports[name].get("from_day"), supports[name].get("until_day")): name
        for name in sorted(places, key=places.__getitem__)
    }
    near = (1 - END_ZONE) * length * (1 - 1e-9)
    return {name: places[name] for name in last.values() if places[name] >= near}


def _with_the_end(data: Mapping[str, Any], length: float) -> dict[Path, float]:
    supports, old = data.get("supports", {}), paths.get(data, LENGTH_PATH)
    if not _is_number(old):  # a lone section that becomes a beam
        return {("supports", name, "at"): length for name, s in supports.items() if "at" not in s}
    return {
        ("supports", name, "at"): length if at == old else round(at + length - old, 9)
        for name, at in _end_supports(supports, old).items()
    }


def _knots(data: Mapping[str, Any], names: list[str]) -> list[Any]:
    places = (paths.get(data, ("supports", name, "at")) for name in names)
    return [0.0, *places, paths.get(data, LENGTH_PATH)]


def _stretching(old: Mapping[str, Any], new: Mapping[str, Any]) -> Callable[[Any], Any] | None:
    """Old distances to new, span by span. None unless the lasting supports keep their order."""
    lasting = [name for name, s in old.get("supports", {}).items() if s.get("until_day") is None]
    before, after = _knots(old, lasting), _knots(new, lasting)
    if not lasting or before == after or not all(map(_is_number, before + after)):
        return None
    pairs = sorted(set(zip(before, after, strict=True)))
    if any(b[1] < a[1] for a, b in pairwise(pairs)) or max(after) > after[-1]:
        return None
    knots = dict(pairs) | {0.0: 0.0, before[-1]: after[-1]}  # an anchor stays at its end
    if len(set(knots.values())) < len(knots):
        return None
    xs, moved = list(knots), list(knots.values())
    return lambda x: round(float(np.interp(x, xs, moved)), 6) if _is_number(x) else x


def _profiles_that_follow(old: Mapping[str, Any], new: Mapping[str, Any]) -> dict[Path, Any]:
    """Joined parabolas from end to end keep their high points over the supports that move."""
    changes: dict[Path, Any] = {}
    if (moved := _stretching(old, new)) is None:
        return changes
    for name, tendon in old.get("tendons", {}).items():
        profile = tendon.get("profile", {})
        if profile.get("shape") == "parabolas" and not tendon.get("start") and "end" not in tendon:
            along = {"points": [[moved(x), y] for x, y in profile.get("points", [])]}
            if "inflections" in profile:
                along["inflections"] = [moved(x) for x in profile["inflections"]]
            changes["tendons", name, "profile"] = profile | along
    return changes


def _joints_that_follow(old: Mapping[str, Any], new: Mapping[str, Any]) -> dict[Path, Any]:
    """A joint stays over its support, and the tendons of precast spans still end there."""
    changes: dict[Path, Any] = {}
    for name, support in old.get("supports", {}).items():
        was, now = support.get("at"), paths.get(new, ("supports", name, "at"))
        joints = [key for key, joint in old.get("joints", {}).items() if joint.get("at") == was]
        if was == now or not joints or not _is_number(was) or not _is_number(now):
            continue
        changes |= {("joints", key, "at"): now for key in joints}
        for key, tendon in old.get("tendons", {}).items():
            if "points" not in tendon.get("profile", {}):
                changes |= {("tendons", key, e): now for e in ENDS if tendon.get(e) == was}
    return changes


def what_follows(old: Mapping[str, Any], new: Mapping[str, Any]) -> dict[Path, Any]:
    """The further changes, when a project's content has had its length or supports changed."""
    return _joints_that_follow(old, new) | _profiles_that_follow(old, new)


def move_place(data: Mapping[str, Any], path: Path, value: float) -> dict[Path, Any]:
    """The changes that set one value. The end supports keep their distance from the far end."""
    changes: dict[Path, Any] = {path: value}
    if path == LENGTH_PATH:
        changes |= _with_the_end(data, value)
    elif path[0] != "supports":
        return changes
    moved = copy.deepcopy({table: data.get(table, {}) for table in ("member", "supports")})
    for place, x in changes.items():
        paths.put(moved, place, x)
    return changes | what_follows(data, moved)
