"""Flexural strength: along the member, and on the way to failure at one section."""

import math
from collections.abc import Iterator

import numpy as np
import plotly.graph_objects as go

from prestress_core import Verdict
from prestress_core.base.units import CURVATURE, LENGTH, MOMENT
from prestress_core.checks.curvature import MomentCurvature, moment_curvature
from prestress_core.checks.one_section import OneSection
from prestress_ui.charts.style import (
    COLOURS,
    GREY,
    Trace,
    along_axis,
    axis,
    figure,
    line,
    once_in_legend,
    pen,
    plain_axis,
    points,
    rule,
    support_rules,
)
from prestress_ui.text.writing import with_unit

_MOMENT = "Moment, sagging positive"


def _envelope_traces(verdict: Verdict) -> Iterator[Trace]:
    """A pair for each sense, and for each spell in which supports and tendons stay the same."""
    member, units = verdict.member, verdict.member.project.units
    x, days = LENGTH.from_core(member.stations.x, units), {own.day for own in verdict.strength}
    mode = "markers" if member.stations.kind == "section" else "lines"
    for own in verdict.strength:
        which = f", to day {own.day:.7g}" * (len(days) > 1)
        earlier = {"dash": "dot"} if own.day < max(days) else {}
        for name, moments, index in (
            ("Factored moment", own.demand, 1),
            ("Resistance", own.resistance, 0),
        ):
            y, style = MOMENT.from_core(moments, units), pen(index) | earlier
            yield line(name + which, x, y, line=style, mode=mode, legendgroup=name + which)


def strength_envelope(verdict: Verdict) -> go.Figure:
    """The factored moment against the design resistance."""
    member, traces = verdict.member, once_in_legend(list(_envelope_traces(verdict)))
    if failed := [check for check in verdict.failures if check.quantity == "factored_moment"]:
        x, moments = [check.x for check in failed], [check.value for check in failed]
        traces.append(points("Fails here", x, moments, 6, symbol="x", size=14))
    along = axis("", visible=False) if member.stations.kind == "section" else along_axis(member)
    moment = plain_axis(with_unit(_MOMENT, MOMENT, member.project.units))
    return figure(traces, along, moment, 380, shapes=[rule(y=0), *support_rules(member)])


def moment_curvature_chart(section: OneSection, curve: MomentCurvature | None = None) -> go.Figure:
    """Only where `why_no_curve` is empty. `curve` is the section's, if that is at hand."""
    curve, units = curve or moment_curvature(section), section.history.member.project.units
    curvature = CURVATURE.from_core(curve.curvature, units)
    traces = [line("Response", curvature, MOMENT.from_core(curve.moment, units))]
    for index, mark in enumerate(curve.marks, 1):
        at = [CURVATURE.from_core(mark.curvature, units)], [MOMENT.from_core(mark.moment, units)]
        traces.append(points(mark.name, *at, index))
    reach = [min(curvature.min(), 0.0), max(curvature.max(), 0.0)]
    for name, moment, style in (
        ("Service moment", section.sustained + section.live, pen(2, 1.6) | {"color": GREY}),
        ("Factored moment", section.factored_moment, pen(1, 1.6) | {"color": COLOURS[6]}),
    ):
        if math.isfinite(moment):
            traces.append(
                line(name, reach, np.full(2, MOMENT.from_core(moment, units)), line=style)
            )
    return figure(
        traces,
        axis(with_unit("Curvature", CURVATURE, units)),
        plain_axis(with_unit(_MOMENT, MOMENT, units)),
        480,
        legend_itemwidth=30,
    )
