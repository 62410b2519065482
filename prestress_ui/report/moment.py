"""The section and day that a part of the report is for."""

from dataclasses import dataclass

from prestress_core import Result
from prestress_core.methods.registry import METHODS
from prestress_ui.session.view import View
from prestress_ui.text.table import place_of


@dataclass(frozen=True)
class Moment:
    """A result at one section, and one of its days."""

    result: Result
    day: float
    before: bool = False

    @classmethod
    def last(cls, result: Result) -> "Moment":
        return cls(result, result.member.project.end_day)

    @classmethod
    def nearest(cls, result: Result, view: View) -> "Moment":
        """The day in view; or the last, if the method has no value of its own on that one."""
        if (row := result.row(view.day)) is None:
            return cls.last(result)
        day = result.member.project.end_day if view.day is None else view.day
        return cls(result, day, view.before and result.row(day, True) not in (None, row))

    @property
    def when(self) -> str:
        return f"{'just before' if self.before else 'on'} day {self.day:.7g}"

    @property
    def label(self) -> str:
        return f"{place_of(self.result.member)}, {self.when}"

    def shortfall(self, view: View) -> str:
        """Why this is not the day in view; empty if it is."""
        if view.day in (None, self.day) and self.before == view.before:
            return ""
        day = self.day if view.day is None else view.day
        return (
            f"{METHODS[self.result.method].label} has no value of its own for "
            f"{'just before ' * view.before}day {day:.7g}, so its value {self.when} is given."
        )
