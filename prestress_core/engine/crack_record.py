"""What cracks have done by each step, and from that the cracks of a history."""

import numpy as np

from prestress_core.base.arrays import Array, Indices, Mask, Value, ratio
from prestress_core.engine.cracked_sections import LEFT_IN_A_CRACK, CrackedSections, Solved
from prestress_core.engine.tension import distribution_coefficient
from prestress_core.history.cracks import Cracks


def _compressed(depths: Array, closed: Array) -> Array:
    """[..., highest or lowest]: the depths between which a line of fibres [..., fibre] is
    compressed, or NaN. The edge follows the slope in the crack, as stress has a kink there."""
    gaps, is_in = np.diff(depths), closed < 0
    slopes = np.abs(ratio(np.diff(closed), gaps))
    beyond = np.concatenate([slopes[..., :1], slopes, slopes[..., -1:]], axis=-1)
    above = depths[..., :-1] + np.minimum(ratio(closed[..., :-1], beyond[..., :-2]), gaps)
    below = depths[..., 1:] - np.minimum(ratio(closed[..., 1:], beyond[..., 2:]), gaps)
    top = np.where(is_in[..., :-1], depths[..., :-1], np.where(is_in[..., 1:], above, np.nan))
    bottom = np.where(is_in[..., 1:], depths[..., 1:], np.where(is_in[..., :-1], below, np.nan))
    return np.stack([np.fmin.reduce(top, axis=-1), np.fmax.reduce(bottom, axis=-1)], axis=-1)


class CrackRecord:
    """Arrays are [step, station, ..., variation]. Differences are state II less state I."""

    def __init__(self, sections: CrackedSections) -> None:
        member, count, variations = sections.member, len(sections.steps), sections.stress.shape[-1]
        self.fibres, self.fixed_zone, self.focus = (
            sections.fibres,
            sections.fixed_zone,
            member.focus,
        )
        self.overstress, self.share = np.zeros((2, count, len(member.stations), variations))
        # The rest are for the stations that have fibres.
        shape = count, len(sections.at)
        self.difference, self.added = np.zeros((2, *shape, member.components, variations))
        self.in_tendons = np.zeros((*shape, len(member.tendons), variations))
        # The rest are for the steps that are shown, and not for variations.
        self.cracked = np.zeros((*shape, member.layers), bool)
        self.planes = np.zeros((2, *shape, member.layers, member.components))
        self.extremes = np.zeros((*shape, member.layers, 6))
        self.at_focus = np.zeros((2, count, *self.fibres.area[:, 0].shape))  # stress; opening
        self._waiting: list[tuple[Indices, Array, Array, Array]] = []

    def show(self, steps: slice, solved: Solved, cracked: Mask) -> None:
        self.cracked[steps] = cracked[..., 0].transpose(1, 2, 0)
        each = np.arange(steps.start, steps.stop)
        self._waiting.append((each, solved.closed, solved.left, solved.modulus))

    def digest(self) -> None:
        """Reduces the fibres of the steps since the last time, all at once."""
        if not self._waiting:
            return
        each, *by_layer = zip(*self._waiting, strict=True)
        steps, fibres, self._waiting = np.concatenate(each), self.fibres, []
        closed, left, modulus = (np.concatenate(values, axis=1) for values in by_layer)
        weights = np.stack([left, 1 + LEFT_IN_A_CRACK - left])
        planes = fibres.fitted(np.stack([closed, closed / modulus]), weights)
        self.planes[:, steps] = planes[..., 0].transpose(0, 2, 3, 1, 4)
        closed, left = closed[..., 0], left[..., 0]
        stress = closed * left * (left > LEFT_IN_A_CRACK)
        line, solid = stress[..., fibres.line], stress[..., fibres.solid]
        faces = np.stack([line[..., 0], line[..., -1], solid.max(-1), solid.min(-1)], axis=-1)
        zone = _compressed(fibres.lever[..., fibres.line, 1], closed[..., fibres.line])
        self.extremes[steps] = np.concatenate([faces, zone], axis=-1).transpose(1, 2, 0, 3)
        here = np.searchsorted(fibres.at[:-1], self.focus)
        opening = (closed - stress) / modulus[..., 0]
        self.at_focus[:, steps] = np.stack([stress[:, :, here], opening[:, :, here]]).swapaxes(1, 2)

    def _everywhere(self, values: Value) -> Value:
        whole = np.zeros((len(values), self.share.shape[1], *values.shape[2:]), values.dtype)
        whole[:, self.fibres.at] = values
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
            whole = np.zeros((*values.shape[:-1], 3))
            whole[..., : values.shape[-1]] = values
            return np.asarray(self._everywhere(whole))

        overstress, cracked = self.overstress[steps, :, 0], self._everywhere(self.cracked[steps])
        cracked &= overstress[..., None] > 1
        here, extremes = cracked.any(axis=-1), self._everywhere(self.extremes[steps])
        return Cracks(
            overstress,
            here * distribution_coefficient(np.maximum(overstress, 1.0)),
            self.share[steps, :, 0],
            cracked,
            np.where(here[..., None, None], planes(self.planes[0, steps]), stress),
            planes(self.planes[1, steps]) * cracked[..., None],
            extremes[..., :4],
            extremes[..., 4:],
            strain + planes(self.difference[steps, ..., 0]) * here[..., None],
            strain + planes(self.added[steps, ..., 0]),
            self.fixed_zone,
        )
