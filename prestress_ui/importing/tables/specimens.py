"""Readings from a laboratory's creep test or shrinkage test."""

from statistics import fmean

from prestress_core import InputError, Project
from prestress_core.base import limits
from prestress_core.base import units as u
from prestress_core.cautions.concrete import findings_of_test
from prestress_core.member.member import build_member
from prestress_core.project import paths
from prestress_core.project.days import is_number
from prestress_ui.grids.specimens import KINDS, SPECIMEN, place_of_test
from prestress_ui.grids.table import Row
from prestress_ui.importing.account import Question
from prestress_ui.importing.tables.job import IGNORE, LINE, FileColumn, Job, Record, refuse_more

_WITH_ELASTIC = ("compliance", "load_strain", "total_strain")
_STRAINS = ("creep_strain", "load_strain", "total_strain")
_SIGNS = {"positive": "Shortening is positive", "negative": "Shortening is negative"}
_ZEROED = "Give 0 if the gauge was zeroed after loading."
_NOISE = 0.02  # of the largest reading: what may stand for zero


def _giving(job: Job, key: str, noun: str) -> FileColumn:
    if column := next((c for c in job.columns if c.meaning and c.meaning.gives == key), None):
        return column
    raise InputError("file", f"no column gives the {noun}; set the meaning of one (--column)")


def _one_value(job: Job, records: list[Record], key: str) -> float | None:
    """Of a column that describes the whole test."""
    values = [record.get(key) for record in records if record.get(key) is not None]
    if len(set(values)) < 2:
        return next(iter(values), None)
    if key != "humidity":
        title = job.meanings[key].title.lower()
        remedy = "keep the lines of one test, and leave out the others (--line)"
        raise InputError("file", f"its {title} is not the same on every line; {remedy}")
    job.assume(f"The humidity varies, so its mean is taken: {round(fmean(values), 1):g} %.")
    return round(fmean(values), 1)


def _specimen(job: Job, records: list[Record]) -> Row:
    """From the file or an answer; failing that, from the test that this one replaces."""
    old, specimen = paths.get(job.draft, place_of_test(job.table)) or {}, {}
    for column in job.table.columns:
        if column.key not in SPECIMEN or column.dimension is None:
            continue
        if (value := _one_value(job, records, column.key)) is not None:
            specimen[column.key] = value
        elif is_number(kept := old.get(column.key)):
            specimen[column.key] = kept
            job.assume(f"{column.title} is kept at {job.show(kept, column.dimension)}.")
        elif column.key == "drying_age" and "loading_age" in job.meanings:
            job.assume("The specimen dried from the end of the member's curing, or from loading.")
        else:
            job.pose(job.fill_question(column.key, column.hint))
    return specimen


def _sign(job: Job, records: list[Record], column: FileColumn) -> int:
    """Laboratories differ in the sign of shortening."""
    is_named = column.key != "shrinkage" or "shrink" in column.heading.text.casefold()
    is_positive = sum(record.get(column.key) for record in records) > 0
    if is_named and is_positive and "--shortening" not in job.answers:
        return 1
    question = Question("--shortening", f"Which sign has shortening in {column.piece}?", _SIGNS)
    if job.pose(question) == "negative":
        job.convert("Shortening is negative in the file, so the signs are changed.")
        return -1
    return 1


def _to_durations(job: Job, records: list[Record], time: FileColumn, start: float) -> None:
    began = f"{'loading' if 'loading_age' in job.meanings else 'drying'}, at age {start:g}"
    job.require(records, time.key)
    for record in records:
        if (since := record.get(time.key) - (start if time.key == "concrete_age" else 0.0)) < 0:
            remedy = f"leave the line out (--line {record.line.number}={IGNORE})"
            raise record.fault(f"it comes before {began}; check what the column means, or {remedy}")
        record.values["duration"] = round(since, 9)
    if time.key == "concrete_age":
        job.convert(f"The ages are now days since {began}.")


def _less_control(job: Job, records: list[Record], totals: list[float], sign: int) -> list[float]:
    control = _giving(job, "control", "strain of an unloaded specimen, which a total strain needs")
    job.require(records, "control")
    shrinkage = [sign * record.get("control") for record in records]
    if sum(shrinkage) < 0:
        raise InputError(control.piece, "its sign is not that of the total strain; make them alike")
    job.convert(f"Took {control.piece} off the total strain, as shrinkage.")
    return [total - own for total, own in zip(totals, shrinkage, strict=True)]


def _at_the_start(
    job: Job, records: list[Record], column: FileColumn, values: list[float]
) -> float:
    """The part of each reading that is neither creep nor shrinkage."""
    # A gauge is read just before loading and just after, so the last of these counts.
    zeros = [value for r, value in zip(records, values, strict=True) if r.get("duration") == 0]
    first = zeros[-1] if zeros else 0.0
    is_zero = abs(first) <= _NOISE * max(map(abs, values))
    if (
        column.key in _WITH_ELASTIC[1:]
        and (given := _one_value(job, records, "elastic_strain")) is not None
    ):
        job.convert(f"Took the elastic strain, {abs(given):g} µε, off each reading.")
        return abs(given)
    if first and (column.key == "shrinkage" or (column.key in _WITH_ELASTIC and not is_zero)):
        job.convert(f"Took the reading at the start, {first:g}, off the others.")
        return first
    if not is_zero:
        remedy = "if it includes the elastic strain, give it that meaning (--column)"
        raise InputError(column.piece, f"it is {first:g} at loading, when creep is zero; {remedy}")
    if column.key == "compliance":
        raise InputError(column.piece, "a compliance needs its value at loading; add that line")
    if column.key in _WITH_ELASTIC:
        job.ask(job.fill_question("elastic_strain", _ZEROED))
    return 0.0


def _doubt_the_fit(job: Job, readings: list[Row]) -> None:
    try:
        member = build_member(Project.from_dict(job.table.write(job.draft, readings)))
    except InputError:
        return  # The import reports these as its problems.
    if part := member.first_part_of(job.table.item):
        findings = findings_of_test(member, part, KINDS[job.table.name])
        job.account.doubts += [f.text for f in findings if f.severity != "note"]
    else:
        job.account.doubts.append("No part uses this concrete, so the test changes nothing yet.")


def rows(job: Job, records: list[Record]) -> list[Row]:
    refuse_more(len(records), limits.MEASUREMENTS, "readings")
    is_creep, time = "loading_age" in job.meanings, _giving(job, "duration", "time")
    column = _giving(job, "specific_creep" if is_creep else "shrinkage", "readings")
    specimen = _specimen(job, records)
    for record in (record for record in records if record.get(column.key) is None):
        job.leave_out(record.line, "it has no reading")
    if not (records := [record for record in records if record.get(column.key) is not None]):
        return []
    stress = abs(_one_value(job, records, "stress") or 0.0) if column.key in _STRAINS else 1.0
    if not stress and job.pose(job.fill_question("stress")):
        raise InputError("--fill", "the stress on the specimen cannot be zero")
    starts_late = all(record.values.get("duration") for record in records)
    if column.key in _WITH_ELASTIC[1:] and starts_late and not job.column("elastic_strain"):
        job.pose(job.fill_question("elastic_strain", _ZEROED))
    sign = _sign(job, records, column)
    job.stop()
    _to_durations(job, records, time, specimen["loading_age" if is_creep else "drying_age"])
    values = [sign * record.get(column.key) for record in records]
    if column.key == "total_strain":
        values = _less_control(job, records, values, sign)
    start = _at_the_start(job, records, column, values)
    if column.key in _STRAINS:
        job.convert(f"Divided the creep strains by the stress, {job.show(stress, u.STRESS)}.")
    if column.key == "coefficient":
        old = paths.get(job.draft, (*place_of_test(job.table), "referred_to")) or "at loading"
        job.assume(f"The coefficients refer to the modulus {old}. The test's form can change that.")
    key = column.key if column.key in ("coefficient", "shrinkage") else "specific_creep"
    readings = []
    for record, value in zip(records, values, strict=True):
        if record.get("duration") == 0:
            job.leave_out(record.line, "the start, from which the readings count")
        else:
            reading = {
                "duration": record.get("duration"),
                key: float(f"{(value - start) / stress:.10g}") + 0.0,
            }
            readings.append(reading | specimen | {LINE: record.line.number})
    _doubt_the_fit(job, readings)
    return readings
