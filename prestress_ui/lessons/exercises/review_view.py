"""Once the answers are shown: each against time, and what a change of input does to them."""

from functools import partial

import plotly.graph_objects as go

from prestress_core import InputError, Result
from prestress_core.studies.outputs import Output
from prestress_ui.lessons.exercises.attempt import Attempt, difference
from prestress_ui.lessons.exercises.exercise import LETTERS, Version, written
from prestress_ui.plotting import TimeAxis, Trace, points
from prestress_ui.results.charts import against_time, curve_title
from prestress_ui.text.markup import bullets, markdown
from prestress_ui.text.writing import amount, with_unit
from prestress_ui.widgets import alerts, binding, display, inputs, show
from prestress_ui.widgets.binding import Bound

HEIGHT = 380
EARLY_DAYS = 28  # shown for a result at transfer, which a logarithmic axis cannot reach
QUESTION, STUDENT, CHANGED = 0, 1, 2  # colours


def _since_transfer(target: Output, result: Result) -> float:
    stage = target.stage(result.member)
    return stage.day - result.member.transfer_day if stage else 0.0


def _curve(target: Output, version: Version, linear: bool, name: str, colour: int) -> list[Trace]:
    """A result against time, with a ring at the value that was asked for."""
    result = target.source(version.result)
    time = TimeAxis(result.member, linear)
    since, value = _since_transfer(target, result), target.of(result)
    ring = points(f"{name}: answer", [since], [value], colour, symbol="circle-open", size=20)
    curve = against_time(result, time, target.force or target.quantity, name=name, index=colour)
    return [curve, ring | {"showlegend": False}]


def _chart(target: Output, own: Version, given: float | None, changed: Version | None) -> go.Figure:
    since = _since_transfer(target, own.result)
    linear = since < 1
    traces = _curve(target, own, linear, "The question's values", QUESTION)
    if given is not None:
        traces.append(points("Your answer", [since], [given], STUDENT, symbol="x", size=14))
    time = TimeAxis(own.result.member, linear)
    if changed:
        traces += _curve(target, changed, linear, "Your changes", CHANGED)
        time.span = max(time.span, TimeAxis(changed.result.member).span)
    figure = time.figure(traces, curve_title(target.force or target.quantity, own.result), HEIGHT)
    if linear:
        shown = min(time.span, EARLY_DAYS)
        figure.update_xaxes(range=[-0.04 * shown, shown])
    return figure


def _boxes(attempt: Attempt, own: Version) -> None:
    """An empty box stands for the question's value."""
    exercise = attempt.exercise
    with show.row("bottom"):
        for key, variable in exercise.variables.items():
            store = partial(attempt.changes.__setitem__, key)
            inputs.typed(
                with_unit(variable.label, variable.dimension, exercise.project.units),
                Bound(f"exercise input {key}", attempt.changes.get(key, ""), store, about=exercise),
                f"The question has {own.amount_of(variable)}. {variable.note}",
                placeholder=written(own.value_of(variable)),
                width=170,
            )


def _effect(attempt: Attempt, own: Version) -> Version | None:
    """Show what the student's changes do, and return their version if there is one to chart."""
    try:
        changed = attempt.changed(own)
    except InputError as error:
        show.error(str(error))
        return None
    if changed is None:
        show.caption("Type a value and press Enter, to see what it does to the answers.")
        return None
    if changed.fault:
        show.error(markdown("**No answer with these values.** {}", changed.fault))
        return None
    lines, units = [], own.project.units
    for index, target in enumerate(attempt.exercise.targets):
        new, old, dimension = changed.answers[index], own.answers[index], target.dimension
        figures = amount(new, dimension, units), difference(new, old, dimension, units)
        lines.append(markdown("{}: **{}**, a change of {}", own.titles[index], *figures))
    show.text(bullets(lines))
    alerts.cautions(each for each in changed.result.findings if each not in own.result.findings)
    return changed


def review(attempt: Attempt, own: Version) -> None:
    exercise, changed, index = attempt.exercise, None, 0
    alerts.void(own.result.void, "These results")
    alerts.cautions(own.result.findings)
    if exercise.inputs:
        show.subheader("Now change the inputs")
        _boxes(attempt, own)
        changed = _effect(attempt, own)
    if len(exercise.parts) > 1:
        letters = dict(enumerate(LETTERS[: len(exercise.parts)]))
        index = inputs.segments("Part", letters, binding.own("charted part", 0), wrap=True)
    chart = _chart(exercise.targets[index], own, attempt.answer(index), changed)
    display.chart(chart, own.titles[index])
