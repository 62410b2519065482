"""The closed-form loss with mild steel: Ghali and Treviño 1985, Eqs. 10 to 18.

As in the paper, tension is positive, losses are negative and y runs downward from the centroid of
the net concrete. All steel is lumped at its own centroid, with one modulus. The equations hold in
any consistent units; here they get kips and inches.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from prestress_core.base.arrays import Array, Value
from prestress_core.base.errors import NotApplicableError, quote
from prestress_core.base.sheet import Sheet, plain
from prestress_core.base.units import AREA, CURVATURE, FORCE, INERTIA, NUMBER, SIZE, STRESS
from prestress_core.history.history import History, find_row, one
from prestress_core.member.gross import (
    require_no_structural_steel,
    sliding_tendons,
    when_indeterminate,
)
from prestress_core.member.member import Member
from prestress_core.methods import aemm
from prestress_core.results.multipliers import require_uncracked
from prestress_core.section.geometry import Properties


class Section(NamedTuple):
    a_c: Value
    i_c: Value
    a_ps: Value
    a_st: Value
    e: Value
    y_ps: Value
    e_s: Value


class Period(NamedTuple):
    """What the materials would do, unrestrained, from transfer to the last day."""

    e_c: Value
    c: Value
    chi: Value
    s: Value
    l_r: Value


class AtTransfer(NamedTuple):
    f_cei: Value
    strain: Value
    curvature: Value
    f_psi: float
    stress_ratio: float  # λ


class Coefficients(NamedTuple):
    n: Value
    beta: Value
    adjusted_modulus: Value


@dataclass(frozen=True)
class ClosedForm:
    """From transfer to the last day, in core units."""

    stress_ratio: float
    omega: float
    intrinsic: float  # the relaxation at constant length, as a share of the initial stress
    reduction: float
    concrete_force: float  # the compression that the concrete loses
    tendon_stress: float
    tendon_force: float
    axial_strain: float
    curvature: float


def reduced_relaxation(chi_r: Value, l_r: Value) -> Value:
    """Eq. 2, in ksi."""
    return chi_r * l_r


def omega(l_ps: float, l_r: float, f_psi: float) -> float:
    """Eq. 8: Ω, a number. It is written with signs, so that a gain gives no reduction."""
    return (l_r - l_ps) / f_psi


def concrete_force(x: Section, t: Period, k: Coefficients, f_cei: Value, reduced: Value) -> Value:
    """Eq. 10: ΔP_c in kips, from creep, shrinkage and reduced relaxation in turn."""
    return -(k.beta * (t.c * f_cei * k.n * x.a_st + t.s * x.e_s * x.a_st + reduced * x.a_ps))


def restraint(x: Section, t: Period, alpha: Value, n: Value) -> Value:
    """Eq. 11: β, a number."""
    return 1 / (1 + alpha * n * x.a_st / x.a_c * (1 + t.chi * t.c))


def eccentricity_factor(x: Section) -> Value:
    """Eq. 13: α, a number."""
    return 1 + x.e**2 * x.a_c / x.i_c


def strain_change(x: Section, t: Period, strain: Value, force: Value, adjusted: Value) -> Value:
    """Eq. 14: Δε_0 at the centroid, from the strain at transfer, ΔP_c and the modulus of Eq. 16."""
    return t.c * strain + t.s + force / (adjusted * x.a_c)


def curvature_change(x: Section, t: Period, phi: Value, force: Value, adjusted: Value) -> Value:
    """Eq. 15: Δφ in 1/in, from the curvature at transfer, ΔP_c and the modulus of Eq. 16."""
    return t.c * phi + force * x.e / (adjusted * x.i_c)


def tendon_stress_change(x: Section, strain: Value, curvature: Value, reduced: Value) -> Value:
    """Eq. 18: L_ps in ksi, from Δε_0, Δφ and the reduced relaxation."""
    return x.e_s * (strain + x.y_ps * curvature) + reduced


def closed_form(history: History, w: Sheet | None = None) -> ClosedForm:
    """`history` is any that has strains and bars; only its state at transfer is used."""
    member, w = history.member, w or Sheet()
    require_no_structural_steel(member)
    _require_steady_moments(member)
    _require_bond_for_life(member)
    _require_one_period(member)
    require_uncracked(history)
    plane, initial = _stresses_at_transfer(history)

    w.follow_units(member.project.units)
    if member.applied[[stage.day < member.transfer_day for stage in member.stages]].any():
        w.note("Loads that came before the prestress are taken to go on with it.")
    w.section("Given")
    x, t = _section(member, w), _period(member, initial, w)
    start = _at_transfer(member, plane, initial, plain(t.e_c), w)

    w.section("Closed form")
    k = _coefficients(x, t, w)
    return _changes(x, t, start, k, _reduction(member, x, t, start, k), w)


def _coefficients(x: Section, t: Period, w: Sheet) -> Coefficients:
    n = w.step("n", x.e_s / t.e_c, NUMBER, "Modular ratio")
    alpha = w.step(r"\alpha", eccentricity_factor(x), NUMBER, "", "Eq. 13")
    beta = w.step(r"\beta", restraint(x, t, alpha, n), NUMBER, "", "Eq. 11")
    adjusted = aemm.age_adjusted_modulus(t.e_c, t.chi, t.c)
    adjusted = w.step(r"\bar{E}_c", adjusted, STRESS, "Age-adjusted modulus", "Eq. 16")
    return Coefficients(n, beta, adjusted)


def _changes(
    x: Section, t: Period, start: AtTransfer, k: Coefficients, reduction: float, w: Sheet
) -> ClosedForm:
    """One pass, with a given χr."""
    chi_r = w.given(r"\chi_r", reduction, NUMBER, "Relaxation reduction, after any iteration")
    reduced = reduced_relaxation(chi_r, t.l_r)
    reduced = w.step(r"\bar{L}_r", reduced, STRESS, "Reduced relaxation", "Eq. 2")
    force = concrete_force(x, t, k, start.f_cei, reduced)
    force = w.step(r"\Delta P_c", force, FORCE, "Compression lost by the concrete", "Eq. 10")
    strain = strain_change(x, t, start.strain, force, k.adjusted_modulus)
    strain = w.step(r"\Delta\epsilon_0", strain, NUMBER, "", "Eq. 14")
    curvature = curvature_change(x, t, start.curvature, force, k.adjusted_modulus)
    curvature = w.step(r"\Delta\phi", curvature, CURVATURE, "", "Eq. 15")
    l_ps = tendon_stress_change(x, strain, curvature, reduced)
    l_ps = float(plain(w.step("L_{ps}", l_ps, STRESS, "Change of tendon stress", "Eq. 18")))
    return ClosedForm(
        stress_ratio=start.stress_ratio,
        omega=omega(l_ps, plain(t.l_r), start.f_psi),
        intrinsic=-plain(t.l_r) / start.f_psi,
        reduction=reduction,
        concrete_force=plain(force),
        tendon_stress=l_ps,
        tendon_force=l_ps * plain(x.a_ps),
        axial_strain=plain(strain),
        curvature=plain(curvature),
    )


def _reduction(member: Member, x: Section, t: Period, start: AtTransfer, k: Coefficients) -> float:
    """χr depends on the loss, so it is iterated unless the project fixes it."""
    if all(steel.relaxation.already_reduced() for steel in member.tendons.steels):
        return 1.0
    if (fixed := member.core.analysis.relaxation_coefficient) is not None:
        return fixed
    reduction = aemm.FIRST_GUESS
    for _ in range(aemm.MOST_ITERATIONS):
        trial = _changes(x, t, start, k, reduction, Sheet())
        reduction = float(
            aemm.reduction_coefficient(member, start.stress_ratio, trial.omega, trial.intrinsic)
        )
        if abs(reduction - trial.reduction) < aemm.TOLERANCE:
            break
    return reduction


def _require_steady_moments(member: Member) -> None:
    if when := when_indeterminate(member):
        raise NotApplicableError(
            f"This beam is indeterminate {when}, so creep moves its moments. "
            "The closed form is for a determinate member."
        )
    structure = member.structure
    if later := [day for day in structure.changes if day > member.transfer_day]:
        settles = any(load.day == later[0] for load in structure.scheme.settlements)
        what = "a support settles or is jacked" if settles else "the supports or joints change"
        raise NotApplicableError(
            f"On day {later[0]:.7g} {what}. "
            "The closed form is for a member that stays as it is from transfer on."
        )


def _require_bond_for_life(member: Member) -> None:
    faults = [
        f"{quote(name)} slides in its duct {'for life' if day is None else f'until day {day:.7g}'}"
        for name, day in sliding_tendons(member)
    ]
    faults += [
        f"{quote(name)} is cut on day {tendon.cut_day:.7g}"
        for name, tendon in member.core.tendons.items()
        if tendon.cut_day is not None
    ]
    if any(stage.kind == "adjust" for stage in member.stages):
        raise NotApplicableError("The closed form has no term for a known effective prestress.")
    if faults:
        raise NotApplicableError(
            f"Tendon {faults[0]}. The closed form is for a member with tendons bonded for life."
        )


def _require_one_period(member: Member) -> None:
    if len(member.pours) > 1 or not member.tendons.developed_area[member.focus].any():
        raise NotApplicableError("It is for a section of one concrete, with tendons.")
    if any(stage.day > member.transfer_day for stage in member.stages):
        raise NotApplicableError("It is for prestress and loads that all go on at once.")


def _net_concrete(member: Member) -> tuple[Properties, float]:
    """At the section; and how far its centroid is below the member's reference level."""
    net = Properties.of(member.net[-1, member.focus].sum(axis=0), member.layout.origin)
    return net, member.layout.origin[1] - net.y


def _all_steel(member: Member) -> Array:
    """Its area (Eq. 12), and its two first moments."""
    at, tendons = member.focus, member.tendons
    bars = sum(bar.moments[0] for bar in member.bars if bar.host[at] >= 0)
    return np.asarray(tendons.developed_area[at] @ tendons.lever[at] + bars)


def _mean(member: Member, by_tendon: Array) -> float:
    return float(np.average(by_tendon, weights=member.tendons.developed_area[member.focus]))


def _stresses_at_transfer(history: History) -> tuple[Array, Array]:
    """The concrete's plane, and each tendon's stress as if it were fully developed."""
    member, at = history.member, history.member.focus
    row = find_row(history.day, history.phase, member.transfer_day) or 0
    plane = history.stress[row, at, member.parts[member.girder_index[at]].layer]
    net, _ = _net_concrete(member)
    sizes = np.abs(plane) * np.sqrt([net.area, net.inertia, net.inertia_y])
    if sizes[2] > 1e-3 * sizes[:2].max():
        raise NotApplicableError("It is for bending about one axis.")
    stress = history.each_tendon("tendon_stress", one(row), one(at))[0, 0]
    return plane, stress / np.maximum(member.tendons.developed[at], 1e-9)


def _section(member: Member, w: Sheet) -> Section:
    at, tendons = member.focus, member.tendons
    (net, below), (area, moment, _) = _net_concrete(member), _all_steel(member)
    y_ps = _mean(member, tendons.lever[at, :, 1]) - below
    return Section(
        a_c=w.given("A_c", net.area, AREA, "Net concrete area"),
        i_c=w.given("I_c", net.inertia, INERTIA, "Its moment of inertia"),
        a_ps=w.given("A_{ps}", tendons.developed_area[at].sum(), AREA, "Prestressed steel"),
        a_st=w.given("A_{st}", area, AREA, "All steel"),
        e=w.given("e", moment / area - below, SIZE, "Depth to the centroid of all steel"),
        y_ps=w.given("y_{ps}", y_ps, SIZE, "Depth to the tendons"),
        e_s=w.given("E_s", member.steel[-1, at, 0, 0] / area, STRESS, "Steel modulus"),
    )


def _period(member: Member, initial: Array, w: Sheet) -> Period:
    part = member.parts[member.girder_index[member.focus]]
    days = member.transfer_day, member.core.end_day
    modulus, creep, ageing = aemm.last_interval(member, part)
    shrinkage = part.shrinkage(days[0]) - part.shrinkage(days[1])
    before, after = member.tendons.relaxation(np.array(days)[:, None], initial)
    return Period(
        e_c=w.given("E_c", modulus, STRESS, "Concrete modulus at transfer"),
        c=w.given("C", creep, NUMBER, "Creep coefficient"),
        chi=w.given(r"\chi", ageing, NUMBER, "Ageing coefficient"),
        s=w.given("s", shrinkage, NUMBER, "Free shrinkage"),
        l_r=w.given("L_r", _mean(member, before - after), STRESS, "Intrinsic relaxation"),
    )


def _at_transfer(member: Member, plane: Array, initial: Array, e_c: float, w: Sheet) -> AtTransfer:
    steel, (_, below), f_psi = _all_steel(member), _net_concrete(member), _mean(member, initial)
    f_cei, strain = plane @ steel / steel[0], (plane[0] + plane[1] * below) / e_c
    return AtTransfer(
        f_cei=w.given("f_{cei}", f_cei, STRESS, "Concrete stress at the steel, at transfer"),
        strain=w.given(r"\epsilon_0", strain, NUMBER, "Strain at the centroid then"),
        curvature=w.given(r"\phi_0", plane[1] / e_c, CURVATURE, "Curvature then"),
        f_psi=f_psi,
        stress_ratio=f_psi / _mean(member, member.tendons.strength),
    )
