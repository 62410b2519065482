"""The adjustments that bring tendons to their known effective stresses.

Each is found by running the whole history again, as cracks may make the answer non-linear. The
stress that is matched is that of the uncracked section: at a crack, it follows from the load.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple, TypeVar

import numpy as np

from prestress_core.base.arrays import Array, Indices, ratio
from prestress_core.base.errors import InputError, NotApplicableError, quote
from prestress_core.member.member import Member
from prestress_core.member.stations import SAME
from prestress_core.member.steel import NEVER
from prestress_core.project.placement import known_at

TOLERANCE, MOST_ROUNDS = 1e-8, 40  # the first is of the steel's strength
Solved = TypeVar("Solved")


class Known(NamedTuple):
    """Each is [known stress]."""

    rows: Indices
    stations: Indices
    tendons: Indices
    stress: Array

    @classmethod
    def of(cls, member: Member) -> "Known":
        tendons, steps = member.tendons, member.steps
        k = np.flatnonzero(tendons.adjusted_phase < NEVER)
        rows = steps.phase[steps.shown].searchsorted(tendons.adjusted_phase[k])
        stations = np.array([_station(member, each) for each in k.tolist()], np.intp)
        return cls(rows, stations, k, np.array([tendons.specs[i].effective_stress for i in k]))


def _station(member: Member, k: int) -> int:
    """Where a tendon ends, that on its own side."""
    stations, tendons = member.stations, member.tendons
    x = known_at(member.core, tendons.specs[k], stations.length)
    here = np.flatnonzero(np.abs(stations.x - x) <= 4 * SAME * stations.length).tolist()
    for station in (stations.find(x) or 0, *here):
        if tendons.developed[station, k] == 1:
            return station
    remedy = "the strand is not developed there; give a place further from its ends"
    raise InputError(f"tendons.{tendons.names[k]}.effective_at", remedy)


def matched(
    member: Member, run: Callable[[Member], Solved], reached: Callable[[Solved, Known], Array]
) -> Solved:
    """By Broyden's method. `reached` gives the stresses, [known stress, variation]."""
    known, tendons = Known.of(member), member.tendons
    if not len(k := known.tendons):
        return run(member)

    def attempt(losses: Array) -> tuple[Solved, Array]:
        """The losses and the excess of stress that they leave are [variation, known stress]."""
        adjustment = np.zeros((*tendons.present.shape, len(losses)))
        adjustment[:, k] = tendons.present[:, k, None] * losses.T
        solved = run(replace(member, tendons=replace(tendons, adjustment=adjustment)))
        return solved, reached(solved, known).T - known.stress

    solved, excess = attempt(np.zeros((1, len(k))))
    losses, per_excess = 0 * excess, np.tile(np.eye(len(k)), (len(excess), 1, 1))
    for _ in range(MOST_ROUNDS):
        if (met := np.abs(excess) <= TOLERANCE * tendons.strength[k]).all():
            return solved
        step = per_excess @ (excess * ~met.all(axis=1, keepdims=True))[..., None]
        losses, before = losses + step[..., 0], excess
        solved, excess = attempt(losses)
        foreseen, along = per_excess @ (before - excess)[..., None], step.swapaxes(1, 2)
        per_excess += ratio((step - foreseen) @ along @ per_excess, along @ foreseen)
    name = tendons.names[k[np.abs(excess).max(axis=0).argmax()]]
    raise NotApplicableError(f"No step brings tendon {quote(name)} to its known effective stress.")
