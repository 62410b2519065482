"""The sections that act on a day, and the forces that would hold them against a gradient.

Steel has the temperature of its level, and expands as the concrete around it does.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from prestress_core.actions.temperature.profiles import Profile, expansion_of, profile_of
from prestress_core.base.arrays import Array, Indices, Value
from prestress_core.member.concrete import ConcretePart
from prestress_core.member.member import Member
from prestress_core.section.geometry import lever

_GAUSS = (1 + np.array([-1, 1]) / np.sqrt(3)) / 2


@dataclass(frozen=True, eq=False)
class HeatedSection:
    """The stations at which the same parts act. Depths are from the top of those parts."""

    at: Indices
    parts: tuple[ConcretePart, ...]
    top: float
    profile: Profile

    def temperature(self, y: Value) -> Array:
        """[case, ...]"""
        return self.profile.at(self.top - y)

    def levels(self, part: ConcretePart) -> Array:
        """Its faces, and each kink of the profile between them, from the top down."""
        top, bottom, kinks = part.geometry.top, part.geometry.bottom, self.top - self.profile.depths
        return np.array([top, *kinks[(kinks < top - 1e-8) & (kinks > bottom + 1e-8)], bottom])

    def points(self, part: ConcretePart, sideways: bool) -> Array:
        """[point, 2]: where a stress can peak. It is a plane between any two levels."""
        levels, geometry = self.levels(part), part.geometry
        if not sideways:
            return np.column_stack([np.full(len(levels), geometry.gross.x), levels])
        left, _, right, _ = geometry.polygon.bounds
        bands = [shapely.box(left, low, right, high) for high, low in pairwise(levels)]
        hulls = shapely.convex_hull(
            shapely.intersection(shapely.make_valid(geometry.polygon), bands)
        )
        return np.unique(shapely.get_coordinates(hulls), axis=0)


def heated_sections(member: Member, phase: int) -> Iterator[HeatedSection]:
    gradient = member.core.checks.gradient
    assert gradient is not None
    acting = [part for part in member.parts if part.phase <= phase]
    edges = sorted({edge for part in acting for edge in (part.at.start, part.at.stop)})
    for start, stop in pairwise(edges):
        if parts := tuple(part for part in acting if part.covers(start)):
            top = max(part.geometry.top for part in parts)
            depth = top - min(part.geometry.bottom for part in parts)
            yield HeatedSection(np.arange(start, stop), parts, top, profile_of(gradient, depth))


def _ring_integral(ring: Array, section: HeatedSection, origin: tuple[float, float]) -> Array:
    """[case, 3]: of temperature × lever over a polygon of either winding.

    Green's theorem turns it into one along the sides. Between two kinks of the profile that is of
    a cubic, for which two Gauss points are exact.
    """
    start, end = ring - origin, np.roll(ring, -1, axis=0) - origin
    winding = np.sign(np.sum(start[:, 0] * end[:, 1] - end[:, 0] * start[:, 1]))
    sloping = np.abs(end[:, 1] - start[:, 1]) > 1e-12
    (x0, y0), (x1, y1) = start[sloping].T[..., None, None], end[sloping].T[..., None, None]
    kinks = (section.top - section.profile.depths - origin[1])[:, None]
    low, high = np.clip(y0, kinks[1:], kinks[:-1]), np.clip(y1, kinks[1:], kinks[:-1])
    y = low + (high - low) * _GAUSS  # [side, band, point]
    x = x0 + (x1 - x0) * (y - y0) / (y1 - y0)
    weighted = winding * section.temperature(y + origin[1]) * x * (high - low) / 2
    return np.asarray(np.tensordot(weighted, np.stack([np.ones_like(y), -y, -x / 2], axis=-1), 3))


def _concrete_integral(part: ConcretePart, section: HeatedSection, member: Member) -> Array:
    origin, shape = member.layout.origin, part.geometry
    voids = sum(_ring_integral(hole, section, origin) for hole in shape.holes)
    return np.asarray(_ring_integral(shape.outline, section, origin) - voids)


class Restraint:
    """∫ E α T × lever over a section, [case, station, 3], on one day."""

    def __init__(self, member: Member, phase: int, day: float) -> None:
        self.member, self.phase = member, phase
        # [part]. One that does not act yet has no expansion, and so nor has the steel in it.
        self.modulus = np.array([p.modulus(max(day, p.spec.active_day)) for p in member.parts])
        self.expansion = np.array(
            [
                expansion_of(p.concrete, member.core.checks) * (p.phase <= phase)
                for p in member.parts
            ]
        )

    def of_concrete(self, section: HeatedSection) -> Array:
        index = self.member.layout.names.index
        each = (
            (self.modulus * self.expansion)[index(part.name)]
            * _concrete_integral(part, section, self.member)
            for part in section.parts
        )
        return np.asarray(sum(each))[:, None]

    def of_tendons(self, section: HeatedSection) -> Array:
        """Less the concrete that they and their empty ducts displace."""
        tendons, at = self.member.tendons, section.at
        host, ducts = tendons.host[at], tendons.duct[at]
        grouted = (tendons.grouted_phase <= self.phase) & (
            tendons.grouted_phase < tendons.cut_phase
        )
        area = tendons.developed[at] * tendons.area_in(self.phase, at)
        steel = tendons.modulus * area * (grouted & tendons.held(self.phase))
        stiffness = steel - self.modulus[host] * np.where(grouted, tendons.area, ducts)
        per_degree = stiffness * self.expansion[host] * tendons.present[at]
        forces = per_degree * section.temperature(tendons.height[at])
        return np.asarray(np.einsum("csk,ska->csa", forces, tendons.lever[at]))

    def of_bars(self, section: HeatedSection) -> Array:
        """Less the concrete that they displace."""
        total = np.zeros((2, len(section.at), 3))
        for bar in self.member.bars:
            (points, areas), host = bar.fibres, bar.host[section.at]
            arms = lever(points[:, 0], points[:, 1], self.member.layout.origin)
            per_area = (bar.modulus - self.modulus[host]) * self.expansion[host] * (host >= 0)
            heated = section.temperature(points[:, 1]) * areas @ arms
            total += per_area[:, None] * heated[:, None]
        return total
