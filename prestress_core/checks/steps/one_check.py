"""The working of any one check, at its own day and place."""

from functools import cache, partial

import numpy as np

from prestress_core.base.units import LENGTH
from prestress_core.base.working import Sheet
from prestress_core.checks.rows import Check, Place
from prestress_core.checks.steps.concrete import sum_working
from prestress_core.checks.steps.cracks import cracks_working, deflection_working
from prestress_core.checks.steps.sheets import KEY, LIMIT
from prestress_core.checks.steps.strength import strength_check_working
from prestress_core.checks.steps.tendon import WHILE_STRESSING, stressing_working, tendon_working
from prestress_core.checks.temperature.working import gradient_working
from prestress_core.checks.verdict import as_checked
from prestress_core.history.history import find_row
from prestress_core.member.member import Member, build_member
from prestress_core.project.model import Project
from prestress_core.results.result import run_method

__all__ = ["KEY", "LIMIT", "Workings", "check_working"]


def _stations_at(member: Member, check: Check) -> list[int]:
    """There are two where something jumps."""
    away = np.abs(LENGTH.from_core(member.stations.x, member.project.units) - check.x)
    return [int(station) for station in np.flatnonzero(away < 1e-8)]


class Workings:
    """Of the checks in one verdict, from its own `member`. Each method is run only once."""

    def __init__(self, member: Member, method: str) -> None:
        self.member, self.method = member, method
        self._run = cache(partial(run_method, member))

    def of(self, check: Check) -> Sheet:
        """Its lines `KEY` and `LIMIT` are the check's value and limit."""
        if check.condition in WHILE_STRESSING:
            return stressing_working(self.member, check)
        method = "ghali" if check.by_step_by_step else self.method
        history = self._run(method).history
        history = history.with_transfer or history
        row = find_row(history.day, history.phase, check.day, check.before)
        assert row is not None
        place = Place(history, row, _stations_at(self.member, check)[-check.right_face])
        if check.gradient_share or check.condition == "gradient":
            return gradient_working(place, check)
        if check.addends:
            return sum_working(place, check)
        match check.condition:
            case "cracked":
                return cracks_working(place, check)
            case "deflection":
                return deflection_working(place, check)
            case "strength":
                return strength_check_working(place, check)
        return tendon_working(place, method, check)


def check_working(project: Project, method: str, check: Check) -> Sheet:
    """On the stations and days of the project's verdict, with the check's own place among them."""
    member = as_checked(build_member(project))
    if not _stations_at(member, check) and check.condition not in WHILE_STRESSING:
        member = as_checked(build_member(project, x=check.x))
    return Workings(member, method).of(check)
