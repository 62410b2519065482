"""The calculation of reactions, shear and moment, from the loads and the redundants."""

from collections.abc import Iterable
from functools import reduce
from operator import add

import numpy as np

from prestress_core.base.arrays import Value
from prestress_core.base.errors import quote
from prestress_core.base.sheet import Sheet, Term, plain
from prestress_core.base.units import FORCE, LENGTH, MOMENT
from prestress_core.history.history import History, one
from prestress_core.history.quantities import MOMENT_CAUSES
from prestress_core.member.loads import dated_actions
from prestress_core.member.schedule import stage_of
from prestress_core.results.places import moment_place, shear_place
from prestress_core.results.result import Result
from prestress_core.results.supports import governing_support

MOST_TERMS = 6  # reactions in one formula
NEGLIGIBLE = 1e-9  # of the greatest part
SIGNS = (
    "A reaction is positive upward, and a moment when it sags. Shear is the sum of the upward "
    "forces to the left."
)


def reaction_key(support: str) -> str:
    return f"reaction-{support}"


def _sum(terms: Iterable[Value]) -> Value:
    return reduce(add, terms)


def _less(terms: list[Value], taken: Value) -> Value:
    """Their sum less `taken`. Where the two cancel, round-off is not shown."""
    net = _sum(terms) - taken if terms else -taken
    if isinstance(net, Term) and abs(net.value) <= NEGLIGIBLE * abs(plain(taken)):
        net.value = 0.0
    return net


def _named(cause: str) -> str:
    return rf"\text{{{cause.replace('_', ' ')}}}"


def _that_count(parts: dict[str, float]) -> dict[str, float]:
    least = NEGLIGIBLE * max(map(abs, parts.values()))
    return {cause: part for cause, part in parts.items() if cause == "loads" or abs(part) > least}


class _Balance:
    """The loads and the reactions on the member, in one row of its history."""

    def __init__(self, history: History, row: int, w: Sheet) -> None:
        self.history, self.row, self.w = history, row, w
        self.member = member = history.member
        self.scheme, phase = member.structure.scheme, int(history.phase[row])
        done = member.stages[: stage_of(phase) + 1]
        loaded = {stage.day for stage in done if stage.kind == "load"}
        actions = dated_actions(member.core, member.structure, member.parts)
        self.actions = [action for day, action in actions if day in loaded]
        self.system = member.structure.system_in(phase)
        self.by_cause = np.zeros((len(self.scheme.holds), len(MOMENT_CAUSES)))
        self.by_cause[:, 0] = member.statics.reactions[: len(done)].sum(axis=0)
        if history.redundant is not None:
            self.by_cause += history.redundant[row]
        held: list[int] = np.flatnonzero(self.system.holds).tolist()
        held.sort(key=lambda i: self.scheme.holds[i].at)
        self.upright = [i for i in held if not self.scheme.holds[i].turning]
        self.turning = [i for i in held if self.scheme.holds[i].turning]

    def _confirmed(self, expression: Value, quantity: str, at: int = 0, item: str = "") -> Value:
        """Forces are sums of reactions, which can cancel, so the tolerance follows those."""
        size = np.abs(self.by_cause).max()
        if quantity.startswith("moment"):
            size *= self.scheme.length
        solved = self.history.values(quantity, item, one(self.row), one(at))[0, 0]
        return self.w.confirm(expression, solved, size)

    def _symbol(self, hold: int) -> str:
        return f"R_{{{self.upright.index(hold) + 1}}}"

    def _title(self, hold: int) -> str:
        return f"Reaction of {quote(self.scheme.holds[hold].name)}"

    def _arm_title(self, hold: int) -> str:
        return f"Distance from {quote(self.scheme.holds[hold].name)}"

    def _reaction(self, hold: int, expression: Value, source: str = "") -> Value:
        name = self.scheme.holds[hold].name
        expression = self._confirmed(expression, "reaction", item=name)
        reaction = self.w.step(self._symbol(hold), expression, FORCE, self._title(hold), source)
        self.w.mark(reaction_key(name))
        return reaction

    def _by_the_lever_rule(self, load: Value) -> None:
        left, right = (self.scheme.holds[hold].at for hold in self.upright)
        shift, turn = sum((action.work[:2] for action in self.actions), np.zeros(2))
        length = self.scheme.length  # the beam's own turn is about x = -length
        about_left = shift * (left + length) - turn * length
        moment = self.w.given("M_W", about_left, MOMENT, "Its moment about the left support")
        span = self.w.given("L", right - left, LENGTH, "Distance between the supports")
        far = self._reaction(self.upright[1], moment / span, "equilibrium")
        self._reaction(self.upright[0], load - far, "equilibrium")

    def _from_its_causes(self, hold: int) -> None:
        parts = _that_count(dict(zip(MOMENT_CAUSES, self.by_cause[hold].tolist(), strict=True)))
        terms = (self.w.given(f"R_{_named(cause)}", part, FORCE) for cause, part in parts.items())
        self._reaction(hold, _sum(terms), "equilibrium and compatibility, summed over all steps")

    def write_reactions(self) -> None:
        total = -sum(action.work[0] for action in self.actions)
        load = self.w.given("W", total, FORCE, "All the weight and load that the supports carry")
        if len(self.upright) == 2 and not self.turning and self.system.modes.sum() == 2:
            self._by_the_lever_rule(load)
            return
        for hold in self.upright:
            if self.system.self_stress.size:
                self._from_its_causes(hold)
            else:
                self._reaction(hold, self.by_cause[hold].sum(), "equilibrium")

    def _of_reactions(self, at: int, named: bool) -> tuple[list[Value], list[Value]]:
        """The forces and the moments at a station from the supports to its left."""
        w, holds, stations = self.w, self.scheme.holds, self.member.stations
        left = [hold for hold in self.upright if holds[hold].at < stations.look[at]]
        sizes = self.by_cause.sum(axis=1)
        arms = self.member.structure.moments[at]
        if len(left) > MOST_TERMS:
            force = w.given(r"\Sigma R", sizes[left].sum(), FORCE, "The reactions to the left")
            forces = [force]
            moments = [w.given(r"\Sigma R a", sizes[left] @ arms[left], MOMENT, "Their moment")]
        else:
            forces = [
                w.given(self._symbol(i), sizes[i], FORCE, self._title(i) if named else "")
                for i in left
            ]
            moments = [
                force * w.given(f"a_{{{number}}}", arms[hold], LENGTH, self._arm_title(hold))
                for number, (force, hold) in enumerate(zip(forces, left, strict=True), 1)
            ]
        if couple := sizes[self.turning] @ arms[self.turning]:
            moments.append(w.given("C", couple, MOMENT, "Couples of fixed supports to the left"))
        return forces, moments

    def write_moment(self, at: int, key: str, title: str, *, with_shear: bool = False) -> None:
        """With the shear, it follows the reactions; alone, it names those that it needs."""
        w = self.w
        forces, moments = self._of_reactions(at, named=not with_shear)
        if with_shear:
            load = -sum(action.shear[at] for action in self.actions)
            load = w.given("W_q", load, FORCE, "The weight and load to the left")
            w.step("V", self._confirmed(_less(forces, load), "shear", at), FORCE, "Shear")
            w.mark("shear")
        of_loads = -sum(action.forces[at, 1] for action in self.actions)
        of_loads = w.given("M_q", of_loads, MOMENT, "Moment of the weight and load to the left")
        w.step("M", self._confirmed(_less(moments, of_loads), "moment", at), MOMENT, title)
        w.mark(key)

    def write_causes(self, at: int) -> None:
        if self.history.redundant is None:
            return
        for cause, title in MOMENT_CAUSES.items():
            if cause == "cracking" and not self.history.cracks:
                continue
            part = self.history.values(f"moment_{cause}", "", one(self.row), one(at))[0, 0]
            title = f"Its part from {title.lower()}"
            arms = self.member.structure.moments[at]
            holds = [i for i in (*self.upright, *self.turning) if arms[i]]
            if cause == "loads" or not holds or self.turning or len(holds) > MOST_TERMS:
                self.w.given(f"M_{_named(cause)}", part, MOMENT, title)
            else:
                column = list(MOMENT_CAUSES).index(cause)
                terms = (
                    self.w.given(f"R_{{{n},{_named(cause)}}}", self.by_cause[i, column], FORCE)
                    * self.w.given(f"a_{{{n}}}", arms[i], LENGTH)
                    for n, i in enumerate(holds, 1)
                )
                moment = self._confirmed(_sum(terms), f"moment_{cause}", at)
                self.w.step(f"M_{_named(cause)}", moment, MOMENT, title)
            self.w.mark(f"moment_{cause}")


def _over_the_governing_support(result: Result, w: Sheet) -> None:
    if (governing := governing_support(result)) is None:
        return
    place = moment_place(result.member, governing.station)
    for stage in governing.stages:
        title = stage.title_of(f"Moment over {quote(governing.moment.support)}")
        w.section(f"{title} ({place}, {stage.when})")
        balance = _Balance(result.history, result.row(stage.day) or 0, w)
        balance.write_moment(governing.station, f"support-moment-{stage.key}", title)


def write_forces(result: Result, day: float, before: bool, w: Sheet) -> None:
    """The shear and moment at the section are found again from what stands to its left."""
    history, member, row = result.history, result.member, result.row(day, before)
    if member.stations.kind == "section" or row is None:
        return
    if (built := member.built(history.phase[row])).any():
        w.note(SIGNS)
        when = f"{'just before' if before else 'on'} day {day:.7g}"
        w.section(f"Reactions, and the forces {shear_place(member, member.focus)}, {when}")
        balance = _Balance(history, row, w)
        balance.write_reactions()
        if built[member.focus]:
            title = "Moment, with secondary effects and without P·e"
            balance.write_moment(member.focus, "moment", title, with_shear=True)
            balance.write_causes(member.focus)
    _over_the_governing_support(result, w)
