"""EN 1992-1-1:2004, 5.10, 6.1, 7.2, 7.3, 8.10 and 9.2, with the recommended values; second-hand."""

from collections.abc import Iterator

import numpy as np

from prestress_core.base.arrays import Mask, Value, ratio
from prestress_core.base.errors import quote
from prestress_core.base.sheet import Sheet
from prestress_core.base.units import AREA, MM, MOMENT, MPA, SIZE, STRESS
from prestress_core.checks.codes import rules
from prestress_core.checks.codes.code import (
    Code,
    Concrete,
    ConcreteLimits,
    LimitStates,
    Share,
    SteelLimits,
)
from prestress_core.checks.codes.rules import Limit
from prestress_core.checks.sections import Sections
from prestress_core.materials import en1992
from prestress_core.materials.en1992 import (
    CONVERTED,
    MARGIN,
    characteristic_strength,
    is_lightweight,
    lightweight_strength_factor,
    mean_tensile_strength,
)
from prestress_core.materials.laws import Conditions, Strand
from prestress_core.member.concrete import ConcretePart
from prestress_core.member.member import Member
from prestress_core.project.check_settings import Checks
from prestress_core.project.items import PostTensioned, Tendon
from prestress_core.section.stress_strain import ConcreteCurve, SteelCurve
from prestress_core.section.ultimate import FlexuralSection

YOUNGEST_UNTESTED = 3.0  # days, 3.1.2(5)
GAMMA_C, GAMMA_S = 1.5, 1.15
REDUCED_ALPHA = 0.85  # αcc of EN 1992-2, 3.1.6; αlcc and αlct of 11.3.5
THERMAL_PSI_1, THERMAL_PSI_2 = 0.6, 0.5  # EN 1990, Table A2.1
CHARACTERISTIC, FREQUENT, QUASI_PERMANENT = (
    f"SLS, {name}" for name in ("characteristic", "frequent", "quasi-permanent")
)
REFERENCE_BAR = 500 * MPA


def _tensile_strength(strength: Value, c: Conditions) -> Value:
    """fctm(t) by Eq. 3.4, when fck(t) is this strength."""
    growth = np.minimum((strength + MARGIN) / (c.strength + MARGIN), 1.0)
    return growth * en1992.tensile_strength(c.strength, c)


def _concrete(concrete: Concrete) -> ConcreteLimits:
    strength, c = concrete.strength, concrete.part.conditions
    tensile, fctm = _tensile_strength(strength, c), "η1 fctm" if is_lightweight(c) else "fctm"
    return ConcreteLimits(
        transfer_compression=Limit(0.6 * strength, "0.6 fck(t)", "EC2 5.10.2.2(5)"),
        transfer_tension=Limit(tensile, f"{fctm}(t)", "EC2 7.1(2)"),
        sustained_compression=Limit(0.45 * strength, "0.45 fck", "EC2 7.2(3)"),
        service_compression=Limit(0.6 * strength, "0.6 fck", "EC2 7.2(2)"),
        service_tension=Limit(tensile, fctm, "EC2 7.1(2)"),
    )


def _has_chlorides(options: Checks) -> bool:
    return options.severe_exposure or options.exposure.startswith(("XD", "XS"))


def _is_benign(options: Checks) -> bool:
    return options.exposure in ("X0", "XC1") and not _has_chlorides(options)


def _quasi_permanent(options: Checks) -> tuple[Share, ...]:
    return (Share(QUASI_PERMANENT, options.quasi_permanent_share, THERMAL_PSI_2),)


def _decompression(options: Checks) -> tuple[Share, ...]:
    """Table 7.1N. In the frequent combination, either the live load or the gradient leads."""
    if not _has_chlorides(options):
        return () if _is_benign(options) else _quasi_permanent(options)
    return (
        Share(FREQUENT, options.frequent_share, THERMAL_PSI_2),
        Share(FREQUENT, options.quasi_permanent_share, THERMAL_PSI_1),
    )


def _widths(options: Checks) -> tuple[float, float]:
    """Table 7.1N; and for a bridge, Table 7.101N of EN 1992-2."""
    return 0.2 * MM, (0.4 if _is_benign(options) and options.vehicle == "none" else 0.3) * MM


def _prestress_variation(tendon: Tendon) -> float:
    """5.10.9: rsup - 1, which is also 1 - rinf."""
    return 0.10 if isinstance(tendon, PostTensioned) and tendon.bonded else 0.05


def design_tensile(fctm: Value, lightweight: Value) -> Value:
    """fctd, by Eqs. 3.16 and 11.3.16."""
    return np.where(lightweight, REDUCED_ALPHA, 1.0) * 0.7 * fctm / GAMMA_C


def _transfer_lengths(diameter: float, stress: float, c: Conditions) -> tuple[float, float]:
    """Eqs. 8.15 to 8.17: lpt1 of a gradual release, and lpt of a sudden one. Each is the worse."""
    fctm = _tensile_strength(characteristic_strength(c.transfer_age, c), c)
    lpt = float(0.19 * diameter * stress / (3.2 * design_tensile(fctm, is_lightweight(c))))
    return 0.8 * lpt, 1.25 * lpt


def _proof_stress(strand: Strand, options: Checks) -> float:
    return options.proof_ratio * strand.strength if options.proof_ratio else strand.yield_strength


def _steel(strand: Strand, pretensioned: bool, options: Checks) -> SteelLimits:
    fpk, proof = strand.strength, _proof_stress(strand, options)

    def lesser(of_fpk: float, of_proof: float, clause: str) -> Limit:
        rule = f"min({of_fpk:g} fpk, {of_proof:g} fp0.1k)"
        return Limit(min(of_fpk * fpk, of_proof * proof), rule, clause)

    initial = lesser(0.75, 0.85, "EC2 5.10.3(2)")
    return SteelLimits(
        at_jack=lesser(0.8, 0.9, "EC2 5.10.2.1(1)"),
        at_anchorage=None,
        after_seating=None if pretensioned else initial,
        after_transfer=initial if pretensioned else None,
        in_service=Limit(0.75 * fpk, "0.75 fpk", "EC2 7.2(5)"),
    )


def _out_of_range(part: ConcretePart) -> Iterator[str]:
    c, concrete = part.conditions, f"Concrete {quote(part.spec.concrete)}"
    strongest = 80 if is_lightweight(c) else 90
    if not 12 - CONVERTED <= c.strength / MPA <= strongest + CONVERTED:
        yield (
            f"{concrete} is outside Eurocode 2's classes. Give a strength from 12 to "
            f"{strongest} MPa."
        )
    prestressed = not part.is_deck and part.role.first_prestress is not None
    if prestressed and c.stated_transfer_strength is None and c.transfer_age <= YOUNGEST_UNTESTED:
        yield (
            f"Give the strength at transfer of concrete {quote(part.spec.concrete)}. It is "
            "prestressed within 3 days of casting, when Eurocode 2 asks for a tested strength."
        )


def _scope(member: Member) -> Iterator[str]:
    options = member.core.checks
    yield f"The exposure class is {'XD or XS' if options.severe_exposure else options.exposure}."
    if options.has_live_load:
        yield f"ψ1 is {options.frequent_share:g}, and ψ2 is {options.quasi_permanent_share:g}."
    if not options.allow_cracking and any(part.is_prestressed for part in member.parts):
        yield "Tension is held to fctm."
    ratios = (f"{_proof_stress(s, options) / s.strength:g}" for s in member.tendons.strands)
    if said := " or ".join(dict.fromkeys(ratios)):
        yield f"fp0.1k is {said} fpk."


def _unconfirmed(member: Member) -> Iterator[str]:
    unbonded = rules.unbonded_tendons(member)
    if any(unbonded):
        yield "1.15 Mcr for unbonded tendons"
    if not all(unbonded):
        yield "counting tendons towards the least area of bars"
    if any(load.kind == "settlement" for load in member.core.loads.values()):
        yield "the factor on settlement"


def _combinations(member: Member) -> tuple[rules.Factors, ...]:
    """EN 1990, Eq. 6.10, with the factors of Table A2.4(B) for a bridge or A1.2(B) otherwise."""
    live, settlement = (1.35, 1.2) if member.core.checks.is_road_traffic else (1.5, 1.35)
    permanent = 1.35, 1.0
    return (rules.Factors("ULS", permanent, permanent, live, settlement=(settlement, 0.0)),)


def _parabola_rectangle(sections: Sections, design: bool) -> ConcreteCurve:
    """Tables 3.1 and 11.3.1."""
    strength, options = sections.strength, sections.member.core.checks
    eta_1 = sections.of_parts(
        (lightweight_strength_factor(p.conditions) for p in sections.member.parts), 1.0
    )
    reduced = (eta_1 < 1) | (options.vehicle != "none")
    alpha_cc = options.concrete_factor or np.where(reduced, REDUCED_ALPHA, 1.0)
    fck = np.minimum(strength / MPA, 90.0)
    high, short = fck > 50 + CONVERTED, ((90 - fck) / 100) ** 4
    eps_c2 = 0.002 + high * 0.085e-3 * np.maximum(fck - 50, 0.0) ** 0.53
    eps_cu2 = np.where(high, 0.0026 + 0.035 * short, 0.0035)
    return ConcreteCurve(
        slope=0.0,
        straight_until=0.0,
        level_from=eps_c2,
        peak=strength * (alpha_cc / GAMMA_C if design else 1.0),
        power=np.where(high, 1.4 + 23.4 * short, 2.0),
        crushes_at=np.clip(eta_1 * eps_cu2, eps_c2, eps_cu2),
    )


def _level_branch(strand: Strand, modulus: float, options: Checks, design: bool) -> SteelCurve:
    return SteelCurve(modulus, _proof_stress(strand, options) / (GAMMA_S if design else 1.0))


def _development(bond: rules.Bond) -> tuple[Value, Value]:
    """Eqs. 8.18, 8.20 and 8.21, for strand in good bond. Bond gains nothing above C60."""
    fctm = np.minimum(bond.tensile_strength, mean_tensile_strength(60) * MPA)
    fbpd, lpt2 = 1.2 * design_tensile(fctm, bond.lightweight), 1.2 * bond.transfer_length
    return lpt2, lpt2 + 0.19 * bond.diameter * (bond.wanted - bond.effective) / fbpd


def _least_strength(designed: rules.Designed, w: Sheet) -> rules.Minimum | None:
    if (where := designed.critical & rules.has_unbonded(designed.ultimate.section)).any():
        needed = 1.15 * rules.cracking_moment(designed, w)
        needed = w.step("M_{min}", needed, MOMENT, "Least resistance")
        cited = "MRd ≥ 1.15 Mcr", "EC2 9.2.1.1(4)"
        return rules.Minimum(needed, where, *cited)
    return None


def _least_steel(designed: rules.Designed, w: Sheet) -> rules.Minimum | None:
    """Steel counts by its strength, as B500."""
    section, steel = designed.ultimate.section, designed.ultimate.section.sections.steel
    counted = steel.bonded & (section.depths > section.centroid[:, None])
    if (where := designed.critical & ~rules.only_unbonded(section)).any():
        zone, (area, depth) = section.height - section.centroid, section.total(counted)
        width = ratio(section.reversed.area_within(zone), zone)
        width = w.given("b_t", width, SIZE, "Mean width beyond the centroid")
        depth = w.given("d", np.where(area > 0, depth, section.height), SIZE, "Depth of the steel")
        fctm = w.given("f_{ctm}", designed.face.rupture, STRESS, "Mean tensile strength")
        share = np.maximum(0.26 * fctm / w.given("f_{yk}", REFERENCE_BAR, STRESS), 0.0013)
        needed = w.step("A_{s,min}", share * width * depth, AREA, "Least area", "Eq. 9.1N")
        provided = (steel.area * counted * steel.yields_at).sum(axis=1) / REFERENCE_BAR
        cited = "As ≥ 0.26 fctm bt d / fyk, all as B500", "EC2 9.2.1.1(1)"
        return rules.Minimum(needed, where, *cited, provided)
    return None


def _formula(sections: Sections, section: FlexuralSection, pulling: Mask) -> rules.Formula:
    """The block of 3.1.7(3), with the tendons at their proof stress."""
    strength = section.at_face(sections.strength)[:, None]
    over = np.maximum(strength / MPA - 50, 0.0)
    crushing = section.at_face(_parabola_rectangle(sections, False).crushes_at)[:, None]
    block = ConcreteCurve.block((1 - over / 200) * strength, 0.8 - over / 400, crushing)
    steel, options = sections.steel, sections.member.core.checks
    proof = options.proof_ratio * steel.strength if options.proof_ratio else steel.yields_at
    proof = rules.mean_of(section, pulling, proof)
    title = "EN 1992-1-1, 3.1.7(3)"
    return rules.Formula(title, block, lambda _, w: w.given("f_{p0.1k}", proof, STRESS))


CODE = Code(
    "Eurocode 2 (2004), recommended values",
    _concrete,
    _steel,
    rules.CrackRules(
        en1992.tensile_strength,
        "fctm",
        Limit(0.8, "0.8 fyk", "EC2 7.2(5)"),
        allowed=lambda options: options.allow_cracking,
        widths=_widths,
        unconfirmed="the bond ratios ξ of tendons, in the crack width",
    ),
    rules.StrengthRules(
        "EC2 6.1",
        _combinations,
        _parabola_rectangle,
        lambda _, __, past: np.full(past.shape, 100 * MPA),
        _development,
        lambda _, ultimate, *__: np.ones(len(ultimate.depth)),
        (_least_strength,),
        (_least_steel,),
        _formula,
        _unconfirmed,
        tendon=_level_branch,
        steel_factor=GAMMA_S,
        demand_name="MEd",
        resistance_name="MRd",
        load_names=("G", "Q"),
        tendon_rule="a line that is level from fp0.1k, over γs in design",
        unbonded_rule="100 MPa",
        development_rule="lpt2 + 0.19 Ø (σpd − σpm∞) / fbpd, by Eq. 8.21",
        counted_steel=", as the area of B500 that is as strong",
    ),
    LimitStates(
        "SLS, execution",
        QUASI_PERMANENT,
        CHARACTERISTIC,
        CHARACTERISTIC,
        FREQUENT,
        ("sagging", "hogging"),
    ),
    strength=characteristic_strength,
    quasi_permanent=_quasi_permanent,
    decompression=_decompression,
    # ψ0 is at most 0.75, but for storage, which alone has a ψ2 above 0.6.
    live_with_gradient=lambda options: 1.0 if options.quasi_permanent_share > 0.6 else 0.75,
    prestress_variation=_prestress_variation,
    transfer_lengths=_transfer_lengths,
    steel_throughout_service=True,
    out_of_range=_out_of_range,
    scope=_scope,
)
