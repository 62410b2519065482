from prestress_core.methods.registry import METHODS
from prestress_ui.tables.summary import place_of
from prestress_ui.views import shell
from prestress_ui.views.results import camber, forces, losses, steel, stresses
from prestress_ui.views.results.instant import instant_of
from prestress_ui.widgets import alerts, controls, display, show

TABS = {
    "Losses": losses.losses,
    "Stresses": stresses.concrete_stresses,
    "Camber": camber.camber,
    "Forces": forces.forces,
    "Along the tendons": steel.along_tendons,
    "Relaxation": steel.relaxation,
}

session = shell.guard()
show.title("Results")
with show.row("bottom"):
    method = controls.method()
    controls.day()
    controls.position()
    controls.just_before()
    linear = controls.linear_time()

member = controls.viewed_member(with_day=True)
result = display.result_of(member, method)
about = METHODS[method]
show.caption(f"Values {place_of(member)}. {about.source}. {about.summary} {about.unconfirmed}")
alerts.warnings(result.findings)
moment = instant_of(result, session.view.day, session.view.before, linear)
TABS[controls.tabs(list(TABS))](moment)
