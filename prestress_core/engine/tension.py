"""How far the uncracked sections pass their tensile strength, and so where they crack.

Planes of stress are [layer, step, station, component, 1 or variation].
"""

from functools import cached_property

import numpy as np

from prestress_core.actions.elastic import held_alike
from prestress_core.actions.live_load.envelope import live_stress
from prestress_core.base.arrays import Array, Indices, Mask, Value
from prestress_core.cautions.ranges import NO_STRESS
from prestress_core.history.history import History
from prestress_core.member.schedule import Steps
from prestress_core.member.service import in_service

SUSTAINED = 0.5  # β, for a load that lasts or is repeated
IGNORED = -1e3  # ksi: added to a stress that is to crack nothing


def distribution_coefficient(overstress: Value, beta: Value = SUSTAINED) -> Value:
    """Gives ζ of a cracked section, from its uncracked tension over the tensile strength."""
    return 1 - beta / overstress**2


class Tension:
    def __init__(self, calendar: History, steps: Steps) -> None:
        self.calendar, self.steps = calendar, steps
        self.member = member = calendar.member
        self.part, parts = member.part_at.T, member.parts
        levers = [member.extreme_levers(part) for part in parts]
        points = np.arange(max(map(len, levers)))
        arms = np.array([of_part[points % len(of_part)] for of_part in levers])
        self.arms = arms[self.part, :, : member.components][:, None]
        # The last part stands for none. One that has no outline cannot be solved as cracked.
        self._strength = np.full((len(parts) + 1, len(steps)), np.inf)
        for strength, part in zip(self._strength, parts, strict=False):
            if not part.geometry.stated:
                first = steps.first(part.phase)
                strength[first:] = np.maximum(part.cracks_at(steps.day[first:]), NO_STRESS)
        self._strength[:, steps.passing] = np.inf

    def strength(self, steps: slice) -> Array:
        """[layer, step, station, 1]"""
        return self._strength[self.part, steps].swapaxes(1, 2)[..., None]

    @cached_property
    def ignored(self) -> Array:
        """[layer, 1, station, point, 1]"""
        ignored = np.zeros((*self.arms.shape[:-1], 1))
        for part in self.member.girders:
            at_ends = self.member.end_zone(part)
            points = np.arange(ignored.shape[3]) % at_ends.shape[1]
            ignored[part.layer, 0, part.at, :, 0] = IGNORED * at_ends[:, points]
        return ignored

    @cached_property
    def serving(self) -> Mask:
        """[step]: whether the live load can come."""
        serving = in_service(self.member, self.steps.day, self.steps.phase)
        return serving & self.member.core.checks.has_live_load

    @cached_property
    def _added(self) -> tuple[Array, Indices]:
        """[layer, period, station, point, 1]: to the stresses; and the period of each step."""
        rows = np.searchsorted(self.calendar.phase, self.steps.phase)
        last = np.where(self.serving, held_alike(self.calendar)[rows], -1)
        periods, of_step = np.unique(last, return_inverse=True)
        added = self.ignored.repeat(len(periods), axis=1)
        for period, row in enumerate(periods.tolist()):
            if row >= 0:
                planes = live_stress(self.calendar, row)[..., : self.member.components]
                by_case = self.arms[:, 0] @ planes.transpose(2, 1, 3, 0)
                added[:, period] += by_case.max(axis=-1, keepdims=True, initial=0.0)
        return added, of_step

    @cached_property
    def _mates(self) -> list[tuple[int, int, Mask]]:
        """Two layers, and the stations at which they are one pour."""
        pours = self.member.pours
        pour = [next(n for n, p in enumerate(pours) if part in p) for part in self.member.parts]
        of_layer = np.array([*pour, -1])[self.part]
        alike = (of_layer[:, None] == of_layer) & (of_layer >= 0)
        pairs = zip(*np.nonzero(alike.any(axis=-1)), strict=True)
        return [(one, other, alike[one, other, :, None]) for one, other in pairs if one != other]

    def by_pour(self, values: Array, at: Value = slice(None)) -> Array:
        """[layer, step, station, variation]: a pour cracks as one, in however many parts it is."""
        for one, other, alike in self._mates:
            np.maximum(values[one], values[other], out=values[one], where=alike[at])
        return values

    def overstress(self, planes: Array, steps: slice) -> Array:
        """[layer, step, station, variation]: tension with the live load, over the strength."""
        added, period = self._added
        stress = (self.arms @ planes + added[:, period[steps]]).max(axis=-2)
        return self.by_pour(stress / self.strength(steps))

    def _live_load_may_stretch(self) -> Mask:
        """[layer, 1, station, point, 1]. On a simple span, only what is below the centroid."""
        member = self.member
        if member.stations.kind != "simple" or member.bends_sideways:
            return np.ones(1, bool)
        whole = member.gross.sum(axis=1)
        return np.asarray(self.arms[..., 1:] > (whole[:, 0, 1] / whole[:, 0, 0])[:, None, None])

    def opens(self, at_points: Array) -> Mask:
        """[variation]: whether a crack ever stands open. One that stays closed changes nothing.

        The live load is costly to place, so it is asked for last.
        """
        none = np.zeros(at_points.shape[-1], bool)
        worst = at_points.max(axis=-1, keepdims=True)
        if worst.max() <= NO_STRESS or (len(none) > 1 and not self.opens(worst)[0]):
            return none
        stress, strength = at_points + self.ignored, self.strength(slice(None))[..., None, :]
        opens = stress > strength
        if self.member.core.checks.has_live_load:
            stretched = (stress > NO_STRESS) & self._live_load_may_stretch() & (strength < np.inf)
            if stretched.any() and stretched[:, self.serving].any():
                added, period = self._added
                cracks = np.maximum.accumulate(at_points + added[:, period] > strength, axis=1)
                opens |= cracks & stretched
        return np.asarray(opens.reshape(-1, opens.shape[-1]).any(axis=0))


def cracks_stay_open(linear: History) -> bool:
    """Whether permanent loads would hold open a crack that a linear analysis left out."""
    every = np.ones(len(linear.day), bool)
    tension = Tension(linear, Steps(linear.day, linear.phase, every, every))
    planes = linear.stress[..., : linear.member.components, None].transpose(2, 0, 1, 3, 4)
    return bool(tension.opens(tension.arms @ planes)[0])
