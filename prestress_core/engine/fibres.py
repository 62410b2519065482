"""The concrete as fibres, for what is not linear in stress: cracks, and creep under high stress.

Arrays are [layer, step, station, fibre, 1 or variation], at some of the stations.
"""

from collections.abc import Iterator

import numpy as np

from prestress_core.base.arrays import Array, Indices, Mask, Value
from prestress_core.engine.columns import Columns
from prestress_core.engine.free_strain import middles
from prestress_core.engine.sections import Sections
from prestress_core.materials.laws import non_linear_factor
from prestress_core.member.concrete import ConcretePart
from prestress_core.member.member import Member
from prestress_core.member.schedule import Steps
from prestress_core.section.areas import compressed_matrix, sides_of
from prestress_core.section.geometry import cells, four_fibres, lever

STRIPS = 20  # in a part's depth, each of two fibres
ROWS, COLUMNS = 12, 6  # in a part that bends sideways, each cell of four fibres


def _graded(count: int) -> Array:
    """Shares of a depth, closer at the faces, where a zone in compression can be thin."""
    return np.asarray((1 - np.cos(np.linspace(0, np.pi, count + 1))) / 2)


def _solid(member: Member, part: ConcretePart) -> tuple[Array, Array]:
    """Levers [fibre, 3] and areas, with exactly the part's area and moments.

    The first are in a line from top to bottom. Some have no area, and only read the stress.
    """
    geometry, origin = part.geometry, member.layout.origin
    top, height = origin[1] - geometry.top, geometry.top - geometry.bottom
    line = lever(geometry.gross.x, geometry.top - height * _graded(2 * STRIPS + 1), origin)
    if geometry.stated or member.bends_sideways:
        grid = () if geometry.stated else cells(geometry, _graded(COLUMNS), _graded(ROWS))
        points, areas = four_fibres(grid or [geometry.gross])
        probes = np.concatenate([line, member.extreme_levers(part)])
        arms = np.concatenate([probes, lever(points[:, 0], points[:, 1], origin)])
        return arms, np.pad(areas, (len(probes), 0))
    depths = top + height * _graded(STRIPS)
    depths[[0, -1]] += -1.0, 1.0
    above = np.stack([-depths, 1 + 0 * depths, 0 * depths], axis=-1)
    sides = sides_of(geometry, origin)
    matrices = np.diff(compressed_matrix(sides[None].repeat(len(above), 0), above), axis=0)
    area = matrices[:, 0, 0]
    middle = matrices[:, 0, 1] / area
    radius = np.sqrt(np.maximum(matrices[:, 1, 1] / area - middle**2, 0.0))
    line[1:-1, 1] = (middle[:, None] + radius[:, None] * [-1, 1]).ravel()
    return line, np.concatenate([[0.0], np.repeat(area / 2, 2), [0.0]])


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
    def __init__(self, member: Member, steps: Steps, at: Indices) -> None:
        self.member, self.steps, self.line = member, steps, slice(2 * STRIPS + 2)
        self.at, self.part, size = at, member.part_at[at].T, member.components
        solids = {i: _solid(member, member.parts[i]) for i in set(self.part.flat)}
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


class NonLinearCreep:
    """A change of stress creeps as a greater one would under the linear law: by its excess.

    So a stress that stays as it is creeps by the law's factor for the day of its loading.
    """

    def __init__(self, fibres: Fibres, columns: Columns) -> None:
        member, steps = fibres.member, fibres.steps
        limit, strength = linear_range(member, steps)
        creep = np.zeros(strength.shape)
        for of_part, part in zip(creep, member.parts, strict=False):
            days = (np.maximum(day, part.spec.active_day) for day in (steps.day, middles(steps)))
            of_part[:] = part.specific_creep(*days)
        self._limit, self._sudden = limit[fibres.part][:, None, :, None, None], steps.sudden
        self._strength, self._creep = (
            values.T[:, fibres.part][:, :, None, :, None, None] for values in (strength, creep)
        )
        self._scale = 1.0 if columns.creep_scale is None else columns.creep_scale
        # An excess is known only after its step, so its creep within that step falls in the next.
        self.overdue: Value = 0.0

    @classmethod
    def of(cls, fibres: Fibres, columns: Columns) -> "NonLinearCreep | None":
        has_factor = any(part.concrete.creep.linear_until for part in fibres.member.parts)
        return cls(fibres, columns) if has_factor else None

    def keep(self, before: Array, after: Array, step: int) -> Array:
        """The excess of a step's change of stress."""
        stress = np.stack([before, after])
        k_sigma = np.minimum(-stress / self._strength[step], 1.0)
        stress *= non_linear_factor(k_sigma, self._limit) - 1
        excess: Array = stress[1] - stress[0]
        if not self._sudden[step]:
            self.overdue = excess * self._creep[step] * self._scale
        return excess


class HighStress:
    """Non-linear creep of uncracked sections. Their stress stays a plane, so its excess is one."""

    def __init__(self, member: Member, steps: Steps, columns: Columns, where: Mask) -> None:
        self.fibres, self.columns = Fibres(member, steps, np.flatnonzero(where)), columns
        self.faster, self.stress = NonLinearCreep(self.fibres, columns), np.zeros(1)

    def _plane(self, values: Array) -> Array:
        """[layer, 1, station, component, column]"""
        return self.fibres.fitted(values, np.ones((*values.shape[:-1], 1))) * self.columns.forces

    def add_overdue(self, sections: Sections, block: slice) -> None:
        if np.any(self.faster.overdue):
            sections.strain_also(block, self.fibres.at, self._plane(self.faster.overdue))

    def keep(self, sections: Sections, in_panel: int, step: int) -> None:
        at = self.fibres.at
        added = self.fibres.lever @ self.columns.total(sections.added[:, in_panel, at])[:, None]
        before, self.stress = self.stress + 0 * added, self.stress + added
        if (excess := self.faster.keep(before, self.stress, step)).any():
            sections.creep_also(in_panel, at, self._plane(excess)[:, 0])
