"""Each tendon's loss, from the concrete's strain. The method has no causes: we read its curves.

Jumps are elastic; relaxation is the effect of time on Eq. 1a at the present strain; shrinkage is
its strain times the steel's tangent modulus; creep is the rest.
"""

from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from prestress_core.base.arrays import Array, Indices, Mask, Value
from prestress_core.history.on_demand import arrays_from
from prestress_core.materials import lehigh
from prestress_core.materials.lehigh import SteelSet
from prestress_core.member.gross import at_steel
from prestress_core.member.member import Member
from prestress_core.member.schedule import Steps
from prestress_core.methods.huang import equations as eq
from prestress_core.methods.huang.direct import State
from prestress_core.methods.huang.equations import Quadratic
from prestress_core.methods.huang.section import Section

CAUSES = ("bed_relaxation", "elastic", "elastic_gains", "shrinkage", "relaxation", "creep")


class _Curves(NamedTuple):
    section: Section
    steps: Steps
    loading: Mask  # [step]
    state: State
    k4: Array
    anchored: Array


def losses(member: Member, s: Section, steps: Steps, state: State, k4: Array) -> dict[str, Value]:
    """The causes, `load_stress` and `by_source`, each [shown step, station, tendon], in ksi."""
    curves = _Curves(s, steps, steps.loading(member.stages), state, k4, s.tendons.anchored)
    shape = (int(steps.shown.sum()), *k4.shape)
    names, around_jumps = (*CAUSES, "load_stress", "by_source"), 2 * len(member.stages)
    return arrays_from(partial(_Losses, curves), names, shape, extra_rows=around_jumps)


class _Losses:
    """The loss by each cause, for some of the rows, stations and tendons."""

    def __init__(self, curves: _Curves, rows: slice, at: slice, k: slice) -> None:
        self.s, self.steps, self.loading = curves.section, curves.steps, curves.loading
        self.tendons, self.at, self.k = self.s.tendons, at, k
        self.rows = np.flatnonzero(self.steps.shown)[rows]
        self.state = State(*(values[:, at] for values in curves.state))
        self.anchored, self.lever = curves.anchored[at, k], self.tendons.lever[at, k]
        self.k2, self.k4 = self.s.k2[at, k], curves.k4[at, k]

    def _bonded(self, steps: Indices) -> Mask:
        phase = self.steps.phase[steps, None, None]
        return np.asarray(phase >= self.tendons.anchored_phase[self.k])

    def _polynomial(self, day: Array) -> Quadratic:
        """Eq. A-2. On the day of tensioning nothing has relaxed yet."""
        t_s = np.maximum(day - self.tendons.stressed_day[self.k], 0.0)
        b = SteelSet(*(b_i[self.k] * (t_s > 0) for b_i in self.s.steel))
        a = self.s.elastic[:, self.k]
        return Quadratic(*lehigh.steel_polynomial(self.tendons.strength[self.k], b, t_s, a))

    def _strain_in(self, steps: Indices) -> Array:
        strain = eq.steel_strain(self.k4, at_steel(self.state.strain[steps], self.lever))
        return np.where(self._bonded(steps), strain, self.k2)

    def _stress_in(self, steps: Indices, strain: Array) -> Array:
        stress = eq.steel_stress(self._polynomial(self.steps.day[steps, None, None]), strain)
        held = self._bonded(steps) | self.tendons.pretensioned[self.k]
        return np.where(held, stress, self.anchored)

    @cached_property
    def _strain(self) -> Array:
        return self._strain_in(self.rows)

    @cached_property
    def _stress(self) -> Array:
        return self._stress_in(self.rows, self._strain)

    @cached_property
    def _at_bonding(self) -> Quadratic:
        return self._polynomial(self.tendons.acts_from[self.k])

    def _tangent(self, strain: Array) -> Array:
        """The slope of Eq. A-2 at bonding, midway between the initial strain and this one."""
        return np.asarray(self._at_bonding.linear + self._at_bonding.square * (strain + self.k2))

    def _since_bonding(self, of_concrete: Array) -> Array:
        before = self.steps.first(self.tendons.acting_phase[self.k]) - 1
        change = of_concrete[self.rows] - of_concrete[before, :, 0].T
        return np.asarray(change * self._bonded(self.rows))

    def _jumps(self, among: Mask) -> Array:
        """The sum so far of the drops of stress in some sudden steps."""
        sudden = np.flatnonzero(among[: self.rows.max(initial=0) + 1])
        both = np.concatenate([sudden - 1, sudden])
        stress = self._stress_in(both, self._strain_in(both))
        drops = (stress[: len(sudden)] - stress[len(sudden) :]) * self._bonded(sudden)
        so_far = np.cumsum(np.concatenate([0 * self.k2[None], drops]), axis=0)
        return so_far[np.searchsorted(sudden, self.rows, "right")]

    @cached_property
    def bed_relaxation(self) -> Array:
        at_release = eq.steel_stress(self._at_bonding, self.k2)
        left = np.where(self._bonded(self.rows), at_release, self._stress)
        return np.asarray((self.anchored - left) * self.tendons.pretensioned[self.k])

    @cached_property
    def elastic(self) -> Array:
        """The constants D1 and E1 arrive with the first load, but belong to shrinkage and creep."""
        first = self.steps.first(self.tendons.anchored_phase[self.k]).clip(max=len(self.steps) - 1)
        concrete = np.einsum("ksa,ska->sk", self.state.strain[first], self.lever)
        tangent = self._tangent(eq.steel_strain(self.k4, concrete))
        constants = (self.s.concrete.D1 + self.s.concrete.E1)[self.at]
        arrived = constants * self._since_bonding(self.state.loaded) * tangent
        return np.asarray(self._jumps(self.steps.sudden & ~self.loading) - arrived)

    @cached_property
    def elastic_gains(self) -> Array:
        return self._jumps(self.loading)

    @cached_property
    def shrinkage(self) -> Array:
        return self._since_bonding(self.state.shrinkage) * self._tangent(self._strain)

    @cached_property
    def relaxation(self) -> Array:
        unrelaxed = eq.steel_stress(self._at_bonding, self._strain)
        return np.asarray((unrelaxed - self._stress) * self._bonded(self.rows))

    @cached_property
    def creep(self) -> Array:
        sudden = self.elastic + self.elastic_gains
        others = self.bed_relaxation + sudden + self.shrinkage + self.relaxation
        return np.asarray(self.anchored - self._stress - others)

    @cached_property
    def load_stress(self) -> Array:
        acting = self.steps.phase[self.rows, None, None] >= self.tendons.acting_phase[self.k]
        return np.asarray(acting * at_steel(self.state.load_stress[self.rows], self.lever))

    @cached_property
    def by_source(self) -> Array:
        prestress = eq.prestress(self._stress, self.load_stress)
        return np.asarray(eq.loss(self.tendons.jacked[self.k], prestress))
