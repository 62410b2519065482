"""The overlay of every method's loss, with its sliders: on Compare methods and on the projector."""

from functools import partial

from prestress_core import InputError, Result
from prestress_core.analysis import Analysis, remember
from prestress_core.member.member import Member, count_cells
from prestress_ui.compare import charts, sliders
from prestress_ui.compare.frames import frames_of, key_of
from prestress_ui.compare.sliders import MOST_SLIDERS, Plan
from prestress_ui.compare.stops import stops_of
from prestress_ui.plotting import Sketch, digest, enlarged, marked_frames
from prestress_ui.session.state import Session
from prestress_ui.text.table import place_of
from prestress_ui.widgets import display, inputs, show, stage
from prestress_ui.widgets.binding import Bound

NAME = "Loss by each method"
NOT_ALIKE = (
    "Each source counts different things in its total, so these curves are not like for like."
)


def _chosen(session: Session) -> list[str]:
    return sliders.chosen(session.project, session.view.sliders)[0]


def _add(session: Session, name: str) -> None:
    session.view.sliders = ",".join(list(dict.fromkeys([*_chosen(session), name]))[:MOST_SLIDERS])


def _remove(session: Session, name: str) -> None:
    session.view.sliders = ",".join(other for other in _chosen(session) if other != name)


def _forces(session: Session) -> dict[str, str]:
    if session.project.member.kind != "beam" or not session.project.tendons:
        return {}
    return charts.overlay_forces(Analysis(session.project, x=session.view.x).member)


def shown(session: Session) -> str:
    """The key of the chosen moment or reaction, or else the chosen meaning of loss."""
    view = session.view
    return view.force if view.force in _forces(session) else view.meaning


def _quantity_menu(session: Session) -> None:
    view, options = session.view, {"": "Loss"} | _forces(session)
    if view.force not in options:
        view.force = ""
    if len(options) > 1:
        with show.popover(options[view.force], "overlay quantity", "show_chart"):
            bound = Bound("view force", view.force, partial(setattr, view, "force"))
            hint = "A sagging moment and an upward reaction are positive."
            inputs.select("The chart shows", options, bound, hint)


def slider_buttons(session: Session) -> None:
    """Draw the menu of quantities, a button for each usual slider, and a menu of the others."""
    _quantity_menu(session)
    chosen = _chosen(session)
    if len(chosen) == MOST_SLIDERS or not session.project.tendons:
        return
    show.text("Add a slider:")
    for path, label in sliders.usual_labels(session.project).items():
        if (name := sliders.name_of(path)) not in chosen:
            show.button(label, partial(_add, session, name), about=name)
    if box := inputs.popover("Other", f"slider after {chosen}", ""):
        offered = sliders.offered(session.project)
        with box:
            inputs.select(
                "Input to slide",
                {name: item.label for name, item in offered.items() if name not in chosen},
                Bound("new slider", "", partial(_add, session)),
                f"Any number of the project. Up to {MOST_SLIDERS} sliders stand together.",
                placeholder="Type to search",
            )


def _plan(session: Session, member: Member) -> Plan | None:
    """Plan the sliders that the address asks for, and say why any of them cannot be had."""
    names, left_out = sliders.chosen(session.project, session.view.sliders)
    if left_out:
        show.caption(
            f"A slider was left out: the project lacks its input, or {MOST_SLIDERS} came before it."
        )
        session.view.sliders = ",".join(names)
    if not names:
        return None
    items = [sliders.offered(session.project)[name] for name in names]
    cells = count_cells(member.core, member.stations, member.steps, member.parts)
    if (plan := sliders.plan_for(session.project, items, cells)) is None:
        show.warning(
            "This member is too large to compute ahead for that slider. Use fewer stations or "
            "time steps under Method settings, or sweep the input under What if."
        )
        _remove(session, names[-1])
        return _plan(session, member)
    return plan


def _prepared(
    session: Session, member: Member, plan: Plan, methods: list[str], large: bool
) -> tuple[Sketch, bytes]:
    """The chart at the project's values, and all that the browser needs to move it."""
    project, view = session.project, session.view
    stops = stops_of(project, plan, methods, view.x)
    frames = frames_of(member, plan, stops, shown(session), view.linear)
    data = {
        "project": digest(project.fingerprint()),
        "sliders": frames.sliders,
        "frames": frames.frames,
        "together": plan.together,
        "thinned": plan.thinned,
        "large": large,
    }
    chart, data = (enlarged(frames.chart), enlarged(data)) if large else (frames.chart, data)
    return chart, marked_frames(chart, data)


def _adopt(session: Session, plan: Plan, made_for: str, key: str) -> None:
    places = {key_of(place): place for place in plan.places}
    if session.project.fingerprint() != made_for or key not in places:
        raise InputError("Not applied", "the project changed; set the sliders again")
    session.edit(plan.changes(session.project, places[key]))


def has_curves(member: Member, results: dict[str, Result]) -> bool:
    """Whether there is a loss to draw. If there is none, the page says why."""
    if not len(member.tendons):
        show.info("This member has no tendons, and so no loss to compare.")
    elif not results:
        show.info("Choose at least one method that applies to this member.")
    return bool(results and len(member.tendons))


def chart(
    session: Session,
    member: Member,
    methods: list[str],
    results: dict[str, Result],
    large: bool = False,
) -> None:
    """Without a slider, nothing is computed but the project's own `results`."""
    view, project = session.view, session.project
    if shown(session) == view.meaning and not member.tendons.present[member.focus].any():
        show.info(f"There is no tendon {place_of(member)}, and so no loss. Choose another section.")
    if (plan := _plan(session, member)) is None:
        drawn = charts.loss_sketch(results, shown(session), view.linear)
        display.chart(enlarged(drawn) if large else drawn, NAME, numbers=False)
        return
    what = ("frames", plan, tuple(methods), view.x, shown(session), view.linear, large)
    prepare = partial(_prepared, session, member, plan, methods, large)
    drawn, data = remember(project, what, prepare)
    display.chart(drawn, NAME, numbers=False)
    actions = {
        "adopt": partial(_adopt, session, plan, project.fingerprint()),
        "remove": partial(_remove, session),
    }
    stage.sliders(f"sliders {drawn['layout']['meta']}", data, actions)
