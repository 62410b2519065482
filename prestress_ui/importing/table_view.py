"""The preview of an imported table: how it was read, what that gives, and the button to use it."""

import hashlib
import re
from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import partial

import plotly.graph_objects as go

from prestress_core import InputError, Project
from prestress_core.analysis import Analysis
from prestress_core.project.changes import Draft
from prestress_ui.grids.specimens import KINDS
from prestress_ui.grids.table import Table
from prestress_ui.importing.account import NO_ANSWER_FITS, Question, UnsettledError
from prestress_ui.importing.tables.columns import OFFERED, takes_unit
from prestress_ui.importing.tables.job import ALL, IGNORE, LINE, FileColumn, Job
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

COLUMN_WIDTH, _SAMPLES = 200, 3
_LINE_LISTS = (
    ("--line", IGNORE, "Lines to leave out"),
    ("--measured-from", "top", "Lines measured from the top"),
    ("--measured-from", "bottom", "Lines measured from the bottom"),
)


@dataclass
class _Choices:
    """What the user has said and done about one file, in one project and its units."""

    about: Hashable
    answers: dict[str, str] = field(default_factory=dict)
    before: Draft = field(default_factory=dict)  # the project that the table was last used on
    after: Draft = field(default_factory=dict)


def _choices(session: state.Session, content: bytes, name: str) -> _Choices:
    slot, about = f"answers {name}", (hashlib.sha256(content).digest(), session.frame)
    if slot not in session.choices or session.choices[slot].about != about:
        session.choices[slot] = _Choices(about)
    choices: _Choices = session.choices[slot]
    return choices


def _without_flags(text: str) -> str:
    return re.sub(r" \(--[^()]*\)", "", text)


def _bound(answers: dict[str, str], key: str, value: str) -> Bound[str]:
    return Bound(f"answer {id(answers)} {key}", value, partial(answers.__setitem__, key))


def _question(asked: Question, answers: dict[str, str], likely: str = "") -> None:
    text, answer = _without_flags(asked.text), answers.get(asked.key, likely)
    if asked.choices:
        bound = _bound(answers, asked.key, answer if answer in asked.choices else "")
        # A question about a column stands beside that column's own control.
        bound = Bound(f"{bound.name} asked", bound.value, bound.store)
        inputs.select(text, asked.choices, bound, None, "Choose")
    else:
        inputs.typed(text, _bound(answers, asked.key, answer), None, read=str.strip)


def _questions(imported: Imported, answers: dict[str, str], name: str) -> None:
    """Answered questions keep their places, so that an answer can be changed."""
    job, stopped = imported.job, imported.stopped
    if isinstance(stopped, UnsettledError):
        show.warning(f"Nothing is changed until you answer. {NO_ANSWER_FITS}", "help")
    elif stopped:
        show.error(f"Nothing was changed. {_without_flags(str(stopped))}")
    keys = list(job.meanings)
    asked = sorted(
        (job.questions | job.open).values(),
        key=lambda q: (q.flag, keys.index(q.subject) if q.flag == "--fill" else 0),
    )
    for question in asked:
        # These answers have controls of their own.
        is_listed = any(
            (question.flag, answers.get(question.key)) == way[:2] for way in _LINE_LISTS
        )
        if not is_listed or question.key in job.open:
            _question(question, answers, job.likely.get(question.key, ""))
    for flag, answer, label in (
        ("--column", IGNORE, "Leave out these {} columns"),
        ("--extent", ALL, "Full length for these {} lines"),
    ):
        alike = [q for q in job.open.values() if q.flag == flag and answer in q.choices]
        if len(alike) > 1:
            action = partial(answers.update, {question.key: answer for question in alike})
            show.button(label.format(len(alike)), action, about=(name, *job.open))


def _name(column: FileColumn) -> str:
    return f"“{column.heading.text[:40]}”" if column.heading.text else column.piece


def _unit(job: Job, column: FileColumn, answers: dict[str, str]) -> None:
    if not column.meaning or not column.meaning.dimension or not takes_unit(column.meaning):
        return
    own = column.meaning.dimension.label(job.units)
    units = (*OFFERED[column.meaning.dimension], column.unit)
    options = {"-": f"{own} (assumed)" if own else "none"} | {n: n for n in units if n}
    key, meaning = f"--column {column.label}", column.key
    bound = Bound(
        f"unit {id(answers)} {key}",
        "" if key in job.open else column.unit or "-",
        lambda unit: answers.__setitem__(key, f"{meaning}:{unit}"),
        about=meaning,
    )
    inputs.select(f"Unit of {_name(column)}", options, bound, None, "Not settled")


def _columns(job: Job, answers: dict[str, str]) -> None:
    options = {key: meaning.title for key, meaning in job.meanings.items()} | {IGNORE: "Left out"}
    with show.row():
        for column in (column for column in job.columns if column.texts):
            value = column.key or (IGNORE if column.piece in job.account.left_out else "")
            with show.card(COLUMN_WIDTH):
                bound = _bound(answers, f"--column {column.label}", value)
                inputs.select(f"Meaning of {_name(column)}", options, bound, None, "Not settled")
                _unit(job, column, answers)
                samples = [text[:16] for text in column.texts[:_SAMPLES]]
                show.caption("; ".join(samples + ["…"] * (len(column.texts) > _SAMPLES)))


def _line_list(answers: dict[str, str], flag: str, answer: str, label: str) -> None:
    def keys() -> list[str]:
        return [key for key in answers if key.startswith(f"{flag} ") and answers[key] == answer]

    def store(text: str) -> None:
        for key in keys():
            del answers[key]
        typed = re.sub(" *[-–] *", "-", text).replace(",", " ").split()
        answers.update({f"{flag} {span}": answer for span in typed})

    text = ", ".join(key.removeprefix(f"{flag} ") for key in keys())
    bound = Bound(f"lines {id(answers)} {label}", text, store)
    hint = "By their numbers in the file."
    inputs.typed(label, bound, hint, placeholder="7, 9-12", width=COLUMN_WIDTH)


def _corrections(job: Job, answers: dict[str, str], name: str) -> None:
    """These are for what no question asks. Some matter only if the file has notes."""

    def start_again(header: str) -> None:
        """The other answers were about other columns and lines."""
        for key in answers.keys() - {"--sheet"}:
            del answers[key]
        answers["--header"] = header

    has_notes = any(
        key.startswith(("--line", "--measured-from", "--times")) for key in job.questions
    )
    with show.row("bottom"):
        hint = "Its number in the file, such as 6; 6-7 for two lines; 0 for none."
        bound = Bound(f"header {id(answers)}", answers.get("--header", ""), start_again)
        inputs.typed(
            "Header line", bound, hint, read=str.strip, placeholder="Found", width=COLUMN_WIDTH
        )
        for way in _LINE_LISTS if has_notes and "depth" in job.meanings else _LINE_LISTS[:1]:
            _line_list(answers, *way)
        for column in job.columns if has_notes or IGNORE in answers.values() else ():
            key = f"--times {column.label}"
            if column.key.endswith(("count", "area", "_total")) and key not in job.questions:
                bound = _bound(answers, key, "")
                hint = "If it is for one stem, web or side."
                inputs.typed(
                    f"Multiply {_name(column)} by",
                    bound,
                    hint,
                    read=str.strip,
                    placeholder="1",
                    width=COLUMN_WIDTH,
                )
        if answers:
            show.button("Forget my choices", answers.clear, about=(name, id(answers)), icon="undo")


def _account(imported: Imported) -> None:
    account = imported.job.account
    if account.doubts:
        show.warning(bullets(account.doubts))
    for title, notes in (
        ("Left out", account.omissions),
        ("Assumed", account.assumed),
        ("Changed", account.converted),
    ):
        if notes:
            show.text(markdown("**{}**\n\n{}", title, bullets(notes)))


def _rows(imported: Imported) -> None:
    job = imported.job
    columns = [c for c in job.table.columns if any(r.get(c.key) is not None for r in imported.rows)]
    header = [
        with_unit(c.title, None if c.key == "day" else c.dimension, job.units) for c in columns
    ]
    cells = [[str(r[LINE]), *(show_cell(r.get(c.key)) for c in columns)] for r in imported.rows]
    display.table(Summary(["Line", *header], cells, 0))


def _pictures(imported: Imported) -> dict[str, go.Figure]:
    name = imported.job.table.name
    if name == "outline":
        return {"Outline as read": drawings.outline_preview(imported.rows, imported.job.units)}
    if imported.problems or name == "measurements":
        return {}
    project, figures = Project.from_dict(imported.draft), {}
    if kind := KINDS.get(name):
        part = (
            Analysis(project).member.first_part_of(imported.job.table.item)
            if imported.totals
            else None
        )
        return {"Test as read": fit_sketch(part, kind, project.units)} if part else {}
    if name == "schedule":
        return {"Schedule as read": drawings.timeline(project)}
    if name in ("tendons", "bars"):
        figures["Section as read"] = drawings.section_drawing(project, height=300)
    if name != "bars" and project.member.length:
        figures["Elevation as read"] = drawings.elevation(project)
    return figures


def _result(imported: Imported) -> None:
    display.metrics([(label, value, "") for label, value in imported.totals])
    figures = _pictures(imported)
    for box, (title, figure) in zip(show.columns(len(figures) or 1), figures.items(), strict=False):
        with box:
            display.chart(figure, title, numbers=False)
    if imported.problems:
        faults = (
            f"{f'Line {line}: ' if line else ''}{mistake(problem, imported.draft)}"
            for problem, line in imported.problems.items()
        )
        lead = "With this table the project would not be valid. If you use it, results wait for:"
        show.error(markdown("{}\n\n{}", lead, bullets(faults)))


def preview(content: bytes, table: Table, name: str) -> None:
    session = state.current()
    choices, frame, draft = _choices(session, content, name), session.frame, session.draft
    # A table that was just used starts from the same project again, so that nothing adds twice.
    answers, base = choices.answers, choices.before if draft == choices.after else draft
    imported = import_table(content, table, base, dict(answers))
    _questions(imported, answers, name)
    _columns(imported.job, answers)
    _corrections(imported.job, answers, name)
    if imported.stopped:
        return
    _account(imported)
    _rows(imported)
    _result(imported)

    def use() -> None:
        binding.require_frame(session, frame)
        if session.draft != draft or answers != imported.job.answers:
            raise InputError("Not applied", "something changed since the preview; check it again")
        session.set_draft(imported.draft)
        choices.before, choices.after = base, session.draft

    if imported.draft == session.draft:
        show.success(f"The project has this {table.name} table.", "check")
    else:
        label = f"Use this {table.name} table" + " anyway" * bool(imported.problems)
        show.button(label, use, about=name, primary=not imported.problems)
