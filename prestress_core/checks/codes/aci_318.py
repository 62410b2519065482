"""ACI 318-19, chapters 7 to 9, 20, 21 and 24; through other programs and summaries."""

from collections.abc import Iterator

import numpy as np

from prestress_core.base.arrays import Array, Mask, Value, ratio
from prestress_core.base.sheet import Sheet, plain
from prestress_core.base.units import AREA, FORCE, MOMENT, NUMBER, SIZE, STRESS
from prestress_core.checks.codes import rules
from prestress_core.checks.codes.code import (
    Code,
    Concrete,
    ConcreteLimits,
    LimitStates,
    SteelLimits,
)
from prestress_core.checks.codes.rules import Limit
from prestress_core.checks.sections import Sections
from prestress_core.materials.laws import Strand, aci_modulus_of_rupture
from prestress_core.member.member import Member
from prestress_core.project.check_settings import Checks
from prestress_core.project.loads import SectionLoad
from prestress_core.project.scheme import longest_bay
from prestress_core.section.areas import tensile_force
from prestress_core.section.cracked import bending, elastic_response
from prestress_core.section.geometry import Geometry
from prestress_core.section.stress_strain import ConcreteCurve
from prestress_core.section.ultimate import FlexuralSection, Ultimate

TENSION = {"U": 7.5, "T": 12.0}  # times √f'c psi: the most for each class


def class_of(tension: float, strength: float) -> str:
    """By the greatest tension that an uncracked section would have."""
    root = (strength / 1000) ** 0.5
    return next((name for name, most in TENSION.items() if tension <= most * root), "C")


def _is_flat(member: Member) -> bool:
    """Whether it is solid, and at least as wide as it is deep."""

    def flat(shape: Geometry) -> bool:
        width, depth = np.ptp(shape.outline, axis=0)
        return bool(width >= depth - 1e-9 and shape.gross.area >= 0.9 * width * depth)

    return any(flat(part.geometry) for part in member.girders)


def is_slab(member: Member) -> bool:
    """Whether it is a post-tensioned one."""
    return not member.tendons.pretensioned.all() and _is_flat(member)


def _concrete(concrete: Concrete) -> ConcreteLimits:
    strength, near_end, options = concrete.strength, concrete.near_end, concrete.member.core.checks
    root = np.sqrt(strength / 1000)  # of psi, in ksi
    most = TENSION["T" if options.aci_class == "T" else "U"]
    return ConcreteLimits(
        transfer_compression=Limit(
            np.where(near_end, 0.70, 0.60) * strength, "0.60 f'ci; 0.70 near an end", "ACI 24.5.3.1"
        ),
        transfer_tension=Limit(
            np.where(near_end, 6.0, 3.0) * root, "3 √f'ci psi; 6 near an end", "ACI 24.5.3.2"
        ),
        sustained_compression=Limit(0.45 * strength, "0.45 f'c", "ACI 24.5.4.1"),
        service_compression=Limit(0.60 * strength, "0.60 f'c", "ACI 24.5.4.1"),
        service_tension=Limit(6 * root, "6 √f'c psi, as a two-way slab", "ACI 24.5.2.1")
        if _may_be_two_way(concrete.member)
        else Limit(most * root, f"{most:g} √f'c psi", "ACI 24.5.2.1"),
    )


def _steel(strand: Strand, pretensioned: bool, _: Checks) -> SteelLimits:
    at_jack, clause = min(0.94 * strand.yield_strength, 0.80 * strand.strength), "ACI 20.3.2.5.1"
    return SteelLimits(
        at_jack=Limit(at_jack, "min(0.94 fpy, 0.80 fpu)", clause),
        at_anchorage=None if pretensioned else Limit(0.70 * strand.strength, "0.70 fpu", clause),
        after_seating=None,
        in_service=Limit(strand.yield_strength, "fpy", rules.NO_CLAUSE),
    )


def _widest_spacing(cracks: rules.Cracks, options: Checks, w: Sheet) -> Value:
    """24.3.2. Prestressed concrete needs it only in Class C, and above 20 ksi."""
    stress = w.given(r"\Delta f_s", cracks.stress, STRESS, "Steel stress, beyond decompression")
    cover = w.given("c_c", cracks.to_centre - cracks.diameter / 2, SIZE, "Clear cover")
    share = np.where(cracks.of_strand, np.where(cracks.with_bars, 5 / 6, 2 / 3), 1.0)
    share = w.given("k", share, NUMBER, "1 for bars, 2/3 for strand, 5/6 for both")
    widest = share * np.minimum(15 * 40 / stress - 2.5 * cover, 12 * 40 / stress)
    widest = w.step("s_{max}", np.maximum(widest, 0), SIZE, "Widest spacing", "Table 24.3.2")
    exempt = cracks.prestressed & ((cracks.stress <= 20) | (options.aci_class != "C"))
    return np.where(exempt, np.inf, plain(widest))


def _block(strength: Array) -> ConcreteCurve:
    return ConcreteCurve.block(0.85 * strength, rules.block_depth_share(strength), 0.003)


def _unbonded(member: Member, section: FlexuralSection, past: Array) -> Array:
    """Table 20.3.2.4.1. A section-only member has no span, and takes the slender member's rule."""
    sections = section.sections
    area, depth = section.total(sections.steel.sliding)
    span = np.inf if member.stations.kind == "section" else longest_bay(member.core)
    divisor, most = np.where(span / section.height <= 35, [[100], [60]], [[300], [30]])
    over_rho = ratio(section.face_width * depth, area)
    gain = np.minimum(10 + section.at_face(sections.strength) * over_rho / divisor, most)
    return np.broadcast_to(gain[:, None], past.shape)


def _development(bond: rules.Bond) -> tuple[Value, Value]:
    length = (bond.wanted - 2 / 3 * bond.effective) * bond.diameter
    return bond.transfer_length, np.where(bond.debonded, 2.0, 1.0) * length


def _yield_strain(ultimate: Ultimate, w: Sheet) -> Value:
    steel = ultimate.section.sections.steel
    yields = rules.outermost_limit(ultimate, steel.yields_at / steel.modulus, 0.002)
    return w.given(r"\varepsilon_{ty}", yields, NUMBER, "Yield strain of the outermost steel")


def _reduction(_: Member, ultimate: Ultimate, developed: Array, w: Sheet) -> Value:
    yields = _yield_strain(ultimate, w)
    sloping = 0.65 + 0.25 * (rules.net_strain(ultimate, w) - yields) / 0.003
    most = w.given(r"\phi_t", 0.75 + 0.15 * developed, NUMBER, "0.9, or less if strands can slip")
    return w.step(r"\phi", rules.between(sloping, 0.65, most), NUMBER, "Resistance factor")


def _chapter(member: Member) -> int:
    """Of ACI 318: for one-way slabs, two-way slabs or beams. An unstated slab may be either."""
    return 9 if not is_slab(member) else 8 if member.core.checks.slab == "two-way" else 7


def _may_be_two_way(member: Member) -> bool:
    """Two-way slabs are all in Class U."""
    options = member.core.checks
    return options.slab != "one-way" and options.aci_class == "U" and is_slab(member)


def _bars_near_the_face(section: FlexuralSection) -> Array:
    outer_half = section.depths > (section.centroid + section.height)[:, None] / 2
    return section.total(section.sections.steel.bonded & outer_half)[0]


def _least_strength(designed: rules.Designed, w: Sheet) -> rules.Minimum | None:
    """The waiver at twice the demand is not taken."""
    section = designed.ultimate.section
    where = designed.critical & ~rules.only_unbonded(section)
    if where.any() and len(designed.member.tendons):
        needed = 1.2 * rules.cracking_moment(designed, w)
        needed = w.step("M_{min}", needed, MOMENT, "Least resistance")
        clause = {7: "7.6.2.1", 8: "8.6.2.2", 9: "9.6.2.1"}[_chapter(designed.member)]
        cited = "φMn ≥ 1.2 Mcr", f"ACI {clause}"
        return rules.Minimum(needed, where, *cited)
    return None


def _least_bars(designed: rules.Designed, w: Sheet) -> rules.Minimum | None:
    section = designed.ultimate.section
    chapter = _chapter(designed.member)
    if chapter != 8 and (where := designed.near_critical & rules.has_unbonded(section)).any():
        beyond = section.reversed.area_within(section.height - section.centroid)
        beyond = w.given("A_{ct}", beyond, AREA, "Concrete between the centroid and the face")
        needed = w.step("A_{s,min}", 0.004 * beyond, AREA, "Least area of bonded bars")
        as_what = ", as a one-way slab" if chapter == 7 else ""
        cited = f"As ≥ 0.004 Act, near the face{as_what}", f"ACI {chapter}.6.2.3"
        return rules.Minimum(needed, where, *cited, _bars_near_the_face(section))
    return None


def _least_bars_with_no_tendons(designed: rules.Designed, w: Sheet) -> rules.Minimum | None:
    """A third more than strength needs will do in a beam (9.6.1.3)."""
    section, member = designed.ultimate.section, designed.member
    if len(member.tendons):
        return None
    steel = section.sections.steel
    pulling = steel.bonded & (section.depths > section.centroid[:, None])
    area, depth = section.total(pulling)
    if _is_flat(member):
        gross = w.given("A_g", section.area_within(section.height), AREA, "Gross area")
        needed = w.step("A_{s,min}", 0.0018 * gross, AREA, "Least area of bars")
        cited = "As ≥ 0.0018 Ag, as a slab", "ACI 7.6.1.1"
        return rules.Minimum(needed, designed.critical, *cited, area)
    web = section.width_at(section.height / 2)
    if member.structure.indeterminate_from is None:  # a flange in tension then counts
        web = np.clip(section.reversed.face_width, web, 2 * web)
    fc = w.given("f'_c", section.at_face(section.sections.strength), STRESS)
    fy = w.given("f_y", np.clip(rules.mean_of(section, pulling, steel.strength), 40, 80), STRESS)
    stress = np.maximum(3 * np.sqrt(plain(fc) / 1000), 0.2)
    stress = w.given("f_{min}", stress, STRESS, "The greater of 3 √f'c and 200 psi")
    by_size = stress / fy * w.given("b_w", web, SIZE) * w.given("d", depth, SIZE)
    used = ratio(area * designed.demand, 0.9 * np.abs(designed.ultimate.moment))
    used = w.given("A_{s,req}", used, AREA, "As Mu / φMn: what strength needs")
    needed = w.step("A_{s,min}", np.minimum(by_size, 4 * used / 3), AREA, "Least area of bars")
    return rules.Minimum(
        needed, designed.critical, "As,min, or 4/3 of that needed", "ACI 9.6.1", area
    )


def _tension_controlled(designed: rules.Designed, w: Sheet) -> rules.Minimum | None:
    if len(designed.member.tendons):
        return None
    needed = w.step(r"\varepsilon_{t,min}", _yield_strain(designed.ultimate, w) + 0.003, NUMBER)
    clause = "ACI 7.3.3.1" if _is_flat(designed.member) else "ACI 9.3.3.1"
    strain = designed.ultimate.net_tensile_strain
    return rules.Minimum(needed, designed.critical, "εt ≥ εty + 0.003", clause, strain)


def _least_bars_two_way(designed: rules.Designed, w: Sheet) -> rules.Minimum | None:
    """Table 8.6.2.3. The strip is taken as a whole bay, and the spans across it as no longer."""
    section, where = designed.ultimate.section, designed.near_critical
    sections, member = section.sections, designed.member
    if not _may_be_two_way(member):
        return None
    if section.sense > 0:
        planes = elastic_response(sections, bending(designed.live), False).planes
        tension = np.nanmax(sections.at_corners(planes), axis=(1, 2))
        where = where & (tension > 2 * np.sqrt(section.at_face(sections.strength) / 1000))
        force = tensile_force(sections.sides, planes).sum(axis=1)
        force = w.given("N_c", force, FORCE, "Tension in the uncracked concrete, under all loads")
        fy = sections.steel.strength[~sections.steel.is_tendon].min(initial=60.0)
        needed, rule = force / (0.5 * w.given("f_y", fy, STRESS)), "As ≥ Nc / (0.5 fy)"
    else:
        span = 0.0 if member.stations.kind == "section" else longest_bay(member.core)
        area = np.maximum(section.face_width, span) * section.height
        area = w.given("A_{cf}", area, AREA, "The larger section of the two strips at a column")
        needed, rule = 0.00075 * area, "As ≥ 0.00075 Acf"
    needed = w.step("A_{s,min}", needed, AREA, "Least area of bonded bars")
    cited = f"{rule}, near the face, as a two-way slab", "ACI 8.6.2.3"
    return rules.Minimum(needed, where, *cited, _bars_near_the_face(section))


def _formula(sections: Sections, section: FlexuralSection, pulling: Mask) -> rules.Formula:
    """Compression steel is left out of the bracket, which is on the safe side."""
    steel, strength = sections.steel, section.at_face(sections.strength)
    fpu, fpy = (
        rules.mean_of(section, pulling, value) for value in (steel.strength, steel.yields_at)
    )
    bars = ~steel.is_tendon & (section.depths > section.height[:, None] / 2)
    area, depth = section.total(pulling)

    def tendon_stress(_: Value, w: Sheet) -> Value:
        kind = np.where(fpy >= 0.8999 * fpu, 0.28, np.where(fpy >= 0.8499 * fpu, 0.40, 0.55))
        gamma = w.given(r"\gamma_p", kind, NUMBER, "For the kind of steel")
        beta = w.given(r"\beta_1", rules.block_depth_share(strength))
        tensile, fc = w.given("f_{pu}", fpu, STRESS), w.given("f'_c", strength, STRESS)
        over = w.given("b", section.face_width, SIZE) * w.given("d_p", depth, SIZE) * fc
        pull = w.given("A_{ps}", area, AREA) * tensile
        if bars.any():
            yields = w.given("f_y", rules.mean_of(section, bars, steel.strength), STRESS)
            pull = pull + w.given("A_s", section.total(bars)[0], AREA) * yields
        return tensile * (1 - gamma / beta * pull / over)

    return rules.Formula("ACI 318, Eq. 20.3.2.3.1", _block(strength[:, None]), tendon_stress)


def _unconfirmed(member: Member) -> Iterator[str]:
    if not len(member.tendons):
        yield "the least bars and the least strain of a member with no tendons"
    if member.tendons.pretensioned.any() and member.stations.kind != "section":
        yield "the development length"
    loads = member.core.loads.values()
    sizes = [load.moment_x if isinstance(load, SectionLoad) else load.value for load in loads]
    if member.stations.kind == "beam" or min([member.core.checks.live_moment, *sizes]) < 0:
        yield "the factor of 0.9 on a dead load that relieves"


def _scope(member: Member) -> Iterator[str]:
    if member.core.checks.slab == "two-way":
        yield "Nor is the slab's least mean prestress (8.6.2.1)."


CODE = Code(
    "ACI 318-19",
    _concrete,
    _steel,
    rules.CrackRules(
        aci_modulus_of_rupture,
        "7.5 λ √f'c psi",
        Limit(1.0, "fy", rules.NO_CLAUSE),
        allowed=lambda options: options.aci_class == "C",
        ignored=lambda options: options.aci_class == "T",
        reinforced_member_from=0.0,
        stress_range=Limit(36.0, "36 ksi, Class C", "ACI 24.3.2.2"),
        widest_spacing=_widest_spacing,
        spacing_rule=("Table 24.3.2", "ACI 24.3.2"),
        unconfirmed="the classes and the limits of Class C in psi, which were read in MPa",
    ),
    rules.StrengthRules(
        "ACI 22.3",
        lambda _: (
            rules.Factors("Strength, Eq. 5.3.1b", (1.2, 0.9), (1.2, 0.9), 1.6),
            rules.Factors("Strength, Eq. 5.3.1a", (1.4, 0.9), (1.4, 0.9), 0.0),
        ),
        lambda sections, _: _block(sections.strength),
        _unbonded,
        _development,
        _reduction,
        (_least_strength,),
        (_least_bars, _least_bars_two_way, _least_bars_with_no_tendons),
        _formula,
        _unconfirmed,
        least_strain=(_tension_controlled,),
        unbonded_rule="10 + f'c / (100 ρp) ≤ 60 ksi, or 10 + f'c / (300 ρp) ≤ 30 ksi if the span "
        "is over 35 depths",
        development_rule="(fps − ⅔ fse) db in ksi and inches, and twice that if debonded",
        counted_steel=", in the outer half of the concrete beyond the centroid",
    ),
    LimitStates("Construction", "Sustained load", "Service load", "Service load"),
    scope=_scope,
)
