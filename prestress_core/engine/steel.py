"""The tendons in the time loop: the forces that they put on, and the stress that they reach."""

from collections.abc import Callable
from typing import Any, NamedTuple, Protocol

import numpy as np

from prestress_core.base.arrays import Array, Mask
from prestress_core.engine.columns import Columns
from prestress_core.engine.plan import Block, Stretch
from prestress_core.member.member import Member
from prestress_core.member.schedule import is_sudden
from prestress_core.member.steel import NEVER, Tendons


def _first_to_last(mask: Mask) -> slice:
    """All of it, if none is true."""
    return slice(int(mask.argmax()), len(mask) - int(mask[::-1].argmax()))


class Reach(NamedTuple):
    """The stations and tendons that hold all the steel anchored so far. The rest need no work."""

    at: slice
    k: slice
    tendons: Tendons  # just those

    @classmethod
    def of(cls, tendons: Tendons, anchored: Mask) -> "Reach":
        at, k = _first_to_last(tendons.present @ anchored), _first_to_last(anchored)
        return cls(at, k, tendons.some(at, k))

    @property
    def where(self) -> tuple[slice, slice]:
        return self.at, self.k

    def at_focus(self, member: Member, values: Array) -> Array:
        """From [step, station, tendon] of these to [step, tendon] of all, for the calculation."""
        here = np.zeros((len(values), len(member.tendons)))
        if self.at.start <= member.focus < self.at.stop:
            here[:, self.k] = values[:, member.focus - self.at.start]
        return here


class Relaxation(Protocol):
    record: dict[int, Any] | None  # by step, at the focus: for the calculation

    def look_ahead(self, stretch: Stretch, reach: Reach) -> None:
        """The coming blocks are of this stretch, and their arrays of this steel."""

    def __call__(self, block: Block, stress: Array, respond: Callable[[Array], Array]) -> Array:
        """Reduced relaxation in the steps of a block, [step, station, tendon, 1 or variation].

        `stress` is the steel stress at its start; `respond` gives the change in steel stress
        that a trial relaxation would lead to.
        """


class Steel:
    """Stresses are [station, tendon, 1 or variation], of a fully developed strand.

    `now`, and what the methods take and give, are only within `reach`.
    """

    def __init__(self, member: Member, initial: Array, relaxes: bool) -> None:
        """`initial` is the stress with which each tendon reaches the concrete."""
        self.tendons = tendons = member.tendons
        self.initial, self.stress = initial, initial.copy()
        later = tendons.altered_phases
        self.followed = relaxes or bool((later < NEVER).any())
        arms = tendons.lever[..., : member.components]
        self.pull = self._intact = (arms * tendons.developed_area[..., None]).transpose(0, 2, 1)
        self.stretch = arms * (tendons.modulus * tendons.present)[..., None]
        self.reach: Reach | None = None  # only if the stress is `followed`
        self._anchored = 0
        self._arrivals = {*tendons.acting_phase.tolist(), *later.tolist()}
        self._changes = sorted({0, *tendons.anchored_phase, *tendons.grouted_phase, *later})
        self._stress_before: dict[int, Array] = {}  # by phase, around each adjustment

    def enter(self, phase: int) -> None:
        self.phase, tendons = phase, self.tendons
        if phase - 1 in self._stress_before and not is_sudden(phase):
            self._stress_before[phase] = self.stress.copy()
        if not self._changes or phase < self._changes[0]:
            return
        self._changes = [later for later in self._changes if later > phase]
        if (adjusted := tendons.adjusted_phase == phase).any():
            self._stress_before[phase] = self.stress.copy()
            self.stress -= tendons.adjustment * adjusted[:, None]
        if phase in tendons.damaged_phase:
            self.pull = self._intact * (tendons.area_in(phase) / tendons.area)[..., None, :]
        self.held, self.sliding = tendons.held(phase), tendons.sliding(phase)
        anchored = tendons.anchored_phase <= phase
        if self.followed and anchored.sum() > self._anchored:
            self.reach, self._anchored = Reach.of(tendons, anchored), anchored.sum()
        if self.reach:
            at, k = self.reach.where
            self.now, self._sliding = self.stress[at, k], self.sliding[k]
            self._slides = bool(self._sliding.any())
            self._everywhere = len(self.now) == len(self.stress)
            self._pull, self._stretch = self.pull[at, :, k], self.stretch[at, k]
            if not (held := self.held[k]).all():
                self._pull, self._stretch = self._pull * held, self._stretch * held[:, None]

    def prestress(self) -> Array:
        """The section forces from the tendons that reach the concrete in this stage, or let go."""
        if self.phase not in self._arrivals:
            return np.zeros((1, 1, self.initial.shape[-1]))
        tendons = self.tendons
        if (adjusted := tendons.adjusted_phase == self.phase).any():
            drop = np.broadcast_to(tendons.adjustment, self.stress.shape)
            return np.asarray(self.pull @ (drop * adjusted[:, None]))
        if (k := np.flatnonzero(tendons.acting_phase == self.phase)).size:
            return np.asarray(self.pull[..., k] @ -self.initial[:, k])
        return np.asarray(self.letting_go() @ self.stress)

    def letting_go(self) -> Array:
        """The `pull` of the steel that is cut or lost in this phase."""
        tendons = self.tendons
        lost = tendons.lost * (tendons.damaged_phase == self.phase)
        cut = tendons.cut_phase == self.phase
        return np.asarray(self.pull * cut + self._intact * lost[:, None])

    def jumps(self) -> dict[int, Array]:
        """By the phase of each adjustment: what every tendon lost in it, net of the rebound."""
        before = self._stress_before
        return {p: before[p] - before.get(p + 1, self.stress) for p in before if is_sudden(p)}

    def evened(self, stress: Array) -> Array:
        assert self.reach
        return self.reach.tendons.evened(stress, self._sliding) if self._slides else stress

    def gain(self, strain: Array) -> Array:
        """From the strain [..., station, component, 1 or variation] of every station."""
        assert self.reach
        gain = self._stretch @ (strain if self._everywhere else strain[..., self.reach.at, :, :])
        return self.evened(gain) if self._slides else gain

    def released_by(self, relaxation: Array) -> Array:
        """The section forces, at every station, from a loss of stress at constant length."""
        assert self.reach
        if self._everywhere:
            return self._pull @ relaxation
        forces = np.zeros((len(relaxation), *self.pull.shape[:2], relaxation.shape[-1]))
        np.matmul(self._pull, relaxation, out=forces[:, self.reach.at])
        return forces


class Inheritance:
    """The 1974 equations as printed: in its first interval, a tendon is also charged with the
    creep and shrinkage since its section was first prestressed."""

    def __init__(self, steel: Steel, columns: Columns) -> None:
        self.steel, self.columns = steel, columns
        stations, tendons, size = steel.stretch.shape
        self.charges = np.zeros((stations, tendons, len(columns)))
        self._crept, self._forces = np.zeros((2, stations, size, len(columns)))
        self._charged = np.zeros(tendons, bool)
        self._in_this_step = np.zeros(steel.stress.shape)

    def forces(self) -> Array:
        """The same for all blocks until one is kept."""
        steel, fresh = self.steel, self.steel.held & ~self._charged
        if fresh.any():
            charge = -(steel.stretch * fresh[:, None]) @ self._crept
            self._in_this_step = self.columns.total(charge)
            steel.stress -= self._in_this_step
            self.charges += charge
            self._charged |= fresh
            self._forces += steel.pull @ charge
        return np.asarray(self._forces)

    def gradually(
        self, respond: Callable[[Array], Array]
    ) -> tuple[Array, Callable[[Array], Array]]:
        """For `Relaxation`, with the charge as a change within the step, as Eq. 24 has it.

        That matters only if the first step is long, as the user's own may be.
        """
        assert self.steel.reach
        charge = self._in_this_step[self.steel.reach.where]
        return self.steel.now + charge, lambda loss: respond(loss) - charge

    def keep(self, strain: Array) -> None:
        prestressed = np.asarray(self.steel.tendons.present @ self.steel.held)
        self._crept += strain * prestressed[:, None, None]
        self._forces[...] = self._in_this_step[...] = 0.0
