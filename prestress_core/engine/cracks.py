"""Cracks in the time loop. The loop itself solves the uncracked sections, which is state I.

Here each section that cracks is solved again under the same forces, as fibres that keep their own
histories and take no tension: state II. The mean strain is ζ of the way from the one to the other.
To the supports, what that adds is a free strain like any other, but it depends on the redundants.
"""

from typing import NamedTuple

import numpy as np

from prestress_core.base.arrays import Array, Indices, Mask, Value, invert_symmetric, times
from prestress_core.base.errors import NotApplicableError
from prestress_core.cautions.ranges import place_and_day
from prestress_core.engine.columns import Columns
from prestress_core.engine.compatibility import Frame, Sectionwise
from prestress_core.engine.fibres import STRIPS, Fibres
from prestress_core.engine.plan import Block
from prestress_core.engine.sections import Sections
from prestress_core.engine.steel import Steel
from prestress_core.engine.tension import Tension, distribution_coefficient
from prestress_core.history.cracks import Cracks

LEFT_IN_A_CRACK = 1e-8  # of a fibre's stiffness, so that a section can be a hinge
LARGEST_STRAIN = 0.5  # past it, a section is opening without limit
UNBALANCED_STRESS = 1e-8  # ksi
MISFIT = 1e-11  # as a mean strain along the member
NUDGE = 1e-7  # ksi: a stress that is added to find how fast ζ grows
USUAL_ROUNDS, MOST_ROUNDS = 20, 120


class UnbalancedError(NotApplicableError):
    """A step found no equilibrium."""


class _Spread(NamedTuple):
    """How far cracking has gone. Arrays are [step, station, variation]."""

    overstress: Array  # the greatest so far
    share: Array  # of the station's length
    mean_zeta: Array  # over that length
    cracked: Mask  # [layer, step, station, variation]

    def last(self) -> "_Spread":
        return _Spread(
            self.overstress[-1:], self.share[-1:], self.mean_zeta[-1:], self.cracked[:, -1:]
        )


class _Solved(NamedTuple):
    """State II at the end of some steps."""

    strain: Array  # that they add
    trial: Array  # each fibre's stress, were its crack closed
    is_open: Mask
    flexibility: Array


class CrackRecord:
    """Arrays are [step, station, ..., variation]. Differences are state II less state I."""

    def __init__(self, tension: Tension, fibres: Fibres, variations: int, fixed_zone: bool) -> None:
        member, count, at = tension.member, len(tension.steps), fibres.at
        self.fibres = fibres
        self.at, self.fixed_zone, self.stations = at, fixed_zone, len(member.stations)
        self.overstress, self.share = np.zeros((2, count, self.stations, variations))
        # The rest are for the stations `at`.
        self.difference, self.added = np.zeros((2, count, len(at), member.components, variations))
        self.in_tendons = np.zeros((count, len(at), len(member.tendons), variations))
        self.cracked = np.zeros((count, len(at), member.layers), bool)
        self.planes = np.zeros((2, count, len(at), member.layers, member.components))
        # For the calculation: [stress or strain in the crack, step, layer, fibre]
        self.at_focus = np.zeros((2, count, member.layers, fibres.area.shape[-1]))

    def _everywhere(self, values: Value) -> Value:
        whole = np.zeros((len(values), self.stations, *values.shape[2:]), values.dtype)
        whole[:, self.at] = values
        return whole

    def mean(self, steps: Indices) -> Array:
        """[step, station, component, variation]: what cracks add to the mean strain."""
        return np.asarray(self._everywhere(self.added[steps]))

    def tendon_gain(self, steps: Indices) -> Array:
        """[step, station, tendon, variation]: at a crack, beyond state I."""
        cracked = self.overstress[steps, :, None] > 1
        return np.asarray(self._everywhere(self.in_tendons[steps]) * cracked)

    def on(self, steps: Indices, stress: Array, strain: Array) -> Cracks:
        """`stress` and `strain` are those of state I on these steps."""

        def planes(values: Array) -> Array:
            return np.pad(values, [*[(0, 0)] * (values.ndim - 1), (0, 3 - values.shape[-1])])

        overstress, cracked = self.overstress[steps, :, 0], self._everywhere(self.cracked[steps])
        cracked &= overstress[..., None] > 1
        here = cracked.any(axis=-1)
        at_crack, opening = (planes(self._everywhere(p[steps])) for p in self.planes)
        difference = planes(self._everywhere(self.difference[steps, ..., 0]))
        return Cracks(
            overstress,
            here * distribution_coefficient(np.maximum(overstress, 1.0)),
            self.share[steps, :, 0],
            cracked,
            np.where(here[..., None, None], at_crack, stress),
            opening * cracked[..., None],
            strain + difference * here[..., None],
            strain + planes(self.mean(steps)[..., 0]),
            self.fixed_zone,
        )


class CrackedSections:
    """State II at some stations. With a `fixed_zone`, no crack closes between two events."""

    def __init__(
        self, tension: Tension, columns: Columns, steel: Steel, where: Mask, fixed_zone: bool
    ) -> None:
        self.member, self.steps, self.tension = tension.member, tension.steps, tension
        self.columns, self.steel, self.fixed_zone = columns, steel, fixed_zone
        self.at = at = np.flatnonzero(where)
        # A fixed zone ends where the stress is not zero, so its edge must be placed more finely.
        self.fibres = Fibres(self.member, self.steps, at, STRIPS * (3 if fixed_zone else 1))
        variations = 1 if columns.are_causes else len(columns)
        self.record = CrackRecord(tension, self.fibres, variations, fixed_zone)
        layers, _, _, count, size = self.fibres.lever.shape
        self.in_a_step = layers * len(at) * count * variations
        self._past = np.zeros((layers, len(at), len(self.steps), count * variations))
        # The state at the end of the last step that was kept
        self._stress, self._opening = np.zeros((2, layers, 1, len(at), count, variations))
        self._is_open = np.zeros(self._stress.shape, bool)
        self._planes: Value = 0.0
        self._difference, self._added = np.zeros((2, len(at), size, variations))
        self.in_tendons = np.zeros(self.record.in_tendons.shape[1:])
        none = np.zeros((1, len(where), variations))
        self._spread = _Spread(none, none, none, np.zeros((layers, *none.shape), bool))

    def look_ahead(self, sections: Sections, panel: slice) -> None:
        self.sections, self._panel = sections, panel
        creep = np.zeros((len(self.member.parts) + 1, panel.stop - panel.start, panel.stop))
        for acting, of_part in sections.free.creep:
            creep[self.member.parts.index(acting.part), acting.in_panel, acting.first :] = of_part
        self._creep = creep
        scale = 1.0 if self.columns.are_causes else self.columns.shrinkage
        self._shrinkage = sections.free.shrinkage[:, :, self.at, None, None] * scale

    def enter(self, phase: int) -> None:
        member, at, size, tendons = (
            self.member,
            self.at,
            self.member.components,
            self.member.tendons,
        )
        unbuilt = ~member.built(np.array(phase))[at, None, None] * np.eye(size)
        self._steel = (member.steel[phase, at, :size, :size] + unbuilt)[..., None]
        self._acts = self.fibres.phase <= phase
        self._bonded = (tendons.held(phase) & ~tendons.sliding(phase))[:, None]
        self._letting_go = self.steel.letting_go()[at]
        self._pull, self._stretch = self.steel.pull[at], self.steel.stretch[at] * self._bonded

    def step(
        self, block: Block, response: Sectionwise, restraint: Value, strain: Array, relaxed: Value
    ) -> Array:
        """The mean strain that cracks add in a block, [step, station, component, variation].

        `strain` is that of state I before they do, and `restraint` the force that it released.
        `relaxed` is how much more the tendons relax at the cracks.
        """
        rows, sections, total = block.in_panel, self.sections, self.columns.total
        self._rows, start = rows, self._panel.start
        self._steps = slice(start + rows.start, start + rows.stop)
        strain, relaxed = total(strain), relaxed * self._bonded
        self._modulus = sections.modulus[:, rows]
        self._unstrained_planes = self._planes - self._modulus * total(
            sections.free.strain[:, rows]
        )
        self._prepare_fibres()
        # The concrete and the bonded steel carry the same forces in both states.
        forces = (times(sections.stiffness[rows], strain) - restraint)[:, self.at]
        forces += self.fibres.forces(self._stress)
        forces += self._pull @ relaxed + self._letting_go @ self.in_tendons

        self._also_cracked: Value = False
        while True:
            settle = self._redistributed if isinstance(response, Frame) else self._determinate
            first, spread, second = settle(block, response, strain, forces)
            if not self._cracks_run_on(spread, second):
                return self._keep(block, first, spread, second, relaxed)

    def _prepare_fibres(self) -> None:
        rows, start, shape = self._rows, self._steps.start, self._stress.shape
        creep = self._creep[:, rows, :start][self.fibres.part] @ self._past[:, :, :start]
        creep = creep.swapaxes(1, 2).reshape(shape[0], -1, *shape[2:])
        if self.columns.creep_scale is not None:
            creep *= self.columns.creep_scale
        self._stiff = self._modulus[:, :, self.at] * self._acts
        elastic = self._opening + self._shrinkage[:, rows] - creep
        self._unstrained = self._stress + self._stiff * elastic
        self._guess = self._is_open
        gradual = not self.steps.sudden[start]
        self._held_open = self._is_open if self.fixed_zone and gradual else False

    def _spread_at(self, strain: Array, least: _Spread, nudge: Value = 0.0) -> _Spread:
        """From the strain that state I gains. Nothing that has cracked heals."""
        planes = self._unstrained_planes + self._modulus * strain + nudge
        overstress = self.tension.overstress(planes, self._steps)
        shares = self.member.stations.share_positive(overstress - 1)
        greatest = np.maximum(least.overstress, overstress.max(axis=0))
        share = np.maximum(least.share, shares.max(axis=0))
        zeta = distribution_coefficient(np.maximum(greatest, 1.0))
        return _Spread(
            greatest, share, share * zeta, least.cracked | (shares > 0) | self._also_cracked
        )

    def _balanced(self, forces: Array, cracked: Mask) -> _Solved:
        """Solves with the fibres that are taken as open, until those are the ones that open."""
        fibres, is_open, cracked = self.fibres, self._guess, cracked[:, :, self.at, None]
        for count in range(MOST_ROUNDS):
            left = np.where(is_open, LEFT_IN_A_CRACK, 1.0)
            flexibility = invert_symmetric(fibres.stiffness(left * self._stiff) + self._steel)
            strain = times(flexibility, forces - fibres.forces(left * self._unstrained))
            trial = self._unstrained + self._stiff * (fibres.lever @ strain)
            opens = cracked & (trial > 0) | self._held_open
            wrong = (opens != is_open) & (np.abs(trial) > UNBALANCED_STRESS)
            if not wrong.any():
                self._guess = opens
                return _Solved(strain, trial, opens, flexibility)
            # Averaging the tries breaks a cycle between two sets of fibres.
            mean: Array = trial if count < USUAL_ROUNDS else (mean + trial) / 2  # noqa: F821
            is_open = opens if mean is trial else cracked & (mean > 0) | self._held_open
        raise self._unbalanced(wrong.any(axis=(0, 3, 4)), "its neutral axis does not settle")

    def _unbalanced(self, where: Array, why: str) -> UnbalancedError:
        """`where` is [step, station], and greatest at the place to name."""
        step = int(where.any(axis=1).argmax())
        station, day = int(self.at[where[step].argmax()]), self.steps.day[self._steps][step]
        place = place_and_day(self.member, station, day)
        return UnbalancedError(f"The cracked section {place} finds no equilibrium: {why}.")

    def _determinate(
        self, _: Block, __: Sectionwise, strain: Array, forces: Array
    ) -> tuple[Array, _Spread, _Solved]:
        spread = self._spread_at(strain, self._spread)
        return strain, spread, self._balanced(forces, spread.cracked)

    def _redistributed(
        self, block: Block, frame: Value, strain: Array, forces: Array
    ) -> tuple[Array, _Spread, _Solved]:
        """Newton's method, on the change that cracks make in the redundants."""
        at, rows, least = self.at, block.in_stretch, self._spread
        uncracked, linear = self.sections.flexibility[self._rows], frame.flexibility[rows]
        stiffness = self.sections.stiffness[self._rows, :, 0, 0].max(axis=(0, 2))
        allowed = MISFIT**2 * stiffness @ self.member.stations.weights
        values = np.zeros((len(strain), linear.shape[-1], strain.shape[-1]))
        base, step, best = values, values, np.inf
        for count in range(MOST_ROUNDS):
            more = frame.forces_of(values)
            first = strain + times(uncracked, more)
            spread = self._spread_at(first, least)
            second = self._balanced(forces + more[:, at], spread.cracked)
            difference = self._difference + second.strain - first[:, at]
            opened = np.zeros(strain.shape)
            opened[:, at] = spread.mean_zeta[:, at, None] * difference - self._added
            misfit = frame.misfit_of(opened) + _product(linear, values)
            error = -(misfit * frame.redundants(misfit, rows)).sum(axis=1, keepdims=True)
            if (error <= allowed).all():
                return first, spread, second
            tangent = uncracked.copy()
            softer = second.flexibility - uncracked[:, at]
            tangent[:, at] += spread.mean_zeta[:, at, None, None] * softer
            if count < 2 * USUAL_ROUNDS:
                rise = self._rise(first, spread, uncracked)
                tangent[:, at] += difference[:, :, :, None] * rise[:, at, None]
            else:  # cracks that open on the way stay, which always comes to an end
                least, best = spread, np.inf
            better = (error < best) | (error <= allowed)
            newton = -np.linalg.solve(frame.fields.flexibility(tangent), _by_variation(misfit))
            base, best = np.where(better, values, base), np.minimum(error, best)
            step = np.where(better, newton[..., 0].swapaxes(1, 2), step / 3)
            values = base + step
        worst = np.abs(opened[:, at, 1]).max(axis=-1) * (error > allowed).any(axis=-1)
        raise self._unbalanced(worst, "the moments that it sheds do not settle")

    def _rise(self, strain: Array, spread: _Spread, flexibility: Array) -> Array:
        """[step, station, component, variation]: of the mean ζ, with each force on the section."""
        rise = np.zeros(strain.shape)
        for k in range(0 if self.steel.sliding.any() else 1, strain.shape[2]):
            planes = self._modulus * flexibility[:, :, :, k]
            force = NUDGE / np.abs(self.tension.arms @ planes).max()
            nudged = self._spread_at(strain, self._spread, force * planes)
            rise[:, :, k] = (nudged.mean_zeta - spread.mean_zeta) / force
        return rise

    def _cracks_run_on(self, spread: _Spread, second: _Solved) -> bool:
        """Another concrete of a cracked section cracks too, if it then passes its own strength."""
        if self.member.layers == 1:
            return False
        at, cracked = self.at, spread.cracked[:, :, self.at]
        tension = second.trial[..., self.fibres.solid, :].max(axis=-2)
        overstress = tension / self.tension.strength(self._steps)[:, :, at]
        more = (self.tension.by_pour(overstress, at) > 1) & ~cracked & cracked.any(axis=0)
        if not more.any():
            return False
        self._also_cracked = np.zeros(spread.cracked.shape, bool) | self._also_cracked
        self._also_cracked[:, :, at] |= more
        return True

    def _keep(
        self, block: Block, first: Array, spread: _Spread, second: _Solved, relaxed: Value
    ) -> Array:
        at, steps, record, fibres = self.at, self._steps, self.record, self.fibres
        modulus = np.maximum(self._modulus[:, :, at], 1e-9)
        left, stretch = np.where(second.is_open, LEFT_IN_A_CRACK, 1.0), second.trial / modulus
        if (opening := stretch * (spread.mean_zeta[:, at, None] > 0)).max() > LARGEST_STRAIN:
            widest = np.maximum(opening.max(axis=(0, 3, 4)) - LARGEST_STRAIN, 0.0)
            raise self._unbalanced(widest, "it needs bonded steel across the crack")
        change = second.strain - first[:, at]
        record.overstress[steps], record.share[steps] = spread.overstress, spread.share
        record.difference[steps] = difference = self._difference + change
        record.added[steps] = added = spread.mean_zeta[:, at, None] * difference
        record.in_tendons[steps] = self.in_tendons + self._stretch @ change - relaxed
        if self.columns.are_causes and self.steps.shown[steps].any():
            record.cracked[steps] = spread.cracked[:, :, at, 0].transpose(1, 2, 0)
            weights = np.stack([left, 1 + LEFT_IN_A_CRACK - left])
            planes = fibres.fitted(np.stack([second.trial, stretch]), weights)
            record.planes[:, steps] = planes[..., 0].transpose(0, 2, 3, 1, 4)
            here = np.s_[:, :, np.searchsorted(at[:-1], self.member.focus), :, 0]
            record.at_focus[0, steps] = (left[here] * second.trial[here]).swapaxes(0, 1)
            record.at_focus[1, steps] = (second.is_open[here] * stretch[here]).swapaxes(0, 1)
        opened = np.zeros(first.shape)
        opened[:, at] = added - self._added
        if block.kept:
            last, stress = np.s_[:, -1:], (left * second.trial)[:, -1:]
            creeping = stress - self._stress
            if fibres.creeps_faster:
                creeping += fibres.excess(self._stress, stress, steps.stop - 1)
            self._past[:, :, steps.stop - 1] = creeping.reshape(*self._past.shape[:2], -1)
            self._stress, self._opening = stress, ((1 - left) * stretch)[last]
            self._is_open = second.is_open[last]
            self._planes = (self._unstrained_planes + self._modulus * first)[last]
            self._difference, self._added = difference[-1], added[-1]
            self.in_tendons = record.in_tendons[steps.stop - 1]
            self._spread = spread.last()
        return opened


def _by_variation(values: Array) -> Array:
    """From [step, redundant, variation] to [step, variation, redundant, 1]."""
    return values.swapaxes(1, 2)[..., None]


def _product(matrix: Array, values: Array) -> Array:
    return np.asarray((matrix @ _by_variation(values))[..., 0].swapaxes(1, 2))
