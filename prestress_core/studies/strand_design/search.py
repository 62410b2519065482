"""The fewest strands that pass every check.

Estimates choose each pattern, and the whole verdict confirms it. A check that they cannot foresee
is met without knowing its kind: one that fails in handling asks for less prestress, and any other
for more steel where it fails, for as long as that helps.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from prestress_core.analysis import Analysis, remember
from prestress_core.base import progress
from prestress_core.base.arrays import Array
from prestress_core.base.errors import InputError, NotApplicableError
from prestress_core.base.units import STRESS
from prestress_core.checks.kind import Check
from prestress_core.checks.kinds.haunch import Haunch, needed_haunches
from prestress_core.checks.least_strengths import EARLY, FINAL, estimated_strengths
from prestress_core.checks.stirrups import stirrup_changes
from prestress_core.checks.verdict import Verdict
from prestress_core.project.changes import Changes
from prestress_core.project.edits.girder import change_girder
from prestress_core.project.handling import HANDLING
from prestress_core.project.model import Project
from prestress_core.project.settings import LINEAR
from prestress_core.section.shapes import Standard
from prestress_core.section.standard import GIRDERS
from prestress_core.studies.strand_design.estimates import (
    Estimate,
    Shortfall,
    Steel,
    estimates,
    is_girder_stress,
)
from prestress_core.studies.strand_design.patterns import (
    ARRANGEMENTS,
    SUBJECT,
    Arrangement,
    Girder,
    Pattern,
    obstacle,
)

MOST_CHECKS = 30
TO_FINISH = 5  # of those, which are kept for the strengths, the haunch and the stirrups
FIRST_PRESTRESS = 1.2  # ksi: P/A at the jack, for the first trial


class Strengths(NamedTuple):
    """Of the girder's concrete, in the project's units."""

    at_transfer: float
    in_service: float


STRONGEST = {"us": Strengths(8.0, 10.0), "si": Strengths(55.0, 70.0)}
STEPS_FOR_A_PAIR = 3  # where strength must rise anyway, so much more is worth two strands
STRENGTH_STEP = {"us": 0.1, "si": 1.0}


@dataclass(frozen=True, eq=False)
class Design:
    """If nothing passes, it is the trial that came nearest."""

    project: Project
    pattern: Pattern
    strengths: Strengths
    grid: str = ""  # where that comes from
    fills_the_grid: bool = False
    with_fewer: Check | None = None  # the worst failure of the likeliest pattern with a pair fewer
    checks: int = 0  # that it cost
    is_fewest: bool = True  # False if the checks ran out before all with fewer were ruled out

    @cached_property
    def verdict(self) -> Verdict:
        # Cracks are slow to follow and make a failure worse, so they only confirm a pass.
        linear = Analysis(self.project.edit(LINEAR)).verdict
        return linear if linear.failures else Analysis(self.project).verdict

    @property
    def passes(self) -> bool:
        return not self.verdict.failures


@dataclass(eq=False)
class _Options:
    """The patterns with one number of strands, and what the trials so far say of them."""

    patterns: list[Pattern]
    steel: Steel
    needs: Array  # [pattern, 2]: f'ci and f'c, as multiples of the present ones
    excess: Array  # by the last trial that judged it
    judged: int = 0  # how many of the lessons


@dataclass(eq=False)
class _Search:
    girder: Girder
    turns: Iterator[int]  # one for each check
    trials: list[Design] = field(default_factory=list)
    best: Design | None = None
    # These hold for the present strengths only.
    lessons: list[Estimate | Shortfall] = field(default_factory=list)
    options: dict[int, _Options] = field(default_factory=dict)
    tried: set[Pattern] = field(default_factory=set)
    is_stuck: bool = False
    aim: int = 0  # pairs

    def __post_init__(self) -> None:
        member, part = self.girder.member, self.girder.part
        self.project, self.units = member.project, member.project.units
        concrete = self.project.concretes[part.spec.concrete]
        by_then = STRESS.from_core(float(part.strength(member.transfer_day)), self.units)
        self.given = Strengths(concrete.strength_at_transfer or by_then, concrete.strength)
        self.strengths = self.given
        self.strongest = Strengths(*map(max, self.given, STRONGEST[self.units]))

    @property
    def checks_left(self) -> int:
        return MOST_CHECKS - len(self.trials)

    def checked(self, trial: Design) -> Design:
        if all(trial.project != earlier.project for earlier in self.trials):
            next(self.turns)
            self.trials.append(trial)
        return trial

    def trial(self, pattern: Pattern, strengths: Strengths, like: Design | None = None) -> Design:
        """If only its haunch fails, that is deepened. It starts from the haunch that is `like`."""
        concrete = "concretes", self.girder.part.spec.concrete
        changes: Changes = {("tendons",): self.girder.tendons(pattern)}
        changes[concrete] = self.project.draft()["concretes"][concrete[1]]
        if strengths != self.given:
            changes[*concrete, "strength_at_transfer"] = round(strengths.at_transfer, 6)
            changes[*concrete, "strength"] = strengths.in_service
        project = (like.project if like else self.project).edit(changes)
        trial = self.checked(Design(project, pattern, strengths))
        while not trial.passes and not _faults(trial) and self.checks_left > 1:
            depths = needed_haunches(trial.verdict.failures).items()
            deeper = {("parts", deck, "shape", "haunch_depth"): depth for deck, depth in depths}
            trial = self.checked(replace(trial, project=trial.project.edit(deeper)))
        return trial

    def learn(self, pattern: Pattern, strengths: Strengths) -> None:
        if strengths != self.strengths:
            self.strengths, self.lessons, self.is_stuck = strengths, [], False
            self.options, self.tried = {}, set()
        self.tried.add(pattern)
        trial, self.aim = self.trial(pattern, strengths, self.best), 0
        self.lessons += estimates(self.girder, trial.verdict, pattern)
        if trial.passes:
            self.best = trial
        faults = _faults(trial)
        # Other checks say little of a girder that its prestress crushes or cracks.
        if any(is_girder_stress(c) and (c.kind.sign < 0 or c.fibre == "top") for c in faults):
            return
        earlier = {it.check.key: it for it in self.lessons if isinstance(it, Shortfall)}
        for check in (check for check in faults if not is_girder_stress(check)):
            shortfall = Shortfall(self.girder, pattern, check, earlier.get(check.key))
            self.lessons.append(shortfall)
            self.is_stuck |= not self.best and shortfall.is_hopeless
            if check.condition not in HANDLING:
                most = self.best.pattern.pairs if self.best else self.girder.most_pairs
                aim = min(pattern.pairs * check.utilisation**0.9, (pattern.pairs + most) / 2)
                self.aim = max(self.aim, math.ceil(aim))

    def judged(self, pairs: int) -> _Options | None:
        if pairs not in self.options:
            if not (patterns := self.girder.patterns(pairs)):
                return None
            count, steel = len(patterns), Steel.of(self.girder, patterns)
            self.options[pairs] = _Options(patterns, steel, np.ones((count, 2)), np.zeros(count))
        options, most = self.options[pairs], np.divide(self.strongest, self.strengths)
        for lesson in self.lessons[options.judged :]:
            if (alive := (options.needs <= most).all(axis=1)).any():
                excess, needs = lesson.judge(options.steel.some(alive))
                options.needs[alive] = np.maximum(options.needs[alive], needs)
                if isinstance(lesson, Estimate):
                    options.excess[alive] = excess
        options.judged = len(self.lessons)
        return options

    def _every(self, first: int = 1) -> Iterator[_Options]:
        last = self.best.pattern.pairs if self.best else self.girder.most_pairs
        return filter(None, map(self.judged, range(first, last + 1)))

    def next_pattern(self) -> Pattern | None:
        """The fewest and simplest that may pass, and that would improve on the best so far."""
        for first in () if self.is_stuck else (self.aim, 1):
            for options in self._every(max(first, 1)):
                likely = (
                    (pattern.rank, options.excess[i], i, pattern)
                    for i in np.flatnonzero((options.needs <= 1).all(axis=1))
                    if (pattern := options.patterns[i]) not in self.tried
                    if not self.best or pattern.rank < self.best.pattern.rank
                )
                if found := min(likely, default=None):
                    return found[-1]
        return None

    def rounded_up(self, needed: Array) -> Array:
        """[..., 2]: those that are raised become round, and f'c is no less than f'ci."""
        step = STRENGTH_STEP[self.units]
        raised = np.where(needed > self.given, np.ceil(needed / step - 1e-6) * step, self.given)
        return np.maximum.accumulate(raised.round(6), axis=-1)

    def stronger(self) -> tuple[Pattern, Strengths] | None:
        """The pattern that costs least in strength and strands; or else the nearest, stronger."""
        choices, a_pair = [], STEPS_FOR_A_PAIR * STRENGTH_STEP[self.units]
        for options in () if self.is_stuck else self._every():
            needed = self.rounded_up(options.needs * self.strengths)
            helps = (needed <= self.strongest).all(axis=1) & (needed > self.strengths).any(axis=1)
            for i in np.flatnonzero(helps):
                cost = needed[i].sum() + a_pair * options.patterns[i].pairs
                order = round(cost, 6), options.patterns[i].rank, options.excess[i]
                choices.append((order, options.patterns[i], Strengths(*needed[i].tolist())))
        if choices:
            return min(choices, key=lambda choice: choice[0])[1:]
        if self.strengths == self.strongest:
            return None
        last = self.trials[-1]
        wanted = {key: it.value for (_, key), it in estimated_strengths(last.verdict).least.items()}
        needed = np.clip(
            [wanted.get(EARLY, 0), wanted.get(FINAL, 0)], self.strengths, self.strongest
        )
        if (
            any(check.condition in HANDLING for check in _faults(last))
            and (needed > self.strengths).any()
        ):
            return last.pattern, Strengths(*self.rounded_up(needed).tolist())
        return self.nearest(), self.strongest

    def nearest(self) -> Pattern:
        """To the limits on stress, unless some trial has met those."""
        within = [t for t in self.trials if not any(map(is_girder_stress, t.verdict.failures))]
        if within:
            return min(within, key=_worst_share).pattern
        return self._least_overstressed(self._every())

    def _least_overstressed(self, among: Iterable[_Options]) -> Pattern:
        estimate = next(each for each in self.lessons[::-1] if isinstance(each, Estimate))
        excesses = ((each, estimate.judge(each.steel)[0]) for each in among)
        options, excess = min(excesses, key=lambda pair: pair[1].min())
        return options.patterns[int(excess.argmin())]

    def first_pattern(self) -> Pattern:
        girder = self.girder
        pairs = FIRST_PRESTRESS * girder.part.geometry.gross.area / girder.stress / girder.pair_area
        patterns = girder.patterns(min(max(round(pairs), 1), len(girder.grid.places)))
        relieved = min(len(patterns[0].straight) // 4, 4)
        return min(patterns, key=lambda pattern: abs(len(pattern.relieving) - relieved))

    def find(self, any_will_do: bool = False) -> bool:
        """Gives False if the checks ran out first."""
        step: tuple[Pattern, Strengths] | None = self.first_pattern(), self.strengths
        while step and self.checks_left > TO_FINISH:
            self.learn(*step)
            if self.best and any_will_do:
                break
            if pattern := self.next_pattern():
                step = pattern, self.strengths
            else:
                step = None if self.best else self.stronger()
        return step is None

    def weakened(self, best: Design, which: int) -> Design:
        """With one of its strengths as low as passes. Strides double while they pass."""
        step, stride = STRENGTH_STEP[self.units], 1
        least = max(self.given[which], best.strengths.at_transfer * which)
        lower = np.arange(best.strengths[which] - step, least + step / 100, -step).round(6).tolist()
        lower += [least] * (least < best.strengths[which])
        while lower and self.checks_left > 2:
            index = min(stride - 1, len(lower) // 2)
            strengths = best.strengths._replace(**{Strengths._fields[which]: lower[index]})
            if (trial := self.trial(best.pattern, strengths, best)).passes:
                best, lower, stride = trial, lower[index + 1 :], 2 * stride
            else:
                lower = lower[:index]
        return best

    def finished(self, best: Design) -> Design:
        """With no more strength than it needs; and, by a full check, what stops a pair fewer."""
        while True:
            best = self.weakened(self.weakened(best, 0), 1)
            if self.checks_left < 2 or not (fewer := self.judged(best.pattern.pairs - 1)):
                return best
            trial = self.trial(self._least_overstressed([fewer]), best.strengths, best)
            if not trial.passes:
                return replace(best, with_fewer=trial.verdict.governing)
            best = trial


def _faults(trial: Design) -> list[Check]:
    """The failures that a deeper haunch would not mend."""
    return [check for check in trial.verdict.failures if not isinstance(check.kind, Haunch)]


def _worst_share(trial: Design) -> tuple[float, int]:
    shares = (round(check.utilisation, 3) for check in _faults(trial))
    return max(shares, default=0.0), len(trial.verdict.failures)


def _search(project: Project, arrangement: Arrangement | None, label: str) -> _Search:
    if reason := obstacle(project):
        raise InputError(SUBJECT, reason)
    if any(getattr(reading, "tendon", "") in project.tendons for reading in project.measurements):
        raise InputError(SUBJECT, "measurements name the present strands; remove those first")
    allowed = ARRANGEMENTS if arrangement is None else (arrangement,)
    # With no stirrups entered, each verdict rests on those that its own strands need.
    girder = Girder(Analysis(project.edit({"stirrups": None})).member, allowed)
    return _Search(girder, progress.over(range(MOST_CHECKS), label, may_end_early=True))


def design(project: Project, arrangement: Arrangement | None = None) -> Design:
    """It keeps the strengths if any pattern passes with them, and otherwise raises them.

    Raises `InputError` if the member is not covered, or if the checks lack an input.
    """

    def find() -> Design:
        search = _search(project, arrangement, "Finding the strands")
        is_fewest = search.find()
        if (best := search.best) is None:
            last = (trial for trial in search.trials if trial.strengths == search.strengths)
            best = min(last, key=_worst_share)
        elif best.verdict.gaps:
            raise InputError(SUBJECT, best.verdict.reasons[0])
        else:
            best = search.finished(best)
            stirruped = best.project.edit(stirrup_changes(best.verdict.shear))
            best = search.checked(replace(best, project=stirruped))
        grid, is_full = search.girder.grid.source, best.pattern.pairs >= search.girder.most_pairs
        checks = len(search.trials)
        return replace(best, grid=grid, fills_the_grid=is_full, checks=checks, is_fewest=is_fewest)

    return remember(project, ("design", arrangement), find)


def sizes_that_work(project: Project, arrangement: Arrangement | None = None) -> list[str]:
    """The other sizes of a standard girder's family for which some pattern passes."""
    if not isinstance(shape := Girder(Analysis(project).member).part.spec.shape, Standard):
        return []

    def works(name: str) -> bool:
        try:
            search = _search(with_size(project, name), arrangement, "")
            search.find(any_will_do=True)
        except (InputError, NotApplicableError):  # such as a bar that the new size does not hold
            return False
        return search.best is not None and search.best.verdict.status == "pass"

    others = [size.name for size in GIRDERS[shape.name].family.girders if size.name != shape.name]
    return remember(
        project,
        ("sizes that work", arrangement),
        lambda: list(filter(works, progress.over(others, "Trying other sizes"))),
    )


def with_size(project: Project, name: str) -> Project:
    """Another standard girder, with one pair of strands that any size has room for."""
    girder = Girder(Analysis(project).member)
    bare = project.edit({("tendons",): girder.tendons(Pattern(girder.grid.places[:1]))})
    return bare.edit(change_girder(bare, bare.draft(), girder.part.name, name).changes)
