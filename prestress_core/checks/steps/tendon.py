"""The working of a check on a tendon's stress, in an uncracked member."""

import numpy as np

from prestress_core.actions.elastic import held_alike
from prestress_core.base.arrays import Value
from prestress_core.base.units import LENGTH, NUMBER, STRESS
from prestress_core.base.working import Sheet, plain
from prestress_core.checks.codes.registry import steel_limits
from prestress_core.checks.codes.rules import Limit
from prestress_core.checks.rows import Check, Place
from prestress_core.checks.steel import along, live_gain
from prestress_core.checks.steps.sheets import conclude, sheet_at
from prestress_core.history.history import one
from prestress_core.member.member import Member
from prestress_core.methods.registry import METHODS

WHILE_STRESSING = ("jacking", "anchorage", "seating")


def conclude_tendon(member: Member, check: Check, stress: Value, w: Sheet) -> None:
    tendons = member.tendons
    k = tendons.names.index(check.item)
    strand = tendons.strands[k]
    limits = steel_limits(strand, bool(tendons.pretensioned[k]), member.core.checks)
    by_condition: dict[str, Limit | None] = {
        "jacking": limits.at_jack,
        "anchorage": limits.at_anchorage,
        "seating": limits.after_seating,
        "transfer": limits.after_transfer,
    }
    limit = by_condition.get(check.condition) or limits.in_service
    w.section(f"The steel of {check.item}")
    w.given("f_{pu}", strand.strength, STRESS, "Tensile strength")
    w.given("f_{py}", strand.yield_strength, STRESS, "Yield strength")
    conclude(check, w, ("f_{check}", stress), ("f_{lim}", limit.value))


def stressing_working(member: Member, check: Check) -> Sheet:
    """At the jack, or after seating: the same by every method."""
    k, units, w = member.tendons.names.index(check.item), member.project.units, Sheet(check.day)
    w.follow_units(units)
    x, pulled, seated = along(member, k)
    away = np.abs(x - LENGTH.to_core(check.x, units)).round(6)
    checked = pulled if check.condition == "jacking" else seated
    misfit = np.abs(checked - STRESS.to_core(check.value, units))
    at = np.where(away == away.min(), misfit, np.inf).argmin()

    w.section(f"Stressing {check.item}")
    stress = w.given("f_{pj}", member.tendons.jacked[k], STRESS, "Stress at the jack")
    if plain(stress) - pulled[at] > 1e-9:
        stress = stress - member.tendons.jackings[check.item].friction_loss(int(at), w)
    if (slack := pulled[at] - checked[at]) > 1e-9:
        stress = stress - w.given("ANC", slack, STRESS, "Anchor set, here")
    conclude_tendon(member, check, stress, w)
    return w


def tendon_working(place: Place, method: str, check: Check) -> Sheet:
    """After transfer, or in service."""
    (history, row, at), w = place, sheet_at(place)
    tendons = history.member.tendons
    k = tendons.names.index(check.item)
    sustained = history.each_tendon("tendon_stress", one(row), one(at))[0, 0, k]

    w.section(f"Stress in {check.item} under sustained loads")
    jacked = w.given("f_{pj}", tendons.jacked[k], STRESS, "Stress at the jack")
    title = f"All losses so far, less elastic gains, by {METHODS[method].label}"
    lost = w.given(r"\Delta f_p", plain(jacked) - sustained, STRESS, title)
    stress = w.step("f_{pe}", jacked - lost, STRESS, "Effective stress")
    w.note("The method's own working, for this day and section, sets out the losses.")
    gain = 0.0
    if check.condition != "transfer":
        gain = live_gain(history, int(held_alike(history)[row]))[at, k]
    if gain:
        w.section("Under the live load, uncracked")
        slides = tendons.sliding(history.phase[row])[k]
        title = "Strain beside the tendon" + ": the mean along it, as it slides" * bool(slides)
        modulus = w.given("E_p", tendons.modulus[k], STRESS, "Modulus of the tendon")
        strain = w.given(r"\varepsilon_{LL}", gain / plain(modulus), NUMBER, title)
        stress = stress + w.step(r"\Delta f_{LL}", modulus * strain, STRESS, "Its gain")
    conclude_tendon(history.member, check, stress, w)
    return w
