"""A plane of stress as numbers: its neutral axis, and its values at a section's four corners."""

import math
from typing import NamedTuple

import numpy as np

from prestress_core.base.arrays import Array
from prestress_core.base.units import SIZE, STRESS, Units
from prestress_core.history.history import History
from prestress_core.section.geometry import Geometry, lever

CORNERS = {
    "Top left": (-1, 1),
    "Top right": (1, 1),
    "Bottom left": (-1, -1),
    "Bottom right": (1, -1),
}
LEVEL = 1e-9  # a change of stress across the section, over the largest stress, that is round-off


class NeutralAxis(NamedTuple):
    """Kawakami and Ghali 1996, Eq. 22. An intercept is NaN if the axis is parallel to its line."""

    a: float  # from the reference point along x
    b: float  # and along y
    angle: float  # degrees anticlockwise from the x axis, from -90 to 90
    crosses: bool  # the section


class Corner(NamedTuple):
    x: float
    y: float
    stress: float


class SectionStress(NamedTuple):
    """Of one part, of concrete or of steel; in core units, until `in_units`."""

    axis: NeutralAxis
    corners: dict[str, Corner]
    least: float
    most: float

    @classmethod
    def of(
        cls, geometry: Geometry, plane: Array, origin: tuple[float, float], cracked: bool = False
    ) -> "SectionStress":
        points = geometry.corners
        stresses = lever(points[:, 0], points[:, 1], origin) @ plane
        crosses = bool(stresses.min() < 0 < stresses.max())
        stresses = np.minimum(stresses, 0.0) if cracked else stresses
        size = np.ptp(points, axis=0)
        # Those that a box around the section, cut off across each of its corners, touches last
        nearest = {name: int((points / size @ way).argmax()) for name, way in CORNERS.items()}
        corners = {
            name: Corner(points[i, 0], points[i, 1], stresses[i]) for name, i in nearest.items()
        }
        slopes = -plane[[2, 1]]
        slopes[np.abs(slopes) * size <= LEVEL * np.abs(stresses).max()] = 0.0
        least, most = float(stresses.min()), float(stresses.max())
        return cls(_neutral_axis(plane[0], slopes, crosses), corners, least, most)

    def in_units(self, units: Units) -> "SectionStress":
        size, stress = SIZE.size(units), STRESS.size(units)
        corners = {
            name: Corner(float(c.x / size), float(c.y / size), float(c.stress / stress))
            for name, c in self.corners.items()
        }
        axis = self.axis._replace(a=self.axis.a / size, b=self.axis.b / size)
        return SectionStress(axis, corners, self.least / stress, self.most / stress)


def _neutral_axis(at_origin: float, slopes: Array, crosses: bool) -> NeutralAxis:
    along_x, along_y = slopes.tolist()
    a, b = (-float(at_origin) / slope if slope else math.nan for slope in (along_x, along_y))
    if along_y:
        return NeutralAxis(a, b, math.degrees(math.atan(-along_x / along_y)) + 0.0, crosses)
    return NeutralAxis(a, b, 90.0 if along_x else math.nan, crosses)


def concrete_stresses(history: History, row: int) -> dict[str, SectionStress]:
    """By name: the parts that act at the member's focus, and whose stress the method gives."""
    member, given = history.member, history.items("stress_top")
    at, origin = member.focus, member.layout.origin
    planes, cracked = history.planes[row, at], history.cracked[row, at]
    return {
        part.name: SectionStress.of(part.geometry, planes[part.layer], origin, cracked[part.layer])
        for part in member.parts
        if part.covers(at) and part.name in given and part.phase <= history.phase[row]
    }


def steel_stresses(history: History, row: int) -> dict[str, SectionStress]:
    """By name: the parts of structural steel that act at the member's focus."""
    member, by_name = history.member, {}
    for bar in member.bars:
        if bar.geometry and history.with_bars:
            plane = bar.modulus * history.bar_strain(bar)[row, member.focus]
            if np.isfinite(plane).all():
                by_name[bar.name] = SectionStress.of(bar.geometry, plane, member.layout.origin)
    return by_name
