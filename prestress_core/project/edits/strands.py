"""Pretensioned strands as a drawing lists them: a row for each height.

A row is a view of up to three ordinary tendons: its straight, harped and debonded strands. A row
that is half typed makes a tendon that is not valid, so it is held like any other such edit.
"""

import copy
from collections.abc import Callable, Iterator
from typing import Any, TypeAlias

from prestress_core.project import paths
from prestress_core.project.changes import Draft
from prestress_core.project.days import is_number
from prestress_core.project.edits.profiles import HARP_POINT
from prestress_core.project.edits.tendons import USUAL_JACKING, new_tendon
from prestress_core.project.edits.values import as_whole
from prestress_core.project.paths import unused_name

Tendon: TypeAlias = dict[str, Any]
Names: TypeAlias = dict[str, str]  # of a row's tendons, by role
Row: TypeAlias = dict[str, Any]  # its counts, heights, debonded length and day of cutting
STRAIGHT, HARPED, DEBONDED = "straight", "harped", "debonded"
AWAITED = ""  # a debonded length left out would be zero, and so valid
_DETAIL = {HARPED: "y_end", DEBONDED: "debond"}
# What all the rows have in common, and what to call it when they do not
SHARED = {
    "strand": "strand size",
    "stress": "stress",
    "steel": "steel",
    "stressed_day": "the day of tensioning",
    "transfer_day": "the day of release",
}
_OF_THE_ROW = ("x", "transfer_length")  # not shown, and kept


def _role(tendon: Tendon) -> str:
    if paths.get(tendon, ("profile", "shape")) == HARPED:
        return HARPED
    return DEBONDED if "debond" in tendon else STRAIGHT


def _height(tendon: Tendon) -> Any:
    return paths.get(tendon, ("profile", "y_mid" if _role(tendon) == HARPED else "y"))


def harped_names(draft: Draft) -> list[str]:
    return [name for name, tendon in draft.get("tendons", {}).items() if _role(tendon) == HARPED]


_OBSTACLES: dict[str, Callable[[Tendon], object]] = {
    "is post-tensioned": lambda t: t.get("kind") != "pretensioned",
    "is given by its area": lambda t: "area" in t or "strand" not in t,
    "covers only part of the length": lambda t: t.get("start") or "end" in t,
    "is neither straight nor harped": lambda t: (
        paths.get(t, ("profile", "shape")) not in (STRAIGHT, HARPED)
    ),
    "is both harped and debonded": lambda t: _role(t) == HARPED and t.get("debond"),
}


def obstacle(draft: Draft) -> str | None:
    """Say why these tendons cannot be shown as rows, if they cannot."""
    tendons = draft.get("tendons", {})
    if not draft.get("steels"):
        return "the project has no steel yet"
    for reason, applies in _OBSTACLES.items():
        if name := next((name for name, tendon in tendons.items() if applies(tendon)), None):
            return f"{name!r} {reason}"
    for key, words in SHARED.items():
        if len({repr(tendon.get(key)) for tendon in tendons.values()}) > 1:
            return f"they differ in {words}"
    if len({tendons[name]["profile"].get("harp_at") for name in harped_names(draft)}) > 1:
        return "their harp points differ"
    return None


def shared(draft: Draft) -> Tendon:
    """A new row takes these from the others or, if there are none, what is usual."""
    if tendons := draft.get("tendons"):
        first = next(iter(tendons.values()))
        return {key: first[key] for key in ("kind", *SHARED) if key in first}
    strengths = {name: steel.get("strength") for name, steel in draft["steels"].items()}
    strengths = {name: value if is_number(value) else 0.0 for name, value in strengths.items()}
    steel = max(strengths, key=lambda name: strengths[name])
    return new_tendon(draft) | {
        "steel": steel,
        "strand": "0.6 in" if draft["units"] == "us" else "15.7 mm",
        "stress": round(USUAL_JACKING * strengths[steel], 1),
    }


def rows_of(tendons: dict[str, Tendon]) -> list[Names]:
    """Name each row's tendons by role. They are neighbours in the file, at one height."""
    rows: list[Names] = []
    last = None
    for name, tendon in tendons.items():
        level = (_height(tendon), *map(tendon.get, (*_OF_THE_ROW, "cut_day")))
        if level != last or _role(tendon) in rows[-1]:
            rows.append({})
        rows[-1][_role(tendon)], last = name, level
    return rows


def row_values(names: Names, tendons: dict[str, Tendon]) -> Row:
    by_role = {role: tendons[name] for role, name in names.items()}
    counts = {role: tendon.get("count") for role, tendon in by_role.items()}
    straight = counts.get(STRAIGHT, 0)
    debond = paths.get(by_role, (DEBONDED, "debond"))
    return {
        "count": sum(filter(is_number, counts.values())) if is_number(straight) else straight,
        "y": _height(next(iter(by_role.values()))),
        HARPED: counts.get(HARPED),
        "y_end": paths.get(by_role, (HARPED, "profile", "y_end")),
        DEBONDED: counts.get(DEBONDED),
        "debond": None if debond == AWAITED else debond,
        "cut_day": next(iter(by_role.values())).get("cut_day"),
    }


def _counts(row: Row, before: Row) -> dict[str, Any]:
    """Count the row's strands by role. Clearing a count clears what goes with it."""
    counts = {
        role: as_whole(row.get(role))
        for role, detail in _DETAIL.items()
        if row.get(role) or (row.get(detail) is not None and row.get(role) == before.get(role))
    }
    total: Any = row.get("count")
    if not is_number(total):
        return {STRAIGHT: total} | counts
    straight = as_whole(total - sum(filter(is_number, counts.values())))
    return ({STRAIGHT: straight} if straight else {}) | counts


def _harp_point(draft: Draft) -> Any:
    for name in harped_names(draft):
        return draft["tendons"][name]["profile"].get("harp_at")
    length = draft["member"].get("length")
    return round(HARP_POINT * length, 2) if is_number(length) else None


def _tendon(base: Tendon, role: str, count: Any, row: Row, harp_at: Any) -> Tendon:
    tendon = copy.deepcopy(base)
    profile = {"shape": STRAIGHT, "y": row.get("y")}
    if role == HARPED:
        heights = {"y_end": row.get("y_end"), "y_mid": row.get("y")}
        profile = {"shape": HARPED, **heights, "harp_at": harp_at}
    if role == DEBONDED:
        tendon["debond"] = AWAITED if row.get("debond") is None else row["debond"]
    paths.put(tendon, ("count",), count)
    paths.put(tendon, ("cut_day",), row.get("cut_day"))
    return tendon | {"profile": {key: v for key, v in profile.items() if v is not None}}


def _written(
    draft: Draft, names: Names, row: Row, number: int, common: Tendon, taken: set[str]
) -> Iterator[tuple[str, Tendon]]:
    """Make the row's tendons. Those that it had keep their names, order and other values."""
    old = draft.get("tendons", {})
    counts = _counts(row, row_values(names, old) if names else {})
    hidden = {key: old[n][key] for n in names.values() for key in _OF_THE_ROW if key in old[n]}
    measured = {reading.get("tendon") for reading in draft.get("measurements", [])}
    to_hand_on = [name for role, name in names.items() if role not in counts and name in measured]
    for role in (role for role in names | counts if role in counts):
        wanted = f"row {number}" if role == STRAIGHT else f"row {number} {role}"
        name = names.get(role) or (to_hand_on.pop() if to_hand_on else unused_name(wanted, taken))
        base = old[name] if role in names else common | hidden
        yield name, _tendon(base, role, counts[role], row, _harp_point(draft))


def tendons_of(
    draft: Draft, rows: list[tuple[Names, Row]], if_none: Tendon | None = None
) -> dict[str, Tendon]:
    """Make the tendons of these rows. A new row has no names yet.

    `if_none` is what the rows shared before the last of them was removed.
    """
    old = draft.get("tendons", {})
    common = shared(draft) if old or not if_none else if_none
    tendons: dict[str, Tendon] = {}
    for number, (names, row) in enumerate(rows, 1):
        tendons |= _written(draft, names, row, number, common, {*old, *tendons})
    return tendons
