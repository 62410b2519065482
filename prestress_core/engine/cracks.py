"""Cracks in the time loop. The loop itself solves the uncracked sections, which is state I.

Each section that cracks is solved again under the same forces, in state II, and its mean strain is
ζ of the way from the one to the other. To the supports, what that adds is a free strain like any
other; but it depends on the redundants, so they are iterated.
"""

from typing import NamedTuple

import numpy as np

from prestress_core.base.arrays import Array, Mask, Value, times
from prestress_core.base.errors import NotApplicableError
from prestress_core.cautions.ranges import place_and_day
from prestress_core.engine.columns import Columns
from prestress_core.engine.compatibility import Frame, Sectionwise
from prestress_core.engine.crack_record import CrackRecord
from prestress_core.engine.cracked_sections import (
    MOST_ROUNDS,
    USUAL_ROUNDS,
    CrackedSections,
    Solved,
)
from prestress_core.engine.fibres import Fibres
from prestress_core.engine.plan import Block
from prestress_core.engine.sections import Sections
from prestress_core.engine.steel import Steel
from prestress_core.engine.tension import Tension, distribution_coefficient

HINGE_STRAIN = 0.005  # in a crack: past it, no steel can spread the cracking further
LARGEST_STRAIN = 0.5  # past it, a section is opening without limit
MISFIT = 1e-11  # as a mean strain along the member
NUDGE = 1e-7  # ksi: a stress that is added to find how fast ζ grows


class UnbalancedError(NotApplicableError):
    """A step found no equilibrium."""


class _Spread(NamedTuple):
    """How far cracking has gone. Arrays are [step, station, variation]."""

    overstress: Array  # the greatest so far
    share: Array  # of the station's length
    cracked: Mask  # [layer, step, station, variation]

    @property
    def mean_zeta(self) -> Array:
        """Over the station's length, so that nothing jumps as a crack's front passes one."""
        return np.asarray(self.share * distribution_coefficient(np.maximum(self.overstress, 1.0)))


class _State(NamedTuple):
    first: Array  # the strain that state I gains
    spread: _Spread
    second: Solved


class Cracking:
    def __init__(
        self, tension: Tension, columns: Columns, steel: Steel, where: Mask, fixed_zone: bool
    ) -> None:
        self.member, self.steps, self.tension = tension.member, tension.steps, tension
        self.columns, self.steel, self.at = columns, steel, np.flatnonzero(where)
        self.second = CrackedSections(Fibres(self.member, self.steps, self.at), columns, fixed_zone)
        self.record = CrackRecord(self.second)
        # At the end of the last step that was kept
        self._planes: Value = 0.0
        self._difference, self._added = np.zeros((2, *self.record.added.shape[1:]))
        self.in_tendons = np.zeros(self.record.in_tendons.shape[1:])
        none = np.zeros((1, *self.record.share.shape[1:]))
        self._spread = _Spread(none, none, np.zeros((self.member.layers, *none.shape), bool))

    def look_ahead(self, sections: Sections, panel: slice) -> None:
        self.sections, self._first_step = sections, panel.start
        self.second.look_ahead(sections, panel)

    def enter(self, phase: int) -> None:
        tendons, steel, at = self.member.tendons, self.steel, self.at
        self.second.enter(phase)
        self._bonded = (tendons.held(phase) & ~tendons.sliding(phase))[:, None]
        self._pull, self._letting_go = steel.pull[at], steel.letting_go()[at]
        self._stretch = steel.stretch[at] * self._bonded

    def step(
        self, block: Block, response: Sectionwise, restraint: Value, strain: Array, relaxed: Value
    ) -> Array:
        """The mean strain that cracks add in a block, [step, station, component, variation].

        `strain` is that of state I before they do, and `restraint` the force that it released.
        `relaxed` is how much more the tendons relax at the cracks.
        """
        rows, sections, total = block.in_panel, self.sections, self.columns.total
        self._steps = slice(self._first_step + rows.start, self._first_step + rows.stop)
        strain, relaxed = total(strain), relaxed * self._bonded
        self._modulus = sections.modulus[:, rows]
        self._unstrained = self._planes - self._modulus * total(sections.free.strain[:, rows])
        self.second.prepare(rows, self._steps.start)
        # The concrete and the bonded steel carry the same forces in both states.
        forces = (times(sections.stiffness[rows], strain) - restraint)[:, self.at]
        forces += self.second.fibres.forces(self.second.stress)
        forces += self._pull @ relaxed + self._letting_go @ self.in_tendons
        least: _Spread | None = self._spread
        while least:
            state = self._state(strain, forces, least)
            if isinstance(response, Frame):
                least = self._with_hinges(least, state)
                state = self._redistributed(block, response, state, forces, least)
            least = self._with_other_concrete(least, state)
        return self._keep(block, state, relaxed)

    def _spread_at(self, strain: Array, least: _Spread) -> _Spread:
        """From the strain that state I gains. Nothing that has cracked heals."""
        overstress = self.tension.overstress(self._unstrained + self._modulus * strain, self._steps)
        shares = self.member.stations.share_positive(overstress - 1)
        return _Spread(
            np.maximum(least.overstress, overstress.max(axis=0)),
            np.maximum(least.share, shares.max(axis=0)),
            least.cracked | (shares > 0),
        )

    def _state(self, strain: Array, forces: Array, least: _Spread) -> _State:
        spread = self._spread_at(strain, least)
        second = self.second.solve(forces, spread.cracked[:, :, self.at])
        if second.unsettled is not None:
            raise self._unbalanced(second.unsettled, "Its neutral axis does not settle.")
        return _State(strain, spread, second)

    def _unbalanced(self, where: Value, why: str) -> UnbalancedError:
        """`where` is [step, station], and greatest at the place to name."""
        step = int(where.any(axis=1).argmax())
        station, day = int(self.at[where[step].argmax()]), self.steps.day[self._steps][step]
        place = place_and_day(self.member, station, day)
        lead = "The" if self.columns.are_causes else "With the values of one sample, the"
        return UnbalancedError(f"{lead} cracked section {place} finds no equilibrium. {why}")

    def _with_hinges(self, least: _Spread, state: _State) -> _Spread:
        """A first crack that no steel can hold opens as a hinge, over its station's whole length.

        Otherwise ever less of that length would crack, and the moment would stay at cracking.
        """
        spread, hinges = state.spread, np.zeros(state.spread.share.shape, bool)
        hinges[:, self.at] = state.second.stretch.max(axis=(0, 3)) > HINGE_STRAIN
        if not hinges.any():
            return least
        beside = spread.overstress[:, self.member.stations.beside].max(axis=2)
        hinges &= spread.overstress > np.maximum(beside - 1e-9, 1.0)
        overstress = np.maximum(least.overstress, hinges * (1 + 1e-9))
        cracked = least.cracked | spread.cracked & hinges
        return _Spread(overstress, np.maximum(least.share, hinges), cracked)

    def _with_other_concrete(self, least: _Spread, state: _State) -> _Spread | None:
        """Another concrete of a cracked section cracks too, if it then passes its own strength."""
        at, cracked = self.at, state.spread.cracked[:, :, self.at]
        if self.member.layers == 1 or not (whole := ~cracked & cracked.any(axis=0)).any():
            return None
        tension = state.second.closed[..., self.second.fibres.solid, :].max(axis=-2)
        overstress = tension / self.tension.strength(self._steps)[:, :, at]
        more = np.zeros(state.spread.cracked.shape, bool)
        more[:, :, at] = (self.tension.by_pour(overstress, at) > 1) & whole
        return least._replace(cracked=least.cracked | more) if more.any() else None

    def _redistributed(
        self, block: Block, frame: Frame, state: _State, forces: Array, least: _Spread
    ) -> _State:
        """Newton's method, on the change that cracks make in the redundants."""
        at, rows, strain = self.at, block.in_stretch, state.first
        uncracked, linear = self.sections.flexibility[block.in_panel], frame.flexibility[rows]
        stiffness = self.sections.stiffness[block.in_panel, :, 0, 0].max(axis=(0, 2))
        allowed = MISFIT**2 * stiffness @ self.member.stations.weights
        state = state._replace(spread=self._spread_at(strain, least))
        values = np.zeros((len(strain), linear.shape[-1], strain.shape[-1]))
        base, step, best = values, values, np.inf
        for count in range(MOST_ROUNDS):
            (first, spread, second), zeta = state, state.spread.mean_zeta
            difference = self._difference + second.strain - first[:, at]
            opened = np.zeros(strain.shape)
            opened[:, at] = zeta[:, at, None] * difference - self._added
            misfit = frame.misfit_of(opened) + np.einsum("tnij,tjn->tin", linear, values)
            error = -(misfit * frame.redundants(misfit, rows)).sum(axis=1, keepdims=True)
            if (error <= allowed).all():
                return state
            tangent = uncracked.copy()
            tangent[:, at] += zeta[:, at, None, None] * (second.flexibility - uncracked[:, at])
            if count < 2 * USUAL_ROUNDS:
                rise = self._rise(first, zeta, least, uncracked)
                tangent[:, at] += difference[:, :, :, None] * rise[:, at, None]
            else:  # cracks that open on the way stay, which must come to an end
                least, best = spread, np.inf
            better = (error < best) | (error <= allowed)
            flexibility = frame.fields.flexibility(tangent)
            newton = -np.linalg.solve(flexibility, misfit.swapaxes(1, 2)[..., None])[..., 0]
            base, best = np.where(better, values, base), np.minimum(error, best)
            step = np.where(better, newton.swapaxes(1, 2), step / 3)
            more = frame.forces_of(values := base + step)
            state = self._state(strain + times(uncracked, more), forces + more[:, at], least)
        self._refuse_runaway(state)
        worst = np.abs(opened[:, at, 1]).max(axis=-1) * (error > allowed).any(axis=-1)
        raise self._unbalanced(worst, "The moment that it sheds does not settle.")

    def _rise(self, strain: Array, zeta: Array, least: _Spread, flexibility: Array) -> Array:
        """[step, station, component, variation]: of the mean ζ, with each force on the section."""
        rise = np.zeros(strain.shape)
        for k in range(0 if self.steel.sliding.any() else 1, strain.shape[2]):
            unit = flexibility[:, :, :, k]
            force = NUDGE / np.abs(self.tension.arms @ (self._modulus * unit)).max()
            rise[:, :, k] = (self._spread_at(strain + force * unit, least).mean_zeta - zeta) / force
        return rise

    def _refuse_runaway(self, state: _State) -> None:
        if (opening := state.second.stretch).max() > LARGEST_STRAIN:
            widest = np.maximum(opening.max(axis=(0, 3, 4)) - LARGEST_STRAIN, 0.0)
            remedy = "Give it bonded steel across the crack, or less load."
            if not (self.member.bars or len(self.member.tendons)):
                remedy = (
                    "It has no steel. For an elastic study, switch off cracking, in Calculation."
                )
            raise self._unbalanced(widest, remedy)

    def _keep(self, block: Block, state: _State, relaxed: Value) -> Array:
        self._refuse_runaway(state)
        (first, spread, second), at, steps, record = state, self.at, self._steps, self.record
        change, cracked = second.strain - first[:, at], spread.cracked[:, :, at]
        record.overstress[steps], record.share[steps] = spread.overstress, spread.share
        record.difference[steps] = difference = self._difference + change
        record.added[steps] = added = spread.mean_zeta[:, at, None] * difference
        record.in_tendons[steps] = self.in_tendons + self._stretch @ change - relaxed
        if self.columns.are_causes and self.steps.shown[steps].any():
            record.show(steps, second, cracked)
        opened = np.zeros(first.shape)
        opened[:, at] = added - self._added
        if block.kept:
            self.second.keep(second, cracked[:, -1:], steps.stop - 1)
            self._planes = (self._unstrained + self._modulus * first)[:, -1:]
            self._difference, self._added = difference[-1], added[-1]
            self.in_tendons = record.in_tendons[steps.stop - 1]
            self._spread = _Spread(
                spread.overstress[-1:], spread.share[-1:], spread.cracked[:, -1:]
            )
        return opened
