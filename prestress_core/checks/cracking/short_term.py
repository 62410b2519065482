"""The moments that come and go, and where they crack the member."""

from typing import NamedTuple

import numpy as np

from prestress_core.actions.elastic import unit_strain
from prestress_core.actions.temperature.effects import gradient_moments
from prestress_core.actions.temperature.profiles import share_with_live_load
from prestress_core.base.arrays import Array, Indices, Mask, Value
from prestress_core.checks.codes.registry import CODES
from prestress_core.checks.cracking.onset import tensile_strength
from prestress_core.checks.strength.demand import live_in
from prestress_core.checks.variations import Variation
from prestress_core.history.history import History
from prestress_core.section.geometry import lever


class ShortTerm(NamedTuple):
    """[station]: moments that come and go, in one sense, with sagging positive."""

    live: Array
    gradient: Array  # the continuity moment of a temperature gradient
    with_live: Array  # the share of it that goes with the live load
    with_gradient: Array  # the share of the live load that goes with all of it

    @classmethod
    def of(cls, history: History, row: int, sense: int) -> "ShortTerm":
        gradient = sense * (sense * gradient_moments(history, row)).max(axis=0, initial=0.0)
        options, live = history.member.core.checks, sense * live_in(history, row, sense)
        beside = CODES[options.code].live_with_gradient(options) * live
        return cls(live, gradient, share_with_live_load(options) * gradient, beside)

    def gradient_leads(self, share: Value) -> Mask:
        leading, together = self.gradient + share * self.with_gradient, share * self.live
        return np.asarray(np.abs(leading) > np.abs(together + self.with_live))

    def live_part(self, share: Value) -> Array:
        return np.asarray(
            share * np.where(self.gradient_leads(share), self.with_gradient, self.live)
        )

    def moment(self, share: Value = 1.0) -> Array:
        """With a share of the live load. Whichever gives more, it or the gradient leads."""
        gradient = np.where(self.gradient_leads(share), self.gradient, self.with_live)
        return np.asarray(self.live_part(share) + gradient)


def past_cracking(
    history: History, rows: Indices, moment: Array, decks_only: bool, variation: Variation
) -> Array:
    """[row, station]: how far tension passes the tensile strength, where a moment adds to it."""
    member, last = history.member, int(rows[-1])
    strain = moment[:, None] * unit_strain(history, last)
    found, options = np.full((len(rows), len(moment)), -np.inf), member.core.checks
    rules = CODES[options.code].cracking
    # Where no limit holds a gradient's own stresses, they may use up all the tensile strength.
    heat_may_crack = options.gradient and rules.allowed(options)
    for part in (p for p in member.parts if not (decks_only and p.is_prestressed)):
        points = member.extreme_points(part)
        arms = lever(points[:, 0], points[:, 1], member.layout.origin)
        added = part.modulus(history.day[last]) * arms @ strain[part.at].T
        where = rows, part.at, part.layer
        stress = np.tensordot(arms, history.stress[where] + variation.stress(*where), (1, 2))
        stress = np.nan_to_num(stress) + np.where(added > 0, added, -np.inf)[:, None]
        strength = 0.0 if heat_may_crack else tensile_strength(member, part)
        strength *= 1.0 if part.is_prestressed else rules.reinforced_from
        excess = stress.max(axis=0) - strength
        found[:, part.at] = np.maximum(found[:, part.at], excess)
    return found
