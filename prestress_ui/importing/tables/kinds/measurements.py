"""Readings from a survey log or a gauge log."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

from prestress_core import InputError
from prestress_core.base import limits
from prestress_ui.grids.table import Row
from prestress_ui.importing.account import Question
from prestress_ui.importing.tables.grid import looks_numeric, plain_number, text_of
from prestress_ui.importing.tables.headings import BRACKETS, Fit, Heading, as_unit
from prestress_ui.importing.tables.job import FileColumn, Job, Record
from prestress_ui.importing.tables.kinds import days, from_middle, items, levels, long_form, places

_KINDS = ("camber", "deflection", "strain", "force")
_KIND_OF = {"deflection": "camber", "shortening": "strain"}
_PLACED_BY = {"camber": "x", "strain": "y", "force": "tendon"}
_LOGGERS_BLANK = re.compile(r"-9{4,}(\.0*)?|9{5,}")
_PLUS = r"(?:\+|pos\w*)"
_SIGN = re.compile(
    rf"(?i)(?=\b(up|down)\w* (?:is |= ?)?{_PLUS}|{_PLUS}(?:ve)? ?(?:= ?|is )?(up|down))"
)
_SHORTENING = re.compile(
    rf"(?i)(compress|shorten)\w* ?(is |= ?)?{_PLUS}|{_PLUS} ?(= ?)?(compress|shorten)"
)


def _reading_columns(job: Job) -> list[FileColumn]:
    return [column for column in job.columns if column.meaning and column.meaning.repeats]


def _heading_place(job: Job, heading: Heading, kind: str) -> tuple[dict[str, Any], bool]:
    text = BRACKETS.sub(lambda found: "" if as_unit(found[1]) else found[0], heading.text)
    if text == heading.text:
        text = text[::-1].replace(heading.unit[::-1], "", 1)[::-1]
    return places.stated_place(job, text.replace("_", " "), _PLACED_BY[kind])


def _recognise_reading(job: Job, column: FileColumn) -> None:
    if any(_LOGGERS_BLANK.fullmatch(text_of(cell)) for cell in column.cells):
        column.cells = [None if _LOGGERS_BLANK.fullmatch(text_of(c)) else c for c in column.cells]
        job.assume(f"A row of nines in {column.piece} is a logger's mark for no reading.")
    if column.fit == Fit.CHOSEN:
        return
    kind = _KIND_OF.get(column.key, column.key)
    own = next((c for c in job.columns if c.key == kind and c.fit == Fit.EXACT), column)
    place, understood = _heading_place(job, column.heading, kind)
    positive = any((plain_number(cell) or 0) > 0 for cell in column.values)
    if column.fit == Fit.USUAL and not any(map(looks_numeric, column.values)):
        job.drop(column, "it holds no numbers")
    elif own is not column and not (place and understood) and column.fit != Fit.EXACT:
        job.drop(column, f"{own.piece} is used for the {kind}")
    elif kind == "strain" and _SHORTENING.search(column.heading.text):
        job.reread(column, "shortening")
    elif kind == "strain" and positive and re.search("compress|shorten", column.heading.name):
        raise job.ask_meaning(column, "may count shortening as positive.", ["shortening", kind])


def recognise(job: Job) -> None:
    days.recognise(job)
    for column in job.columns:
        numbers = sum(map(looks_numeric, column.values))
        if column.key == "x" and column.fit == Fit.USUAL and numbers < len(column.values):
            job.reread(column, "gauge")
    kind, value = job.column("kind"), job.column("value")
    if value and not kind and not _reading_columns(job):
        raise job.ask_meaning(value, "does not say what was measured.", _KINDS)
    if bool(kind) != bool(value) and (lone := kind or value):
        job.drop(lone, "a kind and a value go together")
    for column in _reading_columns(job):
        _recognise_reading(job, column)
    for column in job.columns:
        gauge = column.fit == Fit.HINTED and column.heading.meanings[0].key == "strain"
        if gauge and column.unit:  # 'Gauge 1 (µε)'
            job.reread(column, "strain")
    readings = (c for c in job.columns if c.key == "value" or c in _reading_columns(job))
    items.refuse_more(sum(len(c.values) for c in readings), limits.MEASUREMENTS, "readings")


def _upward(job: Job, key: str, heading: str) -> int:
    stated = {(found[1] or found[2]).lower() for found in _SIGN.finditer(heading)}
    if len(stated) == 1 and "--positive" not in job.answers:
        way = stated.pop()
    elif key == "camber" and "down" not in heading.casefold() and "--positive" not in job.answers:
        return 1
    else:
        way = job.ask(Question("--positive", f"Which way is a positive {key}?", levels.DIRECTIONS))
    if way == "down":
        job.convert(f"A positive {key} is downward, so its sign is changed: camber is upward.")
    return 1 if way == "up" else -1


def _sources(job: Job, record: Record) -> Iterator[tuple[str, float, Heading, str]]:
    """Each reading on a line: its meaning, value and heading, and what `--gauge` calls it."""
    for column in sorted(_reading_columns(job), key=lambda c: list(job.meanings).index(c.key)):
        if (value := record.by_column[column]) is not None:
            yield column.key, value, column.heading, column.label
    if heading := long_form.take_value(job, record, _KINDS):
        key = heading.meanings[0].key
        yield key, record.values[key], heading, heading.text


def _place(job: Job, record: Record, kind: str, heading: Heading, label: str) -> Row:
    """From the line's own cells, then the heading, then the gauge's name, and then by asking."""
    key = _PLACED_BY[kind]
    own = {k: record.get(k) for k in ("x", key) if record.get(k) is not None}
    place, understood = _heading_place(job, heading, kind)
    alike = sum(_KIND_OF.get(c.key, c.key) == kind for c in _reading_columns(job))
    if alike == 1 and not heading.known:  # the user has said what it is
        understood = True
    filled = key in job.answers_to("--fill") and job.column(key) is None
    shared = key in own and not (alike > 1 and (filled or kind != "camber"))
    if f"--gauge {label}" in job.answers or not (understood or shared or key in place):
        return own | place | places.asked_place(job, label, key, True)
    if gauge := record.get("gauge"):
        named, understood = places.stated_place(job, gauge, key)
        names = {cell for c in job.columns if c.key == "gauge" for cell in c.values}
        several = len(names) > 1 or kind == "strain"
        known = key in own | place | named or (understood and kind != "strain")
        place |= named | (
            {} if known or not several else places.asked_place(job, gauge, key, False)
        )
    return own | place


def _scale_strains(job: Job, found: list[tuple[Row, str]]) -> None:
    """No concrete survives a strain of 5, so bare numbers of that size are millionths."""
    strains = [(row, label) for row, label in found if "strain" in row]
    for label in dict.fromkeys(label for _, label in strains):
        rows = [row for row, other in strains if other == label]
        column = next((c for c in job.columns if c.label == label), job.column("value"))
        bare = column and not column.unit
        if bare and max(abs(row["strain"]) for row in rows) > 5:
            job.assume(f"The strains of {label!r} have no unit, and are taken as microstrain.")
            for row in rows:
                row["strain"] = float(f"{row['strain'] * 1e-6:.12g}")
        if all(row["strain"] >= 0 for row in rows) and any(row["strain"] for row in rows):
            job.account.doubts.append(
                f"The strains of {label!r} are all positive, which is lengthening. If they are "
                "shortening, give the column that meaning."
            )


def _row(job: Job, record: Record, key: str, value: float, heading: Heading, label: str) -> Row:
    kind = _KIND_OF.get(key, key)
    sign = _upward(job, key, heading.text) if kind == "camber" else -1 if key != kind else 1
    row = {"day": record.get("day"), kind: sign * value + 0.0, items.LINE: record.line.number}
    row |= {"taken": record.get("taken")} if record.get("taken") else {}
    row |= _place(job, record, kind, heading, label)
    for needed in ("day", "y") if kind == "strain" else ("day",):
        if row.get(needed) is None:
            raise job.missing(record, needed)
    if row.get("x") is None and job.draft["member"]["kind"] != "section":
        job.assume("A reading with no position is at midspan, or a cantilever's tip or root.")
    if kind == "force" and not row.get("tendon"):
        job.assume("A force that names no tendon is the sum of all tendons.")
    return row


def rows(job: Job, records: list[Record]) -> list[Row]:
    if not _reading_columns(job) and not job.column("value"):
        raise InputError(
            "file", "no column gives a camber, strain or force; set the meaning of one (--column)"
        )
    days.to_project_days(job, records)
    levels.to_heights(job, records)
    records = from_middle.to_distances(job, records, "x", mirrors=False)
    found = []
    for record in records:
        sources = list(_sources(job, record))
        found += [(_row(job, record, *source), source[-1]) for source in sources]
        if not sources:
            job.account.leave_out(record.piece, "it has no reading")
    _scale_strains(job, found)
    spots = Counter(
        (*(r.get(k) for k in ("day", "taken", "x", "y", "tendon")), *r) for r, _ in found
    )
    if max(spots.values(), default=0) > 1:
        job.account.doubts.append("Some readings share their day and place. All of them are used.")
    return [row for row, _ in found]
