"""All the checks of a member, what they leave out, and the verdict that follows."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Literal, TypeAlias, TypeVar

import numpy as np

from prestress_core.actions.temperature.profiles import caveats
from prestress_core.base.arrays import Mask
from prestress_core.base.units import LENGTH, SIZE
from prestress_core.cautions.findings import Finding, gravest_first
from prestress_core.checks.codes.registry import CODES, title_of
from prestress_core.checks.concrete import Envelope, PartStresses, check_pour, given_pours, joined
from prestress_core.checks.cracking.checks import (
    check_cracking,
    check_deflection,
    with_limits,
    without_tension_limit,
)
from prestress_core.checks.gaps import gaps, unused_options
from prestress_core.checks.life import Life
from prestress_core.checks.one_section import OneSection
from prestress_core.checks.rows import (
    CONDITIONS,
    Check,
    Figure,
    Gap,
    first_of_alike,
    worst_of_alike,
    worst_of_each,
)
from prestress_core.checks.steel import check_steel
from prestress_core.checks.strength.checks import StrengthEnvelope, check_strength
from prestress_core.checks.strength.resistance import code_transfer_lengths
from prestress_core.checks.temperature.check import bare_deck, check_gradient, gradient_gaps
from prestress_core.checks.uplift import check_uplift
from prestress_core.history.history import History
from prestress_core.member.concrete import ConcretePart
from prestress_core.member.member import Member, build_member
from prestress_core.member.service import event_days, service_starts, turning_days
from prestress_core.results.result import Result, run_method

if TYPE_CHECKING:
    import pandas as pd

COLUMNS = ("condition", "day", "x", "quantity", "item", "value", "limit", "unit", "verdict")
NOT_CHECKED = (
    "Shear is not checked. Nor are torsion, end zones, fatigue, or strength before service."
)
Record = tuple[str, float | None, float | None, str, str, float | None, float | None, str, str]
Found: TypeAlias = Check | Gap | Figure | Envelope | StrengthEnvelope
Kind = TypeVar("Kind")


@dataclass(frozen=True, eq=False)
class Verdict:
    """`status` is 'fail' if a check fails; else 'incomplete' if an input is lacking, or 'pass'."""

    method: str
    code: str  # the title of the limits
    service_starts: float
    checks: tuple[Check, ...]
    gaps: tuple[Gap, ...]
    findings: tuple[Finding, ...]
    envelopes: tuple[Envelope, ...]
    history: History  # with the stations and days that were checked
    figures: tuple[Figure, ...] = ()  # with no limit: of one section, and of live-load deflection
    strength: tuple[StrengthEnvelope, ...] = ()

    @property
    def member(self) -> Member:
        return self.history.member

    @property
    def status(self) -> Literal["pass", "fail", "incomplete"]:
        if self.failures:
            return "fail"
        return "incomplete" if self.gaps else "pass"

    @property
    def failures(self) -> tuple[Check, ...]:
        return tuple(check for check in self.checks if not check.passes)

    @property
    def reasons(self) -> tuple[str, ...]:
        return tuple(gap.reason for gap in self.gaps)

    @property
    def scope(self) -> str:
        """What even a pass leaves out, or assumes."""
        options = self.member.core.checks
        return " ".join((NOT_CHECKED, *CODES[options.code].scope(options), *caveats(options)))

    @property
    def unconfirmed(self) -> str:
        """The rules behind these checks that could not be confirmed from any source."""
        code, made = CODES[self.member.core.checks.code], {c.condition for c in self.checks}
        rules = {"cracked": code.cracking.unconfirmed, "strength": code.bending.unconfirmed}
        used = [text for condition, text in rules.items() if condition in made]
        return f"Not confirmed against the code: {'; '.join(used)}." if used else ""

    @property
    def governing(self) -> Check | None:
        """The worst failure; or else the nearest to its limit, but for tendons, set at theirs."""
        others = [check for check in self.checks if check.quantity != "tendon_stress"]
        return max(self.failures or others, key=lambda check: check.utilisation, default=None)

    def records(self) -> Iterator[Record]:
        """The rows of `to_frame`."""
        for c in self.checks:
            yield c.condition, c.day, c.x, c.quantity, c.item, c.value, c.limit, c.unit, c.verdict
        for f in self.figures:
            yield f.condition, f.day, f.x, f.quantity, f.item, f.value, None, f.unit, ""
        for condition, reason in self.gaps:
            yield condition, None, None, "", "", None, None, "", f"incomplete: {reason}"

    def to_frame(self) -> "pd.DataFrame":
        """Columns condition, day, x, quantity, item, value, limit, unit, verdict."""
        import pandas as pd

        return pd.DataFrame(list(self.records()), columns=list(COLUMNS))


def _stresses(
    history: History, life: Life, pours: list[list[ConcretePart]]
) -> Iterator[Check | Envelope | Gap]:
    for pour in pours:
        parts = [PartStresses(history, life, part) for part in pour]
        checks, envelopes = check_pour(parts)
        yield from worst_of_each([*checks, *(c for own in parts for c in check_gradient(own))])
        yield from envelopes
        yield from (gap for own in parts for gap in bare_deck(own))


def _by_own_method(history: History) -> Iterator[Found]:
    life = Life.of(history)
    yield from _stresses(history, life, given_pours(history))
    yield from check_steel(history, life)
    yield from worst_of_alike(check_uplift(history))
    yield from gradient_gaps(history)
    yield from check_cracking(history, life)
    yield from check_deflection(history)
    yield from check_strength(history, life.in_service)


def _left_out(own: History, stepped: History) -> Mask:
    """[row]: the days of construction and of later events, but for a code method's own stages."""
    member = stepped.member
    wanted = (stepped.day <= service_starts(member)) | np.isin(stepped.day, event_days(member))
    given = (stepped.day[:, None] == own.day) & (stepped.phase[:, None] == own.phase)
    return np.asarray(wanted & ~given.any(axis=1) & (not own.continuous))


def _by_step_by_step(own: History) -> Iterator[Found]:
    """The days and the parts that the project's method leaves out."""
    given = given_pours(own)
    unseen = [pour for pour in own.member.pours if pour not in given]
    if own.continuous and not unseen:
        return
    stepped = run_method(own.member, "ghali").history
    life, rows = Life.of(stepped), _left_out(own, stepped)
    between = life.only(rows)
    yield from _stresses(stepped, between, given)
    yield from _stresses(stepped, life, unseen)
    yield from (check for check in check_steel(stepped, between) if check.condition == "service")
    yield from check_cracking(stepped, life if unseen else between)
    before_the_last_event = stepped.phase < 2 * len(own.member.stages) - 1
    yield from check_strength(stepped, between.in_service & before_the_last_event)


def _worse_than(own: list[Check], others: Iterable[Check]) -> Iterator[Check]:
    """Of the others, those that say something that the method's own rows do not."""

    def kind(check: Check) -> tuple[str, ...]:
        return check.condition, check.quantity, check.item, check.sense

    for check in others:
        if all(check.excess > alike.excess for alike in own if kind(alike) == kind(check)):
            yield replace(check, by_step_by_step=True)


def _of_kind(kind: type[Kind], found: Iterable[Found]) -> list[Kind]:
    return [each for each in found if isinstance(each, kind)]


def judge(result: Result) -> Verdict:
    """All the checks, on the days and at the stations that a result has."""
    member, history = result.member, result.history.with_transfer or result.history
    own, stepped = list(_by_own_method(history)), list(_by_step_by_step(history))
    checks = _of_kind(Check, own)
    checks = with_limits(member, [*checks, *_worse_than(checks, _of_kind(Check, stepped))])
    lifted, order = without_tension_limit(member), list(CONDITIONS).index
    envelopes = joined(_of_kind(Envelope, own + stepped))
    return Verdict(
        result.method,
        title_of(member.core.checks),
        service_starts(member),
        tuple(sorted(checks, key=lambda c: order(c.condition))),
        (*gaps(result, checks), *first_of_alike(_of_kind(Gap, own + stepped))),
        gravest_first((*result.findings, *unused_options(member))),
        tuple(replace(e, tension_limit=None) if e.condition in lifted else e for e in envelopes),
        history,
        (*OneSection.at(history, -1, member.focus).figures(), *_of_kind(Figure, own)),
        tuple(_of_kind(StrengthEnvelope, own)),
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
    return replace(member.refined(turning_days(member)), project=project)
