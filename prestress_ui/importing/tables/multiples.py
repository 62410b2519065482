"""Amounts that are given for one web or side, and not for the whole section."""

import re
from collections.abc import Iterable

from prestress_core import InputError
from prestress_core.base.errors import quote
from prestress_core.base.units import tidy
from prestress_ui.importing.account import Question
from prestress_ui.importing.tables.bands import asides, bands_over
from prestress_ui.importing.tables.columns import column_called
from prestress_ui.importing.tables.grid import Line
from prestress_ui.importing.tables.headings import words
from prestress_ui.importing.tables.job import FileColumn, Job, Record
from prestress_ui.importing.tables.layout import units_in
from prestress_ui.importing.tables.lines import wanted
from prestress_ui.importing.tables.phrases import PER_WEB

_COUNTS = ("count", "straight_count", "harped_count")
_OF_ALL = (*_COUNTS, "debonded_count", "area_total", "force_total")
_AMOUNTS = (*_OF_ALL, "ducts", "area", "force", "uniform", "point", "component")
_PER_WIDTH = "per (ft|foot|m|metre|meter)"


def _share(column: FileColumn) -> str:
    """Such as 'per stem'. For a load, 'per metre' is only its unit."""
    name = words(column.heading.text.replace("/", " per "))
    pattern = f"{PER_WEB}|{_PER_WIDTH}" if column.key in _COUNTS else PER_WEB
    return found[0] if (found := re.search(rf"\b({pattern})\b", name)) else ""


def _noted(job: Job, header: list[Line]) -> str:
    """The same, said of every line by a row of units, a title, a note, a band or a remark."""

    def said(texts: Iterable[str]) -> str:
        found = (re.search(rf"\b{PER_WEB}\b", words(text[:200])) for text in texts)
        return next((each[0] for each in found if each), "")

    bands = bands_over(job)
    banded = {band.number for run in bands.values() for band in run if not band.starts_as_note}
    units = (line for line in header if units_in(line))
    if general := said(n.text for n in (*units, *job.remarks) if n.number not in banded):
        return general
    own = {n: said([*asides(job, n), *(b.text for b in bands[n.number])]) for n in job.lines}
    for line, share in own.items() if not all(own.values()) else ():
        if share:
            wanted(job, line, f"goes with {quote(share)}, but would be read as the whole member's")
    return own[job.lines[0]] if all(own.values()) else ""


def _times(job: Job, column: FileColumn, text: str) -> float:
    given = job.answers_to("--times")
    subject = next((n for n in given if column_called(job, n, "--times") is column), column.label)
    answer = job.ask(Question("--times", text, subject=subject))
    if not re.fullmatch(r"\d{1,3}(\.\d{1,2})?", answer) or not float(answer):
        raise InputError("--times", f"{quote(answer)} is not a number such as 2")
    return float(answer)


def multiply(job: Job, header: list[Line], records: list[Record]) -> None:
    asked = [column_called(job, name, "--times") for name in job.answers_to("--times")]
    counted = next((_share(c) for c in job.columns if c.key in _COUNTS and _share(c)), "")
    if job.table.name in ("tendons", "bars") and not counted:
        counted = _noted(job, header)
    of_all = _OF_ALL if job.column("count") else (*_OF_ALL, "area", "force")
    for column in (c for c in job.columns if c.key in _AMOUNTS):
        if share := _share(column):
            text = f"{column.title} says {quote(share)}. How many of those has the member?"
        elif counted and column.key in of_all:
            text = (
                f"{column.title} may be {quote(counted)}. Times how many? Give 1 if it is for all."
            )
        elif column in asked:
            text = f"{column.title} is multiplied by"
        else:
            continue
        times = _times(job, column, text)
        job.assume(f"{column.title} is multiplied by {times:g}, as given.")
        if times != 1 and job.column("x"):
            job.account.doubts.append("All of a line's steel is put at the one x that it gives.")
        for record in records:
            if (value := record.by_column[column]) is not None:
                record.values[column.key] = record.by_column[column] = tidy(value * times)
