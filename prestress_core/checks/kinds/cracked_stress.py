"""Stresses in the concrete and steel of cracked sections."""

from collections.abc import Hashable, Iterator
from dataclasses import replace
from typing import Any, ClassVar, Literal

import numpy as np

from prestress_core.base.arrays import Array, Indices, Mask, Value
from prestress_core.base.sheet import Sheet
from prestress_core.base.units import STRESS
from prestress_core.checks.codes.code import Concrete
from prestress_core.checks.codes.registry import (
    concrete_limits,
    limits_compression,
    quasi_permanent_share,
    steel_limits,
)
from prestress_core.checks.codes.rules import Limit
from prestress_core.checks.cracked_sections import CrackedSections, cracked_in_service
from prestress_core.checks.kind import SENSES, Check, Entry, Kind, any_tendon, live_words
from prestress_core.checks.kinds.tendon_stress import write_strengths

CRACKED = {"cracked": ""}
OF_THE_SECTION = {"cracked": "in cracked section"}  # where there is an uncracked check too


class CrackedKind(Kind[CrackedSections, CrackedSections]):
    """What the checks of cracked sections share."""

    family, conditions, search = "Cracked section", CRACKED, cracked_in_service
    from_stresses: ClassVar[Literal["value", "limit"]] = "value"

    def unconfirmed(self, place: CrackedSections) -> Iterator[str]:
        yield place.code.cracking.unconfirmed

    def rows(
        self,
        places: CrackedSections,
        value: Array,
        limit: Limit,
        where: Mask,
        name: Value,
        about: dict[str, Any] | None = None,
        **flags: Any,
    ) -> Iterator[Check]:
        """The worst of them. `name` is the row's item, and `about` has more fields of its place."""
        if (i := self.worst_index(value, limit.value, where & places.known)) is None:
            return
        value, most, names = np.broadcast_arrays(value, limit.value, name)
        heated = "with the gradient" if places.moments.gradient[i].round(6) else ""
        limit = limit._replace(value=most[i]).under(heated, places.variation.title)
        if not places.response.elastic[i]:
            limit = limit.under("as if elastic, but it yields or crushes")
            flags["unreal"] = self.from_stresses
        place = replace(places[i], **about or {})
        yield self.check(place, value[i], limit, str(names[i]), sense=SENSES[places.sense], **flags)


class Compression(CrackedKind):
    """Under all loads; and under a lasting share of the live load, if that opens the cracks."""

    quantity, title, symbol, dimension, sign = "stress_min", "Compression", r"\sigma", STRESS, -1
    conditions = OF_THE_SECTION

    def _limit(self, places: CrackedSections, pour: int, share: float | None) -> Limit:
        part = places.member.pours[pour][0]
        limits = concrete_limits(Concrete(part.concrete.strength, places.member, part))
        limit = limits.service_compression if share is None else limits.sustained_compression
        return limit._replace(value=-limit.value).under(live_words(share or 0))

    def _least(self, places: CrackedSections, corners: Array, pour: int) -> tuple[Array, Indices]:
        """The least stress in a pour, and the layer that has it."""
        numbers = [places.sections.names.index(part.name) for part in places.member.pours[pour]]
        by_layer = np.where(np.isin(places.sections.part, numbers), corners.min(axis=2), 0.0)
        return by_layer.min(axis=1), by_layer.argmin(axis=1)

    def find(self, batch: CrackedSections) -> Iterator[Entry]:
        if not limits_compression(batch.member):
            return
        sections, lasting = batch.sections, quasi_permanent_share(batch.member.core.checks)
        shares = [None] * batch.is_loaded + [0.0] * bool(sections.released.any())
        for share in [*shares, lasting] if lasting and batch.is_loaded else shares:
            response = batch.under(1.0 if share is None else share).response
            corners = np.nan_to_num(sections.at_corners(response.planes))
            opens = response.converged & (corners > 0).any(axis=(1, 2))
            flags: dict[str, Any] = {"live_share": share} if share else {}
            for pour in range(len(batch.member.pours)):
                stress, layer = self._least(batch, corners, pour)
                names = np.array(sections.names)[sections.part[np.arange(len(layer)), layer]]
                limit, about = self._limit(batch, pour, share), {"item": pour, "live_share": share}
                yield from self.rows(
                    batch, stress, limit, opens & (stress < 0), names, about, **flags
                )

    def evaluate(self, place: CrackedSections, w: Sheet) -> tuple[Value, Limit]:
        sections, share = place.sections, place.live_share
        steps = place.steps(1.0 if share is None else share, w)
        corners = np.nan_to_num(sections.at_corners(steps.response.planes))
        layer = int(self._least(place, corners, place.item)[1][0])
        w.section(f"Stress in {steps.name(layer)}")
        arm = sections.sides[0, layer, corners[0, layer].argmin(), 0]
        stress = steps.concrete_stress(layer, arm, "Where it is most compressed")
        strength = place.member.pours[place.item][0].concrete.strength
        w.given("f'_c", strength, STRESS, "Its strength")
        return stress, self._limit(place, place.item, place.live_share)

    def limit_state(self, place: CrackedSections, condition: str) -> str:
        return super().limit_state(place, condition if place.live_share is None else "sustained")

    def name(self, check: Check) -> str:
        name = super().name(check)
        assert isinstance(check.place, CrackedSections)
        if check.place.live_share == 0:
            return f"{name}, under permanent loads"
        return f"Quasi-permanent {name.lower()}" if check.live_share else name

    def alike(self, check: Check) -> Hashable:
        assert isinstance(check.place, CrackedSections)
        return super().alike(check), check.place.live_share

    def shown_as(self, check: Check) -> Hashable:
        assert isinstance(check.place, CrackedSections)
        return super().shown_as(check), check.place.live_share


def _stretched(places: CrackedSections) -> Iterator[tuple[int, Mask]]:
    """Each tendon that the loads stretch, and where. Steel is checked under mean prestress."""
    gains = places.steel_stress > places.sections.steel.stress
    gains |= places.response.past_decompression > 0
    gains &= places.sections.steel.area > 0
    for k in range(len(places.member.tendons) if places.variation.has_mean_prestress else 0):
        if gains[:, k].any():
            yield k, gains[:, k]


class TendonStress(CrackedKind):
    quantity, title, symbol, dimension = "tendon_stress", "Tendon stress", "f", STRESS
    conditions, stressed_to_limit = OF_THE_SECTION, True
    shown_as = staticmethod(any_tendon)

    def find(self, batch: CrackedSections) -> Iterator[Entry]:
        for k, where in _stretched(batch):
            limit, name = steel_limits(batch.member, k).in_service, batch.member.tendons.names[k]
            yield from self.rows(batch, batch.steel_stress[:, k], limit, where, name, {"item": k})

    def evaluate(self, place: CrackedSections, w: Sheet) -> tuple[Value, Limit]:
        steel, k, steps = place.sections.steel, place.item, place.steps(1.0, w)
        w.section(f"Stress in {steel.names[k]}")
        if steel.sliding[0, k]:
            stress = w.given("f_0", steel.stress[0, k], STRESS, "Under sustained loads")
            gain = place.gains(1.0)[0, k] / steel.area[0, k]
            stress = stress + w.given(r"\Delta f_p", gain, STRESS, "Gain, from the whole member")
        else:
            stress = steps.steel_stress(k)
        write_strengths(place.member, k, w)
        return stress, steel_limits(place.member, k).in_service


class TendonStressRange(CrackedKind):
    quantity, title = "tendon_stress_range", "Tendon stress beyond decompression"
    symbol, dimension = r"\Delta f", STRESS
    shown_as = staticmethod(any_tendon)

    def find(self, batch: CrackedSections) -> Iterator[Entry]:
        rules = batch.code.cracking
        if (limit := rules.stress_range) and rules.allowed(batch.member.core.checks):
            for k, _ in _stretched(batch):
                rise, name = batch.response.past_decompression[:, k], batch.member.tendons.names[k]
                yield from self.rows(batch, rise, limit, rise > 0, name, {"item": k})

    def evaluate(self, place: CrackedSections, w: Sheet) -> tuple[Value, Limit]:
        steps, limit = place.steps(1.0, w), place.code.cracking.stress_range
        assert limit
        w.section(f"Stress in {place.sections.steel.names[place.item]}")
        return steps.past_decompression(place.item), limit


class BarStress(CrackedKind):
    quantity, title, symbol, dimension = "bar_stress", "Bar stress", "f", STRESS

    def _fibres(self, places: CrackedSections, bar: int) -> Indices:
        steel, name = places.sections.steel, places.member.bars[bar].name
        return np.flatnonzero((np.array(steel.names) == name) & ~steel.is_tendon)

    def _limit(self, places: CrackedSections, fibre: int, w: Sheet) -> Limit:
        share = places.code.cracking.bar_share
        f_y = w.given("f_y", places.sections.steel.strength[fibre], STRESS)
        return share._replace(value=share.value * f_y)

    def find(self, batch: CrackedSections) -> Iterator[Entry]:
        for number, bar in enumerate(batch.member.bars):
            fibres = self._fibres(batch, number)
            stress = batch.steel_stress[:, fibres].max(axis=1)
            limit = self._limit(batch, fibres[0], Sheet())
            yield from self.rows(batch, stress, limit, stress > 0, bar.name, {"item": number})

    def evaluate(self, place: CrackedSections, w: Sheet) -> tuple[Value, Limit]:
        steps, fibres = place.steps(1.0, w), self._fibres(place, place.item)
        fibre = int(fibres[place.steel_stress[0, fibres].argmax()])
        w.section(f"Stress in {place.sections.steel.names[fibre]}")
        return steps.steel_stress(fibre), self._limit(place, fibre, w)
