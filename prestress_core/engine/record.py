"""Part 4 of a step: the totals on the days that are shown. Steel stresses follow from them."""

import math
from dataclasses import dataclass, field

import numpy as np

from prestress_core.base.arrays import Array, Indices
from prestress_core.engine.compatibility import Compatibility
from prestress_core.engine.crack_record import CrackRecord
from prestress_core.engine.plan import Stretch
from prestress_core.engine.sections import Sections
from prestress_core.engine.steel import Reach, Relaxation
from prestress_core.member.member import Member
from prestress_core.member.schedule import Steps

# The engine's first column is split into the first three.
STRAIN_CAUSES = ("elastic_gains", "elastic", "creep", "shrinkage", "relaxation", "deck_shrinkage")


@dataclass(frozen=True, eq=False)
class Relaxed:
    """Relaxation so far, [row, station, tendon, 1 or variation], where steel had been anchored.

    It depends on each stress's own past, so it alone cannot be recovered from the planes.
    """

    pieces: list[tuple[tuple[slice, slice, slice], Array]] = field(default_factory=list)

    def add_to(self, values: Array, wanted: tuple[slice, slice, slice]) -> None:
        """`values` is the `wanted` part of the whole."""
        for held, piece in self.pieces:
            if held[0].start < wanted[0].stop and wanted[0].start < held[0].stop:
                into, out_of = zip(*map(_overlap, wanted, held), strict=True)
                values[into] += piece[out_of]


def _overlap(one: slice, other: slice) -> tuple[slice, slice]:
    """What two ranges share, counted from the start of each."""
    start = max(one.start, other.start)
    stop = max(min(one.stop, other.stop), start)
    return slice(start - one.start, stop - one.start), slice(
        start - other.start, stop - other.start
    )


def _sums(counted: Array, by_step: Array) -> Array:
    sums: Array = counted @ by_step.reshape(len(by_step), math.prod(by_step.shape[1:]))
    return sums.reshape(-1, *by_step.shape[1:])


class Trace:
    """What every step added, for the calculation: summed over causes, and mostly at the focus."""

    def __init__(self, member: Member, count: int) -> None:
        size, layers, self._at = member.components, member.layers, member.focus
        self.strain = np.zeros((count, len(member.stations), size))
        self.forces = np.zeros((count, size))  # apart from relaxation
        self.stiffness = np.zeros((count, size, size))
        self.relaxation = np.zeros((count, len(member.tendons)))
        self.modulus, self.shrinkage = np.zeros((2, layers, count))
        self.free_strain, self.stress = np.zeros((2, layers, count, size))
        self.creeping, self.overdue = np.zeros((2, layers, count, size))  # see `NonLinearCreep`

    def add(self, panel: slice, sections: Sections, forces: Array, strain: Array) -> None:
        at = self._at
        self.strain[panel], self.forces[panel] = strain.sum(axis=-1), forces[:, at].sum(axis=-1)
        self.stiffness[panel] = sections.stiffness[:, at, ..., 0]
        self.modulus[:, panel] = sections.modulus[:, :, at, 0, 0]
        self.shrinkage[:, panel] = sections.free.shrinkage[:, :, at]
        self.free_strain[:, panel] = sections.free.strain[:, :, at].sum(axis=-1)
        self.stress[:, panel] = sections.changes[:, :, at].sum(axis=-1)
        self.creeping[:, panel] = sections.added[:, :, at].sum(axis=-1)
        if sections.overdue is not None:
            self.overdue[:, panel] = sections.overdue[:, :, at].sum(axis=-1)


class Record:
    """`strain` is [row, station, component, cause or variation]; `stress` [row, station, layer, 3].

    After the rows that are shown, `strain` has those just before tendons are anchored or grouted.
    """

    def __init__(
        self, member: Member, steps: Steps, supports: Compatibility, explain: bool
    ) -> None:
        self.member, self.steps, self.supports = member, steps, supports
        self.columns, tendons = supports.columns, member.tendons
        self.rows = np.flatnonzero(steps.shown)
        before = (steps.first([tendons.anchored_phase, tendons.grouted_phase]) - 1).tolist()
        marks = sorted({*before[0], *before[1]})
        self.anchored_row, self.grouted_row = len(self.rows) + np.searchsorted(marks, before)
        self.noted = np.concatenate([self.rows, np.array(marks, np.intp)])

        causes, count = self.columns.are_causes, len(member.stations)
        shape = (count, member.components, len(self.columns) + 2 * causes)
        self.strain, self._strain_now = np.zeros((len(self.noted), *shape)), np.zeros(shape)
        self.stress = np.zeros((len(self.rows) * causes, count, member.layers, 3))
        self._stress_now = np.zeros((member.layers, 1, count * member.components))
        loading = steps.loading(member.stages)
        self._kinds = np.array([loading, steps.sudden & ~loading], float)

        self.relaxed: Relaxed | None = None  # if any steel relaxes
        self.inherited: Array | None = None  # [station, tendon, column]: see `Inheritance`
        self.relaxation: Relaxation | None = None  # the method's own, which may keep its steps
        # Variations that are not linear, while others are. They are cheaper to solve apart.
        self.unsolved = np.zeros(1, bool)
        self.cracks: CrackRecord | None = None
        self.trace = Trace(member, len(steps)) if explain else None
        self._rows_before = [0, *np.cumsum(steps.shown).tolist()]

    def add(self, panel: slice, sections: Sections, forces: Array, strain: Array) -> None:
        """`forces` and `strain` are what each step of the panel added; `strain` is used up."""
        noted = np.flatnonzero((panel.start <= self.noted) & (self.noted < panel.stop))
        counted = self._counted(panel, self.noted[noted])
        if self.cracks:
            self.cracks.digest()
        if self.trace:
            self.trace.add(panel, sections, forces, strain)
        if self.columns.are_causes:
            totals = self._by_cause(panel, counted, strain)
            self._add_stress(panel, counted, sections.changes)
        else:
            totals = _sums(counted, strain)
        totals += self._strain_now
        self.strain[noted], self._strain_now = totals[:-1], totals[-1].copy()

    def _counted(self, panel: slice, ends: Indices) -> Array:
        """[end, step]: the steps on the way to each end, and lastly to the next panel."""
        step, end = np.arange(panel.start, panel.stop), np.append(ends, panel.stop)[:, None]
        return np.asarray(((step < end) & self.steps.kept[panel]) | (step == end), float)

    def _by_cause(self, panel: slice, counted: Array, strain: Array) -> Array:
        """The sums, with the first column split into loads, prestress and their creep."""
        sudden = self.steps.sudden[panel].nonzero()[0]
        at_once, strain[sudden, ..., 0] = strain[sudden, ..., 0], 0.0
        sums = np.empty((len(counted), *self._strain_now.shape))
        for cause, is_kind in enumerate(self._kinds[:, panel][:, sudden]):
            sums[..., cause] = _sums(counted[:, sudden] * is_kind, at_once)
        others = _sums(counted, strain)
        for column in range(others.shape[-1]):  # faster than all at once, as the axis is so short
            sums[..., 2 + column] = others[..., column]
        return sums

    def _add_stress(self, panel: slice, counted: Array, added: Array) -> None:
        layers, count, stations, size, _ = added.shape
        whole = self.columns.total(added).reshape(layers, count, -1)
        totals = self._stress_now + counted @ whole
        self._stress_now = totals[:, -1:].copy()
        rows = self._rows_in(panel)
        shown = totals[:, : rows.stop - rows.start].reshape(layers, -1, stations, size)
        self.stress[rows, ..., :size] = shown.transpose(1, 2, 0, 3)

    def _rows_in(self, steps: slice) -> slice:
        return slice(self._rows_before[steps.start], self._rows_before[steps.stop])

    def follow_relaxation(self, shape: tuple[int, ...]) -> None:
        self.relaxed, self._relaxed_now = Relaxed(), np.zeros(shape)
        self._reach: Reach | None = None

    def add_relaxation(self, stretch: Stretch, reach: Reach, losses: list[Array]) -> None:
        """`losses` has an array for each block; a sudden step has none."""
        assert self.relaxed
        if reach is not self._reach:
            self._start_piece(stretch, reach)
        (rows, _, _), piece = self.relaxed.pieces[-1]
        now, step = self._relaxed_now[reach.where], stretch.steps.start
        if not losses and self.steps.shown[step]:
            piece[self._rows_before[step] - rows.start] = now
        for block, loss in zip(stretch.blocks, losses, strict=False):
            for i in range(len(loss)):
                if self._rows_before[step + 1] > (row := self._rows_before[step]):
                    np.add(now, loss[i], out=piece[row - rows.start])
                step += 1
            if block.kept:
                now += loss[-1]
        if self.trace and losses:
            whole = np.concatenate(losses)[..., 0]
            self.trace.relaxation[stretch.steps] = reach.at_focus(self.member, whole)

    def _start_piece(self, stretch: Stretch, reach: Reach) -> None:
        """For the rows until more tendons are anchored."""
        assert self.relaxed
        anchored = self.member.tendons.anchored_phase
        until = anchored[anchored > stretch.phase].min(initial=self.steps.phase[-1] + 1)
        rows = self._rows_in(slice(stretch.steps.start, self.steps.first(until)))
        piece = np.zeros((rows.stop - rows.start, *self._relaxed_now[reach.where].shape))
        self.relaxed.pieces.append(((rows, reach.at, reach.k), piece))
        self._reach = reach

    def reactions(self, steps: Indices) -> Array:
        """[step, hold, cause]: those beyond statics, by each of some steps."""
        added = self.supports.added
        kept = np.cumsum(added * self.steps.kept[:, None, None], axis=0)
        return np.asarray(kept[self.steps.base[steps]] + added[steps])
