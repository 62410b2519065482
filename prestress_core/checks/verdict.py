"""All the checks of a member, what they leave out, and the verdict that follows."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial
from itertools import groupby
from typing import TYPE_CHECKING, Any, Literal, TypeVar

import numpy as np

from prestress_core.actions.temperature.profiles import caveats
from prestress_core.base import progress
from prestress_core.base.units import LENGTH, SIZE
from prestress_core.cautions.findings import Finding, gravest_first
from prestress_core.cautions.ranges import lasting_cracks
from prestress_core.checks.codes.registry import CODES, title_of
from prestress_core.checks.cracking import live_load_cracks
from prestress_core.checks.envelopes import StrengthEnvelope, StressEnvelope
from prestress_core.checks.gaps import gaps, unused_options
from prestress_core.checks.handling import Handled, handled
from prestress_core.checks.kind import (
    Check,
    Entry,
    Figure,
    Gap,
    Kind,
    Scope,
    not_confirmed,
    time_step_history,
)
from prestress_core.checks.life import CONDITIONS, Life
from prestress_core.checks.one_section import OneSection
from prestress_core.checks.registry import KINDS, not_checked
from prestress_core.checks.resistance import code_transfer_lengths
from prestress_core.checks.shear.design import ShearDesign, shear_design
from prestress_core.history.history import History
from prestress_core.member.member import Member, build_member
from prestress_core.member.service import event_days, service_starts, turning_days
from prestress_core.project.precast import handling_days, not_handled
from prestress_core.results.result import Result

if TYPE_CHECKING:
    import pandas as pd

COLUMNS = ("condition", "day", "x", "quantity", "item", "value", "limit", "unit", "verdict")
Record = tuple[str, float | None, float | None, str, str, float | None, float | None, str, str]
FOUND_STIRRUPS = "It rests on the stirrups that are needed, as none is entered."
T = TypeVar("T")
Envelope = TypeVar("Envelope", StressEnvelope, StrengthEnvelope)


@dataclass(frozen=True, eq=False)
class Verdict:
    """`status` is 'fail' if a check fails; else 'incomplete' if an input is lacking, or 'pass'.

    A project with no code has no checks, and its status is 'study'.
    """

    history: History  # with the stations and days that were checked
    method: str
    checks: tuple[Check, ...]  # in the order of the member's life
    gaps: tuple[Gap, ...]
    findings: tuple[Finding, ...]
    envelopes: tuple[StressEnvelope, ...]
    strength: tuple[StrengthEnvelope, ...]

    @property
    def member(self) -> Member:
        return self.history.member

    @property
    def nbytes(self) -> int:
        """What it holds: its own history, and any by the time-step method that its rows keep."""
        kept = (*(c.place.history for c in self.checks), *(piece.bent for piece in self.handled))
        return sum(history.nbytes for history in {self.history, *kept})

    @property
    def handled(self) -> list[Handled]:
        """Each precast piece, as it is lifted or hauled."""
        found = handled(self.history, partial(time_step_history, self.member))
        return [piece for piece in found if isinstance(piece, Handled)]

    @property
    def code(self) -> str:
        """The title of the limits."""
        return title_of(self.member)

    @property
    def service_starts(self) -> float:
        return service_starts(self.member)

    @property
    def status(self) -> Literal["pass", "fail", "incomplete", "study"]:
        if self.member.core.checks.is_study:
            return "study"
        if self.failures:
            return "fail"
        return "incomplete" if self.gaps else "pass"

    @property
    def failures(self) -> tuple[Check, ...]:
        return tuple(check for check in self.checks if not check.passes)

    @cached_property
    def ranked(self) -> tuple[Check, ...]:
        """The rows to show, worst first. The governing tendon or segment stands for the rest.

        Those that rank alike stay in the order of the member's life.
        """
        rows: dict[Hashable, Check] = {}
        for check in sorted(self.checks, key=lambda check: check.rank):
            rows.setdefault(check.kind.shown_as(check), check)
        return tuple(rows.values())

    @property
    def governing(self) -> Check | None:
        return next(iter(self.ranked), None)

    @cached_property
    def figures(self) -> tuple[Figure, ...]:
        """The values with no limit: of the section that was asked for, and of each kind."""
        section = OneSection.at(self.history, -1, self.member.focus)
        return (*section.figures(), *(f for kind in KINDS for f in kind.figures(self.history)))

    @property
    def reasons(self) -> tuple[str, ...]:
        return tuple(gap.reason for gap in self.gaps)

    @property
    def scope(self) -> str:
        """What even a pass leaves out, or assumes."""
        options = self.member.core.checks
        scope = CODES[options.code].scope(self.member)
        of_shear = self.shear.assumptions() if self.shear else ()
        left_out = *not_checked(self.checks), *not_handled(self.member.core)
        if self.member.span and (self.history.cracks or options.deflection_ratio):
            left_out += ("Long-term deflection is given in the results, but has no limit here.",)
        return " ".join(
            (*self.days_checked, *left_out, *scope, *self.rests_on, *of_shear, *caveats(options))
        )

    @property
    def days_checked(self) -> list[str]:
        """It is said where the days that are checked could be mistaken."""
        if first := self.member.core.checks.from_day:
            return [f"It is checked only from day {first:,.7g}."]
        if (repaired := self.member.tendons.acts_from.max(initial=0.0)) > self.service_starts:
            return [
                f"The checks include the years before day {repaired:,.7g}; to leave those out, "
                "give 'Check from day'."
            ]
        return []

    @property
    def shear(self) -> ShearDesign | None:
        """Its stirrups, and the shear along it. It is None where shear is not checked."""
        return shear_design(self.history)

    @property
    def rests_on(self) -> list[str]:
        return [FOUND_STIRRUPS] if self.shear and self.shear.is_found else []

    @property
    def proviso(self) -> str:
        """What it rests on that was not entered, and the gravest thing that is not checked."""
        return " ".join((*self.days_checked, *self.rests_on, *not_checked(self.checks)[:1]))

    @property
    def unconfirmed(self) -> str:
        """The rules behind these checks that could not be confirmed from any source."""
        return not_confirmed(rule for c in self.checks for rule in c.kind.unconfirmed(c.place))

    @cached_property
    def cracking(self) -> str:
        """A sentence on what cracks in service. It is empty if nothing does."""
        options = self.member.core.checks
        if lasting_cracks(self.history, self.member.girders):
            return "It cracks under permanent load."
        if live_load_cracks(self.history):
            return "It cracks under the live load."
        senses = {check.sense for check in self.checks if check.condition == "cracked"}
        if not senses and all(gap.condition != "cracked" for gap in self.gaps):
            return ""
        hogging = CODES[options.code].limit_states.bending(-1)
        where = f", in {hogging}" if senses == {"hogging"} else ""
        has_plain_deck = not all(part.is_prestressed for part in self.member.parts)
        what = "Its deck" if where and has_plain_deck else "It"
        if lasting_cracks(self.history, self.member.decks):
            return "Its deck cracks under permanent load."
        if options.gradient is None:
            return f"{what} cracks under the live load{where}."
        actions = "live load and temperature" if options.has_live_load else "temperature"
        return f"{what} is taken to crack under the {actions} gradient{where}."

    def records(self) -> Iterator[Record]:
        """The rows of `to_frame`."""
        for c in self.checks:
            yield c.condition, c.day, c.x, c.quantity, c.item, c.value, c.limit, c.unit, c.verdict
        for f in self.figures:
            yield f.condition, f.day, f.x, f.quantity, f.item, f.value, None, f.unit, ""
        for gap in self.gaps:
            yield gap.condition, None, None, "", "", None, None, "", f"incomplete: {gap.reason}"

    def to_frame(self) -> "pd.DataFrame":
        """Its columns are condition, day, x, quantity, item, value, limit, unit and verdict."""
        import pandas as pd

        return pd.DataFrame(list(self.records()), columns=list(COLUMNS))


def entries(scope: Scope, kinds: Iterable[Kind[Any, Any]]) -> Iterator[Entry]:
    """What these kinds find. Kinds that search alike look through each batch in turn."""
    kinds = (kind for kind in kinds if kind.fills_in or scope.left_out_parts is None)
    first = scope.history.member.core.checks.from_day
    for search, alike in groupby(kinds, lambda kind: type(kind).search):
        together = list(alike)
        for batch in search(scope):
            progress.checkpoint()
            found = (entry for kind in together for entry in kind.find(batch))
            yield from (e for e in found if not (first and isinstance(e, Check) and e.day < first))
        yield from (gap for kind in together for gap in kind.gaps(scope))


def left_out(history: History, time_step: Callable[[], History] | None = None) -> Scope | None:
    """By the time-step method: the days and the parts that the project's method leaves out, if any.

    Those days are the days of construction and of later events, but for the method's own stages.
    """
    member, given = history.member, history.items("stress_top")
    parts = tuple(part.name for part in member.parts if part.name not in given)
    if history.continuous and not parts:
        return None
    stepped = time_step() if time_step else time_step_history(member)
    later = [*event_days(member), member.core.checks.from_day or 0.0]
    wanted = (stepped.day <= service_starts(member)) | np.isin(stepped.day, later)
    has = (stepped.day[:, None] == history.day) & (stepped.phase[:, None] == history.phase)
    rows = wanted & ~has.any(axis=1) & (not history.continuous)
    return Scope(stepped, Life.of(stepped).only(rows), parts)


def _only(kind: type[T], found: Iterable[Entry]) -> list[T]:
    return [entry for entry in found if isinstance(entry, kind)]


def worst_rows(found: Iterable[Entry]) -> list[Check]:
    worst: dict[Hashable, Check] = {}
    for check in _only(Check, found):
        key = check.kind.alike(check)
        worst[key] = max(worst.get(key, check), check, key=check.kind.severity)
    return list(worst.values())


def _worse_than(checks: list[Check], others: Iterable[Check]) -> Iterator[Check]:
    """Of the others, those that say something that the method's own rows do not."""

    def about(check: Check) -> tuple[str, ...]:
        return check.condition, check.quantity, check.item, check.sense

    for other in others:
        if all(other.excess > check.excess for check in checks if about(check) == about(other)):
            yield replace(other, by_step_by_step=True)


def _joined(envelopes: Iterable[Envelope]) -> tuple[Envelope, ...]:
    joined: dict[Hashable, Envelope] = {}
    for envelope in envelopes:
        key = envelope.key
        joined[key] = joined[key].joined(envelope) if key in joined else envelope
    return tuple(joined.values())


def _once_each(met: Iterable[Gap]) -> list[Gap]:
    first: dict[str, Gap] = {}
    for gap in met:
        first.setdefault(gap.topic or gap.reason, gap)
    return list(first.values())


def judge(result: Result) -> Verdict:
    """All the checks, on the days and at the stations that a result has."""
    member, history = result.member, result.history.with_transfer or result.history
    if member.core.checks.is_study:
        return Verdict(history, result.method, (), (), result.findings, (), ())
    time_step = cache(partial(time_step_history, member))
    by_method = list(entries(Scope(history, Life.of(history), time_step=time_step), KINDS))
    filled_in = list(entries(scope, KINDS)) if (scope := left_out(history, time_step)) else []
    checks = worst_rows(by_method)
    checks += list(_worse_than(checks, worst_rows(filled_in)))
    order = list(dict.fromkeys([*CONDITIONS, *(c for kind in KINDS for c in kind.conditions)]))
    return Verdict(
        history,
        result.method,
        tuple(sorted(checks, key=lambda check: order.index(check.condition))),
        (*gaps(result, checks), *_once_each(_only(Gap, by_method + filled_in))),
        gravest_first((*result.findings, *unused_options(member))),
        _joined(_only(StressEnvelope, by_method + filled_in)),
        _joined(_only(StrengthEnvelope, by_method)),
    )


def as_checked(member: Member) -> Member:
    """With more stations and days, and with the code's transfer length where none is stated."""
    project = member.project
    lengths = {
        ("tendons", name, "transfer_length"): float(SIZE.from_core(by_code[0], project.units))
        for k, name in enumerate(member.tendons.names)
        if (by_code := code_transfer_lengths(member, k))
    }
    if lengths:
        x = float(LENGTH.from_core(member.stations.x[member.focus], project.units))
        member = build_member(project.edit(lengths), member.asked_days, x)
    return replace(
        member.refined([*turning_days(member), *handling_days(member.core)]), project=project
    )
