"""Changing a member's kind or length, with all that has to follow."""

from typing import Any

from prestress_core import InputError, Project
from prestress_core.analysis import Analysis, in_passing, or_reason
from prestress_core.cautions.findings import named
from prestress_core.methods.registry import METHODS
from prestress_core.project import paths
from prestress_core.project.days import is_number
from prestress_core.project.edits.changes import applied
from prestress_core.project.edits.events import spent
from prestress_core.project.edits.places import LENGTH_PATH, is_length, move_place, positions
from prestress_core.project.items import Pretensioned, Settlement
from prestress_core.project.paths import Path
from prestress_core.project.scheme import built_by
from prestress_ui.data.lone_section import as_entered, item_days, to_section, to_span
from prestress_ui.data.table import Draft, Switch
from prestress_ui.text.writing import some_of

_HELD_BY = {
    "simple": "A simple span has a bearing at each end.",
    "cantilever": "A cantilever is fixed at x = 0, so it needs its tendons near the top.",
    "section": "A lone section has no supports.",
}
_ALONG = {
    "harp_at": "harp points",
    "debond": "debonded lengths",
    "points": "tendon points",
    "inflections": "tendon points",
    "measurements": "readings",
}


def _supports(project: Project, kind: str, length: float | None) -> Switch:
    if kind == "beam" and project.member.kind == "cantilever":
        root = {"root": {"at": 0.0, "kind": "fixed"}}
        return Switch({("supports",): root}, ["Its root is now a fixed support."])
    if kind == "beam":
        ends = {"left": {"at": 0.0}, "right": {"at": length}}
        said = "It has a bearing at each end. Move them, or add more."
        return Switch({("supports",): ends}, [said])
    switch = Switch({("supports",): None, ("joints",): None}, [_HELD_BY[kind]])
    gone = {"support": list(project.supports), "joint": list(project.joints)}
    if kind != "section":  # which keeps their moments
        gone["settlement"] = [n for n, own in project.loads.items() if isinstance(own, Settlement)]
        switch.changes |= {("loads", name): None for name in gone["settlement"]}
    if lists := [named(noun, names) for noun, names in gone.items() if names]:
        switch.said.append(f"Removed: {'; '.join(lists)}.")
    return switch


def _on_falsework(project: Project, kind: str) -> Switch:
    """A simple span cannot stand until it is whole, nor a cantilever until it reaches its root."""
    length = project.member.length or 0.0

    def stands(day: float) -> bool:
        (start, end), *others = built_by(project, day)
        return not others and start < 1e-6 and (kind == "cantilever" or end > length - 1e-6)

    days = sorted({part.active_day for part in project.parts.values()})
    if all(map(stands, days)):
        return Switch({})
    first = next(day for i, day in enumerate(days) if all(map(stands, days[i:])))
    switch = Switch(
        {}, [f"It is built on falsework: nothing acts or is stressed before day {first:g}."]
    )
    tie = as_entered(project, first)
    for path, day in item_days(project).items():
        table, name, key = path
        item = getattr(project, str(table))[name]
        on_the_bed = key == "stressed_day" and isinstance(item, Pretensioned)
        if key == "cut_day" and day <= first:
            switch.changes[table, name] = None
            switch.said.append(f"Tendon {name!r} would be cut by then, so it is removed.")
        elif day < first and key != "cast_day" and not on_the_bed:
            switch.changes[path] = {"days": first} if is_number(tie) else tie
    return switch


def _readings(project: Project, is_rebuilt: bool) -> Switch:
    """Only a beam has readings of moment and reaction."""
    given = project.draft().get("measurements", [])
    kept = [r for r in given if not is_rebuilt and r["kind"] not in ("moment", "reaction")]
    if kept == given:
        return Switch({})
    said = f"Removed {len(given) - len(kept)} of the readings, which were for another member."
    return Switch({("measurements",): kept or None}, [said])


def _method(content: Draft) -> Switch:
    try:
        project = Project.from_dict(content)
        outcome = in_passing(lambda: Analysis(project).outcome)
    except InputError:
        return Switch({})  # the pages say why they have no result
    if not isinstance(outcome, str) or project.analysis.method == "ghali":
        return Switch({})
    old, new = METHODS[project.analysis.method].label, METHODS["ghali"].label
    said = f"{old} does not apply to it, so the design method is now {new}."
    return Switch({("analysis", "method"): None}, [said])


def become(project: Project, content: Draft, said: list[str]) -> Switch:
    """To this content, which must be valid, with a design method that applies to it."""
    Project.from_dict(content)
    old, method = project.draft(), _method(content)
    tables = (table for table in old | content if old.get(table) != content.get(table))
    changes: dict[Path, Any] = {(table,): content.get(table) for table in tables}
    return Switch(changes | method.changes, said + method.said)


def _switch(project: Project, kind: str, typed: Any) -> Switch:
    """A lone section may have had its length typed first."""
    old = project.member.kind
    if kind == "section":
        body = to_section(project)
    elif old == "section":
        body = to_span(project, kind, typed if is_length(typed) else None)
    else:
        body = Switch({}) if kind == "beam" else _on_falsework(project, kind)
    supports = _supports(project, kind, body.changes.get(LENGTH_PATH, project.member.length))
    readings = _readings(project, is_rebuilt=bool(body.changes))
    changes: dict[Path, Any] = {("member", "kind"): kind}
    changes |= body.changes | supports.changes | readings.changes
    changes |= spent(project.draft(), applied(project.draft(), changes))
    method = _method(applied(project.draft(), changes))
    said = [*supports.said, *body.said, *readings.said, *method.said]
    return Switch(changes | method.changes, said)


def switch_member(project: Project, draft: Draft, kind: str) -> Switch:
    """It follows from the last valid project, and takes the place of a switch that is held."""
    if kind == draft["member"]["kind"]:
        return Switch({})
    typed, content = paths.get(draft, LENGTH_PATH), project.draft()
    switch: Switch | str | None = Switch({})
    if kind != project.member.kind:
        switch = in_passing(lambda: or_reason(lambda: _switch(project, kind, typed)))
    if not isinstance(switch, Switch):
        remedy = "its moments could not be found; check its values, or use fewer steps and stations"
        raise InputError("Not applied", remedy)
    if draft["member"]["kind"] != project.member.kind:
        content = applied(content, switch.changes)
        return Switch({(table,): content.get(table) for table in draft | content}, switch.said)
    changes = resize(project, draft, project.member.length).changes | switch.changes
    kept = {p: new for p, new in changes.items() if len(p) < 3 or paths.get(draft, p[:2])}
    return Switch(kept, switch.said)


def resize(project: Project, draft: Draft, length: Any) -> Switch:
    """Positions follow from the last valid project. One that is held stays as it was typed."""
    content = project.draft()
    before, after = (
        applied(content, move_place(content, LENGTH_PATH, value))
        for value in (paths.get(draft, LENGTH_PATH), length)
    )
    moved = {
        path: paths.get(after, path)
        for path in positions(content)
        if paths.get(draft, path) == paths.get(before, path) != paths.get(after, path)
    }
    nouns = [_ALONG.get(str(path[-1])) or _ALONG.get(str(path[0]), str(path[0])) for path in moved]
    said = f"Moved in proportion to the length: {some_of(list(dict.fromkeys(nouns)), len(nouns))}."
    is_stretched = moved and any(paths.get(content, path) != x for path, x in moved.items())
    return Switch({LENGTH_PATH: length} | moved, [said] if is_stretched else [])
