"""One import: what its steps know, have decided and have asked."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from prestress_core import InputError
from prestress_core.base.errors import quote
from prestress_core.base.units import DAYS, Dimension, Units
from prestress_core.project.changes import Draft
from prestress_ui.grids.table import Table
from prestress_ui.importing.account import Account, Answers, LackingError, Question, UnsettledError
from prestress_ui.importing.tables.grid import Cell, Line, is_blank, looks_numeric, text_of
from prestress_ui.importing.tables.headings import Fit, Heading
from prestress_ui.importing.tables.meaning import Meaning

IGNORE = "ignore"


@dataclass(eq=False)
class FileColumn:
    position: int
    heading: Heading
    label: str  # what `--column` calls it: its heading, or failing that, its number
    meaning: Meaning | None = None
    unit: str = ""
    unit_chosen: bool = False  # by the user
    fit: Fit = Fit.NONE
    cells: list[Cell] = field(default_factory=list)  # of the lines of data

    @property
    def key(self) -> str:
        return self.meaning.key if self.meaning else ""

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
    def values(self) -> list[Cell]:
        return [cell for cell in self.cells if not is_blank(cell)]

    @property
    def holds_numbers(self) -> bool:
        return 2 * sum(map(looks_numeric, self.values)) > len(self.values)


@dataclass
class Record:
    """A line of data, in the project's units. An empty cell is None; a missing column, no key."""

    line: Line
    values: dict[str, Any] = field(default_factory=dict)  # by meaning
    by_column: dict[FileColumn, Any] = field(default_factory=dict)

    @property
    def piece(self) -> str:
        return f"line {self.line.number}"

    def get(self, key: str) -> Any:
        return self.values.get(key)


@dataclass
class Job:
    table: Table
    draft: Draft
    answers: Answers
    meanings: dict[str, Meaning]
    account: Account = field(default_factory=Account)
    columns: list[FileColumn] = field(default_factory=list)
    questions: dict[str, Question] = field(default_factory=dict)  # answered or not, by key
    likely: dict[str, str] = field(default_factory=dict)  # answers taken without asking
    body: list[Line] = field(default_factory=list)  # every line under the header
    lines: list[Line] = field(default_factory=list)  # those of them that are data
    remarks: list[Line] = field(default_factory=list)  # titles and notes
    unitless: dict[str, str] = field(default_factory=dict)  # what took the project's unit
    delimiter: str = ""
    marks: set[str] = field(default_factory=set)  # the decimal marks that its cells prove

    @property
    def units(self) -> Units:
        units: Units = self.draft["units"]
        return units

    def ask(self, question: Question) -> str:
        """The answer. If there is none yet, the import stops here."""
        self.questions.setdefault(question.key, question)
        answer = self.answers.get(question.key, "")
        if not answer or (question.choices and answer not in question.choices):
            raise (UnsettledError if question.choices else LackingError)(question)
        return answer

    def offer(self, question: Question, usual: str) -> str:
        """For a question that has one likely answer, which the user may overrule."""
        if question.key in self.answers:
            return self.ask(question)
        self.questions[question.key], self.likely[question.key] = question, usual
        return usual

    def answers_to(self, flag: str) -> dict[str, str]:
        """Of a flag that repeats, by subject."""
        own = ((key.partition(" "), value) for key, value in self.answers.items())
        return {subject: value for (name, _, subject), value in own if name == flag and value}

    def ask_meaning(self, column: FileColumn, why: str, options: Iterable[str]) -> UnsettledError:
        """An option is a meaning, with or without a unit. Its answer is applied before any step."""
        choices = {}
        for option in options:
            key, _, unit = option.partition(":")
            title = "Leave it out" if key == IGNORE else self.meanings[key].title
            choices[option] = f"{title}, in {unit}" if unit else title
        text = f"{column.title} {why}"
        return UnsettledError(Question("--column", text, choices, column.label))

    def ask_value(self, key: str, why: str) -> UnsettledError:
        """For a value that the file lacks. Its answer fills the gaps as the cells are read."""
        text = f"{why} Set the meaning of a column (--column), or give one value for all."
        return LackingError(Question("--fill", text, subject=key))

    def unit_of(self, key: str) -> str:
        dimension = self.meanings[key].dimension
        return dimension.label(self.units) if dimension else ""

    def fill_question(self, key: str, more: str = "") -> Question:
        unit = f" ({self.unit_of(key)})" * bool(self.unit_of(key))
        text = f"{self.meanings[key].title}{unit}, where the file gives none. {more}"
        return Question("--fill", text.strip(), subject=key)

    def missing(self, record: Record, key: str) -> InputError:
        given = (c for c in self.columns if c.meaning and key in (c.meaning.gives, c.key))
        if column := next(given, None):
            remedy = f"give a value, or leave the line out (--line {record.line.number}={IGNORE})"
            cell = record.line[column.position]
            fault = "it is empty" if cell is None else f"{quote(text_of(cell))} is no value"
            return InputError(f"{record.piece}, column {column.label}", f"{fault}; {remedy}")
        return self.ask_value(key, f"No column gives the {self.lacking(key)}")

    def lacking(self, key: str) -> str:
        """What is needed, and the columns that may hold it under a heading that is not known."""
        text = f"{self.meanings[key].title.lower()}."
        unread = [
            c for c in self.columns if not c.meaning and c.fit > Fit.USUAL and c.holds_numbers
        ]
        if not unread:
            return text
        ways = ", ".join(m.key for m in self.meanings.values() if key in (m.key, m.gives))
        return f"{text} Not understood: {', '.join(c.piece for c in unread)}. Meanings: {ways}."

    def keep(self, lines: list[Line], if_none: str = "all of its lines are left out") -> None:
        """Sets the lines of data, and with them the cells of each column."""
        if not lines:
            raise InputError("file", if_none)
        self.lines = lines
        for column in self.columns:
            column.cells = [line[column.position] for line in lines]

    def column(self, key: str) -> FileColumn | None:
        return next((column for column in self.columns if column.key == key), None)

    def reread(self, column: FileColumn, key: str, why: str = "") -> None:
        """Give a column the meaning that its cells show."""
        column.meaning = self.meanings[key]
        column.fit = min(column.fit, Fit.USUAL)
        if why:
            self.assume(f"{column.title} is taken as {why}.")

    def drop(self, column: FileColumn, reason: str) -> None:
        column.meaning = None
        self.account.leave_out(column.piece, reason)

    def assume(self, note: str) -> None:
        if note not in self.account.assumed:
            self.account.assumed.append(note)

    def convert(self, note: str) -> None:
        if note not in self.account.converted:
            self.account.converted.append(note)

    def show(self, value: float, dimension: Dimension) -> str:
        if dimension is DAYS:
            return f"day {value:.6g}"
        return f"{value:.6g} {dimension.label(self.units)}".rstrip()
