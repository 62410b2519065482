"""Checks that a project can be built: sound outlines, steel in concrete, loads on something."""

import re
from collections.abc import Iterator
from itertools import combinations

import numpy as np
import shapely

from prestress_core.base import limits
from prestress_core.base.arrays import Array, Indices, Mask
from prestress_core.base.errors import Problem, quote
from prestress_core.base.units import LENGTH, SIZE
from prestress_core.project.content import Content
from prestress_core.project.items import (
    Bar,
    Part,
    PostTensioned,
    Pretensioned,
    Tendon,
    may_be_external,
)
from prestress_core.project.layout import Layout, overlap, within
from prestress_core.project.loads import PointLoad, SectionLoad, Settlement
from prestress_core.project.messages import suggestion
from prestress_core.project.scheme import built_by, first_concrete, holding_days, longest_span
from prestress_core.project.settings import Reading, StrainReading
from prestress_core.project.structural_steel import misplaced_steel
from prestress_core.section.geometry import Geometry, Ring
from prestress_core.section.shapes import ByProperties, Deck

SMALLEST_AREA = 1e-3  # square inches
SLENDEREST = 1e5  # of (perimeter squared) / area: beyond it, a polygon is a line
# Of the member's depth. An external tendon that is further from the concrete has a wrong unit.
MOST_BELOW, MOST_BESIDE = 1.0, 0.5


def misplaced(core: Content) -> list[Problem]:
    if problems := list(_outlines(core)):
        return problems
    layout = Layout.of(core)
    if problems := [*_parts(core, layout), *_support(core, layout)]:
        return problems
    finds = (_steel, _by_properties, _gauges, _known_stresses)
    return [problem for find in finds for problem in find(core, layout)]


def _ring_fault(ring: Ring, p: Content) -> str | None:
    if len(ring) < 3 or len({tuple(point) for point in ring}) < 3:
        return "give at least three different corners"
    polygon = shapely.Polygon(ring)
    hull = polygon.convex_hull
    if hull.area < max(SMALLEST_AREA, hull.length**2 / SLENDEREST):
        return "it encloses no area; check the corners and their unit"
    if polygon.is_valid:
        return None
    place = re.findall(r"[-+.e\d]+(?=[ \]])", shapely.is_valid_reason(polygon).partition("[")[2])
    near = ", ".join(SIZE.text(float(value), p.units) for value in place)
    return f"it crosses itself near ({near}); list the corners in order around the edge"


def _outlines(p: Content) -> Iterator[Problem]:
    drawn: dict[str, Part | Bar] = {f"parts.{name}": part for name, part in p.parts.items()}
    drawn |= {f"bars.{name}": bar for name, bar in p.bars.items()}
    rings = [ring for part in drawn.values() for ring in (part.outline or (), *part.holes)]
    if sum(map(len, rings)) > limits.VERTICES:
        yield Problem("parts", f"use at most {limits.VERTICES} corners in all")
        return
    for field, part in drawn.items():
        if part.outline is None:
            continue
        named = {"outline": part.outline} | {f"holes[{i}]": h for i, h in enumerate(part.holes, 1)}
        faults = {key: fault for key, ring in named.items() if (fault := _ring_fault(ring, p))}
        yield from (Problem(f"{field}.{key}", fault) for key, fault in faults.items())
        if not faults and part.holes and not shapely.Polygon(part.outline, part.holes).is_valid:
            yield Problem(f"{field}.holes", "put each void inside the outline, clear of others")


def _parts(p: Content, layout: Layout) -> Iterator[Problem]:
    parts = list(zip(layout.names, layout.geometries, layout.extents, strict=True))
    for name, geometry, _ in parts:
        area = geometry.stated.area if geometry.stated else geometry.polygon.area
        if area < SMALLEST_AREA:
            yield Problem(f"parts.{name}", "it has no area; check its dimensions and their unit")
            return
    for (name, a, along_a), (other, b, along_b) in combinations(parts, 2):
        if overlap(along_a, along_b) and a.polygon.intersects(b.polygon):
            shared = shapely.make_valid(a.polygon).intersection(shapely.make_valid(b.polygon)).area
            if shared > 1e-4 * min(a.gross.area, b.gross.area):
                remedy = "move or trim it"
                if isinstance(p.parts[name].shape, Deck):
                    remedy = "list the deck after the girder, or give the deck's underside (base)"
                yield Problem(f"parts.{other}", f"it overlaps part {quote(name)}; {remedy}")
                return


def _reach(p: Content, layout: Layout, day: float) -> tuple[float, bool]:
    """How far unbroken concrete acts from x = 0 on a day, and whether any acts beyond a gap."""
    acting = zip(p.parts.values(), layout.extents, strict=True)
    reach = 0.0
    for start, end in sorted(extent for part, extent in acting if part.active_day <= day):
        if start > reach + 1e-6:
            return reach, True
        reach = max(reach, end)
    return reach, False


def _under_a_beam(p: Content, layout: Layout) -> Iterator[Problem]:
    """A beam may be built in any order, so long as all of it is built."""
    if (reach := _reach(p, layout, p.end_day)[0]) < layout.length - 1e-6:
        where = f"no concrete lies just beyond x = {LENGTH.text(reach, p.units)}"
        yield Problem("parts", f"{where}; check each part's start and end")
    for name, load in p.loads.items():
        if isinstance(load, Settlement):
            continue
        start, end = 0.0, layout.length
        if not isinstance(load, SectionLoad):
            start, end = (load.at, load.at) if isinstance(load, PointLoad) else layout.extent(load)
        if not any(a - 1e-6 <= start and end <= b + 1e-6 for a, b in built_by(p, load.day)):
            remedy = f"no concrete acts under it on day {load.day:g}; apply it after the active_day"
            yield Problem(f"loads.{name}.day", remedy)


def _support(p: Content, layout: Layout) -> Iterator[Problem]:
    if p.member.kind == "beam":
        yield from _under_a_beam(p, layout)
        return
    whole = layout.length - 1e-6
    for name, part in p.parts.items():
        reach, gap = _reach(p, layout, part.active_day)
        complete = p.member.kind != "cantilever" or part.active_day >= max(
            other.active_day for other in p.parts.values()
        )
        if gap or (complete and reach < whole):
            yield Problem(
                f"parts.{name}.active_day",
                f"on day {part.active_day:g} no concrete acts just beyond "
                f"x = {LENGTH.text(reach, p.units)}; check each part's start, end and active_day",
            )
            return
    for name, load in p.loads.items():
        if isinstance(load, SectionLoad | Settlement):
            needed = whole
        else:
            needed = load.at if isinstance(load, PointLoad) else layout.extent(load)[1]
        if _reach(p, layout, load.day)[0] < max(needed - 1e-6, 1e-9):
            remedy = f"no concrete acts under it on day {load.day:g}; apply it after the active_day"
            yield Problem(f"loads.{name}.day", remedy)


def _samples(layout: Layout, steel: Tendon | Bar) -> Array:
    """Places to look at: along the steel, at its corners, and on both sides of each joint."""
    start, end = layout.extent(steel)
    corners = [] if isinstance(steel, Bar) else steel.profile.corners(start, end)
    joints = np.ravel(layout.extents)
    nudge = 1e-7 * layout.length
    x = np.concatenate([np.linspace(start, end, 41), corners, joints - nudge, joints + nudge])
    return np.sort(np.clip(x, start + nudge, end - nudge))


def _outside(
    p: Content, x: Array, y: Array, out: Mask, remedy: str = "change its height, or set its x"
) -> str:
    first = int(out.argmax())
    place = LENGTH.text(round(x[first], 2), p.units)
    along = f", {place} along the member" if p.member.length else ""
    level = SIZE.text(y[first], p.units)
    return f"it is outside the concrete at y = {level}{along}; {remedy}"


def _stray(p: Content, layout: Layout, name: str, x: Array, y: Array, out: Mask) -> Problem | None:
    """Why a tendon cannot be outside the concrete, at the places where it is `out`."""
    tendon, field = p.tendons[name], f"tendons.{name}"
    (left, bottom), (right, top) = shapely.total_bounds(
        [g.polygon for g in layout.geometries]
    ).reshape(2, 2)
    if (far := out & ~within(y, (bottom - MOST_BELOW * layout.depth, top))).any():
        return Problem(f"{field}.profile", _outside(p, x, y, far))
    if not isinstance(tendon, PostTensioned):
        return Problem(f"{field}.profile", _outside(p, x, y, out))
    if not may_be_external(tendon):
        needs = ["unbonded"] * tendon.bonded
        needs += ["straight between its deviators"] * (not tendon.profile.is_polygon)
        remedy = f"move it inside or, if it is external, make it {' and '.join(needs)}"
        return Problem(f"{field}.profile", _outside(p, x, y, out, remedy))
    beside, across = MOST_BESIDE * layout.depth, layout.sideways(tendon)
    if not left - beside <= across <= right + beside:
        remedy = f"{SIZE.text(across, p.units)} is far outside the concrete; check it and its unit"
        return Problem(f"{field}.x", remedy)
    parts = zip(p.parts.values(), layout.extents, strict=True)
    built = [within(x, extent) for part, extent in parts if part.active_day <= tendon.acts_from]
    if (bare := ~np.any([x < 0, *built], axis=0)).any():
        place = LENGTH.text(round(x[bare.argmax()], 2), p.units)
        remedy = f"no concrete acts at x = {place} on day {tendon.acts_from:g}; stress it later"
        return Problem(f"{field}.stressed_day", remedy)
    return None


def _in_later_concrete(
    p: Content, layout: Layout, name: str, x: Array, host: Indices, late: int
) -> Problem:
    """Over concrete that does act, a tendon's height is more likely wrong than its day."""
    tendon, parts = p.tendons[name], list(p.parts.values())
    x = x[host == late]
    y = layout.height(tendon, x)
    acting = [i for i, part in enumerate(parts) if part.active_day <= tendon.acts_from]
    under = [layout.geometries[i].top for i in acting if within(x[y.argmax()], layout.extents[i])]
    is_above = bool(under and y.max() >= max(under))
    height = SIZE.text(y.max(), p.units)
    part, day = quote(layout.names[late]), parts[late].active_day
    if is_above and (isinstance(tendon, Pretensioned) or np.isin(host, acting).any()):
        return Problem(
            f"tendons.{name}.profile",
            f"its height of {height} is in part {part}, which does not act until day {day:g}; "
            f"lower it below {SIZE.text(max(under), p.units)}, or stress it later",
        )
    lower = f", or lower the tendon from its height of {height}" if is_above else ""
    fault = f"day {tendon.acts_from:g} is before the active_day of part {part}, day {day:g}"
    return Problem(f"tendons.{name}.{tendon.acts_key}", f"{fault}; change either{lower}")


def _steel(p: Content, layout: Layout) -> Iterator[Problem]:
    parts = list(p.parts.values())
    for name, tendon in p.tendons.items():
        x = _samples(layout, tendon)
        y = layout.height(tendon, x)
        host = layout.host(x, y, tendon)
        if (host < 0).any() and (problem := _stray(p, layout, name, x, y, host < 0)):
            yield problem
            continue
        last = max({*host.tolist()} - {-1}, key=lambda i: parts[i].active_day, default=None)
        if last is not None and parts[last].active_day > tendon.acts_from:
            yield _in_later_concrete(p, layout, name, x, host, last)
    yield from misplaced_steel(p, layout)
    for name, bar in p.bars.items():
        if bar.is_structural:
            continue
        if bar.around is None:
            x = _samples(layout, bar)
            host = layout.host(x, bar.y, bar)
            if (host < 0).any():
                yield Problem(f"bars.{name}.y", _outside(p, x, np.full(x.shape, bar.y), host < 0))
            continue
        geometry = layout.geometries[layout.names.index(bar.around)]
        if geometry.stated:
            yield Problem(f"bars.{name}.around", "that part has no outline; give the bars a y")
        elif geometry.inset(bar.cover or 0.0) is None:
            yield Problem(f"bars.{name}.cover", "the bars would leave the concrete; reduce it")


def _by_properties(p: Content, layout: Layout) -> Iterator[Problem]:
    steel: list[Tendon | Bar] = [*p.tendons.values(), *p.bars.values()]
    outlines = [Geometry.of(bar.outline, bar.holes) for bar in p.bars.values() if bar.outline]
    xs = [*map(layout.sideways, steel), *(g.gross.x for g in (*outlines, *layout.geometries))]
    sideways = any(abs(x - layout.origin[0]) > 1e-6 for x in xs)
    sideways |= any(isinstance(load, SectionLoad) and load.moment_y for load in p.loads.values())
    for name, part in p.parts.items():
        if not isinstance(part.shape, ByProperties):
            continue
        if part.shape.perimeter is None and part.volume_to_surface is None:
            yield Problem(f"parts.{name}.shape.perimeter", "give it, or give volume_to_surface")
        if sideways and part.shape.inertia_y is None:
            yield Problem(f"parts.{name}.shape.inertia_y", "give it: the member bends sideways")


def _force_reading_fault(p: Content, layout: Layout, reading: Reading) -> tuple[str, str] | None:
    """The key at fault, and the remedy."""
    if reading.kind in ("moment", "reaction") and p.member.kind != "beam":
        return "", f"remove it: only a beam on its own supports takes a {reading.kind} reading"
    if reading.kind == "moment":
        x = default_x(p, layout.length) if reading.x is None else reading.x
        if reading.day < (first := first_concrete(p, x)):
            return ".day", f"no concrete acts there yet; use day {first:g} or later"
    if reading.kind == "reaction":
        if (support := p.supports.get(reading.support)) is None:
            remedy = suggestion(reading.support, p.supports)
            return ".support", f"{quote(reading.support)} is not defined; {remedy}"
        if reading.x is not None:
            return ".x", "remove it: a reaction is at its support"
        first, until = holding_days(p, support)
        if not first <= reading.day < until:
            return ".day", f"use a day on which {quote(reading.support)} holds the beam"
    return None


def _gauges(p: Content, layout: Layout) -> Iterator[Problem]:
    for number, reading in enumerate(p.measurements, 1):
        if fault := _force_reading_fault(p, layout, reading):
            yield Problem(f"measurements[{number}]{fault[0]}", fault[1])
        if isinstance(reading, StrainReading):
            usual = 0.0 if p.member.kind == "cantilever" else default_x(p, layout.length)
            x = np.array(usual if reading.x is None else reading.x)
            parts = zip(layout.geometries, layout.extents, strict=True)
            if not any(within(x, along) and g.bottom <= reading.y <= g.top for g, along in parts):
                yield Problem(f"measurements[{number}].y", "put the gauge within the concrete")


def known_at(p: Content, tendon: Tendon, length: float) -> float:
    """Where its effective stress is known."""
    return default_x(p, length) if tendon.effective_at is None else tendon.effective_at


def _known_stresses(p: Content, layout: Layout) -> Iterator[Problem]:
    for name, tendon in p.tendons.items():
        if tendon.effective_stress is None or not p.member.length:
            continue
        x, (start, end) = known_at(p, tendon, layout.length), layout.extent(tendon)
        idle = tendon.debond + tendon.transfer_length if isinstance(tendon, Pretensioned) else 0.0
        first, last = tendon.damaged(layout.length)
        if not start + idle - 1e-6 <= x <= end - idle + 1e-6 or (
            tendon.area_loss == 100
            and first - 1e-6 <= x <= last + 1e-6
            and (tendon.area_loss_day or 0) <= (tendon.effective_day or 0)
        ):
            fault = f"the tendon does not have its full stress at x = {LENGTH.text(x, p.units)}"
            yield Problem(f"tendons.{name}.effective_at", f"{fault}; give a place where it does")


def default_x(project: Content, length: float) -> float:
    """The middle of the longest final span; or a cantilever's root, past any transfer length."""
    if span := longest_span(project):
        return sum(span) / 2
    if project.member.kind != "cantilever":
        return next((s.at for s in project.supports.values() if s.until_day is None), 0.0)
    developed = (
        min(strand.debond + strand.transfer_length, strand.extent(length)[1] / 2)
        for strand in project.tendons.values()
        if isinstance(strand, Pretensioned) and strand.start == 0
    )
    return max(developed, default=0.0)
