"""Changing one input at a time: sweeps, the tornado, and convergence in the time steps."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from prestress_core.base import limits, progress
from prestress_core.base.errors import InputError, listed
from prestress_core.base.fields import about
from prestress_core.base.units import NUMBER, Dimension
from prestress_core.cautions.findings import Finding, caution
from prestress_core.member.member import Member, build_member
from prestress_core.member.schedule import user_limits
from prestress_core.methods.registry import METHODS
from prestress_core.project import paths
from prestress_core.project.changes import Changes
from prestress_core.project.days import after, event_of, is_day
from prestress_core.project.edits.values import set_value
from prestress_core.project.model import Project
from prestress_core.project.paths import Path
from prestress_core.results.camber import multiplier_cambers
from prestress_core.results.multipliers import multipliers_method
from prestress_core.results.result import Result, grouped_warnings, run_method, run_methods
from prestress_core.studies.outputs import swept_values

Outcome: TypeAlias = dict[str, dict[str, float]]  # by method, then by output
MOST_TORNADO_INPUTS = 60
MULTIPLIERS = "multipliers"  # They stand in an outcome beside the methods, where they apply.


@dataclass(frozen=True)
class Input:
    path: Path
    label: str
    value: float
    dimension: Dimension
    # For an input that is several values of the project, such as the stress of every tendon
    changes: Callable[[float], Changes] | None = None

    @property
    def whole(self) -> bool:
        return isinstance(self.value, int)


def _label(path: Path, title: str) -> str:
    if path[0] == "events":
        return f"Event {path[1]}: {title}"
    if not (owner := [str(key) for key in path[1:-1] if key not in ("shape", "profile")]):
        return title
    noun, (name, *inner) = str(path[0]).removesuffix("s").capitalize(), owner
    return " ".join([noun, name, *(key.replace("_", " ") for key in inner)]) + f": {title}"


def numeric_inputs(project: Project, study: str = "sweep") -> list[Input]:
    """Every single number that the project holds or defaults to, and that the study may vary."""
    tables = [key for key, field in Project.model_fields.items() if study in about(field).varied_in]
    return [
        Input(path, _label(path, field.title or ""), value, paths.dimension_of(field) or NUMBER)
        for path, field, value in paths.walk(project)
        if path[0] in tables and study in about(field).varied_in
        if isinstance(value, int | float) and not isinstance(value, bool)
    ]


def with_value(project: Project, item: Input, value: float) -> Project:
    """The measurements are left behind, since they were made on another member."""
    value = round(value) if item.whole else float(value)
    changes = item.changes(value) if item.changes else set_value(project.draft(), item.path, value)
    return project.edit(changes | {("measurements",): None})


def run_with_value(
    project: Project, item: Input, value: float, methods: Sequence[str]
) -> tuple[dict[str, Result], dict[str, str], InputError | None]:
    """One point of a sweep: as `run_methods` gives it, and any refusal of the value."""
    try:
        return *run_methods(build_member(with_value(project, item, value)), methods), None
    except InputError as error:
        return {}, {}, error


def _outcome(results: dict[str, Result], lead_method: str) -> Outcome:
    outcome = {method: swept_values(result) for method, result in results.items()}
    lead = results.get(lead_method)
    if lead and (estimates := list(multiplier_cambers(lead).values())):
        outcome[MULTIPLIERS] = {"camber_at_transfer": estimates[0], "camber": estimates[-1]}
    return outcome


@dataclass(frozen=True)
class Sweep:
    values: list[float]
    outcomes: list[Outcome]
    refused: dict[float, str]  # the values that make no valid project, and why
    findings: dict[float, tuple[Finding, ...]]  # of each value that was run, by any method

    def series(self, method: str, output: str) -> list[float]:
        return [outcome.get(method, {}).get(output, math.nan) for outcome in self.outcomes]


def sweep(project: Project, item: Input, values: Sequence[float], methods: Sequence[str]) -> Sweep:
    if len(values) > limits.SWEEP_POINTS:
        raise InputError("sweep", f"use at most {limits.SWEEP_POINTS} points")
    values = list(dict.fromkeys(round(v) if item.whole else float(v) for v in values))
    outcomes, refused, findings, reasons = [], {}, {}, {}
    for value in progress.over(values, "Sweeping"):
        results, reasons[value], refusal = run_with_value(project, item, value, methods)
        if refusal:
            refused[value] = str(refusal.problems[0])
        outcomes.append(_outcome(results, multipliers_method(project, methods)))
        if results:
            findings[value] = grouped_warnings(results)
    # A method may stop applying within the range, as when the member cracks.
    applying = {method for outcome in outcomes for method in outcome} or set(methods)
    for value, why in reasons.items():
        for reason in dict.fromkeys(why[method] for method in why if method in applying):
            labels = listed(METHODS[m].label for m in why if m in applying and why[m] == reason)
            findings[value] = (
                *findings.get(value, ()),
                caution(f"No result by {labels}. {reason}"),
            )
    return Sweep(values, outcomes, refused, findings)


@dataclass(frozen=True)
class Swing:
    item: Input
    sweep: Sweep  # of two values: lower, then higher

    def changes(self, method: str, output: str, base: float) -> list[float]:
        return [value - base for value in self.sweep.series(method, output)]


def tornado_inputs(project: Project) -> list[Input]:
    """The inputs for which a percentage means something."""
    draft = project.draft()

    def is_independent(path: Path) -> bool:
        if path == ("member", "length"):
            return project.member.kind != "beam"  # on the same supports it is another structure
        day = paths.get(draft, path) if is_day(path) else None
        return not (event := event_of(day)) or day not in (event, after(event))

    return [i for i in numeric_inputs(project, "tornado") if i.value and is_independent(i.path)]


def tornado(project: Project, method: str, share: float, items: Sequence[Input]) -> list[Swing]:
    """Each input in turn, lowered and raised by a share of its value."""
    swings = []
    for item in progress.over(items[:MOST_TORNADO_INPUTS], "Trying each input"):
        step = max(round(share * item.value), 1) if item.whole else share * abs(item.value)
        values = [item.value - step, item.value + step]
        swings.append(Swing(item, sweep(project, item, values, [method])))
    return swings


def step_counts(project: Project) -> tuple[Input, list[int]]:
    """Fewer and more steps than the project uses."""
    item = next(i for i in numeric_inputs(project) if i.path == ("analysis", "steps_per_decade"))
    factors = (1 / 8, 1 / 4, 1 / 2, 1, 2, 4)
    return item, sorted({max(round(item.value * factor), 1) for factor in factors})


def convergence(project: Project) -> Sweep:
    return sweep(project, *step_counts(project), ["ghali"])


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
