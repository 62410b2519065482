"""The inputs of a group of bars, or of a part of structural steel."""

from functools import partial
from typing import Any

from prestress_core import Project
from prestress_core.base.errors import named
from prestress_core.base.units import AREA, SIZE
from prestress_core.project import paths
from prestress_core.project.changes import Changes
from prestress_core.project.edits.new_items import new_item, rounded
from prestress_core.project.items import Bar
from prestress_core.project.layout import Layout
from prestress_core.project.structural_steel import geometry_of
from prestress_ui.grids import tables
from prestress_ui.grids.items import is_structural
from prestress_ui.session import state
from prestress_ui.widgets import forms, grids, inputs, items, show

_KEPT = ("steel", "start", "end")
_FIRST = ("steel", "area", "y", "x", "around", "cover")  # of bars; their other fields follow
_FLANGED: dict[str, float] = {"width": 8, "depth": 12, "flange_thickness": 0.5, "web_width": 0.375}
# In inches
_STARTING: dict[str, dict[str, float]] = {
    "rectangle": {"width": 12, "depth": 0.5},
    "i": _FLANGED | {"bottom_width": 8, "bottom_thickness": 0.5},
    "tee": _FLANGED,
    "box": _FLANGED | {"bottom_thickness": 0.5},
    "ring": {"diameter": 12, "wall": 0.5},
    "circle": {"diameter": 4},
}


def _lowest(project: Project) -> tuple[float, float, float]:
    """In its units: the middle of a face of the soffit, the soffit's level, and the depth there."""
    geometry = min(Layout.of(project.in_core_units()).geometries, key=lambda g: g.bottom)
    depth = geometry.top - geometry.bottom
    faces = geometry.spans_at(geometry.bottom + 1e-6 * depth) or [(geometry.gross.x,) * 2]
    x, y, deep = (
        SIZE.from_core(v, project.units) for v in (sum(faces[0]) / 2, geometry.bottom, depth)
    )
    return round(x, 2), round(y, 4), deep


def _under_the_soffit(project: Project, kind: str) -> dict[str, Any]:
    """Where a new shape fits, whatever the concrete's outline."""
    sizes = {key: rounded(size, SIZE, project.units) for key, size in _STARTING[kind].items()}
    x, soffit, _ = _lowest(project)
    base = round(soffit - (sizes.get("depth") or sizes["diameter"]), 4)
    return {"x": x, "shape": {"kind": kind, **sizes, "base": base}}


def _as_outline(project: Project, name: str) -> dict[str, Any]:
    core = project.in_core_units()
    if name not in core.bars or not core.bars[name].is_structural:
        return {"outline": []}
    geometry = geometry_of(core.bars[name], Layout.of(core))
    outline, *holes = (
        SIZE.from_core(ring, project.units).round(4).tolist()
        for ring in (geometry.outline, *geometry.holes)
    )
    return {"outline": outline} | ({"holes": holes} if holes else {})


def _replaced(session: state.Session, name: str, new: dict[str, Any], *also: str) -> Changes:
    old = session.draft["bars"][name]
    return {("bars", name): {key: old[key] for key in (*_KEPT, *also) if key in old} | new}


def _form(session: state.Session, name: str) -> bool:
    """Whether it is structural steel."""

    def switch(structural: bool) -> Changes:
        project = session.project
        if structural:
            return _replaced(session, name, _under_the_soffit(project, "rectangle"))
        _, soffit, depth = _lowest(project)
        bars = {"area": rounded(1.0, AREA, project.units), "y": round(soffit + 0.1 * depth, 1)}
        return _replaced(session, name, bars)

    structural = is_structural(session.draft["bars"][name])
    bound = forms.in_draft(("bars", name, "~form"), structural, switch)
    hint = "Structural steel has a shape and a weight. It is encased in the concrete, or attached."
    return inputs.select("Form", {False: "Bars", True: "Structural steel"}, bound, hint)


def _shape_menu(session: state.Session, name: str) -> None:
    def switch(kind: str) -> Changes:
        project = session.project
        new = _under_the_soffit(project, kind) if kind in _STARTING else _as_outline(project, name)
        return _replaced(session, name, new, "unit_weight")

    hint = (
        "A new shape starts under the soffit. A plate is a rectangle, and a tube a box or a ring."
    )
    shapes = paths.tables_of(Bar, "shape")
    forms.kind(("bars", name, "shape"), shapes, "Shape", hint, "Outline, point by point", switch)


def _add_structural(session: state.Session) -> None:
    name, changes = new_item(session.project, session.draft, "bars", "steel part", None)
    steel = {"steel": changes["bars", name]["steel"]}
    session.edit(
        changes | {("bars", name): steel | _under_the_soffit(session.project, "rectangle")}
    )
    session.picked["bars"] = name


def not_in_the_table(session: state.Session) -> None:
    if names := [name for name, bar in session.draft.get("bars", {}).items() if is_structural(bar)]:
        show.caption(
            f"Structural steel has no row here: choose {named('bar', names)} above to edit it."
        )


def bar(session: state.Session) -> None:
    hint = "A plate, tube or rolled shape. It starts as a plate under the soffit."
    add = partial(_add_structural, session)
    offer = partial(show.button, "Add structural steel", add, hint=hint, icon="add")
    if (name := items.pick("bars", "bar", offer)) is None:
        return
    path = ("bars", name)
    left, right = show.columns(2)
    with left:
        structural = _form(session, name)
    if not structural:
        forms.fields(path, _FIRST)
        forms.fields(path, skip=(*_FIRST, "unit_weight"))
        return
    with right:
        _shape_menu(session, name)
    if has_shape := "shape" in session.draft["bars"][name]:
        forms.fields((*path, "shape"), across=3)
    else:
        grids.grid(tables.outline(name, "bars"), f"steel outline {name}")
    keys = ("steel", "unit_weight", "x", "start", "end")
    forms.fields(path, keys, skip=() if has_shape else ("x",), across=3)
