"""The factored moment against the design resistance, along the member."""

from collections.abc import Iterator

import plotly.graph_objects as go

from prestress_core import Verdict
from prestress_core.base.units import LENGTH, MOMENT
from prestress_ui.plotting import (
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
    x, days = (
        LENGTH.from_core(member.stations.x, units),
        {envelope.day for envelope in verdict.strength},
    )
    mode = "markers" if member.stations.kind == "section" else "lines"
    for envelope in verdict.strength:
        which = f", to day {envelope.day:.7g}" if len(days) > 1 else ""
        earlier = {"dash": "dot"} if envelope.day < max(days) else {}
        for name, moments, index in (
            ("Factored moment", envelope.demand, 1),
            ("Resistance", envelope.resistance, 0),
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
