"""Part 3 of a step: the redundants that keep the beam on its supports.

They are the moments by the supports, and the change of stress in each tendon that slides. By
virtual work, the sum along the beam of each one's own section forces times the strains equals the
work that it does on the supports' movements, or on the tendon's stretch. A determinate member with
bonded tendons has none, and skips all this. Supports hold sideways as they do vertically.
"""

from typing import NamedTuple

import numpy as np

from prestress_core.base.arrays import Array, Mask, pieces, times
from prestress_core.engine.columns import Columns
from prestress_core.engine.plan import Stretch
from prestress_core.engine.steel import Steel
from prestress_core.history.quantities import MOMENT_CAUSES
from prestress_core.member.member import Member
from prestress_core.member.schedule import Steps, stage_of
from prestress_core.member.structure import Redundants
from prestress_core.project.scheme import System

EVERY = slice(None)
STATIONS_AT_ONCE = 128
ROUND_OFF = 1e-11  # of a redundant's greatest section force


class Sectionwise:
    """The strain from section forces in a stretch's steps, if each section deforms freely."""

    def __init__(self, flexibility: Array) -> None:
        self._flexibility = flexibility
        self._alike = flexibility[..., 0] if flexibility.shape[-1] == 1 else None  # in all columns

    def strain(self, forces: Array, steps: slice = EVERY) -> Array:
        if self._alike is None:
            return times(self._flexibility[steps], forces)
        return self._alike[steps] @ forces


class Fields:
    """The section forces [station, component, redundant] from a unit value of each redundant."""

    def __init__(self, forces: Array, weights: Array, stretch: Array) -> None:
        """`stretch` is each one's flexibility in itself, which only a tendon has."""
        self.forces, self.stretch = forces, stretch
        self.work = forces * weights[:, None, None]  # on a unit strain at a station
        size = np.abs(forces).max(axis=1)
        acts = size > ROUND_OFF * size.max(axis=0)
        # Each acts on a span or two, so along a viaduct most products of two are zero.
        lengths = pieces(range(len(forces)), 1, STATIONS_AT_ONCE)
        self._acting = [(at, np.flatnonzero(acts[at].any(axis=0))) for at in lengths]

    def flexibility(self, of_sections: Array) -> Array:
        """[step, 1 or variation, redundant, redundant], by virtual work."""
        steps, _, size, _, variations = of_sections.shape
        total = np.repeat(np.diag(self.stretch)[None], steps * variations, axis=0)
        for at, j in self._acting:
            forces, work = self.forces[at].take(j, axis=2), self.work[at].take(j, axis=2)
            sections = of_sections[:, at].transpose(1, 2, 0, 4, 3).reshape(len(forces), -1, size)
            values = len(forces) * size
            sums = work.reshape(values, -1).T @ (sections @ forces).reshape(values, -1)
            total[:, j[:, None], j] += sums.reshape(len(j), len(total), len(j)).swapaxes(0, 1)
        return total.reshape(steps, variations, *total.shape[1:])


class Frame(Sectionwise):
    """The strain from section forces, where redundants keep the sections compatible."""

    def __init__(self, flexibility: Array, fields: Fields) -> None:
        super().__init__(flexibility)
        self.fields, self.flexibility = fields, fields.flexibility(flexibility)
        self._per_misfit = -np.linalg.inv(self.flexibility)
        self._forces = fields.forces.reshape(-1, len(fields.stretch))
        self._work = fields.work.reshape(self._forces.shape).T

    def misfit_of(self, strain: Array) -> Array:
        misfit: Array = self._work @ strain.reshape(len(strain), -1, strain.shape[-1])
        return misfit

    def forces_of(self, redundants: Array) -> Array:
        """[step, station, component, column]"""
        forces: Array = self._forces @ redundants
        return forces.reshape(len(forces), *self.fields.forces.shape[:2], -1)

    def misfit(self, forces: Array, steps: slice = EVERY, imposed: Array | None = None) -> Array:
        """[step, redundant, column]. `imposed` is their work on the supports' movements."""
        misfit = self.misfit_of(Sectionwise.strain(self, forces, steps))
        if imposed is not None:
            misfit -= imposed
        return misfit

    def redundants(self, misfit: Array, steps: slice = EVERY) -> Array:
        if self._alike is not None:
            return self._per_misfit[steps, 0] @ misfit
        return np.asarray(np.einsum("tnij,tjn->tin", self._per_misfit[steps], misfit))

    def strain(self, forces: Array, steps: slice = EVERY) -> Array:
        return self.strain_with(forces, self.redundants(self.misfit(forces, steps), steps), steps)

    def strain_with(self, forces: Array, redundants: Array, steps: slice = EVERY) -> Array:
        return Sectionwise.strain(self, forces + self.forces_of(redundants), steps)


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
        by_cause = {
            "shrinkage": c.shrinkage,
            "relaxation": c.relaxation,
            "deck_shrinkage": c.deck_shrinkage,
            "cracking": 0 * c.forces if c.cracking is None else c.cracking,
        }
        self.merged = np.array([by_cause.get(cause, c.forces) for cause in MOMENT_CAUSES])
        cracking = () if c.cracking is None else ("cracking",)
        gradual = ("creep", "shrinkage", "relaxation", "deck_shrinkage")[: len(c) - len(cracking)]
        gradual += cracking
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
        self.member, self.structure = member, member.structure
        self.columns, self.steel = columns, steel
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
        self._fields: Fields | None = None
        self._laid_for: object = None

    @property
    def in_a_step(self) -> int:
        """The most values that one step's redundants take."""
        member, tendons = self.member, self.member.tendons
        moments = max(system.self_stress.shape[1] for system in self.structure.scheme.systems)
        count = self.planes * moments + int((tendons.grouted_phase > tendons.anchored_phase).sum())
        variations = 1 if self.columns.are_causes else len(self.columns)
        stations = min(len(member.stations), STATIONS_AT_ONCE)
        return int((stations * member.components + count) * count * variations)

    def enter(self, phase: int) -> None:
        if not (self.indeterminate or self.member.tendons.ever_slide):
            return
        if (system := self.structure.system_in(phase)) is not self._system:
            self._system, self._moments = system, self.structure.redundants(system)
            self._curvatures.append(
                self._curvatures[-1].copy() if self._curvatures else self._unbent()
            )
            self._phases.append(phase)
        built = self.member.built(np.array(phase))
        areas = self.member.tendons.sliding_area(phase) * self.steel.sliding
        if (state := (system.day, built.tobytes(), areas.tobytes())) != self._laid_for:
            self._laid_for = state
            self._lay_fields(built)

    def _unbent(self) -> Array:
        return self.columns.total(
            np.zeros((len(self.member.stations), self.planes, len(self.columns)))
        )

    def _lay_fields(self, built: Mask) -> None:
        member, sliding = self.member, np.flatnonzero(self.steel.sliding)
        moments = self._moments.moments * built[:, None]
        bending = [
            moments[:, None] * np.eye(self.planes + 1)[1 + p, :, None] for p in range(self.planes)
        ]
        fields = np.concatenate([*bending, -self.steel.pull[..., sliding]], axis=-1)
        tendons, lengths = member.tendons, member.stations.weights @ member.tendons.present
        stretch = (tendons.sliding_area(self.steel.phase) * lengths / tendons.modulus)[sliding]
        self._stretch = np.concatenate([np.zeros(fields.shape[2] - len(sliding)), stretch])
        self._fields = (
            Fields(fields, member.stations.weights, self._stretch) if fields.size else None
        )

    def response(self, flexibility: Array) -> Sectionwise:
        return Frame(flexibility, self._fields) if self._fields else Sectionwise(flexibility)

    def stage(self, stretch: Stretch, forces: Array, flexibility: Array) -> Array:
        """The strain from a sudden change. `forces` is [station, component, 1 or variation]."""
        if self._system is None:
            return times(flexibility, (forces * self.columns.forces)[None])
        steps, stage = stretch.steps, stage_of(stretch.phase)
        kind, day = self.member.stages[stage].kind, self.member.stages[stage].day
        forces = forces * self.causes.share["loads" if kind == "load" else "prestress"]
        changes = kind == "load" and day == self._system.day
        # What the old system's supports held is given back, and the new one's take their share.
        reactions = -self.held * changes
        forces[:, 1:] += (self.structure.moments @ reactions).swapaxes(0, 1)
        if changes and self.solved is not None:
            self.given_back[steps.start] = self.structure.moments @ reactions.sum(axis=-1).T
        response = self.response(flexibility)
        if isinstance(response, Frame):
            misfit = response.misfit(forces[None], imposed=self._imposed() if changes else None)
            redundants = response.redundants(misfit)
            strain = response.strain_with(forces[None], redundants)
            reactions = reactions + self._reactions(redundants)[0]
            self._explain(steps, response, misfit, redundants)
        else:
            strain = response.strain(forces[None])
        strain = self.causes.to_columns(strain)
        self._keep(steps, reactions[None], strain)
        return strain

    def interval(
        self, stretch: Stretch, response: Sectionwise, forces: Array, strain: Array
    ) -> None:
        """Note what the steps of an interval did, from all their forces and their strain."""
        steps = stretch.steps
        if isinstance(response, Frame):
            redundants = response.redundants(misfit := response.misfit(forces))
            self._keep(steps, self.causes.of_interval(self._reactions(redundants)), strain)
            self._explain(steps, response, misfit, redundants)
        elif self._system is not None:
            self._keep(steps, np.zeros((len(strain), *self.held.shape)), strain)

    def cracked(self, stretch: Stretch, response: Sectionwise, opened: Array) -> None:
        """Note what cracks did in a stretch, from the mean strain that they added."""
        if self._system is None:
            return
        steps, reactions = stretch.steps, np.zeros((len(opened), *self.held.shape))
        if isinstance(response, Frame):
            redundants = response.redundants(misfit := response.misfit_of(opened))
            reactions = self._reactions(redundants) * self.causes.share["cracking"]
            if steps.start in (self.solved or ()):
                self._explain_cracks(steps, misfit[..., 0], redundants[..., 0])
        self._keep(steps, reactions, opened * self.columns.cracking)

    def _explain_cracks(self, steps: slice, misfit: Array, values: Array) -> None:
        assert self.solved
        for step, more, added in zip(range(steps.start, steps.stop), misfit, values, strict=True):
            solved = self.solved[step]
            self.solved[step] = solved._replace(
                misfit=solved.misfit + more, values=solved.values + added
            )

    def bent_by(self, stretch: Stretch, strain: Array) -> None:
        """Note more strain in a stage, from the redundants that cracks changed."""
        if self._system is not None:
            self._keep(stretch.steps, np.zeros((1, *self.held.shape)), strain)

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
            self.added[steps] += reactions[:, 0]

    def _explain(self, steps: slice, frame: Frame, misfit: Array, redundants: Array) -> None:
        if self.solved is not None and self._fields is not None:
            sliding = np.flatnonzero(self.steel.sliding).tolist()
            equations = frame.flexibility[:, 0], misfit.sum(axis=-1), redundants.sum(axis=-1)
            for step, *equation in zip(range(steps.start, steps.stop), *equations, strict=True):
                self.solved[step] = Solved(self._moments, sliding, self._fields.forces, *equation)
