"""An exercise as a student sees it. Nothing computed is drawn until the estimate is in."""

import math
from dataclasses import replace
from functools import partial

import plotly.graph_objects as go

from prestress_core import InputError, NotApplicableError, Project, Result
from prestress_core.analysis import Analysis
from prestress_core.cautions.findings import Finding
from prestress_core.methods.registry import METHODS
from prestress_core.results.outputs import Output
from prestress_core.studies.usual_inputs import Variable
from prestress_ui.lessons.exercises.exercise import Attempt, Exercise, written
from prestress_ui.member import drawings
from prestress_ui.member.description import describe
from prestress_ui.member.properties import properties_table
from prestress_ui.plotting import TimeAxis, Trace, points
from prestress_ui.results.charts import against_time, curve_title
from prestress_ui.results.headlines import definition
from prestress_ui.session import state
from prestress_ui.session.view import View, query_of
from prestress_ui.text.markup import bullets, joined, markdown
from prestress_ui.text.table import Summary, place_of
from prestress_ui.text.writing import number, with_unit
from prestress_ui.widgets import alerts, display, inputs, show
from prestress_ui.widgets.binding import Bound

ATTEMPT = "exercise attempt"
DRAWING_HEIGHT = 260
LARGEST_PERCENTAGE = 1000  # beyond it, the answer is too near zero for a share to mean much
_NOT_SECRET = markdown(
    "**The answer is not secret:** this link holds the whole project. Your estimate is not "
    "recorded, so a reload starts again from the question's own values."
)
HEIGHT = 380
EARLY_DAYS = 28  # shown for a result at transfer, which a logarithmic axis cannot reach
QUESTION, ESTIMATE, CHANGED = 0, 1, 2  # colours


def _attempt(session: state.Session, exercise: Exercise) -> Attempt:
    if ATTEMPT not in session.choices or session.choices[ATTEMPT].exercise != exercise:
        session.choices[ATTEMPT] = Attempt(exercise)
    attempt: Attempt = session.choices[ATTEMPT]
    return attempt


def _without_basis(table: Summary) -> Summary:
    """Drop the Basis column, which would push the numbers out of sight."""
    kept = [index for index, title in enumerate(table.header) if title != "Basis"]
    header, *rows = ([row[index] for index in kept] for row in (table.header, *table.rows))
    return Summary(header, rows)


def _member(project: Project) -> None:
    """Describe the member without the project's notes, which often quote a published answer."""
    facts = (markdown("**{}:** {}", subject, words) for subject, words in describe(project))
    show.text(markdown("**{}**", project.title.strip() or "The member"))
    show.text(joined("  \n", facts))
    section = drawings.section_drawing(project, height=DRAWING_HEIGHT)
    display.chart(section, "Section", numbers=False)
    if box := inputs.expander("Section properties and steel", "exercise member"):
        with box:
            member = Analysis(project).member
            show.caption(f"The properties are those {place_of(member)}.")
            display.table(_without_basis(properties_table(member)))
            if project.member.length:
                display.chart(drawings.elevation(project), "Elevation", numbers=False)


def _given(exercise: Exercise, variable: Variable) -> str:
    text = f"{written(variable.value)} {variable.dimension.label(exercise.project.units)}"
    return "1 day" if text == "1 days" else text.strip()


def _givens(exercise: Exercise) -> list[str]:
    return [f"{variable.label}: {_given(exercise, variable)}" for variable in exercise.variables]


def _ask(attempt: Attempt) -> None:
    exercise, target = attempt.exercise, attempt.exercise.target
    if givens := _givens(exercise):
        lead = "Estimate it for these values. Afterwards you may change them."
        show.text(markdown("{}\n{}", lead, bullets(givens)))
    with show.styled("submits"), show.row("bottom"):
        inputs.typed(
            with_unit("Your estimate", target.dimension, exercise.project.units),
            Bound("estimate", attempt.typed_estimate, attempt.type_estimate, about=exercise),
            "A number. If it is in another unit, write that after it.",
        )
        show.button("Show the answer", attempt.hand_in, primary=True)
    if attempt.estimate_problem:  # below the button, which must not move under a finger
        show.error(markdown("**Your estimate:** {}", attempt.estimate_problem))


def _in_proportion(value: float, reference: float) -> str:
    if value * reference < 0:
        return ", and the sign is the opposite"
    share = 100 * (value / reference - 1) if reference else 0.0
    if not 0.05 <= abs(share) < LARGEST_PERCENTAGE:
        return ""
    in_size = " in size" if reference < 0 else ""
    return f" ({abs(share):.1f} % {'larger' if share > 0 else 'smaller'}{in_size})"


def _compare(exercise: Exercise, *figures: tuple[str, float]) -> None:
    """Show two values, and by how much the first exceeds the second."""
    dimension, units = exercise.target.dimension, exercise.project.units
    (_, value), (_, reference) = figures
    written_like = partial(number, dimension=dimension, units=units, like=reference)
    with show.row():
        for label, each in figures:
            show.metric(label, f"{written_like(each)} {dimension.label(units)}")
    gap = float(written_like(value)) - float(written_like(reference))  # so that the three agree
    difference = f"{written_like(gap, signed=True)} {dimension.label(units)}"
    show.text(markdown("**Difference:** {}", difference + _in_proportion(value, reference)))


def _cautions(result: Result) -> list[Finding]:
    return [finding for finding in result.findings if finding.severity == "caution"]


def _judge(exercise: Exercise, estimate: float, original: Result) -> None:
    alerts.void(original.void, "These results")
    answer = (METHODS[original.method].label, exercise.target.of(original))
    _compare(exercise, ("Your estimate", estimate), answer)
    if givens := "; ".join(_givens(exercise)):
        show.caption(f"Both are for the question's own values. {givens}.")
        show.text("Below, change those values and see what they do.")
    alerts.warnings(_cautions(original))


def _box(attempt: Attempt, variable: Variable) -> None:
    exercise = attempt.exercise
    label = with_unit(variable.label, variable.dimension, exercise.project.units)
    text, store = attempt.text_of(variable), partial(attempt.type_input, variable)
    bound = Bound(f"exercise input {variable.key}", text, store, about=exercise)
    inputs.typed(label, bound, f"The question has {_given(exercise, variable)}. {variable.note}")


def _effect(attempt: Attempt, original: Result) -> Result | None:
    """Show what the student's changes do, and return their result if there is one to chart."""
    exercise, target = attempt.exercise, attempt.exercise.target
    try:
        if (project := attempt.changed_project()) is None:
            show.caption("Change a value and press Enter, to see what it does to the answer.")
            return None
        changed = exercise.solved(project)
    except InputError as error:
        show.error(markdown("**No result for these values.** {}", str(error)))
        return None
    except NotApplicableError as reason:
        show.info(f"The method does not apply with these values. {reason}")
        return None
    if changed.void:
        alerts.void(changed.void, "The results for these values")
        return None
    new, old = target.of(changed), target.of(original)
    _compare(exercise, ("With your changes", new), ("As in the question", old))
    moved = (v for v in exercise.variables if attempt.value_of(v) != v.value)
    notes = [variable.note for variable in moved if variable.note]
    if math.isclose(new, old):
        notes.append("By this method, these changes make no difference.")
    if notes:
        show.caption(" ".join(notes))
    alerts.warnings(finding for finding in _cautions(changed) if finding not in original.findings)
    return changed


def _boxes(attempt: Attempt) -> None:
    """Draw the inputs two to a row, so that their order holds when a phone stacks them."""
    variables = attempt.exercise.variables
    for first in range(0, len(variables), 2):
        for variable, cell in zip(variables[first:], show.columns(2), strict=False):
            with cell:
                _box(attempt, variable)


def _since_transfer(target: Output, result: Result) -> float:
    stage = target.stage(result.member)
    return stage.day - result.member.transfer_day if stage else 0.0


def _curve(target: Output, result: Result, linear: bool, name: str, colour: int) -> list[Trace]:
    """A result against time, with a ring at the value that was asked for."""
    time = TimeAxis(result.member, linear)
    since, value = _since_transfer(target, result), target.of(result)
    ring = points(f"{name}: answer", [since], [value], colour, symbol="circle-open", size=20)
    curve = against_time(result, time, target.force or target.quantity, name=name, index=colour)
    return [curve, ring | {"showlegend": False}]


def _answer_chart(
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


def _explore(attempt: Attempt, estimate: float, original: Result) -> None:
    exercise, changed = attempt.exercise, None
    columns = show.columns(2 if exercise.variables else 1, gap="large")
    if exercise.variables:
        with columns[1]:
            show.subheader("Now change the inputs")
            _boxes(attempt)
            show.button("Reset the inputs", attempt.typed_inputs.clear, icon="undo")
            changed = _effect(attempt, original)
    with columns[0]:
        display.chart(_answer_chart(exercise.target, original, estimate, changed), exercise.title)


def _next_steps(attempt: Attempt) -> None:
    exercise = attempt.exercise
    project, view = exercise.project.edit({"analysis.method": exercise.method}), View()
    if exercise.target.quantity.startswith("loss"):
        view = replace(view, meaning=exercise.target.quantity)
    with show.row():
        show.button("Start again", attempt.start_again, icon="restart_alt")
        label = "Open the question's project in the full app"
        show.page_button(label, "", query_of(project, view))


def student_view(session: state.Session, exercise: Exercise) -> None:
    attempt, target = _attempt(session, exercise), exercise.target
    original = exercise.solved(exercise.project)
    show.info(joined("\n\n", (line for line in exercise.question.splitlines() if line.strip())))
    member, task = show.columns(2, gap="large")
    with member:
        _member(exercise.project)
    with task:
        show.subheader(exercise.title)
        show.text(definition(target, original.member, exercise.method))
        if attempt.estimate is None:
            _ask(attempt)
        else:
            _judge(exercise, attempt.estimate, original)
        show.caption(_NOT_SECRET)
    if attempt.estimate is not None:
        _explore(attempt, attempt.estimate, original)
        _next_steps(attempt)
