"""The Forces tab: moment, shear, deflected shape and reactions through the member's life."""

import math
from contextlib import nullcontext
from dataclasses import replace
from functools import partial

from prestress_core import CrackHistory, InputError, Project, Result
from prestress_core.analysis import Analysis
from prestress_core.history.quantities import QUANTITIES
from prestress_core.results.forces import reaction_key
from prestress_core.results.places import shear_place
from prestress_ui.results import forces
from prestress_ui.results.common_view import figure_cards
from prestress_ui.results.headlines import Figure
from prestress_ui.results.instant import Instant
from prestress_ui.results.life import Life, life_of, on_one_axis
from prestress_ui.session import state
from prestress_ui.text.markup import markdown
from prestress_ui.widgets import binding, display, inputs, show, stage

ALONG = "Along the member"
_MARKS = (
    "A triangle is a bearing, an open one a prop, a square a fixed support, and a ring an open "
    "joint. The upright dotted line is the chosen section. The slider moves only this chart."
)
_AT_THE_SECTION = {"moment": "Moment", "moment_prestress": "Secondary moment", "shear": "Shear"}


def _adopt(made_for: Project, result: Result, life: Life, frame: str) -> None:
    session, rows = state.current(), {str(index): row for index, row in enumerate(life.rows)}
    if session.project != made_for or frame not in rows:
        raise InputError("Not applied", "the project changed; set the slider again")
    day = float(result.days[rows[frame]])
    exact = day in (*result.member.key_days, *(stage.day for stage in result.member.stages))
    session.view.day = day if exact else float(f"{day:.7g}")
    session.view.before = forces.is_before(result, rows[frame])


def along_the_member(now: Instant, cracks: CrackHistory | None = None) -> None:
    """The chart that the life slider moves."""
    result, member = now.result, now.result.member
    analysis = Analysis.of(member, result.method)
    what = "life", now.row, cracks.station if cracks else None
    life = analysis.remember(what, lambda: life_of(result, now.row, cracks))
    adopt = partial(_adopt, member.project, result, life)
    with show.styled("life"):
        stage.life_slider(f"life {life.chart['layout']['meta']}", life.data, adopt)
        display.chart(life.chart, ALONG, numbers=False)


def _diagrams(now: Instant) -> None:
    result = now.result
    along_the_member(now)
    shape = (
        "Deflection is from the line of the unbent member."
        if result.gives("deflection")
        else "This method gives no deflected shape, and has values on a few days only."
    )
    show.caption(f"{forces.SIGNS} {shape} {_MARKS}")
    display.numbers_behind(lambda: on_one_axis(result, now.row), ALONG)


def _cards(now: Instant, name: str, wanted: list[tuple[str, str, str, str | None]]) -> None:
    """Each of `wanted` is a line of the calculation, a label, a quantity and an item."""
    result, note = now.result, f"{now.label}."
    figures = [
        Figure(line, label, value, QUANTITIES[quantity].dimension, result.units, note)
        for line, label, quantity, item in wanted
        if result.gives(quantity) and math.isfinite(value := now.value(quantity, item=item))
    ]
    if figures:
        figure_cards(figures, partial(setattr, state.current().view, "line"), name=name)
        show.caption(f"{note} Click a figure for its calculation.")
    else:
        show.info(f"{now.label}: no concrete acts here yet.")


def _moments(now: Instant) -> None:
    result, member = now.result, now.result.member
    show.subheader(f"Forces {shear_place(member, member.focus)}")
    _cards(now, "section", [(q, label, q, None) for q, label in _AT_THE_SECTION.items()])
    for title, station in reversed(forces.moment_sections(result).items()):
        show.text(markdown("**{}**", title))
        box: show.Box | None = nullcontext()
        if result.history.continuous:  # a code's few days make no curve
            display.chart(forces.moment_history(result, station, now.linear), title, numbers=False)
            is_open = binding.opened_in("days", title)
            box = inputs.expander("Its values, day by day", is_open, compact=True)
        if box:
            with box:
                display.table(forces.moments_table(result, station, now.row))
    show.caption(forces.causes_note(result))


def _reactions(now: Instant) -> None:
    result = now.result
    show.subheader("Reactions")
    names = forces.supports_in_order(result)
    _cards(now, "reactions", [(reaction_key(n), f"Reaction of {n}", "reaction", n) for n in names])
    if result.history.continuous:
        display.chart(forces.reactions_history(result, now.linear), "Reactions")
    display.table(forces.reactions_table(result, now.row))
    show.caption("Upward is positive. A dash: that support is not there.")


def moments_and_reactions(now: Instant) -> None:
    now = replace(now, result=forces.with_all_its_days(now.result))
    _diagrams(now)
    _moments(now)
    _reactions(now)
