"""Tendons from a strand table or a post-tensioning schedule."""

import math
import re
from datetime import datetime
from typing import Any

from prestress_core.base import limits
from prestress_core.base.amounts import Wholes, has_unit
from prestress_core.base.errors import quote
from prestress_core.base.units import AREA, FORCE, LENGTH, STRESS, tidy
from prestress_core.project.days import is_number
from prestress_core.project.edits.tendons import model_tendon, new_tendon
from prestress_core.project.items import STRANDS
from prestress_ui.grids.table import Row
from prestress_ui.importing.tables import items, places, sizes
from prestress_ui.importing.tables.job import Job, Record, reading, refuse_more
from prestress_ui.importing.tables.meanings import words
from prestress_ui.importing.tables.sheets import text_of

STRAND_COUNT = "strands"  # a row's hidden key: the file's count, which an area does not keep
USUAL_JACKING = (0.5, 0.95)  # of the steel's strength; no force fits for both one strand and two
_BOND = re.compile(r"\b(un ?|non ?|not )?(bonded|grouted)\b")
# Words of a name, and the meanings that would bear them out
_TELLING = {
    "debond|shield|sleeve": ("debond",),
    "harp|drape": ("y_end", "depth_end", "e_end"),
    "temp": ("cut_day",),
    "unbonded": ("bonded", "is_unbonded", "bond_and_kind", "debond"),
}


def _inherited(job: Job, record: Record) -> Row:
    """The tendon that a line replaces, or takes after."""
    return job.old(record.get("name")) or new_tendon(job.draft, record.get("kind"))


def wholes(job: Job, record: Record) -> Wholes:
    steel = record.get("steel") or _inherited(job, record).get("steel")
    strength = job.draft.get("steels", {}).get(steel, {}).get("strength")
    return places.wholes(job, record) | ({"fpu": strength} if is_number(strength) else {})


def bond_and_kind(job: Job, text: str) -> Row | None:
    """Reads words such as 'unbonded PT'. None if they say anything else."""
    bond, kinds = _BOND.search(plain := words(text)), job.meanings["kind"].choices
    rest = re.sub("tendons?", "", _BOND.sub("", plain, 1)).strip()
    if not (kind := kinds.choice(rest) if kinds else None) and rest:
        return None
    said = {"bonded": "no" if bond[1] else "yes"} if bond else {}
    return said | ({"kind": kind} if kind else {})


def _read_bond(job: Job, record: Record) -> None:
    said: Row | None = {}
    if (text := record.get("bond_and_kind")) and (said := bond_and_kind(job, text)) is None:
        known = "pretensioned, post-tensioned, bonded, unbonded"
        raise record.fault(f"{quote(text)} is not known; choose from {known}")
    if "is_unbonded" in record.values:
        said = (said or {}) | {"bonded": "no" if record.get("is_unbonded") == "yes" else "yes"}
    for key, value in (said or {}).items():
        if record.get(key) not in (None, value):
            raise record.fault(
                f"it is {quote(value)}, but another column says {quote(record.get(key))}"
            )
        record.values[key] = value
    is_unbonded, is_grouted = record.get("bonded") == "no", record.get("grouted_day") is not None
    if (record.get("kind") or _inherited(job, record).get("kind")) != "post-tensioned":
        if is_unbonded or is_grouted:
            job.require([record], "kind")
            raise record.fault("it is pretensioned, so it has no duct; give a debonded length")
    elif is_grouted and is_unbonded:
        raise record.fault("it is unbonded, but has a day of grouting; keep either")
    elif is_grouted:
        record.values["bonded"] = "yes"
    elif (column := job.column("bonded")) and column.texts:
        job.require([record], "bonded")


def _add_counts(record: Record) -> None:
    """A line's count is that of its straight and harped strands together."""
    straight, harped, count = map(record.get, ("straight_count", "harped_count", "count"))
    if straight is None and harped is None:
        return
    total = (straight or 0.0) + (harped or 0.0)
    if count is None:
        record.values["count"] = total
    elif total > count or (total < count and None not in (straight, harped)):
        raise record.fault(f"its straight and harped strands come to {total:g}, not to {count:g}")
    elif harped is None:
        record.values["harped_count"] = count - total


def _read_size(job: Job, record: Record) -> None:
    if (cell := record.get("strand")) is None:
        return
    column = job.column("strand")
    with reading(record.line, column):
        if isinstance(cell, datetime):
            raise ValueError("it is a date, which a spreadsheet makes of 1/2; write 0.5")
        unit, strength = column.unit if column else "", wholes(job, record).get("fpu")
        count, size = sizes.read_strand(job, text_of(cell), unit, strength)
        items.take_count(record, count)
    record.values |= {"strand": size, "nominal": STRANDS[size][1]}


def _area_of(job: Job, tendon: Row) -> float | None:
    size, count, area = (tendon.get(key) for key in ("strand", "count", "area"))
    if size in STRANDS and is_number(count):
        return float(STRANDS[size][1] * count / AREA.size(job.units))
    return area if is_number(area) else None


def _area(job: Job, record: Record) -> float:
    """Of the whole line. The record keeps either a size and a count, or an area."""
    old, (size, area, count) = _inherited(job, record), map(record.get, ("strand", "area", "count"))
    if size and area:
        nominal = record.get("nominal") / AREA.size(job.units)
        count = record.values["count"] = count or max(round(area / nominal), 1)
        if not math.isclose(area, count * nominal, rel_tol=0.12):
            stated, whole = job.show(area, AREA), job.show(count * nominal, AREA)
            raise record.fault(f"its area is {stated}, but its strands have {whole}")
        if math.isclose(area, count * nominal, rel_tol=0.008):
            record.values["area"] = None
        else:
            record.values["strand"] = None
            job.assume(f"The area given for {size} strand is used, and not that of Grade 270.")
    if record.get("area"):
        return float(area)
    sized = {"strand": size or old.get("strand"), "count": count or old.get("count")}
    if (whole_area := _area_of(job, sized if size or count else old)) is None:
        raise job.missing(record, "count" if size else "strand" if count else "area")
    return whole_area


def _shares_of_strength(job: Job, records: list[Record]) -> None:
    """No tendon is jacked to 0.75 ksi, so that is a share of its strength. But 75 may be either."""
    column = job.column("stress")
    if not column or column.unit or column.unit_chosen or any(map(has_unit, column.texts)):
        return
    highest = max(record.get("stress") or 0.0 for record in records)
    if 0 < highest <= 1:
        job.assume(f"{column.title} is taken as fractions of the steel's strength.")
        for record in (record for record in records if record.get("stress")):
            record.values["stress"] = tidy(record.get("stress") * wholes(job, record).get("fpu", 0))
    elif 50 <= highest <= 90:
        options = ["stress:% fpu", f"stress:{STRESS.label(job.units)}"]
        job.pose_column(column, "may be a percentage of the steel's strength.", options)


def _stresses_from_forces(job: Job, records: list[Record], areas: list[float]) -> None:
    scale = FORCE.size(job.units) / AREA.size(job.units) / STRESS.size(job.units)
    pairs = list(zip(records, areas, strict=True))

    def stress(record: Record, area: float, key: str, each: bool) -> float:
        count = record.get("count") or _inherited(job, record).get("count")
        if each and not count:
            raise job.missing(record, "count")
        return float(f"{record.get(key) * (count if each else 1) / area * scale:.9g}")

    def is_usual(each: bool) -> bool:
        """For most lines: a few top strands may be only lightly tensioned."""
        shares = [
            stress(record, area, "force", each) / wholes(job, record).get("fpu", math.inf)
            for record, area in pairs
            if record.get("force") is not None and (record.get("count") or not each)
        ]
        low, high = USUAL_JACKING
        return 2 * sum(share >= low for share in shares) > len(shares) and max(shares) <= high

    of_one = {"force_each": True, "force_total": False, "force": False}
    if (column := job.column("force")) or any(record.get("force") for record in records):
        of_one["force"] = any((r.get("count") or 1) > 1 for r in records) and is_usual(True)
        if column and of_one["force"] == is_usual(False):
            doubt = "may be the force in one strand, or in all of its line."
            job.pose_column(column, doubt, ["force_each", "force_total"])
        meant = "one strand" if of_one["force"] else "all of a line"
        job.assume(f"The force is taken as that in {meant}, as that gives a usual stress.")
    for record, area in pairs:
        for key in (key for key in of_one if record.get(key) is not None):
            record.values["stress"] = stress(record, area, key, of_one[key])
            job.convert("The stress is the jacking force over the area.")


def _duct(job: Job, record: Record, area: float) -> None:
    if (angle := record.get("wobble_angle")) is not None:
        friction = record.values.get("friction", _inherited(job, record).get("friction"))
        if not is_number(friction):
            raise job.missing(record, "friction")
        record.values["wobble"] = tidy(friction * angle)
        job.convert("The wobble coefficient is the unintentional angle times μ.")
    # A tendon that only has a new name, or fewer strands, still fits the same duct.
    model = job.old(name := model_tendon(job.draft, record.get("kind")))
    if job.old(record.get("name")) or "duct_area" in record.values or "duct_area" not in model:
        return
    if record.get("kind") != "pretensioned" and area <= 1.01 * (_area_of(job, model) or 0):
        record.values["duct_area"] = model["duct_area"]
        duct = f"{model['duct_area']} {AREA.label(job.units)}"
        job.assume(f"Tendons no larger than {quote(name)} take its duct area, {duct}.")


def _harp_from_the_middle(job: Job, record: Record) -> None:
    for key, share in (("harp_from_mid", 1.0), ("harp_spacing", 0.5)):
        if record.get(key) is not None:
            length = (record.get("end") or places.member_length(job)) - (record.get("start") or 0)
            if (distance := round(length / 2 - share * abs(record.get(key)), 9)) <= 0:
                raise record.fault("its harp point is at or beyond its end")
            record.values["harp_at"] = distance
            job.convert(f"That harp point is {job.show(distance, LENGTH)} from each end.")


def _part(record: Record, count: float, suffix: str = "", **changes: Any) -> Record:
    """Some of a line's strands."""
    if area := record.get("area"):
        changes["area"] = tidy(area * count / record.get("count"))
    if suffix:
        changes["name"] = f"{record.get('name') or record.line.piece} {suffix}"
    return record.having(count=count, **changes)


def _by_shape(job: Job, record: Record) -> list[Record]:
    """A line that counts both is two. Its straight strands keep the height at midspan."""
    if record.get("straight_count") is None and "harped_count" not in record.values:
        return [record]
    job.require([record], "count")
    count, harped = record.get("count"), record.get("harped_count") or 0.0
    if harped:
        job.require([record], "y_end")
    y = record.get("y") if record.get("y_mid") is None else record.get("y_mid")
    straight = _part(record, count - harped, y=y, y_end=None, y_mid=None, harp_at=None)
    if harped in (0, count):
        return [record.having(shape="harped") if harped else straight]
    if record.get("debond"):
        job.assume("On a line with straight and harped strands, only straight ones are debonded.")
    return [
        straight,
        _part(record, harped, "harped", shape="harped", debond=None, debonded_count=None),
    ]


def _settle_profile(job: Job, record: Record) -> None:
    old, shape = _inherited(job, record), record.get("shape")
    y, end, middle, harp = map(record.get, ("y", "y_end", "y_mid", "harp_at"))
    heights = [height for height in (y, end, middle) if height is not None]
    was = old.get("profile", {})
    if not heights:
        is_kept = was.get("shape") in ("points", "parabolas") or (was and not job.column("y"))
        if not is_kept or (record.get("ducts") or 1) > 1:
            raise job.missing(record, "y")
        return
    if was.get("shape") not in (None, "straight") and "y_end" not in record.values and not shape:
        doubt = "would straighten a draped tendon. To keep it so, give its height at the ends."
        job.pose_line(record.line, doubt)
    if len(set(heights)) == 3:
        raise record.fault("it gives a straight height and a draped one; keep either")
    is_level = len(set(heights)) == 1 and (len(heights) > 1 or y is not None or shape == "straight")
    if is_level and (end is None or was.get("y_end") != end or was.get("y_mid") != end):
        if len(heights) == 1 and shape in ("harped", "parabolic"):
            raise job.missing(record, "y_end")
        record.values |= {"y": heights[0], "y_end": None, "y_mid": None, "harp_at": None}
        return
    if shape == "straight":
        raise record.fault("it is straight, but has two heights; import its profile as points")
    record.values |= {
        "y": None,
        "y_end": y if end is None else end,
        "y_mid": y if middle is None else middle,
    }
    job.require([record], "y_end", "y_mid")
    is_pretensioned = (record.get("kind") or old.get("kind")) == "pretensioned"
    is_parabolic = shape == "parabolic" or (not shape and was.get("shape") == "parabolic")
    if harp is None and (shape == "harped" or (is_pretensioned and not is_parabolic)):
        job.ask(job.fill_question("harp_at", "Give 0 for a parabola."))
    record.values["harp_at"] = harp or None
    if not harp:
        job.assume("With two heights and no harp point, a tendon is parabolic.")


def _by_bond(job: Job, record: Record) -> list[Record]:
    """A line is two if only some of its strands are debonded. A length of zero is bonded."""
    count, debonded, length = map(record.get, ("count", "debonded_count", "debond"))
    if (
        length == 0
        and (record.get("kind") or _inherited(job, record).get("kind")) != "pretensioned"
    ):
        return [record.having(debond=None)]
    if "debonded_count" not in record.values or length == 0 or not (debonded or length):
        return [record]
    job.require([record], "debonded_count", "debond", "count")
    if debonded > count:
        raise record.fault(f"it debonds {debonded:g} strands of only {count:g}")
    if debonded in (0, count):
        return [record if debonded else record.having(debond=0.0)]
    return [_part(record, count - debonded, debond=0.0), _part(record, debonded, "debonded")]


def _row(job: Job, record: Record) -> Row:
    row = job.row(record, **{STRAND_COUNT: record.get("count")})
    return row | {"strand": None, "count": None} if row.get("area") else row


def rows(job: Job, records: list[Record]) -> list[Row]:
    for record in records:
        _add_counts(record)
    doubt = "has a name that its columns do not bear out."
    telling = [
        w for w, keys in _TELLING.items() if not any(key in records[0].values for key in keys)
    ]
    records = items.wanted(job, records, dict.fromkeys(telling, doubt))
    refuse_more(sum(record.get("ducts") or 1 for record in records), limits.TENDONS, "tendons")
    if (wobble := job.column("wobble")) and "rad" in wobble.unit.casefold() and not wobble.chosen:
        doubt = "may be EN 1992's angle k, which is multiplied by μ, or the coefficient K."
        job.pose_column(wobble, doubt, ["wobble_angle", "wobble"])
    for record in records:
        _read_bond(job, record)
        _read_size(job, record)
        places.settle_extent(job, record)
        _harp_from_the_middle(job, record)
    _shares_of_strength(job, records)
    items.one_to_a_line(job, records, "strand")
    items.total_areas(job, records, sizes.STRAND_AREAS, "strand")
    areas = [_area(job, record) for record in records]
    _stresses_from_forces(job, records, areas)
    places.to_heights(job, records)
    job.require(records, "stress")
    for record, area in zip(records, areas, strict=True):
        _duct(job, record, area)
    records = [part for record in records for part in _by_shape(job, record)]
    for record in records:
        _settle_profile(job, record)
    groups = [group for record in records for group in _by_bond(job, record)]
    tendons = [_row(job, group) for group in groups for _ in range(int(group.get("ducts") or 1))]
    return items.name_rows(job, tendons, "tendon")
