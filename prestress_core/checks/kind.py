"""What a kind of check must say, and the rows that it gives the verdict.

A kind writes its arithmetic once, in `evaluate`. That runs on many places with the sheet off to
find the worst, and on that one place with the sheet on to show it.
"""

import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar, Generic, Literal, NamedTuple, Self, TypeAlias, TypeVar

import numpy as np

from prestress_core.base.arrays import Array, Indices, Mask, Value, ratio
from prestress_core.base.sheet import Sheet, plain
from prestress_core.base.units import LENGTH, MOMENT, Dimension
from prestress_core.cautions.ranges import place_and_day
from prestress_core.checks.codes.code import Code
from prestress_core.checks.codes.registry import CODES
from prestress_core.checks.codes.rules import Limit
from prestress_core.checks.envelopes import StrengthEnvelope, StressEnvelope
from prestress_core.checks.life import (
    BEFORE_SERVICE,
    IN_SERVICE,
    SHORT_TERM,
    Life,
    checked_stations,
)
from prestress_core.history.history import History
from prestress_core.member.member import Member
from prestress_core.member.schedule import is_sudden
from prestress_core.results.result import run_method

SENSES: dict[int, Literal["sagging", "hogging", ""]] = {1: "sagging", -1: "hogging", 0: ""}
VALUE, LIMIT = "check", "limit"  # the keys of the two lines that a calculation ends on
ROUND_OFF = 1e-9
# The usual conditions of a kind, with any words that follow its title
SERVICE, STRENGTH = {"service": ""}, {"strength": ""}


class Scope(NamedTuple):
    """The days and parts of a history that are to be checked."""

    history: History
    life: Life
    # Where time-step fills in for the project's method: the parts that it leaves out wholly
    left_out_parts: tuple[str, ...] | None = None
    time_step: Callable[[], History] | None = None  # from a caller who may have it already

    def stepped(self) -> History:
        """By the time-step method, for what the project's method does not give."""
        return self.time_step() if self.time_step else time_step_history(self.history.member)


def time_step_history(member: Member) -> History:
    return run_method(member, "ghali").history


@dataclass(frozen=True, eq=False)
class Places:
    """Stations on rows of a history. Every array, in a subclass too, has an entry for each place.

    What takes no index, such as `day` or a calculation, is for the first place.
    """

    history: History
    rows: Indices
    stations: Indices

    def __getitem__(self, index: int) -> Self:
        names = self.__dataclass_fields__
        arrays = {n: v for n in names if isinstance(v := getattr(self, n), np.ndarray)}
        chosen: dict[str, Any] = {name: array[[index]] for name, array in arrays.items()}
        return replace(self, **chosen)

    @property
    def member(self) -> Member:
        return self.history.member

    @property
    def code(self) -> Code:
        return CODES[self.member.core.checks.code]

    @property
    def row(self) -> int:
        return int(self.rows[0])

    @property
    def station(self) -> int:
        return int(self.stations[0])

    @property
    def day(self) -> float:
        return float(self.history.day[self.row])

    @property
    def position(self) -> float:
        """The distance along the member, in core units."""
        return float(self.member.stations.x[self.station])

    @property
    def before(self) -> bool:
        """Whether it is just before the events of its day."""
        following = self.history.day[self.row + 1 :][:1]
        return not is_sudden(self.history.phase[self.row]) and self.day in following

    def first_of(self, where: Mask) -> str:
        """The position and day of the first of these places, in words."""
        place = self[int(where.argmax())]
        return place_and_day(self.member, place.station, place.day)

    def sheet(self) -> Sheet:
        w = Sheet(self.day, self.before, index=(0,))
        w.follow_units(self.member.project.units)
        return w

    def figure(self, quantity: str, title: str, value: Value, dimension: Dimension) -> "Figure":
        units = self.member.project.units
        x = round(float(LENGTH.from_core(self.position, units)), 9)
        shown, unit = float(dimension.from_core(value, units)) + 0.0, dimension.label(units)
        return Figure("section", self.day, x, quantity, "", shown, unit, title, dimension)


def at(row: int, station: int) -> tuple[Indices, Indices]:
    """The `rows` and `stations` of a single place."""
    return np.array([row]), np.array([station])


def in_service(scope: Scope) -> Iterator[Places]:
    """Every station that is checked, on every day in service."""
    rows, stations = np.nonzero(
        scope.life.in_service[:, None] & checked_stations(scope.history.member)
    )
    if len(rows):
        yield Places(scope.history, rows, stations)


@dataclass(frozen=True)
class Check:
    """One row of a verdict, in the project's units. Tension, sagging and upward are positive.

    The value is what is asked of the member, and the limit is what it has or may reach. But a
    factor of safety is the value, and the least allowed is its limit.
    """

    kind: "Kind[Any, Any]" = field(repr=False)
    place: Places = field(repr=False, compare=False)
    condition: str
    day: float
    x: float
    quantity: str
    item: str
    value: float
    limit: float
    unit: str
    rule: str
    clause: str
    limit_state: str
    before: bool  # just before the events of that day
    fibre: Literal["top", "bottom", "inside", ""] = ""
    sense: Literal["sagging", "hogging", ""] = ""  # of a cracked section, or of its strength
    live_share: float = 0.0  # of the live load, in a concrete stress
    unreal: Literal["value", "limit", ""] = ""  # it comes from an elastic section that yields
    sized_to_limit: bool = False  # as stirrups are, so a pass says little, however near it is
    by_step_by_step: bool = False  # on a day, or in a part, that the project's method leaves out

    @property
    def dimension(self) -> Dimension:
        return self.kind.dimension

    @property
    def _sign(self) -> int:
        return -1 if self.dimension is MOMENT and self.sense == "hogging" else self.kind.sign

    @property
    def excess(self) -> float:
        """How far it is past its limit. It is negative within the limit."""
        return (-1 if self.kind.is_least else self._sign) * (self.value - self.limit)

    @property
    def passes(self) -> bool:
        return self.excess <= ROUND_OFF * max(abs(self.limit), 1.0)

    @property
    def verdict(self) -> Literal["pass", "fail"]:
        return "pass" if self.passes else "fail"

    @property
    def utilisation(self) -> float:
        """It is negative if the value has the other sign, and infinite past a limit of zero."""
        if self.kind.is_least:
            return self.limit / self.value if self.value > 0 else math.inf
        if self._sign * self.limit <= 0:
            return 0.0 if self.passes else math.inf
        return self.value / self.limit

    @property
    def rank(self) -> tuple[bool, int, bool, float]:
        """Failures come first: those of strength lead them, and unreal values end them."""
        if self.passes:
            is_chosen = self.kind.stressed_to_limit or self.sized_to_limit
            return True, is_chosen, False, -round(self.utilisation, 9)
        return False, self.kind.rank, bool(self.unreal), -round(self.utilisation, 9)

    @property
    def key(self) -> str:
        """What stays the same when an edit moves its value, day or place. Links store it."""
        words = [self.condition, self.quantity, self.item, self.fibre, self.sense]
        if self.live_share and not self.fibre:
            words.append("lasting")
        if self.by_step_by_step:
            words.append("ghali")
        return ".".join(filter(None, words))

    @property
    def cited(self) -> str:
        return f"{self.clause}: {self.rule}"

    @property
    def title(self) -> str:
        """In the words of the project's code, such as 'Service III tension, bottom'."""
        return ", ".join(filter(None, (self.kind.name(self), *self.kind.where(self))))

    @property
    def full_title(self) -> str:
        """With the limit state, unless the title or a stage of construction says it."""
        said = self.limit_state.removeprefix("SLS, ").lower() in self.title.lower()
        is_plain = said or self.condition in BEFORE_SERVICE
        return self.title if is_plain else f"{self.title} ({self.limit_state})"

    @property
    def sizes(self) -> tuple[float, float]:
        """The value and the limit, positive in the direction that is limited."""
        return self._sign * self.value, self._sign * self.limit

    @property
    def assumes_no_cracks(self) -> bool:
        """Whether a cracked section is checked for the same loads, or at the same place."""
        place = self.place
        of_concrete = self.condition in IN_SERVICE and self.quantity in ("stress_min", "stress_max")
        at_a_crack = of_concrete and place.history.cracked[place.row, place.station].any()
        return bool(at_a_crack) or self.condition in (*SHORT_TERM, "final")

    def calculation(self) -> Sheet:
        """Its lines `VALUE` and `LIMIT` end it. It raises unless they are this row's numbers."""
        kind, units, w = self.kind, self.place.member.project.units, self.place.sheet()
        w.metric &= kind.holds_in_any_units
        value, limit = kind.evaluate(self.place, w)
        w.section(self.full_title)
        if self.by_step_by_step:
            w.note("The project's method gives no value here, so the time-step method does.")
        if note := not_confirmed(kind.unconfirmed(self.place)):
            w.note(note)
        wanted = self.dimension.to_core(np.array([self.value, self.limit]), units)
        for key, term, number, subscript, title in (
            (VALUE, value, wanted[0], "check", "The value that is checked"),
            (LIMIT, limit.value, wanted[1], "lim", f"Limit: {self.cited}"),
        ):
            symbol = getattr(term, "symbol", "") or f"{kind.symbol}_{{{subscript}}}"
            w.confirm(term, number, size=10 * np.abs(wanted).max())
            w.step(symbol, term, self.dimension, title)
            w.mark(key)
        return w


class Figure(NamedTuple):
    """A value with no limit, in the project's units."""

    condition: str
    day: float
    x: float
    quantity: str
    item: str
    value: float
    unit: str
    title: str
    dimension: Dimension


class Gap(NamedTuple):
    """An input that the checks lack, or cannot take as it stands."""

    condition: str
    reason: str
    topic: str = ""  # the same for gaps that differ only in where they were met


Entry: TypeAlias = Check | Gap | StressEnvelope | StrengthEnvelope
Batch = TypeVar("Batch")
Place = TypeVar("Place", bound=Places)


class Kind(Generic[Batch, Place]):
    """A kind of check. It needs the names that have no default, and `evaluate`.

    `search` gives the batches that `find` looks through. Kinds that have the same search, and stand
    together in the registry, share each batch and whatever it has solved.
    """

    quantity: ClassVar[str]  # in the CSV
    title: ClassVar[str]
    symbol: ClassVar[str]  # in LaTeX
    dimension: ClassVar[Dimension]
    family: ClassVar[str]  # a report sets out the calculation of the worst check in each
    conditions: ClassVar[Mapping[str, str]] = SERVICE  # a row has the first, unless it says
    search: ClassVar[Callable[[Scope], Iterable[Any]]] = in_service

    sign: ClassVar[int] = 1  # -1 if the value and its limit are negative
    is_least: ClassVar[bool] = False  # its limit is the least allowed, as for a factor of safety
    rank: ClassVar[int] = 2  # failures with a lower rank lead
    covers: ClassVar[str] = ""  # the entry of `registry.SUBJECTS` that it takes off the unchecked
    stressed_to_limit: ClassVar[bool] = False  # so a pass says little, however near it is
    routine: ClassVar[bool] = False  # a report sets it out only if it fails or governs
    # At one place its value is linear in the live load and its limit is fixed, so a rating factor
    # can be set out as (C - D) / L.
    is_linear: ClassVar[bool] = False
    # The time-step method checks it where the project's method cannot.
    fills_in: ClassVar[bool] = True
    holds_in_any_units: ClassVar[bool] = True  # or it has constants in kips and inches

    def evaluate(self, place: Place, w: Sheet) -> tuple[Value, Limit]:
        """The value and its limit at each place, in core units."""
        raise NotImplementedError

    def find(self, batch: Batch) -> Iterator[Entry]:
        """The worst place in a batch. Of rows that are `alike`, the verdict keeps the worst."""
        places: Any = batch
        value, limit = self.evaluate(places, Sheet())
        if (i := self.worst_index(value, limit.value)) is not None:
            value, allowed = np.broadcast_arrays(value, limit.value)
            yield self.check(places[i], value[i], limit._replace(value=allowed[i]))
        if (unknown := np.atleast_1d(np.isnan(value - limit.value))).any():
            reason = f"{self.title} is not found {places.first_of(unknown)}."
            yield Gap(next(iter(self.conditions)), reason, self.title)

    def gaps(self, scope: Scope) -> Iterator[Gap]:
        """What it lacks, whatever the place."""
        yield from ()

    def figures(self, history: History) -> Iterator[Figure]:
        """Values with no limit. They decide nothing, so they are found only when they are read."""
        yield from ()

    def unconfirmed(self, place: Place) -> Iterable[str]:
        """The code's rules that it uses, and that could not be confirmed from any source."""
        return ()

    def limit_state(self, place: Place, condition: str) -> str:
        states = place.code.limit_states
        if condition in STRENGTH:
            return place.code.bending.combinations(place.member)[0].name
        if condition in BEFORE_SERVICE:
            return states.construction
        return states.sustained if condition in ("sustained", "quasi-permanent") else states.service

    def alike(self, check: Check) -> Hashable:
        return check.condition, check.quantity, check.item, check.sense, check.live_share > 0

    def shown_as(self, check: Check) -> Hashable:
        """Of the checks that give the same, tables show only the worst. The CSV has them all."""
        return id(check)

    def severity(self, check: Check) -> tuple[float, ...]:
        """Past a limit of zero, only the excess tells two checks apart."""
        return round(check.utilisation, 9), round(check.excess, 7)

    def name(self, check: Check) -> str:
        """What is checked, and under what."""
        return f"{self.title} {self.conditions[check.condition]}".strip()

    def where(self, check: Check) -> Iterator[str]:
        """The words that follow its name. A member's only part or tendon needs none."""
        member = check.place.member
        if check.sense:
            yield check.place.code.limit_states.senses[check.sense == "hogging"]
        if [check.item] not in (list(member.layout.names), list(member.tendons.names)):
            yield check.item

    def terms(self, check: Check) -> tuple[str, str]:
        """The code's symbols for the value and the limit, where it has any."""
        return "", ""

    def worst_index(self, value: Value, limit: Value, where: Value = True) -> int | None:
        """Of the place that uses most of its limit; or with a limit of zero, that asks most."""
        value, limit = np.broadcast_arrays(self.sign * plain(value), self.sign * plain(limit))
        if not (where := where & np.isfinite(value) & np.isfinite(limit)).any():
            return None
        used: Array = np.where(limit > 0, ratio(value, limit), 1e6 + value)
        return int(np.where(where, used.round(9), -np.inf).argmax())

    def check(
        self, place: Place, value: Value, limit: Limit, item: str = "", **flags: Any
    ) -> Check:
        """A row, from numbers in core units. `flags` are other fields of `Check`."""
        units = place.member.project.units
        condition = flags.setdefault("condition", next(iter(self.conditions)))
        flags.setdefault("limit_state", self.limit_state(place, condition))
        flags.setdefault("before", place.before)
        value, allowed = (
            float(self.dimension.from_core(number, units)) + 0.0 for number in (value, limit.value)
        )
        return Check(
            self,
            place,
            day=place.day,
            x=round(float(LENGTH.from_core(place.position, units)), 9),
            quantity=self.quantity,
            item=item,
            value=value,
            limit=allowed,
            unit=self.dimension.label(units),
            rule=limit.rule,
            clause=limit.clause,
            **flags,
        )


def times(factor: Value, term: Value) -> Value:
    """A product that shows no factor of one."""
    return term if np.all(factor == 1) else factor * term


def not_confirmed(rules: Iterable[str]) -> str:
    said = "; ".join(dict.fromkeys(rules))
    return said and f"Not confirmed against the code: {said}."


def any_tendon(check: Check) -> Hashable:
    """For `Kind.shown_as`, so that the governing tendon stands for all of them."""
    return check.condition, check.quantity, check.sense


def live_words(share: float) -> str:
    return "" if share in (0, 1) else f"live load × {share:g}"
