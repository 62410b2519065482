"""The elastic analysis under both formulas: gross composite sections, with moduli at 28 days.

Moments are about the composite centroid, and arrays are [station] unless noted.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from prestress_core.base.arrays import Array
from prestress_core.member.stations import bonded_stretches
from prestress_core.project.items import Pretensioned
from prestress_core.project.scheme import System
from prestress_core.studies.restraint.change import Change
from prestress_core.studies.restraint.places import Place


@dataclass(frozen=True, eq=False)
class Elastic:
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
