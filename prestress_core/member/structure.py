"""The supports and joints at the stations: what reactions do, and where the bent beam lies."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from prestress_core.base.arrays import Array, Indices, Mask
from prestress_core.member.schedule import Stage, phase_during
from prestress_core.member.stations import Stations
from prestress_core.project.scheme import NEGLIGIBLE, Scheme, System


@dataclass(frozen=True, eq=False)
class Redundants:
    """Those of one system, as the bending moments at some stations by its supports."""

    stations: list[int]
    reactions: Array  # [hold, redundant]: for a unit moment at one, and none at the others
    moments: Array  # [station, redundant]


@dataclass(frozen=True, eq=False)
class Structure:
    """A day's system holds from its first stage. By its end, the order makes no difference."""

    scheme: Scheme
    stations: Stations
    stages: tuple[Stage, ...]

    @cached_property
    def first_phases(self) -> Indices:
        """[system]"""
        days = [system.day for system in self.scheme.systems]
        first: Indices = phase_during(np.searchsorted([stage.day for stage in self.stages], days))
        first[0] = 0
        return first

    def system_in(self, phase: int) -> System:
        return self.scheme.systems[int(np.searchsorted(self.first_phases, phase, "right")) - 1]

    @cached_property
    def indeterminate_from(self) -> float | None:
        """The first day on which statics alone does not give the reactions."""
        return next((s.day for s in self.scheme.systems if s.self_stress.size), None)

    @cached_property
    def changes(self) -> list[float]:
        """The days on which supports or joints change or settle, once some concrete stands."""
        standing = [system for system in self.scheme.systems if system.holds.any()]
        return [system.day for system in standing[1:]]

    @cached_property
    def _places(self) -> Array:
        return np.array([hold.at for hold in self.scheme.holds])

    @cached_property
    def _turning(self) -> Mask:
        return np.array([hold.turning for hold in self.scheme.holds], bool)

    @cached_property
    def shears(self) -> Array:
        """[station, hold]: from a unit reaction. Shear is the slope of the sagging moment."""
        return np.asarray((self.stations.look[:, None] > self._places) & ~self._turning, float)

    @cached_property
    def moments(self) -> Array:
        """[station, hold]"""
        arms = np.where(self._turning, self.scheme.length, self.stations.x[:, None] - self._places)
        return np.asarray((self.stations.look[:, None] > self._places) * arms)

    def redundants(self, system: System) -> Redundants:
        moments, chosen = self.moments @ system.self_stress, []
        if not moments.size:
            return Redundants([], system.self_stress, moments)
        places = self._places[system.holds]
        beside = np.abs(self.stations.x[:, None] - places) <= 1e-8 + 1e-5 * places
        candidates = np.flatnonzero(beside.any(axis=1))
        left = moments[candidates]
        for _ in range(moments.shape[1]):  # each time, the place that the others least determine
            sizes = np.linalg.norm(left, axis=1)
            chosen.append(int(np.argmax(sizes >= sizes.max() * (1 - 1e-9))))
            pivot = left[chosen[-1]] / sizes[chosen[-1]]
            left = left - np.outer(left @ pivot, pivot)
        chosen = sorted(candidates[chosen].tolist())
        to_unit = np.linalg.inv(moments[chosen])
        return Redundants(chosen, system.self_stress @ to_unit, moments @ to_unit)

    @cached_property
    def _shapes(self) -> Array:
        return self.scheme.shapes(self.stations.x, self.stations.look)

    def _at_holds(self, curvature: Array, bent: Array) -> Array:
        """[row, hold, column]: how the beam, bent from level at its left end, moves each hold."""
        moved = bent[:, np.abs(self.stations.x[:, None] - self._places).argmin(axis=0)]
        if self._turning.any():
            before = self.stations.look < self._places[self._turning, None]
            moved[:, self._turning] = (
                -self.scheme.length * (before * self.stations.weights) @ curvature
            )
        return np.asarray(moved)

    def _loose_fit(self, system: System) -> Array:
        """[mode, station]: the loose movement nearest to a shape. A closure follows its ends."""
        counted = ~self.scheme.in_closure(self.stations.look)[:, None]
        left, sizes, right = np.linalg.svd(counted * self._shapes @ system.loose, False)
        seen = sizes > NEGLIGIBLE
        return np.asarray(system.loose @ right[seen].T / sizes[seen] @ left[:, seen].T)

    def _rigid_movements(self, bent: Array, moved: Array, phase: Indices, settles: bool) -> Array:
        """[row, mode, column]: what puts the bent beam back on its supports."""
        scheme = self.scheme
        modes, level = np.zeros((len(bent), len(scheme.modes), bent.shape[2])), 0 * moved[0]
        meets = np.array([hold.kind != "bearing" for hold in scheme.holds])
        edges = [*np.searchsorted(phase, self.first_phases).tolist(), len(phase)]
        for number, system in enumerate(scheme.systems):
            rows, last = slice(edges[number], edges[number + 1]), edges[number] - 1
            if last < 0 and rows.stop == 0:  # it was over before anything stood
                continue
            kept, shape = (modes[last], bent[last]) if last >= 0 else (0 * modes[0], 0.0)
            if last >= 0:
                arriving = meets & system.holds & ~scheme.systems[number - 1].holds
                level[arriving] = (moved[last] + scheme.movements @ kept)[arriving]
            kept = kept * ~scheme.levelled(system)[:, None]
            wanted = level - settles * system.settled[:, None]
            change = system.fit @ (wanted - moved[rows] - scheme.movements @ kept)
            if system.loose.size and len(change):  # what is still to be built stays where it is
                drift = bent[rows] - shape + self._shapes @ change
                change -= self._loose_fit(system) @ drift
            modes[rows] = kept + change
        return modes

    def _placed(self, curvature: Array, phase: Indices, sideways: bool) -> tuple[Array, ...]:
        flat = curvature.reshape(*curvature.shape[:2], -1)
        bent = self.stations.bent(flat)
        moved = self._at_holds(flat, bent)
        modes = self._rigid_movements(bent, moved, phase, not sideways)
        return bent + self._shapes @ modes, moved + self.scheme.movements @ modes, modes

    def deflection(self, curvature: Array, phase: Indices, sideways: bool = False) -> Array:
        """Upward, from sagging curvature; both are [row, station, ...].

        The rows are in order, and must include the last one before each change of system.
        """
        return self._placed(curvature, phase, sideways)[0].reshape(curvature.shape)

    def at_holds(self, curvature: Array, phase: Indices, sideways: bool) -> Array:
        """[row, hold, column]: the same, where each hold is or will be."""
        return self._placed(curvature, phase, sideways)[1]

    def misfit(self, curvature: Array, phase: Indices, sideways: bool, system: System) -> Array:
        """[hold, column]: how far above its place the beam is, as this system follows the last row.

        Bearings that arrive bring it to zero, and precast ends that meet are brought level.
        """
        scheme, modes = self.scheme, self._placed(curvature, phase, sideways)[2][-1]
        steps = scheme.movements @ (modes * scheme.levelled(system)[:, None])
        places = self.at_holds(curvature, phase, sideways)[-1]
        return np.asarray(places * scheme.new_bearings(system)[:, None] - steps)
