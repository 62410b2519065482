"""The places at which shear is checked, each with its factored forces and its web.

Values are found at the stations. A critical section or the end of a zone of stirrups lies between
two of them, and takes its values from both.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from prestress_core.base.arrays import Array, Indices, last_greatest, ratio
from prestress_core.checks.kind import Places
from prestress_core.checks.load_combinations import Demand, ShearDemand, permanent
from prestress_core.checks.resistance import resistance_at
from prestress_core.checks.sections import in_batches
from prestress_core.checks.shear.procedure import Columns, Procedure, Web
from prestress_core.checks.shear.section import ShearSection, is_slab
from prestress_core.history.history import History, one
from prestress_core.member.member import Member
from prestress_core.member.stations import Stations
from prestress_core.project.check_settings import USUAL_BEARING, USUAL_PROJECTION
from prestress_core.project.loads import PointLoad

NEAR = 1e-6  # of the length: closer places are one
NO_SHEAR = 1e-6  # of the greatest


@dataclass(frozen=True, eq=False)
class Sheared(Places):
    """`rows` has the most demand, and `stations` is the nearest to where that is read."""

    procedure: type[Procedure]
    names: tuple[str, ...]
    table: Array  # [place, name]

    @cached_property
    def web(self) -> Web:
        return Web(**dict(zip(self.names, np.ascontiguousarray(self.table.T), strict=True)))

    @property
    def position(self) -> float:
        return float(self.web.x[0])


class Side(NamedTuple):
    """One side of a support that presses on the soffit."""

    at: float
    way: int  # along the member, away from the support
    reach: float  # to midspan, or to the end of the member
    is_span: bool
    projection: float | None  # as modelled, if it is an end bearing


def bearing(member: Member) -> tuple[float, float]:
    """Its length, and how far the member projects beyond the centre of an end bearing."""
    length, projection = member.core.checks.bearing_length, member.core.checks.end_projection
    return length or USUAL_BEARING, USUAL_PROJECTION if projection is None else projection


def _supports(history: History, row: int) -> dict[float, bool]:
    """Their places in order, and whether each is fixed."""
    structure = history.member.structure
    held = zip(
        structure.scheme.holds, structure.system_in(int(history.phase[row])).holds, strict=True
    )
    return dict(sorted((hold.at, hold.turning) for hold, holds in held if holds))


def _sides(history: History, row: int) -> Iterator[Side]:
    member, supports = history.member, _supports(history, row)
    length, day = member.stations.length, history.day[row]
    hinges = [
        j.at for j in member.core.joints.values() if j.closed_day is None or j.closed_day > day
    ]
    for at in (at for at, is_fixed in supports.items() if not is_fixed):
        for way, (ahead, behind) in ((1, (length - at, at)), (-1, (at, length - at))):
            others = [way * (x - at) for x in supports if x != at]
            spans = [distance for distance in others if distance > 0]
            is_end = len(spans) == len(others) and behind <= member.layout.depth
            is_hinged = any(abs(x - at) <= NEAR * length for x in hinges)
            projection = 0.0 if is_hinged else behind if is_end else None
            if ahead > NEAR * length:
                yield Side(at, way, min(spans) / 2 if spans else ahead, bool(spans), projection)


def _critical_distance(side: Side, x: Array, wanted: Array) -> float:
    """Where the distance from the support is that which the section there asks for."""
    away = side.way * (x - side.at)
    ahead = np.flatnonzero(away > 0)[:: side.way]
    past = np.maximum.accumulate(away[ahead] - wanted[ahead])
    return float(np.interp(0.0, past, away[ahead], wanted[ahead[0]], np.inf))


def _layout(member: Member, sides: list[Side], critical: Array, extra: Array) -> Columns:
    """Each place's `x`, and the positions at which its web and its shear are read.

    Between a support and its critical section only the stirrups are a place's own, unless a
    point load stands there or the span is too short to have one. Critical sections come first, so
    that they win a tie.
    """
    x, near = member.stations.x, NEAR * member.stations.length
    length, projection = bearing(member)
    loads = np.array(
        [load.at for load in member.core.loads.values() if isinstance(load, PointLoad)]
    )
    distances = [_critical_distance(side, x, critical) for side in sides]
    added = [
        side.at + side.way * min(distance, side.reach)
        for each in (distances, [length / 2] * len(sides))
        for side, distance in zip(sides, each, strict=True)
    ]
    own = np.concatenate([added, x, extra, x[[member.focus]]])
    station = np.full(len(own), -1)
    station[len(added) : len(added) + len(x)], station[-1] = np.arange(len(x)), member.focus
    at, loaded, way, edge, end, embedment, unmodelled, shift = own.copy(), *np.zeros((7, len(own)))
    transfer = min((getattr(t, "transfer_length", np.inf) for t in member.tendons.specs), default=0)
    counted = np.arange(len(own)) < len(own) - 1
    for i, (side, distance) in enumerate(zip(sides, distances, strict=True)):
        away, beside = side.way * (own - side.at), side.way * (loads - side.at)
        inside = (away > -near) & (away < min(distance, side.reach) + near) & counted
        is_loaded = ((beside > near) & (beside < distance)).any()
        is_short = distance >= side.reach
        is_stub = is_short and not (side.is_span or is_loaded)
        counted &= ~inside | (away > min(length / 2, side.reach) - near) & (not is_stub)
        at[inside], loaded[inside], way[inside] = added[i], is_loaded | is_short, side.way
        edge[j := len(sides) + i] = 1
        if side.projection is not None and side.is_span:
            unmodelled[j] = max(projection - side.projection, 0.0)
            end[j], embedment[j] = 1, side.projection + unmodelled[j] + length / 2
            left = transfer - side.projection - side.way * (at - side.at)
            shift += side.way * left.clip(0, unmodelled[j]) * (left <= transfer) * np.isfinite(left)
    kept = np.append(counted[:-1], True)
    columns = {"x": own, "at": at, "shear_at": np.where(loaded, own, at), "station": station}
    columns |= {"counted": counted, "way": way, "edge": edge, "end": end}
    columns |= {"embedment": embedment, "unmodelled": unmodelled, "anchored_at": at + shift}
    return {name: values[kept] for name, values in columns.items()}


class _Reader:
    """Reads values [..., station] at other positions. One that is at its own station keeps it."""

    def __init__(self, x: Array, positions: Array, station: Indices) -> None:
        before = np.clip(np.searchsorted(x, positions, "right") - 1, 0, len(x) - 2)
        share = ratio(positions - x[before], x[before + 1] - x[before]).clip(0, 1)
        is_own = (station >= 0) & (x[station] == positions)
        self.before, self.share = np.where(is_own, station, before), share * ~is_own
        self.after = np.minimum(self.before + 1, len(x) - 1)
        self.nearest = np.where(self.share > 0.5, self.after, self.before)

    def __call__(self, values: Array) -> Array:
        first = values[..., self.before]
        return np.asarray(first + self.share * (values[..., self.after] - first))


def _slope(stations: Stations, values: Array) -> Array:
    """Of a moment's envelope, it is the shear under the loads that give that moment."""
    cuts = np.flatnonzero(np.diff(stations.x) == 0) + 1
    pieces = zip(np.split(values, cuts), np.split(stations.x, cuts), strict=True)
    return np.concatenate([np.gradient(y, x, edge_order=2) for y, x in pieces])


def _peaks(history: History, row: int, sense: int, moment: Array, chord: Array) -> Array:
    """[station]: the chord's force at the peak moment of that span, or over that support."""
    supports, stations = list(_supports(history, row)), history.member.stations
    edges = supports if sense > 0 else [(a + b) / 2 for a, b in pairwise(supports)]
    near, peaks = NEAR * stations.length, np.full(len(stations), -np.inf)
    for start, end in pairwise([-np.inf, *edges, np.inf]):
        here = (start - near <= stations.x) & (stations.x <= end + near)
        most = moment[here].max()
        peak = chord[here & (moment >= most - 1e-9 * abs(most))].max()
        peaks[here] = np.maximum(peaks[here], peak)
    return peaks


def _lifts(member: Member) -> Array:
    """[direction, station, tendon]: the share of its force that opposes a shear in each direction.

    A harp point has one station, which takes the worse of its two sides.
    """
    stations, tendons = member.stations, member.tendons
    slopes = np.zeros((2, *tendons.present.shape))
    both_sides = stations.x + NEAR * stations.length * np.array([[-1], [1]])
    for k in np.flatnonzero(np.ptp(tendons.height, axis=0) > 0):
        extent = member.layout.extent(tendons.specs[k])
        x = both_sides if tendons.pretensioned[k] else stations.look
        slopes[..., k] = tendons.specs[k].profile.path(np.clip(x, *extent), *extent)[1]
    sines = slopes / np.hypot(1, slopes)
    return np.array([-sines.max(axis=0), sines.min(axis=0)])


def _webs(
    history: History, rows: Indices, sense: int, moment: Array, by: type[Procedure]
) -> Columns:
    """[station], with the prestress of the last row; but for Vp, of the first if that is worse."""
    member, tendons, pieces = history.member, history.member.tendons, []
    lifts = history.unscaled.once("lifts", lambda: _lifts(member))
    for at in in_batches(member, len(member.stations)):
        stations = np.arange(len(member.stations))[at]
        section = ShearSection(resistance_at(history, int(rows[-1]), stations, sense), moment[at])
        strength, force = section.sections.strength, section.prestress[:, : len(tendons)]
        v_p = (lifts[:, at] * force).sum(axis=2)
        if v_p.any():
            first, last = (
                history.each_tendon("tendon_stress", one(r), at)[0] for r in rows[[0, -1]]
            )
            v_p = np.minimum(v_p, (lifts[:, at] * force * ratio(first, last)).sum(axis=2))
        columns: Columns = {
            "h": section.h,
            "b_w": section.b_w,
            "webs": section.webs,
            "rough": member.core.checks.is_rough,
        }
        columns |= {"f_c": section.of_girder(strength), "f_weaker": section.of_weaker(strength)}
        columns |= {"contact": section.contact, "slab": is_slab(member)}
        columns |= {"v_p_rising": v_p[0], "v_p_falling": v_p[1]} | by.columns(section)
        pieces.append(np.array(np.broadcast_arrays(*columns.values()), float))
    return dict(zip(columns, np.hstack(pieces), strict=True))


class _Case(NamedTuple):
    """One loading at every station. Its shear is the slope of its sagging moment."""

    rows: Indices
    shear: Array
    moment: Array
    direction: int  # of the shear that it makes greatest; 0 if it makes the moment greatest


def _worst(demand: Array) -> tuple[Indices, Indices]:
    """The index of the last row with most demand, at each station."""
    return last_greatest(demand), np.arange(demand.shape[1])


def _in_period(
    history: History, period: Indices, by: type[Procedure], extra: Array
) -> Iterator[Columns]:
    member, stations = history.member, history.member.stations
    rows = period
    if history.redundant is None:  # nothing moves between events
        rows = period[np.append(np.diff(history.phase[period]) != 0, True)]
    every, cases = (rows[:, None], np.arange(len(stations))), []
    for direction in (1, -1):
        demand = ShearDemand(history, *every, direction)
        worst = _worst(demand.factored)
        shear, moment = direction * demand.factored[worst], demand.moment[worst]
        # Where the moment is zero, the side that is in tension is that just inside the member.
        moment = moment + shear * (stations.look - stations.x)
        cases.append(_Case(rows[worst[0]], shear, moment, direction))
    least = NO_SHEAR * max(np.abs(case.shear).max() for case in cases)
    lasting = [
        permanent(history, effect)[:, period[-1]].sum(axis=0) for effect in ("shear", "moment")
    ]
    sides = list(_sides(history, period[-1]))
    for sense in (1, -1):
        moments = Demand(history, *every, sense).factored
        most = moments[worst := _worst(moments)]
        if most.max() <= least * stations.length:
            continue
        slope = np.clip(sense * _slope(stations, most), cases[1].shear, cases[0].shear)
        webs = _webs(history, period, sense, most, by)
        webs |= {"v_d": lasting[0], "m_d": sense * lasting[1], "m_most": most, "v_with_most": slope}
        bent = []
        if "chord" in webs:
            webs["peak_chord"] = _peaks(history, period[-1], sense, most, webs["chord"])
            bent = [_Case(rows[worst[0]], slope, sense * most, 0)]
        layout = _layout(member, sides, webs["critical"], extra)
        web, shears = (
            _Reader(stations.x, layout[at], layout["station"]) for at in ("at", "shear_at")
        )
        there: Columns = dict(zip(webs, web(np.array(list(webs.values()))), strict=True)) | layout
        for case in (*cases, *bent):
            shear = shears(case.shear)
            direction = case.direction + (not case.direction) * np.where(shear < 0, -1, 1)
            columns: Columns = there | {
                "v_u": direction * shear,
                "m_u": sense * web(case.moment),
                "v_p": np.where(direction > 0, there["v_p_rising"], there["v_p_falling"]),
                "v_d": direction * there["v_d"],
                "v_with_most": direction * there["v_with_most"],
                "direction": case.direction,
                "sense": sense,
                "row": case.rows[shears.nearest],
                "last": period[-1],
                "station": shears.nearest,
            }
            along = webs | {"v_u": case.direction * case.shear}
            along["v_p"] = webs["v_p_rising" if case.direction > 0 else "v_p_falling"]

            def read(name: str, x: Array, along: Columns = along) -> Array:
                return np.asarray(np.interp(x, stations.x, along[name]))

            columns |= by.at_bearings(Web(**columns), read)
            is_sheared = np.maximum(columns["v_u"], columns["v_u"] - columns["v_p"]) > least
            is_bent = columns["m_u"] >= (0.0 if case.direction else least * stations.length)
            kept = is_bent & (is_sheared | ~layout["counted"])
            yield {n: v[kept] if np.ndim(v) else np.full(kept.sum(), v) for n, v in columns.items()}


def sheared(
    history: History, periods: list[Indices], by: type[Procedure], extra: Array
) -> Sheared | None:
    """At the stations, the critical sections and some `extra` positions; None with no shear."""
    x = history.member.stations.x
    extra = extra[np.abs(extra[:, None] - x).min(axis=1) > NEAR * x[-1]]
    pieces = [piece for period in periods for piece in _in_period(history, period, by, extra)]
    if not any(piece["counted"].any() for piece in pieces):
        return None
    names = tuple(pieces[0])
    table = np.hstack([np.array([piece[name] for name in names], float) for piece in pieces])
    rows, stations = (table[names.index(name)].astype(np.intp) for name in ("row", "station"))
    return Sheared(history, rows, stations, by, names, table.T)
