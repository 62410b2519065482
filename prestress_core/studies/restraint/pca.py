"""PCA's formula (Freyermuth 1969) for precast spans made continuous. It is unconfirmed.

At the pier of two equal spans with straight strands, it reads

    Mr = (1.5 Mp − Md)(1 − exp(−φ)) − 1.5 Ms (1 − exp(−φ)) / φ

For any other layout, the force method gives the factors that are 1.5, −1 and −1.5 there.
"""

import numpy as np

from prestress_core.base.arrays import Array, Value, ratio
from prestress_core.base.errors import NotApplicableError
from prestress_core.base.sheet import Sheet, plain
from prestress_core.base.units import FORCE, MOMENT, NUMBER, SIZE
from prestress_core.studies.restraint import terms
from prestress_core.studies.restraint.change import Change
from prestress_core.studies.restraint.elastic import Elastic


def creep_factor(phi: Value) -> Value:
    return 1 - np.exp(-phi)


def shrinkage_factor(phi: Value) -> Value:
    """It tends to 1 as creep vanishes, where the quotient itself is lost in round-off."""
    if np.min(plain(phi)) > 1e-8:
        return creep_factor(phi) / phi
    return ratio(-np.expm1(-plain(phi)), plain(phi), otherwise=1.0)


def _require_spans_that_are_joined(change: Change) -> None:
    purpose = "It is for simply supported spans that are then joined"
    if any(hold.turning for hold in change.member.structure.scheme.holds):
        raise NotApplicableError(f"{purpose}, and this beam has a fixed support.")
    if change.before.self_stress.size:
        raise NotApplicableError(f"{purpose}, and this beam is indeterminate from the start.")
    if (change.before.modes == change.after.modes).all():
        raise NotApplicableError(f"{purpose}, and no joint closes on day {change.day:g}.")


def _restraint_of(
    elastic: Elastic, letter: str, along: Array, at_midspan: Value, usual: str, w: Sheet
) -> Value:
    """As a factor times the moment at midspan, unless that is nothing."""
    symbol = rf"\bar{{M}}_{letter}"
    if abs(plain(at_midspan)) <= 1e-9 * np.abs(along).max():
        return w.given(
            symbol, elastic.restraint(along), MOMENT, f"Its restraint, {terms.FORCE_METHOD}"
        )
    title = (
        f"Restraint for a unit of it, {terms.FORCE_METHOD}; {usual} at the pier of two equal spans"
    )
    factor = w.given(f"k_{letter}", elastic.restraint(along / plain(at_midspan)), NUMBER, title)
    return w.step(symbol, factor * at_midspan, MOMENT, "Its restraint")


def _dead_load(elastic: Elastic, w: Sheet) -> Value:
    member = elastic.change.member
    w.section("Dead load")
    along = sum(elastic.loads.values(), np.zeros(len(member.stations)))
    title = "In the middle of the longest span, just before the change"
    m_d = w.given("M_d", along[member.camber_station], MOMENT, title)
    return _restraint_of(elastic, "d", along, m_d, "-1", w)


def _prestress(elastic: Elastic, w: Sheet) -> Value:
    at, along = elastic.change.member.camber_station, np.sum(list(elastic.prestress.values()), 0)
    w.section("Prestress")
    force = w.given("P", elastic.tendon_forces[at].sum(), FORCE, "Force there and then")
    e_c = w.given("e_c", ratio(-along[at], plain(force)), SIZE, "Below the composite centroid")
    m_p = w.step("M_p", force * e_c, MOMENT, "Prestress moment")
    return _restraint_of(elastic, "p", along, m_p, "1.5 for straight strands", w)


def restraint(elastic: Elastic, w: Sheet) -> terms.Terms:
    change = elastic.change
    _require_spans_that_are_joined(change)
    terms.begin(elastic, w)
    t_0 = min({*elastic.loads, *elastic.prestress}, default=change.girder.spec.active_day)
    title = f"Creep of the girder, loaded on day {t_0:g}"
    by_end = w.given(r"\varphi(t,t_0)", change.creep(change.later_days, t_0), NUMBER, title)
    before = w.given(
        r"\varphi(t_1,t_0)", change.creep(change.day, t_0), NUMBER, "And by the change"
    )
    phi = w.step(r"\varphi", by_end - before, NUMBER, "Creep still to come")

    sustained = _dead_load(elastic, w)
    if elastic.prestress:
        sustained = _prestress(elastic, w) + sustained
    shrinkage = (
        terms.differential_shrinkage(elastic, w) * shrinkage_factor(phi) if change.deck else None
    )
    return terms.finish(sustained * creep_factor(phi), shrinkage, w)
