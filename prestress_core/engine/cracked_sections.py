"""State II: sections as fibres that keep their own histories, and take no tension once cracked.

A fibre's strain is its elastic strain, creep, shrinkage and the opening of its crack. Its stress is
the lesser of zero and what it would be with the crack closed, so cracks close and open again by
themselves. Arrays are [layer, step, station, fibre, 1 or variation], at the stations that crack.
"""

from typing import NamedTuple

import numpy as np

from prestress_core.base.arrays import Array, Mask, Value, invert_symmetric, times
from prestress_core.engine.columns import Columns
from prestress_core.engine.fibres import Fibres, NonLinearCreep
from prestress_core.engine.sections import Sections

LEFT_IN_A_CRACK = 1e-8  # of a fibre's stiffness, so that a section can be a hinge
UNBALANCED_STRESS = 1e-8  # ksi
USUAL_ROUNDS, MOST_ROUNDS = 20, 120


class Solved(NamedTuple):
    """At the end of some steps."""

    strain: Array  # [step, station, component, variation]: that they add
    flexibility: Array
    closed: Array  # each fibre's stress, were its crack closed
    left: Array  # the share of that which it has
    modulus: Array
    unsettled: Mask | None  # [step, station]: where the neutral axis was not found

    @property
    def stress(self) -> Array:
        return self.left * self.closed

    @property
    def stretch(self) -> Array:
        """In an open crack, its strain."""
        return self.closed / self.modulus


class CrackedSections:
    """With a `fixed_zone`, as in Ghali's AEMM, no crack closes between two events."""

    def __init__(self, fibres: Fibres, columns: Columns, fixed_zone: bool) -> None:
        self.fibres, self.columns, self.fixed_zone = fibres, columns, fixed_zone
        self.member, self.steps, self.at = fibres.member, fibres.steps, fibres.at
        layers, _, stations, count, _ = fibres.lever.shape
        shape = layers, 1, stations, count, 1 if columns.are_causes else len(columns)
        self.faster = NonLinearCreep.of(fibres, columns)
        self._past = np.zeros((layers, stations, len(self.steps), count * shape[-1]))
        # At the end of the last step that was kept
        self.stress, self._opening = np.zeros((2, *shape))
        self._is_open = np.zeros(shape, bool)
        self._zone: Value = 1.0

    def look_ahead(self, sections: Sections, panel: slice) -> None:
        self._creep = np.zeros((len(self.member.parts) + 1, panel.stop - panel.start, panel.stop))
        for acting, creep in sections.free.creep:
            self._creep[self.member.parts.index(acting.part), acting.in_panel, acting.first :] = (
                creep
            )
        # As for planes, the creep from all earlier panels is one product.
        earlier, self._first = slice(panel.start), panel.start
        self._crept = self._creep[..., earlier][self.fibres.part] @ self._past[:, :, earlier]
        scale = 1.0 if self.columns.are_causes else self.columns.shrinkage
        self._shrinkage = sections.free.shrinkage[:, :, self.at, None, None] * scale
        self._moduli = sections.modulus[:, :, self.at]

    def enter(self, phase: int) -> None:
        member, size = self.member, self.member.components
        unbuilt = ~member.built(np.array(phase))[self.at, None, None] * np.eye(size)
        self._steel = (member.steel[phase, self.at, :size, :size] + unbuilt)[..., None]
        self._acts = self.fibres.phase <= phase

    def prepare(self, rows: slice, start: int) -> None:
        """For a block of these rows of the panel, whose first step is `start`."""
        recent = slice(self._first, start)
        creep = self._creep[:, rows, recent][self.fibres.part] @ self._past[:, :, recent]
        creep += self._crept[:, :, rows]
        creep = creep.swapaxes(1, 2).reshape(len(creep), -1, *self.stress.shape[2:])
        if self.columns.creep_scale is not None:
            creep *= self.columns.creep_scale
        self._sudden = self.steps.sudden[start]
        if self.faster and not self._sudden:
            creep += self.faster.overdue
        self._modulus = np.maximum(self._moduli[:, rows], 1e-9)
        self._stiff = self._moduli[:, rows] * self._acts
        elastic = self._opening + self._shrinkage[:, rows] - creep
        self._unstrained, self._guess = self.stress + self._stiff * elastic, self._is_open

    def solve(self, forces: Array, cracked: Mask) -> Solved:
        """With the fibres that are taken as open, again, until those are the ones that open.

        `forces` are those of the concrete, and of what the bonded steel gains in these steps.
        """
        fibres, is_open, cracked = self.fibres, self._guess, cracked[..., None, :]
        zone, unsettled = 1.0 if self._sudden else self._zone, None
        mean: Value = 0.0
        for count in range(MOST_ROUNDS):
            left = np.where(is_open, LEFT_IN_A_CRACK, zone)
            flexibility = invert_symmetric(fibres.stiffness(left * self._stiff) + self._steel)
            strain = times(flexibility, forces - fibres.forces(left * self._unstrained))
            closed = self._unstrained + self._stiff * (fibres.lever @ strain)
            self._guess = cracked & (closed > 0)
            wrong = (self._guess != is_open) & (np.abs(closed) > UNBALANCED_STRESS)
            if not wrong.any():
                break
            # The mean of the tries breaks a cycle between two sets of fibres.
            mean = closed if count < USUAL_ROUNDS else (mean + closed) / 2
            is_open = self._guess if mean is closed else cracked & (mean > 0)
        else:
            unsettled = np.asarray(wrong.any(axis=(0, 3, 4)))
        left = np.broadcast_to(left, closed.shape)
        return Solved(strain, flexibility, closed, left, self._modulus, unsettled)

    def keep(self, solved: Solved, cracked: Mask, step: int) -> None:
        """The last step of a block."""
        closed, left = solved.closed[:, -1:], solved.left[:, -1:]
        creeping = (stress := left * closed) - self.stress
        if self.faster:
            creeping += self.faster.keep(self.stress, stress, step)
        self._past[:, :, step] = creeping.reshape(*self._past.shape[:2], -1)
        self.stress, self._opening = stress, (closed - stress) / solved.modulus[:, -1:]
        self._is_open = self._guess[:, -1:]
        if self.fixed_zone and self._sudden:
            self._zone = self._in_compression(closed, cracked)

    def _in_compression(self, closed: Array, cracked: Mask) -> Array:
        """The share of each fibre. The edge of a fixed zone takes stress, so its place matters."""
        share, line = 1.0 - self._is_open, np.s_[..., self.fibres.line, :]
        across = np.abs(np.gradient(closed[line], axis=-2)) + UNBALANCED_STRESS
        by_line = np.clip(0.5 - closed[line] / across, 0.0, 1.0)
        opens = self._is_open.any(axis=-2, keepdims=True) & cracked[..., None, :]
        share[line] = np.where(opens, by_line, 1.0)
        return np.maximum(share, LEFT_IN_A_CRACK)
