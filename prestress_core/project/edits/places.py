"""Changing a member's length or moving a support, with what an engineer expects to follow.

Shares are worked in fractions, so that round-off does not build up: the result does not depend on
the values set earlier, and setting a value back restores the project exactly.
"""

from bisect import bisect
from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from itertools import pairwise
from typing import Any

from prestress_core.project import paths
from prestress_core.project.changes import Changes, Draft, applied
from prestress_core.project.content import NAMED_TABLES
from prestress_core.project.days import is_number
from prestress_core.project.paths import Path

LENGTH_PATH = ("member", "length")
ENDS = ("start", "end")
HARP_AT = ("profile", "harp_at")
LARGEST_DENOMINATOR = 10**7  # such shares differ by 1e-14 or more, which round-off cannot bridge
_PLACES = (*ENDS, "at", "effective_at", "area_loss_start", "area_loss_end")
_ALONG = (*((key,) for key in _PLACES), HARP_AT)  # a debonded length suits the strand, so it stays
_CURVE = (("profile", "points"), ("profile", "inflections"))
Span = tuple[float, float]


def end_bearings(length: float | None) -> Draft:
    """State the supports of a simple span as a beam does."""
    return {"left": {"at": 0.0}, "right": {"at": length}}


def is_length(value: Any) -> bool:
    return is_number(value) and value > 0


def _in_proportion(x: float, old: Span, new: Span, *, from_start: bool = False) -> float:
    """Keep x at the same share of the span. With `from_start`, it is measured from the start."""
    at, a, b, c, d = (Fraction(str(value)) for value in (x, *old, *new))
    if from_start:
        a, b, c, d = Fraction(0), b - a, Fraction(0), d - c
    return float(c + ((at - a) / (b - a)).limit_denominator(LARGEST_DENOMINATOR) * (d - c))


def _each(value: Any, move: Callable[[float], float]) -> Any:
    """Move a distance, a list of them, or a list of points. What is not a number stays."""
    if isinstance(value, list):
        return [
            [_each(v[0], move), *v[1:]] if isinstance(v, list) else _each(v, move) for v in value
        ]
    return move(value) if is_number(value) else value


def positions(data: Mapping[str, Any]) -> Iterator[Path]:
    """List the places in a project's content that hold distances along the member."""
    for table in (*NAMED_TABLES, "measurements"):
        keys = (("x",),) if table == "measurements" else (*_ALONG, *_CURVE)
        for name, item in paths.items_of(data, table):
            yield from ((table, name, *key) for key in keys if paths.get(item, key))


def _with_the_length(data: Mapping[str, Any], length: float) -> Changes:
    old = paths.get(data, LENGTH_PATH)
    if old == length or not (is_length(old) and is_length(length)):
        return {}
    return {
        path: _each(paths.get(data, path), lambda x: _in_proportion(x, (0, old), (0, length)))
        for path in positions(data)
    }


def _knots(data: Mapping[str, Any], names: list[str]) -> list[Any]:
    places = (paths.get(data, ("supports", name, "at")) for name in names)
    return [0.0, *places, paths.get(data, LENGTH_PATH)]


def _stretching(old: Mapping[str, Any], new: Mapping[str, Any]) -> Callable[[float], float] | None:
    """Map old distances to new, span by span, if the permanent supports keep their order."""
    permanent = [name for name, s in old.get("supports", {}).items() if s.get("until_day") is None]
    before, after = _knots(old, permanent), _knots(new, permanent)
    if before == after or not all(map(is_number, before + after)):
        return None
    xs, moved = zip(*sorted(zip(before, after, strict=True)), strict=True)
    if any(b < a for a, b in pairwise(moved)) or (xs[-1], moved[-1]) != (before[-1], after[-1]):
        return None

    def move(x: float) -> float:
        if not 0 < x < xs[-1]:  # an anchor stays at its end
            return x
        i = bisect(xs, x)
        return _in_proportion(x, (xs[i - 1], xs[i]), (moved[i - 1], moved[i]))

    return move


def _profiles_that_follow(old: Mapping[str, Any], new: Mapping[str, Any]) -> Changes:
    """Joined parabolas from end to end keep their high points over the supports that move."""
    if (move := _stretching(old, new)) is None:
        return {}
    return {
        ("tendons", name, *key): _each(paths.get(tendon, key), move)
        for name, tendon in old.get("tendons", {}).items()
        if paths.get(tendon, ("profile", "shape")) == "parabolas"
        if not tendon.get("start") and "end" not in tendon
        for key in _CURVE
    }


def _ending_at(tendon: Mapping[str, Any], length: Any, moves: Mapping[Any, float]) -> Changes:
    """Move a tendon's ends. Its harp points keep their share of its length."""
    old = (tendon.get("start", 0.0), tendon.get("end", length))
    if not all(map(is_number, old)) or paths.get(tendon, ("profile", "points")):
        return {}
    changes: Changes = {(e,): moves[tendon[e]] for e in ENDS if tendon.get(e) in moves}
    new = (changes.get(("start",), old[0]), changes.get(("end",), old[1]))
    has_length = old[0] != old[1] and new[0] != new[1]
    if changes and has_length and is_number(distance := paths.get(tendon, HARP_AT)):
        changes[HARP_AT] = _in_proportion(distance, old, new, from_start=True)
    return changes


def with_extent(tendon: Mapping[str, Any], length: float, extent: Span) -> dict[str, Any]:
    """Copy a tendon with other ends."""
    old = {"start": 0.0, "end": length, **tendon}
    moves = {old[end]: new for end, new in zip(ENDS, extent, strict=True)}
    return applied(old, _ending_at(old, length, moves))


def dunnage_beside(data: Mapping[str, Any], at: float) -> list[str]:
    """Name the supports in the yard of the two precast ends that meet there, if they are stored."""
    erected = [j.get("from_day") for j in data.get("joints", {}).values() if j.get("at") == at]
    offsets = {
        name: support["at"] - at
        for name, support in data.get("supports", {}).items()
        if "until_day" in support and support["until_day"] in erected
        if is_number(support.get("at"))
    }
    sides = ([name for name in offsets if sign * offsets[name] > 0] for sign in (-1, 1))
    return [min(side, key=lambda name: abs(offsets[name])) for side in sides if side]


def _joints_that_follow(old: Mapping[str, Any], new: Mapping[str, Any]) -> Changes:
    """A joint stays over its support, and the ends of precast spans still meet there."""
    joints = {name: joint.get("at") for name, joint in old.get("joints", {}).items()}
    moves = {}
    for name, support in old.get("supports", {}).items():
        was, now = support.get("at"), paths.get(new, ("supports", name, "at"))
        if was != now and was in joints.values() and is_number(was) and is_number(now):
            moves[was] = now
    changes: Changes = {
        ("joints", name, "at"): moves[at] for name, at in joints.items() if at in moves
    }
    for was, now in moves.items():
        for name in dunnage_beside(old, was):
            if (at := old["supports"][name]["at"]) == paths.get(new, ("supports", name, "at")):
                changes["supports", name, "at"] = round(at + now - was, 9)
    for name, tendon in old.get("tendons", {}).items():
        moved = _ending_at(tendon, paths.get(old, LENGTH_PATH), moves)
        changes |= {("tendons", name, *key): x for key, x in moved.items()}
    return changes


def what_follows(old: Mapping[str, Any], new: Mapping[str, Any]) -> Changes:
    """Give the further changes, when a project's content has had its supports moved."""
    return _joints_that_follow(old, new) | _profiles_that_follow(old, new)


def move_place(data: Mapping[str, Any], path: Path, value: Any) -> Changes:
    """Set one value. What lies along a member keeps its share of the length."""
    changes: Changes = {path: value}
    if path == LENGTH_PATH:
        return changes | _with_the_length(data, value)
    if path[0] == "supports":
        return changes | what_follows(data, applied(data, changes))
    return changes
