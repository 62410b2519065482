"""The strength of sections by the project's code: by strain compatibility, and by its formula."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from prestress_core.base.arrays import Array, Indices, Mask, Value, ratio
from prestress_core.base.sheet import Sheet, plain
from prestress_core.base.units import MOMENT, NUMBER, SIZE, STRESS
from prestress_core.checks.codes.registry import CODES, unused_keys
from prestress_core.checks.codes.rules import Bond, Formula, StrengthRules, mean_of
from prestress_core.checks.sections import Sections
from prestress_core.history.history import History
from prestress_core.materials.en1992 import is_lightweight
from prestress_core.member.member import Member
from prestress_core.member.stations import bonded_stretches
from prestress_core.project.items import STRANDS, TRANSFER_DIAMETERS, Pretensioned, Tendon
from prestress_core.section.state import SteelTable
from prestress_core.section.stress_strain import SteelCurve
from prestress_core.section.ultimate import (
    FlexuralSection,
    SteelRule,
    Ultimate,
    prestrain,
    ultimate_capacity,
)

LARGE_STRAND = 0.6  # inches: tried for a strand of no stated size
# At failure. The rotation is the one behind LRFD's 900 (dp - c) / le: 900 ksi over Ep.
HINGE_ROTATION = 900 / 28_500
YIELD_CURVATURE = 0.003  # over the depth


class Development(NamedTuple):
    """[section, fibre]. Steel that is anchored has an infinite bonded length."""

    bonded_length: Array
    transfer_length: Array
    length: Array
    most: Array  # the stress at which it slips
    wanted: Array  # the stress at the strength, if it did not slip

    @property
    def share(self) -> Array:
        """From 0 at the transfer length to 1 at the development length."""
        reach = np.maximum(self.length - self.transfer_length, 1e-9)
        return np.asarray(np.clip((self.bonded_length - self.transfer_length) / reach, 0.0, 1.0))


@dataclass(frozen=True, eq=False)
class Resistance:
    sections: Sections
    ultimate: Ultimate
    development: Development

    @property
    def slips(self) -> Mask:
        """[section, fibre]: whether a strand reaches the stress at which it slips."""
        steel = self.sections.steel
        return np.asarray(steel.bonded & (self.ultimate.stress >= self.development.most))

    @property
    def developed(self) -> Array:
        """The least share of the strands in tension, sheathed or not; 1 if bars are stronger."""
        section, steel = self.ultimate.section, self.sections.steel
        capacity = steel.area * steel.strength * (section.depths > section.centroid[:, None])
        on_tendons = 2 * (capacity * steel.is_tendon).sum(axis=1) > capacity.sum(axis=1)
        least = self.development.share.min(axis=1, where=capacity > 0, initial=1.0)
        return np.where(on_tendons, least, 1.0)

    def factor(self, w: Sheet) -> Array:
        """Gives the resistance factor φ."""
        member = self.sections.member
        by_code = rules_of(member).reduction(member, self.ultimate, self.developed, w)
        largest = member.core.checks.resistance_factor
        if largest is not None and "resistance_factor" not in unused_keys(member.core.checks):
            by_code = w.step(r"\phi", np.minimum(by_code, largest), title="With your own largest φ")
        return np.asarray(plain(by_code))

    def _by_strain_compatibility(self, symbol: str, title: str, w: Sheet) -> Value:
        if w.on:
            self.ultimate.write_concrete(w)
            self._write_steel(f"The steel at failure, for the {title.lower()}", w)
        return self.ultimate.capacity(symbol, title, w)

    def nominal_strength(self, w: Sheet) -> Value:
        """Gives Mn, positive in the sense of bending."""
        w.section("Nominal strength, by strain compatibility")
        return self._by_strain_compatibility("M_n", "Nominal strength", w)

    def design_strength(self, w: Sheet, m_n: Value = None) -> Value:
        """Gives φMn, or MRd if the code factors its materials. `m_n` is any line for Mn."""
        if (gamma_s := rules_of(self.sections.member).steel_factor) != 1:
            w.section("Design resistance, by strain compatibility with design strengths")
            w.given(r"\gamma_s", gamma_s, NUMBER, "Factor on the steel's strength")
            return self._by_strain_compatibility("M_{Rd}", "Design resistance", w)
        m_n = self.nominal_strength(w) if m_n is None else m_n
        w.section("Design resistance")
        return w.step("M_r", w.given(r"\phi", self.factor(w)) * m_n, MOMENT, "Design resistance")

    def write_unbonded_rule(self, w: Sheet) -> None:
        if self.sections.steel.sliding.any():
            rule = rules_of(self.sections.member).unbonded_rule
            w.note(f"An unbonded tendon does not follow the section. It gains {rule}, up to yield.")
        lost = np.abs(self.sections.steel.lever - self.ultimate.section.sections.steel.lever)
        if w.on and (external := (lost[0, :, 1] > 0) & self.sections.steel.sliding[0]).any():
            table = SteelTable(self.sections.steel, external)
            w.tables["External tendons"] = [
                table.names,
                table.mean("Depth lost", SIZE, lost[0, :, 1]),
            ]
            w.note(
                "An external tendon stays straight as the beam deflects. At a and b from the "
                f"deviators beside it, it loses a b ({HINGE_ROTATION:.4f} / (a + b) + "
                f"{YIELD_CURVATURE:g} / 2h) of its depth. That rule is ours, and in no code."
            )

    def _write_steel(self, title: str, w: Sheet) -> None:
        steel, lengths, rules = (
            self.sections.steel,
            self.development,
            rules_of(self.sections.member),
        )
        self.ultimate.write_steel(title, w, by_strain=True)
        self.write_unbonded_rule(w)
        w.note(f"Bonded tendons follow {rules.tendon_rule}; bars are elastic, and then level.")
        if not (strands := steel.bonded[0] & np.isfinite(lengths.bonded_length[0])).any():
            return
        table = SteelTable(steel, strands)
        w.tables["Development of the strands"] = [
            table.names,
            table.mean("Bonded length", SIZE, lengths.bonded_length[0]),
            table.mean("Transfer length", SIZE, lengths.transfer_length[0]),
            table.mean("Development length", SIZE, lengths.length[0]),
            table.mean("Stress reached", STRESS, self.ultimate.stress[0]),
        ]
        w.note(f"The development length is {rules.development_rule}.")
        if self.slips.any():
            w.note(
                "A strand that is not developed slips. Its stress rises in straight lines: to the "
                "effective prestress over the transfer length, and to its full stress at the "
                "development length."
            )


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
    lengths = [0 * x]
    for ends in bonded_stretches(member.core, member.layout, strand):
        runs_on = np.isclose(np.array(ends)[:, None], fixed).any(axis=1)
        start, end = np.where(runs_on & (strand.transfer_length == 0), (-np.inf, np.inf), ends)
        lengths.append(np.minimum(x - start, end - x))
    return np.asarray(np.max(lengths, axis=0))


def _development(sections: Sections, wanted: Array, unsized: float | None) -> Development:
    """`unsized` is the diameter for a strand that has none; without it, that strand is anchored."""
    member, steel = sections.member, sections.steel
    bonded, (diameter, transfer, debonded) = (
        np.full(wanted.shape, np.inf),
        np.ones((3, len(wanted.T))),
    )
    for k, spec in enumerate(member.tendons.specs if member.stations.kind != "section" else ()):
        if isinstance(spec, Pretensioned) and (d_b := strand_diameter(spec) or unsized):
            bonded[:, k] = _bonded_length(member, spec, member.stations.x[sections.at])
            diameter[k], debonded[k] = d_b, spec.debond > 0
            by_code = code_transfer_lengths(member, k)
            stated = spec.transfer_length or TRANSFER_DIAMETERS * d_b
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
    development = Development(
        bonded, np.broadcast_to(transfer, bonded.shape), length, bonded, wanted
    )
    most = effective * np.minimum(bonded / transfer, 1.0) + (wanted - effective) * development.share
    return development._replace(most=np.where(development.share < 1, most, np.inf))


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


def _by_strain(
    sections: Sections, section: FlexuralSection, design: bool, most: Value
) -> SteelRule:
    member, steel = sections.member, sections.steel
    curve, start, bonded = steel_curve(sections, design), prestrain(sections), steel.bonded
    gain, yields = rules_of(member).unbonded, np.minimum(steel.yields_at, curve.most)

    def stress(strain: Array, past: Array) -> Array:
        by_bond = np.minimum(curve.stress(start + strain), most) * bonded
        if not steel.sliding.any():
            return np.asarray(by_bond)
        return np.where(
            steel.sliding, np.minimum(steel.stress + gain(member, section, past), yields), by_bond
        )

    return stress


def _levers_at_failure(sections: Sections, sense: int) -> Array:
    """The beam deflects past an external tendon, which stays straight between its deviators.

    It has a hinge at the section, and the curvature of first yield all along the free stretch.
    """
    member, lever = sections.member, sections.steel.lever.copy()
    x = member.stations.x[sections.at]
    curvature = YIELD_CURVATURE / FlexuralSection(sections, sense).height
    for k, stretches in enumerate(member.tendons.free_stretches):
        for start, end in stretches:
            product = np.maximum((x - start) * (end - x), 0.0)
            lever[:, k, 1] -= sense * product * (HINGE_ROTATION / (end - start) + curvature / 2)
    return lever


def _at_failure(sections: Sections, sense: int) -> Sections:
    """Beside damage, a broken strand needs more length for its strength than for its prestress."""
    tendons, steel = sections.member.tendons, sections.steel
    if not (any(tendons.free_stretches) or tendons.lost.any()):
        return sections
    as_failing = replace(tendons, lost=tendons.lost_at_failure)
    left, area = (
        as_failing.area_in(sections.history.phase[sections.rows, None], sections.at),
        steel.area.copy(),
    )
    area[:, : len(tendons)] = np.minimum(area[:, : len(tendons)], left)
    return replace(
        sections, steel=replace(steel, area=area, lever=_levers_at_failure(sections, sense))
    )


def _resistance(sections: Sections, sense: int, design: bool, unsized: float | None) -> Resistance:
    """A strand that is not developed holds the stress at which it slips."""
    section = FlexuralSection(_at_failure(sections, sense), sense)
    concrete = rules_of(sections.member).concrete(sections, design)
    anchored = ultimate_capacity(section, concrete, _by_strain(sections, section, design, np.inf))
    resistance = Resistance(sections, anchored, _development(sections, anchored.stress, unsized))
    if not resistance.slips.any():
        return resistance
    slipping = _by_strain(sections, section, design, resistance.development.most)
    return replace(
        resistance, ultimate=ultimate_capacity(section, concrete, slipping, anchored.depth)
    )


def nominal_resistance(sections: Sections, sense: int) -> Resistance:
    return _resistance(sections, sense, False, None)


def design_resistance(sections: Sections, sense: int, unsized: float | None = None) -> Resistance:
    """`unsized` is the diameter to take for a strand that has none."""
    return _resistance(sections, sense, True, unsized)


def resistance_at(history: History, row: int, stations: Indices, sense: int) -> Resistance:
    """The design resistance. That of a whole member in one batch is kept for other checks."""

    history = history.unscaled

    def solve() -> Resistance:
        return design_resistance(Sections.of(history, row, stations), sense)

    is_whole = len(stations) == len(history.member.stations) > 1
    return history.once(("resistance", row, sense), solve) if is_whole else solve()


class ByFormula(NamedTuple):
    formula: Formula
    ultimate: Ultimate
    pulling: Mask  # [section, fibre]: the bonded tendons that it counts


def why_no_formula(resistance: Resistance) -> str:
    """For one section. Empty if the code's formula applies."""
    section, steel = resistance.ultimate.section, resistance.sections.steel
    tendons = _pulling(section) | steel.sliding
    reasons = {
        "The section also bends sideways.": resistance.sections.bends_sideways,
        "No tendon lies in the half that is in tension.": not tendons.any(),
        "The strands are not fully developed here.": resistance.slips.any(),
        "The effective prestress is under half the strength.": (
            mean_of(section, tendons, steel.stress / steel.strength)[0] < 0.5
        ),
    }
    return next((reason for reason, holds in reasons.items() if holds), "")


def _pulling(section: FlexuralSection) -> Mask:
    steel = section.sections.steel
    return np.asarray(
        steel.bonded & steel.is_tendon & (section.depths > section.height[:, None] / 2)
    )


def by_formula(sections: Sections, sense: int) -> ByFormula:
    """Nominal. The block covers the true outline, in the concrete of the compressed face.

    Bonded tendons in the compressed half are left out, and so is the concrete that steel displaces.
    """
    sections = _at_failure(sections, sense)
    steel, section = sections.steel, FlexuralSection(sections, sense)
    pulling, others = _pulling(section), ~steel.is_tendon
    formula = rules_of(sections.member).formula(sections, section, pulling)
    bare = replace(steel, hole=0 * steel.hole, stress=steel.stress * steel.is_tendon)
    sections = replace(sections, steel=bare, stress=0 * sections.stress)
    section = FlexuralSection(sections, sense)
    by_strain = _by_strain(sections, section, False, np.inf)

    def stress(strain: Array, past: Array) -> Array:
        of_others = by_strain(strain, past) * (others | steel.sliding)
        if not pulling.any():
            return np.asarray(of_others)
        depth = (section.depths - past)[:, 0]
        return np.where(pulling, formula.tendon_stress(depth, Sheet())[:, None], of_others)

    return ByFormula(formula, ultimate_capacity(section, formula.concrete, stress), pulling)
