"""The Cracks tab: where and when a member cracks, and what follows from it over its life."""

import math
from functools import partial

from prestress_core import CrackHistory, Result
from prestress_core.analysis import Analysis, in_passing
from prestress_core.base.units import SIZE
from prestress_core.results.places import camber_noun, camber_place
from prestress_core.results.stages import stages, with_day
from prestress_core.studies.outputs import CRACK_OUTPUTS
from prestress_ui.results import cracks as about
from prestress_ui.results.common_view import figure_cards
from prestress_ui.results.forces_view import along_the_member
from prestress_ui.results.headlines import Figure
from prestress_ui.results.instant import Instant
from prestress_ui.session import state
from prestress_ui.text.markup import markdown
from prestress_ui.widgets import display, show

TAB = "Cracks"


def is_shown(session: state.Session) -> bool:
    """It is the first tab, and the controls above it say which section it takes."""
    if session.view.tab not in ("", TAB.lower()):
        return False
    outcome = in_passing(lambda: Analysis(session.project).outcome)
    return isinstance(outcome, Result) and CrackHistory.of(outcome) is not None


def _ask_for_section(cracks: CrackHistory) -> None:
    view = state.current().view
    view.line = "compressed_depth"
    view.x = cracks.x if cracks.history.member.project.member.length else None


def _figures(cracks: CrackHistory, now: Instant) -> None:
    member, units = now.result.member, now.result.units
    is_cracked = cracks.history.cracked[now.row, cracks.station].any()
    figures = [
        Figure(key, output.title(member), value, output.dimension, units, about.MEANINGS[key])
        for key, output in CRACK_OUTPUTS.items()
        if math.isfinite(value := cracks.value(key, now.day, before=now.before))
        and (is_cracked or not key.endswith("at_crack"))
    ]
    if now.result.gives("deflection") and math.isfinite(camber := now.result.camber()[now.row]):
        each = with_day(stages(member), now.day, now.before)
        stage = next(s for s in each if (s.day, s.before) == (now.day, now.before))
        line, note = (
            f"camber-{stage.key}",
            f"It is {camber_place(member)}, with the cracks. Upward is positive.",
        )
        figures.insert(-1, Figure(line, camber_noun(member), camber, SIZE, units, note))
    figure_cards(figures, partial(setattr, state.current().view, "line"), name="cracks")
    show.caption(f"{now.label}. {about.figures_basis(cracks)} Click a figure for its calculation.")


def cracks_tab(now: Instant) -> None:
    result, member = now.result, now.result.member
    cracks = CrackHistory.of(result)
    assert cracks
    show.text(markdown("**{}**", about.when_and_where(cracks)))
    _figures(cracks, now)
    if member.stations.kind != "section":
        along_the_member(now, cracks)
        show.caption(
            "Cracks are drawn under permanent loads, with heights exaggerated. Closed ones are "
            "shaded over the whole depth, and open again as soon as a load takes off their "
            "compression. The upright dotted line is the "
            "section of the figures. The slider moves only this chart."
        )
    what = ("cracks over time", cracks.station, now.linear)
    draw = partial(about.charts_over_time, cracks, now.linear)
    display.chart_pairs(Analysis.of(member, result.method).remember(what, draw))
    show.caption(about.NOTE)
    if cracks.history.cracked[now.row, cracks.station].any():
        label = "Calculation of the cracked section"
        show.link(label, "working", partial(_ask_for_section, cracks))
