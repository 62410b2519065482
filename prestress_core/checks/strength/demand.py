"""Factored moments."""

from typing import NamedTuple

import numpy as np

from prestress_core.actions.elastic import load_moments
from prestress_core.actions.live_load.envelope import live_moments
from prestress_core.base.arrays import Array, Indices
from prestress_core.checks.codes.registry import CODES
from prestress_core.checks.codes.rules import Factors
from prestress_core.checks.variations import restraint_moment, without_settlement
from prestress_core.history.history import History
from prestress_core.member.member import Member
from prestress_core.project.items import is_surfacing


class Moments(NamedTuple):
    """Unfactored, [row, station], and positive in the sense that is being checked."""

    dead: Array
    surfacing: Array
    secondary: Array  # from prestress and jacking
    restraint: Array
    settlement: Array  # with the creep that relieves it
    live: Array

    def factors(self, of: Factors) -> list[Array]:
        """On each of them. One that relieves takes its lesser factor."""
        pairs = (of.dead, of.surfacing, (1, 1), of.restraint, of.settlement, (of.live, of.live))
        return [np.where(moment > 0, *pair) for moment, pair in zip(self, pairs, strict=True)]

    def factored(self, of: Factors) -> Array:
        return np.asarray(np.sum(np.multiply(self.factors(of), self), axis=0))


def combinations(member: Member) -> tuple[Factors, ...]:
    """The code's, with the project's own factors in the first."""
    options = member.core.checks
    first, *others = CODES[options.code].bending.combinations(member)
    if own := options.dead_load_factor:
        apart = first.surfacing[0] != first.dead[0]
        surfacing = max(own, first.surfacing[0]) if apart else own
        first = first._replace(dead=(own, first.dead[1]), surfacing=(surfacing, first.surfacing[1]))
    return first._replace(live=options.live_load_factor or first.live), *others


def live_in(history: History, row: int, sense: int) -> Array:
    """[station]: the most live moment in one sense, as a positive number or zero."""
    return np.asarray((sense * live_moments(history, row)).max(axis=0, initial=0.0))


def _lasting(history: History) -> Array:
    """[cause, row, station]: the permanent moments, in the order of `Moments`."""
    whole = np.nan_to_num(history.values("moment"))
    of_loads = whole if history.redundant is None else np.nan_to_num(history.values("moment_loads"))
    surfacing = np.zeros(whole.shape)
    for name, load in history.member.core.loads.items():
        if is_surfacing(load):
            is_on = (history.day > load.day) | (
                (history.day == load.day) & (history.phase % 2 == 1)
            )
            surfacing += np.outer(is_on, load_moments(history, [name]))
    firm = np.nan_to_num(without_settlement(history).values("moment"))
    restraint = restraint_moment(history)
    secondary = firm - of_loads - restraint
    return np.array([of_loads - surfacing, surfacing, secondary, restraint, whole - firm])


def moments_on(history: History, rows: Indices, sense: int) -> Moments:
    """The rows must share their supports."""
    lasting = history.once("permanent moments", lambda: _lasting(history))[:, rows]
    live = np.broadcast_to(live_in(history, int(rows[-1]), sense), lasting.shape[1:])
    return Moments._make([*(sense * lasting), live])


def factored(history: History, rows: Indices, sense: int) -> Array:
    """[row, station]: by the worst combination."""
    moments = moments_on(history, rows, sense)
    each = [moments.factored(factors) for factors in combinations(history.member)]
    return np.asarray(np.max(each, axis=0))
