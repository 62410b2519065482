"""Part 1 of a step: what creep and shrinkage would do if nothing held them."""

from dataclasses import dataclass

import numpy as np

from prestress_core.base.arrays import Array
from prestress_core.engine.columns import Columns
from prestress_core.member.concrete import ConcretePart
from prestress_core.member.member import Member
from prestress_core.member.schedule import Steps


@dataclass(frozen=True)
class Response:
    """How one part responds to the stress added in each step, from its first."""

    modulus: Array  # [step, 1 or variation]: within that step, with its creep
    loaded: Array  # [step]: the day from which it creeps in later steps


def middles(steps: Steps) -> Array:
    """A gradual change is taken to act at the middle of its step."""
    return (steps.day + steps.day[steps.base]) / 2


@dataclass(frozen=True)
class Acting:
    """A part in one panel."""

    part: ConcretePart
    response: Response
    first: int  # of all its steps
    steps: slice
    in_panel: slice

    @property
    def since_first(self) -> slice:
        return slice(self.steps.start - self.first, self.steps.stop - self.first)

    def days(self, steps: Steps) -> Array:
        """The day from which its steps start, and then the day that each reaches."""
        start = steps.base[self.steps.start]
        days = np.concatenate([steps.day[start : start + 1], steps.day[self.steps]])
        return np.asarray(np.maximum(days, self.part.spec.active_day))

    def within_each(self, steps: Steps, total: Array) -> Array:
        """From what has happened by each of `days` to what happens in each step."""
        before = total[np.maximum(steps.base[self.steps] - self.steps.start + 1, 0)]
        return np.asarray(np.subtract(total[1:], before, out=before))

    def creep(self, steps: Steps) -> Array:
        """[step, earlier step from its first]: creep in the one for a unit stress in the other."""
        loaded = self.response.loaded[: self.since_first.stop]
        creep = self.within_each(steps, self.part.specific_creep(self.days(steps)[:, None], loaded))
        creep[:, ~steps.kept[self.first : self.steps.stop]] = 0.0
        return creep


def acting_in(
    panel: slice, member: Member, steps: Steps, responses: list[Response]
) -> list[Acting]:
    firsts, acting = steps.first([part.phase for part in member.parts]).tolist(), []
    for part, response, first in zip(member.parts, responses, firsts, strict=True):
        if (start := max(first, panel.start)) < panel.stop:
            in_panel = slice(start - panel.start, None)
            acting.append(Acting(part, response, first, slice(start, panel.stop), in_panel))
    return acting


class FreeStrain:
    """Of one panel. Arrays are [layer, step, station, ...]; it starts as shrinkage alone."""

    def __init__(
        self, member: Member, steps: Steps, columns: Columns, panel: slice, parts: list[Acting]
    ) -> None:
        self.steps, self.columns, self.panel, self.parts = steps, columns, panel, parts
        shape = (member.layers, panel.stop - panel.start, len(member.stations))
        self.shrinkage = np.zeros(shape)
        self.strain = np.zeros((*shape, member.components, len(columns)))
        self.creep: list[tuple[Acting, Array]] = []  # as `Acting.creep` gives it
        self._recent: list[tuple[Array, Array, Array, Array | None]] = []
        for acting in parts:
            part = acting.part
            shrinkage = acting.within_each(steps, part.shrinkage(acting.days(steps)))[:, None]
            cause = columns.deck_shrinkage if part.is_deck else columns.shrinkage
            self.shrinkage[part.layer, acting.in_panel, part.at] = shrinkage
            self.strain[part.layer, acting.in_panel, part.at, 0] = (-shrinkage * cause)[:, None]

    def superpose(self, *pairs: tuple[Array, Array]) -> None:
        """Each pair is what every step puts on, and the array of this panel that takes its creep.

        Earlier panels are added now, and this one's own steps by `add_creep` as they are solved.
        """
        count = self.shrinkage.shape[1]
        for run in _runs(self.parts):
            recent, scale = np.zeros((len(run), count, count)), self.columns.creep_scale
            views = [(_flat(past, run), _flat(free, run)) for past, free in pairs]
            if scale is not None:
                scale = np.tile(scale, views[0][0].shape[-1] // len(scale))
            for i, acting in enumerate(run):
                creep, earlier = acting.creep(self.steps), acting.since_first.start
                recent[i, acting.in_panel, acting.in_panel] = creep[:, earlier:]
                self.creep.append((acting, creep))
                for past, free in views if earlier else ():
                    added = creep[:, :earlier] @ past[i, acting.first : self.panel.start]
                    _add_scaled(free[i], added, scale)
            self._recent += [(recent, past[:, self.panel], free, scale) for past, free in views]

    def add_creep(self, block: slice) -> None:
        done = block.start
        for creep, past, free, scale in self._recent:
            _add_scaled(free[:, block], creep[:, block, :done] @ past[:, :done], scale)


def _add_scaled(strain: Array, creep: Array, scale: Array | None) -> None:
    if scale is not None:
        creep *= scale
    strain += creep


def _runs(parts: list[Acting]) -> list[list[Acting]]:
    """Parts end to end with as many stations each, as segments are, can be superposed at once."""
    runs: list[list[Acting]] = []
    following = None
    for acting in sorted(parts, key=lambda each: (each.part.layer, each.part.at.start)):
        layer, at = acting.part.layer, acting.part.at
        if (layer, at) != following:
            runs.append([])
        runs[-1].append(acting)
        following = layer, slice(at.stop, 2 * at.stop - at.start)
    return runs


def _flat(array: Array, run: list[Acting]) -> Array:
    """[part, step, all of its values]: a view, so that superposing is one matrix product."""
    first, last = run[0].part, run[-1].part
    values: Array = array[first.layer, :, first.at.start : last.at.stop]
    return values.reshape(len(values), len(run), -1).swapaxes(0, 1)
