"""The user's own time intervals, halved again and again."""

from itertools import pairwise
from typing import NamedTuple

from prestress_core.base import progress
from prestress_core.base.errors import InputError
from prestress_core.member.member import Member, build_member
from prestress_core.member.schedule import user_limits
from prestress_core.project.model import Project
from prestress_core.results.outputs import swept_values
from prestress_core.results.result import run_method

MOST_HALVINGS = 4
SHORTEST = 1e-4  # days: an interval that is not halved again


class Run(NamedTuple):
    halvings: int | None  # None for automatic steps
    intervals: int
    outputs: dict[str, float]


def _first_concrete(project: Project) -> float:
    return min(part.active_day for part in project.parts.values())


def acting_limits(project: Project) -> list[float]:
    """The user's interval limits, from the day on which concrete first acts."""
    return [day for day in user_limits(project) if day >= _first_concrete(project)]


def halved(project: Project) -> Project:
    """Raises `InputError` if that makes too many."""
    days = acting_limits(project)
    middles = (round((a + b) / 2, 9) for a, b in pairwise(days) if b - a > SHORTEST)
    return project.edit({"analysis.interval_limits": sorted({*days[1:], *middles})})


def _run(member: Member, method: str, halvings: int | None) -> Run:
    result, steps = run_method(member, method), member.steps
    count = int((steps.kept & ~steps.sudden & (steps.day > _first_concrete(member.core))).sum())
    return Run(halvings, count, swept_values(result))


def halving(project: Project, method: str, x: float | None = None) -> list[Run]:
    """As given, then halved as often as the limits on size allow; and last, automatic steps."""
    runs, finer = [], project
    for halvings in progress.over(range(MOST_HALVINGS + 1), "Halving the intervals"):
        try:
            finer = halved(finer) if halvings else project
            runs.append(_run(build_member(finer, x=x), method, halvings))
        except InputError:
            break
    automatic = project.edit({"analysis.interval_limits": None})
    return [*runs, _run(build_member(automatic, x=x), method, None)]
