from contextlib import nullcontext

from prestress_core.analysis import Analysis
from prestress_core.project.precast import pieces
from prestress_ui import shell
from prestress_ui.checks import (
    deflection_view,
    envelopes_view,
    gradient_view,
    handling_view,
    options_view,
    rating_view,
    section_view,
    shear_view,
    verdict_view,
)
from prestress_ui.files import comments_view
from prestress_ui.report.subjects import CHECK
from prestress_ui.widgets import alerts, controls, display, show

TABS = {
    "All checks": verdict_view.tab,
    "Rating": rating_view.tab,
    "Along the beam": envelopes_view.tab,
    "Shear": shear_view.tab,
    "Handling": handling_view.tab,
    "One section": section_view.tab,
    "Deflection": deflection_view.tab,
    "Temperature": gradient_view.tab,
}

NEED_A_CODE = ("All checks", "Rating", "Along the beam", "Shear", "Handling")

session = shell.guard()
shell.title()
is_study = session.project.checks.is_study
# Filled after the inputs are drawn, so that they stay in reach when there is no verdict.
answer = show.styled("checked")
options_view.inputs(session)

member = Analysis(session.project).member
with nullcontext() if is_study else answer:
    display.result_of(member, session.method)
    verdict = Analysis(session.project).verdict
    verdict_view.banner(verdict, session.project)
comments_view.threads(session, CHECK)
idle: tuple[str, ...] = NEED_A_CODE if is_study else () if pieces(member.core) else ("Handling",)
idle += () if session.project.member.length else ("Shear",)
TABS[controls.tabs([tab for tab in TABS if tab not in idle])](verdict)
alerts.notes(verdict.findings)
