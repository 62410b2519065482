"""The factored moment: the code's load combinations, on moments that are kept apart by cause."""

from functools import cached_property

import numpy as np

from prestress_core.actions.elastic import load_moments
from prestress_core.actions.live_load.envelope import live_moment
from prestress_core.base.arrays import Array, Indices, Value
from prestress_core.base.sheet import Sheet
from prestress_core.base.units import MOMENT
from prestress_core.checks.codes.registry import CODES
from prestress_core.checks.codes.rules import Factors
from prestress_core.checks.kind import times
from prestress_core.checks.variations import restraint_moment, without_settlement
from prestress_core.history.history import History
from prestress_core.member.member import Member
from prestress_core.member.schedule import is_sudden
from prestress_core.project.items import is_surfacing

CAUSES = (
    ("M_D", "Self-weight and sustained loads"),
    ("M_{DW}", "Surfacing"),
    ("M_2", "Secondary moment of the prestress, and jacking"),
    ("M_R", "Restraint of creep, shrinkage and relaxation"),
    ("M_{SE}", "Settlement, after creep"),
    ("M_{LL}", "Live load"),
)
NEGLIGIBLE = 1e-9  # of the largest cause


def combinations(member: Member) -> tuple[Factors, ...]:
    """The code's, with the project's own factors in the first."""
    options = member.core.checks
    first, *others = CODES[options.code].bending.combinations(member)
    if dead := options.dead_load_factor:
        apart = first.surfacing[0] != first.dead[0]
        surfacing = max(dead, first.surfacing[0]) if apart else dead
        first = first._replace(
            dead=(dead, first.dead[1]), surfacing=(surfacing, first.surfacing[1])
        )
    return first._replace(live=options.live_load_factor or first.live), *others


def _permanent_moments(history: History) -> Array:
    """[cause, row, station], in the order of `CAUSES`."""
    total = np.nan_to_num(history.values("moment"))
    of_loads = total if history.redundant is None else np.nan_to_num(history.values("moment_loads"))
    surfacing = np.zeros(total.shape)
    for name, load in history.member.core.loads.items():
        if is_surfacing(load):
            that_day = (history.day == load.day) & is_sudden(history.phase)
            surfacing += np.outer(
                (history.day > load.day) | that_day, load_moments(history, [name])
            )
    unsettled = without_settlement(history)
    firm = total if unsettled is history else np.nan_to_num(unsettled.values("moment"))
    restraint = restraint_moment(history)
    secondary = firm - of_loads - restraint
    return np.array([of_loads - surfacing, surfacing, secondary, restraint, total - firm])


class Demand:
    """Moments in one sense, positive in that sense, on rows that share their supports.

    `rows` and `stations` broadcast against each other, to the shape of every array here.
    """

    def __init__(self, history: History, rows: Indices, stations: Indices, sense: int) -> None:
        permanent = history.once("permanent moments", lambda: _permanent_moments(history))
        self.combinations = combinations(history.member)
        self.live = live_moment(history, int(rows.max()), sense)[stations]
        moments = [*(sense * permanent[:, rows, stations]), self.live]
        sizes = [np.abs(moment).max() for moment in moments]
        self._causes = {i: m for i, m in enumerate(moments) if sizes[i] > NEGLIGIBLE * max(sizes)}
        self._nothing = 0 * moments[0]

    def under(self, of: Factors, w: Sheet) -> Value:
        """By one combination. A moment that relieves takes its lesser factor."""
        pairs = (of.dead, of.surfacing, (1, 1), of.restraint, of.settlement, (of.live, of.live))
        terms = []
        for cause, moment in self._causes.items():
            (symbol, title), (adverse, relieving) = CAUSES[cause], pairs[cause]
            factor = np.where(moment > 0, adverse, relieving)
            term = w.given(symbol, moment, MOMENT, title if factor.any() else f"{title}: left out")
            terms += [times(factor, term)] if factor.any() else []
        total = sum(terms[1:], terms[0]) if terms else self._nothing
        return w.step("M_u", total, MOMENT, "Factored moment")

    @cached_property
    def _by_combination(self) -> Array:
        moments = (self.under(factors, Sheet()) + self._nothing for factors in self.combinations)
        return np.array(list(moments))

    @property
    def factored(self) -> Array:
        """By the worst combination at each place."""
        return np.asarray(self._by_combination.max(axis=0))

    def governing(self, place: int = 0) -> Factors:
        return self.combinations[int(self._by_combination[:, place].argmax())]
