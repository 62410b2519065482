"""Part 3 of a step: the redundants that keep the beam on its supports.

They are the moments by the supports, and the change of stress in each tendon that slides. By
virtual work, the sum along the beam of each one's own section forces times the strains equals the
work that it does on the supports' movements, or on the tendon's stretch. A determinate member with
bonded tendons has none, and skips all this. Supports hold sideways as they do vertically.
"""

from typing import NamedTuple

import numpy as np

from prestress_core.base.arrays import Array
from prestress_core.base.matrices import times
from prestress_core.engine.columns import Columns
from prestress_core.engine.plan import Stretch
from prestress_core.engine.steel import Steel
from prestress_core.history.quantities import MOMENT_CAUSES
from prestress_core.member.member import Member
from prestress_core.member.schedule import Steps
from prestress_core.member.structure import Redundants
from prestress_core.project.scheme import System

EVERY = slice(None)


class Sectionwise:
    """How a stretch's steps answer section forces, if each section is free to do so alone."""

    def __init__(self, flexibility: Array) -> None:
        self._flexibility = flexibility
        self._alike = flexibility[..., 0] if flexibility.shape[-1] == 1 else None  # in all columns

    def strain(self, forces: Array, steps: slice = EVERY) -> Array:
        if self._alike is None:
            return times(self._flexibility[steps], forces)
        return self._alike[steps] @ forces


class Frame(Sectionwise):
    """With redundants, whose section forces are `fields` [station, component, redundant]."""

    def __init__(self, flexibility: Array, fields: Array, weights: Array, stretch: Array) -> None:
        super().__init__(flexibility)
        # [step, 1 or variation, station and component, redundant]
        count, stations, size, _, variations = flexibility.shape
        bent = flexibility.transpose(1, 0, 4, 2, 3).reshape(stations, -1, size) @ fields
        bent = bent.reshape(stations, count, variations, size, -1).transpose(1, 2, 0, 3, 4)
        self._strains = bent.reshape(count, variations, -1, fields.shape[2])
        weights = np.repeat(weights, fields.shape[1])[:, None]
        work = np.swapaxes(self._strains * weights, -1, -2)
        self.flexibility = work @ fields.reshape(-1, fields.shape[2]) + np.diag(stretch)
        self._stiffness = np.linalg.inv(self.flexibility)
        self._per_force = -self._stiffness @ work
        self.fields, self._work = fields, work

    def misfit(self, forces: Array, imposed: Array | None) -> Array:
        """[step, redundant], summed over causes: the gaps that the redundants close."""
        gaps: Array = (self._work @ self._by_variation(forces))[:, 0].sum(axis=-1)
        return gaps if imposed is None else gaps - imposed.sum(axis=-1)

    def _by_variation(self, array: Array) -> Array:
        """From [step, ..., column] to [step, 1 or variation, all the rest, column or 1]."""
        flat = array.reshape(len(array), -1, array.shape[-1])
        return flat[:, None] if self._strains.shape[1] == 1 else np.moveaxis(flat, -1, 1)[..., None]

    def _by_column(self, array: Array) -> Array:
        return array[:, 0] if self._strains.shape[1] == 1 else np.moveaxis(array[..., 0], 1, -1)

    def redundants(self, forces: Array, imposed: Array | None = None) -> Array:
        """[step, redundant, column]. `imposed` is their work on the supports' movements."""
        found = self._per_force @ self._by_variation(forces)
        if imposed is not None:
            found += self._stiffness @ self._by_variation(imposed[None])
        return self._by_column(found)

    def strain(self, forces: Array, steps: slice = EVERY) -> Array:
        if self._alike is None:
            return self._with(forces, self._per_force[steps] @ self._by_variation(forces), steps)
        # The same, without the axis of variations: this runs in every step.
        found = self._per_force[steps, 0] @ forces.reshape(len(forces), -1, forces.shape[-1])
        strain: Array = self._alike[steps] @ forces
        strain += (self._strains[steps, 0] @ found).reshape(strain.shape)
        return strain

    def strain_with(self, forces: Array, redundants: Array) -> Array:
        return self._with(forces, self._by_variation(redundants), EVERY)

    def _with(self, forces: Array, redundants: Array, steps: slice) -> Array:
        strain = times(self._flexibility[steps], forces)
        strain += self._by_column(self._strains[steps] @ redundants).reshape(strain.shape)
        return strain


class Solved(NamedTuple):
    """One step's equations, for the calculation: flexibility × values + misfit = 0."""

    redundants: Redundants
    sliding: list[int]
    fields: Array  # [station, component, redundant]
    flexibility: Array
    misfit: Array
    values: Array


class _Causes:
    """Reactions are split further than the engine's columns are; variations are not split."""

    def __init__(self, columns: Columns) -> None:
        c = columns
        if not c.are_causes:
            self.count, self.merged, self.spread = len(c), None, None
            self.share = dict.fromkeys(MOMENT_CAUSES, np.ones(len(c)))
            return
        self.count = len(MOMENT_CAUSES)
        self.share = dict(zip(MOMENT_CAUSES, np.eye(self.count), strict=True))
        own = {
            "shrinkage": c.shrinkage,
            "relaxation": c.relaxation,
            "deck_shrinkage": c.deck_shrinkage,
        }
        self.merged = np.array([own.get(cause, c.forces) for cause in MOMENT_CAUSES])
        gradual = ("creep", "shrinkage", "relaxation", "deck_shrinkage")[: len(c)]
        self.spread = np.array([self.share[cause] for cause in gradual])

    def to_columns(self, array: Array) -> Array:
        return array if self.merged is None else array @ self.merged

    def of_interval(self, array: Array) -> Array:
        return array if self.spread is None else array @ self.spread


def _sum_of(weights: Array, by_step: Array) -> Array:
    total: Array = weights @ by_step.reshape(len(weights), -1)
    return total.reshape(by_step.shape[1:])


class Compatibility:
    def __init__(
        self, member: Member, steps: Steps, columns: Columns, steel: Steel, explain: bool
    ) -> None:
        self.member, self.structure, self.columns, self.steel = (
            member,
            member.structure,
            columns,
            steel,
        )
        self.causes, self.planes = _Causes(columns), member.components - 1
        holds = len(self.structure.scheme.holds)
        self.indeterminate = self.structure.indeterminate_from is not None
        # Beyond those of statics: [plane, hold, cause] so far, and [step, hold, cause] added
        self.held = np.zeros((self.planes, holds, self.causes.count))
        self.added = np.zeros((len(steps), holds * self.indeterminate, self.causes.count))
        self.solved: dict[int, Solved] | None = {} if explain else None
        self.given_back: dict[int, Array] = {}  # [station, plane]: moments, where supports change
        self._kept = steps.kept.astype(float)
        self._system: System | None = None
        self._curvatures: list[Array] = []  # at the end of each system so far, and now
        self._phases: list[int] = []
        self._fields: Array | None = None

    @property
    def in_a_step(self) -> int:
        """The most values that one step's redundants take."""
        member, tendons = self.member, self.member.tendons
        moments = max(system.self_stress.shape[1] for system in self.structure.scheme.systems)
        count = self.planes * moments + int((tendons.grouted_phase > tendons.anchored_phase).sum())
        variations = 1 if self.columns.are_causes else len(self.columns)
        return int(len(member.stations) * member.components * count * variations)

    def enter(self, phase: int) -> None:
        if not (self.indeterminate or self.member.tendons.ever_slide):
            return
        if (system := self.structure.system_in(phase)) is not self._system:
            self._system, self._moments = system, self.structure.redundants(system)
            self._curvatures.append(
                self._curvatures[-1].copy() if self._curvatures else self._unbent()
            )
            self._phases.append(phase)
        self._lay_fields(phase)

    def _unbent(self) -> Array:
        return self.columns.total(
            np.zeros((len(self.member.stations), self.planes, len(self.columns)))
        )

    def _lay_fields(self, phase: int) -> None:
        member, sliding = self.member, np.flatnonzero(self.steel.sliding)
        moments = self._moments.moments * member.built(np.array(phase))[:, None]
        bending = [
            moments[:, None] * np.eye(self.planes + 1)[1 + p, :, None] for p in range(self.planes)
        ]
        fields = np.concatenate([*bending, -self.steel.pull[..., sliding]], axis=-1)
        tendons, lengths = member.tendons, member.stations.weights @ member.tendons.present
        stretch = (tendons.area * lengths / tendons.modulus)[sliding]
        self._stretch = np.concatenate([np.zeros(fields.shape[2] - len(sliding)), stretch])
        self._fields = fields if fields.size else None

    def answer(self, flexibility: Array) -> Sectionwise:
        if self._fields is None:
            return Sectionwise(flexibility)
        return Frame(flexibility, self._fields, self.member.stations.weights, self._stretch)

    def stage(self, stretch: Stretch, forces: Array, flexibility: Array) -> Array:
        """The strain from a sudden change. `forces` is [station, component, 1 or variation]."""
        if self._system is None:
            return times(flexibility, (forces * self.columns.forces)[None])
        steps, stage = stretch.steps, stretch.phase // 2
        kind, day = self.member.stages[stage].kind, self.member.stages[stage].day
        forces = forces * self.causes.share["loads" if kind == "load" else "prestress"]
        changes = kind == "load" and day == self._system.day
        # What the old system's supports held is given back, and the new one's take their share.
        reactions = -self.held * changes
        forces[:, 1:] += (self.structure.moments @ reactions).swapaxes(0, 1)
        if changes and self.solved is not None:
            self.given_back[steps.start] = self.structure.moments @ reactions.sum(axis=-1).T
        answer = self.answer(flexibility)
        if isinstance(answer, Frame):
            imposed = self._imposed() if changes else None
            found = answer.redundants(forces[None], imposed)
            strain, reactions = (
                answer.strain_with(forces[None], found),
                reactions + self._reactions(found)[0],
            )
            self._explain(steps, answer, found, forces[None], imposed)
        else:
            strain = answer.strain(forces[None])
        strain = self.causes.to_columns(strain)
        self._keep(steps, reactions[None], strain)
        return strain

    def interval(self, stretch: Stretch, answer: Sectionwise, forces: Array, strain: Array) -> None:
        """Note what the steps of an interval did, from all their forces and their strain."""
        steps = stretch.steps
        if isinstance(answer, Frame):
            found = answer.redundants(forces)
            self._keep(steps, self.causes.of_interval(self._reactions(found)), strain)
            self._explain(steps, answer, found, forces, None)
        elif self._system is not None:
            self._keep(steps, np.zeros((len(strain), *self.held.shape)), strain)

    def _reactions(self, redundants: Array) -> Array:
        """[step, plane, hold, column]"""
        count = len(self._moments.stations)
        moments = redundants[:, : self.planes * count]
        shape = (len(moments), self.planes, count, moments.shape[-1])
        return np.asarray(self._moments.reactions @ moments.reshape(shape))

    def _imposed(self) -> Array:
        """[redundant, cause]: work on today's settlements, and on bearings that lift to zero."""
        assert self._system is not None
        scheme, system = self.structure.scheme, self._system
        before = scheme.systems[scheme.systems.index(system) - 1]
        forced = scheme.new_bearings(system).any() or scheme.levelled(system).any()
        moved = np.zeros((self.planes, len(scheme.holds), self._curvatures[-1].shape[-1]))
        moved[0] -= (system.settled - before.settled)[:, None]
        for plane in range(self.planes) if forced and len(self._phases) > 1 else ():
            earlier = np.array(self._curvatures[:-1])[:, :, plane]
            phases = np.array(self._phases[:-1])
            moved[plane] -= self.structure.misfit(earlier, phases, plane > 0, system)
        work = np.zeros((len(self._stretch), self.causes.count))
        on_moments = np.concatenate(self._moments.reactions.T @ moved)
        work[: len(on_moments)] = on_moments * self.causes.share["settlement"]
        return work

    def _keep(self, steps: slice, reactions: Array, strain: Array) -> None:
        kept = self._kept[steps]
        self.held += _sum_of(kept, reactions)
        self._curvatures[-1] += self.columns.total(_sum_of(kept, strain))[:, 1:]
        if self.indeterminate:
            self.added[steps] = reactions[:, 0]

    def _explain(
        self, steps: slice, frame: Frame, found: Array, forces: Array, imposed: Array | None
    ) -> None:
        if self.solved is not None:
            sliding = np.flatnonzero(self.steel.sliding).tolist()
            equations = frame.flexibility[:, 0], frame.misfit(forces, imposed), found.sum(axis=-1)
            for step, *equation in zip(range(steps.start, steps.stop), *equations, strict=True):
                self.solved[step] = Solved(self._moments, sliding, frame.fields, *equation)
