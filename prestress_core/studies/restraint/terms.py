"""The lines that the calculations of both formulas share."""

from typing import NamedTuple

import numpy as np

from prestress_core.base.arrays import Array, Value
from prestress_core.base.sheet import Sheet, plain
from prestress_core.base.units import AREA, DAYS, MOMENT, NUMBER, SIZE, STRESS
from prestress_core.studies.restraint.elastic import Elastic

FORCE_METHOD = "by the force method"


class Terms(NamedTuple):
    """A formula's restraint moment on each day after the change. They add up to it."""

    creep: Array
    shrinkage: Array


def begin(elastic: Elastic, w: Sheet) -> None:
    change = elastic.change
    w.note(
        "Sections are gross and composite, with moduli at 28 days. Prestress stays as step-by-step "
        "finds it just before the change; pretensioned strands take their stress at mid-length. "
        "Later losses, loads and tendons are left out."
    )
    w.section("The change of system")
    w.given("t_1", change.day, DAYS, "Day of the change")
    w.given("t", change.later_days, DAYS, "Last day")


def differential_shrinkage(elastic: Elastic, w: Sheet) -> Value:
    """The restraint that the deck's shrinkage would cause if nothing crept."""
    change = elastic.change
    assert change.deck is not None
    w.section("Differential shrinkage")
    deck, girder = (
        w.given(
            rf"\varepsilon_{{{name[0]}}}",
            part.shrinkage(change.later_days) - part.shrinkage(np.array(change.day)),
            NUMBER,
            f"Shrinkage of the {name} since the change",
        )
        for name, part in (("deck", change.deck), ("girder", change.girder))
    )
    at = int(np.argmax(np.abs(elastic.deck_first_moment)))
    area, first_moment = elastic.deck_area[at], elastic.deck_first_moment[at]
    modulus = w.given("E_d", change.deck.modulus_at_28_days, STRESS, "Modulus of the deck")
    a_d = w.given("A_d", area, AREA, "Area of the deck")
    z_d = w.given("z_d", first_moment / area, SIZE, "From the composite centroid up to the deck's")
    m_s = w.step("M_s", (deck - girder) * modulus * a_d * z_d, MOMENT, "Shrinkage moment")
    factor = elastic.restraint(elastic.deck_first_moment / first_moment) if first_moment else 0.0
    title = f"Restraint for a unit of it, {FORCE_METHOD}; -1.5 at the pier of two equal spans"
    return w.step(
        r"\bar{M}_s", w.given("k_s", factor, NUMBER, title) * m_s, MOMENT, "Its restraint"
    )


def finish(creep: Value, shrinkage: Value | None, w: Sheet) -> Terms:
    """`shrinkage` is None if there is no deck."""
    w.section("Restraint moment")
    creep = w.step("M_{r,c}", creep, MOMENT, "From creep")
    if shrinkage is None:
        w.step("M_r", creep, MOMENT, "In all, as there is no deck")
        return Terms(plain(creep), np.zeros_like(plain(creep)))
    shrinkage = w.step("M_{r,s}", shrinkage, MOMENT, "From differential shrinkage")
    w.step("M_r", creep + shrinkage, MOMENT, "In all")
    return Terms(plain(creep), plain(shrinkage))
