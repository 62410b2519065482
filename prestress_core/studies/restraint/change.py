"""The one change of system that the formulas describe, or why a beam has none."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from prestress_core.base.arrays import Array, Value
from prestress_core.base.errors import NotApplicableError, quote
from prestress_core.member.concrete import ConcretePart
from prestress_core.member.member import Member
from prestress_core.project.scheme import System
from prestress_core.results.result import Result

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
    alike = [
        part
        for part in member.girders
        if (part.spec.concrete, part.spec.cast_day) == (oldest.concrete, oldest.cast_day)
    ]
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


def _require_no_imposed_movement(step_by_step: Result) -> None:
    imposed, whole = (
        np.nanmax(np.abs(step_by_step.history.values(quantity, "")))
        for quantity in ("moment_settlement", "moment")
    )
    if imposed > 1e-6 * whole:
        raise NotApplicableError(
            "It has no term for a support that settles, is jacked, or lifts the beam as it arrives."
        )


def change_of(step_by_step: Result) -> Change:
    """Raises `NotApplicableError`, with the reason."""
    member = step_by_step.member
    before, after = _systems(member)
    if late := next((part for part in member.parts if part.spec.active_day > after.day), None):
        raise NotApplicableError(
            f"It takes the section as complete when the system changes, on day {after.day:g}, but "
            f"part {quote(late.name)} acts only from day {late.spec.active_day:g}."
        )
    _require_no_imposed_movement(step_by_step)
    return Change(step_by_step, before, after, _girder(member), _deck(member))
