"""The age-adjusted effective modulus method: Kawakami and Ghali 1996.

Each event is their Step 1, and each interval between events is one pass of Steps 2 to 4, which
are in `engine`. Any day inside an interval is reached in one pass from that interval's start.
Relaxation is reduced as in Ghali and Treviño 1985.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from prestress_core.base import progress
from prestress_core.base.arrays import Array, Mask, Value, ratio
from prestress_core.base.sheet import Sheet
from prestress_core.engine.calculation import FourSteps
from prestress_core.engine.columns import cause_columns
from prestress_core.engine.free_strain import Response, middles
from prestress_core.engine.history import to_history
from prestress_core.engine.loop import Options, solve
from prestress_core.engine.plan import Block, Stretch
from prestress_core.engine.steel import Reach
from prestress_core.engine.tendon_stress import bed_relaxation
from prestress_core.history.history import History
from prestress_core.materials.ghali_trevino import (
    reduction_by_ceb_fip,
    reduction_by_fit,
    reduction_by_integral,
    ultimate_per_eta,
)
from prestress_core.member.concrete import ConcretePart
from prestress_core.member.member import Member
from prestress_core.member.schedule import Steps

USUAL_AGEING = 0.8  # shown where there is no creep, and the coefficient has no effect
FIRST_GUESS = 0.7  # of the relaxation reduction, as the paper suggests
TOLERANCE, MOST_ITERATIONS = 1e-6, 60


def age_adjusted_modulus(modulus: Value, ageing: Value, creep: Value) -> Value:
    """Eq. 4."""
    return modulus / (1 + ageing * creep)


def _by_definition(part: ConcretePart, day: Array, loaded: Array, kept: Mask) -> Array:
    """χ makes Eq. 2 exact for concrete held at constant strain. Arrays are [interval, fine step].

    Each interval has its start first, and the result leaves that out.
    """
    count, flexible = day.shape[1], 1 / part.modulus(loaded)
    creep = part.specific_creep(day[:, :, None], loaded[:, None])
    counted = np.tri(count, k=-1) * kept[:, None] + np.eye(count)
    added = np.linalg.solve((flexible[:, None] + creep) * counted, np.ones((len(day), count, 1)))
    stress = (counted @ added)[:, 1:, 0]
    phi, relaxed = creep[:, 1:, 0] / flexible[:, :1], 1 - stress * flexible[:, :1]
    creeps = (phi > 1e-7) & (relaxed > 0)
    return np.where(creeps, ratio(1.0, relaxed) - ratio(1.0, phi), USUAL_AGEING)


def _ageing_coefficients(part: ConcretePart, fine: Steps) -> Array:
    """[fine step]: χ since the last event. Intervals with as many steps are solved together."""
    chi, middle = np.full(len(fine), USUAL_AGEING), middles(fine)
    phases = np.arange(part.phase + 1, fine.phase[-1] + 1, 2)
    starts, stops = fine.first([phases, phases + 1])
    for count in set((stops - starts).tolist()) - {0}:
        rows = starts[stops - starts == count, None] + np.arange(-1, count)
        loaded = np.where(fine.sudden[rows], fine.day[rows], middle[rows])
        chi[rows[:, 1:]] = _by_definition(part, fine.day[rows], loaded, fine.kept[rows])
    return chi


def _equivalent_days(part: ConcretePart, start: Array, end: Array, adjusted: Array) -> list[float]:
    """In later intervals, a stress that grew gradually creeps as if put on at the one day that
    gives the same strain at the end of its own interval."""
    trial = start[:, None] + (end - start)[:, None] * np.linspace(1, 0, 41) ** 4
    strain = 1 / part.modulus(trial) + part.specific_creep(end[:, None], trial)
    each = zip(1 / adjusted, np.maximum.accumulate(strain, axis=1), trial, strict=True)
    return [float(np.interp(*interval)) for interval in each]


@dataclass(frozen=True)
class Coefficients:
    """For one part, in each step from its first."""

    modulus: Array
    creep: Array
    ageing: Array


def _respond(member: Member, steps: Steps, part: ConcretePart) -> tuple[Response, Coefficients]:
    first = int(steps.first(part.phase))
    day = steps.day[first:]
    start = np.maximum(steps.day[steps.base[first:]], part.spec.active_day)
    modulus = part.modulus(start)
    phi = modulus * part.specific_creep(day, start)
    entered = member.core.analysis.ageing_coefficient
    if entered is None:
        fine = member.steps.on_automatic_steps()
        chi = _ageing_coefficients(part, fine)[fine.in_coarse][first:]
    else:
        chi = np.full(len(day), entered)
    adjusted, loaded = age_adjusted_modulus(modulus, chi, phi), start.copy()
    ends = np.flatnonzero((steps.kept & ~steps.sudden)[first:-1])
    loaded[ends] = _equivalent_days(part, start[ends], day[ends], adjusted[ends])
    return Response(adjusted[:, None], loaded), Coefficients(modulus, phi, chi)


def reduction_coefficient(
    member: Member, stress_ratio: Value, omega: Value, intrinsic: Value
) -> Value:
    """By the project's rule. Like Ω, `intrinsic` is a share of the initial stress.

    No rule makes a tendon that is stretched relax more than one at constant length.
    """
    rule = member.core.analysis.relaxation_reduction
    if rule == "ceb-fip-1978":
        return reduction_by_ceb_fip(stress_ratio, np.maximum(omega + intrinsic, 0.0))
    formula = reduction_by_fit if rule == "fit" else reduction_by_integral
    return formula(stress_ratio, np.maximum(omega, 0.0))


class _IteratedRelaxation:
    """Ghali and Treviño's Eqs. 2, 7 and 8 over each interval.

    A later interval starts from the reduced initial tension of their Eq. A4, with its intrinsic
    relaxation scaled to that tension by Eq. 3.
    """

    def __init__(self, member: Member, steps: Steps, initial: Array, keep: bool) -> None:
        tendons = member.tendons
        self.member, self.steps = member, steps
        self.at_transfer, self.so_far = initial.copy(), np.zeros(initial.shape)
        self.started = np.zeros(len(tendons), bool)
        self.unreduced = np.array([steel.relaxation.already_reduced() for steel in tendons.steels])
        # For each tendon: initial tension, intrinsic relaxation, total loss, reduction coefficient
        self.record: dict[int, tuple[Array, ...]] | None = {} if keep else None

    def look_ahead(self, stretch: Stretch, reach: Reach) -> None:
        self.stretch, self.reach = stretch, reach

    def _intrinsic(self, steps: slice, stress: Array, kept: bool) -> tuple[Array, Array]:
        """The initial tension of the interval, and the intrinsic relaxation by each step."""
        _, k, tendons = self.reach
        at_transfer, so_far = self.at_transfer[self.reach.where], self.so_far[self.reach.where]
        np.copyto(at_transfer, stress, where=~self.started[k])
        self.started[k] = bonded = tendons.held(self.stretch.phase)
        days = np.append(self.steps.day[self.steps.base[steps.start]], self.steps.day[steps])
        test = tendons.relaxation(days[:, None, None], np.clip(at_transfer, 0.0, tendons.strength))
        test = (test[1:] - test[0]) * bonded
        initial = np.maximum(stress + so_far, 1e-9)
        if kept:
            so_far += test[-1]
        now, then = (ultimate_per_eta(s, tendons.strength) for s in (initial, at_transfer))
        scale = np.minimum(ratio(now, then, otherwise=1.0), 1.0)
        return initial, test * np.where(self.unreduced[k], 1.0, scale)

    def __call__(self, block: Block, stress: Array, respond: Callable[[Array], Array]) -> Array:
        member, steps = self.member, self.stretch.steps  # an interval's steps all start together
        initial, intrinsic = self._intrinsic(steps, stress[..., 0], block.kept)
        fixed, unreduced = member.core.analysis.relaxation_coefficient, self.unreduced[self.reach.k]
        chi_r = np.where(unreduced, 1.0, FIRST_GUESS if fixed is None else fixed) + 0 * intrinsic
        stress_ratio, loss = initial / self.reach.tendons.strength, np.zeros(intrinsic.shape)
        for _ in range(MOST_ITERATIONS if fixed is None else 0):
            loss = -respond((chi_r * intrinsic)[..., None])[..., 0]
            omega = (loss - intrinsic) / initial
            improved = reduction_coefficient(member, stress_ratio, omega, intrinsic / initial)
            chi_r, previous = np.where(unreduced, 1.0, improved), chi_r
            if np.abs((chi_r - previous) * intrinsic).max() < TOLERANCE:
                break
        if self.record is not None:
            whole = np.broadcast_arrays(initial, intrinsic, loss, chi_r)
            a, b, c, d = (self.reach.at_focus(member, values) for values in whole)
            for i, step in enumerate(range(steps.start, steps.stop)):
                self.record[step] = (a[i], b[i], c[i], d[i])
        return np.asarray((chi_r * intrinsic)[..., None])


def analyse(member: Member, sheet: Sheet) -> History:
    steps, tendons = member.steps.coarse(), member.tendons
    responses, coefficients = zip(
        *(_respond(member, steps, part) for part in progress.over(member.parts)), strict=True
    )
    initial = tendons.anchored - bed_relaxation(member, np.array(np.inf), tendons.jacked)
    initial -= tendons.thermal_loss
    relaxation = partial(_IteratedRelaxation, member, steps, initial, sheet.on)
    options = Options(relaxation if len(tendons) else None, fixed_zone=True, explain=sheet.on)
    calendar, columns = History.calendar(member), cause_columns(member)
    solution = solve(calendar, steps, list(responses), columns, initial[..., None], options)
    # Ghali and Treviño's L_ps is the time-dependent change alone.
    history = to_history(calendar, solution, ("creep", "shrinkage", "deck_shrinkage", "relaxation"))
    if sheet.on:
        ageing = [(c.modulus, c.creep, c.ageing) for c in coefficients]
        FourSteps(sheet, history, solution, list(responses), ageing).write()
    return history


def last_interval(member: Member, part: ConcretePart) -> tuple[float, float, float]:
    """Modulus, creep coefficient and ageing coefficient from the last event to the end."""
    _, c = _respond(member, member.steps.coarse(), part)
    return float(c.modulus[-1]), float(c.creep[-1]), float(c.ageing[-1])
