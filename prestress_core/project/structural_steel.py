"""Parts of structural steel: where each lies, and the concrete with which it acts.

Along any stretch, a part is either encased in one concrete part, whose place it takes, or lies
against the concrete and outside all of it. It is fully bonded from that concrete's first day.
"""

from collections.abc import Iterator
from itertools import combinations, pairwise
from typing import NamedTuple

import shapely

from prestress_core.base.errors import Problem, quote
from prestress_core.base.units import LENGTH, PCF, SIZE
from prestress_core.project.content import Content
from prestress_core.project.items import Bar
from prestress_core.project.layout import Layout, overlap
from prestress_core.section.geometry import Geometry

STEEL_WEIGHT = 490 * PCF
SLIVER = 1e-3  # of its area: what rounded dimensions may put on the wrong side of a face
CONTACT = 0.02  # inches


class Seat(NamedTuple):
    """One stretch of a steel part, beside which the concrete does not change."""

    extent: tuple[float, float]
    beside: list[int]  # all the concrete parts there
    host: int  # the one around it; or the first to act of those that it touches; or -1
    inside: float  # the share of its area that lies in its host

    @property
    def encased(self) -> bool:
        return self.inside > SLIVER


def geometry_of(bar: Bar, layout: Layout) -> Geometry:
    if bar.shape is None:
        return Geometry.of(bar.outline or (), bar.holes)
    centred, across = bar.shape.geometry(bar.shape.base or 0.0), (layout.sideways(bar), 0.0)
    return Geometry(centred.outline + across, tuple(hole + across for hole in centred.holes))


def seats_of(bar: Bar, core: Content, layout: Layout) -> Iterator[Seat]:
    steel, (start, end) = geometry_of(bar, layout).polygon, layout.extent(bar)
    concrete = [geometry.polygon for geometry in layout.geometries]
    shares = [
        steel.intersection(shapely.make_valid(polygon)).area / steel.area for polygon in concrete
    ]
    days = [part.active_day for part in core.parts.values()]
    joints = {x for extent in layout.extents for x in extent if start < x < end}
    for extent in pairwise(sorted({start, *joints, end})):
        if not (beside := [i for i, other in enumerate(layout.extents) if overlap(extent, other)]):
            continue  # between two ends that differ by round-off
        host = max(beside, key=shares.__getitem__)
        if shares[host] <= SLIVER:
            touched = (i for i in beside if steel.distance(concrete[i]) <= CONTACT)
            host = min(touched, key=days.__getitem__, default=-1)
        yield Seat(extent, beside, host, shares[host] if host >= 0 else 0.0)


def weights(core: Content) -> Iterator[tuple[Seat, float]]:
    """For each unit of length. Concrete is weighed gross, so what is displaced is taken off."""
    if not (bars := [bar for bar in core.bars.values() if bar.is_structural]):
        return
    layout = Layout.of(core)
    concretes = [core.concretes[part.concrete] for part in core.parts.values()]
    for bar in bars:
        area = geometry_of(bar, layout).gross.area
        unit_weight = STEEL_WEIGHT if bar.unit_weight is None else bar.unit_weight
        for seat in seats_of(bar, core, layout):
            yield seat, area * (unit_weight - seat.encased * concretes[seat.host].unit_weight)


def _seat_fault(seat: Seat, geometry: Geometry, core: Content, layout: Layout) -> str | None:
    if seat.host < 0:
        low, high = (SIZE.text(y, core.units) for y in (geometry.bottom, geometry.top))
        along = f" beyond x = {LENGTH.text(seat.extent[0], core.units)}" if seat.extent[0] else ""
        return (
            f"from y = {low} to {high} it touches no concrete{along}; move it into the concrete or "
            "against it. Give plates that are welded together as one outline"
        )
    parts, name = list(core.parts.values()), quote(layout.names[seat.host])
    if layout.geometries[seat.host].stated:
        return f"part {name} is given by properties, so it has no outline to hold the steel"
    if SLIVER < seat.inside < 1 - SLIVER:
        return (
            f"{seat.inside:.1%} of it lies in part {name}, and the rest outside; move it, or give "
            "it as two parts of steel that meet at the concrete's face"
        )
    weighs = parts[seat.host].weighs_from
    alone = all(parts[i].active_day > weighs for i in seat.beside)
    if alone and core.member.kind in ("simple", "beam"):
        return (
            f"part {name} weighs from day {weighs:g}, before any concrete acts, and steel that "
            "carries load alone is not covered. If it is propped until the concrete acts, remove "
            "that part's weight_day"
        )
    return None


def _fault(bar: Bar, core: Content, layout: Layout) -> str | None:
    geometry = geometry_of(bar, layout)
    if geometry.polygon.area < 1e-3 or not geometry.polygon.is_valid:
        return "it has no area, or its plates overlap; check its dimensions and their unit"
    seats = list(seats_of(bar, core, layout))
    if fault := next(filter(None, (_seat_fault(s, geometry, core, layout) for s in seats)), None):
        return fault
    if len({seat.encased for seat in seats}) > 1:
        return "it is encased along only some of its length; give each length as a part of its own"
    return None


def misplaced_steel(core: Content, layout: Layout) -> Iterator[Problem]:
    sound = {}
    for name, bar in core.bars.items():
        if bar.is_structural and (fault := _fault(bar, core, layout)):
            yield Problem(f"bars.{name}.{'shape' if bar.shape else 'outline'}", fault)
        elif bar.is_structural:
            sound[name] = geometry_of(bar, layout).polygon, layout.extent(bar)
    for (name, (a, along_a)), (other, (b, along_b)) in combinations(sound.items(), 2):
        if overlap(along_a, along_b) and a.intersection(b).area > SLIVER * min(a.area, b.area):
            yield Problem(f"bars.{other}", f"it overlaps steel part {quote(name)}; move or trim it")
            return
