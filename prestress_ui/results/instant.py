"""A result on the day that the controls ask for."""

from dataclasses import dataclass

import numpy as np

from prestress_core import Result
from prestress_ui.widgets import show


@dataclass(frozen=True)
class Instant:
    """A result on a day that it has."""

    result: Result
    day: float
    before: bool
    linear: bool

    @property
    def row(self) -> int:
        return self.result.row(self.day, self.before) or 0

    @property
    def label(self) -> str:
        return f"{'Just before day' if self.before else 'Day'} {self.day:.7g}"

    def shown(self, quantity: str, x: float | None = None, item: str | None = None) -> float:
        return self.result.value(quantity, self.day, x, item, before=self.before)


def instant_of(result: Result, day: float | None, before: bool, linear: bool) -> Instant:
    """What the controls ask for; or the nearest that the method has, saying so."""
    last = result.member.core.end_day
    day = last if day is None else day
    if result.row(day) is None:
        days = ", ".join(f"{known:.7g}" for known in np.unique(result.days))
        show.warning(
            f"Day {last:.7g} is shown, not day {day:.7g}: this method gives values only on day "
            f"{days}."
        )
        day = last
    if before and result.row(day, True) in (None, result.row(day)):
        if any(stage.day == day for stage in result.member.stages):
            show.warning(
                f"The values are for after the events of day {day:.7g}: this method has none for "
                "just before them."
            )
        else:
            show.info(f"Nothing happens on day {day:.7g}, so “Just before” changes nothing.")
        before = False
    return Instant(result, day, before, linear)
