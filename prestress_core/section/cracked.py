"""Elastic sections whose concrete takes no tension, under forces added to the long-term state.

This is Ghali and Favre's decompression method, for several concretes and a neutral axis at any
angle: each concrete first loses the stress that it has, and then carries compression only.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from prestress_core.base.arrays import Array, Mask, Value
from prestress_core.section.areas import compressed_matrix
from prestress_core.section.state import SectionState

MOST_ITERATIONS = 80
TOLERANCE = 1e-9  # of the forces, in the norm of the uncracked flexibility
LEFT_WHEN_CRACKED = 1e-11  # of the stiffness, so that no matrix is singular
LARGEST_STRAIN = 1.0  # past it, the section is opening without limit


@dataclass(frozen=True, eq=False)
class Response:
    """To added forces. Where it has not `converged`, no equilibrium was found."""

    sections: SectionState
    strain: Array  # [section, 3]: added
    cracked: Mask
    converged: Mask
    stiffness: Array  # [section, 3, 3]: of the concrete that acts, and the bonded steel

    @cached_property
    def planes(self) -> Array:
        """[section, layer, 3]: of concrete stress. In a cracked section, tension is void."""
        sections = self.sections
        return np.asarray(sections.stress + sections.modulus[..., None] * self.strain[:, None])

    def concrete_stress(self, values: Array) -> Array:
        """From values of `planes`, [section, ...]."""
        cracked = self.cracked.reshape(-1, *[1] * (values.ndim - 1))
        return np.where(cracked, np.minimum(values, 0.0), values)

    @cached_property
    def steel_range(self) -> Array:
        """[section, fibre]: the stress that the added forces cause in bonded steel."""
        steel = self.sections.steel
        return np.asarray(steel.modulus * steel.bond * steel.strains(self.strain))

    @property
    def steel_stress(self) -> Array:
        return np.asarray(self.sections.steel.stress + self.steel_range)

    @cached_property
    def on_cracked_section(self) -> Array:
        """[section, fibre]: the stress in bonded steel from the second of the two steps."""
        sections, steel = self.sections, self.sections.steel
        opening = steel.around(sections.strain + self.strain[:, None])
        return np.asarray(steel.modulus * steel.bond * opening)

    @cached_property
    def past_decompression(self) -> Array:
        """[section, fibre]: the rise in bonded steel since the concrete beside it had no stress."""
        steel = self.sections.steel
        crept = np.maximum(steel.around(self.sections.crept), 0.0)
        return np.asarray(self.on_cracked_section + steel.modulus * steel.bond * crept)

    @cached_property
    def elastic(self) -> Mask:
        """Whether no steel yields and no concrete passes its strength."""
        sections = self.sections
        crushes = sections.at_corners(self.planes) < -sections.strength[..., None]
        yields = np.abs(self.steel_stress) > sections.steel.yields_at
        return np.asarray(self.converged & ~crushes.any(axis=(1, 2)) & ~yields.any(axis=1))


def _solve(stiffness: Array, forces: Array) -> Array:
    return np.asarray(np.linalg.solve(stiffness, forces[..., None])[..., 0], float)


def _without_tension(sections: SectionState, strain: Array, cracked: Mask) -> tuple[Array, ...]:
    """The forces, stiffness and stored energy at an added strain."""
    steel, planes = sections.steel, sections.strain + strain[:, None]
    compressed = compressed_matrix(sections.sides, planes)
    matrices = np.where(cracked[:, None, None, None], compressed, sections.gross)
    matrices *= sections.modulus[..., None, None]
    by_layer = (matrices @ planes[..., None])[..., 0]
    at_holes, added = steel.around(planes), steel.strains(strain)
    holes = steel.hole * np.take_along_axis(sections.modulus, steel.layer, axis=1)
    holes *= (at_holes < 0) | ~cracked[:, None]
    stiff, locked = steel.modulus * steel.bond * steel.area, steel.area * steel.stress
    forces = by_layer.sum(axis=1) + steel.resultant(locked + stiff * added - holes * at_holes)
    in_steel = (locked + stiff * added / 2) * added - holes * at_holes**2 / 2
    energy = (by_layer * planes).sum(axis=(1, 2)) / 2 + in_steel.sum(axis=1)
    return forces, matrices.sum(axis=1) + steel.matrix(stiff - holes), energy


def elastic_response(sections: SectionState, added: Array, cracked: Value) -> Response:
    """Newton's method from the uncracked answer. A step that raises the energy is cut back."""
    cracked = np.broadcast_to(cracked, len(sections))
    whole, wanted = sections.stiffness, sections.forces + added
    strain = trial = _solve(whole, added)
    if not cracked.any():
        return Response(sections, strain, cracked, ~cracked, whole)
    held = np.einsum("nlab,nla,nlb->n", sections.gross, sections.stress, sections.strain)
    allowed = TOLERANCE**2 * (held + (strain * added).sum(axis=1))
    least, step = np.full(len(sections), np.inf), np.zeros(strain.shape)
    for _ in range(MOST_ITERATIONS):
        forces, stiffness, energy = _without_tension(sections, trial, cracked)
        unbalanced, energy = wanted - forces, energy - (wanted * trial).sum(axis=1)
        converged = (unbalanced * _solve(whole, unbalanced)).sum(axis=1) <= allowed
        better = converged | (energy <= least + 1e-12 * np.abs(least))
        strain, least = np.where(better[:, None], trial, strain), np.minimum(energy, least)
        opened = np.nanmax(sections.at_corners(strain[:, None]), axis=(1, 2)) > LARGEST_STRAIN
        if (converged | opened).all():
            break
        newton = _solve(stiffness + LEFT_WHEN_CRACKED * whole, unbalanced)
        step = np.where(better[:, None], newton, step / 4) * ~(converged | opened)[:, None]
        trial = strain + step
    return Response(sections, strain, cracked, converged & ~opened, stiffness)


def bending(moment: Value) -> Array:
    """[section, 3]: the forces of a moment alone."""
    return np.asarray(np.multiply.outer(np.atleast_1d(moment), (0.0, 1.0, 0.0)))
