"""Sustained loads from a take-off."""

import re
from dataclasses import replace

from prestress_core import InputError
from prestress_core.base import limits
from prestress_core.base.amounts import has_unit
from prestress_core.base.errors import quote
from prestress_core.base.units import LENGTH, LINE_LOAD, STRESS
from prestress_ui.grids.items import SURFACING
from prestress_ui.grids.table import Row
from prestress_ui.importing.tables.grid import looks_numeric, text_of
from prestress_ui.importing.tables.headings import Fit, suits, words
from prestress_ui.importing.tables.job import IGNORE, Job, Record
from prestress_ui.importing.tables.kinds import days, from_middle, items, long_form, settlements

_KINDS = ("uniform", "point", "pressure")
_NAMED_KINDS = (*_KINDS, *settlements.KINDS)  # a unit of length does not say which way
_GROUPS = (
    ("uniform", "start", "end"),
    ("point", "at"),
    ("axial", "moment_x", "moment_y"),
    ("settlement", "support"),
)
_SIZES = ("uniform", "point", "axial", "moment_x", "moment_y", "settlement")
_SURFACING = re.compile(r"\b(surfacing|wearing surface|dw)\b")
_COUNTED = "the weight of every part is already counted"
_CAUTIONS = {
    r"\b(self|own) ?w(eigh)?t\b|^sw$": _COUNTED,
    r"\blive\b|^ll$": "loads in this table are sustained; live load belongs with the checks",
}


def _recognise_surfacing(job: Job) -> None:
    """By its cells, as the same heading may stand over the loads themselves."""
    for column in (c for c in job.columns if c.fit == Fit.NONE and c.values):
        says_so = all(SURFACING.choice(text_of(cell)) for cell in column.values)
        if says_so and _SURFACING.search(column.heading.name) and not job.column(SURFACING.key):
            job.reread(column, SURFACING.key)


def recognise(job: Job) -> None:
    days.recognise(job)
    _recognise_surfacing(job)
    kind = job.column("kind")
    names_kinds = kind and any(
        long_form.kind_named(job, text_of(c), _NAMED_KINDS) for c in kind.values
    )
    for column in job.columns:
        # 'Load' may stand over names, or over the loads themselves.
        is_sole = column.key == "name" and not any(map(job.column, (*_SIZES, "pressure", "lift")))
        unsure = is_sole and column.heading.name == "load" and column.fit != Fit.CHOSEN
        if unsure and all(map(looks_numeric, column.values)):
            options = tuple(job.meanings[key] for key in _KINDS)
            column.meaning, column.heading = None, replace(column.heading, meanings=options)
        if column.fit == Fit.NONE and column.values and not job.column("uniform"):
            if column.unit and suits(column.unit, job.meanings["component"]):
                why = "may be a load, or a sum or a multiple of others."
                raise job.ask_meaning(column, why, ["component", IGNORE])
        elif column.meaning is None and column.heading.known and column.fit != Fit.CHOSEN:
            own_units = all(has_unit(text_of(cell)) for cell in column.values)
            if column.values and (names_kinds or own_units or job.column("unit")):
                job.reread(column, "value")
    if (place := job.column("at")) and place.fit == Fit.USUAL:
        pointed = any(
            c.key in ("point", "value") or (not c.meaning and c.heading.known) for c in job.columns
        )
        if not pointed or not any(map(looks_numeric, place.values)):
            job.drop(place, "it is not the distance of a point load")
    if kind and not job.column("value"):
        job.drop(kind, "the column of each load gives its kind")


def _line_load(job: Job, record: Record) -> None:
    if record.get("pressure") is None:
        return
    if record.get("width") is None:
        raise job.missing(record, "width")
    scale = STRESS.size(job.units) * LENGTH.size(job.units) / LINE_LOAD.size(job.units)
    record.values["uniform"] = float(f"{record.get('pressure') * record.get('width') * scale:.12g}")
    job.convert("A load on an area is multiplied by its width.")


def _split(job: Job, record: Record) -> list[Row]:
    """A row for each kind of load on the line. A zero beside another load is only a blank."""
    filled = [g for g in _GROUPS if any(record.get(key) is not None for key in g if key in _SIZES)]
    loaded = [g for g in filled if any(record.get(key) for key in g if key in _SIZES)] or filled[:1]
    whole = items.row_of(job, record)
    others = {key for group in _GROUPS for key in group}
    for key in others - {key for group in loaded for key in group}:
        if loaded and whole.get(key):  # such as a position beside a uniform load
            return [whole]
    if record.get("count") not in (None, 1):
        whole |= {k: whole[k] * record.get("count") for k in _SIZES if whole.get(k)}
        job.assume("Each load is multiplied by the count on its line.")
    return [{k: v for k, v in whole.items() if k in group or k not in others} for group in loaded]


def _components(job: Job, record: Record) -> list[Row]:
    """A row for each of several columns of uniform load."""
    place = {key: record.get(key) for key in ("day", "start", "end")}
    place |= {key: record.get(key) for key in (SURFACING.key,) if key in record.values}
    return [
        place
        | {"name": f"{record.get('name') or ''} {column.heading.name}".strip()}
        | {"uniform": load * (record.get("count") or 1), items.LINE: record.line.number}
        for column, load in record.by_column.items()
        if column.key == "component" and load
    ]


def _caution(job: Job, name: str) -> None:
    parts = "|".join(re.escape(words(part)) for part in job.draft["parts"] if words(part))
    a_part = rf"^(wet |concrete )?({parts or '$^'})( slab| concrete| weight| dl| dead load)?$"
    for pattern, caution in (*_CAUTIONS.items(), (a_part, _COUNTED)):
        if re.search(pattern, words(name)):
            job.account.doubts.append(f"{quote(name)} is used, but {caution}.")


def rows(job: Job, records: list[Record]) -> list[Row]:
    if not any(map(job.column, (*_SIZES, "pressure", "lift", "value", "component"))):
        raise InputError("file", "no column gives a load; set the meaning of one (--column)")
    records = items.without_copies(job, items.counted(job, records))
    items.refuse_more(len(records), limits.LOADS, "loads")
    days.to_project_days(job, records)
    found: list[Row] = []
    for record in records:
        long_form.take_value(job, record, _NAMED_KINDS, by_unit=_KINDS)
        forces = (key for key in (*_SIZES, "pressure", "component") if key != "settlement")
        settlements.settle(job, record, any(map(record.get, forces)))
        if not record.get("point") and record.get("at_from_mid"):
            raise InputError(record.piece, "it has a distance from midspan, but no point load")
    for record in from_middle.to_distances(job, records, "at", mirrors=True):
        if found and found[-1][items.LINE] == record.line.number:  # only a point load is mirrored
            found += [row for row in _split(job, record) if "point" in row]
            continue
        _line_load(job, record)
        if not (own := _split(job, record) + _components(job, record)):
            job.account.leave_out(record.piece, "it has no load")
        elif record.get("day") is None:
            raise job.missing(record, "day")
        elif record.get("point") and record.get("at") is None:
            raise job.missing(record, "at")
        found += own
        _caution(job, record.get("name") or "")
    if not any(record.get("pressure") for record in records) and (width := job.column("width")):
        job.drop(width, "no load is on an area")
    if not any(record.get("support") for record in records) and (support := job.column("support")):
        job.drop(support, "no line is a settlement")
    return items.name_rows(job, found, "load")
