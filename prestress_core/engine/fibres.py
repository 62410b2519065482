"""The concrete as fibres, for what is not linear in stress: cracks, and creep under high stress.

Arrays are [layer, step, station, fibre, 1 or variation], at some of the stations.
"""

from collections.abc import Iterator

import numpy as np

from prestress_core.base.arrays import Array, Indices, Mask
from prestress_core.engine.columns import Columns
from prestress_core.engine.free_strain import middles
from prestress_core.engine.sections import Sections
from prestress_core.materials.laws import non_linear_factor
from prestress_core.member.member import Member
from prestress_core.member.schedule import Steps
from prestress_core.section.areas import compressed_matrix, sides_of
from prestress_core.section.geometry import Geometry, cells, four_fibres, lever

STRIPS = 20  # in a part's depth, each of two fibres
ROWS, COLUMNS = 12, 6  # in a part that bends sideways, each cell of four fibres


def _graded(count: int) -> Array:
    """Shares of a depth, closer at the faces, where a zone in compression can be thin."""
    return np.asarray((1 - np.cos(np.linspace(0, np.pi, count + 1))) / 2)


def _solid(member: Member, geometry: Geometry, strips: int) -> tuple[Array, Array]:
    """Levers [fibre, 3] and areas, with exactly the part's area and moments."""
    origin = member.layout.origin
    if geometry.stated or member.bends_sideways:
        grid = () if geometry.stated else cells(geometry, _graded(COLUMNS), _graded(ROWS))
        points, areas = four_fibres(grid or [geometry.gross])
        return lever(points[:, 0], points[:, 1], origin), areas
    depths = origin[1] - geometry.top + (geometry.top - geometry.bottom) * _graded(strips)
    depths[[0, -1]] += -1.0, 1.0
    above = np.stack([-depths, 1 + 0 * depths, 0 * depths], axis=-1)
    sides = sides_of(geometry, origin)
    matrices = np.diff(compressed_matrix(sides[None].repeat(len(above), 0), above), axis=0)
    area = matrices[:, 0, 0]
    middle = matrices[:, 0, 1] / area
    radius = np.sqrt(np.maximum(matrices[:, 1, 1] / area - middle**2, 0.0))
    depths = (middle[:, None] + radius[:, None] * [-1, 1]).ravel()
    return np.stack([1 + 0 * depths, depths, 0 * depths], axis=-1), np.repeat(area / 2, 2)


def _displaced(member: Member, at: Indices) -> Iterator[tuple[Array, Array, Indices, Indices]]:
    """Steel and ducts have a negative area, and grout a positive one from its own phase.

    Each kind gives levers [station, fibre, 3], and then areas, hosts and phases that broadcast.
    """
    tendons = member.tendons
    ducts = np.array([spec.core_duct for spec in tendons.specs])
    arms, host = tendons.lever[at], tendons.host[at]
    yield arms, -ducts, host, 0 * tendons.grouted_phase
    yield arms, ducts - tendons.area, host, tendons.grouted_phase
    for bar in member.bars:
        points, areas = bar.fibres
        arms = lever(points[:, 0], points[:, 1], member.layout.origin)[None].repeat(len(at), 0)
        yield arms, -areas * bar.displaces, bar.host[at, None], np.zeros(len(areas), np.intp)


class Fibres:
    def __init__(self, member: Member, steps: Steps, at: Indices, strips: int = STRIPS) -> None:
        self.at, self.part, size = at, member.part_at[at].T, member.components
        solids = {i: _solid(member, member.parts[i].geometry, strips) for i in set(self.part.flat)}
        count = max(len(areas) for _, areas in solids.values())
        arms, areas = np.zeros((*self.part.shape, count, 3)), np.zeros((*self.part.shape, count))
        for i, (own_arms, own_areas) in solids.items():
            arms[self.part == i] = np.resize(own_arms, (count, 3))
            areas[self.part == i, : len(own_areas)] = own_areas * (i >= 0)
        self.solid, phase = slice(count), np.zeros(count, np.intp)
        is_gross = np.array([*(not part.geometry.already_net for part in member.parts), False])
        for more_arms, area, host, joins in _displaced(member, at):
            more = area * is_gross[host] * (host == self.part[..., None])
            used = more.any(axis=(0, 1))
            more_arms = more_arms[None, :, used].repeat(member.layers, 0)
            arms, areas = np.concatenate([arms, more_arms], 2), np.dstack([areas, more[..., used]])
            phase = np.append(phase, joins[used])
        self.area = areas
        self.phase, self.lever = phase[:, None], arms[:, None, :, :, :size].copy()
        self._first = np.ascontiguousarray((self.lever * areas[:, None, ..., None]).swapaxes(3, 4))
        second = self._first[..., None, :] * self.lever.swapaxes(3, 4)[..., None, :, :]
        self._second = second.reshape(*second.shape[:3], size * size, -1)
        self._absent = (self.part < 0)[:, None, :, None, None] * np.eye(size)
        self._limit, self._strength = linear_range(member, steps)
        self.creeps_faster = bool(np.isfinite(self._limit[self.part]).any())

    def forces(self, stress: Array) -> Array:
        """[step, station, component, variation]"""
        return np.asarray((self._first @ stress).sum(axis=0))

    def stiffness(self, modulus: Array) -> Array:
        """[step, station, a, b, variation]"""
        flat = (self._second @ modulus).sum(axis=0)
        return np.asarray(flat.reshape(*flat.shape[:2], *self._absent.shape[-2:], -1))

    def fitted(self, values: Array, weights: Array) -> Array:
        """[layer, step, station, component, variation]: planes, by least squares on the solid."""
        values, weights = values[..., self.solid, :], weights[..., self.solid, :]
        flat = self._second[..., self.solid] @ weights
        matrix = flat.reshape(*flat.shape[:-2], *self._absent.shape[-2:]) + self._absent
        forces = self._first[..., self.solid] @ (weights * values)
        return np.asarray(np.linalg.solve(matrix, forces), float)

    def excess(self, before: Array, after: Array, step: int) -> Array:
        """The stress whose linear creep is what a change of stress creeps beyond its own.

        A stress that then stays as it is creeps by the law's factor for the day of its loading.
        """
        limit = self._limit[self.part][:, None, :, None, None]
        strength = self._strength[self.part, step][:, None, :, None, None]
        stress = np.stack([before, after])
        stress *= non_linear_factor(np.minimum(-stress / strength, 1.0), limit) - 1
        return np.asarray(stress[1] - stress[0])


def linear_range(member: Member, steps: Steps) -> tuple[Array, Array]:
    """[part]: the share of its strength to which creep is linear; and [part, step], that strength.

    The last part stands for none.
    """
    limit, strength = (
        np.full(len(member.parts) + 1, np.inf),
        np.ones((len(member.parts) + 1, len(steps))),
    )
    for i, part in enumerate(member.parts):
        if (law := part.concrete.creep).linear_until:
            age = part.age(np.maximum(middles(steps), part.spec.active_day))
            limit[i], strength[i] = law.linear_until, law.strength_at_loading(age, part.conditions)
    return limit, np.maximum(strength, 1e-3)


class HighStress:
    """Non-linear creep of uncracked sections. Their stress stays a plane, so its excess is one."""

    def __init__(self, member: Member, steps: Steps, columns: Columns, where: Mask) -> None:
        self.fibres, self.columns = Fibres(member, steps, np.flatnonzero(where)), columns
        self.stress = np.zeros(1)

    def keep(self, sections: Sections, in_panel: int, step: int) -> None:
        fibres, at = self.fibres, self.fibres.at
        added = fibres.lever @ self.columns.total(sections.added[:, in_panel, at])[:, None]
        before, self.stress = self.stress + 0 * added, self.stress + added
        excess = fibres.excess(before, self.stress, step)
        if excess.any():
            plane = fibres.fitted(excess, np.ones((*excess.shape[:-1], 1)))[:, 0]
            sections.creep_also(in_panel, at, plane * self.columns.forces)
