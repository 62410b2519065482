"""The inputs of a group of bars, or of a part of structural steel."""

from functools import partial

from prestress_core.base.errors import named
from prestress_core.project import paths
from prestress_core.project.changes import Changes
from prestress_core.project.edits import new_items
from prestress_core.project.items import Bar
from prestress_ui.grids import tables
from prestress_ui.grids.items import is_structural
from prestress_ui.session import state
from prestress_ui.widgets import forms, grids, inputs, items, show

_FIRST = ("steel", "area", "y", "x", "around", "cover")  # of bars; their other fields follow


def _form_menu(session: state.Session, name: str) -> bool:
    def switch(structural: bool) -> Changes:
        return new_items.switch_bar(session.project, session.draft, name, structural)

    structural = is_structural(session.draft["bars"][name])
    bound = forms.in_draft(("bars", name, "~form"), structural, switch)
    hint = "Structural steel has a shape and a weight. It is encased in the concrete, or attached."
    return inputs.select("Form", {False: "Bars", True: "Structural steel"}, bound, hint)


def _shape_menu(session: state.Session, name: str) -> None:
    def switch(kind: str) -> Changes:
        return new_items.switch_steel_shape(session.project, session.draft, name, kind)

    hint = (
        "A new shape starts under the soffit. A plate is a rectangle, and a tube a box or a ring."
    )
    shapes = paths.tables_of(Bar, "shape")
    forms.kind(("bars", name, "shape"), shapes, "Shape", hint, "Outline, point by point", switch)


def _add_structural(session: state.Session) -> None:
    name, changes = new_items.new_item(session.project, session.draft, "bars", "steel part", None)
    plate = {"steel": changes["bars", name]["steel"]} | new_items.under_the_soffit(session.project)
    session.edit(changes | {("bars", name): plate})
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
        structural = _form_menu(session, name)
    if not structural:
        forms.fields(path, _FIRST)
        forms.fields(path, skip=(*_FIRST, "unit_weight"))
        return
    with right:
        _shape_menu(session, name)
    if has_shape := "shape" in session.draft["bars"][name]:
        forms.fields((*path, "shape"), across=3)
    else:
        grids.grid(tables.outline(name, "bars"))
    keys = ("steel", "unit_weight", "x", "start", "end")
    forms.fields(path, keys, skip=() if has_shape else ("x",), across=3)
