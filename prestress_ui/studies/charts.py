"""Charts of what-ifs, scatter and measurements."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import plotly.graph_objects as go

from prestress_core import Result
from prestress_core.base.arrays import Array
from prestress_core.base.units import SIZE, STRESS, Units
from prestress_core.member.member import Member
from prestress_core.methods.registry import METHODS
from prestress_core.project.days import is_day
from prestress_core.results.multipliers import multipliers_method, multipliers_name
from prestress_core.results.supports import Force, forces_of
from prestress_core.studies.calibration import DIMENSIONS, Fit, gauge_of
from prestress_core.studies.outputs import OUTPUTS, swept_outputs
from prestress_core.studies.sweeps import MULTIPLIERS, Input, Sweep, Swing
from prestress_ui.plotting import (
    GREY,
    NEUTRAL,
    SYMBOLS,
    Sketch,
    TimeAxis,
    Trace,
    axis,
    band,
    bars,
    events_of,
    figure,
    line,
    method_index,
    points,
    rule,
    sketch,
)
from prestress_ui.results.charts import against_time, curve_title
from prestress_ui.results.losses import entries
from prestress_ui.text.writing import chart_text, with_unit

MOST_BARS = 12


def _output_title(key: str, member: Member, *methods: str) -> str:
    output = swept_outputs(member.project)[key]
    return with_unit(output.title(member, *methods), output.dimension, member.project.units)


def _gives(result: Result, quantity: str | Force) -> bool:
    if isinstance(quantity, Force):
        return quantity.key in forces_of(result.member.project)
    return result.gives(quantity)


def _pens(results: Mapping[str, Result | None]) -> Iterator[tuple[str, Result, int]]:
    """The first is grey, as the others are read against it."""
    for index, (name, result) in enumerate(results.items()):
        if result:
            yield name, result, index - 1 if index else NEUTRAL


def over_time(results: Mapping[str, Result | None], quantity: str | Force, height: int) -> Sketch:
    """Each curve is against the days since its own transfer."""
    drawn = [pen for pen in _pens(results) if _gives(pen[1], quantity)] or list(_pens(results))
    traces = [
        against_time(result, TimeAxis(result.member), quantity, name=name, index=index)
        for name, result, index in drawn
        if _gives(result, quantity)
    ]
    last = drawn[-1][1]
    time = TimeAxis(last.member)
    time.span = max(TimeAxis(result.member).span for _, result, _ in drawn)
    # A place that is not the same for all is left out of the title.
    title = curve_title(quantity, last)
    if quantity == "deflection" and any(curve_title(quantity, r) != title for _, r, _ in drawn):
        title = with_unit("Camber", SIZE, last.units)
    chart = time.sketch(traces, title, height)
    if any(events_of(result.member) != events_of(last.member) for _, result, _ in drawn):
        chart["layout"] |= {"shapes": [], "annotations": []}  # they would be true of only one
    return chart


def before_and_after(
    old: Result, new: Result, quantity: str | Force, labels: tuple[str, str], height: int = 340
) -> Sketch:
    return over_time(dict(zip(labels, (old, new), strict=True)), quantity, height)


def losses_by_cause(results: Mapping[str, Result | None], height: int) -> Sketch:
    """For the methods that give their losses on a few days only."""
    traces = []
    for name, result, index in _pens(results):
        terms = [entry for entry in entries(result) if entry.kind == "term"]
        labels, values = [chart_text(e.title) for e in terms], [e.value for e in terms]
        hover = "%{fullData.name}, %{y}: %{x:.3~g}"
        traces.append(bars(chart_text(name), labels, values, index, hover))
    x = axis(with_unit("Loss on the last day", STRESS, result.units))
    height = max(height, 150 + 11 * len(traces) * len(terms))
    return sketch(traces, x, axis("", autorange="reversed"), height)


def as_run(item: Input, value: float, units: Units) -> str:
    """A value of the input, with its unit."""
    if is_day(item.path):
        return f"day {value:.6g}"
    return f"{value:.6g} {item.dimension.label(units)}".strip()


def _marked_line(name: str, x: Any, y: Any, index: int) -> Trace:
    marker = {"symbol": SYMBOLS[index % len(SYMBOLS)], "size": 9}
    return line(name, x, y, index, mode="lines+markers", marker=marker)


def sweep_chart(
    swept: Sweep, item: Input, methods: list[str], output: str, member: Member
) -> go.Figure:
    project, title = member.project, _output_title(output, member, *methods)
    given_by = swept_outputs(project)[output].given_by
    # Methods that share one camber get one curve, with a value wherever any of them applies.
    curves: dict[str, Array] = {}
    for method in methods:
        series = swept.series(method, output)
        curves[given_by(method)] = np.fmax(series, curves.get(given_by(method), series))
    traces = [
        _marked_line(METHODS[method].label, swept.values, values, method_index(method))
        for method, values in curves.items()
        if np.isfinite(values).any()
    ]
    if np.isfinite(estimates := swept.series(MULTIPLIERS, output)).any():
        name = multipliers_name(multipliers_method(project, methods))
        stars = points(name, swept.values, estimates, NEUTRAL, symbol="star", size=15)
        traces.append(stars)
    x_axis = axis(with_unit(item.label, item.dimension, project.units))
    return figure(traces, x_axis, axis(title), 460, shapes=[rule(x=item.value)])


def tornado_chart(
    swings: list[Swing], method: str, output: str, base: float, member: Member
) -> go.Figure:
    """Each bar is labelled with the value that was run, since a count moves by whole steps."""

    def size(swing: Swing) -> float:
        return float(np.nanmax(np.abs([0.0, *swing.changes(method, output, base)])))

    largest = [swing for swing in sorted(swings, key=size, reverse=True) if size(swing) > 1e-9]
    largest, units, traces = largest[:MOST_BARS], member.project.units, []
    labels = [
        chart_text(f"{s.item.label} ({as_run(s.item, s.item.value, units)})") for s in largest
    ]
    for side, name in enumerate(("Input lowered", "Input raised")):
        values = [swing.changes(method, output, base)[side] for swing in largest]
        texts = [as_run(swing.item, swing.sweep.values[side], units) for swing in largest]
        beside = {"text": texts, "textposition": "outside", "cliponaxis": False}
        beside |= {"constraintext": "none", "textfont": {"size": 12}}
        traces.append(bars(name, labels, values, side, "At %{text}: %{x:+.3~g}") | beside)
    title = f"Change: {_output_title(output, member, method)}"
    x_axis = axis(title, showgrid=True, zeroline=True, zerolinecolor=GREY)
    if largest:  # with room for the labels
        x_axis["range"] = [-1.6 * size(largest[0]), 1.6 * size(largest[0])]
    wrapped = [label.replace(": ", ":<br>", 1) for label in labels]  # so that a phone has room
    y_axis = axis("", autorange="reversed", type="category", tickvals=labels, ticktext=wrapped)
    return figure(traces, x_axis, y_axis, 150 + 42 * len(largest), barmode="group")


def convergence_chart(runs: Sweep, outputs: list[str], member: Member) -> go.Figure:
    traces = []
    for index, output in enumerate(outputs):
        values = np.array(runs.series("ghali", output))
        valid = np.flatnonzero(np.isfinite(values))
        if len(valid) > 1 and values[valid[-1]] != 0:
            error = 100 * np.abs(values[valid[:-1]] / values[valid[-1]] - 1)
            steps = np.array(runs.values)[valid[:-1]]
            traces.append(_marked_line(OUTPUTS[output].title(member), steps, error, index))
    x_axis = axis("Steps per decade", type="log", tickvals=runs.values)
    y_axis = axis("Difference from the finest run (%)", type="log", dtick=1, tickformat="~g")
    present = rule(x=member.project.analysis.steps_per_decade)
    return figure(traces, x_axis, y_axis, 340, shapes=[present])


def measurement_chart(member: Member, fit: Fit, first: int) -> go.Figure:
    """Draw one gauge, which is known by the index of its first reading."""
    units, gauge = member.project.units, member.project.measurements[first]
    dimension, transfer = DIMENSIONS[gauge.kind], member.transfer_day
    factor, title = 1.0, with_unit(gauge.kind.capitalize(), dimension, units)
    if gauge.kind == "strain":
        factor, title = 1e6, "Strain (microstrain)"
    readings = [r for r in member.project.measurements if gauge_of(r) == gauge_of(gauge)]
    events = [stage.day for stage in member.stages]
    latest = max(*events, *(reading.day for reading in readings))
    until = min(member.core.end_day, 1.5 * latest - 0.5 * transfer + 1)
    # Readings on the day of transfer matter most, and a logarithmic axis would lose them.
    time = TimeAxis(member, linear=True)
    time.span = until - transfer
    count = int(np.searchsorted(fit.day, until)) + 1
    rows = np.flatnonzero(fit.phase[:count] > 2 * sum(day < transfer for day in events))

    def placed(values: Array) -> tuple[Array, Array]:
        return time.place(fit.day[rows], factor / dimension.size(units) * values[rows])

    curve = fit.readings[first]
    traces = [line("As described", *placed(curve.described), NEUTRAL)]
    if fit.values:
        (x, low), (_, high) = (placed(curve.fitted + sign * curve.margin) for sign in (-1, 1))
        traces += band("90 % range of the fit", x, low, high)
        traces.append(line("Fitted", *placed(curve.fitted)))
    since, values = [r.day - transfer for r in readings], [factor * r.value for r in readings]
    traces.append(points("Measured", since, values, 1, symbol="circle", size=10))
    return time.figure(traces, title, 380)
