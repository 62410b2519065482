"""The tabs on stress along the tendons, and on relaxation."""

import numpy as np
import plotly.graph_objects as go

from prestress_core.analysis import or_reason, remember
from prestress_core.base.sheet import Sheet
from prestress_core.base.units import FORCE, STRESS
from prestress_core.materials.ghali_trevino import (
    reduction_by_ceb_fip,
    reduction_by_fit,
    reduction_by_integral,
)
from prestress_core.studies.closed_form import ClosedForm, closed_form
from prestress_core.verification.ghali_trevino_paper import TABLE_A1_RATIOS
from prestress_ui.member.properties import jacking_table
from prestress_ui.plotting import Trace, axis, figure, line, points
from prestress_ui.results import charts, steel_view
from prestress_ui.results.instant import Instant
from prestress_ui.text.writing import amount
from prestress_ui.widgets import display, inputs, show
from prestress_ui.widgets.calculation import show_sheet


def along_tendons(now: Instant) -> None:
    member = now.result.member
    if not len(member.tendons) or member.stations.kind == "section":
        show.info("This needs a member with a length and with tendons.")
        return
    show.subheader(f"Tendon stress along the member: {now.label.lower()}")
    display.chart(
        charts.tendon_along(now.result, now.day, now.before), "Tendon stress along the member"
    )
    if member.tendons.jackings:
        show.caption("Elongation is before seating, and of both ends together if both are jacked.")
        display.table(jacking_table(member))


def _reduction(closed: ClosedForm | None) -> None:
    left, right = show.columns(2)
    with left:
        show.subheader("The reduction coefficient")
        display.chart(steel_view.figure_2(closed), "Reduction coefficient")
        show.caption(
            "Ghali and Treviño's Fig. 2. Lines are their integral, and marks their fit. λ is the "
            "stress after transfer, over the strength."
        )
    with right:
        show.subheader("Three rules for it")
        display.chart(steel_view.three_rules(closed), "Three rules")
        ratio, intrinsic = (closed.stress_ratio, closed.intrinsic) if closed else steel_view.EXAMPLE
        show.caption(
            f"For {'this member' if closed else 'their worked example'}: λ = {ratio:.2f}, and "
            f"an intrinsic relaxation of {intrinsic:.1%}. CEB-FIP 1978 takes 0.3 of the whole loss "
            "off the initial stress, so it reduces relaxation even with no shortening. Choose "
            "AEMM's rule in the method settings of Compare methods."
        )


def relaxation(now: Instant) -> None:
    result, units = now.result, now.result.units
    if not result.gives("loss"):
        show.info("This member has no tendons.")
        return
    by_aemm, sheet = display.result_of(result.member, "aemm"), Sheet(result.member.core.end_day)
    outcome = or_reason(
        lambda: remember(
            result.member.project,
            ("closed form", result.positions[result.member.focus]),
            lambda: (closed_form(by_aemm.history, sheet), sheet),
        )
    )
    show.subheader("Intrinsic and actual relaxation")
    display.chart(charts.relaxation_history(result, now.linear), "Relaxation")
    _reduction(None if isinstance(outcome, str) else outcome[0])
    show.subheader("Closed-form loss: Ghali and Treviño, Eqs. 10 to 18")
    if isinstance(outcome, str):
        show.info(f"{outcome} Their own example, in the gallery, is one.")
        return
    closed, recorded = outcome
    show.caption(
        f"On the last day, {result.member.core.end_day:.7g}, whatever day and method are chosen."
    )
    display.metrics(
        [
            (
                "Loss, closed form",
                amount(STRESS.from_core(-closed.tendon_stress, units), STRESS, units),
                "After transfer, with all steel lumped at its centroid.",
            ),
            (
                "Loss, four steps",
                amount(by_aemm.value("loss_by_source"), STRESS, units),
                "After transfer, by AEMM, with each layer of steel at its own level.",
            ),
            (
                "Lost by the concrete",
                amount(FORCE.from_core(closed.concrete_force, units), FORCE, units),
                "Compression, by Eq. 10.",
            ),
            (
                "Lost by the tendons",
                amount(FORCE.from_core(-closed.tendon_force, units), FORCE, units),
                "The rest went to the mild steel.",
            ),
        ]
    )
    if box := inputs.expander("Its working", "closed form"):
        with box:
            show_sheet(recorded, units)


OMEGA = np.linspace(0, 0.5, 26)
# Of the paper's example: λ, and the intrinsic relaxation as a share of the initial stress
EXAMPLE = (185.3 / 270, 17 / 185.3)


def _figure(traces: list[Trace], member: ClosedForm | None) -> go.Figure:
    if member:
        traces.append(
            points("This member", [member.omega], [member.reduction], 6, symbol="star", size=18)
        )
    return figure(
        traces,
        axis("Ω: loss from shortening, over the initial stress"),
        axis("Reduction coefficient χr", range=[0, 1.05]),
    )


def figure_2(member: ClosedForm | None) -> go.Figure:
    """A curve of Eq. A1 for each of the paper's stress ratios, with Eq. 7 as marks."""
    traces, marked = [], OMEGA[5::5]
    for index, ratio in enumerate(TABLE_A1_RATIOS):
        name = f"λ = {ratio:.2f}"
        fit = points(f"{name}, fit", marked, reduction_by_fit(ratio, marked), index, size=7)
        traces.append(
            line(name, OMEGA, reduction_by_integral(ratio, OMEGA), index, legendgroup=name)
        )
        traces.append(fit | {"legendgroup": name, "showlegend": False})
    return _figure(traces, member)


def three_rules(member: ClosedForm | None) -> go.Figure:
    """For this member's steel; or, with none, for that of the paper's example."""
    ratio, intrinsic = (member.stress_ratio, member.intrinsic) if member else EXAMPLE
    rules = {
        "Integral, Eq. A1": reduction_by_integral(ratio, OMEGA),
        "Fit, Eq. 7": reduction_by_fit(ratio, OMEGA),
        "CEB-FIP 1978": reduction_by_ceb_fip(ratio, OMEGA + intrinsic),
    }
    traces = [line(name, OMEGA, rule, index) for index, (name, rule) in enumerate(rules.items())]
    return _figure(traces, member)
