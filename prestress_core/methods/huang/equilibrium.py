"""The stresses that balance the loads: Huang's Eqs. 10 and 11, or A-6 and A-7.

Stresses are [day, station, tendon], and `forces` are the loads on the girder, [station, 3].
"""

from typing import NamedTuple

import numpy as np

from prestress_core.base.arrays import Array, Mask, Value, invert_symmetric
from prestress_core.base.errors import NotApplicableError
from prestress_core.base.sheet import Sheet, plain
from prestress_core.base.units import AREA, NUMBER, STRESS
from prestress_core.methods.huang import equations as eq
from prestress_core.methods.huang.equations import Quadratic
from prestress_core.methods.huang.section import Section

OUT_OF_RANGE = "Its regression equations have no solution at stresses this far outside their range."
LARGEST_BETA = 1e6  # beyond it there is next to no steel, and Eq. 11 loses its digits
TOLERANCE, MOST_ITERATIONS = 1e-8, 40  # ksi


class Stresses(NamedTuple):
    f_cs: Value
    f_s: Value
    f_sl: Value


def where_it_holds(formula: Value, holds: Value, otherwise: Value, w: Sheet) -> Value:
    """A formula where it holds and another value elsewhere, which keeps its terms for the sheet."""
    value = np.where(holds, plain(formula), otherwise)
    if w.on and w.pick(holds):
        formula.value = value
        return formula
    return value


def one_level(s: Section, r: Quadratic, forces: Array, w: Sheet) -> Stresses:
    area = w.given("A_{ps}", s.area, AREA, "Area of steel")
    per_force = np.einsum("ska,sak->sk", s.tendons.lever, s.reach)
    per_force = w.given(r"\left(\frac{1}{A_g} + \frac{e_g^2}{I_g}\right)", per_force)
    beta = w.step(r"\beta", eq.geometry(area, per_force), NUMBER, "Geometry", "Eq. 10")
    f_cl = np.einsum("sa,sak->sk", forces, s.reach)
    f_cl = w.given("f'_{cl}", f_cl, STRESS, "Tension at the steel from loads, on the gross section")

    a = eq.equilibrium(r, beta, f_cl)
    a = a._replace(
        constant=w.step("a_0", a.constant, STRESS, "Eq. 10 is a0 + a1 fcs + R3 fcs² = 0", "Eq. 10"),
        linear=w.step("a_1", a.linear, NUMBER, "", "Eq. 10"),
    )
    f_cs = eq.concrete_stress(a)
    f_cs = w.step("f_{cs}", f_cs, STRESS, "Concrete compression at the steel", "Eq. 10")

    f_s = eq.steel_stress_in_equilibrium(beta, f_cs, f_cl)
    f_s = where_it_holds(f_s, plain(beta) < LARGEST_BETA, plain(eq.steel_stress_beside(r, f_cs)), w)
    f_s = w.step("f_s", f_s, STRESS, "Steel stress", "Eq. 11")
    f_sl = eq.load_stress(w.given("n", s.modular_ratio), beta, f_cl)
    return Stresses(f_cs, f_s, w.step("f_{sl}", f_sl, STRESS, "Steel stress from loads"))


def several_levels(s: Section, r: Quadratic, forces: Array, acting: Mask, w: Sheet) -> Stresses:
    title = "Concrete compression at this tendon, with all in equilibrium"
    f_cs = w.step("f_{cs}", _by_newton(s, r, forces, acting), STRESS, title, "Eqs. A-6, A-7")
    f_s = w.step("f_s", eq.steel_stress_beside(r, f_cs), STRESS, "Steel stress", "Eq. A-5")
    f_sl = acting * np.einsum("ska,sa->sk", s.tendons.lever, load_plane(s, forces, acting))
    title = "Steel stress from loads, on the transformed section"
    return Stresses(f_cs, f_s, w.given("f_{sl}", f_sl, STRESS, title))


def _by_newton(s: Section, r: Quadratic, forces: Array, acting: Mask) -> Array:
    """f_cs from Eqs. A-6 and A-7 (Stumpp's B-9 and B-10), keeping the first slope throughout."""
    area, lever = (s.area * acting)[:, None], s.tendons.lever
    # Station first, then day, so that each sum over tendons is one matrix product
    a0, a1, a2 = (plain(c).transpose(1, 0, 2) * area for c in (r.constant, r.linear + 1, r.square))
    slope = s.gross[:, None] - (a1 @ s.unit_matrices).reshape(*a1.shape[:2], 3, 3)
    flexibility = invert_symmetric(slope[..., None])[..., 0]
    plane, f_cs = np.zeros(flexibility.shape[:-1]), np.zeros(a1.shape)
    for _ in range(MOST_ITERATIONS):
        pull = (a0 + (a1 + a2 * f_cs) * f_cs) @ lever
        unbalanced = forces[:, None] - pull - plane @ s.gross
        plane += np.einsum("snab,snb->sna", flexibility, unbalanced)
        f_cs, previous = -plane @ lever.transpose(0, 2, 1), f_cs
        if np.abs(f_cs - previous).max() < TOLERANCE:
            return f_cs.transpose(1, 0, 2)
    raise NotApplicableError(OUT_OF_RANGE)


def load_plane(s: Section, forces: Array, acting: Mask) -> Array:
    """[station, 3]: the plane of f_sl, which is n times the stress on the transformed section."""
    steel = ((s.area * acting)[:, None] @ s.unit_matrices).reshape(-1, 3, 3)
    transformed = s.gross + (s.modular_ratio - 1) * steel
    return np.asarray(s.modular_ratio * np.linalg.solve(transformed, forces[..., None])[..., 0])


def concrete_plane(s: Section, stresses: Stresses, forces: Array, acting: Mask) -> Array:
    """[day, station, 3]: the concrete's stress by Eqs. 5a and 6a, but with tension positive."""
    pulls = (s.area * acting * plain(stresses.f_s + stresses.f_cs)).transpose(1, 2, 0)
    planes = np.linalg.solve(s.gross, forces[..., None]) - s.reach @ pulls
    return np.asarray(planes.transpose(2, 0, 1))
