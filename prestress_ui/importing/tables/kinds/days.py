"""Project days from dates, ages and days since transfer."""

import contextlib
import re
from datetime import datetime, timedelta

from prestress_core import InputError
from prestress_core.base.errors import quote
from prestress_core.project.days import resolved
from prestress_ui.importing.account import Question
from prestress_ui.importing.tables.grid import Cell, text_of
from prestress_ui.importing.tables.headings import Fit
from prestress_ui.importing.tables.job import Job, Record
from prestress_ui.importing.tables.values import reading

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_CLOCK = re.compile(r"(?i)(\d{1,2}):(\d\d)(?::(\d\d)(?:\.\d+)?)? ?([ap]m)?(?:z|[+-]\d\d:?\d\d)?$")
_YEAR_FIRST = re.compile(r"(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})")
_YEAR_LAST = re.compile(r"(\d{1,2})([-/.])(\d{1,2})\2(\d{4}|\d\d)")
_SERIAL_ZERO = datetime(1899, 12, 30)
_ORDERS = {"dmy": "Day first: 01/02 is 1 February", "mdy": "Month first: 01/02 is January 2"}


def _time_of_day(text: str) -> tuple[str, timedelta]:
    """The text before a time, and that time."""
    if (found := _CLOCK.search(text)) is None:
        return text, timedelta()
    hours, half = int(found[1]), (found[4] or "").casefold()
    hours = hours % 12 + 12 * (half == "pm") if half else hours
    time = timedelta(hours=hours, minutes=int(found[2]), seconds=int(found[3] or 0))
    return text[: found.start()].rstrip("T, "), time


def _figures(text: str) -> dict[str, tuple[int, int, int]]:
    """Year, month and day, for each order in which the text could be written."""
    if found := _YEAR_FIRST.fullmatch(text) or re.fullmatch(r"(20\d\d)(\d\d)(\d\d)", text):
        return dict.fromkeys(_ORDERS, (int(found[1]), int(found[2]), int(found[3])))
    if found := _YEAR_LAST.fullmatch(text):
        a, b, year = int(found[1]), int(found[3]), int(found[4])
        return {"dmy": (year, b, a)} | ({} if found[2] == "." else {"mdy": (year, a, b)})
    months = [w[:3] for w in re.findall("[a-z]+", text.casefold()) if w[:3] in _MONTHS]
    numbers = sorted(re.findall(r"\d+", text), key=lambda digits: len(digits) > 2)
    if len(months) == 1 and len(numbers) == 2:
        month = _MONTHS.index(months[0]) + 1
        return dict.fromkeys(_ORDERS, (int(numbers[1]), month, int(numbers[0])))
    return {}


def _dates(cell: Cell) -> dict[str, datetime]:
    """By the order of day and month; empty if it is no date."""
    if isinstance(cell, datetime):
        return dict.fromkeys(_ORDERS, cell)
    text, time = _time_of_day(text_of(cell)[:60])
    found = {}
    for order, (year, month, day) in _figures(text).items():
        century = 0 if year > 99 else 2000 if year < 69 else 1900
        with contextlib.suppress(ValueError, OverflowError):
            found[order] = datetime(year + century, month, day) + time
    return found


def recognise(job: Job) -> None:
    for column in job.columns:
        if column.fit == Fit.CHOSEN or column.key not in ("day", "date") or not column.values:
            continue
        if all(_CLOCK.fullmatch(text_of(cell)) for cell in column.values):
            job.reread(column, "clock")
        elif all(map(_dates, column.values)):
            job.reread(column, "date")
    uses_date = job.column("date") and not any(map(job.column, ("day", "age", "since_transfer")))
    if (clock := job.column("clock")) and not uses_date:
        job.drop(clock, "a time of day goes only with a date")


def _moment(job: Job, cell: Cell, orders: set[str]) -> datetime:
    if re.fullmatch(r"[2-6]\d{4}(\.\d+)?", text_of(cell)):
        job.assume("Numbers among the dates are taken as a spreadsheet's serial dates.")
        return _SERIAL_ZERO + timedelta(days=float(text_of(cell)))
    if not (options := _dates(cell)):
        raise ValueError(f"{quote(text_of(cell))} is not a date; write it like 2024-03-01")
    if len(orders) != 1 and len(set(options.values())) > 1:
        text = f"The date {quote(cell)} can be read in two ways."
        orders = {job.ask(Question("--date-order", text, _ORDERS))}
    if not (fitting := [date for order, date in options.items() if order in orders]):
        raise ValueError(f"{quote(text_of(cell))} has its day and month the other way round")
    return fitting[0]


def _from_dates(job: Job, records: list[Record]) -> None:
    question = Question("--day-zero", "The file has dates. What date is day 0, as YYYY-MM-DD?")
    zeros = set(_dates(answer := job.ask(question)).values())
    if len(zeros) != 1:
        raise InputError("--day-zero", f"{quote(answer)} is not one date; write it like 2024-03-01")
    zero, orders = zeros.pop(), set(_ORDERS)
    for record in records:  # a date such as 13/02/2024 proves the order of the others
        orders = orders & set(_dates(record.get("date"))) or orders
    if "--date-order" in job.answers:
        orders = {job.ask(Question("--date-order", "The order of day and month", _ORDERS))}
    for record in records:
        with reading(record, job.column("date")):
            moment = _moment(job, record.get("date"), orders)
        moment += _time_of_day(record.get("clock") or "")[1]
        record.values["day"] = round((moment - zero) / timedelta(days=1), 6)
    first = next(iter(records))
    example = f"{text_of(first.get('date'))} is day {first.get('day'):g}"
    job.convert(f"Dates count from {text_of(zero)}, so {example}.")


def _origin(job: Job, key: str) -> float:
    """The project day from which an age, or a time since transfer, counts."""
    draft = resolved(job.draft)
    if key == "age":
        days = {name: part.get("cast_day", 0.0) for name, part in draft["parts"].items()}
        event = "the casting of"
    else:
        tendons = draft.get("tendons", {}).items()
        days = {name: t.get("transfer_day", t.get("stressed_day")) for name, t in tendons}
        event = "the transfer of"
    if not days or not all(isinstance(day, (int, float)) for day in days.values()):
        raise InputError("file", f"the project has no day for {event} anything to count from")
    name = next(iter(days))
    if len(set(days.values())) > 1:
        choices = {name: f"{name}, on day {day:g}" for name, day in days.items()}
        name = job.ask(Question("--counted-from", f"Its days count from {event} which?", choices))
    job.assume(f"Its days count from {event} {quote(name)}, on project day {days[name]:g}.")
    return float(days[name])


def to_project_days(job: Job, records: list[Record]) -> None:
    if dated := [record for record in records if record.get("date") is not None]:
        _from_dates(job, dated)
    for key in ("age", "since_transfer"):
        if counted := [record for record in records if record.get(key) is not None]:
            origin = _origin(job, key)
            for record in counted:
                record.values["day"] = round(record.values[key] + origin, 9)
