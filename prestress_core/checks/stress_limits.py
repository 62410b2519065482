"""The limits on one part's stresses, on each day and at each station."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from prestress_core.actions.live_load.envelope import live_planes
from prestress_core.base.arrays import Array, Indices, Mask, Value
from prestress_core.base.units import STRESS
from prestress_core.checks.codes.code import Concrete
from prestress_core.checks.codes.registry import (
    CODES,
    concrete_limits,
    limits_compression,
    quasi_permanent_share,
)
from prestress_core.checks.codes.rules import Limit
from prestress_core.checks.kind import Scope
from prestress_core.checks.life import IN_SERVICE, Life, checked_stations, near_ends
from prestress_core.checks.tension_zones import TensionZones
from prestress_core.checks.variations import Variation
from prestress_core.history.history import History
from prestress_core.member.concrete import ConcretePart
from prestress_core.member.service import MATURE_AGE

COMPRESSION, TENSION = -1, 1
DECOMPRESSION = Limit(0.0, "no tension on the side of a bonded tendon", "EC2 Table 7.1N")


class Allowed(NamedTuple):
    """A limit [top or bottom, row, station], and which of several rules gives it."""

    value: Array
    source: Indices
    limits: tuple[tuple[Limit, bool], ...]  # each with whether it is one for transfer

    def but(self, where: Value, other: "Allowed") -> "Allowed":
        if not np.any(where):
            return self
        source = np.where(where, len(self.limits) + other.source, self.source)
        return Allowed(np.where(where, other.value, self.value), source, self.limits + other.limits)


def strengths(history: History, part: ConcretePart) -> tuple[Array, Array]:
    """[row, 1]: the strength on each day; and the same, but f'c once the concrete is mature."""
    day = np.maximum(history.day, part.spec.active_day)[:, None]
    age = np.asarray(part.age(day))
    strength = np.asarray(CODES[history.member.core.checks.code].strength(age, part.conditions))
    mature = (age >= MATURE_AGE) & (age > part.conditions.transfer_age + 1)
    return strength, np.where(mature, part.concrete.strength, strength)


class PartLimits:
    """Arrays are [row, station], for the part's own stations."""

    def __init__(self, history: History, life: Life, part: ConcretePart) -> None:
        self.history, self.life, self.part = history, life, part
        self.member = member = history.member
        self.code, self.zones = CODES[member.core.checks.code], TensionZones.of(history)
        self.live = live_planes(history, part)
        self.exists = (history.phase >= part.phase)[:, None] & checked_stations(member)[part.at]
        near_end = near_ends(member)[part.at]
        self.young, self.mature = (
            Concrete(strength, member, part, near_end) for strength in strengths(history, part)
        )
        self.at_transfer, self.in_service = (
            concrete_limits(self.young),
            concrete_limits(self.mature),
        )

    def holds(self, condition: str) -> Mask:
        return np.asarray(self.life.conditions[condition][:, self.part.at] & self.exists)

    def has_limit(self, condition: str, sign: int) -> bool:
        """Tension has none in reinforced concrete, nor after transfer where the code allows cracks.

        A limit of the user's own holds all the same, except in a plain deck.
        """
        if sign == COMPRESSION:
            return condition != "decompression" and limits_compression(self.member)
        options = self.member.core.checks
        if not self.part.is_prestressed:
            return options.service_tension is not None and not self.part.is_deck
        may_crack = self.code.cracking.allowed(options) and options.service_tension is None
        return not may_crack or condition in ("transfer", "decompression")

    def sides(self, heights: Array) -> Indices:
        """[point, station]: 0 for the top of the section, and 1 for its bottom."""
        return (heights[:, None] <= self.zones.centroid[self.part.at]).astype(np.intp)

    def live_share(self, condition: str, sign: int) -> float:
        options = self.member.core.checks
        match condition:
            case "service" | "gradient":
                return options.tension_factor if sign == TENSION else 1.0
            case "decompression":
                return max(share.live for share in self.code.decompression(options))
        return quasi_permanent_share(options) if condition == "quasi-permanent" else 0.0

    def _everywhere(self, limit: Limit, at_transfer: bool = False) -> Allowed:
        value, source = (np.broadcast_to(v, (2, *self.exists.shape)) for v in (limit.value, 0))
        return Allowed(value, source, ((limit, at_transfer),))

    def limit_at(self, allowed: Allowed, sign: int, side: int, row: int, station: int) -> Limit:
        """It has the sign of the stress, and names any strength other than the stated one."""
        limit, at_transfer = allowed.limits[int(allowed.source[side, row, station])]
        limit = limit._replace(value=sign * float(allowed.value[side, row, station]))
        strength = float((self.young if at_transfer else self.mature).strength[row, 0])
        concrete = self.part.concrete
        stated = concrete.strength_at_transfer if at_transfer else concrete.strength
        if limit.is_users or not limit.value or math.isclose(strength, stated or 0.0):
            return limit
        by_then = STRESS.text(strength, self.member.project.units, 3)
        return limit._replace(rule=f"{limit.rule}, with {by_then} by then")

    def _tension(self, at_transfer: bool, variation: Variation, live_share: float) -> Allowed:
        limit = (
            self.at_transfer.transfer_tension if at_transfer else self.in_service.service_tension
        )
        allowed = self._everywhere(limit, at_transfer)
        if limit.is_users or self.code.lower_tension is None:
            return allowed
        zone = self.zones.under(variation, live_share)
        concrete = self.young if at_transfer else self.mature
        for where, lower in self.code.lower_tension(concrete, zone, at_transfer):
            if (there := where[..., self.part.at]).any():
                tighter = there & (lower.value <= allowed.value)
                allowed = allowed.but(tighter, self._everywhere(lower, at_transfer))
        return allowed

    def _by_the_code(
        self, condition: str, sign: int, variation: Variation, at_transfer: bool
    ) -> Allowed:
        if sign == TENSION:
            return self._tension(at_transfer, variation, self.live_share(condition, sign))
        if at_transfer:
            return self._everywhere(self.at_transfer.transfer_compression, at_transfer)
        if condition in ("service", "gradient"):
            return self._everywhere(self.in_service.service_compression)
        return self._everywhere(self.in_service.sustained_compression)

    def allowed(self, condition: str, sign: int, variation: Variation) -> Allowed:
        """While it is freshly prestressed, the limits of transfer still hold if they allow more."""
        if condition == "decompression":
            free = ~self.zones.beside_tendons[..., self.part.at]
            unlimited = self._everywhere(DECOMPRESSION._replace(value=np.inf))
            return self._everywhere(DECOMPRESSION).but(free, unlimited)
        usual = self._by_the_code(condition, sign, variation, condition == "transfer")
        if condition == "transfer" or condition in IN_SERVICE:
            return usual
        temporary = self._by_the_code(condition, sign, variation, True)
        by_code = not self.in_service.service_tension.is_users
        if sign == TENSION and by_code and self.code.transfer_tension_until_service:
            away = ~self.zones.precompressed[..., self.part.at]
            usual = usual.but(away & (temporary.value < usual.value), temporary)
        fresh = self.life.freshly_prestressed[:, self.part.at] & (condition != "deck")
        return usual.but(fresh & (temporary.value > usual.value), temporary)


def parts_in(scope: Scope) -> Iterator[PartLimits]:
    """Those whose stresses are given. One that the method leaves out is checked on all days."""
    history, given = scope.history, scope.history.items("stress_top")
    for part in (part for pour in history.member.pours for part in pour if part.name in given):
        is_left_out = part.name in (scope.left_out_parts or ())
        yield PartLimits(history, Life.of(history) if is_left_out else scope.life, part)
