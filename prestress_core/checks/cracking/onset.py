"""When a section decompresses, and when it cracks."""

from typing import NamedTuple

import numpy as np

from prestress_core.base.arrays import Array, Indices, Mask, ratio
from prestress_core.checks.codes.registry import CODES
from prestress_core.checks.sections.state import Sections
from prestress_core.member.concrete import ConcretePart
from prestress_core.member.member import Member

OUTER_FIBRES = 0.5  # of the greatest rise in stress: fibres nearer the neutral axis are not faces


class Onset(NamedTuple):
    """The corner that first reaches a stress. Arrays are [section]; NaN if there is none."""

    added: Array  # the moment that takes it there, with sagging positive
    part: Indices
    stress: Array  # in the long-term state
    reaches: Array
    per_moment: Array  # its stress from a unit sagging moment


def tensile_strength(member: Member, part: ConcretePart) -> float:
    """At 28 days: as stated, or the code's."""
    stated, by_code = part.concrete.tensile_strength, CODES[member.core.checks.code].cracking
    return (
        by_code.tensile_strength(part.concrete.strength, part.conditions)
        if stated is None
        else stated
    )


def tensile_strengths(sections: Sections) -> Array:
    """[section, layer]. That of young concrete grows with the root of its strength."""
    parts = sections.member.parts
    grown = sections.strength / sections.of_parts((p.concrete.strength for p in parts), 1.0)
    mature = sections.of_parts(tensile_strength(sections.member, part) for part in parts)
    return np.asarray(mature * np.sqrt(grown))


def _onset(sections: Sections, unit: Array, sense: int, reaches: Array, counted: Mask) -> Onset:
    stress = sections.at_corners(sections.stress)
    rise = sense * sections.at_corners(sections.modulus[..., None] * unit[:, None])
    rise = np.where(counted[..., None], np.nan_to_num(rise), 0.0)
    outer = rise >= OUTER_FIBRES * rise.max(axis=(1, 2), keepdims=True)
    reaches = np.broadcast_to(reaches[..., None], stress.shape)
    needed = np.where(
        (rise > 0) & (outer | (stress < reaches)), ratio(reaches - stress, rise), np.inf
    )
    layer, corner = np.unravel_index(needed.reshape(len(unit), -1).argmin(axis=1), needed.shape[1:])
    at = np.arange(len(unit)), layer, corner
    added = np.where(np.isfinite(needed[at]), sense * needed[at], np.nan)
    return Onset(added, sections.part[at[:2]], stress[at], reaches[at], sense * rise[at])


def decompression(sections: Sections, unit: Array, sense: int) -> Onset:
    """Of the concrete that was prestressed. `unit` is the strain from a unit moment."""
    counted = sections.of_parts(part.is_prestressed for part in sections.member.parts) > 0
    return _onset(sections, unit, sense, np.zeros(counted.shape), counted)


def cracking(sections: Sections, unit: Array, sense: int) -> Onset:
    """Of any concrete, a deck included."""
    return _onset(sections, unit, sense, tensile_strengths(sections), sections.part >= 0)


def overstress(sections: Sections, strain: Array) -> Array:
    """[section]: the tension after an added strain, uncracked, over the tensile strength.

    Only fibres that the strain stretches count. Above one, the section cracks.
    """
    added = sections.at_corners(sections.modulus[..., None] * strain[:, None])
    tension = np.where(added > 0, sections.at_corners(sections.stress) + added, 0.0).max(axis=2)
    return np.asarray((tension / np.maximum(tensile_strengths(sections), 1e-12)).max(axis=1))
