"""Part 2 of a step: restrain the free strain, and release it on each transformed section."""

import numpy as np

from prestress_core.base.arrays import Array, Indices, invert_symmetric
from prestress_core.engine.columns import Columns
from prestress_core.engine.free_strain import Acting, FreeStrain, Response, acting_in
from prestress_core.member.member import Member
from prestress_core.member.schedule import Steps


def _moduli(shape: tuple[int, ...], parts: list[Acting]) -> Array:
    """[layer, step, station, 1, 1 or variation]"""
    modulus = np.zeros((*shape, 1, parts[0].response.modulus.shape[1]))
    for acting in parts:
        of_part = acting.response.modulus[acting.since_first, None]
        modulus[acting.part.layer, acting.in_panel, acting.part.at, 0] = of_part
    return modulus


def _stiffness(member: Member, phase: Indices, modulus: Array) -> Array:
    """[step, station, a, b, 1 or variation]. A station with no concrete gets a unit matrix."""
    size, phases, each = member.components, slice(phase[0], phase[-1] + 1), phase - phase[0]
    unbuilt = ~member.built(np.arange(phases.start, phases.stop))
    steel = member.steel[phases, :, :size, :size] + unbuilt[..., None, None] * np.eye(size)
    net = member.net[phases, ..., :size, :size].copy()[each]
    stiffness: Array = np.einsum("tslab,ltsn->tsabn", net, modulus[:, :, :, 0])
    stiffness += steel[each, ..., None]
    return stiffness


class Sections:
    """All layers of concrete at all stations, with the steel that is bonded to them.

    `stress` is what each step of the whole history adds, for all of it creeps. The other arrays,
    and the blocks that index them, are of the present panel.
    """

    def __init__(
        self, member: Member, steps: Steps, responses: list[Response], columns: Columns
    ) -> None:
        self.member, self.steps, self.responses, self.columns = member, steps, responses, columns
        shape = (member.layers, len(steps), len(member.stations), member.components, len(columns))
        self.stress = np.zeros(shape)

    def look_ahead(self, panel: slice) -> None:
        parts = acting_in(panel, self.member, self.steps, self.responses)
        self.free = FreeStrain(self.member, self.steps, self.columns, panel, parts)
        self.modulus = _moduli(self.free.shrinkage.shape, parts)
        self.stiffness = _stiffness(self.member, self.steps.phase[panel], self.modulus)
        self.flexibility = invert_symmetric(self.stiffness)
        self.added = self.stress[:, panel]
        self.excess: Array | None = None  # the part of `added` that only stands for faster creep
        self.overdue: Array | None = None  # the free strain that `strain_also` added
        self._modulus = np.empty(self.added.shape)  # the same shape multiplies faster
        self._modulus[...] = self.modulus
        self._superpose(panel)

    def _superpose(self, panel: slice) -> None:
        self.free.superpose((self.stress, self.free.strain))

    def enter(self, phase: int) -> None:
        size = self.member.components
        self.net = self.member.net[phase, ..., :size, :size].transpose(1, 0, 2, 3)[:, None].copy()

    def restraint(self, block: slice) -> Array:
        """The forces that would stop creep and shrinkage, reversed."""
        self.free.add_creep(block)
        return _all_layers(self.net @ (self._modulus[:, block] * self.free.strain[:, block]))

    def strain_by(self, block: slice, change: Array) -> None:
        elastic = change - self.free.strain[:, block]
        np.multiply(self._modulus[:, block], elastic, self.added[:, block])

    def creep_also(self, step: int, at: Indices, excess: Array) -> None:
        """Non-linear creep is the linear creep of a greater stress than the step really added."""
        if self.excess is None:
            self.excess = np.zeros(self.added.shape)
        self.excess[:, step, at] = excess
        self.added[:, step, at] += excess

    def strain_also(self, block: slice, at: Indices, free: Array) -> None:
        if self.overdue is None:
            self.overdue = np.zeros(self.added.shape)
        self.overdue[:, block, at] = free
        self.free.strain[:, block, at] += free

    @property
    def changes(self) -> Array:
        """The stress that each step of the panel really added."""
        return self.added if self.excess is None else self.added - self.excess


def _all_layers(forces: Array) -> Array:
    total: Array = forces[0]
    for layer in range(1, len(forces)):
        total += forces[layer]
    return total


class GroutedSections(Sections):
    """Grout joins free of stress, so it does not share the creep of the stress before it.

    A layer's creep is then restrained by superposing the forces that it has really carried, each
    on the area that it had at the time. Its stress is still that of the concrete around the duct.
    """

    def __init__(
        self, member: Member, steps: Steps, responses: list[Response], columns: Columns
    ) -> None:
        super().__init__(member, steps, responses, columns)
        self._carried = np.zeros(self.stress.shape)

    def _superpose(self, panel: slice) -> None:
        by_axial_strain = self.member.net[
            self.steps.phase[panel], ..., : self.member.components, :1
        ]
        self._held = np.empty(self.added.shape)  # so far, of shrinkage alone
        self._held[...] = np.moveaxis(by_axial_strain, 2, 0) * self.free.strain[..., :1, :]
        self._carried_now = self._carried[:, panel]
        self.free.superpose((self.stress, self.free.strain), (self._carried, self._held))

    def restraint(self, block: slice) -> Array:
        self.free.add_creep(block)
        return _all_layers(self._modulus[:, block] * self._held[:, block])

    def strain_by(self, block: slice, change: Array) -> None:
        super().strain_by(block, change)
        carried = self.net @ change - self._held[:, block]
        self._carried_now[:, block] = self._modulus[:, block] * carried

    def creep_also(self, step: int, at: Indices, excess: Array) -> None:
        super().creep_also(step, at, excess)
        self._carried_now[:, step, at] += self.net[:, 0, at] @ excess

    def strain_also(self, block: slice, at: Indices, free: Array) -> None:
        super().strain_also(block, at, free)
        self._held[:, block, at] += self.net[:, :, at] @ free


def sections_of(
    member: Member, steps: Steps, responses: list[Response], columns: Columns
) -> Sections:
    grouted = member.has_grout and not member.core.analysis.grout_as_concrete
    return (GroutedSections if grouted else Sections)(member, steps, responses, columns)
