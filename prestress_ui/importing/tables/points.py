"""Lists of points: a tendon's profile, or an outline and its voids."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

import shapely
from shapely.affinity import scale

from prestress_core import InputError
from prestress_core.base import limits
from prestress_core.base.errors import quote
from prestress_core.base.units import SIZE, tidy
from prestress_core.project.edits.profiles import INFLECTION
from prestress_ui.grids.table import Row
from prestress_ui.importing.account import Question
from prestress_ui.importing.tables import places
from prestress_ui.importing.tables.job import Job, Record, refuse_more

Point = tuple[float, float]
_Ring = list[Record]
_OUTER = ("", "0", "outline", "outer", "exterior")
_JOINS = {
    "straight": "Straight lines",
    "spline": "A smooth curve through them all",
    "parabolas": "Parabolas: they are the ends and the high and low points",
}


def _point(record: Record) -> Point:
    return record.get("x"), record.get("y")


def _points(job: Job, records: list[Record]) -> list[Point]:
    for key in "xy":
        if not any(c.meaning and c.meaning.gives == key for c in job.columns):
            raise InputError("file", f"no column gives {key}; set the meaning of one (--column)")
    job.require(records, "x", "y")
    return list(map(_point, records))


def _inflections(job: Job, points: list[Point]) -> list[float]:
    """The curve reverses on each side of an inner high point, at a share of that span."""
    inner = zip(points, points[1:], points[2:], strict=False)
    highs = [x for (_, before), (x, y), (_, after) in inner if before < y > after]
    if not highs:
        return []
    text = "The curve reverses at what share of the span from a high point? Give 0 for a kink."
    answer = job.offer(Question("--inflection", text), f"{INFLECTION:g}")
    if not answer.replace(".", "", 1).isdecimal() or (share := float(answer)) >= 0.5:
        raise InputError("--inflection", f"{quote(answer)} is not a share such as 0.1")
    job.assume(f"The curve reverses at {share:g} of the span from each high point.")
    spans = list(pairwise([points[0][0], *highs, points[-1][0]]))
    beside = [x for a, b in spans for x in (a + share * (b - a), b - share * (b - a))]
    return [tidy(x) for x in beside[1:-1]] if share else []


def profile_rows(job: Job, records: list[Record]) -> list[Row]:
    refuse_more(len(records), limits.PROFILE_POINTS, "points")
    places.to_heights(job, records)
    records = places.from_middle(job, records, "x", mirrors=True)
    xs = [x for x, _ in _points(job, records)]
    if job.column("x_from_mid") or xs == sorted(xs, reverse=True):
        records.sort(key=_point)
    for before, record in pairwise(records):
        if record.get("x") <= before.get("x"):
            raise record.fault(f"its distance is not beyond that on {before.line.piece}")
    points, old = (
        list(map(_point, records)),
        job.draft["tendons"][job.table.item].get("profile", {}),
    )
    question = Question("--join", "What joins the points?", _JOINS)
    if len(points) < 3 or points == list(map(tuple, old.get("points", ()))):
        was = (
            "parabolas"
            if old.get("shape") == "parabolas"
            else "spline"
            if old.get("smooth")
            else "straight"
        )
        join = job.offer(question, was if len(points) == len(old.get("points", ())) else "straight")
    else:
        join = job.ask(question)
    profile: Row = {"shape": "points", "smooth": join == "spline"}
    if join == "parabolas":
        given = [x for record in records if (x := record.get("inflection")) is not None]
        is_kept = [x for x, _ in points] == [x for x, _ in old.get("points", ())]
        if (
            not given
            and is_kept
            and old["shape"] == "parabolas"
            and "--inflection" not in job.answers
        ):
            given = old.get("inflections", [])
            job.assume("The inflections are kept as they were.")
        elif not given:
            given = _inflections(job, points)
        profile = {"shape": "parabolas", "inflections": given}
    job.changes["tendons", job.table.item, "profile"] = profile | {
        "points": list(map(list, points))
    }
    job.assume(f"The points are those of tendon {quote(job.table.item)}.")
    return [job.row(record) for record in records]


def _polygon(ring: _Ring) -> shapely.Polygon:
    return shapely.Polygon(list(map(_point, ring)) if len(ring) > 2 else None)


def _are_rings(rings: list[_Ring]) -> bool:
    return 1 < len(rings) <= limits.VOIDS + 1 and all(
        (shape := _polygon(ring)).is_valid and shape.area > 0 for ring in rings
    )


def _cut(ring: _Ring, starts: Sequence[bool]) -> list[_Ring]:
    """`starts` says of each point after the first whether a new ring starts with it."""
    edges = [0, *(index + 1 for index, start in enumerate(starts) if start), len(ring)]
    return [ring[a:b] for a, b in pairwise(edges)]


def _at_closing_points(ring: _Ring) -> list[_Ring]:
    rings: list[_Ring] = [[]]
    for record in ring:
        if len(last := rings[-1]) > 3 and _point(last[-1]) == _point(last[0]):
            rings.append([])
        rings[-1].append(record)
    return rings


def _breaks(ring: _Ring) -> Iterator[tuple[str, list[_Ring]]]:
    gaps = [b.line.number - a.line.number for a, b in pairwise(ring)]
    step = min(gaps, default=1)
    yield "the lines break", _cut(ring, [gap > step for gap in gaps])
    restarts = [record.get("index") == ring[0].get("index") is not None for record in ring[1:]]
    yield "the numbers start again", _cut(ring, restarts)


def _separate(job: Job, ring: _Ring) -> list[_Ring]:
    if _are_rings(rings := _at_closing_points(ring)):
        return rings
    for sign, rings in _breaks(ring):
        text = f"A new ring may start on {rings[-1][0].line.piece}, where {sign}."
        choices = {"split": "Start a new ring there", "join": "It is all one ring"}
        if _are_rings(rings) and job.ask(Question("--rings", text, choices)) == "split":
            return rings
    return [ring]


def _labelled(records: list[Record]) -> list[_Ring]:
    labels = [(record.get("void") or "").casefold() for record in records]
    runs = [len(list(run)) for label, run in groupby(labels) if label]
    if runs and max(runs) == 1:  # Only the first point of each ring is labelled.
        for index in range(1, len(labels)):
            labels[index] = labels[index] or labels[index - 1]
    rings: dict[str, _Ring] = {}
    for label, record in zip(labels, records, strict=True):
        rings.setdefault("" if label in _OUTER else label, []).append(record)
    return [rings[label] for label in sorted(rings, key=bool)]


def _outline_first(job: Job, rings: list[_Ring]) -> list[_Ring]:
    """The outline is the ring that holds the others, whatever they are called."""
    if short := next((ring for ring in rings if len(ring) < 3), None):
        raise short[0].fault("the ring that starts here has fewer than three points")
    if not _are_rings(rings):
        return rings
    shapes = {str(ring[0].line.number): _polygon(ring) for ring in rings}
    held = {n: [m for m in shapes if m != n and shapes[n].contains(shapes[m])] for n in shapes}
    free = [n for n in shapes if not any(n in voids for voids in held.values())] or list(shapes)
    text = "Some rings are not inside the others. Which is this part's outline?"
    question = Question("--outer-ring", text, {n: f"The ring from line {n}" for n in free})
    outer = job.ask(question) if len(free) > 1 else free[0]
    by_line = dict(zip(shapes, rings, strict=True))
    for number in (n for n in shapes if n != outer and n not in held[outer]):
        for record in by_line[number]:
            job.leave_out(record.line, "its ring is not inside the outline")
    job.assume(f"The ring from line {outer} is the outline, and those inside it are voids.")
    return [by_line[number] for number in (outer, *held[outer])]


def _whole(job: Job, rings: list[_Ring]) -> list[_Ring]:
    """A lopsided outline with a side along x = 0 may be an L-beam, or half of a girder."""
    shape, old = _polygon(rings[0]), job.draft["parts"][job.table.item].get("outline", ())
    if not shape.is_valid or not shape.area or [list(_point(r)) for r in rings[0]] == old:
        return rings
    left, bottom, right, top = shape.bounds
    along_axis = shape.intersection(shapely.LineString([(0, bottom), (0, top)])).length
    is_symmetric = shape.equals(scale(shape, -1, 1)) and "--half" not in job.answers
    if (left and right) or not along_axis or is_symmetric:
        return rings
    text = "One side lies along x = 0, so the points may be half of the section."
    choices = {"whole": "They are all of it", "mirror": "Mirror them about x = 0"}
    if job.ask(Question("--half", text, choices)) == "whole":
        return rings
    job.assume("The points are mirrored about x = 0.")
    half = shape.difference(shapely.union_all([_polygon(void).buffer(0) for void in rings[1:]]))
    both = half.union(scale(half, -1, 1, origin=(0, 0))).simplify(0)
    job.account.used.update(record.line.piece for ring in rings for record in ring)
    return [
        [rings[0][0].having(x=x + 0.0, y=y) for x, y in ring.coords[:-1]]
        for ring in shapely.get_rings(both)
    ]


def outline_rows(job: Job, records: list[Record]) -> list[Row]:
    if depths := [record.get("depth") for record in records if record.get("depth") is not None]:
        job.assume(f"The deepest point, {job.show(max(depths), SIZE)} down, is at y = 0.")
        for record in (record for record in records if record.get("depth") is not None):
            record.values["y"] = round(max(depths) - record.get("depth"), 9)
    _points(job, records)
    rings = [ring for labelled in _labelled(records) for ring in _separate(job, labelled)]
    job.assume(f"The outline is that of part {quote(job.table.item)}.")
    return [
        job.row(record, void=str(number) if number else None)
        for number, ring in enumerate(_whole(job, _outline_first(job, rings)))
        for record in ring
    ]
