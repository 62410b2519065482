"""The effect of the live load, placed where it is worst for each section.

Each array starts with the case: the most sagging moment, the most hogging, or both. While the
supports stay the same so do the moments, which are for the stiffness of the last such day.
"""

from typing import NamedTuple

import numpy as np

from prestress_core.actions.elastic import Beam, by_period, held_alike, unit_strain
from prestress_core.actions.live_load.influence import Lines, moment_lines, reaction_lines
from prestress_core.actions.live_load.search import Loading, extremes, worst_loading
from prestress_core.base.arrays import Array
from prestress_core.history.history import History, one
from prestress_core.member.concrete import ConcretePart


class Governing(NamedTuple):
    """The live load that bends one section most in one sense, on that section's influence line."""

    sags: bool
    loading: Loading  # its ordinates and area count positive where they are adverse
    x: Array
    ordinates: Array  # of the sagging moment

    @property
    def sign(self) -> float:
        return 1.0 if self.sags else -1.0

    @property
    def moment(self) -> float:
        return self.sign * self.loading.effect


def influence_lines(history: History, row: int = -1) -> Lines:
    """Of the moment at each station."""
    return moment_lines(Beam.on(history, int(held_alike(history)[row])))


def _envelope(history: History, row: int) -> Array:
    member, options = history.member, history.member.core.checks
    if member.stations.kind == "section" or not member.core.checks.has_live_load:
        return np.full((1, len(member.stations)), options.live_moment)
    moments = extremes(influence_lines(history, row), options, of_moments=True)
    matters = np.abs(moments).max(axis=1) > 1e-9 * np.abs(moments).max()
    return moments[matters] if matters.any() else moments[:1]


def live_moments(history: History, row: int = -1) -> Array:
    """[case, station]: with distribution and impact but no load factor, on that row's supports."""
    last = int(held_alike(history)[row])
    return history.once(("live moments", last), lambda: _envelope(history, last))


def live_moment(history: History, row: int, sense: int) -> Array:
    """[station]: the most in one sense, as a positive number or zero."""
    return np.asarray((sense * live_moments(history, row)).max(axis=0, initial=0.0))


def governing(history: History, station: int, row: int = -1) -> list[Governing]:
    """The loading behind `live_moments` at one station, for each sense in which it is bent."""
    line, options = influence_lines(history, row)[one(station)], history.member.core.checks
    sagging, hogging = worst_loading(line, options), worst_loading(-line, options, hogging=True)
    cases = Governing(True, sagging, *line.drawn()), Governing(False, hogging, *line.drawn())
    return [case for case in cases if case.loading.effect > 0]


def live_strain(history: History, row: int = -1) -> Array:
    """[case, station, 3], with the moduli of that row's day."""
    return live_moments(history, row)[..., None] * unit_strain(history, row)


def live_stress(history: History, row: int = -1) -> Array:
    """[case, station, layer, 3]: the planes of concrete stress."""
    moduli = history.member.moduli(float(history.day[row]))
    return moduli[..., None] * live_strain(history, row)[:, :, None]


def live_planes(history: History, part: ConcretePart) -> Array:
    """[case, row or 1, station, 3]: of stress in one part, for the rows in service."""
    return by_period(history, lambda row: live_stress(history, row)[:, part.at, part.layer])


def live_uplift(history: History, row: int) -> Array:
    """[hold]: the most that the live load can lift each, on that row's supports."""
    if not history.member.core.checks.has_live_load:
        return np.zeros(len(history.member.structure.scheme.holds))

    def lifts() -> Array:
        lines = reaction_lines(Beam.on(history, row))
        return np.asarray(-extremes(lines, history.member.core.checks, of_moments=False)[1])

    return history.once(("live uplift", row), lifts)
