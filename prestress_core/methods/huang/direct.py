"""The direct solution for any day: steps 2 to 6 of Huang's summary of his procedure.

Arrays broadcast to [day, station, tendon], and planes are [day, station, 3].
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from prestress_core.base.arrays import Array, Value
from prestress_core.base.sheet import Sheet, plain
from prestress_core.base.units import DAYS, NUMBER, STRESS
from prestress_core.materials import lehigh
from prestress_core.materials.lehigh import ConcreteSet, SteelSet
from prestress_core.member.gross import at_steel
from prestress_core.member.schedule import is_sudden
from prestress_core.methods.huang import equations as eq
from prestress_core.methods.huang import equilibrium
from prestress_core.methods.huang.equations import Quadratic
from prestress_core.methods.huang.equilibrium import Stresses, where_it_holds
from prestress_core.methods.huang.section import Section

UNIFORM = np.array([1.0, 0.0, 0.0])  # a plane with one value everywhere


@dataclass(frozen=True, eq=False)
class Past:
    """What the stages so far have fixed."""

    k4: Array  # [station, tendon]
    forces: Array  # [station, 3]: of all loads on the girder
    stress: Array  # [station, 3]: of the concrete just before the latest stage, tension positive
    increments: tuple[tuple[float, Array], ...] = ()  # the day t_si, and the plane of f_sdi


class State(NamedTuple):
    """Each is [day, station, 3 or 1]. The stress of every tendon follows from these."""

    stress: Array  # of the concrete, tension positive
    strain: Array  # of the concrete, shortening positive
    load_stress: Array  # the plane of f_sl
    shrinkage: Array
    loaded: Array  # 1 once the constants D1 and E1 apply
    q2: Array


class _Times(NamedTuple):
    day: Array
    phase: int
    t_s: Value
    t_c: Value
    t_l: Value  # since the first load: Stumpp's t_c - t_s1, which for Huang is t_c


class _Concrete(NamedTuple):
    q1: Value
    q2: Value
    unstressed: Array  # the plane of Q1
    shrinkage: Array
    loaded: Array


def solve(s: Section, past: Past, days: Array, phase: int, w: Sheet) -> State:
    """For some days of one phase."""
    w.section("Steel and concrete on this day")
    times = _times(s, days[:, None, None], phase, w)
    k, p = _steel(s, past, times, w)
    concrete = _concrete(s, past, times, w)
    r = _steel_beside_concrete(p, k, concrete, w)

    w.section("Equilibrium")
    acting = s.tendons.acting_phase <= phase
    if len(s.tendons) == 1 and acting.all():
        stresses = equilibrium.one_level(s, r, past.forces, w)
    else:
        stresses = equilibrium.several_levels(s, r, past.forces, acting, w)
    if w.on:
        _write_loss(s, stresses, w)

    stress = equilibrium.concrete_plane(s, stresses, past.forces, acting)
    return State(
        stress,
        concrete.unstressed - plain(concrete.q2) * stress,
        np.broadcast_to(equilibrium.load_plane(s, past.forces, acting), stress.shape),
        concrete.shrinkage,
        concrete.loaded,
        plain(concrete.q2),
    )


def _times(s: Section, day: Array, phase: int, w: Sheet) -> _Times:
    starts = (s.tendons.stressed_day, s.cured_day, s.first_loaded)
    t_s, t_c, t_l = (np.maximum(day - start, 0.0) for start in starts)
    t_s = w.given("t_s", t_s, DAYS, "Time since tensioning")
    t_c = w.given("t_c", t_c, DAYS, "Time since curing ended")
    if w.on and w.pick(t_l) == w.pick(t_c):
        return _Times(day, phase, t_s, t_c, w.given("t_c", t_l, DAYS))
    return _Times(day, phase, t_s, t_c, w.given("t_l", t_l, DAYS, "Time since first load"))


def _steel(s: Section, past: Past, t: _Times, w: Sheet) -> tuple[Value, Quadratic]:
    """The constant of Eq. 4, and P1 to P3 of Eq. A-2."""
    tendons = s.tendons
    f_pu = w.given("f_{pu}", tendons.strength, STRESS, "Tensile strength")
    f_si = w.given("f_{si}", tendons.anchored, STRESS, "Steel stress when anchored")
    a = [w.given(f"A_{i}", value) for i, value in enumerate(s.elastic, 1)]
    b = SteelSet(*(w.given(f"B_{i}", value) for i, value in enumerate(s.steel, 1)))
    title = "Initial strain, in hundredths"
    w.step("k_2", w.confirm(lehigh.initial_strain(f_si, f_pu, a), s.k2), NUMBER, title, "Eq. 1a")
    if w.on and w.pick(past.k4) != w.pick(s.k2):
        k = w.given("k_4", past.k4, NUMBER, "With the concrete strain at bonding (Stumpp B-4)")
    else:
        k = w.given("k_2", past.k4)

    # On the day of tensioning nothing has relaxed yet; a tendon being jacked is a plain force.
    held = (tendons.anchored_phase <= t.phase) | tendons.pretensioned
    on_the_jack = (tendons.anchored * (tendons.acting_phase == t.phase), 0.0, 0.0)
    polynomial = lehigh.steel_polynomial(f_pu, b, t.t_s, a)
    p1, p2, p3 = (
        where_it_holds(p, held & (plain(t.t_s) > 0), np.where(held, plain(a_i * f_pu), pull), w)
        for p, a_i, pull in zip(polynomial, a, on_the_jack, strict=True)
    )
    return k, Quadratic(
        w.step("P_1", p1, STRESS, "Steel polynomial", "Appendix"),
        w.step("P_2", p2, STRESS, "", "Appendix"),
        w.step("P_3", p3, STRESS, "", "Appendix"),
    )


def _concrete(s: Section, past: Past, t: _Times, w: Sheet) -> _Concrete:
    """Q1 and Q2 of Eq. A-3, with the stages of Stumpp's Eq. B-2."""
    c = ConcreteSet(*(w.given(f"{n[0]}_{n[1]}", v) for n, v in s.concrete._asdict().items()))
    sudden = is_sudden(t.phase)
    loaded = (t.day > s.first_loaded) | ((t.day == s.first_loaded) & sudden)
    dried = eq.shrinkage_with_time(s.concrete, np.maximum(s.active_day - s.cured_day, 0.0))
    drying = eq.shrinkage_with_time(s.concrete, plain(t.t_c)) - dried
    q1 = lehigh.unloaded_strain(c, t.t_c, t.t_l)
    if dried.any():
        q1 = q1 - w.given(r"\varepsilon_{sh,0}", dried, NUMBER, "Shrinkage before the part acts")
    q1 = where_it_holds(q1, loaded, drying * (t.day >= s.active_day), w)

    new_stage = s.staged and sudden and bool(plain(t.t_l).any())
    staged = _creep_of_stages(s, past, t, new_stage)
    unstressed = staged + plain(q1) * UNIFORM
    if past.increments or new_stage:
        title = "Creep of each stage from its own day (Stumpp B-2)"
        q1 = q1 + w.given("Q_{1,d}", at_steel(staged, s.tendons.lever), NUMBER, title)
    t_l = w.given("0", 0 * plain(t.t_l)) if new_stage else t.t_l
    return _Concrete(
        w.step("Q_1", q1, NUMBER, "Strain with no stress", "Appendix"),
        w.step("Q_2", lehigh.compliance(c, t_l), NUMBER, "Strain per ksi", "Appendix"),
        unstressed,
        drying + s.concrete.D1 * loaded,
        1.0 * loaded,
    )


def _creep_of_stages(s: Section, past: Past, t: _Times, new_stage: bool) -> Array:
    """The plane of creep that Q2 leaves out. Q2 creeps the whole stress from the first load.

    The stress that a new stage adds has had no time to creep. So then Q2 has no creep, and all of
    it is here: Stumpp's iteration, in closed form.
    """
    c, t_l = s.concrete, plain(t.t_l)
    creep = np.zeros((len(t.day), *past.forces.shape))
    for since, f_sd in past.increments:
        creep += eq.creep_with_time(c, f_sd, t.day - since) - eq.creep_with_time(c, f_sd, t_l)
    if new_stage:
        creep += eq.creep_with_time(c, -past.stress, t_l)
    return creep


def _steel_beside_concrete(p: Quadratic, k: Value, concrete: _Concrete, w: Sheet) -> Quadratic:
    r = eq.in_concrete_stress(p, k, concrete.q1, concrete.q2)
    return Quadratic(
        w.step("R_1", r.constant, STRESS, "Steel stress as a quadratic", "Eq. A-5"),
        w.step("R_2", r.linear, NUMBER, "", "Eq. A-5"),
        w.step("R_3", r.square, NUMBER, "", "Eq. A-5"),
    )


def _write_loss(s: Section, stresses: Stresses, w: Sheet) -> None:
    w.section("Loss")
    title = "Prestress: the steel stress with all loads removed"
    f_p = w.step("f_p", eq.prestress(stresses.f_s, stresses.f_sl), STRESS, title, "Eq. 8")
    jacked = w.given("f_{si}" if s.tendons.pretensioned.all() else "f_{pj}", s.tendons.jacked)
    w.step(r"\Delta f_p", eq.loss(jacked, f_p), STRESS, "Loss, excluding loads", "Eq. 9")
