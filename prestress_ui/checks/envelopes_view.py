"""Envelopes along the member: strength, stresses, and the moments of the live load."""

from prestress_core import Verdict
from prestress_ui.checks import live_load_view
from prestress_ui.checks.envelopes import strength_envelope
from prestress_ui.results.stress_charts import check_charts
from prestress_ui.widgets import controls, display, show


def _strength(verdict: Verdict) -> None:
    title = "Factored moment and resistance"
    show.subheader(title)
    if verdict.strength:
        display.chart(strength_envelope(verdict), title)
        show.caption(
            "The factored moment is the greatest in service, with any secondary moment. The "
            "resistance is the design value after all losses, and is drawn only where factored "
            "loads bend the member that way."
        )
    reasons = [gap.reason for gap in verdict.gaps if gap.condition == "strength"]
    if reasons or not verdict.strength:
        show.info(" ".join(reasons) or "No factored moment is found in service.")


def _stresses(verdict: Verdict) -> None:
    display.chart_pairs(check_charts(verdict))
    show.caption(
        "Where a fibre has two lines, they bound its stress over the days checked; the limits "
        "drawn are the tightest of those days. These stresses are of the uncracked section. "
        "Tension in a deck without tendons has no limit. Checks start at the transfer length from "
        "each end."
    )


def tab(verdict: Verdict) -> None:
    _strength(verdict)
    _stresses(verdict)
    if verdict.member.core.checks.has_live_load and verdict.member.stations.kind != "section":
        controls.position()
        live_load_view.envelopes(display.result_of(controls.viewed_member(), verdict.method))
