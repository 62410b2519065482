"""Making an exercise from the open project: write it, preview it, and get its link."""

from dataclasses import replace
from functools import partial

from prestress_core import InputError, Result
from prestress_core.analysis import Analysis, in_passing
from prestress_core.project.paths import Path
from prestress_core.results.outputs import given_outputs
from prestress_ui.files import sharing_view
from prestress_ui.lessons.exercises import tokens
from prestress_ui.lessons.exercises.exercise import LONGEST_QUESTION, MOST_INPUTS, Exercise
from prestress_ui.lessons.exercises.student_view import ATTEMPT, student_view
from prestress_ui.lessons.exercises.variables import variables_of
from prestress_ui.results.headlines import definition
from prestress_ui.session import state
from prestress_ui.session.view import View
from prestress_ui.text.markup import markdown
from prestress_ui.text.writing import amount
from prestress_ui.widgets import controls, display, inputs, show

TAB = "make-an-exercise"
QUESTION, METHOD, RESULT, INPUTS, STEP = (
    f"exercise {name}" for name in ("question", "method", "result", "inputs", "step")
)
# The form is never beside the link, so that no link is copied while an edit is on its way.
_STEPS = {
    "write": ("Edit the exercise", "edit"),
    "preview": ("Preview as a student", "visibility"),
    "link": ("Get the link", "link"),
}
_NOT_SECRET = markdown(
    "**An exercise is not secret.** Its link holds the whole project, notes included, so a "
    "student can solve it in the full app. Nothing is stored or marked. Use it for practice, not "
    "for an exam."
)


def _drafted(session: state.Session, solved: Result) -> Exercise:
    """The draft, as far as it fits the project that is open now."""
    choices, targets = session.choices, given_outputs(solved)
    offered = variables_of(session.project)
    result = choices[RESULT] if choices.get(RESULT) in targets else next(iter(targets))
    keys: tuple[Path, ...] = tuple(key for key in choices.get(INPUTS, ()) if key in offered)
    question = choices.get(QUESTION, "").strip()
    return Exercise(session.project, question, solved.method, result, keys)


def _obstacle(exercise: Exercise) -> str:
    """Say what stops the exercise from being set, if anything does."""
    if not exercise.question:
        return "Write a question first."
    if (length := len(exercise.question)) > LONGEST_QUESTION:
        return f"The question has {length} characters. Shorten it to {LONGEST_QUESTION}."
    if len(exercise.inputs) > MOST_INPUTS:
        return f"Allow at most {MOST_INPUTS} inputs."
    if exercise.solved(exercise.project).void or display.void_reasons(exercise.project):
        return "This project's results are void, so it has no answer. Correct the project first."
    try:
        tokens.from_token(tokens.to_token(exercise), exercise.project)
    except InputError:
        return "The exercise is too long for a link. Shorten the question."
    return ""


def _result(session: state.Session, exercise: Exercise, solved: Result) -> None:
    target, choices = exercise.target, session.choices
    titles = {k: o.title(solved.member, solved.method) for k, o in given_outputs(solved).items()}
    bound = replace(controls.private(RESULT, ""), value=exercise.result)
    hint = "Only what this method gives for this member is offered."
    inputs.select("Result that the student estimates", titles, bound, hint)
    if choices.get(RESULT, exercise.result) != exercise.result:
        show.warning("The result that you chose is not given here. Check that this one suits.")
    answer = amount(target.of(solved), target.dimension, session.units)
    show.caption(definition(target, solved.member, exercise.method))
    with show.expander("The answer"):  # closed, as the lecturer's screen may be on a projector
        show.text(answer)


def _allowed_inputs(session: state.Session, exercise: Exercise) -> None:
    inputs.multiselect(
        "Inputs that the student may change",
        {key: variable.label for key, variable in variables_of(session.project).items()},
        replace(controls.private(INPUTS, exercise.inputs), value=exercise.inputs),
        f"Up to {MOST_INPUTS}. The student first estimates with your values, then changes them.",
    )
    if len(session.choices.get(INPUTS, ())) > len(exercise.inputs):
        show.warning("Some inputs that you chose are not in this project, and are left out.")
    chosen = exercise.variables[:MOST_INPUTS]
    if ignored := in_passing(lambda: [v.label for v in chosen if exercise.ignores(v)]):
        show.caption(f"The answer is the same with a tenth more or less of: {'; '.join(ignored)}.")


def _go_to(session: state.Session, step: str) -> None:
    session.choices[STEP] = step
    session.choices.pop(ATTEMPT, None)


def _other_steps(session: state.Session, present: str) -> None:
    with show.row():
        for step, (label, icon) in _STEPS.items():
            if step != present:
                action = partial(_go_to, session, step)
                show.button(label, action, icon=icon, primary=step == "link")


def _write(session: state.Session, solved: Result | str) -> None:
    title = session.project.title.strip() or "Untitled"
    show.text(markdown("It is about the open project, **{}**, in its present units.", title))
    left, right = show.columns(2, gap="large")
    with left:
        inputs.typed(
            "Question",
            controls.private(QUESTION, ""),
            f"Plain text, up to {LONGEST_QUESTION} characters. The member is described for you.",
            placeholder="How much prestress will this girder lose in its life?",
            lines=True,
        )
    with right:
        controls.viewed_method(controls.private(METHOD, session.method))
    if isinstance(solved, str):
        show.info(f"This method does not apply, so choose another. {solved}")
        return
    exercise = _drafted(session, solved)
    with left:
        _allowed_inputs(session, exercise)
    with right:
        _result(session, exercise, solved)
    _other_steps(session, "write")


def _link(session: state.Session, exercise: Exercise) -> None:
    """Show the exercise's link, which holds nothing of what the lecturer was looking at."""
    alone = state.Session(session.now, View(exercise=tokens.to_token(exercise)))

    def notes() -> None:
        show.caption("The link is a copy: after any change, get a new one.")
        if session.now.problems:
            show.warning("It holds the project without the edits that are not applied.")
        show.warning(_NOT_SECRET)

    sharing_view.link_box(sharing_view.link_to(alone, "exercise", "lessons"), notes)


def composer(session: state.Session) -> None:
    solved = Analysis(session.project, session.choices.get(METHOD, session.method)).outcome
    step, obstacle = session.choices.get(STEP, "write"), ""
    if step != "write" and isinstance(solved, Result):
        exercise = _drafted(session, solved)
        if not (obstacle := _obstacle(exercise)):
            _other_steps(session, step)
            (student_view if step == "preview" else _link)(session, exercise)
            return
    session.choices[STEP] = "write"
    _write(session, solved)
    if obstacle:
        show.error(obstacle)
    show.caption(_NOT_SECRET)
