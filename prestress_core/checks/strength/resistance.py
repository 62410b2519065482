"""The strength of sections by the project's code: by strain compatibility, and by its formula."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from prestress_core.base.arrays import Array, Mask, Value, ratio
from prestress_core.base.working import Sheet, plain
from prestress_core.checks.codes.registry import CODES, unused_keys
from prestress_core.checks.codes.rules import Bond, Formula, StrengthRules, mean_of
from prestress_core.checks.sections.curves import SteelCurve
from prestress_core.checks.sections.state import Sections
from prestress_core.checks.sections.ultimate import Bent, SteelRule, Ultimate, crush, prestrain
from prestress_core.materials.en1992 import is_lightweight
from prestress_core.member.member import Member
from prestress_core.member.stations import bonded_stretches
from prestress_core.project.items import STRANDS, TRANSFER_DIAMETERS, Pretensioned, Tendon

LARGE_STRAND = 0.6  # inches: tried for a strand of no stated size


class Development(NamedTuple):
    """[section, fibre]. Steel that is anchored has an infinite bonded length."""

    bonded_length: Array
    transfer_length: Array
    length: Array
    most: Array  # the stress at which it slips

    @property
    def share(self) -> Array:
        """From 0 at the transfer length to 1 at the development length."""
        reach = np.maximum(self.length - self.transfer_length, 1e-9)
        return np.asarray(np.clip((self.bonded_length - self.transfer_length) / reach, 0.0, 1.0))


@dataclass(frozen=True, eq=False)
class Resistance:
    ultimate: Ultimate
    development: Development

    @property
    def slips(self) -> Mask:
        """[section, fibre]"""
        steel = self.ultimate.bent.sections.steel
        return np.asarray(steel.bonded & (self.ultimate.stress >= self.development.most))

    @property
    def developed(self) -> Array:
        """The least share of the strands in tension, sheathed or not; 1 if bars are stronger."""
        bent, steel = self.ultimate.bent, self.ultimate.bent.sections.steel
        capacity = steel.area * steel.strength * (bent.depths > bent.centroid[:, None])
        on_tendons = 2 * (capacity * steel.is_tendon).sum(axis=1) > capacity.sum(axis=1)
        least = self.development.share.min(axis=1, where=capacity > 0, initial=1.0)
        return np.where(on_tendons, least, 1.0)

    def factor(self, w: Sheet) -> Array:
        """φ"""
        member = self.ultimate.bent.sections.member
        by_code = rules_of(member).reduction(self.ultimate, self.developed, w)
        own = member.core.checks.resistance_factor
        if own is not None and "resistance_factor" not in unused_keys(member.core.checks):
            by_code = w.step(r"\phi", np.minimum(by_code, own), title="With your own largest φ")
        return np.asarray(plain(by_code))


def rules_of(member: Member) -> StrengthRules:
    return CODES[member.core.checks.code].bending


def code_ruptures(sections: Sections) -> Array:
    """[section, layer]: the code's tensile strength, whatever a concrete states."""
    member = sections.member
    tensile = CODES[member.core.checks.code].cracking.tensile_strength
    return sections.of_parts(tensile(p.concrete.strength, p.conditions) for p in member.parts)


def strand_diameter(tendon: Tendon) -> float | None:
    """By its size, or else by a transfer length that was stated."""
    if tendon.strand:
        return STRANDS[tendon.strand][0]
    stated = tendon.transfer_length if isinstance(tendon, Pretensioned) else 0.0
    return stated / TRANSFER_DIAMETERS or None


def code_transfer_lengths(member: Member, k: int) -> tuple[float, float] | None:
    """At release and for anchorage, if the code has a formula and the strand states no length."""
    tendons, formula = member.tendons, CODES[member.core.checks.code].transfer_lengths
    spec = member.project.tendons[tendons.names[k]]
    if not (formula and isinstance(spec, Pretensioned) and spec.strand):
        return None
    if ("tendons", tendons.names[k], "transfer_length") not in member.project.assumed:
        return None
    host = member.parts[tendons.host[tendons.present[:, k], k][0]]
    return formula(STRANDS[spec.strand][0], float(tendons.jacked[k]), host.conditions)


def _bonded_length(member: Member, strand: Pretensioned, x: Array) -> Array:
    """With no transfer length, a strand that ends at a fixed support runs on into it."""
    fixed = [hold.at for hold in member.structure.scheme.holds if hold.turning]
    each = [0 * x]
    for ends in bonded_stretches(member.core, member.layout, strand):
        runs_on = np.isclose(np.array(ends)[:, None], fixed).any(axis=1)
        start, end = np.where(runs_on & (strand.transfer_length == 0), (-np.inf, np.inf), ends)
        each.append(np.minimum(x - start, end - x))
    return np.asarray(np.max(each, axis=0))


def _development(bent: Bent, wanted: Array, unsized: float | None) -> Development:
    """`unsized` is the diameter for a strand that has none; without it, that strand is anchored."""
    sections, member, steel = bent.sections, bent.sections.member, bent.sections.steel
    bonded, (diameter, transfer, debonded) = (
        np.full(wanted.shape, np.inf),
        np.ones((3, len(wanted.T))),
    )
    for k, spec in enumerate(member.tendons.specs if member.stations.kind != "section" else ()):
        if isinstance(spec, Pretensioned) and (own := strand_diameter(spec) or unsized):
            bonded[:, k] = _bonded_length(member, spec, member.stations.x[sections.at])
            diameter[k], debonded[k] = own, spec.debond > 0
            by_code = code_transfer_lengths(member, k)
            stated = spec.transfer_length or TRANSFER_DIAMETERS * own
            transfer[k] = by_code[1] if by_code else stated
    effective = ratio(steel.stress, steel.bond)
    of_parts = sections.of_parts(is_lightweight(part.conditions) for part in member.parts)
    tensile = np.take_along_axis(code_ruptures(sections), steel.layer, 1)
    light = np.take_along_axis(of_parts, steel.layer, 1) > 0
    girder = np.ptp([y for p in member.girders for y in (p.geometry.bottom, p.geometry.top)])
    wanted = np.maximum(wanted, effective)
    transfer, length = rules_of(member).development(
        Bond(diameter, transfer, debonded > 0, effective, wanted, tensile, girder, light)
    )
    found = Development(bonded, np.broadcast_to(transfer, bonded.shape), length, bonded)
    most = effective * np.minimum(bonded / transfer, 1.0) + (wanted - effective) * found.share
    return found._replace(most=np.where(found.share < 1, most, np.inf))


def steel_curve(sections: Sections, design: bool) -> SteelCurve:
    member, steel = sections.member, sections.steel
    rules, tendons = rules_of(member), member.tendons
    curves = [
        rules.tendon(strand, modulus, member.core.checks, design)
        for strand, modulus in zip(tendons.strands, tendons.modulus, strict=True)
    ]
    factor = rules.steel_factor if design else 1.0
    bars = zip(steel.modulus[len(curves) :], steel.strength[len(curves) :] / factor, strict=True)
    return SteelCurve.joined([*curves, *(SteelCurve(*bar) for bar in bars)])


def _by_strain(bent: Bent, design: bool, most: Value) -> SteelRule:
    sections, steel = bent.sections, bent.sections.steel
    curve, start, bonded = steel_curve(sections, design), prestrain(sections), steel.bonded
    gain, yields = rules_of(sections.member).unbonded, np.minimum(steel.yields_at, curve.most)

    def stress(strain: Array, past: Array) -> Array:
        own = np.minimum(curve.stress(start + strain), most) * bonded
        if not steel.sliding.any():
            return np.asarray(own)
        return np.where(steel.sliding, np.minimum(steel.stress + gain(bent, past), yields), own)

    return stress


def resist(bent: Bent, *, design: bool, unsized: float | None = None) -> Resistance:
    """A strand that is not developed holds the stress at which it slips."""
    sections, member = bent.sections, bent.sections.member
    concrete = rules_of(member).concrete(sections, design)
    anchored = crush(bent, concrete, _by_strain(bent, design, np.inf))
    found = Resistance(anchored, _development(bent, anchored.stress, unsized))
    if not found.slips.any():
        return found
    rule = _by_strain(bent, design, found.development.most)
    return replace(found, ultimate=crush(bent, concrete, rule, anchored.depth))


class ByFormula(NamedTuple):
    formula: Formula
    ultimate: Ultimate
    pulling: Mask  # [section, fibre]: the bonded tendons that it counts


def why_no_formula(resistance: Resistance) -> str:
    """For one section. Empty if the code's formula applies."""
    bent, steel = resistance.ultimate.bent, resistance.ultimate.bent.sections.steel
    tendons = _pulling(bent) | steel.sliding
    reasons = {
        "The section also bends sideways.": bent.sections.member.bends_sideways,
        "No tendon lies in the half that is in tension.": not tendons.any(),
        "The strands are not fully developed here.": resistance.slips.any(),
        "The effective prestress is under half the strength.": (
            mean_of(bent, tendons, steel.stress / steel.strength)[0] < 0.5
        ),
    }
    return next((reason for reason, holds in reasons.items() if holds), "")


def _pulling(bent: Bent) -> Mask:
    steel = bent.sections.steel
    return np.asarray(steel.bonded & steel.is_tendon & (bent.depths > bent.height[:, None] / 2))


def by_formula(bent: Bent) -> ByFormula:
    """Nominal. The block covers the true outline, in the concrete of the compressed face.

    Bonded tendons in the compressed half are left out, and so is the concrete that steel displaces.
    """
    steel, member, pulling = bent.sections.steel, bent.sections.member, _pulling(bent)
    formula, others = rules_of(member).formula(bent, pulling, member.core.checks), ~steel.is_tendon
    bare = replace(steel, hole=0 * steel.hole, stress=steel.stress * steel.is_tendon)
    bent = Bent(replace(bent.sections, steel=bare, stress=0 * bent.sections.stress), bent.sense)
    by_strain = _by_strain(bent, False, np.inf)

    def stress(strain: Array, past: Array) -> Array:
        own = by_strain(strain, past) * (others | steel.sliding)
        if not pulling.any():
            return np.asarray(own)
        depth = (bent.depths - past)[:, 0]
        return np.where(pulling, formula.tendon_stress(depth, Sheet())[:, None], own)

    return ByFormula(formula, crush(bent, formula.concrete, stress), pulling)
