"""Mild bars from a schedule of areas, or of sizes and counts."""

import math
import re
from collections.abc import Sequence

from prestress_core.base import limits
from prestress_core.base.errors import quote
from prestress_core.base.units import AREA, MM, SIZE, STRESS
from prestress_core.project.paths import unused_name
from prestress_ui.grids.table import Row
from prestress_ui.importing.account import Question
from prestress_ui.importing.tables.grid import looks_numeric, text_of
from prestress_ui.importing.tables.headings import Fit
from prestress_ui.importing.tables.job import FileColumn, Job, Record
from prestress_ui.importing.tables.kinds import items, levels, transverse
from prestress_ui.importing.tables.values import reading

# Square inches, by ASTM A615's inch-pound number, and by its soft metric one
_NUMBERED = {3: 0.11, 4: 0.20, 5: 0.31, 6: 0.44, 7: 0.60, 8: 0.79, 9: 1.00, 10: 1.27, 11: 1.56}
_NUMBERED |= {14: 2.25, 18: 4.00}
_SOFT_METRIC = {13: 4, 16: 5, 19: 6, 22: 7, 25: 8, 29: 9, 32: 10, 36: 11, 43: 14, 57: 18}
_CANADIAN = {10: 100, 15: 200, 20: 300, 25: 500, 30: 700, 35: 1000, 45: 1500, 55: 2500}  # mm²
_DIAMETERS = (6, 8, 10, 12, 14, 16, 20, 25, 28, 32, 40)
_METRIC_AREAS = (
    *(math.pi * (diameter * MM) ** 2 / 4 for diameter in _DIAMETERS),
    *(area * MM**2 for area in list(_CANADIAN.values())[:4]),
)
_SIZE = re.compile(r"(?i)(?:(\d{1,3}) ?(?=[a-z#]))?(#|no\.? ?|[øφ⌀thbyrnd] ?)?(\d{1,2}) ?(mm|m)?")
_STRONGEST_MILD = 120.0  # ksi
_MILD = {"us": {"strength": 60.0, "modulus": 29000.0}, "si": {"strength": 500.0, "modulus": 2e5}}


def _usual_areas(job: Job) -> Sequence[float]:
    unit = (column.unit if (column := job.column("area")) else "") or AREA.label(job.units)
    return list(_NUMBERED.values()) if "in" in unit.casefold() else _METRIC_AREAS


def _unknown_sizes(job: Job, size: FileColumn) -> None:
    if re.search("dia|ø", size.heading.name) and all(map(looks_numeric, size.values)):
        job.reread(size, "diameter")
    else:
        job.drop(size, "its sizes are not known, and the area is given")


def recognise(job: Job) -> None:
    diameter = job.column("diameter")  # a size gives the area too
    if diameter and diameter.fit != Fit.CHOSEN and not job.column("size"):
        job.reread(diameter, "size")
    count = job.column("count")  # 'Bars' over '4H16'
    if count and count.fit != Fit.CHOSEN and not job.column("size"):
        texts = [text_of(cell) for cell in count.values]
        sized = any(re.search(r"(?i)[#a-zøφ⌀].*\d|\d ?mm?$", text) for text in texts)
        if sized:
            job.reread(count, "size")
    size = job.column("size")
    if size and size.fit != Fit.CHOSEN and job.column("area"):
        sizes = (items.split_count(text_of(cell))[1] for cell in size.values)
        if size.unit == "in" or not all(map(_SIZE.fullmatch, sizes)):
            _unknown_sizes(job, size)
    spacing = job.column("spacing")
    if spacing and spacing.fit != Fit.CHOSEN and not all(map(looks_numeric, spacing.values)):
        job.drop(spacing, "it does not hold plain distances")
    items.count_or_index(job, "size")
    items.ask_for_count(job, _usual_areas(job))


def _bar_area(job: Job, prefix: str, number: int, unit: str) -> float | None:
    """In square inches. A bare number is as the project's country would mean it."""
    numbered = prefix.startswith(("#", "no"))
    if numbered or not (prefix or unit or job.units == "si" or number not in _NUMBERED):
        return _NUMBERED.get(_SOFT_METRIC.get(number, number))
    if unit == "m":
        return _CANADIAN[number] * MM**2 if number in _CANADIAN else None
    return math.pi * (number * MM) ** 2 / 4 if number >= 6 and unit in ("", "mm") else None


def _diameter(area: float) -> float:
    """Nominal, in inches. Up to #8, a bar's number is its eighths."""
    eighths = [number for number, own in _NUMBERED.items() if own == area and number <= 8]
    return eighths[0] / 8 if eighths else math.sqrt(4 * area / math.pi)


def _counts_in_sizes(job: Job) -> bool:
    """Whether a column of counts turned out to hold sizes, so that a bare 4 is no #4."""
    size = job.column("size")
    by_cells = size and size.fit != Fit.CHOSEN and size.meaning not in size.heading.meanings
    return bool(by_cells and size and any(text_of(cell).isdecimal() for cell in size.values))


def _read_size(job: Job, record: Record) -> None:
    column = job.column("size")
    with reading(record, column):
        written = text_of(record.get("size"))
        count, text = items.split_count(transverse.SPACING.sub("", written).strip())
        found = _SIZE.fullmatch(text)
        unit = ((found and found[4]) or (column.unit if column else "")).casefold()
        area = found and _bar_area(job, (found[2] or "").casefold(), int(found[3]), unit)
        if not found or not area:
            raise ValueError(f"{quote(text)} is not a bar size; write it like #5, 16 mm or 15M")
        items.take_count(record, float(found[1]) if found[1] else count)
        counted = any(record.get(key) is not None for key in ("count", "area", "area_total"))
        if not counted and (transverse.SPACING.search(written) or _counts_in_sizes(job)):
            raise ValueError(f"{quote(written)} does not say how many bars; write it like 4-#5")
    record.values["nominal"] = area
    if record.get("diameter") is None:
        record.values["diameter"] = float(f"{SIZE.from_core(_diameter(area), job.units):.4g}")
    if all(record.get(key) is None for key in ("area", "area_each", "area_total")):
        record.values["area_each"] = float(f"{area / AREA.size(job.units):.6g}")
        each = job.show(record.get("area_each"), AREA)
        job.assume(f"A bar of size {quote(text[found.end(1) if found[1] else 0 :])} has {each}.")


def _mild_steel(job: Job) -> str:
    """The steel of a bar that names none. It is never a tendon's."""
    steels = job.draft.setdefault("steels", {})
    most = _STRONGEST_MILD / STRESS.size(job.units)
    strengths = {name: steel.get("strength") for name, steel in steels.items()}
    mild = [name for name, f in strengths.items() if isinstance(f, (int, float)) and f <= most]
    if len(mild) > 1 and mild[-1] != list(steels)[-1]:
        text = "The file names no steel for some bars."
        return job.ask(Question("--fill", text, {name: name for name in mild}, "steel"))
    if not mild:
        mild = [unused_name("bar", steels)]
        steels[mild[0]] = dict(_MILD[job.units])
        job.assume(f"The project has no mild steel, so one is added: {quote(mild[0])}.")
    strength, modulus = (steels[mild[-1]].get(key) for key in ("strength", "modulus"))
    unit = STRESS.label(job.units)
    job.assume(
        f"Bars that name no steel are of {quote(mild[-1])}: yield {strength} {unit}, "
        f"modulus {modulus} {unit}."
    )
    return str(mild[-1])


def rows(job: Job, records: list[Record]) -> list[Row]:
    records = items.without_copies(job, items.counted(job, records))
    items.refuse_more(len(records), limits.BARS, "bars")
    for record in records:
        if record.get("size") is not None:
            _read_size(job, record)
        one = record.get("area_each") and (job.column("index") or job.column("x"))
        if one and "count" not in record.values:
            record.values["count"] = 1.0
            job.assume("There is no count, so each line is one bar.")
    items.total_areas(job, records, _usual_areas(job), "bar")
    levels.to_heights(job, records)
    found = items.name_rows(job, [items.row_of(job, record) for record in records], "bar")
    for record, row in zip(records, found, strict=True):
        old = job.draft.get("bars", {}).get(row["name"], {})
        if row.get("area") is None:
            raise job.missing(record, "area")
        if row.get("y") is None and "around" not in old and ("y" in row or "y" not in old):
            raise job.missing(record, "y")
        if not row.get("steel") and "steel" in old:
            row.pop("steel", None)
        elif not row.get("steel"):
            row["steel"] = _mild_steel(job)
    return found
