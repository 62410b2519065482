"""The one change of system that the formulas describe, and its elastic analysis."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from prestress_core.base.arrays import Array, Value
from prestress_core.base.errors import NotApplicableError, quote
from prestress_core.member.concrete import ConcretePart
from prestress_core.member.member import Member
from prestress_core.member.stations import bonded_stretches
from prestress_core.project.items import Pretensioned
from prestress_core.project.scheme import System
from prestress_core.results.result import Result
from prestress_core.studies.restraint.places import Place

LONGEST_CLOSURE = 0.1  # of the beam's length: so much concrete of another age is overlooked
MOST_DAYS_NAMED = 4


@dataclass(frozen=True, eq=False)
class Change:
    step_by_step: Result  # which gives the prestress on that day
    before: System
    after: System
    girder: ConcretePart  # whose laws stand for all the girders'
    deck: ConcretePart | None  # and likewise

    @property
    def member(self) -> Member:
        return self.step_by_step.member

    @property
    def day(self) -> float:
        return self.after.day

    @property
    def later_days(self) -> Array:
        days = self.step_by_step.days
        return np.unique(days[days > self.day])

    def creep(self, day: Value, loaded: float) -> Value:
        """The girder's coefficient, as a multiple of the elastic strain at loading."""
        return self.girder.modulus(loaded) * self.girder.specific_creep(np.asarray(day), loaded)


def _systems(member: Member) -> tuple[System, System]:
    """Changes from one determinate system to another are only changes of load."""
    first = min(part.role.weighs_from for part in member.girders)
    changes = [
        (before, after)
        for before, after in pairwise(member.structure.scheme.systems)
        if after.day > min(first, member.transfer_day)
        and (before.self_stress.size or after.self_stress.size)
        and ((before.holds != after.holds).any() or (before.modes != after.modes).any())
    ]
    if not changes:
        raise NotApplicableError(
            "It follows a change of system, and this beam keeps the one that it is first loaded in."
        )
    if len(changes) > 1:
        days = ", ".join(f"{after.day:g}" for _, after in changes[:MOST_DAYS_NAMED])
        more = " and later" if len(changes) > MOST_DAYS_NAMED else ""
        raise NotApplicableError(
            f"It follows one change of system, and this beam changes on days {days}{more}."
        )
    before, after = changes[0]
    if not after.self_stress.size:
        raise NotApplicableError(f"From day {after.day:g} nothing restrains this beam.")
    if after.day >= member.core.end_day:
        raise NotApplicableError("The system changes on the last day, which leaves no time.")
    return before, after


def _nearest_midspan(member: Member, parts: list[ConcretePart]) -> ConcretePart:
    return next((part for part in parts if part.covers(member.camber_station)), parts[0])


def _girder(member: Member) -> ConcretePart:
    """One of the oldest. A short closure of younger concrete may lie between them."""
    oldest = min(member.girders, key=lambda part: part.spec.active_day).spec
    pour = (oldest.concrete, oldest.cast_day)
    alike = [part for part in member.girders if (part.spec.concrete, part.spec.cast_day) == pour]
    others = [part for part in member.girders if part not in alike]
    closures = sum(member.stations.weights[part.at].sum() for part in others)
    if closures > LONGEST_CLOSURE * member.stations.length * (1 + 1e-9):
        raise NotApplicableError(
            f"It is for girders of one concrete and one age, but part {quote(others[0].name)} "
            f"differs from {quote(alike[0].name)}."
        )
    return _nearest_midspan(member, alike)


def _deck(member: Member) -> ConcretePart | None:
    if not (decks := member.decks):
        return None
    if other := next((part for part in decks if part.pour != decks[0].pour), None):
        raise NotApplicableError(
            f"It is for a deck of one concrete and one age, but part {quote(other.name)} differs "
            f"from {quote(decks[0].name)}."
        )
    return _nearest_midspan(member, decks)


def change_of(step_by_step: Result) -> Change:
    """Raises `NotApplicableError`, with the reason."""
    member = step_by_step.member
    before, after = _systems(member)
    if late := next((part for part in member.parts if part.spec.active_day > after.day), None):
        raise NotApplicableError(
            f"It takes the section as complete when the system changes, on day {after.day:g}, but "
            f"part {quote(late.name)} acts only from day {late.spec.active_day:g}."
        )
    moments = (step_by_step.history.values(name, "") for name in ("moment_settlement", "moment"))
    imposed, whole = (np.nanmax(np.abs(moment)) for moment in moments)
    if imposed > 1e-6 * whole:
        raise NotApplicableError(
            "It has no term for a support that settles, is jacked, or lifts the beam as it arrives."
        )
    return Change(step_by_step, before, after, _girder(member), _deck(member))


@dataclass(frozen=True, eq=False)
class Elastic:
    """The analysis under both formulas: gross composite sections, with moduli at 28 days.

    Moments are about the composite centroid, and arrays are [station] unless noted.
    """

    change: Change
    place: Place

    @cached_property
    def _stiffness(self) -> Array:
        """[station, 3, 3]"""
        member = self.change.member
        stiffness = np.zeros((len(member.stations), 3, 3))
        for part in member.parts:
            stiffness[part.at] += part.modulus_at_28_days * member.gross[part.at, part.layer]
        return stiffness

    def _about_centroid(self, forces: Array) -> Array:
        """From section forces [station, 3]."""
        centroid = self._stiffness[:, 0, 1] / self._stiffness[:, 0, 0]
        return np.asarray(forces[:, 1] - forces[:, 0] * centroid)

    def _continuity(self, system: System, moment: Array) -> Array:
        """What a system's redundants add to a free moment, by the force method."""
        member = self.change.member
        unit = member.structure.moments @ system.self_stress
        work = unit.T * member.stations.weights / self._about_centroid(self._stiffness[:, 1])
        return np.asarray(unit @ np.linalg.solve(work @ unit, -work @ moment))

    def restraint(self, moment: Array) -> float:
        """At the place: what the final system adds, to undo the curvature of a free moment."""
        return float(self.place.of(self.change.member, self._continuity(self.change.after, moment)))

    def as_built(self, moment: Array) -> Array:
        """With what the earlier system adds, if it too is indeterminate."""
        return moment + self._continuity(self.change.before, moment)

    @cached_property
    def loads(self) -> dict[float, Array]:
        """By day, before the change: the moment from weights, loads and supports that move."""
        member = self.change.member
        return {
            stage.day: self._about_centroid(forces)
            for stage, forces in zip(member.stages, member.applied, strict=True)
            if stage.day < self.change.day and forces.any()
        }

    @cached_property
    def tendon_forces(self) -> Array:
        """[station, tendon], just before the change. Strands take their stress at mid-length."""
        result, member = self.change.step_by_step, self.change.member
        tendons, stations = member.tendons, member.stations
        row = result.row(self.change.day, before=True)
        assert row is not None
        forces, nodes = np.zeros(tendons.present.shape), stations.weights > 0
        for k in np.flatnonzero(tendons.acting(result.history.phase[row])):
            along = result.history.values("tendon_force", tendons.names[k], slice(row, row + 1))
            force = np.nan_to_num(along[0])
            if not isinstance(spec := tendons.specs[k], Pretensioned):
                forces[:, k] = force
                continue
            for start, end in bonded_stretches(member.core, member.layout, spec):
                here = (start <= stations.look) & (stations.look <= end)
                middle = nodes & here
                full = np.interp((start + end) / 2, stations.x[middle], force[middle])
                developed = tendons.developed[here, k]
                forces[here, k] = full * developed / developed.max()
        return forces

    @cached_property
    def prestress(self) -> dict[float, Array]:
        """By the day on which it first acts: the primary moment, -P e."""
        tendons = self.change.member.tendons
        acting = self.tendon_forces.any(axis=0)
        pull = self.tendon_forces[..., None] * tendons.lever
        return {
            day: -self._about_centroid(pull[:, tendons.acts_from == day].sum(axis=1))
            for day in np.unique(tendons.acts_from[acting]).tolist()
        }

    @cached_property
    def deck_area(self) -> Array:
        return np.asarray(self._deck[:, 0])

    @cached_property
    def deck_first_moment(self) -> Array:
        """The deck's area times its height above the centroid."""
        return -self._about_centroid(self._deck)

    @cached_property
    def _deck(self) -> Array:
        """[station, 3]: its area and first moments."""
        member = self.change.member
        return np.asarray((member.gross[:, :, 0] * ~member.in_girder[..., None]).sum(axis=1))
