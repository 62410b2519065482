"""One method's answer for one member, in the project's own units."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial
from typing import TYPE_CHECKING

import numpy as np

from prestress_core.base.arrays import Array
from prestress_core.base.errors import InputError, NotApplicableError, quote
from prestress_core.base.sheet import Sheet
from prestress_core.base.units import LENGTH, SIZE, Units
from prestress_core.cautions import ranges
from prestress_core.cautions.findings import Finding, gravest_first, note, void
from prestress_core.cautions.inputs import input_cautions
from prestress_core.cautions.ranges import interval_cautions, lasting_cracks
from prestress_core.engine.cracks import UnbalancedError
from prestress_core.history.history import EVERY, History, find_row, one
from prestress_core.history.quantities import ALL, OF_CRACKS, QUANTITIES
from prestress_core.member.member import Member, build_member
from prestress_core.methods.registry import METHODS, method_named, solve
from prestress_core.project.messages import suggestion
from prestress_core.project.model import Project
from prestress_core.results.section_stress import SectionStress, concrete_stresses, steel_stresses

if TYPE_CHECKING:
    import pandas as pd

COLUMNS = ("method", "day", "x", "quantity", "item", "value", "unit")
_UNCRACKED_ONLY = "It is for uncracked members, and permanent loads crack this one."
Record = tuple[str, float, float, str, str, float, str]


class CrackedError(NotApplicableError):
    """A method for uncracked members meets one that the time-step method finds cracked."""


@dataclass(frozen=True, eq=False)
class Result:
    """Read it with `value`, `over_time`, `along` or `to_frame`."""

    method: str
    history: History
    time_step: "Callable[[], Result] | None" = None  # run only if it is needed

    @property
    def member(self) -> Member:
        return self.history.member

    @property
    def units(self) -> Units:
        return self.member.project.units

    @property
    def days(self) -> Array:
        """Every computed day. An event's day stands twice: before it, then after it."""
        return self.history.day.copy()

    @property
    def positions(self) -> Array:
        """Every computed section. One at which a value can jump stands twice."""
        return np.round(self.member.stations.x / LENGTH.size(self.units), 9)

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        """Each warning with its severity, the gravest first."""
        in_results = list(ranges.beyond_assumptions(self.history.with_transfer or self.history))
        inputs = list(input_cautions(self.member))
        if not any(finding.severity == "void" for finding in (*inputs, *in_results)):
            in_results += self._unseen_voids()
        in_results += interval_cautions(self.history)
        return gravest_first((*inputs, *in_results, *map(note, self.history.cautions)))

    def _unseen_voids(self) -> list[Finding]:
        """A method that skips days, bars or camber is no less void for not seeing why."""
        findings = self.time_step().findings if self.time_step else ()
        return [replace(f, by_time_step=True) for f in findings if f.severity == "void"]

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(finding.text for finding in self.findings)

    @property
    def void(self) -> tuple[str, ...]:
        """Why these numbers mean nothing; empty if they stand."""
        return tuple(finding.text for finding in self.findings if finding.severity == "void")

    def gives(self, quantity: str) -> bool:
        return bool(self.history.items(quantity))

    def row(self, day: float | None, before: bool = False) -> int | None:
        """The index in `days` of a day, if it was computed. None means the last day."""
        wanted = self.member.core.end_day if day is None else day
        return find_row(self.history.day, self.history.phase, wanted, before)

    def value(
        self,
        quantity: str,
        day: float | None = None,
        x: float | None = None,
        item: str | None = None,
        *,
        before: bool = False,
    ) -> float:
        """One number: by default on the last day, where `analyse` was asked, for all tendons.

        A part's stress is by default the girder's. A day with an event means just after it,
        unless `before`. NaN if the item is not there.
        """
        rows, at = one(self.known_row(day, before)), one(self.member.station_at(x))
        return float(self._values(quantity, item, rows, at)[0, 0])

    def over_time(self, quantity: str, x: float | None = None, item: str | None = None) -> Array:
        """A value for each of `days`."""
        return self._values(quantity, item, EVERY, one(self.member.station_at(x)))[:, 0]

    def along(
        self,
        quantity: str,
        day: float | None = None,
        item: str | None = None,
        *,
        before: bool = False,
    ) -> Array:
        """A value for each of `positions`."""
        return self._values(quantity, item, one(self.known_row(day, before)), EVERY)[0, :]

    def camber(self) -> Array:
        """For each of `days`: between the supports of the longest final span, or at a free tip."""
        self._values("deflection", None, one(0), one(0))  # which says why, if there is none
        return np.asarray(SIZE.from_core(self.history.camber, self.units))

    def section_stress(
        self, day: float | None = None, item: str | None = None, *, before: bool = False
    ) -> SectionStress:
        """A part's corners, extremes and neutral axis, where `analyse` was asked.

        `item` is a part of concrete or of structural steel; by default, the first that acts.
        """
        row = self.known_row(day, before)
        parts = steel_stresses(self.history, row)
        concrete = concrete_stresses(self.history, row)
        if not (parts := concrete | {n: s for n, s in parts.items() if n not in concrete}):
            raise InputError("day", "no part acts at this section then")
        if (item := item or next(iter(parts))) not in parts:
            raise InputError(
                "item", f"{quote(item)} does not act here then; {suggestion(item, parts)}"
            )
        return parts[item].in_units(self.units)

    def records(self, days: Iterable[float] | None = None) -> Iterator[Record]:
        """The rows of `to_frame`."""
        history, focus = self.history, self.member.focus
        asked = self.member.asked_days if days is None else tuple(days)
        asked_rows = [self.row(day) for day in asked or np.unique(history.day)]
        # A method with no value on an asked day reports its final one, under its true day.
        rows = sorted({len(history.day) - 1 if row is None else row for row in asked_rows})
        columns = [
            (name, item, self._values(name, item, EVERY, one(focus))[:, 0], spec.dimension)
            for name, spec in QUANTITIES.items()
            for item in history.items(name)
            if history.cracks or name not in OF_CRACKS
        ]
        x = float(self.positions[focus])
        for row in rows:
            for name, item, values, dimension in columns:
                if np.isfinite(value := float(values[row]) + 0.0):
                    day = float(history.day[row])
                    yield self.method, day, x, name, item, value, dimension.label(self.units)

    def to_frame(self) -> "pd.DataFrame":
        """Columns method, day, x, quantity, item, value, unit: for the days asked, or all."""
        import pandas as pd

        return pd.DataFrame(list(self.records()), columns=list(COLUMNS))

    def known_row(self, day: float | None, before: bool) -> int:
        """As `row`, but it raises `InputError` for a day that was not computed."""
        if (row := self.row(day, before)) is not None:
            return row
        if before and self.row(day) is not None:
            raise InputError("day", f"{self.method} has no value just before day {day}")
        if self.history.continuous:
            raise InputError("day", f"day {day} was not computed; pass it to analyse in days")
        days = ", ".join(f"{known:g}" for known in np.unique(self.history.day))
        raise InputError("day", f"{self.method} gives values only on day {days}")

    def _values(self, quantity: str, item: str | None, rows: slice, at: slice) -> Array:
        if quantity not in QUANTITIES:
            remedy = suggestion(quantity, QUANTITIES)
            raise InputError("quantity", f"{quote(quantity)} is not known; {remedy}")
        if not (items := self.history.items(quantity)):
            raise InputError("quantity", f"{self.method} gives no {quantity} for this member")
        dimension, kind = QUANTITIES[quantity].dimension, QUANTITIES[quantity].item
        if kind == "part" and not item:
            values = self.history.girder_values(quantity, rows)[:, at]
            return np.asarray(dimension.from_core(values, self.units))
        if kind == "support" and not item:
            raise InputError("item", f"name a support: {', '.join(map(quote, items))}")
        item = item or ("" if kind == "none" else ALL)
        if item not in items:
            raise InputError("item", f"{quote(item)} has no {quantity}; {suggestion(item, items)}")
        values = self.history.values(quantity, item, rows, at)
        return np.asarray(dimension.from_core(values, self.units))


def run_method(
    member: Member,
    method: str,
    sheet: Sheet | None = None,
    time_step: Callable[[], Result] | None = None,
) -> Result:
    """`time_step` gives the time-step result for the member, from a caller who may have it."""
    history = solve(member, method, sheet or Sheet())
    if history.with_bars:  # it sees all that the time-step method does
        return applied(method, history)
    time_step = time_step or cache(partial(run_method, member, "ghali"))
    try:
        if member.core.analysis.cracking:
            _refuse_cracked(method, time_step().history)
    except UnbalancedError as reason:
        raise NotApplicableError(f"{_UNCRACKED_ONLY} {reason}") from None
    return Result(method, history, time_step)


def applied(method: str, time_step: History) -> Result:
    """As the result of a method that solves this member as the time-step method does."""
    _refuse_cracked(method, time_step)
    return Result(method, time_step)


def _refuse_cracked(method: str, time_step: History) -> None:
    if time_step.cracks and not method_named(method).cracks:
        outlined = (part for part in time_step.member.girders if not part.geometry.stated)
        if cracks := time_step.once("girder cracks", lambda: lasting_cracks(time_step, outlined)):
            raise CrackedError(f"{_UNCRACKED_ONLY} {cracks} Use the time-step method or AEMM.")


def method_runner(member: Member) -> Callable[[str], Result]:
    """For a member that is not worth caching. One time-step run serves all the methods."""
    time_step = cache(partial(run_method, member, "ghali"))

    def run(method: str) -> Result:
        if (method_named(method).same_as(member) or method) == "ghali":
            return applied(method, time_step().history)
        return run_method(member, method, None, time_step)

    return run


def run_methods(
    member: Member, methods: Iterable[str] = METHODS
) -> tuple[dict[str, Result], dict[str, str]]:
    """The results of the methods that apply, and the reasons why the others do not."""
    results, reasons, run = {}, {}, method_runner(member)
    for method in methods:
        try:
            results[method] = run(method)
        except NotApplicableError as reason:
            reasons[method] = str(reason)
    return results, reasons


def grouped_warnings(results: dict[str, Result]) -> tuple[Finding, ...]:
    """The findings of the time-step method or the first method, then those of each other method."""
    if not results:
        return ()
    lead = results.get("ghali") or next(iter(results.values()))
    findings = [
        f for f in lead.findings if lead.method == "ghali" or f.text not in lead.history.cautions
    ]
    shared = {finding.text for finding in findings}
    for method, result in results.items():
        label, cautions = METHODS[method].label, result.history.cautions
        findings += [note(f"{label}: {text}") for text in cautions if text not in shared]
        if not lead.void:
            findings += [void(f"{label}: {reason}") for reason in result.void]
    return gravest_first(findings)


def explain(
    project: Project,
    method: str,
    day: float | None = None,
    x: float | None = None,
    before: bool = False,
) -> Sheet:
    """The calculation of one method at one place and day, recorded as the method runs."""
    day = project.end_day if day is None else day
    sheet = Sheet(day, before)
    run_method(build_member(project, [day], x), method, sheet)
    return sheet
