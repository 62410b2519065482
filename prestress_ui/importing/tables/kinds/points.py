"""Lists of points: a tendon's profile, or an outline and its voids."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

import shapely
from shapely.affinity import scale

from prestress_core import InputError
from prestress_core.base import limits
from prestress_core.base.errors import quote
from prestress_core.base.units import SIZE
from prestress_ui.grids.table import Row
from prestress_ui.importing.account import Question
from prestress_ui.importing.tables.grid import plain_number
from prestress_ui.importing.tables.headings import Fit
from prestress_ui.importing.tables.job import IGNORE, FileColumn, Job, Record
from prestress_ui.importing.tables.kinds import from_middle, items, levels

_Ring = list[Record]
_OUTER = re.compile(r"|0|outline|outer|exterior|no|false")


def recognise(job: Job) -> None:
    """Some draw a section in y and z, and a profile in x and z."""
    y, z = (next((c for c in job.columns if c.heading.name == n), None) for n in "yz")
    if not y or not z or Fit.CHOSEN in (y.fit, z.fit):
        return
    if job.table.name == "outline" and not job.column("x"):
        job.reread(y, "x", "the distance across, with z upward")
    elif len(set(z.values)) > 1:
        flat = len(set(y.values)) == 1
        if flat or job.table.name == "profile":
            raise job.ask_meaning(z, f"may be the height, and not {y.piece}.", ["y", IGNORE])


def _require_points(job: Job, records: list[Record]) -> None:
    for record in records:
        for key in "xy":
            if record.get(key) is not None:
                continue
            if any(c.meaning and c.meaning.gives == key for c in job.columns):
                raise job.missing(record, key)
            raise InputError(
                "file", f"no column gives the {job.lacking(key)} Set the meaning of one (--column)"
            )


def profile_rows(job: Job, records: list[Record]) -> list[Row]:
    items.refuse_more(len(records), limits.PROFILE_POINTS, "points")
    levels.to_heights(job, records)
    if job.column("x_from_mid"):
        records = from_middle.to_distances(job, records, "x", mirrors=True)
        records.sort(key=lambda record: record.get("x") or 0.0)
    _require_points(job, records)
    if all(a.get("x") > b.get("x") for a, b in pairwise(records)):
        records = records[::-1]
    for before, record in pairwise(records):
        if record.get("x") <= before.get("x"):
            raise InputError(record.piece, f"its distance is not beyond that on {before.piece}")
    smooth = job.draft["tendons"][job.table.item].get("profile", {}).get("smooth")
    joined = "a spline, as before" if smooth else "straight lines"
    job.assume(f"The points are those of tendon {quote(job.table.item)}, joined by {joined}.")
    return [items.row_of(job, record) for record in records]


def _point(record: Record) -> tuple[float, float]:
    return record.get("x"), record.get("y")


def _polygon(ring: _Ring) -> shapely.Polygon:
    return shapely.Polygon([_point(record) for record in ring] if len(ring) > 2 else None)


def _are_rings(rings: list[_Ring]) -> bool:
    return 1 < len(rings) <= limits.VOIDS + 1 and all(
        (shape := _polygon(ring)).is_valid and shape.area > 0 for ring in rings
    )


def _are_nested(rings: list[_Ring]) -> bool:
    outer, *others = sorted(map(_polygon, rings), key=lambda shape: -shape.area)
    return all(outer.contains_properly(other) for other in others)


def _cut(ring: _Ring, starts: Sequence[bool]) -> list[_Ring]:
    """`starts` says of each point after the first whether a new ring starts with it."""
    edges = [0, *(index + 1 for index, start in enumerate(starts) if start), len(ring)]
    return [ring[a:b] for a, b in pairwise(edges)]


def _at_closing_points(ring: _Ring) -> list[_Ring]:
    rings: list[_Ring] = [[]]
    for record in ring:
        last = rings[-1]
        if len(last) > 3 and _point(last[-1]) == _point(last[0]):
            rings.append([])
        rings[-1].append(record)
    return rings


def _cuts(job: Job, ring: _Ring) -> Iterator[tuple[str, list[_Ring], FileColumn | None]]:
    """The signs that one list of points holds several rings."""
    pairs = list(pairwise(record.line for record in ring))
    yield "a point closes one", _at_closing_points(ring), None
    step = min((b.number - a.number for a, b in pairs), default=1)
    yield "the lines break", _cut(ring, [b.number - a.number > step for a, b in pairs]), None
    for column in [c for c in job.columns if c.meaning is None and c.fit != Fit.CHOSEN][:10]:
        cells = [(a[column.position], b[column.position]) for a, b in pairs]
        changes = [b is not None and a != b for a, b in cells]
        yield f"{column.piece} changes", _cut(ring, changes), column
        restarts = [(plain_number(b) or 0) < (plain_number(a) or 0) for a, b in cells]
        yield f"{column.piece} starts again", _cut(ring, restarts), column


def _separate(job: Job, ring: _Ring, of_voids: bool) -> list[_Ring]:
    for sign, rings, column in _cuts(job, ring):
        closes = sign.startswith("a point")
        if not _are_rings(rings):
            continue
        whole = _polygon(ring).is_valid
        if whole and not (closes or of_voids or _are_nested(rings)):
            continue
        choices = {"split": "Start a new ring there", "join": "It is all one ring"}
        text = f"A new ring may start on {rings[1][0].piece}, where {sign}."
        if whole and not closes and job.ask(Question("--rings", text, choices)) == "join":
            break
        if column:
            del job.account.left_out[column.piece]
            job.account.used.add(column.piece)
            column.meaning = job.meanings["void"]
        job.assume(f"A new ring starts where {sign}: {', '.join(r[0].piece for r in rings[1:])}.")
        return rings
    return [ring]


def _labelled(records: list[Record]) -> dict[str, _Ring]:
    labels = [(record.get("void") or "").casefold() for record in records]
    runs = [len(list(run)) for label, run in groupby(labels) if label]
    if runs and max(runs) == 1 and "" in labels:  # only the first point of each ring is labelled
        for index in range(1, len(labels)):
            labels[index] = labels[index] or labels[index - 1]
    rings: dict[str, _Ring] = {}
    for label, record in zip(labels, records, strict=True):
        rings.setdefault("" if _OUTER.fullmatch(label) else label, []).append(record)
    return rings


def _outline_first(job: Job, rings: list[_Ring]) -> list[_Ring]:
    """The outline is the ring that holds the others, whatever they are called."""
    for ring in rings:
        if len(ring) < 3:
            raise InputError(ring[0].piece, "the ring that starts here has fewer than three points")
    shapes = [_polygon(ring) for ring in rings]
    if not _are_rings(rings):
        return rings
    free = [
        (ring, shape)
        for ring, shape in zip(rings, shapes, strict=True)
        if not any(other is not shape and other.contains(shape) for other in shapes)
    ] or [(rings[0], shapes[0])]
    outer, shape = free[0]
    if len(free) > 1:
        starts = {str(r[0].line.number): f"The ring from {r[0].piece}" for r, _ in free}
        text = "Some rings are not inside the others. Which is this part's outline?"
        outer, shape = free[list(starts).index(job.ask(Question("--outer-ring", text, starts)))]
    voids = [r for r, s in zip(rings, shapes, strict=True) if r is not outer and shape.contains(s)]
    for ring in (ring for ring in rings if ring is not outer and ring not in voids):
        for record in ring:
            job.account.leave_out(record.piece, "its ring is not inside the outline")
    job.assume(f"The ring from {outer[0].piece} is the outline, and those inside it are voids.")
    return [outer, *voids]


def _whole(job: Job, ring: _Ring) -> _Ring:
    """A lopsided outline with a side all along x = 0 may be an L-beam, or half of a girder."""
    shape = _polygon(ring)
    if not shape.is_valid or not shape.area:
        return ring
    left, bottom, right, top = shape.bounds
    axis = shapely.LineString([(0, bottom), (0, top)])
    if (left and right) or not shape.covers(axis) or shape.equals(shape.envelope):
        return ring
    text = "One side lies along x = 0, so the points may be half of the section."
    choices = {"whole": "They are all of it", "mirror": "Mirror them about x = 0"}
    if job.offer(Question("--half", text, choices), "whole") == "whole":
        job.account.doubts.append(f"{text} They are taken as all of it (see --half).")
        return ring
    job.assume("The points are mirrored about x = 0.")
    both = shape.union(scale(shape, -1, 1, origin=(0, 0))).simplify(0)
    points = shapely.get_coordinates(both)[:-1].tolist()
    return [Record(ring[0].line, {"x": x + 0.0, "y": y}) for x, y in points]


def outline_rows(job: Job, records: list[Record]) -> list[Row]:
    if depths := [record.get("depth") for record in records if record.get("depth") is not None]:
        job.assume(f"The deepest point, {job.show(max(depths), SIZE)} down, is at y = 0.")
        for record in (record for record in records if record.get("depth") is not None):
            record.values["y"] = round(max(depths) - record.get("depth"), 9)
    _require_points(job, records)
    labelled = sorted(_labelled(records).items(), key=lambda pair: pair[0] != "")
    several = len(labelled) > 1
    rings = [r for label, ring in labelled for r in _separate(job, ring, several and bool(label))]
    rings = [_whole(job, rings[0])] if len(rings) == 1 else rings
    if len(job.draft["parts"]) > 1:
        job.assume(f"The outline is that of part {quote(job.table.item)}.")
    return [
        items.row_of(job, record, void=str(number) if number else None)
        for number, ring in enumerate(_outline_first(job, rings))
        for record in ring
    ]
