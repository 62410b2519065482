"""The table of all the checks, and the working of the one that is chosen."""

from prestress_core import Verdict
from prestress_core.checks.kind import Check
from prestress_ui.session import state
from prestress_ui.tables import verdicts
from prestress_ui.views.working import show_check
from prestress_ui.widgets import controls, inputs, show
from prestress_ui.widgets.checks_table import checks_table


def _chosen(verdict: Verdict) -> Check | None:
    checks: dict[str, Check] = {}
    cracks = bool(verdict.cracking)
    for check in verdict.ranked:
        checks.setdefault(check.key, check)
    labels = {"": "Choose a check, to see its working"} | {
        key: " · ".join(filter(None, (verdicts.title_of(check, cracks), check.item)))
        for key, check in checks.items()
    }
    bound = controls.remembered("check.calculation", "", labels)
    hint = "The worst is first. Tendon stresses that pass are last."
    return checks.get(inputs.select("Show the working of", labels, bound, hint, labelled=False))


def tab(verdict: Verdict) -> None:
    if check := _chosen(verdict):
        show_check("This check", check, state.current().project)
        show.subheader("All checks")
    checks_table(verdicts.page_table(verdict, state.current().project))
    show.caption(
        "Each is at its worst day and place. Tension, sagging and upward are positive. Under "
        "factored loads, the value is what the member needs, and the limit is what it has."
    )
