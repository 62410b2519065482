"""Readings from a survey log or a gauge log."""

import re
from collections.abc import Iterator
from contextlib import suppress

from prestress_core import InputError
from prestress_core.base import limits
from prestress_core.base.amounts import has_unit, parse_amount
from prestress_core.base.errors import quote
from prestress_core.base.units import LENGTH, SIZE
from prestress_ui.grids.table import Row
from prestress_ui.importing.account import Question
from prestress_ui.importing.tables import days, places
from prestress_ui.importing.tables.job import ALL, LINE, FileColumn, Job, Record, refuse_more
from prestress_ui.importing.tables.meanings import READINGS
from prestress_ui.importing.tables.values import take_value

_KIND_OF = {"deflection": "camber", "sag": "camber", "shortening": "strain"}
_PLACED_BY = {"strain": "y", "force": "tendon", "reaction": "support"}  # The others are by x.
_WANTED = {
    "x": "Give its distance along the member, such as 20 ft, L/4 or midspan.",
    "y": "Give the height of the gauge, such as 4 in.",
}
_LOGGERS_BLANK = re.compile(r"-9{4,}(\.0*)?|9{5,}")


def _stated_place(job: Job, text: str, key: str) -> Row | None:
    """Reads a place such as 'L/4', 'at 30 ft' or 'x = 20 ft, y = 4 in'."""
    place, wholes = {}, {"L": places.member_length(job)}
    for part in re.split(r"[,;] +", re.sub(r"(?i)^(at |@ ?)", "", text)):
        axis, _, amount = (each.strip() for each in part.rpartition("="))
        axis = axis.lower() or ("x" if re.search(r"L\b|(?i:mid)", amount) else key)
        with suppress(ValueError):
            place[axis] = parse_amount(amount, SIZE if axis == "y" else LENGTH, job.units, wholes)
        if axis not in place or axis not in "xy":
            return None
    return place


def _asked_place(job: Job, label: str, key: str) -> Row:
    names = {n: n for n in job.draft.get(f"{key}s", {})} | ({ALL: "All"} if key == "tendon" else {})
    text = f"Where was {quote(label)} read? {_WANTED.get(key, '')}".strip()
    if not (answer := job.pose(Question("--gauge", text, names, label))):
        return {key: 0.0}  # The import stops before this is used.
    job.assume(f"{quote(label)} was read at {answer}, as given.")
    if names:
        return {key: None if answer == ALL else answer}
    if (place := _stated_place(job, answer, key)) is None:
        raise InputError("--gauge", f"{quote(answer)} is not a place. {_WANTED[key]}")
    return place


def _named_place(job: Job, text: str, label: str, key: str) -> Row:
    """A bare number names a gauge; and for a strain, 'at 4 in' could be along or up."""
    is_plain = has_unit(text) and (key == "x" or "y" in text.lower().partition("=")[0].split())
    place = (
        _stated_place(job, text, key)
        if is_plain and f"--gauge {label}" not in job.answers
        else None
    )
    return _asked_place(job, label, key) if place is None else place


def _place(job: Job, record: Record, kind: str, column: FileColumn) -> Row:
    """From the line's own cells, then its gauge's name, and then the column's heading."""
    key = _PLACED_BY.get(kind, "x")
    place = {k: record.get(k) for k in ("x", key) if record.get(k) is not None}
    gauges, gauge = job.column("gauge"), record.get("gauge")
    if gauge and key not in place:
        is_sole = gauges and len(set(gauges.texts)) == 1 and key == "x" and not has_unit(gauge)
        place |= {} if is_sole else _named_place(job, gauge, gauge, key)
    heading = column.heading
    is_unknown = heading.text and not heading.meanings and key not in place
    if heading.place or is_unknown or f"--gauge {column.label}" in job.answers:
        place |= _named_place(job, heading.place, column.label, key)
    if kind == "strain" and "y" not in place:
        raise job.missing(record, "y")
    if "x" not in place and kind != "reaction" and job.draft["member"]["kind"] != "section":
        job.assume("A reading with no position is at midspan, or a cantilever's tip or root.")
    if kind == "force" and not place.get("tendon"):
        job.assume("A force that names no tendon is the sum of all tendons.")
    return place


def _sign(job: Job, key: str) -> int:
    """Camber is upward, and shortening is negative."""
    if key == "deflection" or (key == "camber" and "--positive" in job.answers):
        question = Question("--positive", f"Which way is a positive {key}?", places.DIRECTIONS)
        key = "sag" if job.pose(question) == "down" else "camber"
    if key in ("sag", "shortening"):
        job.convert(f"A positive {key} is a negative {_KIND_OF[key]}, so its sign is changed.")
        return -1
    return 1


def _readings(job: Job, record: Record) -> Iterator[tuple[str, float, FileColumn]]:
    for column in (c for key in READINGS for c in job.columns if c.key == key):
        if (value := record.get(column.slot)) is not None:
            if _LOGGERS_BLANK.fullmatch(f"{record.line[column.position]}".removesuffix(".0")):
                job.assume(f"A row of nines in {column.piece} is a logger's mark for no reading.")
            else:
                yield column.key, value, column
    if (values := job.column("value")) and (key := take_value(job, record, READINGS)):
        yield key, record.get(key), values


def _scale_strains(job: Job, column: FileColumn, rows: list[Row]) -> None:
    """No concrete survives a strain of 5, so bare numbers of that size are millionths."""
    largest = max(abs(row["strain"]) for row in rows)
    if largest > 5 and not column.unit:
        job.assume(f"The strains of {column.piece} have no unit, and are taken as microstrain.")
        for row in rows:
            row["strain"] = float(f"{row['strain'] * 1e-6:.12g}")
    elif largest > 0.02 and not column.unit:
        options = (f"{column.key}:{unit}" for unit in ("microstrain", "‰", "%"))
        job.pose_column(column, "is too large for a plain strain. Its unit?", options)
    is_own = all(
        row["strain"] in [r.get("value") for r in job.draft.get("measurements", ())] for row in rows
    )
    if (
        min(row["strain"] for row in rows) >= 0
        and largest
        and column.key == "strain"
        and not (column.chosen or is_own)
    ):
        job.pose_column(column, "is all positive, which is lengthening.", ["shortening", "strain"])


def rows(job: Job, records: list[Record]) -> list[Row]:
    columns = [column for column in job.columns if column.key in (*READINGS, "value")]
    if not columns:
        raise InputError("file", "no column gives a reading; set the meaning of one (--column)")
    if (values := job.column("value")) and "kind" not in records[0].values:
        job.pose_column(
            values, "does not say what was measured.", [k for k in READINGS if k in job.meanings]
        )
        job.stop()
    refuse_more(sum(len(column.texts) for column in columns), limits.MEASUREMENTS, "readings")
    days.to_project_days(job, records)
    places.to_heights(job, records)
    readings: list[Row] = []
    strains: dict[FileColumn, list[Row]] = {}
    for record in places.from_middle(job, records, "x", mirrors=False):
        if not (given := list(_readings(job, record))):
            job.leave_out(record.line, "it has no reading")
        elif record.get("day") is None:
            raise job.missing(record, "day")
        for key, value, column in given:
            kind = _KIND_OF.get(key, key)
            row = {"day": record.get("day"), kind: _sign(job, key) * value + 0.0}
            row |= {"taken": record.get("taken"), LINE: record.line.number}
            readings.append(row | _place(job, record, kind, column))
            if kind == "strain":
                strains.setdefault(column, []).append(readings[-1])
    for column, own in strains.items():
        _scale_strains(job, column, own)
    if old := len(job.draft.get("measurements", ())):
        job.convert(f"These replace the project's readings, of which it has {old}.")
    return readings
