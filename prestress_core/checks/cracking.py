"""When a section decompresses and cracks, and where the short-term loads crack a member."""

from itertools import product
from typing import NamedTuple

import numpy as np

from prestress_core.actions.elastic import periods, unit_strain
from prestress_core.actions.live_load.envelope import live_moment
from prestress_core.actions.temperature.effects import gradient_moments
from prestress_core.actions.temperature.profiles import share_with_live_load
from prestress_core.base.arrays import Array, Indices, Mask, Value, ratio
from prestress_core.base.sheet import Sheet
from prestress_core.base.units import MOMENT, NUMBER
from prestress_core.checks.codes.registry import CODES
from prestress_core.checks.life import checked_stations
from prestress_core.checks.sections import Sections
from prestress_core.checks.variations import Variation, variations
from prestress_core.history.history import History
from prestress_core.member.concrete import ConcretePart

OUTER_FIBRES = 0.5  # of the greatest rise in stress: fibres nearer the neutral axis are not faces


class Onset(NamedTuple):
    """The corner that first reaches a stress. Arrays are [section]; NaN if there is none."""

    added: Array  # the moment that takes it there, with sagging positive
    part: Indices
    stress: Array  # in the long-term state
    reaches: Array
    per_moment: Array  # its stress from a unit sagging moment


def tensile_strengths(sections: Sections) -> Array:
    """[section, layer]. That of young concrete grows with the root of its strength."""
    parts = sections.member.parts
    grown = sections.strength / sections.of_parts((p.concrete.strength for p in parts), 1.0)
    mature = sections.of_parts(part.tensile_strength for part in parts)
    return np.asarray(mature * np.sqrt(grown))


def _onset(sections: Sections, unit: Array, sense: int, reaches: Array, counted: Mask) -> Onset:
    stress = sections.at_corners(sections.stress)
    rise = sense * sections.at_corners(sections.modulus[..., None] * unit[:, None])
    rise = np.where(counted[..., None], np.nan_to_num(rise), 0.0)
    outer = rise >= OUTER_FIBRES * rise.max(axis=(1, 2), keepdims=True)
    reaches = np.broadcast_to(reaches[..., None], stress.shape)
    needed = np.where(
        (rise > 0) & (outer | (stress < reaches)), ratio(reaches - stress, rise), np.inf
    )
    layer, corner = np.unravel_index(needed.reshape(len(unit), -1).argmin(axis=1), needed.shape[1:])
    at = np.arange(len(unit)), layer, corner
    added = np.where(np.isfinite(needed[at]), sense * needed[at], np.nan)
    return Onset(added, sections.part[at[:2]], stress[at], reaches[at], sense * rise[at])


def decompression_onset(sections: Sections, unit: Array, sense: int) -> Onset:
    """Of the concrete that was prestressed. `unit` is the strain from a unit moment."""
    counted = sections.of_parts(part.is_prestressed for part in sections.member.parts) > 0
    return _onset(sections, unit, sense, np.zeros(counted.shape), counted)


def cracking_onset(sections: Sections, unit: Array, sense: int) -> Onset:
    """Of any concrete, a deck included."""
    return _onset(sections, unit, sense, tensile_strengths(sections), sections.part >= 0)


def overstress(sections: Sections, strain: Array) -> Array:
    """[section]: the tension after an added strain, uncracked, over the tensile strength.

    Only fibres that the strain stretches count. Above one, the section cracks.
    """
    added = sections.at_corners(sections.modulus[..., None] * strain[:, None])
    tension = np.where(added > 0, sections.at_corners(sections.stress) + added, 0.0).max(axis=2)
    return np.asarray((tension / np.maximum(tensile_strengths(sections), 1e-12)).max(axis=1))


class ShortTerm(NamedTuple):
    """[station]: moments that come and go, in one sense, with sagging positive."""

    live: Array
    gradient: Array  # the continuity moment of a temperature gradient
    with_live: Array  # the share of it that goes with the live load
    with_gradient: Array  # the share of the live load that goes with all of it

    @classmethod
    def of(cls, history: History, row: int, sense: int) -> "ShortTerm":
        gradient = sense * (sense * gradient_moments(history, row)).max(axis=0, initial=0.0)
        options, live = history.member.core.checks, sense * live_moment(history, row, sense)
        beside = CODES[options.code].live_with_gradient(options) * live
        return cls(live, gradient, share_with_live_load(options) * gradient, beside)

    def gradient_leads(self, share: Value) -> Mask:
        leading, together = self.gradient + share * self.with_gradient, share * self.live
        return np.asarray(np.abs(leading) > np.abs(together + self.with_live))

    def live_part(self, share: Value) -> Array:
        return np.asarray(
            share * np.where(self.gradient_leads(share), self.with_gradient, self.live)
        )

    def moment(self, share: Value = 1.0, w: Sheet | None = None) -> Value:
        """With a share of the live load. Whichever gives more, it or the gradient leads."""
        w, psi = w or Sheet(), ratio(self.live_part(share), self.live, 1.0)
        moment = w.given("M_{LL}", self.live, MOMENT, "Live load moment")
        if (psi == 1).all() and not self.gradient.any():
            return moment
        if (psi != 1).any():
            moment = w.given(r"\psi", psi, NUMBER, "Its share, for this check") * moment
        if self.gradient.any():
            m_c = w.given("M_c", self.gradient, MOMENT, "Continuity moment of the gradient")
            psi = np.where(self.gradient_leads(share), 1.0, ratio(self.with_live, self.gradient))
            moment = moment + w.given(r"\psi_T", psi, NUMBER, "Its share, for this check") * m_c
        return w.step("M", moment, MOMENT, "Moment that is added")


def _tension(
    history: History,
    rows: Indices,
    bent: tuple[int, Array],
    variation: Variation,
    part: ConcretePart,
    state: History,
) -> tuple[Array, Mask]:
    """[row, station]: the part's greatest stress, at the points that one sense of bending
    stretches; and where it has cracked before.

    `bent` is that sense, and the moment added. `state` is the history, or its uncracked twin.
    """
    member, last, (sense, moment) = history.member, int(rows[-1]), bent
    arms, where = member.extreme_levers(part), (rows, part.at, part.layer)
    unit = part.modulus(history.day[last]) * arms @ unit_strain(history, last)[part.at].T
    stress = np.tensordot(arms, state.planes[where] + variation.stress(*where), (1, 2))
    added = np.where(sense * unit > 0, unit * moment[part.at], -np.inf)
    cracked = state.cracked[where]
    stress = (np.nan_to_num(stress) + added[:, None]).max(axis=0)
    return np.where(cracked | (moment[part.at] != 0), stress, -np.inf), cracked


def past_cracking(
    history: History,
    rows: Indices,
    bent: tuple[int, Array],
    variation: Variation,
    decks_only: bool = False,
) -> Array:
    """[row, station]: how far tension passes the level at which the code counts cracks."""
    member, options = history.member, history.member.core.checks
    excess, rules = (
        np.full((len(rows), len(member.stations)), -np.inf),
        CODES[options.code].cracking,
    )
    # Where no limit holds a gradient's own stresses, they may use up all the tensile strength.
    heat_may_crack = options.gradient and rules.allowed(options)
    for part in (p for p in member.parts if not (decks_only and p.is_prestressed)):
        # A stated strength above the code's must not lift the checks of cracks.
        by_code = rules.tensile_strength(part.concrete.strength, part.conditions)
        strength = 0.0 if heat_may_crack else min(part.tensile_strength, by_code)
        if not part.is_prestressed:
            own = None if len(member.tendons) else rules.reinforced_member_from
            strength *= rules.reinforced_from if own is None else own
        tension, cracked = _tension(history, rows, bent, variation, part, history)
        excess[:, part.at] = np.maximum(excess[:, part.at], tension - strength * ~cracked)
    return excess


def live_load_cracks(history: History) -> bool:
    """Whether it cracks prestressed concrete, even where the code asks for no cracked checks."""
    member, checked = history.member, checked_stations(history.member)
    parts = [part for part in member.parts if part.is_prestressed]
    for rows, sense, variation, part in product(
        periods(history), (1, -1), variations(history), parts
    ):
        bent = sense, sense * live_moment(history, int(rows[-1]), sense) * checked
        tension, _ = _tension(history, rows, bent, variation, part, history.uncracked)
        if (tension > part.tensile_strength).any():
            return True
    return False
