"""Tendon stresses: at the jack and after seating; and in the uncracked member, later on."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Generic, TypeVar

import numpy as np

from prestress_core.actions.elastic import held_alike, periods
from prestress_core.actions.live_load.envelope import live_strain
from prestress_core.base.arrays import Array, Indices, Value
from prestress_core.base.sheet import Sheet
from prestress_core.base.units import NUMBER, STRESS
from prestress_core.checks.codes.registry import CODES, steel_limits
from prestress_core.checks.codes.rules import Limit
from prestress_core.checks.kind import Entry, Kind, Places, Scope, any_tendon, at
from prestress_core.checks.life import CONDITIONS
from prestress_core.history.history import History, one
from prestress_core.member.member import Member
from prestress_core.methods.registry import METHODS

Batch = TypeVar("Batch")
Place = TypeVar("Place", bound=Places)


class TendonKind(Kind[Batch, Place], Generic[Batch, Place]):
    quantity, title, symbol, dimension = "tendon_stress", "Tendon stress", "f", STRESS
    family, conditions, stressed_to_limit = title, CONDITIONS, True
    shown_as = staticmethod(any_tendon)


def write_strengths(member: Member, k: int, w: Sheet) -> None:
    strand = member.tendons.strands[k]
    w.section(f"The steel of {member.tendons.names[k]}")
    w.given("f_{pu}", strand.strength, STRESS, "Tensile strength")
    w.given("f_{py}", strand.yield_strength, STRESS, "Yield strength")


def _tendons(scope: Scope) -> Iterator[tuple[Scope, int]]:
    return ((scope, k) for k in range(len(scope.history.member.tendons)))


@dataclass(frozen=True, eq=False)
class AlongTendon(Places):
    """While it is stressed. Its `stations` are the tendon's own points, and it has no row."""

    tendon: int
    seated: bool
    limit: Limit

    @property
    def day(self) -> float:
        return float(self.member.tendons.stressed_day[self.tendon])

    @property
    def before(self) -> bool:
        return False

    @property
    def position(self) -> float:
        tendons = self.member.tendons
        jacking = tendons.jackings.get(tendons.names[self.tendon])
        return float(jacking.x[self.station] if jacking else tendons.specs[self.tendon].start)


class JackingStress(TendonKind[tuple[Scope, int], AlongTendon]):
    """These stresses are the same by every method."""

    search, routine, fills_in = _tendons, True, False

    def find(self, batch: tuple[Scope, int]) -> Iterator[Entry]:
        (history, *_), k = batch
        member, tendons = history.member, history.member.tendons
        limits, jacking = steel_limits(member, k), tendons.jackings.get(tendons.names[k])
        pulled, seated = (
            (jacking.pulled, jacking.seated) if jacking else [tendons.jacked[one(k)]] * 2
        )
        every = np.arange(len(pulled))
        is_lone = member.stations.kind == "section"  # which is not at the tendon's end
        for condition, limit, stress, points in (
            ("jacking", limits.at_jack, pulled, every),
            ("anchorage", None if is_lone else limits.at_anchorage, seated, every[[0, -1]]),
            ("seating", limits.after_seating, seated, every),
        ):
            if limit:
                worst = points[stress[points].round(9).argmax()]
                place = AlongTendon(history, *at(0, worst), k, condition != "jacking", limit)
                yield self.check(place, stress[worst], limit, tendons.names[k], condition=condition)

    def evaluate(self, place: AlongTendon, w: Sheet) -> tuple[Value, Limit]:
        tendons, k, i = place.member.tendons, place.tendon, place.station
        w.section(f"Stressing {tendons.names[k]}")
        stress = w.given("f_{pj}", tendons.jacked[k], STRESS, "Stress at the jack")
        if jacking := tendons.jackings.get(tendons.names[k]):
            if jacking.pulled[i] < tendons.jacked[k] - 1e-9:
                stress = stress - jacking.friction_loss(i, w)
            if place.seated and (loss := jacking.pulled[i] - jacking.seated[i]) > 1e-9:
                stress = stress - w.given("ANC", loss, STRESS, "Anchor set, here")
        write_strengths(place.member, k, w)
        return stress, place.limit


def _live_strains(history: History, row: int) -> Array:
    """[station, tendon]: that each tendon follows, where the live load stretches it."""

    def strains() -> Array:
        tendons = history.member.tendons
        beside = (tendons.lever @ live_strain(history, row)[..., None])[..., 0]
        most = (tendons.developed * beside).max(axis=0, initial=0.0)
        # For a tendon that slides, the mean of each section's own worst is on the safe side.
        return tendons.evened(most[..., None], tendons.sliding(history.phase[row]))[..., 0]

    return history.once(("live strains of tendons", row), strains)


@dataclass(frozen=True, eq=False)
class InTendon(Places):
    """One tendon, on rows that share their supports. Values are [row, station]."""

    tendon: int
    with_live_load: bool
    limit: Limit


class TendonStress(TendonKind[tuple[Scope, int], InTendon]):
    search, is_linear = _tendons, True

    def evaluate(self, place: InTendon, w: Sheet) -> tuple[Value, Limit]:
        history, tendons, k = place.history, place.member.tendons, place.tendon
        rows, stations = (slice(span[0], span[-1] + 1) for span in (place.rows, place.stations))
        # The checks of cracked sections have the gain at a crack.
        loss = history.uncracked.each_tendon("loss", rows, stations, one(k))
        loss = loss[place.rows - place.row, :, 0]
        w.index = (0, 0)
        w.section(f"Stress in {tendons.names[k]} under sustained loads")
        w.note("The method's own calculation, for this day and section, sets out the losses.")
        f_pj = w.given("f_{pj}", tendons.jacked[k], STRESS, "Stress at the jack")
        title = f"All losses so far, less elastic gains, by {METHODS[history.method].label}"
        loss = w.given(r"\Delta f_p", loss, STRESS, title)
        stress = w.step("f_{pe}", f_pj - loss, STRESS, "Effective stress")
        last = int(held_alike(history)[place.row])
        if place.with_live_load and (strain := _live_strains(history, last)[stations, k]).any():
            w.section("Under the live load, uncracked")
            title = "Strain beside the tendon"
            if tendons.sliding(history.phase[last])[k]:
                title += ": the mean along it, as it slides"
            e_p = w.given("E_p", tendons.modulus[k], STRESS, "Modulus of the tendon")
            strain = w.given(r"\varepsilon_{LL}", strain, NUMBER, title)
            stress = stress + w.step(r"\Delta f_{LL}", e_p * strain, STRESS, "Its gain")
        write_strengths(place.member, k, w)
        return stress, place.limit

    def _cases(self, scope: Scope, k: int) -> Iterator[tuple[str, Indices, Limit]]:
        history, member = scope.history, scope.history.member
        acts = member.tendons.acting(history.phase[:, None])[:, k]
        limits, in_project = steel_limits(member, k), scope.left_out_parts is None
        if limits.after_transfer and in_project:
            yield "transfer", np.flatnonzero(acts)[:1], limits.after_transfer
        if member.tendons.specs[k].cut_day is not None:  # it is temporary
            return
        if CODES[member.core.checks.code].steel_throughout_service:
            for rows in periods(history):
                yield "service", rows[(acts & scope.life.in_service)[rows]], limits.in_service
        elif in_project:
            yield "final", np.flatnonzero(acts)[-1:], limits.in_service

    def find(self, batch: tuple[Scope, int]) -> Iterator[Entry]:
        scope, k = batch
        history, tendons = scope.history, scope.history.member.tendons
        stations = np.arange(len(tendons.present))
        for condition, rows, limit in (case for case in self._cases(scope, k) if len(case[1])):
            places = InTendon(history, rows, stations, k, condition != "transfer", limit)
            left = tendons.area_in(history.phase[rows, None, None], k=one(k))[..., 0]
            there = tendons.present[:, k] & (left > 0)
            stress = np.where(there, self.evaluate(places, Sheet())[0], -np.inf)
            i, station = np.unravel_index(stress.round(9).argmax(), stress.shape)
            place = replace(places, rows=rows[[i]], stations=stations[[station]])
            flags = {"condition": condition, "before": bool(scope.life.before[place.row])}
            yield self.check(place, stress[i, station], limit, tendons.names[k], **flags)
