"""What an importer owes its user: an account of the whole file, and a question where in doubt."""

import shlex
from collections.abc import Mapping
from dataclasses import dataclass, field

from prestress_core import InputError

NO_ANSWER_FITS = (
    "If no answer is exactly right, the table cannot be read as it stands: put its data into the "
    "template."
)
MOST_SPELLED = 5  # choices that are each written out as a flag


@dataclass(frozen=True)
class Question:
    """Two readings are plausible. The app offers a choice; the command line names the flag."""

    flag: str  # such as "--day-zero"; answers are keyed by it and the subject
    text: str
    choices: Mapping[str, str] = field(default_factory=dict)  # value and label; none for free text
    subject: str = ""  # for a flag that repeats: the 3 of `--line 3=use`

    @property
    def key(self) -> str:
        return f"{self.flag} {self.subject}".rstrip()

    def spelled(self, value: str) -> str:
        """An answer as it is typed in a shell."""
        return f"{self.flag} {shlex.quote(f'{self.subject}={value}' if self.subject else value)}"

    @property
    def with_its_flag(self) -> str:
        if len(self.choices) > MOST_SPELLED:
            values = ", ".join(self.choices)
            return f"{self.text} Say which with {self.spelled('CHOICE')}, choosing from: {values}"
        values = " or ".join(map(self.spelled, self.choices))
        free = self.spelled("VALUE") if self.subject else self.flag
        remedy = f"Say which with {values}" if values else f"Give it with {free}"
        return f"{self.text} {remedy}"


Answers = Mapping[str, str]


class UnsettledError(InputError):
    """The file cannot be read until a question is answered, or several."""

    def __init__(self, question: Question, *more: Question) -> None:
        self.question, self.questions = question, (question, *more)
        super().__init__("file", ". ".join(asked.with_its_flag for asked in self.questions))


@dataclass
class Account:
    """Each piece of the file (a line, column, sheet or shape) is used, or left out for a reason."""

    used: set[str] = field(default_factory=set)
    left_out: dict[str, str] = field(default_factory=dict)  # the piece, and why
    assumed: list[str] = field(default_factory=list)  # values that did not come from the file
    converted: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)  # read as written, but worth a second look

    def leave_out(self, piece: str, reason: str) -> None:
        self.used.discard(piece)
        self.left_out[piece] = reason

    @property
    def omissions(self) -> list[str]:
        by_reason: dict[str, list[str]] = {}
        for piece, reason in self.left_out.items():
            by_reason.setdefault(reason, []).append(piece)
        return [f"{', '.join(pieces)}: {why}." for why, pieces in by_reason.items()]

    @property
    def notes(self) -> list[str]:
        left_out = (f"Left out {omission}" for omission in self.omissions)
        return [*left_out, *self.assumed, *self.converted, *self.doubts]
