"""The inputs of a concrete part, of a tendon, and of a cantilever's casting cycle."""

from typing import Any

from pydantic import ValidationError

from prestress_core import InputError, Project
from prestress_core.base.errors import Problem, raise_problems
from prestress_core.base.fields import keys_in
from prestress_core.project import paths
from prestress_core.project.changes import Changes
from prestress_core.project.edits.new_items import starting_cycle
from prestress_core.project.edits.tendons import TENDON_KINDS, switch_bond, switch_tendon
from prestress_core.project.edits.values import as_whole
from prestress_core.project.items import (
    AMOUNT,
    AREA_LOSS,
    AS_FOUND,
    BOND,
    EXTENT,
    KNOWN_PRESTRESS,
    Part,
)
from prestress_core.project.messages import problems_of
from prestress_core.studies.cantilever import CastingCycle, lay_out
from prestress_ui.grids import tables
from prestress_ui.importing.view import importer
from prestress_ui.inputs import girder
from prestress_ui.session import state
from prestress_ui.text.writing import with_unit
from prestress_ui.widgets import controls, forms, grids, inputs, items, show
from prestress_ui.widgets.binding import Bound, require_frame

_IN_VIEW = {
    "pretensioned": {"stressed_day": "Tensioned", "transfer_day": "Released", "debond": "Debonded"},
    "post-tensioned": dict.fromkeys(
        ("friction", "wobble", "anchor_set", "stressed_day", "jacking"), ""
    ),
}


def shape(session: state.Session, name: str, imports: bool = True) -> None:
    """An outline's importer is always offered; with `imports`, also for any other shape."""
    path, field = ("parts", name, "shape"), Part.model_fields["shape"]
    kind = paths.get(session.draft, (*path, "kind"))
    menu, *beside = show.columns([6, 7, 5] if kind == "standard" else 2)
    with menu:
        shapes = paths.tables_of(Part, "shape")
        forms.kind(path, shapes, "Shape", field.description, "Outline, point by point")
    if kind == "standard":
        girder.menus(session, name, beside)
        with show.styled("family of girders"):
            girder.picture(session, name)
    elif kind:
        forms.fields(path, skip=("base",))
    else:
        grids.grid(tables.outline(name))
    if imports or not kind:
        importer(tables.outline(name), f"outline {name}")


def concrete_parts(session: state.Session) -> None:
    if (name := items.pick("parts", "part")) is None:
        return
    path = ("parts", name)
    shape(session, name)
    with show.expander("Concrete, extent and drying"):
        forms.fields(path, group="")
        if session.draft["member"]["kind"] != "section":
            forms.fields(path, group=EXTENT)
        if "shape" in session.draft["parts"][name]:
            forms.fields((*path, "shape"), ("base",))


def _bond(session: state.Session, name: str) -> None:
    path, given = ("tendons", name), session.draft["tendons"][name]

    def rebond(bonded: bool) -> Changes:
        return forms.noting(path, switch_bond(session.draft, name, bonded))

    bond, grouted, cut = show.columns(3)
    with bond:
        bound = forms.in_draft((*path, "bonded"), given.get("bonded") is not False, rebond)
        hint = (
            "An unbonded tendon slides for ever, and may lie outside the concrete. A grouted one "
            "slides until its day of grouting."
        )
        inputs.select("Bond", {True: "Grouted", False: "Unbonded, or external"}, bound, hint)
        forms.problems_at((*path, "bonded"))
    with grouted:
        if bound.value or "grouted_day" in given:
            forms.fields(path, ("grouted_day",), across=1)
    with cut:
        forms.fields(path, skip=("bonded", "grouted_day"), across=1, group=BOND)


def _profile(session: state.Session, name: str) -> None:
    forms.nested(("tendons", name, "profile"))
    shape = paths.get(session.draft, ("tendons", name, "profile", "shape"))
    if shape == "points":
        grids.grid(tables.profile(name))
        importer(tables.profile(name), f"profile {name}")
    elif shape == "parabolas":
        show.caption(
            "List the ends and the high and low points. Between two points the curve reverses at "
            "an inflection, and is level at both. With none, an end slopes and a high point is a "
            "kink."
        )
        grids.grid(tables.points_table(name), about="parabolas")
        grids.grid(tables.inflections_table(name))
        importer(tables.profile(name), f"profile {name}")


def tendon(session: state.Session) -> None:
    if (name := items.pick("tendons", "tendon")) is None:
        return
    path, kind = ("tendons", name), session.draft["tendons"][name]["kind"]

    def switch(kind: str) -> Changes:
        return forms.noting(path, switch_tendon(session.project, session.draft, name, kind))

    with show.styled("kind of tendon"):
        hint = "Strands released onto the concrete, or a tendon jacked against it."
        forms.kind(path, paths.tables_of(Project, "tendons"), "Kind", hint, switch=switch)
        forms.notes_at(path)
    forms.fields(path, _IN_VIEW[kind], across=3)
    with show.styled("bond"):
        if kind == "post-tensioned":
            _bond(session, name)
        else:
            forms.fields(path, across=3, group=BOND)
    forms.fields(path, group=AMOUNT)
    _profile(session, name)
    with show.expander("Steel, extent and more"):
        table = TENDON_KINDS[kind]
        shown = (*_IN_VIEW[kind], *keys_in(table, AMOUNT), *keys_in(table, BOND), *AS_FOUND)
        forms.fields(path, skip=shown)
    with show.expander("Existing beam: known prestress and lost area"):
        forms.fields(path, group=KNOWN_PRESTRESS, across=3)
        forms.fields(path, group=AREA_LOSS)


def _cycle_from(cells: dict[str, Any]) -> CastingCycle:
    values = {
        name: as_whole(cell) if paths.holds(CastingCycle, name, int) else cell
        for name, cell in cells.items()
    }
    try:
        return CastingCycle.model_validate(values)
    except ValidationError as error:
        fields = CastingCycle.model_fields
        raise_problems(
            Problem((fields[p.field].title or "") if p.field in fields else "Segments", p.message)
            for p in problems_of(error, CastingCycle, values)
        )
        raise


def cantilever_helper(session: state.Session) -> None:
    defaults = starting_cycle(session.project)
    show.caption(
        "Equal segments with the first part's section. This replaces the parts, tendons, bars, "
        "supports, joints, loads and measurements; Undo brings them back."
    )
    fields, frame, columns = CastingCycle.model_fields, session.frame, show.columns(2)

    def bound(name: str) -> Bound[Any]:
        dimension = paths.dimension_of(fields[name])
        return controls.number(session, f"cycle.{name}", defaults[name], dimension)

    def cycle() -> CastingCycle:
        """Read the boxes afresh, as a click may bring an edit with it."""
        return _cycle_from({name: bound(name).value for name in defaults})

    def lay_out_segments() -> None:
        require_frame(session, frame)
        session.open(lambda: lay_out(session.project, cycle()), "the new cantilever")

    try:
        cycle()
        problems = {}
    except InputError as error:
        problems = {problem.field: problem.message for problem in error.problems}
    for index, (name, field) in enumerate(fields.items()):
        dimension = paths.dimension_of(field)
        with columns[index % 2]:
            label = with_unit(field.title or name, dimension, session.units)
            read = forms.entry_reader((), dimension)
            inputs.amount(label, bound(name), field.description, read)
            if field.title in problems:
                show.mistake(problems[field.title])
    show.button("Lay out the segments", lay_out_segments, primary=True)
