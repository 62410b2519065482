"""Steel stresses from the recorded planes of strain, only when and where they are asked for."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from prestress_core.base.arrays import Array, Indices, weighted_sum
from prestress_core.engine.record import STRAIN_CAUSES, Record, Relaxed
from prestress_core.history.quantities import ON_THE_BED
from prestress_core.member.member import Member
from prestress_core.member.schedule import phase_after, phase_during


def bed_relaxation(member: Member, day: Array, jacked: Array) -> Array:
    """Relaxation of pretensioned strands at constant length, up to each day or to transfer."""
    tendons = member.tendons
    until = np.minimum(day[..., None], tendons.acts_from)
    return tendons.relaxation(until, jacked)  # zero for a tendon that acts as it is stressed


def _while_sliding(record: Record) -> Array:
    """[row, tendon, column]: the stress from the mean strain along each, until it is grouted."""
    tendons, strain = record.member.tendons, record.strain
    if record.cracks:
        in_column = np.eye(strain.shape[-1])[-1] if record.columns.are_causes else 1.0
        strain = strain + record.cracks.mean(record.noted) * in_column
    arms = tendons.lever[..., : strain.shape[2]] * tendons.length_shares[..., None]
    mean = np.tensordot(arms, strain, ((0, 2), (1, 2))) * tendons.modulus[:, None, None]
    phase, each = record.steps.phase[record.rows, None], np.arange(len(tendons))
    row = np.where(
        phase < tendons.grouted_phase, np.arange(len(phase))[:, None], record.grouted_row
    )
    gain = mean[each, row] - mean[each, record.anchored_row]
    return np.asarray(gain * (phase >= tendons.anchored_phase)[..., None])


@dataclass(frozen=True, eq=False)
class Straining:
    """All that a tendon's gain of stress follows from. Its arrays are those of `Record`."""

    member: Member
    phase: Indices
    strain: Array
    grouted_row: Indices
    slid: Array | None

    @classmethod
    def of(cls, record: Record) -> "Straining":
        member, phase = record.member, record.steps.phase[record.rows]
        slid = _while_sliding(record) if member.tendons.ever_slide else None
        return cls(member, phase, record.strain, record.grouted_row, slid)

    def gain(self, rows: slice, at: slice, k: slice, weights: Array | None = None) -> Array:
        """[row, station, tendon, column]; or one column, the sum of them with these `weights`.

        Grout locks in the even stress that a tendon then has; it gains from the strain since.
        """

        def weighed(array: Array) -> Array:
            return array if weights is None else weighted_sum(array, weights)

        tendons, size = self.member.tendons, self.strain.shape[2]
        stretch = tendons.lever[at, k, :size] * tendons.modulus[k, None]
        now = weighed(self.strain[rows, at])
        then = weighed(self.strain[len(self.phase) :, at])[self.grouted_row[k] - len(self.phase)]
        gain = np.empty((len(now), *stretch.shape[:2], now.shape[-1]))
        if weights is None:
            np.matmul(stretch, now, out=gain)
        else:  # one product for each station, not one for each row as well
            np.matmul(
                now[..., 0].swapaxes(0, 1), stretch.swapaxes(1, 2), out=gain[..., 0].swapaxes(0, 1)
            )
        gain -= np.einsum("ska,ksan->skn", stretch, then)
        gain *= (self.phase[rows, None] >= tendons.grouted_phase[k])[:, None, :, None]
        if self.slid is not None:
            gain += weighed(self.slid[rows, k])[:, None] * tendons.present[at, k, None]
        return gain


@dataclass(frozen=True, eq=False)
class Losses:
    """Each method gives [row, station, tendon], for slices that state their start and stop."""

    straining: Straining
    day: Array
    on_the_bed: Array  # [row, tendon]
    relaxed: Relaxed | None
    inherited: Array | None
    load_reactions: Array | None  # [stage, hold]: those beyond statics
    jumps: dict[int, Array]  # see `Steel.jumps`
    columns: tuple[str, ...]  # the cause of each column of strain
    at_cracks: Array | None = None  # [row, station, tendon]: the further gain where it cracks

    @classmethod
    def of(cls, record: Record) -> "Losses":
        member, day, reactions = record.member, record.steps.day[record.rows], None
        if record.supports.indeterminate:
            stages = record.steps.first(phase_during(np.arange(len(member.stages))))
            reactions = record.reactions(stages)[..., 0].copy()
        bed = bed_relaxation(member, day, member.tendons.jacked)
        # What cracks add to a tendon's stress is a gain from the loads that open them.
        cracking = ("elastic_gains",) if record.cracks else ()
        columns = (*STRAIN_CAUSES[: record.strain.shape[-1] - len(cracking)], *cracking)
        straining = Straining.of(record)
        jumps = record.supports.steel.jumps()
        return cls(straining, day, bed, record.relaxed, record.inherited, reactions, jumps, columns)

    @property
    def causes(self) -> tuple[str, ...]:
        return (*dict.fromkeys(self.columns), *ON_THE_BED, *["adjustment"] * bool(self.jumps))

    def _by_adjustment(self, causes: tuple[str, ...], rows: slice, at: slice, k: slice) -> Array:
        """The elastic rebound from an adjustment counts with it, and not as elastic shortening."""
        phase = self.straining.phase[rows]
        imposed = self.straining.member.tendons.adjusted(phase, at, k)[..., 0]
        net = sum(
            (phase[:, None, None] >= made) * jump[at, k, 0] for made, jump in self.jumps.items()
        )
        return np.asarray(("adjustment" in causes) * net + ("elastic" in causes) * (imposed - net))

    def by(self, causes: tuple[str, ...], rows: slice, at: slice, k: slice) -> Array:
        """The sum of the losses by some causes."""
        counted = np.array([cause in causes for cause in self.columns], float)
        loss = self.straining.gain(rows, at, k, -counted)
        if self.relaxed and "relaxation" in causes:
            self.relaxed.add_to(loss, (rows, at, k))
        loss = loss[..., 0]
        if self.inherited is not None:
            later = self.day[rows, None] > self.straining.member.tendons.acts_from[k]
            loss += (self.inherited[at, k] @ counted[2:]) * later[:, None]
        if self.jumps:
            loss += self._by_adjustment(causes, rows, at, k)
        if self.at_cracks is not None and "elastic_gains" in causes:
            loss -= self.at_cracks[rows, at, k]
        if "bed_relaxation" in causes:
            loss += self.on_the_bed[rows, None, k]
        tendons = self.straining.member.tendons
        if "thermal" in causes and tendons.thermal_loss.any():
            loss += tendons.thermal_loss[k] * (self.day[rows, None, None] >= tendons.acts_from[k])
        return loss

    def load_stress(self, rows: slice, at: slice, k: slice) -> Array:
        straining = self.straining
        acting = straining.phase[rows, None, None] >= straining.member.tendons.acting_phase[k]
        gains = self.by(("elastic_gains",), rows, at, k)
        return np.asarray(acting * self._loads_before_bond[at, k] - gains)

    @cached_property
    def _loads_before_bond(self) -> Array:
        """[station, tendon]: what taking off the loads already there would do to an anchored one.

        Huang's prestress is the stress with every load removed, so it leaves this out too.
        """
        member = self.straining.member
        tendons, stress = member.tendons, np.zeros(member.tendons.present.shape)
        loads = np.cumsum(member.applied, axis=0)
        if self.load_reactions is not None:
            loads[..., 1] += self.load_reactions @ member.structure.moments.T
        for g, stage in enumerate(member.stages):
            if stage.tendons and loads[g].any():
                strain = member.elastic_strain(phase_after(g), stage.day, loads[g])
                gain = tendons.modulus[:, None] * (tendons.lever @ strain[..., None])
                k = list(stage.tendons)
                stress[:, k] = tendons.evened(gain, tendons.sliding(phase_after(g)))[:, k, 0]
        return stress
