"""One check: the day and place at which something comes nearest to its limit."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple, TypeAlias

from prestress_core.base.arrays import Value
from prestress_core.base.errors import named
from prestress_core.base.units import AREA, FORCE, LENGTH, MOMENT, SIZE, STRESS, Dimension, Units
from prestress_core.checks.codes.registry import CODES
from prestress_core.checks.codes.rules import Limit
from prestress_core.history.history import History
from prestress_core.member.member import Member

Condition: TypeAlias = Literal[
    "jacking",
    "anchorage",
    "seating",
    "transfer",
    "deck",
    "loading",
    "between",
    "sustained",
    "quasi-permanent",
    "service",
    "gradient",
    "decompression",
    "final",
    "cracked",
    "deflection",
    "strength",
]
CONDITIONS: dict[Condition, str] = {
    "jacking": "At the jack",
    "anchorage": "After seating, at an anchorage",
    "seating": "After seating",
    "transfer": "At transfer",
    "deck": "At deck casting",
    "loading": "As a load goes on",
    "between": "Between stages",
    "sustained": "In service, sustained loads",
    "quasi-permanent": "In service, quasi-permanent",
    "service": "In service, all loads",
    "gradient": "In service, with the temperature gradient",
    "decompression": "Decompression",
    "final": "In service, after losses",
    "cracked": "In service, cracked",
    "deflection": "In service, live load alone",
    "strength": "Under factored loads",
}
IN_SERVICE = tuple(CONDITIONS)[tuple(CONDITIONS).index("sustained") :]
SHORT_TERM: tuple[Condition, ...] = ("quasi-permanent", "service", "gradient")
Quantity: TypeAlias = Literal[
    "stress_max",
    "stress_min",
    "tendon_stress",
    "bar_stress",
    "tendon_stress_range",
    "crack_width",
    "steel_spacing",
    "live_deflection",
    "factored_moment",
    "minimum_moment",
    "minimum_steel",
    "uplift",
]
QUANTITIES: dict[Quantity, tuple[str, Dimension]] = {
    "stress_max": ("Tension", STRESS),
    "stress_min": ("Compression", STRESS),
    "tendon_stress": ("Steel stress", STRESS),
    "bar_stress": ("Bar stress", STRESS),
    "tendon_stress_range": ("Steel stress beyond decompression", STRESS),
    "crack_width": ("Crack width", SIZE),
    "steel_spacing": ("Spacing of steel", SIZE),
    "live_deflection": ("Deflection", SIZE),
    "factored_moment": ("Flexural strength", MOMENT),
    "minimum_moment": ("Minimum reinforcement", MOMENT),
    "minimum_steel": ("Minimum reinforcement", AREA),
    "uplift": ("Uplift", FORCE),
}
SENSES: dict[int, Literal["sagging", "hogging", ""]] = {1: "sagging", -1: "hogging", 0: ""}
ROUND_OFF = 1e-9


class Addend(NamedTuple):
    """One term of a value that is a sum, in core units."""

    symbol: str
    title: str
    value: float
    factor: float = 1.0


@dataclass(frozen=True)
class Check:
    """In the project's units. Tension, sagging and upward are positive, in value and limit.

    The value is what is asked of the member, and the limit is what it has or may reach.
    """

    condition: Condition
    day: float
    x: float
    quantity: Quantity
    item: str
    value: float
    limit: float
    unit: str
    rule: str
    clause: str
    limit_state: str
    fibre: Literal["top", "bottom", "inside", ""] = ""
    before: bool = False  # just before the events of that day
    at_corner: bool = False  # the member bends sideways, so the fibre's stress is not uniform
    live_share: float = 0.0  # of the live load, in a concrete stress
    sense: Literal["sagging", "hogging", ""] = ""  # of a cracked section, or of its strength
    gradient_share: float = 0.0
    variation: str = ""  # the title of the permanent actions, if they are not as analysed
    addends: tuple[Addend, ...] = ()
    right_face: bool = False  # where something jumps at x
    by_step_by_step: bool = False  # on a day, or in a part, that the project's method leaves out

    @property
    def dimension(self) -> Dimension:
        return QUANTITIES[self.quantity][1]

    @property
    def _sign(self) -> int:
        hogging = self.dimension is MOMENT and self.sense == "hogging"
        return -1 if hogging or self.quantity in ("stress_min", "live_deflection") else 1

    @property
    def excess(self) -> float:
        """How far it is past its limit; negative if it is within it."""
        return self._sign * (self.value - self.limit)

    @property
    def passes(self) -> bool:
        return self.excess <= ROUND_OFF * max(abs(self.limit), 1.0)

    @property
    def verdict(self) -> Literal["pass", "fail"]:
        return "pass" if self.passes else "fail"

    @property
    def utilisation(self) -> float:
        """Negative if the value has the other sign; infinite past a limit of zero."""
        if self._sign * self.limit <= 0:
            return 0.0 if self.passes else math.inf
        return self.value / self.limit

    @property
    def cited(self) -> str:
        """The rule, after its clause."""
        return f"{self.clause}: {self.rule}"

    @property
    def what(self) -> str:
        return ", ".join(filter(None, (QUANTITIES[self.quantity][0], self.fibre or self.sense)))


class Figure(NamedTuple):
    """A value with no limit, in the project's units."""

    condition: Literal["section", "deflection"]
    day: float
    x: float
    quantity: str
    item: str
    value: float
    unit: str


class Gap(NamedTuple):
    """An input that the checks lack, or cannot take as it stands."""

    condition: Condition | Literal["all"]
    reason: str


def outline_wanted(member: Member) -> str:
    names = [part.name for part in member.parts if part.geometry.stated]
    return f"Give a shape or an outline for {named('part', names)}, in place of properties."


def limit_state(history: History, condition: Condition, quantity: Quantity) -> str:
    states = CODES[history.member.core.checks.code].limit_states
    if condition not in IN_SERVICE:
        return states.construction
    if quantity == "stress_max" and states.service_tension != states.service:
        return states.service_tension
    return states.sustained if condition in ("sustained", "quasi-permanent") else states.service


class Place(NamedTuple):
    """One station on one row of a history. It makes rows from values in core units."""

    history: History
    row: int
    station: int

    @property
    def day(self) -> float:
        return float(self.history.day[self.row])

    @property
    def x(self) -> float:
        member = self.history.member
        return round(float(LENGTH.from_core(member.stations.x[self.station], self._units)), 9)

    @property
    def before(self) -> bool:
        """Whether it is just before the events of its day."""
        following = self.history.day[self.row + 1 :][:1]
        return bool(
            self.row >= 0 and self.history.phase[self.row] % 2 == 0 and self.day in following
        )

    @property
    def _units(self) -> Units:
        return self.history.member.project.units

    def check(
        self,
        condition: Condition,
        quantity: Quantity,
        item: str,
        value: Value,
        limit: Limit,
        **details: Any,
    ) -> Check:
        dimension, stations = QUANTITIES[quantity][1], self.history.member.stations
        value, allowed = (
            float(dimension.from_core(own, self._units)) + 0.0 for own in (value, limit.value)
        )
        check = Check(
            condition,
            self.day,
            self.x,
            quantity,
            item,
            value,
            allowed,
            dimension.label(self._units),
            limit.rule,
            limit.clause,
            limit_state(self.history, condition, quantity),
            before=self.before,
            right_face=bool(stations.look[self.station] > stations.x[self.station]),
        )
        return replace(check, **details)

    def figure(self, quantity: str, item: str, value: Value, dimension: Dimension) -> Figure:
        shown = float(dimension.from_core(value, self._units)) + 0.0
        unit = dimension.label(self._units)
        return Figure("section", self.day, self.x, quantity, item, shown, unit)


def _gravity(check: Check) -> tuple[float, float]:
    """Past a limit of zero, only the excess tells two checks apart."""
    return round(check.utilisation, 9), round(check.excess, 7)


def worst_of_alike(checks: Iterable[Check]) -> list[Check]:
    """One for each quantity, item, sense and load."""
    found: dict[tuple[object, ...], Check] = {}
    for check in checks:
        key = (check.quantity, check.item, check.sense, check.live_share > 0)
        found[key] = max(found.get(key, check), check, key=_gravity)
    return list(found.values())


def worst_of_each(checks: Iterable[Check]) -> list[Check]:
    """Of stresses in one pour: for each condition, the worst compression and the worst tension."""
    found: dict[tuple[Condition, Quantity], Check] = {}
    for check in checks:
        key = (check.condition, check.quantity)
        found[key] = max(found.get(key, check), check, key=lambda c: round(c.excess, 7))
    return list(found.values())


def first_of_alike(gaps: Iterable[Gap]) -> list[Gap]:
    """Of those that differ only in their numbers."""
    found: dict[str, Gap] = {}
    for gap in gaps:
        found.setdefault(re.sub(r"[\d.]+", "", gap.reason), gap)
    return list(found.values())
