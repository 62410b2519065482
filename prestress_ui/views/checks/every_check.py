"""The table of all the checks, and the working of the one that is chosen."""

from prestress_core import Verdict
from prestress_core.checks.rows import Check
from prestress_ui.session import state
from prestress_ui.tables import verdicts
from prestress_ui.tables.cracks import cracks_in_words
from prestress_ui.views.working import show_check
from prestress_ui.widgets import controls, inputs, show
from prestress_ui.widgets.checks_table import checks_table


def _identity(check: Check) -> str:
    """What stays the same when an edit moves its value, day or place. Links store it."""
    lasting = check.condition == "cracked" and check.live_share > 0
    kind = check.condition, check.quantity, check.item, check.fibre, check.sense
    marks = "lasting" * lasting, "ghali" * check.by_step_by_step
    return ".".join(str(word) for word in (*kind, *marks) if word)


def _interest(check: Check) -> tuple[bool, bool, bool]:
    """Tendons are set at their limits, so a pass of theirs comes last."""
    routine = check.passes and check.quantity == "tendon_stress"
    return check.quantity != "factored_moment", check.passes, routine


def _chosen(verdict: Verdict) -> Check | None:
    checks: dict[str, Check] = {}
    cracks = bool(cracks_in_words(verdict))
    for check in sorted(verdicts.worst_first(verdict), key=_interest):
        checks.setdefault(_identity(check), check)
    labels = {"": "Choose a check, to see its working"} | {
        key: " · ".join(filter(None, (verdicts.title_of(check, cracks), check.item)))
        for key, check in checks.items()
    }
    bound = controls.remembered("check.calculation", "", labels)
    hint = "Strength is first, and then the worst. Tendon stresses that pass are last."
    return checks.get(inputs.select("Show the working of", labels, bound, hint, labelled=False))


def tab(verdict: Verdict) -> None:
    if check := _chosen(verdict):
        show_check("This check", check, state.current().project, verdict.method)
        show.subheader("All checks")
    checks_table(verdicts.page_table(verdict, state.current().project))
    show.caption(
        "Each is at its worst day and place. Tension, sagging and upward are positive. Under "
        "factored loads, the value is what the member needs, and the limit is what it has."
    )
