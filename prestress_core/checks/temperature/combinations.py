"""Stresses in service with a share of a gradient and a share of the live load."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np

from prestress_core.actions.elastic import periods
from prestress_core.actions.live_load.envelope import live_moments, live_stress
from prestress_core.actions.temperature.effects import Effects, gradient_effects
from prestress_core.actions.temperature.sections import HeatedSection
from prestress_core.base.arrays import Array, Indices
from prestress_core.checks.codes.code import Share
from prestress_core.checks.concrete import SIGNS, Stress
from prestress_core.checks.variations import Variation
from prestress_core.history.history import History
from prestress_core.member.concrete import ConcretePart
from prestress_core.section.geometry import lever


class Combination(NamedTuple):
    case: int
    share: float  # of the gradient
    live_case: int
    live_share: float


@dataclass(frozen=True, eq=False)
class Peak:
    """The worst stress of one part, and what it is made of. In core units."""

    effects: Effects
    section: HeatedSection
    part: ConcretePart
    row: int
    station: int
    point: Array
    combination: Combination
    sustained: float
    varied: float  # what a variation of the permanent actions adds
    live_moment: float
    live: float
    stress: float


class Period(NamedTuple):
    """Rows in service on the same supports. As for the live load, the last gives the moduli."""

    rows: Indices
    effects: Effects


def heated_periods(history: History) -> list[Period]:
    def heat() -> list[Period]:
        return [Period(rows, gradient_effects(history, int(rows[-1]))) for rows in periods(history)]

    return history.once("heated periods", heat)


class HeatedPart:
    """One part along one section, in one period."""

    def __init__(
        self, history: History, period: Period, section: HeatedSection, part: ConcretePart
    ) -> None:
        self.history, self.section, self.part = history, section, part
        self.rows, self.effects = period
        self.last = int(self.rows[-1])
        self.points = self.effects.points(section, part)
        self.arms = arms = lever(
            self.points[:, 0], self.points[:, 1], history.member.layout.origin
        ).T
        # Each is [row or case, station of the section, point].
        self.sustained = history.stress[self.rows[:, None], section.at, part.layer] @ arms
        self.live = live_stress(history, self.last)[:, section.at, part.layer] @ arms
        self.thermal = self.effects.stress(section, part, self.points)

    @classmethod
    def along(cls, history: History, period: Period, part: ConcretePart) -> Iterator["HeatedPart"]:
        sections = (section for section in period.effects.sections if part in section.parts)
        return (cls(history, period, section, part) for section in sections)

    def _combinations(self, shares: Iterable[Share]) -> Iterator[Combination]:
        """The live load may also be absent."""
        for case, share in product(self.effects.cases, shares):
            yield Combination(case, share.gradient, 0, 0.0)
            for live_case in range(len(self.live) if self.live.any() else 0):
                yield Combination(case, share.gradient, live_case, share.live)

    def peak(
        self, quantity: Stress, shares: Iterable[Share], variation: Variation, allowed: Array
    ) -> Peak:
        """Where it is furthest past `allowed` [row, station, point], which is inf if unchecked."""
        sign, combinations = SIGNS[quantity], list(self._combinations(shares))
        planes = variation.stress(self.rows[:, None], self.section.at, self.part.layer)
        varied = planes @ self.arms if variation.changes else 0 * self.sustained
        added = sign * np.array(
            [
                c.share * self.thermal[c.case] + c.live_share * self.live[c.live_case]
                for c in combinations
            ]
        )
        stress = sign * (self.sustained + varied) + added.max(axis=0)
        excess = np.round(stress - allowed, 9)
        row, at, point = np.unravel_index(excess.argmax(), excess.shape)
        worst, station = combinations[added[:, at, point].argmax()], int(self.section.at[at])
        return Peak(
            self.effects,
            self.section,
            self.part,
            int(self.rows[row]),
            station,
            self.points[point],
            worst,
            float(self.sustained[row, at, point]),
            float(varied[row, at, point]),
            float(live_moments(self.history, self.last)[worst.live_case, station]),
            float(self.live[worst.live_case, at, point]),
            float(sign * stress[row, at, point]),
        )
