"""Readings from a laboratory's creep test or shrinkage test.

Laboratories differ in what they call a day, a creep and a sign, so each of these is either plain
from the heading or asked.
"""

import re
from statistics import fmean
from typing import Any

from prestress_core import InputError, Project
from prestress_core.base import limits
from prestress_core.base import units as u
from prestress_core.base.amounts import has_unit
from prestress_core.cautions.concrete import findings_of_test
from prestress_core.member.member import build_member
from prestress_core.project import paths
from prestress_ui.grids.specimens import KINDS, SPECIMEN, place_of_test
from prestress_ui.grids.table import Row
from prestress_ui.importing.account import LackingError, Question
from prestress_ui.importing.tables.column_units import OFFERED
from prestress_ui.importing.tables.grid import text_of
from prestress_ui.importing.tables.headings import Fit
from prestress_ui.importing.tables.job import IGNORE, FileColumn, Job, Record
from prestress_ui.importing.tables.kinds import items

_WITH_ELASTIC = ("compliance", "load_strain", "total_strain")
_SIGNS = {"positive": "Shortening is positive", "negative": "Shortening is negative"}
_ZEROED = "Give 0 if the gauge was zeroed after loading."
_NOISE = 0.02  # of the largest reading: what may stand for zero


def _is_creep(job: Job) -> bool:
    return KINDS[job.table.name] == "creep"


def _giving(job: Job, what: str) -> FileColumn | None:
    return next((c for c in job.columns if c.meaning and c.meaning.gives == what), None)


def recognise(job: Job) -> None:
    items.refuse_more(len(job.lines), limits.MEASUREMENTS, "readings")
    for column in job.columns:
        options = [meaning.key for meaning in column.heading.meanings]
        is_strain = column.unit and options == ["coefficient", "creep_strain"]
        if is_strain and column.fit == Fit.USUAL and column.unit != "%":  # 'Creep (µε)'
            job.reread(column, "creep_strain")


def _needed(job: Job, what: str, noun: str) -> FileColumn:
    if column := _giving(job, what):
        return column
    options = [meaning.key for meaning in job.meanings.values() if meaning.gives == what]
    for column in job.columns:
        if not column.meaning and column.fit != Fit.CHOSEN and column.holds_numbers:
            raise job.ask_meaning(column, f"may give the {noun}. Does it?", [*options, IGNORE])
    remedy = f"set the meaning of one (--column 1={options[0]})"
    raise InputError("file", f"no column gives the {noun}; {remedy}")


def _require_unit(job: Job, column: FileColumn) -> None:
    dimension = job.meanings[column.key].dimension
    if dimension is u.NUMBER and column.unit:
        why = f"is in {column.unit}, and a coefficient has no unit. What does it hold?"
        raise job.ask_meaning(column, why, ["coefficient:-", f"creep_strain:{column.unit}", IGNORE])
    bare = any(not has_unit(text_of(cell)) for cell in column.values)
    if (
        dimension in (u.MICROSTRAIN, u.COMPLIANCE)
        and bare
        and not (column.unit or column.unit_chosen)
    ):
        options = [f"{column.key}:{unit}" for unit in OFFERED[dimension]]
        raise job.ask_meaning(column, "has no unit. Which is it?", options)


def _one_value(job: Job, records: list[Record], key: str) -> float | None:
    """Of a column that describes the whole test."""
    values = [record.get(key) for record in records if record.get(key) is not None]
    if len(set(values)) < 2:
        return next(iter(values), None)
    if key != "humidity":
        title = job.meanings[key].title.lower()
        remedy = "keep the lines of one test, and leave out the others (--line)"
        raise InputError("file", f"its {title} is not the same on every line; {remedy}")
    mean = round(fmean(values), 1)
    job.assume(f"The humidity varies, so its mean is taken: {mean:g} %.")
    return mean


def _specimen(job: Job, records: list[Record]) -> Row:
    """From the file or an answer; failing that, from the test that this one replaces."""
    old, found = paths.get(job.draft, place_of_test(job.table)) or {}, {}
    for column in (c for c in job.table.columns if c.key in SPECIMEN and c.dimension):
        value = _one_value(job, records, column.key)
        if value is None and isinstance(kept := old.get(column.key), (int, float)):
            value, unit = kept, job.unit_of(column.key)
            job.assume(f"{column.title} is not in the file, so it is kept at {kept:g} {unit}.")
        elif value is None and column.key == "drying_age" and _is_creep(job):
            job.assume("The specimen dried from the end of the member's curing, or from loading.")
            continue
        found[column.key] = value
    return found


def _sign_question(job: Job, records: list[Record], column: FileColumn) -> Question | None:
    named = _is_creep(job) or re.search("shrink|shorten", column.heading.name)
    is_positive = sum(record.get(column.key) for record in records) > 0
    if is_positive and named and "--shortening" not in job.answers:
        return None
    return Question("--shortening", f"Which sign has shortening in {column.piece}?", _SIGNS)


def _ask_what_lacks(job: Job, records: list[Record], column: FileColumn, specimen: Row) -> None:
    """All at once."""
    hints = {c.key: c.hint for c in job.table.columns}
    asked = [job.fill_question(key, hints[key]) for key in specimen if specimen[key] is None]
    if _is_creep(job) and job.meanings[column.key].dimension is u.MICROSTRAIN:
        if not _one_value(job, records, "stress"):
            asked.append(job.fill_question("stress"))
        # Whether an age is that of loading is known only once that age is given.
        starts_late = all(record.get("duration") for record in records)
        no_elastic = _one_value(job, records, "elastic_strain") is None
        if column.key in _WITH_ELASTIC and starts_late and no_elastic:
            asked.append(job.fill_question("elastic_strain", _ZEROED))
    if sign := _sign_question(job, records, column):
        job.questions[sign.key] = sign
        asked += [sign] * (job.answers.get(sign.key) not in _SIGNS)
    if asked:
        raise LackingError(*asked)


def _to_durations(job: Job, records: list[Record], time: FileColumn, start: float) -> None:
    began = f"{'loading' if _is_creep(job) else 'the start of drying'}, at age {start:g}"
    for record in records:
        if record.get(time.key) is None:
            raise job.missing(record, "duration")
        since = record.get(time.key) - (start if time.key == "concrete_age" else 0.0)
        if since < 0:
            flag = f"--line {record.line.number}={IGNORE}"
            remedy = f"check what the column means, or leave the line out ({flag})"
            raise InputError(record.piece, f"it comes before {began}; {remedy}")
        record.values["duration"] = round(since, 9)
    if time.key == "concrete_age":
        job.convert(f"The ages are now days since {began}.")


def _shortening(job: Job, records: list[Record], column: FileColumn) -> list[float]:
    """The readings, with shortening positive."""
    values = [record.get(column.key) for record in records]
    if job.answers.get("--shortening") == "negative":
        job.convert("Shortening is negative in the file, so the signs are changed.")
        return [-value for value in values]
    return values


def _less_control(job: Job, records: list[Record], totals: list[float]) -> list[float]:
    if (control := job.column("control")) is None:
        raise InputError(
            "file",
            "a total strain needs that of an unloaded specimen beside it, to take the shrinkage "
            "off; set the meaning of that column (--column 3=control)",
        )
    _require_unit(job, control)
    if gap := next((record for record in records if record.get("control") is None), None):
        raise job.missing(gap, "control")
    sign = -1 if job.answers.get("--shortening") == "negative" else 1
    shrinkage = [sign * record.get("control") for record in records]
    if sum(shrinkage) < 0:
        raise InputError(control.piece, "its sign is not that of the total strain; make them alike")
    job.convert(f"Took {control.piece} off the total strain, as shrinkage.")
    return [total - own for total, own in zip(totals, shrinkage, strict=True)]


def _at_the_start(records: list[Record], values: list[float]) -> float:
    """The last of several, as a gauge is read just before loading and just after."""
    zeros = [value for r, value in zip(records, values, strict=True) if r.get("duration") == 0]
    return zeros[-1] if zeros else 0.0


def _elastic(job: Job, records: list[Record], column: FileColumn, values: list[float]) -> float:
    """The part of each reading that is not creep."""
    first = _at_the_start(records, values)
    is_zero = abs(first) <= _NOISE * max(map(abs, values))
    if column.key not in _WITH_ELASTIC:
        if not is_zero:
            raise InputError(
                column.piece,
                f"it is {first:g} at loading, when creep is zero; if it includes the elastic "
                "strain, give it that meaning (--column)",
            )
        return 0.0
    given = None if column.key == "compliance" else _one_value(job, records, "elastic_strain")
    if given is not None:
        if column_of_it := job.column("elastic_strain"):
            _require_unit(job, column_of_it)
        job.convert(f"Took the elastic strain, {abs(given):g} µε, off each reading.")
        return abs(given)
    if not is_zero:
        job.convert("Took the reading at loading off the others, as the elastic strain.")
        return first
    if column.key == "compliance":
        raise InputError(column.piece, "a compliance needs its value at loading; add that line")
    raise LackingError(job.fill_question("elastic_strain", _ZEROED))


def _creep(job: Job, records: list[Record], column: FileColumn) -> tuple[str, list[float]]:
    """The column of the project's table, and its values."""
    values = _shortening(job, records, column)
    if column.key == "total_strain":
        values = _less_control(job, records, values)
    elastic = _elastic(job, records, column, values)
    values = [value - elastic for value in values]
    if column.key == "coefficient":
        old = paths.get(job.draft, (*place_of_test(job.table), "referred_to")) or "at loading"
        job.assume(f"The coefficients refer to the modulus {old}. The test's form can change that.")
        return "coefficient", values
    if job.meanings[column.key].dimension is u.MICROSTRAIN:
        stress = abs(_one_value(job, records, "stress") or 0.0)
        job.convert(f"Divided the creep strains by the stress, {job.show(stress, u.STRESS)}.")
        values = [value / stress for value in values]
    return "specific_creep", values


def _shrinkage(job: Job, records: list[Record], column: FileColumn) -> tuple[str, list[float]]:
    values = _shortening(job, records, column)
    if first := _at_the_start(records, values):
        job.convert(f"Took the reading at the start of drying, {first:g} µε, off the others.")
    return "shrinkage", [value - first for value in values]


def _drop_unused(job: Job, reading: FileColumn) -> None:
    is_strain = job.meanings[reading.key].dimension is u.MICROSTRAIN
    needed = {
        "control": reading.key == "total_strain",
        "elastic_strain": is_strain and reading.key in _WITH_ELASTIC,
        "stress": is_strain,
    }
    for column in job.columns:
        if not needed.get(column.key, True):
            job.unitless.pop(column.piece, None)
            job.drop(column, f"{reading.piece} does not need it")


def _doubt_the_fit(job: Job, found: list[Row]) -> None:
    try:
        member = build_member(Project.from_dict(job.table.write(job.draft, found)))
    except InputError:
        return  # which the import reports as its problems
    if part := member.first_part_of(job.table.item):
        findings = findings_of_test(member, part, KINDS[job.table.name])
        job.account.doubts += [f.text for f in findings if f.severity != "note"]
    else:
        job.account.doubts.append("No part uses this concrete, so the test changes nothing yet.")


def rows(job: Job, records: list[Record]) -> list[Row]:
    creep = _is_creep(job)
    time = _needed(job, "duration", "time")
    column = _needed(job, "specific_creep" if creep else "shrinkage", "readings")
    _require_unit(job, column)
    _drop_unused(job, column)
    specimen = _specimen(job, records)
    for record in (r for r in records if r.get(column.key) is None):
        job.account.leave_out(record.piece, "it has no reading")
    if not (records := [r for r in records if r.get(column.key) is not None]):
        return []
    _ask_what_lacks(job, records, column, specimen)
    _to_durations(job, records, time, specimen["loading_age" if creep else "drying_age"])
    key, values = (_creep if creep else _shrinkage)(job, records, column)
    found: list[dict[str, Any]] = []
    for record, value in zip(records, values, strict=True):
        if record.get("duration") == 0:
            job.account.leave_out(record.piece, "the start, from which the readings count")
        else:
            reading = {"duration": record.get("duration"), key: float(f"{value:.6g}") + 0.0}
            found.append(reading | specimen | {items.LINE: record.line.number})
    if paths.get(job.draft, place_of_test(job.table)):
        job.convert(f"These replace the readings of the project's {job.table.name}.")
    _doubt_the_fit(job, found)
    return found
