"""The short-term, elastic effect of a gradient, on the section and the supports of one day.

Arrays start with the case, heating and then cooling, and are in core units.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from prestress_core.actions.elastic import restraint_moments, unit_strain
from prestress_core.actions.temperature.profiles import CASES, cases_of, expansion_of
from prestress_core.actions.temperature.sections import HeatedSection, Restraint, heated_sections
from prestress_core.base.arrays import Array, Value
from prestress_core.base.errors import NotApplicableError, named
from prestress_core.history.history import History, find_row
from prestress_core.member.concrete import ConcretePart
from prestress_core.member.member import Member
from prestress_core.project.settings import CamberReading
from prestress_core.section.geometry import lever


@dataclass(frozen=True, eq=False)
class Effects:
    member: Member
    day: float
    phase: int
    sections: tuple[HeatedSection, ...]
    stiffness: Array  # [station, 3, 3]
    forces: Array  # [case, station, 3]: the integral of E α T × lever
    free_strain: Array  # [case, station, 3]: if no support held the beam
    moments: Array  # [case, station]: of continuity; sagging is positive
    strain: Array  # [case, station, 3]: with them

    @property
    def cases(self) -> dict[int, str]:
        assert self.member.core.checks.gradient is not None
        return cases_of(self.member.core.checks.gradient)

    @property
    def is_restrained(self) -> bool:
        """Whether the supports keep it from bending freely."""
        lone = self.member.stations.kind == "section"
        return not lone and bool(self.member.structure.system_in(self.phase).self_stress.size)

    def section_at(self, station: int) -> HeatedSection | None:
        return next((section for section in self.sections if station in section.at), None)

    @cached_property
    def bends_sideways(self) -> bool:
        size = np.abs(self.free_strain[..., 1:]).max(axis=(0, 1))
        return self.member.bends_sideways or bool(size[1] > 1e-9 * size[0] + 1e-16)

    def points(self, section: HeatedSection, part: ConcretePart) -> Array:
        return section.points(part, self.bends_sideways)

    def stress(
        self, section: HeatedSection, part: ConcretePart, points: Array, *, free: bool = False
    ) -> Array:
        """[case, station of the section, point]. If `free`, only the self-balanced stress."""
        member, (x, y) = self.member, points.T
        strain = (self.free_strain if free else self.strain)[:, section.at]
        expanded = expansion_of(part.concrete, member.core.checks) * section.temperature(y)
        elastic: Value = strain @ lever(x, y, member.layout.origin).T - expanded[:, None]
        return np.asarray(part.modulus(self.day) * elastic)

    def down_the_middle(self, part: ConcretePart, station: int, *, free: bool = False) -> Array:
        """[case, level]: a part's stress on its centre line."""
        section = self.section_at(station)
        assert section is not None
        points = section.points(part, sideways=False)
        return self.stress(section, part, points, free=free)[:, station - section.at[0]]

    @cached_property
    def deflection(self) -> Array:
        """[case, station]: upward. NaN where no concrete acts yet."""
        curvature, phase = self.strain[..., 1].T, np.full(2, self.phase)
        # The difference leaves out any settlement.
        cool, warm = self.member.structure.deflection(np.stack([0 * curvature, curvature]), phase)
        return np.where(self.member.built(phase), (warm - cool).T, np.nan)

    @property
    def camber(self) -> Array:
        """[case]: where the headline camber is, and from its line."""
        return self.member.camber(self.deflection)


def without_outline(member: Member, phase: int) -> str:
    """Why a gradient cannot be worked out in a phase; empty if it can."""
    if not (names := [p.name for p in member.parts if p.geometry.stated and p.phase <= phase]):
        return ""
    return (
        "A temperature gradient needs the width at every level, which properties alone do not "
        f"give. Choose a shape or an outline for {named('part', names)}."
    )


def _stiffness(history: History, phase: int, day: float) -> Array:
    """[station, 3, 3]. Methods that ignore bars work on the gross section."""
    member = history.member
    acts = member.net[phase, :, :, 0, 0] > 0
    areas = member.net[phase] if history.with_bars else member.gross
    stiffness = np.einsum("sl,slab->sab", member.moduli(day) * acts, areas)
    stiffness += member.steel[phase] * history.with_bars
    stiffness[~acts.any(axis=1)] = np.eye(3)
    return np.asarray(stiffness)


def gradient_effects(history: History, row: int = -1) -> Effects:
    """Raises `NotApplicableError`, with the reason, if there is no gradient or no outline."""
    member, phase, day = history.member, int(history.phase[row]), float(history.day[row])
    if member.core.checks.gradient is None:
        raise NotApplicableError("The project has no temperature gradient.")
    if reason := without_outline(member, phase):
        raise NotApplicableError(reason)
    if not (sections := tuple(heated_sections(member, phase))):
        raise NotApplicableError(f"No concrete acts yet on day {day:.7g}.")
    restraint = Restraint(member, phase, day)
    forces = np.zeros((len(CASES), len(member.stations), 3))
    for section in sections:
        forces[:, section.at] = restraint.of_concrete(section)
        if history.with_bars:
            forces[:, section.at] += restraint.of_tendons(section) + restraint.of_bars(section)
    stiffness = _stiffness(history, phase, day)
    free = np.asarray(np.linalg.solve(stiffness, forces[..., None])[..., 0], float)
    moments = np.array([restraint_moments(history, curvature, row) for curvature in free[..., 1]])
    strain = free + moments[..., None] * unit_strain(history, row)
    return Effects(member, day, phase, sections, stiffness, forces, free, moments, strain)


def gradient_moments(history: History, row: int = -1) -> Array:
    """[case, station]: zero with no gradient, or where `gradient_gaps` says why it has none."""
    try:
        return gradient_effects(history, row).moments
    except NotApplicableError:
        return np.zeros((len(CASES), len(history.member.stations)))


class InTheSun(NamedTuple):
    reading: int  # its place among the project's measurements
    added: Array  # [case]: upward, in inches


def camber_in_the_sun(history: History) -> list[InTheSun]:
    """The history must have each reading's day and place. Raises as `gradient_effects` does."""
    member, readings = history.member, []
    for number, reading in enumerate(member.core.measurements):
        if isinstance(reading, CamberReading):
            row = find_row(history.day, history.phase, reading.day, bool(reading.before))
            if row is None:
                continue
            effects = gradient_effects(history, row)
            at = None if reading.x is None else member.stations.find(reading.x)
            added = effects.camber if at is None else effects.deflection[:, at]
            readings.append(InTheSun(number, added))
    return readings
