"""Huang's hand method: solve a few key ages directly, and join them by straight lines in log time.

He proposes it under Fig. 2, for as long as the load stays the same, but names no ages. Ours are the
first day after transfer, where his regressions start, each side of every later load or stressing,
and the last day. Losses are as he defines them, in ksi; ages are days since transfer.
"""

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from prestress_core.base.arrays import Array, Value
from prestress_core.base.errors import NotApplicableError
from prestress_core.base.sheet import Sheet
from prestress_core.base.units import DAYS, STRESS
from prestress_core.member.member import Member
from prestress_core.results.result import Result, run_method

FIRST_AGE = 1.0
Side = Literal["", "before", "after"]


class KeyAge(NamedTuple):
    day: float
    side: Side  # of that day's event
    row: int  # in the full curve
    age: float
    steel_stress: float
    load_stress: float
    loss: float


@dataclass(frozen=True, eq=False)
class HandMethod:
    """The key ages; and from the first of them on, the full curve and the lines at each age."""

    keys: list[KeyAge]
    ages: Array
    full: Array
    by_hand: Array

    @property
    def lines(self) -> list[tuple[KeyAge, KeyAge]]:
        return _lines(self.keys)

    @property
    def worst(self) -> int:
        """Where the lines are furthest from the full curve."""
        return int(np.abs(self.by_hand - self.full).argmax())

    @property
    def largest_difference(self) -> float:
        return float((self.by_hand - self.full)[self.worst])

    def write_calculation(self, w: Sheet) -> None:
        """The reading at the worst age."""
        age = self.ages[self.worst]
        start, end = next(line for line in self.lines if age <= line[1].age)
        w.section("Reading between two key ages")
        t = w.given("t", age, DAYS, "Time since transfer")
        t_1, t_2 = w.given("t_1", start.age, DAYS), w.given("t_2", end.age, DAYS)
        first = w.given(r"\Delta f_{p1}", start.loss, STRESS, "Loss at the key age before it")
        second = w.given(r"\Delta f_{p2}", end.loss, STRESS, "Loss at the key age after it")
        rate = w.step("m", slope(t_1, first, t_2, second), STRESS, "Loss for each tenfold of time")
        read = w.confirm(on_line(t, t_1, first, rate), self.by_hand[self.worst])
        read = w.step(r"\Delta f_p", read, STRESS, "Loss, by hand")
        full = w.given(r"\Delta f_{p,d}", self.full[self.worst], STRESS, "Loss, solved directly")
        w.step(r"\delta", read - full, STRESS, "Difference")


def slope(t_1: Value, loss_1: Value, t_2: Value, loss_2: Value) -> Value:
    return (loss_2 - loss_1) / np.log10(t_2 / t_1)


def on_line(t: Value, t_1: Value, loss_1: Value, rate: Value) -> Value:
    return loss_1 + rate * np.log10(t / t_1)


def _lines(keys: list[KeyAge]) -> list[tuple[KeyAge, KeyAge]]:
    return [(start, end) for start, end in pairwise(keys) if start.age < end.age]


def _in_ksi(result: Result, quantity: str) -> Array:
    return np.asarray(STRESS.to_core(result.over_time(quantity), result.units))


def _key_ages(result: Result, ages: Array, loss: Array) -> list[KeyAge]:
    member = result.member
    first, stages = round(member.transfer_day + FIRST_AGE, 9), member.stages
    changes = {s.day for s, f in zip(stages, member.applied, strict=True) if s.tendons or f.any()}
    steel, loads = _in_ksi(result, "tendon_stress"), loss - _in_ksi(result, "loss")
    keys = []
    for day in sorted(day for day in {first, *changes, member.core.end_day} if day >= first):
        sides: tuple[Side, ...] = ("before", "after") if day in changes and day > first else ("",)
        for side in sides:
            row = result.row(day, side == "before")
            if row is not None and np.isfinite(loss[row]):  # the section may have no steel yet
                values = (float(each[row]) for each in (ages, steel, loads, loss))
                keys.append(KeyAge(day, side, row, *values))
    return keys


def hand_method(member: Member) -> HandMethod:
    """At the member's section. Raises `NotApplicableError` with the reason."""
    if not len(member.tendons):
        raise NotApplicableError("It needs a tendon.")
    result = run_method(replace(member, steps=member.steps.all_shown()), "huang")
    ages = np.round(result.days - member.transfer_day, 9)
    full = _in_ksi(result, "loss_excluding_loads")
    keys = _key_ages(result, ages, full)
    if not (lines := _lines(keys)):
        raise NotApplicableError("It needs steel at this section for over a day after transfer.")
    by_hand = full.copy()
    for start, end in lines:
        between = slice(start.row + 1, end.row)
        rate = slope(start.age, start.loss, end.age, end.loss)
        by_hand[between] = on_line(ages[between], start.age, start.loss, rate)
    drawn = slice(keys[0].row, keys[-1].row + 1)
    return HandMethod(keys, ages[drawn], full[drawn], by_hand[drawn])
