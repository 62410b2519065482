"""Stresses in the uncracked concrete, on every computed day and at every station."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Generic, Literal, TypeVar

import numpy as np

from prestress_core.actions.elastic import held_alike, unit_strain
from prestress_core.actions.live_load.envelope import live_moments
from prestress_core.base.arrays import Array, Mask, Value, ratio
from prestress_core.base.sheet import Sheet
from prestress_core.base.units import MOMENT, SECTION_MODULUS, STRESS
from prestress_core.checks.codes.rules import Limit
from prestress_core.checks.envelopes import StressEnvelope
from prestress_core.checks.kind import Check, Entry, Kind, Places, Scope, at, live_words, times
from prestress_core.checks.life import CONDITIONS, IN_SERVICE
from prestress_core.checks.stress_limits import COMPRESSION, TENSION, Allowed, PartLimits, parts_in
from prestress_core.checks.variations import Variation, variations
from prestress_core.member.concrete import ConcretePart
from prestress_core.results.stresses import sustained_stress
from prestress_core.section.geometry import lever

Batch = TypeVar("Batch")


def in_combination(
    sustained: Value, changes: list[Value], *short_term: tuple[float, Value]
) -> Value:
    """Of stresses, or of their planes. Each short-term action comes with its share."""
    return sum(
        (*changes, *(times(share, stress) for share, stress in short_term if share)), sustained
    )


@dataclass(frozen=True, eq=False)
class Point(Places):
    """One point of a part, in one combination of actions."""

    part: ConcretePart
    point: tuple[float, float]
    is_corner: bool
    variation: Variation
    live_case: int | None  # None if the live load is off
    live_share: float
    limit: Limit

    def stress(self, w: Sheet, *others: tuple[float, Value]) -> Value:
        """`others` are further short-term stresses, each with its share."""
        history, arm = self.history, lever(*self.point, self.member.layout.origin)
        where = self.row, self.station, self.part.layer
        w.note("Tension is positive, and y is measured downward.")
        w.section(f"Stress in {self.part.name} under sustained loads")
        sigma = sustained_stress(history.uncracked, self.row, self.station, w)(
            self.part, *self.point
        )
        sigma = w.step(r"\sigma", sigma, STRESS, "From prestress and sustained loads")
        w.section("What is added, uncracked")
        changes = [
            w.given(
                rf"\Delta\sigma_{{{c.symbol}}}",
                c.sign * c.stress[where] @ arm,
                STRESS,
                f"Change: {c.title}",
            )
            for c in self.variation.changes
        ]
        if self.live_case is not None:
            last, case = int(held_alike(history)[self.row]), (self.live_case, self.station)
            m_ll = w.given("M_{LL}", live_moments(history, last)[case], MOMENT, "Live load moment")
            per_moment = self.part.modulus(history.day[last]) * unit_strain(history, last) @ arm
            title = f"Section modulus there, {'transformed' if history.with_bars else 'gross'}"
            s = w.given("S", ratio(1.0, per_moment[self.station], np.inf), SECTION_MODULUS, title)
            live = w.step(r"\sigma_{LL}", m_ll / s, STRESS, "Its stress")
            others = (self.live_share, live), *others
        return in_combination(sigma, changes, *others)


class ConcreteStress(Kind[Batch, Point], Generic[Batch]):
    """Of each pour, the verdict keeps the worst compression and tension in each condition."""

    symbol, dimension, family = r"\sigma", STRESS, "Concrete stress"
    conditions, is_linear = CONDITIONS, True

    def evaluate(self, place: Point, w: Sheet) -> tuple[Value, Limit]:
        return place.stress(w), place.limit

    def limit_state(self, place: Point, condition: str) -> str:
        states = place.code.limit_states
        if condition == "decompression":
            return place.code.decompression(place.member.core.checks)[0].limit_state
        in_tension = self.sign == TENSION and condition in IN_SERVICE
        if in_tension and states.service_tension != states.service:
            return states.service_tension
        return super().limit_state(place, condition)

    def alike(self, check: Check) -> Hashable:
        assert isinstance(check.place, Point)
        return check.condition, check.quantity, check.place.part.pour, check.place.part.is_deck

    def shown_as(self, check: Check) -> Hashable:
        """The governing segment stands for all that pass."""
        assert isinstance(check.place, Point)
        part = check.place.part.is_deck if check.passes else check.item
        return check.condition, check.quantity, check.by_step_by_step, part

    def severity(self, check: Check) -> tuple[float, ...]:
        return (round(check.excess, 7),)

    def name(self, check: Check) -> str:
        if check.condition == "decompression":
            return "Decompression"
        if check.condition not in IN_SERVICE:
            return super().name(check)
        state = check.limit_state.removeprefix("SLS, ")
        loads = "" if state == "Sustained load" else self.conditions[check.condition]
        return f"{state[0].upper()}{state[1:]} {self.title.lower()} {loads}".strip()

    def where(self, check: Check) -> Iterator[str]:
        """A girder is named only where its top or bottom could be another part's."""
        assert isinstance(check.place, Point)
        member, part = check.place.member, check.place.part
        fibre = f"{check.fibre} corner" if check.place.is_corner else check.fibre
        is_soffit = check.fibre == "bottom" and len(member.girders) == 1 and not part.is_deck
        if len(member.parts) == 1 or is_soffit:
            yield fibre
        else:
            yield f"inside {part.name}" if fibre == "inside" else f"{fibre} of {part.name}"

    def at_point(
        self, place: Point, stress: Value, fibre: Literal["top", "bottom", "inside"], **flags: Any
    ) -> Check:
        flags |= {"fibre": fibre, "live_share": place.live_share}
        return self.check(place, stress, place.limit, place.part.name, **flags)


@dataclass(frozen=True, eq=False)
class Stresses:
    """One part in one condition, under one variation of the permanent actions.

    Stresses are [point, case of live load, row, station]: at the top, the bottom and the corners.
    """

    limits: PartLimits
    condition: str
    variation: Variation
    rows: slice  # those on which the condition holds anywhere

    @cached_property
    def points(self) -> Array:
        geometry, sideways = self.limits.part.geometry, self.limits.member.bends_sideways
        faces = [(geometry.gross.x, geometry.top), (geometry.gross.x, geometry.bottom)]
        return np.array([*faces, *(geometry.corners if sideways else ())])

    @cached_property
    def live(self) -> Array:
        """[case, row or 1, station, 3]. Decompression is checked with the live load off as well."""
        live = (
            self.limits.live if self.limits.live.shape[1] == 1 else self.limits.live[:, self.rows]
        )
        return np.concatenate([live, 0 * live[:1]]) if self.condition == "decompression" else live

    @cached_property
    def _by_live_share(self) -> dict[float, Array]:
        history, part = self.limits.history, self.limits.part
        arms = lever(self.points[:, 0], self.points[:, 1], history.member.layout.origin)

        def at_points(planes: Array) -> Array:
            return np.asarray((arms @ planes.reshape(-1, 3).T).reshape(-1, *planes.shape[:-1]))

        where = self.rows, part.at, part.layer
        sustained = at_points(history.stress[where][None])
        changes = [at_points(self.variation.stress(*where)[None])] if self.variation.changes else []
        shares = {self.limits.live_share(self.condition, sign) for sign in (COMPRESSION, TENSION)}
        live = at_points(self.live) if any(shares) else None
        return {share: in_combination(sustained, changes, (share, live)) for share in shares}

    def total(self, sign: int) -> Array:
        """With the share of the live load that the check of compression or of tension takes."""
        return self._by_live_share[self.limits.live_share(self.condition, sign)]

    @cached_property
    def holds(self) -> Mask:
        return self.limits.holds(self.condition)[self.rows]

    @cached_property
    def allowed(self) -> dict[int, Allowed]:
        signs = COMPRESSION, TENSION
        return {sign: self.limits.allowed(self.condition, sign, self.variation) for sign in signs}

    def worst(self, sign: int, only: tuple[int, int] | None = None) -> tuple[Point, float] | None:
        """The point furthest past its limit, and its stress. `only` is a point and station."""
        limits, part, sideways = self.limits, self.limits.part, self.limits.member.bends_sideways
        allowed = self.allowed[sign]
        sides, by_side = limits.sides(self.points[:, 1]), allowed.value[:, self.rows]
        most = np.where(self.holds, np.where(sides[:, None], by_side[1], by_side[0]), np.inf)
        if only:
            elsewhere = np.ones(sides.shape, bool)
            elsewhere[only] = False
            most = np.where(elsewhere[:, None], np.inf, most)
        excess = sign * self.total(sign) - most[:, None]
        excess[: 2 * sideways] = -np.inf  # the corners stand for the faces
        if (greatest := np.nanmax(excess)) == -np.inf:
            return None
        index = np.unravel_index((excess >= greatest - 1e-9).argmax(), excess.shape)
        point, case, row, station = map(int, index)
        row += self.rows.start
        share = limits.live_share(self.condition, sign) if self.live[case].any() else 0.0
        limit = limits.limit_at(allowed, sign, sides[point, station], row, station)
        place = Point(
            limits.history,
            *at(row, part.at.start + station),
            part,
            tuple(self.points[point]),
            sideways,
            self.variation,
            case if share else None,
            share,
            limit.under(live_words(share), self.variation.title),
        )
        return place, float(self.total(sign)[index])

    def envelope(self) -> StressEnvelope:
        def least(values: Array) -> Array:
            return np.asarray(np.fmin.reduce(np.where(self.holds, values.min(axis=0), np.nan)))

        def at_face(face: int) -> Array:
            tension = self.total(TENSION)[face]
            stress = np.where(tension > 0, tension, self.total(COMPRESSION)[face])
            return np.array([least(stress), -least(-stress)])

        def tightest(sign: int) -> Array:
            return sign * least(self.allowed[sign].value[:, self.rows])

        tension = tightest(TENSION) if self.limits.has_limit(self.condition, TENSION) else None
        faces = at_face(0), at_face(1)
        return StressEnvelope(
            self.condition, self.limits.part, *faces, tightest(COMPRESSION), tension
        )


def _stresses(scope: Scope) -> Iterator[Stresses]:
    for limits in parts_in(scope):
        for condition in limits.life.conditions:
            if len(days := np.flatnonzero(limits.holds(condition).any(axis=1))):
                rows = slice(int(days[0]), int(days[-1]) + 1)
                varied = variations(scope.history) if condition in IN_SERVICE else [Variation()]
                yield from (Stresses(limits, condition, variation, rows) for variation in varied)


class _WithoutGradient(ConcreteStress[Stresses]):
    search = _stresses

    def worst_of(self, batch: Stresses, only: tuple[int, int] | None = None) -> Iterator[Check]:
        has_limit = batch.limits.has_limit(batch.condition, self.sign)
        if has_limit and (worst := batch.worst(self.sign, only)):
            place, stress = worst
            is_top = place.point[1] > place.part.geometry.gross.y
            before = bool(batch.limits.life.before[place.row])
            fibre: Literal["top", "bottom"] = "top" if is_top else "bottom"
            yield self.at_point(place, stress, fibre, condition=batch.condition, before=before)

    def find(self, batch: Stresses) -> Iterator[Entry]:
        yield from self.worst_of(batch)
        if self.sign == TENSION and batch.condition != "decompression":
            yield batch.envelope()


class Compression(_WithoutGradient):
    quantity, title, sign = "stress_min", "Compression", COMPRESSION


class Tension(_WithoutGradient):
    quantity, title, sign = "stress_max", "Tension", TENSION
