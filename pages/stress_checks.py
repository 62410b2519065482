from prestress_core.analysis import Analysis
from prestress_ui.views import shell
from prestress_ui.views.checks import along, deflection, every_check, gradient, options, section
from prestress_ui.widgets import alerts, controls, display, show

TABS = {
    "All checks": every_check.tab,
    "Along the beam": along.tab,
    "One section": section.tab,
    "Deflection": deflection.tab,
    "Temperature": gradient.tab,
}

session = shell.guard()
show.title("Checks")
# Filled after the inputs are drawn, so that they stay in reach when there is no verdict.
answer = show.styled("checked")
with show.expander("Live load, method, code and limits", "tune"):
    options.inputs(session)

member = Analysis(session.project).member
with answer:
    display.result_of(member, session.method)
    verdict = Analysis(session.project).verdict
    alerts.verdict(verdict, session.project)
TABS[controls.tabs(list(TABS))](verdict)
alerts.notes(verdict.findings)
