"""AASHTO Standard Specifications, Article 9.16.2 (1975 interim to 2002): a final value only.

Second-hand. The post-tensioned, stress-relieved and bar formulas are unconfirmed.
"""

import numpy as np

from prestress_core.base.arrays import Value
from prestress_core.base.sheet import Sheet
from prestress_core.base.units import STRESS
from prestress_core.history.history import History
from prestress_core.materials.aci209 import modulus_from_strength
from prestress_core.member.member import Member
from prestress_core.methods.codes.code_history import LossTerm, final_history
from prestress_core.methods.codes.girder import Girder

SOURCE = "Art. 9.16.2.1"


def _relaxation(g: Girder, elastic: Value, shrinkage: Value, creep: Value) -> Value:
    if g.strand.kind == "bar":
        return 3.0
    if g.low_relaxation:
        start, by_friction, by_elastic, by_time = 5, 0.07, 0.1, 0.05
    else:
        start = 18 if g.strand.strength < 245 else 20
        by_friction, by_elastic, by_time = 0.3, 0.4, 0.2
    left = start if g.pretensioned else start - by_friction * g.friction_below_seventy()
    return np.maximum(left - by_elastic * elastic - by_time * (shrinkage + creep), 0)


def analyse(member: Member, w: Sheet) -> History:
    g = Girder(member, w, modulus_from_strength)
    shortening = g.shorten(g.anchored, SOURCE, share=0.5)
    es = shortening.loss
    w.section("Final losses")
    sh = 17 - 0.15 * g.humidity
    sh = w.step("SH", sh if g.pretensioned else 0.8 * sh, STRESS, "Shrinkage", SOURCE)
    cr_c = np.maximum(12 * shortening.stress - 7 * g.later_stress, 0)
    cr_c = w.step("CR_c", cr_c, STRESS, "Creep", SOURCE)
    cr_s = w.step("CR_s", _relaxation(g, es, sh, cr_c), STRESS, "Relaxation", SOURCE)
    w.step(r"\Delta f_s", sh + es + cr_c + cr_s, STRESS, "Total, without friction", SOURCE)
    terms = {
        "shrinkage": LossTerm("SH", "Shrinkage", sh),
        "creep": LossTerm("CR_c", "Creep", cr_c),
        "relaxation": LossTerm("CR_s", "Relaxation", cr_s),
    }
    light = (
        ["Its formulas are for normal-weight concrete."] if g.part.conditions.lightweight else []
    )
    return final_history(g, shortening, terms, light)
