"""Sections whose concrete crushes at one face: their strength by strain compatibility."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from prestress_core.base import units as u
from prestress_core.base.arrays import Array, Indices, Mask, Value, ratio
from prestress_core.base.sheet import Sheet
from prestress_core.section.areas import compressed_matrix
from prestress_core.section.equilibrium import balance, forces_at
from prestress_core.section.state import SectionState, SteelTable
from prestress_core.section.stress_strain import ConcreteCurve

SHALLOWEST, DEEPEST = 1e-7, 20.0  # the neutral axis, in depths of the section
OUT_OF_BALANCE = 5e-7  # of the compression: a smaller axial force is the iteration's round-off
FACE = 0.01  # of the depth: the width of a face is measured this far in
# [section, fibre]: stress, from the strain of the plane and the distance past the neutral axis
SteelRule = Callable[[Array, Array], Array]


@dataclass(frozen=True, eq=False)
class FlexuralSection:
    """Sections bent one way: 1 for sagging, -1 for hogging. Depths are from the compressed face."""

    sections: SectionState
    sense: int

    @cached_property
    def _levels(self) -> Array:
        """[section, layer, corner]: each level, which grows away from the compressed face."""
        return self.sections.at_corners(np.array([0.0, self.sense, 0.0]))

    @cached_property
    def face(self) -> Array:
        return np.asarray(np.nanmin(self._levels, axis=(1, 2)))

    @cached_property
    def height(self) -> Array:
        return np.asarray(np.nanmax(self._levels, axis=(1, 2)) - self.face)

    @cached_property
    def face_layer(self) -> Indices:
        return np.asarray(np.nan_to_num(self._levels, nan=np.inf).min(axis=2).argmin(axis=1))

    @cached_property
    def reversed(self) -> "FlexuralSection":
        return FlexuralSection(self.sections, -self.sense)

    @cached_property
    def depths(self) -> Array:
        """[section, fibre]: the depth of each, from the compressed face."""
        return np.asarray(self.sense * self.sections.steel.lever[..., 1] - self.face[:, None])

    @cached_property
    def centroid(self) -> Array:
        """The depth of the gross section's."""
        whole = np.einsum("nl,nla->na", self.sections.modulus, self.sections.gross[:, :, 0])
        return np.asarray(self.sense * whole[:, 1] / whole[:, 0] - self.face)

    def at_face(self, by_layer: Value) -> Array:
        return np.asarray(by_layer[np.arange(len(by_layer)), self.face_layer])

    def area_within(self, depth: Array) -> Array:
        plane = np.stack([-self.face - depth, self.sense + 0 * depth, 0 * depth], axis=-1)
        return np.asarray(compressed_matrix(self.sections.sides, plane[:, None])[..., 0, 0].sum(1))

    @cached_property
    def face_width(self) -> Array:
        """Each side that crosses that level adds its offset, or takes it away."""
        sides = self.sections.sides
        past = self.sense * sides[..., 1] - (self.face + FACE * self.height)[:, None, None, None]
        crossing = np.diff(1.0 * (past > 0))[..., 0]
        share = ratio(past[..., 0], past[..., 0] - past[..., 1])
        offsets = sides[..., 0, 2] + share * np.diff(sides[..., 2])[..., 0]
        return np.asarray(np.abs((crossing * offsets).sum(axis=(1, 2))))

    def width_at(self, depth: Array) -> Array:
        """The mean over a fiftieth of the height."""
        near = self.height / 100
        return (self.area_within(depth + near) - self.area_within(depth - near)) / (2 * near)

    def total(self, which: Mask) -> tuple[Array, Array]:
        """The area of some fibres, and the depth of their centroid."""
        areas = self.sections.steel.area * which
        return areas.sum(axis=1), ratio((areas * self.depths).sum(axis=1), areas.sum(axis=1))


@dataclass(frozen=True, eq=False)
class Ultimate:
    """Arrays are [section], or for the steel [section, fibre]."""

    section: FlexuralSection
    concrete: ConcreteCurve
    depth: Array  # of the neutral axis, at right angles to it
    tilt: Array
    plane: Array  # [section, 3]: of concrete strain
    stress: Array
    moment: Array  # sagging is positive
    converged: Mask

    @cached_property
    def strains(self) -> Array:
        """Of the plane at each fibre: the net strain, without prestress, creep or shrinkage."""
        return self.section.sections.steel.strains(self.plane)

    @cached_property
    def pulls(self) -> Array:
        """The force in the steel that lies beyond the neutral axis."""
        return np.asarray(self.section.sections.steel.area * self.stress * (self.strains > 0))

    @cached_property
    def net_tensile_strain(self) -> Array:
        """εt: in the outermost steel that works."""
        steel = self.section.sections.steel
        working = steel.bonded | steel.sliding
        return np.asarray((self.strains * working).max(axis=1, initial=0.0))

    @cached_property
    def outlined(self) -> Mask:
        """Whether all the concrete that is counted on has an outline."""
        sections = self.section.sections
        unstressed = np.where(self.concrete.slope > 0, 0.0, self.concrete.straight_until)
        stressed = (-sections.at_corners(self.plane[:, None]) > unstressed[..., None]).any(axis=2)
        return np.asarray(~(stressed & ~sections.outlined).any(axis=1))

    def write_concrete(self, w: Sheet) -> None:
        """Writes the curve of the concrete at the compressed face, and the neutral axis."""
        section = self.section
        curve, strength = self.concrete.at(section.face_layer), section.sections.strength
        face, positive = ("top", "sagging") if section.sense > 0 else ("bottom", "hogging")
        w.note(f"Depths are from the {face}, and {positive} is positive.")
        w.given("f'_c", section.at_face(strength), u.STRESS, "Concrete at the compressed face")
        w.given(r"\varepsilon_{cu}", curve.crushes_at, u.NUMBER, "Its strain at failure")
        title = "Depth of the neutral axis, by iteration until forces balance"
        c = w.given("c", self.depth, u.SIZE, title)
        if curve.power[0] == 1:
            beta_1 = 1 - (curve.straight_until + curve.level_from) / 2 / curve.crushes_at
            w.given(r"\sigma_c", curve.peak, u.STRESS, "Stress of the block")
            w.step("a", w.given(r"\beta_1", beta_1) * c, u.SIZE, "Depth of the block")
        else:
            w.given(r"\sigma_c", curve.peak, u.STRESS, "Peak stress of the parabola and rectangle")
            w.given(r"\varepsilon_{c2}", curve.level_from, u.NUMBER, "Strain at that peak")
        if self.tilt[0]:
            w.given(r"\theta", self.tilt, u.NUMBER, "Tilt of the neutral axis, in radians")

    def capacity(self, symbol: str, title: str, w: Sheet) -> Value:
        """The moment, positive in the sense of bending. A sheet takes one section.

        On the sheet it is summed afresh from the forces in the steel and the concrete.
        """
        section, sections = self.section, self.section.sections
        solved = section.sense * self.moment
        if not w.on:
            return solved
        if not solved[0]:
            return w.given(symbol, 0.0, u.MOMENT, f"{title}: no steel balances the concrete")
        pulls = (sections.steel.area * self.stress)[0]
        planes = np.broadcast_to(self.plane[:, None], sections.stress.shape)
        force, moment, _ = forces_at(sections, planes, self.concrete, 0 * self.stress)[0]
        c = w.given("C", -force, u.FORCE, "Compression in the concrete")
        d_c = section.sense * ratio(moment, force) - section.face
        d_c = w.given("d_C", d_c, u.SIZE, "Its depth")
        summed, size = -(c * d_c), abs(force) * section.height[0]
        for name, state, sign in (("C_s", "Compression", -1), ("T", "Tension", 1)):
            if (forces := np.maximum(sign * pulls, 0.0)).any():
                steel = w.given(
                    name, forces.sum(), u.FORCE, f"{state} in the steel, from its table"
                )
                depth = forces @ section.depths[0] / forces.sum()
                term = steel * w.given(f"d_{{{name}}}", depth, u.SIZE, "Its depth")
                summed = summed + term if sign > 0 else summed - term
        if abs(axial := pulls.sum() + force) > OUT_OF_BALANCE * abs(force):
            n = w.given("N", axial, u.FORCE, "Axial force on the section")
            summed = summed - n * w.given("d_O", -section.face, u.SIZE, "Depth of its line")
        return w.step(symbol, w.confirm(summed, solved, size), u.MOMENT, title)

    def write_steel(self, title: str, w: Sheet, *, by_strain: bool) -> None:
        sections, stress = self.section.sections, self.stress[0]
        table, bonded = SteelTable(sections.steel, stress != 0), sections.steel.bonded[0]
        strains = [
            table.mean("At decompression", u.MICROSTRAIN, prestrain(sections)[0] * bonded),
            table.mean("Added", u.MICROSTRAIN, self.strains[0] * bonded),
        ]
        w.tables[title] = [
            table.names,
            table.total("Area", u.AREA, 1.0),
            table.mean("Depth", u.SIZE, self.section.depths[0]),
            *(strains if by_strain else ()),
            table.mean("Stress", u.STRESS, stress),
            table.total("Force", u.FORCE, stress),
        ]


def prestrain(sections: SectionState) -> Array:
    """[section, fibre]: in the steel, once the concrete around it has been decompressed."""
    steel = sections.steel
    return np.asarray(steel.stress / steel.modulus - steel.bond * steel.around(sections.strain))


def ultimate_capacity(
    section: FlexuralSection,
    concrete: ConcreteCurve,
    steel_rule: SteelRule,
    near: Array | None = None,
) -> Ultimate:
    """One plane of strain runs through all the concretes. N and My stay as they are sustained.

    `near` is a guess at the depth of the neutral axis.
    """
    sections, concrete = section.sections, concrete.spread(section.sections.part.shape)
    crushing, sideways = section.at_face(concrete.crushes_at), sections.bends_sideways

    def state(depth: Array, tilt: Array) -> tuple[Array, Array, Array]:
        towards = np.zeros((len(tilt), 3))
        towards[:, 1], towards[:, 2] = section.sense * np.cos(tilt), np.sin(tilt)
        face = (
            np.nanmin(sections.at_corners(towards[:, None]), (1, 2)) if sideways else section.face
        )
        towards[:, 0] = -face - depth
        plane, past = towards * (crushing / depth)[:, None], sections.steel.strains(towards)
        stress = steel_rule(past * (crushing / depth)[:, None], past)
        planes = np.broadcast_to(plane[:, None], sections.stress.shape)
        return forces_at(sections, planes, concrete, stress), plane, stress

    if near is None:
        steel = sections.steel
        pull = (steel.area * steel.yields_at * (section.depths > section.centroid[:, None])).sum(
            axis=1
        )
        block = 0.7 * section.at_face(concrete.peak) * section.face_width
        near = np.clip(ratio(pull, block), 0.01 * section.height, 0.5 * section.height)
    solution = balance(
        lambda *unknowns: state(*unknowns)[0] - sections.sustained,
        (SHALLOWEST * section.height, DEEPEST * section.height),
        near,
        sideways,
        rising=-1,
    )
    forces, plane, stress = state(solution.unknown, solution.tilt)
    # With nothing to pull, the neutral axis is at the face and the strength is zero.
    plain = ~(sections.steel.area * stress).any(axis=1) & (sections.sustained[:, 0] == 0)
    moment = np.where(solution.converged & ~plain, forces[:, 1], 0.0)
    depth, converged = solution.unknown, solution.converged | plain
    return Ultimate(section, concrete, depth, solution.tilt, plane, stress, moment, converged)
