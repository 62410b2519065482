from prestress_core import CrackHistory
from prestress_core.methods.registry import METHODS
from prestress_ui import shell
from prestress_ui.files import comments_view
from prestress_ui.report.subjects import FIGURE, LOSS
from prestress_ui.results import (
    camber_view,
    cracks_view,
    forces_view,
    losses_view,
    steel_view,
    stresses_view,
)
from prestress_ui.results.common_view import instant_of
from prestress_ui.widgets import alerts, controls, display, show

session = shell.guard()
shell.title()
with show.row("bottom"):
    method = controls.method()
    controls.day()
    controls.position("widest crack" if cracks_view.is_shown(session) else "")
    controls.just_before()
    linear = controls.linear_time()

member = controls.viewed_member(with_day=True)
result = display.result_of(member, method)
alerts.cautions(result.findings)
now = instant_of(result, session.view.day, session.view.before, linear)
has_tendons, has_length = result.gives("loss"), member.stations.kind != "section"
tabs = {
    cracks_view.TAB: (cracks_view.cracks_tab, CrackHistory.of(result) is not None),
    "Losses": (losses_view.losses, has_tendons),
    "Stresses": (stresses_view.concrete_stresses, True),
    "Camber": (camber_view.camber, has_length),
    "Forces": (forces_view.moments_and_reactions, has_length),
    "Along the tendons": (steel_view.along_tendons, has_tendons and has_length),
    "Relaxation": (steel_view.relaxation, has_tendons),
}
draw, _ = tabs[controls.tabs([title for title, (_, applies) in tabs.items() if applies])]
draw(now)
comments_view.threads(session, (FIGURE, LOSS))
about = METHODS[method]
show.caption(f"{about.source}. {about.summary} {about.unconfirmed}")
alerts.notes(result.findings)
