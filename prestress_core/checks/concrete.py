"""Concrete stresses against their limits, on every computed day and at every station."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from prestress_core.actions.elastic import held_alike
from prestress_core.actions.live_load.envelope import live_moments, live_planes
from prestress_core.base.arrays import Array, Indices, Mask, Value
from prestress_core.base.units import MOMENT, STRESS
from prestress_core.checks.codes.code import Concrete
from prestress_core.checks.codes.registry import (
    CODES,
    OWN,
    concrete_limits,
    quasi_permanent_share,
)
from prestress_core.checks.codes.rules import Limit
from prestress_core.checks.life import Life
from prestress_core.checks.rows import IN_SERVICE, Addend, Check, Condition, Place, worst_of_each
from prestress_core.checks.tension_zones import TensionZones
from prestress_core.checks.variations import Variation, variations
from prestress_core.history.history import History
from prestress_core.member.concrete import ConcretePart
from prestress_core.member.member import Member
from prestress_core.member.service import MATURE_AGE
from prestress_core.project.items import Pretensioned
from prestress_core.section.geometry import lever

Stress: TypeAlias = Literal["stress_min", "stress_max"]
SIGNS: dict[Stress, int] = {"stress_min": -1, "stress_max": 1}
DECOMPRESSION = Limit(0.0, "no tension on the side of a bonded tendon", "EC2 Table 7.1N")


@dataclass(frozen=True, eq=False)
class Envelope:
    """One part in one condition, along its stations, in core units. NaN where it never holds."""

    condition: Condition
    part: ConcretePart
    top: Array  # [least or most, station]
    bottom: Array
    compression_limit: Array  # the tightest of the days checked
    tension_limit: Array | None

    def around(self, other: "Envelope") -> "Envelope":
        top, bottom = (
            np.array([np.fmin(own[0], its[0]), np.fmax(own[1], its[1])])
            for own, its in ((self.top, other.top), (self.bottom, other.bottom))
        )
        limits = self.tension_limit, other.tension_limit
        tension = None if limits[0] is None or limits[1] is None else np.fmin(limits[0], limits[1])
        compression = np.fmax(self.compression_limit, other.compression_limit)
        return Envelope(self.condition, self.part, top, bottom, compression, tension)


def joined(envelopes: Iterable[Envelope]) -> list[Envelope]:
    """One for each part and condition."""
    found: dict[tuple[Condition, str], Envelope] = {}
    for own in envelopes:
        key = own.condition, own.part.name
        found[key] = found[key].around(own) if key in found else own
    return list(found.values())


class Allowed(NamedTuple):
    """A limit [top or bottom, row, station], and which of several rules gives it."""

    value: Array
    source: Indices
    limits: tuple[tuple[Limit, bool], ...]  # each with whether it is one for transfer

    def but(self, where: Value, other: "Allowed") -> "Allowed":
        if not np.any(where):
            return self
        source = np.where(where, len(self.limits) + other.source, self.source)
        return Allowed(np.where(where, other.value, self.value), source, self.limits + other.limits)


def _transfer_lengths(member: Member) -> list[float]:
    specs = member.tendons.specs
    return [t.transfer_length if isinstance(t, Pretensioned) else 0.0 for t in specs]


def _from_an_end(member: Member) -> Array:
    stations = member.stations
    fixed = [hold.at for hold in member.structure.scheme.holds if hold.turning]
    ends = [end for end in (0.0, stations.length) if not np.isclose(fixed, end).any()]
    if stations.kind in ("cantilever", "section"):
        ends = []
    return np.asarray(np.abs(stations.x[:, None] - np.array(ends)).min(axis=1, initial=np.inf))


def _near_ends(member: Member) -> Mask:
    """ACI's 'ends of simply supported members', taken as the depth or the transfer length."""
    girders = [part.geometry for part in member.girders]
    depth = max(g.top for g in girders) - min(g.bottom for g in girders)
    return _from_an_end(member) <= max([depth, *_transfer_lengths(member)]) * (1 + 1e-9)


def checked_stations(member: Member) -> Mask:
    """Nearer a free end than the transfer length, sections do not stay plane."""
    past = _from_an_end(member) >= min(_transfer_lengths(member), default=0.0) * (1 - 1e-9)
    return past if past.any() else ~past


def _strengths(history: History, part: ConcretePart) -> tuple[Array, Array]:
    """[row, 1]: the strength on each day; and the same, but f'c once the concrete is mature."""
    day = np.maximum(history.day, part.spec.active_day)[:, None]
    age = np.asarray(part.age(day))
    strength = np.asarray(CODES[history.member.core.checks.code].strength(age, part.conditions))
    mature = (age >= MATURE_AGE) & (age > part.conditions.transfer_age + 1)
    return strength, np.where(mature, part.concrete.strength, strength)


class PartStresses:
    """One part's stresses, [row, station], ready to be checked in each condition."""

    def __init__(self, history: History, life: Life, part: ConcretePart) -> None:
        self.history, self.life, self.part = history, life, part
        self.member = member = history.member
        self.code, self.zones = CODES[member.core.checks.code], TensionZones.of(history)
        self.live = live_planes(history, part)
        self.exists = (history.phase >= part.phase)[:, None] & checked_stations(member)[part.at]
        near_end = _near_ends(member)[part.at]
        self.young, self.mature = (
            Concrete(strength, member, part, near_end) for strength in _strengths(history, part)
        )
        self.then, self.later = concrete_limits(self.young), concrete_limits(self.mature)

    def holds(self, condition: Condition) -> Mask:
        return np.asarray(self.life.conditions[condition][:, self.part.at] & self.exists)

    def quantities(self, condition: Condition) -> tuple[Stress, ...]:
        """A deck that no tendon pulls on is reinforced concrete, so its tension has no limit."""
        tension: tuple[Stress, ...] = ("stress_max",) if self.part.is_prestressed else ()
        return tension if condition == "decompression" else ("stress_min", *tension)

    def sides(self, heights: Array) -> Indices:
        """[point, station]: 0 for the top of the section, and 1 for its bottom."""
        return (heights[:, None] <= self.zones.centroid[self.part.at]).astype(np.intp)

    def live_share(self, condition: Condition, quantity: Stress) -> float:
        options = self.member.core.checks
        match condition:
            case "service" | "gradient":
                return options.tension_factor if quantity == "stress_max" else 1.0
            case "decompression":
                return max(share.live for share in self.code.decompression(options))
        return quasi_permanent_share(options) if condition == "quasi-permanent" else 0.0

    def _everywhere(self, limit: Limit, at_transfer: bool = False) -> Allowed:
        value, source = (np.broadcast_to(v, (2, *self.exists.shape)) for v in (limit.value, 0))
        return Allowed(value, source, ((limit, at_transfer),))

    def limit_at(self, allowed: Allowed, side: int, row: int, station: int) -> Limit:
        """With the strength that it took, if that is not the one stated for it."""
        limit, at_transfer = allowed.limits[int(allowed.source[side, row, station])]
        limit = limit._replace(value=float(allowed.value[side, row, station]))
        strength = float((self.young if at_transfer else self.mature).strength[row, 0])
        concrete = self.part.concrete
        stated = concrete.strength_at_transfer if at_transfer else concrete.strength
        if limit.rule == OWN or not limit.value or math.isclose(strength, stated or 0.0):
            return limit
        by_then = STRESS.text(strength, self.member.project.units, 3)
        return limit._replace(rule=f"{limit.rule}, with {by_then} by then")

    def _tension(self, at_transfer: bool, variation: Variation, live_share: float) -> Allowed:
        limit = self.then.transfer_tension if at_transfer else self.later.service_tension
        allowed = self._everywhere(limit, at_transfer)
        if limit.rule == OWN or self.code.lower_tension is None:
            return allowed
        zone = self.zones.under(variation, live_share)
        concrete = self.young if at_transfer else self.mature
        for where, lower in self.code.lower_tension(concrete, zone, at_transfer):
            tighter = where[..., self.part.at] & (lower.value <= allowed.value)
            allowed = allowed.but(tighter, self._everywhere(lower, at_transfer))
        return allowed

    def allowed(self, condition: Condition, quantity: Stress, variation: Variation) -> Allowed:
        """While it is freshly prestressed, the limits of transfer still hold if they allow more."""
        if condition == "decompression":
            free = ~self.zones.beside_tendons[..., self.part.at]
            unlimited = self._everywhere(DECOMPRESSION._replace(value=np.inf))
            return self._everywhere(DECOMPRESSION).but(free, unlimited)

        def limit(at_transfer: bool) -> Allowed:
            if quantity == "stress_max":
                return self._tension(at_transfer, variation, self.live_share(condition, quantity))
            if at_transfer:
                return self._everywhere(self.then.transfer_compression, at_transfer)
            all_loads = condition in ("service", "gradient")
            later = self.later
            return self._everywhere(
                later.service_compression if all_loads else later.sustained_compression
            )

        own = limit(condition == "transfer")
        if condition == "transfer" or condition in IN_SERVICE:
            return own
        temporary = limit(True)
        by_code = self.later.service_tension.rule != OWN
        if quantity == "stress_max" and by_code and self.code.transfer_tension_until_service:
            away = ~self.zones.precompressed[..., self.part.at]
            own = own.but(away & (temporary.value < own.value), temporary)
        fresh = self.life.freshly_prestressed[:, self.part.at] & (condition != "deck")
        return own.but(fresh & (temporary.value > own.value), temporary)

    def check(self, condition: Condition) -> Iterator[Check | Envelope]:
        holds = self.holds(condition)
        if not len(days := np.flatnonzero(holds.any(axis=1))):
            return
        rows = slice(int(days[0]), int(days[-1]) + 1)
        for variation in variations(self.history) if condition in IN_SERVICE else [Variation()]:
            cases = {
                quantity: _Cases(self, condition, quantity, variation, rows) for quantity in SIGNS
            }
            yield from (c for q in self.quantities(condition) for c in cases[q].governing())
            if condition != "decompression":
                yield self._envelope(cases["stress_min"], cases["stress_max"])

    def _envelope(self, compression: "_Cases", tension: "_Cases") -> Envelope:
        def least(values: Array) -> Array:
            return np.asarray(np.fmin.reduce(np.where(tension.holds, values.min(axis=0), np.nan)))

        def at_face(face: int) -> Array:
            stress = np.where(tension.total[face] > 0, tension.total[face], compression.total[face])
            return np.array([least(stress), -least(-stress)])

        limits = (least(own.allowed.value[:, own.rows]) for own in (compression, tension))
        return Envelope(
            tension.condition,
            self.part,
            at_face(0),
            at_face(1),
            -next(limits),
            next(limits) if self.part.is_prestressed else None,
        )


class _Cases:
    """Stresses [point, case of live load, row, station]: at the top, the bottom and the corners."""

    def __init__(
        self,
        own: PartStresses,
        condition: Condition,
        quantity: Stress,
        variation: Variation,
        rows: slice,
    ) -> None:
        self.own, self.condition, self.quantity = own, condition, quantity
        self.variation, self.rows, self.holds = variation, rows, own.holds(condition)[rows]
        self.share = own.live_share(condition, quantity)
        self.allowed = own.allowed(condition, quantity, variation)
        member, part, geometry = own.member, own.part, own.part.geometry
        faces = [(geometry.gross.x, geometry.top), (geometry.gross.x, geometry.bottom)]
        self.points = np.array([*faces, *(geometry.corners if member.bends_sideways else ())])
        self.arms = lever(self.points[:, 0], self.points[:, 1], member.layout.origin)
        where = rows, part.at, part.layer
        planes = (own.history.stress[where] + variation.stress(*where))[None]
        live = own.live if own.live.shape[1] == 1 else own.live[:, rows]
        # Decompression has no row for sustained loads alone, so that is one of its cases.
        self.live = np.concatenate([live, 0 * live[:1]]) if condition == "decompression" else live
        if self.share:
            planes = planes + self.share * self.live
        self.total = (self.arms @ planes.reshape(-1, 3).T).reshape(-1, *planes.shape[:-1])

    def _addends(self, point: int, case: int, row: int, station: int) -> Iterator[Addend]:
        history, arm, at = self.own.history, self.arms[point], self.own.part.at.start + station
        where = self.rows.start + row, at, self.own.part.layer
        corner = "The same, at the corner that is checked" * (point > 1)
        yield Addend(r"\sigma", corner, float(history.stress[where] @ arm))
        for change in self.variation.changes:
            stress = change.sign * float(change.stress[where] @ arm)
            yield Addend(rf"\Delta\sigma_{{{change.symbol}}}", f"Change: {change.title}", stress)
        if self.share and (live := self.live[case, min(row, len(self.live[0]) - 1), station]).any():
            moment = live_moments(history, int(held_alike(history)[where[0]]))[case, at]
            title = (
                f"From a live load moment of {MOMENT.text(moment, history.member.project.units)}"
            )
            yield Addend(r"\sigma_{LL}", title, float(live @ arm), self.share)

    def governing(self) -> Iterator[Check]:
        own, sign, member = self.own, SIGNS[self.quantity], self.own.member
        sides, by_side = own.sides(self.points[:, 1]), self.allowed.value[:, self.rows]
        allowed = np.where(sides[:, None], by_side[1], by_side[0])
        excess = sign * self.total - np.where(self.holds, allowed, np.inf)[:, None]
        excess[: 2 * member.bends_sideways] = -np.inf  # the corners stand for the faces
        if (worst := np.nanmax(excess)) == -np.inf:
            return
        at = np.unravel_index((excess >= worst - 1e-9).argmax(), excess.shape)
        point, case, row, station = map(int, at)
        place = Place(own.history, self.rows.start + row, own.part.at.start + station)
        limit = own.limit_at(self.allowed, sides[point, station], place.row, station)
        share = self.share * bool(self.live[case].any())
        words = (limit.rule, live_words(share), self.variation.title)
        details = {}
        if self.condition == "decompression":
            details["limit_state"] = own.code.decompression(member.core.checks)[0].limit_state
        yield place.check(
            self.condition,
            self.quantity,
            own.part.name,
            self.total[at],
            limit._replace(value=sign * limit.value, rule="; ".join(filter(None, words))),
            fibre="top" if self.points[point, 1] > own.part.geometry.gross.y else "bottom",
            before=bool(own.life.before[place.row]),
            at_corner=member.bends_sideways,
            live_share=share,
            variation=self.variation.title,
            addends=tuple(self._addends(point, case, row, station)),
            **details,
        )


def live_words(share: float) -> str:
    return "" if share in (0, 1) else f"live load × {share:g}"


def given_pours(history: History) -> list[list[ConcretePart]]:
    """Those whose stresses the method gives."""
    given = history.items("stress_top")
    return [pour for pour in history.member.pours if pour[0].name in given]


def check_pour(parts: list[PartStresses]) -> tuple[list[Check], list[Envelope]]:
    """Compression and tension in each of its conditions."""
    found = [each for own in parts for when in own.life.conditions for each in own.check(when)]
    return (
        worst_of_each(each for each in found if isinstance(each, Check)),
        joined(each for each in found if isinstance(each, Envelope)),
    )
