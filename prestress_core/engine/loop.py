"""Restrain and release: the time loop under both the time-step method and AEMM.

Each step (Kawakami and Ghali 1996, Steps 2 to 4) has four parts, each in its own file:
  1. `free_strain`: find what creep and shrinkage would do if nothing held them;
  2. `sections`: prevent it, and release that restraint on each transformed section;
  3. `compatibility`: find the redundants that keep the beam on its supports;
  4. `record`: keep the planes of strain and stress.
The methods differ only in their steps, their `Response` and how they reduce relaxation.
A member is first solved as linear. If it `cracks`, or its `fibres` creep faster under a high
stress, it is solved again with those at the stations that need them.

The loop is over time alone. Arrays end in [station, strain component or tendon, column].
The third strain component is left out where symmetry keeps it at zero. `plan` says how many steps
are taken at once.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from prestress_core.base import progress
from prestress_core.base.arrays import Array, Mask, Value
from prestress_core.cautions.inputs import input_cautions
from prestress_core.engine.columns import Columns
from prestress_core.engine.compatibility import Compatibility, Frame, Sectionwise
from prestress_core.engine.cracks import Cracking
from prestress_core.engine.fibres import HighStress, linear_range
from prestress_core.engine.free_strain import Response
from prestress_core.engine.plan import Block, Panel, Stretch, panels
from prestress_core.engine.record import Record
from prestress_core.engine.sections import sections_of
from prestress_core.engine.steel import Inheritance, Relaxation, Steel
from prestress_core.engine.tension import Tension
from prestress_core.history.history import History
from prestress_core.member.schedule import Steps, is_sudden, stage_of

NEARLY = 0.8  # of a limit: a section that may pass it, once others have


@dataclass(frozen=True)
class Options:
    relaxation: Callable[[], Relaxation] | None = None  # each state of a section needs its own
    fixed_zone: bool = False  # see `CrackedSections`
    inherit_strain: bool = False  # see `Inheritance`
    explain: bool = False  # keep what each step did, for the calculation


class _Loop:
    def __init__(
        self,
        tension: Tension,
        responses: list[Response],
        columns: Columns,
        initial: Array,
        options: Options,
        may_crack: Mask | None = None,
        highly_stressed: Mask | None = None,
    ) -> None:
        member, steps = tension.member, tension.steps
        columns = columns if may_crack is None else columns.with_cracking()
        self.member, self.columns = member, columns
        self.relax = options.relaxation() if options.relaxation else None
        self.sections = sections_of(member, steps, responses, columns)
        self.steel = Steel(member, initial, relaxes=self.relax is not None)
        self.supports = Compatibility(member, steps, columns, self.steel, options.explain)
        self.inheritance = Inheritance(self.steel, columns) if options.inherit_strain else None
        self.record = Record(member, steps, self.supports, options.explain)
        self.record.inherited = self.inheritance.charges if self.inheritance else None
        if self.relax:
            self.record.follow_relaxation(initial.shape)
        self._opened: list[Array] = []  # in each block: the mean strain that cracks added
        self._more_relaxed: Value = 0.0  # in this block, at the cracks
        self.in_a_step = max(initial.size if self.relax else 0, self.supports.in_a_step)
        self._phase, self.record.relaxation = -1, self.relax
        self.cracks, self.high_stress, self._relax_at_cracks = None, None, None
        if may_crack is not None:
            self.cracks = Cracking(tension, columns, self.steel, may_crack, options.fixed_zone)
            self._relax_at_cracks = options.relaxation() if options.relaxation else None
            self.record.cracks = self.cracks.record
            self.in_a_step = max(self.in_a_step, self.cracks.second.stress.size)
        if highly_stressed is not None:
            self.high_stress = HighStress(member, steps, columns, highly_stressed)

    def run(self) -> "_Loop":
        steps = self.record.steps
        for panel in progress.over(panels(self.member, steps, len(self.columns), self.in_a_step)):
            self._take(panel)
        return self

    def stress(self) -> Array:
        """[layer, step, station, component, 1 or variation]: after each step of a linear run.

        The run is over, so the steps are summed where they lie.
        """
        steps, stress = self.record.steps, self.columns.total(self.sections.stress)
        by_step = list(stress.swapaxes(0, 1))
        for added, base in zip(by_step[1:], steps.base[1:].tolist(), strict=True):
            added += by_step[base]
        return stress

    def _take(self, panel: Panel) -> None:
        self.sections.look_ahead(panel.steps)
        self._first = panel.steps.start
        if self.cracks:
            self.cracks.look_ahead(self.sections, panel.steps)
        # What each step adds. The forces are those apart from relaxation and the redundants.
        self.forces, self.strain = np.empty((2, *self.sections.added.shape[1:]))
        for stretch in panel.stretches:
            progress.checkpoint()
            if stretch.phase != self._phase:
                self._phase = stretch.phase
                for part in (self.sections, self.steel, self.supports):
                    part.enter(stretch.phase)
                if self.cracks:
                    self.cracks.enter(stretch.phase)
            (self._stage if is_sudden(stretch.phase) else self._interval)(stretch)
        self.record.add(panel.steps, self.sections, self.forces, self.strain)

    def _stage(self, stretch: Stretch) -> None:
        """A sudden change: prestress, loads or supports."""
        member, steel, rows = self.member, self.steel, stretch.in_panel
        forces = member.applied[stage_of(stretch.phase), :, : member.components, None]
        forces = forces + steel.prestress()
        strain = self.supports.stage(stretch, forces, self.sections.flexibility[rows])
        if self.cracks:
            self._opened = []
            response = self.supports.response(self.sections.flexibility[rows])
            shed = self._crack(stretch.blocks[0], response, 0.0, strain, 0.0)
            self.supports.bent_by(stretch, shed)
            self.supports.cracked(stretch, response, self._opened[0])
            strain = strain + shed
        self._strain_by(stretch.blocks[0], strain)
        self.forces[rows], self.strain[rows] = forces * self.columns.forces, strain
        if steel.reach:
            steel.now += steel.gain(self.columns.total(strain[-1]))
            if self.relax:
                self.record.add_relaxation(stretch, steel.reach, [])

    def _interval(self, stretch: Stretch) -> None:
        """Creep, shrinkage and relaxation."""
        rows, reach = stretch.in_panel, self.steel.reach
        response = self.supports.response(self.sections.flexibility[rows])
        self._losses: list[Array] = []
        self._released: list[Array] = []
        self._opened = []
        for relax in filter(None, (self.relax, self._relax_at_cracks)):
            if reach:
                relax.look_ahead(stretch, reach)
        for block in stretch.blocks:
            self._step(block, response)
        if self.relax and reach:
            self.record.add_relaxation(stretch, reach, self._losses)
        forces = self.forces[rows]
        if self._released and isinstance(response, Frame):
            forces = forces + np.concatenate(self._released) * self.columns.relaxation
        self.supports.interval(stretch, response, forces, self.strain[rows])
        if self.cracks:
            self.supports.cracked(stretch, response, np.concatenate(self._opened))

    def _step(self, block: Block, response: Sectionwise) -> None:
        if self.high_stress:
            self.high_stress.add_overdue(self.sections, block.in_panel)
        forces = restraint = self.sections.restraint(block.in_panel)
        steel, self._more_relaxed = self.steel, 0.0
        if self.inheritance:
            forces = forces + self.inheritance.forces()
        strain = response.strain(forces, block.in_stretch)
        if self.relax and steel.reach:
            strain += self._relaxation(block, self.relax, response, strain)
        if self.cracks:
            restraint = self.columns.total(restraint)
            strain += self._crack(block, response, restraint, strain, self._more_relaxed)
        self._strain_by(block, strain)
        if block.kept and steel.reach:
            steel.now += steel.gain(self.columns.total(strain[-1]))
        if block.kept and self.inheritance:
            self.inheritance.keep(strain[-1])
        self.forces[block.in_panel], self.strain[block.in_panel] = forces, strain

    def _strain_by(self, block: Block, strain: Array) -> None:
        self.sections.strain_by(block.in_panel, strain)
        if self.high_stress and block.kept:
            last = block.in_panel.stop - 1
            self.high_stress.keep(self.sections, last, self._first + last)

    def _crack(
        self, block: Block, response: Sectionwise, restraint: Value, strain: Array, relaxed: Value
    ) -> Value:
        """The strain of the uncracked sections, from the change that cracks make in redundants."""
        assert self.cracks
        opened, steel = self.cracks.step(block, response, restraint, strain, relaxed), self.steel
        self._opened.append(opened)
        if not isinstance(response, Frame):
            return 0 * strain
        if block.kept and steel.reach:
            steel.now += steel.gain(opened[-1]) * steel.sliding[steel.reach.k, None]
        redundants = response.redundants(response.misfit_of(opened), block.in_stretch)
        return (
            response.strain_with(0 * opened, redundants, block.in_stretch) * self.columns.cracking
        )

    def _relaxation(
        self, block: Block, relax: Relaxation, response: Sectionwise, strain: Array
    ) -> Array:
        """The strain that relaxation adds to that from creep and shrinkage."""
        steel, rows, trial = self.steel, block.in_stretch, self.columns.total(strain)

        def change_for(loss: Array) -> Array:
            loss = steel.evened(loss)
            change = steel.gain(trial + response.strain(steel.released_by(loss), rows))
            return np.subtract(change, loss, out=change)

        if self.inheritance and self.record.steps.automatic is not None:
            loss = steel.evened(relax(block, *self.inheritance.gradually(change_for)))
        else:
            loss = steel.evened(relax(block, steel.now, change_for))
        if self.cracks and self._relax_at_cracks and steel.reach:
            where, more = steel.reach.where, np.zeros((len(loss), *steel.stress.shape))
            more[0, self.cracks.at] = self.cracks.in_tendons
            at_cracks = self._relax_at_cracks(block, steel.now + more[0][where], change_for)
            more[:, where[0], where[1]] = at_cracks - loss
            self._more_relaxed = more[:, self.cracks.at]
        if block.kept:
            steel.now -= loss[-1]
        self._losses.append(loss)
        self._released.append(steel.released_by(loss))
        return response.strain(self._released[-1], rows) * self.columns.relaxation


def _past_linear_creep(tension: Tension, at_points: Array) -> Array:
    """[station, variation]: the greatest compression, over that to which creep is linear."""
    if not any(part.concrete.creep.linear_until for part in tension.member.parts):
        return np.zeros((1, 1))
    limit, strength = linear_range(tension.member, tension.steps)
    most = (limit[:, None] * strength)[tension.part].swapaxes(1, 2)[..., None]
    return np.asarray((-at_points.min(axis=3) / most)[:, ~tension.steps.passing].max(axis=(0, 1)))


def solve(
    calendar: History,
    steps: Steps,
    responses: list[Response],
    columns: Columns,
    initial: Array,
    options: Options,
) -> Record:
    """`initial` is [station, tendon, 1 or variation]: stress as each reaches the concrete."""
    member, tension = calendar.member, Tension(calendar, steps)
    given = tension, responses, columns, initial, options
    loop = _Loop(*given).run()
    if not member.core.analysis.cracking:
        return loop.record
    stress = loop.stress()
    at_points = tension.arms @ stress
    opens, usage = tension.opens(at_points), _past_linear_creep(tension, at_points)
    if not (non_linear := opens | (usage.max(axis=0) > 1)).all():
        loop.record.unsolved = non_linear
        return loop.record
    high = usage.max(axis=1) > NEARLY if usage.max() > 1 else None
    # Where a slip of unit is what cracks it, the void that names the slip says more.
    if not opens.any() or any(f.severity == "void" for f in input_cautions(member)):
        return loop.record if high is None else _Loop(*given, None, high).run().record
    overstress = tension.overstress(stress, slice(None)).max(axis=(1, 3))[..., None]
    is_settled = high is None and not (loop.supports.indeterminate or member.tendons.ever_slide)
    nearly = member.stations.share_positive(overstress - (1.0 if is_settled else NEARLY))
    may_crack = np.asarray(nearly.any(axis=(0, 2)))
    del loop, stress, at_points
    while True:
        record = _Loop(*given, may_crack, high).run().record
        assert record.cracks
        if not (missed := record.cracks.share.any(axis=(0, 2)) & ~may_crack).any():
            return record
        may_crack = may_crack | missed | (record.cracks.overstress.max(axis=(0, 2)) > NEARLY)
