"""Time-step runs of many variations of one member, a chunk at a time so that memory stays flat."""

from collections.abc import Iterator
from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np

from prestress_core.base import limits, progress
from prestress_core.base.arrays import Array, Indices, pieces
from prestress_core.base.errors import InputError
from prestress_core.member.member import Member, count_cells
from prestress_core.member.schedule import stage_of
from prestress_core.methods.ghali import Batch, Multipliers

CHUNK_CELLS = 2_500_000
NAMES = tuple(field.name for field in fields(Multipliers))


def multipliers(count: int, **given: Array) -> Multipliers:
    """Those that are not given are 1."""
    return Multipliers(**{name: given.get(name, np.ones(count)) for name in NAMES})


@dataclass(frozen=True, eq=False)
class Chunk:
    """Rows are those of any time-step result for the member; the last axis is the variation."""

    member: Member
    jacking: Array
    strain: Array  # [row, station, component, variation]
    steel: Array  # [row, station, tendon, variation], of a fully developed strand
    redundant: Array  # [row, hold, variation]: reactions beyond statics

    @cached_property
    def deflection(self) -> Array:
        return self.member.structure.deflection(self.strain[:, :, 1], self._phase)

    @cached_property
    def _phase(self) -> Indices:
        return self.member.steps.phase[self.member.steps.shown]

    def _beyond_statics(self, weights: Array) -> Array:
        """[row, variation]: the sum over the holds of those reactions, each times its weight."""
        if self.member.structure.indeterminate_from is None:
            return np.zeros((len(self._phase), len(self.jacking)))
        return np.asarray(weights @ self.redundant)

    def _so_far(self, by_stage: Array) -> Array:
        return np.asarray(np.cumsum(by_stage)[stage_of(self._phase), None])

    def moment(self, station: int) -> Array:
        """[row, variation]; NaN before concrete acts there."""
        member = self.member
        moment = self._so_far(member.applied[:, station, 1])
        moment = moment + self._beyond_statics(member.structure.moments[station])
        return np.where(member.built(self._phase)[:, [station]], moment, np.nan)

    def reaction(self, support: str) -> Array:
        """[row, variation]; NaN while it is not there."""
        member, structure = self.member, self.member.structure
        holds = structure.scheme.holds
        is_support = np.array([h.name == support and not h.turning for h in holds], float)
        reaction = self._so_far(member.statics.reactions @ is_support)
        reaction = reaction + self._beyond_statics(is_support)
        there = [structure.system_in(phase).holds @ is_support for phase in self._phase.tolist()]
        holding = (np.array(there) > 0) & member.built(self._phase).any(axis=1)
        return np.where(holding[:, None], reaction, np.nan)

    def acting(self, station: int) -> Array:
        """[row, tendon]: the area of each tendon that is there and has reached the concrete."""
        tendons = self.member.tendons
        reached = tendons.acting(self._phase[:, None])
        return np.asarray(
            reached * tendons.present[station] * tendons.area_in(self._phase[:, None], station)
        )

    def tendon_stress(self, station: int) -> Array:
        return np.asarray(self.steel[:, station] * self.member.tendons.developed[station, :, None])

    def mean_loss(self, station: int) -> Array:
        """[row, variation]; NaN before any tendon acts."""
        area = self.acting(station)
        loss = self.member.tendons.jacked[:, None] * self.jacking - self.tendon_stress(station)
        with np.errstate(invalid="ignore"):
            return np.asarray(np.einsum("rk,rkn->rn", area, loss) / area.sum(axis=1)[:, None])


def vary(batch: Batch, m: Multipliers) -> Iterator[Chunk]:
    member, count = batch.member, len(m.modulus)
    cells = count_cells(member.core, member.stations, member.steps, member.parts)
    if count > limits.SAMPLES or count * cells > limits.BATCH_CELLS:
        most = min(limits.BATCH_CELLS // cells, limits.SAMPLES)
        raise InputError("scatter.samples", f"use at most {most} for a member of this size")
    for samples in progress.over(pieces(range(count), cells, CHUNK_CELLS), "Sampling"):
        some = Multipliers(*(getattr(m, name)[samples] for name in NAMES))
        yield Chunk(member, some.jacking, *batch.run(some))
