"""What changed since the baseline, and what that did."""

from contextlib import suppress
from functools import partial

from prestress_core import InputError, NotApplicableError, Project, Result, check
from prestress_core.analysis import Analysis, in_passing
from prestress_core.methods.registry import METHODS
from prestress_ui.checks import verdicts
from prestress_ui.results.headlines import figures_by
from prestress_ui.session import state
from prestress_ui.studies import changes
from prestress_ui.text.markup import markdown
from prestress_ui.text.table import place_of
from prestress_ui.widgets import alerts, display, show

MOST_IN_BANNER = 4


def result_of(session: state.Session) -> Result | None:
    """Solve the baseline by the present method, so a difference comes from the member alone."""
    if (pinned := session.changed_from) is None:
        return None
    try:
        outcome = Analysis(pinned, session.method).outcome
    except InputError:
        return None
    return outcome if isinstance(outcome, Result) else None


def banner(session: state.Session, old: Result | None) -> None:
    if (pinned := session.changed_from) is None:
        return
    rows = changes.changed_inputs(pinned, session.project).rows
    first_of_each = {row[0].partition(":")[0]: row for row in reversed(rows)}
    leading = [row for row in rows if row in first_of_each.values()][:MOST_IN_BANNER]
    listed = [f"{label}, {was} → {now}" for label, was, now in leading]
    if len(rows) > len(listed):
        listed.append(f"and {len(rows) - len(listed)} more, listed below")
    if old and old.member.stations.kind == "beam":
        then, now = (place_of(member) for member in (old.member, Analysis(session.project).member))
        if then != now:
            listed.append(f"its figures were {then}, not {now}")
    with show.styled("changed"):
        show.info(markdown("**Changed from the baseline.** {}.", "; ".join(listed)))


def pin_button(session: state.Session) -> None:
    hint = "Later edits are shown against it, here and in the link that you share."
    label = "Replace the baseline with this" if session.changed_from else "Pin as baseline"
    show.button(label, session.pin, icon="push_pin", hint=hint)


def tables(session: state.Session, old: Result | None, new: Result | None) -> None:
    if (pinned := session.changed_from) is None:
        show.caption("Nothing differs from the baseline yet. Edits on any page show here.")
        return
    label = METHODS[session.method].label
    left, right = show.columns(2)
    with left:
        display.table(changes.changed_inputs(pinned, session.project))
    with right:
        if old and new:
            alerts.void(old.void, "The baseline's results")
            display.table(changes.changed_results(old, new))
            show.caption(f"Both are by {figures_by(new)}.")
        else:
            show.caption(f"{label} does not apply to both, so their results are not compared.")


def _verdicts(session: state.Session, pinned: Project) -> None:
    """Judge it by its method and the present one, so a change of method hides nothing."""
    for method in dict.fromkeys((pinned.analysis.method, session.method)):
        with suppress(InputError, NotApplicableError):  # which the tables have said
            if verdict := in_passing(partial(check, pinned, method)):
                gap = verdict.reasons[0] if verdict.status == "incomplete" else ""
                lead = f"The baseline's verdict, by {METHODS[method].label}."
                show.text(markdown("**{}** {} {}", lead, verdicts.headline(verdict, pinned), gap))


def section(session: state.Session, old: Result | None, new: Result | None) -> None:
    if pinned := session.changed_from:
        show.subheader("Since the baseline")
        tables(session, old, new)
        _verdicts(session, pinned)
    with show.row("center"):
        pin_button(session)
        if session.baseline:
            show.button("Drop the baseline", session.unpin)
        if session.baseline and not session.changed_from:
            show.caption("This is the baseline. Edits on any page will show here.")
