"""The steel on each side of a section, on which a code's limit on tension may depend.

Masks are [top or bottom, row, station]. The sides meet at the girder's centroid.
"""

from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from prestress_core.actions.elastic import by_period
from prestress_core.actions.live_load.envelope import live_stress
from prestress_core.base.arrays import Array, Mask, Value, ratio
from prestress_core.checks.codes.code import TensionZone
from prestress_core.checks.joints import faces_at, jointed_from
from prestress_core.checks.variations import Variation
from prestress_core.history.history import History
from prestress_core.section.areas import sides_of, tensile_force

HIGHEST_BAR_STRESS = 30.0  # ksi, for bars that hold the tension of an uncracked section


@dataclass(frozen=True, eq=False)
class TensionZones:
    history: History

    @classmethod
    def of(cls, history: History) -> "TensionZones":
        return history.once("tension zones", lambda: cls(history))

    @cached_property
    def centroid(self) -> Array:
        """[station]: the height of the girder's centroid."""
        member = self.history.member
        area, below, _ = member.of_girder(member.gross)[:, 0].T
        return np.asarray(member.layout.origin[1] - ratio(below, area))

    def _sides(self, heights: Array) -> Mask:
        """[top or bottom, station, steel]: what lies at the centroid is on both."""
        above = np.round(heights - self.centroid[:, None], 6)
        return np.array([above >= 0, above <= 0])

    @cached_property
    def beside_tendons(self) -> Mask:
        """Whether a bonded tendon lies on that side."""
        tendons, phase = self.history.member.tendons, self.history.phase[:, None]
        bonded = tendons.acting(phase) & ~tendons.sliding(phase)
        there = self._sides(tendons.height) & tendons.present
        return np.asarray(1.0 * bonded @ there.swapaxes(1, 2) > 0)

    @cached_property
    def precompressed(self) -> Mask:
        """Whether the centroid of the tendons that act lies on that side."""
        tendons = self.history.member.tendons
        acting = tendons.acting(self.history.phase[:, None]) * tendons.area
        above = acting @ (tendons.present * (tendons.height - self.centroid[:, None])).T
        return np.array([above.round(6) >= 0, above.round(6) <= 0])

    @cached_property
    def _bars_hold(self) -> Array:
        """[top or bottom, station]: the force of the bars that run through, at half their yield."""
        member = self.history.member
        force = np.zeros((2, len(member.stations)))
        for bar in member.bars:
            (points, areas), through = bar.fibres, bar.host >= 0
            for x in member.stations.x[self._jointed < np.inf]:
                through[faces_at(member, x)] = through[faces_at(member, x)].all()
            fy = member.core.steels[member.core.bars[bar.name].steel].strength
            force += self._sides(points[:, 1]) @ areas * through * min(fy / 2, HIGHEST_BAR_STRESS)
        return force

    @cached_property
    def _jointed(self) -> Array:
        return jointed_from(self.history.member)

    def _bars_suffice(self, variation: Variation, live_share: float) -> Mask:
        """Only at joints: whether they hold the tensile force under every case of live load."""
        history, member = self.history, self.history.member
        suffice = np.repeat(self._bars_hold[:, None] > 0, len(history.day), axis=1)
        joints = np.flatnonzero((self._jointed < np.inf) & self._bars_hold.any(axis=0))
        if len(joints) and live_share:
            live = by_period(history, partial(live_stress, history))
        for at in joints.tolist():
            planes = np.nan_to_num(history.stress[None, :, at]) + variation.stress(slice(None), at)
            if live_share:
                planes = planes + live_share * live[:, :, at]
            force: Value = np.zeros((2, *planes.shape[:2]))
            for part in (part for part in member.girders if part.covers(at)):
                plane = planes[:, :, part.layer]
                pull = tensile_force(sides_of(part.geometry, member.layout.origin), plane)
                force += pull * np.array([plane[..., 1] <= 0, plane[..., 1] >= 0])
            suffice[..., at] &= force.max(axis=1) <= self._bars_hold[:, at, None]
        return suffice

    def under(self, variation: Variation, live_share: float) -> TensionZone:
        return self.history.once(
            f"tension zone: {variation.title}, {live_share}",
            lambda: TensionZone(
                bonded=self.beside_tendons.any(axis=0) | (self._bars_hold[:, None] > 0),
                at_joint=self.history.day[:, None] >= self._jointed,
                bars_suffice=self._bars_suffice(variation, live_share),
            ),
        )
