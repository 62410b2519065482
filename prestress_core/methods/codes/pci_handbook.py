"""The PCI Design Handbook method, after Zia, Preston, Scott and Workman 1979: a final value only.

Second-hand. The post-tensioned factors and most stress-relieved constants are unconfirmed.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from prestress_core.base.arrays import Array, Value
from prestress_core.base.sheet import Sheet, plain
from prestress_core.base.units import NUMBER, STRESS
from prestress_core.history.history import History
from prestress_core.materials.aci209 import modulus_from_strength
from prestress_core.materials.laws import Strand
from prestress_core.member.member import Member
from prestress_core.methods.codes.code_history import (
    LossTerm,
    code_history,
    short_life_caution,
)
from prestress_core.methods.codes.girder import Girder, Shortening

SOURCE = "Zia et al. 1979"
KSH = ((1, 3, 5, 7, 10, 20, 30, 60), (0.92, 0.85, 0.80, 0.77, 0.73, 0.64, 0.58, 0.45))
# Kre in ksi and J, by grade
CONSTANTS = {
    "stress-relieved": {270: (20.0, 0.15), 250: (18.5, 0.14), 240: (17.6, 0.13)},
    "low-relaxation": {270: (5.0, 0.040), 250: (4.63, 0.037), 240: (4.4, 0.035)},
    "bar": {150: (6.0, 0.05)},
}
# C for fpi / fpu from 0.60 in steps of 0.01
C_STRESS_RELIEVED = (
    *(0.49, 0.53, 0.58, 0.63, 0.68, 0.73, 0.78, 0.83, 0.89, 0.94),
    *(1.00, 1.09, 1.18, 1.27, 1.36, 1.45),
)
C_LOW_RELAXATION = (
    *(0.33, 0.37, 0.41, 0.45, 0.49, 0.53, 0.57, 0.61, 0.66, 0.70),
    *(0.75, 0.80, 0.85, 0.90, 0.95, 1.00, 1.05, 1.11, 1.16, 1.22, 1.28),
)


def _c_table(strand: Strand) -> tuple[Array, tuple[float, ...]]:
    values = C_STRESS_RELIEVED if strand.kind == "stress-relieved" else C_LOW_RELAXATION
    return 0.60 + 0.01 * np.arange(len(values)), values


def _grade(strand: Strand) -> int:
    return min(CONSTANTS[strand.kind], key=lambda grade: abs(grade - strand.strength))


def _cautions(g: Girder, waited: float) -> Iterator[str]:
    yield from short_life_caution(g)
    ratios, _ = _c_table(g.strand)
    if not ratios[0] - 1e-9 <= plain(g.anchored / g.strength)[g.member.focus] <= ratios[-1] + 1e-9:
        yield f"fpi/fpu is outside its table (0.60 to {ratios[-1]:.2f}); the nearest entry is used."
    if abs(_grade(g.strand) - g.strand.strength) > 10:
        yield f"It has no constants for this steel; those of Grade {_grade(g.strand)} are used."
    if not g.pretensioned and not 1 <= waited <= 60:
        yield "Stressing is outside 1 to 60 days after curing; the nearest Ksh is used."
    if g.part.conditions.volume_to_surface > 1 / 0.06:
        yield "V/S is so large that its shrinkage formula changes sign; zero is used."


class _Factors(NamedTuple):
    k_es: Value
    k_cir: Value
    k_cr: Value
    k_sh: Value
    k_re: Value
    j: Value
    c: Value


def _factors(g: Girder, waited: float) -> _Factors:
    """`waited` is the days from the end of curing to stressing."""
    w, c = g.w, g.part.conditions
    w.section("Factors")
    in_turn = 0.5 if g.turns > 1 else 0.0
    k_es = w.given(
        "K_{es}", 1.0 if g.pretensioned else in_turn, NUMBER, "0.5 if tendons are stressed in turn"
    )
    k_cir = w.given(
        "K_{cir}", 0.9 if g.pretensioned else 1.0, NUMBER, "Allows for shortening in fcir"
    )
    k_cr = (2.0 if g.pretensioned else 1.6) * (0.8 if c.lightweight else 1.0)
    k_cr = w.given("K_{cr}", k_cr, NUMBER, "Creep factor")
    k_sh = w.given(
        "K_{sh}", 1.0 if g.pretensioned else np.interp(waited, *KSH), NUMBER, "Shrinkage factor"
    )
    constants = CONSTANTS[g.strand.kind][_grade(g.strand)]
    k_re, j = (
        w.given("K_{re}", constants[0], STRESS, "Relaxation constant"),
        w.given("J", constants[1]),
    )
    level = np.interp(plain(g.anchored / g.strength), *_c_table(g.strand))
    level = w.given("C", level, NUMBER, "From the table, by fpi / fpu")
    return _Factors(k_es, k_cir, k_cr, k_sh, k_re, j, level)


def analyse(member: Member, w: Sheet) -> History:
    g = Girder(member, w, modulus_from_strength)
    waited = g.part.conditions.transfer_age - g.part.conditions.curing_days
    f = _factors(g, waited)

    w.section("Final losses")
    f_cir = f.k_cir * g.prestress_stress(g.anchored) - g.self_weight_stress
    title = "Concrete compression at the steel after transfer"
    f_cir = w.step("f_{cir}", f_cir, STRESS, title, SOURCE)
    elastic = f.k_es * (g.steel_modulus / g.initial_modulus) * f_cir
    elastic = w.step("ES", elastic, STRESS, "Elastic shortening", SOURCE)
    creep = f.k_cr * (g.steel_modulus / g.modulus) * np.maximum(f_cir - g.later_stress, 0)
    creep = w.step("CR", creep, STRESS, "Creep", SOURCE)
    size = np.maximum(1 - 0.06 * g.volume_to_surface, 0)
    shrinkage = 8.2e-6 * f.k_sh * g.steel_modulus * size * (100 - g.humidity)
    shrinkage = w.step("SH", shrinkage, STRESS, "Shrinkage", SOURCE)
    relaxation = np.maximum(f.k_re - f.j * (shrinkage + creep + elastic), 0) * f.c
    relaxation = w.step("RE", relaxation, STRESS, "Relaxation", SOURCE)
    w.step("TL", elastic + creep + shrinkage + relaxation, STRESS, "Total loss", SOURCE)

    slope = plain(f.k_es * g.steel_modulus / g.initial_modulus) * g.stress_slope(
        f.k_cir * g.anchored
    )
    return code_history(
        g,
        Shortening(f_cir, elastic, slope),
        {"creep": creep, "shrinkage": shrinkage, "relaxation": relaxation},
        [
            LossTerm("ES", "Elastic shortening", elastic),
            LossTerm("CR", "Creep", creep),
            LossTerm("SH", "Shrinkage", shrinkage),
            LossTerm("RE", "Relaxation", relaxation),
        ],
        cautions=tuple(_cautions(g, waited)),
    )
