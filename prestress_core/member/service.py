"""When construction ends and service starts."""

from itertools import pairwise

import numpy as np

from prestress_core.base.arrays import Array, Indices, Mask
from prestress_core.member.member import Member
from prestress_core.member.schedule import is_sudden

MATURE_AGE = 28.0  # days: also how long after a prestressing its stresses count as temporary
QUIET_PERIOD = 365.0  # days without an event, after which the next one happens in service


def event_days(member: Member) -> list[float]:
    """The days on which a stress jumps."""
    return sorted({stage.day for g, stage in enumerate(member.stages) if member.changes_stress(g)})


def service_starts(member: Member) -> float:
    """When all concrete acts and is mature, and the works of construction are over."""
    parts = [part.spec for part in member.parts]
    ready = max(
        member.transfer_day + MATURE_AGE,
        *(max(part.active_day, part.cast_day + MATURE_AGE) for part in parts),
    )
    works = {
        stage.day
        for g, stage in enumerate(member.stages)
        if member.changes_stress(g) and stage.kind not in ("damage", "adjust")
    }
    days = [round(ready, 9), *sorted(day for day in works if day > ready), np.inf]
    finished = next(day for day, following in pairwise(days) if following - day > QUIET_PERIOD)
    return min(finished, member.core.end_day)


def turning_days(member: Member) -> list[float]:
    """Days on which a limit tightens though nothing happens."""
    settled = {round(day + MATURE_AGE, 9) for day in member.tendons.acts_from.tolist()}
    if (first := member.core.checks.from_day or 0.0) > member.stages[0].day:
        settled.add(first)
    return [service_starts(member), *(day for day in settled if day < member.core.end_day)]


def _rows_from(first: float, has_events: bool, day: Array, phase: Indices) -> Mask:
    is_before = ~is_sudden(phase) & has_events
    return np.asarray((day > first) | ((day == first) & ~is_before))


def in_service(member: Member, day: Array, phase: Indices) -> Mask:
    """For each row of a history. On the day that service starts, that is after its events."""
    starts = service_starts(member)
    return _rows_from(starts, starts in event_days(member), day, phase)


def is_checked(member: Member, day: Array, phase: Indices) -> Mask:
    """For each row. On the day that the checks are to start from, that is after its events."""
    if (first := member.core.checks.from_day) is None:
        return np.ones(day.shape, bool)
    return _rows_from(first, any(stage.day == first for stage in member.stages), day, phase)
