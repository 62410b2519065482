"""The words that go with a line of data: its unread cells, and the band that it stands under."""

import re
from collections.abc import Iterator

from prestress_core.base.errors import quote
from prestress_ui.importing.tables.grid import Line, text_of
from prestress_ui.importing.tables.job import Job
from prestress_ui.importing.tables.lines import wanted

_WITHDRAWN = re.compile(r"(?i)\b(deleted|superseded|not used|omit(ted)?|cancell?ed)\b")


def bands_over(job: Job) -> dict[int, list[Line]]:
    """For each line of data, by number, the last run of text lines above it, under the header."""
    data, remarks = ({line.number for line in lines} for lines in (job.lines, job.remarks))
    found: dict[int, list[Line]] = {}
    run: list[Line] = []
    ended = False
    for line in job.body:
        if line.number in remarks and ended and line.starts_as_note:
            run = [*run[:3], line]  # a note among the lines does not end their band
        elif line.number in remarks:
            run, ended = [line] if ended else [*run[-3:], line], False
        elif line.number in data:
            found[line.number], ended = run, True
    return found


def asides(job: Job, line: Line) -> Iterator[str]:
    """The texts of a line that give no value."""
    for column in job.columns:
        if column.key in ("", "name") and isinstance(cell := line[column.position], str):
            yield text_of(cell)[:200]


def without_withdrawn(job: Job) -> None:
    bands, kept = bands_over(job), []
    for line in job.lines:
        texts = (*asides(job, line), *(b.text for b in bands[line.number] if not b.starts_as_note))
        said = next(filter(None, map(_WITHDRAWN.search, texts)), None)
        if said is None or wanted(job, line, f"is marked {quote(said[0])}"):
            kept.append(line)
    job.keep(kept)
