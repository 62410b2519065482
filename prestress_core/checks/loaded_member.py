"""The whole member under one placing of the live load: its deflection, and its unbonded tendons.

A cracked section's mean curvature is ζ of the cracked one and the rest of the uncracked one, with
Ghali's ζ = 1 - β (fct / σmax)². The moments stay those of the uncracked beam.
"""

from dataclasses import dataclass

import numpy as np

from prestress_core.actions.elastic import held_alike, restraint_moments, unit_strain
from prestress_core.actions.live_load.deflection import Placing, deflecting_loads
from prestress_core.base import progress
from prestress_core.base.arrays import Array, Value
from prestress_core.checks.cracking import ShortTerm, overstress, past_cracking
from prestress_core.checks.sections import Sections, in_batches
from prestress_core.checks.variations import Variation
from prestress_core.engine.tension import distribution_coefficient
from prestress_core.history.history import History
from prestress_core.member.member import Member
from prestress_core.section.cracked import bending, elastic_response

MOST_ROUNDS = 40
TOLERANCE = 1e-6  # of strain in a tendon, over that which jacking gave it
NUDGE = 0.03  # of the jacking force: tried, while some section finds no equilibrium


@dataclass(frozen=True, eq=False)
class LoadedMember:
    """Upward is positive, in core units. If it has not `converged`, only `uncracked` stands."""

    placing: Placing
    uncracked: float
    added: float  # by cracks, and by what they add to the gain in unbonded tendons
    zeta: Array  # [station]
    gains: Array  # [tendon]: the force that each unbonded one takes on
    converged: bool
    outlined: bool  # all that cracks

    @property
    def is_known(self) -> bool:
        return self.converged and self.outlined

    @property
    def deflection(self) -> float:
        return self.uncracked + self.added


class _Cracks:
    """What cracks add to the uncracked answer, at each station."""

    def __init__(self, batches: list[Sections], forces: Array, strain: Array) -> None:
        count = len(forces)
        self.strain, self.flexibility = np.zeros((count, 3)), np.zeros((count, 3, 3))
        self.zeta = np.zeros(count)
        self.converged = self.elastic = self.outlined = True
        for sections in batches:
            over = overstress(sections, strain[sections.at])
            beta, before = repetition(sections.member), _before(sections)
            now = (over > 1) * distribution_coefficient(np.maximum(over, 1.0), beta)
            if (cracks := (over > 1) | (before[0] > 0)).any():
                at, cracked = sections.at[cracks], sections.at_cracks.only(cracks)
                self.zeta[at] = zeta = np.maximum(now, before[0])[cracks]
                response = elastic_response(cracked, forces[at], True)
                softer = np.linalg.pinv(response.stiffness, 1e-14) - np.linalg.inv(
                    cracked.stiffness
                )
                self.strain[at] = zeta[:, None] * (response.strain - strain[at])
                self.strain[at] += (zeta - before[0][cracks])[:, None] * before[1][cracks]
                self.flexibility[at] = zeta[:, None, None] * softer
                self.converged &= bool(response.converged.all())
                self.elastic &= bool(response.elastic.all())
                self.outlined &= bool(cracked.outlined.all())


def _before(sections: Sections) -> tuple[Array, Array]:
    """Under permanent loads: ζ, and the strain at a crack beyond that of the uncracked section."""
    history, where = sections.history, (sections.rows, sections.at)
    if history.cracks is None or history.uncracked.strain is None:
        return np.zeros(len(sections)), np.zeros((len(sections), 3))
    beyond = history.cracks.strain[where] - history.uncracked.strain[where]
    return history.cracks.zeta[where], beyond


def repetition(member: Member) -> float:
    """Gives β, the factor for repeated loading."""
    return 0.5 if member.core.checks.is_road_traffic else 1.0


def _trapezoids(member: Member) -> Array:
    """Unlike Simpson's weights, these use every station, as a cracked stretch can be short."""
    steps = np.diff(member.stations.x) / 2
    return np.pad(steps, (1, 0)) + np.pad(steps, (0, 1))


class _Sliding:
    """The unbonded tendons, and the uncracked member's answer to a unit force in each."""

    def __init__(self, history: History) -> None:
        member, tendons = history.member, history.member.tendons
        self.k = k = np.flatnonzero(tendons.sliding(history.phase[-1]))
        self.levers = (tendons.lever * tendons.present[..., None])[:, k].swapaxes(0, 1)
        self.forces, self.strains = -self.levers, np.zeros(self.levers.shape)
        for forces, strain in zip(self.forces, self.strains, strict=True):
            free = member.elastic_strain(-1, member.core.end_day, forces)
            forces[:, 1] += restraint_moments(history, free[:, 1])
            strain[:] = member.elastic_strain(-1, member.core.end_day, forces)
        self.shares = tendons.length_shares[:, k].T
        lengths = tendons.present[:, k].T * _trapezoids(member)
        self.fine_shares = lengths / lengths.sum(axis=1, keepdims=True)
        area = tendons.sliding_area(history.phase[-1])
        self.stiffness, self.jacked = (tendons.modulus * area)[k], (tendons.jacked * area)[k]

    def mean(self, shares: Array, strain: Array) -> Array:
        """[tendon, ...], from [..., station, 3]."""
        return np.tensordot(shares[..., None] * self.levers, strain, ((1, 2), (-2, -1)))


def _load(history: History, placing: Placing, may_crack: list[Sections]) -> LoadedMember:
    """Newton's method finds the gains in unbonded tendons, which cracks add to."""
    member, sliding = history.member, history.once("sliding", lambda: _Sliding(history))
    of_load = placing.moment[:, None] * unit_strain(history)
    linear = np.diag(1 / sliding.stiffness) - sliding.mean(sliding.shares, sliding.strains)
    stretch = sliding.mean(sliding.shares, of_load)
    elastic_gains: Value = np.linalg.solve(linear, stretch) if len(stretch) else stretch
    gains = elastic_gains

    def bent_by(gains: Array) -> Array:
        return np.asarray(of_load + np.tensordot(gains, sliding.strains, 1))

    def rise(strain: Array, weights: Array) -> float:
        return -float(strain[:, 1] * placing.virtual @ weights)

    uncracked, converged = rise(bent_by(gains), member.stations.weights), False
    for _ in range(MOST_ROUNDS):
        forces = bending(placing.moment) + np.tensordot(gains, sliding.forces, 1)
        cracked = _Cracks(may_crack, forces, bent_by(gains))
        if not cracked.converged:
            if not len(gains):
                break
            gains = gains + NUDGE * sliding.jacked
            continue
        misfit = stretch + sliding.mean(sliding.fine_shares, cracked.strain) - linear @ gains
        if converged := bool(
            (np.abs(misfit) * sliding.stiffness <= TOLERANCE * sliding.jacked).all()
        ):
            break
        softened = np.einsum("sab,ksb->ksa", cracked.flexibility, sliding.forces)
        gains = gains + np.linalg.solve(
            linear - sliding.mean(sliding.fine_shares, softened), misfit
        )
    every = np.zeros(len(member.tendons))
    every[sliding.k] = gains
    regained = np.tensordot(gains - elastic_gains, sliding.strains, 1)
    added = rise(cracked.strain, _trapezoids(member)) + rise(regained, member.stations.weights)
    stands = converged and cracked.elastic
    return LoadedMember(placing, uncracked, added, cracked.zeta, every, stands, cracked.outlined)


def loaded_members(
    history: History, share: float = 1.0, is_shared: bool = True
) -> list[LoadedMember]:
    """For each span and overhang, on the last day, under a share of the live load."""
    is_shared &= history.member.core.bridge is not None  # as `deflecting_loads` has it

    def load() -> list[LoadedMember]:
        last = np.array([len(history.day) - 1])
        live = ((s, share * ShortTerm.of(history, int(last[0]), s).live) for s in (1, -1))
        excess = [past_cracking(history, last, bent, Variation())[0] for bent in live]
        at = np.flatnonzero(np.max(excess, axis=0) > 0)
        may_crack = [Sections.of(history, last, at[i]) for i in in_batches(history.member, len(at))]
        placings = deflecting_loads(history, is_shared)
        shared = [placing._replace(moment=share * placing.moment) for placing in placings]
        return [_load(history, placing, may_crack) for placing in progress.over(shared)]

    return history.once(("loaded members", share, is_shared), load)


def unbonded_gains(sections: Sections, share: float) -> Array:
    """[section, fibre]: the force that a share of the live load adds to each unbonded tendon.

    It is for the last day, and the placing that deflects the nearest span most; midway between two
    spans, the lesser. It is zero on other supports than the last, and NaN if it was not found.
    """
    history, steel = sections.history, sections.steel
    added, last = np.zeros(steel.area.shape), len(history.day) - 1
    sliding = steel.sliding & (held_alike(history)[sections.rows] == last)[:, None]
    if not share or not sliding.any() or not (spans := loaded_members(history, share, False)):
        return added
    x = history.member.stations.x
    away = np.abs(x[sections.at, None] - x[[span.placing.station for span in spans]]).round(6)
    gains = np.array([span.gains if span.converged else span.gains + np.nan for span in spans])
    nearest = (away == away.min(axis=1, keepdims=True))[..., None]
    added[:, : gains.shape[1]] = np.where(nearest, gains, np.inf).min(axis=1)
    return np.where(sliding, added, 0.0)
