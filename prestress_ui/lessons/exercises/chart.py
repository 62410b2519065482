"""The result that was asked for, over time, with the student's estimate beside it."""

import plotly.graph_objects as go

from prestress_core import Result
from prestress_core.results.outputs import Output
from prestress_ui.charts.results import against_time, curve_title
from prestress_ui.charts.style import TimeAxis, Trace, points

HEIGHT = 380
EARLY_DAYS = 28  # shown for a result at transfer, which a logarithmic axis cannot reach
QUESTION, ESTIMATE, CHANGED = 0, 1, 2  # colours


def _since_transfer(target: Output, result: Result) -> float:
    stage = target.stage(result.member)
    return stage.day - result.member.transfer_day if stage else 0.0


def _curve(target: Output, result: Result, linear: bool, name: str, colour: int) -> list[Trace]:
    """With a ring at the value that was asked for."""
    time = TimeAxis(result.member, linear)
    since, value = _since_transfer(target, result), target.of(result)
    ring = points(f"{name}: answer", [since], [value], colour, symbol="circle-open", size=20)
    curve = against_time(result, time, target.force or target.quantity, name=name, index=colour)
    return [curve, ring | {"showlegend": False}]


def answer_chart(
    target: Output, original: Result, estimate: float, changed: Result | None
) -> go.Figure:
    since = _since_transfer(target, original)
    linear = since < 1
    traces = _curve(target, original, linear, "The question's values", QUESTION)
    traces.append(points("Your estimate", [since], [estimate], ESTIMATE, symbol="x", size=14))
    time = TimeAxis(original.member, linear)
    if changed:
        traces += _curve(target, changed, linear, "Your changes", CHANGED)
        time.span = max(time.span, TimeAxis(changed.member).span)
    figure = time.figure(traces, curve_title(target.force or target.quantity, original), HEIGHT)
    if linear:
        shown = min(time.span, EARLY_DAYS)
        figure.update_xaxes(range=[-0.04 * shown, shown])
    return figure
