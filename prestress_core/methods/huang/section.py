"""The member as the direct method sees it: a gross girder of Lehigh's concrete and steel."""

from dataclasses import dataclass

import numpy as np

from prestress_core.base.arrays import Array
from prestress_core.materials import lehigh
from prestress_core.materials.lehigh import ConcreteSet, SteelSet
from prestress_core.member.gross import girder_matrices
from prestress_core.member.member import Member
from prestress_core.member.steel import Tendons


@dataclass(frozen=True, eq=False)
class Section:
    """What never changes. Arrays broadcast to [station, tendon] unless noted."""

    tendons: Tendons
    concrete: ConcreteSet
    elastic: Array  # [3, tendon]: A1, A2 and A3
    steel: SteelSet
    cured_day: Array
    active_day: Array
    first_loaded: Array  # the day of Stumpp's t_s1
    gross: Array  # [station, 3, 3]
    area: Array  # a_ps; never quite zero, so that β is finite
    reach: Array  # [station, 3, tendon]: the plane of stress from a unit force at each tendon
    unit_matrices: Array  # [station, tendon, 9]: the area matrix of a unit area at each tendon
    k2: Array
    modular_ratio: float
    staged: bool  # later loads creep from their own day (Stumpp), not from the first (Huang)

    @classmethod
    def of(cls, member: Member) -> "Section":
        tendons, parts, index = member.tendons, member.parts, member.girder_index
        concretes = np.array([lehigh.concrete_set(part.conditions.lehigh) for part in parts])
        steels = [lehigh.steel_sets(strand.lehigh) for strand in tendons.strands]
        elastic = np.array([a for a, _ in steels]).T
        active_day = np.array([part.spec.active_day for part in parts])[index, None]
        loaded = zip(member.stages, member.applied, strict=True)
        first_load = min(stage.day for stage, forces in loaded if stage.tendons or forces.any())
        gross, lever = girder_matrices(member, with_steel=True), tendons.lever
        return cls(
            tendons,
            ConcreteSet(*concretes[index].T[..., None]),
            elastic,
            SteelSet(*np.array([b for _, b in steels]).T),
            cured_day=np.array([p.spec.cast_day + p.spec.cured_for for p in parts])[index, None],
            active_day=active_day,
            first_loaded=np.maximum(first_load, active_day),
            gross=gross,
            area=np.maximum(tendons.developed_area, 1e-9 * tendons.area),
            reach=np.asarray(np.linalg.solve(gross, lever.transpose(0, 2, 1)), float),
            unit_matrices=np.einsum("ska,skb->skab", lever, lever).reshape(*lever.shape[:2], 9),
            k2=lehigh.initial_strain(tendons.anchored, tendons.strength, elastic),
            modular_ratio=member.core.analysis.huang_modular_ratio,
            staged=member.core.analysis.huang_later_loads == "staged",
        )
