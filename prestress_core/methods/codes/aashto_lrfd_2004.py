"""AASHTO LRFD 1994 to 2004, refined estimate (5.9.5.4): a final value only.

Second-hand, through WSDOT's WBFL. That low-relaxation post-tensioning also takes 30 % of the
relaxation is unconfirmed.
"""

import numpy as np

from prestress_core.base.arrays import Value
from prestress_core.base.errors import NotApplicableError
from prestress_core.base.sheet import Sheet
from prestress_core.base.units import STRESS
from prestress_core.history.history import History
from prestress_core.materials.aci209 import modulus_from_strength
from prestress_core.member.member import Member
from prestress_core.methods.codes.code_history import LossTerm, final_history
from prestress_core.methods.codes.girder import Girder


def final_losses(
    w: Sheet,
    humidity: Value,
    f_cgp: Value,
    later_stress: Value,
    elastic: Value,
    friction: Value | None,
    low_relaxation: bool,
) -> tuple[Value, Value, Value]:
    """Shrinkage, creep and relaxation. `friction` is None for pretensioned strand."""
    w.section("Final losses")
    shrinkage = 17.0 - 0.150 * humidity if friction is None else 13.5 - 0.123 * humidity
    shrinkage = w.step("SR", shrinkage, STRESS, "Shrinkage", "5.9.5.4.2")
    creep = w.step("CR", np.maximum(12 * f_cgp - 7 * later_stress, 0), STRESS, "Creep", "5.9.5.4.3")
    start = 20 if friction is None else 20 - 0.3 * friction
    relaxation = np.maximum(start - 0.4 * elastic - 0.2 * (shrinkage + creep), 0)
    relaxation = 0.3 * relaxation if low_relaxation else relaxation
    relaxation = w.step("R_2", relaxation, STRESS, "Relaxation after transfer", "5.9.5.4.4c")
    return shrinkage, creep, relaxation


def analyse(member: Member, w: Sheet) -> History:
    g = Girder(member, w, modulus_from_strength)
    if g.strand.kind == "bar":
        raise NotApplicableError("It leaves the relaxation of bars to test data.")
    on_bed = g.lrfd_bed_relaxation()
    f_pi = g.anchored - on_bed if g.pretensioned else g.anchored
    shortening = g.shorten(f_pi, "5.9.5.2.3", symbol="f_{cgp}")
    elastic = shortening.loss
    friction = None if g.pretensioned else g.friction_below_seventy()
    shrinkage, creep, relaxation = final_losses(
        w, g.humidity, shortening.stress, g.later_stress, elastic, friction, g.low_relaxation
    )
    title = "Total, without friction or relaxation before transfer"
    w.step(r"\Delta f_{pT}", elastic + shrinkage + creep + relaxation, STRESS, title, "5.9.5.1")
    terms = {
        "shrinkage": LossTerm("SR", "Shrinkage", shrinkage),
        "creep": LossTerm("CR", "Creep", creep),
        "relaxation": LossTerm("R_2", "Relaxation after transfer", relaxation),
    }
    lightweight = ("It is for normal-weight concrete.",) if g.part.conditions.lightweight else ()
    return final_history(g, shortening, terms, lightweight, bed_relaxation=on_bed)
