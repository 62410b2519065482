"""One row of the verification table."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from prestress_core.base.arrays import Value


class Bound(NamedTuple):
    """Where a calculation that shares no code with the method puts our value."""

    value: float
    margin: float
    basis: str  # which calculation, as a sentence


@dataclass(frozen=True)
class Figure:
    """`printed` is text, so that it keeps the digits that its source gave.

    A figure outside its `bound` fails, even if it is near the printed value. One that is not near
    the printed value needs a bound, and its cause is unknown unless there is a `without_cause`.
    """

    source: str
    what: str
    unit: str
    printed: str
    ours: float
    tolerance: float
    note: str = ""
    bound: Bound | None = None
    without_cause: "Figure | None" = None  # the same figure with the cause removed; it must agree
    fitted: bool = False  # a reading chosen because it gives the printed value
    at_most: bool = False  # the source gives only an upper limit

    @property
    def difference(self) -> float:
        return self.ours - float(self.printed)

    @property
    def status(self) -> str:
        if self.bound and not abs(self.ours - self.bound.value) <= self.bound.margin:
            return "FAILS"
        excess = self.difference if self.at_most else abs(self.difference)
        if excess <= self.tolerance + 1e-12:  # a value may round from a tie
            return "possible explanation" if self.fitted else "agrees"
        cause_holds = self.without_cause is None or self.without_cause.status == "agrees"
        return "known difference" if self.bound and cause_holds else "FAILS"

    @property
    def decimals(self) -> int:
        """One more than was printed, up to six."""
        return min(len(self.printed.partition(".")[2]) + 1, 6)


def rounding(printed: str) -> float:
    """Half a unit in the last printed digit."""
    return 0.5 * 10.0 ** -len(printed.partition(".")[2])


def as_printed(
    source: str, what: str, unit: str, printed: str, ours: Value, note: str = ""
) -> Figure:
    """A figure that must agree to the last printed digit."""
    return Figure(source, what, unit, printed, float(ours), rounding(printed), note)


def rows_as_printed(source: str, note: str, *rows: tuple[str, str, str, Value]) -> Iterator[Figure]:
    return (as_printed(source, *row, note) for row in rows)


def within_share(
    share: float, source: str, what: str, unit: str, printed: str, ours: Value, note: str = ""
) -> Figure:
    """A figure that may differ by a share of the printed value."""
    return Figure(source, what, unit, printed, float(ours), share * abs(float(printed)), note)
