"""Step 3: which lines under the header are data, and which are notes, totals or hidden."""

import math
import re
from collections.abc import Sequence

from prestress_core import InputError
from prestress_core.base import limits
from prestress_core.base.errors import quote
from prestress_ui.importing.account import Question
from prestress_ui.importing.tables.grid import (
    Cell,
    Line,
    is_blank,
    looks_numeric,
    plain_number,
    text_of,
    too_large,
)
from prestress_ui.importing.tables.headings import read_heading, words
from prestress_ui.importing.tables.job import IGNORE, FileColumn, Job
from prestress_ui.importing.tables.layout import Layout, units_in

USE = "use"
_CHOICES = {USE: "Use it", IGNORE: "Leave it out"}
_TOTAL = "(grand |sub ?)?totals?|sum|summe|gesamt|totale?|σ|∑"
_STATISTIC = (
    "average|avg|mean|median|min(imum)?|max(imum)?|st(an)?d(ard)? ?dev\\w*|centroid|c ?g ?s?"
)
_NUMBERED = re.compile(r"# ?\d+\w?( .*)?|#\S.*")  # a name such as '# 1' or '#5 top'
_NEEDED = ("name", "day", "strand", "size", "stress", "y", "y_end", "y_mid", "at")
_ADDITIVE = ("count", "area", "area_total", "force", "force_total", "uniform", "point", "value")
_THOUSANDS = ("", ", '", ". '")  # the marks are not settled yet, so a sum is tried with each


def _chosen(job: Job, lines: Sequence[Line]) -> dict[int, str]:
    chosen: dict[int, str] = {}
    for subject, answer in job.answers_to("--line").items():
        span = re.fullmatch(r"(\d{1,9})(?:-(\d{1,9}))?", subject)
        if span is None or answer not in _CHOICES:
            raise InputError("--line", f"write it like 7={USE} or 9-12={IGNORE}")
        within = [n.number for n in lines if int(span[1]) <= n.number <= int(span[2] or span[1])]
        if not within:
            raise InputError("--line", f"there is no line {subject} under the header")
        chosen |= dict.fromkeys(within, answer)
        question = Question("--line", f"Line {subject}", _CHOICES, subject)
        job.questions[question.key] = question
    return chosen


def is_asked_for(job: Job, line: Line) -> bool:
    return _chosen(job, job.body).get(line.number) == USE


def wanted(job: Job, line: Line, doubt: str) -> bool:
    """Asks whether to use a line, unless the user has said so."""
    if is_asked_for(job, line):
        return True
    text = f"Line {line.number}, {quote(line.text)}, {doubt}."
    return job.ask(Question("--line", text, _CHOICES, str(line.number))) == USE


def _value_columns(job: Job) -> list[FileColumn]:
    """Those that hold numbers or dates; all of them, if none is known yet."""

    def holds_values(column: FileColumn) -> bool:
        options = (column.meaning,) if column.meaning else column.heading.meanings
        return any(m.dimension or m.key in ("date", "value", "size", "strand") for m in options)

    return [column for column in job.columns if holds_values(column)] or job.columns


def _is_text(job: Job, line: Line, columns: list[FileColumn]) -> bool:
    event = job.column("event")  # a schedule may clear a day
    if event and job.table.columns[1].choice(text_of(line[event.position])):
        return line.text.startswith("# ")
    first, cells = text_of(line.filled[0]), [line[column.position] for column in columns]
    numbers = sum(map(looks_numeric, cells))
    if line.starts_as_note:
        numbering = re.fullmatch(r"# ?\d+", first) and columns[0].key in ("count", "strand")
        commented = first.startswith(("# ", "//")) and line.filled[0] == cells[0]
        return not numbers or (commented and not numbering)
    if len(line.filled) == 1:
        return not numbers and not re.fullmatch(r"\S*\d\S*", text_of(cells[0]))
    return not any(re.search(r"(?<![a-z])\d", text_of(cell)) for cell in cells)


def _refuse_second_header(job: Job, line: Line) -> None:
    if len(line.filled) < 2 or any(map(looks_numeric, line.cells)):
        return
    known = {read_heading(text_of(cell), job.meanings).meanings for cell in line.filled[:20]}
    if len(known - {()}) >= max(2, len(line.filled) - 1) or units_in(line):
        last = job.body[-1].number
        raise InputError(
            f"line {line.number}",
            "another table, or other units, start here; remove the rest of the file, or leave it "
            f"out (--line {line.number}-{last}={IGNORE})",
        )


def _summand(cell: Cell, thousands: str) -> float:
    if thousands and isinstance(cell, str):
        cell = re.sub(rf"(?<=\d)[{thousands}](?=\d{{3}}(?!\d))", "", cell)
    return plain_number(cell) or 0.0


def _adds_up(job: Job, line: Line, above: Sequence[Line], least: int = 1) -> bool | None:
    """Whether a line holds the sum of a run of those just above it. None if it has no amount."""
    verdict = None
    for column in job.columns:
        keys = {column.key, *(meaning.key for meaning in column.heading.meanings)}
        if keys.isdisjoint(_ADDITIVE):
            continue
        for mark in _THOUSANDS:
            if not (total := _summand(line[column.position], mark)):
                continue
            verdict, running = False, 0.0
            for count, other in enumerate(reversed(above[-limits.TENDONS :]), 1):
                running += _summand(other[column.position], mark)
                if count >= least and math.isclose(running, total, rel_tol=5e-3):
                    return True
    return verdict


def _summary_reason(job: Job, line: Line, above: Sequence[Line], alone: bool) -> str | None:
    """Why a line is a total or an average rather than data, if it is."""
    named = [c for c in job.columns if c.meaning or line[c.position] == line.filled[0]]
    labels = {c: words(text_of(line[c.position]).replace("∑", "sum")) for c in named}
    pattern = f"({_TOTAL}|{_STATISTIC})( .*)?|.* ({_TOTAL})"
    column = next((c for c, label in labels.items() if re.fullmatch(pattern, label)), None)
    if column is None or alone or column.key in ("event", "steel", "tendon", "kind"):
        return None
    if (event := job.column("event")) and line[event.position] is not None:
        return None
    label, adds_up = labels[column], _adds_up(job, line, above)
    reason = f"a total or an average, {quote(line.text)}"
    is_total = re.search(rf"\b({_TOTAL})\b", label)
    in_values = column.meaning and (column.meaning.dimension or column.key == "date")
    if in_values or re.fullmatch(_TOTAL, label) or (is_total and adds_up):
        if is_total and adds_up is False and above:
            job.account.doubts.append(f"The total on line {line.number} is not the sum above it.")
        return reason
    if re.fullmatch(_STATISTIC, label) and above and len(line.filled) < len(above[-1].filled):
        return reason
    if not is_total and not re.fullmatch(_STATISTIC, label):
        return None
    return None if wanted(job, line, "may be a total or an average") else reason


def _unlabelled_total(job: Job, line: Line, above: Sequence[Line]) -> str | None:
    """A line that is the sum of all above it, and lacks cells that they all have."""
    if not 0 < len(above) <= limits.TENDONS or not _adds_up(job, line, above, len(above)):
        return None
    lacks = [
        column
        for column in job.columns
        if column.meaning and column.meaning.gives in _NEEDED and is_blank(line[column.position])
        if all(other[column.position] is not None for other in above)
    ]
    named = (name := job.column("name")) and line[name.position] is not None
    if named or not lacks or (len(above) == len(lacks) == 1):
        if line is job.body[-1] and len(above) > 1:
            job.account.doubts.append(f"Line {line.number} is used, but equals the sum above it.")
        return None
    if len(lacks) == 1 and wanted(job, line, "equals the sum of the lines above it"):
        return None
    return f"the sum of the lines above, {quote(line.text)}"


def _reason(job: Job, layout: Layout, line: Line, above: Sequence[Line]) -> str | None:
    """Why a line is left out; None for data."""
    if any(line.cells == other.cells for other in layout.header):
        return "the header again"
    if _is_text(job, line, _value_columns(job)):
        _refuse_second_header(job, line)
        job.remarks.append(line)
        return f"a note with no values, {quote(line.text)}"
    if line.hidden:
        hidden = ", ".join(str(other.number) for other in layout.body if other.hidden)
        text = f"Some lines are hidden or struck through: {hidden}."
        choices = {USE: "Use them", IGNORE: "Leave them out"}
        if job.ask(Question("--hidden", text, choices)) == IGNORE:
            return "hidden or struck through"
    first = text_of(line.filled[0])
    if first.startswith(("#", "//")) and not _NUMBERED.fullmatch(first):
        return None if wanted(job, line, "may be commented out") else "commented out"
    if reason := _summary_reason(job, line, above, len(layout.body) == 1):
        return reason
    return _unlabelled_total(job, line, above)


def _check_width(job: Job, layout: Layout, line: Line) -> None:
    if len(line.cells) > limits.TABLE_COLUMNS:
        raise too_large()
    width = max((len(other.cells) for other in layout.header), default=len(line.cells))
    if len(line.cells) > width and job.delimiter in (",", " "):
        cause = "; a comma may be both separator and decimal mark" * (job.delimiter == ",")
        raise InputError(f"line {line.number}", f"it has more cells than the header{cause}")


def find_data(job: Job, layout: Layout) -> None:
    job.body = layout.body
    chosen = _chosen(job, job.body)
    data: list[Line] = []
    for line in job.body:
        if line.number in chosen:
            reason = "as asked" if chosen[line.number] == IGNORE else None
        else:
            reason = _reason(job, layout, line, data)
        if reason:
            job.account.leave_out(f"line {line.number}", reason)
        else:
            _check_width(job, layout, line)
            data.append(line)
    job.keep(data, "there are no rows of numbers under its header")
