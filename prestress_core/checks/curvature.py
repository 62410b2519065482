"""Moment against curvature, from the long-term state to failure.

Until it cracks the section is elastic; one that is cracked already starts at its crack. Cracked
concrete takes no tension, and is elastic to 0.6 f'c, then rounds off to 0.85 f'c. Strand follows
PCI's power formula. Curvature is what is raised, so the moment drops at cracking. An unbonded
tendon keeps its sustained force.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from prestress_core.actions.elastic import unit_strain
from prestress_core.base.arrays import Array, Mask, Value
from prestress_core.checks.one_section import OneSection
from prestress_core.checks.sections import Sections
from prestress_core.section.equilibrium import balance, forces_at
from prestress_core.section.stress_strain import ConcreteCurve, SteelCurve

STRAND_YIELDS, STRAND_BREAKS = 0.010, 0.035
LEAST_CURVATURE, MOST_CURVATURE = 1e-7, 50.0  # times the depth
POINTS = 40


class Mark(NamedTuple):
    name: str
    curvature: float
    moment: float


@dataclass(frozen=True, eq=False)
class MomentCurvature:
    """In core units, with sagging positive. Points that did not converge are left out."""

    curvature: Array
    moment: Array
    marks: tuple[Mark, ...]  # in order; the last is the failure, if `converged`
    converged: bool


class Materials(NamedTuple):
    concrete: ConcreteCurve
    steel: SteelCurve
    start: Array  # [fibre]: the strain on its curve, in the long-term state


def materials_of(section: OneSection) -> Materials:
    sections, steel, tendons = (
        section.sections,
        section.sections.at_cracks.steel,
        section.history.member.tendons,
    )
    crushes_at = section.nominal.ultimate.concrete.crushes_at[0]
    modulus = np.where(sections.part[0] >= 0, sections.modulus[0], 1.0)
    curves = [
        SteelCurve.strand(e, strand.strength, strand.kind)
        for e, strand in zip(tendons.modulus, tendons.strands, strict=True)
    ]
    bars = zip(steel.modulus[len(curves) :], steel.strength[len(curves) :], strict=True)
    curve = SteelCurve.joined([*curves, *(SteelCurve(*bar) for bar in bars)])
    start = steel.stress[0] / steel.modulus
    for _ in range(30):  # the curve is a little below the elastic line
        start = start + (steel.stress[0] - curve.stress(start)) / steel.modulus
    slipping = curve._replace(most=np.minimum(curve.most, section.nominal.development.most[0]))
    return Materials(
        ConcreteCurve.rounded(modulus, sections.strength[0], crushes_at), slipping, start
    )


class Cracked:
    """The section with no tension, at several added planes of strain at once."""

    def __init__(self, section: OneSection, materials: Materials, count: int) -> None:
        self.section, self.materials = section, materials
        at = np.full(count, section.station)
        self.sections = Sections.of(section.history, section.row, at).at_cracks
        self.concrete = materials.concrete.spread(self.sections.part.shape)

    def _plane(self, curvature: Array, tilt: Array) -> Array:
        return np.stack([0 * tilt, self.section.sense * curvature, curvature * np.tan(tilt)], -1)

    def _unbalanced(self, plane: Array) -> Array:
        sections, steel = self.sections, self.sections.steel
        stress = self.materials.steel.stress(self.materials.start + steel.strains(plane))
        stress = np.where(steel.bonded, stress, steel.stress)
        planes = sections.strain + plane[:, None]
        return forces_at(sections, planes, self.concrete, stress) - sections.forces

    def _solve(
        self,
        plane_of: Callable[[Array, Array], Array],
        bracket: tuple[Value, Value],
        guess: Array,
        rising: Value = 1,
    ) -> tuple[Array, Array, Mask]:
        """The curvature and moment that are added, and whether each converged."""
        sideways = self.sections.member.bends_sideways
        solution = balance(
            lambda *unknowns: self._unbalanced(plane_of(*unknowns)),
            bracket,
            guess,
            sideways,
            rising,
        )
        plane = plane_of(solution.unknown, solution.tilt)
        return plane[:, 1], self._unbalanced(plane)[:, 1], solution.converged

    def at_curvatures(self, curvature: Array) -> tuple[Array, Array, Mask]:
        def plane_of(axial: Array, tilt: Array) -> Array:
            plane = self._plane(curvature, tilt)
            corners = self.sections.at_corners(plane[:, None])
            plane[:, 0] = axial * (np.nanmax(np.abs(corners), axis=(1, 2)) + 0.01)
            return plane

        return self._solve(plane_of, (-1.0, 1.0), 0 * curvature)

    def at_limits(self, limits: Array) -> tuple[Array, Array, Mask]:
        """First with the concrete crushing; then with some fibre at its limit, for each row."""
        sections, steel = self.sections, self.sections.steel
        room = np.vstack([limits[:1], limits]) - self.materials.start

        def plane_of(log_curvature: Array, tilt: Array) -> Array:
            plane = self._plane(np.exp(log_curvature), tilt)
            corners = sections.at_corners(sections.strain + plane[:, None])
            stretching = (room - steel.strains(plane)).min(axis=1, initial=1e3)
            crushing = np.nanmax(-self.concrete.crushes_at[..., None] - corners, axis=(1, 2))
            plane[:, 0] = np.where(np.arange(len(plane)) == 0, crushing, stretching)
            return plane

        depth, first = self.section.flexural.height[0], np.arange(len(sections)) == 0
        bracket = np.log(LEAST_CURVATURE / depth), np.log(MOST_CURVATURE / depth)
        guess = np.full(len(first), np.log(STRAND_YIELDS / depth))
        return self._solve(plane_of, bracket, guess, np.where(first, 1, -1))


def _limit_marks(section: OneSection, materials: Materials) -> list[Mark]:
    """Added to the long-term state. Yield comes first, if it comes; failure is last."""
    steel = section.sections.steel
    counted = steel.bonded[0] & ~section.nominal.slips[0]
    limits = {
        "Bars yield": np.where(counted & ~steel.is_tendon, steel.strength / steel.modulus, np.inf),
        "Tendon yields": np.where(counted & steel.is_tendon, STRAND_YIELDS, np.inf),
        "Tendon breaks": np.where(counted & steel.is_tendon, STRAND_BREAKS, np.inf),
    }
    solved = Cracked(section, materials, 4).at_limits(np.array(list(limits.values())))
    names = ("Concrete crushes", *limits)
    marks = [Mark(n, k, m) for n, k, m, converged in zip(names, *solved, strict=True) if converged]
    marks.sort(key=lambda mark: abs(mark.curvature))
    ends = [i for i, mark in enumerate(marks) if not mark.name.endswith(("yield", "yields"))]
    return marks[: ends[0] + 1] if ends else []


def _starting_curvature(section: OneSection) -> float:
    """Creep is in it, if the method gives strains."""
    if (strain := section.history.strain_at_cracks) is not None:
        return float(strain[section.row, section.station, 1])
    return float(section.sections.strain[0, section.parts[0][0], 1])


def moment_curvature(section: OneSection, points: int = POINTS) -> MomentCurvature:
    """Every part must have an outline."""
    materials, sense = materials_of(section), section.sense
    flexibility = float(unit_strain(section.history, section.row)[section.station, 1])
    onsets = {"Decompression": section.decompression, "Cracking": section.cracking}
    if section.history.cracked[section.row, section.station].any():
        onsets = {} if section.is_open else {"Decompression": section.decompression}
    elastic = [
        Mark(name, flexibility * onset.added[0], onset.added[0]) for name, onset in onsets.items()
    ]
    elastic = [Mark("Long-term state", 0.0, 0.0), *(m for m in elastic if np.isfinite(m.moment))]
    cracks_at = max(sense * elastic[-1].curvature, 0.0)
    # A deck may crack before the girder under it decompresses; the straight line ends there.
    elastic = [mark for mark in elastic if sense * mark.curvature <= cracks_at]
    steel = section.sections.steel
    is_plain = not (steel.bonded | steel.sliding).any() and section.sections.sustained[0, 0] == 0
    later = [] if is_plain else _limit_marks(section, materials)
    fails_at = sense * later[-1].curvature if later else 0.0
    if later and fails_at <= cracks_at:  # it crushes first, so no part of it is a straight line
        elastic, cracks_at = elastic[:1], 0.0
    drawn = sorted((mark[1:] for mark in elastic), key=lambda point: sense * point[0])
    converged = bool(later) or is_plain  # plain concrete fails as it cracks
    if later:
        steps = np.linspace(0.0, 1.0, points, endpoint=False)[int(section.is_open) :] ** 2
        wanted = np.maximum(cracks_at + (fails_at - cracks_at) * steps, 1e-6 * fails_at)
        curvature, moment, solved = Cracked(section, materials, len(steps)).at_curvatures(wanted)
        beyond = [*zip(curvature[solved], moment[solved], strict=True), *(m[1:] for m in later)]
        drawn += sorted(beyond, key=lambda point: sense * point[0])
        converged = bool(solved.all())
    start = np.array([_starting_curvature(section), section.sustained])
    marks = sorted((*elastic, *later), key=lambda mark: sense * mark.curvature)
    moved = tuple(Mark(mark.name, *map(float, start + mark[1:])) for mark in marks)
    points_drawn = start + np.array(drawn)
    return MomentCurvature(points_drawn[:, 0], points_drawn[:, 1], moved, converged)
