"""The profile of each line of a strand table: straight, harped, parabolic, or some of each."""

import re

from prestress_core import InputError
from prestress_core.base.errors import quote
from prestress_core.base.units import tidy
from prestress_ui.grids.table import Row
from prestress_ui.importing.tables.bands import asides
from prestress_ui.importing.tables.grid import Line
from prestress_ui.importing.tables.headings import Fit
from prestress_ui.importing.tables.job import Job, Record
from prestress_ui.importing.tables.lines import wanted
from prestress_ui.importing.tables.phrases import DEBONDED

_SIGNS = {
    "fully bonded": re.compile(f"(?i)(?<!no )(?<!not )(?:{DEBONDED})"),
    "straight": re.compile(r"(?i)(?<!not )\b(?:harped|draped|depressed|deflected)"),
}


def _is(record: Record, shape: str) -> bool:
    return str(record.get("shape")).casefold().startswith(shape)


def add_counts(job: Job, record: Record) -> None:
    """A line's count is that of its straight and harped strands together."""
    straight, harped, count = map(record.get, ("straight_count", "harped_count", "count"))
    if straight is None and harped is None:
        return
    total = (straight or 0.0) + (harped or 0.0)
    if count is None:
        record.values["count"] = total
    elif total > count or (total < count and None not in (straight, harped)):
        why = f"its straight and harped strands come to {total:g}, but its count is {count:g}"
        raise InputError(record.piece, why)
    elif harped is None:
        record.values["harped_count"] = count - total
    elif straight is None and "straight_count" not in record.values:
        job.assume("The harped strands are among those that their line counts.")


def by_shape(job: Job, record: Record) -> list[Record]:
    """A line that counts both is two. Its straight strands keep the height at midspan."""
    if record.get("straight_count") is None and "harped_count" not in record.values:
        return [record]
    count, harped = record.get("count"), record.get("harped_count") or 0.0
    if count is None:
        raise job.missing(record, "count")
    if harped and record.get("y_end") is None:
        why = f"Line {record.line.number} has harped strands, but not their height at the ends."
        raise job.ask_value("y_end", why)

    def part(number: float, **changes: object) -> Record:
        area = {"area": tidy(record.get("area") * number / count)} if record.get("area") else {}
        return Record(record.line, record.values | area | {"count": number} | changes)

    y = record.get("y") if record.get("y_mid") is None else record.get("y_mid")
    straight = part(count - harped, y=y, y_end=None, y_mid=None, harp_at=None)
    if harped in (0, count):
        return [part(harped, shape="harped") if harped else straight]
    if record.get("debond"):
        job.assume("On a line with straight and harped strands, only straight ones are debonded.")
    name = f"{record.get('name') or record.piece} harped"
    return [straight, part(harped, shape="harped", name=name, debond=None, debonded_count=None)]


def confirm_plain(job: Job, record: Record, bands: list[Line], old: Row) -> None:
    """Words may tell of debonding or harping that no column gives."""
    texts = [*asides(job, record.line), *(band.text[:200] for band in bands)]
    slides = record.get("bonded") == "no" or (not record.get("bonded") and "bonded" in old)
    lacks = {
        "fully bonded": "debond" not in record.values and not old.get("debond") and not slides,
        "straight": "y_end" not in record.values and record.get("y") is not None,
    }
    for read, sign in _SIGNS.items():
        if lacks[read] and (said := next(filter(sign.search, texts), None)):
            wanted(job, record.line, f"goes with {quote(said)}, but its columns make it {read}")
            job.assume(f"Line {record.line.number} is {read}, as asked, despite {quote(said)}.")


def settle(job: Job, record: Record, old: Row) -> None:
    values = record.values
    y, end, middle = (record.get(key) for key in ("y", "y_end", "y_mid"))
    if end is None and middle is None:
        if y is None and (job.column("y") or "profile" not in old):
            raise job.missing(record, "y")
        values |= {"harp_at": None} if record.get("harp_at") == 0 else {}
        return
    if end is None or middle is None:
        other = "y_end" if end is None else "y_mid"
        if y is None and _is(record, "straight"):
            y = middle if end is None else end
        if y is None:
            raise job.missing(record, other)
        values[other] = y
        job.assume(f"The plain height is taken as the {job.meanings[other].title.lower()}.")
    elif y is not None and y not in (end, middle):
        raise InputError(record.piece, "it gives a straight height and a draped one; keep either")
    values["y"] = None
    level = values["y_end"] == values["y_mid"]
    if record.get("harp_at") is None and not level:
        pretensioned = (record.get("kind") or old.get("kind")) == "pretensioned"
        own_names = all(c.fit == Fit.EXACT for c in job.columns if c.key in ("y_end", "y_mid"))
        is_ours = own_names and job.column("y_end") and not record.get("shape")
        if _is(record, "harp") or (pretensioned and not is_ours and not _is(record, "parabol")):
            why = (
                f"Line {record.line.number} has two heights, but no harp point (0 for a parabola)."
            )
            raise job.ask_value("harp_at", why)
        job.assume("With two heights and no harp point, a tendon is parabolic.")
    values["harp_at"] = record.get("harp_at") or None
