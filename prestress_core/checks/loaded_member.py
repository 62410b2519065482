"""The whole member under one placing of the live load: its deflection, and its unbonded tendons.

A cracked section's mean curvature is ζ of the cracked one and the rest of the uncracked one, with
Ghali's ζ = 1 - β (fct / σmax)². The moments stay those of the uncracked beam.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from prestress_core.actions.elastic import held_alike, restraint_moments, unit_strain
from prestress_core.actions.live_load.deflection import Placing, deflecting_loads
from prestress_core.base.arrays import Array, Indices, Mask, Value
from prestress_core.checks.cracking import ShortTerm, overstress, past_cracking
from prestress_core.checks.sections import Sections, in_batches
from prestress_core.checks.variations import Variation
from prestress_core.history.history import History
from prestress_core.member.member import Member
from prestress_core.section.cracked import bending, elastic_response

MOST_ROUNDS = 40
TOLERANCE = 1e-6  # of strain in a tendon, over that which jacking gave it
NUDGE = 0.03  # of the jacking force: tried, while some section finds no equilibrium


@dataclass(frozen=True, eq=False)
class Loaded:
    """In core units. Upward is positive. If it has not `converged`, only `uncracked` stands."""

    placing: Placing
    uncracked: float
    added: float  # by cracks, and by what they add to the gain in unbonded tendons
    zeta: Array  # [station]
    gains: Array  # [tendon]: the force that each unbonded one takes on
    converged: bool
    outlined: bool  # all that cracks

    @property
    def deflection(self) -> float:
        return self.uncracked + self.added


class _Cracked(NamedTuple):
    """What cracks add to the uncracked answer."""

    strain: Array  # [station, 3]
    flexibility: Array  # [station, 3, 3]
    zeta: Array
    converged: Mask
    elastic: Mask
    outlined: Mask


def repetition(member: Member) -> float:
    """β"""
    return 0.5 if member.core.checks.is_road_traffic else 1.0


def _trapezoids(member: Member) -> Array:
    """Unlike Simpson's weights, these use every station, as a cracked stretch can be short."""
    steps = np.diff(member.stations.x) / 2
    return np.pad(steps, (1, 0)) + np.pad(steps, (0, 1))


def _cracked(history: History, forces: Array, strain: Array, stations: Indices) -> _Cracked:
    count = len(forces)
    flags = (np.ones(count, bool) for _ in range(3))
    found = _Cracked(np.zeros((count, 3)), np.zeros((count, 3, 3)), np.zeros(count), *flags)
    for at in (stations[batch] for batch in in_batches(history.member, len(stations))):
        sections = Sections.of(history, len(history.day) - 1, at)
        cracks = (over := overstress(sections, strain[at])) > 1
        zeta = (1 - repetition(history.member) / np.maximum(over, 1.0) ** 2) * cracks
        own = elastic_response(sections, forces[at], cracks)
        soft = np.linalg.pinv(own.stiffness, 1e-14) - np.linalg.inv(sections.stiffness)
        found.strain[at] = zeta[:, None] * (own.strain - strain[at])
        found.flexibility[at], found.zeta[at] = zeta[:, None, None] * soft, zeta
        found.converged[at], found.elastic[at] = own.converged, own.elastic | ~cracks
        found.outlined[at] = sections.outlined.all(axis=1) | ~cracks
    return found


class _Sliding:
    """The unbonded tendons, and the uncracked member's answer to a unit force in each."""

    def __init__(self, history: History) -> None:
        member, tendons = history.member, history.member.tendons
        self.k = k = np.flatnonzero(tendons.sliding(history.phase[-1]))
        self.levers = (tendons.lever * tendons.present[..., None])[:, k].swapaxes(0, 1)
        self.forces, self.strains = -self.levers, np.zeros(self.levers.shape)
        for own, strain in zip(self.forces, self.strains, strict=True):
            free = member.elastic_strain(-1, member.core.end_day, own)
            own[:, 1] += restraint_moments(history, free[:, 1])
            strain[:] = member.elastic_strain(-1, member.core.end_day, own)
        self.shares = tendons.length_shares[:, k].T
        lengths = tendons.present[:, k].T * _trapezoids(member)
        self.fine_shares = lengths / lengths.sum(axis=1, keepdims=True)
        self.stiffness = (tendons.modulus * tendons.area)[k]
        self.jacked = (tendons.jacked * tendons.area)[k]

    def mean(self, shares: Array, strain: Array) -> Array:
        """[tendon, ...], from [..., station, 3]."""
        return np.asarray(np.einsum("ks,ksa,...sa->k...", shares, self.levers, strain))


def load_member(history: History, placing: Placing, may_crack: Mask) -> Loaded:
    """On the last day. `may_crack` is [station]: where any placing cracks it."""
    member, sliding, stations = history.member, _Sliding(history), np.flatnonzero(may_crack)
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
        cracked = _cracked(history, forces, bent_by(gains), stations)
        if not cracked.converged.all():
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
    stands = converged and bool(cracked.elastic.all())
    return Loaded(
        placing, uncracked, added, cracked.zeta, every, stands, bool(cracked.outlined.all())
    )


def loaded_members(history: History, share: float = 1.0) -> list[Loaded]:
    """For each span and overhang, on the last day, under a share of the live load."""

    def load() -> list[Loaded]:
        last = np.array([len(history.day) - 1])
        live = (share * ShortTerm.of(history, int(last[0]), sense).live for sense in (1, -1))
        excess = [past_cracking(history, last, own, Variation())[0] for own in live]
        placings = (own._replace(moment=share * own.moment) for own in deflecting_loads(history))
        return [load_member(history, own, np.max(excess, axis=0) > 0) for own in placings]

    return history.once(("loaded members", share), load)


def unbonded_gains(sections: Sections, share: float) -> Array:
    """[section, fibre]: the force that a share of the live load adds to each unbonded tendon.

    It is for the last day, and the placing that deflects the nearest span most; midway between two
    spans, the lesser. It is zero on other supports than the last, and NaN if it was not found.
    """
    history, steel = sections.history, sections.steel
    found, last = np.zeros(steel.area.shape), len(history.day) - 1
    sliding = steel.sliding & (held_alike(history)[sections.rows] == last)[:, None]
    if not share or not sliding.any() or not (spans := loaded_members(history, share)):
        return found
    x = history.member.stations.x
    away = np.abs(x[sections.at, None] - x[[own.placing.station for own in spans]]).round(6)
    gains = np.array([own.gains if own.converged else own.gains + np.nan for own in spans])
    nearest = (away == away.min(axis=1, keepdims=True))[..., None]
    found[:, : gains.shape[1]] = np.where(nearest, gains, np.inf).min(axis=1)
    return np.where(sliding, found, 0.0)
