"""The preview of an imported table: how it was read, what that gives, and the button to use it."""

import hashlib
import re
from functools import partial

import plotly.graph_objects as go

from prestress_core import InputError, Project
from prestress_core.analysis import Analysis
from prestress_core.base import units as u
from prestress_ui.grids.specimens import KINDS
from prestress_ui.grids.table import Table
from prestress_ui.importing.account import LackingError, Question, UnsettledError
from prestress_ui.importing.tables.column_units import OFFERED
from prestress_ui.importing.tables.grid import text_of
from prestress_ui.importing.tables.headings import SHARES
from prestress_ui.importing.tables.job import IGNORE, FileColumn, Job
from prestress_ui.importing.tables.kinds.items import LINE
from prestress_ui.importing.tables.pipeline import Imported, import_table
from prestress_ui.materials.laws import fit_sketch
from prestress_ui.member import drawings
from prestress_ui.session import state
from prestress_ui.session.mistakes import mistake
from prestress_ui.session.typing_in import show_cell
from prestress_ui.text.markup import bullets, markdown
from prestress_ui.text.table import Summary
from prestress_ui.text.writing import with_unit
from prestress_ui.widgets import binding, display, inputs, show
from prestress_ui.widgets.binding import Bound


def _answers(session: state.Session, content: bytes, name: str) -> dict[str, str]:
    """They hold for one file, in one project and its units."""
    slot, about = f"answers {name}", (hashlib.sha256(content).digest(), session.frame)
    if session.choices.get(slot, (None,))[0] != about:
        session.choices[slot] = about, {}
    answers: dict[str, str] = session.choices[slot][1]
    return answers


def _place(found: Imported, asked: Question) -> int:
    """Values come first, and keep their order as they are answered."""
    keys = list(found.job.meanings)
    return keys.index(asked.subject) if asked.flag == "--fill" else len(keys)


def _controls(found: Imported, answers: dict[str, str], name: str) -> None:
    """An open question comes first, as nothing else can be shown until it is answered."""
    questions = dict(found.job.questions)
    if isinstance(found.stopped, LackingError):
        show.info("The file does not give all that is needed. Add it here; nothing is changed yet.")
        questions |= {asked.key: asked for asked in found.stopped.questions}
    elif isinstance(found.stopped, UnsettledError):
        show.warning("The file can be read in more than one way. Nothing is changed yet.", "help")
        questions.pop(found.stopped.question.key, None)
        question(found.stopped.question, answers)
    elif found.stopped:
        show.error(f"Nothing was changed. {without_flags(str(found.stopped))}")
    for key, asked in sorted(questions.items(), key=lambda item: _place(found, item[1])):
        if asked.flag != "--line" or answers.get(key) != IGNORE:
            question(asked, answers, found.job.likely.get(key, ""))
    columns(found.job, answers)
    with show.row("bottom"):
        if found.job.columns:
            lines_left_out(answers)
        if answers:
            show.button("Forget my choices", answers.clear, about=(name, id(answers)), icon="undo")


def _account(found: Imported) -> None:
    account = found.job.account
    if account.doubts:
        show.warning(bullets(account.doubts))
    for title, notes in (
        ("Left out", account.omissions),
        ("Assumed", account.assumed),
        ("Changed", account.converted),
    ):
        if notes:
            show.text(markdown("**{}**\n\n{}", title, bullets(notes)))


def _rows(found: Imported) -> None:
    job = found.job
    columns = [c for c in job.table.columns if any(r.get(c.key) is not None for r in found.rows)]
    header = [
        with_unit(c.title, None if c.key == "day" else c.dimension, job.units) for c in columns
    ]
    cells = [[str(r[LINE]), *(show_cell(r.get(c.key)) for c in columns)] for r in found.rows]
    display.table(Summary(["Line", *header], cells, 0))


def _pictures(found: Imported) -> dict[str, go.Figure]:
    name = found.job.table.name
    if name == "outline":
        return {"Outline as read": drawings.outline_preview(found.rows, found.job.units)}
    if found.problems or name == "measurements":
        return {}
    project, figures = Project.from_dict(found.draft), {}
    if kind := KINDS.get(name):
        part = (
            Analysis(project).member.first_part_of(found.job.table.item) if found.totals else None
        )
        return {"Test as read": fit_sketch(part, kind, project.units)} if part else {}
    if name == "schedule":
        return {"Schedule as read": drawings.timeline(project)}
    if name in ("tendons", "bars"):
        figures["Section as read"] = drawings.section_drawing(project, height=300)
    if name != "bars" and project.member.length:
        figures["Elevation as read"] = drawings.elevation(project)
    return figures


def _result(found: Imported) -> None:
    display.metrics([(label, value, "") for label, value in found.totals])
    figures = _pictures(found)
    for box, (title, figure) in zip(show.columns(len(figures) or 1), figures.items(), strict=False):
        with box:
            display.chart(figure, title, numbers=False)
    if found.problems:
        faults = (
            f"{f'Line {line}: ' if line else ''}{mistake(problem, found.draft)}"
            for problem, line in found.problems.items()
        )
        lead = "With this table the project would not be valid. If you use it, results wait for:"
        show.error(markdown("{}\n\n{}", lead, bullets(faults)))


def preview(content: bytes, table: Table, name: str) -> None:
    session = state.current()
    answers, frame, draft = _answers(session, content, name), session.frame, session.draft
    found = import_table(content, table, draft, dict(answers))
    _controls(found, answers, name)
    if found.stopped:
        return
    _account(found)
    _rows(found)
    _result(found)

    def use() -> None:
        binding.require_frame(session, frame)
        if session.draft != draft or answers != found.job.answers:
            raise InputError("Not applied", "something changed since the preview; check it again")
        session.set_draft(found.draft)

    if found.draft == session.draft:
        show.success(f"The project has this {table.name} table.", "check")
    else:
        label = f"Use this {table.name} table" + " anyway" * bool(found.problems)
        show.button(label, use, about=name, primary=not found.problems)


_NO_UNIT = "-"
_SAMPLES = 3
COLUMN_WIDTH = 200


def without_flags(text: str) -> str:
    return re.sub(r" \(--[^()]*\)", "", text)


def _bound(answers: dict[str, str], key: str, value: str) -> Bound[str]:
    return Bound(f"answer {id(answers)} {key}", value, partial(answers.__setitem__, key))


def _unit(job: Job, column: FileColumn, answers: dict[str, str]) -> None:
    if column.meaning is None or (dimension := column.meaning.dimension) is None:
        return
    if dimension is u.NUMBER and not column.meaning.repeats and not column.unit:
        return
    own = dimension.label(job.units)
    units = (*OFFERED[dimension], *SHARES.get(dimension, ()), column.unit)
    options = {_NO_UNIT: f"{own} (assumed)" if own else "none"} | {n: n for n in units if n}
    key, meaning = f"--column {column.label}", column.key
    bound = Bound(
        f"unit {id(answers)} {key}",
        column.unit or _NO_UNIT,
        lambda unit: answers.__setitem__(key, f"{meaning}:{unit}"),
        about=meaning,
    )
    inputs.select(f"Unit of {_name(column)}", options, bound, None)


def _name(column: FileColumn) -> str:
    return f"“{column.heading.text[:40]}”" if column.heading.text else column.piece


def columns(job: Job, answers: dict[str, str]) -> None:
    options = {key: meaning.title for key, meaning in job.meanings.items()} | {IGNORE: "Left out"}
    with show.row():
        for column in job.columns:
            value = column.key or (IGNORE if column.piece in job.account.left_out else "")
            with show.card(COLUMN_WIDTH):
                bound = _bound(answers, f"--column {column.label}", value)
                inputs.select(f"Meaning of {_name(column)}", options, bound, None, "Not settled")
                _unit(job, column, answers)
                cells = [text_of(cell)[:16] for cell in column.values[: _SAMPLES + 1]]
                show.caption("; ".join([*cells[:_SAMPLES], *"…" * (len(cells) > _SAMPLES)]))


def question(asked: Question, answers: dict[str, str], likely: str = "") -> None:
    text, answer = without_flags(asked.text), answers.get(asked.key, likely)
    if asked.choices:
        bound = _bound(answers, asked.key, answer if answer in asked.choices else "")
        # A question about a column stands beside that column's own control.
        bound = Bound(f"{bound.name} asked", bound.value, bound.store)
        inputs.select(text, asked.choices, bound, None, "Choose")
    else:
        inputs.typed(text, _bound(answers, asked.key, answer), None, read=str.strip)


def lines_left_out(answers: dict[str, str]) -> None:
    def spans() -> list[str]:
        own = (key for key, answer in answers.items() if answer == IGNORE)
        return [key.removeprefix("--line ") for key in own if key.startswith("--line ")]

    def store(text: str) -> None:
        for span in spans():
            del answers[f"--line {span}"]
        typed = re.sub(" *[-–] *", "-", text).replace(",", " ").split()
        answers.update({f"--line {span}": IGNORE for span in typed})

    bound = Bound(f"lines {id(answers)}", ", ".join(spans()), store)
    hint = "By their numbers in the file."
    inputs.typed("Lines to leave out", bound, hint, placeholder="7, 9-12", width=COLUMN_WIDTH)
