"""Project days from dates, ages and times since transfer."""

import re
from contextlib import suppress
from datetime import datetime, timedelta

from prestress_core import InputError
from prestress_core.base.errors import quote
from prestress_core.project.days import is_number, resolved
from prestress_ui.importing.account import Question
from prestress_ui.importing.tables.job import Job, Record, reading
from prestress_ui.importing.tables.sheets import Cell, text_of

CLOCK = re.compile(r"(?i)(\d{1,2}):(\d\d)(?::(\d\d)(?:\.\d+)?)? ?([ap]m)?(?:z|[+-]\d\d:?\d\d)?$")
_ORDERS = {"dmy": "Day first: 01/02 is 1 February", "mdy": "Month first: 01/02 is January 2"}
_PLAIN = ("%Y %m %d", "%d %b %Y", "%d %b %y", "%b %d %Y")
_FORMS = {"dmy": (*_PLAIN, "%d %m %Y", "%d %m %y"), "mdy": (*_PLAIN, "%m %d %Y", "%m %d %y")}
_SERIAL_ZERO = datetime(1899, 12, 30)


def _time_of_day(text: str) -> tuple[str, timedelta]:
    """The text before a time, and that time."""
    if (clock := CLOCK.search(text)) is None:
        return text, timedelta()
    hours, half = int(clock[1]), (clock[4] or "").casefold()
    hours = hours % 12 + 12 * (half == "pm") if half else hours
    time = timedelta(hours=hours, minutes=int(clock[2]), seconds=int(clock[3] or 0))
    return text[: clock.start()].rstrip("T, "), time


def dates(text: str) -> dict[str, datetime]:
    """By the order of day and month; empty if it is no date."""
    text, time = _time_of_day(re.sub(r"(?i)^(mon|tue|wed|thu|fri|sat|sun)\w*,? ", "", text[:60]))
    text = re.sub(r"^(20\d\d)(\d\d)(\d\d)$", r"\1-\2-\3", re.sub(r"(?<=\d)(st|nd|rd|th)", "", text))
    fields = " ".join(re.findall(r"\d+|\b[^\W\d]{3}", text))
    readings: dict[str, datetime] = {}
    if fields.count(" ") != 2:
        return readings
    for order, forms in _FORMS.items():
        for form in forms:
            with suppress(ValueError, OverflowError):
                readings[order] = datetime.strptime(fields, form) + time
    if re.fullmatch(r"\d\d?\.\d\d?\.\d+", text):  # Nobody puts the month first with points.
        readings.pop("mdy", None)
    return readings if re.fullmatch(r"[\w .,/-]+", text) else {}


def _moment(job: Job, cell: Cell, orders: set[str]) -> datetime:
    if re.fullmatch(r"[2-6]\d{4}(\.\d+)?", text := text_of(cell)):
        job.assume("Numbers among the dates are taken as a spreadsheet's serial dates.")
        return _SERIAL_ZERO + timedelta(days=float(text))
    if not (readings := dates(text)):
        raise ValueError(f"{quote(text)} is not a date; write it like 2024-03-01")
    if len(orders) != 1 and len(set(readings.values())) > 1:
        doubt = f"The date {quote(text)} can be read in two ways."
        orders = {job.ask(Question("--date-order", doubt, _ORDERS))}
    if not (fitting := [date for order, date in readings.items() if order in orders]):
        raise ValueError(f"{quote(text)} has its day and month the other way round")
    return fitting[0]


def _from_dates(job: Job, records: list[Record]) -> None:
    question = Question("--day-zero", "The file has dates. What date is day 0, as YYYY-MM-DD?")
    zeros = set(dates(answer := job.ask(question)).values())
    if len(zeros) != 1:
        raise InputError("--day-zero", f"{quote(answer)} is not one date; write it like 2024-03-01")
    zero, orders = zeros.pop(), set(_ORDERS)
    for record in records:  # A date such as 13/02/2024 proves the order of the others.
        orders = orders & set(dates(text_of(record.get("date")))) or orders
    if "--date-order" in job.answers:
        orders = {job.ask(Question("--date-order", "The order of day and month", _ORDERS))}
    for record in records:
        with reading(record.line, job.column("date")):
            moment = _moment(job, record.get("date"), orders)
        rest, time = _time_of_day(record.get("clock") or "")
        if rest:
            raise record.fault(f"{quote(rest)} is not a time of day; write it like 14:30")
        record.values["day"] = round((moment + time - zero) / timedelta(days=1), 6)
    example = f"{text_of(records[0].get('date'))} is day {records[0].get('day'):g}"
    job.convert(f"Dates count from {text_of(zero)}, so {example}.")


def _origin(job: Job, key: str) -> float:
    """The project day from which an age, or a time since transfer, counts."""
    draft = resolved(job.draft)
    if key == "age":
        days = {name: part.get("cast_day", 0.0) for name, part in draft["parts"].items()}
    else:
        tendons = draft.get("tendons", {}).items()
        days = {name: t.get("transfer_day", t.get("stressed_day")) for name, t in tendons}
    event = "the casting of" if key == "age" else "the transfer of"
    if not days or not all(map(is_number, days.values())):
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
