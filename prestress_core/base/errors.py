"""The two ways in which a request can be turned down."""

from collections.abc import Iterable
from dataclasses import dataclass

MOST_PROBLEMS_SHOWN = 8
MOST_NAMED = 3


@dataclass(frozen=True)
class Problem:
    """One fault in the input: where it is, and what to do about it."""

    field: str
    message: str

    def __str__(self) -> str:
        return f"{self.field}: {self.message}"


class InputError(ValueError):
    """The input cannot be used. `problems` names each field and its remedy."""

    def __init__(self, field: str, message: str, more: Iterable[Problem] = ()) -> None:
        self.problems = (Problem(field, message), *more)
        super().__init__(field, message, self.problems[1:])

    def __str__(self) -> str:
        lines = [str(problem) for problem in self.problems[:MOST_PROBLEMS_SHOWN]]
        if (hidden := len(self.problems) - len(lines)) > 0:
            lines.append(f"and {hidden} more")
        return "\n".join(lines)


class NotApplicableError(ValueError):
    """A method's source does not cover this member. The message says why."""


def raise_problems(problems: Iterable[Problem]) -> None:
    if unique := list(dict.fromkeys(problems)):
        raise InputError(unique[0].field, unique[0].message, unique[1:])


def quote(value: object, longest: int = 60) -> str:
    """A user's value as it appears in a message: quoted, on one line, and short."""
    text = repr(value)
    return text if len(text) <= longest else text[: longest - 1] + "…"


def listed(words: Iterable[str], most: int | None = None) -> str:
    """Such as "a, b and c"; or, with more than `most`, "a and 2 more"."""
    shown = list(words)
    if most is not None and len(shown) > most:
        shown[most - 1 :] = [f"{len(shown) - most + 1} more"]
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def some_quoted(names: Iterable[str]) -> str:
    """Such as "'a', 'b', 'c' and 2 more"."""
    quoted = [quote(name) for name in names]
    if len(quoted) > MOST_NAMED:
        quoted[MOST_NAMED:] = [f"{len(quoted) - MOST_NAMED} more"]
    return listed(quoted)


def named(noun: str, names: Iterable[str]) -> str:
    """Such as "tendons 'a', 'b', 'c' and 2 more"."""
    unique = list(dict.fromkeys(names))
    return f"{noun}{'' if len(unique) == 1 else 's'} {some_quoted(unique)}"
