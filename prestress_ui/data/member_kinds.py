"""Changing a member's kind or length, with the supports that have to follow."""

from typing import Any

from prestress_core import Project
from prestress_core.base.units import LENGTH
from prestress_core.project import paths
from prestress_core.project.edits.places import LENGTH_PATH, move_place
from prestress_ui.data.item_tables import is_settlement
from prestress_ui.data.table import Draft, Switch
from prestress_ui.text.writing import some_of

_LIVE_MOMENT = ("checks", "live_moment")
_HELD_BY = {
    "simple": "A simple span has a bearing at each end.",
    "cantilever": "A cantilever is fixed at its root.",
    "section": "A lone section has no supports.",
}


def _of_a_beam(content: Draft) -> dict[str, dict[str, Any]]:
    """By table, the items that no other kind of member can have."""
    loads = {name: load for name, load in content.get("loads", {}).items() if is_settlement(load)}
    return {table: content.get(table, {}) for table in ("supports", "joints")} | {"loads": loads}


def _to_beam(project: Project, length: Any) -> Switch:
    """It stands as the last valid project did."""
    if project.member.kind == "beam":  # the switch away from it was never applied
        kept = _of_a_beam(project.draft())
        return Switch({(table, n): item for table in kept for n, item in kept[table].items()})
    if project.member.kind == "cantilever":
        root = {"root": {"at": 0.0, "kind": "fixed"}}
        return Switch({("supports",): root}, ["Its root is now a fixed support."])
    far = {"at": length} if isinstance(length, (int, float)) else {}
    ends = {"left": {"at": 0.0}, "right": far}
    return Switch({("supports",): ends}, ["It has a bearing at each end. Move them, or add more."])


def _from_beam(draft: Draft, kind: str) -> Switch:
    gone = _of_a_beam(draft)
    nouns = {"supports": "support", "joints": "joint", "loads": "settlement"}
    lists = [
        f"{noun}{'s' * (len(gone[table]) > 1)} {some_of([repr(name) for name in gone[table]], 4)}"
        for table, noun in nouns.items()
        if gone[table]
    ]
    said = [f"{_HELD_BY[kind]} Removed: {'; '.join(lists)}. Undo brings them back."]
    return Switch({(table, n): None for table in gone for n in gone[table]}, said if lists else [])


def switch_member(project: Project, draft: Draft, kind: str) -> Switch:
    length = None if kind == "section" else draft["member"].get("length", project.member.length)
    if kind == draft["member"]["kind"]:
        return Switch({})
    switch = _to_beam(project, length) if kind == "beam" else _from_beam(draft, kind)
    switch.changes |= {("member", "kind"): kind, LENGTH_PATH: length}
    if kind != "section" and paths.get(draft, _LIVE_MOMENT):
        switch.changes[_LIVE_MOMENT] = None
        switch.said.append("The live moment is removed: give live loads or a vehicle instead.")
    elif kind == "section" and project.checks.live_moment:  # the switch away was never applied
        switch.changes[_LIVE_MOMENT] = project.checks.live_moment
    return switch


def resize(project: Project, draft: Draft, length: Any) -> Switch:
    """While a length is held, the last valid project says which supports are at the end."""
    if not isinstance(length, (int, float)):
        return Switch({LENGTH_PATH: length})
    is_held = project.supports and paths.get(draft, LENGTH_PATH) != project.member.length
    changes = move_place(project.draft() if is_held else draft, LENGTH_PATH, length)
    changes = {path: x for path, x in changes.items() if paths.get(draft, path[:-1]) is not None}
    unit = LENGTH.label(project.units)
    moved = [f"{path[1]!r} to {x:.7g} {unit}" for path, x in changes.items() if path[-1] == "at"]
    moved += [f"the parabolas of {path[1]!r}" for path in changes if path[-1] == "profile"]
    return Switch(dict(changes), [f"Moved with the end: {some_of(moved, 4)}."] if moved else [])
