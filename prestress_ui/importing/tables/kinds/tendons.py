"""Tendons from a strand table or a post-tensioning schedule."""

import math
from datetime import datetime

from prestress_core import InputError
from prestress_core.base import limits
from prestress_core.base.amounts import Wholes
from prestress_core.base.errors import quote
from prestress_core.base.units import AREA, FORCE, STRESS, tidy
from prestress_core.project.edits.tendons import model_tendon, new_tendon
from prestress_core.project.items import STRANDS
from prestress_ui.grids.table import Row
from prestress_ui.importing.tables.bands import bands_over
from prestress_ui.importing.tables.grid import text_of
from prestress_ui.importing.tables.job import Job, Record
from prestress_ui.importing.tables.kinds import bond, drapes, from_middle, items, levels, strands
from prestress_ui.importing.tables.values import member_length, reading

STRAND_COUNT = "strands"  # a row's hidden key: the file's count, which an area does not keep
USUAL_JACKING = (0.5, 0.95)  # of the steel's strength; no force fits for both one strand and two


def _inherited(job: Job, record: Record) -> Row:
    old: Row | None = job.draft.get("tendons", {}).get(record.get("name"))
    return old or new_tendon(job.draft, record.get("kind"))


def wholes(job: Job, record: Record) -> Wholes:
    steel = record.get("steel") or _inherited(job, record).get("steel")
    strength = job.draft.get("steels", {}).get(steel, {}).get("strength")
    return member_length(job) | ({"fpu": strength} if isinstance(strength, (int, float)) else {})


def _read_size(job: Job, record: Record) -> None:
    if (cell := record.get("strand")) is None:
        return
    column = job.column("strand")
    with reading(record, column):
        if isinstance(cell, datetime):
            raise ValueError("it is a date, which a spreadsheet makes of 1/2; write 0.5")
        count, size = strands.split_count(text_of(cell))
        items.take_count(record, count)
        strands.check_grade(job, size, wholes(job, record).get("fpu"))
        record.values["strand"] = strands.strand_size(job, size, column.unit if column else "")
    record.values["nominal"] = STRANDS[record.get("strand")][1]


def _one_each(job: Job, record: Record) -> None:
    """A line with a running number or its own x, and no count, is one strand."""
    by_one = record.get("strand") or record.get("area_each") or record.get("force_each")
    has_area = record.get("area") or record.get("area_total")
    if "count" in record.values or not by_one or has_area:
        return
    if "count" not in _inherited(job, record) and (job.column("index") or job.column("x")):
        record.values["count"] = 1.0
        job.assume("There is no count, so each line is one strand.")
        if not record.get("name") and record.get("index"):
            record.values["name"] = f"strand {record.get('index')}"


def _area_of(job: Job, tendon: Row) -> float | None:
    size, count, area = (tendon.get(key) for key in ("strand", "count", "area"))
    if size in STRANDS and isinstance(count, (int, float)):
        return float(STRANDS[size][1] * count / AREA.size(job.units))
    return float(area) if isinstance(area, (int, float)) else None


def _area(job: Job, record: Record) -> float:
    """Of the whole line. The record keeps either a size and a count, or an area."""
    old, values = _inherited(job, record), record.values
    size, area, count = record.get("strand"), record.get("area"), record.get("count")
    if size and area:
        nominal = record.get("nominal") / AREA.size(job.units)
        count = values["count"] = count or max(round(area / nominal), 1)
        if not math.isclose(area, count * nominal, rel_tol=0.12):
            stated, whole = job.show(area, AREA), job.show(count * nominal, AREA)
            raise InputError(record.piece, f"its area is {stated}, but its strands have {whole}")
        agrees = math.isclose(area, count * nominal, rel_tol=0.008)
        values["area" if agrees else "strand"] = None
        job.assume(
            "Where size and area agree, the size is kept."
            if agrees
            else f"The area given for {size} strand is used, and not that of Grade 270."
        )
    if record.get("area"):
        return float(area)
    sized = {"strand": size or old.get("strand"), "count": count or old.get("count")}
    if (found := _area_of(job, sized if size or count else old)) is None:
        raise job.missing(record, "count" if size else "strand" if count else "area")
    return found


def _stresses_from_forces(job: Job, records: list[Record], areas: list[float]) -> None:
    scale = FORCE.size(job.units) / AREA.size(job.units) / STRESS.size(job.units)

    def stress(record: Record, area: float, key: str, each: bool) -> float:
        count = record.get("count") or _inherited(job, record).get("count")
        if each and not count:
            raise job.missing(record, "count")
        return float(f"{record.get(key) * (count if each else 1) / area * scale:.9g}")

    def usual(each: bool) -> bool:
        """Most lines: a few top strands may be only lightly tensioned."""
        shares = [
            stress(record, area, "force", each) / wholes(job, record).get("fpu", math.inf)
            for record, area in zip(records, areas, strict=True)
            if record.get("force") is not None and (record.get("count") or not each)
        ]
        low, high = USUAL_JACKING
        return 2 * sum(share >= low for share in shares) > len(shares) and max(shares) <= high

    meant = {"force_each": True, "force_total": False}
    if column := job.column("force"):
        several = any((record.get("count") or 1) > 1 for record in records)
        if (each := several and usual(True)) == usual(False):
            why = "may be the force in one strand, or in all of its line."
            raise job.ask_meaning(column, why, meant)
        meant["force"] = each
        key, of = ("force_each", "one strand") if each else ("force_total", "all of a line")
        job.reread(column, key, f"the force in {of}, as that gives a usual stress")
    for record, area in zip(records, areas, strict=True):
        for key in ("force", "force_each", "force_total"):
            if record.get(key) is not None:
                record.values["stress"] = stress(record, area, key, meant.get(key, False))
                job.convert("The stress is the jacking force over the area.")


def _wobble_from_angle(job: Job, record: Record) -> None:
    if (angle := record.get("wobble_angle")) is None:
        return
    friction = record.values.get("friction", _inherited(job, record).get("friction"))
    if not isinstance(friction, (int, float)):
        raise job.missing(record, "friction")
    record.values["wobble"] = tidy(friction * angle)
    job.convert("The wobble coefficient is the unintentional angle times μ.")


def _keep_duct(job: Job, record: Record, area: float) -> None:
    """A tendon that only has a new name, or fewer strands, still fits the same duct."""
    tendons = job.draft.get("tendons", {})
    name = model_tendon(job.draft, record.get("kind"))
    model = tendons.get(name, {})
    if record.get("name") in tendons or "duct_area" in record.values or "duct_area" not in model:
        return
    if record.get("kind") != "pretensioned" and area <= 1.01 * (_area_of(job, model) or 0):
        record.values["duct_area"] = model["duct_area"]
        duct = f"{model['duct_area']} {AREA.label(job.units)}"
        job.assume(f"Tendons no larger than {quote(name)} take its duct area, {duct}.")


def _share_of(job: Job, record: Record, count: float | None, **changes: object) -> Row:
    """A row for some of a line's strands, or for several lines' worth."""
    if count is None:
        return items.row_of(job, record, **changes)
    changes[STRAND_COUNT] = count
    if area := record.get("area"):
        area = area if count == record.get("count") else tidy(area * count / record.get("count"))
        return items.row_of(job, record, area=area, strand=None, count=None, **changes)
    return items.row_of(job, record, count=count, **changes)


def _groups(job: Job, record: Record) -> list[Row]:
    """A line is one row, or two if only some of its strands are debonded, for each tendon."""
    count, debonded = record.get("count"), record.get("debonded_count")
    rows = [_share_of(job, record, count)]
    if debonded:
        if not record.get("debond") or not count:
            raise job.missing(record, "debond" if count else "count")
        if debonded > count:
            raise InputError(record.piece, f"it debonds {debonded:g} strands of only {count:g}")
        if debonded < count:
            name = f"{record.get('name') or record.piece} debonded"
            rows = [
                _share_of(job, record, count - debonded, debond=0.0),
                _share_of(job, record, debonded, name=name),
            ]
    elif "debonded_count" in record.values and record.get("debond"):
        if debonded is None:
            raise job.missing(record, "debonded_count")
        rows[0]["debond"] = 0.0
    return [dict(row) for row in rows for _ in range(int(record.get("ducts") or 1))]


def rows(job: Job, records: list[Record]) -> list[Row]:
    for record in records:
        drapes.add_counts(job, record)
        bond.read_words(job, record)
    records = items.without_copies(job, items.counted(job, records))
    items.refuse_more(
        sum(record.get("ducts") or 1 for record in records), limits.TENDONS, "tendons"
    )
    for record in records:
        _read_size(job, record)
        _one_each(job, record)
    items.total_areas(job, records, strands.USUAL_AREAS, "strand")
    areas = [_area(job, record) for record in records]
    _stresses_from_forces(job, records, areas)
    levels.to_heights(job, records)
    from_middle.to_harp_points(job, records)
    bands = bands_over(job)
    for record, area in zip(records, areas, strict=True):
        if record.get("stress") is None:
            raise job.missing(record, "stress")
        _keep_duct(job, record, area)
        _wobble_from_angle(job, record)
        bond.settle(job, record, bands[record.line.number], _inherited(job, record))
        drapes.confirm_plain(job, record, bands[record.line.number], _inherited(job, record))
    records = [part for record in records for part in drapes.by_shape(job, record)]
    for record in records:
        drapes.settle(job, record, _inherited(job, record))
    return items.name_rows(job, [row for r in records for row in _groups(job, r)], "tendon")
