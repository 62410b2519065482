"""Where everything is: the geometry of a project that is already in core units."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from prestress_core.base.arrays import Array, Indices, Mask, Value
from prestress_core.project.content import Content
from prestress_core.project.items import Bar, Stretch, Tendon, may_be_external
from prestress_core.section.geometry import Geometry
from prestress_core.section.shapes import Deck

SECTION_LENGTH = 1.0  # a section-only member is treated as a slice of this length, with one station
PLACES = 401  # along a tendon, to find where it leaves the concrete


def overlap(a: tuple[float, float], b: tuple[float, float]) -> bool:
    return min(a[1], b[1]) - max(a[0], b[0]) > 1e-5


def within(x: Array, extent: tuple[float, float]) -> Mask:
    return (x >= extent[0]) & (x <= extent[1])


@dataclass(frozen=True)
class Layout:
    length: float
    geometries: tuple[Geometry, ...]
    extents: tuple[tuple[float, float], ...]
    names: tuple[str, ...]

    @classmethod
    def of(cls, core: Content) -> "Layout":
        length = core.member.length or SECTION_LENGTH
        geometries: list[Geometry] = []
        extents = tuple(part.extent(length) for part in core.parts.values())
        for part, extent in zip(core.parts.values(), extents, strict=True):
            if part.shape is None:
                geometries.append(Geometry.of(part.outline or (), part.holes))
                continue
            base = part.shape.base
            if base is None and isinstance(part.shape, Deck):
                earlier = zip(geometries, extents, strict=False)
                base = max((g.top for g, other in earlier if overlap(extent, other)), default=0.0)
            geometries.append(part.shape.geometry(base or 0.0))
        return cls(length, tuple(geometries), extents, tuple(core.parts))

    @property
    def depth(self) -> float:
        """From the lowest concrete to the highest, anywhere along the member."""
        return max(g.top for g in self.geometries) - min(g.bottom for g in self.geometries)

    @property
    def origin(self) -> tuple[float, float]:
        """The reference point: the gross centroid of the first part."""
        return self.geometries[0].gross.x, self.geometries[0].gross.y

    def extent(self, item: Stretch) -> tuple[float, float]:
        return item.extent(self.length)

    def sideways(self, steel: Tendon | Bar) -> float:
        return self.origin[0] if steel.x is None else steel.x

    def height(self, tendon: Tendon, x: Array) -> Array:
        start, end = self.extent(tendon)
        return tendon.profile.path(np.clip(x, start, end), start, end)[0]

    def _is_in_a_void(self, steel: Tendon | Bar) -> bool:
        """Whether it may be external, and stays within the one void of each box that it passes."""
        if not may_be_external(steel):
            return False
        start, end = self.extent(steel)
        corners, clear = np.array([start, *steel.profile.kinks(start, end), end]), []
        for geometry, extent in zip(self.geometries, self.extents, strict=True):
            if geometry.holes and overlap(extent, (start, end)):
                void, *others = map(Geometry, geometry.holes)
                y = self.height(steel, np.clip(corners, *extent))
                clear.append(not others and void.contains(self.sideways(steel), y).all())
        return bool(clear) and all(clear)

    def free_stretches(self, tendon: Tendon) -> list[tuple[float, float]]:
        """Where it is outside the concrete: from each place that holds it to the next."""
        if not may_be_external(tendon):
            return []
        start, end = self.extent(tendon)
        fixed = [start, *tendon.profile.kinks(start, end), end]
        x = np.union1d(
            np.linspace(start, end, PLACES), np.clip([*fixed, *np.ravel(self.extents)], start, end)
        )
        middles = (x[:-1] + x[1:]) / 2
        free = self.host(middles, self.height(tendon, middles), tendon) < 0
        held = np.isin(x, fixed) | ~np.append(free, False) | ~np.append(False, free)
        return [
            (x[a], x[b])
            for a, b in pairwise(np.flatnonzero(held))
            if free[a] and x[b] - x[a] > 1e-5
        ]

    def host(self, x: Array, y: Value, steel: Tendon | Bar) -> Indices:
        """The part that holds this steel at each x, or -1.

        Steel with no `x` stands for a row at its level, shared between any stems or webs with air
        between them. So failing a part on the centreline, one at its level will do. But an
        external tendon in the void of a box stays there.
        """
        y = np.broadcast_to(y, x.shape)
        indices = np.full(x.shape, -1)
        here = within(x, self.extent(steel))
        across = self.sideways(steel)
        is_row = steel.x is None and not self._is_in_a_void(steel)
        for exactly in (True, False) if is_row else (True,):
            if (indices[here] >= 0).all():
                break
            for index, geometry in enumerate(self.geometries):
                if not overlap(self.extents[index], self.extent(steel)):
                    continue
                candidates = here & (indices < 0) & within(x, self.extents[index])
                if not candidates.any():
                    continue
                if exactly:
                    inside = geometry.contains(across, y)
                else:
                    inside = within(y, (geometry.bottom, geometry.top))
                indices[candidates & inside] = index
        return indices
