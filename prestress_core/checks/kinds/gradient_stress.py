"""Concrete stresses in service, in each combination with a share of the temperature gradient."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import product
from typing import Literal, NamedTuple

import numpy as np

from prestress_core.actions.elastic import periods
from prestress_core.actions.live_load.envelope import live_stress
from prestress_core.actions.temperature.calculation import thermal_stress
from prestress_core.actions.temperature.effects import Effects, gradient_effects, without_outline
from prestress_core.actions.temperature.profiles import share_with_live_load
from prestress_core.actions.temperature.sections import HeatedSection
from prestress_core.base.arrays import Array, Indices, Value
from prestress_core.base.errors import quote
from prestress_core.base.sheet import Sheet
from prestress_core.base.units import SIZE
from prestress_core.cautions.check_inputs import temperature_cautions
from prestress_core.cautions.ranges import place_and_day
from prestress_core.checks.codes.code import Share
from prestress_core.checks.codes.rules import Limit
from prestress_core.checks.kind import Check, Entry, Gap, Scope, at
from prestress_core.checks.kinds.concrete_stress import ConcreteStress, Point, in_combination
from prestress_core.checks.stress_limits import COMPRESSION, TENSION, PartLimits, parts_in
from prestress_core.checks.variations import Variation, variations
from prestress_core.section.geometry import lever


class Combination(NamedTuple):
    case: int  # heating or cooling
    share: float  # of the gradient
    live_case: int
    live_share: float


@dataclass(frozen=True, eq=False)
class HeatedPoint(Point):
    effects: Effects
    case: int
    gradient_share: float


class HeatedPart:
    """One part where its section stays the same, over rows in service on the same supports.

    As for the live load, the last of the rows gives the moduli.
    """

    def __init__(
        self, limits: PartLimits, rows: Indices, effects: Effects, section: HeatedSection
    ) -> None:
        self.limits, self.rows, self.effects, self.section = limits, rows, effects, section
        history, part = limits.history, limits.part
        self.points = effects.points(section, part)
        self.arms = lever(self.points[:, 0], self.points[:, 1], history.member.layout.origin).T
        self.in_part = section.at - part.at.start
        self.in_service = limits.holds("sustained")[rows[:, None], self.in_part, None]
        # Each is [row or case, station of the section, point].
        self.sustained = history.stress[rows[:, None], section.at, part.layer] @ self.arms
        self.live = live_stress(history, int(rows[-1]))[:, section.at, part.layer] @ self.arms
        self.thermal = effects.stress(section, part, self.points)

    def shares(self, condition: str, sign: int) -> tuple[Share, ...]:
        """Under all loads, either the gradient leads or the live load does."""
        code, options = self.limits.code, self.limits.member.core.checks
        if condition != "gradient":
            return (code.decompression if sign == TENSION else code.quasi_permanent)(options)
        live = self.limits.live_share(condition, sign)
        leading = Share("", code.live_with_gradient(options), 1.0)
        return leading, Share("", live, share_with_live_load(options))

    def _combinations(self, shares: Iterable[Share]) -> Iterator[Combination]:
        """The live load may also be absent."""
        for case, share in product(self.effects.cases, shares):
            yield Combination(case, share.gradient, 0, 0.0)
            for live_case in range(len(self.live) if self.live.any() else 0):
                yield Combination(case, share.gradient, live_case, share.live)

    def peak(
        self, condition: str, sign: int, variation: Variation, allowed: Array
    ) -> tuple[float, tuple[int, ...], Combination]:
        """The stress that is furthest past `allowed` [row, station, point], its index and cause."""
        combinations = list(self._combinations(self.shares(condition, sign)))
        where = self.rows[:, None], self.section.at, self.limits.part.layer
        changes = [variation.stress(*where) @ self.arms] if variation.changes else []
        short_term = [
            ((c.live_share, self.live[c.live_case]), (c.share, self.thermal[c.case]))
            for c in combinations
        ]
        added = sign * np.array(
            [in_combination(0 * self.live[0], [], *actions) for actions in short_term]
        )
        stress = in_combination(self.sustained, changes, (sign, added.max(axis=0)))
        index = np.unravel_index(np.round(sign * stress - allowed, 9).argmax(), stress.shape)
        worst = combinations[added[:, index[1], index[2]].argmax()]
        return float(stress[index]), tuple(map(int, index)), worst


def _heated_parts(scope: Scope) -> Iterator[HeatedPart]:
    history, member = scope.history, scope.history.member
    if member.core.checks.gradient is None or without_outline(member, int(history.phase[-1])):
        return
    heated = [(rows, gradient_effects(history, int(rows[-1]))) for rows in periods(history)]
    for limits, (rows, effects) in product(parts_in(scope), heated):
        for section in (section for section in effects.sections if limits.part in section.parts):
            yield HeatedPart(limits, rows, effects, section)


def _combination_words(effects: Effects, combination: Combination) -> str:
    words = effects.cases[combination.case]
    if combination.share != 1:
        words += f" × {combination.share:g}"
    if combination.live_share:
        words += " with live load"
    if combination.live_share not in (0, 1):
        words += f" × {combination.live_share:g}"
    return words


class _WithGradient(ConcreteStress[HeatedPart]):
    search = _heated_parts

    def evaluate(self, place: Point, w: Sheet) -> tuple[Value, Limit]:
        assert isinstance(place, HeatedPoint)
        thermal = thermal_stress(
            place.effects, place.case, place.station, place.part, place.point, w
        )
        if place.effects.day != place.day:
            w.note("Short-term stresses take the moduli of the last day on the same supports.")
        return place.stress(w, (place.gradient_share, thermal)), place.limit

    def find(self, batch: HeatedPart) -> Iterator[Entry]:
        lasting = "decompression" if self.sign == TENSION else "quasi-permanent"
        for condition in ("gradient", lasting):
            if batch.limits.has_limit(condition, self.sign) and batch.shares(condition, self.sign):
                for variation in variations(batch.limits.history):
                    yield from self._worst(batch, condition, variation)

    def _worst(self, heated: HeatedPart, condition: str, variation: Variation) -> Iterator[Check]:
        limits, part, heights = heated.limits, heated.limits.part, heated.points[:, 1]
        is_top, is_bottom = (
            heights > part.geometry.top - 1e-6,
            heights < part.geometry.bottom + 1e-6,
        )
        allowed = limits.allowed(condition, self.sign, variation)
        sides = limits.sides(heights).T[heated.in_part]
        counted = heated.in_service & (
            (is_top | is_bottom) if condition == "decompression" else True
        )
        most = allowed.value[sides, heated.rows[:, None, None], heated.in_part[:, None]]
        if not np.isfinite(most := np.where(counted, most, np.inf)).any():
            return
        stress, (row, i, point), combination = heated.peak(condition, self.sign, variation, most)
        row, station = int(heated.rows[row]), int(heated.in_part[i])
        limit = limits.limit_at(allowed, self.sign, sides[i, point], row, station)
        limit = limit.under(_combination_words(heated.effects, combination))
        fibre: Literal["top", "bottom", "inside"] = "top" if is_top[point] else "bottom"
        if not (is_top | is_bottom)[point]:
            depth = SIZE.text(heated.section.top - heights[point], limits.member.project.units)
            fibre, limit = "inside", limit.under(f"{depth} below the top")
        place = HeatedPoint(
            limits.history,
            *at(row, part.at.start + station),
            part,
            tuple(heated.points[point]),
            heated.effects.bends_sideways and fibre != "inside",
            variation,
            combination.live_case if combination.live_share else None,
            combination.live_share,
            limit.under(variation.title),
            heated.effects,
            combination.case,
            combination.share,
        )
        before = bool(limits.life.before[row])
        yield self.at_point(place, stress, fibre, condition=condition, before=before)


class Compression(_WithGradient):
    quantity, title, sign = "stress_min", "Compression", COMPRESSION


class Tension(_WithGradient):
    quantity, title, sign = "stress_max", "Tension", TENSION

    def find(self, batch: HeatedPart) -> Iterator[Entry]:
        yield from super().find(batch)
        yield from _deck_without_bars(batch)

    def gaps(self, scope: Scope) -> Iterator[Gap]:
        member = scope.history.member
        if member.core.checks.gradient is None:
            return
        if reason := without_outline(member, int(scope.history.phase[-1])):
            yield Gap("gradient", reason)
        yield from (
            Gap("gradient", doubt.text, doubt.text) for doubt in temperature_cautions(member)
        )


def _deck_without_bars(heated: HeatedPart) -> Iterator[Gap]:
    """No limit covers a deck's tension; but in a continuous beam, its cracks need bars."""
    history, member, deck = heated.limits.history, heated.limits.member, heated.limits.part
    if deck.is_prestressed or member.structure.indeterminate_from is None:
        return
    number = member.layout.names.index(deck.name)
    barred = np.any([bar.host == number for bar in member.bars], axis=0)
    bare = (
        heated.in_service & ~np.broadcast_to(barred, len(member.stations))[heated.section.at, None]
    )
    stress, (row, i, _), _ = heated.peak(
        "gradient", TENSION, Variation(), np.where(bare, 0, np.inf)
    )
    if bare.any() and stress > deck.cracks_at(member.core.end_day):
        where = place_and_day(member, heated.section.at[i], history.day[heated.rows[row]])
        wanted = f"Give the bars of part {quote(deck.name)}."
        yield Gap("gradient", f"{wanted} The gradient cracks it {where}.", wanted)
