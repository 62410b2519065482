"""AASHTO Standard Specifications, Article 9.16.2 (1975 interim to 2002): a final value only.

Second-hand. The post-tensioned, stress-relieved and bar formulas are unconfirmed.
"""

from collections.abc import Iterator

import numpy as np

from prestress_core.base.arrays import Value
from prestress_core.base.sheet import Sheet
from prestress_core.base.units import STRESS
from prestress_core.history.history import History
from prestress_core.materials.aci209 import modulus_from_strength
from prestress_core.member.member import Member
from prestress_core.methods.codes.code_history import (
    LossTerm,
    code_history,
    short_life_caution,
)
from prestress_core.methods.codes.girder import Girder

SOURCE = "Art. 9.16.2.1"


def _relaxation(g: Girder, elastic: Value, shrinkage: Value, creep: Value) -> Value:
    if g.strand.kind == "bar":
        return 3.0
    if g.low_relaxation:
        start, by_friction, by_elastic, by_time = 5, 0.07, 0.1, 0.05
    else:
        start, by_friction, by_elastic, by_time = (
            18 if g.strand.strength < 245 else 20,
            0.3,
            0.4,
            0.2,
        )
    left = start if g.pretensioned else start - by_friction * g.friction_below_seventy()
    return np.maximum(left - by_elastic * elastic - by_time * (shrinkage + creep), 0)


def _cautions(g: Girder) -> Iterator[str]:
    yield from short_life_caution(g)
    if g.part.conditions.lightweight:
        yield "Its formulas are for normal-weight concrete."


def analyse(member: Member, w: Sheet) -> History:
    g = Girder(member, w, modulus_from_strength)
    shortening = g.shorten(g.anchored, SOURCE, share=0.5)
    elastic = shortening.loss
    w.section("Final losses")
    shrinkage = 17 - 0.15 * g.humidity
    shrinkage = w.step(
        "SH", shrinkage if g.pretensioned else 0.8 * shrinkage, STRESS, "Shrinkage", SOURCE
    )
    creep = np.maximum(12 * shortening.stress - 7 * g.later_stress, 0)
    creep = w.step("CR_c", creep, STRESS, "Creep", SOURCE)
    relaxation = w.step(
        "CR_s", _relaxation(g, elastic, shrinkage, creep), STRESS, "Relaxation", SOURCE
    )
    w.step(
        r"\Delta f_s",
        shrinkage + elastic + creep + relaxation,
        STRESS,
        "Total, without friction",
        SOURCE,
    )
    return code_history(
        g,
        shortening,
        {"shrinkage": shrinkage, "creep": creep, "relaxation": relaxation},
        [
            LossTerm("ES", "Elastic shortening", elastic),
            LossTerm("SH", "Shrinkage", shrinkage),
            LossTerm("CR_c", "Creep", creep),
            LossTerm("CR_s", "Relaxation", relaxation),
        ],
        cautions=tuple(_cautions(g)),
    )
