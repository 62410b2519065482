"""One import: its columns and lines, and what it has assumed and asked."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from prestress_core import InputError
from prestress_core.base.errors import quote
from prestress_core.base.units import Dimension, Units
from prestress_core.project.changes import Changes, Draft
from prestress_ui.grids.table import Row, Table
from prestress_ui.importing.account import Account, Answers, Question, UnsettledError
from prestress_ui.importing.tables.meanings import Heading, Meaning, Vocabulary, meanings_of, words
from prestress_ui.importing.tables.sheets import Cell, Line, is_blank, text_of

USE, IGNORE, ALL = "use", "ignore", "all"
USE_OR_NOT = {USE: "Use it", IGNORE: "Leave it out"}
LINE = "line"  # a row's hidden key: the line of the file that gave it


@dataclass(eq=False)
class FileColumn:
    position: int
    heading: Heading
    label: str  # what `--column` calls it: its heading, or failing that, its number
    meaning: Meaning | None = None
    unit: str = ""
    chosen: bool = False  # whether the user gave its meaning
    unit_chosen: bool = False
    cells: list[Cell] = field(default_factory=list)  # of the lines of data

    @property
    def key(self) -> str:
        return self.meaning.key if self.meaning else ""

    @property
    def slot(self) -> str:
        """Where a record keeps its value."""
        return f"{self.key} {self.position}" if self.meaning and self.meaning.repeats else self.key

    @property
    def piece(self) -> str:
        text = self.heading.text
        if text == self.label:
            return f"column {quote(text, 120)}"
        return f"column {self.position + 1}" + (f" ({quote(text)})" if text else "")

    @property
    def title(self) -> str:
        return f"C{self.piece[1:]}"

    @property
    def reading(self) -> str:
        """As `--column` would set it."""
        return f"{self.key}:{self.unit}" if self.key and self.unit else self.key or IGNORE

    @property
    def texts(self) -> list[str]:
        return [text_of(cell) for cell in self.cells if not is_blank(cell)]


@dataclass
class Record:
    """A line of data, in the project's units. An empty cell is None; a missing column, no key."""

    line: Line
    values: dict[str, Any] = field(default_factory=dict)
    used: set[str] = field(default_factory=set)  # The import asks about any value that is not.

    def get(self, key: str) -> Any:
        self.used.add(key)
        return self.values.get(key)

    def having(self, **changes: Any) -> "Record":
        return Record(self.line, self.values | changes, self.used)

    def fault(self, message: str) -> InputError:
        return InputError(self.line.piece, message)


@dataclass
class Job:
    table: Table
    draft: Draft
    answers: Answers
    account: Account = field(default_factory=Account)
    columns: list[FileColumn] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)  # of data
    notes: list[Line] = field(default_factory=list)  # titles, and lines of text among the data
    questions: dict[str, Question] = field(default_factory=dict)  # answered or not, by key
    open: dict[str, Question] = field(default_factory=dict)
    likely: dict[str, str] = field(default_factory=dict)  # answers taken without asking
    changes: Changes = field(default_factory=dict)  # to the project, outside the table
    delimiter: str = ""
    marks: set[str] = field(default_factory=set)  # the decimal marks that its cells prove

    @cached_property
    def meanings(self) -> dict[str, Meaning]:
        return meanings_of(self.table)

    @cached_property
    def vocabulary(self) -> Vocabulary:
        return Vocabulary(self.table.name, self.meanings)

    @property
    def units(self) -> Units:
        units: Units = self.draft["units"]
        return units

    def old(self, name: str | None) -> Row:
        """The item of that name which the import replaces, if there is one."""
        items = self.draft.get(self.table.name)
        return items.get(name, {}) if isinstance(items, dict) else {}

    def column(self, key: str) -> FileColumn | None:
        return next((column for column in self.columns if column.key == key), None)

    def column_called(self, name: str, flag: str) -> FileColumn:
        """By its number, or by its heading with or without the unit."""
        for matching in (
            [c for c in self.columns if name in (c.label, str(c.position + 1))],
            [c for c in self.columns if words(name) == words(c.heading.text)],
            [c for c in self.columns if words(name) == words(re.split(r"[(\[]", c.label)[0])],
        ):
            if len(matching) == 1:
                return matching[0]
        known = ", ".join(f"{c.position + 1} {quote(c.heading.text)}" for c in self.columns)
        raise InputError(
            flag, f"{quote(name)} is not one column; give the number of one of {known}"
        )

    def keep(self, lines: list[Line]) -> None:
        """Drops the other lines, and their cells from each column."""
        numbers = {line.number for line in lines}
        for column in self.columns:
            pairs = zip(self.lines, column.cells, strict=True)
            column.cells = [cell for line, cell in pairs if line.number in numbers]
        self.lines = lines

    def pose(self, question: Question) -> str:
        """Gives the answer. With none, the question stays open until the next `stop`."""
        answer = self.answers.get(question.key, "")
        self.questions[question.key] = question
        if answer and (answer in question.choices or not question.choices):
            return answer
        self.open.setdefault(question.key, question)
        return ""

    def stop(self) -> None:
        """Ends the import if a question is open, with all of them together."""
        if self.open:
            raise UnsettledError(*self.open.values())

    def ask(self, question: Question) -> str:
        if not (answer := self.pose(question)):
            self.stop()
        return answer

    def offer(self, question: Question, usual: str) -> str:
        """For a question that has a usual answer, which the user may overrule."""
        if self.answers.get(question.key):
            return self.ask(question)
        self.questions[question.key], self.likely[question.key] = question, usual
        return usual

    def answers_to(self, flag: str) -> dict[str, str]:
        """Of a flag that repeats, by subject."""
        split = ((key.partition(" "), value) for key, value in self.answers.items())
        return {subject: value for (name, _, subject), value in split if name == flag and value}

    def _subject(self, flag: str, line: Line) -> str | None:
        """The last answer's subject, such as 7 or 5-9, that covers this line."""
        for subject in reversed(self.answers_to(flag)):
            if not (span := re.fullmatch(r"(\d{1,9})(?:-(\d{1,9}))?", subject)):
                raise InputError(flag, f"{quote(subject)} is not a line; write it like 7 or 9-12")
            if int(span[1]) <= line.number <= int(span[2] or span[1]):
                return subject
        return None

    def answer_for(self, flag: str, line: Line, choices: Mapping[str, str]) -> str:
        """What the user has said of a line, asked or not."""
        if (subject := self._subject(flag, line)) is None:
            return ""
        text = f"Lines {subject}" if "-" in subject else f"Line {subject}, {quote(line.text)}"
        asked = Question(flag, text, choices, subject)
        return self.ask(self.questions.get(asked.key, asked))

    def pose_line(
        self, line: Line, doubt: str, flag: str = "--line", choices: Mapping[str, str] = USE_OR_NOT
    ) -> str:
        subject = self._subject(flag, line) or str(line.number)
        text = f"Line {line.number}, {quote(line.text)}, {doubt}"
        return self.pose(Question(flag, text, choices, subject))

    def pose_column(self, column: FileColumn, doubt: str, options: Iterable[str]) -> None:
        """An option is a meaning, perhaps with a unit. The answer is applied before any step."""
        choices = {}
        for option in (*options, IGNORE):
            key, _, unit = option.partition(":")
            title = "Leave it out" if key == IGNORE else self.meanings[key].title
            choices[option] = f"{title}, in {unit}" if unit else title
        question = Question("--column", f"{column.title} {doubt}", choices, column.label)
        self.open.setdefault(question.key, question)

    def fill_question(self, key: str, hint: str = "") -> Question:
        meaning = self.meanings[key]
        unit = meaning.dimension.label(self.units) if meaning.dimension else ""
        title = f"{meaning.title} ({unit})" if unit else meaning.title
        return Question(
            "--fill", f"{title}, where the file gives none. {hint}".strip(), subject=key
        )

    def missing(self, record: Record, key: str) -> InputError:
        """An empty cell is a fault of its line. For a missing column, one value may do for all."""
        giving = (c for c in self.columns if c.meaning and key in (c.meaning.gives, c.key))
        if (column := next(giving, None)) and column.texts:
            remedy = f"give a value, or leave the line out (--line {record.line.number}={IGNORE})"
            return InputError(
                f"{record.line.piece}, column {column.label}", f"it is empty; {remedy}"
            )
        question = self.fill_question(key)
        self.open[question.key] = question
        return UnsettledError(*self.open.values())

    def require(self, records: list[Record], *keys: str) -> None:
        """Asks for all that is missing at once."""
        for key in keys:
            lacking = next((record for record in records if record.get(key) is None), None)
            if lacking and not isinstance(error := self.missing(lacking, key), UnsettledError):
                raise error
        self.stop()

    def row(self, record: Record, **changes: Any) -> Row:
        """The record as a row of the project's own table."""
        keys = (column.key for column in self.table.columns if column.key in record.values)
        return {key: record.get(key) for key in keys} | changes | {LINE: record.line.number}

    def leave_out(self, piece: Line | FileColumn, reason: str) -> None:
        if isinstance(piece, FileColumn):
            piece.meaning = None
        self.account.leave_out(piece.piece, reason)

    def assume(self, note: str) -> None:
        if note not in self.account.assumed:
            self.account.assumed.append(note)

    def convert(self, note: str) -> None:
        if note not in self.account.converted:
            self.account.converted.append(note)

    def show(self, value: float, dimension: Dimension) -> str:
        return f"{value:.6g} {dimension.label(self.units)}".rstrip()


@contextmanager
def reading(line: Line, column: FileColumn | None) -> Iterator[None]:
    """Gives a fault its line and column."""
    try:
        yield
    except InputError:
        raise
    except ValueError as error:
        place = f"{line.piece}, column {column.label}" if column else "--fill"
        raise InputError(place, str(error)) from None


def refuse_more(count: float, most: int, what: str) -> None:
    if count > most:
        raise InputError("file", f"it gives {count:.0f} {what}, more than the limit of {most}")
