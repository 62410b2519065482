"""Trost's formula for a change of system, M = M1 + ξ (M2 − M1). It is unconfirmed.

Each day's loads and prestress have their own ξ. The deck's shrinkage is a strain that is imposed
gradually, so it meets the same age-adjusted modulus.
"""

from functools import reduce
from operator import add

import numpy as np

from prestress_core.base.arrays import Value
from prestress_core.base.sheet import Sheet
from prestress_core.base.units import MOMENT, NUMBER, STRESS
from prestress_core.methods.aemm import USUAL_AGEING
from prestress_core.studies.restraint import terms
from prestress_core.studies.restraint.elastic import Elastic


def redistribution(e_1: Value, e_0: Value, to_come: Value, chi: Value, phi: Value) -> Value:
    """ξ: how far a moment moves from M1, as built, to M2, as if built in its final system."""
    return e_1 / e_0 * to_come / (1 + chi * phi)


def _shift(elastic: Elastic, day: float, number: int, w: Sheet) -> Value:
    """M2 − M1, for what went on that day."""
    shifts = [
        w.given(
            rf"\Delta M_{{{letter}{number}}}",
            elastic.restraint(elastic.as_built(moments[day])),
            MOMENT,
            f"M₂ − M₁ of the {name}, {terms.FORCE_METHOD}",
        )
        for letter, name, moments in (
            ("d", "weights and loads", elastic.loads),
            ("p", "prestress", elastic.prestress),
        )
        if day in moments
    ]
    return reduce(add, shifts)


def restraint(elastic: Elastic, w: Sheet) -> terms.Terms:
    change = elastic.change
    girder, days, t_1 = change.girder, change.later_days, change.day
    entered = change.member.core.analysis.ageing_coefficient
    terms.begin(elastic, w)
    chi = w.given(
        r"\chi", USUAL_AGEING if entered is None else entered, NUMBER, "Ageing coefficient"
    )
    phi = w.given(r"\varphi(t,t_1)", change.creep(days, t_1), NUMBER, "Creep, for load from then")
    e_1 = w.given("E(t_1)", girder.modulus(t_1), STRESS, "Modulus of the girder then")

    moved = []
    for number, t_0 in enumerate(sorted({*elastic.loads, *elastic.prestress}), 1):
        w.section(f"What acts from day {t_0:g}")
        shift = _shift(elastic, t_0, number, w)
        e_0 = w.given("E(t_0)", girder.modulus(t_0), STRESS, "Modulus at loading")
        by_end = w.given(r"\varphi(t,t_0)", change.creep(days, t_0), NUMBER, "Its creep in all")
        before = w.given(r"\varphi(t_1,t_0)", change.creep(t_1, t_0), NUMBER, "And by the change")
        xi = redistribution(e_1, e_0, by_end - before, chi, phi)
        moved.append(w.step(rf"\xi_{{{number}}}", xi, NUMBER, "Share that moves") * shift)

    creep = reduce(add, moved) if moved else np.zeros(len(days))
    shrinkage = terms.differential_shrinkage(elastic, w) / (1 + chi * phi) if change.deck else None
    return terms.finish(creep, shrinkage, w)
