"""The effect of the live load, placed where it is worst for each section.

Each array starts with the case: the most sagging moment, the most hogging, or both. While the
supports stay the same so do the moments, which are for the stiffness of the last such day.
"""

from collections.abc import Callable, Hashable
from typing import NamedTuple

import numpy as np

from prestress_core.actions.elastic import Beam, by_period, held_alike, unit_strain
from prestress_core.actions.live_load.distribution import distribution
from prestress_core.actions.live_load.influence import (
    Lines,
    moment_lines,
    reaction_lines,
    shear_lines,
)
from prestress_core.actions.live_load.search import Loading, greatest, worst_loading
from prestress_core.actions.live_load.vehicles import vehicles
from prestress_core.base.arrays import Array, Mask
from prestress_core.history.history import History, one
from prestress_core.member.concrete import ConcretePart
from prestress_core.member.loads import uniform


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
    history, last = history.unscaled, int(held_alike(history)[row])
    return history.once(("influence", last), lambda: moment_lines(Beam.on(history, last)))


def _scaled(history: History, key: Hashable, find: Callable[[], Array]) -> Array:
    """The worst placing is the same for any multiple of the live load, so it is found once."""
    return history.live_factor * history.unscaled.once(key, find)


def _senses(history: History, row: int) -> list[tuple[Lines, Array, Mask]]:
    """For sagging and for hogging: the lines, their factors, and where the rules for piers hold."""
    lines, factors = influence_lines(history, row), distribution(history.member)
    all_loaded = lines.beam.moments(uniform(history.member.structure, 1.0, (0.0, lines.length)))
    hogs = all_loaded < 1e-9 * np.abs(all_loaded).max()
    hogging = np.where(hogs, factors.over_piers, factors.moment)
    return [(lines, factors.moment, np.zeros_like(hogs)), (-lines, hogging, hogs)]


def _envelope(history: History, row: int) -> Array:
    member, options = history.member, history.member.core.checks
    if member.stations.kind == "section" or not member.core.checks.has_live_load:
        return np.full((1, len(member.stations)), options.live_moment)
    sagging, hogging = (greatest(each, options, f, hogs) for each, f, hogs in _senses(history, row))
    moments = np.vstack([sagging, 0.0 - hogging])
    matters = np.abs(moments).max(axis=1) > 1e-9 * np.abs(moments).max()
    return moments[matters] if matters.any() else moments[:1]


def live_moments(history: History, row: int = -1) -> Array:
    """[case, station]: with distribution and impact but no load factor, on that row's supports."""
    last = int(held_alike(history)[row])
    return _scaled(history, ("live moments", last), lambda: _envelope(history, last))


def live_moment(history: History, row: int, sense: int) -> Array:
    """[station]: the most in one sense, as a positive number or zero."""
    return np.asarray((sense * live_moments(history, row)).max(axis=0, initial=0.0))


def governing(history: History, station: int, row: int = -1) -> list[Governing]:
    """The loading behind `live_moments` at one station, for each sense in which it is bent."""
    options, at = history.member.core.checks, one(station)
    drawn = influence_lines(history, row)[at].drawn()
    cases = (
        Governing(
            sags,
            worst_loading(lines[at], options, vehicles(options, factors[station]), hogs[station]),
            *drawn,
        )
        for sags, (lines, factors, hogs) in zip((True, False), _senses(history, row), strict=True)
    )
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


def live_shears(history: History, row: int = -1) -> Array:
    """[case, effect, station]: with distribution and impact but no load factor.

    The cases are the most positive shear and the most negative. The effects are that shear, and
    the sagging moment that goes with it. Shear is the slope of that moment, so it is positive at
    the left end of a span. Each face of a support has its own station.
    """
    member, last = history.member, int(held_alike(history)[row])
    if member.stations.kind == "section" or not member.core.checks.has_live_load:
        return np.zeros((2, 2, len(member.stations)))

    def case(sense: int) -> Array:
        """The moment has the shear's distribution factor, as both come from one loading."""
        moments, factors = influence_lines(history, last), distribution(member).shear
        found = greatest(shear_lines(moments, sense), member.core.checks, factors, beside=moments)
        return np.asarray(found * [[sense], [1]] + 0.0)

    return _scaled(history, ("live shears", last), lambda: np.array([case(1), case(-1)]))


def live_reaction(history: History, row: int, sense: int) -> Array:
    """[hold]: the most upward (1) or downward (-1), as a positive number or zero.

    It has the greater distribution factor for shear of the support's two faces.
    """
    member, last = history.member, int(held_alike(history)[row])
    at = np.array([hold.at for hold in member.structure.scheme.holds])
    if not member.core.checks.has_live_load or not len(at):
        return np.zeros(len(at))

    def find() -> Array:
        lines, faces = reaction_lines(Beam.on(history, last)), member.stations.x[:, None] - at
        factors = (distribution(member).shear[:, None] * (abs(faces) < 1e-6 * lines.length)).max(0)
        held = at[lines.beam.system.holds]
        is_pier = (held.min() < at) & (at < held.max()) & (sense > 0)
        return np.asarray(
            greatest(lines if sense > 0 else -lines, member.core.checks, factors, is_pier)[0]
        )

    return _scaled(history, ("live reaction", last, sense), find)
