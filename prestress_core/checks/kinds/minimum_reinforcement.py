"""The least strength or steel that a code asks for, whatever the load."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from prestress_core.actions.elastic import periods
from prestress_core.base.arrays import Value
from prestress_core.base.sheet import Sheet, plain
from prestress_core.base.units import AREA, MOMENT, NUMBER, SECTION_MODULUS, STRESS
from prestress_core.checks.codes.code import Code
from prestress_core.checks.codes.rules import Designed, Limit, MinimumRule, net_strain
from prestress_core.checks.joints import connections, faces_at
from prestress_core.checks.kind import STRENGTH, Check, Entry, Kind, Places, Scope, at
from prestress_core.checks.kinds.flexure import Bending, StrengthKind
from prestress_core.checks.life import axial_loads
from prestress_core.checks.load_combinations import combinations
from prestress_core.checks.resistance import LARGE_STRAND, code_ruptures, design_resistance
from prestress_core.checks.sections import Sections, tension_face
from prestress_core.checks.variations import restraint_moment
from prestress_core.section.ultimate import FlexuralSection

TITLE = "Minimum reinforcement"


def _terms(check: Check) -> tuple[str, str]:
    resistance = check.place.code.bending.resistance_name
    if check.dimension is MOMENT:
        return "Mmin", resistance
    return ("As,min", "As") if check.dimension is AREA else ("εt,min", "εt")


def _designed(places: Bending, m_u: Value) -> Designed:
    sections, ultimate = places.resistance.sections, places.resistance.ultimate
    face = tension_face(sections, ultimate.section, code_ruptures(sections))
    peaks = places.critical, places.near_critical
    return Designed(places.member, ultimate, plain(m_u), places.demand.live, *peaks, face)


class _Minimum(StrengthKind):
    title, family, rank, routine = TITLE, TITLE, 1, True
    terms = staticmethod(_terms)

    def rules(self, code: Code) -> tuple[MinimumRule, ...]:
        raise NotImplementedError

    def find(self, batch: Bending) -> Iterator[Entry]:
        for number, rule in enumerate(self.rules(batch.code)):
            if minimum := rule(_designed(batch, batch.demand.factored), Sheet()):
                provided = minimum.provided
                if provided is None:
                    provided = batch.resistance.design_strength(Sheet())
                limit = Limit(provided, minimum.rule, minimum.clause)
                yield from self.weakest(batch, minimum.needed, limit, minimum.where, number)

    def evaluate(self, place: Bending, w: Sheet) -> tuple[Value, Limit]:
        designed = _designed(place, place.factored_moment(w))
        provided = place.resistance.design_strength(w) if self.dimension is MOMENT else None
        w.section("The least that the code asks for")
        minimum = self.rules(place.code)[place.rule](designed, w)
        assert minimum
        cited = minimum.rule, minimum.clause
        if provided is not None:
            return place.signed(minimum.needed, w), Limit(place.signed(provided, w), *cited)
        return minimum.needed, Limit(self.provided(place, minimum.provided, w), *cited)

    def provided(self, place: Bending, value: Value, w: Sheet) -> Value:
        counted = place.code.bending.counted_steel if len(place.member.tendons) else ""
        return w.given("A_s", value, AREA, f"Bonded steel on the side that is in tension{counted}")


class MinimumMoment(_Minimum):
    quantity, symbol, dimension = "minimum_moment", "M", MOMENT

    def rules(self, code: Code) -> tuple[MinimumRule, ...]:
        return code.bending.minimum_moment


class MinimumSteel(_Minimum):
    quantity, symbol, dimension = "minimum_steel", "A", AREA

    def rules(self, code: Code) -> tuple[MinimumRule, ...]:
        return code.bending.minimum_steel


class LeastStrain(_Minimum):
    quantity, symbol, dimension = "minimum_strain", r"\varepsilon", NUMBER
    title = family = "Ductility"

    def rules(self, code: Code) -> tuple[MinimumRule, ...]:
        return code.bending.least_strain

    def provided(self, place: Bending, value: Value, w: Sheet) -> Value:
        return net_strain(place.resistance.ultimate, w)


def _joint_faces(scope: Scope) -> Iterator[tuple[str, Places]]:
    history, member = scope.history, scope.history.member
    for name, x in () if axial_loads(member) else connections(member).items():
        for station in np.flatnonzero(faces_at(member, x)).tolist():
            yield name, Places(history, *at(len(history.day) - 1, station))


class Connection(Kind[tuple[str, Places], Places]):
    """Where precast girders are joined, a code may want a connection for sagging."""

    quantity, title, symbol, dimension = "minimum_moment", TITLE, "M", MOMENT
    family, rank, routine = TITLE, 1, True
    terms = staticmethod(_terms)
    conditions, search = STRENGTH, _joint_faces

    def unconfirmed(self, place: Places) -> Iterable[str]:
        return place.code.bending.unconfirmed(place.member)

    def find(self, batch: tuple[str, Places]) -> Iterator[Entry]:
        name, place = batch
        if place.code.bending.connection:
            needed, limit = self.evaluate(place, Sheet())
            limit = limit._replace(value=limit.value[0])
            yield self.check(place, needed[0], limit, name, sense="sagging")

    def evaluate(self, place: Places, w: Sheet) -> tuple[Value, Limit]:
        """The diaphragm is taken to be of the topmost concrete."""
        history, share = place.history, place.code.bending.connection
        assert share
        sections = Sections.of(history, place.rows, place.stations)
        section, rupture = FlexuralSection(sections, 1), code_ruptures(sections)
        w.section("The least that the code asks for at the joint")
        f_r = w.given(
            "f_r", section.at_face(rupture), STRESS, "Modulus of rupture of the diaphragm"
        )
        s_c = tension_face(sections, section, rupture).section_modulus
        s_c = w.given("S_c", s_c, SECTION_MODULUS, "Gross section modulus")
        m_cr = w.step("M_{cr}", f_r * s_c, MOMENT, "Cracking moment, with no prestress")
        factor = max(factors.restraint[0] for factors in combinations(place.member))
        m_r = restraint_moment(history)[np.concatenate(periods(history)), place.station].max()
        m_r = w.given("M_R", factor * m_r, MOMENT, "Greatest factored restraint moment in service")
        needed = w.step("M_{min}", np.maximum(share.value * m_cr, m_r), MOMENT, "Least resistance")
        # The deck's bars may lie below the neutral axis, but they are no part of the connection.
        w.note("Only the steel below the centroid counts.")
        below = sections.steel.area * (section.depths > section.centroid[:, None])
        connection = replace(sections, steel=replace(sections.steel, area=below))
        resistance = design_resistance(connection, 1, unsized=LARGE_STRAND)
        return needed, share._replace(value=resistance.design_strength(w))
