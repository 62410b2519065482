"""The PCI Design Handbook method, after Zia, Preston, Scott and Workman 1979: a final value only.

Second-hand. The post-tensioned factors and most stress-relieved constants are unconfirmed.
"""

from collections.abc import Iterator

import numpy as np

from prestress_core.base.arrays import Array
from prestress_core.base.sheet import Sheet, plain
from prestress_core.base.units import NUMBER, STRESS
from prestress_core.history.history import History
from prestress_core.materials.aci209 import modulus_from_strength
from prestress_core.materials.laws import Strand
from prestress_core.member.member import Member
from prestress_core.methods.codes.code_history import LossTerm, final_history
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
    ratios, _ = _c_table(g.strand)
    if not ratios[0] - 1e-9 <= plain(g.anchored / g.strength)[g.member.focus] <= ratios[-1] + 1e-9:
        yield f"fpi/fpu is outside its table (0.60 to {ratios[-1]:.2f}); the nearest entry is used."
    if abs(_grade(g.strand) - g.strand.strength) > 10:
        yield f"It has no constants for this steel; those of Grade {_grade(g.strand)} are used."
    if not g.pretensioned and not 1 <= waited <= 60:
        yield "Stressing is outside 1 to 60 days after curing; the nearest Ksh is used."
    if g.part.conditions.volume_to_surface > 1 / 0.06:
        yield "V/S is so large that its shrinkage formula changes sign; zero is used."


def analyse(member: Member, w: Sheet) -> History:
    g = Girder(member, w, modulus_from_strength)
    conditions = g.part.conditions
    waited = conditions.transfer_age - conditions.curing_days
    if g.pretensioned:
        k_es, k_cir, k_cr, k_sh = 1.0, 0.9, 2.0, 1.0
    else:
        k_es, k_cir, k_cr, k_sh = 0.5 if g.turns > 1 else 0.0, 1.0, 1.6, np.interp(waited, *KSH)
    k_re, j = CONSTANTS[g.strand.kind][_grade(g.strand)]
    c = np.interp(plain(g.anchored / g.strength), *_c_table(g.strand))

    w.section("Factors")
    k_es = w.given("K_{es}", k_es, NUMBER, "0.5 if tendons are stressed in turn")
    k_cir = w.given("K_{cir}", k_cir, NUMBER, "Allows for shortening in fcir")
    k_cr = w.given("K_{cr}", 0.8 * k_cr if conditions.lightweight else k_cr, NUMBER, "Creep factor")
    k_sh = w.given("K_{sh}", k_sh, NUMBER, "Shrinkage factor")
    k_re, j = w.given("K_{re}", k_re, STRESS, "Relaxation constant"), w.given("J", j)
    c = w.given("C", c, NUMBER, "From the table, by fpi / fpu")

    w.section("Final losses")
    f_cir = k_cir * g.prestress_stress(g.anchored) - g.self_weight_stress
    title = "Concrete compression at the steel after transfer"
    f_cir = w.step("f_{cir}", f_cir, STRESS, title, SOURCE)
    elastic = k_es * (g.steel_modulus / g.initial_modulus) * f_cir
    elastic = w.step("ES", elastic, STRESS, "Elastic shortening", SOURCE)
    creep = k_cr * (g.steel_modulus / g.modulus) * np.maximum(f_cir - g.later_stress, 0)
    creep = w.step("CR", creep, STRESS, "Creep", SOURCE)
    size = np.maximum(1 - 0.06 * g.volume_to_surface, 0)
    shrinkage = 8.2e-6 * k_sh * g.steel_modulus * size * (100 - g.humidity)
    shrinkage = w.step("SH", shrinkage, STRESS, "Shrinkage", SOURCE)
    relaxation = np.maximum(k_re - j * (shrinkage + creep + elastic), 0) * c
    relaxation = w.step("RE", relaxation, STRESS, "Relaxation", SOURCE)
    w.step("TL", elastic + creep + shrinkage + relaxation, STRESS, "Total loss", SOURCE)

    slope = plain(k_es * g.steel_modulus / g.initial_modulus) * g.stress_slope(k_cir * g.anchored)
    terms = {
        "creep": LossTerm("CR", "Creep", creep),
        "shrinkage": LossTerm("SH", "Shrinkage", shrinkage),
        "relaxation": LossTerm("RE", "Relaxation", relaxation),
    }
    return final_history(g, Shortening(f_cir, elastic, slope), terms, _cautions(g, waited))
