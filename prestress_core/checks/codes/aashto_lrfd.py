"""AASHTO LRFD 5.6 and 5.9, from the 8th edition; through WBFL, PGSuper and CivilPy."""

from collections.abc import Iterator

import numpy as np

from prestress_core.base.arrays import Array, Mask, Value
from prestress_core.base.errors import quote
from prestress_core.base.sheet import Sheet, plain
from prestress_core.base.units import MOMENT, NUMBER, SIZE, STRESS
from prestress_core.checks.codes import rules
from prestress_core.checks.codes.code import (
    Code,
    Concrete,
    ConcreteLimits,
    LimitStates,
    SteelLimits,
    TensionZone,
)
from prestress_core.checks.codes.rules import Limit
from prestress_core.checks.joints import connections, is_segmental
from prestress_core.checks.sections import Sections
from prestress_core.materials.laws import Strand, lrfd_modulus_of_rupture
from prestress_core.member.concrete import ConcretePart
from prestress_core.member.member import Member
from prestress_core.project.check_settings import Checks
from prestress_core.project.scheme import NEVER
from prestress_core.section.stress_strain import ConcreteCurve
from prestress_core.section.ultimate import FlexuralSection, Ultimate

SLENDEREST_WALL = 35.0
# By the bars' yield strength: εcl and εtl of 5.6.2.1, and γ3 = fy / fu of 5.6.3.3
COMPRESSION_CONTROLLED = (60, 100), (0.002, 0.004)
TENSION_CONTROLLED = (75, 100), (0.005, 0.008)
YIELD_TO_TENSILE = (60, 75, 80, 100), (0.67, 0.75, 0.76, 0.67)
AT_TRANSFER, IN_SERVICE = "LRFD 5.9.2.3.1b", "LRFD 5.9.2.3.2b"


def _root(concrete: Concrete) -> Value:
    return concrete.part.conditions.density_factor * np.sqrt(concrete.strength)


def _concrete(concrete: Concrete) -> ConcreteLimits:
    strength, root, options = concrete.strength, _root(concrete), concrete.member.core.checks
    phi_w = float(np.clip(1 - 0.025 * (concrete.part.geometry.wall_slenderness - 15), 0.75, 1.0))
    all_loads = "0.60 f'c" if phi_w == 1 else f"0.60 φw f'c, with φw = {phi_w:.3f}"
    return ConcreteLimits(
        transfer_compression=Limit(0.65 * strength, "0.65 f'ci", "LRFD 5.9.2.3.1a"),
        transfer_tension=Limit(
            0.24 * root, "0.24 λ √f'ci ksi, if bonded steel takes it", AT_TRANSFER
        )
        if options.bonded_top_steel
        else Limit(np.minimum(0.0948 * root, 0.2), "0.0948 λ √f'ci ≤ 0.2 ksi", AT_TRANSFER),
        sustained_compression=Limit(0.45 * strength, "0.45 f'c", "LRFD 5.9.2.3.2a"),
        service_compression=Limit(0.60 * phi_w * strength, all_loads, "LRFD 5.9.2.3.2a"),
        service_tension=Limit(np.minimum(0.0948 * root, 0.3), "0.0948 λ √f'c ≤ 0.3 ksi", IN_SERVICE)
        if options.severe_exposure
        else Limit(np.minimum(0.19 * root, 0.6), "0.19 λ √f'c ≤ 0.6 ksi", IN_SERVICE),
    )


def _lower_tension(
    concrete: Concrete, zone: TensionZone, at_transfer: bool
) -> Iterator[tuple[Mask, Limit]]:
    clause, strength = (AT_TRANSFER, "f'ci") if at_transfer else (IN_SERVICE, "f'c")
    with_bars = f"0.0948 λ √{strength} ≤ 0.3 ksi, at a joint with bonded bars"
    yield zone.at_joint, Limit(np.minimum(0.0948 * _root(concrete), 0.3), with_bars, clause)
    bare = "no tension at a joint, unless bonded bars carry it all at 0.5 fy ≤ 30 ksi"
    yield zone.at_joint & ~zone.bars_suffice, Limit(0.0, bare, clause)
    if not at_transfer:
        yield ~zone.bonded, Limit(0.0, "no tension without bonded steel", clause)


def _steel(strand: Strand, pretensioned: bool, _: Checks) -> SteelLimits:
    def of_fpu(share: float) -> Limit:
        return Limit(share * strand.strength, f"{share:.2f} fpu", "LRFD 5.9.2.2")

    def of_fpy(share: float) -> Limit:
        return Limit(share * strand.yield_strength, f"{share:.2f} fpy", "LRFD 5.9.2.2")

    low_relaxation = strand.kind == "low-relaxation"
    if pretensioned:
        return SteelLimits(of_fpu(0.75 if low_relaxation else 0.70), None, None, of_fpy(0.80))
    return SteelLimits(
        at_jack=of_fpy(0.90),
        at_anchorage=of_fpu(0.70),
        after_seating=of_fpu(0.74 if low_relaxation else 0.70),
        in_service=of_fpy(0.80),
    )


def _out_of_range(part: ConcretePart) -> Iterator[str]:
    if (slenderness := part.geometry.wall_slenderness) > SLENDEREST_WALL:
        yield (
            f"A wall of part {quote(part.name)} is {slenderness:.0f} times as wide as it is thick, "
            f"and LRFD covers only {SLENDEREST_WALL:g}. Check its shape."
        )


def _combinations(member: Member) -> tuple[rules.Factors, ...]:
    """Tables 3.4.1-1 to 3.4.1-3; and 5.12.3.3.2, by which a restraint that helps is left out."""
    segmental, relief = is_segmental(member), 0.0 if connections(member) else 1.0

    def factors(name: str, dc: float, live: float) -> rules.Factors:
        restraint = (dc, min(relief, 0.9)) if segmental else (1.0, relief)
        return rules.Factors(name, (dc, 0.9), (1.5, 0.65), live, restraint)

    return factors("Strength I", 1.25, 1.75), factors("Strength IV", 1.5, 0.0)


def _widest_spacing(cracks: rules.Cracks, options: Checks, w: Sheet) -> Value:
    """5.6.7, for concrete that is only reinforced."""
    dc = w.given("d_c", cracks.to_centre, SIZE, "From the face to the centre of the bars")
    height = w.given("h", cracks.height, SIZE, "Depth of the section")
    stress = w.given("f_{ss}", cracks.stress, STRESS, "Stress in the bars, beyond decompression")
    exposure = w.given(r"\gamma_e", 0.75 if options.severe_exposure else 1.0, NUMBER, "Exposure")
    beta = w.step(
        r"\beta_s", 1 + dc / (0.7 * (height - dc)), NUMBER, "Ratio of strains", "Eq. 5.6.7-2"
    )
    widest = 700 * exposure / (beta * stress) - 2 * dc
    widest = w.step(
        "s_{max}", np.maximum(widest, 0), SIZE, "Widest spacing", "Eq. 5.6.7-1, second-hand"
    )
    return np.where(cracks.prestressed, np.inf, plain(widest))


def _block(strength: Array) -> ConcreteCurve:
    alpha = np.clip(0.85 - 0.02 * (strength - 10), 0.75, 0.85)
    return ConcreteCurve.block(alpha * strength, rules.block_depth_share(strength), 0.003)


def _unbonded(member: Member, section: FlexuralSection, past: Array) -> Array:
    """900 (dp - c) / le. Past an inner support, we count one hinge: the fewest that can form."""
    lengths = np.full(past.shape[1], np.inf)
    holds = [hold.at for hold in member.structure.scheme.holds if hold.until_day == NEVER]
    inner = np.array(sorted(set(holds))[1:-1])
    for k, spec in enumerate(member.tendons.specs if member.stations.kind != "section" else ()):
        start, end = member.layout.extent(spec)
        lengths[k] = 2 * (end - start) / (2 + ((start < inner) & (inner < end)).any())
    return np.asarray(900 * past / lengths)


def _development(bond: rules.Bond) -> tuple[Value, Value]:
    kappa = np.where(bond.debonded, 2.0, np.where(bond.member_depth > 24 + 1e-6, 1.6, 1.0))
    return bond.transfer_length, kappa * (bond.wanted - 2 / 3 * bond.effective) * bond.diameter


def _reduction(member: Member, ultimate: Ultimate, _: Array, w: Sheet) -> Value:
    sections = ultimate.section.sections
    of_tendons = 0.95 if is_segmental(member) else 1.0
    most = np.where(rules.mostly_bonded_tendons(ultimate), of_tendons, 0.9)
    title = f"Largest φ: {of_tendons:.2f} if bonded tendons pull most, or 0.90"
    most = w.given(r"\phi_t", most, NUMBER, title)
    low, high = (
        rules.outermost_limit(ultimate, np.interp(sections.steel.yields_at, *table), table[1][0])
        for table in (COMPRESSION_CONTROLLED, TENSION_CONTROLLED)
    )
    low = w.given(r"\varepsilon_{cl}", low, NUMBER, "Compression-controlled strain limit")
    high = w.given(r"\varepsilon_{tl}", high, NUMBER, "Tension-controlled strain limit")
    sloping = 0.75 + (most - 0.75) * (rules.net_strain(ultimate, w) - low) / (high - low)
    phi = rules.between(sloping, 0.75, most)
    return w.step(r"\phi", phi, NUMBER, "Resistance factor", "5.5.4.2")


def _minimum(designed: rules.Designed, w: Sheet) -> rules.Minimum | None:
    ultimate, steel = designed.ultimate, designed.ultimate.section.sections.steel
    fr, fcpe, whole, bare, carried = designed.face.terms(w)
    sliding = (ultimate.pulls * steel.sliding).sum(axis=1) > ultimate.pulls.sum(axis=1) / 2
    by_tendons = (ultimate.pulls * steel.is_tendon).sum(axis=1) > ultimate.pulls.sum(axis=1) / 2
    on_prestress = w.given(
        r"\gamma_2", np.where(sliding, 1.0, 1.1), NUMBER, "On prestress: 1.0 if unbonded"
    )
    of_bars = (
        np.interp(steel.yields_at, *YIELD_TO_TENSILE) * (ultimate.pulls > 0) * ~steel.is_tendon
    )
    on_all = np.where(by_tendons, 1.0, of_bars.max(axis=1, initial=min(YIELD_TO_TENSILE[1])))
    on_all = w.given(r"\gamma_3", on_all, NUMBER, "On all: fy / fu if bars pull most")
    cracking = on_all * ((1.6 * fr + on_prestress * fcpe) * whole - carried * (whole / bare - 1))
    cracking = w.step("M_{cr}", cracking, MOMENT, "Factored cracking moment", "5.6.3.3")
    needed = np.minimum(cracking, 1.33 * rules.factored_moment(designed, w))
    needed = w.step("M_{min}", needed, MOMENT, "Least resistance")
    cited = "φMn ≥ min(Mcr, 1.33 Mu)", "LRFD 5.6.3.3"
    return rules.Minimum(needed, designed.demand > 0, *cited)


def _formula(sections: Sections, section: FlexuralSection, pulling: Mask) -> rules.Formula:
    steel = sections.steel
    fpu, fpy = (
        rules.mean_of(section, pulling, value) for value in (steel.strength, steel.yields_at)
    )

    def tendon_stress(depth: Value, w: Sheet) -> Value:
        strength = w.given("f_{pu}", fpu, STRESS, "Tensile strength")
        k = w.step(
            "k", 2 * (1.04 - w.given("f_{py}", fpy, STRESS) / strength), title="For the steel"
        )
        dp = w.given("d_p", section.total(pulling)[1], SIZE, "Depth of the tendons")
        return strength * (1 - k * depth / dp)

    block = _block(section.at_face(sections.strength)[:, None])
    return rules.Formula("LRFD 5.6.3.1", block, tendon_stress)


def _unconfirmed(member: Member) -> Iterator[str]:
    if any(rules.unbonded_tendons(member)):
        yield "φ for unbonded tendons"
    if is_segmental(member):
        yield "φ for segments"


CODE = Code(
    "AASHTO LRFD",
    _concrete,
    _steel,
    rules.CrackRules(
        lrfd_modulus_of_rupture,
        "0.24 λ √f'c ksi",
        Limit(0.6, "0.60 fy", "LRFD 5.6.7"),
        reinforced_from=0.8,
        widest_spacing=_widest_spacing,
        spacing_rule=("700 γe / (βs fss) − 2 dc", "LRFD 5.6.7"),
        unconfirmed="the stress and spacing of bars, which were read only in a quotation of 5.6.7",
    ),
    rules.StrengthRules(
        "LRFD 5.6.3.2",
        _combinations,
        lambda sections, _: _block(sections.strength),
        _unbonded,
        _development,
        _reduction,
        (_minimum,),
        (),
        _formula,
        _unconfirmed,
        load_names=("DC", "LL"),
        connection=Limit(0.6, "φMn ≥ max(0.6 Mcr, the restraint moment)", "LRFD 5.12.3.3.9a"),
        unbonded_rule="900 (dp − c) / le ksi",
        development_rule="κ (fps − ⅔ fpe) db in ksi and inches, where κ is 1.0, or 1.6 if the "
        "member is deeper than 24 in, or 2.0 if the strand is debonded",
    ),
    LimitStates("Service I", "Service I", "Service I", "Service III"),
    lower_tension=_lower_tension,
    transfer_tension_until_service=True,
    out_of_range=_out_of_range,
)
