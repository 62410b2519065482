"""The uncracked beam as it is supported on one day, and its instant answer to an action."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from prestress_core.base.arrays import Array, Indices
from prestress_core.history.history import History
from prestress_core.member.loads import Action, action_of
from prestress_core.member.member import Member
from prestress_core.member.schedule import phase_during
from prestress_core.member.service import in_service, is_checked
from prestress_core.member.structure import Redundants
from prestress_core.project.loads import Load, Settlement
from prestress_core.project.scheme import NEVER, System


@dataclass(frozen=True, eq=False)
class Beam:
    member: Member
    system: System
    curvature: Array  # [station]: from a unit moment

    @classmethod
    def on(cls, history: History, row: int) -> "Beam":
        system = history.member.structure.system_in(int(history.phase[row]))
        beam = cls(history.member, system, unit_strain(history, row)[:, 1])
        return history.once(("beam", row % len(history.day)), lambda: beam)

    @cached_property
    def redundants(self) -> Redundants:
        return self.member.structure.redundants(self.system)

    @cached_property
    def _weighted(self) -> Array:
        return np.asarray(self.redundants.moments.T * self.member.stations.weights)

    def work(self, curvature: Array) -> Array:
        """[redundant, ...]: the misfit that a curvature [station, ...] leaves at each."""
        return np.asarray(self._weighted @ curvature)

    @cached_property
    def _flexibility(self) -> Array:
        return self.work(self.redundants.moments * self.curvature[:, None])

    def closing(self, misfit: Array) -> Array:
        """[redundant, ...]: the redundants that close a misfit."""
        return np.asarray(-np.linalg.solve(self._flexibility, misfit))

    def restraint(self, curvature: Array) -> Array:
        """[station]: the moments that keep a freely bent beam on its supports."""
        return np.asarray(self.redundants.moments @ self.closing(self.work(curvature)))

    def moments(self, action: Action) -> Array:
        """[station]: the elastic moments that an action causes."""
        reactions = self.system.reactions(action.work)
        by_statics = action.forces[:, 1] + self.member.structure.moments @ reactions
        return np.asarray(by_statics + self.restraint(by_statics * self.curvature))

    def shears(self, action: Action) -> Array:
        """[station]: the elastic shears that an action causes."""
        structure, reactions = self.member.structure, self.system.reactions(action.work)
        by_statics = action.forces[:, 1] + structure.moments @ reactions
        reactions += self.redundants.reactions @ self.closing(
            self.work(by_statics * self.curvature)
        )
        return np.asarray(action.shear + structure.shears @ reactions)

    def settled(self, load: Settlement) -> Array:
        """[station]: its moments."""
        holds = self.member.structure.scheme.holds
        down = np.array([load.value * (h.name == load.support and not h.turning) for h in holds])
        return np.asarray(self.redundants.moments @ self.closing(down @ self.redundants.reactions))


def _unit_strain(history: History, phase: int, day: float) -> Array:
    member = history.member
    forces = np.outer(member.built(np.array(phase)), [0.0, 1.0, 0.0])
    if history.with_bars:
        return member.elastic_strain(phase, day, forces)
    acting = member.moduli(day) * (member.net[phase, :, :, 0, 0] > 0)
    stiffness = np.einsum("sl,slab->sab", acting, member.gross)
    stiffness[stiffness[:, 0, 0] == 0] = np.eye(3)
    return np.asarray(np.linalg.solve(stiffness, forces[..., None])[..., 0], float)


def unit_strain(history: History, row: int = -1) -> Array:
    """[station, 3]: from a unit moment. Methods that ignore bars work on the gross section."""
    phase, day = int(history.phase[row]), float(history.day[row])
    history = history.unscaled
    return history.once(("unit strain", phase, day), lambda: _unit_strain(history, phase, day))


def held_alike(history: History) -> Indices:
    """[row]: the last row before the supports or joints next change. A settlement is no change."""

    def find() -> Indices:
        structure = history.member.structure
        held = np.array([[*system.holds, *system.modes] for system in structure.scheme.systems])
        by_row = held[np.searchsorted(structure.first_phases, history.phase, "right") - 1]
        last = np.flatnonzero([*(by_row[1:] != by_row[:-1]).any(axis=1), True])
        return last[np.searchsorted(last, np.arange(len(by_row)))]

    return history.unscaled.once("held alike", find)


def periods(history: History) -> list[Indices]:
    """The rows in service that are checked, grouped by the supports that hold then."""
    rows = history.member, history.day, history.phase
    serving = history.unscaled.once("serving", lambda: in_service(*rows) & is_checked(*rows))
    last = held_alike(history)
    return [np.flatnonzero(serving & (last == row)) for row in np.unique(last[serving])]


def by_period(history: History, effect: Callable[[int], Array]) -> Array:
    """[case, row or 1, ...]: on each row in service, the effect on its period's last row."""
    ends = [int(rows[-1]) for rows in periods(history)]
    effects = np.stack(np.broadcast_arrays(*map(effect, ends)), axis=1)
    return (
        effects
        if len(ends) == 1
        else effects[:, np.searchsorted(ends, np.arange(len(history.day)))]
    )


def restraint_moments(history: History, curvature: Array, row: int = -1) -> Array:
    """[station]: the continuity moments from a free sagging curvature [station]."""
    if history.member.stations.kind != "beam":
        return np.zeros(len(history.member.stations))
    return Beam.on(history, row).restraint(curvature)


def system_carrying(member: Member, day: float) -> System:
    """The supports of that day; or the final ones, if a support leaves after it."""
    scheme = member.structure.scheme
    leaves = any(day < hold.until_day < NEVER for hold in scheme.holds)
    return scheme.systems[-1] if leaves else scheme.on(day)


def _carrying(history: History, load: Load) -> Beam:
    member = history.member
    if (system := system_carrying(member, load.day)) is not member.structure.scheme.on(load.day):
        return Beam.on(history, -1)
    stage = next(g for g, s in enumerate(member.stages) if (s.kind, s.day) == ("load", load.day))
    return Beam(member, system, _unit_strain(history, phase_during(stage), load.day)[:, 1])


def load_moments(history: History, names: Iterable[str]) -> Array:
    """[station]: the elastic moments of these sustained loads alone."""
    member, total = history.member, np.zeros(len(history.member.stations))
    for load in (member.core.loads[name] for name in names):
        if member.stations.kind == "section":
            total += action_of(member.structure, load).forces[:, 1]
        elif isinstance(load, Settlement):
            total += _carrying(history, load).settled(load)
        else:
            total += _carrying(history, load).moments(action_of(member.structure, load))
    return total


def load_shears(history: History, name: str) -> Array:
    """[station]: the elastic shears of one sustained force alone."""
    member, load = history.member, history.member.core.loads[name]
    if member.stations.kind == "section":
        return np.zeros(1)
    return _carrying(history, load).shears(action_of(member.structure, load))
