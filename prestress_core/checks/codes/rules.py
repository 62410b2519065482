"""What a design code must say about cracks and strength, and what it is told.

Arrays are [section], or for steel [section, fibre]. Units are kips and inches, and a moment is
positive in the sense that is being checked.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from prestress_core.base.arrays import Array, Mask, Value, ratio
from prestress_core.base.sheet import Sheet
from prestress_core.base.units import MOMENT, NUMBER
from prestress_core.checks.sections import Sections, TensionFace
from prestress_core.materials.laws import Conditions, Strand
from prestress_core.member.member import Member
from prestress_core.project.check_settings import Checks
from prestress_core.project.items import PostTensioned
from prestress_core.section.stress_strain import ConcreteCurve, SteelCurve
from prestress_core.section.ultimate import FlexuralSection, Ultimate

NO_CLAUSE, OWN_CLAUSE = "Not in the code", "User-specified"


class Limit(NamedTuple):
    value: Value
    rule: str  # as an engineer would cite it, such as "0.65 f'ci"
    clause: str

    @property
    def is_users(self) -> bool:
        return self.clause == OWN_CLAUSE

    def under(self, *conditions: str) -> "Limit":
        """Its rule, followed by the words for any conditions."""
        return self._replace(rule="; ".join(filter(None, (self.rule, *conditions))))


class Factors(NamedTuple):
    """One combination. Each pair is for an action that is adverse, and for one that relieves."""

    name: str
    dead: tuple[float, float]
    surfacing: tuple[float, float]
    live: float
    restraint: tuple[float, float] = (1.0, 1.0)  # from creep, shrinkage and relaxation
    settlement: tuple[float, float] = (1.0, 0.0)


class Bond(NamedTuple):
    """Of pretensioned strands."""

    diameter: Value
    transfer_length: Value
    debonded: Value
    effective: Value  # the stress after losses
    wanted: Value  # the stress at the strength, if it did not slip
    tensile_strength: Value  # of the concrete around them, by the code
    member_depth: Value
    lightweight: Value = False  # as Eurocode 2 has it


class Designed(NamedTuple):
    """All that a rule on minimum reinforcement may ask."""

    member: Member
    ultimate: Ultimate
    demand: Array  # the factored moment
    live: Array  # the unfactored live moment
    critical: Mask  # where the demand peaks
    near_critical: Mask  # within a sixth of the span
    face: TensionFace


class Minimum(NamedTuple):
    needed: Value
    where: Mask
    rule: str
    clause: str
    provided: Value = None  # the area or strain of the steel, for a rule on those


MinimumRule = Callable[[Designed, Sheet], Minimum | None]  # None if it applies nowhere


class Formula(NamedTuple):
    """A code's own short way to the strength."""

    title: str
    concrete: ConcreteCurve
    # Of the bonded tendons that pull, from the depth of the neutral axis
    tendon_stress: Callable[[Value, Sheet], Value]


class Cracks(NamedTuple):
    """At the steel nearest the cracked face."""

    stress: Array  # beyond decompression
    to_centre: Array  # from the face
    diameter: Array
    height: Array
    of_strand: Mask
    with_bars: Mask
    prestressed: Mask  # the concrete that cracks


def pci_strand(strand: Strand, modulus: float, _: Checks, __: bool) -> SteelCurve:
    return SteelCurve.strand(modulus, strand.strength, strand.kind)


@dataclass(frozen=True)
class StrengthRules:
    """A flag asks for design values in place of nominal ones."""

    clause: str
    combinations: Callable[[Member], tuple[Factors, ...]]
    concrete: Callable[[Sections, bool], ConcreteCurve]
    # The gain in an unbonded tendon, from its distance past the neutral axis
    unbonded: Callable[[Member, FlexuralSection, Array], Array]
    development: Callable[[Bond], tuple[Value, Value]]  # the transfer and development lengths
    # φ. The array says how far the least developed strand is from one length to the other.
    reduction: Callable[[Member, Ultimate, Array, Sheet], Value]
    minimum_moment: tuple[MinimumRule, ...]
    minimum_steel: tuple[MinimumRule, ...]
    formula: Callable[[Sections, FlexuralSection, Mask], Formula]  # the mask: the tendons that pull
    unconfirmed: Callable[[Member], Iterable[str]]  # its rules that were written from memory
    tendon: Callable[[Strand, float, Checks, bool], SteelCurve] = pci_strand
    least_strain: tuple[MinimumRule, ...] = ()  # in the outermost steel, at failure
    connection: Limit | None = None  # the share of Mcr, in sagging, where girders are joined
    steel_factor: float = 1.0  # γs
    demand_name: str = "Mu"
    resistance_name: str = "φMn"
    load_names: tuple[str, str] = ("D", "L")  # permanent, and live
    # In words, for the calculation
    tendon_rule: str = "PCI's power formula"
    unbonded_rule: str = ""
    development_rule: str = ""
    counted_steel: str = ""


@dataclass(frozen=True)
class CrackRules:
    tensile_strength: Callable[[float, Conditions], float]
    tensile_rule: str
    bar_share: Limit  # of the yield strength, that a bar may reach in a crack
    allowed: Callable[[Checks], bool] = lambda _: False  # whether tension has no limit
    ignored: Callable[[Checks], bool] = lambda _: False  # a cracked girder counts as uncracked
    reinforced_from: float = 1.0  # of the tensile strength: where a plain deck counts as cracked
    reinforced_member_from: float | None = None  # the same with no tendons at all, if it differs
    stress_range: Limit | None = None  # in a tendon, beyond decompression
    widest_spacing: Callable[[Cracks, Checks, Sheet], Value] | None = None  # inf for no limit
    spacing_rule: tuple[str, str] = ("", "")  # and its clause
    widths: Callable[[Checks], tuple[float, float]] | None = None  # with bonded tendons; without
    unconfirmed: str = ""


def block_depth_share(strength: Value) -> Value:
    """Gives β1, the depth of the stress block over that of the neutral axis."""
    return np.clip(0.85 - 0.05 * (strength - 4), 0.65, 0.85)


def mostly_bonded_tendons(ultimate: Ultimate) -> Mask:
    steel = ultimate.section.sections.steel
    of_tendons = (ultimate.pulls * steel.bonded * steel.is_tendon).sum(axis=1)
    return np.asarray(of_tendons > ultimate.pulls.sum(axis=1) / 2)


def unbonded_tendons(member: Member) -> list[bool]:
    return [isinstance(t, PostTensioned) and not t.bonded for t in member.tendons.specs]


def has_unbonded(section: FlexuralSection) -> Mask:
    return np.asarray(section.sections.steel.sliding.any(axis=1))


def only_unbonded(section: FlexuralSection) -> Mask:
    """Whether it has unbonded tendons, and no bonded one on the side that is in tension."""
    steel = section.sections.steel
    bonded = steel.bonded & steel.is_tendon & (section.depths > section.centroid[:, None])
    return np.asarray(has_unbonded(section) & ~bonded.any(axis=1))


def cracking_moment(designed: Designed, w: Sheet) -> Value:
    fr, fpe, whole, bare, carried = designed.face.terms(w)
    cracking = (fr + fpe) * whole - carried * (whole / bare - 1)
    return w.step("M_{cr}", cracking, MOMENT, "Cracking moment")


def mean_of(section: FlexuralSection, which: Mask, values: Array) -> Array:
    """By area, over some fibres."""
    areas = section.sections.steel.area * which
    return ratio((areas * values).sum(axis=1), areas.sum(axis=1))


def outermost_limit(ultimate: Ultimate, of_bars: Array, of_tendons: float) -> Array:
    """The greatest of some strain limit, [fibre], among the bonded steel that is stretched most."""
    steel = ultimate.section.sections.steel
    outermost = steel.bonded & (ultimate.strains >= ultimate.net_tensile_strain[:, None] - 1e-12)
    limits = np.where(steel.is_tendon, of_tendons, of_bars)
    return np.asarray((limits * outermost).max(axis=1, initial=of_tendons))


def net_strain(ultimate: Ultimate, w: Sheet) -> Value:
    title = "Net strain in the outermost steel"
    return w.given(r"\varepsilon_t", ultimate.net_tensile_strain, NUMBER, title)


def between(value: Value, low: Value, high: Value) -> Value:
    """`np.clip`, in operations that a sheet can show."""
    return np.minimum(np.maximum(value, low), high)


def factored_moment(designed: Designed, w: Sheet) -> Value:
    return w.given("M_u", designed.demand, MOMENT, "Factored moment")
