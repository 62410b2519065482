"""The live load's deflection, uncracked and with tension stiffening."""

from functools import partial

from prestress_core import Verdict
from prestress_core.analysis import Analysis
from prestress_core.checks.loaded_member import loaded_members
from prestress_ui.tables import deflection as tables
from prestress_ui.widgets import display, show


def tab(verdict: Verdict) -> None:
    history, member, project = verdict.history, verdict.member, verdict.member.project
    if member.stations.kind == "section":
        show.info("A lone section has no length, and so no deflection.")
        return
    if not member.core.checks.has_live_load:
        show.info("Give a live load, above, to see its deflection. Results has the camber.")
        return
    spans = Analysis(project, verdict.method).remember("spans", partial(loaded_members, history))
    display.table(tables.deflection_table(history.member, spans))
    for reason in tables.why_missing(history.member, spans):
        show.warning(reason)
    show.caption(tables.deflection_note(history.member))
    if project.checks.deflection_ratio is None:
        show.caption("It has no limit until you give “Span over live-load deflection”, above.")
