"""The inputs of the Section page."""

from typing import Any

from pydantic import ValidationError

from prestress_core import InputError, Project
from prestress_core.base.errors import Problem, raise_problems
from prestress_core.base.fields import keys_in
from prestress_core.base.units import AREA, SIZE, STRESS
from prestress_core.project import paths
from prestress_core.project.edits.new_items import rounded
from prestress_core.project.edits.tendons import switch_bond, switch_tendon
from prestress_core.project.items import AMOUNT, BOND, EXTENT, Part, PostTensioned, Pretensioned
from prestress_core.project.layout import Layout
from prestress_core.project.messages import problems_of
from prestress_core.studies.cantilever import CastingCycle, lay_out
from prestress_ui.grids import tables
from prestress_ui.grids.tables import inflections_table, points_table
from prestress_ui.importing.view import importer
from prestress_ui.inputs import girder
from prestress_ui.session import state
from prestress_ui.text.writing import with_unit
from prestress_ui.widgets import (
    binding,
    compact,
    controls,
    followed,
    forms,
    grids,
    inputs,
    items,
    show,
)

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
        with compact.group("family of girders"):
            girder.picture(session, name)
    elif kind:
        forms.fields(path, skip=("base",))
    else:
        grids.grid(tables.outline(name), f"outline {name}")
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


def _tendon_kind(session: state.Session, name: str) -> None:
    """The menu; and after a switch, until the next edit, what came with it."""

    def switch(kind: str) -> dict[paths.Path, Any]:
        switched = switch_tendon(session.project, session.draft, name, kind)
        return followed.changes(session, ("tendons", name), switched)

    hint = "Strands released onto the concrete, or a tendon jacked against it."
    forms.kind(("tendons", name), paths.tables_of(Project, "tendons"), "Kind", hint, switch=switch)
    followed.note(session, ("tendons", name))


def _bond(session: state.Session, name: str) -> None:
    """Whether and when it is grouted, and when it is cut."""
    path, given = ("tendons", name), session.draft["tendons"][name]

    def rebond(bonded: bool) -> dict[paths.Path, Any]:
        return followed.changes(session, path, switch_bond(session.draft, name, bonded))

    bond, grouted, cut = show.columns(3)
    with bond:
        bound = forms.in_draft((*path, "bonded"), given.get("bonded") is not False, rebond)
        hint = "An unbonded tendon slides for ever; a grouted one, until its day of grouting."
        inputs.select("Bond", {True: "Grouted", False: "Unbonded"}, bound, hint)
        forms.problems_at((*path, "bonded"))
    with grouted:
        if bound.value or "grouted_day" in given:
            forms.fields(path, ("grouted_day",), across=1)
    with cut:
        forms.fields(path, skip=("bonded", "grouted_day"), across=1, group=BOND)


def tendon(session: state.Session) -> None:
    if (name := items.pick("tendons", "tendon")) is None:
        return
    path = ("tendons", name)
    with compact.group("kind of tendon"):
        _tendon_kind(session, name)
    in_view = _IN_VIEW[session.draft["tendons"][name]["kind"]]
    forms.fields(path, in_view, across=3)
    in_duct = session.draft["tendons"][name]["kind"] == "post-tensioned"
    with compact.group("bond"):
        if in_duct:
            _bond(session, name)
        else:
            forms.fields(path, across=3, group=BOND)
    forms.fields(path, group=AMOUNT)
    forms.nested((*path, "profile"))
    if session.draft["tendons"][name].get("profile", {}).get("shape") == "points":
        grids.grid(tables.profile(name), f"profile {name}")
        importer(tables.profile(name), f"profile {name}")
    elif session.draft["tendons"][name].get("profile", {}).get("shape") == "parabolas":
        parabolas(name)
    with show.expander("Steel, extent and more"):
        kind = PostTensioned if in_duct else Pretensioned
        forms.fields(path, skip=(*in_view, *keys_in(kind, AMOUNT), *keys_in(kind, BOND)))


def _cycle_from(cells: dict[str, Any]) -> CastingCycle:
    values = {
        name: int(cell) if paths.holds(CastingCycle, name, int) and _is_whole(cell) else cell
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


def _is_whole(cell: Any) -> bool:
    return isinstance(cell, float) and cell.is_integer()


def cantilever_helper(session: state.Session) -> None:
    project, units = session.project, session.units
    geometry = Layout.of(project.in_core_units()).geometries[0]
    strength = next(
        (steel.strength for steel in project.steels.values()), rounded(270, STRESS, units)
    )
    defaults = {
        "segments": 6,
        "segment_length": 12 if units == "us" else 4,
        "cycle_days": 7,
        "stressing_age": 3,
        "tendons_per_segment": 2,
        "area": float(f"{AREA.from_core(geometry.gross.area / 3000, units):.2g}"),
        "stress": round(0.72 * strength),
        "y": float(
            f"{SIZE.from_core(geometry.top - 0.06 * (geometry.top - geometry.bottom), units):.3g}"
        ),
    }
    show.caption(
        "Equal segments with the first part's section. This replaces the parts, tendons, bars, "
        "supports, joints, loads and measurements; Undo brings them back."
    )
    described = CastingCycle.model_fields
    dimensions = {name: paths.dimension_of(field) for name, field in described.items()}
    frame, columns = session.frame, show.columns(2)

    def cycle() -> CastingCycle:
        """Reads the boxes afresh, as a click may bring an edit with it."""
        typed = {
            n: controls.number(session, f"cycle.{n}", defaults[n], dimensions[n]) for n in defaults
        }
        return _cycle_from({name: bound.value for name, bound in typed.items()})

    def lay_out_segments() -> None:
        binding.require_frame(session, frame)
        session.open(lambda: lay_out(session.project, cycle()), "the new cantilever")

    try:
        cycle()
        problems = {}
    except InputError as error:
        problems = {problem.field: problem.message for problem in error.problems}
    for index, (name, field) in enumerate(described.items()):
        dimension = dimensions[name]
        with columns[index % 2]:
            label = with_unit(field.title or name, dimension, units)
            controls.typed_cell(
                f"cycle.{name}", label, defaults[name], field.description, dimension
            )
            if field.title in problems:
                show.mistake(problems[field.title])
    show.button("Lay out the segments", lay_out_segments, primary=True)


def parabolas(tendon: str) -> None:
    show.caption(
        "List the ends and the high and low points. Between two points the curve reverses at an "
        "inflection, and is level at both. With none, an end slopes and a high point is a kink."
    )
    grids.grid(points_table(tendon), f"profile {tendon}", about="parabolas")
    grids.grid(inflections_table(tendon), f"inflections {tendon}")
