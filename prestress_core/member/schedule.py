"""The order of events, and the time steps between them.

A *stage* is one sudden change. A *phase* counts half stages: stage g (from 0) happens during
phase 2g + 1, and phase 2g + 2 is the time after it. Whatever acts is said to act from a phase.
"""

import math
from bisect import bisect_left
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Literal

import numpy as np

from prestress_core.base import limits
from prestress_core.base.arrays import Array, Indices, Mask, Value
from prestress_core.base.errors import InputError
from prestress_core.project.consistency import event_days
from prestress_core.project.items import PostTensioned, Pretensioned
from prestress_core.project.model import Project

# Steps grow geometrically in (time since the event + this), so the first is a fraction of it.
GRID_SHIFT = 0.2
KEY_AGES = (1.0, 7.0, 28.0, 90.0, 365.0, 1825.0, 3650.0, 18250.0)  # days after transfer
SHOWN_DAYS = 80  # at most so many days as a result keeps between events, for its curves


def phase_during(stage: Value) -> Value:
    return 2 * stage + 1


def phase_after(stage: Value) -> Value:
    return 2 * stage + 2


def is_sudden(phase: Value) -> Value:
    """Whether it is a stage, and not the time between two."""
    return phase % 2 == 1


def stage_of(phase: Value) -> Value:
    """The stage that happens during a phase, or else the last before it."""
    return (phase - 1) // 2


@dataclass(frozen=True)
class Stage:
    """The order on one day is that of the kinds.

    Strands are released, tendons are cut or lose area, loads go on, and tendons are jacked. Last,
    a tendon's stress is adjusted to one that is known.
    """

    day: float
    kind: Literal["transfer", "cut", "damage", "load", "stress", "adjust"]
    tendons: tuple[int, ...] = ()


def list_stages(core: Project) -> tuple[Stage, ...]:
    tendons = list(core.tendons.values())
    stages = []
    for day in sorted(set(event_days(core).values())):
        today = [(i, tendon) for i, tendon in enumerate(tendons) if tendon.acts_from == day]
        if released := tuple(i for i, tendon in today if isinstance(tendon, Pretensioned)):
            stages.append(Stage(day, "transfer", released))
        if any(tendon.cut_day == day for tendon in tendons):
            stages.append(Stage(day, "cut"))
        if any(tendon.area_loss_day == day for tendon in tendons):
            stages.append(Stage(day, "damage"))
        stages.append(Stage(day, "load"))
        jacked = [(i, tendon.order) for i, tendon in today if isinstance(tendon, PostTensioned)]
        for turn in sorted({order for _, order in jacked}):
            stages.append(Stage(day, "stress", tuple(i for i, order in jacked if order == turn)))
        if any(tendon.effective_day == day for tendon in tendons):
            stages.append(Stage(day, "adjust"))
    return tuple(stages)


def first_phase_of(stages: tuple[Stage, ...], day: float) -> int:
    return int(phase_during([stage.day for stage in stages].index(day)))


@dataclass(frozen=True, eq=False)
class Steps:
    """Time steps in order. Step 0 is the state before anything happens.

    A step that is not kept is a side branch: it reaches a day that is only to be reported, and
    the next step starts again from the last kept one. So asking for a day changes no other result.
    Where the user gives the intervals, those are kept, and the automatic steps are side branches.
    """

    day: Array
    phase: Indices
    kept: Mask
    shown: Mask
    automatic: Mask | None = None  # what would be kept but for the user's own intervals

    def __len__(self) -> int:
        return len(self.day)

    @cached_property
    def base(self) -> Indices:
        """The step from which each one starts."""
        latest = np.maximum.accumulate(np.where(self.kept, np.arange(len(self)), 0))
        return np.concatenate([[0], latest[:-1]])

    @cached_property
    def sudden(self) -> Mask:
        return np.asarray(is_sudden(self.phase))

    @property
    def passing(self) -> Mask:
        """The stages before a day's last. A beam lifts its weight only as it is prestressed."""
        return np.asarray(self.sudden & ~self.shown)

    @cached_property
    def blocks(self) -> list[slice]:
        """Runs of steps that start from the same state, and so can be solved at once."""
        stops = (np.flatnonzero(self.kept) + 1).tolist()
        return list(map(slice, stops[:-1], stops[1:]))

    def first(self, phase: Value) -> Value:
        """The first step of a phase, or of each of several."""
        return self.phase.searchsorted(phase)

    def loading(self, stages: tuple[Stage, ...]) -> Mask:
        """The sudden steps that put loads on, as against prestress."""
        is_load = np.array([stage.kind == "load" for stage in stages])
        return np.asarray(self.sudden & is_load[stage_of(self.phase)])

    def all_shown(self, every: int = 1) -> "Steps":
        """With the steps between events among those reported, or every so many of them."""
        between = ~self.sudden & (self.phase > 0) & (np.arange(len(self)) % every == 0)
        return replace(self, shown=self.shown | between)

    @cached_property
    def _ends(self) -> Mask:
        return np.append(np.diff(self.phase) != 0, True)

    @property
    def in_coarse(self) -> Mask:
        return self.shown | self._ends

    def on_automatic_steps(self) -> "Steps":
        """The same days and rows, as if the user had given no intervals."""
        if self.automatic is None:
            return self
        return Steps(self.day, self.phase, self.automatic, self.shown)

    def coarse(self) -> "Steps":
        """Only what is reported, with one kept step for each interval between events."""
        used = self.in_coarse
        return Steps(self.day[used], self.phase[used], self._ends[used], self.shown[used])


def _grid_size(span: float, per_decade: int) -> int:
    return max(math.ceil(per_decade * math.log10(span / GRID_SHIFT + 1) - 1e-9), 1)


def _log_grid(start: float, end: float, per_decade: int) -> Array:
    count = _grid_size(end - start, per_decade)
    growth = ((end - start) / GRID_SHIFT + 1) ** (np.arange(1, count + 1) / count)
    grid: Array = start + GRID_SHIFT * (growth - 1)
    grid[-1] = end
    return grid


def key_days(core: Project, transfer_day: float) -> list[float]:
    """Events, round numbers of days after transfer, and the end."""
    events = [day for day in event_days(core).values() if day >= transfer_day]
    ages = [round(transfer_day + age, 9) for age in KEY_AGES if transfer_day + age < core.end_day]
    return sorted({*events, *ages, core.end_day})


def user_limits(core: Project) -> list[float]:
    """The limits of the user's intervals, from the first event to the end; none if automatic."""
    if not (stated := core.analysis.interval_limits):
        return []
    events = set(event_days(core).values())
    first = min(events)
    return sorted({*events, *(day for day in stated if first < day < core.end_day), core.end_day})


def _for_curves(grid: Array, transfer_day: float) -> Array:
    """The days that a logarithmic axis since transfer can tell apart."""
    place = np.log10(np.maximum(grid - transfer_day, 0.0) + 1)
    slots = np.floor(SHOWN_DAYS * place / max(place[-1], 1e-9) + 1e-6)
    return np.asarray(grid[np.concatenate([[True], slots[1:] > slots[:-1]])])


def lay_steps(
    core: Project, stages: tuple[Stage, ...], transfer_day: float, reported: list[float]
) -> Steps:
    per_decade = core.analysis.steps_per_decade
    stated = user_limits(core)
    reported = [*reported, *key_days(core, transfer_day), *stated]
    events = sorted({stage.day for stage in stages})
    # Drying starts as abruptly as an event, so the grid starts again there too.
    drying = {part.cast_day + part.cured_for for part in core.parts.values()}
    starts = sorted({*events, core.end_day, *(d for d in drying if events[0] < d < core.end_day)})
    count = len(stages) + sum(_grid_size(b - a, per_decade) for a, b in pairwise(starts))
    if count + len(reported) > limits.STEPS:
        raise InputError(
            "analysis.steps_per_decade",
            f"this schedule needs {count + len(reported)} time steps and the limit is "
            f"{limits.STEPS}; use fewer steps per decade, or fewer different days",
        )
    grid = np.concatenate([_log_grid(a, b, per_decade) for a, b in pairwise(starts)])
    automatic = set(grid.tolist())
    kept = set(stated) or automatic
    shown = {*_for_curves(grid, transfer_day).tolist(), *reported, *events, core.end_day}
    days = [stage.day for stage in stages]
    gradual = (
        (phase_after(bisect_left(days, day) - 1), day, day in kept, day in shown)
        for day in automatic | shown
        if day > events[0]
    )
    sudden = (
        (phase_during(g), day, True, following > day)
        for g, (day, following) in enumerate(pairwise([*days, math.inf]))
    )
    phase, day, *masks = zip((0, events[0], True, False), *sorted([*gradual, *sudden]), strict=True)
    steps = Steps(np.array(day, float), np.array(phase, np.intp), *map(np.array, masks))
    if not stated:
        return steps
    return replace(steps, automatic=steps.sudden | (steps.phase == 0) | np.isin(steps.day, grid))
