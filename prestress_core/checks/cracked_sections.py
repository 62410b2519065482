"""Sections that are cracked under their loads: where they are, and their stresses."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from prestress_core.actions.elastic import periods
from prestress_core.base.arrays import Array, Indices, Mask, Value, ratio
from prestress_core.base.sheet import Sheet
from prestress_core.base.units import CRACK_WIDTH, FORCE, MOMENT, SIZE
from prestress_core.checks.codes.registry import CODES
from prestress_core.checks.crack_width import LONG_LOAD, SHORT_LOAD, Crack
from prestress_core.checks.cracking import ShortTerm, past_cracking
from prestress_core.checks.kind import Places, Scope
from prestress_core.checks.life import Life, checked_stations
from prestress_core.checks.loaded_member import unbonded_gains
from prestress_core.checks.sections import Sections, in_batches
from prestress_core.checks.variations import Variation, variations
from prestress_core.history.history import History
from prestress_core.member.schedule import is_sudden
from prestress_core.member.service import is_checked
from prestress_core.section.cracked import Response, bending, elastic_response
from prestress_core.section.cracked_steps import CrackedSteps
from prestress_core.section.state import Fibres
from prestress_core.section.ultimate import FlexuralSection


def with_gains(steel: Fibres, gains: Array, moment: Value, w: Sheet) -> tuple[Value, Value]:
    """The force and moment that are added to one section, with any gain in unbonded tendons."""
    if not gains.any():
        return None, moment
    force, about_origin, _ = steel.resultant(gains[None])[0]
    gain = w.given(r"\Delta P", force, FORCE, "Gain in unbonded tendons, from the whole member")
    level = w.given("y_p", about_origin / force, SIZE, "Its level")
    return (
        w.step("N", -gain, FORCE, "Force on the concrete and the bonded steel"),
        w.step("M", moment - gain * level, MOMENT, "Moment on them"),
    )


@dataclass(frozen=True, eq=False)
class CrackedSections(Places):
    """They are bent one way, under one variation of the permanent actions. Arrays are [section]."""

    last: int  # the last row on the same supports, which gives the moduli
    sense: int
    variation: Variation
    item: int = 0  # the pour, tendon or bar that a check is about
    live_share: float | None = None  # the lasting share, for a check that is not under all loads
    is_loaded: bool = True  # False for permanent loads alone, as before service

    @cached_property
    def sections(self) -> Sections:
        day = float(self.history.day[self.last])
        sections = Sections.of(self.history, self.rows, self.stations, day)
        return self.variation.applied_to(sections.at_cracks)

    @cached_property
    def moments(self) -> ShortTerm:
        along = ShortTerm.of(self.history, self.last, self.sense)
        return ShortTerm(*(moment[self.stations] * self.is_loaded for moment in along))

    @cached_property
    def crack(self) -> Crack:
        """The crack that all the loads open."""
        section = FlexuralSection(self.sections, self.sense)
        return Crack(self.sections, section, self._response(1.0))

    @property
    def response(self) -> Response:
        return self.crack.response

    @cached_property
    def known(self) -> Mask:
        return np.asarray(self.sections.outlined.all(axis=1) & self.response.converged)

    @cached_property
    def in_deck(self) -> Mask:
        """Whether the cracks are in concrete that no tendon pulls on."""
        prestressed = self.sections.of_parts(part.is_prestressed for part in self.member.parts)
        return np.asarray(self.crack.section.reversed.at_face(prestressed) == 0)

    @cached_property
    def has_bonded_tendons(self) -> Mask:
        steel = self.sections.steel
        return np.asarray((steel.bonded & steel.is_tendon).any(axis=1) & ~self.in_deck)

    def gains(self, share: Value) -> Array:
        """[section, fibre]: the force added to each unbonded tendon; zero if none was found."""
        gains = np.zeros(self.sections.steel.area.shape)
        if self.sections.steel.sliding.any():
            shares = ratio(self.moments.live_part(share), self.moments.live).round(9)
            for taken in np.unique(shares).tolist():
                gains[shares == taken] = unbonded_gains(self.sections, taken)[shares == taken]
        return np.nan_to_num(gains)

    def _response(self, share: Value) -> Response:
        moment = self.moments.moment(share)
        added = bending(moment) - self.sections.steel.resultant(self.gains(share))
        return elastic_response(self.sections, added, True)

    @cached_property
    def steel_stress(self) -> Array:
        """[section, fibre]: under all loads."""
        gained = ratio(self.gains(1.0), self.sections.steel.area)
        return np.asarray(self.response.steel_stress + gained)

    def under(self, share: Value) -> Crack:
        """Cracks that the whole live load has made stay open under a share of it."""
        if np.all(share == 1):
            return self.crack
        return Crack(self.sections, self.crack.section, self._response(share))

    def steps(self, share: float, w: Sheet) -> CrackedSteps:
        """Writes how one section is solved under a share of the live load."""
        crack, steel, gains = self.under(share), self.sections.steel, self.gains(share)[0]
        steps = CrackedSteps(crack.response, w)
        steps.long_term()
        w.section("The load that is added")
        steps.solve(*with_gains(steel, gains, self.moments.moment(share, w), w), crack.depth)
        steps.steel_table(crack.response.steel_stress[0] + ratio(gains, steel.area[0]))
        if self.history.day[self.last] != self.day:
            w.note("Short-term stresses take the moduli of the last day on the same supports.")
        if self.variation.changes:
            w.note(f"The long-term state is that with this change: {self.variation.title}.")
        return steps

    @cached_property
    def width_share(self) -> Array:
        """The share of the live load under which the code takes a crack's width."""
        options = self.member.core.checks
        if self.code.cracking.widths is None:
            return np.ones(len(self.rows))
        shares = options.frequent_share, options.quasi_permanent_share
        return np.where(self.has_bonded_tendons, *shares) * self.is_loaded

    @cached_property
    def crack_for_width(self) -> Crack:
        return self.under(self.width_share)

    def width(self, w: Sheet, steps: CrackedSteps | None = None) -> Value:
        """With a sheet, `steps` must be those of `crack_for_width`."""
        crack = self.crack_for_width
        if steps:
            if crack.is_held[0]:
                crack.write_outermost_stress(steps)
            if (crack.holding & self.sections.steel.is_tendon).any():
                rules = CODES["eurocode-2"].cracking.unconfirmed
                w.note(f"Not confirmed against the code: {rules}.")
            w.section("Crack width, by EN 1992-1-1, 7.3.4")
        is_short = self.has_bonded_tendons | (self.code.cracking.widths is None)
        is_short &= self.moments.moment(self.width_share) != 0
        return w.given(
            "w_k", crack.width(np.where(is_short, SHORT_LOAD, LONG_LOAD), w), CRACK_WIDTH
        )


def _worth_solving(excess: Array, phase: Indices) -> tuple[Indices, ...]:
    """At each station: the first day on which it cracks, the last, the worst, and each side of
    every event, since one that takes steel away can leave the concrete's tension nearly as it was.
    """
    cracks, chosen, every = excess > 0, np.zeros(excess.shape, bool), np.arange(excess.shape[1])
    events = np.flatnonzero(is_sudden(phase))
    chosen[events] = chosen[np.maximum(events - 1, 0)] = True
    for row in (cracks.argmax(axis=0), -1 - cracks[::-1].argmax(axis=0), excess.argmax(axis=0)):
        chosen[row, every] = True
    return np.nonzero(chosen & cracks)


def _cases(history: History, life: Life) -> Iterator[tuple[Indices, int, Variation, bool]]:
    """Some rows; the one that gives their moduli; and whether short-term loads act on them."""
    for period, variation in product(periods(history), variations(history)):
        yield period[life.in_service[period]], int(period[-1]), variation, True
    # Permanent loads alone can govern: before service, and as they stiffen a crack less.
    early = ~Life.of(history).in_service & is_checked(history.member, history.day, history.phase)
    for rows in map(np.flatnonzero, (early, life.in_service)):
        if history.cracks and len(rows):
            yield rows, int(rows[-1]), Variation(), False


def cracked_in_service(scope: Scope) -> Iterator[CrackedSections]:
    history, member = scope.history, scope.history.member
    life = Life.of(history) if scope.left_out_parts else scope.life
    decks_only = CODES[member.core.checks.code].cracking.ignored(member.core.checks)
    for (rows, last, variation, is_loaded), sense in product(_cases(history, life), (1, -1)):
        moment = ShortTerm.of(history, last, sense).moment() * is_loaded
        if len(rows) and (moment.any() or history.cracks):
            excess = past_cracking(history, rows, (sense, moment), variation, decks_only)
            row, at = _worth_solving(
                np.where(checked_stations(member), excess, -np.inf), history.phase[rows]
            )
            for some in in_batches(member, len(at)):
                places = history, rows[row[some]], at[some]
                yield CrackedSections(*places, last, sense, variation, is_loaded=is_loaded)
