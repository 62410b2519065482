"""Time-step superposition: Ghali, Sisodiya and Tadros 1974.

Every increment of concrete stress keeps creeping by Eq. 9; a gradual one acts at the middle of its
interval; steel and concrete strain together; and all tendons are solved at once (Eqs. 18 to 21).
The paper's unknowns are the tendon losses. Here they are the section's three strain components,
which gives the same equations and also takes mild steel, decks and biaxial bending.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from prestress_core.base import progress
from prestress_core.base.arrays import Array
from prestress_core.base.errors import NotApplicableError, quote
from prestress_core.base.sheet import Sheet
from prestress_core.engine.calculation import StepByStep
from prestress_core.engine.columns import Columns, cause_columns
from prestress_core.engine.free_strain import Response, middles
from prestress_core.engine.history import to_history
from prestress_core.engine.loop import Options, solve
from prestress_core.engine.plan import Block, Stretch
from prestress_core.engine.record import Record
from prestress_core.engine.steel import Reach
from prestress_core.engine.tendon_stress import Straining, bed_relaxation
from prestress_core.history.history import History
from prestress_core.history.quantities import CAUSES
from prestress_core.materials import ghali1974
from prestress_core.materials.laws import HIGHEST_TENSION, Interval
from prestress_core.member.concrete import ConcretePart
from prestress_core.member.member import Member
from prestress_core.methods.known_prestress import matched

_ONE = np.ones(1)


@dataclass(frozen=True)
class Multipliers:
    """One entry for each variation of the member. `creep` scales the creep coefficient."""

    modulus: Array
    creep: Array
    shrinkage: Array
    relaxation: Array
    jacking: Array


def _compliance(member: Member, part: ConcretePart) -> tuple[Array, Array, Array]:
    """Eq. 9 for each step's own stress: its elastic part, its creep, and its day of loading."""
    steps = member.steps
    first = int(steps.first(part.phase))
    loaded = np.maximum(middles(steps)[first:], part.spec.active_day)
    return 1 / part.modulus(loaded), part.specific_creep(steps.day[first:], loaded), loaded


class _ReducedRelaxation:
    """Eqs. 22 to 26, but each law says how it depends on stress: Eq. 24 is the 1974 steel's.

    `scale` multiplies what the laws give, in a study of scatter.
    """

    def __init__(self, member: Member, tensioned: Array, scale: Array, keep: bool) -> None:
        self.member, self.tensioned, self.scale = member, tensioned, scale
        on_the_bed = bed_relaxation(member, np.array(np.inf), tensioned.transpose(0, 2, 1))
        self.relaxed = on_the_bed.transpose(0, 2, 1).copy()
        self.record: dict[int, Interval] | None = {} if keep else None  # by step, at the focus
        self.no_sheet = Sheet()

    def look_ahead(self, stretch: Stretch, reach: Reach) -> None:
        """Intrinsic relaxation in all the steps of a stretch."""
        steps, rows, tendons = self.member.steps, stretch.steps, reach.tendons
        self.first, self.reach = rows.start, reach
        days = np.append(steps.day[steps.base[rows.start]], steps.day[rows])[:, None, None, None]
        base = np.maximum(steps.base[rows] - rows.start + 1, 0)
        relaxing = tendons.days_relaxing(days).swapaxes(-1, -2)
        self.start, self.end = relaxing[base], relaxing[1:]
        held = tendons.held(stretch.phase)
        self.bonded = None if held.all() else held[:, None]
        tensioned = self.tensioned[reach.where].transpose(0, 2, 1)
        total = tendons.relaxation(days, tensioned).transpose(0, 1, 3, 2)
        before = total[base]
        self.by_law = self._if_bonded(total[1:] - before)
        self.added, self.midway = self._scaled(self.by_law), self._scaled((total[1:] + before) / 2)

    def _if_bonded(self, loss: Array) -> Array:
        return loss if self.bonded is None else loss * self.bonded

    def _scaled(self, loss: Array) -> Array:
        return loss if self.scale is _ONE else loss * self.scale

    def __call__(self, block: Block, stress: Array, respond: Callable[[Array], Array]) -> Array:
        rows, relaxed = block.in_stretch, self.relaxed[self.reach.where]
        # Eq. 25 first tries the intrinsic value; the paper finds one correction enough.
        added, unrelaxed = self.added[rows], stress + self._scaled(relaxed)
        change = respond(added)
        step = Interval(
            start=self.start[rows],
            end=self.end[rows],
            tensioned=self.tensioned[self.reach.where],
            intrinsic=self.by_law[rows],
            intrinsic_so_far=self.midway[rows],
            relaxed=relaxed,
            stress=stress + 0.5 * change,
            unrelaxed=unrelaxed + 0.5 * (change + added),
            unrelaxed_at_start=unrelaxed,
        )
        if self.record is not None:
            whole = (np.broadcast_to(values, change.shape)[..., 0] for values in step)
            here = [self.reach.at_focus(self.member, values) for values in whole]
            for i in range(len(change)):
                self.record[self.first + rows.start + i] = Interval(*(v[i] for v in here))
        loss = self._if_bonded(self._by_each_law(step))
        if block.kept:
            relaxed += loss[-1]
        return self._scaled(loss)

    def _by_each_law(self, step: Interval) -> Array:
        steels = self.reach.tendons.by_steel
        if len(steels) == 1:
            return np.asarray(steels[0][1].reduced_loss(step, steels[0][2], self.no_sheet))
        loss = np.zeros(step.stress.shape)
        for k, law, strand in steels:
            of_steel = Interval(*(values[..., k, :] for values in step))
            loss[..., k, :] = law.reduced_loss(of_steel, strand, self.no_sheet)
        return loss


def _solve(
    calendar: History,
    compliances: list[tuple[Array, Array, Array]],
    columns: Columns,
    m: Multipliers,
    inherit_strain: bool = False,
    keep_record: bool = False,
) -> tuple[Record, Array]:
    """The solution, and the stress with which each tendon starts to act."""
    member, tendons = calendar.member, calendar.member.tendons
    responses = [
        Response(m.modulus / (elastic[:, None] + creep[:, None] * m.creep), loaded)
        for elastic, creep, loaded in compliances
    ]
    tensioned = (tendons.jacked - tendons.friction)[..., None] * m.jacking
    tensioned -= tendons.anchor_set[..., None]
    on_the_bed = bed_relaxation(member, np.array(np.inf), m.jacking[:, None] * tendons.jacked)
    initial = tensioned - on_the_bed.T * m.relaxation - tendons.thermal_loss[:, None]
    relaxes = tendons.relaxation(member.core.end_day, HIGHEST_TENSION * tendons.strength).any()
    relaxation = partial(_ReducedRelaxation, member, tensioned, m.relaxation, keep_record)
    options = Options(relaxation if relaxes else None, False, inherit_strain, keep_record)
    return solve(calendar, member.steps, responses, columns, initial, options), initial


def _low_stress_cautions(member: Member) -> tuple[str, ...]:
    tendons, at = member.tendons, member.focus
    dropped = tendons.anchored[at] <= tendons.strength / 2
    return tuple(
        f"Tendon {quote(tendons.names[k])} is at half its strength or less, where the 1974 law "
        "(Eq. 23) takes no relaxation after transfer."
        for k in np.flatnonzero(dropped & tendons.present[at])
        if isinstance(tendons.steels[k].relaxation, ghali1974.Relaxation)
    )


def analyse(member: Member, sheet: Sheet, inherit_strain: bool = False) -> History:
    compliances = [_compliance(member, part) for part in member.parts]
    as_given = Multipliers(_ONE, _ONE, _ONE, _ONE, _ONE)
    calendar, columns = History.calendar(member), cause_columns(member)
    solution, _ = _solve(calendar, compliances, columns, as_given, inherit_strain, sheet.on)
    # The paper's P is the whole drop from the initial tension at the section.
    history = to_history(calendar, solution, tuple(CAUSES), _low_stress_cautions(member))
    if sheet.on:
        StepByStep(sheet, history, solution).write()
    if member.steps.automatic is None:
        return history
    automatic = replace(member, steps=member.steps.on_automatic_steps())
    return replace(history, converged=lambda: analyse(automatic, Sheet(), inherit_strain))


def has_one_stage(member: Member) -> bool:
    return len(set(member.tendons.acts_from.tolist())) == 1 and not member.tendons.ever_slide


def analyse_as_printed(member: Member, sheet: Sheet) -> History:
    """Eqs. 17 and 18 as they stand, which charge a tendon with strain from before its stressing."""
    if len(member.tendons) == 0:
        raise NotApplicableError(
            "It differs from the time-step method only in its tendons; there are none."
        )
    if member.tendons.ever_slide:
        raise NotApplicableError("Its equations are for tendons that are grouted at once.")
    return analyse(member, sheet, inherit_strain=True)


class Batch:
    """Many variations of one member, solved together. Only totals are kept, not causes."""

    def __init__(self, member: Member) -> None:
        self.member = member
        self.rows = np.flatnonzero(member.steps.shown)
        self._calendar = History.calendar(member)
        self._compliances = [_compliance(member, part) for part in member.parts]

    def run(self, m: Multipliers) -> tuple[Array, Array, Array]:
        """Strain and tendon stress, both [row, station, component or tendon, variation].

        The stress is that of a fully developed strand, once it has reached the concrete. Last come
        the reactions beyond statics, [row, hold, variation]; a determinate member has no holds.
        """
        progress.checkpoint(self.member.peak_bytes)
        solution, stress = matched(
            self.member,
            partial(self._uncracked, m),
            lambda solved, known: solved[1][known.rows, known.stations, known.tendons],
        )
        strain = solution.strain[: len(self.rows)]
        if solution.cracks:
            strain = strain + solution.cracks.mean(self.rows)
            stress += solution.cracks.tendon_gain(self.rows)
        results = strain, stress, solution.reactions(self.rows)
        if (rest := solution.unsolved).any():
            apart = self.run(Multipliers(*(values[rest] for values in vars(m).values())))
            for whole, some in zip(results, apart, strict=True):
                whole[..., rest] = some
        return results

    def _uncracked(self, m: Multipliers, member: Member) -> tuple[Record, Array]:
        """The solution, and the tendons' stress without their gain at cracks."""
        ones = np.ones(len(m.modulus))
        columns = Columns(ones, m.shrinkage, m.shrinkage, ones, m.creep / m.modulus)
        calendar = self._calendar if member is self.member else History.calendar(member)
        solution, initial = _solve(calendar, self._compliances, columns, m)
        whole = slice(0, len(self.rows)), slice(0, len(initial)), slice(0, initial.shape[1])
        loss = -Straining.of(solution).gain(*whole)
        if solution.relaxed:
            solution.relaxed.add_to(loss, whole)
        if member.tendons.adjustment.any():
            loss += member.tendons.adjusted(member.steps.phase[self.rows])
        return solution, np.subtract(initial, loss, out=loss)
