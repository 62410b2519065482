"""Step 4: what each column means, by the user's word, its heading, and then its cells."""

import re
from collections import Counter
from collections.abc import Callable

from prestress_core import InputError
from prestress_core.base import limits
from prestress_core.base.errors import quote
from prestress_core.project.messages import suggestion
from prestress_ui.importing.tables.column_units import settle_units
from prestress_ui.importing.tables.headings import Fit, Heading, as_unit, words
from prestress_ui.importing.tables.job import IGNORE, FileColumn, Job
from prestress_ui.importing.tables.layout import Layout


def column_called(job: Job, name: str, flag: str) -> FileColumn:
    """By its number, or by its heading with or without the unit."""
    tests: tuple[Callable[[FileColumn], bool], ...] = (
        lambda c: name in (c.label, str(c.position + 1)),
        lambda c: words(name) in (words(c.heading.text), c.heading.name),
    )
    for test in tests:
        if len(found := [column for column in job.columns if test(column)]) == 1:
            return found[0]
    known = ", ".join(f"{c.position + 1} {quote(c.heading.text)}" for c in job.columns)
    raise InputError(flag, f"{quote(name)} is not one column; give the number of one of {known}")


def _apply_choice(job: Job, column: FileColumn, answer: str) -> None:
    key, _, unit = (part.strip() for part in answer.partition(":"))
    column.fit = Fit.CHOSEN
    if key == IGNORE:
        job.drop(column, "as asked")
    elif key in job.meanings:
        column.meaning = job.meanings[key]
        if unit:
            column.unit = unit if (known := as_unit(unit)) is None else known
            column.unit_chosen = True
        if against := column.meaning.contradiction(column.heading.name):
            job.account.doubts.append(
                f"{column.title} is read as {key}, as asked, but it says {quote(against)}."
            )
    else:
        remedy = suggestion(key, [*job.meanings, IGNORE])
        raise InputError("--column", f"{quote(key)} is not a meaning in this table; {remedy}")


def name_columns(job: Job, layout: Layout) -> None:
    """A first meaning for each column that holds anything."""
    texts = Counter(heading.text for heading in layout.headings)
    width = max((len(line.cells) for line in (*layout.header, *layout.body)), default=0)
    for position in range(min(width, limits.TABLE_COLUMNS)):
        heading = layout.headings[position] if position < len(layout.headings) else Heading()
        if not heading.text and all(line[position] is None for line in layout.body):
            continue
        nameable = texts[heading.text] == 1 and re.fullmatch(r"(?!\d+$)[^-].{0,59}", heading.text)
        column = FileColumn(position, heading, heading.text if nameable else str(position + 1))
        column.unit, column.fit = heading.unit, heading.fit
        if heading.known and len(heading.meanings) == 1:
            column.meaning = heading.meanings[0]
        job.columns.append(column)
    for name, answer in job.answers_to("--column").items():
        _apply_choice(job, column_called(job, name, "--column"), answer)


def _drop_empty(job: Job) -> None:
    """Under one of the table's own names, an empty column is kept: it clears that value."""
    for column in job.columns:
        if column.fit >= Fit.USUAL and not column.values:
            job.drop(column, "it is empty")


def _drop_rivals(job: Job) -> None:
    """Of several columns that give one thing, the surest is used."""
    order = list(job.meanings)

    def standing(c: FileColumn) -> tuple[bool, bool, int, Fit]:
        return c.fit != Fit.CHOSEN, not c.values, order.index(c.key), c.fit

    groups: dict[str, list[FileColumn]] = {}
    for column in job.columns:
        if column.meaning and not column.meaning.repeats:
            groups.setdefault(column.meaning.gives, []).append(column)
    for gives, rivals in groups.items():
        best, *others = sorted(rivals, key=standing)
        for other in others:
            differs = other.values and other.cells != best.cells
            if gives == "count" and differs and best.fit != Fit.CHOSEN:
                options = [key for key in ("ducts", "count") if key in job.meanings]
                why = f"counts something, as {best.piece} does. What does it count?"
                raise job.ask_meaning(other, why, [*options, IGNORE])
            if standing(other) == standing(best) and gives != "name" and differs:
                why = f"and {best.piece} both give {quote(gives)}: two columns cannot."
                if best.fit == Fit.CHOSEN:
                    raise InputError("--column", f"{other.piece} {why}")
                raise job.ask_meaning(other, f"{why} Use this one?", [other.key, IGNORE])
            job.drop(other, f"{best.piece} is used for the {job.meanings[gives].title.lower()}")


def _ask_doubtful(job: Job) -> None:
    """A column of numbers that may give something which no other column does."""
    for column in job.columns:
        if column.meaning or column.piece in job.account.left_out:
            continue
        given = {c.meaning.gives for c in job.columns if c.meaning}
        wanted = [m for m in column.heading.meanings if m.gives not in given]
        if wanted and column.holds_numbers:
            against = {m.key: m.contradiction(column.heading.name) for m in wanted}
            options = [key for key, said in against.items() if not said]
            why = "is not clear. What does it hold?"
            if not options:
                said, title = quote(against[wanted[0].key]), wanted[0].title.lower()
                why = f"says {said}, so it is not the {title}. Convert it, or leave it out."
            raise job.ask_meaning(column, why, [*options, IGNORE])
        job.drop(column, "its heading is not known" if column.heading.text else "it has no heading")


def settle_columns(job: Job, layout: Layout) -> None:
    """After this, each column has a meaning and a unit that suits it, or is left out."""
    _drop_empty(job)
    _drop_rivals(job)
    _ask_doubtful(job)
    settle_units(job, layout)
    for column in job.columns:
        if column.meaning:
            job.account.used.add(column.piece)
            if column.position in layout.grid.hidden_columns:
                job.account.doubts.append(f"The hidden {column.piece} is used.")
    if not any(column.meaning for column in job.columns):
        keys = ", ".join(column.key for column in job.table.columns if column.required)
        raise InputError(
            "file",
            f"no header row names the columns that are needed, such as {keys}; add one, or set "
            f"the meaning of each column (--column 1={keys.partition(',')[0]})",
        )
