"""Pretensioned strands as a drawing lists them: a row for each height.

A row is a view of up to three ordinary tendons: its straight, harped and debonded strands. A row
that is half typed makes a tendon that is not valid, so it is held like any other such edit.
"""

import copy
from collections.abc import Callable, Iterator
from typing import Any, TypeAlias

from prestress_core.base import units as u
from prestress_core.project import paths
from prestress_core.project.paths import unused_name
from prestress_ui.data.item_tables import new_tendon
from prestress_ui.data.table import ORIGINAL, Column, Draft, Row, Table

Tendon: TypeAlias = dict[str, Any]
STRAIGHT, HARPED, DEBONDED = "straight", "harped", "debonded"
USUAL_HARP_POINT = 0.4  # of the span
USUAL_JACKING = 0.75  # of the strength
AWAITED = ""  # a debonded length left out would be zero, and so valid

COLUMNS = (
    Column("count", "Strands", "All the row's strands, harped and debonded included.", u.NUMBER),
    Column("y", "Height", "Of the row, at midspan.", u.SIZE),
    Column(HARPED, "Harped", "How many of them rise towards the ends.", u.NUMBER),
    Column("y_end", "Height at ends", "Of the harped strands.", u.SIZE),
    Column(DEBONDED, "Debonded", "How many of them are sheathed at the ends.", u.NUMBER),
    Column("debond", "Debond length", "At each end.", u.LENGTH),
)
_CUT = Column("cut_day", "Cut on", "For temporary strands. Empty: they stay.", u.DAYS)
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


def _is_number(value: Any) -> bool:
    return isinstance(value, (int, float))


def _whole(value: Any) -> Any:
    return int(value) if isinstance(value, float) and value.is_integer() else value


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
    """Why these tendons cannot be shown as rows, if they cannot."""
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
    """What a new row takes from the others. With no others, what is usual."""
    if tendons := draft.get("tendons"):
        first = next(iter(tendons.values()))
        return {key: first[key] for key in ("kind", *SHARED) if key in first}
    strengths = {name: steel.get("strength") for name, steel in draft["steels"].items()}
    strengths = {name: value if _is_number(value) else 0.0 for name, value in strengths.items()}
    steel = max(strengths, key=lambda name: strengths[name])
    return new_tendon(draft) | {
        "steel": steel,
        "strand": "0.6 in" if draft["units"] == "us" else "15.7 mm",
        "stress": round(USUAL_JACKING * strengths[steel], 1),
    }


def _grouped(tendons: dict[str, Tendon]) -> list[dict[str, str]]:
    """Each row's tendons, by role. They are neighbours in the file, at one height."""
    rows: list[dict[str, str]] = []
    last = None
    for name, tendon in tendons.items():
        level = (_height(tendon), *map(tendon.get, (*_OF_THE_ROW, _CUT.key)))
        if level != last or _role(tendon) in rows[-1]:
            rows.append({})
        rows[-1][_role(tendon)], last = name, level
    return rows


def _row_of(names: dict[str, str], tendons: dict[str, Tendon]) -> Row:
    own = {role: tendons[name] for role, name in names.items()}
    counts = {role: tendon.get("count") for role, tendon in own.items()}
    straight = counts.get(STRAIGHT, 0)
    debond = paths.get(own, (DEBONDED, "debond"))
    return {
        "count": sum(filter(_is_number, counts.values())) if _is_number(straight) else straight,
        "y": _height(next(iter(own.values()))),
        HARPED: counts.get(HARPED),
        "y_end": paths.get(own, (HARPED, "profile", "y_end")),
        DEBONDED: counts.get(DEBONDED),
        "debond": None if debond == AWAITED else debond,
        _CUT.key: next(iter(own.values())).get(_CUT.key),
        ORIGINAL: names,
    }


def read(draft: Draft) -> list[Row]:
    tendons = draft.get("tendons", {})
    return [_row_of(names, tendons) for names in _grouped(tendons)]


def _counts(row: Row, before: Row) -> dict[str, Any]:
    """The count of each role that the row has. Clearing a count clears what goes with it."""
    counts = {
        role: _whole(row.get(role))
        for role, detail in _DETAIL.items()
        if row.get(role) or (row.get(detail) is not None and row.get(role) == before.get(role))
    }
    total: Any = row.get("count")
    if not _is_number(total):
        return {STRAIGHT: total} | counts
    straight = _whole(total - sum(filter(_is_number, counts.values())))
    return ({STRAIGHT: straight} if straight else {}) | counts


def _harp_point(draft: Draft) -> Any:
    for name in harped_names(draft):
        return draft["tendons"][name]["profile"].get("harp_at")
    length = draft["member"].get("length")
    return round(USUAL_HARP_POINT * length, 2) if _is_number(length) else None


def _tendon(base: Tendon, role: str, count: Any, row: Row, harp_at: Any) -> Tendon:
    tendon = copy.deepcopy(base)
    profile = {"shape": STRAIGHT, "y": row.get("y")}
    if role == HARPED:
        heights = {"y_end": row.get("y_end"), "y_mid": row.get("y")}
        profile = {"shape": HARPED, **heights, "harp_at": harp_at}
    if role == DEBONDED:
        tendon["debond"] = AWAITED if row.get("debond") is None else row["debond"]
    paths.put(tendon, ("count",), count)
    paths.put(tendon, (_CUT.key,), row.get(_CUT.key))
    return tendon | {"profile": {key: v for key, v in profile.items() if v is not None}}


def _written(
    draft: Draft, row: Row, number: int, common: Tendon, taken: set[str]
) -> Iterator[tuple[str, Tendon]]:
    """The row's tendons. Those that it had keep their names, order and other values."""
    old, names = draft.get("tendons", {}), row.get(ORIGINAL) or {}
    counts = _counts(row, _row_of(names, old) if names else {})
    hidden = {key: old[n][key] for n in names.values() for key in _OF_THE_ROW if key in old[n]}
    measured = {reading.get("tendon") for reading in draft.get("measurements", [])}
    to_hand_on = [name for role, name in names.items() if role not in counts and name in measured]
    for role in (role for role in names | counts if role in counts):
        wanted = f"row {number}" if role == STRAIGHT else f"row {number} {role}"
        name = names.get(role) or (to_hand_on.pop() if to_hand_on else unused_name(wanted, taken))
        base = old[name] if role in names else common | hidden
        yield name, _tendon(base, role, counts[role], row, _harp_point(draft))


def table(draft: Draft, if_none: Tendon | None = None) -> Table:
    """`if_none` is what the rows shared before the last of them was removed."""

    def apply(draft: Draft, rows: list[Row]) -> None:
        old = draft.get("tendons", {})
        common = shared(draft) if old or not if_none else if_none
        tendons: dict[str, Tendon] = {}
        for number, row in enumerate(rows, 1):
            tendons |= _written(draft, row, number, common, {*old, *tendons})
        paths.put(draft, ("tendons",), tendons or None)

    level = draft["member"]["kind"] == "section" and not any(
        _role(tendon) != STRAIGHT for tendon in draft.get("tendons", {}).values()
    )
    may_cut = draft["member"]["kind"] == "beam" or any(
        row[_CUT.key] is not None for row in read(draft)
    )
    columns = (COLUMNS[:2] if level else COLUMNS) + (_CUT,) * may_cut
    return Table("strands", columns, read, apply)


def unfinished(row: Row) -> str | None:
    """What the row still needs, in its own terms and not those of its tendons."""
    special = sum(filter(_is_number, (row[HARPED], row[DEBONDED])))
    needs = {
        "give its number of strands": row["count"] is None,
        "give its height": row["y"] is None,
        "it has more harped and debonded strands than strands": (
            _is_number(row["count"]) and 0 <= row["count"] < special
        ),
        "say how many are harped": HARPED in row[ORIGINAL] and row[HARPED] is None,
        "give the harped strands' height at the ends": row[HARPED] and row["y_end"] is None,
        "say how many are debonded": DEBONDED in row[ORIGINAL] and row[DEBONDED] is None,
        "give the debonded length": row[DEBONDED] and row["debond"] is None,
    }
    return next((words for words, lacking in needs.items() if lacking), None)


def unfinished_at(draft: Draft, path: paths.Path) -> str | None:
    """The same, of the row that holds a place in the draft, if a row does."""
    if path[:1] != ("tendons",) or obstacle(draft):
        return None
    for number, row in enumerate(read(draft), 1):
        if path[1:2] in [(name,) for name in row[ORIGINAL].values()] and (words := unfinished(row)):
            return f"Strands, row {number}: {words}"
    return None
