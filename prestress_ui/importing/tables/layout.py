"""Which sheet holds the table, where its header is, and which lines are data."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from prestress_core import InputError
from prestress_core.base import limits
from prestress_core.base.errors import quote
from prestress_ui.importing.account import Question
from prestress_ui.importing.tables.days import dates
from prestress_ui.importing.tables.job import ALL, IGNORE, USE, USE_OR_NOT, FileColumn, Job
from prestress_ui.importing.tables.meanings import PER_WEB, Heading, as_unit, words
from prestress_ui.importing.tables.sheets import Line, Sheet, looks_numeric, text_of, too_large

MOST_TITLE_ROWS, MOST_HEADER_ROWS = 50, 3
_TOTAL = re.compile(r"(grand |sub ?)?totals?|sum|average|mean")
# Words by which a title may say how the numbers under it are to be read
_ABOUT_NUMBERS = re.compile(
    r"(?i)\b(in|units?|per|each|half|(from|below) (the )?(top|bottom|soffit))\b"
)
_LEAVE = {IGNORE: "Leave it out"}
_NOTE = (
    "is not read. If it changes what other lines mean, correct their units (--column), amounts "
    "(--times) or levels (--measured-from), or leave them out (--line)."
)


@dataclass(frozen=True)
class Layout:
    sheet: Sheet
    start: int  # The header is `sheet.lines[start:end]`, and may be empty.
    end: int
    headings: Sequence[Heading]

    @property
    def header(self) -> list[Line]:
        return self.sheet.lines[self.start : self.end]

    @property
    def body(self) -> list[Line]:
        return self.sheet.lines[self.end :]

    @property
    def known(self) -> int:
        return sum(bool(heading.meanings) for heading in self.headings)


def _is_units(line: Line) -> bool:
    units = [as_unit(text_of(cell)) is not None for cell in line.filled]
    return 2 * sum(units) >= len(units)


def _has_values(line: Line) -> bool:
    """A place such as L/4 does not count, as it may stand under a reading's heading."""
    cells = (cell for cell in line.filled if not re.match(r"\d?L ?/", text_of(cell)))
    return any(looks_numeric(cell) or dates(text_of(cell)) for cell in cells)


def _is_title(line: Line) -> bool:
    return len(line.filled) == 1 and line[0] is not None


def _layout(job: Job, sheet: Sheet, start: int, end: int) -> Layout:
    """The rows of a header read as one. In text, a heading spans the blanks after it."""
    rows = sheet.lines[start:end]
    units = rows.pop() if len(rows) > 1 and _is_units(rows[-1]) else Line(0, ())
    headings, spanning = [], ""
    for i in range(min(max((len(row.cells) for row in rows), default=0), limits.TABLE_COLUMNS)):
        top, *lower = (text_of(row[i]) for row in rows)
        spanning = (top or spanning) if any(lower) else ""
        unit = f"({text_of(units[i]).strip('()[]')})" if units[i] else ""
        headings.append(
            job.vocabulary.read(" ".join([*dict.fromkeys([top or spanning, *lower]), unit]))
        )
    return Layout(sheet, start, end, headings)


def _header_from(job: Job, sheet: Sheet, start: int) -> Layout:
    """A header goes on through the lines of text that stand right under it."""
    end, top = start + 1, sheet.lines[start]
    for above, line in pairwise(sheet.lines[start : start + MOST_HEADER_ROWS]):
        is_text = not _has_values(line) and not _is_title(line) and not _is_title(top)
        is_event = job.table.name == "schedule" and not _is_units(line)  # It may have no day.
        if line.number != above.number + 1 or not is_text or is_event or line.cells == top.cells:
            break
        end += 1
    return _layout(job, sheet, start, end)


def _by_headings(job: Job, sheet: Sheet) -> Layout | None:
    """The first header that names two things, or the best of those that overlap it."""
    starts = range(min(MOST_TITLE_ROWS, len(sheet.lines)))
    for start in starts:
        if (first := _header_from(job, sheet, start)).known > 1:
            overlapping = (_header_from(job, sheet, n) for n in starts[start : first.end])
            best = max(overlapping, key=lambda layout: layout.known)
            # Split at spaces, a sentence could pass for a header.
            if sheet.delimiter != " " or best.known == len(best.headings):
                return best
    return None


def _by_numbers(job: Job, sheet: Sheet) -> Layout | None:
    """With no headings that are known, the table starts at its first line with a number."""
    rows = (i for i, line in enumerate(sheet.lines) if len(line.filled) > 1 and _has_values(line))
    if (end := next(rows, None)) is None:
        return None
    start = end - 1 if end and len(sheet.lines[end - 1].filled) > 1 else end
    if 0 < start < end and _is_units(sheet.lines[start]):
        start -= 1
    return _layout(job, sheet, start, end)


def _by_choice(job: Job, sheet: Sheet) -> Layout:
    answer = job.answers["--header"]
    if span := re.fullmatch(r"(\d{1,9})(?:-(\d{1,9}))?", answer.replace(" ", "")):
        numbers = [line.number for line in sheet.lines]
        start = sum(number < int(span[1]) for number in numbers)
        if span[2] and start < (end := sum(number <= int(span[2]) for number in numbers)):
            return _layout(job, sheet, start, end)
        if int(span[1]) in numbers:
            return _header_from(job, sheet, start)
        if answer == "0":
            return _layout(job, sheet, 0, 0)
    raise InputError("--header", f"{quote(answer)} is not a line of the file; write 6, or 6-7")


def _merit(layout: Layout) -> tuple[int, float]:
    """The right delimiter gives known headings and plain numbers. Spaces also part words."""
    cells = [text_of(cell) for line in layout.body[:20] for cell in line.filled]
    numbers = sum(bool(re.fullmatch(r"[-+−]?\d*[.,]?\d+", cell)) for cell in cells)
    known = min(layout.known, 1) if layout.sheet.delimiter == " " else layout.known
    return known, numbers / max(len(cells), 1)


def _one_sheet(job: Job, sheets: list[Sheet]) -> list[Sheet]:
    """Of a workbook, the only sheet that shows numbers or else the user's choice."""
    names = {sheet.name: sheet.name for sheet in sheets if sheet.name}
    if "--sheet" in job.answers and not names:
        raise InputError("--sheet", "only a workbook has sheets")
    if len(names) < 2 and "--sheet" not in job.answers:
        return sheets
    question = Question("--sheet", "Which sheet holds the table?", names)
    holders = [s.name for s in sheets if not s.hidden and any(map(_has_values, s.lines))]
    name = job.offer(question, holders[0]) if len(holders) == 1 else job.ask(question)
    for other in names.keys() - {name}:
        job.account.leave_out(f"sheet {quote(other)}", "the table is on another")
    return [sheet for sheet in sheets if sheet.name == name]


def find_layout(job: Job, sheets: list[Sheet]) -> Layout:
    sheets = _one_sheet(job, sheets)
    if job.answers.get("--header"):
        layouts = [_by_choice(job, sheet) for sheet in sheets]
    else:
        layouts = [layout for sheet in sheets if (layout := _by_headings(job, sheet))]
        layouts = layouts or [layout for sheet in sheets if (layout := _by_numbers(job, sheet))]
    if not layouts:
        raise InputError("file", "it has no table of numbers; start from the template")
    layout = max(layouts, key=_merit)
    width = max((len(line.cells) for line in (*layout.header, *layout.body)), default=0)
    if width > limits.TABLE_COLUMNS:
        raise too_large()
    headings = [*layout.headings, *[Heading()] * (width - len(layout.headings))]
    if not layout.header and width == 2 and job.table.name in ("outline", "profile"):
        headings = [Heading(meanings=(job.meanings[key],)) for key in "xy"]
        job.assume("There is no header, so the columns are x and y, in that order.")
    texts = Counter(heading.text for heading in headings)
    for position, heading in enumerate(headings):
        if heading.text or any(line[position] is not None for line in layout.body):
            nameable = texts[heading.text] == 1 and re.fullmatch(
                r"(?!\d+$)[^-].{0,59}", heading.text
            )
            job.columns.append(
                FileColumn(position, heading, heading.text if nameable else str(position + 1))
            )
    job.delimiter = layout.sheet.delimiter
    job.account.used.update(line.piece for line in layout.header)
    return layout


def _note(job: Job, line: Line, is_plain: bool) -> None:
    job.notes.append(line)
    job.leave_out(line, f"text, {quote(line.text)}")
    if not is_plain and "band" not in job.answers_to("--member"):
        job.pose_line(line, _NOTE, choices=_LEAVE)


def _titles(job: Job, layout: Layout) -> None:
    """A title passes. Numbers, words about numbers, and headings out of place do not."""
    for line in layout.sheet.lines[: layout.start]:
        heads_columns = line.number + 1 == layout.sheet.lines[layout.start].number and (
            len(line.filled) > 1 or line[job.columns[0].position] is None
        )
        speaks = _ABOUT_NUMBERS.search(line.text) or PER_WEB.search(line.text)
        is_plain = not (heads_columns or speaks or any(map(looks_numeric, line.filled[1:])))
        if job.answers.get("--header") and not speaks:
            job.leave_out(line, "above the header")
        else:
            _note(job, line, is_plain)


def _is_data(job: Job, line: Line) -> bool:
    if _has_values(line):
        return len(line.filled) > 1 or not re.search(r"\s[^\W\d]", line.text)
    events = job.meanings["event"].own if "event" in job.meanings else None
    return bool(
        events and len(line.filled) > 1 and any(events.choice(text_of(c)) for c in line.filled)
    )


def _doubt(job: Job, line: Line, above: list[Line]) -> str:
    """Why a line with numbers may still not be data."""
    first = text_of(line.filled[0])
    if first.startswith(("# ", "//")) and not re.fullmatch(r"# ?\d+\w?", first):
        return "may be commented out."
    if any(_TOTAL.fullmatch(word) for word in words(line.text).split()):
        return "may be a total."
    named = [c.position for c in job.columns if "name" in (m.key for m in c.heading.meanings)]
    if named and above and line[named[0]] is None and all(other[named[0]] for other in above):
        return "has no name, so it may be a total."
    return ""


def _is_wanted(job: Job, line: Line, layout: Layout, above: list[Line]) -> bool:
    if job.old(text_of(line.filled[0])) and not line.hidden:
        return True  # It has the name of one of the project's items, whatever that looks like.
    if line.hidden:
        hidden = ", ".join(str(other.number) for other in layout.body if other.hidden)
        text = f"Some lines are hidden or struck through: {hidden}."
        if job.pose(Question("--hidden", text, {USE: "Use them", IGNORE: "Leave them out"})) != USE:
            job.leave_out(line, "hidden or struck through")
            return False
    return not (doubt := _doubt(job, line, above)) or job.pose_line(line, doubt) == USE


def _starts_a_table(job: Job, line: Line) -> bool:
    known = sum(bool(job.vocabulary.read(text_of(cell)).meanings) for cell in line.filled[:20])
    return known > 1 or (len(line.filled) > 1 and _is_units(line))


def _data(job: Job, layout: Layout) -> list[Line]:
    header, data = [line.cells for line in layout.header], list[Line]()
    width = max(map(len, header), default=limits.TABLE_COLUMNS)
    numbers = {line.number for line in layout.sheet.lines}
    for line in layout.body:
        answer, first = job.answer_for("--line", line, USE_OR_NOT), text_of(line.filled[0])
        if answer != USE and line.cells in header:
            if line.number - 1 not in numbers:
                doubt = (
                    "follows a gap. If it heads another table, leave out its lines too (--line)."
                )
                job.pose_line(line, doubt, choices=_LEAVE)
            job.leave_out(line, "the header again")
        elif answer != USE and data and _TOTAL.fullmatch(words(first)) and not job.old(first):
            job.leave_out(line, f"a total or an average, {quote(line.text)}")
        elif answer != USE and not _is_data(job, line):
            if not _starts_a_table(job, line):
                _note(job, line, is_plain=bool(answer))
            elif answer:
                job.leave_out(line, "as asked")
            else:
                text = (
                    f"Another table may start on line {line.number}. If that is the one to read, "
                    "choose its header (--header)."
                )
                rest = f"{line.number}-{layout.body[-1].number}"
                job.pose(Question("--line", text, {IGNORE: f"Leave out lines {rest}"}, rest))
                break
        elif answer == IGNORE:
            job.leave_out(line, "as asked")
        elif answer == USE or _is_wanted(job, line, layout, data):
            if len(line.cells) > width and job.delimiter in (",", " "):
                cause = "a comma may be both separator and decimal mark"
                raise InputError(line.piece, f"it has more cells than the header; {cause}")
            data.append(line)
    return data


def _in_band(job: Job, lines: list[Line], band: str) -> list[Line]:
    """The lines under a title or a line of text that has these words."""
    kept = []
    for line in lines:
        over = [note for note in job.notes if note.number < line.number]
        if band == ALL or (over and f" {words(band)} " in f" {words(over[-1].text)} "):
            kept.append(line)
        else:
            job.leave_out(line, "of another member")
    return kept


def find_data(job: Job, layout: Layout) -> None:
    last = layout.sheet.lines[-1].number
    for subject in job.answers_to("--line"):
        if subject.partition("-")[0].isdecimal() and int(subject.partition("-")[0][:10]) > last:
            raise InputError("--line", f"there is no line {subject} in the file")
    _titles(job, layout)
    lines = _data(job, layout)
    if band := job.answers_to("--member").get("band"):
        job.ask(Question("--member", "The band whose lines are used", subject="band"))
        lines = _in_band(job, lines, band)
    if not lines:
        job.stop()
        raise InputError("file", "there are no rows of numbers under its header")
    job.lines = lines
    for column in job.columns:
        column.cells = [line[column.position] for line in lines]
