"""The one place that prints. A user's text cannot move the cursor or recolour a line."""

import json
import sys
import unicodedata
from collections.abc import Iterable, Sequence

from prestress_core import Project, load
from prestress_core.cautions.findings import Finding
from prestress_ui.text.spreadsheets import Rows, to_csv

BAD_INPUT = 2
_JOINERS = "\u200c\u200d"  # part of ordinary words in several scripts


def printable(text: str) -> str:
    """Control and formatting codes are spelled out, as in \\x1b."""

    def is_code(character: str) -> bool:
        category = unicodedata.category(character)
        return category in ("Cc", "Cf", "Zl", "Zp") and character not in _JOINERS

    return "".join(c.encode("unicode_escape").decode() if is_code(c) else c for c in text)


def show(*lines: str) -> None:
    for line in lines:
        print(printable(line))


def say(lines: Iterable[str]) -> None:
    """Print on standard error, which leaves the output fit for a pipe."""
    for line in lines:
        print(printable(line), file=sys.stderr)


def opened(source: str) -> Project:
    project = load(source)
    if project.upgrade:
        say([f"note: {project.upgrade}"])
    return project


def warn(method: str, findings: Iterable[Finding]) -> None:
    texts = (f"VOID: {f.text}" if f.severity == "void" else f.text for f in findings)
    say(f"warning: {method}: {text}" for text in texts)


def table(header: Sequence[str], rows: Sequence[Sequence[str]], left: int) -> None:
    """The first `left` columns are text."""
    lines = [[printable(cell) for cell in row] for row in (header, *rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for row in lines:
        cells = (c.ljust(widths[i]) if i < left else c.rjust(widths[i]) for i, c in enumerate(row))
        show("  ".join(cells).rstrip())


def document(content: str) -> None:
    """Print a file's content exactly, unless it is going to a terminal."""
    if sys.stdout.isatty():
        show(*content.replace("\r\n", "\n").removesuffix("\n").split("\n"))
    else:
        print(content, end="")


def records(header: Sequence[str], rows: Rows, form: str) -> None:
    if form == "csv":
        if sys.stdout.isatty():  # A line feed in a name would look like the start of a row.
            rows = [[printable(c) if isinstance(c, str) else c for c in row] for row in rows]
        document(to_csv(header, rows))
    else:
        document(json.dumps([dict(zip(header, row, strict=True)) for row in rows], indent=1) + "\n")
