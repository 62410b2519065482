"""A project, analysed: the one door to its result, its verdict and its calculation.

All that is read here is cached by the project's content. In the app it is also measured as it
runs, which gives the progress bar, the Stop button and the question before costly work.
"""

import hashlib
from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace
from functools import cached_property
from typing import TypeVar

from prestress_core.base import cache, progress
from prestress_core.base.errors import NotApplicableError
from prestress_core.base.sheet import Sheet
from prestress_core.checks.crack_history import CrackHistory
from prestress_core.checks.crack_history_calculation import write_cracks
from prestress_core.checks.rating import LoadRating, load_rating
from prestress_core.checks.verdict import Verdict, as_checked, judge
from prestress_core.history.history import find_row
from prestress_core.member.member import Member, build_member
from prestress_core.methods.registry import method_named
from prestress_core.project.model import Project
from prestress_core.results.camber import cambers
from prestress_core.results.forces import write_forces
from prestress_core.results.losses import write_friction, write_losses
from prestress_core.results.result import CrackedError, Result, applied, run_method
from prestress_core.results.stresses import stresses


def _write_summary(result: Result, sheet: Sheet) -> None:
    """Friction goes before the method's lines, and all the other figures follow them."""
    assert sheet.day is not None
    by_the_method, sheet.lines, sheet.index = sheet.lines, [], ()
    if result.method != "textbook":  # which sets out its own
        write_friction(result.member, sheet)  # in the units that the method chose
    sheet.lines += by_the_method
    write_losses(result, sheet.day, sheet.before, sheet)
    write_forces(result, sheet.day, sheet.before, sheet)
    stresses(result, sheet)
    cambers(result, sheet)
    if cracks := CrackHistory.of(result):
        write_cracks(cracks, sheet)


T = TypeVar("T")


def remember(project: Project | None, what: Hashable, compute: Callable[[], T]) -> T:
    """What follows from a project. The key covers all of it, so no user sees another's."""
    content = project.fingerprint().encode() if project else b""
    return cache.remembered((hashlib.sha256(content).digest(), what), compute)


def or_reason(read: Callable[[], T]) -> T | str:
    """What is read, or else the reason why it does not apply."""
    try:
        return read()
    except NotApplicableError as reason:
        return str(reason)


def in_passing(read: Callable[[], T], limit: progress.Cost = progress.IN_PASSING) -> T | None:
    """What is read, unless that would hold up a page that can do without it."""
    budget = progress.current_budget() or progress.Budget(limit, lambda *_: None)
    most = progress.Cost(*map(min, budget.most, limit))
    try:
        with progress.allowing(replace(budget, most=most, spent=0.0)):
            return read()
    except progress.OverBudgetError:
        return None


class Analysis:
    """One project by one method, which is by default the project's own.

    `days` are computed besides the events and the usual key days. `x` is the section to report, in
    the project's units: by default midspan, or a cantilever's root. If the method does not apply,
    reading the result, the verdict or the calculation raises `NotApplicableError`.
    """

    def __init__(
        self,
        project: Project,
        method: str | None = None,
        *,
        days: Iterable[float] = (),
        x: float | None = None,
    ) -> None:
        self.project, self.days, self.x = project, tuple(days), x
        self.method = project.analysis.method if method is None else method
        method_named(self.method)

    @classmethod
    def of(cls, member: Member, method: str | None = None) -> "Analysis":
        """On the days and at the section for which a member was laid out."""
        return cls(member.project, method, days=member.asked_days, x=member.asked_x)

    def by(self, method: str) -> "Analysis":
        return Analysis(self.project, method, days=self.days, x=self.x)

    def on(self, day: float | None) -> "Analysis":
        """With a row for that day. One that it has anyway costs no new calculation."""
        steps = self.member.steps
        if (
            day is None
            or find_row(steps.day[steps.shown], steps.phase[steps.shown], day) is not None
        ):
            return self
        return Analysis(self.project, self.method, days=(*self.days, day), x=self.x)

    def remember(self, what: Hashable, compute: Callable[[], T]) -> T:
        """Anything that follows from this project, method, set of days and section."""
        member = self.member
        place = member.asked_days, float(member.stations.x[member.focus]), member.asked_x is None
        return remember(self.project, (self.method, place, what), compute)

    @cached_property
    def member(self) -> Member:
        what = f"member {self.days} {self.x!r}"  # as text, since they are not yet checked
        return remember(self.project, what, lambda: build_member(self.project, self.days, self.x))

    def _run(self, member: Member, sheet: Sheet | None = None) -> Result:
        usual = self.member
        return run_method(member, self.method, sheet, lambda: Analysis.of(usual, "ghali").result)

    @cached_property
    def result(self) -> Result:
        if twin := method_named(self.method).same_as(self.member):
            return applied(self.method, self.by(twin).result.history)
        return self.remember("result", lambda: self._run(self.member))

    @property
    def outcome(self) -> Result | str:
        """The result, or the reason why the method does not apply."""
        return or_reason(lambda: self.result)

    @property
    def cracks(self) -> CrackHistory | None:
        """Crack width, steel stress and cracked length by day. None if no crack stands open."""
        return CrackHistory.of(self.result)

    @cached_property
    def verdict(self) -> Verdict:
        """From a second analysis with more stations and days, whose history it keeps."""
        return self.remember("verdict", self._judge)

    def _judge(self) -> Verdict:
        """A method that cannot take cracks passes no cracked member, but a failure stands."""
        try:
            return judge(self._run(as_checked(self.member)))
        except CrackedError:
            if not (verdict := self.by("ghali").verdict).failures:
                raise
        return replace(
            verdict, checks=tuple(replace(c, by_step_by_step=True) for c in verdict.checks)
        )

    @cached_property
    def rating(self) -> LoadRating:
        """The factor on the live load at which each check of the verdict is reached."""
        return self.remember("rating", lambda: load_rating(self.verdict))

    @property
    def rating_in_passing(self) -> LoadRating | None:
        """None if it would hold up a report or a table that can do without it."""
        return in_passing(lambda: self.rating, progress.UNASKED)

    def calculation(self, day: float | None = None, before: bool = False) -> Sheet:
        """The method's own lines, carried on to every number of the summary.

        It is for the last day, unless told. The run that writes it gives the result too.
        """
        analysis, day = self.on(day), self.project.end_day if day is None else day

        def write() -> Sheet:
            result = analysis._run(analysis.member, sheet := Sheet(day, before))
            _write_summary(analysis.remember("result", lambda: result), sheet)
            return sheet

        return analysis.remember(("calculation", day, before), write)

    def compare(self, methods: Iterable[str]) -> tuple[dict[str, Result], dict[str, str]]:
        """The results of the methods that apply, and the reasons why the others do not."""
        outcomes = {method: self.by(method).outcome for method in methods}
        return (
            {method: value for method, value in outcomes.items() if isinstance(value, Result)},
            {method: value for method, value in outcomes.items() if isinstance(value, str)},
        )


def analyse(
    project: Project, method: str = "ghali", *, days: Iterable[float] = (), x: float | None = None
) -> Result:
    """Run one method. With `days`, `to_frame` reports only those. See `Analysis`."""
    return Analysis(project, method, days=days, x=x).result


def check(project: Project, method: str | None = None, *, x: float | None = None) -> Verdict:
    """Check stresses over the whole life, and cracks and strength in service, by its code.

    `x` adds a section to those that are checked anyway, and is where `figures` are given.
    """
    return Analysis(project, method, x=x).verdict


def rate(project: Project, method: str | None = None, *, x: float | None = None) -> LoadRating:
    """The rating factors: the multiples of the live load at which `check`'s rows are reached."""
    return Analysis(project, method, x=x).rating
