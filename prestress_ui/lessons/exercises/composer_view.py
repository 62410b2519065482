"""Making an exercise from the open project: write it, preview it, and get its link and key."""

from dataclasses import replace
from functools import partial
from typing import Any

from prestress_core import InputError, Result
from prestress_core.analysis import Analysis
from prestress_core.studies.outputs import given_outputs
from prestress_ui.files import sharing_view
from prestress_ui.lessons.exercises import tokens
from prestress_ui.lessons.exercises.answer_key import answer_key
from prestress_ui.lessons.exercises.draft import RANGE_BOXES, Draft, DraftPart
from prestress_ui.lessons.exercises.exercise import (
    LETTERS,
    MOST_INPUTS,
    MOST_PARTS,
    ROUND_OFF,
    Exercise,
)
from prestress_ui.lessons.exercises.seeds import class_list
from prestress_ui.lessons.exercises.student_view import ATTEMPT, student_view
from prestress_ui.lessons.exercises.trials import set_count, tried
from prestress_ui.lessons.exercises.variables import givens_in, variables_of
from prestress_ui.results.headlines import definition
from prestress_ui.session import state
from prestress_ui.session.drafts import Snapshot
from prestress_ui.session.view import View
from prestress_ui.text.markup import bullets, markdown
from prestress_ui.text.spreadsheets import to_csv_file
from prestress_ui.text.writing import with_unit
from prestress_ui.widgets import alerts, controls, display, inputs, show
from prestress_ui.widgets.binding import Bound

TAB = "make-an-exercise"
DRAFT, STEP, CLASS = (f"exercise {name}" for name in ("draft", "step", "class list"))
# The form is never beside the link, so that no link is copied while an edit is on its way.
_STEPS = {
    "write": ("Edit the exercise", "edit"),
    "preview": ("Preview as a student", "visibility"),
    "key": ("Answer key", "key"),
    "link": ("Get the link", "link"),
}
_NOT_SECRET = markdown(
    "**The answers are not secret.** The link holds the whole project, notes included, so a "
    "student can solve it in the full app. Use it for practice and homework, not for an exam."
)


def _bound(owner: Draft | DraftPart, name: str, place: str = "") -> Bound[Any]:
    store = partial(setattr, owner, name)
    return Bound(f"exercise {name}{place}", getattr(owner, name), store, about=owner)


def _parts(draft: Draft, solved: Result) -> None:
    outputs = given_outputs(solved)
    titles = {key: output.title(solved.member, solved.method) for key, output in outputs.items()}
    worth_asking = [key for key, each in outputs.items() if abs(each.of(solved)) > ROUND_OFF]
    add = partial(draft.add_part, worth_asking or titles)
    if not draft.parts:
        add()
    for letter, part in zip(LETTERS, draft.parts, strict=False):
        with show.row("bottom"):
            hint = "Only what this method gives for this member is offered."
            if part.result in outputs:
                hint = definition(outputs[part.result], solved.member, solved.method)
            bound = _bound(part, "result", letter)
            inputs.select(f"Part {letter} asks for", titles, bound, hint, "Choose a result")
            inputs.typed(
                f"Wording of {letter}", _bound(part, "words", letter), None, placeholder="Optional"
            )
            hint = "A percentage, or an amount such as 0.1 ksi. With none, the part is not marked."
            inputs.typed(
                f"Tolerance of {letter}", _bound(part, "tolerance", letter), hint, width=150
            )
            if len(draft.parts) > 1:
                show.cross(f"Remove {letter}", partial(draft.remove_part, part), id(part))
        if part.result not in outputs:
            show.mistake("This method does not give the result that you chose. Choose another.")
    is_full = len(draft.parts) >= MOST_PARTS
    show.button("Add a part", add, about=len(draft.parts), icon="add", disabled=is_full)


def _inputs(session: state.Session, draft: Draft) -> None:
    project, variables = session.project, draft.variables(session.project)
    offered = givens_in(project) or variables_of(project)
    inputs.multiselect(
        "Inputs that vary",
        {variable.key: variable.label for variable in (*offered.values(), *variables)},
        replace(_bound(draft, "inputs"), value=tuple(variable.key for variable in variables)),
        f"Up to {MOST_INPUTS}. A student who has seen the answers may also change them.",
    )
    if len(draft.inputs) > len(variables):
        show.warning("Some inputs that you chose are not in this project, and are left out.")
    if not variables:
        return
    hint = "They follow from the student's number or name. Otherwise all get the project's."
    if not inputs.toggle("Each student gets their own numbers", _bound(draft, "own_numbers"), hint):
        return
    for variable in variables[:MOST_INPUTS]:
        typed, label = draft.typed_range(variable, session.frame), variable.label
        titles = (f"{with_unit(label, variable.dimension, project.units)} from", "To", "Step")
        with show.row("bottom"):
            for index, (box, title) in enumerate(zip(RANGE_BOXES, titles, strict=True)):
                name, store = f"exercise {box} {variable.key}", partial(typed.__setitem__, index)
                bound = Bound(name, typed[index], store, of_project=True, about=draft)
                inputs.typed(title, bound, None, width=90 if index else 260)


def _reopen(session: state.Session, link: str) -> None:
    if link.strip():
        exercise = tokens.from_link(link)
        session.open(lambda: exercise.project, "the exercise and its project")
        if session.project == exercise.project:
            session.choices[DRAFT] = Draft.of(exercise, session.frame)


def _write(session: state.Session, draft: Draft) -> None:
    title = session.project.title.strip() or "Untitled"
    show.text(markdown("It is about the open project, **{}**, in its present units.", title))
    left, right = show.columns([2, 1])
    with left:
        inputs.typed(
            "Question",
            _bound(draft, "question"),
            "Plain text. Leave out the member's numbers: each student is shown their own.",
            placeholder="Find the losses in this beam by hand.",
            lines=True,
        )
    with right:
        controls.viewed_method(_bound(draft, "method"))
        hint = "Otherwise they only hand in their sheets, for you to mark from the answer key."
        inputs.toggle("Students see the answers and marks", _bound(draft, "shows_answers"), hint)
    if isinstance(solved := Analysis(session.project, draft.method).outcome, str):
        show.info(f"This method does not apply, so choose another. {solved}")
        return
    _parts(draft, solved)
    _inputs(session, draft)
    _other_steps(session, "write")


def _go_to(session: state.Session, step: str) -> None:
    session.choices[STEP] = step
    session.choices.pop(ATTEMPT, None)


def _other_steps(session: state.Session, present: str) -> None:
    with show.row():
        for step, (label, icon) in _STEPS.items():
            if step != present:
                action = partial(_go_to, session, step)
                show.button(label, action, icon=icon, primary=step == "link")


def _link(session: state.Session, exercise: Exercise) -> None:
    """Show the exercise's link, which holds nothing of what the lecturer was looking at."""
    alone = state.Session(Snapshot.of(exercise.project), View(exercise=tokens.to_token(exercise)))
    if doubts := tried(exercise):
        show.warning(bullets(doubts))

    def notes() -> None:
        if exercise.ranges:
            show.caption(f"It gives each student one of {set_count(exercise):,} sets of numbers.")
        show.caption(
            "Keep the link: it reopens the exercise here. After any change, get a new one."
        )
        if session.now.problems:
            show.warning("It holds the project without the edits that are not applied.")
        show.warning(_NOT_SECRET)

    sharing_view.link_box(sharing_view.link_to(alone, "exercise", "lessons"), notes)


def _key(_: state.Session, exercise: Exercise) -> None:
    students = []
    if exercise.ranges:
        hint = "One student to a line, as they will type it; or numbers, such as 1 to 30."
        bound = controls.private(CLASS, "1 to 10")
        students = class_list(inputs.typed("Class list", bound, hint, lines=True))
    key = answer_key(exercise, students)
    if key.problems:
        show.warning(bullets(key.problems[: alerts.MOST_REASONS]))
    display.table(key.table)
    csv = to_csv_file(key.table.header, key.records)
    show.download("Download CSV", csv, "answer-key.csv", "text/csv", icon="download")


def composer(session: state.Session) -> None:
    draft: Draft = session.choices.setdefault(DRAFT, Draft(session.method))
    step, obstacle = session.choices.get(STEP, "write"), ""
    if step != "write":
        try:
            # Students get neither the job nor its reviewers' comments.
            exercise = draft.exercise(session.project.with_review_of(None), session.frame)
            if step == "link":
                tried(exercise)
        except InputError as error:
            obstacle = str(error)
        else:
            _other_steps(session, step)
            {"preview": student_view, "key": _key, "link": _link}[step](session, exercise)
            return
    session.choices[STEP] = "write"
    _write(session, draft)
    if obstacle:
        show.error(obstacle)
    hint = "To edit it, or to get its answer key. Its project replaces the open one."
    reopen = Bound("exercise link", "", partial(_reopen, session), last=True)
    inputs.typed("Or paste the link of an exercise that you made before", reopen, hint)
