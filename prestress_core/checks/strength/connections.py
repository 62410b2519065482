"""Where precast girders are joined, a code may want a connection for sagging, whatever the load."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from prestress_core.actions.elastic import periods
from prestress_core.base.arrays import Value
from prestress_core.base.units import MOMENT, SECTION_MODULUS, STRESS
from prestress_core.base.working import Sheet
from prestress_core.checks.joints import connections, faces_at
from prestress_core.checks.rows import Check, Place
from prestress_core.checks.sections.face import face_of
from prestress_core.checks.sections.state import Sections
from prestress_core.checks.sections.ultimate import Bent
from prestress_core.checks.strength.demand import combinations
from prestress_core.checks.strength.resistance import (
    LARGE_STRAND,
    Resistance,
    code_ruptures,
    resist,
    rules_of,
)
from prestress_core.checks.variations import restraint_moment
from prestress_core.history.history import History


def connection(place: Place, w: Sheet) -> tuple[Value, Resistance]:
    """The least resistance, and what there is. The diaphragm is of the topmost concrete."""
    history, row, at = place
    bent, least = Bent(Sections.of(history, row, at), 1), rules_of(history.member).connection
    rupture, serving = code_ruptures(bent.sections), np.concatenate(periods(history))
    assert least
    fr = w.given("f_r", bent.at_face(rupture), STRESS, "Modulus of rupture of the diaphragm")
    modulus = face_of(bent, rupture).section_modulus
    modulus = w.given("S_c", modulus, SECTION_MODULUS, "Gross section modulus")
    cracking = w.step("M_{cr}", fr * modulus, MOMENT, "Cracking moment, with no prestress")
    factor = max(own.restraint[0] for own in combinations(history.member))
    restraint = factor * restraint_moment(history)[serving, at].max()
    restraint = w.given("M_R", restraint, MOMENT, "Greatest factored restraint moment in service")
    needed = np.maximum(least.value * cracking, restraint)
    needed = w.step("M_{min}", needed, MOMENT, "Least resistance")
    # The deck's bars may lie below the neutral axis, but they are no part of the connection.
    steel = bent.sections.steel
    steel = replace(steel, area=steel.area * (bent.depths > bent.centroid[:, None]))
    w.note("Only the steel below the centroid counts.")
    alone = Bent(replace(bent.sections, steel=steel), 1)
    return needed, resist(alone, design=True, unsized=LARGE_STRAND)


def check_connections(history: History) -> Iterator[Check]:
    """On both faces of each."""
    member = history.member
    if (least := rules_of(member).connection) is None:
        return
    for name, x in connections(member).items():
        for at in np.flatnonzero(faces_at(member, x)).tolist():
            place = Place(history, len(history.day) - 1, at)
            needed, found = connection(place, Sheet())
            provided = least._replace(value=(found.factor(Sheet()) * found.ultimate.moment)[0])
            details = {"sense": "sagging", "limit_state": combinations(member)[0].name}
            yield place.check("strength", "minimum_moment", name, needed[0], provided, **details)
